//! Keeps plain English words, names and brands from being rewritten.

use rustc_hash::FxHashSet;

use super::affixes::{Class, Need, Suffix, rows};
use super::split::Part;

/// Shorter endings also close names: *Tacoma*, *Romania*.
const UNMISTAKABLE_SUFFIX: usize = 6;
/// Shorter words with an everyday ending are mostly plain: *coral*, *panic*.
const SHORTEST_WITH_EVERYDAY_SUFFIX: usize = 6;
const SHORTEST_LAST_RESORT: usize = 7;
const SHORTEST_DRUG: usize = 7;
const LONGER_THAN_MOST_NAMES: usize = 11;

/// How much evidence a word has to show.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Boldness {
    MaybeName,
    Usual,
    LastResort,
}

impl Boldness {
    pub fn of(word: &str) -> Self {
        if word.starts_with(char::is_uppercase) { Self::MaybeName } else { Self::Usual }
    }
}

/// Letters only, and no capital inside a lower-case word, as brands have.
pub(super) fn is_shaped_like_a_term(word: &str) -> bool {
    let [first, rest @ ..] = word.as_bytes() else {
        return false;
    };
    let shouted = word.bytes().all(|letter| letter.is_ascii_uppercase());
    let usual = first.is_ascii_alphabetic() && rest.iter().all(u8::is_ascii_lowercase);
    word.len() > 4 && (shouted || usual)
}

pub(super) struct Guard {
    words: FxHashSet<&'static str>,
    spellings: Vec<&'static str>,
}

impl Guard {
    pub fn parse(words: &'static str, spellings: &'static str) -> Self {
        Self {
            words: rows(words).map(|[word]| word).collect(),
            spellings: rows(spellings).map(|[letters]| letters).collect(),
        }
    }

    pub fn is_plain_word(&self, word: &str) -> bool {
        self.words.contains(word)
    }

    /// Whether a word with no known root has a spelling that only plain English has.
    pub fn has_plain_spelling(&self, word: &str) -> bool {
        self.looks_plain(&[Part { text: word, affix: None }], 1)
    }

    /// Whether `stem` is learned enough for `suffix`.
    pub fn accepts(&self, stem: &[Part], suffix: &Suffix, boldness: Boldness) -> bool {
        let letters = |part: &Part| part.text.len();
        let length: usize = stem.iter().map(letters).sum();
        let unknown: usize = stem.iter().filter(|part| part.affix.is_none()).map(letters).sum();
        let word_length = length + suffix.english.len();
        let long_root = stem.iter().any(Part::is_long_root);
        let roots = stem.iter().filter(|part| part.is_root()).count();

        if suffix.drug {
            return length >= 2 && word_length >= SHORTEST_DRUG && !self.looks_plain(stem, 3);
        }
        let could_be_a_name = boldness == Boldness::MaybeName
            && suffix.need != Need::Any
            && suffix.class == Class::Noun
            && word_length < LONGER_THAN_MOST_NAMES;
        let known = unknown == 0 && roots > 0;
        let accepted = match need(suffix, boldness) {
            Need::Any if length == 0 => word_length >= UNMISTAKABLE_SUFFIX,
            Need::Any => unknown == 0 || length >= 3,
            _ if could_be_a_name || word_length < SHORTEST_WITH_EVERYDAY_SUFFIX => false,
            Need::Root => known || long_root && unknown <= length / 2,
            Need::Known | Need::Strict => known && (long_root || roots > 1),
            Need::LastResort | Need::Never => false,
        };
        let last_resort = boldness == Boldness::LastResort
            && suffix.need != Need::Strict
            && length >= 3
            && word_length >= SHORTEST_LAST_RESORT;
        (accepted || last_resort) && (unknown == 0 || !self.looks_plain(stem, 1))
    }

    /// Looks for an English spelling of at least `shortest` characters outside the stem's long roots.
    fn looks_plain(&self, stem: &[Part], shortest: usize) -> bool {
        let mut outside = String::from(".");
        for part in stem {
            outside.push_str(if part.is_long_root() { " " } else { part.text });
        }
        let mut spellings = self.spellings.iter().filter(|s| s.len() >= shortest);
        spellings.any(|letters| outside.contains(letters))
    }
}

/// A word that may be a name has to show one degree more.
fn need(suffix: &Suffix, boldness: Boldness) -> Need {
    match (suffix.need, boldness) {
        (Need::Any, Boldness::MaybeName) if suffix.english.len() < UNMISTAKABLE_SUFFIX => {
            Need::Root
        }
        (Need::Root, Boldness::MaybeName) => Need::Known,
        (need, _) => need,
    }
}
