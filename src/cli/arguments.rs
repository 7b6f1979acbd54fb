//! The options and subcommands.

use std::path::PathBuf;

use clap::{Args, Parser, Subcommand};
use matxinmed::{Builder, Translator};

use crate::concordance::ConcordanceOptions;
use crate::dict::DictCommand;
use crate::inspect::{Input, ParseOptions};
use crate::judge::JudgeCommand;
use crate::lm::LmCommand;
use crate::risk::RiskCommand;
use crate::server::{ServerOptions, WriterOptions};
use crate::terms::{SnomedOptions, TermOptions};
use crate::translate::TranslationOptions;
use crate::words::{AnnotateOptions, FamilyOptions, LearnOptions, NeotermOptions};

const EXAMPLES: &str = "\
Examples:
  matxinmed --domain med < report.txt
  matxinmed --dict our-terms.tsv --strict report.txt -o txostena.txt
  matxinmed letter.docx reports/*.rtf -o basque/
  matxinmed report.docx -o report.xlf
  matxinmed report.docx --memory report.xlf -o txostena.docx
  matxinmed serve --port 2737
  echo 'She has no fever.' | matxinmed --json

Exit codes: 0 done, 1 bad input or I/O, 2 bad usage, 3 warnings under --strict.
No clinician has validated the output: have it reviewed before anyone acts on it.";

/// Translates English clinical text into Basque, on this machine alone.
#[derive(Parser)]
#[command(version, after_help = EXAMPLES)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Option<Command>,
    #[command(flatten)]
    pub translation: TranslationOptions,
    #[command(flatten)]
    pub data: DataOptions,
}

#[derive(Subcommand)]
pub enum Command {
    /// Translate each line's term or concept id into dictionary form
    Term(TermOptions),
    /// Translate a SNOMED CT release into a term base, and print its coverage
    Snomed(SnomedOptions),
    /// Serve the review page, the report writer, and the routes for translations and terms
    Serve {
        #[command(flatten)]
        server: ServerOptions,
        #[command(flatten)]
        writer: WriterOptions,
    },
    /// Have people compare two systems' translations blind, and count their votes
    #[command(subcommand)]
    Judge(JudgeCommand),
    /// Print the English analysis as CoNLL-U
    Parse(ParseOptions),
    /// Decline each line's `lemma TAB case TAB number`
    Inflect(Input),
    /// Coin Basque for each line's neoclassical word, and show its split
    Neoterm(NeotermOptions),
    /// Learn rewriting rules for --learned from pairs of terms
    Learn(LearnOptions),
    /// Print the families of related words in a SNOMED CT release, one a line
    Families(FamilyOptions),
    /// Find the terms of a Basque text: line, start, end, text, lemma, concept id and English
    Annotate(AnnotateOptions),
    /// Sample the uses of a word, phrase or rule in a corpus, or rank what it uses
    Concordance(ConcordanceOptions),
    /// Check, explain and export dictionaries
    #[command(subcommand)]
    Dict(DictCommand),
    /// Run the examples in the transfer rules
    TestRules,
    /// Train, mix and score language models
    #[command(subcommand)]
    Lm(LmCommand),
    /// Fit the model of which sentences are probably wrong, or measure it
    #[command(subcommand)]
    Risk(RiskCommand),
    /// Print a completion script for a shell
    Completions { shell: clap_complete::Shell },
}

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

fn risk(text: &str) -> Result<f64, &'static str> {
    text.parse().ok().filter(|risk| (0.0..=1.0).contains(risk)).ok_or("a risk is from 0 to 1")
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
