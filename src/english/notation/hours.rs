//! Tells an hour of the day from a period, and a period that lasts from one that is past.

use super::line::Line;
use crate::english::token::{Separators, TokenKind};
use crate::lexicon::Pos;

impl Line<'_> {
    /// Both ends of `from 2 to 5 o'clock` are hours.
    pub fn range_of_hours(&mut self, index: usize) -> Option<usize> {
        let is_range = self.is(index.wrapping_sub(1), &["from", "between"])
            && self.is(index + 1, &["to", "and", "until", "through"])
            && self.is_kind(index + 2, TokenKind::Clock)
            && self.typed(index + 2).ends_with("clock");
        let first = &mut self.tokens[index];
        (is_range && first.integer().is_some_and(|hour| hour <= 12))
            .then(|| first.kind = TokenKind::Clock)?;
        Some(index)
    }

    /// `at 1524 hours` is a time of day.
    pub fn military_time(&mut self, index: usize) -> Option<usize> {
        let is_time = matches!(
            self.tokens[index].text.as_bytes(),
            [b'0' | b'1', b'0'..=b'9', b'0'..=b'5', b'0'..=b'9']
                | [b'2', b'0'..=b'3', b'0'..=b'5', b'0'..=b'9']
        );
        (is_time && self.is(index + 1, &["hour", "hours", "hr", "hrs"])).then_some(())?;
        let is_announced = self.typed(index).starts_with('0')
            || (index.saturating_sub(2)..index).any(|at| self.is(at, &["at", "until", "since"]))
            || self.is(0, &["time"]);
        is_announced.then_some(())?;
        let end = self.tokens.remove(index + 1).range.end;
        let time = &mut self.tokens[index];
        (time.kind, time.separators) = (TokenKind::Clock, Separators::AsTyped);
        (time.unit, time.range.end) = ("h".into(), end);
        Some(index)
    }

    /// `attacks last 2 days` says how long they are, and `fever last 2 days` since when.
    pub fn last_period(&mut self, last: usize) -> Option<usize> {
        let noun = last.checked_sub(1).filter(|_| self.is(last, &["last"]))?;
        let is_period = self.is_count(last + 1)
            && self.is_time_word(last + 2)
            && !self.is(last + 3, &["ago"])
            && self.is_nominal(noun)
            && self.classes(noun).contains(Pos::Noun)
            && self.is_verbless(self.segment(last))
            && !(0..last).any(|at| self.is(at, &["if", "when", "unless", "that", "which", "to"]));
        is_period.then_some(())?;
        let key = &self.tokens[noun].key;
        let is_plural = key.strip_suffix('s').is_some_and(|one| self.lexicon.has(one, Pos::Noun));
        let is_counted = (0..last).any(|at| self.is(at, &["no", "nil"]) || self.is_count(at));
        if is_plural && !is_counted {
            self.make_verb(last);
            self.tokens[last].stand_in = "persist".into();
            self.insert(last + 1, "for");
        } else {
            self.insert(last, "in the");
        }
        Some(last + 2)
    }
}
