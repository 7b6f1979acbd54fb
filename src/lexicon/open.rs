//! Opens a file that holds dictionaries: one if it is text, and one a sheet if it is a workbook.

use std::path::Path;

use super::{Dictionary, glossary, workbook};
use crate::document::{decode, is_guessed};
use crate::error::{Error, Result};

/// The dictionaries of a file, as text.
pub struct Opened {
    /// The name that messages give each, and its text.
    pub texts: Vec<(String, String)>,
    /// What was passed over or guessed in opening it.
    pub notes: Vec<String>,
}

impl Opened {
    pub fn new(path: &Path) -> Result<Self> {
        let bytes = std::fs::read(path).map_err(|cause| Error::file(path, cause))?;
        Self::of_bytes(path.display().to_string(), &bytes)
    }

    pub fn of_bytes(file: String, bytes: &[u8]) -> Result<Self> {
        let named = |error| Error::Input(format!("{file}: {error}"));
        if !bytes.starts_with(b"PK\x03\x04") {
            let note = format!(
                "{file}: its code page was guessed; save it as UTF-8 to be sure of its accents"
            );
            let texts = vec![(file.clone(), decode(bytes).map_err(named)?)];
            return Ok(Self { texts, notes: Vec::from_iter(is_guessed(bytes).then_some(note)) });
        }
        let sheets = workbook::sheets(bytes).map_err(named)?.into_iter();
        let sheets: Vec<_> = sheets.map(|(name, text)| (format!("{file}[{name}]"), text)).collect();
        // A sheet of instructions has no header. If no sheet has one, the first is the glossary.
        let is_glossary = |(name, text): &(String, String)| {
            glossary::has_header(text) && Dictionary::read(name, text).is_ok()
        };
        let (mut texts, mut others): (Vec<_>, Vec<_>) = sheets.into_iter().partition(is_glossary);
        if texts.is_empty() && !others.is_empty() {
            let first = others.iter().position(|(name, text)| Dictionary::read(name, text).is_ok());
            texts.push(others.remove(first.unwrap_or(0)));
        }
        let note = |(name, _): (String, _)| {
            format!("{name}: passed over, since no header names its English and its Basque")
        };
        Ok(Self { texts, notes: others.into_iter().map(note).collect() })
    }

    /// Reads the dictionaries. The first has the notes on the file.
    pub fn read(self) -> Result<Vec<Dictionary>> {
        let read = self.texts.iter().map(|(name, text)| Dictionary::read(name, text));
        let mut dictionaries = read.collect::<Result<Vec<_>>>()?;
        dictionaries
            .iter_mut()
            .take(1)
            .for_each(|first| first.notes.extend_from_slice(&self.notes));
        Ok(dictionaries)
    }
}
