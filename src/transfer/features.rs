//! The flags and features that rules read and set. `docs/rules.md` explains each.

use std::ops::BitOr;

use enumset::EnumSet;
use strum::{EnumCount, EnumString, VariantNames};

use crate::basque::VerbForm;
use crate::basque::morphology::{Degree, Mood, NonFinite, Person, StemKind, Subordinator};
use crate::english::{ChunkKind, Feature as EnglishFeature};
use crate::lexicon::{CASES, Complement, Trait};

/// A flag that lexical transfer sets or generation reads.
#[derive(Clone, Copy, Debug, EnumString, VariantNames)]
#[strum(serialize_all = "kebab-case")]
pub enum Flag {
    Hidden,
    Attributive,
    Hyphen,
    Invariable,
    InPlace,
    Animate,
    Capital,
    Governed,
    Adjectival,
    Unknown,
    Coined,
    UnsureHead,
}

/// A feature that lexical transfer sets or generation reads.
#[derive(Clone, Copy, Debug, EnumCount, EnumString, VariantNames)]
#[strum(serialize_all = "kebab-case")]
pub enum Feature {
    Lemma,
    Text,
    Written,
    Unit,
    Prep,
    Mark,
    Cc,
    Modal,
    Word,
    Light,
    Mod,
    Pred,
    Xcomp,
    Slot,
    Case,
    Number,
    Grade,
    Stem,
    Form,
    Mood,
    Suffix,
    Abs,
    Erg,
    Dat,
    Helper,
    Negator,
    Link,
    Opener,
    Post,
    Lead,
    Trail,
}

/// How many features a node has room for, built-in and declared.
pub const MOST_FEATURES: usize = 48;

/// The values of a closed feature, with what each means to generation.
pub type Values<T> = &'static [(&'static str, T)];

pub const GRADES: Values<Degree> = &[
    ("comparative", Degree::Comparative),
    ("superlative", Degree::Superlative),
    ("excessive", Degree::Excessive),
];
pub const STEMS: Values<StemKind> = &[
    ("common", StemKind::Common),
    ("name", StemKind::Name),
    ("eponym", StemKind::Eponym),
    ("acronym", StemKind::Acronym),
    ("number", StemKind::Number),
    ("unit", StemKind::Unit),
    ("foreign", StemKind::Foreign),
    ("pronoun", StemKind::Pronoun),
];
pub const FORMS: Values<VerbForm> = &[
    ("simple", VerbForm::Simple),
    ("participle", VerbForm::NonFinite(NonFinite::Participle)),
    ("root", VerbForm::NonFinite(NonFinite::Root)),
    ("imperfective", VerbForm::NonFinite(NonFinite::Imperfective)),
    ("future", VerbForm::NonFinite(NonFinite::Future)),
    ("noun", VerbForm::NonFinite(NonFinite::Noun)),
    ("stative", VerbForm::NonFinite(NonFinite::Stative)),
    ("attributive", VerbForm::NonFinite(NonFinite::Attributive)),
    ("instrumental", VerbForm::NonFinite(NonFinite::Instrumental)),
];
pub const MOODS: Values<Mood> = &[
    ("present", Mood::Present),
    ("past", Mood::Past),
    ("hypothetical", Mood::Hypothetical),
    ("conditional", Mood::Conditional),
    ("potential", Mood::Potential),
    ("past-potential", Mood::PastPotential),
    ("hypothetical-potential", Mood::HypotheticalPotential),
    ("subjunctive", Mood::Subjunctive),
    ("past-subjunctive", Mood::PastSubjunctive),
    ("imperative", Mood::Imperative),
];
pub const SUFFIXES: Values<Subordinator> = &[
    ("n", Subordinator::Relative),
    ("la", Subordinator::Complement),
    ("nik", Subordinator::NegativeComplement),
    ("lako", Subordinator::Causal),
    ("nean", Subordinator::Temporal),
    ("netik", Subordinator::Since),
    ("nez", Subordinator::As),
    ("ba", Subordinator::Conditional),
    ("bait", Subordinator::Bait),
];
pub const PERSONS: Values<Person> = &[
    ("s1", Person::S1),
    ("s2", Person::S2),
    ("s3", Person::S3),
    ("p1", Person::P1),
    ("p2", Person::P2),
    ("p3", Person::P3),
];

impl Feature {
    /// The values that it may have; `None` if it takes any text.
    pub fn values(self) -> Option<Vec<&'static str>> {
        fn names<T>(values: Values<T>) -> Vec<&'static str> {
            values.iter().map(|(name, _)| *name).collect()
        }
        Some(match self {
            Self::Xcomp => Complement::VARIANTS.to_vec(),
            Self::Slot => Vec::new(),
            Self::Case => CASES.to_vec(),
            Self::Number => vec!["sg", "pl", "ind"],
            Self::Grade => names(GRADES),
            Self::Stem => names(STEMS),
            Self::Form => names(FORMS),
            Self::Mood => names(MOODS),
            Self::Suffix => names(SUFFIXES),
            Self::Abs | Self::Erg | Self::Dat => names(PERSONS),
            _ => return None,
        })
    }
}

