//! Says a condition again for each thing that it covers, so that no parse can lose it.

use super::line::Line;
use crate::english::tags::{Upos, UposSet};
use crate::english::token::TokenKind;
use crate::english::word_lists::{
    AILING, CLAUSE_SIGNS, CLINICIANS_ORDERS, CONDITION_VERBS, HELP_VERBS, SIGNS_OF_HEALTH,
    SUBJECT_PRONOUNS,
};
use crate::lexicon::{Pos, Trait};

pub(super) const CONDITIONS: [&str; 3] = ["if", "unless", "when"];
const MODALS: [&str; 10] =
    ["do", "does", "did", "can", "could", "will", "would", "should", "must", "may"];
/// The most tokens that a subject has.
const LONGEST_SUBJECT: usize = 7;

impl Line<'_> {
    /// "if they get worse or do not go away" is "if they get worse or if they do not go away".
    pub fn condition(&mut self, start: usize) -> Option<usize> {
        if !self.is(start, &CONDITIONS) || self.sentence.ends_with('?') && start == 0 {
            return None;
        }
        self.find_order(start);
        let Some(verb) = self.verb_of_condition(start) else { return self.supply_verbs(start) };
        let mut subject = self.pronoun_for(start + 1, verb);
        let (mut clause, mut index) = (verb, verb + 1);
        let mut end = self.condition_end(start);
        let is_last = start > 0 && end == self.content_end();
        let is_closed = start == 0 && self.is(end, &[","]);
        // "unless A or B" is "except if A or if B", which only a row can say.
        let marker = match self.is(start, &["unless"]) {
            true => is_last.then_some("if")?,
            false if self.is(start, &["if"]) => "if",
            false => "when",
        };
        while index + 1 < end
            && !self.is(index, &["that", "who", "which", "because", "whether"])
            && !self.is(index, &CONDITIONS)
        {
            let next = index + 1 + usize::from(self.is(index + 1, &["still", "also", "suddenly"]));
            let is_listed =
                self.is(index, &[","]) && (index + 2..end).any(|at| self.is(at, &["or"]));
            let is_link = self.is(index, &["or", "and", "but"]) || is_listed;
            // After an order, "and the tablets do not help" goes on, but "and we will see you" does not.
            let goes_on = |verb: usize| {
                is_last
                    && self.is_made_verb(0)
                    && !self.is(verb, &["will", "would", "should", "must", "may"])
                    && !self.is(index + 1, &["we", "i"])
                    && !self.is(index - 1, &[","])
            };
            let own_verb = self.verb_of_subject(index + 1).filter(|&verb| {
                self.is(index, &["or"]) || is_listed || is_link && (is_closed || goes_on(verb))
            });
            let words = match own_verb {
                Some(verb) => {
                    subject = self.pronoun_for(index + 1, verb);
                    marker.to_string()
                }
                None if is_link && self.continues_condition(clause, index, next) => {
                    format!("{marker} {}", self.agreeing(subject, next))
                }
                None if self.is(index, &["or"]) && self.is(index + 1, &["not"]) => {
                    let verb =
                        match (self.is_finite(index + 2), matches!(subject, "he" | "she" | "it")) {
                            (true, true) => "does",
                            (true, false) => "do",
                            (false, true) => "is",
                            (false, false) => "are",
                        };
                    if self.is(index + 2, &[",", "."]) || index + 2 >= end {
                        String::new()
                    } else {
                        format!("{marker} {subject} {verb}")
                    }
                }
                // "if he is not eating or drinking".
                None if self.is(index, &["or"])
                    && self.is(index + 1, &SIGNS_OF_HEALTH)
                    && self.is(clause, &["is", "are"])
                    && self.is(clause + 1, &["not", "n't"]) =>
                {
                    format!("{marker} {subject} {} not", self.tokens[clause].key)
                }
                // "if the seal is broken or missing".
                None if self.is(index, &["or"])
                    && index == clause + 2
                    && self.is(clause, &["is", "are"])
                    && self.tokens[index + 1].key.ends_with("ing")
                    && !self.tokens[index - 1].key.ends_with("ing") =>
                {
                    if self.is(index + 1, &["missing"]) {
                        self.tokens[index + 1].classes = UposSet::of(&[Upos::Adj]);
                    }
                    format!("{marker} {subject} {}", self.tokens[clause].key)
                }
                None => String::new(),
            };
            let words = self.spell(&words, self.tokens[index].range.clone());
            if !words.is_empty() {
                let is_whole = words.len() > 2;
                clause = own_verb.unwrap_or(next) + words.len() - usize::from(is_whole);
                if !is_whole {
                    self.make_verb(own_verb.unwrap_or(next));
                }
                self.make_verb(verb);
                end += words.len();
                self.tokens.splice(index + 1..index + 1, words);
                index = clause;
            }
            index += 1;
        }
        Some(index.min(end) - 1)
    }

    /// `provided that` and `on condition that` are "if".
    pub fn proviso(&mut self, start: usize) -> Option<usize> {
        let is_provided = self.is(start, &["provided", "providing"])
            && !self.is(start.wrapping_sub(1), &CLAUSE_SIGNS)
            && !self.is(start.wrapping_sub(1), &["be", "been"]);
        let last = match () {
            () if is_provided && self.is(start + 1, &["that"]) => start + 1,
            () if is_provided && self.is(start + 1, &["you", "he", "she", "they", "there"]) => {
                start
            }
            // "You may swim provided the wound has healed."
            () if is_provided
                && self.is(start + 1, &["the", "your"])
                && (0..start).any(|at| self.is(at, &MODALS)) =>
            {
                start
            }
            () if self.is(start, &["on"]) && self.is(start + 1, &["condition"]) => {
                self.is(start + 2, &["that"]).then_some(start + 2)?
            }
            () => return None,
        };
        self.verb_of_subject(last + 1)?;
        let word = if self.typed(start).starts_with(char::is_uppercase) { "If" } else { "if" };
        self.replace(start..last + 1, word, TokenKind::Word);
        Some(start)
    }

    /// In an order, "until it stops and you feel well" is "until it stops and until you feel well".
    pub fn further_end(&mut self, start: usize) -> Option<usize> {
        (start > 0 && self.is(start, &["until"])).then_some(())?;
        let is_advice = self.classes(0).contains(Pos::Verb) && !self.tokens[0].key.ends_with("ed")
            || self.is(0, &["please", "you"])
            || (0..start).any(|at| self.is(at, &["should", "must"]));
        let is_inside = |at: &usize| {
            !self.is_kind(*at, TokenKind::Punctuation)
                && !self.is(*at, &CONDITIONS)
                && !self.is(*at, &["that", "because", "then", "until", "but"])
        };
        let has_clause = |at: usize| {
            self.is(at, &SUBJECT_PRONOUNS) && !self.is(at, &["it"])
                || self.verb_of_subject(at).is_some()
                || self.is(at, &["the", "your", "his", "her"])
                    && self.shows_clause(self.nominal_end(at + 1))
        };
        let mut links = (start + 2..self.content_end()).take_while(is_inside);
        let (link, words) = links.find_map(|link| {
            (is_advice && self.is(link, &["and", "or"])).then_some(())?;
            let is_promise = (link..self.content_end())
                .any(|at| self.is(at, &["we", "i", "will", "should", "must", "may"]));
            if self.is(link + 1, &["are", "can", "feel"]) && self.is(start + 1, &["you"]) {
                Some((link, "until you"))
            } else {
                (has_clause(link + 1) && !is_promise).then_some((link, "until"))
            }
        })?;
        self.insert(link + 1, words);
        Some(link)
    }

    /// The order that a condition goes with opens with a verb: `Return if`, `If so, phone us`.
    fn find_order(&mut self, start: usize) {
        let first = if start > 0 { 0 } else { self.condition_end(start) + 1 };
        let is_order = self.is(first, &HELP_VERBS)
            || self.is(first, &CLINICIANS_ORDERS)
            || self.is(first, &["return", "stop", "take", "use", "apply", "test", "check"])
            || self.is(first, &["restart", "resume", "continue"]);
        let is_noun = self.is(first + 1, &["of", ":"])
            || self.shows_clause(first + 1) && !self.is(first + 1, &["it"])
            || start > 2 && self.is_nominal(first + 1);
        if is_order && !is_noun {
            if self.is(first, &["ring"]) && self.is(first + 1, &CONDITIONS) {
                self.respell(first, if first == 0 { "Call" } else { "call" });
            }
            self.make_verb(first);
            self.tokens[first].stand_in = self.tokens[first].key.clone();
        }
    }

    fn verb_of_condition(&self, start: usize) -> Option<usize> {
        let subject = start + 2..start + 2 + LONGEST_SUBJECT;
        let is_inside = |at: &usize| {
            !self.is(at - 1, &[",", ";", ":", "not", "no"]) && !self.is(at - 1, &CONDITIONS)
        };
        let verb = subject.take_while(is_inside).find(|&at| self.is_finite(at));
        verb.or_else(|| self.verb_of_list(start + 1))
    }

    /// The verb that the nouns of `pain, redness or swelling increases` share.
    fn verb_of_list(&self, start: usize) -> Option<usize> {
        let is_noun = |at: usize| {
            self.classes(at).contains(Pos::Noun) && !self.classes(at).contains(Pos::Adj)
        };
        let is_member = |at: &usize| is_noun(*at) || self.is(*at, &[",", "the", "your"]);
        let or = (start..).find(|at| !is_member(at)).filter(|&or| self.is(or, &["or"]))?;
        let verb =
            (or + 2..or + 4).take_while(|&at| is_noun(at - 1)).find(|&at| self.is_finite(at))?;
        (or > start && self.tokens[verb].key.ends_with('s')).then_some(verb)
    }

    pub fn make_verb(&mut self, index: usize) {
        if !self.is(index, &CLAUSE_SIGNS) && self.classes(index).contains(Pos::Verb) {
            self.tokens[index].classes = UposSet::of(&[Upos::Verb]);
        }
    }

    /// A condition that opens its sentence ends at the comma after its last alternative.
    pub(super) fn condition_end(&self, start: usize) -> usize {
        let segment = self.segment(start);
        let is_opening = start == segment.start
            || self.is(start - 1, &[",", "and", "but"])
                && self.is_verbless(segment.start..start)
                && start < segment.start + 3;
        if !is_opening {
            return (start..segment.end)
                .find(|&at| self.is(at, &[")", "-", "–", "—"]))
                .unwrap_or(segment.end);
        }
        let is_stop =
            |at: &usize| self.is(*at, &[",", "then", "please"]) && !self.is(at + 1, &["or"]);
        let first = (start..segment.end).find(is_stop);
        let link = first.and_then(|first| (first..segment.end).find(|&at| self.is(at, &["or"])));
        let later = link.and_then(|link| (link..segment.end).find(is_stop));
        let is_order = first.is_some_and(|first| {
            !self.is_finite(first + 1)
                && self.classes(first + 1).contains(Pos::Verb)
                && !self.has(first + 1, Trait::Finding)
                || self.is(first + 1, &["please", "do"])
                || self.is(first + 1, &SUBJECT_PRONOUNS)
        });
        later.filter(|_| !is_order).or(first).unwrap_or(segment.end)
    }

    fn is_finite(&self, index: usize) -> bool {
        let Some(token) = self.tokens.get(index) else { return false };
        let follows_pronoun = self.is(index.wrapping_sub(1), &SUBJECT_PRONOUNS)
            && self.classes(index).contains(Pos::Verb);
        let stem = token.key.strip_suffix('s').unwrap_or(&token.key);
        let is_noun =
            self.is(index.wrapping_sub(1), &["the", "a", "an", "any", "your", "his", "her", "to"]);
        token.is(&CLAUSE_SIGNS) && !token.is(&SUBJECT_PRONOUNS)
            || follows_pronoun
            || self.is_made_verb(index)
            || !is_noun
                && token.kind == TokenKind::Word
                && (CONDITION_VERBS.contains(&stem) || token.is(&CONDITION_VERBS))
    }

    /// The verb, if a subject of its own starts here.
    fn verb_of_subject(&self, start: usize) -> Option<usize> {
        let is_pronoun = self.is(start, &SUBJECT_PRONOUNS);
        let verb = match is_pronoun {
            true => start + 1,
            false if self.is(start, &["the", "a", "an", "your", "his", "her"]) => {
                (start + 2..start + 5).find(|&at| self.is_finite(at) || !self.is_nominal(at))?
            }
            false
                if self.is(start, &["new", "other", "more"]) && self.is_nominal(start + 1)
                    || self.is(start + 1, &["ones"]) =>
            {
                start + 2
            }
            // "or symptoms persist".
            false
                if self.is_nominal(start)
                    && !self.is_finite(start)
                    && !self.classes(start).contains(Pos::Adj)
                    && !self.tokens[start].key.ends_with("ing") =>
            {
                start + 1
            }
            false => return None,
        };
        self.is_finite(verb).then_some(verb)
    }

    /// Whether the word after a link is a further verb of the condition.
    fn continues_condition(&self, clause: usize, link: usize, next: usize) -> bool {
        let is_auxiliary = self.is(next, &CLAUSE_SIGNS) && !self.is(next, &SUBJECT_PRONOUNS);
        let is_third = self.tokens[next.min(self.tokens.len() - 1)].key.ends_with('s');
        let is_sure = is_third || is_auxiliary && !self.is(next, &["do", "have"]);
        // In "cannot eat or drink" and "want to eat or drink", the two verbs share more than "if".
        let is_shared = (clause..link).any(|at| {
            self.is(at, &MODALS) || self.is(at, &["to"]) && self.classes(at + 1).contains(Pos::Verb)
        });
        let is_bare = self
            .tokens
            .get(next)
            .is_some_and(|t| !t.key.ends_with("ed") && !t.key.ends_with("ing"));
        let has_object = self.is(next + 1, &["to", "a", "an", "the", "any", "your"])
            && !self.has(next, Trait::Finding | Trait::Disorder);
        let is_plain_verb = is_bare
            && (self.classes(next) == Pos::Verb
                || self.classes(next).contains(Pos::Verb) && has_object);
        // "if it opens, smells or bleeds".
        let is_in_row = is_third
            && self.classes(next).contains(Pos::Verb)
            && link == clause + 1
            && !self.is(clause, &CLAUSE_SIGNS)
            && self.tokens[clause].key.ends_with('s');
        let is_verb =
            (self.is_finite(next) || is_in_row || is_plain_verb && self.is(link, &["or"]))
                && !self.is(next, &SUBJECT_PRONOUNS)
                && !self.is(next, &HELP_VERBS);
        let is_order = self.is(link, &["and", "but"])
            && !is_sure
            && !self.is(next, &["feel", "have", "become", "develop", "notice"])
            && !(self.is(next, &["do"])
                && (self.is_opening_clause(link) || self.is(0, &SUBJECT_PRONOUNS)));
        // Nobody is told to call because he cannot notice blood, or does not feel worse.
        let is_ill = self.befalls(next) && !(clause..link).any(|at| self.befalls(at));
        let befalls = is_ill || self.is(next + 1, &["not", "n't"]);
        is_verb
            && !is_order
            && (!is_shared || befalls || is_auxiliary && !self.is(next, &["have"]) || is_third)
    }

    /// Whether the verb tells of something bad that happens to one: `feel dizzy`, `have a fever`.
    fn befalls(&self, verb: usize) -> bool {
        let first = verb + 1 + usize::from(self.is(verb + 1, &["a", "an", "any", "very"]));
        let is_ailment = |at: usize| {
            self.is(at, &AILING)
                || self.has(at, Trait::Finding | Trait::Disorder)
                    && !self.is(at, &SIGNS_OF_HEALTH)
                    && !self.is(at, &["well"])
        };
        self.is(
            verb,
            &["notice", "develop", "become", "experience", "worsen", "faint", "collapse", "vomit"],
        ) || self.is(verb, &["feel", "have", "get", "see", "start", "keep"])
            && (first..self.nominal_end(first).max(first + 1)).any(is_ailment)
    }

    fn is_opening_clause(&self, index: usize) -> bool {
        self.is(self.segment(index).start, &CONDITIONS)
    }

    /// The pronoun that stands for the subject between `start` and its verb.
    fn pronoun_for(&self, start: usize, verb: usize) -> &'static str {
        let own = SUBJECT_PRONOUNS
            .iter()
            .find(|pronoun| self.is(start, &[pronoun]) && **pronoun != "there");
        let head =
            (start + 1..verb).find(|&at| self.is(at, &["of", "in", "on", "at"])).unwrap_or(verb)
                - 1;
        let is_plural = self.is(verb, &["are", "were", "do", "have"])
            || self.tokens[head].key.ends_with('s')
                && !self.tokens[verb].key.ends_with('s')
                && !self.tokens[head].key.ends_with("ss");
        match own {
            Some(pronoun) => pronoun,
            None if is_plural => "they",
            None if self.has(head, Trait::Person) => "he",
            None => "it",
        }
    }

    /// In "if the pain persists or do not..." the verb shows whose it is.
    fn agreeing(&self, subject: &'static str, verb: usize) -> &'static str {
        let is_singular = matches!(subject, "he" | "she" | "it");
        if is_singular && self.is(verb, &["are", "do", "have"]) { "you" } else { subject }
    }
}
