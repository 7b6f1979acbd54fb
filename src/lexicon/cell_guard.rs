//! Keeps a spreadsheet from running the cells that we write, and reads them back as they were.

use std::borrow::Cow;

/// Whether a spreadsheet could take it for a formula, or [`unguarded`] for one that we guarded.
fn needs_guard(cell: &str) -> bool {
    cell.trim_start_matches(['\'', '"', ' ']).starts_with(['=', '+', '-', '@', '\t', '\r'])
}

/// The cell, after the apostrophe that makes a spreadsheet take it as text if it needs one.
pub fn guarded(cell: &str) -> Cow<'_, str> {
    if needs_guard(cell) { format!("'{cell}").into() } else { cell.into() }
}

/// The cell as it was before [`guarded`].
pub fn unguarded(cell: &str) -> &str {
    cell.strip_prefix('\'').filter(|rest| needs_guard(rest)).unwrap_or(cell)
}
