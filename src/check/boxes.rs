//! Tick boxes keep their state, their order and their labels.

use super::cues::Cue;
use super::pair::Pair;
use super::text::Text;
use crate::translation::{Warning, WarningKind};

pub fn check(pair: &Pair, warnings: &mut Vec<Warning>) {
    let boxes = |text: &Text| text.with(Cue::BOXES).collect::<Vec<_>>();
    let (typed, written) = (boxes(pair.english), boxes(pair.basque));
    let fault = |(number, &index): (usize, &usize)| {
        let fault = match written.get(number) {
            None => "is missing",
            Some(&place) if pair.basque[place].meaning.cues != pair.english[index].meaning.cues => {
                "is changed"
            }
            Some(_) if has_lost_its_label(pair, &typed, &written, number) => "has another label",
            Some(_) => return None,
        };
        Some(pair.warning(WarningKind::TickBox, index, fault))
    };
    warnings.extend(typed.iter().enumerate().filter_map(fault));
    warnings.extend(written.get(typed.len()).map(|&at| pair.addition(WarningKind::TickBox, at)));
}

/// A label may stand on either side of its box, so neither neighbour may cross it.
fn has_lost_its_label(pair: &Pair, typed: &[usize], written: &[usize], number: usize) -> bool {
    let between = |boxes: &[usize], gap: usize, end: usize| {
        let start = gap.checked_sub(1).and_then(|last| boxes.get(last)).map_or(0, |at| at + 1);
        start..boxes.get(gap).copied().unwrap_or(end)
    };
    let is_changed = |gap: usize| {
        let mut english = between(typed, gap, pair.english.len());
        let basque = between(written, gap, pair.basque.len());
        let has_left = |index: usize| {
            pair.is_partner(index) && !pair.gloss(index).places.iter().any(|at| basque.contains(at))
        };
        english.is_empty() != basque.is_empty() || english.any(has_left)
    };
    is_changed(number + 1) || number == 0 && is_changed(0)
}
