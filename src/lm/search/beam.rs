//! Beam search over one region, on KenLM's states.

use kenlm::{State, WordIndex};

use super::region::{Region, Token};
use crate::lm::lattice::Choice;
use crate::lm::model::LanguageModel;
use crate::lm::ngram::MAX_ORDER;
use crate::lm::tuning::{BEAM_MARGIN, BEAM_WIDTH, LOWEST_TOKEN_SCORE};

/// A way of wording the region up to some token.
struct Hypothesis {
    state: State,
    score: f32,
    /// The latest tokens, newest first, of which `matched` are all that `state` depends on.
    recent: [WordIndex; MAX_ORDER],
    matched: usize,
    /// The last detour taken, as an index into the trail.
    last_step: Option<usize>,
}

impl Hypothesis {
    /// Whether every continuation scores the same after both.
    fn merges_with(&self, other: &Self) -> bool {
        self.recent[..self.matched] == other.recent[..other.matched]
    }
}

/// A detour taken, and the one before it.
struct Step {
    detour: usize,
    previous: Option<usize>,
}

pub struct Beam<'a> {
    model: &'a LanguageModel,
    /// Each state is a heap allocation, so those of dead hypotheses are used again.
    spare: Vec<State>,
    scratch: State,
}

impl<'a> Beam<'a> {
    pub fn new(model: &'a LanguageModel) -> Self {
        Self { model, spare: Vec::new(), scratch: model.kenlm.null_context_state() }
    }

    /// Adds the region's best detours and its scores to `choice`.
    pub fn search(&mut self, region: &Region, choice: &mut Choice) {
        let tokens = &region.tokens;
        let first = region.edges.first().map_or(0, |edge| edge.span.start);
        let mut start = self.start(region.starts_sentence);
        let mut base_scores = vec![0.0; tokens.len()];
        for &token in &tokens[..first] {
            self.advance(&mut start, token);
        }
        start.score = 0.0;
        let mut base = self.branch(&start, tokens[first]);
        base_scores[first] = base.score;
        for position in first + 1..tokens.len() {
            base_scores[position] = self.advance(&mut base, tokens[position]);
        }
        choice.base_score += base.score;
        self.spare.push(base.state);

        let mut trail = Vec::new();
        let mut live = vec![start];
        let mut arriving: Vec<Vec<Hypothesis>> = (0..=tokens.len()).map(|_| Vec::new()).collect();
        let mut edges = region.edges.iter().peekable();
        for position in first..tokens.len() {
            while let Some(edge) = edges.next_if(|edge| edge.span.start == position) {
                let penalty = edge.penalty(&base_scores);
                for from in &live {
                    let mut to = self.branch(from, edge.tokens[0]);
                    for &token in &edge.tokens[1..] {
                        self.advance(&mut to, token);
                    }
                    to.score -= penalty;
                    trail.push(Step {
                        detour: edge.detour,
                        previous: to.last_step.replace(trail.len()),
                    });
                    arriving[edge.span.end].push(to);
                }
            }
            for hypothesis in &mut live {
                self.advance(hypothesis, tokens[position]);
            }
            live.append(&mut arriving[position + 1]);
            self.prune(&mut live);
        }

        // The base itself may have fallen off the beam.
        let base_score = base.score;
        let best = live.first().filter(|best| best.score > base_score);
        choice.best_score += best.map_or(base_score, |best| best.score);
        let known = choice.taken.len();
        let steps = std::iter::successors(best.and_then(|best| best.last_step), |&step| {
            trail[step].previous
        });
        choice.taken.extend(steps.map(|step| trail[step].detour));
        choice.taken[known..].reverse();
        self.spare.extend(live.into_iter().map(|hypothesis| hypothesis.state));
    }

    fn start(&self, starts_sentence: bool) -> Hypothesis {
        let kenlm = &self.model.kenlm;
        Hypothesis {
            state: if starts_sentence {
                kenlm.begin_sentence_state()
            } else {
                kenlm.null_context_state()
            },
            score: 0.0,
            recent: [kenlm.begin_sentence_index(); MAX_ORDER],
            matched: usize::from(starts_sentence),
            last_step: None,
        }
    }

    /// A new hypothesis that is `from` followed by `token`.
    fn branch(&mut self, from: &Hypothesis, token: Token) -> Hypothesis {
        let state = self.spare.pop().unwrap_or_else(|| self.model.kenlm.null_context_state());
        let mut to = Hypothesis { state, ..*from };
        let scored = self.score(&from.state, token);
        self.record(&mut to, token, scored);
        to
    }

    /// Extends `hypothesis` by `token`, and returns the token's score.
    fn advance(&mut self, hypothesis: &mut Hypothesis, token: Token) -> f32 {
        let scored = self.score(&hypothesis.state, token);
        self.record(hypothesis, token, scored);
        scored.0
    }

    /// The token's score and the length of the n-gram behind it. The new state is left in `scratch`.
    fn score(&mut self, state: &State, token: Token) -> (f32, usize) {
        match self.model.kenlm.base_full_score(state, token.id, &mut self.scratch) {
            Ok(full) => (full.log_prob.max(LOWEST_TOKEN_SCORE), full.ngram_length.into()),
            Err(_) => (LOWEST_TOKEN_SCORE, 0),
        }
    }

    fn record(
        &mut self,
        hypothesis: &mut Hypothesis,
        token: Token,
        (score, matched): (f32, usize),
    ) {
        std::mem::swap(&mut hypothesis.state, &mut self.scratch);
        hypothesis.score += score;
        hypothesis.recent.copy_within(..MAX_ORDER - 1, 1);
        hypothesis.recent[0] = token.id;
        hypothesis.matched = matched.min(MAX_ORDER);
    }

    /// Leaves the best hypotheses, best first, and of those that merge only the best.
    fn prune(&mut self, live: &mut Vec<Hypothesis>) {
        if live.len() < 2 {
            return;
        }
        live.sort_by(|a, b| b.score.total_cmp(&a.score));
        let mut kept = 1;
        for index in 1..live.len() {
            if kept == BEAM_WIDTH || live[index].score < live[0].score - BEAM_MARGIN {
                break;
            }
            if !live[..kept].iter().any(|better| better.merges_with(&live[index])) {
                live.swap(kept, index);
                kept += 1;
            }
        }
        self.spare.extend(live.drain(kept..).map(|hypothesis| hypothesis.state));
    }
}
