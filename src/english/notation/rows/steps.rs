//! Reads the steps of a regimen: each an amount and its directions, in the order of the English.

use std::ops::Range;

use super::directions::Match;
use super::fields::Field;
use crate::english::notation::line::Line;
use crate::english::row::Content;
use crate::english::token::{Remark, TokenKind};
use crate::english::word_lists::{DOSING_VERBS, FUNCTION_WORDS, FURTHER_ORDERS, PHRASE_OPENERS};
use crate::lexicon::{Pos, Sort, Trait};

/// The most tokens that no formula knows, and that may still stand inside a step.
const LONGEST_GAP: usize = 16;
const CLAUSE_OPENERS: [&str; 5] = ["if", "when", "until", "while", "unless"];

/// A regimen that is being read.
#[derive(Default)]
pub struct Steps {
    fields: Vec<Field>,
    /// The index after what has been read.
    pub end: usize,
    /// Whether its line gives directions and tells nothing, so that all of it can be a field.
    pub is_order: bool,
    is_verbless: bool,
    pub directions: usize,
    count: usize,
    follows_amount: bool,
    /// The fields, the end and the steps of its longest part that can end where it does.
    whole: (usize, usize, usize),
}

impl Steps {
    pub fn new(is_order: bool, is_verbless: bool) -> Self {
        Self { is_order, is_verbless: is_order && is_verbless, count: 1, ..Self::default() }
    }

    fn push(&mut self, Match { field, end }: Match) {
        self.fields.push(field);
        (self.end, self.follows_amount) = (end, false);
    }

    pub fn push_amount(&mut self, amount: Match) {
        self.push(amount);
        self.follows_amount = true;
    }

    /// Goes on after an amount that stays in the sentence.
    pub fn pass_amount(&mut self, end: usize) {
        (self.end, self.follows_amount) = (end, true);
    }

    /// Notes that the regimen may end here.
    pub fn close(&mut self) {
        self.whole = (self.fields.len(), self.end, self.count);
    }

    /// The fields, the index after them and the number of steps.
    pub fn finish(mut self) -> (Vec<Field>, usize, usize) {
        let (kept, end, count) = self.whole;
        self.fields.truncate(kept);
        (self.fields, end, count)
    }
}

