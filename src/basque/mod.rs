//! Basque generation: word order, declension, verb forms and spelling. It knows no English.

mod generator;
pub mod morphology;
mod numerals;
mod text;
mod tree;
mod verb_chain;

pub use generator::{Draft, generate};
pub use numerals::{basque_separators, spelled_number};
pub use text::{Word, WordKind, write};
pub use tree::{Chunk, Letters, Slot, Spacing, Tree, Variant, VerbChain, VerbForm, Zone};
