//! Sides, signs and other opposites stay what they are, and beside what they describe.

use std::ops::Range;

use enumset::enum_set;

use super::cues::{Cue, Cues};
use super::glosses::Gloss;
use super::pair::{Mark, Pair};
use super::scan::{Item, Kind};
use crate::lexicon::Trait;
use crate::translation::Warning;
use crate::translation::WarningKind::{self, LostNumber, Opposite, Sign};

/// One of two opposites, or a sign that has none.
struct Pole {
    cue: Cue,
    opposite: Option<Cue>,
    /// What else may say it in Basque.
    paraphrases: Cues,
    kind: WarningKind,
}

const fn pole(cue: Cue, opposite: Option<Cue>, paraphrases: Cues, kind: WarningKind) -> Pole {
    Pole { cue, opposite, paraphrases, kind }
}

const POLES: [Pole; 15] = [
    pole(Cue::Left, Some(Cue::Right), enum_set!(), Opposite),
    pole(Cue::Right, Some(Cue::Left), enum_set!(), Opposite),
    pole(Cue::Hyper, Some(Cue::Hypo), enum_set!(Cue::High), Opposite),
    pole(Cue::Hypo, Some(Cue::Hyper), enum_set!(Cue::Low), Opposite),
    pole(Cue::Positive, Some(Cue::Negative), enum_set!(Cue::Plus | Cue::Yes), Sign),
    pole(Cue::Negative, Some(Cue::Positive), enum_set!(Cue::Dash | Cue::NEGATIVES), Sign),
    pole(Cue::Up, Some(Cue::Down), enum_set!(Cue::High | Cue::Hyper), Sign),
    pole(Cue::Down, Some(Cue::Up), enum_set!(Cue::Low | Cue::Hypo), Sign),
    pole(Cue::Onward, Some(Cue::Backward), enum_set!(Cue::Then | Cue::Ending), Sign),
    pole(Cue::Backward, Some(Cue::Onward), enum_set!(), Sign),
    pole(Cue::EitherWay, None, enum_set!(Cue::Without | Cue::Doubt | Cue::Or), Sign),
    pole(Cue::Less, Some(Cue::Greater), enum_set!(Cue::Low), LostNumber),
    pole(Cue::Greater, Some(Cue::Less), enum_set!(Cue::High), LostNumber),
    pole(Cue::Minus, None, enum_set!(Cue::Negative | Cue::Dash), LostNumber),
    pole(Cue::Percent, None, enum_set!(), LostNumber),
];

pub fn check(pair: &Pair, warnings: &mut Vec<Warning>) {
    for pole in POLES.iter().filter(|pole| pair.english.has(pole.cue) || pair.basque.has(pole.cue))
    {
        let fault = changed(pair, pole).or_else(|| moved(pair, pole));
        warnings.extend(fault.map(|(index, fault)| pair.warning(pole.kind, index, fault)));
        warnings.extend(added(pair, pole).map(|place| pair.addition(pole.kind, place)));
    }
}

/// How many English items have the cue, or may have it in Basque: *HTN*, *LV*.
fn grounds(pair: &Pair, cue: Cue) -> usize {
    let may_say = |(index, item): &(usize, &Item)| {
        let initial = match cue {
            Cue::Left => "LS",
            Cue::Right => "RD",
            _ => "",
        };
        let abbreviates = item.is_in_capitals() && item.text.len() <= 4;
        item.has(cue)
            || pair.gloss(*index).hints.contains(cue)
            || abbreviates && item.text.contains(|c| initial.contains(c))
    };
    pair.english.iter().enumerate().filter(may_say).count()
}

fn changed(pair: &Pair, pole: &Pole) -> Option<(usize, &'static str)> {
    let (english, basque) = (pair.english, pair.basque);
    let written = basque.with(pole.cue).count();
    if written >= english.with(pole.cue).count() {
        return None;
    }
    let first = english.with(pole.cue).next()?;
    let is_surplus = |cue| basque.has(cue) && basque.with(cue).count() > grounds(pair, cue);
    if pole.opposite.is_some_and(is_surplus) {
        return Some((first, "has become its opposite"));
    }
    let mut due = english.with(pole.cue).filter(|&index| must_be_said(pair, index, pole.cue));
    // One word may serve for several, and a symbol only for itself.
    let mut said = basque.with(pole.cue | pole.paraphrases);
    let is_in_words = said.clone().any(|place| basque[place].kind == Kind::Word);
    let lost = due.find(|_| !is_in_words && said.next().is_none())?;
    let is_shared = pole.cue == Cue::Percent && written > 0;
    (!is_shared).then_some((lost, "is missing"))
}

/// Whether the item has no other sense here: *he left*, *positive for cough*, *K+*.
fn must_be_said(pair: &Pair, index: usize, cue: Cue) -> bool {
    let english = pair.english;
    let is_kept = || !pair.gloss(index).is_said_without(cue);
    match cue {
        _ if english[index].kind == Kind::Symbol => {
            let is_spelled_out = |at: usize| {
                english.has_at(at, Cue::Ion) && pair.basque.iter().all(|w| w.key != english[at].key)
            };
            let is_charge = english[index].is_glued()
                && (1..=2).any(|back| is_spelled_out(index.wrapping_sub(back)));
            !is_charge && is_kept()
        }
        Cue::Left | Cue::Right => {
            let sided = Trait::Body | Trait::Disorder | Trait::Procedure | Trait::Morphology;
            let is_side = english.has_before(index, Cue::Determiner)
                || phrase_after(pair, index).any(|at| pair.gloss(at).is(sided));
            is_side && is_kept()
        }
        Cue::Positive => english.get(index + 1).is_none_or(|next| next.key != "for") && is_kept(),
        Cue::Less | Cue::Greater => false,
        _ => is_kept(),
    }
}

