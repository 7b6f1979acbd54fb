//! Compares a translation with its source. It knows nothing of how the translation was made.

use crate::english::Parse;
use crate::lexicon::Lexicon;
use crate::translation::{Sentence, Warning, WarningKind};

/// What the translation lost or changed. The ranges of `sentence` count bytes.
pub fn compare(_lexicon: &Lexicon, parse: &Parse, sentence: &Sentence) -> Vec<Warning> {
    let has_digits = |text: &str| text.contains(|c: char| c.is_ascii_digit());
    let numbers = parse.tokens.iter().filter(|token| has_digits(&token.text));
    let lost =
        numbers.filter(|token| !sentence.units.iter().any(|unit| unit.source == token.range));
    lost.map(|token| {
        Warning::new(
            WarningKind::LostNumber,
            token.range.clone(),
            format!("'{}' is missing", token.text),
        )
    })
    .collect()
}
