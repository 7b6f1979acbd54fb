//! Values that each have their own side, time or drug, and lists that go "respectively".

use super::directions::Match;
use super::fields::{Field, Rows, beside};
use crate::english::notation::line::Line;
use crate::english::row::Place;
use crate::english::token::TokenKind;
use crate::english::word_lists::{MEASURING, PHRASE_OPENERS};
use crate::lexicon::{Sort, Trait};

/// The most tokens that say where or when a value holds.
const LONGEST_SETTING: usize = 12;

/// `18 mmHg in the right eye and 26 mmHg in the left`: all after the first value keeps its order.
pub fn take_pairs(line: &mut Line, rows: &mut Rows) {
    let mut index = 0;
    while index < line.tokens.len() {
        if let Some((host, fields, end)) = line.change(index).or_else(|| line.pair(index)) {
            let is_change = line.is(index.wrapping_sub(1), &["from"]);
            let stance = beside(if is_change { Place::After } else { line.place_of_long_row(end) });
            rows.push(line.take(host + 1..end, host, stance, fields));
        }
        index += 1;
    }
}

/// Ties each list of values together, and puts "respectively" last.
pub fn take_respective_values(line: &mut Line, rows: &mut Rows) {
    if !line.tokens.iter().any(|token| token.is(&["respectively"])) {
        return;
    }
    let mut index = 0;
    while index < line.tokens.len() {
        // A list of values shows that the word before it is the verb: "measure 10 and 11 cm".
        let verb = index.wrapping_sub(1);
        if line.is_number(index)
            && line.is(verb, &MEASURING)
            && verb > 0
            && line.is_verbless(0..line.tokens.len())
        {
            line.make_verb(verb);
        }
        let (mut fields, mut end) = (Vec::new(), index + 1);
        while let Some((link, value)) = line.link_to_value(end).filter(|_| line.is_number(index)) {
            fields.extend([link, line.echo(value..value + 1)]);
            end = value + 1;
        }
        if !fields.is_empty() {
            rows.push(line.take(index + 1..end, index, beside(Place::After), fields));
            // What follows the values holds the other list.
            let (start, end) = (line.value_end(index), line.content_end());
            if line.is(start, &PHRASE_OPENERS)
                && line.is(end - 1, &["respectively"])
                && line.is_verbless(start..end)
            {
                let mut fields = Vec::new();
                line.push_phrase(start..end - 1, &mut fields);
                fields.extend([line.comma(end - 1), line.phrase(end - 1..end)]);
                rows.push(line.take(start..end, start - 1, beside(Place::Last), fields));
            }
        }
        index += 1;
    }
    let end = line.content_end();
    if end > 2 && line.is(end - 1, &["respectively"]) {
        let start = end - 1 - usize::from(line.is(end - 2, &[","]));
        let fields = vec![line.comma(start), line.phrase(end - 1..end)];
        rows.push(line.take(start..end, start - 1, beside(Place::Last), fields));
    }
}

