//! Reads as plain words the shorthand that only its place in a sentence explains.

use super::literals::Joiner;
use super::tags::{Upos, UposSet};
use super::token::{Token, TokenKind};
use super::words::listed_spelling;

const NUMERALS: [&str; 12] = [
    "one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten", "eleven",
    "twelve",
];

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

    /// Reads `four and a half` as `4.5`, which Basque can put before any noun.
    pub fn and_a_half(&mut self, index: usize) -> Option<usize> {
        if !self.is(index + 1, &["and"]) {
            return None;
        }
        let last = match self.is(index + 2, &["a", "one"]) && self.is(index + 3, &["half"]) {
            true => index + 3,
            false => Some(index + 2).filter(|&half| self.is(half, &["one-half", "one half"]))?,
        };
        let whole = self.small_number(index)?;
        let is_range = self.is(index.wrapping_sub(1), &["to"]);
        let low = is_range.then(|| self.small_number(index.wrapping_sub(2))).flatten();
        let (first, text) = match low {
            Some(low) => (index - 2, format!("{low}-{whole}.5")),
            None => (index, format!("{whole}.5")),
        };
        let range = self.tokens[first].range.start..self.tokens[last].range.end;
        let number = Token { range, ..Token::new(&text, 0, TokenKind::Number) };
        self.tokens.splice(first..=last, [number]);
        Some(first)
    }

    /// The value of a whole number in digits, or of one up to twelve in words.
    fn small_number(&self, index: usize) -> Option<usize> {
        let token = self.tokens.get(index)?;
        let in_words = || NUMERALS.iter().position(|word| token.key == *word).map(|at| at + 1);
        token.text.parse().ok().or_else(in_words)
    }

    /// Reads `28 th`, which a superscript leaves behind, as `28th`.
    pub fn loose_ordinal(&mut self, index: usize) -> Option<usize> {
        let ending = self.tokens.get(index + 1).filter(|_| self.is_number(index))?;
        if !["th", "st", "nd", "rd"].contains(&ending.text.as_str()) {
            return None;
        }
        self.tokens[index].integer()?;
        let ending = self.tokens.remove(index + 1);
        let number = &mut self.tokens[index];
        (number.kind, number.range.end) = (TokenKind::Ordinal, ending.range.end);
        (number.stand_in, number.classes) = ("third".into(), UposSet::of(&[Upos::Adj]));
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
