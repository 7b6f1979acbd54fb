//! Finds the cheapest split of a stem: each part costs one, and so does each letter that no affix covers.

use super::affixes::{Affix, Affixes};

/// A root this long is unlikely to turn up in a word by chance.
const LONG_ROOT: usize = 4;

/// An affix with its linking vowel, or an unknown stretch.
#[derive(Clone, Copy)]
pub(super) struct Part<'a> {
    pub text: &'a str,
    pub affix: Option<Affix>,
}

impl<'a> Part<'a> {
    pub fn is_root(&self) -> bool {
        self.affix.is_some_and(|affix| affix.is_root)
    }

    pub fn is_long_root(&self) -> bool {
        self.affix.is_some_and(|affix| affix.is_root && affix.english.len() >= LONG_ROOT)
    }

    /// The listed Basque, if it differs from the transliteration, and the linking vowel.
    pub fn translation(&self) -> Option<(&'static str, &'a str)> {
        let affix = self.affix.filter(|affix| !affix.basque.is_empty())?;
        Some((affix.basque, self.text.strip_prefix(affix.english)?))
    }
}

/// The last part of the cheapest split that ends at some letter.
#[derive(Clone, Copy)]
struct Step {
    cost: usize,
    start: usize,
    affix: Option<Affix>,
}

/// The cheapest split of every beginning of a word, so that each suffix can be tried for free.
pub(super) struct Splitter<'a> {
    word: &'a str,
    steps: Vec<Step>,
}

impl<'a> Splitter<'a> {
    /// `word` must be ASCII.
    pub fn new(affixes: &Affixes, word: &'a str) -> Self {
        let unreached = Step { cost: usize::MAX, start: 0, affix: None };
        let mut steps = vec![unreached; word.len() + 1];
        steps[0].cost = 0;
        let mut unknown = unreached;
        for start in 0..word.len() {
            let cost = steps[start].cost + 1;
            // An unknown stretch starts here, or the cheapest open one grows by a letter.
            if cost < unknown.cost {
                unknown = Step { cost, start, affix: None };
            }
            unknown.cost += 1;
            let mut offer = |end: usize, step: Step| {
                if step.cost < steps[end].cost {
                    steps[end] = step;
                }
            };
            for affix in affixes.starting(&word[start..]) {
                // A lone vowel is a prefix only where the word begins.
                if affix.english.len() == 1 && start > 0 {
                    continue;
                }
                let end = start + affix.english.len();
                let step = Step { cost, start, affix: Some(affix) };
                offer(end, step);
                if affix.is_root && word[end..].starts_with(['o', 'i']) {
                    offer(end + 1, step);
                }
            }
            offer(start + 1, unknown);
        }
        Self { word, steps }
    }

    /// The parts of the word's first `length` letters.
    pub fn cheapest(&self, length: usize) -> Vec<Part<'a>> {
        let mut parts = Vec::new();
        let mut end = length;
        while end > 0 {
            let Step { start, affix, .. } = self.steps[end];
            parts.push(Part { text: &self.word[start..end], affix });
            end = start;
        }
        parts.reverse();
        parts
    }
}
