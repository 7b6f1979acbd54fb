//! Letters and figures that only their neighbours explain: `L knee`, `flu A`, `BP144/83`, `n=16`.

use super::line::Line;
use crate::english::dependency::Dependency;
use crate::english::tags::{Upos, UposSet};
use crate::english::text::tokenizer::is_unit;
use crate::english::token::{Separators, TokenKind};
use crate::english::word_lists::{GLUED_READINGS, LETTERED, ON_A_CLOCK_FACE, SIDED};
use crate::lexicon::{Pos, Trait};

impl Line<'_> {
    /// Beside a part of the body, `L` and `R` are its side.
    pub fn side_letter(&mut self, index: usize) -> Option<usize> {
        let side = match self.typed(index) {
            "L" => "left",
            "R" => "right",
            _ => return None,
        };
        let is_bracketed = self.is(index.wrapping_sub(1), &["("]) && self.is(index + 1, &[")"]);
        let tokens = index - usize::from(is_bracketed)..index + 1 + usize::from(is_bracketed);
        let (before, next) = (tokens.start.wrapping_sub(1), tokens.end);
        let is_other = |link: usize, other: usize| {
            (self.is(link, &[">", "<", "=", "and", "&", "/", "than"]) || self.is_box(link))
                && (matches!(self.typed(other), "L" | "R") || self.is(other, &["left", "right"]))
        };
        let is_compared = is_other(next, next + 1) || is_other(before, before.wrapping_sub(1));
        let is_sided = (next..self.nominal_end(next).min(next + 3))
            .any(|at| self.has(at, Trait::Body) || self.is(at, &SIDED));
        // "2 L nasal cannula" is litres, and "R wave" no side.
        let has_value = |letter: &str| {
            (1..self.tokens.len()).any(|at| self.typed(at) == letter && self.is_number(at - 1))
        };
        let is_paired = has_value("L") && has_value("R") && !self.is_number(next);
        let is_measured = self.is_number(before) && side == "left" && !is_paired;
        let is_where = self.is(before, &["positive", "negative"])
            && (next >= self.content_end() || self.is(next, &[","]));
        if is_where {
            self.replace(tokens.clone(), side, TokenKind::Word);
            self.insert(tokens.start, "on the");
            return Some(tokens.start + 2);
        }
        let is_compared = is_compared || is_paired;
        if is_measured || self.has(before, Trait::Title) || !is_sided && !is_compared {
            return None;
        }
        self.replace(tokens.clone(), side, TokenKind::Word);
        // "pain L knee" is "pain in left knee".
        if is_sided
            && self.has(
                before,
                Trait::Finding | Trait::Disorder | Trait::Morphology | Trait::Observable,
            )
            && !self.classes(before).contains(Pos::Adj)
        {
            self.insert(tokens.start, "in");
            return Some(tokens.start + 1);
        }
        Some(tokens.start)
    }

    /// Beside their boxes, `Y` and `N` are answers, which a colon parts from their question.
    pub fn answer_letters(&mut self, index: usize) -> Option<usize> {
        let is_boxed = |at: usize| self.is_box(at + 1) || self.is_box(at.wrapping_sub(1));
        let no = index + 2;
        if !self.is(index, &["y", "yes"]) || !self.is(no, &["n", "no"]) || !is_boxed(index) {
            return None;
        }
        self.replace(index..index + 1, "Yes", TokenKind::Word);
        self.replace(no..no + 1, "No", TokenKind::Word);
        if self.is_kind(index.wrapping_sub(1), TokenKind::Word) {
            self.insert(index, ":");
        }
        Some(no)
    }

    /// The `A` of `FLU A` is no article, and the `IX` of `IX and X` no shorthand.
    pub fn letter_or_numeral(&mut self, index: usize) -> Option<usize> {
        let is_roman = |at: usize| {
            !matches!(self.typed(at), "" | "I") && self.typed(at).chars().all(|c| "IVX".contains(c))
        };
        let is_listed = |link, other| self.is(link, &[",", "and", "&"]) && is_roman(other);
        let is_numeral = self.typed(index) == "IX"
            && (is_listed(index + 1, index + 2)
                || is_listed(index.wrapping_sub(1), index.wrapping_sub(2)));
        let is_letter = self.typed(index) == "A" && self.is(index.wrapping_sub(1), &LETTERED);
        (is_numeral || is_letter).then(|| self.keep_as_typed(index..index + 1, TokenKind::Code))?;
        Some(index)
    }

    /// A capital that labels something is no pronoun, article or unit: `CRPS I`, `E, A and G`.
    pub fn lone_capital(&mut self, index: usize) -> Option<usize> {
        let token = &self.tokens[index];
        let is_letter = token.kind == TokenKind::Word
            && token.parts.is_empty()
            && matches!(token.text.as_bytes(), [b'A'..=b'Z'])
            && token.text == self.typed(index);
        is_letter.then_some(())?;
        let (before, is_last) = (index.wrapping_sub(1), index + 1 >= self.content_end());
        let is_label = match token.text.as_str() {
            "I" => {
                let is_subject = !self.classes(index + 1).is_disjoint(Pos::Verb | Pos::Adv)
                    && !self.is(index + 1, &["in", "on", "is"])
                    || self.typed(index + 1).starts_with(['\'', '’'])
                    || self.shows_clause(index + 1) && !self.is(index + 1, &["is"]);
                let is_named = self.is_nominal(before) && !self.has(before, Trait::Time);
                let is_numbered =
                    self.is(before, &["nerve", "type", "grade", "stage", "class", "factor"]);
                is_named && (is_numbered || !is_subject) && !self.is(index + 1, &[",", "myself"])
            }
            "A" => is_last || self.is(index + 1, &["was", "is", "had", "has", ")", ","]),
            "G" | "M" | "L" | "S" | "H" => {
                self.is_kind(before, TokenKind::Code)
                    || self.is(before, &["and", "or", ","])
                        && matches!(self.typed(before.wrapping_sub(1)).as_bytes(), [b'A'..=b'Z'])
            }
            _ => false,
        };
        is_label.then(|| self.keep_as_typed(index..index + 1, TokenKind::Code))?;
        Some(index)
    }

    /// `BP144/83` is a name and its value, and `234k` a number. `T37.2` may be a disease's code.
    pub fn glued_reading(&mut self, index: usize) -> Option<usize> {
        let token = self.tokens.get(index).filter(|token| token.kind == TokenKind::Code)?;
        let digits = token.text.find(|c: char| c.is_ascii_digit())?;
        let (name, value) = token.text.split_at(digits);
        let is_temperature =
            |value: &str| value.contains('.') && value.parse::<f32>().is_ok_and(|t| t > 30.0);
        if name.is_empty() {
            let is_thousands =
                value.strip_suffix(['k', 'K']).is_some_and(|n| n.parse::<f32>().is_ok());
            let is_degrees = value.strip_suffix(['C', 'F']).is_some_and(is_temperature);
            (is_thousands || is_degrees).then(|| self.tokens[index].kind = TokenKind::Number)?;
        } else if name.strip_suffix('/').is_some_and(|unit| is_unit(self.lexicon, unit))
            && self.is_time_word(index + 1)
        {
            // "mg/24 hours".
            self.part(index, digits - 1);
        } else if token.text == self.typed(index)
            && (GLUED_READINGS.contains(&name) && value.len() > 1 || name == "dose")
        {
            self.part(index, digits);
        }
        Some(index)
    }

    /// `n=16` stays as typed, and so does the `#11` of `#11-blade`.
    pub fn tagged_number(&mut self, index: usize) -> Option<usize> {
        let count = self.tokens.get(index + 2).and_then(|count| count.integer());
        if self.is(index, &["n"]) && self.is(index + 1, &["="]) && count.is_some() {
            self.keep_as_typed(index..index + 3, TokenKind::Code);
        } else if self.is(index, &["#"])
            && let Some(word) = self.tokens.get_mut(index + 1)
            && matches!(&word.parts[..], [(_, size)] if size.kind == TokenKind::Number)
        {
            let (_, size) = word.parts.pop()?;
            word.stand_in = word.text.clone();
            self.tokens.insert(index + 1, size);
        }
        Some(index)
    }

    /// A lump `at 2 o'clock` is in that position, at any time of day.
    pub fn clock_face(&mut self, index: usize) -> Option<usize> {
        let is_hour = self.is_kind(index, TokenKind::Clock) && self.typed(index).ends_with("clock");
        let mut first = index;
        while self.is(first.wrapping_sub(1), &[",", "and"]) && self.is_number(first.wrapping_sub(2))
        {
            first -= 2;
        }
        if !is_hour || !self.is(first.wrapping_sub(1), &["at"]) || self.is_nominal(index + 1) {
            return None;
        }
        let is_placed = |at: usize| {
            let key = self.tokens[at].key.as_str();
            ON_A_CLOCK_FACE.contains(&key.strip_suffix('s').unwrap_or(key)) || key == "mass"
        };
        let is_timed = |at: usize| self.is(at, &["morning", "afternoon", "today", "yesterday"]);
        let all = 0..self.tokens.len();
        (all.clone().any(is_placed) && !all.clone().any(is_timed)).then_some(())?;
        let hours = self.tokens[first..=index].iter().step_by(2).map(|hour| hour.text.as_str());
        self.tokens[index].text = hours.collect::<Vec<_>>().join(", ").into();
        self.tokens[index].range.start = self.tokens[first].range.start;
        self.tokens[index].separators = Separators::AsTyped;
        self.insert(index + 1, "position");
        self.tokens.drain(first..index);
        Some(first)
    }

    /// The heading `VS:` is no "versus", and `Abd:` no adjective.
    pub fn clipped_heading(&mut self, index: usize) -> Option<usize> {
        self.is(index + 1, &[":"]).then_some(())?;
        let words = match self.tokens[index].key.as_str() {
            "versus" => "vital signs",
            "abdominal" if self.typed(index).len() < 5 => "Abdomen",
            _ => return None,
        };
        Some(self.spell_out(index, words))
    }

    /// A capital alone beside a box stays as typed, but `M` and `F` together are the sexes.
    pub fn boxed_letter(&mut self, index: usize) -> Option<usize> {
        let is_boxed = |at: usize| {
            let is_edge =
                |at: usize| self.is_box(at) || at >= self.content_end() || self.is(at, &[":"]);
            (self.is_box(at + 1) || self.is_box(at.wrapping_sub(1)))
                && is_edge(at + 1)
                && is_edge(at.wrapping_sub(1))
        };
        let typed = self.typed(index);
        let is_letter = typed.len() == 1 && typed.starts_with(char::is_uppercase);
        (is_letter && self.tokens[index].text == typed && is_boxed(index)).then_some(())?;
        let has = |letter: &str| (0..self.tokens.len()).any(|at| self.typed(at) == letter);
        match typed {
            "M" if has("F") => self.respell(index, "Male"),
            "F" if has("M") => self.respell(index, "Female"),
            _ => self.keep_as_typed(index..index + 1, TokenKind::Code),
        }
        Some(index)
    }

    /// `glucose nil` is "no glucose".
    pub fn nil_result(&mut self, index: usize) -> Option<usize> {
        let name = index.checked_sub(1).filter(|_| self.is(index, &["nil"]))?;
        let is_result = self.has(name, Trait::Substance | Trait::Finding)
            && (name == 0 || self.is(name - 1, &[",", ":", ";"]))
            && (index + 1 >= self.content_end() || self.is(index + 1, &[",", ";"]));
        is_result.then(|| self.respell(index, "no"))?;
        self.tokens.swap(name, index);
        Some(index)
    }

    /// The letter of `free λ chains` names the chains, and the adjective is theirs too.
    pub fn greek_modifier(&mut self, index: usize) -> Option<usize> {
        let mut letters = self.typed(index).chars();
        let is_letter = letters.next().is_some_and(|c| !c.is_ascii() && c.is_alphabetic())
            && letters.next().is_none();
        let is_inner = is_letter
            && self.classes(index.wrapping_sub(1)).contains(Pos::Adj)
            && self.classes(index + 1).contains(Pos::Noun)
            && !self.is_nominal(index + 2);
        is_inner.then_some(())?;
        self.tokens[index - 1].classes = UposSet::of(&[Upos::Adj]);
        let letter = self.tokens.remove(index);
        self.tokens[index].parts.push((Dependency::Compound, letter));
        self.tokens[index].classes = UposSet::of(&[Upos::Noun]);
        Some(index)
    }
}
