//! The sound that a stem ends in, which picks its endings.

use std::sync::LazyLock;

use super::stem::{Stem, StemKind};
use super::table::{Table, is_vowel};

static SOFT_R: LazyLock<Table> = LazyLock::new(|| Table::parse(include_str!("data/soft_r.txt")));
static SOFT_R_COMPOUNDS: LazyLock<Vec<&str>> = LazyLock::new(|| {
    let lines = include_str!("data/soft_r.txt").lines();
    lines.filter_map(|line| line.strip_suffix(" compound")).collect()
});
static CONSONANT_UNITS: LazyLock<Table> =
    LazyLock::new(|| Table::parse(include_str!("data/consonant_units.txt")));

/// The last sound of a stem.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Sound {
    /// An *a* of the stem's own, which merges with the article.
    A,
    Vowel,
    Consonant,
    /// An *r* that doubles before a vowel.
    HardR,
}

/// How endings attach to a stem.
#[derive(Clone, Copy, Debug)]
pub(super) struct Joint {
    pub sound: Sound,
    pub hyphen: bool,
}

impl Joint {
    pub fn of(stem: &Stem) -> Self {
        let text = stem.text;
        let last = text.chars().next_back().unwrap_or(' ');
        let (sound, hyphen) = match stem.kind {
            StemKind::Unit => (unit(text), true),
            _ if last.is_ascii_digit() => (digits(text), false),
            // An ordinal: "2." is read "bigarren".
            StemKind::Number if last == '.' => (Sound::Consonant, false),
            _ if !last.is_alphabetic() => (Sound::Vowel, true),
            StemKind::Eponym => (foreign(text), true),
            StemKind::Acronym if last.is_lowercase() => (Sound::Vowel, true),
            // A brand in capitals is read as a word.
            StemKind::Name if last.is_uppercase() && text.len() > 4 => {
                (foreign(&text.to_lowercase()), false)
            }
            _ if last.is_uppercase() => (acronym(text), false),
            StemKind::Foreign if "rywh".contains(last) => (foreign(text), true),
            StemKind::Name if "ywh".contains(last) => (foreign(text), false),
            _ => (native(text, stem.soft_r), false),
        };
        Self { sound, hyphen }
    }
}

/// The last sound of a word in Basque spelling.
pub(super) fn native(text: &str, soft_r: bool) -> Sound {
    match text.chars().next_back() {
        Some('a') => Sound::A,
        Some('r') if !soft_r && !text.ends_with("rr") && !has_soft_r(text) => Sound::HardR,
        Some(last) if is_vowel(last) || last == 'y' => Sound::Vowel,
        _ => Sound::Consonant,
    }
}

fn has_soft_r(text: &str) -> bool {
    let word = text.rsplit([' ', '-']).next().unwrap_or(text).to_lowercase();
    !SOFT_R.rows(&word).is_empty() || SOFT_R_COMPOUNDS.iter().any(|end| word.ends_with(end))
}

/// Foreign spelling ends in a vowel sound in *Mary*, *Andrew* and *Sarah*, but not in *Smith*.
fn foreign(text: &str) -> Sound {
    let sounded = text.strip_suffix(['h', 'w']).unwrap_or(text);
    if sounded.ends_with(|last| is_vowel(last) || last == 'y') {
        Sound::Vowel
    } else {
        Sound::Consonant
    }
}

/// An acronym that ends in a full syllable is read as a word (*GIB*). Any other is spelled
/// out (*EKG*), and the name of every letter ends in a vowel.
fn acronym(text: &str) -> Sound {
    let mut letters = text.chars().rev().take_while(|letter| letter.is_alphabetic());
    match (letters.next(), letters.next(), letters.next()) {
        (Some('A'), ..) => Sound::A,
        (Some(last), Some(middle), Some(first))
            if !is_vowel(last) && is_vowel(middle) && !is_vowel(first) =>
        {
            Sound::Consonant
        }
        _ => Sound::Vowel,
    }
}

fn unit(text: &str) -> Sound {
    let symbol = text.rsplit([' ', '/', '\u{a0}']).next().unwrap_or(text);
    if CONSONANT_UNITS.rows(symbol).is_empty() { Sound::Vowel } else { Sound::Consonant }
}

/// The sound of the last word of a number read aloud. Basque counts in twenties, so 31 ends
/// in *hamaika* and 50 in *hamar*. Decimals and minutes are read as a number of their own.
fn digits(text: &str) -> Sound {
    let mut value = 0u64;
    let mut place = 1u64;
    let mut count = 0;
    for byte in text.bytes().rev() {
        match byte {
            b'0'..=b'9' if count < 18 => {
                value += u64::from(byte - b'0') * place;
                place *= 10;
                count += 1;
            }
            b'.' if count % 3 == 0 => {}
            _ => break,
        }
    }
    match value % 100 % 20 {
        1 | 5 | 10 | 15 => Sound::Consonant, // bat, bost, hamar, hamabost
        11 => Sound::A,                      // hamaika
        _ if !value.is_multiple_of(100) => Sound::Vowel,
        _ if !value.is_multiple_of(1000) => Sound::Consonant, // ehun
        _ if !value.is_multiple_of(1_000_000) => Sound::A,    // mila
        _ => Sound::Vowel,                                    // zero, milioi
    }
}
