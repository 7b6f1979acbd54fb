//! Tick boxes, the fields of a form, lists of labels, and marks that only go with a word.

use super::fields::{Rows, beside};
use crate::english::notation::line::Line;
use crate::english::row::Place;
use crate::english::tags::{Upos, UposSet};
use crate::english::token::{Capitals, TokenKind};
use crate::english::word_lists::{GREETINGS, LISTED_LABELS, NAME_LABELS, ORNAMENTS};
use crate::lexicon::{Pos, Sort, Trait};

const LONGEST_GREETING: usize = 6;

/// A line with boxes or bars is those and their labels in order, whichever side a box is on.
pub fn take_boxes(line: &mut Line, rows: &mut Rows) {
    line.find_qualities();
    let is_box = |index: usize| line.is_box(index) || line.is(index, &["|"]);
    let is_blank =
        |index: usize| line.is_kind(index, TokenKind::Code) && line.typed(index).starts_with("__");
    let tokens = 0..line.content_end();
    // A document may keep a label apart from its box.
    let is_label = || line.formula(Sort::Label, 0).is_some_and(|label| label.end == tokens.end);
    if tokens.clone().any(is_box) || tokens.len() < 4 && is_label() {
        let fields =
            line.cut_up(tokens.clone(), |at| is_box(at) || is_blank(at) || line.is(at, &[":"]));
        rows.push(line.take_whole(tokens, fields));
    }
}

/// With no verb and no number to hold it, `>` stays between what it compares: `right > left`.
pub fn take_comparisons(line: &mut Line, rows: &mut Rows) {
    let tokens = 0..line.content_end();
    let compares = |index: usize| line.is(index, &["<", ">", "≤", "≥", "<=", ">="]);
    if !tokens.clone().any(compares) {
        return;
    }
    let is_side = |index: usize| line.is(index, &["left", "right"]);
    let sides = (2..tokens.end).find(|&at| compares(at) && is_side(at - 1) && is_side(at + 1));
    if let Some(sign) = sides.filter(|sign| !line.is_nominal(sign + 2)) {
        // The sides are said after the word that they follow.
        let start = sign - 1 - usize::from(line.is(sign - 2, &[","]) && sign > 2);
        if line.is_kind(start - 1, TokenKind::Word) {
            let mut fields = vec![line.comma(start)];
            fields.extend(line.cut_up(sign - 1..sign + 2, compares));
            rows.push(line.take(start..sign + 2, start - 1, beside(Place::After), fields));
        }
    } else if line.is_verbless(tokens.clone()) {
        let fields = line.cut_up(tokens.clone(), compares);
        rows.push(line.take_whole(tokens, fields));
    }
}

/// An emoji, a footnote's mark or `®` stays after its word, and the parser never sees it.
pub fn take_ornaments(line: &mut Line, rows: &mut Rows) {
    let mut index = 1;
    while index < line.tokens.len() {
        let token = &line.tokens[index];
        let is_emoji =
            token.text.starts_with(|c| matches!(c, '☀'..='➿' | '\u{1f000}'..='\u{1faff}'));
        let is_glued =
            token.is(&ORNAMENTS) && line.touches_next(index - 1) && !line.is_number(index + 1);
        if token.kind == TokenKind::Symbol
            && (is_emoji || is_glued || token.is(&["®", "™"]))
            && !line.is_kind(index - 1, TokenKind::Punctuation)
        {
            // A trade mark is never translated.
            if token.is(&["®", "™"])
                && line.is_kind(index - 1, TokenKind::Word)
                && !line.has(index - 1, Trait::Brand)
                && line.typed(index - 1).starts_with(char::is_uppercase)
            {
                line.keep_as_typed(index - 1..index, TokenKind::Code);
            }
            let fields = vec![line.mark(index)];
            rows.push(line.take(index..index + 1, index - 1, beside(Place::After), fields));
        } else {
            index += 1;
        }
    }
}

