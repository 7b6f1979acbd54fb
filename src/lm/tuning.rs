//! The constants that weigh the model's evidence. Scores are base-10 log probabilities.

/// What a detour of rank 1 must gain to be taken.
pub const FIRST_RANK_PENALTY: f32 = 0.5;

/// What each further rank must gain besides.
pub const FURTHER_RANK_PENALTY: f32 = 0.2;

/// What a detour with fewer words than the base must gain besides.
pub const FEWER_WORDS_PENALTY: f32 = 0.3;

/// No token scores lower, whatever a model makes of unknown words.
pub const LOWEST_TOKEN_SCORE: f32 = -8.0;

/// What an ending or a punctuation mark scores in a phrase that the model has never seen.
pub const UNSEEN_ENDING_SCORE: f32 = -1.0;

/// The most hypotheses kept at a word.
pub const BEAM_WIDTH: usize = 6;

/// A hypothesis this far behind the best at its word is dropped.
pub const BEAM_MARGIN: f32 = 4.0;
