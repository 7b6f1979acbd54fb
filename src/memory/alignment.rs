//! Ties the words of a person's translation to the English, by way of the engine's translation.
//!
//! A memory stores no word links, yet a document's styles have to follow their words.

use std::ops::Range;

use crate::translation::{Origin, Sentence, Unit};

/// The longest sentence that is worth aligning, in bytes, since the time is quadratic.
pub const LONGEST: usize = 8 << 10;
/// How many letters two forms of one word start with, at least.
const SHORTEST_STEM: usize = 4;

struct Word {
    range: Range<usize>,
    letters: Vec<char>,
}

/// The runs of letters and digits, in small letters, with their ranges in characters.
fn words(text: &str) -> Vec<Word> {
    let mut words = Vec::<Word>::new();
    for (index, letter) in text.chars().enumerate().filter(|(_, c)| c.is_alphanumeric()) {
        match words.last_mut().filter(|word| word.range.end == index) {
            Some(word) => {
                word.range.end += 1;
                word.letters.extend(letter.to_lowercase());
            }
            None => words
                .push(Word { range: index..index + 1, letters: letter.to_lowercase().collect() }),
        }
    }
    words
}

fn share_stem(a: &Word, b: &Word) -> bool {
    let shared = a.letters.iter().zip(&b.letters).take_while(|(a, b)| a == b).count();
    let shorter = a.letters.len().min(b.letters.len());
    shared >= SHORTEST_STEM.max(shorter / 2) || shared == shorter && shorter >= SHORTEST_STEM - 1
}

/// For each of the engine's words, the person's word that took its place.
fn link(engine: &[Word], person: &[Word]) -> Vec<Option<usize>> {
    let (mut links, mut is_free) = (vec![None; engine.len()], vec![true; person.len()]);
    let tests: [fn(&Word, &Word) -> bool; 2] = [|a, b| a.letters == b.letters, share_stem];
    for is_like in tests {
        let mut next = 0;
        for (word, link) in engine.iter().zip(&mut links) {
            let mut onwards = (next..person.len()).chain(0..next);
            *link = link.or_else(|| onwards.find(|&at| is_free[at] && is_like(word, &person[at])));
            if let Some(at) = *link {
                (is_free[at], next) = (false, at + 1);
            }
        }
    }
    // A word that was replaced is most often where the old one was: beside the same neighbour.
    for index in 0..engine.len() {
        let after = index.checked_sub(1).map_or(Some(0), |before| Some(links[before]? + 1));
        let before = links.get(index + 1).map_or(Some(person.len()), |link| *link);
        let places = [after, before.and_then(|at| at.checked_sub(1))];
        let place = places.into_iter().flatten().find(|&at| is_free.get(at) == Some(&true));
        if let (None, Some(at)) = (links[index], place) {
            (links[index], is_free[at]) = (Some(at), false);
        }
    }
    let mut free = (0..person.len()).filter(|&at| is_free[at]);
    let mut unlinked = links.iter_mut().filter(|link| link.is_none());
    if let (Some(link), None, Some(at), None) =
        (unlinked.next(), unlinked.next(), free.next(), free.next())
    {
        *link = Some(at);
    }
    links
}

/// One unit for all of a sentence.
pub fn whole(source: &str, target: &str) -> Unit {
    Unit {
        source: 0..source.chars().count(),
        target: 0..target.chars().count(),
        origin: Origin::Memory,
        source_lemma: String::new(),
        target_lemma: String::new(),
        alternatives: Vec::new(),
        snomed: None,
    }
}

/// The units of `target`, from those of the engine's translation of the same English.
pub fn units(engine: Sentence, target: &str) -> Vec<Unit> {
    let (old, new) = (words(&engine.target), words(target));
    let links = link(&old, &new);
    let carry = |unit: Unit| {
        let is_inside =
            |word: &Word| word.range.start < unit.target.end && unit.target.start < word.range.end;
        let inside = (0..old.len()).filter(|&index| is_inside(&old[index]));
        let linked: Vec<_> = inside.filter_map(|index| Some((index, links[index]?))).collect();
        let places = || linked.iter().map(|&(_, at)| at);
        let (first, last) = (places().min()?, places().max()?);
        // The words of a term that were moved apart would take in others between them.
        let last = if last - first > linked.len() { first } else { last };
        let is_kept = linked.iter().all(|&(index, at)| share_stem(&old[index], &new[at]));
        Some(Unit {
            target: new[first].range.start..new[last].range.end,
            origin: Origin::Memory,
            target_lemma: if is_kept { unit.target_lemma } else { String::new() },
            alternatives: Vec::new(),
            ..unit
        })
    };
    let mut units: Vec<_> = engine.units.into_iter().filter_map(carry).collect();
    units.sort_by_key(|unit| unit.target.start);
    units
}
