//! Each number and placeholder keeps its value and its unit.

use super::amounts::{self, Amount};
use super::cues::Cue;
use super::glosses::Places;
use super::pair::Pair;
use super::scan::{Item, Kind};
use super::steps;
use super::text::{REACH, Text};
use crate::translation::{Warning, WarningKind};

/// How many Basque words may stand between a number and a unit that is a word.
const UNIT_GAP: usize = 3;
/// UK notes write days, weeks, months and hours as fractions: *3/7*, *2/52*.
const PERIODS: [&str; 5] = ["7", "52", "12", "24", "40"];

pub fn check(pair: &Pair, warnings: &mut Vec<Warning>) {
    let (typed, written) = (amounts::read(pair.english, '.'), amounts::read(pair.basque, ','));
    let mut is_taken = vec![false; written.len()];
    let mut kept = Vec::new();
    for amount in &typed {
        let item = &pair.english[amount.index];
        let same: Vec<_> =
            (0..written.len()).filter(|&at| is_same(pair, amount, &written[at])).collect();
        let mut whole = same.clone();
        whole.retain(|&at| has_unit(pair, amount, &written[at]));
        // The 1 of a reworded 1/2 must not use up the Basque of another 1.
        let is_in_words = is_half(pair, amount.index) && !pair.basque.text.contains("1/2");
        if !must_be_kept(pair, amount) || is_in_words {
            continue;
        }
        let free = whole.iter().chain(&same).copied().find(|&at| !is_taken[at]);
        let fault = match free {
            None if is_reworded(pair, amount) || item.kind == Kind::Word && !same.is_empty() => {
                None
            }
            None => Some("is missing or changed"),
            Some(_) if whole.is_empty() => Some("has lost its unit"),
            Some(at) if is_misread_period(pair, amount, &written[at]) => {
                Some("is the period of a maximum, and reads as a time from now")
            }
            Some(_) => None,
        };
        free.into_iter().for_each(|at| is_taken[at] = true);
        let kind = match item.kind {
            Kind::Placeholder => WarningKind::Placeholder,
            _ => WarningKind::LostNumber,
        };
        let items = amount.index..amount.units.end.max(amount.index + 1);
        warnings.extend(fault.map(|fault| pair.warning_about(kind, items, fault)));
        if !whole.is_empty() {
            kept.push((amount, whole.iter().map(|&at| written[at].index).collect::<Places>()));
        }
    }
    let is_added = |amount: &&Amount| {
        pair.basque[amount.index].kind == Kind::Number
            && !typed.iter().any(|own| is_same(pair, own, amount))
            && !has_ground(pair, amount)
    };
    let added = written.iter().filter(is_added);
    warnings.extend(added.map(|amount| pair.addition(WarningKind::LostNumber, amount.index)));
    steps::check(pair, &kept, warnings);
}

/// *one* and *second* have other senses, and *twenty-two* is not read.
fn must_be_kept(pair: &Pair, amount: &Amount) -> bool {
    let english = pair.english;
    let near = &english[amount.index.saturating_sub(2)..english.len().min(amount.index + 4)];
    english[amount.index].kind != Kind::Word
        || english[amount.index].has(Cue::Cardinal)
            && !near.iter().any(|w| w.has(Cue::LargeNumber))
            && !pair.basque.has(Cue::LargeNumber)
}

/// A figure is right as typed, with Basque separators, in a word, or on the 24-hour clock.
fn is_same(pair: &Pair, typed: &Amount, written: &Amount) -> bool {
    let (item, other) = (&pair.english[typed.index], &pair.basque[written.index]);
    let is_afternoon = || {
        let hour = |amount: &Amount| amount.value.parse::<u16>().ok().filter(|&hour| hour < 24);
        pair.english[typed.index..].iter().take(3).any(|next| next.has(Cue::Afternoon))
            && hour(typed).is_some_and(|own| Some(own + 12) == hour(written))
    };
    // "1,8" is no English number, and so has no value but its text.
    let is_foreign = other.text.contains('.') && other.text == written.value;
    if is_code(pair.english, typed) {
        let letters = |text: &Text, amount: &Amount| text[amount.index - 1].key.clone();
        let is_recoded = is_code(pair.basque, written)
            && letters(pair.english, typed).len() == 1
            && letters(pair.english, typed) != letters(pair.basque, written);
        return item.text == other.text && !is_recoded;
    }
    item.text == other.text
        || typed.value == written.value && !is_foreign
        || item.text.starts_with('.') && other.text.strip_prefix('0') == Some(item.text)
        || item.text.starts_with("___") && other.text.starts_with("___")
        || is_afternoon()
}

/// *E11.9*, in which nothing may change.
fn is_code(text: &Text, amount: &Amount) -> bool {
    amount.is_in_code && text[amount.index - 1].is_in_capitals() && amount.value.contains('.')
}

