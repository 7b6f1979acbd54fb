//! Plain text: its lines, wrapped sentences and tables.

mod layout;
mod lines;
mod table;

pub use layout::{unwrap, whole_paragraphs};
pub use lines::{Line, LineReader, split_lines};
pub use table::{align, mark_tables};
