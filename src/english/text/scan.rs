//! Cuts text into pieces by its characters alone, with no dictionary.

use super::protected::{address, placeholder, pronunciation, symbol, variant, verdict};
use crate::english::word_lists::{BEFORE_NUMBERS, BEFORE_TITLES, LETTERED, SHORTENED, TITLES};

use std::ops::Range;

use unicode_segmentation::UnicodeSegmentation;

/// What a piece is made of.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Shape {
    /// Letters and digits, with the marks that join them: `2.5mg`, `c/o`, `b.i.d.`, `follow-up`.
    Alphanumeric,
    /// A web or e-mail address, or a placeholder.
    Protected,
    /// `+ve` or `-ve`.
    Verdict,
    Punctuation,
    Symbol,
}

/// A stretch of text with no white space at its edges.
#[derive(Clone, Debug)]
pub struct Piece {
    pub range: Range<usize>,
    pub shape: Shape,
}

/// The pieces of `text`, in order.
pub fn scan(text: &str) -> impl Iterator<Item = Piece> {
    let mut position = 0;
    let mut previous = "";
    std::iter::from_fn(move || {
        let rest = text[position..].trim_start();
        let start = text.len() - rest.len();
        let after_word = start == position && previous.ends_with(char::is_alphanumeric);
        let begins_run = start > position || start == 0 || previous.ends_with(['(', '<', '"', ':']);
        let first = rest.chars().next()?;
        let opens_word = || begins_run.then(|| address(rest).or_else(|| variant(rest))).flatten();
        let sounds = || (previous == "(").then(|| pronunciation(rest)).flatten();
        let protected = placeholder(rest, after_word).or_else(opens_word).or_else(sounds);
        let leading_point = !after_word && !previous.ends_with([')', '.']) || start > position;
        let (length, shape) = if let Some(length) = verdict(rest) {
            (length, Shape::Verdict)
        } else if let Some(length) = symbol(rest) {
            (length, Shape::Symbol)
        } else if let Some(length) = protected {
            (length, Shape::Protected)
        } else if first.is_alphanumeric() || leading_point && starts_with_fraction(rest) {
            let length = alphanumeric(rest);
            let stop = owns_full_stop(&rest[..length], &rest[length..], previous);
            (length + usize::from(stop), Shape::Alphanumeric)
        } else if matches!(first, '.' | '!' | '?' | '-' | '+' | '*') {
            let length = rest.len() - rest.trim_start_matches(first).len();
            let is_symbol = matches!(first, '+' | '*');
            (length, if is_symbol { Shape::Symbol } else { Shape::Punctuation })
        } else if ",;:()[]\"'“”‘’«»–—…".contains(first) {
            (first.len_utf8(), Shape::Punctuation)
        } else {
            let grapheme = rest.graphemes(true).next().unwrap_or(rest);
            (grapheme.len(), Shape::Symbol)
        };
        position = start + length;
        previous = &text[start..position];
        let range = start..position;
        Some(Piece { range, shape })
    })
}

fn starts_with_fraction(text: &str) -> bool {
    matches!(text.as_bytes(), [b'.', digit, ..] if digit.is_ascii_digit())
}

