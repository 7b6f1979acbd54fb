//! The signs of a sentence: what each stage shows of how likely it is to have gone wrong.
//!
//! A module reads each stage. [`Kind`] says what every sign counts.

pub mod basque;
pub mod english;
pub mod output;
pub mod parse;
pub mod senses;

use std::fmt;
use std::ops::Range;

use compact_str::CompactString;

use super::kind::Kind;
use super::reason::{Reason, Why};

/// What a weight belongs to.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Name {
    pub kind: Kind,
    pub detail: CompactString,
}

impl fmt::Display for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}{}", self.kind, if self.detail.is_empty() { "" } else { ":" }, self.detail)
    }
}

/// One case of a sign. Its value is over 0.
pub struct Sign {
    pub name: Name,
    pub value: f32,
    pub reason: Option<Reason>,
}

/// The signs of one sentence.
#[derive(Default)]
pub struct Signs(Vec<Sign>);

impl Signs {
    pub(super) fn iter(&self) -> impl Iterator<Item = &Sign> {
        self.0.iter()
    }

    /// Takes in the signs of another sentence that was judged with this one.
    pub fn merge(mut self, other: Self) -> Self {
        self.0.extend(other.0);
        self
    }

    /// Notes that a rule fired.
    pub fn rule(&mut self, name: &str) {
        self.add(Kind::Rule, name, 1.0);
    }

    pub(super) fn add(&mut self, kind: Kind, detail: &str, value: f32) {
        self.push(kind, detail, value, None);
    }

    /// Adds a sign that blames some words, under its kind alone and with any detail.
    fn blame(&mut self, kind: Kind, detail: &str, value: f32, reason: Reason) {
        if !detail.is_empty() {
            self.push(kind, detail, value, Some(reason.clone()));
        }
        self.push(kind, "", value, Some(reason));
    }

    fn push(&mut self, kind: Kind, detail: &str, value: f32, reason: Option<Reason>) {
        if value > 0.0 && value.is_finite() {
            self.0.push(Sign { name: Name { kind, detail: detail.into() }, value, reason });
        }
    }
}

fn because(range: &Range<usize>, why: &'static str) -> Reason {
    Reason { range: range.clone(), why: Why::Plain(why) }
}

/// Joins the parts of a detail.
fn joined(parts: &[&str]) -> CompactString {
    compact_str::CompactStringExt::join_compact(parts, "/")
}
