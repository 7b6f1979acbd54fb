//! Reads a Global Patient Set table: an id, a fully specified name and a preferred term a row.

use std::path::Path;

use super::description::{Description, Use};
use super::rows::number;
use crate::error::{Error, Result};
use crate::files;
use crate::lexicon::SemanticTag;

/// Adds the table's descriptions. A table of ids and terms alone gives synonyms.
pub fn read(path: &Path, descriptions: &mut Vec<Description>) -> Result<()> {
    let (file, text) = (path.display().to_string(), files::read_text(path)?);
    let mut rows = (1..).zip(text.lines()).filter(|(_, line)| !line.trim().is_empty()).peekable();
    let first: Vec<_> = rows.peek().map_or("", |(_, line)| line).split('\t').collect();
    let active =
        first.iter().position(|cell| ["active", "0", "1"].contains(&&*cell.to_lowercase()));
    let terms = first.len() - 1 - usize::from(active.is_some());
    rows.next_if(|_| number(first[0].trim()).is_err());
    if terms == 0 || rows.peek().is_none() {
        let message = "expected a Global Patient Set table (id, name and term, with tabs between \
                       them), or an RF2 folder or zip";
        return Err(Error::data(&file, 1, message));
    }
    for (line, row) in rows {
        let fault = |message: String| Error::data(&file, line, message);
        let mut cells: Vec<_> = row.split('\t').map(str::trim).collect();
        let concept = number(cells[0]).map_err(fault)?;
        let lacks_only_term = terms > 1 && cells.len() + 1 == first.len() && row.ends_with(')');
        if cells.len() < first.len() && !lacks_only_term {
            let message =
                format!("the row is cut off: it has {} of {} columns", cells.len(), first.len());
            return Err(fault(message));
        }
        if active.is_some_and(|column| column < cells.len() && cells.remove(column) == "0") {
            continue;
        }
        for (column, term) in cells.into_iter().skip(1).take(2).enumerate() {
            let usage = match (terms, column) {
                (1, _) if SemanticTag::split(term).1.is_none() => Use::Synonym,
                (_, 0) => Use::FullName,
                _ => Use::PreferredInUs,
            };
            descriptions.push(Description {
                concept,
                usage,
                term: term.into(),
                is_cased: false,
                is_spanish: false,
            });
        }
    }
    Ok(())
}
