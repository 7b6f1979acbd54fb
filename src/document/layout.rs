//! The layout of plain text: which lines continue others, and where a table's cells are.

use std::ops::Range;

use super::lines::Line;

/// The bytes of a line that are translated together.
pub type Segment = Range<usize>;

/// The widths at which people and programs wrap text.
const MARGINS: Range<usize> = 38..133;
/// A longer paragraph is taken in parts, so that memory stays constant.
const MOST_LINES: usize = 500;

/// What the caller knows of the language, since this module knows none of it.
pub struct Evidence {
    /// Whether a line ends in a word that can't end a phrase.
    pub is_unfinished: fn(&str) -> bool,
    /// Whether a line starts with a bullet or a list number.
    pub opens_item: fn(&str) -> bool,
}

fn is_blank(line: &Line) -> bool {
    line.text.trim().is_empty()
}

/// How many of the lines belong to paragraphs that no later line can add to.
pub fn whole_paragraphs(lines: &[Line]) -> usize {
    let closed = lines.iter().rposition(is_blank).map_or(0, |blank| blank + 1);
    closed + (lines.len() - closed) / MOST_LINES * MOST_LINES
}

/// Joins the lines that were wrapped inside a sentence.
pub fn unwrap(lines: Vec<Line>, evidence: &Evidence) -> Vec<Line> {
    let paragraphs = lines
        .chunk_by(|a, b| is_blank(a) == is_blank(b))
        .flat_map(|lines| lines.chunks(MOST_LINES));
    let continued: Vec<bool> =
        paragraphs.flat_map(|paragraph| continuations(paragraph, evidence)).collect();
    let mut joined = Vec::<Line>::with_capacity(lines.len());
    for (line, continues) in lines.into_iter().zip(continued) {
        match joined.last_mut().filter(|_| continues) {
            Some(last) => {
                last.text.truncate(last.text.trim_end().len());
                let is_split_word = last
                    .text
                    .strip_suffix('-')
                    .is_some_and(|rest| rest.ends_with(char::is_alphanumeric));
                last.text.extend([if is_split_word { "" } else { " " }, line.text.trim_start()]);
                last.ending = line.ending;
            }
            None => joined.push(line),
        }
    }
    joined
}

/// For each line of a paragraph, whether it continues the one before.
fn continuations(paragraph: &[Line], evidence: &Evidence) -> Vec<bool> {
    let width = |line: &Line| line.text.trim_end().chars().count();
    let margin = paragraph.iter().map(width).max().unwrap_or(0);
    let is_full = |pair: &[Line]| {
        let next_word = pair[1].text.split_whitespace().next().unwrap_or_default();
        MARGINS.contains(&margin) && width(&pair[0]) + 1 + next_word.chars().count() > margin
    };
    let is_open = |pair: &[Line]| {
        let is_table = || pair.iter().any(|line| cells(&line.text).len() != 1);
        !pair[0].text.trim_end().ends_with(['.', ':', '!', '?'])
            && !(evidence.opens_item)(pair[1].text.trim_start())
            && !is_table()
    };
    // The longest line is full by definition, so it takes more than that to show a margin.
    let open = || paragraph.windows(2).filter(|pair| is_open(pair));
    let ends_sentence =
        paragraph.last().is_some_and(|line| line.text.trim_end().ends_with(['.', '!', '?']));
    let (full, all) = (open().filter(|pair| is_full(pair)).count(), open().count());
    let runs_on = open()
        .any(|pair| is_full(pair) && pair[1].text.trim_start().starts_with(char::is_lowercase));
    let is_filled = runs_on
        && (ends_sentence && full + 1 >= all && 2 * full >= all
            || full >= 3 && 4 * full >= 3 * all);
    let continues = |pair: &[Line]| {
        let has_label = pair[1].text.split(':').next().is_some_and(|label| {
            label.len() < pair[1].text.len()
                && label.split(' ').count() < 3
                && label.starts_with(char::is_uppercase)
        });
        is_open(pair)
            && !has_label
            && (is_filled && is_full(pair) || (evidence.is_unfinished)(pair[0].text.trim_end()))
    };
    std::iter::once(false).chain(paragraph.windows(2).map(continues)).collect()
}

/// The stretches of a line between tabs, bars and runs of spaces that line up columns.
pub fn cells(line: &str) -> Vec<Segment> {
    // Most lines are one cell, which `contains` is quick to show.
    if !(line.contains('\t') || line.contains('|') || line.contains("   ")) {
        return Vec::from_iter((!line.trim().is_empty()).then_some(0..line.len()));
    }
    let mut cells = Vec::new();
    let mut start = 0;
    for column in line.split(['\t', '|']) {
        let mut at = start;
        for cell in column.split("   ") {
            if !cell.trim().is_empty() {
                cells.push(at..at + cell.len());
            }
            at += cell.len() + 3;
        }
        start += column.len() + 1;
    }
    cells
}
