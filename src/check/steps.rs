//! Numbers stay beside their drugs and analytes, and the steps of a regimen keep their order.

use std::ops::Range;

use super::amounts::Amount;
use super::cues::Cue;
use super::glosses::Places;
use super::pair::{Mark, Pair};
use super::scan::Kind;
use super::text::REACH;
use crate::lexicon::Trait;
use crate::translation::{Warning, WarningKind};

/// An English amount, and the Basque items that have its value and its unit.
pub type Kept<'a> = (&'a Amount, Places);

pub fn check(pair: &Pair, kept: &[Kept], warnings: &mut Vec<Warning>) {
    let kept: Vec<_> = kept.iter().filter(|(amount, _)| !amount.is_in_code).collect();
    for (number, &first) in kept.iter().enumerate() {
        let mut later = kept[number + 1..].iter().take(REACH);
        let fault = later.find_map(|&second| Some((second.0.index, fault(pair, first, second)?)));
        if let Some((second, fault)) = fault {
            let fault = format!("and '{}' {fault}", pair.english[second].text);
            warnings.push(pair.warning(WarningKind::LostNumber, first.0.index, &fault));
        }
    }
}

fn fault(pair: &Pair, first: &Kept, second: &Kept) -> Option<&'static str> {
    let (english, (a, b)) = (pair.english, (first.0, second.0));
    let between = &english[a.index + 1..b.index];
    let joins = Cue::Range | Cue::LINKS | Cue::Dash | Cue::Percent | Cue::Onward;
    let is_aside = |amount: &Amount| english.places[amount.index].is_in_brackets;
    if a.value == b.value && a.unit(english) == b.unit(english) {
        None
    } else if between.iter().any(|item| item.has(Cue::Then)) && are_out_of_step(pair, first, second)
    {
        Some("are not in their steps")
    } else if is_date(pair, a)
        || is_date(pair, b)
        || is_aside(a) != is_aside(b)
        || [a, b].iter().any(|n| english[n.index].kind == Kind::Word)
    {
        None
    } else if between.iter().all(|item| item.has(joins) || item.meaning.unit.is_some()) {
        is_row_changed(pair, first, second).then_some("have changed places")
    } else {
        are_exchanged(pair, first, second).then_some("are each beside the other's word")
    }
}

fn is_reversed((_, first): &Kept, (_, second): &Kept) -> bool {
    first.iter().min() > second.iter().max()
}

/// Two steps keep their order, and the Basque *gero* parts them as *then* does.
fn are_out_of_step(pair: &Pair, first: &Kept, second: &Kept) -> bool {
    let (english, basque) = (pair.english, pair.basque);
    let parts = |then| first.1.iter().any(|&at| at < then) && second.1.iter().any(|&at| at > then);
    let is_parted = basque.with(Cue::Then).count() < english.with(Cue::Then).count()
        || basque.with(Cue::Then).any(parts);
    let units = first.0.unit(english).zip(second.0.unit(english));
    units.is_some_and(|(a, b)| is_reversed(first, second) || a == b && !is_parted)
}

/// *130/80*, *3 x 2 cm*, *10 mg or 20 mg*
fn is_row_changed(pair: &Pair, first: &Kept, second: &Kept) -> bool {
    let (english, (a, b)) = (pair.english, (first.0, second.0));
    let is_joined = b.index == a.index + 1 && !english[b.index].gap.ends_with(' ');
    let is_marked_as_start = |&place: &usize| {
        let after = pair.basque[place + 1..].iter().take(3);
        after.take_while(|item| item.kind == Kind::Word).any(|item| item.has(Cue::From))
    };
    (is_joined || a.unit(english) == b.unit(english))
        && a.is_year() == b.is_year()
        && is_reversed(first, second)
        && !first.1.iter().any(is_marked_as_start)
}

/// Only amounts that a reader could take for each other are compared.
fn are_exchanged(pair: &Pair, (a, of_a): &Kept, (b, of_b): &Kept) -> bool {
    let english = pair.english;
    let is_dose =
        |amount: &Amount| !amount.units.is_empty() && !english[amount.units.start].has(Cue::Period);
    let is_repeated = a.units.is_empty() && of_a.len().max(of_b.len()) > 1;
    let mark = |amount, places: &Places, other| Mark {
        places: places.clone(),
        partners: partners(pair, amount, other),
    };
    (a.unit(english) == b.unit(english) && !is_repeated || is_dose(a) && is_dose(b))
        && pair.are_exchanged(&mark(a, of_a, b), &mark(b, of_b, a))
}

/// Basque writes the parts of a date in another order.
fn is_date(pair: &Pair, amount: &Amount) -> bool {
    let (english, index) = (pair.english, amount.index);
    let is_number = |at: usize| english.get(at).is_some_and(|item| item.kind == Kind::Number);
    let is_part = |&at: &usize| {
        is_number(at) && is_number(at.wrapping_sub(1)) && matches!(english[at].gap, "/" | "-")
    };
    let marks =
        (index + 1..).take_while(is_part).count() + (0..=index).rev().take_while(is_part).count();
    let mut near = index.saturating_sub(1)..index + 4;
    amount.units.is_empty() && (marks == 2 || near.any(|at| english.has_at(at, Cue::Month)))
}

/// The words of its list item; or, where `other` is in that too, the drug or analyte before it.
fn partners(pair: &Pair, amount: &Amount, other: &Amount) -> Range<usize> {
    let (piece, index) = (pair.english.piece(amount.index), amount.index);
    if !piece.contains(&other.index) {
        return piece;
    }
    let measured = Trait::Drug | Trait::Substance | Trait::Observable | Trait::Test;
    let is_owner = index > piece.start && pair.gloss(index - 1).is(measured);
    index - usize::from(is_owner)..index
}
