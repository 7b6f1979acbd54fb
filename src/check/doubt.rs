//! What the English doubts is doubted in the Basque, and nothing else is.

use super::cues::Cue;
use super::pair::{Mark, Pair};
use super::scan::{Item, Kind};
use crate::lexicon::Trait;
use crate::translation::{Warning, WarningKind};

pub fn check(pair: &Pair, warnings: &mut Vec<Warning>) {
    let (english, basque) = (pair.english, pair.basque);
    let doubts = Cue::Doubt | Cue::Potential | Cue::Hedge;
    for (index, item) in english.iter().enumerate() {
        let is_lost = match item {
            _ if is_query(item) => !basque.has(doubts) && !basque.text.contains('?'),
            _ if item.has(Cue::Doubt) => {
                !basque.has(doubts) && !pair.gloss(index).is_said_without(doubts)
                    || has_moved(pair, index)
            }
            _ if item.has(Cue::Potential) => !basque.has(doubts) && !is_month(pair, index),
            _ => false,
        };
        if is_lost {
            let fault = "is a doubt that is missing or on another finding";
            warnings.push(pair.warning(WarningKind::Negation, index, fault));
        }
    }
    let has_ground = || english.has(doubts) || english.text.contains('?') || pair.hints(doubts);
    let added = basque.with(Cue::Doubt).next().filter(|_| !has_ground());
    warnings.extend(added.map(|place| pair.addition(WarningKind::Negation, place)));
}

/// *?UTI*
fn is_query(item: &Item) -> bool {
    item.kind == Kind::Word
        && item.gap.strip_suffix('?').is_some_and(|before| {
            before.ends_with([' ', '(']) || item.range.start == item.gap.len()
        })
}

fn is_month(pair: &Pair, index: usize) -> bool {
    let next = pair.english.get(index + 1);
    pair.english[index].text.starts_with('M')
        && (index > 0 || next.is_none_or(|next| next.kind == Kind::Number))
}

/// *possible pneumonia* stays in the list item of its noun.
fn has_moved(pair: &Pair, index: usize) -> bool {
    let findings = Trait::Finding | Trait::Disorder | Trait::Morphology;
    pair.english.get(index + 1).is_some_and(Item::is_content)
        && pair.gloss(index + 1).is(findings)
        && pair.has_strayed(&Mark {
            places: pair.basque.with(Cue::Doubt | Cue::Potential | Cue::Hedge).collect(),
            partners: pair.with_list(index),
        })
}
