//! Verb chains and the chunk tree.

pub(super) mod chunk;
pub(super) mod chunker;
pub(super) mod clause_repairs;
mod graft;
pub(super) mod repairs;
pub(super) mod verb_chain;
