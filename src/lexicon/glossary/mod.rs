//! Reads a glossary, as a spreadsheet saves it.

mod capitals;
mod cells;
mod columns;
mod headings;
mod rows;

use super::dictionary::Dictionary;
use super::remarks::Remark;
use super::{Entry, infer, status, tsv};
use crate::error::{Error, Result};
use cells::Pair;
use columns::Columns;
use headings::{Heading, Role, is_header};
use rows::Row;

pub use rows::spreadsheet_rows;

/// How many rows a title may take up above the header.
const TITLE_ROWS: usize = 10;

fn headings(row: &Row) -> Option<Vec<Heading>> {
    let headings: Vec<_> = row.cells.iter().map(|cell| Heading::of(cell)).collect();
    is_header(&headings).then_some(headings)
}

/// The place of the header among the rows, and its headings.
fn header(rows: &[Row]) -> Option<(usize, Vec<Heading>)> {
    let first = || rows.iter().enumerate().take(TITLE_ROWS);
    let open = first().filter(|(_, row)| !row.is_comment());
    // A header may open with "#", for a column of numbers or to make it a comment.
    let commented =
        first().take_while(|(_, row)| row.is_comment() || row.filled().nth(1).is_none());
    let is_plain =
        |own: &Vec<Heading>| own.iter().filter(|heading| heading.role == Role::Terms).count() > 1;
    let found = open.into_iter().find_map(|(index, row)| Some((index, headings(row)?)));
    found.or_else(|| {
        commented
            .into_iter()
            .find_map(|(index, row)| Some((index, headings(row).filter(is_plain)?)))
    })
}

/// Whether a table has a header that names its languages, and that is no comment.
pub fn has_header(text: &str) -> bool {
    let end = text.match_indices('\n').nth(4 * TITLE_ROWS).map_or(text.len(), |(at, _)| at);
    spreadsheet_rows(&text[..end]).take(TITLE_ROWS).any(|row| headings(&row).is_some())
}

/// Reads the pairs, and infers their features. It remarks on each row that gives none.
pub fn read(file: &str, text: &str) -> Result<Dictionary> {
    let mut rows: Vec<_> = rows::all_rows(text).collect();
    let (start, headings) = header(&rows).unzip();
    let line = start.map(|start| rows[start].line);
    rows.drain(..start.map_or(0, |start| start + 1));
    rows.retain(|row| !row.is_comment());
    let fault = |row: &Row| {
        let message = "expected English and Basque, with a tab, comma or semicolon between them";
        Error::data(file, row.line, message)
    };
    let mut dictionary = Dictionary::default();
    if start.is_none() {
        let Some(title) = rows.iter().position(|row| row.filled().nth(1).is_some()) else {
            return rows.first().map_or(Ok(dictionary), |row| Err(fault(row)));
        };
        rows.drain(..title);
    }
    let line = line.or(rows.first().map(|row| row.line)).unwrap_or(1);
    let columns = Columns::choose(&headings.unwrap_or_default(), &rows);
    let columns = columns.map_err(|message| Error::data(file, line, message))?;
    dictionary.remarks.extend(columns.doubt.clone().map(|doubt| Remark::doubt(line, doubt)));
    dictionary.rows = Some(rows.len());
    for row in &rows {
        if row.cells.len() < 2 {
            return Err(fault(row));
        }
        match pair(row, &columns) {
            Ok(pair) => {
                let entries =
                    entries(&pair, columns.features.map_or("", |column| row.cell(column)));
                dictionary
                    .entries
                    .extend(entries.map_err(|message| Error::data(file, row.line, message))?);
                dictionary.remarks.extend(pair.doubt.map(|doubt| Remark::doubt(row.line, doubt)));
            }
            Err(why) => dictionary.remarks.push(Remark::passed_over(row.line, why)),
        }
        dictionary.found_on(row.line);
    }
    Ok(dictionary)
}

/// What a row says, or why it is passed over.
fn pair(row: &Row, columns: &Columns) -> Result<Pair, String> {
    let side = |language: &str, first: usize, more: &[usize]| {
        let all = [first].into_iter().chain(more.iter().copied()).map(|column| row.cell(column));
        let filled: Vec<_> = all.filter(|cell| cells::lack(language, cell).is_none()).collect();
        cells::lack(language, row.cell(first))
            .filter(|_| filled.is_empty())
            .map_or(Ok(filled.join("|")), Err)
    };
    let english = side("English", columns.english, &columns.more_english)?;
    let basque = side("Basque", columns.basque, &columns.more_basque)?;
    let cell = |column: Option<usize>| column.map_or("", |column| row.cell(column));
    if status::forbids(cell(columns.status)) {
        return Err(format!("its status is '{}'", cell(columns.status)));
    }
    let mut pair = Pair::read(&english, &basque);
    pair.pos = cells::part_of_speech(cell(columns.part_of_speech)).or(pair.pos);
    match pair.english.is_empty() || pair.basque.is_empty() {
        true => Err("a cell has nothing but separators".into()),
        false => Ok(pair),
    }
}

fn entries(pair: &Pair, features: &str) -> Result<Vec<Entry>, String> {
    let mut entries = Vec::new();
    for english in &pair.english {
        let (english, basque) = capitals::plain_case(english, &pair.basque);
        entries.extend(infer::entry(
            &english,
            &basque.iter().map(String::as_str).collect::<Vec<_>>(),
            pair.pos,
        ));
    }
    for entry in &mut entries {
        features.split_whitespace().try_for_each(|feature| tsv::read_feature(entry, feature))?;
    }
    Ok(entries)
}