impl Line<'_> {
    pub(super) fn whole(&self, tokens: Range<usize>) -> Match {
        Match { end: tokens.end, field: self.phrase(tokens) }
    }

    /// An amount; or, where `may_be_bare`, a number with a direction after it: `1 po bid`.
    pub(super) fn amount(&self, start: usize, may_be_bare: bool) -> Option<Match> {
        self.formula(Sort::Amount, start).or_else(|| {
            // After "take", the "4" of "4 weekly" is how many.
            let is_taken =
                self.is(start.wrapping_sub(1), &["take"]) && self.is(start + 1, &["weekly"]);
            let is_bare = may_be_bare && (is_taken || self.direction(start).is_none());
            let first = self.count(start).filter(|_| is_bare)?;
            let other = self.count(first + 1).filter(|_| self.is(first, &["or"]));
            let end = other.unwrap_or(first);
            let sorts = [Sort::Frequency, Sort::Route, Sort::Time, Sort::Duration];
            let is_directed = self.direction(end).is_some_and(|(sort, _)| sorts.contains(&sort))
                || self.is(start.wrapping_sub(1), &["then"])
                    && self.is(end, &["after", "before", "with"]);
            is_directed.then(|| Match { end, ..self.whole(start..other.unwrap_or(start + 1)) })
        })
    }

    /// Reads directions alone, with nothing that no formula knows.
    pub(super) fn read_directions(&self, steps: &mut Steps) {
        while self.next_direction(steps).is_some() {}
    }

    pub(super) fn read_steps(&self, steps: &mut Steps) {
        while self
            .next_step(steps)
            .or_else(|| self.next_direction(steps))
            .or_else(|| self.gap(steps))
            .is_some()
        {
            let end = steps.end;
            // "5 mg daily dose", "and then 2 tablets were given".
            let is_noun = || {
                let key = &self.tokens[end].key;
                !self.is_direction_word(end) && !key.ends_with("ed") && !key.ends_with("ing")
            };
            let goes_on = self.is(end, &["of", "'s", "'", "ago", "later", "/"])
                || self.is_nominal(end) && is_noun();
            let is_subject = self.shows_clause(end) && steps.count > steps.whole.2.max(1);
            if steps.is_order && !self.is(end, &["of"]) || !goes_on && !is_subject {
                steps.close();
            }
        }
    }

    /// Adds what leads to another step, and that step's amount.
    fn next_step(&self, steps: &mut Steps) -> Option<()> {
        let (fields, amount) = self.step_opening(steps.end, steps)?;
        steps.count += usize::from(!fields.is_empty());
        steps.fields.extend(fields);
        steps.push_amount(amount);
        Some(())
    }

    fn step_opening(&self, start: usize, steps: &Steps) -> Option<(Vec<Field>, Match)> {
        let then = self.formula(Sort::Then, start);
        let is_sequel = then.is_some();
        let comma = || {
            self.is(start, &[",", ";"]).then(|| Match { field: self.mark(start), end: start + 1 })
        };
        let link = then.or_else(|| self.formula(Sort::Link, start)).or_else(comma);
        let mut at = link.as_ref().map_or(start, |link| link.end);
        let is_linked = at > start;
        let mut fields: Vec<_> = link.map(|link| link.field).into_iter().collect();
        let ends_in = |ending| self.tokens.get(at).is_some_and(|token| token.key.ends_with(ending));
        let may_change = steps.is_order || is_sequel && ends_in("ed") || ends_in("ing");
        let change = self.formula(Sort::Change, at).filter(|_| may_change);
        let is_changed = change.is_some() && steps.is_verbless;
        if let Some(change) = change {
            fields.extend((!is_linked).then(|| self.comma(start)));
            fields.push(change.field);
            at = change.end;
        } else if is_sequel && self.drug_end(at) > at {
            fields.push(self.phrase(at..self.drug_end(at)));
            at = self.drug_end(at);
        }
        let may_be_bare = is_linked && steps.directions > 0
            || is_sequel && steps.is_order
            || steps.is_order && (!steps.follows_amount || self.dose(at.wrapping_sub(1)).is_some());
        let Some(mut amount) = self.amount(at, may_be_bare) else {
            // "then daily", "then stop".
            let ending = self
                .formula(Sort::Ending, at)
                .filter(|_| steps.is_order || !self.is_nominal(at + 1));
            let next = ending.or_else(|| Some(self.direction(at)?.1));
            // "then recheck INR".
            let rest = || {
                Some(self.whole(at..self.content_end().max(at))).filter(|rest| {
                    steps.is_verbless
                        && is_sequel
                        && steps.directions > 0
                        && rest.end > at
                        && !(at..rest.end).any(|at| {
                            self.is_kind(at, TokenKind::Punctuation) || self.is_number(at)
                        })
                })
            };
            return next
                .or_else(rest)
                .filter(|_| is_sequel || is_changed)
                .map(|next| (fields, next));
        };
        let name = amount.end + usize::from(self.is(amount.end, &["of"]));
        let has_own_drug = self.drug_end(name) > name && !self.has(name, Trait::Form);
        // "5 mg and 10 mg" is a list, which the sentence takes as a whole.
        let is_list = is_linked && !is_sequel && steps.directions == 0 && !self.is(start, &[","]);
        if has_own_drug && is_sequel {
            amount = self.whole(at..self.drug_end(name));
        } else if has_own_drug || (!is_linked || is_list) && !steps.is_order {
            return None;
        } else if is_sequel
            && fields.len() == 1
            && steps.fields.is_empty()
            && self.dose(at).is_some()
        {
            amount.field = self.echo(at..amount.end);
        }
        if fields.is_empty() && !steps.follows_amount {
            fields.push(self.comma(start));
        }
        Some((fields, amount))
    }

    /// Adds a direction, with the comma or conjunction before it.
    fn next_direction(&self, steps: &mut Steps) -> Option<()> {
        let link = self
            .formula(Sort::Link, steps.end)
            .filter(|_| steps.directions > 0 && !steps.follows_amount);
        let is_parted = self.is(steps.end, &[",", "-", "--", "–", ";", "="]);
        let start = link.as_ref().map_or(steps.end + usize::from(is_parted), |link| link.end);
        let (sort, found) = self.direction_in_step(start, steps)?;
        let is_alone = link.is_none() && !is_parted;
        let is_linkable =
            !matches!(sort, Sort::Duration | Sort::BareDuration | Sort::Manner | Sort::Span);
        if link.is_some() && !is_linkable
            || self.is(steps.end, &[";"]) && sort != Sort::Limit
            || !steps.is_order && !self.belongs_to_told_step(start, sort, found.end, is_alone)
        {
            return None;
        }
        match link {
            // A further order opens with its own comma.
            _ if sort == Sort::Warning && !self.is(steps.end, &["or", "but"]) => {}
            Some(link) => steps.fields.push(link.field),
            None if is_parted => steps.fields.push(self.mark(steps.end)),
            None if sort == Sort::Limit && !steps.follows_amount => {
                steps.fields.push(self.comma(start))
            }
            // "bi egunean" would be "in two days".
            None if self.is_count(start.wrapping_sub(1))
                && (steps.follows_amount || steps.fields.is_empty())
                && matches!(
                    sort,
                    Sort::Frequency | Sort::Time | Sort::BareTime | Sort::Duration | Sort::Span
                ) =>
            {
                steps.fields.push(self.comma(start))
            }
            None => {}
        }
        let said = |field: &Field| match field.content {
            Content::Formula(formula) if field.fillers.is_empty() => formula.basque.as_ref(),
            _ => None,
        };
        // "qam every morning" says one thing twice.
        if said(&found.field).is_some() && steps.fields.last().and_then(said) == said(&found.field)
        {
            steps.fields.pop();
        }
        steps.push(found);
        // What follows a further order is no longer the first verb's.
        steps.is_verbless |= sort == Sort::Warning;
        steps.directions += 1;
        Some(())
    }

    /// In prose, "today" is the verb's unless a step follows, and a clause may open with a time.
    fn belongs_to_told_step(&self, start: usize, sort: Sort, end: usize, is_alone: bool) -> bool {
        let precedes_step = || {
            self.formula(Sort::Then, end)
                .or(self.formula(Sort::Link, end))
                .is_some_and(|link| self.is_count(link.end) || self.is_number(link.end))
        };
        match sort {
            Sort::Warning => false,
            _ if self.is(start, &["now", "today", "initially", "immediately", "tomorrow"]) => {
                is_alone && precedes_step()
            }
            Sort::Site => is_alone,
            Sort::Time if self.is(end, &[",", "the"]) && !self.is(start - 1, &[","]) => is_alone,
            _ => is_alone || !self.shows_clause(end),
        }
    }

    fn direction_in_step(&self, start: usize, steps: &Steps) -> Option<(Sort, Match)> {
        let of = |sort| Some((sort, self.formula(sort, start)?));
        let is_limited = || self.is_limited(self.segment(start).start..start);
        let is_day = || self.is(start, &["in"]) && self.is(start + 1, &["24"]);
        let is_eye = self.is(start, &["od"]) && self.tokens.iter().any(|token| token.is(&["os"]));
        self.drop_site(start)
            .or_else(|| of(Sort::Span).filter(|_| is_limited() || is_day()))
            .or_else(|| self.direction(start).filter(|_| !is_eye))
            .or_else(|| of(Sort::BareDuration).filter(|_| steps.is_order))
            .or_else(|| {
                let is_closed = |end| !self.is_nominal(end) || self.direction(end).is_some();
                of(Sort::BareTime).filter(|(_, time)| steps.is_order && is_closed(time.end))
            })
    }

    /// Where drops are given, `OD` is the right eye, unless another site is named.
    fn drop_site(&self, start: usize) -> Option<(Sort, Match)> {
        let mut site = self.formula(Sort::DropSite, start)?;
        let others = || (0..self.tokens.len()).filter(|at| !(start..site.end).contains(at));
        let has = |words: &[&str]| {
            others().any(|at| words.iter().any(|word| self.after_word(at, word).is_some()))
        };
        let is_word = self.typed(site.end - 1).contains(char::is_lowercase)
            && self.is(site.end - 1, &["as", "re", "le"]);
        if is_word || !has(&["drop", "drops", "gtt", "gtts", "ointment", "ophthalmic", "otic"]) {
            return None;
        }
        if self.after_word(start, "od").is_some() && !has(&["os"]) {
            let has_any = |sort| others().any(|at| self.formula(sort, at).is_some());
            if has_any(Sort::Site) || has(&["ou", "po", "oral", "orally", "ear", "nasal"]) {
                return None;
            } else if !has_any(Sort::Frequency) && !has_any(Sort::Time) {
                site.field.words.tokens[0].remark = Some(Remark::AmbiguousAbbreviation);
            }
        }
        Some((Sort::Route, site))
    }

    /// Adds words that no formula knows, where it is clear that they belong to the step.
    fn gap(&self, steps: &mut Steps) -> Option<()> {
        let start = steps.end;
        let end = match self.after_brackets(start) {
            Some(end) => {
                Some(end).filter(|&end| steps.directions > 0 || self.direction(end).is_some())?
            }
            None => self.gap_end(steps)?,
        };
        let is_finite = self.opens_order(start)
            || !self.is(start, &CLAUSE_OPENERS)
                && !self.is_verbless(start..end)
                && self.is_nominal(start);
        if is_finite || self.is_number(start) {
            steps.fields.push(self.comma(start));
        }
        let follows_amount = steps.follows_amount && self.has(end - 1, Trait::Form);
        steps.push(self.whole(start..end));
        steps.follows_amount = follows_amount;
        steps.directions += usize::from(!self.is(start, &["(", "["]) && !follows_amount);
        Some(())
    }

    /// Whether another order starts here, in directions that have no stops.
    fn opens_order(&self, index: usize) -> bool {
        self.is(index, &FURTHER_ORDERS)
            || self.is(index, &DOSING_VERBS)
                && !self.is(index - 1, &FUNCTION_WORDS)
                && !self.is(index - 1, &["please", "may"])
                && !self.has(index, Trait::Form)
    }

    fn gap_end(&self, steps: &Steps) -> Option<usize> {
        let start = steps.end;
        let is_clause = self.is(start, &CLAUSE_OPENERS);
        let is_purpose = self.is(start, &["to"])
            && self.classes(start + 1).contains(Pos::Verb)
            && !self.has(start + 1, Trait::Body)
            && !self.typed(start + 1).ends_with("ed");
        let is_phrase = self.is(start, &PHRASE_OPENERS) && (!is_purpose || steps.is_verbless);
        let is_form = steps.follows_amount
            && self.has(self.nominal_end(start).wrapping_sub(1), Trait::Form)
            && self.is_nominal(start);
        let is_rest = steps.is_order
            && steps.directions > 0
            && (self.is_nominal(start)
                || self.is_number(start)
                || self.opens_order(start)
                // With no verb before it, what is left would take the amount for its subject.
                || steps.is_verbless
                    && self.is_kind(start, TokenKind::Word)
                    && self.classes(start + usize::from(self.is(start, &["and"]))) == Pos::Verb);
        if !(is_clause || is_phrase || is_rest || is_form) {
            return None;
        }
        let has_verb = is_clause || is_rest;
        let resumes = |at: usize| {
            let is_link = self.formula(Sort::Then, at).or(self.formula(Sort::Link, at)).is_some()
                || self.is(at, &[","])
                || is_form;
            let is_direction = |(sort, _): (Sort, Match)| {
                sort != Sort::Site && (steps.is_order || self.is_direction_word(at))
            };
            let later = Steps {
                directions: 1,
                follows_amount: is_form,
                ..Steps::new(steps.is_order, false)
            };
            is_link && self.step_opening(at, &later).is_some()
                || !is_clause
                    && !self.is(at - 1, &FUNCTION_WORDS)
                    && self.direction(at).is_some_and(is_direction)
        };
        let stops = |at: usize| {
            let is_joined = self.is(at, &["and", "or"])
                && (self.classes(at + 1).contains(Pos::Verb) && !has_verb
                    || !steps.is_order
                    || self.names_drug(at + 1));
            let is_new = self.opens_order(at)
                && steps.is_order
                && !self.is(at - 1, &["do", "must", "may", "please"])
                && !is_clause;
            self.is_kind(at, TokenKind::Punctuation) && !self.is(at, &["-"])
                || is_new
                || !is_clause
                    && (self.shows_clause(at) && !has_verb
                        || is_joined
                        || self.is(at, &CLAUSE_OPENERS) && !has_verb
                        || self.is(at, &["but", "because", "which", "that"]))
        };
        let last = self.content_end().min(start + LONGEST_GAP);
        let end = (start + 1..last).find(|&at| resumes(at) || stops(at)).unwrap_or(last);
        let is_closed = end == self.content_end()
            || stops(end) && (!self.shows_clause(end) || self.opens_order(end));
        let is_last = is_closed
            && (steps.is_verbless || !is_clause)
            && (steps.is_order && steps.directions > 0 || steps.count > 1);
        let is_inner = end < self.content_end()
            && resumes(end)
            && (steps.is_order || !self.is(start, &["to", "from"]));
        let is_cut = self.after_brackets(end).is_some_and(|after| self.is_nominal(after))
            || self.is(end.wrapping_sub(1), &FUNCTION_WORDS) && !has_verb;
        (end > start && (is_inner || is_last) && !is_cut).then_some(end)
    }
}
