//! Verb chains and the chunk tree.

pub(super) mod chunk;
pub(super) mod chunker;
mod graft;
mod statements;
pub(super) mod verb_chain;
