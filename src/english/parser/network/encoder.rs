//! Gives each word a vector that knows its whole sentence: three residual BiLSTM layers.

use super::input::Input;
use super::math::{sigmoid, tanh};
use super::matrix::Rows;
use super::vectors::Vectors;
use super::weights::{Recurrent, VECTOR, WEIGHTS, WIDTH};

const HALF: usize = WIDTH / 2;
const GATES: usize = 4 * HALF;

/// Buffers that serve one batch after another.
#[derive(Default)]
pub struct Encoder {
    states: Vec<f32>,
    words: Rows,
    word_gates: Vec<f32>,
    previous: Rows,
    state_gates: Vec<f32>,
    cells: Vec<f32>,
}

impl Encoder {
    /// A row for each word of the sentences, which must come longest first.
    pub fn encode(&mut self, vectors: Vectors, sentences: &[&[Input]]) -> &Rows {
        self.embed(vectors, sentences);
        for layer in &WEIGHTS.layers {
            self.words.normalise(vectors, &self.states, WIDTH);
            for (side, half) in layer.iter().enumerate() {
                self.recur(vectors, half, side == 1, sentences);
            }
        }
        self.words.normalise(vectors, &self.states, WIDTH);
        &self.words
    }

    fn embed(&mut self, vectors: Vectors, sentences: &[&[Input]]) {
        let weights = &*WEIGHTS;
        self.words.clear();
        vectors.run(
            #[inline(always)]
            || {
                for word in sentences.iter().copied().flatten() {
                    let mut row = [0.0; 3 * VECTOR];
                    let [first, last] = weights.pieces.ends(word.text);
                    weights.piece_vectors.add_to(&mut row, first);
                    weights.piece_vectors.add_to(&mut row[VECTOR..], last);
                    for &feature in &word.features {
                        weights.feature_vectors.add_to(&mut row[2 * VECTOR..], feature.into());
                    }
                    self.words.push(&row);
                }
            },
        );
        weights.join.multiply(vectors, &self.words, &mut self.states);
    }

    /// Reads all the sentences in step, and adds what it finds to one half of each word's state.
    fn recur(
        &mut self,
        vectors: Vectors,
        weights: &Recurrent,
        is_backward: bool,
        sentences: &[&[Input]],
    ) {
        weights.of_word.multiply(vectors, &self.words, &mut self.word_gates);
        self.cells.clear();
        self.cells.resize(sentences.len() * HALF, 0.0);
        self.state_gates.clear();
        self.state_gates.resize(sentences.len() * GATES, 0.0);
        for step in 0..sentences.first().map_or(0, |longest| longest.len()) {
            self.previous.clear();
            vectors.run(
                #[inline(always)]
                || {
                    let mut start = 0;
                    for (index, words) in sentences.iter().enumerate() {
                        let Some(left) = words.len().checked_sub(step + 1) else { break };
                        let word = start + if is_backward { left } else { step };
                        let output = advance(
                            &self.word_gates[word * GATES..][..GATES],
                            &self.state_gates[index * GATES..][..GATES],
                            &mut self.cells[index * HALF..][..HALF],
                        );
                        let half = word * WIDTH + usize::from(is_backward) * HALF;
                        for (state, output) in self.states[half..][..HALF].iter_mut().zip(&output) {
                            *state += output;
                        }
                        if left > 0 {
                            self.previous.push(&output);
                        }
                        start += words.len();
                    }
                },
            );
            weights.of_state.multiply(vectors, &self.previous, &mut self.state_gates);
        }
    }
}

/// One step of an LSTM: updates its cell and gives its output.
#[inline(always)]
fn advance(of_word: &[f32], of_state: &[f32], cell: &mut [f32]) -> [f32; HALF] {
    let mut output = [0.0; HALF];
    for at in 0..HALF {
        let input = sigmoid(of_word[at] + of_state[at]);
        let forget = sigmoid(of_word[HALF + at] + of_state[HALF + at]);
        let candidate = tanh(of_word[2 * HALF + at] + of_state[2 * HALF + at]);
        cell[at] = forget * cell[at] + input * candidate;
    }
    for at in 0..HALF {
        output[at] = sigmoid(of_word[3 * HALF + at] + of_state[3 * HALF + at]) * tanh(cell[at]);
    }
    output
}
