//! Joins the tokens of a number, quantity, time, date or age, so that the parser can't part them.

use compact_str::format_compact;

use super::line::Line;
use super::numbers::{is_ambiguous_date, read_separators};
use crate::english::dependency::Dependency;
use crate::english::tags::{Upos, UposSet};
use crate::english::text::tokenizer::is_unit;
use crate::english::token::{Reading, Remark, Separators, Token, TokenKind};
use crate::english::word_lists::NUMBER_SIGNS;
use crate::english::words::has_trait;
use crate::lexicon::{Lexicon, Pos, Trait};

/// Looks at the token at an index, and gives the index of the token that it made.
type Step<'a> = fn(&mut Line<'a>, usize) -> Option<usize>;

/// Replaces each literal of several tokens with one token.
pub fn join_literals(lexicon: &Lexicon, sentence: &str, tokens: &mut Vec<Token>) {
    Line { lexicon, sentence, tokens }.run(&[
        Line::stray_mark,
        Line::spaced_and_or,
        Line::hanging_prefix,
        Line::broken_word,
        Line::lost_subscript,
        Line::inner_colon,
        Line::heading_mark,
        Line::shorthand_of_two,
        Line::typed_term,
        Line::glued_reading,
        Line::glued_direction,
        Line::word_and_number,
        Line::doubled_verb,
        Line::clipped_amount,
        Line::times_per,
        Line::either_route,
        Line::side_letter,
        Line::letter_or_numeral,
        Line::tagged_number,
        Line::clipped_heading,
        Line::clipped_passive,
        Line::times_tested,
        Line::glued_period,
        Line::attached_ending,
        Line::query,
        Line::header,
        Line::as_follows,
        Line::right_as_just,
        Line::loose_prefix,
        Line::inverted_condition,
        Line::clipped_period,
        Line::placeholder,
        Line::charge,
        Line::stage,
        Line::pounds,
        Line::fracture,
        Line::term_before_hyphen,
        Line::discharged,
        Line::roman_range,
        Line::loose_hyphen,
        Line::tens_and_units,
        Line::feet_and_inches,
        Line::span_with_from,
        Line::diagnosis_code,
        Line::dimensions,
        Line::decade,
        Line::and_a_half,
        Line::loose_ordinal,
        Line::mixed_number,
        Line::mixed_range,
        Line::spaced_thousands,
        Line::number,
        Line::half_to_one,
        Line::range_of_doses,
        Line::military_time,
        Line::range_of_hours,
        Line::clock_face,
        Line::caliber,
        Line::size_code,
        Line::joined_measures,
        Line::range_in_words,
        Line::duration,
        Line::date,
        Line::several_ages,
        Line::age,
        Line::inner_decimals,
    ]);
}

/// Reads what only a sentence has, and a term has not: names, and the reach of conditions.
pub fn read_sentence(lexicon: &Lexicon, sentence: &str, tokens: &mut Vec<Token>) {
    Line { lexicon, sentence, tokens }.run(&[
        Line::slash_for_hyphen,
        Line::species,
        Line::misspelling,
        Line::institution,
        Line::address,
        Line::lone_capital,
        Line::name,
        Line::every_night,
        Line::passive_order,
        Line::run_on_order,
        Line::listed_symptoms,
        Line::holding_limit,
        Line::fever_over,
        Line::over_as_more,
        Line::lifting_limit,
        Line::repeated_test,
        Line::review,
        Line::answer_letters,
        Line::boxed_letter,
        Line::refusal,
        Line::nil_result,
        Line::greek_modifier,
        Line::changed_dose,
        Line::times_done,
        Line::last_period,
        Line::proviso,
        Line::until_so,
        Line::neither,
        Line::denied_bound,
        Line::no_more_than,
        Line::clipped_denial,
        Line::forbidden_activities,
        Line::negated_slashes,
        Line::signed_list,
        Line::negated_list,
        Line::negated_orders,
        Line::negated_verbs,
        Line::verbs_of_clauses,
        Line::condition,
        Line::further_end,
    ]);
}

/// Joins the frequencies and times that no row of notation has taken.
pub fn join_times(lexicon: &Lexicon, sentence: &str, tokens: &mut Vec<Token>) {
    Line { lexicon, sentence, tokens }.run(&[Line::time_adverbial]);
}

