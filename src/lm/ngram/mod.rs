//! From text to an ARPA model: tokens, estimation and mixing.
//!
//! The build script includes this module too, so it depends on `std` and `rustc-hash` alone.

mod arpa;
mod corpus;
mod estimate;
mod mix;
mod model;
mod stems;
mod tokens;

pub use arpa::{read_arpa, write_arpa};
pub use corpus::{Corpus, prose_lines, text_files};
pub use estimate::estimate;
pub use mix::{mix, tune_weights};
pub use model::{MAX_ORDER, NgramModel};
pub use tokens::{STEM_MARKER, Scheme, TokenKind, Tokeniser, sentences};