/// `Name: Ann Lee Age: 54`: a label that follows a value opens a field of its own.
pub fn take_form_fields(line: &mut Line, rows: &mut Rows) {
    let tokens = 0..line.content_end();
    let label_start = |colon: usize| {
        // "Surgeon: Mr. Hunter Assistant:".
        if line.is(colon.wrapping_sub(1), &NAME_LABELS) && colon > 4 && line.is_titled(colon - 2) {
            return Some(colon - 1);
        }
        let value =
            (colon.saturating_sub(4)..colon).rfind(|&at| !line.is_kind(at, TokenKind::Word))?;
        let is_value =
            !line.is_kind(value, TokenKind::Punctuation) && !line.is_kind(value, TokenKind::Symbol);
        let is_label = value + 1 < colon && line.typed(value + 1).starts_with(char::is_uppercase);
        (is_value && is_label && (0..value).any(|at| line.is(at, &[":"]))).then_some(value + 1)
    };
    let cuts: Vec<_> =
        tokens.clone().filter(|&at| line.is(at, &[":"])).filter_map(label_start).collect();
    if cuts.is_empty() {
        return;
    }
    let (mut fields, mut start) = (Vec::new(), 0);
    for cut in cuts.into_iter().chain([tokens.end]) {
        fields.extend((start > 0).then(|| line.added(";", start)));
        line.push_phrase(start..cut, &mut fields);
        start = cut;
    }
    rows.push(line.take_whole(tokens, fields));
}

/// `Dear Ann,` stays ahead of its sentence, and is not its subject.
pub fn take_greeting(line: &mut Line, rows: &mut Rows) {
    let comma = (2..LONGEST_GREETING).find(|&at| line.is(at, &[","]));
    if let Some(comma) = comma.filter(|&at| line.is(0, &GREETINGS) && at < line.content_end()) {
        let fields = vec![line.phrase(0..comma), line.mark(comma)];
        rows.push(line.take(0..comma + 1, comma + 1, beside(Place::First), fields));
    }
}

/// `leads II, III and aVF`, `Figures 2 and 3`: the later labels stay beside the first.
pub fn take_label_lists(line: &mut Line, rows: &mut Rows) {
    let mut index = 1;
    while index < line.tokens.len() {
        if line.is(index - 1, &LISTED_LABELS) && line.is_label(index) {
            let (mut fields, mut end) = (Vec::new(), index + 1);
            loop {
                let link = line.formula(Sort::Link, end).map(|link| (link.field, link.end));
                let comma = || line.is(end, &[",", "&"]).then(|| (line.mark(end), end + 1));
                let is_listed = |(_, at): &(_, usize)| {
                    line.is_label(*at) && !line.is_nominal(at + 1) && !line.is_time_word(at + 1)
                };
                let Some((link, at)) = link.or_else(comma).filter(is_listed) else { break };
                let mut label = line.mark(at);
                if line.tokens[at].integer().is_some() && !line.is(index - 1, &["lead", "leads"]) {
                    label.words.tokens[0].text.push('.');
                }
                label.content = crate::english::row::Content::Mark(Default::default());
                fields.extend([link, label]);
                end = at + 1;
            }
            if !fields.is_empty() {
                rows.push(line.take(index + 1..end, index, beside(Place::After), fields));
            }
            let text = line.typed(index).to_owned();
            if !line.is_number(index) {
                line.replace(index..index + 1, &text, TokenKind::Code);
            }
        }
        index += 1;
    }
}

impl Line<'_> {
    /// Among labels such as *heavy*, which can only be adjectives, *light* is one too.
    fn find_qualities(&mut self) {
        let is_edge = |at: usize| self.is_box(at) || self.is(at, &[":"]);
        let is_label = |&at: &usize| {
            (self.is_box(at.wrapping_sub(1)) || self.is_box(at + 1))
                && (at == 0 || is_edge(at - 1))
                && (self.is_box(at + 1) || at + 1 == self.content_end())
                && self.classes(at).contains(Pos::Adj)
        };
        let labels: Vec<_> = (0..self.tokens.len()).filter(is_label).collect();
        if labels.iter().any(|&at| !self.classes(at).contains(Pos::Noun)) {
            for at in labels {
                if self.classes(at).contains(Pos::Noun) && !self.has(at, Trait::Disorder) {
                    self.tokens[at].classes = UposSet::of(&[Upos::Adj]);
                }
            }
        }
    }

    /// Whether the token could number a figure or a lead: `2`, `4A`, `III`, `aVF`, `B`.
    fn is_label(&self, index: usize) -> bool {
        let typed = self.typed(index);
        let is_roman = !typed.is_empty() && typed.chars().all(|c| "IVX".contains(c));
        let is_letter = typed.len() == 1 && Capitals::of(typed) == Capitals::Initial;
        let is_lead = typed.len() == 3 && typed.to_ascii_lowercase().starts_with("av");
        self.is_number(index) && self.tokens[index].unit.is_empty()
            || self.is_kind(index, TokenKind::Code)
            || (is_roman || is_letter || is_lead)
                && !self.is(index + 1, &["have", "am", "was", "will"])
            || is_roman && typed != "I"
    }
}
