//! Translating files and standard input.

use std::collections::HashSet;
use std::fs::{self, File};
use std::io::{self, BufRead, BufReader, IsTerminal, Read, Write};
use std::path::{Path, PathBuf, is_separator};
use std::process::ExitCode;

use anyhow::{Context, Result, anyhow, ensure};
use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use indicatif::{ProgressBar, ProgressStyle};

use super::tally::Tally;
use crate::console::{is_closed_pipe, report};
use crate::document::bilingual::{Bilingual, BilingualWriter};
use crate::document::{Encoding, refuse_record};
use crate::files::write_whole;
use crate::translator::{Deliver, StreamOptions};
use crate::{Format, Translator};

const BAD_USAGE: u8 = 2;
const STRICT_FAILURE: u8 = 3;
/// The name that stands for standard input or output.
const STANDARD: &str = "-";
/// How much input is read to tell its format.
const FIRST_READ: usize = 64 << 10;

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
    /// The format of the input, and so of the output [default: from the name or content]
    #[arg(short, long, value_parser = formats())]
    format: Option<Format>,
    /// Write the English beside the Basque, for a translator's tool [default: if -o is .xlf or .tmx]
    #[arg(long, value_name = "FORMAT", value_parser = bilingual_formats(), conflicts_with = "json")]
    to: Option<Bilingual>,
    /// Let each line stand alone, and answer it at once with exactly one line
    #[arg(long)]
    lines: bool,
    /// Print one JSON object a sentence, with its units, warnings and risk
    #[arg(long)]
    json: bool,
    /// Exit with 3 if the translation has a warning
    #[arg(long)]
    strict: bool,
    /// Show in the output which sentences are uncertain or have a warning
    #[arg(long, conflicts_with = "json")]
    pub mark_uncertain: bool,
    /// The input's encoding, for when detection is wrong
    #[arg(long, value_name = "NAME")]
    encoding: Option<Encoding>,
    /// Show each stage's tree, the rules that fired and the model's scores on standard error
    #[arg(long)]
    trace: bool,
}

fn formats() -> impl TypedValueParser<Value = Format> {
    PossibleValuesParser::new(["txt", "html", "docx", "rtf", "odt", "md", "wiki", "xliff"])
        .try_map(|name| name.parse())
}

fn bilingual_formats() -> impl TypedValueParser<Value = Bilingual> {
    PossibleValuesParser::new(["xliff", "xliff2", "tmx"]).try_map(|name| name.parse())
}

struct Job<'a> {
    translator: &'a Translator,
    options: &'a TranslationOptions,
    /// The real paths of the inputs, which are never written over.
    protected: HashSet<PathBuf>,
    tally: Tally,
}

pub fn run(
    translator: &Translator,
    options: &TranslationOptions,
    memories: &[PathBuf],
) -> Result<ExitCode> {
    if options.lines && options.format.is_some_and(|format| format != Format::Txt) {
        report("--lines reads plain text only");
        return Ok(BAD_USAGE.into());
    }
    let inputs: Vec<&Path> =
        options.files.iter().chain(&options.input).map(PathBuf::as_path).collect();
    let read = inputs.iter().copied().chain(memories.iter().map(PathBuf::as_path));
    let protected = read.filter_map(|input| input.canonicalize().ok()).collect();
    translator.memory.remarks.iter().for_each(report);
    let mut job = Job { translator, options, protected, tally: Tally::default() };
    let output = options.output.as_deref().filter(|path| *path != Path::new(STANDARD));
    let is_folder = |path: &Path| path.is_dir() || path.to_string_lossy().ends_with(is_separator);
    let mut failures = 0;
    match inputs[..] {
        [] => job.file(Path::new(STANDARD), output)?,
        [input] if !output.is_some_and(is_folder) => job.file(input, output)?,
        _ => failures = job.files(&inputs, output)?,
    }
    job.tally.report();
    ensure!(failures == 0, "{failures} of {} files could not be translated", inputs.len());
    let fails = options.strict && job.tally.has_warnings();
    Ok(if fails { STRICT_FAILURE.into() } else { ExitCode::SUCCESS })
}

