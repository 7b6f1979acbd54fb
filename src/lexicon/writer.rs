//! Writes a term base, a concept at a time.

use std::io::{self, Write};
use std::path::Path;

use compact_str::CompactString;
use rustc_hash::FxHashMap;

use super::dictionary::Dictionary;
use super::domains::Declaration;
use super::{Entry, tbx, tsv};

/// The formats that a term base is written in.
#[derive(Clone, Copy, Debug, Default, PartialEq, strum::EnumString)]
#[strum(ascii_case_insensitive)]
pub enum TermBaseFormat {
    #[default]
    /// Our own format.
    Tsv,
    /// TBX 2.
    Tbx,
}

impl TermBaseFormat {
    /// The format that a file's extension asks for.
    pub fn of(path: &Path) -> Option<Self> {
        path.extension()?.to_str()?.parse().ok()
    }
}

/// A term base that is being written. Entries with no domain must come first.
pub struct Writer<'a> {
    out: &'a mut dyn Write,
    format: TermBaseFormat,
    domains: &'a [Declaration],
    domain: Option<CompactString>,
    concepts: usize,
}

impl<'a> Writer<'a> {
    pub fn start(
        out: &'a mut dyn Write,
        format: TermBaseFormat,
        domains: &'a [Declaration],
    ) -> io::Result<Self> {
        match format {
            TermBaseFormat::Tbx => out.write_all(tbx::HEADER.as_bytes())?,
            TermBaseFormat::Tsv => {
                writeln!(out, "# Written by matxinmed. No clinician has validated these terms.")?;
                writeln!(out, "# english\tbasque\tpart of speech\tfeatures")?;
                writeln!(out, "@format {}", tsv::FORMAT)?;
            }
        }
        Ok(Self { out, format, domains, domain: None, concepts: 0 })
    }

    /// Writes the entries of one concept. Only TBX has a place for its Spanish terms.
    pub fn concept(&mut self, entries: &[Entry], spanish: &[Box<str>]) -> io::Result<()> {
        self.concepts += 1;
        if self.format == TermBaseFormat::Tbx {
            return tbx::write_concept(self.out, entries, spanish, self.concepts, self.domains);
        }
        for entry in entries {
            if let Some(name) = entry.domain.as_ref().filter(|_| entry.domain != self.domain) {
                let own = self.domains.iter().filter(|(own, _)| own == name);
                match own.filter_map(|(_, parent)| parent.as_ref()).next() {
                    Some(parent) => writeln!(self.out, "@domain {name} {parent}")?,
                    None => writeln!(self.out, "@domain {name}")?,
                }
                self.domain = Some(name.clone());
            }
            writeln!(self.out, "{}", tsv::write_entry(entry))?;
        }
        Ok(())
    }

    pub fn finish(self) -> io::Result<()> {
        if self.format == TermBaseFormat::Tbx {
            self.out.write_all(tbx::FOOTER.as_bytes())?;
        }
        self.out.flush()
    }
}

impl Dictionary {
    /// Writes every entry. In TBX, those with the same concept id share a `termEntry`.
    pub fn write(mut self, out: &mut dyn Write, format: TermBaseFormat) -> io::Result<()> {
        self.entries.sort_by_key(|entry| entry.domain.is_some());
        let mut concepts: Vec<Vec<Entry>> = Vec::new();
        let mut places = FxHashMap::default();
        for entry in self.entries {
            let id = entry.id.filter(|_| format == TermBaseFormat::Tbx);
            let place = id.map_or(concepts.len(), |id| *places.entry(id).or_insert(concepts.len()));
            match concepts.get_mut(place) {
                Some(concept) => concept.push(entry),
                None => concepts.push(vec![entry]),
            }
        }
        let mut writer = Writer::start(out, format, &self.domains)?;
        concepts.iter().try_for_each(|entries| writer.concept(entries, &[]))?;
        writer.finish()
    }
}
