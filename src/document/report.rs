//! What a reader of a format could not read or translate, and must say so.

use crate::translation::{Sentence, Warning, WarningKind};

/// The most characters of a text that a message repeats.
const LONGEST_QUOTATION: usize = 60;

/// A warning that has no sentence yet.
#[derive(Clone, Debug, PartialEq)]
pub struct Report {
    kind: WarningKind,
    /// What it is about, as the document shows it.
    text: String,
    pub message: String,
}

impl Report {
    pub fn new(kind: WarningKind, text: impl Into<String>, message: impl Into<String>) -> Self {
        Self { kind, text: text.into(), message: message.into() }
    }

    /// Says that `holder` keeps its text as it was, if that has any words.
    pub fn untranslated(holder: &str, text: &str) -> Option<Self> {
        let is_word = |word: &str| word.len() > 2 || word.eq_ignore_ascii_case("no");
        if !text.split(|c: char| !c.is_alphabetic()).any(is_word) {
            return None;
        }
        let words = text.split_whitespace().flat_map(|word| " ".chars().chain(word.chars()));
        let quoted: String = words.skip(1).take(LONGEST_QUOTATION).collect();
        let message = format!("{holder} is not translated: '{quoted}'");
        Some(Self::new(WarningKind::Untranslated, quoted, message))
    }

    /// Says that something whose text we can't see is copied as it is.
    pub fn embedded(what: &str, name: &str) -> Self {
        Self::new(WarningKind::Untranslated, name, format!("{what} is not translated: {name}"))
    }

    pub fn doubtful_break(last_word: &str) -> Self {
        let message = format!("the sentence may go on in the next line, after '{last_word}'");
        Self::new(WarningKind::LineBreak, last_word, message)
    }

    /// Puts the warning on its own words in the sentence, or else on all of it.
    pub fn attach(self, sentence: &mut Sentence) {
        let count = |text: &str| text.chars().count();
        let found = sentence.source.rfind(&self.text).filter(|_| !self.text.is_empty());
        let range = match found.map(|at| count(&sentence.source[..at])) {
            Some(start) => start..start + count(&self.text),
            None => 0..count(&sentence.source),
        };
        sentence.warnings.push(Warning::new(self.kind, range, self.message));
    }

    /// Warns on the last of the sentences, or in one of its own if there is none.
    pub fn add_to(self, sentences: &mut Vec<Sentence>) {
        if sentences.is_empty() {
            let (source, target) = (self.text.clone(), self.text.clone());
            sentences.push(Sentence { source, target, ..Sentence::default() });
        }
        if let Some(last) = sentences.last_mut() {
            self.attach(last);
        }
    }
}
