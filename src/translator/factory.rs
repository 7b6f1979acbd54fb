//! Data that is loaded once, from which translators with other domains and terms are made.

use std::borrow::Cow;

use crate::error::Result;
use crate::lexicon::{Dictionary, Lexicon, Table};
use crate::translator::Translator;

/// What a [`Builder`](crate::Builder) has read. Its translators share the rules, the model and any release.
pub struct TranslatorFactory {
    pub(crate) table: Table,
    pub(crate) domains: Vec<String>,
    pub(crate) dictionaries: Vec<Dictionary>,
    pub(crate) base: Translator,
}

impl TranslatorFactory {
    /// Whether the builder asked for unknown words to be marked.
    pub fn marks_unknown(&self) -> bool {
        self.base.pipeline.marks_unknown
    }

    /// A translator with the builder's settings, but for any that are given here.
    ///
    /// The glossary's pairs of English and Basque go ahead of every other entry.
    pub fn translator(
        &self,
        domains: &[String],
        glossary: &[(&str, &str)],
        marks_unknown: Option<bool>,
    ) -> Result<Translator> {
        let glossary = (!glossary.is_empty()).then(|| read_glossary(glossary)).transpose()?;
        self.with(domains, glossary, marks_unknown)
    }

    pub(crate) fn with(
        &self,
        domains: &[String],
        glossary: Option<Dictionary>,
        marks_unknown: Option<bool>,
    ) -> Result<Translator> {
        let (mut pipeline, terminology) =
            (self.base.pipeline.clone(), self.base.terminology.clone());
        pipeline.marks_unknown = marks_unknown.unwrap_or(pipeline.marks_unknown);
        let domains = if domains.is_empty() { &self.domains } else { domains };
        if domains != self.domains || glossary.is_some() {
            let mut dictionaries = Cow::from(&self.dictionaries);
            if let Some(glossary) = glossary {
                dictionaries.to_mut().push(glossary);
            }
            pipeline.lexicon = Lexicon::new(self.table.clone(), domains, &dictionaries)?;
            pipeline.lexicon.coiner = self.base.pipeline.lexicon.coiner.clone();
            if let Some(terminology) = &terminology {
                pipeline.lexicon.lend(terminology.clone());
            }
        }
        Ok(Translator { pipeline, terminology, memory: self.base.memory.clone() })
    }
}

/// Reads the pairs as a file of them would be read, so that both give the same translation.
fn read_glossary(pairs: &[(&str, &str)]) -> Result<Dictionary> {
    let cell = |text: &str| text.replace('"', "\"\"").replace(char::is_control, " ");
    let mut text = String::from("English\tBasque\n");
    for (english, basque) in pairs {
        text.extend(["\"", &cell(english), "\"\t\"", &cell(basque), "\"\n"]);
    }
    Dictionary::read("glossary", &crate::document::normalize(&text))
}
