//! Translating files and standard input.

use std::collections::BTreeMap;
use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use anyhow::{Context, Result, ensure};
use clap::Args;
use matxinmed::tools::{self, Encoding, StreamOptions};
use matxinmed::{Severity, Translation, Translator, WarningKind};

const STRICT_FAILURE: u8 = 3;

#[derive(Args)]
pub struct TranslationOptions {
    /// Files to translate [default: standard input]
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,
    /// A file to translate
    #[arg(short, long, value_name = "FILE")]
    input: Vec<PathBuf>,
    /// The file to write, or a folder for several inputs [default: standard output]
    #[arg(short, long, value_name = "PATH")]
    output: Option<PathBuf>,
    /// Let each line stand alone, and answer it at once with exactly one line
    #[arg(long)]
    lines: bool,
    /// Print one JSON object a sentence, with its units and warnings
    #[arg(long)]
    json: bool,
    /// Exit with 3 if the translation has a warning
    #[arg(long)]
    strict: bool,
    /// The input's encoding, for when detection is wrong
    #[arg(long, value_name = "NAME")]
    encoding: Option<Encoding>,
    /// Show each stage's tree, the rules that fired and the model's scores on standard error
    #[arg(long)]
    trace: bool,
}

/// How many warnings and notices of each kind there were.
#[derive(Default)]
struct Tally {
    warnings: BTreeMap<WarningKind, usize>,
    notices: BTreeMap<WarningKind, usize>,
}

impl Tally {
    fn add(&mut self, translation: &Translation) {
        for warning in translation.sentences.iter().flat_map(|sentence| &sentence.warnings) {
            let counts = if warning.severity == Severity::Notice {
                &mut self.notices
            } else {
                &mut self.warnings
            };
            *counts.entry(warning.kind).or_default() += 1;
        }
    }

    fn report(&self) {
        for (name, counts) in [("warnings", &self.warnings), ("notices", &self.notices)] {
            let counts: Vec<_> =
                counts.iter().map(|(kind, count)| format!("{count} {kind}")).collect();
            if !counts.is_empty() {
                crate::report(format_args!("{name}: {} (--json shows where)", counts.join(", ")));
            }
        }
    }
}

struct Job<'a> {
    translator: &'a Translator,
    options: &'a TranslationOptions,
    tally: Tally,
}

pub fn run(translator: &Translator, options: &TranslationOptions) -> Result<ExitCode> {
    let mut job = Job { translator, options, tally: Tally::default() };
    let inputs: Vec<&Path> =
        options.files.iter().chain(&options.input).map(PathBuf::as_path).collect();
    match (&inputs[..], options.output.as_deref()) {
        ([], output) => job.write(&mut io::stdin().lock(), output)?,
        ([input], Some(output)) if !output.is_dir() => job.file(input, Some(output), &inputs)?,
        (_, Some(folder)) => {
            fs::create_dir_all(folder).with_context(|| folder.display().to_string())?;
            for input in &inputs {
                job.file(
                    input,
                    Some(&folder.join(input.file_name().unwrap_or_default())),
                    &inputs,
                )?;
            }
        }
        (_, None) => inputs.iter().try_for_each(|input| job.file(input, None, &inputs))?,
    }
    job.tally.report();
    let fails = options.strict && !job.tally.warnings.is_empty();
    Ok(if fails { STRICT_FAILURE.into() } else { ExitCode::SUCCESS })
}

impl Job<'_> {
    fn file(&mut self, input: &Path, output: Option<&Path>, inputs: &[&Path]) -> Result<()> {
        if let Some(target) = output.and_then(|path| path.canonicalize().ok()) {
            let is_input =
                inputs.iter().any(|input| input.canonicalize().is_ok_and(|input| input == target));
            ensure!(!is_input, "{} is an input, so it is not written over", target.display());
        }
        let name = || input.display().to_string();
        let mut file = File::open(input).with_context(name)?;
        self.write(&mut file, output).with_context(name)
    }

    fn write(&mut self, input: &mut dyn Read, output: Option<&Path>) -> matxinmed::Result<()> {
        match output {
            Some(path) => tools::write_whole(path, |out| self.stream(input, out)),
            None => self.stream(input, &mut io::BufWriter::new(io::stdout().lock())),
        }
    }

    fn stream(&mut self, input: &mut dyn Read, out: &mut dyn Write) -> matxinmed::Result<()> {
        let options = StreamOptions {
            by_lines: self.options.lines,
            trace: self.options.trace,
            encoding: self.options.encoding,
        };
        tools::stream(self.translator, input, options, &mut |translations| {
            for translation in translations {
                self.tally.add(translation);
                if !self.options.json {
                    out.write_all(translation.text.as_bytes())?;
                    continue;
                }
                for sentence in &translation.sentences {
                    serde_json::to_writer(&mut *out, sentence).map_err(io::Error::from)?;
                    out.write_all(b"\n")?;
                }
            }
            Ok(out.flush()?)
        })
    }
}
