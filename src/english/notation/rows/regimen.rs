//! A regimen: a row of steps that goes with its drug, or else with its first amount or its verb.

use super::fields::{Rows, beside};
use super::steps::Steps;
use crate::english::notation::line::Line;
use crate::english::row::{Place, Stance};
use crate::english::tags::{Upos, UposSet};
use crate::english::token::TokenKind;
use crate::english::word_lists::{DOSING_VERBS, FUNCTION_WORDS, LIMIT_WORDS, SUBORDINATORS};
use crate::lexicon::{Pos, Sort, Trait};

/// A regimen with more fields than this is too long to stand before its verb.
const MOST_FIELDS_BEFORE_VERB: usize = 4;

pub fn take_regimens(line: &mut Line, rows: &mut Rows) {
    let mut index = 0;
    while index < line.tokens.len() {
        index = line.regimen(index, rows).unwrap_or(index) + 1;
    }
}

/// A line of directions with no amount and no verb: `twice a day with food`.
pub fn take_bare_directions(line: &mut Line, rows: &mut Rows) {
    if line.direction(0).is_none() {
        return;
    }
    let mut steps = Steps::new(true, true);
    line.read_directions(&mut steps);
    let is_regimen = steps.directions > 1 && (0..steps.end).any(|at| line.is_direction_word(at));
    steps.close();
    let (fields, end, _) = steps.finish();
    if is_regimen && end == line.content_end() {
        rows.push(line.take_whole(0..end, fields));
    }
}

/// In `twice a day take with food`, what comes before the verb stays before it.
pub fn take_opening_directions(line: &mut Line, rows: &mut Rows) {
    let opening = line.formula(Sort::Frequency, 0).filter(|opening| opening.end > 1);
    if let Some(opening) = opening.filter(|opening| line.is(opening.end, &DOSING_VERBS)) {
        let fields = vec![opening.field, line.comma(opening.end)];
        rows.push(line.take(0..opening.end, opening.end, beside(Place::First), fields));
    }
}

/// What a regimen goes with.
#[derive(Clone, Copy, PartialEq)]
enum Host {
    /// The name of its drug, which ends at this token.
    Drug(usize),
    /// Its first amount or its verb, which ends at this token.
    Word(usize),
    /// Nothing: it opens its line.
    None,
}

