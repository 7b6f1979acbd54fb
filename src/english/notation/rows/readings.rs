//! A list of names with their values and no verb: laboratory results, vital signs, medication.

use std::ops::Range;

use super::fields::Rows;
use crate::english::notation::line::Line;
use crate::english::token::{Capitals, TokenKind};
use crate::english::word_lists::{LABELS, NEGATORS, SUBORDINATORS};
use crate::lexicon::Trait;

/// The most tokens that a name has before its value.
const LONGEST_NAME: usize = 5;

/// Parses each reading by itself, so that no value strays to another name.
pub fn take_readings(line: &mut Line, rows: &mut Rows) {
    if line.tokens.iter().filter(|token| token.kind == TokenKind::Number).nth(1).is_none() {
        return;
    }
    let mut start = 0;
    while start < line.content_end() {
        let segment = line.segment(start);
        let cuts = line.starts_of_readings(segment.clone());
        if !cuts.is_empty() {
            let (mut fields, mut first) = (Vec::new(), segment.start);
            for cut in cuts.into_iter().chain([segment.end]) {
                line.push_phrase(first..cut, &mut fields);
                first = cut;
            }
            rows.push(line.take_whole(segment, fields));
        }
        start = line.segment(start).end + 1;
    }
}

impl Line<'_> {
    /// Where each reading but the first starts; nowhere if the tokens are no such list.
    fn starts_of_readings(&self, tokens: Range<usize>) -> Vec<usize> {
        let is_prose =
            |at| self.is(at, &SUBORDINATORS) && at == tokens.start || self.shows_clause(at);
        let mut cuts = Vec::new();
        let first_value =
            self.value_of_name(tokens.start).filter(|_| !tokens.clone().any(is_prose));
        let Some(first_value) = first_value else { return cuts };
        let mut index = first_value + 1;
        while index < tokens.end && !self.is(index, &NEGATORS) {
            let is_listed = self.is(index - 1, &[","]);
            let name = index + usize::from(is_listed && self.is(index, &["and"]));
            let is_measured = Trait::Observable | Trait::Substance | Trait::Test;
            let is_run_on = self.is_number(index - 1)
                && (self.has(index, is_measured)
                    || Capitals::of(self.typed(index)) == Capitals::All
                    || matches!(self.typed(index), "T" | "P" | "R"))
                && !self.has(index, Trait::Drug)
                && !self.is(index, &["day", "days", "hours", "week", "weeks"]);
            match self.value_of_name(name).filter(|&value| value < tokens.end) {
                Some(value) if is_listed || is_run_on && value <= name + 2 => {
                    cuts.push(index);
                    index = value + 1;
                }
                // "T37.2" holds its own value.
                _ if is_run_on
                    && self.is_kind(index, TokenKind::Code)
                    && index + 1 == tokens.end =>
                {
                    cuts.push(index);
                    index += 1;
                }
                _ => index = self.after_brackets(index).unwrap_or(index + 1),
            }
        }
        cuts
    }

    /// The index of the value, if a name and its value start here.
    fn value_of_name(&self, start: usize) -> Option<usize> {
        let name = start..self.nominal_end(start);
        let after = self.after_brackets(name.end).unwrap_or(name.end);
        let value = after + usize::from(self.is(after, &["of", "="]));
        let is_name = (1..=LONGEST_NAME).contains(&name.len())
            && !self.is(name.end - 1, &LABELS)
            && !self.is_direction_word(start)
            && !name.clone().any(|at| self.is_past_verb(at) && at > start);
        (is_name && self.is_number(value)).then_some(value)
    }

    fn is_past_verb(&self, index: usize) -> bool {
        self.tokens[index].key.ends_with("ed") && self.classes(index) == crate::lexicon::Pos::Verb
    }
}
