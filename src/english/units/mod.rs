//! Multiword terms, and terms that are translated by themselves.

pub(super) mod multiword;
pub(super) mod spread;
pub(super) mod term;
