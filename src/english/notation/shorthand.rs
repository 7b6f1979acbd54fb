//! Reads as plain words the shorthand that only its place in a sentence explains.

use super::line::Line;
use crate::english::tags::{Upos, UposSet};
use crate::english::token::{Reading, Token, TokenKind};
use crate::english::words::listed_spelling;
use crate::lexicon::Trait;

impl Line<'_> {
    /// The header `From:` asks since when before a date, and from whom before anything else.
    pub fn header(&mut self, index: usize) -> Option<usize> {
        let opens = || {
            index == 0 || !self.is_nominal(index - 1) && !self.is_kind(index - 1, TokenKind::Word)
        };
        if !self.is(index, &["from", "to"]) || !self.is(index + 1, &[":"]) || !opens() {
            return None;
        }
        let is_date = self.is_number(index + 2)
            || self.has(index + 2, Trait::Month | Trait::Weekday)
            || self.is_kind(index + 2, TokenKind::Ordinal)
            || self.is(index + 2, &["present"]);
        let token = &mut self.tokens[index];
        token.key = match (token.is(&["from"]), is_date) {
            (true, true) => "from date",
            (false, true) => "to date",
            (true, false) => "sender",
            (false, false) => "addressee",
        }
        .into();
        (token.lemma, token.kind) = (token.key.clone(), TokenKind::Phrase);
        (token.reading, token.classes) = (Reading::Any, UposSet::of(&[Upos::Noun]));
        Some(index)
    }

    /// A drug that is `d/c'd` is stopped, but a patient is discharged.
    pub fn discharged(&mut self, index: usize) -> Option<usize> {
        let is_clipped = self.is(index, &["discontinued"]) && self.typed(index).len() < 8;
        let is_person = |at: usize| self.is(at, &["he", "she", "patient"]);
        let has_person = is_person(index.wrapping_sub(2)) && self.is(index - 1, &["was", "is"]);
        let has_goal = self.is(index + 1, &["home", "to", "from"]);
        (is_clipped && (has_person || has_goal)).then(|| self.respell(index, "discharged"))?;
        Some(index)
    }

    /// `Pt dx'd with asthma` has left out its "was".
    pub fn clipped_passive(&mut self, index: usize) -> Option<usize> {
        let is_clipped =
            self.typed(index).ends_with("'d") && self.tokens[index].key.ends_with("ed");
        let has_subject = self.is(index.wrapping_sub(1), &["he", "she", "patient"]);
        let is_passive = self.is(index + 1, &["with", "for", "by", "home", "to", "in", "on"]);
        let is_done_to = index == 1 && self.has(0, Trait::Drug | Trait::Brand | Trait::Device);
        let words = if index == 0 { "he was" } else { "was" };
        (is_clipped && ((has_subject || index == 0) && is_passive || is_done_to))
            .then(|| self.insert(index, words))?;
        Some(index + 2)
    }

    /// Beside its box, `Vaccine declined` is "Vaccine has been refused".
    pub fn refusal(&mut self, index: usize) -> Option<usize> {
        let thing = index.checked_sub(1).filter(|_| self.is(index, &["refused", "declined"]))?;
        let is_label = self.is_nominal(thing)
            && !self.has(thing, Trait::Person | Trait::Observable)
            && (index + 1 >= self.content_end() || self.is_box(index + 1))
            && (0..self.tokens.len()).any(|at| self.is_box(at));
        is_label.then(|| self.spell_out(index, "has been refused"))
    }

    /// "were as follows:" is "were these:".
    pub fn as_follows(&mut self, index: usize) -> Option<usize> {
        let is_formula = self.is(index + 1, &["as"]) && self.is(index + 2, &["follows", "follow"]);
        if !self.is(index, &["is", "was", "are", "were"]) || !is_formula {
            return None;
        }
        let word = if self.is(index, &["is", "was"]) { "this" } else { "these" };
        self.replace(index + 1..index + 3, word, TokenKind::Word);
        self.tokens[index + 1].classes = UposSet::of(&[Upos::Pron]);
        Some(index)
    }

    /// `?UTI` is "possible UTI".
    pub fn query(&mut self, index: usize) -> Option<usize> {
        let next = self.tokens.get(index + 1).filter(|_| self.is(index, &["?", "??"]))?;
        let follows_word = index > 0
            && self.touches_next(index - 1)
            && self.tokens[index - 1].kind != TokenKind::Punctuation;
        if next.kind != TokenKind::Word && !next.is(&["#"]) || follows_word {
            return None;
        }
        self.respell(index, "possible");
        Some(index)
    }

    /// "should his symptoms change" is "if his symptoms change".
    pub fn inverted_condition(&mut self, index: usize) -> Option<usize> {
        let has_subject = self.is(
            index + 1,
            &["he", "she", "you", "they", "his", "her", "your", "the", "symptoms", "there"],
        );
        if !self.is(index, &["should"]) || !has_subject || self.sentence.ends_with('?') {
            return None;
        }
        self.respell(index, "if");
        Some(index)
    }

    /// The "right" of "right above the knee" is no side.
    pub fn right_as_just(&mut self, index: usize) -> Option<usize> {
        let is_emphasis = self.is(index, &["right"])
            && self.is(index + 1, &["above", "below", "under", "underneath", "behind", "beside"])
            && self.is(index + 2, &["the", "his", "her", "my", "your"])
            && !self.is(index.wrapping_sub(1), &["the", "his", "her", "on", "and", "or"]);
        is_emphasis.then(|| self.respell(index, "just"))?;
        Some(index)
    }

    /// Reads `non tender` as `non-tender`.
    pub fn loose_prefix(&mut self, index: usize) -> Option<usize> {
        let base = self
            .tokens
            .get(index + 1)
            .filter(|base| base.kind == TokenKind::Word && base.parts.is_empty())?;
        if !self.is(index, &["non", "anti", "hyper", "hypo", "semi", "ex"]) {
            return None;
        }
        let range = self.tokens[index].range.start..base.range.end;
        let mut word = Token::new(&self.sentence[range.clone()], range.start, TokenKind::Word);
        if let Some(key) = listed_spelling(self.lexicon, &word.key.replace(' ', ""))
            .filter(|_| self.lexicon.entries(&word.key).is_empty())
        {
            (word.lemma, word.key) = (key.clone(), key);
        }
        word.stand_in = word.stand_in.replace(' ', "-").into();
        self.tokens.splice(index..=index + 1, [word]);
        Some(index)
    }
}
