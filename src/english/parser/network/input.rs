//! What the network is shown of a word, and what it answers.

use smallvec::SmallVec;

use super::pieces::hash;
use super::weights::FEATURE_ROWS;
use crate::english::tags::{Relation, Sureness, Tag, UposSet};

pub struct Input<'t> {
    pub text: &'t str,
    /// Rows of the table of features.
    pub features: SmallVec<[u16; 16]>,
    /// The parts of speech that it may be given.
    pub classes: UposSet,
}

impl Input<'_> {
    /// Adds a feature. Its row is found by hash, so a new or renamed one needs new weights.
    pub fn note(&mut self, name: &str, value: &str) {
        self.features.push(((hash(&[name, "=", value]) >> 8) % FEATURE_ROWS) as u16);
    }
}

/// A word's place in the best projective tree.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Output {
    pub tag: Tag,
    /// `None` for the root.
    pub head: Option<usize>,
    pub relation: Relation,
    pub sureness: Sureness,
}
