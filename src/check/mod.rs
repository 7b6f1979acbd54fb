//! Compares a translation with its source. It knows nothing of how the translation was made.
//!
//! The units only say where to look: what is there is read from the text. See `docs/checks.md`.

mod cues;
mod doubt;
mod negation;
mod numbers;
mod opposites;
mod pair;
mod people;
mod scope;
mod source;
mod target;
#[cfg(test)]
mod tests;
mod words;

use crate::english::Parse;
use crate::lexicon::Lexicon;
use crate::translation::{Sentence, Warning};

/// What the translation lost or changed, the gravest first. The ranges of `sentence` count bytes.
pub fn compare(lexicon: &Lexicon, parse: &Parse, sentence: &Sentence) -> Vec<Warning> {
    let pair = pair::Pair::new(lexicon, parse, sentence);
    let mut warnings = Vec::new();
    let checks = [
        negation::check,
        doubt::check,
        numbers::check,
        opposites::check,
        people::check,
        words::check,
    ];
    for check in checks {
        check(&pair, &mut warnings);
    }
    warnings
}

/// The bytes after which a sentence can be cut without parting a negation from what it negates.
pub fn safe_cuts(lexicon: &Lexicon, parse: &Parse) -> Vec<usize> {
    scope::cuts(&source::words(lexicon, parse))
}
