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

fn fault(pair: &Pair, (a, of_a): &Kept, (b, of_b): &Kept) -> Option<&'static str> {
    let (english, basque) = (pair.english, pair.basque);
    if a.value == b.value && a.unit(english) == b.unit(english) {
        return None;
    }
    let between = &english[a.index + 1..b.index];
    let is_alike = a.unit(english) == b.unit(english);
    let is_reversed = of_a.iter().min() > of_b.iter().max();
    if between.iter().any(|item| item.has(Cue::Then)) {
        // The Basque "gero" must part the two steps as well.
        let parts = |then| of_a.iter().any(|&at| at < then) && of_b.iter().any(|&at| at > then);
        let is_parted = basque.with(Cue::Then).count() < english.with(Cue::Then).count()
            || basque.with(Cue::Then).any(parts);
        let is_regimen = !a.units.is_empty() && !b.units.is_empty();
        if is_regimen && (is_reversed || is_alike && !is_parted) {
            return Some("are not in their steps");
        }
    }
    let is_before_year = |at: &usize| {
        basque.get(at + 1).is_some_and(|next| next.text.len() == 4 && next.has(Cue::Figure))
    };
    if between.is_empty()
        && is_reversed
        && !a.is_year()
        && !b.is_year()
        && of_a.iter().all(is_before_year)
        && english.get(b.index + 1).is_some_and(|year| year.has(Cue::Figure))
    {
        return Some("have changed places in their date");
    }
    let is_aside = |amount: &Amount| english.places[amount.index].is_in_brackets;
    if is_aside(a) != is_aside(b) || is_date(pair, a) || is_date(pair, b) {
        return None;
    }
    let joins = Cue::Range | Cue::LINKS | Cue::Dash | Cue::Percent | Cue::Onward;
    let is_row = between.iter().all(|item| item.has(joins) || item.meaning.unit.is_some());
    if is_row {
        let is_listed = is_alike || between.is_empty();
        return (is_listed && is_reversed).then_some("have changed places");
    }
    let mark = |amount, places: &Places, other| Mark {
        places: places.clone(),
        partners: partners(pair, amount, other),
    };
    let is_listed = english.places[a.index].piece != english.places[b.index].piece;
    match pair.are_exchanged(&mark(a, of_a, b), &mark(b, of_b, a)) {
        Some(is_exchanged) => is_exchanged.then_some("are each beside the other's word"),
        None => (is_reversed && is_alike && is_listed && !a.units.is_empty())
            .then_some("have changed places"),
    }
}

/// Basque writes the parts of a date in another order.
fn is_date(pair: &Pair, amount: &Amount) -> bool {
    let (english, index) = (pair.english, amount.index);
    let is_part = |&at: &usize| {
        let is_number = |at: usize| english.get(at).is_some_and(|item| item.kind == Kind::Number);
        is_number(at) && is_number(at.wrapping_sub(1)) && matches!(english[at].gap, "/" | "-")
    };
    let parts = (index..).skip(1).take_while(is_part).count()
        + (0..=index).rev().take_while(is_part).count();
    let mut near = index.saturating_sub(1)..english.len().min(index + 4);
    parts == 2 && amount.units.is_empty()
        || amount.units.is_empty()
            && !amount.is_year()
            && near.any(|at| pair.gloss(at).is(Trait::Month))
        || amount.is_year() && (parts > 0 || near.any(|at| pair.gloss(at).is(Trait::Month)))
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
