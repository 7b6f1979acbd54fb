//! Small groups of words that attach unlike the rest of their part of speech.

use super::word::hash;

/// A group, which lets its rare members parse like its common ones.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Group {
    Other,
    Article,
    /// A noun that is an adverbial by itself.
    RelativeDay,
    Period,
    Unit,
}

const ARTICLES: [u32; 3] = hashes(["a", "an", "the"]);
const RELATIVE_DAYS: [u32; 4] = hashes(["today", "tomorrow", "tonight", "yesterday"]);
#[rustfmt::skip]
const PERIODS: [u32; 28] = hashes([
    "afternoon", "day", "days", "evening", "hour", "hours", "hr", "hrs", "min", "minute", "minutes",
    "month", "months", "morning", "night", "nights", "seconds", "summer", "time", "times", "week",
    "weekend", "weeks", "winter", "wk", "wks", "year", "years",
]);
#[rustfmt::skip]
const UNITS: [u32; 28] = hashes([
    "bpm", "cc", "cm", "degrees", "g", "g/dl", "g/l", "grams", "inches", "iu", "kg", "l", "l/min",
    "lbs", "mcg", "meq", "mg", "mg/dl", "mg/kg", "mg/l", "ml", "mm", "mmhg", "mmol/l", "ng/ml",
    "pounds", "u/l", "units",
]);

impl Group {
    /// The group of the word with this hash.
    pub fn of(hash: u32) -> Self {
        match hash {
            _ if ARTICLES.contains(&hash) => Self::Article,
            _ if RELATIVE_DAYS.contains(&hash) => Self::RelativeDay,
            _ if PERIODS.contains(&hash) => Self::Period,
            _ if UNITS.contains(&hash) => Self::Unit,
            _ => Self::Other,
        }
    }
}

const fn hashes<const N: usize>(words: [&str; N]) -> [u32; N] {
    let (mut hashes, mut index) = ([0; N], 0);
    while index < N {
        hashes[index] = hash(words[index].as_bytes());
        index += 1;
    }
    hashes
}
