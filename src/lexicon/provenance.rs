//! How a generated entry was made, which it remembers until a person has reviewed it.

use compact_str::CompactString;

use crate::translation::{Origin, WarningKind};

/// The reliability of a term that a person wrote or reviewed, on TBX's scale of 1 to 10.
pub const FULL_RELIABILITY: u8 = 10;

/// What is known of the making of a term.
#[derive(Clone, Debug, PartialEq)]
pub struct Provenance {
    pub origin: Origin,
    /// The names of the rules that built it, with commas between them.
    pub pattern: CompactString,
    pub reliability: u8,
    /// Each doubt, with the English word that it is about.
    pub warnings: Vec<(WarningKind, CompactString)>,
    pub reviewed: bool,
}

impl Provenance {
    /// With the reliability that the step and its doubts deserve.
    pub fn new(origin: Origin, pattern: &str, warnings: Vec<(WarningKind, CompactString)>) -> Self {
        let reliability = match origin {
            _ if warnings.iter().any(|(kind, _)| *kind == WarningKind::UnknownWord) => 1,
            Origin::User => FULL_RELIABILITY,
            Origin::Dictionary => 9,
            Origin::Name | Origin::Literal | Origin::Spanish => 8,
            Origin::Neoterm | Origin::Derived => 7,
            Origin::Pattern => 5,
            Origin::Icd10 => 4,
            _ => 3,
        };
        Self { origin, pattern: pattern.into(), reliability, warnings, reviewed: false }
    }

    /// Whether a word of the term is left in English.
    pub fn has_english(&self) -> bool {
        self.warnings.iter().any(|(kind, _)| *kind == WarningKind::UnknownWord)
    }

    /// The Basque with `*` before each word that is left in English.
    pub fn mark_english(&self, basque: &str) -> String {
        let english = self.warnings.iter().filter(|(kind, _)| *kind == WarningKind::UnknownWord);
        english.fold(basque.to_owned(), |mut text, (_, word)| {
            let mut starts = text.match_indices(word.as_str()).map(|(at, _)| at);
            let opens =
                |at: &usize| !text[..*at].ends_with(|c: char| c.is_alphabetic() || c == '*');
            if let Some(at) = starts.find(opens) {
                text.insert(at, '*');
            }
            text
        })
    }

    /// Reads one `name=value` feature of an entry; `None` if it is not one of these.
    pub(super) fn read(&mut self, name: &str, value: &str) -> Option<()> {
        match name {
            "origin" => self.origin = value.parse().ok()?,
            "pattern" => self.pattern = value.into(),
            "reliability" => {
                self.reliability = value.parse().ok().filter(|code| *code <= FULL_RELIABILITY)?
            }
            "warn" => {
                let (kind, word) = value.split_once(':')?;
                self.warnings.push((kind.parse().ok()?, word.replace('_', " ").into()));
            }
            _ => return None,
        }
        Some(())
    }

    /// The `warn=` features.
    pub(super) fn warning_features(&self) -> impl Iterator<Item = String> {
        self.warnings.iter().map(|(kind, word)| format!("warn={kind}:{}", word.replace(' ', "_")))
    }

    /// Every feature, as [`Self::read`] takes them.
    pub(super) fn features(&self) -> impl Iterator<Item = String> {
        let pattern = (!self.pattern.is_empty()).then(|| format!("pattern={}", self.pattern));
        [format!("origin={}", self.origin), format!("reliability={}", self.reliability)]
            .into_iter()
            .chain(pattern)
            .chain(self.warning_features())
            .chain(self.reviewed.then(|| "reviewed".into()))
    }
}

impl Default for Provenance {
    fn default() -> Self {
        Self::new(Origin::User, "", Vec::new())
    }
}
