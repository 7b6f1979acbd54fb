//! The options and subcommands.

use clap::{Parser, Subcommand};

use super::concordance::ConcordanceOptions;
use super::data::DataOptions;
use super::dict::DictCommand;
use super::inspect::{Input, ParseOptions};
use super::judge::JudgeCommand;
use super::lm::LmCommand;
use super::risk::RiskCommand;
use super::terms::{SnomedOptions, TermOptions};
use super::translate::TranslationOptions;
use super::words::{AnnotateOptions, FamilyOptions, LearnOptions, NeotermOptions};
use crate::server::{ServerOptions, WriterOptions};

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
