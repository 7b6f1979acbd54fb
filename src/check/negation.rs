//! What the English negates is negated in the Basque, and nothing else is.

use super::clauses::{self, is_announced, is_partitive, looks_back};
use super::cues::Cue;
use super::pair::Pair;
use super::scope::{Polarity, negates, polarities};
use crate::lexicon::Trait;
use crate::translation::{Warning, WarningKind};

pub fn check(pair: &Pair, warnings: &mut Vec<Warning>) {
    let (english, basque) = (pair.english, pair.basque);
    let mut warn = |index, fault| warnings.push(pair.warning(WarningKind::Negation, index, fault));
    if !has_negative(pair) {
        let lost = (0..english.len()).filter(|&index| needs_negation(pair, index));
        return lost.for_each(|index| warn(index, "is a negation that is missing"));
    }
    if !english.has(Cue::NEGATIONS | Cue::Negative) && !basque.has(Cue::NEGATIONS) {
        return;
    }
    let is_negative = |index: usize| {
        english[index].has(Cue::NEGATIVES | Cue::Unless | Cue::EitherWay)
            || !pair.gloss(index).hints.is_disjoint(Cue::NEGATIVES)
    };
    let (polarities, negatives) = (polarities(english, is_negative), clauses::negatives(basque));
    for (index, &polarity) in polarities.iter().enumerate().filter(|(at, _)| pair.is_partner(*at)) {
        let gloss = pair.gloss(index);
        let is_due = polarity == Polarity::Negated
            || is_negative_term(pair, index) && gloss.found.is_none() && !basque.has(Cue::Without);
        // A partitive that nothing governs shows where a negation was.
        let is_due = is_due
            || polarity == Polarity::Open
                && english.has(Cue::NEGATIONS)
                && !basque.has(Cue::If | Cue::When)
                && !basque.text.contains('?')
                && gloss.is(Trait::HIERARCHIES)
                && gloss.places.iter().all(|&place| is_partitive(&basque[place]));
        let is_finding =
            gloss.is(Trait::Finding | Trait::Disorder | Trait::Morphology | Trait::Observable);
        if is_due && !is_reached(pair, index, &negatives) {
            warn(index, "has lost its negation");
        } else if polarity <= Polarity::Beside
            && is_finding
            && gloss.places.iter().all(|&place| {
                is_negated(pair, place, &negatives)
                    && pair.sources(place).all(|source| polarities[source] <= Polarity::Beside)
            })
        {
            warn(index, "is negated, though the English affirms it");
        }
    }
    let added = basque.with(Cue::NEGATIONS).find(|&place| is_added(pair, place, &polarities));
    let added = added.or_else(|| double_negation(pair, is_negative));
    warnings.extend(added.map(|place| pair.addition(WarningKind::Negation, place)));
}

/// Whether anything in the Basque can say a negation. The *gabezia* of *deficit* cannot.
fn has_negative(pair: &Pair) -> bool {
    let is_spare = |place: usize| {
        !pair.english.has(Cue::NEGATIONS)
            || pair.sources(place).all(|index| pair.english[index].has(Cue::NEGATIVES))
    };
    pair.basque.has(Cue::NEGATIONS | Cue::Negative)
        || pair.basque.with(Cue::Privative).any(is_spare)
}

/// Whether a negation can be read from the Basque as reaching an English word.
fn is_reached(pair: &Pair, index: usize, negatives: &[bool]) -> bool {
    let basque = pair.basque;
    // A verb's own "ez da" may stand commas ahead of it.
    let is_far_verb = |place: usize| {
        let (clause, stretch) = (basque.segment(place), basque.stretch(place));
        (pair.english[index].key.ends_with("ed")
            || (1..=2)
                .any(|back| pair.english.has_at(index.wrapping_sub(back), Cue::Not | Cue::Unable)))
            && !clause.clone().any(|at| basque[at].has(Cue::Finite))
            && (stretch.start..clause.start).any(|at| basque[at].has(Cue::Not))
    };
    pair.gloss(index).places.iter().any(|&place| negatives[place] || is_far_verb(place))
}

