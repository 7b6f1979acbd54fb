//! Degrees of adjectives and adverbs.

use std::sync::LazyLock;

use super::reading::{Sound, native};
use super::table::{Table, split_last_word};

static IRREGULAR: LazyLock<Table> =
    LazyLock::new(|| Table::parse(include_str!("data/degrees.txt")));

/// A degree of comparison.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Degree {
    /// *handiago* "bigger".
    Comparative,
    /// *handien* "biggest".
    Superlative,
    /// *handiegi* "too big".
    Excessive,
}

/// An adjective or adverb in the given degree, as a stem that can be declined.
pub fn graded(word: &str, soft_r: bool, degree: Degree) -> String {
    let (before, last) = split_last_word(word);
    if let Some(form) = IRREGULAR.field(last, degree as usize) {
        return [before, form].concat();
    }
    let ending = match degree {
        Degree::Comparative => "ago",
        Degree::Superlative => "en",
        Degree::Excessive => "egi",
    };
    match native(word, soft_r) {
        Sound::A => [word.strip_suffix('a').unwrap_or(word), ending].concat(),
        Sound::HardR => [word, "r", ending].concat(),
        Sound::Vowel | Sound::Consonant => [word, ending].concat(),
    }
}
