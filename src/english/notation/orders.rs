//! Rewords the idioms of prescriptions as the plain orders that the grammar of a regimen reads.

use super::line::Line;
use crate::english::tags::{Upos, UposSet};
use crate::english::token::{Separators, Token, TokenKind};
use crate::english::word_lists::{
    DOSE_UNITS, DOSING_VERBS, FUNCTION_WORDS, PASSIVE_ORDERS, ROUTES, ROUTES_AND_RATES, SYMPTOMS,
};
use crate::lexicon::Trait;

/// The most tokens that an amount has before `to be taken`.
const LONGEST_AMOUNT: usize = 6;

impl Line<'_> {
    /// `ONE to be taken daily` is "take ONE daily".
    pub fn passive_order(&mut self, index: usize) -> Option<usize> {
        if !self.is(index, &["to"]) || !self.is(index + 1, &["be"]) {
            return None;
        }
        let mut pairs = PASSIVE_ORDERS.iter().filter_map(|pair| pair.split_once('='));
        let (_, verb) = pairs.find(|(participle, _)| self.is(index + 2, &[participle]))?;
        let opens = |&at: &usize| {
            (at == 0 || self.is(at - 1, &[":", ";", ",", "-", "then", "and"]))
                && (self.is_count(at) || self.is_number(at) || self.is(at, &["half"]))
        };
        let start = (index.saturating_sub(LONGEST_AMOUNT)..index).rfind(opens)?;
        self.is_verbless(0..index).then_some(())?;
        let first = self.tokens[start].extent().start;
        let verb = self.spell(verb, first..first);
        self.tokens.drain(index..index + 3);
        self.tokens.splice(start..start, verb);
        Some(index)
    }

    /// `take take one tablet` has its verb once.
    pub fn doubled_verb(&mut self, index: usize) -> Option<usize> {
        if self.is(index, &DOSING_VERBS) && self.is(index + 1, &[&self.tokens[index].key]) {
            self.tokens[index].range.end = self.tokens.remove(index + 1).range.end;
        }
        Some(index)
    }

    /// Directions with no stops get one before each further order, and `use as` is an order.
    pub fn run_on_order(&mut self, index: usize) -> Option<usize> {
        if index == 0 && self.is(0, &DOSING_VERBS) && self.is(1, &["as"]) {
            self.make_verb(0);
        }
        let before = index.checked_sub(1)?;
        let follows_purpose = self.is(0, &["for"])
            && self.is(index, &DOSING_VERBS)
            && self.has(before, Trait::Finding | Trait::Disorder)
            && self.is_count(index + 1);
        let is_further = self.is(index, &["add", "shake", "irrigate", "dispense"])
            && self.is(0, &["add", "follow", "mix", "dissolve"])
            && !self.is(before, &FUNCTION_WORDS);
        let is_run_on = (follows_purpose || is_further)
            && self.is_kind(before, TokenKind::Word)
            && self.is_verbless(0..index);
        is_run_on.then(|| self.insert(index, if is_further { ";" } else { ":" }))?;
        self.make_verb(index + 1);
        Some(index + 1)
    }

    /// `ii tabs` are two tablets, and `1c po` is one capsule.
    pub fn clipped_amount(&mut self, index: usize) -> Option<usize> {
        let typed = self.typed(index);
        let is_directed = || self.is(index + 1, &ROUTES_AND_RATES);
        let is_counted = || {
            self.has(index + 1, Trait::Form) && !self.is(index + 1, &DOSING_VERBS)
                || self.is(index + 1, &["tabs", "caps", "cap", "gtt", "gtts", "puffs"])
        };
        let words = match typed.as_bytes() {
            b"i" | b"ii" | b"iii" if is_directed() || is_counted() => typed.len().to_string(),
            [count @ b'1'..=b'4', b'c' | b'C'] if is_directed() => {
                format!("{} cap", *count as char)
            }
            [count @ b'1'..=b'4', b't' | b'T'] if is_directed() => {
                format!("{} tab", *count as char)
            }
            _ => return None,
        };
        self.respell(index, &words);
        if words.len() > 1 {
            let start = self.tokens[index].range.start + 1;
            (self.tokens[index].range.end, self.tokens[index + 1].range.start) = (start, start);
            self.tokens[index + 1].text = words[2..].into();
        }
        Some(index)
    }

    /// After a dose, an `ON` with no noun is "at night".
    pub fn every_night(&mut self, index: usize) -> Option<usize> {
        let before = index.wrapping_sub(1);
        let is_dosed = self.tokens.get(before).is_some_and(|token| !token.unit.is_empty())
            || self.is(before, &ROUTES)
            || self.has(before, Trait::Form) && self.is_count(index.wrapping_sub(2));
        let is_closed = index + 1 >= self.content_end()
            || self.is(index + 1, &[",", ";", "for", "prn", "and", "then", "x", "if", "when"]);
        let is_dose = is_dosed && is_closed && self.is_verbless(self.segment(index).start..index);
        (self.is(index, &["on"]) && (is_dose || is_dosed && is_closed && self.typed(index) == "ON"))
            .then(|| self.spell_out(index, "nocte"))
    }

    /// `500mg-1g` is one dose, from the one to the other.
    pub fn range_of_doses(&mut self, index: usize) -> Option<usize> {
        let token = self.tokens.get(index).filter(|token| token.kind == TokenKind::Code)?;
        let (low, high) = token.text.split_once(['-', '–'])?;
        let [low, high] = [low, high].map(|dose| {
            let (number, unit) = dose.split_at(dose.find(char::is_alphabetic)?);
            (number.parse::<f32>().is_ok() && DOSE_UNITS.contains(&&*unit.to_lowercase()))
                .then_some((number, unit))
        });
        let (low, high) = (low?, high?);
        let text = format!("{} {}-{}", low.0, low.1, high.0);
        let mut dose = Token::new(&text, 0, TokenKind::Number);
        (dose.range, dose.unit) = (token.range.clone(), high.1.into());
        (dose.separators, dose.stand_in) = (Separators::English, high.0.into());
        dose.classes = UposSet::of(&[Upos::Num]);
        self.tokens[index] = dose;
        Some(index)
    }

    /// `IV/PO` is either route.
    pub fn either_route(&mut self, index: usize) -> Option<usize> {
        let typed = self.typed(index).to_lowercase();
        let are_routes = typed.contains('/') && typed.split('/').all(|part| ROUTES.contains(&part));
        let words = typed.replace('/', " or ");
        let own = self.tokens[index..].iter().take_while(|t| t.range == self.tokens[index].range);
        (are_routes && own.count() == 1).then(|| self.spell_out(index, &words))
    }

    /// `hold for HR < 60` is "hold if HR < 60".
    pub fn holding_limit(&mut self, index: usize) -> Option<usize> {
        let is_order =
            |at: usize| self.is(at, &["hold", "withhold", "call", "notify", "interrupt"]);
        let is_needed = |at: usize| self.is(at, &["prn", "needed", "required"]);
        let is_for = self.is(index, &["for"])
            && (is_needed(index.wrapping_sub(1)) || (index.saturating_sub(3)..index).any(is_order));
        if !is_for && !is_needed(index) {
            return None;
        }
        let limit = self.nominal_end(index + 1);
        let is_limit = self.typed(limit).starts_with(['<', '>', '≤', '≥'])
            || self.is(limit, &["less", "greater", "above", "below"]);
        (limit > index + 1 && is_limit).then_some(())?;
        if self.typed(index + 1) == "hr" {
            self.respell(index + 1, "heart rate");
        }
        if is_for {
            self.tokens.remove(index);
            self.insert(index, "if");
        } else {
            self.insert(index + 1, "if");
        }
        Some(index)
    }

    /// `a fever over 101` is "a fever of more than 101", and `lasts over 2 days` is longer than that.
    pub fn fever_over(&mut self, index: usize) -> Option<usize> {
        let is_limit = self.is(index.wrapping_sub(1), &["fever", "temperature"])
            && self.is(index, &["over", "above"])
            && self.is_number(index + 1)
            && !self.is_time_word(index + 2)
            && self.is(index.wrapping_sub(2), &["a", "have", "has"]);
        let has_unit = self.tokens.get(index + 1).is_some_and(|next| !next.unit.is_empty());
        if self.is(index, &["over"]) && self.is(index.wrapping_sub(1), &["is", "are"]) && has_unit {
            return Some(self.spell_out(index, "above"));
        }
        let is_long = self.is(index.wrapping_sub(1), &["last", "lasts", "lasting", "lasted"])
            && self.is(index, &["over"])
            && self.is_count(index + 1);
        (is_limit || is_long)
            .then(|| self.spell_out(index, if is_long { "more than" } else { "of more than" }))
    }

    /// A `repeat swab` that has its result is no order.
    pub fn repeated_test(&mut self, index: usize) -> Option<usize> {
        let end = self.is(index, &["repeat"]).then(|| self.nominal_end(index + 1))?;
        let has_result = end > index + 2 && self.is(end - 1, &["positive", "negative", "normal"]);
        (index == 0 && has_result).then(|| self.spell_out(index, "repeated"))
    }

    /// `rv 2/52` is "review in 2 weeks", and no ventricle.
    pub fn review(&mut self, index: usize) -> Option<usize> {
        if self.tokens[index].text != self.typed(index)
            || !matches!(self.typed(index), "rv" | "r/v" | "R/V" | "Rv")
        {
            return None;
        }
        let is_timed = self.is_count(index + 1) && self.is_time_word(index + 2);
        let words = if is_timed { "review in" } else { "review" };
        (is_timed || self.is(index + 1, &["in", "if", "prn"])).then(|| self.spell_out(index, words))
    }

    /// `3x/day` is "3 times a day".
    pub fn times_per(&mut self, index: usize) -> Option<usize> {
        let token = self.tokens.get(index + 1).filter(|_| self.is_number(index))?;
        let period = match token.key.strip_prefix("x/").filter(|_| token.kind == TokenKind::Unit)? {
            "d" | "day" => "day",
            "wk" | "week" => "week",
            "mo" | "month" => "month",
            "night" => "night",
            "yr" | "year" => "year",
            _ => return None,
        };
        self.respell(index + 1, &format!("times per {period}"));
        self.tokens[index + 1].range.end = self.tokens[index + 1].range.start + 1;
        Some(index)
    }

    /// In `prn nausea vomiting`, the commas are missing.
    pub fn listed_symptoms(&mut self, index: usize) -> Option<usize> {
        if !self.is(index, &["prn", "needed", "required"]) {
            return None;
        }
        let mut at = index + 1 + usize::from(self.is(index + 1, &["for"]));
        while self.is(at, &SYMPTOMS) && self.is(at + 1, &SYMPTOMS) && !self.is(at + 1, &["pain"]) {
            let start = self.tokens[at + 1].range.start;
            self.tokens.splice(at + 1..at + 1, self.spell("or", start..start));
            at += 2;
        }
        Some(index)
    }

    /// In `after a week increase to 2 tablets`, an order follows the time.
    pub fn changed_dose(&mut self, index: usize) -> Option<usize> {
        let first = self.segment(index).start;
        let is_step = self.is(index + 1, &["by"]) && self.is_number(index + 2);
        if index == 0 && self.is(0, &["increase", "decrease"]) && is_step {
            self.make_verb(0);
        }
        let is_order = self.is(index, &["increase", "decrease", "reduce", "taper"])
            && self.is(index + 1, &["to", "by"])
            && (self.is_number(index + 2) || self.is_count(index + 2))
            && self.is(first, &["after"])
            && self.is_time_word(index - 1)
            && self.is_verbless(self.segment(index));
        is_order.then(|| self.make_verb(index))?;
        self.insert(index, ",");
        Some(index + 1)
    }
}
