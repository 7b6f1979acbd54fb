//! Keeps each sign beside its finding: `(+) cough (-) fever`, `edema ++`, `↓ sodium`, `CT +/- contrast`.

use std::ops::Range;

use super::fields::{Field, Rows, beside};
use crate::english::notation::line::Line;
use crate::english::row::{Content, Place};
use crate::english::token::TokenKind;
use crate::english::word_lists::{JOINING_SIGNS, NEGATORS, SIGNS};
use crate::lexicon::{Pos, Trait};

const DASHES: [&str; 3] = ["-", "–", "−"];

pub fn take_signs(line: &mut Line, rows: &mut Rows) {
    let whole = 0..line.content_end();
    if !whole.clone().any(|at| line.is_sign_symbol(at) || line.is_minus(at) || line.is_verdict(at))
    {
        return;
    }
    if line.is_verbless(whole.clone()) && !whole.clone().any(|at| line.is_verdict(at)) {
        return line.signed_line(whole, rows);
    }
    let mut start = 0;
    while start < line.content_end() {
        let segment = line.segment(start);
        if line.is_verbless(segment.clone()) {
            line.signed_line(segment, rows);
        } else {
            line.signs_in_prose(segment.start, rows);
        }
        start = line.segment(start).end + 1;
    }
}

