//! Numbers, dates, doses, signs, names and other notation, which is read before grammar.

mod clause_verbs;
mod clipped;
mod codes;
mod denials;
mod fractions;
mod glued;
mod hours;
mod joins;
mod labels;
mod line;
pub(super) mod literals;
mod measures;
mod number_wording;
mod numbers;
mod orders;
mod people;
mod proper_names;
pub(super) mod rows;
mod scope;
mod shorthand;
mod slips;
mod terms;
mod time_phrases;
pub(super) mod values;
