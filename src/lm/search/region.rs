//! A stretch of a lattice as tokens, with the handicap of each detour.

use std::hash::BuildHasher;
use std::ops::Range;

use kenlm::WordIndex;
use rustc_hash::FxBuildHasher;

use crate::lm::lattice::{Detour, Lattice};
use crate::lm::model::{LanguageModel, UNKNOWN};
use crate::lm::ngram::{TokenKind, Tokeniser};
use crate::lm::tuning::{
    FEWER_WORDS_PENALTY, FIRST_RANK_PENALTY, FURTHER_RANK_PENALTY, UNSEEN_ENDING_SCORE,
};

#[derive(Clone, Copy, PartialEq)]
pub struct Token {
    pub id: WordIndex,
    kind: TokenKind,
    /// Tells unknown tokens apart, since they share an id.
    spelling: u64,
}

pub struct Region {
    /// The base wording.
    pub tokens: Vec<Token>,
    pub starts_sentence: bool,
    /// Sorted by where they start.
    pub edges: Vec<Edge>,
}

/// A detour that the model can judge.
pub struct Edge {
    pub detour: usize,
    /// The base tokens that it replaces.
    pub span: Range<usize>,
    pub tokens: Vec<Token>,
    /// What it must gain, for its rank and for having fewer words.
    handicap: f32,
    /// If it is shorter: the base tokens that differ, and the least that they count as scoring.
    floor: Option<(Range<usize>, f32)>,
}

impl Region {
    /// The words of `span`, with the given detours, which lie within it and are sorted by start.
    pub fn new(
        model: &LanguageModel,
        lattice: &Lattice,
        span: Range<usize>,
        detours: &[usize],
    ) -> Self {
        let mut tokeniser = Tokeniser::new(model.scheme());
        let mut append = |text: &str, tokens: &mut Vec<Token>| {
            tokeniser.tokenise(text, |token, kind| {
                let id = model.id(token);
                let spelling = if id == UNKNOWN { FxBuildHasher.hash_one(token) } else { 0 };
                tokens.push(Token { id, kind, spelling });
            });
        };

        let mut tokens = Vec::with_capacity(2 * span.len() + 1);
        let mut offsets = Vec::with_capacity(span.len() + 1);
        for word in &lattice.words[span.clone()] {
            offsets.push(tokens.len());
            append(word, &mut tokens);
        }
        offsets.push(tokens.len());
        if span.end == lattice.words.len() {
            tokens.push(Token {
                id: model.kenlm.end_sentence_index(),
                kind: TokenKind::Mark,
                spelling: 0,
            });
        }

        let edges = detours.iter().filter_map(|&index| {
            let Detour { start, end, ref text, rank } = lattice.detours[index];
            // Detours that shared only a word with no tokens would seem not to overlap.
            if offsets[start - span.start] == offsets[start - span.start + 1] {
                return None;
            }
            let mut edge = Edge {
                detour: index,
                span: offsets[start - span.start]..offsets[end - span.start],
                tokens: Vec::new(),
                handicap: FIRST_RANK_PENALTY
                    + FURTHER_RANK_PENALTY * f32::from(rank.saturating_sub(1)),
                floor: None,
            };
            append(text, &mut edge.tokens);
            edge.compared_with(&tokens, model.unknown_score)
        });
        Self { edges: edges.collect(), starts_sentence: span.start == 0, tokens }
    }
}

impl Edge {
    /// Sets the floor, or gives `None` if the model can have no evidence for this detour.
    fn compared_with(mut self, base: &[Token], unknown_score: f32) -> Option<Self> {
        let old = &base[self.span.clone()];
        let new = self.tokens.as_slice();
        let brings_unknown = new.iter().any(|token| token.id == UNKNOWN && !old.contains(token));
        if old.is_empty() || new.is_empty() || old == new || brings_unknown {
            return None;
        }
        let prefix = old.iter().zip(new).take_while(|(old, new)| old == new).count();
        let (old, new) = (&old[prefix..], &new[prefix..]);
        let suffix =
            old.iter().rev().zip(new.iter().rev()).take_while(|(old, new)| old == new).count();
        let (old, new) = (&old[..old.len() - suffix], &new[..new.len() - suffix]);

        let words =
            |tokens: &[Token]| tokens.iter().filter(|token| token.kind == TokenKind::Word).count();
        if new.len() < old.len() || words(new) < words(old) {
            if words(new) < words(old) {
                self.handicap += FEWER_WORDS_PENALTY;
            }
            let endings = new.len() - words(new);
            let unseen = words(new) as f32 * unknown_score + endings as f32 * UNSEEN_ENDING_SCORE;
            self.floor = Some((self.span.start + prefix..self.span.end - suffix, unseen));
        }
        Some(self)
    }

    /// What taking this edge costs, given the score of each base token.
    ///
    /// Every token lowers a score, so a long base that the model has never seen would lose to
    /// any short detour. It therefore counts as no worse than unseen words of the detour's length.
    pub fn penalty(&self, base_scores: &[f32]) -> f32 {
        let shortfall = self.floor.as_ref().map_or(0.0, |(differing, floor)| {
            floor - base_scores[differing.clone()].iter().sum::<f32>()
        });
        self.handicap + shortfall.max(0.0)
    }
}
