//! The options that say which data a command works with.

use std::path::PathBuf;

use clap::Args;

use crate::console::report;
use crate::{Builder, Translator};

/// What every command that translates is told.
#[derive(Args)]
#[command(next_help_heading = "Language data")]
pub struct DataOptions {
    /// Domains, best first; `general` uses none [default: med]
    #[arg(long, global = true, value_delimiter = ',', value_name = "A,B")]
    pub domain: Vec<String>,
    /// More entries: our TSV, a glossary (CSV, TSV, .xlsx or .ods), TBX or Matxin XML; repeatable
    #[arg(long, global = true, value_name = "FILE")]
    pub dict: Vec<PathBuf>,
    /// Reuse the sentences of a TMX file, or the reviewed ones of an XLIFF file; repeatable
    #[arg(long, global = true, value_name = "FILE")]
    pub memory: Vec<PathBuf>,
    /// Recognise the terms of an RF2 folder or zip, or a Global Patient Set table; repeatable
    #[arg(long, global = true, value_name = "PATH")]
    pub snomed: Vec<PathBuf>,
    /// Add the rewriting rules that `learn` wrote to NeoTerm
    #[arg(long, global = true, value_name = "FILE")]
    pub learned: Option<PathBuf>,
    /// Use this folder of dictionaries in place of the built-in ones
    #[arg(long, global = true, value_name = "DIR")]
    pub dictionaries: Option<PathBuf>,
    /// Use this folder of transfer rules in place of the built-in ones
    #[arg(long, global = true, value_name = "DIR")]
    rules: Option<PathBuf>,
    /// Use this ARPA or KenLM binary language model
    #[arg(long, global = true, value_name = "FILE")]
    pub lm: Option<PathBuf>,
    /// Use no language model: the first synonym always wins
    #[arg(long, global = true, conflicts_with = "lm")]
    no_lm: bool,
    /// Leave the separators of numbers as typed
    #[arg(long, global = true)]
    keep_numbers: bool,
    /// Put * before words left in English
    #[arg(short = 'u', long, global = true)]
    mark_unknown: bool,
    /// Give a warning to any sentence whose risk, from 0 to 1, is above this
    #[arg(long, global = true, value_name = "X", value_parser = risk)]
    max_risk: Option<f64>,
    /// Use these weights, from `risk fit`, in place of the built-in ones
    #[arg(long, global = true, value_name = "FILE")]
    risk_model: Option<PathBuf>,
    /// How many threads to use; the output is the same for any number [default: one a core]
    #[arg(long, global = true, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    pub threads: Option<u16>,
}

impl DataOptions {
    pub fn builder(&self) -> Builder {
        let mut builder =
            Translator::builder().keep_numbers(self.keep_numbers).mark_unknown(self.mark_unknown);
        builder = self.domain.iter().map(|name| name.trim()).fold(builder, Builder::domain);
        builder = self.dict.iter().fold(builder, Builder::dictionary);
        builder = self.memory.iter().fold(builder, Builder::memory);
        builder = self.snomed.iter().fold(builder, Builder::snomed);
        builder = self.dictionaries.iter().fold(builder, Builder::dictionary_folder);
        builder = self.learned.iter().fold(builder, Builder::learned);
        builder = self.rules.iter().fold(builder, Builder::rules);
        builder = self.lm.iter().fold(builder, Builder::language_model);
        builder = self.risk_model.iter().fold(builder, Builder::risk_model);
        builder = self.max_risk.into_iter().fold(builder, Builder::max_risk);
        if self.no_lm { builder.no_language_model() } else { builder }
    }
}

fn risk(text: &str) -> Result<f64, &'static str> {
    text.parse().ok().filter(|risk| (0.0..=1.0).contains(risk)).ok_or("a risk is from 0 to 1")
}

/// Makes the translator, and tells of what was passed over in its dictionaries.
pub fn build(builder: Builder) -> anyhow::Result<Translator> {
    let translator = builder.build()?;
    translator.notes().iter().for_each(report);
    Ok(translator)
}
