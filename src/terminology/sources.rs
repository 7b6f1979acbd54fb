//! Adds what further sources say of a concept to its entries. Agreement makes a term more reliable.

use rustc_hash::FxHashSet;

use crate::lexicon::{Entry, FULL_RELIABILITY, Pos, Provenance, Source, Trait, infer};
use crate::pipeline::MOST_CANDIDATES;
use crate::translation::{Origin, WarningKind};

fn reliability(entry: &Entry) -> u8 {
    entry.unreviewed().map_or(FULL_RELIABILITY, |made| made.reliability)
}

/// Adds the Basque that the concept's Spanish descriptions have.
pub fn add_spanish(entries: &mut Vec<Entry>, basque: &[&str]) {
    let Some(first) = entries.first() else { return };
    let pos = if first.pos == Pos::Adj { Pos::Adj } else { Pos::Noun };
    let Some(mut entry) = infer::entry(&first.english, basque, Some(pos)) else { return };
    let mut seen = FxHashSet::default();
    entry.basque.retain(|term| seen.insert(term.clone()));
    entry.basque.truncate(MOST_CANDIDATES);
    let terms: Vec<_> = entry.basque.iter().map(|term| term.as_str()).collect();
    if !confirm(entries, &terms, Origin::Spanish) {
        let own = Provenance::new(Origin::Spanish, "", Vec::new()).reliability;
        let goes_first = entries.first().is_some_and(|first| reliability(first) < own);
        add_sense(entries, entry, Origin::Spanish, goes_first);
    }
}

/// A label names a whole class, so it is a later sense, unless the first has English left in it.
pub fn add_label(entries: &mut Vec<Entry>, label: &str) {
    if !confirm(entries, &[label], Origin::Icd10)
        && let Some(first) = entries.first()
    {
        let goes_first = first.unreviewed().is_some_and(Provenance::has_english);
        let entry = Entry::new(&first.english, label, Pos::Phrase, Source::User);
        add_sense(entries, entry, Origin::Icd10, goes_first);
    }
}

/// Raises the candidates that a source also gives, and says whether the preferred term has one.
fn confirm(entries: &mut Vec<Entry>, terms: &[&str], source: Origin) -> bool {
    let is_given = |own: &str| terms.iter().any(|term| term.to_lowercase() == own.to_lowercase());
    let mut is_preferred = false;
    for index in (0..entries.len()).rev() {
        let mut entry = entries[index].clone();
        entry.basque.retain(|own| is_given(own));
        if entry.basque.is_empty() {
            continue;
        }
        is_preferred |= entry.english == entries[0].english;
        let Some(made) = entry.provenance.as_mut().filter(|made| !made.reviewed) else { continue };
        let alone = Provenance::new(source, "", Vec::new()).reliability;
        made.reliability = (made.reliability.max(alone) + 1).min(FULL_RELIABILITY);
        made.pattern = format!("{},{source}", made.pattern).trim_start_matches(',').into();
        made.warnings.retain(|(kind, _)| {
            !matches!(kind, WarningKind::CoinedTerm | WarningKind::DerivedTerm)
        });
        // The candidates that only one source gives keep their own reliability, as a later sense.
        entries[index].basque.retain(|own| !is_given(own));
        if entries[index].basque.is_empty() {
            entries.remove(index);
        }
        entries.insert(index, entry);
        number_senses(entries, index);
    }
    is_preferred
}

/// Gives the preferred term one more sense, as its first or its last.
fn add_sense(entries: &mut Vec<Entry>, mut entry: Entry, origin: Origin, goes_first: bool) {
    let Some(first) = entries.first_mut() else { return };
    first.basque.truncate(MOST_CANDIDATES - 1);
    (entry.english, entry.id) = (first.english.clone(), first.id);
    entry.traits = (entry.traits - Trait::HIERARCHIES) | (first.traits & Trait::HIERARCHIES);
    entry.provenance = Some(Provenance::new(origin, "", Vec::new()).into());
    let senses = entries.iter().take_while(|own| own.english == entry.english).count();
    entries.insert(if goes_first { 0 } else { senses }, entry);
    number_senses(entries, 0);
}

/// Numbers the senses of the term at `index` in their order.
fn number_senses(entries: &mut [Entry], index: usize) {
    let english = entries[index].english.clone();
    let senses = entries.iter_mut().filter(|entry| entry.english == english);
    senses.zip(1..=u8::MAX).for_each(|(entry, sense)| entry.sense = sense);
}
