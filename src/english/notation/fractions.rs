//! Numbers that are typed in pieces: `1 1/2`, `450 000`, `two to 3`, `150#`.

use super::line::Line;
use crate::english::token::{Token, TokenKind};
use crate::lexicon::Trait;

/// The fractions that follow a whole number.
const FRACTIONS: [&str; 6] = ["1/2", "½", "1/4", "¼", "3/4", "¾"];

impl Line<'_> {
    /// `1 1/2` or `1-1/2` is one number, which nothing can part or turn round.
    pub fn mixed_number(&mut self, index: usize) -> Option<usize> {
        let token = self.tokens.get(index).filter(|_| self.is_number(index))?;
        let (whole, fraction, last) = match token.text.split_once('-') {
            Some((whole, fraction)) => (whole, fraction, index),
            None => (token.text.as_str(), self.tokens.get(index + 1)?.text.as_str(), index + 1),
        };
        FRACTIONS.contains(&fraction).then_some(())?;
        let is_counted = self
            .has(last + 1, Trait::Form | Trait::Unit | Trait::Time | Trait::Measure)
            || self.is_kind(last + 1, TokenKind::Unit)
            || self.is_dose_form(last + 1);
        // "on day 2 1/2 tablet".
        let is_label = self.is(index.wrapping_sub(1), &["day", "week"]) && last > index;
        (whole.parse::<u8>().is_ok() && is_counted && !is_label).then_some(())?;
        let text = format!("{whole} {fraction}");
        self.replace(index..last + 1, &text, TokenKind::Number);
        self.tokens[index].stand_in = "2".into();
        Some(index)
    }

    /// `1/2-1 tab` is "1/2 to 1 tab".
    pub fn half_to_one(&mut self, index: usize) -> Option<usize> {
        let token = self.tokens.get(index).filter(|_| self.is_number(index))?;
        let half = token.text.strip_suffix('1')?.trim_end().strip_suffix(['-', '–'])?.trim_end();
        (matches!(half, "1/2" | "½") && self.is_dose_form(index + 1)).then_some(())?;
        let range = token.range.clone();
        let (middle, one) = (range.start + half.len(), range.end - 1);
        let mut words = self.spell("1/2", range.start..middle);
        words.extend(self.spell("to", middle..one));
        words.extend(self.spell("1", one..range.end));
        self.tokens.splice(index..=index, words);
        Some(index + 2)
    }

    /// Both ends of `two to 3` are digits, and so are those of `one to two tablets`.
    pub fn mixed_range(&mut self, index: usize) -> Option<usize> {
        self.is(index + 1, &["to"]).then_some(())?;
        let (low, high) = (self.small_number(index)?, self.small_number(index + 2)?);
        let is_mixed = self.is_number(index) != self.is_number(index + 2)
            && self.has(index + 3, Trait::Time | Trait::Unit | Trait::Form);
        (low < high && (is_mixed || low == 1 && self.is_dose_form(index + 3))).then_some(())?;
        for (at, value) in [(index, low), (index + 2, high)] {
            self.replace(at..at + 1, &value.to_string(), TokenKind::Number);
        }
        Some(index)
    }

    /// `450 000` is one number where its second group could be none by itself.
    pub fn spaced_thousands(&mut self, index: usize) -> Option<usize> {
        let [first, second, ..] = self.tokens.get(index..)? else { return None };
        let is_grouped = first.integer().is_some()
            && second.integer().is_some()
            && first.text.len() <= 3
            && second.text.len() == 3
            && (second.text.starts_with('0') || self.typed(index + 2).starts_with('/'));
        let is_longer = [index.wrapping_sub(1), index + 2]
            .iter()
            .any(|&at| self.tokens.get(at).and_then(Token::integer).is_some());
        (is_grouped && !is_longer)
            .then(|| self.keep_as_typed(index..index + 2, TokenKind::Number))?;
        self.tokens[index].stand_in = self.tokens[index].text.replace(' ', ",").into();
        Some(index)
    }

    /// After a number, a `#` that numbers nothing and breaks no bone is pounds.
    pub fn pounds(&mut self, index: usize) -> Option<usize> {
        let is_counted = self.is(index, &["#"]) && self.is_number(index.wrapping_sub(1));
        let is_weighed = |at: usize| {
            ["weigh", "wt", "los", "gain", "lift"]
                .iter()
                .any(|stem| self.tokens[at].key.starts_with(stem))
        };
        let is_pounds = is_counted
            && (!self.is_number(index + 1) || self.typed(index + 2).starts_with("oz"))
            && !self.has(index + 1, Trait::Body)
            && (self.touches_next(index - 1) || (0..self.tokens.len()).any(is_weighed));
        is_pounds.then(|| self.spell_out(index, "pounds"))
    }
}
