//! The limits on input, which `docs/using.md` states.

use crate::error::Error;

/// The longest line or paragraph, in bytes.
pub const LONGEST_LINE: usize = 16 << 20;
/// The largest document, in bytes once it is unpacked.
pub const LARGEST_DOCUMENT: u64 = 256 << 20;
/// How deep elements or groups may nest.
pub const DEEPEST_NESTING: usize = 256;

pub fn line_too_long() -> Error {
    Error::Input("a line is over the line length limit of 16 MiB".into())
}

pub fn document_too_large() -> Error {
    Error::Input("the document is over the unpacked size limit of 256 MiB".into())
}

pub fn nested_too_deep() -> Error {
    Error::Input("the document is over the nesting limit of 256".into())
}
