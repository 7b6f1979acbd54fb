//! Reads past slips of typing: a misspelled word, a lost space, a stray or hanging mark.

use super::line::Line;
use crate::english::text::typos::{Mend, lost_space_after_code, mend};
use crate::english::token::{Capitals, Remark, TokenKind};
use crate::english::word_lists::{BEFORE_DRUGS, CLAUSE_SIGNS, DOSING_VERBS, FUNCTION_WORDS};
use crate::english::words::is_known;

/// A shorter word that opens a sentence is too often a name or a brand.
const SHORTEST_CAPITALIZED: usize = 9;
/// The fewest letters of what two prefixes share.
const SHORTEST_SHARED: usize = 4;

impl Line<'_> {
    /// Reads an unlisted word as the listed one that was meant, unless it may be a name or a drug.
    pub fn misspelling(&mut self, index: usize) -> Option<usize> {
        let token = &self.tokens[index];
        let is_open = token.is_unlisted || token.kind == TokenKind::Code;
        (is_open && token.parts.is_empty() && token.text == self.typed(index)).then_some(())?;
        let may_be_name = !token.text.is_ascii()
            || index > 0
            || token.text.len() < SHORTEST_CAPITALIZED
            || self.is(1, &["'s"])
            || self.typed(1).starts_with(char::is_uppercase);
        let is_dosed = self.tokens.get(index + 1).is_some_and(|next| !next.unit.is_empty())
            || self.is(index.wrapping_sub(1), &DOSING_VERBS)
            || self.is(index.wrapping_sub(1), &BEFORE_DRUGS);
        let found = match token.capitals {
            Capitals::Mixed => Mend::Cut(lost_space_after_code(self.lexicon, &token.text)?),
            Capitals::All => return None,
            Capitals::Initial if may_be_name => return None,
            // The Latin of "Pneumocystis jirovecii" and "linea aspera" is listed as a whole.
            _ if is_dosed || self.is_in_a_unit(index) => return None,
            _ => mend(self.lexicon, &token.key)?,
        };
        let (range, length) = (token.range.clone(), self.tokens.len());
        match found {
            Mend::Word(right) if token.capitals == Capitals::Initial => {
                self.respell(index, &format!("{}{}", &self.typed(index)[..1], &right[1..]));
            }
            Mend::Word(right) => self.respell(index, &right),
            Mend::Cut(at) => self.part(index, at),
        }
        let last = index + self.tokens.len() - length;
        let words = &mut self.tokens[index..=last];
        // "wasnot" can be nothing else.
        let is_sure =
            words.len() > 1 && words.iter().all(|w| w.is(&FUNCTION_WORDS) || w.is(&CLAUSE_SIGNS));
        for word in words {
            (word.range, word.remark) = (range.clone(), (!is_sure).then_some(Remark::Misspelled));
        }
        Some(last)
    }

    /// `and / or` is "and/or".
    pub fn spaced_and_or(&mut self, index: usize) -> Option<usize> {
        let is_spaced =
            self.is(index, &["and"]) && self.is(index + 1, &["/"]) && self.is(index + 2, &["or"]);
        is_spaced.then(|| self.replace(index..index + 3, "and/or", TokenKind::Word))?;
        Some(index)
    }

    /// Whether the word opens a listed unit, or goes on with one that starts just before it.
    fn is_in_a_unit(&self, index: usize) -> bool {
        let mut key = self.tokens[index].key.to_string();
        self.lexicon.continues(&key)
            || self.tokens[..index].iter().rev().take(3).any(|before| {
                key = format!("{} {key}", before.key);
                self.lexicon.continues(&key) || is_known(self.lexicon, &key)
            })
    }

    /// `radio- or chemotherapy` is "radiotherapy or chemotherapy".
    pub fn hanging_prefix(&mut self, index: usize) -> Option<usize> {
        let is_hanging = self.is(index + 1, &["-"])
            && self.touches_next(index)
            && self.is(index + 2, &["and", "or", "to", "and/or", "nor"])
            && self.is_kind(index + 3, TokenKind::Word);
        is_hanging.then_some(())?;
        let (prefix, other) = (self.typed(index), self.typed(index + 3));
        let starts = 2..=other.len().saturating_sub(SHORTEST_SHARED);
        let shared = starts.filter_map(|at| other.get(at..)).filter(|rest| !rest.contains('-'));
        let mut words = shared.map(|rest| format!("{prefix}{rest}"));
        let word = words.find(|word| is_known(self.lexicon, &word.to_lowercase()))?;
        let range = self.extent(index..index + 2);
        let first = self.tokens[..index].iter().rposition(|t| t.range != self.tokens[index].range);
        self.tokens.splice(first.map_or(0, |at| at + 1)..index + 2, self.spell(&word, range));
        Some(index)
    }

    /// `patient 's` has its clitic, `A - 62-year-old` its article, and a lone `@` is "at".
    pub fn stray_mark(&mut self, index: usize) -> Option<usize> {
        let before = index.checked_sub(1).filter(|&before| !self.touches_next(before))?;
        if self.is(index, &["'", "’"]) && self.typed(index + 1) == "s" && self.touches_next(index)
        {
            (!self.is(index + 2, &["'", "’"])).then_some(())?;
            self.replace(index..index + 2, "'s", TokenKind::Word);
            self.tokens[index].key = "'s".into();
            self.tokens[index].lemma = "'s".into();
        } else if self.is(index, &["-"]) && before == 0 && self.is(0, &["a", "an"]) {
            self.tokens.get(index + 1).filter(|age| age.key == "old")?;
            self.tokens.remove(index);
        } else if self.is(index, &["@"]) && !self.touches_next(index) {
            (!self.is_verbless(self.segment(index))).then(|| self.respell(index, "at"))?;
        }
        Some(index)
    }
}
