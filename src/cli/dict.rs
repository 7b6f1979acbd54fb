//! Checking, explaining and exporting dictionaries.

use std::collections::HashSet;
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use anyhow::{Result, anyhow, bail};
use clap::Subcommand;

use super::data::DataOptions;
use super::output::{mention_other_format, refuse_overwrite};
use super::xuxen;
use crate::console::report;
use crate::dictionaries::Dictionaries;
use crate::files::write_whole;
use crate::lexicon::TermBaseFormat;
use crate::speller::open_speller;

#[derive(Subcommand)]
pub enum DictCommand {
    /// Find duplicates, bad features, malformed ids and entries that can never match
    Check {
        /// Files or folders [default: those of --dict, or else the built-in entries]
        #[arg(value_name = "FILE|DIR")]
        paths: Vec<PathBuf>,
        /// List the Basque words that this Hunspell dictionary rejects, such as /usr/share/hunspell/eu
        #[arg(long, value_name = "PATH")]
        hunspell: Option<PathBuf>,
    },
    /// List a word's entries with file and line, in the order in which they are tried
    Explain {
        /// A word, a term, or the $name of a class
        word: String,
    },
    /// Write dictionaries as one TSV or TBX term base, or as a Hunspell dictionary
    Export {
        /// Files or folders [default: the built-in entries, and those of --dict]
        #[arg(value_name = "FILE|DIR")]
        paths: Vec<PathBuf>,
        /// The file to write [default: standard output]
        #[arg(short, long, value_name = "FILE")]
        output: Option<PathBuf>,
        /// tsv, tbx or hunspell [default: by the output's extension, or else tsv]
        #[arg(short, long, value_parser = export_format)]
        format: Option<ExportFormat>,
        /// The Hunspell dictionary whose gaps are to be filled, such as /usr/share/hunspell/eu
        #[arg(long, value_name = "PATH", required_if_eq("format", "hunspell"))]
        hunspell: Option<PathBuf>,
    },
}

#[derive(Clone, Copy)]
pub enum ExportFormat {
    TermBase(TermBaseFormat),
    Hunspell,
}

fn export_format(name: &str) -> Result<ExportFormat, &'static str> {
    match name {
        "hunspell" | "dic" => Ok(ExportFormat::Hunspell),
        _ => name
            .parse()
            .map(ExportFormat::TermBase)
            .map_err(|_| "the formats are tsv, tbx and hunspell"),
    }
}

impl DictCommand {
    pub fn run(self, data: &DataOptions) -> Result<()> {
        let standard = || match &data.dictionaries {
            Some(folder) => Dictionaries::default().with(std::slice::from_ref(folder)),
            None => Ok(Dictionaries::built_in()),
        };
        match self {
            Self::Check { paths, hunspell } => {
                let paths = [&paths[..], &data.dict].concat();
                let base = if paths.is_empty() { standard()? } else { Dictionaries::default() };
                check(&base.with(&paths)?, hunspell.as_deref())
            }
            Self::Explain { word } => {
                let domains =
                    if data.domain.is_empty() { &["med".into()][..] } else { &data.domain };
                let text = standard()?.into_built_in().with(&data.dict)?.explain(&word, domains)?;
                Ok(io::stdout().write_all(text.as_bytes())?)
            }
            Self::Export { paths, output, format, hunspell } => {
                let base = if paths.is_empty() { standard()? } else { Dictionaries::default() };
                let paths = [&paths[..], &data.dict].concat();
                let dictionaries = base.with(&paths)?;
                let named = || export_format(output.as_deref()?.extension()?.to_str()?).ok();
                let format = match (format.or_else(named), hunspell) {
                    (None | Some(ExportFormat::Hunspell), Some(base)) => {
                        let lemmas = dictionaries.lemmas(&data.domain)?;
                        return xuxen::export(&lemmas, &base, output.as_deref(), &paths);
                    }
                    (Some(ExportFormat::TermBase(format)), None) => Some(format),
                    (None, None) => None,
                    _ => bail!("the hunspell format and --hunspell PATH go together"),
                };
                let export = |out: &mut dyn Write| {
                    let notes = dictionaries.export(&data.domain, format.unwrap_or_default(), out);
                    notes.map(|notes| notes.iter().for_each(report))
                };
                let Some(path) = &output else {
                    return Ok(export(&mut BufWriter::new(io::stdout().lock()))?);
                };
                refuse_overwrite(path, &paths)?;
                mention_other_format(path, format.unwrap_or_default());
                Ok(write_whole(path, export)?)
            }
        }
    }
}

fn check(dictionaries: &Dictionaries, hunspell: Option<&Path>) -> Result<()> {
    let speller = hunspell.map(open_speller).transpose()?;
    let audit = dictionaries.audit();
    let mut out = BufWriter::new(io::stdout().lock());
    audit.faults.iter().try_for_each(|fault| writeln!(out, "{fault}"))?;
    audit.remarks.iter().try_for_each(|remark| writeln!(out, "{remark}"))?;
    if let Some(speller) = speller {
        // Hunspell has some stems only with an ending.
        let accepts = |word: &str| speller.check(word) || speller.check(&format!("{word}a"));
        let (mut seen, mut rejected) = (HashSet::new(), 0);
        for (place, word) in &audit.words {
            if seen.insert(word) && !accepts(word) {
                rejected += 1;
                writeln!(out, "{place}: Hunspell rejects '{word}'")?;
            }
        }
        writeln!(out, "Hunspell rejects {rejected} of {} Basque words", seen.len())?;
    }
    writeln!(out, "entries: {}, faults: {}", audit.entries, audit.faults.len())?;
    out.flush()?;
    match audit.faults.first() {
        Some(first) => Err(anyhow!("the check failed, first at {first}")),
        None => Ok(()),
    }
}
