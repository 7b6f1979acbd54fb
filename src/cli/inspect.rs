//! The subcommands that show one stage at work.

use std::fs::File;
use std::io::{self, Read, Write};
use std::path::PathBuf;

use anyhow::{Context, Result, anyhow, ensure};
use clap::Args;

use super::analysis::{conllu_inputs, parse_conllu, parse_text, parse_to_dot, parser_inputs};
use super::answers;
use crate::Translator;
use crate::console::report;
use crate::document::LineReader;
use crate::translator::examples;

/// Where a subcommand's lines come from.
#[derive(Args)]
pub struct Input {
    /// The file to read [default: standard input]
    file: Option<PathBuf>,
}

#[derive(Args)]
pub struct ParseOptions {
    #[command(flatten)]
    input: Input,
    /// Read CoNLL-U, and keep its tokens
    #[arg(long)]
    conllu: bool,
    /// Print each chunk tree for Graphviz
    #[arg(long, conflicts_with = "conllu")]
    dot: bool,
    /// Print what the network is shown, as JSON for its trainer. Each line is one sentence
    #[arg(long, hide = true, conflicts_with = "dot")]
    inputs: bool,
}

impl Input {
    fn open(&self) -> Result<Box<dyn Read>> {
        Ok(match &self.file {
            Some(path) => Box::new(File::open(path).with_context(|| path.display().to_string())?),
            None => Box::new(io::stdin().lock()),
        })
    }

    /// Prints the answer to each line as soon as the line has come. A fault names its line.
    pub fn answer_lines(&self, answer: impl Fn(&str) -> Result<String, String>) -> Result<()> {
        let name =
            self.file.as_ref().map_or("standard input".into(), |path| path.display().to_string());
        let mut number = 0;
        Ok(read_lines(&mut self.open()?, &mut |lines| {
            let mut out = io::BufWriter::new(io::stdout().lock());
            for line in lines {
                number += 1;
                let answer = answer(&line)
                    .map_err(|fault| crate::Error::Input(format!("{name}:{number}: {fault}")))?;
                out.write_all(answer.as_bytes())?;
            }
            Ok(out.flush()?)
        })?)
    }
}

pub fn parse(translator: &Translator, options: &ParseOptions) -> Result<()> {
    if options.inputs && !options.conllu {
        return options.input.answer_lines(|line| {
            let json = serde_json::to_string(&parser_inputs(translator, line));
            Ok(json.map_err(|error| error.to_string())? + "\n")
        });
    }
    if !options.conllu {
        let describe = if options.dot { parse_to_dot } else { parse_text };
        return options.input.answer_lines(|line| Ok(describe(translator, line)));
    }
    let mut bytes = Vec::new();
    options.input.open()?.read_to_end(&mut bytes)?;
    let text = String::from_utf8(bytes).map_err(|_| anyhow!("CoNLL-U must be in UTF-8"))?;
    if options.inputs {
        for words in conllu_inputs(translator, &text)? {
            writeln!(io::stdout(), "{}", serde_json::to_string(&[words])?)?;
        }
        return Ok(());
    }
    Ok(io::stdout().write_all(parse_conllu(translator, &text)?.as_bytes())?)
}

pub fn inflect(input: &Input) -> Result<()> {
    input.answer_lines(|line| match line.trim() {
        "" => Ok("\n".into()),
        _ => Ok(answers::inflect(line)? + "\n"),
    })
}

pub fn test_rules(translator: &Translator) -> Result<()> {
    translator.pipeline.rules.remarks.iter().for_each(report);
    let (examples, faults) = examples::test_rules(translator);
    for fault in &faults {
        writeln!(io::stdout(), "{fault}")?;
    }
    ensure!(faults.is_empty(), "{} of {examples} examples fail", faults.len());
    Ok(writeln!(io::stdout(), "all {examples} examples pass")?)
}

/// Calls `each` with every batch of decoded lines, as soon as it has come.
fn read_lines(
    input: &mut dyn io::Read,
    each: &mut dyn FnMut(Vec<String>) -> crate::Result<()>,
) -> crate::Result<()> {
    let mut reader = LineReader::new(input, None);
    while let Some(lines) = reader.read_available()? {
        each(lines.into_iter().map(|line| line.text).collect())?;
    }
    Ok(())
}
