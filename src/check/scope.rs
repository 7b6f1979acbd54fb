//! How far an English negation reaches. It goes by word order, so that a wrong parse shows up.

use super::cues::Cue;
use super::pair::REACH;
use super::source::SourceWord;
use crate::english::tags::{Relation, Upos};

/// How many words one negation may reach over.
const LONGEST_LIST: usize = 80;

/// What the English says of a word.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub enum Polarity {
    Affirmed,
    /// Basque may well negate it: the verb of *has no pain*, or the second item of *no X, Y*.
    Open,
    Negated,
}

/// The polarity of each word.
pub fn polarities(words: &[SourceWord]) -> Vec<Polarity> {
    let mut scope = Scope { words, polarities: vec![Polarity::Affirmed; words.len()] };
    for (index, word) in words.iter().enumerate() {
        if word.is_negative() {
            scope.mark(index, Polarity::Open);
            let end = scope.open_after(index);
            scope.open_before(index);
            if negates(words, index) {
                scope.negate_items(index, end);
            }
        }
    }
    scope.polarities
}

/// The ends of the stops and commas that stand outside brackets and negated lists.
pub fn cuts(words: &[SourceWord]) -> Vec<usize> {
    let polarities = polarities(words);
    let mut depth = 0_usize;
    let mut cuts = Vec::new();
    for (index, word) in words.iter().enumerate().take(words.len().saturating_sub(1)) {
        let is_negated = |at: usize| polarities[at] != Polarity::Affirmed;
        match word.token.text.as_str() {
            "(" | "[" => depth += 1,
            ")" | "]" => depth = depth.saturating_sub(1),
            "," | ";" | ":" if depth == 0 && !(is_negated(index) && is_negated(index + 1)) => {
                cuts.push(word.token.range.end);
            }
            _ => {}
        }
    }
    cuts
}

/// Whether the word negates others.
pub fn negates(words: &[SourceWord], index: usize) -> bool {
    let next_is = |keys: &[&str]| words.get(index + 1).is_some_and(|next| next.token.is(keys));
    let word = &words[index];
    word.has(Cue::NEGATIONS) && !(word.has(Cue::Not) && next_is(&["only"]))
        || word.has(Cue::Negative) && next_is(&["for"])
}

struct Scope<'a> {
    words: &'a [SourceWord<'a>],
    polarities: Vec<Polarity>,
}

impl Scope<'_> {
    fn mark(&mut self, index: usize, polarity: Polarity) {
        if self.polarities[index] < polarity {
            self.polarities[index] = polarity;
        }
    }

    /// Opens the words up to the end of the clause, and gives that end.
    fn open_after(&mut self, cue: usize) -> usize {
        let limit = self.words.len().min(cue + LONGEST_LIST);
        // "Negative for: fever".
        let is_stop = |at: usize| {
            self.words[at].is_stop() && !(at <= cue + 2 && self.words[at].token.text == ":")
        };
        let stop = (cue + 1..limit).find(|&at| is_stop(at)).unwrap_or(limit);
        let last_or = (cue..stop).rfind(|&at| self.words[at].has(Cue::Or)).unwrap_or(cue);
        let starts_anew = |&at: &usize| {
            let (link, next) = (&self.words[at - 1], &self.words[at]);
            let is_clause = next.is_finite()
                || next.token.tag.upos == Upos::Pron && next.token.relation == Relation::Nsubj;
            (link.is_comma() || link.has(Cue::And))
                && at > last_or
                && (is_clause || next.has(Cue::Affirming))
        };
        let end = (cue + 2..stop).find(starts_anew).unwrap_or(stop);
        (cue..end).for_each(|at| self.mark(at, Polarity::Open));
        end
    }

    /// Opens the verb before the cue, and the subject that Basque may put in the partitive.
    fn open_before(&mut self, cue: usize) {
        let word = &self.words[cue];
        if word.has(Cue::Without) {
            return;
        }
        let is_link = |word: &SourceWord| word.is_comma() || word.has(Cue::LINKS) || word.is_stop();
        let in_chain = |word: &SourceWord| {
            word.is_verb() || matches!(word.token.tag.upos, Upos::Adv | Upos::Part | Upos::Pron)
        };
        let limit = cue.saturating_sub(LONGEST_LIST);
        // "is on no medication"
        let is_preposition =
            |at: usize| at + 1 == cue && self.words[at].token.tag.upos == Upos::Adp;
        let chain = (limit..cue)
            .rev()
            .take_while(|&at| in_chain(&self.words[at]) || is_preposition(at))
            .last()
            .unwrap_or(cue);
        let mut start = chain;
        if !word.has(Cue::No | Cue::Deny) && chain > 0 && !is_link(&self.words[chain - 1]) {
            let earlier =
                (limit..chain).rfind(|&at| self.words[at].is_finite() || self.words[at].is_stop());
            start = match earlier {
                Some(verb) if self.words[verb].is_finite() => {
                    (verb..chain).find(|&at| is_link(&self.words[at])).unwrap_or(verb) + 1
                }
                _ => earlier.unwrap_or(limit),
            };
        }
        (start..cue).for_each(|at| self.mark(at, Polarity::Open));
        // The verb of "shows on the left no mass", and the subject of "pain, when it comes, is not".
        let heads = std::iter::successors(word.head, |&at| self.words[at].head).take(3);
        let verb = heads.into_iter().find(|&at| self.words[at].is_verb());
        if let Some(verb) = verb
            .filter(|&verb| verb < cue && !self.words[verb..cue].iter().take(REACH).any(is_link))
        {
            self.mark(verb, Polarity::Open);
        }
    }

    /// Negates the first word after the cue, and the first of each item of a list that is surely its own.
    fn negate_items(&mut self, cue: usize, end: usize) {
        let words = self.words;
        let is_item = |&at: &usize| words[at].is_content() && words[at].token.tag.upos != Upos::Adv;
        let stands_alone = words.get(cue + 1).is_some_and(SourceWord::is_comma);
        let Some(first) = (cue + 1..end).take(4).find(is_item).filter(|_| !stands_alone) else {
            return;
        };
        if words[cue..first].iter().any(|word| word.is_comma() || word.has(Cue::And)) {
            return;
        }
        self.mark(first, Polarity::Negated);
        let ends_list = |word: &SourceWord| {
            word.is_finite()
                || word.token.text == "("
                || matches!(word.token.tag.upos, Upos::Sconj)
                || word.token.is(&[
                    "with",
                    "including",
                    "such as",
                    "like",
                    "since",
                    "after",
                    "when",
                ])
        };
        let end = (first + 1..end).find(|&at| ends_list(&words[at])).unwrap_or(end);
        let takes_any_list = words[cue].has(Cue::Deny | Cue::Negative);
        let closes = |&at: &usize| {
            words[at].has(Cue::Or)
                || takes_any_list
                    && (words[at].has(Cue::And)
                        || words[at].is_comma()
                            && words.get(at + 1).is_some_and(SourceWord::is_finding))
        };
        let Some(last) = (first..end).rfind(closes) else { return };
        for link in (first..=last).filter(|&at| words[at].is_comma() || words[at].has(Cue::LINKS)) {
            if let Some(item) = (link + 1..end).take(3).find(is_item) {
                self.mark(item, Polarity::Negated);
            }
        }
    }
}
