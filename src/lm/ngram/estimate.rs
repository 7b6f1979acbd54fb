//! Interpolated modified Kneser-Ney estimation (Chen and Goodman, 1998), with no pruning.

use super::corpus::Corpus;
use super::model::{END, Entry, MAX_ORDER, NgramModel, UNKNOWN, logarithm, probability};

/// The discounts for counts of 0, 1, 2 and more, when the text is too small to estimate them.
const FALLBACK_DISCOUNTS: [f64; 4] = [0.0, 0.5, 1.0, 1.5];

/// Marks a position where the sentence ends too soon for an n-gram to start.
const NO_NGRAM: u32 = u32::MAX;

/// Estimates a model, calling `progress` with each order as it is finished.
/// `order` is kept between 2 and [`MAX_ORDER`], which is what KenLM can load.
pub fn estimate(corpus: &Corpus, order: usize, mut progress: impl FnMut(usize)) -> NgramModel {
    let order = order.clamp(2, MAX_ORDER);
    let mut model = NgramModel { vocabulary: corpus.vocabulary.clone(), levels: Vec::new() };
    let words = model.vocabulary.words.len();
    model.push_level((0..words as u32).map(|word| Entry::new(0, word)).collect());
    let mut ngram_at = corpus.tokens.clone();
    let mut shorter = Counts { counts: vec![0; words], suffixes: Vec::new() };
    for length in 2..=order {
        let longer = count_next_level(&mut model, &corpus.tokens, &mut ngram_at);
        shorter.count_continuations(&longer);
        smooth(&mut model, length - 1, &shorter);
        progress(length - 1);
        shorter = longer;
    }
    smooth(&mut model, order, &shorter);
    progress(order);
    model
}

/// What estimation needs to know about each n-gram of a level.
struct Counts {
    counts: Vec<u32>,
    /// The index, one level down, of the n-gram without its first word.
    suffixes: Vec<u32>,
}

impl Counts {
    /// Replaces each count by the number of different words that precede the n-gram.
    /// Those that start a sentence have none, and keep their count.
    fn count_continuations(&mut self, longer: &Counts) {
        for &suffix in &longer.suffixes {
            self.counts[suffix as usize] = 0;
        }
        for &suffix in &longer.suffixes {
            self.counts[suffix as usize] += 1;
        }
    }
}

/// Adds a level to `model`. `ngram_at` holds the index of the longest n-gram that starts at
/// each position, and is advanced to the new level.
fn count_next_level(model: &mut NgramModel, tokens: &[u32], ngram_at: &mut [u32]) -> Counts {
    let known = model.order();
    let mut occurrences = Vec::with_capacity(tokens.len());
    for (position, &context) in ngram_at.iter().enumerate() {
        if context != NO_NGRAM && tokens[position + known - 1] != END {
            occurrences.push((context, tokens[position + known], position as u32));
        }
    }
    occurrences.sort_unstable();

    let mut entries = Vec::new();
    let mut level = Counts { counts: Vec::new(), suffixes: Vec::new() };
    let groups = || occurrences.chunk_by(|a, b| (a.0, a.1) == (b.0, b.1));
    for group in groups() {
        let (context, word, position) = group[0];
        entries.push(Entry::new(context, word));
        level.counts.push(group.len() as u32);
        level.suffixes.push(ngram_at[position as usize + 1]);
    }
    ngram_at.fill(NO_NGRAM);
    for (index, group) in groups().enumerate() {
        for &(_, _, position) in group {
            ngram_at[position as usize] = index as u32;
        }
    }
    model.push_level(entries);
    level
}

fn discounts(counts: &[u32]) -> [f64; 4] {
    let mut seen = [0.0; 5];
    for &count in counts.iter().filter(|&&count| count < 5) {
        seen[count as usize] += 1.0;
    }
    let scale = seen[1] / (seen[1] + 2.0 * seen[2]);
    let mut discounts = [0.0; 4];
    for count in 1..4 {
        let whole = count as f64;
        discounts[count] = whole - (whole + 1.0) * scale * seen[count + 1] / seen[count];
        if !(discounts[count] > 0.0 && discounts[count] < whole) {
            return FALLBACK_DISCOUNTS;
        }
    }
    discounts
}

/// Sets the probabilities of the n-grams of `length`, and the back-off weights of their contexts.
fn smooth(model: &mut NgramModel, length: usize, level: &Counts) {
    let discounts = discounts(&level.counts);
    let discount = |count: u32| discounts[count.min(3) as usize];
    let (lower, upper) = model.levels.split_at_mut(length - 1);
    let mut lower = lower.last_mut();
    let uniform = 1.0 / (level.counts.iter().filter(|&&count| count > 0).count() + 1) as f64;

    let mut start = 0;
    for group in upper[0].entries.chunk_by_mut(|a, b| a.context == b.context) {
        let counts = &level.counts[start..start + group.len()];
        let total = counts.iter().map(|&count| f64::from(count)).sum::<f64>().max(1.0);
        let spare = counts.iter().map(|&count| discount(count)).sum::<f64>() / total;
        for (offset, (entry, &count)) in group.iter_mut().zip(counts).enumerate() {
            let shorter = match &lower {
                Some(lower) => {
                    probability(lower.entries[level.suffixes[start + offset] as usize].log_prob)
                }
                None if count > 0 || entry.word == UNKNOWN => uniform,
                // Neither <s> nor the marker is ever predicted.
                None => 0.0,
            };
            entry.log_prob =
                logarithm((f64::from(count) - discount(count)) / total + spare * shorter);
        }
        if let Some(lower) = &mut lower {
            lower.entries[group[0].context as usize].backoff = logarithm(spare);
        }
        start += group.len();
    }
}
