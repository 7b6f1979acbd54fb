//! Whole paradigms, and a check of them against a spelling dictionary.

mod nouns;
mod spelling;
mod verbs;
