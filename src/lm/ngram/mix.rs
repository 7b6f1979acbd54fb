//! Linear interpolation of models into one back-off model.
//!
//! A part gives no probability to a word that only other parts know, so each part, and so the
//! mixture, sums to one over the joint vocabulary.

use super::corpus::Corpus;
use super::model::{
    BEGIN, Entry, History, MAX_ORDER, NgramModel, UNKNOWN, Vocabulary, WordId, logarithm,
    probability,
};

const MAX_ITERATIONS: usize = 200;
const SETTLED: f64 = 1e-6;
/// The least mass that a context leaves for unseen words, against rounding errors.
const LEAST_MASS: f64 = 1e-9;

/// A model, asked in the word ids of another vocabulary.
struct Part<'a> {
    model: &'a NgramModel,
    ids: Vec<Option<WordId>>,
}

impl<'a> Part<'a> {
    fn all(models: &'a [NgramModel], vocabulary: &Vocabulary) -> Vec<Self> {
        models
            .iter()
            .map(|model| Self { model, ids: vocabulary.ids_in(&model.vocabulary) })
            .collect()
    }

    fn history(&self, words: &[WordId]) -> History {
        let words = &words[words.len().saturating_sub(MAX_ORDER)..];
        let mut own = [UNKNOWN; MAX_ORDER];
        for (own, &word) in own.iter_mut().zip(words) {
            *own = self.ids[word as usize].unwrap_or(UNKNOWN);
        }
        self.model.history(&own[..words.len()])
    }

    fn probability(&self, history: &History, word: WordId) -> f64 {
        self.ids[word as usize]
            .map_or(0.0, |word| probability(self.model.log_prob_after(history, word)))
    }
}

/// The weights, summing to one, under which the mixture of `models` best predicts `text`.
/// They are found by expectation-maximisation.
pub fn tune_weights(models: &[NgramModel], text: &Corpus) -> Vec<f64> {
    let parts = Part::all(models, &text.vocabulary);
    let mut rows: Vec<Vec<f64>> = Vec::new();
    let mut sentence_start = 0;
    for (position, &word) in text.tokens.iter().enumerate() {
        if word == BEGIN {
            sentence_start = position;
            continue;
        }
        let known = parts.iter().any(|part| part.ids[word as usize].is_some());
        let word = if known { word } else { UNKNOWN };
        let context = &text.tokens[sentence_start..position];
        rows.push(
            parts.iter().map(|part| part.probability(&part.history(context), word)).collect(),
        );
    }

    let mut weights = vec![1.0 / models.len() as f64; models.len()];
    for _ in 0..MAX_ITERATIONS {
        let mut shares = vec![LEAST_MASS; models.len()];
        for row in &rows {
            let weighted =
                || row.iter().zip(&weights).map(|(probability, weight)| probability * weight);
            let total = weighted().sum::<f64>().max(f64::MIN_POSITIVE);
            shares.iter_mut().zip(weighted()).for_each(|(share, part)| *share += part / total);
        }
        let total: f64 = shares.iter().sum();
        shares.iter_mut().for_each(|share| *share /= total);
        let settled = shares.iter().zip(&weights).all(|(new, old)| (new - old).abs() < SETTLED);
        weights = shares;
        if settled {
            break;
        }
    }
    weights
}

/// One model with the n-grams of all `models`, which must share a [`Scheme`](super::Scheme).
/// `progress` is called with each order as it is finished.
pub fn mix(models: &[NgramModel], weights: &[f64], mut progress: impl FnMut(usize)) -> NgramModel {
    let mut mixed = NgramModel { vocabulary: Vocabulary::new(), levels: Vec::new() };
    for word in models.iter().flat_map(NgramModel::tokens) {
        mixed.vocabulary.intern(word);
    }
    let parts = Part::all(models, &mixed.vocabulary);
    for length in 1..=models.iter().map(NgramModel::order).max().unwrap_or(0) {
        let mut entries = union(models, &mixed, length);
        let mut context = vec![0; length - 1];
        for group in entries.chunk_by_mut(|a, b| a.context == b.context) {
            mixed.spell(group[0].context, &mut context);
            let histories: Vec<_> = parts.iter().map(|part| part.history(&context)).collect();
            for entry in group.iter_mut() {
                let terms = parts.iter().zip(&histories).zip(weights);
                let terms = terms.map(|((part, history), weight)| {
                    weight * part.probability(history, entry.word)
                });
                entry.log_prob = logarithm(terms.sum());
            }
            if length > 1 {
                let backoff = backoff(&mixed, &context[1..], group);
                mixed.levels[length - 2].entries[group[0].context as usize].backoff = backoff;
            }
        }
        mixed.push_level(entries);
        progress(length);
    }
    mixed
}

/// The n-grams of `length` that any model has, sorted, in the ids of `mixed`.
fn union(models: &[NgramModel], mixed: &NgramModel, length: usize) -> Vec<Entry> {
    let mut entries = Vec::new();
    let mut words = vec![0; length];
    for model in models.iter().filter(|model| model.order() >= length) {
        let ids = model.vocabulary.ids_in(&mixed.vocabulary);
        for index in 0..model.levels[length - 1].entries.len() as u32 {
            model.spell(index, &mut words);
            words.iter_mut().for_each(|word| *word = ids[*word as usize].unwrap_or(UNKNOWN));
            let context = mixed.find(&words[..length - 1]);
            entries.extend(context.map(|context| Entry::new(context, words[length - 1])));
        }
    }
    entries.sort_unstable_by_key(Entry::key);
    entries.dedup_by_key(|entry| entry.key());
    entries
}

/// The weight that makes a context sum to one, given the words that are `listed` after it.
fn backoff(mixed: &NgramModel, shorter_context: &[WordId], listed: &[Entry]) -> f32 {
    let history = mixed.history(shorter_context);
    let (mut left, mut left_below) = (1.0, 1.0);
    for entry in listed {
        left -= probability(entry.log_prob);
        left_below -= probability(mixed.log_prob_after(&history, entry.word));
    }
    (f64::max(left, LEAST_MASS) / f64::max(left_below, LEAST_MASS)).log10() as f32
}
