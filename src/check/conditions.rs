//! A condition stays a condition, over all that it covers in the English.

use std::ops::Range;

use super::cues::Cue;
use super::pair::Pair;
use super::text::Text;
use crate::translation::{Warning, WarningKind};

pub fn check(pair: &Pair, warnings: &mut Vec<Warning>) {
    let (english, basque) = (pair.english, pair.basque);
    let mut marks = Cue::If | Cue::When;
    if !english.has(Cue::If) || english.has(Cue::AsNeeded) {
        marks |= Cue::AsNeeded;
    }
    let mut said = basque.with(marks);
    let mut warn = |index, fault| warnings.push(pair.warning(WarningKind::Condition, index, fault));
    for index in (0..english.len()).filter(|&index| is_condition(english, index)) {
        // "if A or if B" may have one mark.
        let is_shared = english.has_before(index, Cue::LINKS) && basque.has(Cue::If);
        if said.next().is_none() && !is_shared {
            warn(index, "is a condition that is missing");
        } else if english[index].has(Cue::Unless) && !basque.has(Cue::NEGATIVES) {
            warn(index, "has become 'if'");
        } else if english[index].has(Cue::If)
            && let Some(word) = first_words(pair, index).find(|&word| !is_conditional(pair, word))
        {
            warn(word, "is outside its condition");
        }
    }
}

fn is_condition(english: &Text, index: usize) -> bool {
    let item = &english[index];
    let is_dotted_prn = || {
        let rest = english.text.get(item.range.start..item.range.start + 5);
        item.key == "p" && rest.is_some_and(|rest| rest.eq_ignore_ascii_case("p.r.n"))
    };
    let is_question = || {
        let before = english.segment(index).start.max(index.saturating_sub(3))..index;
        english[before].iter().any(|word| word.has(Cue::Asking)) && item.key == "if"
    };
    let is_numbered_case =
        item.key == "in" && english.has_at(index + 2, Cue::Figure | Cue::Cardinal);
    item.has(Cue::AsNeeded)
        || item.has(Cue::If) && !is_question() && !is_numbered_case
        || is_dotted_prn()
}

/// The items after *if* that it surely covers.
pub fn reach(english: &Text, index: usize) -> Range<usize> {
    let end = english.segment(index).end;
    index + 1..(index + 1..end).find(|&at| english[at].has(Cue::Then | Cue::If)).unwrap_or(end)
}

/// The first word of the condition, and of each of its alternatives.
fn first_words(pair: &Pair, index: usize) -> impl Iterator<Item = usize> {
    let reach = reach(pair.english, index);
    // With no comma after an opening condition, nothing shows where it ends.
    let is_closed = index > 0 || reach.end < pair.english.len();
    let alternatives = reach.clone().filter(move |&at| is_closed && pair.english[at].has(Cue::Or));
    [index].into_iter().chain(alternatives).filter_map(move |start| {
        let first = (start + 1..reach.end).find(|&at| pair.english[at].is_content());
        first.filter(|&at| pair.is_partner(at))
    })
}

/// Basque marks a condition on its verb, which ends the clause or follows its *ez*.
fn is_conditional(pair: &Pair, index: usize) -> bool {
    let basque = pair.basque;
    pair.gloss(index).places.iter().any(|&place| {
        // A list item with a verb of its own does not share the mark of an earlier one.
        let has_verb = basque.piece(place).any(|at| basque[at].has(Cue::Finite));
        let clause =
            if has_verb { basque.piece(place) } else { basque.segment(place) }.start..basque.len();
        let is_ended = |&at: &usize| {
            let is_last = || basque.segment(at).end == at + 1;
            at > place && (basque[at].has(Cue::But) || basque[at].has(Cue::Finite) && is_last())
        };
        clause.take_while(|at| !is_ended(at)).any(|at| basque[at].has(Cue::If | Cue::When))
    })
}
