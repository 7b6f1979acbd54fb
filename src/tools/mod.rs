//! What the command line needs beyond the public API.
//!
//! Nothing here is promised to other programs: it may change in any release.
#![allow(missing_docs)]

mod concordance;
mod dictionaries;
mod explain;
mod lemmas;
mod parse;
pub mod review;
pub mod risk;
mod terms;
mod tree;
mod words;

use std::io::Read;

pub use crate::builder::open_learned;
pub use crate::document::bilingual::{Bilingual, BilingualWriter, is_bilingual};
pub use crate::document::{Encoding, Format, Marks, refuse_record};
pub use crate::files::{read_text, write_whole};
pub use crate::lexicon::TermBaseFormat;
pub use crate::lexicon::cell_guard::guarded;
pub use crate::neoterm::{Coiner, Learned};
pub use crate::tables::replace as use_tables;
pub use crate::terminology::{Annotation, Icd10, Sources, Spanish, TermIndex};
pub use crate::translator::{Deliver, StreamOptions};
pub use crate::translator_factory::TranslatorFactory;
pub use concordance::{Corpus, Ranked};
pub use dictionaries::Dictionaries;
pub use lemmas::Lemma;
pub use parse::{conllu_inputs, parse_conllu, parse_text, parse_to_dot, parser_inputs};
pub use terms::{families, has_spanish, term_index, trace_term, write_term_base};
pub use tree::{TreeNode, chunk_tree};
pub use words::{inflect, neoterm, rewrite};

use crate::document::LineReader;
use crate::{Error, Result, Translation, Translator};

/// Training and scoring language models.
pub mod lm {
    pub use crate::lm::*;
}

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

pub fn factory(builder: crate::Builder) -> Result<TranslatorFactory> {
    builder.load()
}

/// A line for each of a translator's memories that has units which are not used.
pub fn memory_remarks(translator: &Translator) -> &[String] {
    &translator.memory.remarks
}

/// Translates plain text that may have a client's inline tags in it, and keeps them on their words.
pub fn translate_tagged(translator: &Translator, text: &str) -> Translation {
    translator.text(text, StreamOptions { marks: Marks::Tags, ..StreamOptions::default() })
}

/// Calls `each` with every batch of decoded lines, as soon as it has come.
pub fn read_lines(
    input: &mut dyn Read,
    each: &mut dyn FnMut(Vec<String>) -> Result<()>,
) -> Result<()> {
    let mut reader = LineReader::new(input, None);
    while let Some(lines) = reader.read_available()? {
        each(lines.into_iter().map(|line| line.text).collect())?;
    }
    Ok(())
}

/// Gives `measure` each stage's name, and a function that takes `text` through that stage alone.
pub fn each_stage(translator: &Translator, text: &str, measure: &mut dyn FnMut(&str, &dyn Fn())) {
    translator.pipeline.each_stage(text, measure)
}

/// Runs every rule's examples, and gives their number and a fault for each that fails.
pub fn test_rules(translator: &Translator) -> (usize, Vec<Error>) {
    let examples = translator.pipeline.rules.examples();
    let faults = examples.iter().filter_map(|example| {
        let mut trace = String::new();
        let basque = match example.english.strip_prefix("term: ") {
            Some(term) => {
                let best = trace_term(translator, term, &mut trace).candidates.into_iter().next();
                best.map(|best| best.text).unwrap_or_default()
            }
            None => translator.line(&example.english, Some(&mut trace)).text,
        };
        let message = if !trace.contains(&format!("\n  {} on ", example.rule)) {
            format!(
                "'{}' does not fire on \"{}\", which gives \"{basque}\"",
                example.rule, example.english
            )
        } else if basque != example.basque {
            format!("\"{}\" gives \"{basque}\", not \"{}\"", example.english, example.basque)
        } else {
            return None;
        };
        Some(Error::data(&example.file, example.line, message))
    });
    (examples.len(), faults.collect())
}
