//! Numbers, dates, doses, signs, names and other notation, which is read before grammar.

mod clipped;
mod codes;
mod denials;
mod fractions;
mod glued;
mod labels;
mod line;
pub(super) mod literals;
mod number_wording;
mod numbers;
mod orders;
mod people;
pub(super) mod rows;
mod scope;
mod shorthand;
mod terms;
mod time_phrases;
pub(super) mod values;
