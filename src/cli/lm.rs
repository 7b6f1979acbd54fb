//! `matxinmed lm`: train, mix and score language models.

use std::fs::{self, File};
use std::io::{self, BufReader, BufWriter, Read, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use clap::Subcommand;
use encoding_rs::{Encoding, UTF_8, WINDOWS_1252};
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use unicode_normalization::{UnicodeNormalization, is_nfc};

use crate::document::bilingual::is_bilingual;
use crate::lm;
use crate::lm::{Corpus, LanguageModel, NgramModel, Scheme, Score};
use crate::translator::review;

/// The name that stands for standard input.
const STDIN: &str = "-";

/// Train, mix and score language models.
#[derive(Debug, Subcommand)]
pub enum LmCommand {
    /// Estimate a modified Kneser-Ney model from Basque text, and write it as ARPA
    Train {
        /// Files, or folders of .txt files, with a sentence or paragraph on each line; or TMX files
        #[arg(value_name = "TEXT", default_value = STDIN)]
        inputs: Vec<PathBuf>,
        /// Write the model here instead of to standard output
        #[arg(short, long, value_name = "FILE")]
        output: Option<PathBuf>,
        /// The length of the longest n-grams
        #[arg(long, default_value_t = 5, value_parser = clap::value_parser!(u8).range(2..=lm::MAX_ORDER as i64))]
        order: u8,
        /// Model whole words instead of stems and endings
        #[arg(long)]
        words: bool,
    },
    /// Interpolate ARPA models, with weights tuned on a text
    Mix {
        /// Two or more ARPA models
        #[arg(value_name = "MODEL", required = true, num_args = 2..)]
        models: Vec<PathBuf>,
        /// Basque text, like what will be translated, that no model was trained on
        #[arg(long, value_name = "TEXT")]
        tune: PathBuf,
        /// Write the model here instead of to standard output
        #[arg(short, long, value_name = "FILE")]
        output: Option<PathBuf>,
    },
    /// Print the log probability of each line of Basque text, then the perplexity
    Score {
        /// Files, or folders of .txt files
        #[arg(value_name = "TEXT", default_value = STDIN)]
        inputs: Vec<PathBuf>,
        /// An ARPA or KenLM binary model to use instead of the embedded one
        #[arg(long, value_name = "FILE")]
        lm: Option<PathBuf>,
    },
}

impl LmCommand {
    /// Carries out the command.
    pub fn run(self) -> Result<()> {
        match self {
            Self::Train { inputs, output, order, words } => {
                let scheme = if words { Scheme::Words } else { Scheme::Stems };
                train(&list_files(&inputs)?, output.as_deref(), order.into(), scheme)
            }
            Self::Mix { models, tune, output } => {
                mix(&models, &list_files(&[tune])?, output.as_deref())
            }
            Self::Score { inputs, lm } => score(&list_files(&inputs)?, lm.as_deref()),
        }
    }
}

fn train(files: &[PathBuf], output: Option<&Path>, order: usize, scheme: Scheme) -> Result<()> {
    refuse_overwrite(output, files)?;
    let corpus = read_corpus(files, scheme)?;
    let bar = progress_bar("Estimating", order);
    let model = lm::estimate(&corpus, order, |_| bar.inc(1));
    drop((bar, corpus));
    write_model(&model, output)
}

fn mix(paths: &[PathBuf], tuning_files: &[PathBuf], output: Option<&Path>) -> Result<()> {
    refuse_overwrite(output, &[paths, tuning_files].concat())?;
    let mut models = Vec::new();
    for path in progress_bar("Loading", paths.len()).wrap_iter(paths.iter()) {
        let model = File::open(path).and_then(|file| lm::read_arpa(BufReader::new(file)));
        models.push(model.with_context(|| format!("cannot read the model {}", path.display()))?);
    }
    let scheme = models.first().map_or(Scheme::Stems, NgramModel::scheme);
    ensure!(
        models.iter().all(|model| model.scheme() == scheme),
        "cannot mix a model of words with a model of stems and endings"
    );
    let weights = lm::tune_weights(&models, &read_corpus(tuning_files, scheme)?);
    for (path, weight) in paths.iter().zip(&weights) {
        writeln!(io::stderr(), "weight {weight:.4} for {}", path.display())?;
    }
    let bar = progress_bar("Mixing", models.iter().map(NgramModel::order).max().unwrap_or(0));
    let mixed = lm::mix(&models, &weights, |_| bar.inc(1));
    drop((bar, models));
    write_model(&mixed, output)
}

fn score(files: &[PathBuf], model: Option<&Path>) -> Result<()> {
    let model = model.map_or_else(LanguageModel::embedded, LanguageModel::open)?;
    let mut out = BufWriter::new(io::stdout().lock());
    let mut total = Score::default();
    for file in files {
        for line in lm::prose_lines(&read_text(file)?) {
            let score = model.score(line);
            writeln!(out, "{:.4}\t{line}", score.log_prob)?;
            total += score;
        }
    }
    if total.tokens > 0 {
        let Score { log_prob, tokens, unknown } = total;
        let perplexity = total.perplexity();
        writeln!(
            out,
            "perplexity {perplexity:.3}, log10 probability {log_prob:.3}, tokens {tokens}, unknown {unknown}"
        )?;
    }
    Ok(out.flush()?)
}

fn list_files(inputs: &[PathBuf]) -> Result<Vec<PathBuf>> {
    let mut files = Vec::new();
    for input in inputs {
        if input == Path::new(STDIN) {
            files.push(input.clone());
        } else {
            let found = lm::text_files(input)
                .with_context(|| format!("cannot read {}", input.display()))?;
            ensure!(!found.is_empty(), "{} holds no .txt file", input.display());
            files.extend(found);
        }
    }
    Ok(files)
}

/// Reads UTF-8, UTF-16 with a byte-order mark, or else Windows-1252. Of a memory it reads the Basque.
fn read_text(path: &Path) -> Result<String> {
    let mut bytes = Vec::new();
    let read = if path == Path::new(STDIN) {
        io::stdin().read_to_end(&mut bytes)
    } else {
        File::open(path).and_then(|mut file| file.read_to_end(&mut bytes))
    };
    read.with_context(|| format!("cannot read {}", path.display()))?;
    if is_bilingual(&bytes) {
        let name = path.to_string_lossy();
        let (pairs, unreviewed) = review::reviewed_pairs(&name, &bytes)?;
        if unreviewed > 0 {
            writeln!(
                io::stderr(),
                "{name}: left out {unreviewed} units that are not marked as reviewed"
            )?;
        }
        return Ok(pairs.iter().flat_map(|(_, basque)| [basque, "\n"]).collect());
    }
    let is_utf8 = Encoding::utf8_valid_up_to(&bytes) == bytes.len();
    let (text, ..) = if is_utf8 { UTF_8 } else { WINDOWS_1252 }.decode(&bytes);
    ensure!(!text.contains('\0'), "{} is not plain text", path.display());
    Ok(if is_nfc(&text) { text.into_owned() } else { text.nfc().collect() })
}

fn read_corpus(files: &[PathBuf], scheme: Scheme) -> Result<Corpus> {
    let mut corpus = Corpus::new(scheme);
    for file in progress_bar("Reading", files.len()).wrap_iter(files.iter()) {
        corpus.add_text(&read_text(file)?);
    }
    ensure!(!corpus.is_empty(), "the input holds no text");
    Ok(corpus)
}

fn refuse_overwrite(output: Option<&Path>, inputs: &[PathBuf]) -> Result<()> {
    if let Some(output) = output.and_then(|output| fs::canonicalize(output).ok()) {
        let is_input =
            inputs.iter().any(|input| fs::canonicalize(input).is_ok_and(|input| input == output));
        ensure!(!is_input, "{} is an input, and will not be overwritten", output.display());
    }
    Ok(())
}

fn write_model(model: &NgramModel, output: Option<&Path>) -> Result<()> {
    let write = |out: &mut dyn Write| {
        let bar = progress_bar("Writing", model.order());
        let mut out = BufWriter::with_capacity(1 << 16, out);
        lm::write_arpa(model, &mut out, |_| bar.inc(1))?;
        out.flush()
    };
    match output {
        Some(path) => {
            write_whole(path, write).with_context(|| format!("cannot write {}", path.display()))
        }
        None => Ok(write(&mut io::stdout().lock())?),
    }
}

/// Writes beside `path` and then renames, so that a failure leaves no part of a model.
fn write_whole(
    path: &Path,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<()> {
    if fs::metadata(path).is_ok_and(|existing| !existing.is_file()) {
        // A device or a pipe must not be replaced.
        return write(&mut File::create(path)?);
    }
    let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty());
    let mut file = tempfile::Builder::new()
        .make_in(folder.unwrap_or(Path::new(".")), |path| File::create_new(path))?;
    write(file.as_file_mut())?;
    file.persist(path)?;
    Ok(())
}

/// A bar on standard error, hidden unless that is a terminal, and cleared when dropped.
fn progress_bar(task: &'static str, steps: usize) -> ProgressBar {
    let style = ProgressStyle::with_template("{msg:10} {wide_bar} {pos}/{len}");
    ProgressBar::new(steps as u64)
        .with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()))
        .with_message(task)
        .with_finish(ProgressFinish::AndClear)
}
