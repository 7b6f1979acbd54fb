//! Hashed features and the tables that score them.
//!
//! A table has no keys. A feature's hash picks an offset, and the weights of all its classes lie
//! side by side from there. Rows overlap, which wastes nothing on the many weights that are zero.

/// The hash of a template's number and its values.
pub type Feature = u32;

/// Builds an array of features from a list of templates, each a list of integer values.
macro_rules! features {
    ($([$($value:expr),*]),* $(,)?) => {{
        let mut template = 0;
        [$({
            template += 1;
            super::weights::feature(template, [$($value as u32),*])
        }),*]
    }};
}
pub(super) use features;

/// A linear hash: templates that have a value in the same place share its multiplication.
#[inline(always)]
pub fn feature<const N: usize>(template: u32, values: [u32; N]) -> Feature {
    let mut hash = combine(template, [0, 0]);
    for (place, value) in (0..).zip(values) {
        hash = hash.wrapping_add(value.wrapping_mul(combine(place, [0, 0, 0]) | 1));
    }
    hash
}

/// Hashes a few values thoroughly, in order, under a seed.
#[inline(always)]
pub const fn combine<const N: usize>(seed: u32, values: [u32; N]) -> u32 {
    const ODD: u64 = 0x9e37_79b9_7f4a_7c15;
    let mut hash = ((seed as u64) << 8 | N as u64).wrapping_mul(ODD);
    let mut index = 0;
    while index < N {
        hash = (hash.rotate_left(29) ^ values[index] as u64).wrapping_mul(ODD);
        index += 1;
    }
    (hash >> 32) as u32
}

/// Where a feature's row of `width` weights starts in a table of `length`.
#[inline(always)]
pub fn row_start(feature: Feature, width: usize, length: usize) -> usize {
    ((u64::from(feature) * (length - width) as u64) >> 32) as usize
}

/// A linear model.
pub trait Weights {
    /// The score of each of `N` classes, for at most 256 features.
    fn scores<const N: usize>(&self, features: &[Feature]) -> [i32; N];
}

/// A table of one signed byte a weight.
pub struct Quantised<'a>(pub &'a [u8]);

impl Weights for Quantised<'_> {
    #[inline]
    fn scores<const N: usize>(&self, features: &[Feature]) -> [i32; N] {
        #[cfg(target_arch = "x86_64")]
        if is_x86_feature_detected!("avx2") {
            // SAFETY: the processor has AVX2, which is all that the function asks.
            return unsafe { self.sum_rows_with_avx2(features) };
        }
        self.sum_rows(features)
    }
}

impl Quantised<'_> {
    #[cfg(target_arch = "x86_64")]
    #[target_feature(enable = "avx2")]
    fn sum_rows_with_avx2<const N: usize>(&self, features: &[Feature]) -> [i32; N] {
        self.sum_rows(features)
    }

    #[inline(always)]
    fn sum_rows<const N: usize>(&self, features: &[Feature]) -> [i32; N] {
        let mut sums = [0i16; N];
        for &feature in features {
            let row = &self.0[row_start(feature, N, self.0.len())..][..N];
            for (sum, &weight) in sums.iter_mut().zip(row) {
                *sum += i16::from(weight as i8);
            }
        }
        sums.map(i32::from)
    }
}

/// The best class among those whose bit is set in `allowed`, which must not be empty.
pub fn best(scores: &[i32], allowed: u64) -> usize {
    let mut best = (0, i32::MIN);
    for (class, &score) in scores.iter().enumerate() {
        if score > best.1 && allowed >> class & 1 == 1 {
            best = (class, score);
        }
    }
    best.0
}
