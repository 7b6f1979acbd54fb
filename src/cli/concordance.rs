//! Showing and ranking what a corpus uses.

use std::io::{self, BufWriter, Write};
use std::path::PathBuf;

use anyhow::Result;
use clap::Args;

use crate::Translator;
use crate::concordance::{Corpus, Ranked};
use crate::lexicon::cell_guard::guarded;

#[derive(Args)]
#[command(override_usage = "matxinmed concordance [OPTIONS] <PATTERN> <FILE>...\n       \
                            matxinmed concordance [OPTIONS] --top <WHAT> <FILE>...")]
pub struct ConcordanceOptions {
    /// A word or phrase, which matches any inflection, or rule:NAME
    #[arg(value_name = "PATTERN", required_unless_present = "top")]
    first: Option<PathBuf>,
    /// Plain text, gzipped or not
    #[arg(value_name = "FILE", required_unless_present = "top")]
    files: Vec<PathBuf>,
    /// Rank words, phrases, frames or unknown; it takes no pattern
    #[arg(long, value_name = "WHAT", value_parser = ranked, requires = "first")]
    top: Option<Ranked>,
    /// How many to print [default: 20 uses, or the top 100]
    #[arg(short = 'n', long, value_name = "N")]
    count: Option<usize>,
    /// Another seed gives another sample
    #[arg(long, value_name = "N", default_value_t = 1, conflicts_with = "top")]
    seed: u64,
}

fn ranked(name: &str) -> Result<Ranked, &'static str> {
    name.parse().map_err(|_| "the rankings are words, phrases, frames and unknown")
}

pub fn run(translator: &Translator, options: ConcordanceOptions) -> Result<()> {
    let ConcordanceOptions { first, files, top, count, seed } = options;
    let mut out = BufWriter::new(io::stdout().lock());
    if let Some(ranked) = top {
        let files: Vec<_> = first.into_iter().chain(files).collect();
        let ranking = Corpus::read(translator, &files)?.rank(ranked);
        for (item, uses) in ranking.iter().take(count.unwrap_or(100)) {
            writeln!(out, "{uses}\t{}", guarded(item))?;
        }
    } else {
        let (corpus, pattern) = (Corpus::read(translator, &files)?, first.unwrap_or_default());
        let sample = corpus.sample(&pattern.to_string_lossy(), count.unwrap_or(20), seed)?;
        for found in &sample.uses {
            writeln!(out, "{}\n  {}", found.english, found.basque)?;
        }
        let (shown, found, searched) = (sample.uses.len(), sample.found, sample.searched);
        let all = sample.sentences;
        writeln!(out, "shown: {shown}, found: {found}, searched: {searched} of {all} sentences")?;
    }
    Ok(out.flush()?)
}
