//! Plain text: its lines, wrapped sentences, tables and marks of emphasis.

mod layout;
mod lines;
mod marks;
mod table;

pub use layout::{cells, unwrap, whole_paragraphs};
pub use lines::{Line, LineReader, split_lines};
pub use marks::{Marks, translate_marked};
pub use table::{align, mark_tables};
