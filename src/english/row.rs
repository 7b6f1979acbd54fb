//! A row of notation: fields that keep their order, and stay beside one word of the sentence.

use std::ops::Range;

use crate::lexicon::Formula;

/// Where a row is said.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Place {
    /// Ahead of its word's phrase.
    Before,
    /// Straight after its word.
    After,
    /// After the verb of its word's clause, since it is long and ends the sentence.
    AfterVerb,
    /// At the start of the sentence.
    First,
    /// At the end of the sentence.
    Last,
}

/// How a row stands to its word.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Stance {
    pub place: Place,
    /// Whether it is an apposition, as a regimen is to its drug.
    pub is_apposed: bool,
}

/// How a field is spaced.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Spacing {
    pub joins_left: bool,
    pub joins_right: bool,
    /// Whether the field after it opens with a capital.
    pub capitalizes_next: bool,
}

/// What a field says.
#[derive(Clone, Copy, Debug)]
pub enum Content {
    /// A sign, box or punctuation mark, as typed.
    Mark(Spacing),
    /// Words that the parser and the rules take by themselves.
    Phrase,
    /// A phrase that takes the case of the row's word: the second value of a pair.
    Echo,
    Formula(&'static Formula),
}

/// A field of a row, or the filler of a formula's slot.
#[derive(Clone, Debug)]
pub struct Field<T> {
    pub content: Content,
    /// Its tokens at first, then the number of its phrase, and at last its chunk.
    pub words: T,
    /// One for each slot of its formula.
    pub fillers: Vec<Option<Field<T>>>,
}

impl<T> Field<T> {
    pub fn new(content: Content, words: T) -> Self {
        Self { content, words, fillers: Vec::new() }
    }

    /// The same field with other words; `None` if `change` gives none.
    pub fn map<U>(&self, change: &mut impl FnMut(Content, &T) -> Option<U>) -> Option<Field<U>> {
        let words = change(self.content, &self.words)?;
        let fillers = self.fillers.iter().map(|filler| filler.as_ref()?.map(change)).collect();
        Some(Field { content: self.content, words, fillers })
    }
}

/// The fields that go with one word, which is known by its bytes and later by its chunk.
#[derive(Clone, Debug)]
pub struct Row<T, Host = Range<usize>> {
    pub host: Host,
    pub stance: Stance,
    pub fields: Vec<Field<T>>,
}
