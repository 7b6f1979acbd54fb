//! What the tests and benchmarks need beyond the public API. None of it is promised.

use std::io::Read;

pub use crate::dictionaries::Dictionaries;
pub use crate::files::write_whole;
pub use crate::lexicon::TermBaseFormat;
pub use crate::terminology::Sources;
pub use crate::translator::examples::test_rules;
pub use crate::translator::review::{glossary_entries, keep_edits};
pub use crate::translator::terms::write_term_base;
use crate::translator::{Deliver, StreamOptions};
use crate::{Format, Result, Translator};

/// Translates input in any format, and delivers its bytes and sentences as soon as they are ready.
pub fn translate_document(
    translator: &Translator,
    input: &mut dyn Read,
    format: Format,
    options: StreamOptions,
    deliver: Deliver,
) -> Result<()> {
    translator.document(input, format, options, deliver)
}

/// Gives `measure` each stage's name, and a function that takes `text` through that stage alone.
pub fn each_stage(translator: &Translator, text: &str, measure: &mut dyn FnMut(&str, &dyn Fn())) {
    translator.pipeline.each_stage(text, measure)
}
