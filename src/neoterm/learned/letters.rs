//! A smoothed 7-gram model of the letters of some words.

const ORDER: usize = 7;
/// Enough for any letter's code, and seven of them fit in a window.
const BITS: usize = 18;
/// How many sightings a history needs to count for as much as the shorter one.
const SMOOTHING: f32 = 10.0;
/// The chance of a letter before anything is known.
const BLIND_CHANCE: f32 = 1.0 / 40.0;

/// The letters that follow each place in each word, sorted, so that an n-gram's count is a range.
pub struct Letters(Vec<u128>);

fn edged(word: &str) -> Vec<char> {
    [START].into_iter().chain(word.chars()).chain([END]).collect()
}

fn window(letters: &[char]) -> u128 {
    let code = |at| letters.get(at).map_or(0, |&letter| u128::from(letter) % (1 << BITS));
    (0..ORDER).fold(0, |window, at| window << BITS | code(at))
}

impl Letters {
    pub fn new<'a>(words: impl Iterator<Item = &'a str>) -> Self {
        let mut windows = Vec::new();
        for letters in words.map(edged) {
            windows.extend((0..letters.len()).map(|start| window(&letters[start..])));
        }
        windows.sort_unstable();
        Self(windows)
    }

    fn count(&self, letters: &[char]) -> f32 {
        let first = window(letters);
        let rest = &self.0[self.0.partition_point(|&own| own < first)..];
        rest.partition_point(|&own| (own - first) >> (BITS * (ORDER - letters.len())) == 0) as f32
    }

    /// The natural logarithm of the word's probability.
    pub fn score(&self, word: &str) -> f32 {
        let letters = edged(word);
        let chance = |at: usize| {
            let histories = (at.saturating_sub(ORDER - 1)..=at).rev();
            histories.fold(BLIND_CHANCE, |shorter, start| {
                (self.count(&letters[start..=at]) + SMOOTHING * shorter)
                    / (self.count(&letters[start..at]) + SMOOTHING)
            })
        };
        (1..letters.len()).map(|at| chance(at).ln()).sum()
    }

    /// The score for each letter, which lets words of any length be compared with a floor.
    pub fn mean_score(&self, word: &str) -> f32 {
        self.score(word) / (word.chars().count() + 1) as f32
    }
}

/// The marks of a word's edges.
pub const START: char = '^';

pub const END: char = '$';
