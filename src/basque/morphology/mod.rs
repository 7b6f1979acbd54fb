//! Basque word forms: declension, degrees, and finite and non-finite verbs.
//!
//! Regular forms are built from morphemes. Exceptions are listed in `data/`.

mod attributive;
mod auxiliary;
mod case;
mod declension;
mod degree;
mod irregular;
mod non_finite;
mod person;
mod reading;
mod stem;
mod subordinate;
mod synthetic;
mod table;
#[cfg(test)]
mod tests;

pub use attributive::attributive;
pub use auxiliary::auxiliary;
pub use case::{Case, Number};
pub use declension::decline;
pub use degree::{Degree, graded};
pub use non_finite::{NonFinite, non_finite};
pub use person::{Agreement, Mood, Person};
pub use stem::{Stem, StemKind};
pub use subordinate::{Subordinator, subordinate};
pub use synthetic::synthetic;
