//! Finds the remembered sentence that is most like a new one. It is only ever suggested.

use rustc_hash::FxHashMap;

use super::store::{Store, Stored};
use super::tokens::{Kind, tokens};

/// The share of words that two sentences must have in common, in the same order.
const LEAST_SIMILARITY: f32 = 0.6;
/// How many uses of the sentence's rarest words are counted, and how many pairs are then compared.
const MOST_COUNTED: usize = 2000;
const MOST_COMPARED: usize = 12;
const MOST_WORDS: usize = 400;

/// The most similar pair and its similarity, from 0 to 1.
pub fn most_similar<'a>(store: &'a Store, sentence: &str) -> Option<(f32, Stored<'a>)> {
    let mut uses = store.sharing_words(sentence);
    uses.sort_by_key(|uses| uses.len());
    let mut shared = FxHashMap::<u32, usize>::default();
    for &(_, number) in uses.into_iter().flat_map(|uses| uses.iter().rev()).take(MOST_COUNTED) {
        *shared.entry(number).or_default() += 1;
    }
    let difference = |number| store.get(number).source.len().abs_diff(sentence.len());
    let rank = |(number, words)| (usize::MAX - words, difference(number), u32::MAX - number);
    let mut ranked: Vec<_> = shared.into_iter().map(rank).collect();
    ranked.sort_unstable();
    let own = words(sentence);
    let compare = |(.., last_first): &(usize, usize, u32)| {
        let stored = store.get(u32::MAX - last_first);
        (similarity(&own, &words(stored.source)), stored)
    };
    let compared = ranked.iter().take(MOST_COMPARED).rev().map(compare);
    compared.filter(|(score, _)| *score >= LEAST_SIMILARITY).max_by(|a, b| a.0.total_cmp(&b.0))
}

fn words(sentence: &str) -> Vec<u64> {
    let words = tokens(sentence).filter(|token| token.kind != Kind::Mark);
    words.take(MOST_WORDS).map(|word| word.hash()).collect()
}

/// The longest common subsequence, as a share of the mean length.
fn similarity(a: &[u64], b: &[u64]) -> f32 {
    let mut lengths = vec![0; b.len() + 1];
    for word in a {
        let mut diagonal = 0;
        for (index, other) in b.iter().enumerate() {
            let above = lengths[index + 1];
            lengths[index + 1] =
                if word == other { diagonal + 1 } else { above.max(lengths[index]) };
            diagonal = above;
        }
    }
    (2 * lengths[b.len()]) as f32 / (a.len() + b.len()).max(1) as f32
}
