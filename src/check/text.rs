//! A scanned text, with the clause and list item in which each of its items stands.

use std::ops::{Deref, Range};

use super::cues::{BASQUE, Cue, Cues, ENGLISH};
use super::scan::{self, Item, Kind};

/// How many items any search may pass, which keeps the check linear.
pub const REACH: usize = 12;

/// Where an item stands. Items with the same number are in the same part of the text.
#[derive(Clone, Copy, Default)]
pub struct Place {
    /// A list item: it ends at *and*, *or*, *then*, a comma or a stop.
    pub piece: usize,
    /// It ends at a comma, a stop or the link between two clauses.
    pub segment: usize,
    /// It ends at a stop, which no list crosses: a colon, a semicolon, a full stop or *but*.
    pub stretch: usize,
    pub is_in_brackets: bool,
    /// Counts the items before it, and more for each boundary.
    pub distance: usize,
}

pub struct Text<'a> {
    pub text: &'a str,
    items: Vec<Item<'a>>,
    pub places: Vec<Place>,
    /// The cues of all its items.
    cues: Cues,
}

impl<'a> Deref for Text<'a> {
    type Target = [Item<'a>];

    fn deref(&self) -> &Self::Target {
        &self.items
    }
}

impl<'a> Text<'a> {
    pub fn english(text: &'a str) -> Self {
        Self::new(text, scan::items(text, &ENGLISH), |_, _| false)
    }

    pub fn basque(text: &'a str) -> Self {
        let mut items = scan::items(text, &BASQUE);
        for index in 1..items.len() {
            let (last, item) = (&items[index - 1], &items[index]);
            if item.key == "gero" && item.gap == " " && last.key.ends_with('z') {
                // "izanez gero"
                items[index].meaning.cues = Cue::If | Cue::Function;
            } else if item.has(Cue::Then) && item.follows_closely() && !last.has(Cue::And) {
                // "jan ondoren"
                items[index].meaning.cues = Cue::Function.into();
            } else if item.has(Cue::Not) && item.follows_closely() && item.is_glued() {
                // "3ez"
                items[index].meaning.cues = Cue::Ending.into();
            }
        }
        Self::new(text, items, opens_basque_clause)
    }

    fn new(text: &'a str, items: Vec<Item<'a>>, opens_clause: fn(&[Item], usize) -> bool) -> Self {
        let mut places = Vec::with_capacity(items.len());
        // What follows a bracket goes on with what came before it.
        let (mut place, mut outer) = (Place::default(), None);
        for (index, item) in items.iter().enumerate() {
            let last = items[..index].last();
            let mut stops =
                item.has(Cue::But) || last.is_some_and(|last| ends_sentence(last, item));
            let mut parts = item.has(Cue::Dash) || index > 0 && opens_clause(&items, index);
            for mark in item.gap.bytes() {
                match mark {
                    b',' => parts = true,
                    b':' if item.gap == ":" && item.kind == Kind::Number => {}
                    b';' | b':' | b'\n' => stops = true,
                    b'(' | b'[' => outer = outer.or(Some(place)),
                    b')' | b']' => {
                        place = Place { distance: place.distance, ..outer.take().unwrap_or(place) }
                    }
                    _ => {}
                }
            }
            let links = item.has(Cue::LINKS | Cue::Then);
            for (is_over, part) in [
                (stops, &mut place.stretch),
                (stops || parts, &mut place.segment),
                (stops || parts || links, &mut place.piece),
            ] {
                if is_over {
                    *part = index;
                }
            }
            place.distance += 1 + 4 * usize::from(stops) + 3 * usize::from(place.piece == index);
            place.is_in_brackets = outer.is_some();
            places.push(place);
        }
        let cues = items.iter().map(|item| item.meaning.cues).collect();
        Self { text, items, places, cues }
    }

    /// Whether any item has one of these cues.
    pub fn has(&self, cues: impl Into<Cues>) -> bool {
        !self.cues.is_disjoint(cues.into())
    }

    /// Whether there is an item at `index` with one of these cues.
    pub fn has_at(&self, index: usize, cues: impl Into<Cues>) -> bool {
        self.get(index).is_some_and(|item| item.has(cues))
    }

    /// Whether the item before `index` has one of these cues.
    pub fn has_before(&self, index: usize, cues: impl Into<Cues>) -> bool {
        self.has_at(index.wrapping_sub(1), cues)
    }

    /// The items that have one of these cues.
    pub fn with(&self, cues: impl Into<Cues>) -> impl Iterator<Item = usize> + Clone {
        let cues = cues.into();
        let count = if self.has(cues) { self.len() } else { 0 };
        (0..count).filter(move |&index| self[index].has(cues))
    }

    /// The run of items around one that are in the same part as it.
    pub fn around(&self, index: usize, part: fn(&Place) -> usize) -> Range<usize> {
        let is_same = |place: &&Place| part(place) == part(&self.places[index]);
        let before = self.places[..index].iter().rev().take_while(is_same).count();
        index - before..index + self.places[index..].iter().take_while(is_same).count()
    }

    pub fn piece(&self, index: usize) -> Range<usize> {
        self.around(index, |place| place.piece)
    }

    pub fn segment(&self, index: usize) -> Range<usize> {
        self.around(index, |place| place.segment)
    }

    pub fn stretch(&self, index: usize) -> Range<usize> {
        self.around(index, |place| place.stretch)
    }

    /// The bytes of a run of items, which must not be empty.
    pub fn bytes(&self, items: Range<usize>) -> Range<usize> {
        self[items.start].range.start..self[items.end - 1].range.end
    }
}

/// A link after a verb or between two clauses that each have one, or the *ez* of *eta ez*.
fn opens_basque_clause(items: &[Item], index: usize) -> bool {
    let (before, after) = items.split_at(index);
    let is_verb = |item: &Item| item.has(Cue::Finite | Cue::If);
    let goes_on = |item: &&Item| !item.gap.contains([',', ';', ':']);
    let has_verb_before = || {
        let mut clause = before.iter().rev().take(REACH);
        clause.find(|item| is_verb(item) || !goes_on(item)).is_some_and(is_verb)
    };
    let has_verb_after = || {
        let clause = after[1..].iter().take(REACH).take_while(goes_on);
        clause.take_while(|item| !item.has(Cue::And)).any(is_verb)
    };
    let (last, item) = (&items[index - 1], &items[index]);
    item.has(Cue::LINKS) && is_verb(last)
        || item.has(Cue::And) && has_verb_before() && has_verb_after()
        || item.has(Cue::Not) && last.has(Cue::And)
}

/// A full stop after a short word is more often an abbreviation's.
fn ends_sentence(last: &Item, item: &Item) -> bool {
    item.gap.contains(['.', '?', '!'])
        && item.gap.ends_with(' ')
        && item.text.starts_with(char::is_uppercase)
        && (last.text.len() > 3 || last.has(Cue::Finite | Cue::NEGATIONS))
        && !last.has(Cue::Title)
}