/// Whether a Basque text with nothing negative in it must be wrong about this item.
fn needs_negation(pair: &Pair, index: usize) -> bool {
    let item = &pair.english[index];
    if item.has(Cue::NEGATIONS) {
        return negates(pair.english, index) && !pair.gloss(index).is_said_without(Cue::NEGATIONS);
    }
    if item.has(Cue::Lacking) {
        // A word that is left in English is reported as that.
        let is_copied = pair.basque.iter().any(|word| word.key == item.key);
        let next = pair.english.get(index + 1).map_or("", |next| &next.key);
        let joined = pair.lexicon.entries(&format!("{}{next}", item.key));
        let is_one_word =
            joined.iter().any(|entry| pair.finder().entry(entry, true).found.is_some());
        return !is_copied && !is_one_word && pair.gloss(index).found.is_none();
    }
    // Most words are spared the search for their Basque.
    let entries = if item.is_content() { pair.lexicon.entries(&item.key) } else { &[] };
    let abbreviates = |text: &str| item.is_in_capitals() && text.starts_with("no ");
    entries.iter().any(|entry| entry.is(Trait::Neg) || abbreviates(entry.best()))
        && is_negative_term(pair, index)
        && (pair.gloss(index).found.is_none() || abbreviates(entries[0].best()))
        && (pair.is_partner(index) || has_lost_its_prefix(pair, index))
}

/// *afebrile*, *NKDA*
fn is_negative_term(pair: &Pair, index: usize) -> bool {
    pair.gloss(index).sure.is_some_and(|sure| !sure.is_disjoint(Cue::NEGATIONS))
}

/// *sintomatiko* for *asintomatiko*
fn has_lost_its_prefix(pair: &Pair, index: usize) -> bool {
    let words = pair.lexicon.entries(&pair.english[index].key).iter().flat_map(|e| &e.basque);
    let mut roots = words.flat_map(|word| [word.get(1..), word.get(2..)]).flatten();
    roots.any(|root| root.len() > 4 && pair.basque.iter().any(|word| word.key.starts_with(root)))
}

/// Whether a negation falls on this very noun, and not just on its clause.
fn is_negated(pair: &Pair, place: usize, negatives: &[bool]) -> bool {
    let basque = pair.basque;
    let next = basque.get(place + 1).filter(|next| next.follows_closely());
    is_partitive(&basque[place]) && negatives[place]
        || basque.has_before(place, Cue::Not) && basque[place].gap == " "
        || next.is_some() && looks_back(basque, place + 1)
        || is_announced(basque, place)
}

/// Whether the clause of a Basque negator has only words that the English affirms.
fn is_added(pair: &Pair, place: usize, polarities: &[Polarity]) -> bool {
    let is_affirmed = |polarity: &Polarity| *polarity == Polarity::Affirmed;
    if polarities.iter().all(is_affirmed) {
        return true;
    }
    let words = pair.basque.segment(place).filter(|&at| pair.basque[at].is_content());
    let is_of_affirmed = |at: usize| {
        let mut sources = pair.sources(at).peekable();
        sources.peek().is_some() && sources.all(|source| is_affirmed(&polarities[source]))
    };
    // A clause that opens with "ez da," has its words after the comma.
    pair.basque.segment(place).end == pair.basque.stretch(place).end
        && words.clone().next().is_some()
        && words.clone().all(is_of_affirmed)
}

/// A *gabe* that cancels an *ez* of its clause, where the English negates only once.
fn double_negation(pair: &Pair, is_negative: impl Fn(usize) -> bool) -> Option<usize> {
    let basque = pair.basque;
    let is_cancelled = |&place: &usize| {
        basque.piece(place).any(|at| basque[at].has(Cue::Not) && basque.has_at(at + 1, Cue::Finite))
    };
    let is_hinted = pair.hints(Cue::Without);
    let is_single = (0..pair.english.len()).filter(|&index| is_negative(index)).count() == 1;
    basque.with(Cue::Without).find(is_cancelled).filter(|_| is_single && !is_hinted)
}
