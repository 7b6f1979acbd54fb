//! A dictionary entry and its features.

use std::fmt;

use compact_str::CompactString;
use enumset::{EnumSet, EnumSetType};
use strum::{EnumString, IntoStaticStr, VariantNames};

use super::condition::{Class, Condition};
use super::provenance::Provenance;
use super::traits::Trait;

/// An entry's part of speech.
#[derive(Debug, Hash, EnumSetType, EnumString, IntoStaticStr, VariantNames)]
#[strum(serialize_all = "kebab-case")]
pub enum Pos {
    Noun,
    Name,
    Verb,
    Adj,
    Adv,
    Phrase,
    Det,
    Pron,
    Num,
    Prep,
    Conj,
    Intj,
    /// Shorthand, whose second column is English.
    Expand,
    /// A misspelling, whose second column is English.
    Typo,
    /// A named class of words, whose second column lists them in English.
    Class,
}

/// The names that a [`Role`] may give as its case.
pub const CASES: [&str; 17] = [
    "abs", "erg", "dat", "gen", "com", "ins", "ine", "abl", "all", "loc", "ben", "cau", "par",
    "pro", "ter", "dir", "bare",
];

/// What an English preposition or object becomes.
#[derive(Clone, Debug, PartialEq)]
pub enum Role {
    Object,
    Case { case: &'static str, postposition: Option<CompactString> },
}

impl Role {
    /// Reads `obj`, `CASE` or `CASE+postposition`.
    pub fn read(text: &str) -> Option<Self> {
        if text == "obj" {
            return Some(Self::Object);
        }
        let (case, postposition) = match text.split_once('+') {
            Some((case, word)) => (case, Some(word.replace('_', " ").into())),
            None => (text, None),
        };
        let case = CASES.into_iter().find(|&name| name == case)?;
        Some(Self::Case { case, postposition })
    }
}

impl fmt::Display for Role {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Object => f.write_str("obj"),
            Self::Case { case, postposition } => {
                f.write_str(case)?;
                match postposition {
                    Some(word) => write!(f, "+{}", word.replace(' ', "_")),
                    None => Ok(()),
                }
            }
        }
    }
}

/// The form of a verb that completes another word.
#[derive(Clone, Copy, Debug, PartialEq, EnumString, IntoStaticStr, VariantNames)]
#[strum(serialize_all = "kebab-case")]
pub enum Complement {
    Tzen,
    Tzea,
    Tzeko,
    Tzera,
    Tzeari,
    Part,
}

/// Who wrote an entry.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Source {
    BuiltIn,
    /// A person, whose term goes ahead of the built-in ones.
    User,
    /// An untagged entry of Matxin's dictionary, which only fills gaps.
    Matxin,
}

/// One translation of an English word or term.
#[derive(Clone, Debug, PartialEq)]
pub struct Entry {
    pub english: CompactString,
    /// True synonyms, best first. Never empty.
    pub basque: Vec<CompactString>,
    pub pos: Pos,
    /// `None` if a user's file names no domain.
    pub domain: Option<CompactString>,
    pub sense: u8,
    pub traits: EnumSet<Trait>,
    /// The named classes that this sense belongs to.
    pub classes: Vec<Class>,
    /// The SNOMED CT concept id.
    pub id: Option<u64>,
    /// A noun's form before another noun.
    pub modifier: Option<CompactString>,
    /// An adjective's form as the predicate of *egon*.
    pub predicate: Option<CompactString>,
    pub object: Option<Role>,
    pub complement: Option<Complement>,
    /// Prepositions that this word governs.
    pub governs: Vec<(CompactString, Role)>,
    pub conditions: Vec<Condition>,
    pub source: Source,
    /// The concept's fully specified name, on the first of its entries in a term base.
    pub full_name: Option<Box<str>>,
    /// How it was made, if we generated it.
    pub provenance: Option<Box<Provenance>>,
}

impl Entry {
    /// An entry with no features.
    pub fn new(english: &str, basque: &str, pos: Pos, source: Source) -> Self {
        Self {
            english: english.into(),
            basque: vec![basque.into()],
            pos,
            domain: None,
            sense: 1,
            traits: EnumSet::empty(),
            classes: Vec::new(),
            id: None,
            modifier: None,
            predicate: None,
            object: None,
            complement: None,
            governs: Vec::new(),
            conditions: Vec::new(),
            source,
            full_name: None,
            provenance: None,
        }
    }

    /// How it was made, if we generated it and nobody has marked it reviewed.
    pub fn unreviewed(&self) -> Option<&Provenance> {
        self.provenance.as_deref().filter(|made| !made.reviewed)
    }

    /// A user's copy that applies in every context and domain.
    pub fn as_only_sense(&self) -> Self {
        let (conditions, source) = (Vec::new(), Source::User);
        Self { domain: None, sense: 1, conditions, source, full_name: None, ..self.clone() }
    }

    /// The first synonym.
    pub fn best(&self) -> &str {
        self.basque.first().map_or("", |word| word)
    }

    /// Whether the entry has this feature.
    pub fn is(&self, feature: Trait) -> bool {
        self.traits.contains(feature)
    }

    /// Whether its second column is Basque, and not English or the name of a case.
    pub fn has_basque(&self) -> bool {
        let is_left = self.unreviewed().is_some_and(Provenance::has_english)
            && self.best().eq_ignore_ascii_case(&self.english);
        !is_left && !matches!(self.pos, Pos::Expand | Pos::Typo | Pos::Class | Pos::Prep)
    }

    /// Whether the entry is meant for one letter case only.
    pub fn has_capitals(&self) -> bool {
        self.english.chars().any(char::is_uppercase)
    }

    /// Takes the features that this entry lacks from another for the same English word.
    pub fn inherit(&mut self, other: &Self) {
        let mut inherited = other.traits - Trait::OF_THE_BASQUE_WORD;
        for group in [Trait::FRAMES, Trait::HIERARCHIES] {
            if !self.traits.is_disjoint(group) {
                inherited -= group;
            }
        }
        if other.basque.iter().any(|word| word == self.best()) {
            inherited |= other.traits & Trait::OF_THE_BASQUE_WORD;
        }
        if other.best() == self.best() {
            self.modifier = self.modifier.take().or_else(|| other.modifier.clone());
            self.predicate = self.predicate.take().or_else(|| other.predicate.clone());
        }
        self.traits |= inherited;
        self.id = self.id.or(other.id);
        self.complement = self.complement.or(other.complement);
        self.object = self.object.take().or_else(|| other.object.clone());
        if self.classes.is_empty() {
            self.classes.clone_from(&other.classes);
        }
        if self.governs.is_empty() {
            self.governs.clone_from(&other.governs);
        }
    }
}
