//! Functions made of plain additions, products and quotients in a fixed order.
//!
//! The system's own differ in their last bit from one processor to the next, and don't vectorise.

use super::vectors::Vectors;

/// Vectors have a multiple of this many numbers.
const LANES: usize = 16;

/// Adding this to a small float leaves the nearest integer in its lowest bits.
pub const ROUNDER: f32 = 12_582_912.0;

#[inline(always)]
pub fn dot(left: &[f32], right: &[f32]) -> f32 {
    let mut sums = [0.0; LANES];
    for (left, right) in left.as_chunks::<LANES>().0.iter().zip(right.as_chunks::<LANES>().0) {
        for lane in 0..LANES {
            sums[lane] += left[lane] * right[lane];
        }
    }
    let quarter = |at: usize| (sums[at] + sums[at + 8]) + (sums[at + 4] + sums[at + 12]);
    (quarter(0) + quarter(2)) + (quarter(1) + quarter(3))
}

/// Lambert's continued fraction, which is within 0.0001.
#[inline(always)]
pub fn tanh(x: f32) -> f32 {
    let x = x.clamp(-4.97, 4.97);
    let square = x * x;
    x * (135_135.0 + square * (17_325.0 + square * (378.0 + square)))
        / (135_135.0 + square * (62_370.0 + square * (3_150.0 + square * 28.0)))
}

#[inline(always)]
pub fn sigmoid(x: f32) -> f32 {
    0.5 + 0.5 * tanh(0.5 * x)
}

/// For `x` of 0 or less.
#[inline(always)]
fn exp(x: f32) -> f32 {
    let power = x.max(-60.0) * std::f32::consts::LOG2_E;
    let rounded = power + ROUNDER;
    let rest = (power - (rounded - ROUNDER)) * std::f32::consts::LN_2;
    let series = 1.0 + rest * (1.0 + rest * (0.5 + rest * (1.0 / 6.0 + rest * (1.0 / 24.0))));
    series * f32::from_bits(rounded.to_bits().wrapping_add(127) << 23)
}

/// The probability of the choice at `index`, among choices with these scores.
pub fn probability(vectors: Vectors, scores: &[f32], index: usize) -> f32 {
    vectors.run(
        #[inline(always)]
        || {
            let top = scores.iter().fold(f32::MIN, |top, &own| if own > top { own } else { top });
            let mut sum = 0.0;
            for scores in scores.chunks(LANES) {
                let mut lanes = [0.0; LANES];
                lanes[..scores.len()].copy_from_slice(scores);
                for lane in &mut lanes {
                    *lane = exp(*lane - top);
                }
                sum = lanes[..scores.len()].iter().fold(sum, |sum, own| sum + own);
            }
            exp(scores[index] - top) / sum
        },
    )
}

/// The first of the highest scores whose index is `allowed`.
pub fn best(scores: &[f32], allowed: impl Fn(usize) -> bool) -> Option<usize> {
    let choices = (0..scores.len()).filter(|&index| allowed(index));
    choices.reduce(|best, index| if scores[index] > scores[best] { index } else { best })
}
