//! The command line: a thin shell over the library's `Translator`.

mod arguments;
mod concordance;
mod dict;
mod inspect;
mod judge;
mod lm;
mod risk;
#[path = "../server/mod.rs"]
mod server;
mod tally;
mod terms;
mod translate;
mod words;
mod xuxen;

use std::io::{self, ErrorKind, Write};
use std::process::ExitCode;

use anyhow::Result;
use clap::{CommandFactory, Parser};

use arguments::{Arguments, Command};

/// A sentence makes hundreds of small allocations, which this serves faster than the system does.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> ExitCode {
    match run(Arguments::parse()) {
        Ok(code) => code,
        Err(error) if is_closed_pipe(&error) => ExitCode::SUCCESS,
        Err(error) => {
            report(format_args!("{error:#}"));
            ExitCode::FAILURE
        }
    }
}

/// Prints a message on standard error, which may itself be closed.
fn report(message: impl std::fmt::Display) {
    let _ = writeln!(io::stderr(), "matxinmed: {message}");
}

/// Makes the translator, and tells of what was passed over in its dictionaries.
fn build(builder: matxinmed::Builder) -> Result<matxinmed::Translator> {
    let translator = builder.build()?;
    translator.notes().iter().for_each(report);
    Ok(translator)
}

fn is_closed_pipe(error: &anyhow::Error) -> bool {
    let cause = match error.downcast_ref() {
        Some(matxinmed::Error::Stream(cause)) => Some(cause),
        _ => error.downcast_ref::<io::Error>(),
    };
    cause.is_some_and(|cause| cause.kind() == ErrorKind::BrokenPipe)
}

fn run(arguments: Arguments) -> Result<ExitCode> {
    let Arguments { command, data, translation } = arguments;
    if let Some(threads) = data.threads {
        rayon::ThreadPoolBuilder::new().num_threads(threads.into()).build_global()?;
    }
    if let Some(folder) = &data.dictionaries {
        matxinmed::tools::use_tables(folder)?.iter().for_each(report);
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
