//! Notices a sentence that is already in Basque, Spanish or French.

use super::token::{Token, TokenKind};
use super::words::is_known;
use crate::lexicon::Lexicon;

/// Each line is a language, its common words, and after a tab the endings of its words.
const SIGNS: &str = "other-languages.tsv";

/// The sentence's language, if it has more signs of that one than it has English words.
pub fn other_language(lexicon: &Lexicon, tokens: &[Token]) -> Option<&'static str> {
    let words =
        || tokens.iter().filter(|token| matches!(token.kind, TokenKind::Word | TokenKind::Name));
    let is_english = |key: &str| key.len() > 3 && is_known(lexicon, key);
    // Nearly every sentence stops here.
    if words().filter(|word| is_english(&word.key)).nth(words().count() / 3).is_some() {
        return None;
    }
    if words().all(|word| word.kind != TokenKind::Word || is_known(lexicon, &word.key)) {
        return None;
    }
    let english = words().filter(|word| is_english(&word.key)).count();
    crate::tables::text(SIGNS).lines().filter(|line| !line.starts_with('#')).find_map(|line| {
        let mut columns = line.split('\t');
        let (language, common, endings) = (columns.next()?, columns.next()?, columns.next()?);
        let is_sign = |word: &str| {
            common.split(' ').any(|own| own == word)
                || endings
                    .split(' ')
                    .any(|ending| word.ends_with(ending) && word.len() > ending.len() + 2)
                    && !is_known(lexicon, word)
        };
        let signs = words().filter(|word| is_sign(&word.text.to_lowercase())).count();
        (signs > english && 4 * signs >= words().count()).then_some(language)
    })
}
