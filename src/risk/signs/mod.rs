//! The signs of a sentence: what each stage shows of how likely it is to have gone wrong.
//!
//! A module reads each stage. [`Kind`] says what every sign counts.

pub mod basque;
pub mod english;
pub mod output;
pub mod parse;
pub mod senses;

use std::ops::Range;
use std::sync::Arc;

use compact_str::CompactString;

use super::kind::{Kind, Name};
use super::model::Model;
use super::reason::{Reason, Why};

/// One case of a sign. Its value is over 0.
pub struct Sign {
    pub name: Name,
    pub value: f32,
    pub reason: Option<Reason>,
}

/// The signs of one sentence.
#[derive(Default)]
pub struct Signs {
    found: Vec<Sign>,
    /// If it is given, the signs that it doesn't weigh are not kept.
    model: Option<Arc<Model>>,
}

impl Signs {
    /// Keeps only the signs that have a weight in this model, which are few.
    pub fn weighed_by(model: &Arc<Model>) -> Self {
        Self { found: Vec::with_capacity(64), model: Some(model.clone()) }
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = &Sign> {
        self.found.iter()
    }

    /// Takes in the signs of another sentence that was judged with this one.
    pub fn merge(mut self, other: Self) -> Self {
        self.found.extend(other.found);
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
        let counts = || self.model.as_ref().is_none_or(|own| own.place(kind, detail).is_some());
        if value > 0.0 && value.is_finite() && counts() {
            self.found.push(Sign { name: Name { kind, detail: detail.into() }, value, reason });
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
