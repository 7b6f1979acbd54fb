//! Decodes input, finds what there is to translate, and keeps its layout. It knows no grammar.

mod encoding;
mod layout;
mod lines;
mod normalize;

pub use encoding::{Encoding, decode, decode_line};
pub use layout::{Evidence, Segment, cells, unwrap, whole_paragraphs};
pub use lines::{Line, LineReader, split_lines};
pub use normalize::normalize;
