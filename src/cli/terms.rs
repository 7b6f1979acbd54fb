//! Translating terms, and whole SNOMED CT releases.

use std::io::{self, Write};
use std::path::PathBuf;

use anyhow::{Context, Result};
use clap::Args;
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

use super::data::{DataOptions, build};
use super::inspect::Input;
use super::output;
use crate::console::report;
use crate::dictionaries::Dictionaries;
use crate::files::write_whole;
use crate::lexicon::TermBaseFormat;
use crate::lexicon::cell_guard::guarded;
use crate::terminology::{Icd10, Sources, Spanish};
use crate::translator::terms::{has_spanish, trace_term, write_term_base};
use crate::{Builder, Term, Translator};

#[derive(Args)]
pub struct TermOptions {
    #[command(flatten)]
    input: Input,
    /// Print one JSON object a term, with its candidates, warnings and concept
    #[arg(long)]
    json: bool,
    /// Show each stage's tree and the rules that fired on standard error
    #[arg(long)]
    trace: bool,
}

#[derive(Args)]
pub struct SnomedOptions {
    /// An RF2 folder or zip, or a Global Patient Set table; an extension may follow its base
    #[arg(value_name = "PATH", required = true)]
    releases: Vec<PathBuf>,
    /// The term base to write: a .tsv or .tbx file
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
    /// tsv or tbx [default: by the output's extension]
    #[arg(short, long, value_parser = output::format)]
    format: Option<TermBaseFormat>,
    /// A table of ICD-10 codes and Basque labels, which become further candidates
    #[arg(long, value_name = "FILE")]
    icd10: Option<PathBuf>,
    /// A Spanish to Basque glossary or TBX for the Spanish descriptions; repeatable, best first
    #[arg(long, value_name = "FILE")]
    dict_es: Vec<PathBuf>,
}

pub fn term(translator: &Translator, options: &TermOptions) -> Result<()> {
    options.input.answer_lines(|line| {
        let mut trace = String::new();
        let term = match options.trace {
            true => trace_term(translator, line, &mut trace),
            false => translator.term(line),
        };
        let _ = io::stderr().write_all(trace.as_bytes());
        match options.json {
            true => Ok(serde_json::to_string(&term).map_err(|error| error.to_string())? + "\n"),
            false => Ok(row(line, &term)),
        }
    })
}

/// `term TAB candidates TAB origin`, where the origin is the best candidate's step and pattern.
fn row(line: &str, term: &Term) -> String {
    let candidates: Vec<_> = term.candidates.iter().map(|candidate| &*candidate.text).collect();
    let origin = match term.candidates.first() {
        Some(best) if best.pattern.is_empty() => best.origin.to_string(),
        Some(best) => format!("{}:{}", best.origin, best.pattern.join(",")),
        None if term.source.is_empty() => return "\n".into(),
        None => "unknown".into(),
    };
    let (english, basque) = (line.trim().replace('\t', " "), candidates.join("|"));
    format!("{}\t{}\t{origin}\n", guarded(&english), guarded(&basque))
}

pub fn snomed(data: &DataOptions, options: &SnomedOptions) -> Result<()> {
    let SnomedOptions { output, icd10, dict_es, .. } = options;
    let format = options.format.or_else(|| TermBaseFormat::of(output));
    let format = format.with_context(|| {
        format!("{}: name the output .tsv or .tbx, or give --format", output.display())
    })?;
    let releases = [&data.snomed[..], &options.releases].concat();
    output::refuse_overwrite(
        output,
        releases.iter().chain(&data.dict).chain(icd10).chain(dict_es).chain(&data.learned),
    )?;
    let icd10 = icd10.as_deref().map(|table| Icd10::open(table, &releases)).transpose()?;
    output::mention_other_format(output, format);
    let spanish = Spanish::new(Dictionaries::default().with(dict_es)?.pairs(Some(["es", "eu"]))?);
    let sources = Sources { spanish, icd10: icd10.unwrap_or_default() };
    let translator = build(options.releases.iter().fold(data.builder(), Builder::snomed))?;
    if !dict_es.is_empty() && !has_spanish(&translator) {
        report("the release has no Spanish description, so --dict-es adds nothing");
    }
    let style = ProgressStyle::with_template("{wide_bar} {pos}/{len} concepts, {eta} left")?;
    let bar = ProgressBar::no_length().with_style(style).with_finish(ProgressFinish::AndClear);
    let mut progress = move |done: usize, all: usize| {
        bar.set_length(all as u64);
        bar.set_position(done as u64);
    };
    let coverage = write_whole(output, move |out| {
        write_term_base(&translator, &sources, format, out, &mut progress)
    })?;
    Ok(writeln!(io::stdout(), "{coverage}")?)
}
