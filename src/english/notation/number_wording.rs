//! Reads as one number the ways of wording one that Basque does not share.

use super::line::Line;
use crate::english::tags::{Upos, UposSet};
use crate::english::token::{Separators, Token, TokenKind};
use crate::english::word_lists::NUMERALS;
use crate::english::words::has_trait;
use crate::lexicon::{Pos, Trait};

impl Line<'_> {
    /// Reads `104 beats per minute` as `104 beats/min`, which nothing can part.
    pub fn rate_in_words(&mut self, index: usize) -> Option<()> {
        let is_rate = self.is(index + 1, &["beats", "breaths"])
            && self.is(index + 2, &["per", "a", "/"])
            && self.is(index + 3, &["minute", "min"]);
        is_rate.then_some(())?;
        self.tokens[index].unit = format!("{}/min", self.tokens[index + 1].key).into();
        self.tokens[index].range.end = self.tokens[index + 3].range.end;
        self.tokens.drain(index + 1..=index + 3);
        Some(())
    }

    /// Reads `II through XII` as `II-XII`.
    pub fn roman_range(&mut self, index: usize) -> Option<usize> {
        let [first, word, last, ..] = self.tokens.get(index..)? else { return None };
        let is_roman = |token: &Token| token.text.bytes().all(|letter| b"IVX".contains(&letter));
        if !word.is(&["through"]) || !is_roman(first) || !is_roman(last) {
            return None;
        }
        let text = format!("{}-{}", first.text, last.text);
        let range = first.range.start..last.range.end;
        self.tokens
            .splice(index..=index + 2, [Token { range, ..Token::new(&text, 0, TokenKind::Code) }]);
        Some(index)
    }

    /// Reads the unit of `10 mg per kilogram per day` as `mg/kg/day`, which nothing can part.
    pub fn per_kilogram(&mut self, index: usize) -> Option<()> {
        let mut last = index;
        if self.is(index + 1, &["per"]) && self.is(index + 2, &["kg", "kilo", "kilogram"]) {
            self.tokens[index].unit.push_str("/kg");
            last += 2;
        }
        let is_by_weight = self.tokens[index].unit.ends_with("/kg");
        if is_by_weight
            && self.is(last + 1, &["per"])
            && self.is(last + 2, &["day", "hour", "minute", "dose", "week"])
        {
            let period = format!("/{}", self.tokens[last + 2].key);
            self.tokens[index].unit.push_str(&period);
            last += 2;
        }
        self.tokens[index].range.end = self.tokens[last].range.end;
        self.tokens.drain(index + 1..=last);
        Some(())
    }

    /// A hyphen with a space on one side only joins: `L1- L2`, `18 -year-old`.
    pub fn loose_hyphen(&mut self, index: usize) -> Option<usize> {
        let [first, hyphen, last, ..] = self.tokens.get(index..)? else { return None };
        if !hyphen.is(&["-"]) || first.touches(hyphen) == hyphen.touches(last) {
            return None;
        }
        if first.kind == TokenKind::Code && last.kind == TokenKind::Code {
            let text = format!("{}-{}", first.text, last.text);
            let range = first.range.start..last.range.end;
            let code = Token { range, ..Token::new(&text, 0, TokenKind::Code) };
            self.tokens.splice(index..=index + 2, [code]);
        } else if self.is_number(index) && (last.key == "old" || self.is_time_word(index + 2))
            || first.touches(hyphen)
                && last.is(&["to", "and", "or"])
                && self.tokens.get(index + 3).is_some_and(|next| {
                    let word = self.sentence[next.extent().start..].split(' ').next();
                    word.is_some_and(|word| word.contains('-'))
                })
        {
            self.tokens.remove(index + 1);
        }
        Some(index)
    }

    /// Reads `2 by 3 cm` as `2 x 3 cm`.
    pub fn dimensions(&mut self, index: usize) -> Option<usize> {
        let is_change = self.is(index.wrapping_sub(1), &["from", "to", "day", "grade"]);
        if is_change || !(self.is_number(index) && self.is(index + 1, &["by"])) {
            return None;
        }
        let mut last = index;
        while self.is(last + 1, &["by"]) && self.is_number(last + 2) {
            last += 2;
        }
        let unit = self.tokens.get(last + 1).filter(|_| last > index)?;
        if !has_trait(self.lexicon, unit, Trait::Unit) && unit.kind != TokenKind::Unit {
            return None;
        }
        let sides = self.tokens[index..=last].iter().step_by(2).map(|side| side.text.as_str());
        let text = sides.collect::<Vec<_>>().join(" x ");
        let range = self.tokens[index].range.start..self.tokens[last].range.end;
        let number = Token { range, ..Token::new(&text, 0, TokenKind::Number) };
        self.tokens.splice(index..=last, [number]);
        Some(index)
    }

    /// `in his 80s` is "at age 80-89", and `in the 120s` is "120-129".
    pub fn decade(&mut self, index: usize) -> Option<usize> {
        let is_during = self.is(index, &["in"]);
        let is_led = is_during || self.is(index, &["since", "until"]);
        let token = self.tokens.get(index + 2).filter(|_| is_led)?;
        let ending = match self.is(index + 3, &["'"]) && self.is(index + 4, &["s"]) {
            true => 2,
            false => usize::from(self.is(index + 3, &["'s"])),
        };
        let digits = if ending > 0 { &token.text } else { token.text.strip_suffix('s')? };
        let first = digits.parse::<u16>().ok().filter(|first| first % 10 == 0 && *first > 0)?;
        let is_age = self.is(index + 1, &["his", "her", "their", "my", "your"]) && first < 100;
        if !(is_age || is_during && self.is(index + 1, &["the"])) {
            return None;
        }
        let last = index + 2 + ending;
        let span = if first % 100 == 0 && (200..1000).contains(&first) { 99 } else { 9 };
        let range = token.range.start..self.tokens[last].range.end;
        let text = format!("{first}-{}", first + span);
        let number = Token { range, ..Token::new(&text, 0, TokenKind::Number) };
        self.tokens.splice(index + 2..=last, [number]);
        if is_age {
            if is_during {
                self.respell(index, "at");
            }
            self.respell(index + 1, "age");
        } else if first > 1000 {
            self.tokens.remove(index + 1);
        } else {
            self.tokens.remove(index);
            self.respell(index, "about");
        }
        Some(index)
    }

    /// Reads `four and a half` as `4.5`, which Basque can put before any noun.
    pub fn and_a_half(&mut self, index: usize) -> Option<usize> {
        if !self.is(index + 1, &["and"]) {
            return None;
        }
        let last = match self.is(index + 2, &["a", "one"]) && self.is(index + 3, &["half"]) {
            true => index + 3,
            false => Some(index + 2).filter(|&half| self.is(half, &["one-half", "one half"]))?,
        };
        let whole = self.small_number(index)?;
        let is_range = self.is(index.wrapping_sub(1), &["to"]);
        let low = is_range.then(|| self.small_number(index.wrapping_sub(2))).flatten();
        let (first, text) = match low {
            Some(low) => (index - 2, format!("{low}-{whole}.5")),
            None => (index, format!("{whole}.5")),
        };
        let range = self.tokens[first].range.start..self.tokens[last].range.end;
        let number = Token { range, ..Token::new(&text, 0, TokenKind::Number) };
        self.tokens.splice(first..=last, [number]);
        Some(first)
    }

    /// The value of a whole number in digits, or of one up to twelve in words.
    pub(super) fn small_number(&self, index: usize) -> Option<usize> {
        let token = self.tokens.get(index)?;
        let in_words = || NUMERALS.iter().position(|word| token.key == *word).map(|at| at + 1);
        token.text.parse().ok().or_else(in_words)
    }

    /// Reads `28 th`, which a superscript leaves behind, as `28th`.
    pub fn loose_ordinal(&mut self, index: usize) -> Option<usize> {
        let ending = self.tokens.get(index + 1).filter(|_| self.is_number(index))?;
        if !["th", "st", "nd", "rd"].contains(&ending.text.as_str()) {
            return None;
        }
        self.tokens[index].integer()?;
        let ending = self.tokens.remove(index + 1);
        let number = &mut self.tokens[index];
        (number.kind, number.range.end) = (TokenKind::Ordinal, ending.range.end);
        (number.stand_in, number.classes) = ("third".into(), UposSet::of(&[Upos::Adj]));
        Some(index)
    }

    /// `vomited x 1` is "vomited once".
    pub fn times_done(&mut self, index: usize) -> Option<usize> {
        let verb = index.checked_sub(1).filter(|_| self.is(index, &["x", "×"]))?;
        let is_done = self.is(index + 1, &["1"])
            && self.is_count(index + 1)
            && self.tokens[verb].key.ends_with("ed")
            && self.classes(verb).contains(Pos::Verb)
            && !self.is(verb, &["oriented", "orientated", "disoriented"])
            && (!self.is_nominal(index + 2)
                || self.is(index + 2, &["today", "overnight", "yesterday"]));
        is_done.then_some(())?;
        self.replace(index..index + 2, "once", TokenKind::Word);
        Some(index)
    }

    /// The number inside `7.5-month` has a decimal point like any other.
    pub fn inner_decimals(&mut self, index: usize) -> Option<usize> {
        fn read(token: &mut Token) {
            for (_, part) in &mut token.parts {
                let fraction = part.text.split_once('.').map(|(_, fraction)| fraction.len());
                if part.kind == TokenKind::Number && matches!(fraction, Some(1 | 2)) {
                    part.separators = Separators::English;
                }
                read(part);
            }
        }
        if self.is_time_word(index) || self.tokens[index].key.ends_with("old") {
            read(&mut self.tokens[index]);
        }
        Some(index)
    }
}
