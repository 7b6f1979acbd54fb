//! Compares a translation with its source. See `docs/checks.md`.
//!
//! [`compare`] scans the characters of both texts for itself, and takes nothing from the translator.
//! Only [`aligned`] reads the parse and the units, for what cannot be seen without them.

mod aligned;
mod amounts;
mod boxes;
mod clauses;
mod conditions;
mod cues;
mod doubt;
mod glosses;
mod names;
mod negation;
mod numbers;
mod pair;
mod polarity;
mod scan;
mod scope;
mod steps;
mod text;
mod triples;

use crate::english::Parse;
use crate::lexicon::Lexicon;
use crate::translation::{Sentence, Warning, WarningKind};
use pair::Pair;
use text::Text;

/// How many words, numbers and symbols a text may have. The search for partners is quadratic.
const LONGEST_TEXT: usize = 1000;

/// What `basque` lost or changed of the English sentence `source`, the gravest first.
///
/// It needs no parse or alignment, so the Basque may be a person's, in any wording: a word that the
/// dictionary does not know is no fault. The ranges count the **bytes** of `source`.
pub fn compare(lexicon: &Lexicon, source: &str, basque: &str) -> Vec<Warning> {
    compare_texts(lexicon, &Text::english(source), &Text::basque(basque))
}

/// [`compare`] for the engine's own sentence, whose units also show lost words and moved findings.
pub fn compare_aligned(lexicon: &Lexicon, parse: &Parse, sentence: &Sentence) -> Vec<Warning> {
    let basque = Text::basque(&sentence.target);
    let mut warnings = compare_texts(lexicon, &Text::english(&sentence.source), &basque);
    aligned::check(lexicon, parse, sentence, &basque, &mut warnings);
    warnings
}

fn compare_texts(lexicon: &Lexicon, english: &Text, basque: &Text) -> Vec<Warning> {
    if english.len().max(basque.len()) > LONGEST_TEXT {
        let message = format!("is not checked, since it has over {LONGEST_TEXT} words and signs");
        return vec![Warning::new(WarningKind::Unchecked, 0..english.text.len(), message)];
    }
    let pair = Pair::new(lexicon, english, basque);
    let mut warnings = Vec::new();
    let checks = [
        negation::check,
        polarity::check,
        boxes::check,
        numbers::check,
        triples::check,
        conditions::check,
        doubt::check,
        names::check,
    ];
    checks.into_iter().for_each(|check| check(&pair, &mut warnings));
    warnings
}

/// The bytes after which a sentence can be cut without parting a negation or condition from its list.
pub fn safe_cuts(source: &str) -> Vec<usize> {
    let english = Text::english(source);
    if english.len() > LONGEST_TEXT { Vec::new() } else { scope::cuts(&english) }
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_sentence_is_never_cut_inside_a_negated_list_a_condition_or_brackets() {
        let source = "Cough (dry, mild), no fever, chills or rash; if pain, nausea or rash, stop.";
        let rests: Vec<_> = super::safe_cuts(source).iter().map(|&cut| &source[cut..]).collect();
        let condition = " if pain, nausea or rash, stop.";
        assert_eq!(rests, [&format!(" no fever, chills or rash;{condition}"), condition, " stop."]);
    }
}