impl Line<'_> {
    /// The comma or conjunction here, and the index of the value after it.
    fn link_to_value(&self, index: usize) -> Option<(Field, usize)> {
        let link = self.formula(Sort::Then, index).or_else(|| self.formula(Sort::Link, index));
        let comma = || self.is(index, &[","]).then(|| (self.mark(index), index + 1));
        link.map(|link| (link.field, link.end)).or_else(comma).filter(|(_, at)| self.is_number(*at))
    }

    /// The index after a number and the unit that it has in words.
    fn value_end(&self, index: usize) -> usize {
        let has_unit = self.tokens[index].unit.is_empty()
            && self.has(index + 1, Trait::Unit | Trait::Form)
            && !self.is(index + 1, &PHRASE_OPENERS);
        index + 1 + usize::from(has_unit)
    }

    /// `from 12 on admission to 8 on day 3`: each end has its own setting, in brackets.
    fn change(&self, first: usize) -> Option<(usize, Vec<Field>, usize)> {
        let is_first = self.is(first.wrapping_sub(1), &["from"]) && self.is_number(first);
        let host = is_first.then(|| self.value_end(first))? - 1;
        let (mut fields, mut end) = (Vec::new(), host + 1);
        let in_brackets = |end: &mut usize, fields: &mut Vec<Field>| {
            let (start, mut setting) = (*end, Vec::new());
            if let Some((_, direction)) = self.direction(start) {
                setting.push(direction.field);
                *end = direction.end;
            } else {
                self.push_setting(end, &mut setting, false);
            }
            (*end > start).then(|| {
                fields.extend([self.added("(", start)].into_iter().chain(setting));
                fields.push(self.added(")", *end));
            })
        };
        // The parser would take "−2 to 4" for one number.
        let is_signed = self.tokens[first].text.starts_with(['-', '−', '–', '+']);
        in_brackets(&mut end, &mut fields).or(is_signed.then_some(()))?;
        let goal = end..(self.is(end, &["to"]) && self.is_number(end + 1))
            .then(|| self.value_end(end + 1))?;
        end = goal.end;
        fields.push(self.phrase(goal));
        in_brackets(&mut end, &mut fields);
        (!self.is_nominal(end) && !self.is(end, &["of"])).then_some((host, fields, end))
    }

    /// The last token of the first value, the fields after it, and the index after those.
    fn pair(&self, first: usize) -> Option<(usize, Vec<Field>, usize)> {
        let host = self.is_number(first).then(|| self.value_end(first))? - 1;
        let (mut fields, mut end) = (Vec::new(), host + 1);
        let has_setting = self.push_setting(&mut end, &mut fields, true);
        let mut whole = None;
        while let Some((link, value)) = self
            .link_to_value(end)
            .map(|(link, at)| (vec![link], at))
            .or_else(|| self.link_to_other(first, end))
        {
            let is_named = link.len() > 1;
            let is_sequel = self.formula(Sort::Then, end).is_some() || is_named;
            let (unit, own) = (&self.tokens[first].unit, &self.tokens[value].unit);
            end = self.value_end(value);
            fields.extend(link.into_iter().chain([self.echo(value..end)]));
            let is_parallel = self.push_setting(&mut end, &mut fields, true) && has_setting;
            let is_closed =
                !self.is_nominal(end) && !self.shows_clause(end) && !self.is(end, &["of"]);
            let is_alike = is_named || unit == own || own.is_empty() || unit.is_empty();
            if !(is_parallel || is_sequel) || !is_closed || !is_alike {
                break;
            }
            whole = Some((fields.len(), end));
        }
        let (count, end) = whole?;
        fields.truncate(count);
        Some((host, fields, end))
    }

    /// `and the left 9 cm` or `and twin B 2 kg`, which shares the verb of the `first` value.
    fn link_to_other(&self, first: usize, index: usize) -> Option<(Vec<Field>, usize)> {
        let comma =
            || self.is(index, &[","]).then(|| Match { field: self.mark(index), end: index + 1 });
        let link = self.formula(Sort::Link, index).or_else(comma)?;
        let named = || {
            let name = link.end + usize::from(self.is(link.end, &["the"]));
            let end = self.nominal_end(name);
            let is_gapped = self.is(first.wrapping_sub(1), &MEASURING) && end > name;
            (is_gapped && !self.is(end - 1, &MEASURING)).then(|| self.whole(link.end..end))
        };
        let other = self.formula(Sort::Other, link.end).or_else(named)?;
        self.is_number(other.end).then(|| (vec![link.field, other.field], other.end))
    }

    /// Adds each phrase that says where or when, and moves `end` past them.
    fn push_setting(&self, end: &mut usize, fields: &mut Vec<Field>, parts_numbers: bool) -> bool {
        let first = *end;
        while *end < first + LONGEST_SETTING {
            let start = *end;
            let side = self
                .formula(Sort::Side, start)
                .filter(|side| !self.is_nominal(side.end) && !self.is(side.end, &["of"]));
            let phrase = || {
                let is_opened =
                    self.is(start, &PHRASE_OPENERS) && !self.is(start, &["to", "from", "by"]);
                let object =
                    is_opened.then(|| self.object_end(start + 1)).filter(|&end| end > start + 1);
                let end = self.after_brackets(start).filter(|_| start > first).or(object)?;
                Some(self.whole(start..end))
            };
            let Some(setting) = side.or_else(phrase) else { break };
            // Basque opens "at 5 minutes" with its number, which must not run into the value.
            let is_numbered = parts_numbers && start == first && self.is_number(start + 1);
            fields.extend(is_numbered.then(|| self.added("(", start)));
            fields.push(setting.field);
            fields.extend(is_numbered.then(|| self.added(")", setting.end)));
            *end = setting.end;
        }
        *end > first
    }

    /// The end of the noun phrase that starts here, with any `of` phrase of its own.
    fn object_end(&self, start: usize) -> usize {
        let is_inside = |at: usize| {
            let kinds = [TokenKind::Ordinal, TokenKind::Year, TokenKind::Date, TokenKind::Clock];
            let is_verb = at > start + 1
                && self.tokens.get(at).is_some_and(|token| token.key.ends_with("ed"))
                && !self.is_nominal(at + 1);
            self.is_nominal(at) && !is_verb
                || self.is_number(at)
                || self.is_count(at)
                || kinds.iter().any(|&kind| self.is_kind(at, kind))
                || self
                    .is(at, &["the", "a", "an", "his", "her", "your", "both", "each", "of", "'s"])
                || at == start && self.is(at, &["no"])
        };
        (start..).find(|&at| !is_inside(at)).unwrap_or(start)
    }
}
