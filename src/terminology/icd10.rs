//! Basque labels for concepts, through the release's map to ICD-10.

use std::path::{Path, PathBuf};

use compact_str::CompactString;
use rustc_hash::FxHashMap;

use super::release::read_icd10_map;
use crate::error::{Error, Result};
use crate::files;
use crate::lexicon::spreadsheet_rows;

/// A table of labels, and the code of each concept.
#[derive(Default)]
pub struct Icd10 {
    labels: FxHashMap<String, String>,
    codes: FxHashMap<u64, CompactString>,
}

/// `I500` for `i50.0`; `None` if the text is no code.
fn plain_code(text: &str) -> Option<String> {
    let code: String = text.chars().filter(|c| !".*†+-".contains(*c)).collect();
    let is_code = matches!(code.as_bytes(), [letter, digit, _, ..]
        if letter.is_ascii_alphabetic() && digit.is_ascii_digit());
    (is_code && !code.contains(' ')).then(|| code.to_ascii_uppercase())
}

impl Icd10 {
    /// Reads a table whose rows open with a code and end with its label, and the releases' map.
    pub fn open(table: &Path, releases: &[PathBuf]) -> Result<Self> {
        let (file, text) = (table.display().to_string(), files::read_text(table)?);
        let fault = |line| Error::data(&file, line, "expected an ICD-10 code and its Basque label");
        let mut labels = FxHashMap::default();
        for row in spreadsheet_rows(&text) {
            let mut cells = row.cells.into_iter().filter(|cell| !cell.is_empty());
            match (cells.next().as_deref().and_then(plain_code), cells.next_back()) {
                (Some(code), Some(label)) => drop(labels.insert(code, label.replace('|', "/"))),
                // A title or a header.
                (None, _) if labels.is_empty() => {}
                _ => return Err(fault(row.line)),
            }
        }
        if labels.is_empty() {
            return Err(fault(1));
        }
        Ok(Self { labels, codes: read_icd10_map(releases)? })
    }

    /// The label of the code that the concept maps to.
    pub fn label(&self, concept: u64) -> Option<&str> {
        self.labels.get(&plain_code(self.codes.get(&concept)?)?).map(String::as_str)
    }
}
