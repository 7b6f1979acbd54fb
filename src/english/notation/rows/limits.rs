//! A maximum that stands by itself, and the period that it holds for.

use std::ops::Range;

use super::fields::{Rows, beside};
use crate::english::notation::line::Line;
use crate::english::row::Place;
use crate::english::token::TokenKind;
use crate::english::word_lists::{DOSING_VERBS, LIMIT_WORDS};
use crate::lexicon::Sort;

/// How far a maximum may stand from its period.
const REACH: usize = 10;

/// `Maximum 3 doses in 24 hours`, `(max 8 a day)`.
pub fn take_limits(line: &mut Line, rows: &mut Rows) {
    let mut index = 0;
    while index < line.tokens.len() {
        let opens = index == 0 || line.is(index - 1, &[":", ";", "(", "-"]);
        let is_closed = |end: usize| {
            end == line.tokens.len()
                || line.is_kind(end, TokenKind::Punctuation) && !line.is(end, &[","])
        };
        let limit = opens.then(|| line.formula(Sort::Limit, index)).flatten();
        // "Maximum dose: 3 g" is a heading and its value.
        if let Some(limit) = limit.filter(|limit| {
            is_closed(limit.end) && !(index..limit.end).any(|at| line.is(at, &[":", "is"]))
        }) {
            rows.push(line.take_whole(index..limit.end, vec![limit.field]));
        }
        index += 1;
    }
}

/// The `up to` of `take up to 8 tablets` is a maximum, and no part of the verb.
pub fn take_allowance(line: &mut Line, rows: &mut Rows) {
    let is_allowed = line.is(0, &DOSING_VERBS) && line.is(1, &["up"]);
    if !is_allowed || !line.is_count(3) && !line.is_number(3) {
        return;
    }
    let whole = line.formula(Sort::Limit, 1).filter(|limit| limit.end == line.content_end());
    let most = || line.formula(Sort::Most, 1).filter(|most| line.amount(most.end, false).is_some());
    if let Some(limit) = whole.or_else(most) {
        line.make_verb(0);
        rows.push(line.take(1..limit.end, 0, beside(Place::After), vec![limit.field]));
    }
}

/// After a maximum, `in 24 hours` says over how long, and not how soon.
pub fn take_spans(line: &mut Line, rows: &mut Rows) {
    let mut index = 1;
    while index < line.tokens.len() {
        let before = index.saturating_sub(REACH)..index;
        let is_counted =
            |at: usize| line.is_count(at) || line.is_number(at) || line.is(at, &["once", "twice"]);
        let is_bounded = line.is(index, &["in", "within", "over", "during"])
            && line.is_limited(before.clone())
            && before.clone().any(is_counted);
        if let Some(span) = is_bounded.then(|| line.formula(Sort::Span, index)).flatten() {
            rows.push(line.take(
                index..span.end,
                index - 1,
                beside(Place::After),
                vec![span.field],
            ));
        }
        index += 1;
    }
}

impl Line<'_> {
    /// Whether one of the tokens sets a maximum.
    pub(super) fn is_limited(&self, mut tokens: Range<usize>) -> bool {
        tokens.any(|at| {
            self.is(at, &LIMIT_WORDS)
                || self.is(at, &["up"]) && self.is(at + 1, &["to"])
                || self.is_number(at) && self.tokens[at].text.starts_with(['>', '≥', '≤', '<'])
        })
    }
}
