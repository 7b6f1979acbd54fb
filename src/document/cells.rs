//! The cells of a line, which no sentence crosses.

/// What parts cells: tabs, bars and the breaks that are left in pasted text.
const SEPARATORS: [char; 7] = ['\t', '|', '\u{b}', '\u{c}', '\u{85}', '\u{2028}', '\u{2029}'];

/// The stretches of a line between tabs, bars and runs of spaces that line up columns.
pub fn cells(line: &str) -> Vec<Segment> {
    // Most lines are one cell, which this is quick to show.
    if !line.bytes().any(|byte| !matches!(byte, b' '..=b'{')) && !line.contains("   ") {
        return Vec::from_iter((!line.trim().is_empty()).then_some(0..line.len()));
    }
    let mut cells = Vec::new();
    let mut start = 0;
    for column in line.split_inclusive(SEPARATORS) {
        let mut at = start;
        for cell in column.trim_end_matches(SEPARATORS).split("   ") {
            if !cell.trim().is_empty() {
                cells.push(at..at + cell.len());
            }
            at += cell.len() + 3;
        }
        start += column.len();
    }
    cells
}

/// The bytes of a line that are translated together.
pub type Segment = std::ops::Range<usize>;