/// The length of the run of letters and digits, and of the marks that stand between them.
fn alphanumeric(text: &str) -> usize {
    // Most runs are a plain word before a space.
    let plain = text.bytes().take_while(u8::is_ascii_alphanumeric).count();
    if text[plain..].starts_with(' ') {
        return plain;
    }
    let mut characters = text.char_indices().peekable();
    let (mut before, mut letters) = (' ', 0);
    while let Some((at, character)) = characters.next() {
        let after = characters.peek().map_or(' ', |&(_, next)| next);
        let between_digits = before.is_ascii_digit() && after.is_ascii_digit();
        let joins = match character {
            '.' if at == 0 || between_digits => true,
            // b.i.d, but not two sentences with no space between them.
            '.' => {
                let rest = text[at + 1..].chars().nth(1);
                let is_variant = at == 1
                    && matches!(before, 'c' | 'p')
                    && (after.is_ascii_digit() || after.is_uppercase());
                let is_interval = at == 1 && matches!(before, 'q' | 'Q') && after.is_ascii_digit();
                let is_degree = after == 'D' && matches!(&text[..at], "Ph" | "Pharm");
                is_variant
                    || is_degree
                    || is_interval
                    || letters == 1
                        && after.is_alphabetic()
                        && !rest.is_some_and(char::is_alphabetic)
            }
            ',' | ':' | '−' => between_digits,
            '-' | '–' if verdict(&text[at..]).is_some() => false,
            '–' => after.is_alphanumeric(),
            '-' | '/' | '_' | '^' | '×' => after.is_alphanumeric(),
            '\'' | '’' | '`' | '´' | '&' => before.is_alphabetic() && after.is_alphabetic(),
            '\u{300}'..='\u{36f}' | '⁺' | '⁻' => true,
            _ => character.is_alphanumeric(),
        };
        if !joins {
            return at;
        }
        letters = if character.is_alphabetic() { letters + 1 } else { 0 };
        before = character;
    }
    text.len()
}

fn owns_full_stop(word: &str, rest: &str, previous: &str) -> bool {
    let Some(rest) = rest.strip_prefix('.').filter(|rest| !rest.starts_with('.')) else {
        return false;
    };
    let among = |list: &[&str], word: &str| list.iter().any(|w| w.eq_ignore_ascii_case(word));
    let rest = rest.trim_start();
    let next = rest.chars().next().unwrap_or('A');
    match word.as_bytes() {
        [.., b'.', letter] if letter.is_ascii_alphabetic() => true,
        // "q. 6 h. as needed", "q.6h. p.r.n."
        b"q" => true,
        b"h" | [b'q', b'.' | b'0'..=b'9', ..] => next.is_lowercase() || next == ',',
        [letter] if letter.is_ascii_uppercase() => {
            let follows_name =
                previous.starts_with(char::is_uppercase) && !among(&LETTERED, previous);
            let is_measured = previous.ends_with(|c: char| c.is_ascii_digit() || c == '°');
            let second = rest.chars().nth(2).is_some_and(char::is_alphabetic);
            !is_measured && (next.is_lowercase() || follows_name && second && !opens_sentence(rest))
        }
        // "mild MR. Trace TR." has no title.
        b"MR" | b"MS" | b"DR" => {
            let is_shouted = rest.chars().take(2).all(char::is_uppercase);
            let is_announced = previous.is_empty() || among(&BEFORE_TITLES, previous);
            is_shouted && is_announced && !rest.is_empty() && !opens_sentence(rest)
        }
        _ if TITLES.contains(&word) => !rest.is_empty() && !opens_sentence(rest),
        _ if among(&SHORTENED, word) => !next.is_uppercase(),
        _ => next.is_ascii_digit() && among(&BEFORE_NUMBERS, word),
    }
}

fn opens_sentence(text: &str) -> bool {
    const OPENERS: [&str; 25] = [
        "The ",
        "He ",
        "She ",
        "It ",
        "We ",
        "No ",
        "This ",
        "There ",
        "Patient ",
        "Both ",
        "These ",
        "They ",
        "His ",
        "Her ",
        "After ",
        "Then ",
        "On ",
        "In ",
        "At ",
        "I ",
        "Once ",
        "Please ",
        "If ",
        "When ",
        "Unfortunately",
    ];
    let opens =
        |opener: &&str| text.get(..opener.len()).is_some_and(|t| t.eq_ignore_ascii_case(opener));
    text.starts_with(char::is_uppercase) && OPENERS.iter().any(opens)
}

/// Whether a word that holds its own full stop may end a sentence with it too.
pub fn may_end_sentence(word: &str) -> bool {
    word.strip_suffix('.').is_some_and(|word| {
        word.len() > 1 && !TITLES.contains(&word) && !matches!(word, "e.g" | "i.e" | "U.S")
    })
}
