//! Reads a two-column glossary, as a spreadsheet saves it.

use super::{Dictionary, infer};
use crate::error::{Error, Result};

const ENGLISH_HEADINGS: [&str; 9] =
    ["english", "en", "eng", "ingelesa", "ingelesez", "inglés", "ingles", "source", "term"];
const BASQUE_HEADINGS: [&str; 10] = [
    "basque",
    "eu",
    "eus",
    "baq",
    "euskara",
    "euskaraz",
    "euskera",
    "vasco",
    "target",
    "translation",
];
/// How many rows a title may take up above the header.
const TITLE_ROWS: usize = 10;
/// How many rows decide the separator.
const SAMPLE_ROWS: usize = 200;

/// A row that is neither empty nor a comment.
pub struct Row {
    pub line: usize,
    pub cells: Vec<String>,
}

impl Row {
    fn filled(&self) -> impl Iterator<Item = usize> {
        (0..self.cells.len()).filter(|&column| !self.cells[column].is_empty())
    }

    /// The columns of the English and the Basque, if this row is a header.
    fn as_header(&self) -> Option<[usize; 2]> {
        let find = |names: &[&str], taken: Option<usize>| {
            names.iter().find_map(|name| {
                self.filled().find(|&column| {
                    let cell = self.cells[column].to_lowercase();
                    let mut words = cell.split(|c: char| !c.is_alphabetic());
                    Some(column) != taken && words.next() == Some(name) && words.count() < 4
                })
            })
        };
        let basque = find(&BASQUE_HEADINGS, None)?;
        Some([find(&ENGLISH_HEADINGS, Some(basque))?, basque])
    }
}

fn rows(text: &str, separator: u8) -> impl Iterator<Item = Row> {
    let mut builder = csv::ReaderBuilder::new();
    builder.delimiter(separator).has_headers(false).flexible(true);
    let records = builder.from_reader(text.as_bytes()).into_records().map_while(Result::ok);
    let rows = records.map(|record| {
        // A record's position is that of any blank lines before it.
        let (line, byte) = record.position().map_or((1, 0), |at| (at.line(), at.byte()));
        let blank = text.bytes().skip(byte as usize).take_while(|&byte| byte == b'\n').count();
        let tidy = |cell: &str| cell.split_whitespace().collect::<Vec<_>>().join(" ");
        Row { line: line as usize + blank, cells: record.iter().map(tidy).collect() }
    });
    rows.filter(|row| row.filled().next().is_some_and(|first| !row.cells[first].starts_with('#')))
}

/// The separator that parts the most rows. A tab wins a tie, and then a semicolon.
fn separator(text: &str) -> u8 {
    let parted = |&separator: &u8| {
        rows(text, separator).take(SAMPLE_ROWS).filter(|row| row.cells.len() > 1).count()
    };
    b",;\t".iter().copied().max_by_key(parted).unwrap_or(b'\t')
}

/// The rows of a table with tabs, semicolons or commas.
pub fn spreadsheet_rows(text: &str) -> impl Iterator<Item = Row> {
    rows(text, separator(text))
}

/// Reads the pairs, and infers their features. A row whose Basque cell is empty is passed over.
pub fn read(file: &str, text: &str) -> Result<Dictionary> {
    let rows: Vec<_> = spreadsheet_rows(text).collect();
    let header = rows.iter().take(TITLE_ROWS).enumerate().find_map(|(index, row)| {
        let columns = row.as_header()?;
        Some((index + 1, columns))
    });
    let first_pair = || {
        rows.iter().enumerate().find_map(|(index, row)| {
            let mut filled = row.filled();
            Some((index, [filled.next()?, filled.next()?]))
        })
    };
    let mut dictionary = Dictionary::default();
    let fault = |row: &Row| {
        let message = "expected English and Basque, with a tab, comma or semicolon between them";
        Error::data(file, row.line, message)
    };
    let Some((start, columns)) = header.or_else(first_pair) else {
        return rows.first().map_or(Ok(dictionary), |row| Err(fault(row)));
    };
    for row in &rows[start..] {
        let [Some(english), Some(basque)] = columns.map(|column| row.cells.get(column)) else {
            return Err(fault(row));
        };
        let synonyms: Vec<_> = basque.split(['|', ';']).collect();
        dictionary.entries.extend(infer::entry(english, &synonyms, None));
        dictionary.found_on(row.line);
    }
    Ok(dictionary)
}