/// The run of content words after an item.
fn phrase_after(pair: &Pair, index: usize) -> Range<usize> {
    let after = pair.english[index + 1..].iter();
    index + 1..index + 1 + after.take_while(|w| w.is_content() && w.follows_closely()).count()
}

fn moved(pair: &Pair, pole: &Pole) -> Option<(usize, &'static str)> {
    let english = pair.english;
    let opposite = pole.opposite?;
    let both = pole.cue | opposite;
    let mark = |index: usize, cue: Cue| Mark {
        places: pair.basque.with(cue).collect(),
        partners: partners(pair, index, both),
    };
    let is_whole = |cue: Cue| pair.basque.with(cue).count() == english.with(cue).count();
    let is_prefix = matches!(pole.cue, Cue::Hyper | Cue::Hypo);
    let has_moved = |&index: &usize| {
        if is_prefix {
            return has_other_prefix(pair, index, pole);
        }
        let own = mark(index, pole.cue);
        let mut opposites = english.with(opposite).filter(|&other| other > index);
        let is_exchanged = |other| pair.are_exchanged(&own, &mark(other, opposite));
        if both.iter().all(is_whole) && opposites.any(is_exchanged) {
            return true;
        }
        let is_adjective = pole.kind == Sign
            && (english[index].kind == Kind::Word || english[index].key.ends_with("ve"));
        let partners = if is_adjective { pair.with_list(index) } else { own.partners.clone() };
        // "2+" has its number, and "negative except for X" has no one partner.
        let is_exempt =
            english.has_before(index, Cue::Figure) || is_adjective && english.has(Cue::But);
        pole.kind != LostNumber
            && !is_exempt
            && is_whole(pole.cue)
            && must_be_said(pair, index, pole.cue)
            && pair.has_strayed(&Mark { partners, ..own })
    };
    english.with(pole.cue).find(has_moved).map(|index| (index, "is on another word"))
}

/// Whether *hyperkalemia* is missing, and what follows its prefix stands after the opposite one.
fn has_other_prefix(pair: &Pair, index: usize, pole: &Pole) -> bool {
    let root = |word: &str| {
        let prefixes = ["hiper", "hipo"].into_iter();
        let root = prefixes.filter_map(|prefix| word.strip_prefix(prefix)).next()?;
        root.get(..4).map(str::to_owned)
    };
    let entries = pair.lexicon.entries(&pair.english[index].key).iter();
    let roots: Vec<_> = entries.flat_map(|e| &e.basque).filter_map(|word| root(word)).collect();
    let has = |cue: Cue| {
        let mut words = pair.basque.with(cue).filter_map(|place| root(&pair.basque[place].key));
        words.any(|own| roots.contains(&own))
    };
    pole.opposite.is_some_and(has) && !has(pole.cue)
}

/// The words of its list item; or, where several marks share one, the words on its own side.
fn partners(pair: &Pair, index: usize, family: Cues) -> Range<usize> {
    let english = pair.english;
    let piece = english.piece(index);
    let mut marks = piece.clone().filter(|&at| english[at].has(family));
    let first = marks.clone().next().unwrap_or(index);
    if marks.clone().count() == 1 {
        // "left and right knee"
        let is_bare = english[index].has(Cue::SIDES) && english.has_at(index + 1, Cue::LINKS);
        return if is_bare { index..index } else { piece };
    }
    let leads = english[index].has(Cue::SIDES)
        || english.has_before(first, Cue::Determiner)
        || !(piece.start..first).any(|at| pair.is_partner(at));
    match leads {
        true => index + 1..marks.find(|&at| at > index).unwrap_or(piece.end),
        false => marks.rfind(|&at| at < index).map_or(piece.start, |at| at + 1)..index,
    }
}

/// A side or a symbol that nothing in the English stands for, or the opposite of what does.
fn added(pair: &Pair, pole: &Pole) -> Option<usize> {
    let english = pair.english;
    let place = pair.basque.with(pole.cue).next().filter(|_| !english.has(pole.cue))?;
    let is_symbol = pair.basque[place].kind == Kind::Symbol;
    let is_reported = pole.opposite.is_some_and(|opposite| {
        english.with(opposite).count() > pair.basque.with(opposite).count()
    });
    let is_due = match pole.cue {
        Cue::Left | Cue::Right | Cue::Up | Cue::Down => true,
        Cue::Minus => !english.text.contains(['-', '−', '–']) && !english.has(Cue::Negative),
        Cue::Less | Cue::Greater => is_symbol && english.iter().all(|item| !item.has(Cue::Limit)),
        Cue::Hyper | Cue::Hypo => pole.opposite.is_some_and(|opposite| {
            let is_lost = |gloss: &Gloss| {
                gloss.found.is_none() && gloss.sure.is_some_and(|sure| sure.contains(opposite))
            };
            !pair.basque.has(opposite) && pair.glosses().iter().any(is_lost)
        }),
        _ => false,
    };
    (is_due && !is_reported && grounds(pair, pole.cue) == 0).then_some(place)
}
