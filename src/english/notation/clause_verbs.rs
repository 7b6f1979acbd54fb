//! Finds the verb of a condition where it could be a noun: `if the tube blocks`.

use super::line::Line;
use super::scope::CONDITIONS;
use crate::english::tags::{Upos, UposSet};
use crate::english::word_lists::{CONDITION_VERBS, SUBJECT_PRONOUNS};
use crate::english::words::is_known;
use crate::lexicon::{Pos, Trait};

const DETERMINERS: [&str; 8] = ["the", "a", "an", "your", "his", "her", "their", "my"];

impl Line<'_> {
    /// A clause that opens with a determiner, and has no surer verb, has the last that agrees.
    pub fn verbs_of_clauses(&mut self, marker: usize) -> Option<usize> {
        (self.is(marker, &CONDITIONS) || self.is(marker, &["until"])).then_some(())?;
        let (end, mut start, mut follows_object) = (self.condition_end(marker), marker + 1, false);
        while start < end {
            let is_edge = |at: &usize| self.is(*at, &["or", ",", "("]) || self.is(*at, &CONDITIONS);
            let edge = (start..end).find(is_edge).unwrap_or(end);
            // "until the blood tests" and "if you miss the pills or the eye drops" end in nouns.
            let may_be_noun = follows_object || self.is(marker, &["until"]);
            let verb = self.agreeing_verb(start, edge).filter(|&verb| {
                let pair = format!("{} {}", self.tokens[verb - 1].key, self.tokens[verb].key);
                let is_thing = Trait::Body | Trait::Form | Trait::Device | Trait::Test;
                !may_be_noun
                    || self.is(start, &["a", "an"])
                    || follows_object && self.is_nominal(verb + 1)
                    || !self.has(verb, is_thing | Trait::Record | Trait::Time | Trait::Observable)
                        && !is_known(self.lexicon, &pair)
            });
            verb.into_iter().for_each(|verb| self.make_verb(verb));
            follows_object = match verb {
                Some(verb) => (verb..edge).any(|at| self.is(at, &DETERMINERS)),
                None => edge > start + 1 && self.is_nominal(edge - 1) || follows_object,
            };
            start = edge + 1;
        }
        Some(marker)
    }

    /// Whether the token has been found to be a verb.
    pub(super) fn is_made_verb(&self, index: usize) -> bool {
        self.tokens.get(index).is_some_and(|token| token.classes == UposSet::of(&[Upos::Verb]))
    }

    fn agreeing_verb(&self, start: usize, end: usize) -> Option<usize> {
        self.is(start, &DETERMINERS).then_some(())?;
        let is_inflected = |at: usize| {
            let key = &self.tokens[at].key;
            key.ends_with('s') && !["ss", "us", "is"].iter().any(|ending| key.ends_with(ending))
        };
        let agrees = |&at: &usize| {
            let key = &self.tokens[at].key;
            self.classes(at).contains(Pos::Verb)
                && self.classes(at - 1).contains(Pos::Noun)
                && (!self.classes(at - 1).contains(Pos::Adj)
                    || is_inflected(at - 1)
                    || self.has(at - 1, Trait::Form | Trait::Product | Trait::Device))
                && (!key.ends_with("ed") || key.ends_with("eed"))
                && (!key.ends_with("ing") || key.len() < 6)
                && is_inflected(at) != is_inflected(at - 1)
        };
        let run_end = (self.nominal_end(start + 1) + 1).min(end);
        let verb = (start + 2..run_end).rfind(agrees)?;
        // In "if the blood tests in June were normal", the verb is still to come.
        let is_verb = |at: usize| {
            let key = self.tokens[at].key.as_str();
            let is_governed = self.is(at - 1, &DETERMINERS) || self.is(at - 1, &["to", "and"]);
            self.shows_clause(at) && !self.is(at, &SUBJECT_PRONOUNS)
                || !is_governed
                    && (self.classes(at) == Pos::Verb && !key.ends_with("ing")
                        || at == verb + 1 && key.ends_with("ed")
                        || CONDITION_VERBS.contains(&key.strip_suffix('s').unwrap_or(key)))
        };
        let clause_end = (verb..end).find(|&at| self.is(at, &["and", "but"])).unwrap_or(end);
        let is_alone = !(start + 2..clause_end).any(|at| at != verb && is_verb(at));
        (is_alone && !self.is(verb + 1, &["of", "'", "that", "which", "who"])).then_some(verb)
    }
}
