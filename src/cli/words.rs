//! The commands that work on words: coining, learning, families, and finding terms in Basque.

use std::io::{self, BufWriter, Write};
use std::path::PathBuf;

use anyhow::{Context, Result, ensure};
use clap::Args;

use super::data::DataOptions;
use super::inspect::Input;
use super::{answers, output};
use crate::Translator;
use crate::builder::open_learned;
use crate::console::report;
use crate::dictionaries::Dictionaries;
use crate::files::write_whole;
use crate::neoterm::{Coiner, Learned};
use crate::terminology::Annotation;
use crate::translator::terms;

#[derive(Args)]
pub struct NeotermOptions {
    #[command(flatten)]
    input: Input,
    /// Use the rules of --learned alone, in whichever languages they were learned
    #[arg(long)]
    no_affixes: bool,
}

#[derive(Args)]
pub struct LearnOptions {
    /// Term bases that --dict reads, or folders of them, in any two languages
    #[arg(value_name = "PAIRS", required = true)]
    pairs: Vec<PathBuf>,
    /// The file of rules to write [default: standard output]
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// The source language's code or heading [default: English, or else the file's first]
    #[arg(long, value_name = "LANGUAGE", requires = "to")]
    from: Option<String>,
    /// The target language's code or heading [default: Basque, or else the file's second]
    #[arg(long, value_name = "LANGUAGE", requires = "from")]
    to: Option<String>,
}

#[derive(Args)]
pub struct FamilyOptions {
    /// An RF2 folder or zip, or a table of concept ids and terms
    #[arg(value_name = "PATH", required = true)]
    releases: Vec<PathBuf>,
    /// Print the endings that alternate, and on how many stems
    #[arg(long)]
    endings: bool,
}

#[derive(Args)]
pub struct AnnotateOptions {
    #[command(flatten)]
    input: Input,
    /// Print one JSON object a line, with its text and its terms
    #[arg(long)]
    json: bool,
}

pub fn neoterm(data: &DataOptions, options: &NeotermOptions) -> Result<()> {
    let learned = data.learned.as_deref().map(open_learned).transpose()?;
    if options.no_affixes {
        let learned = learned.context("--no-affixes needs the rules of --learned FILE")?;
        return options.input.answer_lines(|word| Ok(answers::rewrite(&learned, word) + "\n"));
    }
    let coiner = Coiner::new(learned);
    options.input.answer_lines(|word| Ok(answers::neoterm(&coiner, word) + "\n"))
}

pub fn learn(options: &LearnOptions) -> Result<()> {
    let languages = options.from.as_deref().zip(options.to.as_deref()).map(|(a, b)| [a, b]);
    let terms = Dictionaries::default().with(&options.pairs)?.pairs(languages)?;
    let (learned, pairs) = Learned::train(&terms);
    let all = terms.len();
    ensure!(pairs > 0, "none of the {all} terms is one word with a translation that looks like it");
    match &options.output {
        Some(path) => {
            output::refuse_overwrite(path, &options.pairs)?;
            write_whole(path, |out| Ok(learned.write(out)?))?
        }
        None => learned.write(&mut io::stdout().lock())?,
    }
    report(format_args!("learned from {pairs} pairs of like words, among {all} terms"));
    Ok(())
}

pub fn families(options: &FamilyOptions) -> Result<()> {
    let families = terms::families(&options.releases)?;
    let mut out = BufWriter::new(io::stdout().lock());
    if options.endings {
        for ([first, second], support) in families.rules() {
            writeln!(out, "-{first}\t-{second}\t{support}")?;
        }
    } else {
        families.list().iter().try_for_each(|words| writeln!(out, "{}", words.join(" ")))?;
    }
    Ok(out.flush()?)
}

pub fn annotate(translator: &Translator, options: &AnnotateOptions) -> Result<()> {
    let (index, number) = (terms::term_index(translator), std::cell::Cell::new(0_u64));
    options.input.answer_lines(|line| {
        number.set(number.get() + 1);
        let terms = index.annotate(line);
        if options.json {
            return Ok(format!("{}\n", serde_json::json!({ "text": line, "terms": terms })));
        }
        let row = |Annotation { range, text, meaning, .. }: &Annotation| {
            let (id, lemma) = (meaning.id.as_deref().unwrap_or_default(), &meaning.lemma);
            let place = format!("{}\t{}\t{}", number.get(), range.start, range.end);
            format!("{place}\t{text}\t{lemma}\t{id}\t{}\n", meaning.english)
        };
        Ok(terms.iter().map(row).collect())
    })
}
