//! Numbers, dates, doses and other notation, which is read before grammar.

pub(super) mod literals;
pub(super) mod number_wording;
pub(super) mod numbers;
pub(super) mod shorthand;
pub(super) mod time_phrases;
pub(super) mod values;
