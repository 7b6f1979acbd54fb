//! The command line: a thin shell over the library's `Translator`.

mod analysis;
mod answers;
mod arguments;
mod concordance;
mod data;
mod dict;
mod inspect;
mod judge;
mod lm;
mod output;
mod risk;
mod tally;
mod terms;
mod translate;
mod words;
mod xuxen;

use std::io::{self, Write};
use std::process::ExitCode;

use anyhow::Result;
use clap::{CommandFactory, Parser};

use crate::console::{is_closed_pipe, report};
use crate::server;
use arguments::{Arguments, Command};
use data::build;

/// Does what the arguments of the process say.
pub fn main() -> ExitCode {
    match run(Arguments::parse()) {
        Ok(code) => code,
        Err(error) if is_closed_pipe(&error) => ExitCode::SUCCESS,
        Err(error) => {
            report(format_args!("{error:#}"));
            ExitCode::FAILURE
        }
    }
}

fn run(arguments: Arguments) -> Result<ExitCode> {
    let Arguments { command, data, translation } = arguments;
    if let Some(threads) = data.threads {
        rayon::ThreadPoolBuilder::new().num_threads(threads.into()).build_global()?;
    }
    if let Some(folder) = &data.dictionaries {
        crate::tables::replace(folder)?.iter().for_each(report);
    }
    match command {
        None => {
            let translator = build(data.builder().mark_uncertain(translation.mark_uncertain))?;
            return translate::run(&translator, &translation, &data.memory);
        }
        Some(Command::Term(options)) => terms::term(&build(data.builder())?, &options)?,
        Some(Command::Snomed(options)) => terms::snomed(&data, &options)?,
        Some(Command::Parse(options)) => {
            inspect::parse(&data.builder().no_language_model().build()?, &options)?
        }
        Some(Command::Inflect(input)) => inspect::inflect(&input)?,
        Some(Command::Neoterm(options)) => words::neoterm(&data, &options)?,
        Some(Command::Learn(options)) => words::learn(&options)?,
        Some(Command::Families(options)) => words::families(&options)?,
        Some(Command::Annotate(options)) => words::annotate(&build(data.builder())?, &options)?,
        Some(Command::TestRules) => {
            inspect::test_rules(&data.builder().no_language_model().build()?)?
        }
        Some(Command::Concordance(options)) => concordance::run(&build(data.builder())?, options)?,
        Some(Command::Dict(command)) => command.run(&data)?,
        Some(Command::Serve { server, writer }) => server::run(data.builder(), server, &writer)?,
        Some(Command::Judge(command)) => command.run()?,
        Some(Command::Risk(command)) => command.run(&build(data.builder())?)?,
        Some(Command::Lm(command)) => command.run()?,
        Some(Command::Completions { shell }) => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "matxinmed", &mut script);
            io::stdout().write_all(&script)?;
        }
    }
    Ok(ExitCode::SUCCESS)
}
