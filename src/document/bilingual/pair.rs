//! What TMX and XLIFF files both hold.

use crate::translation::Place;

/// A sentence or paragraph and its translation, without their inline codes.
pub struct Pair {
    pub source: String,
    pub target: String,
    /// Where it stood in the document that the file was made from, if the file says.
    pub anchor: Option<Anchor>,
    /// Whether the file says that a person made or confirmed the translation.
    pub is_reviewed: bool,
}

/// Where a sentence starts. It tells apart sentences that have the same words.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Anchor {
    /// 0 in plain text.
    paragraph: usize,
    start: usize,
}

impl Anchor {
    pub fn read(name: &str) -> Option<Self> {
        let (paragraph, start) = name.strip_prefix("place-")?.split_once('-')?;
        Some(Self { paragraph: paragraph.parse().ok()?, start: start.parse().ok()? })
    }
}

impl std::fmt::Display for Anchor {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "place-{}-{}", self.paragraph, self.start)
    }
}

impl From<Place> for Anchor {
    fn from(place: Place) -> Self {
        Self { paragraph: place.paragraph.unwrap_or(0), start: place.start }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Language {
    English,
    Basque,
    Other,
}

impl Language {
    /// Reads a code with or without its region, such as `EN-GB` or `eu_ES`.
    pub fn of(code: &str) -> Self {
        let code = code.trim().split(['-', '_']).next().unwrap_or_default();
        let is_one_of = |codes: &[&str]| codes.iter().any(|own| own.eq_ignore_ascii_case(code));
        if is_one_of(&["en", "eng"]) {
            Self::English
        } else if is_one_of(&["eu", "eus", "baq"]) {
            Self::Basque
        } else {
            Self::Other
        }
    }
}
