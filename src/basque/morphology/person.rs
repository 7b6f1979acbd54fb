//! What a finite verb agrees with, and its mood.

/// A grammatical person. The familiar *hi* is left out.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Person {
    /// *ni*.
    S1,
    /// *zu*.
    S2,
    /// *hura*.
    S3,
    /// *gu*.
    P1,
    /// *zuek*.
    P2,
    /// *haiek*.
    P3,
}

impl Person {
    /// Every person, in the order of declaration.
    #[cfg(test)]
    pub const ALL: [Self; 6] = [Self::S1, Self::S2, Self::S3, Self::P1, Self::P2, Self::P3];

    /// This person's item of six that are in the order of the persons.
    pub(super) fn pick(self, forms: [&'static str; 6]) -> &'static str {
        forms[self as usize]
    }

    pub(super) fn is_third(self) -> bool {
        matches!(self, Self::S3 | Self::P3)
    }

    pub(super) fn is_first(self) -> bool {
        matches!(self, Self::S1 | Self::P1)
    }

    /// Whether the two share a speaker or a hearer, which no verb form can express.
    fn overlaps(self, other: Self) -> bool {
        !self.is_third() && !other.is_third() && self.is_first() == other.is_first()
    }
}

/// The arguments that a finite verb shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Agreement {
    /// The absolutive (*nor*).
    pub abs: Person,
    /// The ergative (*nork*).
    pub erg: Option<Person>,
    /// The dative (*nori*).
    pub dat: Option<Person>,
}

impl Agreement {
    pub(super) fn is_possible(self) -> bool {
        match (self.erg, self.dat) {
            (Some(erg), Some(dat)) => self.abs.is_third() && !erg.overlaps(dat),
            (Some(other), None) | (None, Some(other)) => !self.abs.overlaps(other),
            (None, None) => true,
        }
    }
}

/// The mood and tense of a finite verb.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(test, derive(strum::VariantArray))]
pub enum Mood {
    /// *da*, *du*.
    Present,
    /// *zen*, *zuen*.
    Past,
    /// *litz*, *lu*: the forms that follow *ba-*.
    Hypothetical,
    /// *litzateke*, *luke*.
    Conditional,
    /// *daiteke*, *dezake*.
    Potential,
    /// *zitekeen*, *zezakeen*.
    PastPotential,
    /// *liteke*, *lezake*.
    HypotheticalPotential,
    /// *dadin*, *dezan*.
    Subjunctive,
    /// *zedin*, *zezan*.
    PastSubjunctive,
    /// *zaitez*, *ezazu*. The first person borrows the subjunctive: *dezagun*.
    Imperative,
}
