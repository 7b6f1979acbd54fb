//! The checks that need the parse and the units: lost words, and findings that change person.

mod pair;
mod people;
mod source;
#[cfg(test)]
mod tests;
mod words;

use super::text::Text;
use crate::english::Parse;
use crate::lexicon::Lexicon;
use crate::translation::{Sentence, Warning};

pub fn check(
    lexicon: &Lexicon,
    parse: &Parse,
    sentence: &Sentence,
    basque: &Text,
    warnings: &mut Vec<Warning>,
) {
    let pair = pair::Pair::new(lexicon, parse, sentence, basque);
    people::check(&pair, warnings);
    words::check(&pair, warnings);
}
