//! Sentences, tokens, capitals and names.

pub(super) mod line_ends;
pub(super) mod names;
mod protected;
pub(super) mod scan;
pub(super) mod sentences;
mod shouted;
pub(super) mod tokenizer;
pub(super) mod typos;
