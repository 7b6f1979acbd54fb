//! Checking and exporting dictionaries.

mod explain;
mod lemmas;

use std::borrow::Cow;
use std::collections::HashMap;
use std::io::Write;
use std::path::PathBuf;

use crate::english::misreading;
use crate::lexicon::pairs::{self, Pair};
use crate::lexicon::{
    Audit, Dictionary, EMBEDDED, Lexicon, Opened, Source, Table, TermBaseFormat, tsv,
};
use crate::{Error, Result, builder, files};
pub use lemmas::Lemma;

/// The name and text of each built-in file of entries.
static BUILT_IN: &[(&str, &str)] = &include!(concat!(env!("OUT_DIR"), "/dictionary_files.rs"));

/// A set of dictionary files.
#[derive(Default)]
pub struct Dictionaries {
    /// Each file's name and text, and whether it is built in.
    files: Vec<(String, Cow<'static, str>, bool)>,
    /// What was passed over or guessed in opening them.
    notes: Vec<String>,
}

impl Dictionaries {
    /// The files of `dictionaries/`.
    pub fn built_in() -> Self {
        let file = |&(name, text): &(&str, &'static str)| (name.to_owned(), text.into(), true);
        Self { files: BUILT_IN.iter().map(file).collect(), notes: Vec::new() }
    }

    /// Adds files, folders of `.tsv` files, and folders laid out like `dictionaries/`.
    pub fn with(mut self, paths: &[PathBuf]) -> Result<Self> {
        for path in paths {
            let found = match path.is_dir().then(|| builder::dictionary_files(path)).transpose()? {
                None => vec![path.clone()],
                Some(found) if found.is_empty() => files::list(path, "tsv")?,
                Some(found) => found,
            };
            if found.is_empty() {
                return Err(Error::Input(format!("{} holds no .tsv file", path.display())));
            }
            for path in found {
                let Opened { texts, notes } = Opened::new(&path)?;
                self.files.extend(texts.into_iter().map(|(name, text)| (name, text.into(), false)));
                self.notes.extend(notes);
            }
        }
        Ok(self)
    }

    /// Lets the files so far stand for the built-in ones, as `--dictionaries` does.
    pub fn into_built_in(mut self) -> Self {
        self.files.iter_mut().for_each(|file| file.2 = true);
        self
    }

    /// Their faults, and what is doubtful in them.
    pub fn audit(&self) -> Audit {
        let mut audit = self.audit_each();
        audit.remarks.extend_from_slice(&self.notes);
        audit.finish(|| Self::built_in().audit_each());
        // A file that cannot be read has its fault already.
        audit.faults.extend(self.unreached().unwrap_or_default());
        audit
    }

    /// A fault for each entry that its own English does not lead to, in its own domain.
    fn unreached(&self) -> Result<Vec<Error>> {
        let files = self.read()?;
        let (listed, own): (Vec<_>, Vec<_>) = (files.iter().map(|(_, file)| file.clone()))
            .partition(|file| file.entries.first().is_some_and(|e| e.source == Source::BuiltIn));
        let table = match listed.is_empty() {
            true => EMBEDDED,
            false => Table::compile(self.files.iter().filter(|f| f.2).map(|f| f.1.as_ref())),
        };
        let (mut lexicons, mut faults) = (HashMap::new(), Vec::new());
        for (name, file) in &files {
            // `term` finds a generated entry by its whole key.
            for (entry, &line) in file.entries.iter().zip(&file.lines) {
                if entry.provenance.is_some() {
                    continue;
                }
                let domain = entry.domain.as_deref().unwrap_or("med");
                if !lexicons.contains_key(domain) {
                    lexicons.insert(domain, Lexicon::new(table.clone(), &[domain.into()], &own)?);
                }
                if let Some(reading) = misreading(&lexicons[domain], entry) {
                    let message =
                        format!("'{}' is never reached: it reads {reading}", entry.english);
                    faults.push(Error::data(name, line, message));
                }
            }
        }
        Ok(faults)
    }

    /// Each file's name and entries. A later file goes ahead of an earlier one.
    pub(super) fn read(&self) -> Result<Vec<(&str, Dictionary)>> {
        let (built_in, own): (Vec<_>, Vec<_>) = self.files.iter().partition(|file| file.2);
        let files = own.into_iter().rev().chain(built_in);
        files
            .map(|(name, text, is_built_in)| match is_built_in {
                true => Ok((name.as_str(), tsv::read(name, text, Source::BuiltIn)?)),
                false => Ok((name.as_str(), Dictionary::read(name, text)?)),
            })
            .collect()
    }

    /// The bare terms and translations of every file, which may be in other languages.
    pub fn pairs(&self, languages: Option<[&str; 2]>) -> Result<Vec<Pair>> {
        let files = self.files.iter().map(|(name, text, _)| pairs::read(name, text, languages));
        Ok(files.collect::<Result<Vec<_>>>()?.concat())
    }

    fn audit_each(&self) -> Audit {
        let mut audit = Audit::default();
        self.files.iter().for_each(|(name, text, _)| audit.add(name, text));
        audit
    }

    /// Writes the entries as one term base: all, or those of some domains and of none.
    ///
    /// It gives the notes on what was passed over or guessed in reading them.
    pub fn export(
        &self,
        domains: &[String],
        format: TermBaseFormat,
        out: &mut dyn Write,
    ) -> Result<Vec<String>> {
        let (mut all, mut notes) = (Dictionary::default(), self.notes.clone());
        for (_, dictionary) in self.read()? {
            all.entries.extend(dictionary.entries);
            all.domains.extend(dictionary.domains);
            notes.extend(dictionary.notes);
        }
        crate::lexicon::Ranking::new(domains, &all.domains)?;
        let is_wanted = |name: &str| domains.is_empty() || domains.iter().any(|own| own == name);
        all.entries.retain(|entry| entry.domain.as_deref().is_none_or(is_wanted));
        all.write(out, format)?;
        Ok(notes)
    }
}
