//! A sentence with its alternatives, and the choice among them.

/// A sentence as the rules would write it, and other ways to word parts of it.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Lattice {
    /// The base wording. A word may hold spaces, capitals and punctuation.
    pub words: Vec<String>,
    /// The alternatives, in any order. They may overlap.
    pub detours: Vec<Detour>,
}

/// Text that may replace `words[start..end]`. An empty or impossible range is never taken.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Detour {
    /// The first word replaced.
    pub start: usize,
    /// One past the last word replaced.
    pub end: usize,
    /// The replacement, which may be several words.
    pub text: String,
    /// 1 for a second synonym or a rule's alternative, 2 for a third synonym, and so on.
    pub rank: u8,
}

/// The best way through a [`Lattice`].
///
/// Its scores are base-10 log probabilities, of the words around detours alone.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Choice {
    /// The indices of the detours taken, from left to right. They never overlap.
    pub taken: Vec<usize>,
    /// The score of the base wording.
    pub base_score: f32,
    /// The score of the chosen wording, after penalties for rank and length.
    pub best_score: f32,
}