/// Whether Basque says it with no number: *O2*, *3/7*, *1/2*, *10:00*, the month of a date.
fn is_reworded(pair: &Pair, amount: &Amount) -> bool {
    let (english, index) = (pair.english, amount.index);
    let item = &english[index];
    let after_number = index > 0 && english[index - 1].kind == Kind::Number;
    let is_period = item.gap == "/"
        && after_number
        && PERIODS.contains(&item.text)
        && pair.basque.iter().any(|word| word.meaning.unit.is_some());
    let is_charge = amount.is_in_code && english[index - 1].has(Cue::Ion);
    is_period
        || is_half(pair, index)
        || is_half(pair, index.wrapping_sub(1))
        || item.gap == ":" && item.text == "00"
        || is_charge && english.has_at(index + 1, Cue::Positive)
        || item.kind != Kind::Placeholder && is_in_term(pair, amount)
}

/// Whether *1/2* starts here, and the Basque has a word for it.
fn is_half(pair: &Pair, first: usize) -> bool {
    let fraction = pair.english.get(first..first.saturating_add(2));
    fraction.is_some_and(|own| own[0].text == "1" && own[1].gap == "/" && own[1].text == "2")
        && pair.basque.iter().any(|word| word.meaning.value == Some("½"))
}

fn is_in_term(pair: &Pair, amount: &Amount) -> bool {
    let gloss = pair.gloss(amount.index);
    match pair.english[amount.index].kind {
        Kind::Word => gloss.found.is_some(),
        _ => gloss.is_said_without(Cue::Figure),
    }
}

/// Whether a Basque number may come from English words: a term, a month, a long numeral, *the 80s*.
fn has_ground(pair: &Pair, amount: &Amount) -> bool {
    let is_month = || {
        amount.value.parse().is_ok_and(|month| (1..=12).contains(&month))
            && pair.basque[amount.index].gap.contains(['-', '/'])
            && pair.english.has(Cue::Month)
    };
    amount.is_in_code && pair.basque[amount.index - 1].is_in_capitals() && amount.value == "2"
        || amount.value == "0" && pair.basque[amount.index].gap == ":"
        || pair.english.has(Cue::LargeNumber)
        || amount.value.ends_with('9') && pair.english.text.contains("0s")
        || pair.sources(amount.index).next().is_some()
        || is_month()
}

fn has_unit(pair: &Pair, typed: &Amount, written: &Amount) -> bool {
    let basque = pair.basque;
    let says = |unit: usize, place: usize| {
        let (own, other) = (&pair.english[unit], &basque[place]);
        // A capital turns milli- into mega-.
        let is_recased =
            own.text.starts_with('m') && other.text.starts_with('M') && !other.is_in_capitals();
        match other.meaning.unit {
            Some(_) => own.meaning.unit == other.meaning.unit && !(is_recased && own.key.len() < 3),
            None => pair.gloss(unit).places.contains(&place),
        }
    };
    let Some(first) = typed.units.clone().next() else { return true };
    let is_beside = match written.units.clone().next() {
        Some(place) if says(first, place) => true,
        Some(place) if pair.english[first].key.len() <= 4 && basque[place].key.len() <= 4 => false,
        _ => beside(pair, written).any(|place| says(first, place)),
    };
    let near = || written.index.saturating_sub(REACH)..basque.len().min(written.index + REACH);
    let has_divisor = |unit: usize| match written.units.len() {
        length if length == typed.units.len() => says(unit, written.units.start + unit - first),
        _ => near().any(|place| says(unit, place)),
    };
    is_beside && typed.units.clone().skip(1).all(has_divisor) || is_in_term(pair, typed)
}

/// The words that a number's unit may be among, but for those that follow another number.
fn beside(pair: &Pair, amount: &Amount) -> impl Iterator<Item = usize> {
    let (basque, index) = (pair.basque, amount.index);
    let is_near = move |&at: &usize| basque.places[at].stretch == basque.places[index].stretch;
    let is_linked = |item: &Item| item.kind == Kind::Number || item.has(Cue::LINKS | Cue::Ending);
    let start = index + 1 + basque[index + 1..].iter().take(4).take_while(|i| is_linked(i)).count();
    let is_free = move |&at: &usize| {
        let is_counted = at > 0 && basque[at - 1].kind == Kind::Number && basque[at].gap == " ";
        !is_counted
    };
    let before = (index.saturating_sub(UNIT_GAP)..index).filter(is_free);
    let after = (start..basque.len()).take(UNIT_GAP);
    before.chain(after.take_while(move |&at| basque[at].kind != Kind::Number)).filter(is_near)
}

/// *no more than 4 g in 24 hours* is not *24 ordu barru*.
fn is_misread_period(pair: &Pair, typed: &Amount, written: &Amount) -> bool {
    let english = pair.english;
    !written.units.is_empty()
        && pair.basque.has_at(written.units.end, Cue::Hence)
        && english.has_before(typed.index, Cue::Per)
        && (english.segment(typed.index).start..typed.index).any(|at| english[at].has(Cue::Limit))
}
