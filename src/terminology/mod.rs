//! Translates terms and whole SNOMED CT releases, by the method of Olatz Perez de Viñaspre's thesis.

mod annotation;
mod coverage;
mod families;
mod icd10;
mod lookup;
mod recognition;
mod release;
mod sources;
mod spanish;
mod steps;
mod term;
mod term_base;
mod wording;

pub use annotation::{Annotation, TermIndex};
pub use coverage::Coverage;
pub use families::Families;
pub use icd10::Icd10;
pub use lookup::translate;
pub use recognition::Terminology;
pub use release::{Release, read_parents};
pub use spanish::Spanish;
pub use term::{Candidate, Concept, Term};
pub use term_base::{Sources, write_term_base};
