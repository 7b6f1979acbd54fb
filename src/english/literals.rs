//! Joins the tokens of a number, quantity, time, date or age, so that the parser can't part them.

use compact_str::{CompactString, format_compact};

use super::chunk::Dependency;
use super::numbers::{is_ambiguous_date, read_separators};
use super::tags::{Upos, UposSet};
use super::token::{Capitals, Reading, Remark, Token, TokenKind};
use super::tokenizer::is_unit;
use super::words::has_trait;
use crate::lexicon::{Lexicon, Trait};

/// Replaces each literal of several tokens with one token.
pub fn join_literals(lexicon: &Lexicon, sentence: &str, tokens: &mut Vec<Token>) {
    let mut joiner = Joiner { lexicon, sentence, tokens };
    for step in [Joiner::number, Joiner::duration, Joiner::date, Joiner::age] {
        let mut index = 0;
        while index < joiner.tokens.len() {
            index = step(&mut joiner, index).unwrap_or(index) + 1;
        }
    }
}

/// Each step looks at the token at an index, and gives the index of the token that it made.
struct Joiner<'a> {
    lexicon: &'a Lexicon,
    sentence: &'a str,
    tokens: &'a mut Vec<Token>,
}

impl Joiner<'_> {
    fn is(&self, index: usize, keys: &[&str]) -> bool {
        self.tokens.get(index).is_some_and(|token| token.is(keys))
    }

    fn is_number(&self, index: usize) -> bool {
        (self.tokens.get(index)).is_some_and(|t| t.kind == TokenKind::Number && t.parts.is_empty())
    }

    fn touches_next(&self, index: usize) -> bool {
        matches!(self.tokens.get(index..), Some([first, second, ..]) if first.touches(second))
    }

    /// Makes one number of the tokens from `first` to `last`, as they were typed.
    fn fuse(&mut self, first: usize, last: usize) {
        let range = self.tokens[first].range.start..self.tokens[last].range.end;
        let text = &self.sentence[range.clone()];
        let number = Token::new(text, range.start, TokenKind::Number);
        self.tokens.splice(first..=last, [number]);
    }

    fn number(&mut self, mut index: usize) -> Option<usize> {
        if !self.is_number(index) {
            return None;
        }
        let stand_in = self.tokens[index].text.clone();
        let groups = (index..self.tokens.len()).take_while(|&i| self.tokens[i].integer().is_some());
        let last_group = groups.last().filter(|&last| last > index + 1);
        if let Some(last) = last_group {
            self.fuse(index, last);
        }
        while self.is(index + 1, &["x", "×", "-", "–", "±", "+"]) && self.is_number(index + 2) {
            if self.is(index + 1, &["x"]) && self.is_time_word(index + 3) {
                break;
            }
            self.fuse(index, index + 2);
        }
        if self.is(index + 1, &["+", "++", "+++"]) && self.touches_next(index) {
            self.fuse(index, index + 1);
        }
        while let Some(sign) = index.checked_sub(1).filter(|&sign| self.is_sign(sign)) {
            self.fuse(sign, index);
            index = sign;
        }
        self.clock(index).or_else(|| self.unit(index));
        let (separators, remark) = read_separators(&self.tokens[..index], &self.tokens[index]);
        let token = &mut self.tokens[index];
        (token.separators, token.remark, token.stand_in) = (separators, remark, stand_in);
        token.classes = UposSet::of(&[Upos::Num]);
        let fields = token.text.split(['/', '-', '.']).collect::<Vec<_>>();
        if last_group.is_some() {
            token.kind = TokenKind::Code;
        } else if token.unit.is_empty() && is_numeric_date(&fields, &token.text) {
            token.remark = is_ambiguous_date(&fields).then_some(Remark::AmbiguousDate);
            token.kind = TokenKind::Date;
        } else if token.integer().is_some_and(|year| (1500..2100).contains(&year)) {
            let counts = |next: &Token| {
                next.kind == TokenKind::Word && has_trait(self.lexicon, next, Trait::Unit)
            };
            if !self.tokens.get(index + 1).is_some_and(counts) {
                self.tokens[index].kind = TokenKind::Year;
            }
        }
        Some(index)
    }

    fn is_sign(&self, index: usize) -> bool {
        let stands_apart =
            index == 0 || !self.touches_next(index - 1) || self.is(index - 1, &["("]);
        self.is(index, &["<", ">", "≤", "≥", "~", "≈", "$", "£", "€", "#"])
            || self.is(index, &["="]) && index > 0 && self.is(index - 1, &["<", ">"])
            || self.is(index, &["-", "+", "−", "±"]) && self.touches_next(index) && stands_apart
    }

    fn is_time_word(&self, index: usize) -> bool {
        (self.tokens.get(index)).is_some_and(|token| has_trait(self.lexicon, token, Trait::Time))
    }

    fn clock(&mut self, index: usize) -> Option<()> {
        let hour = self.tokens[index].text.split(':').next()?.parse::<u8>().ok()?;
        let has_minutes = matches!(self.tokens[index].text.as_bytes(), [.., b':', b'0'..=b'5', _]);
        let mut half = self.tokens.get(index + 1).map(|token| token.key.replace('.', ""));
        let Some(half) = half.take_if(|half| hour <= 12 && matches!(half.as_str(), "am" | "pm"))
        else {
            return (has_minutes && hour <= 24).then(|| self.tokens[index].kind = TokenKind::Clock);
        };
        let mut part = self.tokens.remove(index + 1);
        part.key = if half == "am" { "a.m." } else { "p.m." }.into();
        (part.lemma, part.reading) = (part.key.clone(), Reading::Any);
        self.tokens[index].kind = TokenKind::Clock;
        self.tokens[index].parts.push((Dependency::Amod, part));
        Some(())
    }

    /// Moves the unit symbol that follows a number into it.
    fn unit(&mut self, index: usize) -> Option<()> {
        let next = self.tokens.get(index + 1)?;
        let is_symbol = |token: &Token| {
            // "5 in the morning", "stage 2 A": these symbols are words too.
            let is_word = token.is(&["in", "a", "us", "as", "am"]);
            token.kind == TokenKind::Unit
                || token.kind == TokenKind::Word
                    && token.parts.is_empty()
                    && !is_word
                    && is_unit(self.lexicon, &self.sentence[token.range.clone()])
        };
        let mut last = index + 1;
        if next.is(&["°", "º", "/"])
            && self.touches_next(last)
            && self.tokens.get(last + 1).is_some_and(|t| is_symbol(t) || t.is(&["c", "f"]))
        {
            last += 1;
        } else if !is_symbol(next) && !next.is(&["%", "°", "‰", "℃", "℉"]) {
            return None;
        }
        if self.is(last + 1, &["hg", "h2o"]) {
            last += 1;
        }
        while self.is(last + 1, &["/"]) && self.tokens.get(last + 2).is_some_and(is_symbol) {
            last += 2;
        }
        let range = self.tokens[index + 1].range.start..self.tokens[last].range.end;
        self.tokens.drain(index + 1..=last);
        self.tokens[index].unit = self.sentence[range.clone()].trim_end_matches('.').into();
        self.tokens[index].range.end = range.end;
        Some(())
    }

    /// Spells out `x 3 days`, and the UK's `3/7`, `2/52` and `6/12` where they are durations.
    fn duration(&mut self, index: usize) -> Option<usize> {
        let token = self.tokens.get(index)?;
        if token.kind != TokenKind::Number || !token.unit.is_empty() {
            return None;
        }
        let before = index.checked_sub(1).unwrap_or(usize::MAX);
        let has_cue = self
            .is(before, &["for", "x", "last", "past", "in", "over", "after", "within", "next"])
            || self.is(index + 1, &["ago", "history", "duration", "later"]);
        let spelled = token.text.split_once('/').and_then(|(count, period)| {
            let is_one = count == "1";
            let word = match period {
                "7" if count != "24" => {
                    if is_one {
                        "day"
                    } else {
                        "days"
                    }
                }
                "52" => {
                    if is_one {
                        "week"
                    } else {
                        "weeks"
                    }
                }
                "12" if has_cue => {
                    if is_one {
                        "month"
                    } else {
                        "months"
                    }
                }
                _ => return None,
            };
            let is_count = count.split('-').all(|n| n.parse::<u8>().is_ok_and(|n| n < 53));
            let is_date = self.is(before, &["on"]) || count.starts_with('0');
            (is_count && !is_date).then(|| (CompactString::from(count), word))
        });
        if let Some((count, word)) = spelled {
            let mut period = Token::new(word, 0, TokenKind::Word);
            period.range = token.range.clone();
            self.tokens[index].stand_in = count.clone();
            self.tokens[index].text = count;
            self.tokens.insert(index + 1, period);
        }
        if self.is(before, &["x", "×"]) && self.is_time_word(index + 1) {
            let range = self.tokens[before].range.clone();
            self.tokens[before] = Token::new("for", 0, TokenKind::Word);
            self.tokens[before].range = range;
        }
        Some(index)
    }

    /// `November 27, 2012`, `27th of November`, `August 2011`.
    fn date(&mut self, index: usize) -> Option<usize> {
        let month = &self.tokens[index];
        let entries = self.lexicon.entries(&month.key);
        if month.kind != TokenKind::Word || !entries.iter().any(|entry| entry.is(Trait::Month)) {
            return None;
        }
        let is_day = |index: usize| {
            self.tokens.get(index).is_some_and(|token| {
                let day = token.text.parse::<u8>().is_ok_and(|day| (1..=31).contains(&day));
                day && (token.kind == TokenKind::Ordinal || token.integer().is_some())
            })
        };
        let skip = |index: usize, word| index + usize::from(self.is(index, &[word]));
        let before = index.checked_sub(1 + usize::from(index > 0 && self.is(index - 1, &["of"])));
        let day = (before.filter(|&day| is_day(day)))
            .or(Some(skip(index + 1, "the")).filter(|&day| is_day(day)));
        let after = day.unwrap_or(index).max(index) + 1;
        let year = Some(skip(skip(after, ","), "of")).filter(|&year| {
            (self.tokens.get(year)).is_some_and(|token| token.kind == TokenKind::Year)
        });
        let is_verb = month.capitals == Capitals::None && month.is(&["may", "march"]);
        if day.is_none() && year.is_none() || is_verb && year.is_none() {
            return None;
        }
        let (first, last) = (day.unwrap_or(index).min(index), year.unwrap_or(after - 1));
        let mut date = self.tokens[index].clone();
        date.reading = Reading::Any;
        date.parts.extend(year.map(|year| (Dependency::Year, self.tokens[year].clone())));
        if let Some(day) = day {
            let month = std::mem::replace(&mut date, self.tokens[day].clone());
            date.kind = TokenKind::Date;
            date.parts.push((Dependency::Month, month));
        }
        (date.stand_in, date.classes) = ("November".into(), UposSet::of(&[Upos::Propn]));
        self.tokens.splice(first..=last, [date]);
        Some(first)
    }

    /// Gives `55 year old` and `55-year old` the shape of `55-year-old`.
    fn age(&mut self, index: usize) -> Option<usize> {
        let token = self.tokens.get(index)?;
        let mut first = index;
        if token.key == "old" && token.parts.is_empty() {
            first = index.checked_sub(1).filter(|&period| self.is_time_word(period))?;
        } else if token.key != "old" && !token.is(&["year old", "years old"]) {
            return None;
        }
        let mut old = self.tokens[index].clone();
        let mut period = match old.parts.pop() {
            Some((_, period)) => period,
            None if first < index => self.tokens[first].clone(),
            None => {
                let mut period = old.clone();
                (period.key, period.lemma) = ("year".into(), "year".into());
                (old.key, old.lemma) = ("old".into(), "old".into());
                period
            }
        };
        if period.parts.is_empty() {
            let is_count = |count: &usize| {
                let count = &self.tokens[*count];
                count.kind == TokenKind::Number
                    || self.lexicon.has(&count.key, crate::lexicon::Pos::Num)
            };
            first = first.checked_sub(1).filter(is_count)?;
            period.parts.push((Dependency::Compound, self.tokens[first].clone()));
        }
        old.stand_in = format_compact!("55-year-old");
        old.classes = UposSet::of(&[Upos::Adj, Upos::Noun]);
        old.parts.push((Dependency::Compound, period));
        self.tokens.splice(first..=index, [old]);
        Some(first)
    }
}

fn is_numeric_date(fields: &[&str], text: &str) -> bool {
    let is_digits = |field: &&str| field.bytes().all(|byte| byte.is_ascii_digit());
    let lengths: Vec<_> = fields.iter().map(|field| field.len()).collect();
    fields.iter().all(is_digits)
        && match lengths[..] {
            [1 | 2, 1 | 2, 4] | [4, 2, 2] => true,
            [1 | 2, 1 | 2, 2] => text.matches('/').count() == 2,
            _ => false,
        }
}
