//! Estimation is checked against the laws of probability, and the search on tiny models.

mod choosing;
mod estimation;
mod loading;

use super::error::Error;
use super::*;

fn corpus(text: &str, scheme: Scheme) -> Corpus {
    let mut corpus = Corpus::new(scheme);
    corpus.add_text(text);
    corpus
}

fn train(text: &str, order: usize, scheme: Scheme) -> NgramModel {
    estimate(&corpus(text, scheme), order, |_| {})
}

fn arpa(model: &NgramModel) -> Vec<u8> {
    let mut bytes = Vec::new();
    write_arpa(model, &mut bytes, |_| {}).unwrap();
    bytes
}

fn open_bytes(bytes: &[u8]) -> Result<LanguageModel, Error> {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, bytes).unwrap();
    LanguageModel::open(&file)
}

fn load(model: &NgramModel) -> LanguageModel {
    open_bytes(&arpa(model)).unwrap()
}

fn score_lines(model: &LanguageModel, text: &str) -> Score {
    let mut total = Score::default();
    prose_lines(text).for_each(|line| total += model.score(line));
    total
}

const REPORTS: &str = include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/lm/corpus/med/first.txt"));
