//! The plain features of an entry.

use enumset::{EnumSet, EnumSetType, enum_set};
use strum::{EnumString, IntoStaticStr, VariantNames};

/// A feature with no value. `docs/dictionaries.md` explains each.
#[derive(Debug, EnumSetType, EnumString, IntoStaticStr, VariantNames)]
#[strum(serialize_all = "kebab-case")]
pub enum Trait {
    Disorder,
    Finding,
    Body,
    Morphology,
    Procedure,
    Substance,
    Product,
    Organism,
    Observable,
    Qualifier,
    Device,
    Specimen,
    Event,
    Situation,
    Environment,
    Social,
    Scale,
    Record,
    Person,
    Kin,
    Animal,
    Place,
    Service,
    Time,
    Weekday,
    Month,
    Unit,
    Drug,
    Form,
    Food,
    Test,
    Language,
    Measure,
    Title,
    Abbr,
    Ambiguous,
    Neg,
    Doubt,
    Plural,
    Singular,
    NoArticle,
    Polar,
    Wh,
    SoftR,
    Eponym,
    Brand,
    Pre,
    Egon,
    Degree,
    Link,
    Du,
    Da,
    Dio,
    Zaio,
    ToPerson,
    Stative,
}

impl Trait {
    /// The SNOMED CT hierarchies.
    pub const HIERARCHIES: EnumSet<Self> = enum_set!(
        Self::Disorder
            | Self::Finding
            | Self::Body
            | Self::Morphology
            | Self::Procedure
            | Self::Substance
            | Self::Product
            | Self::Organism
            | Self::Observable
            | Self::Qualifier
            | Self::Device
            | Self::Specimen
            | Self::Event
            | Self::Situation
            | Self::Environment
            | Self::Social
            | Self::Scale
            | Self::Record
    );
    /// The auxiliaries that a verb can take.
    pub const FRAMES: EnumSet<Self> = enum_set!(Self::Du | Self::Da | Self::Dio | Self::Zaio);
    /// What depends on the Basque word, and so does not pass to another translation.
    pub const OF_THE_BASQUE_WORD: EnumSet<Self> =
        enum_set!(Self::SoftR | Self::Pre | Self::Plural | Self::Singular | Self::Ambiguous);
}
