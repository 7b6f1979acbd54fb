//! Tags and dependencies.

pub(super) mod breaks;
pub(super) mod constraints;
pub(super) mod segments;
