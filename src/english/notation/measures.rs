//! Rewords the ages, heights, spans and limits that the grammar would take apart.

use super::line::Line;
use crate::english::token::TokenKind;
use crate::english::word_lists::{NUMERALS, TENS};
use crate::lexicon::{Pos, Trait};

impl Line<'_> {
    /// `sixty eight` is one number.
    pub fn tens_and_units(&mut self, index: usize) -> Option<usize> {
        let tens = TENS.iter().position(|word| self.is(index, &[word]))? + 2;
        let units = NUMERALS[..9].iter().position(|word| self.is(index + 1, &[word]))? + 1;
        self.replace(index..index + 2, &format!("{tens}{units}"), TokenKind::Number);
        Some(index)
    }

    /// `5'10"` is "5 feet and 10 inches", and who is so tall "measures" it.
    pub fn feet_and_inches(&mut self, index: usize) -> Option<usize> {
        self.is(index + 1, &["'", "’", "′"]).then_some(())?;
        let value = |at: usize, most: u32| self.tokens.get(at)?.integer().filter(|&n| n <= most);
        value(index, 7).and(value(index + 2, 11)).filter(|_| self.touches_next(index))?;
        if self.is(index + 3, &["\"", "”", "″"]) {
            self.respell(index + 3, "inches");
        } else if !self.is(index + 3, &["inches"]) {
            self.insert(index + 3, "inches");
        }
        self.respell(index + 1, "feet and");
        let verb = index.wrapping_sub(1);
        if self.is(verb, &["is", "was"]) && self.is(index + 5, &["tall"]) {
            self.tokens.remove(index + 5);
            self.respell(verb, if self.is(verb, &["is"]) { "measures" } else { "measured" });
            self.make_verb(verb);
        }
        Some(index + 4)
    }

    /// `were 32 and 35 years old` is "had 32 and 35 years", as Basque says it.
    pub fn several_ages(&mut self, old: usize) -> Option<usize> {
        let is_age = self.is(old, &["old"]) && self.is_time_word(old.wrapping_sub(1));
        let last = old.checked_sub(2).filter(|&last| is_age && self.is_count(last))?;
        let mut first = last;
        while self.is(first.wrapping_sub(1), &["and", "or", ","])
            && self.is_count(first.wrapping_sub(2))
        {
            first -= 2;
        }
        let verb = first.checked_sub(1).filter(|_| first < last && !self.is_nominal(old + 1))?;
        match self.tokens[verb].key.as_str() {
            "were" => self.respell(verb, "had"),
            "are" => self.respell(verb, "have"),
            _ => return None,
        }
        self.tokens.remove(old);
        Some(old - 1)
    }

    /// `from T3-L5` and `ranged from 37-39` have a start and an end.
    pub fn span_with_from(&mut self, from: usize) -> Option<usize> {
        let token = self.tokens.get(from + 1).filter(|_| self.is(from, &["from"]))?;
        let (first, last) = token.text.split_once(['-', '–'])?;
        let is_vertebra = |end: &str| {
            end.strip_prefix(['C', 'T', 'L', 'S']).is_some_and(|n| n.parse::<u8>().is_ok())
        };
        let verb = self.tokens.get(from.wrapping_sub(1)).map_or("", |verb| verb.key.as_str());
        let is_span = [first, last].into_iter().all(is_vertebra) && !self.is_nominal(from + 2)
            || (verb.starts_with("rang") || verb.starts_with("var"))
                && [first, last].iter().all(|end| end.parse::<f32>().is_ok());
        let has_goal = (from + 2..from + 5).any(|at| self.is(at, &["to", "through"]));
        (is_span && !has_goal && token.text == self.typed(from + 1)).then_some(())?;
        let (low, high) = (first.len(), token.text.len() - last.len());
        self.part(from + 1, high);
        self.part(from + 1, low);
        self.respell(from + 2, "to");
        Some(from + 3)
    }

    /// After a preposition, `over 2 years` is "more than 2 years".
    pub fn over_as_more(&mut self, index: usize) -> Option<usize> {
        let is_amount = self.is(index, &["over"])
            && self.is(index.wrapping_sub(1), &["in", "with", "making", "drinks", "drinking"])
            && (self.is_number(index + 1) || self.is_count(index + 1));
        is_amount.then(|| self.spell_out(index, "more than"))
    }

    /// `No lifting over 20 pounds` is "do not lift more than 20 pounds".
    pub fn lifting_limit(&mut self, no: usize) -> Option<usize> {
        let opens = no == 0 || self.is(no - 1, &[",", ";", ":", "-"]);
        (opens && self.is(no, &["no"]) && self.is(no + 1, &["lifting"])).then_some(())?;
        let is_filler =
            |at: &usize| self.is(*at, &["anything", "objects", "weights", "weight", "of"]);
        let limit = (no + 2..).find(|at| !is_filler(at))?;
        if !self.typed(limit).starts_with('>') {
            let amount = match self.is(limit, &["over", "above"]) {
                true => limit + 1,
                false => self.is(limit, &["more", "greater", "heavier"]).then_some(limit + 2)?,
            };
            (self.is_number(amount) || self.is_count(amount)).then_some(())?;
            let words = self.spell("more than", self.extent(no + 2..amount));
            self.tokens.splice(no + 2..amount, words);
        }
        self.respell(no + 1, "lift");
        self.make_verb(no + 1);
        self.respell(no, if no == 0 { "Do not" } else { "do not" });
        Some(no + 2)
    }

    /// `negative x3` is "negative 3 times".
    pub fn times_tested(&mut self, index: usize) -> Option<usize> {
        let count = self.tokens[index].text.strip_prefix('x')?.parse::<u8>().ok()?;
        (count > 1 && self.is(index.wrapping_sub(1), &["positive", "negative"])).then_some(())?;
        (!self.is_nominal(index + 1)).then(|| self.spell_out(index, &format!("{count} times")))
    }

    /// The `724.2` beside a diagnosis is its code, and no fraction.
    pub fn diagnosis_code(&mut self, index: usize) -> Option<usize> {
        let (category, detail) = self.tokens[index].text.split_once('.')?;
        let is_shaped = self.is_number(index)
            && category.len() == 3
            && (1..=2).contains(&detail.len())
            && category.bytes().chain(detail.bytes()).all(|byte| byte.is_ascii_digit());
        is_shaped.then_some(())?;
        let is_diagnosis = |at: usize| {
            self.has(at, Trait::Disorder | Trait::Finding | Trait::Morphology)
                && !self.has(at, Trait::Observable)
                && !self.is(at, &["fever", "fevers", "pyrexia", "febrile"])
        };
        let is_closed = index + 1 >= self.content_end() || self.is(index + 1, &[")", ",", ";"]);
        let before = index.wrapping_sub(1);
        let follows_name =
            is_closed && self.is(before, &["(", ",", "-"]) && is_diagnosis(before.wrapping_sub(1));
        let precedes_name = (index == 0 || self.is(before, &[":", ";", ","]))
            && !self.classes(index + 1).contains(Pos::Prep)
            && (index + 1..self.nominal_end(index + 1)).any(is_diagnosis);
        let is_announced = is_closed && (0..index).any(|at| self.typed(at).starts_with("ICD"));
        (follows_name || precedes_name || is_announced)
            .then(|| self.tokens[index].kind = TokenKind::Code)?;
        Some(index)
    }
}
