//! Says a negation again for each thing that it covers, so that no parse can lose it.

use super::line::Line;
use super::scope::CONDITIONS;
use crate::english::token::{Token, TokenKind};
use crate::english::word_lists::{ACTIVITIES, DOSING_VERBS, SUBJECT_PRONOUNS};
use crate::lexicon::{Pos, Trait};

impl Line<'_> {
    /// "no fever/chills/rash" is "no fever, chills or rash".
    pub fn negated_slashes(&mut self, start: usize) -> Option<usize> {
        if !self.is(start, &["no", "nil", "denies", "denied", "without"]) {
            return None;
        }
        let is_finding =
            |at: usize| self.has(at, Trait::Finding | Trait::Disorder | Trait::Morphology);
        let (mut slashes, mut end) = (Vec::new(), self.nominal_end(start + 1));
        while self.is(end, &["/"]) && is_finding(end - 1) && self.is_nominal(end + 1) {
            slashes.push(end);
            end = self.nominal_end(end + 1);
        }
        self.respell(slashes.pop()?, "or");
        slashes.into_iter().for_each(|slash| self.respell(slash, ","));
        Some(start)
    }

    /// "pale, not jaundiced or cyanosed" is "pale, not jaundiced, not cyanosed".
    pub fn negated_list(&mut self, start: usize) -> Option<usize> {
        let opens = start == 0 || self.is(start - 1, &[",", ";", ":", "-", "(", "but", "and"]);
        if !self.is(start, &["not"]) || !opens {
            return None;
        }
        let member_end = |at: usize| {
            let first = at + usize::from(self.is(at, &["a", "an", "the", "in", "on"]));
            Some(self.nominal_end(first)).filter(|&end| end > first)
        };
        let (mut links, mut end) = (Vec::new(), member_end(start + 1)?);
        while self.is(end, &[","]) && !self.is(end + 1, &["or", "nor"]) {
            links.push(end..end + 1);
            end = member_end(end + 1)?;
        }
        let last = end + usize::from(self.is(end, &[","]));
        member_end(last + 1)
            .filter(|&end| self.is(last, &["or", "nor", "/"]) && !self.shows_clause(end))?;
        links.push(end..last + 1);
        for link in links.into_iter().rev() {
            let is_shared = self.is(start + 1, &["on", "in"]) && self.is_nominal(link.end);
            let preposition = if is_shared { self.tokens[start + 1].key.as_str() } else { "" };
            let words = self.spell(&format!(", not {preposition}"), self.extent(link.clone()));
            self.tokens.splice(link, words);
        }
        Some(start)
    }

    /// "do not crush, split or chew" is "do not crush, do not split or chew".
    pub fn negated_orders(&mut self, start: usize) -> Option<usize> {
        let is_verb = |at: usize| self.classes(at).contains(Pos::Verb);
        let opens = start == 0 || self.is(start - 1, &[",", ";", ":", "-", "but", "and", "please"]);
        if !opens || !self.is(start, &["do"]) || !self.is(start + 1, &["not", "n't"]) {
            return None;
        }
        let verbs = (start + 2..).step_by(2);
        let last = verbs
            .take_while(|&at| is_verb(at))
            .find(|&at| !self.is(at + 1, &[","]) || self.is(at + 2, &["or"]))?;
        let or = last + 1 + usize::from(self.is(last + 1, &[","]));
        (last > start + 2 && self.is(or, &["or"]) && is_verb(or + 1)).then_some(())?;
        if or > last + 1 {
            self.tokens.remove(last + 1);
        }
        for verb in (start + 4..=last).rev().step_by(2) {
            self.make_verb(verb);
            self.insert(verb, "do not");
        }
        Some(last)
    }

    /// "no bathing or swimming for a week" is "do not bathe or swim for a week".
    pub fn forbidden_activities(&mut self, no: usize) -> Option<usize> {
        let opens = no == 0 || self.is(no - 1, &[",", ";", ":", "-"]);
        (opens && self.is(no, &["no"])).then_some(())?;
        let verb = |at: usize| {
            let mut pairs = ACTIVITIES.iter().filter_map(|pair| pair.split_once('='));
            pairs.find(|(gerund, _)| self.is(at, &[gerund])).map(|(_, verb)| (at, verb))
        };
        let (mut verbs, mut end) = (vec![verb(no + 1)?], no + 2);
        while self.is(end, &[",", "or"]) {
            verbs.push(verb(end + 1 + usize::from(self.is(end + 1, &["or"])))?);
            end = verbs.last()?.0 + 1;
        }
        (verbs.len() > 1 && self.is(end, &["for", "until", "while"])).then_some(())?;
        for (at, verb) in verbs {
            self.respell(at, verb);
            self.make_verb(at);
        }
        self.respell(no, if no == 0 { "Do not" } else { "do not" });
        Some(end)
    }

    /// "did not faint or hit his head" is "did not faint and did not hit his head".
    pub fn negated_verbs(&mut self, not: usize) -> Option<usize> {
        let auxiliary = not.checked_sub(1).filter(|_| self.is(not, &["not", "n't", "never"]))?;
        if (0..not).any(|at| self.is(at, &CONDITIONS)) {
            return None;
        }
        let is_plain = |at: &usize| {
            self.is_kind(*at, TokenKind::Word)
                && !self.shows_clause(*at)
                && !self.is(*at, &["to", "that", "but", "and", "if", "when", "because"])
        };
        let or = (not + 1..).take_while(is_plain).find(|&at| self.is(at, &["or"]))?;
        let verb = self.tokens.get(or + 1).filter(|_| self.classes(or + 1).contains(Pos::Verb))?;
        let is_shared = match verb.key.ends_with("ing") {
            true => self.is(auxiliary, &["is", "are", "was", "were"]) && or == not + 2,
            false if verb.key.ends_with("ed") => {
                self.is(auxiliary, &["has", "had"]) && or == not + 2 && self.is(not, &["never"])
            }
            false => {
                self.is(auxiliary, &["does", "did"]) && self.is(or + 2, &["his", "her", "the"])
            }
        };
        let negation = if self.is(not, &["never"]) { "never" } else { "not" };
        let words = is_shared.then(|| format!("{} {negation}", self.tokens[auxiliary].key))?;
        self.make_verb(or + 1);
        self.insert(or + 1, &words);
        self.respell(or, "and");
        Some(or + 2)
    }

    /// "no less than 4 hours" denies nothing: it is "at least 4 hours".
    pub fn denied_bound(&mut self, index: usize) -> Option<usize> {
        (self.is(index, &["no"]) && self.is(index + 2, &["than"])).then_some(())?;
        let bound = match self.tokens[index + 1].key.as_str() {
            "less" | "fewer" => "at least",
            "longer" => "at most",
            _ => return None,
        };
        (self.is_count(index + 3) || self.is_number(index + 3)).then_some(())?;
        let words = self.spell(bound, self.extent(index..index + 3));
        self.tokens.splice(index..index + 3, words);
        Some(index)
    }

    /// With no "nor" to come, the subject "neither" is "none".
    pub fn neither(&mut self, index: usize) -> Option<usize> {
        if !self.is(index, &["neither"]) {
            return None;
        }
        let next = index + 1 + usize::from(self.is(index + 1, &["one"]));
        let is_past = self.is(index.wrapping_sub(1), &[";", ",", "and", "but"])
            && self.classes(next).contains(Pos::Verb)
            && self.tokens[next].key.ends_with("ed");
        let is_verb = self.shows_clause(next) || self.classes(next) == Pos::Verb || is_past;
        let is_inverted = self.is(next + 1, &SUBJECT_PRONOUNS);
        let is_pronoun = is_verb && !is_inverted || self.is(next, &["of"]);
        if !is_pronoun || (index..self.tokens.len()).any(|at| self.is(at, &["nor"])) {
            return None;
        }
        self.replace(index..next, "none", TokenKind::Word);
        Some(index)
    }

    /// `take no more than` is "do not take more than".
    pub fn no_more_than(&mut self, verb: usize) -> Option<usize> {
        let is_limit = self.is(verb, &DOSING_VERBS)
            && (verb == 0 || self.is(verb - 1, &[",", ";", ":", "but", "please"]))
            && self.is(verb + 1, &["no"])
            && self.is(verb + 2, &["more"]);
        is_limit.then_some(())?;
        let no = self.tokens.remove(verb + 1);
        let start = self.tokens[verb].range.start;
        let mut words = self.spell("do", start..start);
        words.extend(self.spell("not", no.range));
        self.tokens.splice(verb..verb, words);
        Some(verb + 2)
    }

    /// `(-) fever or chills` is "(-) fever, (-) chills".
    pub fn signed_list(&mut self, sign: usize) -> Option<usize> {
        let opens = sign == 0 || self.is(sign - 1, &[",", ";", ":"]);
        (opens && self.is(sign, &["(-)", "(−)", "(–)", "[-]"])).then_some(())?;
        let member_end = |at: usize| Some(self.nominal_end(at)).filter(|&end| end > at);
        let (mut links, mut end) = (Vec::new(), member_end(sign + 1)?);
        let mut is_closed = false;
        while self.is(end, &["or"]) || self.is(end, &[","]) && !is_closed {
            let next = end + 1 + usize::from(self.is(end + 1, &["or"]));
            is_closed = self.is(next - 1, &["or"]);
            links.push(end..next);
            end = member_end(next)?;
        }
        // In "(-) leg or arm swelling", the two share their noun.
        let shares_noun = links.iter().any(|link| {
            self.has(link.start - 1, Trait::Body)
                || !self.classes(link.start - 1).contains(Pos::Noun)
        });
        (is_closed && !shares_noun && self.is_verbless(self.segment(sign))).then_some(())?;
        for link in links.into_iter().rev() {
            let range = self.extent(link.clone());
            let mut words = self.spell(",", range.clone());
            words.push(Token { range, ..self.tokens[sign].clone() });
            self.tokens.splice(link, words);
        }
        Some(sign)
    }
}
