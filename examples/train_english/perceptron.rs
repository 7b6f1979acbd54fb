//! An averaged perceptron in integers, with dropout of whole templates.

use crate::english::statistical::weights::{Feature, Weights, best, row_start};
use crate::random::Random;

/// How many of the largest weights reach the limit of a byte.
const CLIPPED: usize = 4;

pub struct Perceptron {
    weights: Vec<i32>,
    /// Each weight's changes times the moment they were made, from which its average follows.
    dated_changes: Vec<i64>,
    clock: i64,
    /// For each template, 1 if it is in use for this sentence and 0 if it is dropped.
    active: [i32; 128],
}

impl Perceptron {
    pub fn new(length: usize) -> Self {
        Self {
            weights: vec![0; length],
            dated_changes: vec![0; length],
            clock: 0,
            active: [1; 128],
        }
    }

    /// Moves on to a sentence, for which this share of the templates is dropped.
    pub fn next_sentence(&mut self, dropout_percent: usize, random: &mut Random) {
        self.clock += 1;
        self.active.fill_with(|| i32::from(!random.percent(dropout_percent)));
    }

    /// Adds `change` to one class of each feature, in rows of `N`.
    pub fn update<const N: usize>(&mut self, features: &[Feature], class: usize, change: i32) {
        for (&feature, active) in features.iter().zip(self.active) {
            let index = row_start(feature, N, self.weights.len()) + class;
            self.weights[index] += change * active;
            self.dated_changes[index] += i64::from(change * active) * self.clock;
        }
    }

    /// Learns until a class of the set `right` leads the rest of `allowed` by `margin`.
    /// Returns the class that it would have chosen.
    pub fn learn<const N: usize>(
        &mut self,
        features: &[Feature],
        right: u64,
        allowed: u64,
        margin: i32,
    ) -> usize {
        let scores = self.scores::<N>(features);
        if right != 0 && allowed & !right != 0 {
            let (gold, rival) = (best(&scores, right), best(&scores, allowed & !right));
            if scores[gold] < scores[rival] + margin {
                self.update::<N>(features, gold, 1);
                self.update::<N>(features, rival, -1);
            }
        }
        best(&scores, allowed)
    }

    /// The averaged weights as signed bytes. The few largest are clipped, to keep the rest precise.
    pub fn quantise(&self) -> Vec<u8> {
        let sums = self.weights.iter().zip(&self.dated_changes);
        let sums: Vec<i64> =
            sums.map(|(&weight, dated)| i64::from(weight) * self.clock - dated).collect();
        let mut sizes: Vec<i64> = sums.iter().map(|sum| sum.abs()).collect();
        let limit = *sizes.select_nth_unstable(sums.len() - CLIPPED).1;
        let scale = 127.0 / limit.max(1) as f64;
        sums.iter().map(|&sum| (sum as f64 * scale).round() as i8 as u8).collect()
    }
}

impl Weights for Perceptron {
    fn scores<const N: usize>(&self, features: &[Feature]) -> [i32; N] {
        let mut sums = [0; N];
        for (&feature, active) in features.iter().zip(&self.active) {
            let row = &self.weights[row_start(feature, N, self.weights.len())..][..N];
            for (sum, weight) in sums.iter_mut().zip(row) {
                *sum += weight & -active;
            }
        }
        sums
    }
}
