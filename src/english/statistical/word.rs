//! What the models see of a word: hashes of its spelling, computed once.

use super::vocabulary::{Usage, Vocabulary};
use super::weights::combine;

/// How a word is capitalised.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Capitals {
    #[default]
    NoLetters,
    Lower,
    Initial,
    Upper,
    Mixed,
}

/// A word. The default is the padding beyond the ends of a sentence.
#[derive(Clone, Copy, Debug, Default)]
pub struct Word {
    /// The whole word in lower case with every digit alike.
    pub hash: u32,
    /// The same, or 0 if the word is unknown.
    pub identity: u32,
    /// Its last one to five bytes.
    pub suffixes: [u32; 5],
    /// Its first one, three and five bytes.
    pub prefixes: [u32; 3],
    /// Its runs of capitals, small letters, digits and signs: `Xx-d` for "Covid-19".
    pub shape: u32,
    pub capitals: Capitals,
    /// Its length in bytes, up to 8.
    pub length: u8,
    pub usage: Usage,
    /// The usage of what follows its last hyphen, or of the singular it may be the plural of.
    pub base_usage: Usage,
}

impl Word {
    /// Describes `text`.
    pub fn new(text: &str, vocabulary: Vocabulary<'_>) -> Self {
        let bytes = plain(text).as_bytes();
        let length = bytes.len();
        let identity = hash(bytes);
        let usage = vocabulary.usage(identity);
        let base = match bytes.iter().rposition(|&byte| byte == b'-') {
            Some(hyphen) => Some(&bytes[hyphen + 1..]),
            None => bytes.strip_suffix(b"s").or(bytes.strip_suffix(b"S")),
        };
        let pack = |packed: u64, &byte: &u8| packed << 8 | u64::from(fold(byte));
        let end = bytes[length.saturating_sub(5)..].iter().fold(0, pack);
        let start = bytes[..length.min(5)].iter().rev().fold(0, pack);
        let affix = |packed: u64, count: u32| {
            let kept = packed & ((1 << (8 * count)) - 1);
            combine(count, [kept as u32, (kept >> 32) as u32])
        };
        Self {
            hash: identity,
            identity: if usage.commonest > 0 { identity } else { 0 },
            suffixes: [1, 2, 3, 4, 5].map(|count| affix(end, count)),
            prefixes: [1, 3, 5].map(|count| affix(start, count)),
            shape: shape(bytes),
            capitals: capitals(bytes),
            length: length.min(8) as u8,
            usage,
            base_usage: base.map_or(Usage::default(), |base| vocabulary.usage(hash(base))),
        }
    }

    /// The identity of a known word, else its ending.
    pub fn identity_or_ending(&self) -> u32 {
        match self.identity {
            0 => self.suffixes[2],
            identity => identity,
        }
    }
}

/// The hash under which the vocabulary keeps a word.
pub const fn hash(mut bytes: &[u8]) -> u32 {
    let mut fnv = 0x811c_9dc5u32;
    while let [byte, rest @ ..] = bytes {
        fnv = (fnv ^ fold(*byte) as u32).wrapping_mul(0x0100_0193);
        bytes = rest;
    }
    combine(0, [fnv])
}

/// Typographic tokens as the treebanks mostly spell them.
fn plain(text: &str) -> &str {
    match text {
        "’s" => "'s",
        "’re" => "'re",
        "’ve" => "'ve",
        "’ll" => "'ll",
        "’d" => "'d",
        "’m" => "'m",
        "n’t" => "n't",
        "’" | "‘" => "'",
        "“" | "”" => "\"",
        "—" => "--",
        "…" => "...",
        "•" => "*",
        _ => text,
    }
}

const fn fold(byte: u8) -> u8 {
    if byte.is_ascii_digit() { b'0' } else { byte.to_ascii_lowercase() }
}

fn shape(bytes: &[u8]) -> u32 {
    let runs = bytes.iter().fold(0u32, |runs, &byte| {
        let kind = match byte {
            b'A'..=b'Z' => b'X',
            b'a'..=b'z' | 0x80.. => b'x',
            b'0'..=b'9' => b'd',
            sign => sign,
        };
        if runs as u8 == kind { runs } else { runs << 8 | u32::from(kind) }
    });
    combine(0, [runs])
}

fn capitals(bytes: &[u8]) -> Capitals {
    let upper = bytes.iter().filter(|b| b.is_ascii_uppercase()).count();
    let has_lower = bytes.iter().any(u8::is_ascii_lowercase);
    match (upper, has_lower) {
        (0, false) => Capitals::NoLetters,
        (0, true) => Capitals::Lower,
        (_, false) => Capitals::Upper,
        (1, true) if bytes[0].is_ascii_uppercase() => Capitals::Initial,
        (_, true) => Capitals::Mixed,
    }
}
