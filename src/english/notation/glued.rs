//! Parts and spells out the shorthand of directions: `q4-6h`, `x10d`, `bidx9`, `8-hourly`.

use super::line::{Line, spelled_out};
use crate::english::text::tokenizer::tokenize;
use crate::english::token::{Token, TokenKind};
use crate::english::word_lists::{BEFORE_PERIODS, DOSE_UNITS, GLUED_DIRECTIONS};
use crate::english::words::is_known;
use crate::lexicon::Trait;

impl Line<'_> {
    /// Reads the token again as two, parted at this byte of it.
    pub(super) fn part(&mut self, index: usize, at: usize) {
        let range = self.tokens[index].range.clone();
        let halves = [range.start..range.start + at, range.start + at..range.end];
        let tokens = halves.into_iter().flat_map(|half| {
            let mut tokens = tokenize(self.lexicon, &self.sentence[half.clone()]);
            tokens.iter_mut().for_each(|token| shift(token, half.start));
            tokens
        });
        self.tokens.splice(index..=index, tokens.collect::<Vec<_>>());
    }

    /// `q8h`, `q.4-6h.`, `x7d`, `x5/7`: the count and its period are words of their own.
    pub fn glued_period(&mut self, index: usize) -> Option<usize> {
        let token = self.tokens.get(index).filter(|token| token.parts.is_empty())?;
        if !token.text.starts_with(['q', 'Q', 'x', 'X']) || token.text != self.typed(index) {
            return None;
        }
        let text = token.text.to_ascii_lowercase();
        let rest = text[1..].trim_start_matches('.');
        let (count, period) = rest.split_at(rest.find(char::is_alphabetic).unwrap_or(rest.len()));
        let count = count.trim_end_matches(['.', '-']);
        let period = period.trim_end_matches('.');
        let is_count = count.starts_with(|c: char| c.is_ascii_digit())
            && count.bytes().all(|byte| byte.is_ascii_digit() || b"-/.".contains(&byte));
        let period = match spelled_out(period).or(spelled_out(period.trim_end_matches('s'))) {
            _ if !is_count => return None,
            Some(word) => word,
            None if period.is_empty() => {
                let is_uk =
                    count.ends_with("/7") || count.ends_with("/52") || count.ends_with("/12");
                let is_counted = self.is_time_word(index + 1)
                    || self.is(index + 1, &["h", "h.", "d", "min", "dose", "doses"])
                    || self.is_time_word(index.wrapping_sub(1))
                    || index + 1 == self.content_end()
                        && (0..index).any(|at| self.after_word(at, "prn").is_some())
                    || count == "1" && self.is(index.wrapping_sub(1), &DOSE_UNITS);
                (is_uk || is_counted).then_some("")?
            }
            None => period,
        };
        let is_period = |key: &str| self.lexicon.entries(key).iter().any(|e| e.is(Trait::Time));
        if !period.is_empty() && !is_period(period.trim_end_matches('s')) {
            return None;
        }
        let plural =
            if period.is_empty() || count == "1" || period.ends_with('s') { "" } else { "s" };
        let opener = if text.starts_with('q') { "every" } else { "x" };
        let (start, end) = (token.range.start, token.range.end);
        let first = end - rest.len();
        let last = first + count.len();
        let words = [
            (opener.into(), start..first),
            (count.into(), first..last),
            (format!("{period}{plural}"), last..end),
        ];
        let words: Vec<_> =
            words.into_iter().flat_map(|(word, at): (String, _)| self.spell(&word, at)).collect();
        self.tokens.splice(index..=index, words);
        Some(index)
    }

    /// An unlisted word that holds a direction has lost its spaces: `dailyx30`, `tidprnas`.
    pub fn glued_direction(&mut self, index: usize) -> Option<usize> {
        if self.typed(index) == "instr" && index > 0 && self.touches_next(index - 1) {
            self.respell(index, ";");
        }
        for _ in 0..GLUED_DIRECTIONS.len() {
            let token = self.tokens.get(index).filter(|token| token.parts.is_empty())?;
            let is_plain =
                matches!(token.kind, TokenKind::Word | TokenKind::Code) && token.text.is_ascii();
            if !is_plain
                || token.text.len() < 5
                || token.text == "instr"
                || token.text != self.typed(index)
                || is_known(self.lexicon, &token.key)
            {
                return None;
            }
            let text = token.text.to_ascii_lowercase();
            let opens_part = |rest: &str| {
                let digits = rest.strip_prefix('x').unwrap_or(rest);
                digits.starts_with(|c: char| c.is_ascii_digit())
                    || rest.starts_with("prn")
                    || rest.starts_with("instr") && !rest.starts_with("instru")
            };
            let is_cut = |&at: &usize| {
                let (front, rest) = text.split_at(at);
                let is_direction = GLUED_DIRECTIONS.contains(&front);
                is_direction && opens_part(rest)
                    || matches!(front, "prn" | "instr")
                        && (is_known(self.lexicon, rest)
                            || rest.contains("instr")
                            || front == "instr" && index > 0 && self.touches_next(index - 1))
                    || opens_part(rest)
                        && !rest.contains(char::is_numeric)
                        && at > 1
                        && is_known(self.lexicon, front)
            };
            // "q12hrx10", "5x/dayx30".
            let is_duration = |&at: &usize| {
                let (front, rest) = text.split_at(at);
                (front.ends_with("hr") || front.ends_with("day"))
                    && rest.starts_with('x')
                    && opens_part(rest)
            };
            let at = (1..text.len()).find(|at| is_cut(at) || is_duration(at))?;
            self.part(index, at);
            if self.typed(index) == "instr" {
                self.respell(index, ";");
            }
        }
        Some(index)
    }

    /// Spells out a period's symbol where no unit can be meant: `every 8 h`, `for 10d`, `3d ago`.
    pub fn clipped_period(&mut self, index: usize) -> Option<usize> {
        let token = self.tokens.get(index)?;
        if token.kind == TokenKind::Code && token.text == self.typed(index) {
            let at = token.text.find(char::is_alphabetic).filter(|&at| at > 0)?;
            let (count, period) = token.text.split_at(at);
            let is_count = count.split('-').all(|count| count.parse::<u8>().is_ok());
            if !is_count || !matches!(period, "d" | "w" | "mo") || !self.is_timed(index, index) {
                return None;
            }
            self.part(index, at);
        }
        let symbol = self.typed(index + 1).trim_end_matches('.');
        let is_symbol = matches!(symbol, "h" | "H" | "d" | "w" | "mo" | "min");
        let word = (is_symbol && self.is_number(index)).then(|| spelled_out(symbol))??;
        if !self.is_timed(index, index + 1) || self.is(index + 2, &["/"]) {
            return None;
        }
        let plural = if self.tokens[index].text == "1" { "" } else { "s" };
        self.respell(index + 1, &format!("{word}{plural}"));
        Some(index)
    }

    fn is_timed(&self, first: usize, last: usize) -> bool {
        self.is(first.wrapping_sub(1), &BEFORE_PERIODS)
            || self.is(last + 1, &["ago", "history", "later", "before", "after", "apart"])
    }

    /// `8-hourly` is `8 hourly`, and `tablet(s)` is `tablets`.
    pub fn attached_ending(&mut self, index: usize) -> Option<usize> {
        let token = self.tokens.get(index)?;
        if self.is(index + 1, &["("])
            && self.is(index + 2, &["s", "es"])
            && self.is(index + 3, &[")"])
            && self.touches_next(index)
            && token.kind == TokenKind::Word
        {
            let end = self.tokens[index + 3].range.end;
            self.tokens.drain(index + 1..index + 4);
            self.tokens[index].range.end = end;
            return Some(index);
        }
        let typed = self.typed(index);
        let count = typed.strip_suffix("hourly").or(typed.strip_suffix("hrly"))?;
        let (gap, count) = (count.len(), count.trim_end_matches('-'));
        if !count.bytes().all(|byte| byte.is_ascii_digit() || byte == b'-') || count.is_empty() {
            return None;
        }
        let (range, length) = (token.extent(), count.len());
        let mut words = self.spell(count, range.start..range.start + length);
        words.extend(self.spell("hourly", range.start + gap..range.end));
        let same = self.tokens[index..].iter().take_while(|other| other.extent() == range).count();
        self.tokens.splice(index..index + same, words);
        Some(index)
    }
}

fn shift(token: &mut Token, by: usize) {
    token.range = token.range.start + by..token.range.end + by;
    token.parts.iter_mut().for_each(|(_, part)| shift(part, by));
}