impl Job<'_> {
    /// Translates every file that it can, and says how many it could not.
    fn files(&mut self, inputs: &[&Path], folder: Option<&Path>) -> Result<usize> {
        let mut bar = ProgressBar::hidden();
        if let Some(folder) = folder {
            fs::create_dir_all(folder).with_context(|| folder.display().to_string())?;
            if !self.options.trace {
                let style = ProgressStyle::with_template("{bar:30} {pos}/{len} {wide_msg}")?;
                bar = ProgressBar::new(inputs.len() as u64).with_style(style);
            }
        }
        let (mut taken, mut failures) = (HashSet::new(), 0);
        for input in inputs {
            bar.set_message(input.display().to_string());
            let mut name = input.file_name().unwrap_or_default().to_owned();
            name.push(match self.options.to {
                Some(Bilingual::Tmx) => ".tmx",
                Some(_) => ".xlf",
                None if self.options.json => ".json",
                None => "",
            });
            let output = folder.map(|folder| folder.join(name));
            let done = match &output {
                Some(path) if !taken.insert(path.clone()) => {
                    Err(anyhow!("{}: an earlier input has the same name", input.display()))
                }
                _ => self.file(input, output.as_deref()),
            };
            match done {
                Err(error) if is_closed_pipe(&error) => return Err(error),
                Err(error) => {
                    bar.suspend(|| report(format_args!("{error:#}")));
                    failures += 1;
                }
                Ok(()) => {}
            }
            bar.inc(1);
        }
        bar.finish_and_clear();
        Ok(failures)
    }

    fn file(&mut self, input: &Path, output: Option<&Path>) -> Result<()> {
        if let Some(target) = output.and_then(|path| path.canonicalize().ok()) {
            let is_input = self.protected.contains(&target)
                || input == Path::new(STANDARD) && is_standard_input(&target);
            ensure!(!is_input, "{} is an input, so it is not written over", target.display());
        }
        if input == Path::new(STANDARD) {
            return self.write(&mut io::stdin().lock(), None, output);
        }
        let name = || input.display().to_string();
        let mut file = File::open(input).with_context(name)?;
        self.write(&mut file, Some(input), output).with_context(name)
    }

    fn write(
        &mut self,
        input: &mut dyn Read,
        name: Option<&Path>,
        output: Option<&Path>,
    ) -> Result<()> {
        let mut input = BufReader::with_capacity(FIRST_READ, input);
        let format = match self.options.format {
            Some(format) => format,
            None if self.options.lines => Format::Txt,
            None => {
                let format = Format::detect(name, input.fill_buf()?);
                if format == Format::Txt {
                    refuse_record(name, input.fill_buf()?)?;
                }
                format
            }
        };
        if let Some(bilingual) = self.bilingual(format, output)? {
            let original =
                name.and_then(Path::file_name).unwrap_or(STANDARD.as_ref()).to_string_lossy();
            let mut write = |out: &mut dyn Write| {
                let mut writer = BilingualWriter::start(out, bilingual, &original)?;
                self.deliver(&mut input, format, &mut |_, sentences| {
                    Ok(sentences.iter().try_for_each(|sentence| writer.sentence(sentence))?)
                })?;
                Ok(writer.finish()?)
            };
            return Ok(match output {
                Some(path) => write_whole(path, write),
                None => write(&mut io::BufWriter::new(io::stdout().lock())),
            }?);
        }
        if let Some(path) = output {
            self.mention_other_format(format, path);
            return Ok(write_whole(path, |out| self.translate(&mut input, format, out))?);
        }
        let is_legible = !format.is_packed() || self.options.json;
        ensure!(
            is_legible || !io::stdout().is_terminal(),
            "a Word document or an OpenDocument text needs -o FILE"
        );
        Ok(self.translate(&mut input, format, &mut io::BufWriter::new(io::stdout().lock()))?)
    }

    /// The bilingual format that is asked for, by `--to` or by the output's name.
    fn bilingual(&self, format: Format, output: Option<&Path>) -> Result<Option<Bilingual>> {
        let named = output.and_then(|path| path.extension()?.to_str()?.parse().ok());
        let Some((path, named)) = output.zip(named) else { return Ok(self.options.to) };
        let is_tmx = |bilingual| bilingual == Bilingual::Tmx;
        let fits =
            !self.options.json && self.options.to.is_none_or(|to| is_tmx(to) == is_tmx(named));
        ensure!(fits, "the name {} is of another format than the one asked for", path.display());
        // An XLIFF input is filled in, not made anew.
        Ok(self.options.to.or((format != Format::Xliff || is_tmx(named)).then_some(named)))
    }

    /// The output has the input's format, whatever its name promises.
    fn mention_other_format(&self, format: Format, output: &Path) {
        let (written, is_belied) = match self.options.json {
            true if output.extension().is_some_and(|own| own == "json") => return,
            true => ("JSON", Format::Txt.is_belied_by(output)),
            false => (format.into(), format.is_belied_by(output)),
        };
        if is_belied {
            report(format_args!(
                "{} is named like another format, but holds {written}: formats are not converted",
                output.display()
            ));
        }
    }

    fn translate(
        &mut self,
        input: &mut dyn Read,
        format: Format,
        out: &mut dyn Write,
    ) -> crate::Result<()> {
        let is_json = self.options.json;
        self.deliver(input, format, &mut |bytes, sentences| {
            if is_json {
                // The serialiser makes many tiny writes, which are slow through `dyn Write`.
                let mut line = Vec::new();
                for sentence in &sentences {
                    line.clear();
                    serde_json::to_writer(&mut line, sentence).map_err(io::Error::from)?;
                    line.push(b'\n');
                    out.write_all(&line)?;
                }
            } else {
                out.write_all(bytes)?;
            }
            Ok(out.flush()?)
        })
    }

    /// Translates, and counts the warnings of the sentences that it hands on.
    fn deliver(
        &mut self,
        input: &mut dyn Read,
        format: Format,
        deliver: Deliver,
    ) -> crate::Result<()> {
        let options = StreamOptions {
            by_lines: self.options.lines,
            trace: self.options.trace,
            encoding: self.options.encoding,
            drops_units: !self.options.json,
            ..StreamOptions::default()
        };
        self.translator.document(input, format, options, &mut |bytes, sentences| {
            self.tally.add(&sentences);
            deliver(bytes, sentences)
        })
    }
}

/// Whether standard input was redirected from this file.
#[cfg(unix)]
fn is_standard_input(path: &Path) -> bool {
    use std::os::{fd::AsFd, unix::fs::MetadataExt};
    let input = io::stdin().as_fd().try_clone_to_owned().and_then(|fd| File::from(fd).metadata());
    match (input, path.metadata()) {
        (Ok(a), Ok(b)) => a.is_file() && (a.dev(), a.ino()) == (b.dev(), b.ino()),
        _ => false,
    }
}

#[cfg(not(unix))]
fn is_standard_input(_: &Path) -> bool {
    false
}