impl<'a> Line<'a> {
    fn run(&mut self, steps: &[Step<'a>]) {
        for step in steps {
            let mut index = 0;
            while index < self.tokens.len() {
                index = step(self, index).unwrap_or(index) + 1;
            }
        }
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
        let stand_in = self.tokens[index].stand_in.clone();
        let is_placeholder = stand_in != self.tokens[index].text;
        let groups = (index..self.tokens.len()).take_while(|&i| self.tokens[i].integer().is_some());
        let last_group = groups.last().filter(|&last| last > index + 1);
        if let Some(last) = last_group {
            self.fuse(index, last);
        }
        while self.is(index + 1, &["x", "×", "-", "–", "−", "±", "+/-", "+"])
            && self.is_number(index + 2)
        {
            let is_grade = self.is(index + 1, &["+"])
                && self.touches_next(index)
                && !self.touches_next(index + 1);
            if is_grade || self.is(index + 1, &["x"]) && self.is_time_word(index + 3) {
                break;
            }
            self.fuse(index, index + 2);
        }
        self.worded_range(index).and_then(|()| self.worded_range(index));
        // "a 6 out of 10" counts no noun.
        if index > 0
            && self.is(index - 1, &["a", "an"])
            && self.tokens[index].text.ends_with("/10")
            && self.tokens.get(index + 1).is_none_or(|next| {
                next.kind != TokenKind::Word || self.lexicon.has(&next.key, Pos::Prep)
            })
        {
            index -= 1;
            self.tokens.remove(index);
        }
        if self.is(index + 1, &["+", "++", "+++"]) && self.touches_next(index) {
            let grade =
                format_compact!("{}{}", self.tokens[index].text, self.tokens[index + 1].text);
            self.fuse(index, index + 1);
            self.tokens[index].text = grade;
            // The grades "2+/4" and "1+/1+".
            if self.is(index + 1, &["/", "-"])
                && self.is_number(index + 2)
                && self.touches_next(index)
            {
                let is_graded = self.is(index + 3, &["+"]) && self.touches_next(index + 2);
                self.fuse(index, index + 2 + usize::from(is_graded));
            }
        }
        while let Some(sign) = index.checked_sub(1).filter(|&sign| self.is_sign(sign)) {
            self.fuse(sign, index);
            index = sign;
        }
        self.percent(index);
        self.clock(index).or_else(|| self.unit(index).and_then(|()| self.per_kilogram(index)));
        let (separators, remark) = read_separators(&self.tokens[..index], &self.tokens[index]);
        let token = &mut self.tokens[index];
        (token.separators, token.remark, token.stand_in) = (separators, remark, stand_in);
        if is_placeholder || token.kind == TokenKind::Clock {
            token.separators = Separators::AsTyped;
        }
        token.classes = UposSet::of(&[Upos::Num]);
        let fields = token.text.split(['/', '-', '.']).collect::<Vec<_>>();
        if last_group.is_some() && token.unit.is_empty() {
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

    /// Writes `2 to 3` as `2-3`, and the score `2 out of 6` as `2/6`.
    fn worded_range(&mut self, index: usize) -> Option<()> {
        let is_score = self.is(index + 1, &["out"]) && self.is(index + 2, &["of"]);
        let last = if is_score { index + 3 } else { index + 2 };
        let value = |index: usize| {
            self.tokens.get(index)?.text.parse::<f32>().ok().filter(|_| self.is_number(index))
        };
        // A score may be a range: "6-7 out of 10".
        let (low, high) = (value(index).or(is_score.then_some(0.0))?, value(last)?);
        let is_change = self.is(index.wrapping_sub(1), &["from", "by", "day", "grade", "stage"])
            || self.is(index.wrapping_sub(1), &["age"])
                && self.is(index.wrapping_sub(2), &["from"])
            || self.is(index.wrapping_sub(1), &["-", "−", "–"]) && self.touches_next(index - 1);
        let mark = match is_score {
            true if high <= 10.0 => "/",
            false
                if self.is(index + 1, &["to"]) && low < high && high <= 5.0 * low && !is_change =>
            {
                "-"
            }
            _ => return None,
        };
        let text = format_compact!("{}{mark}{}", self.tokens[index].text, self.tokens[last].text);
        self.fuse(index, last);
        let number = &mut self.tokens[index];
        (number.key, number.lemma, number.text) = (text.clone(), text.clone(), text);
        Some(())
    }

    /// Makes one numeral of `four to five`.
    fn range_in_words(&mut self, index: usize) -> Option<usize> {
        let is_numeral = |index: usize| {
            self.tokens.get(index).is_some_and(|token| self.lexicon.has(&token.key, Pos::Num))
        };
        if !self.is(index + 1, &["to"])
            || !is_numeral(index)
            || !is_numeral(index + 2)
            || self.is(index.wrapping_sub(1), &["from"])
        {
            return None;
        }
        let low = self.tokens.drain(index..index + 2).next()?;
        self.tokens[index].parts.push((Dependency::Dep, low));
        Some(index)
    }

    /// Reads `percent` and `per cent` after a number as the sign.
    fn percent(&mut self, index: usize) {
        let words = if self.is(index + 1, &["per"]) && self.is(index + 2, &["cent"]) {
            2
        } else {
            usize::from(self.is(index + 1, &["percent"]))
        };
        let last = self.tokens.drain(index + 1..index + 1 + words).next_back();
        if let Some(last) = last {
            (self.tokens[index].unit, self.tokens[index].range.end) = ("%".into(), last.range.end);
        }
    }

    fn is_sign(&self, index: usize) -> bool {
        let stands_apart =
            index == 0 || !self.touches_next(index - 1) || self.is(index - 1, &["("]);
        let is_limit =
            self.is(index, &["="]) && self.is(index.wrapping_sub(1), &["mdd", "max", "dose"]);
        self.is(index, &NUMBER_SIGNS) && !is_limit
            || self.is(index, &["-", "+", "−", "–", "±", "+/-"])
                && self.touches_next(index)
                && stands_apart
    }

    pub fn is_time_word(&self, index: usize) -> bool {
        (self.tokens.get(index)).is_some_and(|token| has_trait(self.lexicon, token, Trait::Time))
    }

    fn clock(&mut self, index: usize) -> Option<()> {
        let hour = self.tokens[index].text.split([':', '-', '.']).next()?.parse::<u8>().ok()?;
        let has_minutes = matches!(self.tokens[index].text.as_bytes(), [.., b':', b'0'..=b'5', _]);
        if self.is(index + 1, &["o'clock"]) {
            self.tokens[index].range.end = self.tokens.remove(index + 1).range.end;
            self.tokens[index].kind = TokenKind::Clock;
            return Some(());
        }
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
            let is_word = token.is(&["in", "a", "us", "as", "am"])
                // "T 98 BP 120/80" has no base pairs.
                || (self.lexicon.entries(&token.key).iter())
                    .any(|entry| token.is_written_as(entry) && entry.is(Trait::Observable));
            token.kind == TokenKind::Unit
                || token.kind == TokenKind::Word
                    && token.parts.is_empty()
                    && !is_word
                    && token.range != self.tokens[index].range
                    && !(token.text.len() > 3 && token.range.len() < 4)
                    && is_unit(self.lexicon, &self.sentence[token.range.clone()])
        };
        let mut last = index + 1;
        if next.is(&["°", "º", "/"])
            && (self.touches_next(last) || self.touches_next(index))
            && self.tokens.get(last + 1).is_some_and(|t| is_symbol(t) || t.is(&["c", "f"]))
        {
            last += 1;
        } else if !is_symbol(next) && !next.is(&["%", "°", "‰", "℃", "℉"]) {
            return self.rate_in_words(index);
        }
        if self.is(last + 1, &["hg", "h2o"]) {
            last += 1;
        }
        let is_power = self.is(last + 1, &["2", "3"]) && self.tokens[last].key.ends_with('m');
        if is_power
            && self.tokens.get(last + 2).is_none_or(|next| {
                next.kind != TokenKind::Word || next.is(&["with", "and", "on", "for"])
            })
        {
            last += 1;
        }
        while self.is(last + 1, &["/"]) && self.tokens.get(last + 2).is_some_and(is_symbol) {
            last += 2;
        }
        let range = self.tokens[index + 1].range.start..self.tokens[last].range.end;
        self.tokens.drain(index + 1..=last);
        let unit = self.sentence[range.clone()].trim_end_matches('.');
        let hourly = unit.strip_suffix("/hr").map(|amount| format_compact!("{amount}/hour"));
        self.tokens[index].unit = hourly.unwrap_or(unit.into());
        self.tokens[index].range.end = range.end;
        Some(())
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
