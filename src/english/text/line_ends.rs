//! What the end of a line says of whether its sentence or its word goes on.

use super::sentences::is_unfinished;
use crate::english::token::lookup_form;
use crate::english::word_lists::{BEFORE_NEGATION, NEVER_LAST};
use crate::english::words::listed_spelling;
use crate::lexicon::{Lexicon, derivations};
use crate::neoterm::NeoTerm;

/// Whether a line ends in a word that can't end a phrase, or in a negation that has yet to negate.
pub fn needs_more(line: &str) -> bool {
    // Only the last words matter, and in capitals they are the same words.
    let mut words = line.rsplit(' ');
    let (last, before) = (words.next().unwrap_or_default(), words.next().unwrap_or(":"));
    let among = |list: &[&str], word: &str| list.iter().any(|own| own.eq_ignore_ascii_case(word));
    is_unfinished(line)
        || !before.ends_with(':') && NEVER_LAST.contains(&last)
        || among(&["no", "not"], last) && among(&BEFORE_NEGATION, before)
        || last.len() > 2
            && !line.contains(char::is_lowercase)
            && is_unfinished(&format!("{before} {last}").to_lowercase())
}

/// Whether the word is listed, is a listed one with an affix, or is neoclassical.
pub fn is_word(lexicon: &Lexicon, word: &str) -> bool {
    let key = lookup_form(word);
    let is_listed = |key: &str| listed_spelling(lexicon, key).is_some();
    // A short base would make a word of "pre-" and "and".
    let is_derived = || {
        let bases = derivations().iter().filter_map(|derivation| derivation.base_of(&key));
        bases.into_iter().any(|base| base.len() > 3 && is_listed(&base))
    };
    is_listed(&key) || is_derived() || NeoTerm::embedded().coin(&key).is_some()
}
