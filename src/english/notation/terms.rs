//! Finds a listed term by how it is typed, where its words would be read as codes or as shorthand.

use super::line::Line;
use crate::english::token::{Remark, Token, TokenKind, lookup_form};
use crate::english::words::classes_of;
use crate::lexicon::Pos;

/// The most tokens that such a term has on either side of its odd one.
const REACH: usize = 5;

impl Line<'_> {
    /// Spells out shorthand or a misspelling of two words: `intra venous`.
    pub fn shorthand_of_two(&mut self, index: usize) -> Option<usize> {
        let [first, second, ..] = self.tokens.get(index..)? else { return None };
        if first.range == second.range
            || second.is(&["-", ":"])
            || !self.lexicon.continues(&first.key)
        {
            return None;
        }
        let range = self.extent(index..index + 2);
        let entries = self.lexicon.entries(&lookup_form(&self.sentence[range.clone()]));
        let entry = entries.first().filter(|entry| {
            matches!(entry.pos, Pos::Expand | Pos::Typo) && entry.conditions.is_empty()
        })?;
        let mut words = self.spell(entry.best(), range);
        for word in &mut words {
            word.remark = (entry.pos == Pos::Typo).then_some(Remark::Misspelled);
        }
        self.tokens.splice(index..index + 2, words);
        Some(index)
    }

    /// Makes one word of `CA 19-9`, `graft-versus-host disease` or `cardiac cath`.
    pub fn typed_term(&mut self, index: usize) -> Option<usize> {
        let token = self.tokens.get(index)?;
        let is_odd = match token.kind {
            TokenKind::Code | TokenKind::Ordinal => true,
            TokenKind::Number => token.text.contains('-'),
            TokenKind::Word => {
                token.text != self.typed(index) || token.text.contains(['.', '-', '\''])
            }
            _ => token.is(&["'"]),
        };
        is_odd.then_some(())?;
        let is_edge = |at: usize| {
            at == 0 || self.tokens.get(at).is_none_or(|t| t.range != self.tokens[at - 1].range)
        };
        let longest = |first: usize| {
            let mut found = None;
            for end in first + 1..=self.tokens.len().min(index + REACH) {
                let key = lookup_form(&self.sentence[self.extent(first..end)]);
                let is_term = || {
                    let classes = classes_of(self.lexicon, &key, |entry| {
                        !key.ends_with("'s") || entry.english.ends_with("'s")
                    });
                    !classes.is_disjoint(Pos::Noun | Pos::Name | Pos::Adj | Pos::Adv)
                };
                if !is_edge(end) {
                    continue;
                } else if end > index
                    && !matches!(self.typed(end - 1), "-" | "–")
                    && self.tokens[first].range != self.tokens[end - 1].range
                    && is_term()
                {
                    found = Some(first..end);
                } else if !self.lexicon.continues(&key) && !self.is(end, &["'", "'s"]) {
                    break;
                }
            }
            found
        };
        let term =
            (index.saturating_sub(REACH)..=index).filter(|&at| is_edge(at)).find_map(longest)?;
        let (range, head) = (self.extent(term.clone()), &self.tokens[term.end - 1]);
        let mut word = Token::new(&self.sentence[range.clone()], range.start, TokenKind::Word);
        let is_plain = head.kind == TokenKind::Word && !head.is(&["'s"]);
        word.stand_in = if is_plain { head.text.clone() } else { "disease".into() };
        self.tokens.splice(term.clone(), [word]);
        Some(term.start)
    }
}
