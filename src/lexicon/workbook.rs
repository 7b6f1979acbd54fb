//! Reads the sheets of an Excel or OpenDocument workbook as tables of text.

use std::collections::BTreeMap;
use std::io::Cursor;

use calamine::{Data, Ods, Reader, Xlsx};

use super::xml::{self, Piece, attribute};
use crate::document::{Kind, Package, normalize};
use crate::error::{Error, Result};

const WORKBOOK: Kind = Kind("workbook (.xlsx or .ods)");
/// The most cells that the sheets may span, and the most columns that are read.
const MOST_CELLS: u64 = 1 << 23;
const MOST_COLUMNS: u32 = 64;

fn too_many_cells() -> Error {
    Error::Input(format!("the workbook is over the limit of {MOST_CELLS} cells"))
}

/// The cells of a sheet that are not empty, by row and column.
#[derive(Default)]
struct Sheet(BTreeMap<(u32, u32), String>);

impl Sheet {
    fn add(&mut self, (row, column): (u32, u32), value: &Data) -> Result<()> {
        let text = value.to_string();
        if !text.is_empty() && column < MOST_COLUMNS {
            self.0.insert((row, column), text);
        }
        if u64::from(row).max(self.0.len() as u64) > MOST_CELLS {
            Err(too_many_cells())
        } else {
            Ok(())
        }
    }

    /// The sheet with tabs between its cells, and each row on the line of its number.
    fn into_text(self) -> String {
        let (mut text, mut at) = (String::new(), (0, 0));
        for ((row, column), cell) in self.0 {
            if row > at.0 {
                // Even a row of one cell has a separator.
                text += if text.is_empty() { "" } else { "\t" };
                text += &"\n".repeat((row - at.0) as usize);
                at.1 = 0;
            }
            text += &"\t".repeat((column - at.1) as usize);
            let cell = cell.trim().replace(['\r', '\t'], " ").replace('\n', " | ");
            text += &if cell.contains('"') {
                format!("\"{}\"", cell.replace('"', "\"\""))
            } else {
                cell
            };
            at = (row, column);
        }
        normalize(&text).into_owned() + "\t\n"
    }
}

/// The name and the text of each sheet that has any.
pub fn sheets(bytes: &[u8]) -> Result<Vec<(String, String)>> {
    let mut sheets = Vec::new();
    if check_limits(bytes)? {
        let mut book = Ods::new(Cursor::new(bytes)).map_err(|cause| WORKBOOK.damaged(cause))?;
        for (name, range) in book.worksheets() {
            let (mut sheet, (top, left)) = (Sheet::default(), range.start().unwrap_or_default());
            for (row, column, value) in range.used_cells() {
                sheet.add((top + row as u32, left + column as u32), value)?;
            }
            sheets.push((name, sheet));
        }
    } else {
        let damaged = |cause| WORKBOOK.damaged(cause);
        let mut book = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
        for name in book.sheet_names() {
            let mut sheet = Sheet::default();
            // A sheet that is only a chart has no cells.
            let Ok(mut cells) = book.worksheet_cells_reader(&name) else { continue };
            while let Some(cell) = cells.next_cell().map_err(damaged)? {
                sheet.add(cell.get_position(), &cell.get_value().clone().into())?;
            }
            sheets.push((name, sheet));
        }
    }
    sheets.retain(|(_, sheet)| !sheet.0.is_empty());
    Ok(sheets.into_iter().map(|(name, sheet)| (name, sheet.into_text())).collect())
}

/// Refuses what would unpack or repeat itself past the limits. Says whether it is an OpenDocument.
fn check_limits(bytes: &[u8]) -> Result<bool> {
    let mut package = Package::open(bytes, WORKBOOK)?;
    let mut cells = Span::default();
    for index in 0..package.names.len() {
        let (content, name) = (package.bytes(index)?, package.names[index].clone());
        if !name.ends_with(".xml") {
            continue;
        }
        xml::walk(&name, &String::from_utf8_lossy(&content), &mut |piece, _| {
            let Piece::Start(element) = piece else { return Ok(()) };
            let count =
                |name| attribute(element, name).parse::<u64>().unwrap_or(1).min(MOST_CELLS + 1);
            match element.local_name().as_ref() {
                b"sst" if count("uniqueCount") > MOST_CELLS => return Err(too_many_cells()),
                b"s" if count("text:c") > 1024 => {
                    return Err(WORKBOOK.damaged("a cell has too many spaces"));
                }
                b"table" => cells = Span { earlier: cells.all(), ..Span::default() },
                b"table-row" => {
                    (cells.row, cells.column) = (cells.row + count("table:number-rows-repeated"), 0)
                }
                b"table-cell" | b"covered-table-cell" => {
                    cells.column += count("table:number-columns-repeated");
                    let mut names = element.attributes().flatten().map(|own| own.key.0);
                    if names.any(|name| name.starts_with(b"office:") || name == b"table:formula") {
                        cells.filled = (cells.row, cells.filled.1.max(cells.column));
                    }
                }
                _ => {}
            }
            if cells.all() > MOST_CELLS { Err(too_many_cells()) } else { Ok(()) }
        })?;
    }
    Ok(package.find("content.xml").is_some())
}

/// How far the cells of an OpenDocument sheet reach, with their repeats written out.
#[derive(Default)]
struct Span {
    row: u64,
    column: u64,
    filled: (u64, u64),
    /// The cells of the sheets before it.
    earlier: u64,
}

impl Span {
    fn all(&self) -> u64 {
        self.filled.0.saturating_mul(self.filled.1).saturating_add(self.earlier)
    }
}
