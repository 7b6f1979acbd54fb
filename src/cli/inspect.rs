//! The subcommands that show one stage at work.

use std::fs::File;
use std::io::{self, Read, Write};
use std::path::PathBuf;

use anyhow::{Context, Result, anyhow, ensure};
use clap::Args;
use matxinmed::{Translator, tools};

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
        Ok(tools::read_lines(&mut self.open()?, &mut |lines| {
            let mut out = io::BufWriter::new(io::stdout().lock());
            for line in lines {
                number += 1;
                let answer = answer(&line).map_err(|fault| {
                    matxinmed::Error::Input(format!("{name}:{number}: {fault}"))
                })?;
                out.write_all(answer.as_bytes())?;
            }
            Ok(out.flush()?)
        })?)
    }
}

pub fn parse(translator: &Translator, options: &ParseOptions) -> Result<()> {
    if options.inputs && !options.conllu {
        return options.input.answer_lines(|line| {
            let json = serde_json::to_string(&tools::parser_inputs(translator, line));
            Ok(json.map_err(|error| error.to_string())? + "\n")
        });
    }
    if !options.conllu {
        let describe = if options.dot { tools::parse_to_dot } else { tools::parse_text };
        return options.input.answer_lines(|line| Ok(describe(translator, line)));
    }
    let mut bytes = Vec::new();
    options.input.open()?.read_to_end(&mut bytes)?;
    let text = String::from_utf8(bytes).map_err(|_| anyhow!("CoNLL-U must be in UTF-8"))?;
    if options.inputs {
        for words in tools::conllu_inputs(translator, &text)? {
            writeln!(io::stdout(), "{}", serde_json::to_string(&[words])?)?;
        }
        return Ok(());
    }
    Ok(io::stdout().write_all(tools::parse_conllu(translator, &text)?.as_bytes())?)
}

pub fn inflect(input: &Input) -> Result<()> {
    input.answer_lines(|line| match line.trim() {
        "" => Ok("\n".into()),
        _ => Ok(tools::inflect(line)? + "\n"),
    })
}

pub fn test_rules(translator: &Translator) -> Result<()> {
    let (examples, faults) = tools::test_rules(translator);
    for fault in &faults {
        writeln!(io::stdout(), "{fault}")?;
    }
    ensure!(faults.is_empty(), "{} of {examples} examples fail", faults.len());
    Ok(writeln!(io::stdout(), "all {examples} examples pass")?)
}
