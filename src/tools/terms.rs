//! Terms and whole releases.

use std::io::Write;

use crate::lexicon::TermBaseFormat;
use crate::terminology::{self, Coverage, Icd10};
use crate::{Error, Result, Term, Translator};

/// Translates a term, and describes each stage's work in `trace`.
pub fn trace_term(translator: &Translator, term: &str, trace: &mut String) -> Term {
    let Translator { pipeline, terminology, .. } = translator;
    terminology::translate(pipeline, terminology.as_deref(), term, &mut Some(trace))
}

/// Translates the release that the translator was built with.
pub fn write_term_base(
    translator: &Translator,
    icd10: &Icd10,
    format: TermBaseFormat,
    out: &mut dyn Write,
    progress: &mut dyn FnMut(usize, usize),
) -> Result<Coverage> {
    let Translator { pipeline, terminology, .. } = translator;
    let release = terminology.as_ref().ok_or_else(|| Error::Input("no release is given".into()))?;
    terminology::write_term_base(pipeline, release, icd10, format, out, progress)
}
