//! The language model, which ranks alternative wordings of a Basque sentence.
//!
//! It sees only words: see `docs/language-model.md`.

mod error;
mod lattice;
mod load;
mod model;
mod ngram;
mod search;
#[cfg(test)]
mod tests;
mod tuning;

pub use lattice::{Detour, Lattice};
pub use model::{LanguageModel, Score};
pub use ngram::{
    Corpus, MAX_ORDER, NgramModel, Scheme, estimate, mix, prose_lines, read_arpa, text_files,
    tune_weights, write_arpa,
};
