//! Matches the formulas of directions for use, and the words that fill their slots.

use super::fields::{Field, field, opaque};
use crate::english::dependency::Dependency;
use crate::english::notation::line::{Line, spelled_out};
use crate::english::row::Content;
use crate::english::tags::{Upos, UposSet};
use crate::english::token::{Capitals, Token, TokenKind, lookup_form};
use crate::english::word_lists::{DOSE_FORMS, DOSE_UNITS, NUMERALS};
use crate::lexicon::{Element, Formula, Openers, Pos, Sort, Source, Trait, formulas};

/// What a formula or a slot matched, and the index after it.
pub struct Match {
    pub field: Field,
    pub end: usize,
}

type Fillers = Vec<Option<Field>>;

/// What says how, when or why a drug is taken.
const DIRECTIONS: [Sort; 9] = [
    Sort::Frequency,
    Sort::Route,
    Sort::Time,
    Sort::Duration,
    Sort::Site,
    Sort::Condition,
    Sort::Limit,
    Sort::Manner,
    Sort::Warning,
];

impl Line<'_> {
    /// The longest direction that starts here, and its sort.
    pub(super) fn direction(&self, start: usize) -> Option<(Sort, Match)> {
        let all = DIRECTIONS.iter().filter_map(|&sort| Some((sort, self.formula(sort, start)?)));
        all.reduce(|best, next| if next.1.end > best.1.end { next } else { best })
    }

    /// Whether a route or a frequency starts here, as `bid` does, though it could be a noun.
    pub(super) fn is_direction_word(&self, start: usize) -> bool {
        [Sort::Frequency, Sort::Route, Sort::Needed, Sort::Limit, Sort::Then]
            .iter()
            .any(|&sort| self.formula(sort, start).is_some())
    }

    /// The longest formula of this sort that starts here.
    pub(super) fn formula(&self, sort: Sort, start: usize) -> Option<Match> {
        let token = self.tokens.get(start)?;
        let mut opener = Openers::of(&token.key).with(Openers::of(self.typed(start)));
        if token.kind != TokenKind::Word || self.is_count(start) {
            opener = opener.with(Openers::NUMBER);
        }
        let possible = formulas(sort).iter().filter(|formula| formula.openers.meets(opener));
        let matches = possible.filter_map(|formula| {
            Some((formula, self.elements(&formula.english, start).filter(|(end, _)| *end > start)?))
        });
        let (formula, (end, mut fillers)) =
            matches.reduce(|best, next| if next.1.0 > best.1.0 { next } else { best })?;
        fillers.reverse();
        Some(Match { field: self.formula_field(formula, start..end, fillers), end })
    }

    fn formula_field(
        &self,
        formula: &'static Formula,
        tokens: std::ops::Range<usize>,
        fillers: Fillers,
    ) -> Field {
        let range = self.extent(tokens.clone());
        let text = &self.sentence[range.clone()];
        let entries = self.lexicon.entries(&lookup_form(text));
        let is_users = entries.first().is_some_and(|entry| entry.source == Source::User);
        if formula.basque.is_none() || is_users {
            return self.phrase(tokens);
        }
        let mut token = opaque(text, range);
        if self.sentence.split(' ').all(|word| word.len() < 4 || !word.contains(char::is_lowercase))
            && self.sentence.split(' ').any(|word| {
                word.len() > 3
                    && Capitals::of(word) == Capitals::All
                    && word.chars().all(char::is_alphabetic)
            })
        {
            token.capitals = Capitals::All;
        }
        Field { fillers, ..field(Content::Formula(formula), vec![token]) }
    }

    /// The end of the match, and its fillers from last to first.
    fn elements(&self, elements: &[Element], start: usize) -> Option<(usize, Fillers)> {
        let Some((element, rest)) = elements.split_first() else {
            return Some((start, Vec::new()));
        };
        let longest = |a: (usize, Fillers), b: (usize, Fillers)| if b.0 > a.0 { b } else { a };
        match element {
            Element::NotBefore(words) => {
                let is_barred = words.iter().any(|word| self.after_word(start, word).is_some());
                if is_barred { None } else { self.elements(rest, start) }
            }
            Element::Words { runs, is_optional } => {
                let after = |run: &Vec<&str>| {
                    run.iter().try_fold(start, |index, word| self.after_word(index, word))
                };
                let starts = runs.iter().filter_map(after).chain(is_optional.then_some(start));
                starts.filter_map(|next| self.elements(rest, next)).reduce(longest)
            }
            Element::Slot { sort, is_optional } => {
                let with = |filler: Option<Field>, next| {
                    let (end, mut fillers) = self.elements(rest, next)?;
                    fillers.push(filler);
                    Some((end, fillers))
                };
                let filled = self.slot(*sort, start).and_then(|m| with(Some(m.field), m.end));
                filled.or_else(|| is_optional.then(|| with(None, start))?)
            }
        }
    }

    fn slot(&self, sort: Sort, start: usize) -> Option<Match> {
        let token = self.tokens.get(start)?;
        let phrase =
            |end: usize| (end > start).then(|| Match { field: self.phrase(start..end), end });
        let term = |end: usize| (end > start).then(|| Match { field: self.term(start..end), end });
        let one = |(token, end)| Match { field: field(Content::Phrase, vec![token]), end };
        match sort {
            Sort::Number => self.count(start).map(|end| one((token.clone(), end))),
            Sort::Digits if self.is_number(start) && token.unit.is_empty() => phrase(start + 1),
            Sort::Dose => self.dose(start).map(one),
            Sort::Count => self.counted_form(start).map(one),
            Sort::Form => self.form(start).map(|form| one((form, start + 1))),
            Sort::Clock if token.kind == TokenKind::Clock => phrase(start + 1),
            Sort::Complaint => {
                term(self.named(start, Trait::Finding | Trait::Disorder | Trait::Morphology)?)
            }
            Sort::BodyPart => phrase(self.named(start, Trait::Body.into())?),
            Sort::Event => term(self.noun_phrase_end(start)).filter(|m| {
                !self.is(m.end, &["of", "or"])
                    && !self.tokens[start].key.ends_with("ing")
                    && !self.shows_clause(m.end)
            }),
            _ => self.formula(sort, start),
        }
    }

    /// The index after a number that counts. `2 two` says it twice.
    pub(super) fn count(&self, start: usize) -> Option<usize> {
        let token = self.tokens.get(start).filter(|_| self.is_count(start))?;
        let is_repeated = |at: usize| {
            self.tokens.get(at).and_then(Token::integer).is_some_and(|n| {
                NUMERALS.get((n as usize).wrapping_sub(1)).is_some_and(|word| token.is(&[word]))
            })
        };
        if is_repeated(start + 1) {
            return Some(start + 2);
        }
        let in_words = token.integer().and_then(|n| NUMERALS.get((n as usize).checked_sub(1)?));
        Some(start + 1 + usize::from(in_words.is_some_and(|word| self.is(start + 1, &[word]))))
    }

    /// A number with the unit of a dose: `5 mg`, `2 mg/kg/day`, but not `5 mg/dl`.
    pub(super) fn dose(&self, start: usize) -> Option<(Token, usize)> {
        let token = self.tokens.get(start).filter(|t| t.kind == TokenKind::Number)?;
        let unit = token.unit.to_lowercase();
        let mut parts = unit.split('/');
        let is_dose = parts.next().is_some_and(|first| {
            let form = first.trim_end_matches('s');
            DOSE_UNITS.contains(&first) || DOSE_FORMS.contains(&spelled_out(form).unwrap_or(form))
        }) && parts
            .all(|per| !matches!(per, "dl" | "l" | "ml" | "µl" | "μl" | "mm3"));
        is_dose.then(|| (token.clone(), start + 1))
    }

    /// `2 tablets` as one token, with the number as its part.
    pub(super) fn counted_form(&self, start: usize) -> Option<(Token, usize)> {
        let after = self.count(start)?;
        let strength = self.dose(after).filter(|(_, end)| self.form(*end).is_some());
        let at = strength.as_ref().map_or(after, |(_, end)| *end);
        let mut form = self.form(at)?;
        form.parts.push((Dependency::Nummod, self.tokens[start].clone()));
        form.parts.extend(strength.map(|(dose, _)| (Dependency::Nummod, dose)));
        Some((form, at + 1))
    }

    pub fn is_dose_form(&self, index: usize) -> bool {
        self.form(index).is_some()
    }

    /// The word as a dose form, spelled out and with no other sense.
    fn form(&self, index: usize) -> Option<Token> {
        let token =
            self.tokens.get(index).filter(|t| t.kind == TokenKind::Word && t.parts.is_empty())?;
        let typed = match self.typed(index) {
            initial if initial.len() == 1 => token.key.to_string(),
            typed => typed.trim_end_matches('.').to_lowercase(),
        };
        let singular = typed.strip_suffix("(s)").or(typed.strip_suffix("ies")).unwrap_or(&typed);
        let singulars = [singular, typed.trim_end_matches('s'), typed.trim_end_matches("es")];
        let word = singulars.into_iter().find_map(|singular| {
            let word = spelled_out(singular).unwrap_or(singular);
            DOSE_FORMS.iter().find(|form| **form == word || form.strip_suffix('y') == Some(word))
        })?;
        let mut form = Token { range: token.range.clone(), ..Token::new(word, 0, TokenKind::Word) };
        if token.capitals == Capitals::All && !self.sentence.contains(char::is_lowercase) {
            form.capitals = Capitals::All;
        }
        form.stand_in = typed.as_str().into();
        form.classes = UposSet::of(&[Upos::Noun]);
        form.sense =
            self.lexicon.entries(word).iter().any(|e| e.is(Trait::Form)).then_some(Trait::Form);
        Some(form)
    }

    /// The end of a noun phrase that stops where a direction starts.
    fn noun_phrase_end(&self, start: usize) -> usize {
        let first =
            start + usize::from(self.is(start, &["the", "your", "each", "both", "a", "an"]));
        let is_inside = |at: usize| {
            let is_link = self.is(at, &["of", "to"])
                && at > first
                && self.is_nominal(at + 1)
                && (self.is(at, &["of"])
                    || self.classes(at - 1).contains(Pos::Adj)
                        && self.classes(at + 1).contains(Pos::Adj));
            let is_order = at > first && self.is(at, &crate::english::word_lists::DOSING_VERBS);
            is_link
                || self.is_nominal(at)
                    && !is_order
                    && (at == first
                        && !self.is(at, &["po", "bid", "tid", "qid", "mdd", "max", "daily"])
                        || !self.is_direction_word(at) && self.formula(Sort::Warning, at).is_none())
        };
        let end = (first..).find(|&at| !is_inside(at)).unwrap_or(first);
        if end > first { end } else { start }
    }

    /// The end of a list of noun phrases, each of which holds a word of one of these classes.
    fn named(&self, start: usize, classes: enumset::EnumSet<Trait>) -> Option<usize> {
        let member_end = |first: usize| {
            let end = self.noun_phrase_end(first);
            let is_term = || {
                let keys: Vec<_> = self.tokens[first..end].iter().map(|t| t.key.as_str()).collect();
                let entries =
                    (0..keys.len()).flat_map(|from| self.lexicon.entries(&keys[from..].join(" ")));
                entries.into_iter().any(|entry| !entry.traits.is_disjoint(classes))
            };
            let is_named =
                end > first && ((first..end).any(|at| self.has(at, classes)) || is_term());
            (is_named && !self.shows_clause(end)).then_some(end)
        };
        let mut end = member_end(start)?;
        let mut closed = end;
        while let Some(next) = self.after_separator(end).and_then(member_end) {
            let is_comma = self.is(end, &[","]) && !self.is(end + 1, &["and", "or"]);
            end = next;
            closed = if is_comma { closed } else { end };
        }
        Some(closed)
    }

    fn after_separator(&self, index: usize) -> Option<usize> {
        let after = index + usize::from(self.is(index, &[","]));
        Some(after + usize::from(self.is(after, &["and", "or", "/", "and/or", "&"])))
            .filter(|&at| at > index)
    }
}
