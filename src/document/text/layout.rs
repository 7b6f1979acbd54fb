//! The layout of plain text: its paragraphs, and where a table's cells are.

use super::lines::Line;
use crate::document::cells::cells;
use crate::document::wrapping::{Evidence, Joint, doubt, joints};

/// A longer paragraph is taken in parts, so that memory stays constant.
const MOST_LINES: usize = 500;

fn is_blank(line: &Line) -> bool {
    line.text.trim().is_empty()
}

/// How many of the lines belong to paragraphs that no later line can add to.
pub fn whole_paragraphs(lines: &[Line]) -> usize {
    let closed = lines.iter().rposition(is_blank).map_or(0, |blank| blank + 1);
    closed + (lines.len() - closed) / MOST_LINES * MOST_LINES
}

/// Joins the lines that were wrapped inside a sentence, and reports those that may have been.
pub fn unwrap(mut lines: Vec<Line>, evidence: &Evidence) -> Vec<Line> {
    let mut before = Vec::with_capacity(lines.len());
    for stretch in lines.chunk_by_mut(|a, b| is_blank(a) == is_blank(b)) {
        for paragraph in stretch.chunks_mut(MOST_LINES) {
            super::mark_tables(paragraph, evidence);
            let texts: Vec<_> = paragraph.iter().map(|line| line.text.as_str()).collect();
            let is_row =
                |index: usize| paragraph[index].row.is_some() || cells(texts[index]).len() != 1;
            before.push(Joint::Apart);
            // A soft hyphen is gone from the text, and stands only inside a word.
            let is_cut = |line: &Line| {
                line.typed.as_ref().is_some_and(|typed| typed.trim_end().ends_with('\u{ad}'))
            };
            let joints = joints(&texts, &is_row, evidence).into_iter().zip(&*paragraph);
            before.extend(joints.map(|(own, line)| if is_cut(line) { Joint::Hyphen } else { own }));
        }
    }
    let mut joined = Vec::<Line>::with_capacity(lines.len());
    for (line, joint) in lines.into_iter().zip(before) {
        match (joined.last_mut(), joint) {
            (Some(last), Joint::Space | Joint::Hyphen | Joint::Mend) => {
                last.text.truncate(last.text.trim_end().len() - usize::from(joint == Joint::Mend));
                let space = if joint == Joint::Space { " " } else { "" };
                last.text.extend([space, line.text.trim_start()]);
                last.reports.extend(line.reports);
                last.ending = line.ending;
            }
            (Some(last), Joint::Doubtful) => {
                last.reports.push(doubt(&last.text));
                joined.push(line);
            }
            _ => joined.push(line),
        }
    }
    joined
}
