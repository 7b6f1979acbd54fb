//! Keeps as typed the names of institutions, firms and species: `Spring Valley Hospital`, `S. equi`.

use std::ops::Range;

use super::line::Line;
use crate::english::tags::{Upos, UposSet};
use crate::english::token::{Capitals, TokenKind, lookup_form};
use crate::english::word_lists::{
    FIRMS, FUNCTION_WORDS, INSTITUTIONS, KINDS_OF_INSTITUTION, LEGAL_FORMS, STREETS,
};
use crate::lexicon::{Pos, Trait};

/// The most words that such a name has.
const LONGEST: usize = 7;

impl Line<'_> {
    /// A firm's name stays whole. Of an institution's, the words that say what it is are translated.
    pub fn institution(&mut self, start: usize) -> Option<usize> {
        let is_word = |at: usize| {
            let is_text = self.is_kind(at, TokenKind::Word) || self.is_kind(at, TokenKind::Name);
            is_text
                && Capitals::of(self.typed(at)) == Capitals::Initial
                && !self.is(at, &FUNCTION_WORDS)
        };
        // The capital that opens a sentence shows nothing.
        let opens = start == 0 && self.classes(0).contains(Pos::Verb);
        (is_word(start) && !opens && (start < 2 || !is_word(start - 1))).then_some(())?;
        let among = |at: usize, list: &[&str]| {
            list.iter().any(|word| self.typed(at).trim_end_matches('.').eq_ignore_ascii_case(word))
        };
        let is_inside = |&at: &usize| {
            is_word(at)
                || self.is(at, &["&", "'s"])
                || among(at, &LEGAL_FORMS)
                || self.is(at, &[","]) && among(at + 1, &LEGAL_FORMS)
        };
        let run = start..(start..start + LONGEST).take_while(is_inside).last()? + 1;
        let is_firm = |&at: &usize| {
            among(at, &FIRMS)
                || among(at, &LEGAL_FORMS)
                || self.is(at, &["care"]) && self.is(at - 1, &["health"]) && at + 1 == run.end
                || self.is(at, &["surgery", "practice"]) && among(at - 1, &STREETS)
        };
        let heads = || run.clone().skip(1).rev();
        let firm = heads().find(is_firm);
        let head = firm.or_else(|| heads().find(|&at| among(at, &INSTITUTIONS)))?;
        // A ridge or a tree is a part of the body only where it comes first.
        let is_proper = |&at: &usize| {
            let is_place = at > start && self.has(at, Trait::Body);
            !among(at, &KINDS_OF_INSTITUTION) && (!self.is_clinical(at) || is_place)
        };
        let proper = start..(start..head).take_while(is_proper).last()? + 1;
        let is_prose =
            (0..self.tokens.len()).any(|at| self.typed(at).starts_with(char::is_lowercase));
        let is_common = |at: usize| {
            let entries = self.lexicon.entries(&self.tokens[at].key);
            !self.classes(at).is_empty() && !entries.iter().any(|entry| entry.pos == Pos::Name)
        };
        let words = if firm.is_some() { start..head + 1 } else { proper.clone() };
        let is_new = !self.is_listed(start..head + 1) && !self.is_listed(proper.clone());
        let is_needed = match firm {
            Some(_) => !self.is_listed(words.clone()),
            None if among(start, &["st", "saint"]) => is_new,
            None => is_new && proper.clone().any(is_common) && !self.is(proper.end - 1, &["'s"]),
        };
        (is_needed && (is_prose || firm.is_some())).then(|| self.keep_name(words))?;
        Some(start)
    }

    /// `S. equi subsp. zooepidemicus`, where no entry has it.
    pub fn species(&mut self, genus: usize) -> Option<usize> {
        let is_epithet = |at: usize| {
            self.is_kind(at, TokenKind::Word)
                && self.typed(at).len() > 3
                && Capitals::of(self.typed(at)) == Capitals::None
                && self.classes(at).is_empty()
        };
        let is_clipped = matches!(self.typed(genus).as_bytes(), [b'A'..=b'Z', b'.']);
        (is_clipped && is_epithet(genus + 1) && !self.is_listed(genus..genus + 2)).then_some(())?;
        if self.typed(genus + 1).contains('-') {
            self.keep_as_typed(genus..genus + 2, TokenKind::Word);
            return Some(genus);
        }
        let mut end = genus + 2;
        while matches!(self.typed(end), "subsp." | "var." | "/") && is_epithet(end + 1) {
            end += 2;
        }
        self.keep_name(genus..end);
        Some(genus)
    }

    fn is_clinical(&self, index: usize) -> bool {
        let kinds = Trait::Disorder | Trait::Finding | Trait::Procedure | Trait::Service;
        let kinds = kinds | Trait::Body | Trait::Morphology | Trait::Drug | Trait::Test;
        self.has(index, kinds | Trait::Weekday)
    }

    fn is_listed(&self, words: Range<usize>) -> bool {
        let key = lookup_form(&self.sentence[self.extent(words.clone())]);
        words.len() > 1 && !self.lexicon.entries(&key).is_empty()
    }

    fn keep_name(&mut self, words: Range<usize>) {
        self.keep_as_typed(words.clone(), TokenKind::Name);
        self.tokens[words.start].classes = UposSet::of(&[Upos::Propn]);
    }
}
