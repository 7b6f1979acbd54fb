//! Beam search for the best sequence of moves.

use super::parser_features;
use super::tokens::Tokens;
use super::transitions::{Cells, Move, Position, State};
use super::weights::Weights;

/// How many hypotheses survive each step.
pub const BEAM_WIDTH: usize = 4;

/// A hypothesis this far behind the best is dropped, so the beam is wide only where there is doubt.
const PRUNING_GAP: i64 = 120;

/// The width of a row of parser weights: the moves, padded.
pub const MOVE_COUNT: usize = 4;

/// The head of the word at each position, or 0 for the root. Index 0 is unused.
pub fn parse(weights: &impl Weights, tokens: &Tokens) -> Vec<Position> {
    let mut search = Search::new(tokens, BEAM_WIDTH);
    for _ in 1..2 * tokens.count() {
        search.advance(weights);
        search.prune(PRUNING_GAP);
    }
    let mut heads = vec![0; tokens.count() as usize + 1];
    for (state, step) in search.moves_to(search.beam.start) {
        if let Some((dependent, head)) = search.cells.arc(state, step) {
            heads[dependent as usize] = head;
        }
    }
    // The last moves may have had to put one trailing mark under another.
    for position in 1..heads.len() {
        let head = heads[position];
        if !tokens.at(head).can_head && heads[head as usize] != 0 {
            heads[position] = heads[head as usize];
        }
    }
    heads
}

/// A sequence of moves, kept as its last move and the index of the hypothesis before it.
#[derive(Clone, Copy)]
pub struct Hypothesis {
    pub state: State,
    pub score: i64,
    pub parent: usize,
    pub step: Move,
}

/// A search in progress.
pub struct Search<'a> {
    pub tokens: &'a Tokens,
    pub cells: Cells,
    /// Every hypothesis that was ever in the beam. The first is the empty one.
    pub hypotheses: Vec<Hypothesis>,
    /// The live hypotheses, best first.
    pub beam: std::ops::Range<usize>,
    width: usize,
    candidates: Vec<(i64, usize, Move)>,
}

impl<'a> Search<'a> {
    /// Starts with the empty hypothesis.
    pub fn new(tokens: &'a Tokens, width: usize) -> Self {
        let (cells, state) = Cells::start(tokens, width);
        let mut hypotheses = Vec::with_capacity(1 + 2 * width * tokens.count() as usize);
        hypotheses.push(Hypothesis { state, score: 0, parent: 0, step: Move::Shift });
        Self {
            tokens,
            cells,
            hypotheses,
            beam: 0..1,
            width,
            candidates: Vec::with_capacity(3 * width),
        }
    }

    /// Extends the beam by one move.
    pub fn advance(&mut self, weights: &impl Weights) {
        self.candidates.clear();
        for parent in self.beam.clone() {
            let Hypothesis { state, score, .. } = self.hypotheses[parent];
            let legal = self.cells.legal(state, self.tokens);
            // A lone hypothesis with a single move has no rival to be measured against.
            let scores = if self.beam.len() == 1 && legal.iter().filter(|&&can| can).count() == 1 {
                [0; MOVE_COUNT]
            } else {
                weights.scores(&parser_features::extract(self.tokens, &self.cells, state))
            };
            for step in Move::ALL.into_iter().filter(|&step| legal[step as usize]) {
                let total = score + i64::from(scores[step as usize]);
                self.candidates.push((total, parent, step));
            }
        }
        self.candidates.sort_by_key(|&(score, ..)| -score);
        let start = self.hypotheses.len();
        for rank in 0..self.candidates.len().min(self.width) {
            let (score, parent, step) = self.candidates[rank];
            self.extend(parent, step, score);
        }
        self.beam = start..self.hypotheses.len();
    }

    /// Drops the hypotheses that trail the best by more than `gap`.
    pub fn prune(&mut self, gap: i64) {
        let beam = &self.hypotheses[self.beam.clone()];
        let close = beam.iter().take_while(|other| beam[0].score - other.score <= gap);
        self.beam.end = self.beam.start + close.count();
    }

    /// Records the hypothesis that follows `parent` by a legal move.
    pub fn extend(&mut self, parent: usize, step: Move, score: i64) {
        let from = self.hypotheses[parent].state;
        self.hypotheses.push(Hypothesis {
            state: self.cells.apply(from, step, self.tokens),
            score,
            parent,
            step,
        });
    }

    /// The moves of a hypothesis, last first, each with the state it was made in.
    pub fn moves_to(&self, mut index: usize) -> impl Iterator<Item = (State, Move)> {
        std::iter::from_fn(move || {
            let Hypothesis { parent, step, .. } = self.hypotheses[index];
            (std::mem::replace(&mut index, parent) != 0)
                .then(|| (self.hypotheses[parent].state, step))
        })
    }
}
