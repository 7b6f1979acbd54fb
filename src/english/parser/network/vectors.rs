//! The processor's vector instructions. Every choice of them gives the same numbers.

/// How many outputs a tile of weights has. A tile holds, for each four inputs, four weights an output.
pub const TILE: usize = 64;

/// Instructions that this processor is known to have.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Vectors(Level);

#[derive(Clone, Copy, Debug, PartialEq)]
enum Level {
    Portable,
    #[cfg(target_arch = "x86_64")]
    Avx2,
    #[cfg(target_arch = "x86_64")]
    Avx512,
}

impl Vectors {
    /// Every choice that runs here, the fastest last.
    pub fn available() -> impl DoubleEndedIterator<Item = Self> {
        let levels = [
            Some(Level::Portable),
            #[cfg(target_arch = "x86_64")]
            is_x86_feature_detected!("avx2").then_some(Level::Avx2),
            #[cfg(target_arch = "x86_64")]
            (is_x86_feature_detected!("avx512bw") && is_x86_feature_detected!("avx512vnni"))
                .then_some(Level::Avx512),
        ];
        levels.into_iter().flatten().map(Self)
    }

    pub fn fastest() -> Self {
        Self::available().next_back().unwrap_or(Self(Level::Portable))
    }

    /// Lets the compiler use these instructions in `work`, which must be marked `inline(always)`.
    #[inline(always)]
    pub fn run<T>(self, work: impl FnOnce() -> T) -> T {
        match self.0 {
            Level::Portable => work(),
            // SAFETY: only `available` makes these levels, after asking the processor.
            #[cfg(target_arch = "x86_64")]
            Level::Avx2 => unsafe { x86::with_avx2(work) },
            #[cfg(target_arch = "x86_64")]
            Level::Avx512 => unsafe { x86::with_avx512(work) },
        }
    }

    /// The products of `N` rows of unsigned bytes with a tile of signed ones, which lie within ±63.
    #[inline(always)]
    pub fn products<const N: usize>(self, tile: &[u8], rows: &[u8]) -> [[i32; TILE]; N] {
        assert_eq!(tile.len() * N, rows.len() * TILE, "a row has one byte for each input");
        match self.0 {
            Level::Portable => portable_products(tile, rows),
            // SAFETY: as in `run`, and the lengths agree.
            #[cfg(target_arch = "x86_64")]
            Level::Avx2 => unsafe { x86::avx2_products(tile, rows) },
            #[cfg(target_arch = "x86_64")]
            Level::Avx512 => unsafe { x86::avx512_products(tile, rows) },
        }
    }
}

fn portable_products<const N: usize>(tile: &[u8], rows: &[u8]) -> [[i32; TILE]; N] {
    let mut sums = [[0; TILE]; N];
    for (sums, row) in sums.iter_mut().zip(rows.chunks_exact(rows.len() / N)) {
        for (weights, inputs) in tile.chunks_exact(4 * TILE).zip(row.as_chunks::<4>().0) {
            for (sum, weights) in sums.iter_mut().zip(weights.as_chunks::<4>().0) {
                let product = |at: usize| i16::from(weights[at] as i8) * i16::from(inputs[at]);
                *sum += i32::from(product(0) + product(1)) + i32::from(product(2) + product(3));
            }
        }
    }
    sums
}

#[cfg(target_arch = "x86_64")]
mod x86 {
    use std::arch::x86_64::*;

    use super::TILE;

    #[target_feature(enable = "avx2")]
    pub fn with_avx2<T>(work: impl FnOnce() -> T) -> T {
        work()
    }

    #[target_feature(enable = "avx512bw,avx512vnni")]
    pub fn with_avx512<T>(work: impl FnOnce() -> T) -> T {
        work()
    }

    /// # Safety
    /// `rows` must hold `N` rows of `tile.len() / TILE` bytes.
    #[target_feature(enable = "avx2")]
    pub unsafe fn avx2_products<const N: usize>(tile: &[u8], rows: &[u8]) -> [[i32; TILE]; N] {
        let (width, ones) = (tile.len() / TILE, _mm256_set1_epi16(1));
        let mut sums = [[0; TILE]; N];
        for first in (0..TILE).step_by(16) {
            let mut registers = [[_mm256_setzero_si256(); 2]; N];
            for step in 0..width / 4 {
                // SAFETY: `step` counts the groups of four inputs that the tile and each row have.
                unsafe {
                    let weights = tile.as_ptr().add(4 * (step * TILE + first)).cast::<__m256i>();
                    let weights = [weights.read_unaligned(), weights.add(1).read_unaligned()];
                    for (row, registers) in registers.iter_mut().enumerate() {
                        let four = rows.as_ptr().add(row * width + 4 * step).cast::<i32>();
                        let inputs = _mm256_set1_epi32(four.read_unaligned());
                        for (sum, weights) in registers.iter_mut().zip(weights) {
                            let pairs = _mm256_maddubs_epi16(inputs, weights);
                            *sum = _mm256_add_epi32(*sum, _mm256_madd_epi16(pairs, ones));
                        }
                    }
                }
            }
            for (sums, registers) in sums.iter_mut().zip(registers) {
                // SAFETY: both are 64 bytes of plain integers.
                let lanes = unsafe { std::mem::transmute::<[__m256i; 2], [i32; 16]>(registers) };
                sums[first..first + 16].copy_from_slice(&lanes);
            }
        }
        sums
    }

    /// # Safety
    /// `rows` must hold `N` rows of `tile.len() / TILE` bytes.
    #[target_feature(enable = "avx512bw,avx512vnni")]
    pub unsafe fn avx512_products<const N: usize>(tile: &[u8], rows: &[u8]) -> [[i32; TILE]; N] {
        let width = tile.len() / TILE;
        let mut registers = [[_mm512_setzero_si512(); 4]; N];
        for step in 0..width / 4 {
            // SAFETY: `step` counts the groups of four inputs that the tile and each row have.
            unsafe {
                let weights = tile.as_ptr().add(4 * step * TILE).cast::<[__m512i; 4]>();
                let [a, b, c, d] = weights.read_unaligned();
                for (row, sums) in registers.iter_mut().enumerate() {
                    let four = rows.as_ptr().add(row * width + 4 * step).cast::<i32>();
                    let inputs = _mm512_set1_epi32(four.read_unaligned());
                    sums[0] = _mm512_dpbusd_epi32(sums[0], inputs, a);
                    sums[1] = _mm512_dpbusd_epi32(sums[1], inputs, b);
                    sums[2] = _mm512_dpbusd_epi32(sums[2], inputs, c);
                    sums[3] = _mm512_dpbusd_epi32(sums[3], inputs, d);
                }
            }
        }
        // SAFETY: both are `N` times 256 bytes of plain integers.
        unsafe { std::mem::transmute_copy(&registers) }
    }
}
