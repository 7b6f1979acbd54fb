//! Small embedded tables of exceptions.

use rustc_hash::FxHashMap;

/// Rows of space-separated fields, found by their first field. `#` starts a comment line.
pub(super) struct Table(FxHashMap<&'static str, Vec<Vec<&'static str>>>);

impl Table {
    pub fn parse(text: &'static str) -> Self {
        let mut rows: FxHashMap<_, Vec<_>> = FxHashMap::default();
        for line in text.lines().filter(|line| !line.starts_with('#')) {
            let mut fields = line.split_whitespace();
            if let Some(key) = fields.next() {
                rows.entry(key).or_default().push(fields.collect());
            }
        }
        Self(rows)
    }

    /// The remaining fields of every row that starts with `key`.
    pub fn rows(&self, key: &str) -> &[Vec<&'static str>] {
        self.0.get(key).map_or(&[], Vec::as_slice)
    }

    /// A field of the first row that starts with `key`; column 0 follows the key.
    pub fn field(&self, key: &str, column: usize) -> Option<&'static str> {
        self.rows(key).first()?.get(column).copied()
    }
}

/// Splits a phrase into everything up to its last space, and its last word.
pub(super) fn split_last_word(phrase: &str) -> (&str, &str) {
    phrase.split_at(phrase.rfind(' ').map_or(0, |space| space + 1))
}

pub(super) fn is_vowel(letter: char) -> bool {
    "aeiouáéíóúàèìòùüAEIOU".contains(letter)
}
