//! Checks the writer's words with a Hunspell dictionary.

use std::path::PathBuf;

use anyhow::{Result, anyhow};

use crate::files::read_text;
use crate::speller::open_speller;

/// Shorter words are mostly units, or the endings of an acronym.
const SHORTEST_WORD: usize = 4;
/// The search for suggestions grows with a word's length.
const LONGEST_WORD: usize = 40;
const MOST_SUGGESTIONS: usize = 6;

pub struct Speller(spellbook::Dictionary);

impl Speller {
    /// The first path is a whole dictionary. The others are lists of words that use its affixes.
    pub fn open(paths: &[PathBuf]) -> Result<Option<Self>> {
        let Some((base, supplements)) = paths.split_first() else { return Ok(None) };
        let mut speller = open_speller(base)?;
        for path in supplements.iter().map(|path| path.with_extension("dic")) {
            let words = read_text(&path)?;
            for (number, line) in (1..).zip(words.lines()).skip(1).filter(|own| !own.1.is_empty()) {
                speller
                    .add(line)
                    .map_err(|error| anyhow!("{}:{number}: {error}", path.display()))?;
            }
        }
        Ok(Some(Self(speller)))
    }

    /// Acronyms, codes and numbers with endings are not checked.
    pub fn rejects(&self, word: &str) -> bool {
        word.chars().count() >= SHORTEST_WORD
            && word.starts_with(char::is_alphabetic)
            && !word.chars().skip(1).any(|c| c.is_uppercase() || c.is_numeric())
            && !self.0.check(word)
    }

    pub fn suggest(&self, word: &str) -> Vec<String> {
        let mut found = Vec::new();
        if word.chars().count() <= LONGEST_WORD {
            // Look-alikes take a scan of every form, which is too slow for Basque.
            self.0.suggester().with_ngram_suggestions(false).suggest(word, &mut found);
        }
        found.truncate(MOST_SUGGESTIONS);
        found
    }
}
