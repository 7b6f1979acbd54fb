//! The tokens that the grammars of notation work on, and what they ask of them.

use std::ops::Range;

use crate::english::lemma::lemma_candidates;
use crate::english::tags::Upos;
use crate::english::token::{Token, TokenKind};
use crate::english::word_lists::{BOXES, CLAUSE_SIGNS, FUNCTION_WORDS, SPELLED_OUT};
use crate::english::words::{classes_of, listed_spelling};
use crate::lexicon::{Entry, Lexicon, Pos, Trait};
use enumset::EnumSet;

/// A sentence's tokens, or a phrase's. An index past their end holds no word.
pub struct Line<'a> {
    pub lexicon: &'a Lexicon,
    pub sentence: &'a str,
    pub tokens: &'a mut Vec<Token>,
}

/// Whether `text` is the word, in any letter case and with or without full stops: `B.I.D.`
fn is_same(text: &str, word: &str) -> bool {
    let letters = text.bytes().filter(|&byte| byte != b'.' || text.len() == 1);
    text.len() >= word.len() && letters.map(|byte| byte.to_ascii_lowercase()).eq(word.bytes())
}

/// The word that a clipped one stands for in notation: *tablet* for *tab*.
pub fn spelled_out(clipped: &str) -> Option<&'static str> {
    let mut pairs = SPELLED_OUT.iter().filter_map(|pair| pair.split_once('='));
    pairs.find(|(short, _)| is_same(clipped, short)).map(|(_, word)| word)
}