/// A set of flags: dictionary features, English features, kinds, built-in and declared flags.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Flags([u64; 4]);

const ENGLISH: usize = 64;
const KINDS: usize = 128;
const BUILT_IN: usize = 144;
const DECLARED: usize = 160;

impl Flags {
    /// How many flags rule files may declare.
    pub const MOST_DECLARED: usize = 256 - DECLARED;
    pub const KINDS: Self = Self([0, 0, 0xffff, 0]);
    pub const TRAITS: Self = Self([u64::MAX, 0, 0, 0]);

    fn bit(index: usize) -> Self {
        let mut flags = Self::default();
        flags.0[index / 64] = 1 << (index % 64);
        flags
    }

    /// The flag that rule files declare in this place.
    pub fn declared(index: usize) -> Self {
        Self::bit(DECLARED + index)
    }

    /// Every flag that needs no declaration.
    pub fn built_in() -> impl Iterator<Item = (&'static str, Self)> {
        let groups = [
            (0, Trait::VARIANTS),
            (ENGLISH, EnglishFeature::VARIANTS),
            (KINDS, ChunkKind::VARIANTS),
            (BUILT_IN, Flag::VARIANTS),
        ];
        let named = |(first, names): (usize, &'static [&'static str])| {
            names.iter().copied().zip((first..).map(Self::bit))
        };
        groups.into_iter().flat_map(named)
    }

    pub fn has_any(self, other: impl Into<Self>) -> bool {
        self.0.iter().zip(other.into().0).fold(0, |any, (a, b)| any | a & b) != 0
    }

    /// The indexes of the flags in the set.
    pub fn indexes(self) -> impl Iterator<Item = u8> {
        (0..4).zip(self.0).flat_map(|(word, bits)| {
            let rests = std::iter::successors(Some(bits), |bits| Some(bits & bits.checked_sub(1)?));
            rests.filter(|&rest| rest != 0).map(move |rest| 64 * word + rest.trailing_zeros() as u8)
        })
    }

    /// Visits the index of each flag that is in both sets.
    #[inline]
    pub fn each_shared(self, other: Self, mut visit: impl FnMut(usize)) {
        for (part, (own, other)) in self.0.into_iter().zip(other.0).enumerate() {
            let mut shared = own & other;
            while shared != 0 {
                visit(64 * part + shared.trailing_zeros() as usize);
                shared &= shared - 1;
            }
        }
    }

    pub fn has_all(self, other: Self) -> bool {
        self.0.iter().zip(other.0).fold(0, |missing, (a, b)| missing | !a & b) == 0
    }

    /// Those of the flags that `other` has too.
    pub fn among(self, other: Self) -> Self {
        Self(std::array::from_fn(|word| self.0[word] & other.0[word]))
    }

    pub fn add(&mut self, other: impl Into<Self>) {
        *self = *self | other.into();
    }

    pub fn remove(&mut self, other: impl Into<Self>) {
        let other = other.into();
        self.0 = std::array::from_fn(|word| self.0[word] & !other.0[word]);
    }

    /// The kinds among the flags, a bit for each.
    pub fn kinds(self) -> u16 {
        self.0[KINDS / 64] as u16
    }

    /// Makes `kind` the only kind among the flags.
    pub fn set_kind(&mut self, kind: ChunkKind) {
        self.remove(Self::KINDS);
        self.add(kind);
    }
}

impl BitOr for Flags {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(std::array::from_fn(|word| self.0[word] | other.0[word]))
    }
}

impl From<EnumSet<Trait>> for Flags {
    fn from(traits: EnumSet<Trait>) -> Self {
        Self([traits.as_u64(), 0, 0, 0])
    }
}

impl From<Trait> for Flags {
    fn from(feature: Trait) -> Self {
        Self::bit(feature as usize)
    }
}

impl From<EnumSet<EnglishFeature>> for Flags {
    fn from(features: EnumSet<EnglishFeature>) -> Self {
        Self([0, features.as_u64(), 0, 0])
    }
}

impl From<EnglishFeature> for Flags {
    fn from(feature: EnglishFeature) -> Self {
        Self::bit(ENGLISH + feature as usize)
    }
}

impl From<ChunkKind> for Flags {
    fn from(kind: ChunkKind) -> Self {
        Self::bit(KINDS + kind as usize)
    }
}

impl From<Flag> for Flags {
    fn from(flag: Flag) -> Self {
        Self::bit(BUILT_IN + flag as usize)
    }
}
