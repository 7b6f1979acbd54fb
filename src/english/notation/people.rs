//! Keeps names and addresses as typed, even where they are common words: `Rose Walker`, `7 Mill Lane`.

use std::ops::Range;

use super::line::Line;
use crate::english::dependency::Dependency;
use crate::english::tags::{Upos, UposSet};
use crate::english::token::{Capitals, Reading, Token, TokenKind, lookup_form};
use crate::english::word_lists::{
    AFTER_NAMES, BEFORE_NAMES, DEGREES, FUNCTION_WORDS, GIVEN_NAMES, NAME_LABELS, NO_NAMES,
    SIGNINGS, STREETS, SURE_STREETS, SURNAMES,
};
use crate::english::words::has_trait;
use crate::lexicon::{Pos, Trait};

const LONGEST_NAME: usize = 4;

/// How surely the words before a name announce one.
#[derive(Clone, Copy, PartialEq)]
enum Cue {
    None,
    /// A form's label, or "signed by".
    Label,
    Relative,
    Title,
}

impl Line<'_> {
    pub fn name(&mut self, start: usize) -> Option<usize> {
        if !self.is_capitalized(start) {
            return None;
        }
        let cue = self.cue(start);
        let words = start..self.name_end(start, cue);
        if words.is_empty() || !self.is_name(words.clone(), cue) {
            return None;
        }
        let after = words.end + usize::from(self.is(words.end, &[","]));
        let has_degree =
            DEGREES.iter().any(|degree| self.after_word(after, degree) == Some(after + 1));
        let end = if has_degree { after + 1 } else { words.end };
        self.keep_as_typed(start..end, TokenKind::Name);
        let name = &mut self.tokens[start];
        name.key = lookup_form(&name.text);
        (name.lemma, name.classes) = (name.key.clone(), UposSet::of(&[Upos::Propn]));
        let is_nurse = self.is(start.wrapping_sub(1), &["nurse"]) && self.is_capitalized(start - 1);
        if is_nurse || cue == Cue::Relative && !self.is(start - 1, &[","]) {
            let title = self.tokens.remove(start - 1);
            self.tokens[start - 1].parts.push((Dependency::Title, title));
            return Some(start - 1);
        }
        Some(start)
    }

    /// `12 Maple Court`, and all that follows the label `Address:`.
    pub fn address(&mut self, start: usize) -> Option<usize> {
        let token = self.tokens.get(start)?;
        let is_numbered =
            token.text.starts_with(|c: char| c.is_ascii_digit()) && token.text.len() < 7;
        let is_labelled =
            self.is(start.wrapping_sub(1), &[":"]) && self.is(start.wrapping_sub(2), &["address"]);
        let end = if is_labelled
            && (is_numbered || self.is(start, &["flat", "apartment", "apt", "po", "p.o."]))
        {
            let is_label = |at: &usize| self.is(at + 1, &[":"]) || self.is(*at, &[";", "|"]);
            (start + 1..self.content_end()).find(is_label).unwrap_or(self.content_end())
        } else {
            let first = start + usize::from(is_numbered);
            let words = (first..first + LONGEST_NAME).take_while(|&at| {
                self.is_capitalized(at) && !self.is(at, &FUNCTION_WORDS)
                    || self.is_kind(at, TokenKind::Ordinal)
                    || self.is(at, &["'s"])
            });
            let verbs = ["live", "lives", "lived", "living", "resides", "address"];
            let is_home = self.is(start.wrapping_sub(2), &verbs) || self.is(first, &["mount"]);
            let streets: &[&str] = if is_numbered || is_home { &STREETS } else { &SURE_STREETS };
            let is_street =
                |at: &usize| streets.iter().any(|street| self.after_word(*at, street).is_some());
            let is_doubtful = |at: usize| {
                let is_sure = is_home
                    || self.is(at, &["spring", "summer", "autumn", "winter"])
                    || is_numbered && self.is(at + 1, &SURE_STREETS);
                !is_sure && self.has(at, Trait::Unit | Trait::Time | Trait::Form)
                    || !is_numbered && start == 0 && at == 0 && self.classes(at).contains(Pos::Verb)
            };
            let is_last = |at: &usize| is_street(at) || is_numbered && is_home;
            let last = words.skip(1).filter(is_last).last().filter(|_| !is_doubtful(first))?;
            let is_title = self.has(last, Trait::Title) && self.is_capitalized(last + 1);
            (!is_title && (!self.typed(last).starts_with("CT"))).then_some(())?;
            self.postcode_end(last + 1).or_else(|| self.town_end(last + 1)).unwrap_or(last + 1)
        };
        (end > start).then(|| self.keep_as_typed(start..end, TokenKind::Name))?;
        self.tokens[start].classes = UposSet::of(&[Upos::Propn]);
        Some(start)
    }

    /// The end of `, London NW1 6XE` or `, Dayton, OH 45402`.
    fn postcode_end(&self, start: usize) -> Option<usize> {
        let is_code = |at: usize| {
            self.is_kind(at, TokenKind::Code) || self.is_number(at) && self.typed(at).len() == 5
        };
        let is_inside =
            |at: &usize| self.is(*at, &[","]) || self.is_capitalized(*at) || is_code(*at);
        let town = (start..start + 2 * LONGEST_NAME).take_while(is_inside);
        town.filter(|&at| is_code(at)).last().map(|last| last + 1)
    }

    /// The end of `, Reading`, where nothing follows it.
    fn town_end(&self, start: usize) -> Option<usize> {
        let end = self.content_end();
        let is_town = self.is(start, &[","])
            && (start + 2..=start + 3).contains(&end)
            && (start + 1..end).all(|at| self.is_capitalized(at));
        is_town.then_some(end)
    }

    fn is_capitalized(&self, index: usize) -> bool {
        let is_word = self.is_kind(index, TokenKind::Word) || self.is_kind(index, TokenKind::Name);
        is_word && self.typed(index).starts_with(char::is_uppercase)
    }

    /// Whether the token is a name after a title.
    pub(super) fn is_titled(&self, index: usize) -> bool {
        self.is_capitalized(index) && self.cue(index) == Cue::Title
    }

    fn is_shouted(&self, index: usize) -> bool {
        Capitals::of(self.typed(index)) == Capitals::All
    }

    fn cue(&self, start: usize) -> Cue {
        let back = |distance: usize| start.wrapping_sub(distance);
        let is_title =
            |at| self.is_capitalized(at) && has_trait(self.lexicon, &self.titled(at), Trait::Title);
        if is_title(back(1)) {
            Cue::Title
        } else if self.is(back(1), &[":", "-"])
            && (self.is(back(2), &NAME_LABELS) || self.is(back(2), &["by"]))
            || self.is(back(1), &["by"]) && self.is(back(2), &SIGNINGS)
            || self.is(back(1), &["is"]) && self.is(back(2), &["name"])
            || self.is(back(1), &BEFORE_NAMES)
        {
            Cue::Label
        } else if self.has(back(1 + usize::from(self.is(back(1), &[","]))), Trait::Kin)
            && self.is(start, &GIVEN_NAMES)
            && !self.is_shouted(start)
            && !self.is_number(start + 1)
            && !self.is(start, &["will"])
        {
            Cue::Relative
        } else {
            Cue::None
        }
    }

    /// The token as the entry of a title would see it. `MR` is one only with its full stop.
    fn titled(&self, index: usize) -> Token {
        let token = &self.tokens[index];
        let reading = if token.text.ends_with('.') || token.text == "DR" {
            Reading::Any
        } else {
            Reading::Exact
        };
        Token { reading, ..token.clone() }
    }

    fn is_listed_name(&self, index: usize) -> bool {
        let entries = self.lexicon.entries(&self.tokens[index].key);
        entries.iter().any(|e| e.pos == Pos::Name && e.is(Trait::Person))
    }

    fn is_given_name(&self, index: usize) -> bool {
        let entries = self.lexicon.entries(&self.tokens[index].key);
        self.is(index, &GIVEN_NAMES)
            || self.is_listed_name(index)
                && !entries.iter().any(|e| e.is(Trait::Eponym) || e.is(Trait::Month))
    }

    fn is_surname(&self, index: usize) -> bool {
        let is_unlisted = self.lexicon.entries(&self.tokens[index].key).is_empty()
            && self.classes(index).is_empty();
        self.is(index, &SURNAMES)
            || self.is_listed_name(index)
            || is_unlisted && !self.is_shouted(index)
    }

    /// Whether the word is surely none of a name: *Cardiology*, *Wife*, *Unknown*.
    fn is_common(&self, index: usize) -> bool {
        let classes = Trait::Disorder
            | Trait::Finding
            | Trait::Procedure
            | Trait::Drug
            | Trait::Service
            | Trait::Person
            | Trait::Body
            | Trait::Place
            | Trait::Time
            | Trait::Record
            | Trait::Abbr;
        let is_initial = self.typed(index).len() <= 2
            && self.typed(index).chars().filter(|c| c.is_alphabetic()).count() == 1;
        !is_initial
            && !self.is(index, &GIVEN_NAMES)
            && !self.is_surname(index)
            && (self.has(index, classes)
                || self.is(index, &NO_NAMES)
                || self.is(index, &FUNCTION_WORDS)
                || self.shows_clause(index)
                || self.typed(index) != self.tokens[index].text)
    }

    fn name_end(&self, start: usize, cue: Cue) -> usize {
        let is_inside = |at: usize| {
            let is_first = at == start;
            let is_inverted = cue == Cue::Label
                && at == start + 1
                && self.is(at, &[","])
                && self.is_capitalized(at + 1)
                && self.is_given_name(at + 1);
            let is_word = || {
                self.is_capitalized(at)
                    && (is_first || !self.is(at + 1, &[":"]) || cue == Cue::None)
                    && !self.has(at, Trait::Title)
                    && (is_first
                        || self.is_shouted(at) == self.is_shouted(start)
                        || self.typed(at).len() < 3 && !self.is_shouted(at))
                    && (!self.is_common(at)
                        || is_first
                            && cue == Cue::Title
                            && !self.is(at, &FUNCTION_WORDS)
                            && !self.shows_clause(at))
                    && (is_first
                        || !self.is_shouted(at)
                        || self.is_surname(at)
                        || self.is_given_name(at)
                        || self.classes(at).is_empty()
                        || cue == Cue::Label && at == start + 1)
            };
            is_inverted || is_word()
        };
        (start..start + LONGEST_NAME).find(|&at| !is_inside(at)).unwrap_or(start + LONGEST_NAME)
    }

    fn is_name(&self, words: Range<usize>, cue: Cue) -> bool {
        let (first, last) = (words.start, words.end - 1);
        let is_prose = || {
            (0..self.tokens.len()).any(|at| {
                self.typed(at).len() > 3 && self.typed(at).starts_with(char::is_lowercase)
            })
        };
        let has_common_word = words.clone().any(|at| !self.classes(at).is_empty());
        let is_known =
            self.is_given_name(first) || self.is_surname(last) || self.is_given_name(last);
        let opens = first == 0
            || self.is_kind(first - 1, TokenKind::Punctuation) && !self.is(first - 1, &[",", "("]);
        match cue {
            Cue::Relative => true,
            // The reading of capitals knows a name that is no other word.
            _ if !has_common_word => false,
            Cue::Title => true,
            Cue::Label if first == last => {
                is_known && !self.is_nominal(last + 1) && !self.has(first, Trait::Month)
            }
            Cue::Label => {
                is_known
                    || !self.is_shouted(first)
                        && words.clone().all(|at| !self.classes(at).contains(Pos::Adv))
                        && !self.is(first - 1, &BEFORE_NAMES)
            }
            Cue::None if self.is_shouted(first) => {
                last > first && self.is_listed_name(first) && self.is(last, &SURNAMES)
            }
            Cue::None if first == last => {
                let is_subject =
                    self.is(first + 1, &AFTER_NAMES) && !self.is(first, &["will", "may"]);
                self.is(first, &GIVEN_NAMES)
                    && !self.has(first, Trait::Month)
                    && (is_subject || !opens && is_prose() && !self.is_nominal(first + 1))
            }
            Cue::None => {
                self.is_given_name(first) && (self.is_surname(last) || !opens && is_prose())
            }
        }
    }
}
