//! Trains `models/english.bin`. `models/README.md` has the command and the method.

mod augment;
mod combine;
mod evaluate;
mod example;
mod oracle;
mod perceptron;
mod random;
mod stand_ins;
mod train_parser;
mod train_tagger;
mod treebank;

/// The library's own private modules, so that training and use cannot drift apart.
#[path = "../../src/english"]
#[allow(dead_code)]
mod english {
    pub mod conllu;
    pub mod lemma;
    pub mod statistical;
    pub mod tags;
}

use std::error::Error;
use std::io::Write;
use std::path::PathBuf;

use english::statistical::{MAGIC, Model};
use random::Random;
use train_tagger::Tagger;
use treebank::Treebank;

type Result<T> = std::result::Result<T, Box<dyn Error>>;

const USAGE: &str = "\
usage: train_english [--seed N] -o MODEL TREEBANK...   train, then score the held-out treebanks
       train_english --evaluate MODEL TREEBANK...      score a model
       train_english --export TREEBANK...              print treebanks as CoNLL-U
A treebank is CoNLL-U (.conllu or .conllu.gz) or one sentence a line (.txt).
Files named heldout*, *-dev* or *-test* are never trained on.";

/// The parser learns from tags given by a tagger that never saw the sentence.
const FOLDS: usize = 4;
const FOLD_EPOCHS: usize = 3;
const TAGGER_EPOCHS: usize = 10;

enum Task {
    Train(PathBuf),
    Evaluate(PathBuf),
    Export,
}

fn main() -> std::process::ExitCode {
    match run() {
        Ok(()) => std::process::ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("{error}");
            std::process::ExitCode::FAILURE
        }
    }
}

fn run() -> Result<()> {
    let (mut task, mut seed, mut treebanks) = (None, 1, Vec::new());
    let mut arguments = std::env::args().skip(1);
    while let Some(argument) = arguments.next() {
        let mut value = || arguments.next().ok_or(USAGE);
        match argument.as_str() {
            "--seed" => seed = value()?.parse().map_err(|_| USAGE)?,
            "-o" => task = Some(Task::Train(value()?.into())),
            "--evaluate" => task = Some(Task::Evaluate(value()?.into())),
            "--export" => task = Some(Task::Export),
            option if option.starts_with('-') => return Err(USAGE.into()),
            path => treebanks.push(Treebank::read(path.as_ref())?),
        }
    }
    // The order of the arguments must not change the model.
    treebanks.sort_by(|one, other| one.name.cmp(&other.name));
    match task.ok_or(USAGE)? {
        Task::Train(path) => {
            let (held_out, training): (Vec<_>, Vec<_>) =
                treebanks.into_iter().partition(Treebank::is_held_out);
            if training.iter().all(|treebank| treebank.examples.is_empty()) {
                return Err("there is no sentence to train on".into());
            }
            let bytes = train(&training, &mut Random::new(seed));
            std::fs::write(path, &bytes)?;
            report(bytes, &held_out)
        }
        Task::Evaluate(path) => report(std::fs::read(path)?, &treebanks),
        Task::Export => {
            let mut out = std::io::stdout().lock();
            let mut sentences = treebanks.iter().flat_map(|treebank| &treebank.sentences);
            Ok(sentences.try_for_each(|sentence| write!(out, "{sentence}"))?)
        }
    }
}

fn train(treebanks: &[Treebank], random: &mut Random) -> Vec<u8> {
    eprintln!("training the taggers");
    let tagger = Tagger::train(treebanks, |_| true, TAGGER_EPOCHS, random);
    let folds: Vec<Tagger> = (0..FOLDS)
        .map(|fold| Tagger::train(treebanks, |example| example.fold != fold, FOLD_EPOCHS, random))
        .collect();
    eprintln!("training the parser");
    let (parser, labeller) = train_parser::train(treebanks, &tagger, &folds, random);
    let mut bytes = MAGIC.to_vec();
    for section in [tagger.lexicon.table, tagger.weights, parser, labeller] {
        bytes.extend((section.len() as u32).to_le_bytes());
        bytes.extend(section);
    }
    bytes
}

fn report(bytes: Vec<u8>, treebanks: &[Treebank]) -> Result<()> {
    let is_model = bytes.starts_with(MAGIC);
    let model = Model::from_bytes(bytes.leak()).filter(|_| is_model);
    let model = model.ok_or("this is not a model file")?;
    for treebank in treebanks {
        println!("{}", evaluate::report(&model, treebank));
    }
    Ok(())
}
