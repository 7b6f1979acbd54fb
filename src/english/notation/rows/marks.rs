//! Tick boxes, the fields of a form, lists of labels, and marks that only go with a word.

use super::fields::{Rows, beside};
use crate::english::notation::line::Line;
use crate::english::row::Place;
use crate::english::token::{Capitals, TokenKind};
use crate::english::word_lists::{BOXES, LISTED_LABELS, ORNAMENTS};
use crate::lexicon::{Sort, Trait};

/// A line with boxes or bars is those and their labels in order, whichever side a box is on.
pub fn take_boxes(line: &mut Line, rows: &mut Rows) {
    let is_box = |index: usize| {
        let token = &line.tokens[index];
        let bare = || token.text.replace([' ', '\u{fe0f}'], "").replace("__", "_").to_lowercase();
        token.kind == TokenKind::Symbol && (BOXES.contains(&bare().as_str()) || token.is(&["|"]))
    };
    let is_blank =
        |index: usize| line.is_kind(index, TokenKind::Code) && line.typed(index).starts_with("__");
    let tokens = 0..line.content_end();
    if tokens.clone().any(is_box) {
        let fields = line.cut_up(tokens.clone(), |index| is_box(index) || is_blank(index));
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
