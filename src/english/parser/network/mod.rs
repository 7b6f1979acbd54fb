//! The neural tagger and dependency parser. `models/README.md` says how it is trained.
//!
//! A sentence gets the same answer in any batch, on any thread and on any processor.

mod choices;
mod eisner;
mod encoder;
mod input;
mod math;
mod matrix;
mod pieces;
#[cfg(test)]
mod tests;
mod vectors;
mod weights;

use std::cell::RefCell;
use std::cmp::Reverse;

use encoder::Encoder;
pub use input::{Input, Output};
use vectors::Vectors;
use weights::WEIGHTS;

/// A batch of about this many words keeps its numbers in the processor's cache.
const WORDS_AT_ONCE: usize = 160;

thread_local! {
    static BUFFERS: RefCell<(Encoder, Vec<f32>)> = RefCell::default();
}

/// Whether a word in lower case is common enough to have a vector of its own.
pub fn is_common_word(word: &str) -> bool {
    WEIGHTS.pieces.has(word)
}

/// Tags and parses each sentence. The time grows with the cube of a sentence's length.
pub fn analyse(sentences: &[Vec<Input>]) -> Vec<Vec<Output>> {
    analyse_with(Vectors::fastest(), sentences)
}

fn analyse_with(vectors: Vectors, sentences: &[Vec<Input>]) -> Vec<Vec<Output>> {
    let mut order: Vec<usize> = (0..sentences.len()).collect();
    order.sort_by_key(|&index| Reverse(sentences[index].len()));
    let mut outputs = vec![Vec::new(); sentences.len()];
    let mut waiting = &order[..];
    BUFFERS.with_borrow_mut(|(encoder, roles)| {
        while let Some(&longest) = waiting.first() {
            // The kernels take four rows at a time.
            let size = (WORDS_AT_ONCE / sentences[longest].len().max(1) + 1).next_multiple_of(4);
            let indexes;
            (indexes, waiting) = waiting.split_at(size.min(waiting.len()));
            let batch: Vec<&[Input]> = indexes.iter().map(|&index| &sentences[index][..]).collect();
            WEIGHTS.roles.multiply(vectors, encoder.encode(vectors, &batch), roles);
            let mut rows = roles.chunks_exact(WEIGHTS.roles.outputs());
            for (&index, words) in indexes.iter().zip(batch) {
                let roles: Vec<&[f32]> = rows.by_ref().take(words.len()).collect();
                outputs[index] = choices::choose(vectors, words, &roles);
            }
        }
    });
    outputs
}