impl Line<'_> {
    #[inline]
    pub fn is(&self, index: usize, keys: &[&str]) -> bool {
        self.tokens.get(index).is_some_and(|token| token.is(keys))
    }

    pub fn is_kind(&self, index: usize, kind: TokenKind) -> bool {
        self.tokens.get(index).is_some_and(|token| token.kind == kind)
    }

    pub fn is_number(&self, index: usize) -> bool {
        (self.tokens.get(index)).is_some_and(|t| t.kind == TokenKind::Number && t.parts.is_empty())
    }

    /// Whether the token counts something: `3`, `2-3`, `three`.
    pub fn is_count(&self, index: usize) -> bool {
        self.tokens.get(index).is_some_and(|token| {
            token.kind == TokenKind::Number && token.unit.is_empty()
                || self.lexicon.has(&token.key, Pos::Num)
        })
    }

    pub fn is_box(&self, index: usize) -> bool {
        self.tokens.get(index).is_some_and(|token| {
            let bare =
                || token.text.replace([' ', '\u{fe0f}'], "").replace("__", "_").to_lowercase();
            token.kind == TokenKind::Symbol && BOXES.contains(&bare().as_str())
        })
    }

    pub fn touches_next(&self, index: usize) -> bool {
        matches!(self.tokens.get(index..), Some([first, second, ..]) if first.touches(second))
    }

    /// The token as it was typed, before any shorthand was spelled out.
    pub fn typed(&self, index: usize) -> &str {
        let text = self.tokens.get(index).and_then(|token| self.sentence.get(token.extent()));
        text.unwrap_or_default()
    }

    /// The index after the token, if it is this word as typed or as spelled out.
    pub fn after_word(&self, index: usize, word: &str) -> Option<usize> {
        let token = self.tokens.get(index)?;
        if token.parts.is_empty() && token.unit.is_empty() && is_same(&token.key, word) {
            return Some(index + 1);
        }
        let is_own = |other: &&Token| other.range == token.range;
        is_same(self.typed(index), word)
            .then(|| index + self.tokens[index..].iter().take_while(is_own).count())
    }

    /// The bytes of these tokens.
    pub fn extent(&self, tokens: Range<usize>) -> Range<usize> {
        let extents = self.tokens[tokens].iter().map(Token::extent);
        extents.reduce(|a, b| a.start.min(b.start)..a.end.max(b.end)).unwrap_or_default()
    }

    /// Puts one token with this text in the place of several.
    pub fn replace(&mut self, tokens: Range<usize>, text: &str, kind: TokenKind) {
        let token = Token { range: self.extent(tokens.clone()), ..Token::new(text, 0, kind) };
        self.tokens.splice(tokens, [token]);
    }

    /// Makes one token of several, as they were typed.
    pub fn keep_as_typed(&mut self, tokens: Range<usize>, kind: TokenKind) {
        let sentence = self.sentence;
        self.replace(tokens.clone(), &sentence[self.extent(tokens)], kind);
    }

    /// Reads the token as other words, which all stand for its bytes.
    pub fn respell(&mut self, index: usize, words: &str) {
        let words = self.spell(words, self.tokens[index].range.clone());
        self.tokens.splice(index..=index, words);
    }

    /// The same, for a step that goes by what was typed: it gives the index of the last word.
    pub fn spell_out(&mut self, index: usize, words: &str) -> usize {
        self.respell(index, words);
        index + words.split(' ').count() - 1
    }

    /// Tokens for words that stand for these bytes.
    pub fn spell(&self, words: &str, range: Range<usize>) -> Vec<Token> {
        let token = |word: &str| {
            let kind = match word {
                "," | ";" | ":" => TokenKind::Punctuation,
                _ if word.starts_with(|c: char| c.is_ascii_digit()) => TokenKind::Number,
                _ => TokenKind::Word,
            };
            let mut token = Token { range: range.clone(), ..Token::new(word, 0, kind) };
            if let Some(key) = listed_spelling(self.lexicon, &token.key) {
                (token.lemma, token.key) = (key.clone(), key);
            }
            token
        };
        words.split_whitespace().map(token).collect()
    }

    /// Whether an entry of the word, or of its singular, has one of these features.
    pub fn has(&self, index: usize, traits: impl Into<EnumSet<Trait>>) -> bool {
        let traits = traits.into();
        let Some(token) = self.tokens.get(index).filter(|t| t.kind == TokenKind::Word) else {
            return false;
        };
        let fits = |entry: &Entry| {
            !entry.traits.is_disjoint(traits)
                && (!entry.has_capitals() || token.text.contains(char::is_uppercase))
        };
        let has = |key: &str| self.lexicon.entries(key).iter().any(fits);
        has(&token.key) || lemma_candidates(&token.key, Upos::Noun).iter().any(|key| has(key))
    }

    /// The word's parts of speech, in lower case.
    pub fn classes(&self, index: usize) -> EnumSet<Pos> {
        let word = self.tokens.get(index).filter(|token| token.kind == TokenKind::Word);
        let is_plain = |entry: &Entry| !entry.has_capitals() && entry.pos != Pos::Phrase;
        word.map(|word| classes_of(self.lexicon, &word.key, is_plain)).unwrap_or_default()
    }

    /// Whether the token can stand in a noun phrase, as its noun or before it.
    pub fn is_nominal(&self, index: usize) -> bool {
        let Some(token) = self.tokens.get(index) else { return false };
        let classes = self.classes(index);
        let is_participle = token.key.ends_with("ed") || token.key.ends_with("ing");
        match token.kind {
            TokenKind::Word if token.is(&FUNCTION_WORDS) || token.is(&CLAUSE_SIGNS) => false,
            TokenKind::Word => {
                let is_listed =
                    |entry: &Entry| entry.pos == Pos::Noun && token.is_written_as(entry);
                classes.is_empty()
                    || classes == Pos::Expand
                        && self.lexicon.entries(&token.key).iter().any(is_listed)
                    || is_participle
                    || !classes.is_disjoint(Pos::Noun | Pos::Adj)
            }
            kind => matches!(kind, TokenKind::Code | TokenKind::Name),
        }
    }

    /// The end of the run of nouns and their modifiers that starts here.
    pub fn nominal_end(&self, start: usize) -> usize {
        (start..).find(|&index| !self.is_nominal(index)).unwrap_or(start)
    }

    /// Whether the token surely shows a clause: an auxiliary, a subject pronoun or a finite verb.
    pub fn shows_clause(&self, index: usize) -> bool {
        let Some(token) = self.tokens.get(index) else { return false };
        let is_name = token.text == "I" && index > 0 && self.is_nominal(index - 1);
        let is_morning = token.is(&["am"]) && index > 0 && !self.is(index - 1, &["i"]);
        token.is(&CLAUSE_SIGNS) && !is_name && !is_morning
            || token.kind == TokenKind::Word
                && token.key.ends_with('s')
                && self.classes(index) == Pos::Verb
    }

    pub fn is_verbless(&self, mut tokens: Range<usize>) -> bool {
        !tokens.any(|index| self.shows_clause(index))
    }

    /// The end of the tokens, less the punctuation that closes them.
    pub fn content_end(&self) -> usize {
        let last = self.tokens.iter().rposition(|t| !t.is(&[".", "!", "?", ";", ",", ":", "..."]));
        last.map_or(0, |last| last + 1)
    }

    /// The stretch between semicolons and colons that holds the token.
    pub fn segment(&self, index: usize) -> Range<usize> {
        let is_edge = |at: &usize| self.is(*at, &[";", ":"]);
        let end = self.content_end().max(index);
        (0..index).rfind(is_edge).map_or(0, |at| at + 1)..(index..end).find(is_edge).unwrap_or(end)
    }

    /// The index after the bracket that closes the one here.
    pub fn after_brackets(&self, open: usize) -> Option<usize> {
        let mut depth = 0;
        let is_closed = |at: &usize| {
            depth += i32::from(self.is(*at, &["(", "["])) - i32::from(self.is(*at, &[")", "]"]));
            depth == 0
        };
        let close = self.is(open, &["(", "["]).then(|| (open..self.tokens.len()).find(is_closed));
        Some(close?? + 1)
    }
}
