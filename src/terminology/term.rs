//! A translated term. These types serialise to the objects of `term --json`.

use serde::Serialize;

use crate::translation::{Origin, Warning};

/// A term and its Basque candidates.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Term {
    /// The English term. For a concept id, it is the concept's preferred term.
    pub source: String,
    /// Up to four, best first. There is none only for an empty term or an unknown concept id.
    pub candidates: Vec<Candidate>,
    /// What a reviewer should look at in the best candidate. Ranges count characters of `source`.
    pub warnings: Vec<Warning>,
    /// The SNOMED CT concept that it names, if that is known.
    #[serde(flatten)]
    pub concept: Option<Concept>,
}

/// One Basque translation of a term.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Candidate {
    /// The Basque in dictionary form, with no article.
    pub text: String,
    /// The step that made it.
    pub origin: Origin,
    /// The names of the nested-term patterns that built it.
    pub pattern: Vec<String>,
    /// From 1, with English left in it, to 10, for a person's own term or a listed one that a second source confirms.
    pub reliability: u8,
}

/// A SNOMED CT concept. With no release loaded, only its id and hierarchy are known.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Concept {
    /// The concept id. It is text because JSON numbers can't hold every id.
    pub id: String,
    /// The tag of its fully specified name, such as `disorder`.
    pub hierarchy: Option<String>,
    /// The English fully specified name.
    pub fully_specified_name: Option<String>,
    /// The Basque of the preferred term, with the tag translated.
    pub basque_fully_specified_name: Option<String>,
    /// The English preferred term.
    pub preferred_term: Option<String>,
    /// Its other English terms.
    pub synonyms: Vec<String>,
    /// Its Spanish terms, the preferred one first, if the release has any.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub spanish: Vec<String>,
}