impl Line<'_> {
    fn is_sign_symbol(&self, index: usize) -> bool {
        self.is_kind(index, TokenKind::Symbol) && self.is(index, &SIGNS)
    }

    /// Whether a dash denies a finding, with no other sign to show it: `cough, -fever`.
    fn is_minus(&self, index: usize) -> bool {
        if !self.is(index, &DASHES) {
            return false;
        }
        let before = index.wrapping_sub(1);
        // "blood group O-, antibody screen -".
        let closes = self.is_nominal(before)
            && !self.touches_next(before)
            && index + 1 == self.content_end()
            && (0..before)
                .any(|at| self.typed(at).ends_with(['+', '-']) && self.is(at + 1, &[","]));
        closes
            || (self.is(before, &[","]) || self.touches_next(index) && !self.touches_next(before))
                && self.has(index + 1, Trait::Finding | Trait::Disorder)
    }

    /// Whether the word was typed as `+ve` or `-ve`.
    fn is_verdict(&self, index: usize) -> bool {
        self.is(index, &["positive", "negative"])
            && !self.typed(index).starts_with(char::is_alphabetic)
    }

    /// Whether a sign stands between two words, and joins them: `ECG + troponin`.
    fn is_joining(&self, index: usize) -> bool {
        let before = index.wrapping_sub(1);
        let is_word =
            |at| self.is_nominal(at) || self.is_number(at) || self.is(at, &["a", "an", "the"]);
        self.is(index, &JOINING_SIGNS)
            && self.touches_next(before) == self.touches_next(index)
            && (is_word(before) || self.is(before, &[")"]))
            && is_word(index + 1)
    }

    /// A stretch with no verb is its signs and findings, in their order.
    fn signed_line(&mut self, tokens: Range<usize>, rows: &mut Rows) {
        let symbols = || tokens.clone().filter(|&at| self.is_sign_symbol(at));
        let has_signs = symbols().any(|at| !self.is_joining(at))
            || tokens.clone().any(|at| self.is_minus(at))
            || symbols().next().is_some() && !tokens.clone().any(|at| self.covers_a_list(at));
        // What is present or absent is a finding: "(+) discharge".
        for at in tokens.clone() {
            let is_signed =
                self.is(at.wrapping_sub(1), &["(+)", "(-)"]) || self.is(at + 1, &["(+)", "(-)"]);
            if is_signed
                && self.has(at, Trait::Finding)
                && self.has(at, Trait::Procedure)
                && !self.is_nominal(at + 1)
                && !self.is_nominal(at.wrapping_sub(1))
            {
                self.tokens[at].sense = Some(Trait::Finding);
            }
        }
        let fields = if has_signs { self.signed_fields(tokens.clone()) } else { Vec::new() };
        let fields = if has_signs { fields } else { self.verdicts(tokens.clone()) };
        if !fields.is_empty() {
            rows.push(self.take_whole(tokens, fields));
        }
    }

    /// Whether the word's reach would be cut short at a sign that only joins: `no nausea + vomiting`.
    fn covers_a_list(&self, index: usize) -> bool {
        self.is(index, &NEGATORS)
            || self.is(index, &["if", "possible", "with", "of", "for", "to", "on"])
    }

    fn signed_fields(&self, tokens: Range<usize>) -> Vec<Field> {
        let is_sign = |at: usize| self.is_sign_symbol(at) || self.is(at, &DASHES);
        let is_stop = |at: usize| self.is(at, &[",", ";", ":"]);
        let is_signed = |side: &mut dyn Iterator<Item = usize>| {
            side.take_while(|&at| !is_stop(at)).any(is_sign)
        };
        let has_bracketed_sign = tokens.clone().any(|open| {
            self.after_brackets(open)
                .is_some_and(|end| (open..end).any(|at| is_sign(at) || is_stop(at)))
        });
        self.cut_up(tokens.clone(), |at| match () {
            () if self.is(at, &["(", ")", "[", "]"]) => has_bracketed_sign,
            () if self.is(at, &[","]) => {
                is_signed(&mut (tokens.start..at).rev()) || is_signed(&mut (at + 1..tokens.end))
            }
            () if self.is(at, &["/"]) => is_sign(at.wrapping_sub(1)) || is_sign(at + 1),
            () => is_sign(at) || is_stop(at),
        })
    }

    /// `HIV -ve HBsAg +ve`: with several verdicts, each is parsed with its own test.
    fn verdicts(&self, tokens: Range<usize>) -> Vec<Field> {
        let verdicts: Vec<_> = tokens.clone().filter(|&at| self.is_verdict(at)).collect();
        let mut fields = Vec::new();
        let is_closed =
            |at: &usize| at + 1 == tokens.end || self.is(at + 1, &[",", "left", "right"]);
        let cuts: Vec<_> = match verdicts[..] {
            [only]
                if only > tokens.start
                    && is_closed(&only)
                    && only + 1 < tokens.end
                    && !self.is(only + 1, &[","]) =>
            {
                vec![only + 1]
            }
            [] | [_] => return fields,
            [first, ..] if first == tokens.start => verdicts,
            [.., last] if is_closed(&last) => verdicts.iter().map(|at| at + 1).collect(),
            _ => tokens.clone().filter(|&at| self.is(at, &[","])).collect(),
        };
        let mut start = tokens.start;
        for cut in cuts.into_iter().chain([tokens.end]) {
            if start < cut {
                let is_bare = start > tokens.start
                    && !self.is(start, &[",", "and", "but"])
                    && !self.is(start - 1, &[","]);
                fields.extend(is_bare.then(|| self.comma(start)));
                self.push_phrase(start..cut, &mut fields);
            }
            start = cut;
        }
        fields
    }

    /// In a clause, a sign goes with its noun, and further signed findings follow that one.
    fn signs_in_prose(&mut self, start: usize, rows: &mut Rows) {
        let mut index = start;
        while index < self.segment(start).end {
            let is_sign =
                self.is_sign_symbol(index) && !self.is_joining(index) || self.is_minus(index);
            match is_sign.then(|| self.signed_noun(index, rows)).flatten() {
                Some(next) => index = next,
                None => index += 1,
            }
        }
    }

    fn signed_noun(&mut self, sign: usize, rows: &mut Rows) -> Option<usize> {
        let before = sign.wrapping_sub(1);
        // "Abdomen is soft, +BS, no guarding": the clause is over.
        let rest = before..self.content_end();
        if self.is(before, &[","]) && before > 0 && self.is_verbless(rest.clone()) {
            let fields = self.signed_fields(rest.clone());
            rows.push(self.take(rest, before - 1, beside(Place::Last), fields));
            return Some(before);
        }
        let follows_noun = self.is_nominal(before)
            && self.classes(before) != Pos::Verb
            && (self.touches_next(before)
                || !self.classes(before).contains(Pos::Verb)
                || self.has(before, Trait::Finding | Trait::Disorder));
        let end = self.nominal_end(sign + 1);
        let is_next_signed = self.is_sign_symbol(end) && !self.is_nominal(end + 1);
        let leads = end > sign + 1
            && !(follows_noun
                && (self.touches_next(before) || is_next_signed || self.is_adjective(end - 1)));
        let (host, end) = match leads {
            true => (end - 1, end),
            false if follows_noun => (before, sign + 1),
            false => {
                // "Urine was + for blood": the sign is what is said.
                let is_plus = self.tokens[sign].text.contains('+');
                let word = if is_plus { "positive" } else { "negative" };
                self.is(sign, &["+", "(+)", "(-)"]).then(|| self.respell(sign, word))?;
                return Some(sign + 1);
            }
        };
        let (fields, last) = self.further_findings(end, leads);
        let mark = self.mark(sign);
        if leads {
            if !fields.is_empty() {
                rows.push(self.take(end..last, host, beside(Place::After), fields));
            }
            rows.push(self.take(sign..sign + 1, host, beside(Place::Before), vec![mark]));
        } else {
            let fields = [mark].into_iter().chain(fields).collect();
            rows.push(self.take(sign..last, host, beside(Place::After), fields));
        }
        Some(end - 1)
    }

    fn is_adjective(&self, index: usize) -> bool {
        let classes = self.classes(index);
        !classes.is_empty() && !classes.contains(Pos::Noun)
    }

    /// The signed findings that follow one with no word between, and the index after them.
    fn further_findings(&self, mut end: usize, leads: bool) -> (Vec<Field>, usize) {
        let is_sign = |at: usize| self.is_sign_symbol(at) || self.is(at, &DASHES);
        let mut fields = Vec::new();
        loop {
            let first = end + usize::from(self.is(end, &[","]));
            let name = first + usize::from(leads)..self.nominal_end(first + usize::from(leads));
            let sign = if leads { first } else { name.end };
            if name.is_empty() || !is_sign(sign) || self.shows_clause(name.end.max(sign + 1)) {
                return (fields, end);
            }
            let finding = Field { content: Content::Echo, ..self.term(name.clone()) };
            fields.extend((first > end).then(|| self.mark(end)));
            fields.extend(if leads {
                [self.mark(sign), finding]
            } else {
                [finding, self.mark(sign)]
            });
            end = name.end.max(sign + 1);
        }
    }
}
