//! Reads the rows of an RF2 file by the names of its columns.

use std::io::{BufRead, Read};

use super::source::Member;
use crate::document::decode_line;
use crate::error::{Error, Result};
use crate::lexicon::concept_id_fault;

const LONGEST_ROW: u64 = 1 << 20;
/// The column that an extract may lack. It is then empty in every row.
pub const CASE_SIGNIFICANCE: &str = "caseSignificanceId";

/// The columns that every RF2 row opens with, and those that were asked for.
pub struct Row<'a, const N: usize> {
    pub id: &'a str,
    pub time: u32,
    pub active: bool,
    pub columns: [&'a str; N],
}

/// A column that must hold an id.
pub fn number(text: &str) -> Result<u64, String> {
    text.parse().map_err(|_| format!("malformed id '{text}'"))
}

/// Calls `each` with every row. What it returns as a fault is given the file and line.
pub fn read<const N: usize>(
    member: &Member,
    names: [&str; N],
    mut each: impl FnMut(Row<N>) -> Result<(), String>,
) -> Result<()> {
    let file = member.place();
    member.read(|input| {
        let (mut bytes, mut header) = (Vec::new(), None);
        for number in 1.. {
            let fault = |message: String| Error::data(&file, number, message);
            bytes.clear();
            let length = Read::take(&mut *input, LONGEST_ROW).read_until(b'\n', &mut bytes);
            match length.map_err(|error| fault(error.to_string()))? as u64 {
                0 if header.is_none() => return Err(fault("the file is empty".into())),
                0 => break,
                LONGEST_ROW => return Err(fault("the row is over the limit of 1 MiB".into())),
                _ => {}
            }
            let line = decode_line(&bytes);
            let cells: Vec<_> = line.trim_end_matches(['\r', '\n']).split('\t').collect();
            match &header {
                None => header = Some(Header::read(&cells, names).map_err(fault)?),
                Some(_) if cells == [""] => {}
                Some(header) => {
                    header.row(&cells, line.ends_with('\n')).and_then(&mut each).map_err(fault)?
                }
            }
        }
        Ok(())
    })
}

struct Header<const N: usize> {
    width: usize,
    places: [usize; N],
}

impl<const N: usize> Header<N> {
    fn read(cells: &[&str], names: [&str; N]) -> Result<Self, String> {
        let mut places = [0; N];
        let place = |name: &str| {
            let place = cells.iter().position(|cell| cell.eq_ignore_ascii_case(name));
            place.ok_or_else(|| format!("the header has no column '{name}'"))
        };
        if (place("effectiveTime")?, place("active")?) != (1, 2) {
            return Err("the header does not open with id, effectiveTime and active".into());
        }
        for (own, name) in places.iter_mut().zip(names) {
            *own = place(name)
                .or_else(|fault| (name == CASE_SIGNIFICANCE).then_some(cells.len()).ok_or(fault))?;
        }
        Ok(Self { width: cells.len(), places })
    }

    fn row<'a>(&self, cells: &[&'a str], has_line_end: bool) -> Result<Row<'a, N>, String> {
        if cells.len() != self.width {
            let state = if cells.len() < self.width { "is cut off" } else { "has a stray tab" };
            return Err(format!(
                "the row {state}: it has {} of {} columns",
                cells.len(),
                self.width
            ));
        }
        // Every file that we read ends its rows with a concept id.
        let is_whole = |id: &&str| id.parse().is_ok_and(|id| concept_id_fault(id).is_none());
        if !has_line_end && !cells.last().is_some_and(is_whole) {
            return Err("the row is cut off in its last column".into());
        }
        // A row that is not yet released has no date, and is the latest.
        let time = if cells[1].is_empty() { Ok(u32::MAX) } else { cells[1].parse() };
        Ok(Row {
            id: cells[0],
            time: time.map_err(|_| format!("malformed date '{}'", cells[1]))?,
            active: match cells[2] {
                "0" | "1" => cells[2] == "1",
                other => return Err(format!("'active' is 0 or 1, not '{other}'")),
            },
            columns: self.places.map(|place| cells.get(place).copied().unwrap_or_default()),
        })
    }
}
