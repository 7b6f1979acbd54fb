//! Reads as plain words the shorthand that only its place in a sentence explains.

use super::literals::Joiner;
use crate::english::token::{Token, TokenKind};
use crate::english::words::listed_spelling;

impl Joiner<'_> {
    /// Reads the token as another word.
    pub fn respell(&mut self, index: usize, word: &str) {
        let range = self.tokens[index].range.clone();
        self.tokens[index] = Token { range, ..Token::new(word, 0, TokenKind::Word) };
    }

    /// `?UTI` is "possible UTI".
    pub fn query(&mut self, index: usize) -> Option<usize> {
        let next = self.tokens.get(index + 1).filter(|_| self.is(index, &["?", "??"]))?;
        let follows_word = index > 0
            && self.touches_next(index - 1)
            && self.tokens[index - 1].kind != TokenKind::Punctuation;
        if next.kind != TokenKind::Word || follows_word {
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
