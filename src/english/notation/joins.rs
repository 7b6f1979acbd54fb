//! Joins what a space or a sign has parted, and parts what has lost its space.

use super::line::Line;
use crate::english::text::tokenizer::is_unit;
use crate::english::token::{Capitals, Token, TokenKind, lookup_form};
use crate::english::word_lists::NOTE_HEADINGS;
use crate::english::words::{is_known, listed_spelling};
use crate::lexicon::{Pos, Trait};

impl Line<'_> {
    /// `ante- natal` is one word, and `mild- moderate` is "mild to moderate".
    pub fn broken_word(&mut self, index: usize) -> Option<usize> {
        let hyphen = (index..index + 4).find(|&at| self.is(at, &["-"]))?;
        let is_word = |at: usize| self.typed(at).bytes().all(|byte| byte.is_ascii_alphabetic());
        let is_broken = hyphen > index
            && self.tokens[index].range == self.tokens[hyphen - 1].range
            && self.touches_next(hyphen - 1) != self.touches_next(hyphen)
            && self.is_kind(hyphen + 1, TokenKind::Word)
            && self.tokens[hyphen + 1].text == self.typed(hyphen + 1)
            && Capitals::of(self.typed(hyphen + 1)) == Capitals::None
            && !self.is(hyphen + 1, &["and", "or", "to", "no", "not"])
            && is_word(index)
            && is_word(hyphen + 1);
        is_broken.then_some(())?;
        let (front, back) = (self.typed(index), self.typed(hyphen + 1));
        let is_listed = |word: &String| listed_spelling(self.lexicon, &lookup_form(word)).is_some();
        let is_prefix =
            front.len() > 3 && front.ends_with('o') && !self.classes(index).contains(Pos::Noun)
                || matches!(front, "hypo" | "hyper" | "post" | "pre" | "non" | "anti" | "intra");
        let whole = Some(format!("{front}{back}"));
        if let Some(word) = whole.filter(|word| is_prefix || word.len() > 7 && is_listed(word)) {
            let range = self.extent(index..hyphen + 2);
            self.tokens.splice(index..hyphen + 2, self.spell(&word, range));
        } else if self.is(index, &["mild", "moderate"])
            && self.is(hyphen + 1, &["moderate", "severe"])
        {
            self.replace(index..hyphen + 2, &format!("{front} to {back}"), TokenKind::Word);
        }
        Some(index)
    }

    /// The slash of `apnea/hypopnea index` is the hyphen of a listed term.
    pub fn slash_for_hyphen(&mut self, index: usize) -> Option<usize> {
        (self.is(index + 1, &["/"]) && self.touches_next(index)).then_some(())?;
        let (first, second) = (&self.tokens[index].key, &self.tokens.get(index + 2)?.key);
        let third = self.tokens.get(index + 3).map_or("", |token| token.key.as_str());
        let hyphenated = format!("{first}-{second}");
        let is_listed = |key: String| {
            let mut entries = self.lexicon.entries(&key).iter();
            entries.any(|e| {
                matches!(e.pos, Pos::Noun | Pos::Adj) && e.english.starts_with(&hyphenated)
            })
        };
        let is_term = is_listed(format!("{first} {second}"))
            || is_listed(format!("{first} {second} {third}"));
        is_term.then(|| self.tokens.remove(index + 1))?;
        Some(index)
    }

    /// `SpO 2` is `SpO2`.
    pub fn lost_subscript(&mut self, index: usize) -> Option<usize> {
        self.is(index + 1, &["2", "3"]).then_some(())?;
        let whole = format!("{}{}", self.typed(index), self.typed(index + 1));
        let is_formula = Capitals::of(&whole) == Capitals::Mixed
            && self.lexicon.entries(&lookup_form(&whole)).iter().any(|e| e.english == whole);
        is_formula.then(|| self.replace(index..index + 2, &whole, TokenKind::Word))?;
        Some(index)
    }

    /// The colon inside `Nd:YAG` or `QP:QS` ends no heading.
    pub fn inner_colon(&mut self, index: usize) -> Option<usize> {
        let is_short =
            |at: usize| self.typed(at).len() < 4 && self.typed(at).starts_with(char::is_uppercase);
        let is_inner = self.is(index + 1, &[":"])
            && self.touches_next(index)
            && self.touches_next(index + 1)
            && is_short(index)
            && is_short(index + 2)
            && (self.is(index.wrapping_sub(1), &["a", "an", "the", "with", "of", "serotype"])
                || self.is(index + 3, &["ratio", "laser"]));
        is_inner.then(|| self.keep_as_typed(index..index + 3, TokenKind::Code))?;
        Some(index)
    }

    /// `age73` and `Glucose47mg/dl` are a word and a number.
    pub fn word_and_number(&mut self, index: usize) -> Option<usize> {
        let token = self.tokens.get(index).filter(|token| token.kind == TokenKind::Code)?;
        let (word, rest) = token.text.split_at(token.text.find(|c: char| c.is_ascii_digit())?);
        let unit = rest.trim_start_matches(|c: char| c.is_ascii_digit() || "./".contains(c));
        let is_plain = |key: &str| {
            let is_gene =
                |entry: &crate::lexicon::Entry| entry.has_capitals() || entry.is(Trait::Abbr);
            is_known(self.lexicon, key) && !self.lexicon.entries(key).iter().any(is_gene)
        };
        let is_glued = (word.len() > 4
            || matches!(word, "age" | "aged" | "at" | "of" | "was" | "for"))
            && word.ends_with(char::is_lowercase)
            && (unit.is_empty() || is_unit(self.lexicon, unit))
            && token.text == self.typed(index)
            && is_plain(&word.to_lowercase());
        let at = word.len();
        is_glued.then(|| self.part(index, at))?;
        Some(index)
    }

    /// The dash of `FH - asthma` ends a heading, and `(i.e. a stone)` opens with one.
    pub fn heading_mark(&mut self, index: usize) -> Option<usize> {
        let is_heading = || NOTE_HEADINGS.iter().any(|h| h.eq_ignore_ascii_case(self.typed(0)));
        let follows_first = index > 0 && self.tokens[index - 1].range == self.tokens[0].range;
        if self.is(index, &["-", "–"]) && follows_first && !self.touches_next(index) && is_heading()
        {
            self.respell(index, ":");
        } else if self.is(index, &["i.e."]) && self.is(index.wrapping_sub(1), &["("]) {
            let comma = usize::from(self.is(index + 1, &[","]));
            self.tokens.drain(index + 1..index + 1 + comma);
            let end = self.tokens[index].range.end;
            self.tokens.insert(index + 1, Token::new(":", end, TokenKind::Punctuation));
            self.tokens[index + 1].range.end = end;
        }
        Some(index)
    }
}
