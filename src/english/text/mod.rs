//! Sentences, tokens, capitals and names.

pub(super) mod language;
pub(super) mod names;
mod protected;
pub(super) mod scan;
pub(super) mod sentences;
pub(super) mod tokenizer;