impl Line<'_> {
    /// Takes the regimen that starts here, and gives the index of the token that it goes with.
    fn regimen(&mut self, start: usize, rows: &mut Rows) -> Option<usize> {
        let is_amount =
            self.is_number(start) || self.is_count(start) || self.is(start, &["half", "more"]);
        // "4 million units".
        let is_inside_number = self.is_count(start.wrapping_sub(1)) && !self.is_number(start);
        if is_inside_number || !is_amount && !self.is(start, &DOSING_VERBS) {
            return None;
        }
        let first = self.segment(start).start;
        if self.formula(Sort::Limit, first).is_some_and(|limit| limit.end == self.content_end()) {
            return None;
        }
        let verb = (first..=start).rfind(|&at| self.is_order(at));
        let is_named = |at: usize| !self.is(at, &FUNCTION_WORDS) && self.classes(at) != Pos::Verb;
        let is_line = self.is_verbless(first..start)
            && (first..start).all(is_named)
            && !self.is_subject(start);
        let mut steps = Steps::new(verb.is_some() || is_line, verb.is_none());
        let host = match is_amount {
            true => self.first_amount(start, &mut steps)?,
            false => {
                Host::Word(self.first_direction(verb.filter(|&verb| verb == start)?, &mut steps)?)
            }
        };
        let first_end = steps.end;
        let is_formula = match host {
            Host::None => true,
            Host::Word(word) => is_amount && verb == Some(word),
            // "3 mg and 4 mg on alternate days" is one amount.
            Host::Drug(_) => self.dose(start).is_some() && first_end > start + 3,
        };
        if is_formula {
            steps.close();
        }
        self.read_steps(&mut steps);
        let (is_order, directions) = (steps.is_order, steps.directions);
        let (fields, end, count) = steps.finish();
        if end <= first_end && !is_formula || !is_amount && directions < 2 {
            return None;
        }
        if let Some(verb) = verb {
            self.tokens[verb].classes = UposSet::of(&[Upos::Verb]);
            self.tokens[verb].stand_in = self.tokens[verb].key.clone();
        }
        let (Host::Drug(word) | Host::Word(word)) = host else {
            rows.push(self.take_whole(start..end, fields));
            return Some(start);
        };
        let is_long = count > 1 || fields.len() > MOST_FIELDS_BEFORE_VERB;
        let place = if is_long && !is_order { self.place_of_long_row(end) } else { Place::After };
        let stance = Stance { place, is_apposed: host == Host::Drug(word) };
        rows.push(self.take(word + 1..end, word, stance, fields));
        // An amount that the regimen goes with is one token too.
        match self.counted_form(start).filter(|(_, end)| *end == word + 1) {
            Some((form, end)) => {
                self.tokens.splice(start..end, [form]);
                Some(start)
            }
            None => Some(word),
        }
    }

    /// Whether the token opens an order to take or give something.
    fn is_order(&self, index: usize) -> bool {
        if !self.is(index, &DOSING_VERBS) {
            return false;
        }
        let is_lead =
            |at: usize| self.is(at, &["please", "then", "do", "not", "n't", "never", "now"]);
        let before = (0..index).rfind(|&at| !is_lead(at));
        let opens = before.is_none_or(|at| {
            self.is(at, &[":", ";", "-", ",", "may", "to"])
                && (at == 0 || !self.is(at, &["may", "to"]))
        });
        let is_noun = self.is(index + 1, &["of"])
            || self.shows_clause(index + 1) && !self.is(index + 1, &["it"]);
        opens && !is_noun
    }

    /// Whether a verb follows before any punctuation, as in "5 mg daily was given".
    fn is_subject(&self, start: usize) -> bool {
        let is_inside = |at: &usize| {
            (!self.is(*at, &SUBORDINATORS) || self.is(*at, &["once", "as"]))
                && !self.is(*at, &[",", ";", "(", "do", "may", "must", "please"])
        };
        (start..self.tokens.len()).take_while(is_inside).any(|at| self.shows_clause(at))
    }

    /// Reads the first amount, and finds what the regimen goes with.
    fn first_amount(&self, start: usize, steps: &mut Steps) -> Option<Host> {
        let before = start.wrapping_sub(1);
        let follows_verb = self.is(before, &DOSING_VERBS) && steps.is_order;
        let opens = start == 0 || self.is(before, &[":", ";", "-"]);
        if self.ends_drug(before, steps.is_order) {
            let is_measured =
                self.has(before, Trait::Observable | Trait::Test) && !self.has(before, Trait::Drug);
            // The strength of "co-codamol 30/500" or "timolol 0.5%".
            let strength = || {
                let is_strength = self.is_number(start)
                    && self.typed(start).contains(['/', '%'])
                    && self.has(before, Trait::Drug | Trait::Brand);
                is_strength.then(|| self.whole(start..start + 1))
            };
            steps
                .push_amount(self.amount(start, steps.is_order && !is_measured).or_else(strength)?);
            return Some(Host::Drug(before));
        }
        let amount = self.amount(start, steps.is_order && (opens || follows_verb))?;
        let plain = self.counted_form(start).or_else(|| self.dose(start)).map(|(_, end)| end);
        let name = amount.end + usize::from(self.is(amount.end, &["of"]));
        let name_end = self.drug_end(name);
        if plain != Some(amount.end) && self.count(start) != Some(amount.end) {
            let host = if follows_verb { Host::Word(before) } else { Host::None };
            steps.push_amount(amount);
            return (name_end == name
                && !self.is(name - 1, &["of"])
                && (follows_verb || opens && steps.is_order))
                .then_some(host);
        }
        // Each end of "from 50 mg a day to 75 mg a day" has a time of its own.
        if self.is(before, &["from"]) {
            return None;
        }
        // "5 mg of morphine", "40 mg prednisone".
        steps.pass_amount(if name_end > name { name_end } else { amount.end });
        Some(Host::Word(steps.end - 1))
    }

    /// With no amount, directions go with the word before them: "apply to the rash twice daily".
    fn first_direction(&self, verb: usize, steps: &mut Steps) -> Option<usize> {
        let stops = |at: usize| {
            self.is_kind(at, TokenKind::Punctuation)
                || self.is(at, &SUBORDINATORS) && !self.is_direction_word(at)
                || self.is(at, &["and", "or", "but"])
                || self.amount(at, true).is_some()
        };
        let is_direction = |at: usize| {
            let is_first = at == verb + 1 && self.formula(Sort::Manner, at).is_some();
            is_first || self.is_direction_word(at) && !self.is(at - 1, &FUNCTION_WORDS)
        };
        let mut tokens = (verb + 1..self.tokens.len()).take_while(|&at| !stops(at));
        steps.end = tokens.find(|&at| is_direction(at))?;
        Some(steps.end - 1)
    }

    /// Whether a drug's name ends at this token.
    fn ends_drug(&self, index: usize, is_order: bool) -> bool {
        let is_verb =
            self.is(index, &DOSING_VERBS) && (index == 0 || !self.has(index, Trait::Form));
        if !self.is_nominal(index) || is_verb || self.is(index, &LIMIT_WORDS) {
            return false;
        }
        let mut name =
            (index.saturating_sub(2)..=index).rev().take_while(|&at| self.is_nominal(at));
        let classes = self.classes(index);
        let is_unlisted = classes.is_empty() && !self.has(index, Trait::HIERARCHIES);
        let is_noun =
            classes.is_empty() || classes.contains(Pos::Noun) || self.is_direction_word(index);
        let is_thing = is_order && !classes.contains(Pos::Verb) && !self.has(index, Trait::Person);
        is_unlisted || is_noun && (name.any(|at| self.names_drug(at)) || is_thing)
    }

    pub(super) fn names_drug(&self, index: usize) -> bool {
        self.has(index, Trait::Drug | Trait::Brand | Trait::Substance | Trait::Product)
    }

    /// The end of the drug's name that starts here, or `start` if none does.
    pub(super) fn drug_end(&self, start: usize) -> usize {
        let is_inside = |at: usize| {
            let is_adjective = at == start && self.has(at + 1, Trait::Drug);
            self.is_nominal(at) && (!self.is_direction_word(at) || is_adjective)
        };
        let is_unlisted = |at: usize| {
            self.is_kind(at, TokenKind::Word)
                && self.classes(at).is_empty()
                && !self.has(at, Trait::HIERARCHIES | Trait::Abbr)
                && self.formula(Sort::BareTime, at).is_none()
                || self.is_kind(at, TokenKind::Code) && self.is(at.wrapping_sub(1), &["of"])
        };
        let end = (start..).find(|&at| !is_inside(at)).unwrap_or(start);
        (start..end)
            .rfind(|&at| self.names_drug(at) || is_unlisted(at))
            .map_or(start, |last| last + 1)
    }
}
