//! Names and addresses stay as typed, and an abbreviation is not taken for a word.

use std::ops::Range;

use super::cues::Cue;
use super::pair::Pair;
use super::scan::{Item, Kind};
use crate::lexicon::{Entry, Pos, Trait};
use crate::translation::{Warning, WarningKind};

/// How many words a name may have.
const LONGEST_NAME: usize = 3;

pub fn check(pair: &Pair, warnings: &mut Vec<Warning>) {
    let mut index = 0;
    while index < pair.english.len() {
        let name = name(pair, index);
        if name.clone().any(|at| !is_kept(pair, at)) {
            let fault = "is a name that is missing or changed";
            warnings.push(pair.warning_about(WarningKind::LostName, name.clone(), fault));
        } else if let Some(entry) = misreading(pair, index) {
            let fault = format!("is read as '{}'", entry.english);
            warnings.push(pair.warning(WarningKind::LostWord, index, &fault));
        }
        index = name.end.max(index + 1);
    }
}

/// The words of the name that begins at an item; none if no name surely does.
fn name(pair: &Pair, index: usize) -> Range<usize> {
    let english = pair.english;
    let item = &english[index];
    if !item.is_capitalized() || item.has(Cue::Title) {
        return index..index;
    }
    let goes_on = |next: &&Item| {
        let is_owned = english.text[..next.range.start].trim_end().ends_with("'s");
        next.is_capitalized() && next.follows_closely() && !is_owned
    };
    let end =
        index + 1 + english[index + 1..].iter().take(LONGEST_NAME).take_while(goes_on).count();
    let (words, before) = (index..end, english[..index].last());
    let is_after = |cue: Cue| before.is_some_and(|before| before.has(cue));
    let is_clinical = |at: usize| {
        let clinical = Trait::Service | Trait::Disorder | Trait::Finding | Trait::Procedure;
        pair.gloss(at).is(clinical) || english[at].has(Cue::LINKS | Cue::Function)
    };
    let is_plain = || words.len() <= LONGEST_NAME && !words.clone().any(is_clinical);
    let is_titled = is_after(Cue::Title)
        && before.is_some_and(Item::is_capitalized)
        && (item.gap == " " || item.gap == ". " && before.is_some_and(|title| title.key.len() < 5));
    let is_labelled = is_after(Cue::NameLabel) && item.gap.trim() == ":"
        || english.has_at(index.wrapping_sub(2), Cue::Signing);
    let is_address = before.is_some_and(|before| before.kind == Kind::Number)
        && item.gap == " "
        && english[end - 1].has(Cue::Street);
    let continues_name = index > 1 && before.is_some_and(Item::is_capitalized) && item.gap == " ";
    match words.len() {
        _ if is_titled && is_plain() => words,
        _ if is_titled => index..index + 1,
        2.. if is_address => index..end - 1,
        2.. if is_labelled && is_plain() => words,
        _ if !continues_name && is_given_name(pair, item) && is_plain() => {
            // "Charles Nicolle Hospital"
            let is_kind =
                words.len() > 1 && pair.gloss(end - 1).is(Trait::Environment | Trait::Organism);
            index..end - usize::from(is_kind)
        }
        _ if index > 0 && !continues_name && is_never_translated(pair, index) => index..index + 1,
        _ => index..index,
    }
}

/// Whether the dictionary lists the word as a person's name, and as nothing else.
fn is_given_name(pair: &Pair, item: &Item) -> bool {
    let entries = pair.lexicon.entries(&item.key);
    let is_name = |e: &Entry| e.pos == Pos::Name && e.is(Trait::Person) && e.best() == e.english;
    !entries.is_empty() && entries.iter().all(is_name)
}

/// An eponym or a brand, outside any term that does without it.
fn is_never_translated(pair: &Pair, index: usize) -> bool {
    let item = &pair.english[index];
    let entries = pair.lexicon.entries(&item.key);
    let is_copied = |entry: &Entry| {
        entry.english == entry.best() && entry.english.starts_with(char::is_uppercase)
    };
    !entries.is_empty()
        && entries.iter().all(is_copied)
        && !is_kept(pair, index)
        && pair.gloss(index).found.is_none()
}

/// A name may take an ending, and a user's dictionary may respell it.
fn is_kept(pair: &Pair, index: usize) -> bool {
    let key = &pair.english[index].key;
    let stem = key.strip_suffix(['a', 'e']).unwrap_or(key);
    let is_respelled =
        |entry: &Entry| entry.pos == Pos::Name && pair.finder().entry(entry, false).found.is_some();
    pair.basque.iter().any(|word| word.key.starts_with(stem))
        || pair.lexicon.entries(key).iter().any(is_respelled)
}

/// The entry in small letters that stands in the place of an abbreviation: *Ms* for *MS*.
fn misreading<'p>(pair: &Pair<'p>, index: usize) -> Option<&'p Entry> {
    let item = &pair.english[index];
    let is_shouted = |at: usize| pair.english.get(at).is_some_and(Item::is_in_capitals);
    if item.text.len() < 2
        || !item.is_in_capitals()
        || is_shouted(index + 1)
        || is_shouted(index.wrapping_sub(1))
        || pair.basque.iter().any(|word| word.text.starts_with(item.text))
    {
        return None;
    }
    let entries = pair.lexicon.entries(&item.key).iter();
    let (own, others): (Vec<_>, Vec<_>) = entries.partition(|entry| entry.english == item.text);
    let places = |entry: &Entry| pair.finder().entry(entry, true).places;
    if own.is_empty() || own.iter().any(|entry| !places(entry).is_empty()) {
        return None;
    }
    let is_only_its = |&place: &usize| pair.sources(place).all(|source| source == index);
    others.into_iter().find(|entry| !entry.is(Trait::Abbr) && places(entry).iter().any(is_only_its))
}
