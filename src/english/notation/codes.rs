//! Makes one token of what only looks like words and signs: ions, markers, stages, sizes and masks.

use super::line::Line;
use crate::english::tags::{Upos, UposSet};
use crate::english::token::{Capitals, TokenKind, lookup_form};
use crate::english::word_lists::{CHANGES, CHARGED, SUTURE_WORDS};
use crate::lexicon::{Entry, Pos, Trait};

const MINUS: [&str; 3] = ["-", "−", "–"];

/// The most tokens that a term has before its last word.
const LONGEST_TERM: usize = 3;

impl Line<'_> {
    /// The sign of `K+`, `HCO3-` or `ER+/PR+/HER2-` is part of it, and `HIV+` is "HIV positive".
    pub fn charge(&mut self, index: usize) -> Option<usize> {
        if !self.has_sign(index) {
            return None;
        }
        let (token, is_plus) = (&self.tokens[index], !self.is(index + 1, &MINUS));
        let is_marker = |at: usize| {
            let text = self.typed(at);
            CHARGED.contains(&text)
                || text.strip_prefix("CD").is_some_and(|n| n.starts_with(char::is_numeric))
        };
        let sign = self.signed(index);
        let is_closed =
            self.tokens.get(sign + 1).is_none_or(|next| next.is(&[",", ".", ";", ")", "/", "and"]));
        let is_abbreviation =
            Capitals::of(self.typed(index)) == Capitals::All || self.has(index, Trait::Abbr);
        let is_plus = is_plus && !self.is(sign, &MINUS);
        if is_marker(index) || token.kind == TokenKind::Code && (is_plus || is_closed) {
            let mut last = sign;
            while self.is(last + 1, &["/"]) && self.has_sign(last + 2) && is_marker(last + 2) {
                last = self.signed(last + 2);
            }
            self.keep_as_typed(index..last + 1, TokenKind::Code);
        } else if is_abbreviation
            && self.is(sign, &["+", "-", "−"])
            && (is_plus || is_closed)
            && !self.is_verbless(self.segment(index))
        {
            self.respell(sign, if is_plus { "positive" } else { "negative" });
        }
        Some(index)
    }

    /// The index of the token after this one, and after the other words of its shorthand.
    fn signed(&self, index: usize) -> usize {
        let is_own =
            |at: &usize| self.tokens.get(*at).is_some_and(|t| t.range == self.tokens[index].range);
        (index + 1..).find(|at| !is_own(at)).unwrap_or(index + 1)
    }

    /// Whether a plus or minus is written against the token, and against nothing after it.
    fn has_sign(&self, index: usize) -> bool {
        if !self.is_kind(index, TokenKind::Word)
            && !self.is_kind(index, TokenKind::Code)
            && !self.is_kind(index, TokenKind::Unit)
        {
            return false;
        }
        let sign = self.signed(index);
        let is_free = !self.touches_next(sign)
            || self.is_kind(sign + 1, TokenKind::Punctuation)
            || self.is(sign + 1, &["/"]);
        (self.is(sign, &["+", "++", "+++", "⁺", "⁻", "--"]) || self.is(sign, &MINUS))
            && self.touches_next(sign - 1)
            && is_free
    }

    /// `pT2 N0 M0` is one stage.
    pub fn stage(&mut self, index: usize) -> Option<usize> {
        let is_part = |at: usize, letter: char| {
            let rest = self.typed(at).trim_start_matches(['c', 'p', 'y']).strip_prefix(letter);
            rest.is_some_and(|rest| {
                rest.len() < 4
                    && (rest.starts_with(['0', '1', '2', '3', '4', 'x', 'X']) || rest == "is")
            })
        };
        if !is_part(index, 'T') || !is_part(index + 1, 'N') {
            return None;
        }
        let end = index + 2 + usize::from(is_part(index + 2, 'M'));
        self.keep_as_typed(index..end, TokenKind::Code);
        Some(index)
    }

    /// A placeholder before a unit stands for a number, and a mask in the shape of a date for a date.
    pub fn placeholder(&mut self, index: usize) -> Option<usize> {
        let text = &self.tokens.get(index).filter(|token| token.kind == TokenKind::Code)?.text;
        let is_mask = |part: &str| {
            !part.is_empty()
                && part.chars().all(|c| "XxDMYdmy*#_".contains(c) || c.is_ascii_digit())
        };
        let is_date = text.split('/').count() == 3 && text.split('/').all(is_mask);
        let is_slot = text.starts_with(['{', '$', '%', '<', '[', '_', '*', '#'])
            || text.len() > 1
                && text.chars().all(|c| c == 'X')
                && !self.is(index.wrapping_sub(1), &["factor", "chromosome", "nerve"]);
        let is_day = self.is(index.wrapping_sub(1), &["on"])
            && !self.is_nominal(index + 1)
            && (text.starts_with("__") || text.to_lowercase().contains("date"));
        let has_verb = is_slot
            && index == 0
            && self.tokens.get(1).is_some_and(|next| next.key.ends_with('s'))
            && !self.has(1, Trait::Unit | Trait::Form | Trait::Measure | Trait::Time)
            && self.is(2, &["in", "with", "at", "alone", "a", "an", "the", "to"]);
        let label = text.to_lowercase();
        let is_person = is_slot
            && ["person", "name", "patient", "doctor"].iter().any(|word| label.contains(word));
        let acts = |at: usize| self.tokens.get(at).is_some_and(|next| next.key.ends_with('s'));
        if is_person && index == 0 && acts(1) && self.is(2, &["and"]) && acts(3) {
            self.make_verb(1);
            self.make_verb(3);
        } else if has_verb {
            self.make_verb(1);
        }
        let is_counted = Trait::Unit | Trait::Form | Trait::Measure;
        let is_period = self.is_time_word(index + 1) && self.tokens[index + 1].key.ends_with('s');
        if is_slot
            && self.is(index + 1, &["-"])
            && self.touches_next(index)
            && self.tokens.get(index + 2).is_some_and(|t| t.key.ends_with("old"))
        {
            self.tokens.remove(index + 1);
            self.tokens[index].kind = TokenKind::Number;
            self.tokens[index].stand_in = "2".into();
        } else if is_slot && self.has(index.wrapping_sub(1), Trait::Title) {
            self.tokens[index].kind = TokenKind::Name;
        } else if is_date || is_slot && is_day {
            self.tokens[index].kind = TokenKind::Date;
        } else if is_slot
            && (self.has(index + 1, is_counted)
                || is_period
                || self.is(index + 1, &["%", "units"])
                || self.is_kind(index + 1, TokenKind::Unit))
        {
            self.tokens[index].kind = TokenKind::Number;
            self.tokens[index].stand_in = "2".into();
        }
        Some(index)
    }

    /// `16-French` and `18 gauge` are numbers with their units.
    pub fn caliber(&mut self, index: usize) -> Option<usize> {
        let token = self.tokens.get(index)?;
        let unit = match token.key.as_str() {
            "french" => "Fr",
            "f" if token.text == "F" && self.has(index + 1, Trait::Device) => "Fr",
            "gauge" => "G",
            _ => return None,
        };
        let (first, mut number) = match &token.parts[..] {
            [(_, number)] => (index, number.clone()),
            _ => (index.checked_sub(1)?, self.tokens[index - 1].clone()),
        };
        let next = index + 1;
        if number.kind != TokenKind::Number
            || !number.unit.is_empty()
            || self.has(next, Trait::Person) && self.classes(next).contains(Pos::Noun)
            || self.is(next, &["fries"])
        {
            return None;
        }
        (number.unit, number.range.end) = (unit.into(), token.range.end);
        number.classes = UposSet::of(&[Upos::Num]);
        let first = first - usize::from(self.is(first.wrapping_sub(1), &["#"]));
        if self.is(first, &["#"]) {
            (number.text, number.range.start) =
                (format!("#{}", number.text).into(), self.tokens[first].range.start);
        }
        self.tokens.splice(first..=index, [number]);
        Some(first)
    }

    /// `3-0 nylon` and `#15 blade` name a size, and count nothing.
    pub fn size_code(&mut self, index: usize) -> Option<usize> {
        let token =
            self.tokens.get(index).filter(|t| t.kind == TokenKind::Number && t.unit.is_empty())?;
        let is_suture = token.text.ends_with("-0")
            && !token.text.contains('.')
            && token.text.matches('-').count() == 1
            || (token.text.ends_with("/0") || token.text == "0")
                && (1..=3).any(|ahead| self.is(index + ahead, &SUTURE_WORDS));
        let is_numbered =
            token.text.starts_with('#') && !self.is(index + 1, &["tablets", "capsules"]);
        let is_size = is_numbered && self.is(index.wrapping_sub(1), &["a", "an", "is", "was"]);
        if self.is_nominal(index + 1) && (is_suture || is_numbered) || is_size {
            self.tokens[index].kind = TokenKind::Code;
        }
        Some(index)
    }

    /// Beside a bone, `#` is a fracture.
    pub fn fracture(&mut self, index: usize) -> Option<usize> {
        if !self.is(index, &["#"]) || self.is_number(index + 1) {
            return None;
        }
        let follows_bone = self.has(index.wrapping_sub(1), Trait::Body);
        let precedes_bone =
            (index + 1..self.nominal_end(index + 1)).any(|at| self.has(at, Trait::Body));
        let words =
            if follows_bone { "fracture" } else { precedes_bone.then_some("fracture of")? };
        self.respell(index, words);
        Some(index)
    }

    /// The hyphen of `estrogen receptor-positive` joins a whole term to the next word.
    pub fn term_before_hyphen(&mut self, index: usize) -> Option<usize> {
        let token = &self.tokens[index];
        let [(_, part)] = &token.parts[..] else { return None };
        let is_status = token.is(&["positive", "negative"]);
        (is_status || token.key.ends_with("ed")).then_some(())?;
        let is_term =
            |entry: &Entry| entry.pos == Pos::Noun && (is_status || entry.is(Trait::Organism));
        let (first, range, key) =
            (index.saturating_sub(LONGEST_TERM)..index).find_map(|first| {
                let range = self.tokens[first].extent().start..part.range.end;
                let key = lookup_form(&self.sentence.get(range.clone())?.replace(['-', '–'], " "));
                self.lexicon.entries(&key).iter().any(is_term).then_some((first, range, key))
            })?;
        self.tokens.drain(first..index);
        let part = &mut self.tokens[first].parts[0].1;
        (part.text, part.range) = (self.sentence[range.clone()].into(), range);
        (part.lemma, part.key) = (key.clone(), key);
        Some(first)
    }

    /// `3 cm x 4 cm` is one size, and `1.2 → 2.4` one change.
    pub fn joined_measures(&mut self, index: usize) -> Option<usize> {
        while self.is_number(index) && self.is_number(index + 2) {
            let (first, last) = (&self.tokens[index], &self.tokens[index + 2]);
            let is_size = self.is(index + 1, &["x", "×", "by", "*"])
                && first.unit == last.unit
                && matches!(&*first.unit, "cm" | "mm" | "m");
            let is_change = self.is(index + 1, &["→", "->", "-->", "=>"])
                && (first.unit.is_empty() || first.unit == last.unit)
                && first.unit != "%";
            let is_bounded = self.is(index + 1, &["and"])
                && first.text.starts_with(['>', '≥'])
                && last.text.starts_with(['<', '≤'])
                && first.unit.is_empty();
            let mark = if self.is(index + 1, &["by"]) { "x" } else { &self.tokens[index + 1].text };
            let gap = if first.unit.is_empty() { "" } else { " " };
            let text = match () {
                () if is_size || is_change => {
                    format!("{}{gap}{} {mark} {}", first.text, first.unit, last.text)
                }
                () if is_bounded => format!("{}; {}", first.text, last.text),
                () if self.is_range_of_measures(index) => format!("{}-{}", first.text, last.text),
                () => break,
            };
            let mut joined = last.clone();
            (joined.text, joined.range.start) = (text.into(), first.range.start);
            joined.remark = joined.remark.or(first.remark);
            self.tokens.splice(index..index + 3, [joined]);
        }
        Some(index)
    }

    /// `5 mg to 10 mg`, where no word tells of a change from the one to the other.
    fn is_range_of_measures(&self, index: usize) -> bool {
        let (low, high) = (&self.tokens[index], &self.tokens[index + 2]);
        let values = low.text.parse::<f32>().ok().zip(high.text.parse::<f32>().ok());
        let tells_change = |at: usize| {
            CHANGES.iter().any(|stem| self.tokens[at].key.starts_with(stem)) || self.is(at, &["up"])
        };
        self.is(index + 1, &["to", "-", "–"])
            && !low.unit.is_empty()
            && low.unit == high.unit
            && values.is_some_and(|(low, high)| low < high)
            && !(0..self.tokens.len()).any(tells_change)
    }
}
