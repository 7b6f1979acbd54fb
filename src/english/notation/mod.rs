//! Numbers, dates, doses, signs, names and other notation, which is read before grammar.

mod codes;
mod glued;
mod line;
pub(super) mod literals;
mod number_wording;
mod numbers;
mod people;
pub(super) mod rows;
mod scope;
mod shorthand;
mod time_phrases;
pub(super) mod values;
