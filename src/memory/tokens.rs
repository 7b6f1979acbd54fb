//! Cuts a sentence into what a match must keep. White space and the kind of quotation mark are lost.

use std::hash::Hasher;
use std::ops::Range;

use rustc_hash::FxHasher;

const QUOTATION_MARKS: &str = "\"'«»‹›„“”‚‘’";

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    /// Letters and any digits after them, so that *B12* is no number.
    Word,
    /// Digits with their sign and separators. A date or a time is one number.
    Number,
    Mark,
}

#[derive(Clone, Debug)]
pub struct Token<'a> {
    pub kind: Kind,
    pub text: &'a str,
    pub range: Range<usize>,
}

impl Token<'_> {
    pub fn lower_case(&self) -> impl Iterator<Item = char> {
        self.text.chars().flat_map(char::to_lowercase)
    }

    /// A hash that capitals do not change.
    pub fn hash(&self) -> u64 {
        let mut hasher = FxHasher::default();
        match self.text.is_ascii() {
            true => self.text.bytes().for_each(|b| hasher.write_u32(b.to_ascii_lowercase().into())),
            false => self.lower_case().for_each(|letter| hasher.write_u32(letter.into())),
        }
        hasher.finish()
    }
}

pub fn tokens(text: &str) -> impl Iterator<Item = Token<'_>> {
    let mut end = 0;
    std::iter::from_fn(move || {
        let rest = text[end..].trim_start_matches(|c: char| c.is_whitespace() || c.is_control());
        let (start, first) = (text.len() - rest.len(), rest.chars().next()?);
        let before = text[..start].chars().next_back().unwrap_or(' ');
        let (kind, length) = match number_length(rest, before) {
            0 if first.is_alphabetic() => {
                (Kind::Word, rest.find(|c: char| !c.is_alphanumeric()).unwrap_or(rest.len()))
            }
            0 => (Kind::Mark, first.len_utf8()),
            length => (Kind::Number, length),
        };
        end = start + length;
        // After a number, one stroke is feet or minutes and two are inches or seconds.
        let is_quote =
            QUOTATION_MARKS.contains(first) && !(first == '\'' && before.is_ascii_digit());
        Some(Token { kind, text: if is_quote { "\"" } else { &rest[..length] }, range: start..end })
    })
}

/// The length of the number that opens `text`, or 0.
fn number_length(text: &str, before: char) -> usize {
    let bytes = text.as_bytes();
    let is_digit = |at: usize| bytes.get(at).is_some_and(u8::is_ascii_digit);
    let is_signed = text.starts_with(['-', '+', '.']) && !before.is_alphanumeric();
    let mut end = usize::from(is_signed);
    if !is_digit(end) {
        return 0;
    }
    let (mut first_stroke, mut strokes) = (None, 0);
    while is_digit(end) || is_digit(end + 1) && b".,:/-".contains(&bytes[end]) {
        if b"/-".contains(&bytes[end]) {
            first_stroke.get_or_insert(end);
            strokes += 1;
        }
        end += 1;
    }
    // One stroke parts a range or a ratio; more make a date or a code.
    first_stroke.filter(|_| strokes == 1).unwrap_or(end)
}

/// What a sentence is filed under. Neither hash changes with capitals.
pub struct Hashes {
    pub whole: u64,
    /// The same for sentences that differ only in numbers; `None` if it has none.
    pub without_numbers: Option<u64>,
}

pub fn hashes(text: &str) -> Hashes {
    let (mut whole, mut pattern) = (FxHasher::default(), FxHasher::default());
    let mut has_numbers = false;
    for token in tokens(text) {
        let (hash, is_number) = (token.hash(), token.kind == Kind::Number);
        // Mixed again, since this hasher only adds and multiplies, and order must count.
        whole.write_u64(hash ^ whole.finish());
        pattern.write_u64(if is_number { 1 } else { hash } ^ pattern.finish());
        has_numbers |= is_number;
    }
    Hashes { whole: whole.finish(), without_numbers: has_numbers.then(|| pattern.finish()) }
}

/// Whether two sentences differ in nothing but white space and the kind of quotation mark.
pub fn are_same(a: &str, b: &str) -> bool {
    a == b || tokens(a).map(|token| token.text).eq(tokens(b).map(|token| token.text))
}
