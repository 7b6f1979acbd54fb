//! Translates terms and whole SNOMED CT releases, by the method of Olatz Perez de Viñaspre's thesis.

mod coverage;
mod icd10;
mod lookup;
mod recognition;
mod release;
mod steps;
mod term;
mod term_base;
mod wording;

pub use coverage::Coverage;
pub use icd10::Icd10;
pub use lookup::translate;
pub use recognition::Terminology;
pub use release::Release;
pub use term::{Candidate, Concept, Term};
pub use term_base::write_term_base;
