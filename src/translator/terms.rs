//! A translator's work on terms and whole releases.

use std::io::Write;
use std::path::PathBuf;

use crate::lexicon::TermBaseFormat;
use crate::terminology::{self, Coverage, Families, Release, Sources, TermIndex};
use crate::{Error, Result, Term, Translator};

/// Translates a term, and describes each stage's work in `trace`.
pub fn trace_term(translator: &Translator, term: &str, trace: &mut String) -> Term {
    let Translator { pipeline, terminology, .. } = translator;
    terminology::translate(pipeline, terminology.as_deref(), term, &mut Some(trace))
}

/// Translates the release that the translator was built with.
pub fn write_term_base(
    translator: &Translator,
    sources: &Sources,
    format: TermBaseFormat,
    out: &mut dyn Write,
    progress: &mut dyn FnMut(usize, usize),
) -> Result<Coverage> {
    let Translator { pipeline, terminology, .. } = translator;
    let release = terminology.as_ref().ok_or_else(|| Error::Input("no release is given".into()))?;
    terminology::write_term_base(pipeline, release, sources, format, out, progress)
}

/// The families of the words of some releases.
pub fn families(releases: &[PathBuf]) -> Result<Families> {
    Ok(Families::find(&Release::open(releases)?, &terminology::read_parents(releases)?))
}

/// Indexes the Basque terms that the translator knows.
pub fn term_index(translator: &Translator) -> TermIndex {
    TermIndex::new(&translator.pipeline, translator.terminology.as_deref())
}

/// Whether the translator's release has a Spanish description.
pub fn has_spanish(translator: &Translator) -> bool {
    let mut concepts = translator.terminology.iter().flat_map(|own| &own.release.concepts);
    concepts.any(|concept| !concept.spanish.is_empty())
}
