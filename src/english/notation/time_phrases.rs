//! Joins the tokens of a date, age, duration or frequency, so that the parser can't part them.

use compact_str::CompactString;

use super::line::Line;
use crate::english::dependency::Dependency;
use crate::english::tags::{Upos, UposSet};
use crate::english::token::{Capitals, Reading, Token, TokenKind};
use crate::lexicon::Trait;

impl Line<'_> {
    /// Spells out `x 3 days`, and the UK's `3/7`, `2/52` and `6/12` where they are durations.
    pub fn duration(&mut self, index: usize) -> Option<usize> {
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
            (self.tokens[index].stand_in, self.tokens[index].key) = (count.clone(), count.clone());
            self.tokens[index].lemma = count.clone();
            self.tokens[index].text = count;
            self.tokens.insert(index + 1, period);
        }
        if self.is(before, &["x", "×"])
            && self.is_time_word(index + 1)
            && self.classes(index + 1).contains(crate::lexicon::Pos::Noun)
        {
            self.respell(before, "for");
        }
        Some(index)
    }

    /// `November 27, 2012`, `27th of November`, `August 2011`.
    pub fn date(&mut self, index: usize) -> Option<usize> {
        let month = &self.tokens[index];
        let entries = self.lexicon.entries(&month.key);
        let name = entries
            .iter()
            .find(|entry| entry.is(Trait::Month) && month.kind == TokenKind::Word)?
            .english
            .clone();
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
        (date.text, date.reading) = (name, Reading::Exact);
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
    pub fn age(&mut self, index: usize) -> Option<usize> {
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
            first = first.checked_sub(1).filter(|&count| self.is_count(count))?;
            period.parts.push((Dependency::Compound, self.tokens[first].clone()));
        }
        old.stand_in = "55-year-old".into();
        old.classes = UposSet::of(&[Upos::Adj, Upos::Noun]);
        old.parts.push((Dependency::Compound, period));
        self.tokens.splice(first..=index, [old]);
        for (letter, sex) in [("m", "man"), ("f", "woman")] {
            if self.is(first + 1, &[letter]) {
                self.respell(first + 1, sex);
            }
        }
        Some(first)
    }

    /// Makes one adverbial of the tokens from `first` on: `head`, with each other token as a part.
    fn adverbial(
        &mut self,
        first: usize,
        head: usize,
        parts: &[(usize, Dependency)],
        stand_in: &str,
    ) -> Option<usize> {
        let mut phrase = self.tokens[head].clone();
        phrase.parts.extend(
            parts.iter().map(|&(part, dependency)| (dependency, self.tokens[part].clone())),
        );
        (phrase.stand_in, phrase.classes) = (stand_in.into(), UposSet::of(&[Upos::Adv]));
        let last = parts.iter().map(|&(part, _)| part).fold(head, usize::max);
        self.tokens.splice(first..=last, [phrase]);
        Some(first)
    }

    /// `every 8 hours`, `3 times a day`, `two weeks ago`.
    pub fn time_adverbial(&mut self, count: usize) -> Option<usize> {
        if !self.is_count(count) || !self.is_time_word(count + 1) {
            return None;
        }
        let (period, counted) = (count + 1, (count, Dependency::Nummod));
        let before = count.wrapping_sub(1);
        if self.is(before, &["every", "q"]) {
            let every = &mut self.tokens[before];
            (every.key, every.lemma) = ("every".into(), "every".into());
            self.adverbial(before, period, &[(before, Dependency::Det), counted], "daily")
        } else if self.is(before, &["or", "to", "and", "from"]) {
            None
        } else if self.is(period + 1, &["ago"]) {
            self.adverbial(count, period, &[counted, (period + 1, Dependency::Advmod)], "recently")
        } else if !self.is(period, &["times", "time"]) {
            None
        } else if self.is(period + 1, &["a", "per", "each", "every", "an", "/"])
            && self.is_time_word(period + 2)
        {
            self.adverbial(count, period, &[counted, (period + 2, Dependency::Rate)], "daily")
        } else {
            let periods = [("daily", "day"), ("weekly", "week"), ("monthly", "month")];
            let (_, noun) =
                periods.into_iter().find(|(adverb, _)| self.is(period + 1, &[adverb]))?;
            let rate = &mut self.tokens[period + 1];
            (rate.key, rate.lemma) = (noun.into(), noun.into());
            self.adverbial(count, period, &[counted, (period + 1, Dependency::Rate)], "daily")
        }
    }
}
