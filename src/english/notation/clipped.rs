//! Gives a subject and a verb to each alternative of a condition that has none: `if worse or no better`.

use std::ops::Range;

use super::line::Line;
use crate::english::token::TokenKind;
use crate::english::word_lists::{
    BEFORE_QUESTIONS, CLINICIANS_ORDERS, CONDITION_VERBS, COURSES, SIGNS_OF_HEALTH,
};
use crate::lexicon::{Pos, Trait};

/// What an alternative says.
#[derive(Clone, Copy, PartialEq)]
enum Alternative {
    /// That there is something, or with *no* that there is none: `fever`, `no improvement`.
    Thing,
    /// How somebody is: `drowsy`, `not improving`.
    State,
    /// How somebody is not, with the *not* of the alternative before it.
    Lacking,
    /// What something does: `persists`.
    Event,
    /// That a value passes a limit, which starts at this token: `HR < 55`.
    Limit(usize),
    /// A further limit of the same value, or a further object: it goes on from the one before.
    Sequel,
}

impl Line<'_> {
    /// Rewrites the condition that opens with the *if* at `start`, and gives its last token.
    pub(super) fn supply_verbs(&mut self, start: usize) -> Option<usize> {
        if !self.is(start, &["if"]) || self.is(start.wrapping_sub(1), &BEFORE_QUESTIONS) {
            return None;
        }
        let members = self.alternatives(start)?;
        let mut kinds: Vec<_> =
            members.iter().map(|member| self.alternative(member.clone())).collect();
        // "if not eating or drinking" denies both, but "if not eating or vomiting" only the first.
        for number in 1..members.len() {
            if self.is(members[number].start, &SIGNS_OF_HEALTH) && self.is(start + 1, &["not"]) {
                kinds[number] = Alternative::Lacking;
            }
        }
        // The rules can say a lone "if drowsy" or "if fever".
        if matches!(kinds[..], [Alternative::State | Alternative::Thing])
            && !self.is(start + 1, &["no", "positive", "negative", "normal", "abnormal"])
            || kinds[0] == Alternative::Sequel
        {
            return None;
        }
        let is_to_the_patient =
            start > 0 && self.classes(0).contains(Pos::Verb) && !self.is(0, &CLINICIANS_ORDERS);
        let (mut end, length) = (members.last()?.end, self.tokens.len());
        for (number, member) in members.iter().enumerate().rev() {
            let follows_thing = number > 0 && kinds[number - 1] == Alternative::Thing;
            // "if no fever or pain" denies both, but "if no improvement or pain" only the first.
            let is_gain = |at: usize| {
                self.is(at, &["improvement", "response", "relief", "benefit", "change"])
            };
            let follows_thing =
                follows_thing && (!is_gain(members[number - 1].end - 1) || is_gain(member.end - 1));
            let is_of_the_illness = |at: usize| self.is(at, &COURSES);
            let words = match kinds[number] {
                Alternative::Thing if follows_thing && !self.is(member.start, &["no"]) => continue,
                Alternative::Sequel => continue,
                Alternative::Thing if self.is_plural(member.clone()) => "there are",
                Alternative::Thing => "there is",
                Alternative::Event => "it",
                Alternative::State | Alternative::Lacking
                    if is_to_the_patient && !(start..end).any(is_of_the_illness) =>
                {
                    "you are"
                }
                Alternative::State | Alternative::Lacking => "he is",
                Alternative::Limit(limit) => {
                    self.insert(limit, "is");
                    ""
                }
            };
            if kinds[number] == Alternative::State && self.is(member.start, &["no"]) {
                self.respell(member.start, "not");
            } else if kinds[number] == Alternative::Lacking {
                self.insert(member.start, "not");
            }
            self.insert(member.start, &format!("{} {words}", if number > 0 { "if" } else { "" }));
        }
        end += self.tokens.len() - length;
        Some(end - 1)
    }

    /// `not known to have` is "no known", and `never smoked,` is "has never smoked,".
    pub fn clipped_denial(&mut self, index: usize) -> Option<usize> {
        if index > 0 && !self.is(index - 1, &[",", ";", ":", "-"]) {
            return None;
        }
        let words = ["not", "known", "to", "have"].into_iter();
        if words.zip(index..).all(|(word, at)| self.is(at, &[word])) {
            self.replace(index..index + 1, "no", TokenKind::Word);
            self.tokens.drain(index + 2..index + 4);
        } else if self.is(index, &["never"])
            && self.is(index + 1, &["smoked"])
            && self.is(index + 2, &[",", "or"])
        {
            if self.is(index + 2, &["or"]) {
                self.respell(index + 2, "and he never");
                self.insert(index, "he");
            } else {
                self.insert(index, "he has");
            }
            return Some(index + 2);
        }
        Some(index)
    }

    /// `until clear` is "until it is clear".
    pub fn until_so(&mut self, index: usize) -> Option<usize> {
        let is_state = self.is(index, &["until"])
            && self.classes(index + 1).contains(Pos::Adj)
            && !self.is(index + 1, &["finished", "gone", "next", "further", "late"])
            && !self.has(index + 1, Trait::Time)
            && (index + 2 >= self.content_end() || self.is(index + 2, &[",", ";", "then"]));
        is_state.then(|| self.insert(index + 1, "it is"))?;
        Some(index)
    }

    /// Adds words that stand for the bytes of the token before them.
    pub(super) fn insert(&mut self, index: usize, words: &str) {
        let end = self.tokens.get(index.wrapping_sub(1)).map_or(0, |token| token.extent().end);
        self.tokens.splice(index..index, self.spell(words, end..end));
    }

    /// The stretches between the links of the condition.
    fn alternatives(&self, start: usize) -> Option<Vec<Range<usize>>> {
        let end = self.condition_end(start);
        let last_or = (start..end).rfind(|&at| self.is(at, &["or", "/"])).unwrap_or(start);
        let ends_it = |&at: &usize| {
            self.is(at, &["(", "if", "but", "then"])
                || self.is(at, &[","]) && at > last_or
                || self.is(at, &["or"]) && self.is(at + 1, &["earlier", "sooner", "if"])
        };
        let end = (start + 1..end).find(ends_it).unwrap_or(end);
        let is_link = |&at: &usize| {
            self.is(at, &["or", ",", "/"])
                || self.is(at, &["and"]) && self.is(at + 1, &["no", "not"])
        };
        let (mut members, mut first) = (Vec::new(), start + 1);
        for link in (start + 1..end).filter(is_link).chain([end]) {
            members.extend((first < link).then_some(first..link));
            first = link + 1;
        }
        // With no comma after an opening condition, nothing shows where it ends.
        let is_open = start == 0 && end == self.content_end() && members.last()?.len() > 3;
        (!members.is_empty() && !is_open && self.is_verbless(start..end)).then_some(members)
    }

    fn alternative(&self, member: Range<usize>) -> Alternative {
        let first = member.start + usize::from(self.is(member.start, &["still", "also", "very"]));
        let is_limit = |&at: &usize| {
            self.is_number(at) && self.typed(at).starts_with(['<', '>', '≤', '≥'])
                || self.is(at, &["above", "below", "over", "under", "less", "greater", "more"])
                    && self.is_number(at + 1 + usize::from(self.is(at + 1, &["than"])))
        };
        let limit = member.clone().find(is_limit);
        let name = first..self.nominal_end(first).min(member.end);
        let key = self.tokens.get(first).map_or("", |token| token.key.as_str());
        let is_noun = |at: usize| {
            let classes = self.classes(at);
            (classes.contains(Pos::Noun) && !classes.contains(Pos::Adj) || classes.is_empty())
                && (!self.tokens[at].key.ends_with("ing")
                    || self.has(at, Trait::Finding | Trait::Disorder) && key != "worsening")
                && !self.tokens[at].key.ends_with("ed")
        };
        let is_event = key.strip_suffix('s').is_some_and(|stem| CONDITION_VERBS.contains(&stem));
        match limit {
            Some(limit) if limit == member.start => Alternative::Sequel,
            Some(limit) if limit <= name.end && limit > first => Alternative::Limit(limit),
            _ if self.is_number(first)
                || self.is(first, &["to", "in", "on", "for", "with", "so"]) =>
            {
                Alternative::Sequel
            }
            _ if is_event => Alternative::Event,
            _ if key == "no" && !self.is(first + 1, &["better", "longer"]) => Alternative::Thing,
            _ if key == "any" && member.len() > 1 => Alternative::Thing,
            _ if name.is_empty()
                || name.len() > 1 && self.is(first, &["vomiting", "coughing", "passing"]) =>
            {
                Alternative::State
            }
            _ if is_noun(name.end - 1) => Alternative::Thing,
            // "if pain severe", "if symptoms worsening".
            _ if name.len() > 1 && is_noun(name.end - 2) => Alternative::Limit(name.end - 1),
            _ if key == "worsening" && name.len() > 1 => Alternative::Thing,
            _ => Alternative::State,
        }
    }

    fn is_plural(&self, member: Range<usize>) -> bool {
        let first = member.start + usize::from(self.is(member.start, &["no", "any"]));
        let head = &self.tokens[self.nominal_end(first).clamp(member.start + 1, member.end) - 1];
        head.key.strip_suffix('s').is_some_and(|singular| self.lexicon.has(singular, Pos::Noun))
    }
}
