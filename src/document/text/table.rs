//! Tables that are lined up with spaces.
//!
//! Before translation the space in front of each column becomes a tab, which no sentence crosses.
//! Afterwards the cells are padded until the columns line up again.

use std::sync::Arc;

use super::lines::{Columns, Line};
use crate::document::wrapping::Evidence;

/// A longer line is no row of a table.
const WIDEST: usize = 400;

/// Whether the line is only drawn: `-----+-----`.
fn is_rule(text: &str) -> bool {
    text.contains(['-', '=', '_', '─']) && text.chars().all(|c| "-=_─+|: ".contains(c))
}

fn bars(text: &str) -> Vec<usize> {
    text.chars().enumerate().filter(|(_, c)| *c == '|').map(|(at, _)| at).collect()
}

/// The places that some line of a table has ink in.
#[derive(Clone, Default)]
struct Ink(Vec<bool>);

impl Ink {
    fn with(mut self, text: &str) -> Self {
        self.0.resize(self.0.len().max(text.trim_end().chars().count()), false);
        self.0.iter_mut().zip(text.chars()).for_each(|(ink, character)| *ink |= character != ' ');
        self
    }

    /// The last place of each gap of two or more that has ink on both sides.
    fn stops(&self) -> Vec<usize> {
        let first = self.0.iter().position(|&ink| ink).unwrap_or(0);
        let ends = self.0.windows(3).enumerate().skip(first);
        ends.filter(|(_, places)| *places == [false, false, true]).map(|(at, _)| at + 1).collect()
    }
}

/// Finds the tables among the lines of a paragraph.
pub fn mark_tables(mut lines: &mut [Line], evidence: &Evidence) {
    while lines.len() > 1 {
        let (count, columns) = barred(lines).or_else(|| spaced(lines, evidence)).unzip();
        let (rows, rest) = lines.split_at_mut(count.unwrap_or(1));
        if let Some(columns) = columns.map(Arc::new) {
            for row in rows {
                if !columns.has_bars && !is_rule(&row.text) {
                    let mark =
                        |(at, c)| if c == ' ' && columns.stops.contains(&at) { '\t' } else { c };
                    row.text = row.text.chars().enumerate().map(mark).collect();
                }
                row.row = Some(columns.clone());
            }
        }
        lines = rest;
    }
}

fn may_be_row(line: &Line) -> bool {
    line.text.len() <= WIDEST && !line.text.contains('\t')
}

/// The first lines, if they have bars in the same places.
fn barred(lines: &[Line]) -> Option<(usize, Columns)> {
    let first = lines.iter().take(2).find(|line| !is_rule(&line.text))?;
    let stops = Some(first).filter(|line| may_be_row(line)).map(|line| bars(&line.text))?;
    let fits =
        |line: &&Line| may_be_row(line) && (is_rule(&line.text) || bars(&line.text) == stops);
    let count = lines.iter().take_while(|line| !stops.is_empty() && fits(line)).count();
    let rows = || lines[..count].iter().filter(|line| !is_rule(&line.text));
    let is_padded = rows().any(|line| line.text.contains("  "));
    (is_padded && rows().count() > 1).then_some((count, Columns { stops, has_bars: true }))
}

/// The first lines, if gaps run down through them all.
fn spaced(lines: &[Line], evidence: &Evidence) -> Option<(usize, Columns)> {
    let has_gap = |text: &str| {
        let text = text.trim();
        let is_marker = |first: &str| !first.contains(' ') && (evidence.opens_item)(text);
        let gaps = text.split("  ").filter(|cell| !cell.trim().is_empty()).count() - 1;
        gaps > usize::from(text.split("  ").next().is_some_and(is_marker))
    };
    let is_row = |line: &Line| line.text.trim().contains("  ") && has_gap(&line.text);
    let (mut ink, mut stops, mut count, mut rows) = (Ink::default(), Vec::new(), 0, 0);
    for (index, line) in lines.iter().enumerate().take_while(|(_, line)| may_be_row(line)) {
        if is_rule(&line.text) && (index == 0 || count == index && rows > 0) {
            count = index + 1;
            continue;
        }
        if rows == 0 && !is_row(line) {
            return None;
        }
        let more = ink.clone().with(&line.text);
        let found = more.stops();
        // One row may close a gap of another, as long as some columns stay.
        if found.is_empty() || found.len() < stops.len() && (rows > 1 || !is_row(line)) {
            break;
        }
        let is_indented =
            stops.first().is_some_and(|&stop| line.text.bytes().take(stop).all(|b| b == b' '));
        if is_row(line) || is_indented {
            (count, rows) = (index + 1, rows + 1);
        }
        (ink, stops) = (more, found);
    }
    // Typists' two spaces after a full stop may fall below each other by chance.
    let is_wide = |line: &Line| line.text.trim().contains("   ");
    let is_typed = |line: &Line| line.text.contains(".  ");
    let lines = &lines[..count];
    let is_table = rows > 1 && (lines.iter().any(is_wide) || !lines.iter().any(is_typed));
    is_table.then_some((count, Columns { stops, has_bars: false }))
}

/// Lines up the columns again in the translations of these lines.
pub fn align<'t>(lines: &[Line], translations: impl Iterator<Item = &'t mut String>) {
    let mut rows: Vec<_> =
        lines.iter().zip(translations).filter(|(line, _)| line.row.is_some()).collect();
    let table = |line: &Line| line.row.as_ref().map(Arc::as_ptr);
    for rows in rows.chunk_by_mut(|a, b| table(a.0) == table(b.0)) {
        let Some(columns) = rows[0].0.row.as_deref() else { continue };
        let (separator, written) = if columns.has_bars { ('|', '|') } else { ('\t', ' ') };
        let starts = std::iter::once(0).chain(columns.stops.iter().map(|stop| stop + 1));
        let old: Vec<_> = starts.zip(&columns.stops).map(|(start, stop)| stop - start).collect();
        let mut widths = old.clone();
        for (_, text) in rows.iter().filter(|(line, _)| !is_rule(&line.text)) {
            let closed = text.split(separator).take(text.matches(separator).count());
            for (width, cell) in widths.iter_mut().zip(closed).filter(|(_, cell)| !cell.is_empty())
            {
                *width = (*width).max(cell.trim_end().chars().count() + 1);
            }
        }
        for (line, text) in rows {
            if is_rule(&line.text) {
                **text = stretched(&line.text, &columns.stops, &old, &widths);
                continue;
            }
            let mut cells = text.split(separator);
            let (last, mut padded) = (cells.next_back().unwrap_or_default(), String::new());
            for (index, cell) in cells.enumerate() {
                let width = widths.get(index).copied().unwrap_or(0);
                padded += &format!("{:width$}{written}", cell.trim_end());
            }
            **text = padded + last;
        }
    }
}

/// A drawn line, with each column's part of it made as much longer as the column is.
fn stretched(rule: &str, stops: &[usize], old: &[usize], new: &[usize]) -> String {
    let mut characters: Vec<_> = rule.chars().collect();
    for ((stop, old), new) in stops.iter().zip(old).zip(new).rev() {
        let middle = stop - old.div_ceil(2);
        if let Some(&stroke) = characters.get(middle) {
            characters.splice(middle..middle, std::iter::repeat_n(stroke, new - old));
        }
    }
    characters.into_iter().collect()
}
