//! A loaded model, and the scores that it gives to text.

use std::ops::AddAssign;
use std::path::Path;

use kenlm::{State, WordIndex};

use super::error::Error;
use super::load::{self, Loaded};
use super::ngram::{STEM_MARKER, Scheme, Tokeniser, sentences};
use super::tuning::LOWEST_TOKEN_SCORE;

/// KenLM's id for every word that a model lacks.
pub(super) const UNKNOWN: WordIndex = 0;

/// An n-gram model of Basque. It is immutable, so threads can share one.
pub struct LanguageModel {
    pub(super) kenlm: kenlm::Model,
    highest_id: WordIndex,
    scheme: Scheme,
    /// The score of an unknown word with no context.
    pub(super) unknown_score: f32,
}

impl LanguageModel {
    /// The model that was estimated from `lm/corpus` when the crate was built.
    pub fn embedded() -> Result<Self, Error> {
        load::embedded().map(Self::new)
    }

    /// Loads an ARPA or KenLM binary model.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, Error> {
        let path = path.as_ref();
        let model = Self::new(load::from_file(path)?);
        let end = model.kenlm.end_sentence_index();
        if end == UNKNOWN || end > model.highest_id || !model.score("eta").log_prob.is_finite() {
            return Err(Error::Invalid { path: path.to_owned() });
        }
        Ok(model)
    }

    fn new(Loaded { model: kenlm, highest_id }: Loaded) -> Self {
        let has_marker = kenlm.contains(STEM_MARKER).unwrap_or(false);
        let scheme = if has_marker { Scheme::Stems } else { Scheme::Words };
        let unknown =
            kenlm.base_score(&kenlm.null_context_state(), UNKNOWN, &mut kenlm.null_context_state());
        let unknown_score =
            unknown.map_or(LOWEST_TOKEN_SCORE, |score| score.max(LOWEST_TOKEN_SCORE));
        Self { kenlm, highest_id, scheme, unknown_score }
    }

    /// Whether its tokens are words, or stems and endings.
    pub fn scheme(&self) -> Scheme {
        self.scheme
    }

    /// Scores `text` as whole sentences.
    pub fn score(&self, text: &str) -> Score {
        let mut score = Score::default();
        for sentence in sentences(text) {
            score += self.score_from(self.kenlm.begin_sentence_state(), sentence, true);
        }
        score
    }

    /// Scores `text` as a phrase that may stand anywhere in a sentence, such as a term.
    pub fn score_phrase(&self, text: &str) -> Score {
        self.score_from(self.kenlm.null_context_state(), text, false)
    }

    fn score_from(&self, mut state: State, text: &str, ends_sentence: bool) -> Score {
        let mut score = Score::default();
        let mut next = state.clone();
        let mut add = |id| {
            let log_prob =
                self.kenlm.base_score(&state, id, &mut next).unwrap_or(LOWEST_TOKEN_SCORE);
            std::mem::swap(&mut state, &mut next);
            score +=
                Score { log_prob: log_prob.into(), tokens: 1, unknown: usize::from(id == UNKNOWN) };
        };
        Tokeniser::new(self.scheme).tokenise(text, |token, _| add(self.id(token)));
        if ends_sentence {
            add(self.kenlm.end_sentence_index());
        }
        score
    }

    pub(super) fn id(&self, token: &str) -> WordIndex {
        self.kenlm.index(token).ok().filter(|&id| id <= self.highest_id).unwrap_or(UNKNOWN)
    }
}

impl std::fmt::Debug for LanguageModel {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "LanguageModel({}-grams of {:?})", self.kenlm.order(), self.scheme)
    }
}

/// How likely a model finds a text. Scores add up.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Score {
    /// The base-10 log probability.
    pub log_prob: f64,
    /// The tokens scored, with one for the end of each sentence.
    pub tokens: usize,
    /// How many of them the model lacks.
    pub unknown: usize,
}

impl Score {
    /// The perplexity per token, unknown ones included.
    pub fn perplexity(&self) -> f64 {
        10f64.powf(-self.log_prob / self.tokens.max(1) as f64)
    }
}

impl AddAssign for Score {
    fn add_assign(&mut self, other: Self) {
        self.log_prob += other.log_prob;
        self.tokens += other.tokens;
        self.unknown += other.unknown;
    }
}
