//! Tells the capitals of names and abbreviations from those that are a typist's habit.

use crate::lexicon::{infer, key};

/// A word in capitals that is no longer than this may be an abbreviation.
const LONGEST_ABBREVIATION: usize = 4;

fn is_upper(word: &str) -> bool {
    !word.contains(char::is_lowercase) && word.chars().filter(|c| c.is_uppercase()).count() > 1
}

fn is_titled(word: &str) -> bool {
    word.starts_with(char::is_uppercase)
        && word.len() > 1
        && word.chars().skip(1).all(char::is_lowercase)
}

/// Whether it can be said as a word, which few abbreviations of this length can.
fn is_wordlike(word: &str) -> bool {
    let vowels = word.chars().filter(|c| "AEIOUY".contains(*c)).count();
    word.len() > LONGEST_ABBREVIATION
        && 4 * vowels >= word.len()
        && word.chars().all(char::is_alphabetic)
}

fn recased(term: &str, mut change: impl FnMut(usize, &str) -> Option<String>) -> String {
    let piece = |(index, piece): (usize, &str)| {
        let word = piece.trim_end_matches(|c: char| !c.is_alphanumeric());
        change(index, word).map_or(piece.to_owned(), |new| new + &piece[word.len()..])
    };
    term.split_inclusive([' ', '-', '\'']).enumerate().map(piece).collect()
}

/// The terms without the capitals that are only the typist's habit: `FEVER`, `Chest Pain`.
pub fn plain_case(english: &str, basque: &[String]) -> (String, Vec<String>) {
    let (is_phrase, is_shouted) = (english.contains([' ', '-']), is_upper(english));
    let has_words = basque.iter().flat_map(|term| term.split([' ', '-'])).any(|word| {
        word.contains(char::is_lowercase)
            || is_wordlike(word)
            || infer::is_basque(&word.to_lowercase())
    });
    let is_title = is_phrase
        && english.split(' ').all(|word| !word.starts_with(char::is_lowercase) || word.len() < 4);
    let (mut names, mut is_lowered) = (Vec::new(), false);
    let plain = recased(english, |index, word| {
        let (own, is_ordinary) = (infer::with_capitals(&key(word)), infer::is_ordinary(&key(word)));
        let is_kept = basque.iter().any(|term| term.split([' ', '-']).any(|other| other == word));
        let new = match own {
            _ if is_shouted && word == "S" && index > 0 => "s".into(),
            Some(own) if is_shouted && (!is_ordinary || own == word && !is_phrase) => {
                own.to_owned()
            }
            _ if is_shouted
                && word.len() > 1
                && (is_ordinary && has_words || is_wordlike(word)) =>
            {
                word.to_lowercase()
            }
            None if is_title && index > 0 && is_titled(word) && !is_kept => word.to_lowercase(),
            _ => word.to_owned(),
        };
        is_lowered |= new != word;
        names.extend(new.contains(char::is_uppercase).then(|| new.clone()));
        Some(new)
    });
    let is_common = !plain.contains(char::is_uppercase);
    let recase = |term: &String| {
        let capitals = term.chars().filter(|c| c.is_uppercase()).count();
        recased(term, |index, word| {
            let name = names.iter().find(|name| {
                word.get(..name.len()).is_some_and(|own| own.eq_ignore_ascii_case(name))
            });
            let is_known = infer::is_basque(&word.to_lowercase());
            let is_habit = match is_upper(word) {
                true if is_lowered => {
                    is_known
                        || is_wordlike(word)
                        || is_common && word.contains(['A', 'E', 'I', 'O', 'U'])
                }
                true => {
                    is_upper(term)
                        && !is_shouted
                        && (is_known || is_wordlike(word) && word.len() > 5)
                }
                false if !is_titled(word) => false,
                false => {
                    is_lowered && (index > 0 || is_common)
                        || is_common && is_known && capitals == 1 && index == 0
                }
            };
            match name {
                Some(name) if is_shouted && is_titled(name) => {
                    Some(format!("{name}{}", word[name.len()..].to_lowercase()))
                }
                Some(name) if name == word => None,
                _ => is_habit.then(|| word.to_lowercase()),
            }
        })
    };
    let basque = basque.iter().map(recase).collect();
    (plain, basque)
}
