//! Opens a file that holds dictionaries: one if it is text, and one a sheet if it is a workbook.

use std::path::Path;

use super::dictionary::Dictionary;
use super::{Source, glossary, matxin, remarks, tbx, tsv, workbook, xml};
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

impl Dictionary {
    /// Reads a user's dictionary in whichever format it has.
    pub fn read(file: &str, text: &str) -> Result<Self> {
        let mut dictionary = Self::parse(file, text)?;
        dictionary.notes.extend(remarks::summary(file, &dictionary.remarks));
        Ok(dictionary)
    }

    /// Whether the text is in our own format, and is no glossary that looks like it.
    pub(super) fn is_ours(text: &str) -> bool {
        let is_declared = || text.lines().take(200).any(|line| line.starts_with('@'));
        // "source TAB target TAB noun" is an entry, though it reads like a header.
        let first = text.lines().find(|line| !line.trim().is_empty() && !line.starts_with('#'));
        let is_entry = first.is_some_and(|line| tsv::read_entry(line, Source::User).is_ok());
        tsv::is_ours(text) && (is_entry || is_declared() || !glossary::has_header(text))
    }

    fn parse(file: &str, text: &str) -> Result<Self> {
        if Self::is_ours(text) {
            return tsv::read(file, text, Source::User);
        } else if !text.trim_start().starts_with('<') {
            return glossary::read(file, text);
        }
        match xml::root(text).as_deref() {
            Some("martif" | "tbx" | "TBX") => tbx::read(file, text),
            Some("dictionary" | "section") | None => matxin::read(file, text),
            Some(name) => {
                let message = format!("<{name}> opens neither TBX nor a Matxin dictionary");
                Err(Error::data(file, 1, message))
            }
        }
    }
}
