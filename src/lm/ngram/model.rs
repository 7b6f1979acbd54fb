//! A back-off n-gram model in memory, as a trie of sorted arrays.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::tokens::{STEM_MARKER, Scheme};

/// The longest n-grams that KenLM is built to load.
pub const MAX_ORDER: usize = 6;

pub type WordId = u32;
pub const UNKNOWN: WordId = 0;
pub const BEGIN: WordId = 1;
pub const END: WordId = 2;

/// ARPA's log probability for what never occurs.
pub const NEVER: f32 = -99.0;

#[derive(Clone)]
pub struct Vocabulary {
    ids: FxHashMap<Box<str>, WordId>,
    pub words: Vec<Box<str>>,
}

impl Vocabulary {
    pub fn new() -> Self {
        let mut vocabulary = Self { ids: FxHashMap::default(), words: Vec::new() };
        for word in ["<unk>", "<s>", "</s>"] {
            vocabulary.intern(word);
        }
        vocabulary
    }

    pub fn id(&self, word: &str) -> Option<WordId> {
        self.ids.get(word).copied()
    }

    pub fn intern(&mut self, word: &str) -> WordId {
        self.id(word).unwrap_or_else(|| {
            let id = self.words.len() as WordId;
            self.ids.insert(word.into(), id);
            self.words.push(word.into());
            id
        })
    }

    /// For each of these words, its id in `other`.
    pub fn ids_in(&self, other: &Self) -> Vec<Option<WordId>> {
        self.words.iter().map(|word| other.id(word)).collect()
    }
}

/// An n-gram. Probabilities and back-off weights are base-10 logarithms.
#[derive(Clone, Copy)]
pub struct Entry {
    /// The index, one level down, of the n-gram without its last word; 0 for unigrams.
    pub context: u32,
    pub word: WordId,
    pub log_prob: f32,
    pub backoff: f32,
}

impl Entry {
    pub fn new(context: u32, word: WordId) -> Self {
        Self { context, word, log_prob: NEVER, backoff: 0.0 }
    }

    pub fn key(&self) -> (u32, WordId) {
        (self.context, self.word)
    }
}

/// The n-grams of one length, sorted by context and word.
pub struct Level {
    pub entries: Vec<Entry>,
    /// Where each context's entries start.
    starts: Vec<u32>,
}

impl Level {
    pub fn range(&self, context: u32) -> Range<usize> {
        self.starts[context as usize] as usize..self.starts[context as usize + 1] as usize
    }

    fn find(&self, context: u32, word: WordId) -> Option<u32> {
        let range = self.range(context);
        let offset =
            self.entries[range.clone()].binary_search_by_key(&word, |entry| entry.word).ok()?;
        Some((range.start + offset) as u32)
    }
}

/// For each length, the index of the n-gram that the words so far end in.
pub type History = [Option<u32>; MAX_ORDER];

/// A model that can be estimated, mixed, and read or written as ARPA.
pub struct NgramModel {
    pub(super) vocabulary: Vocabulary,
    /// Unigrams first, one for each word of the vocabulary.
    pub(super) levels: Vec<Level>,
}

impl NgramModel {
    /// The length of the longest n-grams.
    pub fn order(&self) -> usize {
        self.levels.len()
    }

    /// What its tokens stand for.
    pub fn scheme(&self) -> Scheme {
        self.vocabulary.id(STEM_MARKER).map_or(Scheme::Words, |_| Scheme::Stems)
    }

    /// Every token that it knows.
    pub fn tokens(&self) -> impl Iterator<Item = &str> {
        self.vocabulary.words.iter().map(|word| &**word)
    }

    /// The base-10 log probability of `token` after `context`.
    #[cfg(test)]
    pub fn log_prob(&self, context: &[&str], token: &str) -> f32 {
        let id = |token: &str| self.vocabulary.id(token).unwrap_or(UNKNOWN);
        let context: Vec<_> = context.iter().map(|token| id(token)).collect();
        self.log_prob_after(&self.history(&context), id(token))
    }

    /// The number of contexts that the next level can have.
    pub(super) fn next_contexts(&self) -> usize {
        self.levels.last().map_or(1, |level| level.entries.len())
    }

    /// Adds the next longer n-grams, which must be sorted by [`Entry::key`].
    pub(super) fn push_level(&mut self, mut entries: Vec<Entry>) {
        entries.shrink_to_fit();
        let mut starts = vec![0; self.next_contexts() + 1];
        for entry in &entries {
            starts[entry.context as usize + 1] += 1;
        }
        for context in 1..starts.len() {
            starts[context] += starts[context - 1];
        }
        self.levels.push(Level { entries, starts });
    }

    /// The index of an n-gram in its level; 0 for no words.
    pub(super) fn find(&self, words: &[WordId]) -> Option<u32> {
        let mut steps = words.iter().enumerate();
        steps.try_fold(0, |context, (depth, &word)| self.levels.get(depth)?.find(context, word))
    }

    /// Fills `words` with the n-gram of that length at `index`.
    pub(super) fn spell(&self, mut index: u32, words: &mut [WordId]) {
        for (word, level) in words.iter_mut().zip(&self.levels).rev() {
            (index, *word) = level.entries[index as usize].key();
        }
    }

    pub(super) fn history(&self, words: &[WordId]) -> History {
        std::array::from_fn(|length| {
            let start = words.len().checked_sub(length).filter(|_| length < self.order())?;
            self.find(&words[start..])
        })
    }

    pub(super) fn log_prob_after(&self, history: &History, word: WordId) -> f32 {
        let mut backoff = 0.0;
        for (length, level) in self.levels.iter().enumerate().rev() {
            let Some(context) = history[length] else {
                continue;
            };
            if let Some(index) = level.find(context, word) {
                return backoff + level.entries[index as usize].log_prob;
            }
            if length > 0 {
                backoff += self.levels[length - 1].entries[context as usize].backoff;
            }
        }
        NEVER
    }
}

/// The probability with this base-10 logarithm.
pub fn probability(log_prob: f32) -> f64 {
    10f64.powf(f64::from(log_prob))
}

/// The inverse of [`probability`], kept within what ARPA allows.
pub fn logarithm(probability: f64) -> f32 {
    (probability.log10() as f32).clamp(NEVER, 0.0)
}
