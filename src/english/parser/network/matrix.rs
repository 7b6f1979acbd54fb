//! Multiplies rows of numbers by matrices of 8-bit weights.

use super::math::{ROUNDER, dot};
use super::vectors::{TILE, Vectors};

/// Little-endian numbers of four bytes, read in place.
pub type Numbers = &'static [[u8; 4]];

/// Rows of numbers as bytes around 128. Each has its own scale, so its batch cannot affect it.
#[derive(Default)]
pub struct Rows {
    bytes: Vec<u8>,
    scales: Vec<f32>,
}

impl Rows {
    pub fn clear(&mut self) {
        self.bytes.clear();
        self.scales.clear();
    }

    #[inline(always)]
    pub fn push(&mut self, row: &[f32]) {
        let greatest = row.iter().fold(0, |greatest, value| value.abs().to_bits().max(greatest));
        let scale = f32::from_bits(greatest).max(1e-9) / 127.0;
        let (start, inverse) = (self.bytes.len(), scale.recip());
        self.bytes.resize(start + row.len(), 0);
        for (byte, value) in self.bytes[start..].iter_mut().zip(row) {
            *byte = (value * inverse + (ROUNDER + 128.0)).to_bits() as u8;
        }
        self.scales.push(scale);
    }

    /// Becomes these rows, each scaled so that the mean of its squares is 1.
    pub fn normalise(&mut self, vectors: Vectors, values: &[f32], width: usize) {
        self.clear();
        vectors.run(
            #[inline(always)]
            || {
                for (index, row) in values.chunks_exact(width).enumerate() {
                    self.push(row);
                    self.scales[index] /= (dot(row, row) / width as f32 + 1e-6).sqrt();
                }
            },
        );
    }
}

/// A linear layer. Its outputs are padded to whole tiles.
pub struct Matrix {
    pub tiles: &'static [u8],
    pub scales: Numbers,
    /// What each output's sum gains because the inputs lie around 128.
    pub offsets: Numbers,
    pub biases: Numbers,
}

impl Matrix {
    pub fn outputs(&self) -> usize {
        self.scales.len()
    }

    /// Fills `results` with a row of outputs for each row of inputs.
    pub fn multiply(&self, vectors: Vectors, rows: &Rows, results: &mut Vec<f32>) {
        let count = rows.scales.len();
        results.resize(count * self.outputs(), 0.0);
        vectors.run(
            #[inline(always)]
            || {
                for tile in 0..self.outputs() / TILE {
                    let mut row = 0;
                    while row < count {
                        row += match count - row {
                            1 => self.block::<1>(vectors, tile, rows, row, results),
                            2 | 3 => self.block::<2>(vectors, tile, rows, row, results),
                            _ => self.block::<4>(vectors, tile, rows, row, results),
                        };
                    }
                }
            },
        );
    }

    /// Works out one tile's outputs for `N` rows from `first` on, and gives `N`.
    #[inline(always)]
    fn block<const N: usize>(
        &self,
        vectors: Vectors,
        tile: usize,
        rows: &Rows,
        first: usize,
        results: &mut [f32],
    ) -> usize {
        let (width, start) = (self.tiles.len() / self.outputs(), tile * TILE);
        let weights = &self.tiles[start * width..][..TILE * width];
        let sums = vectors.products::<N>(weights, &rows.bytes[first * width..][..N * width]);
        let (scales, offsets) = (&self.scales[start..][..TILE], &self.offsets[start..][..TILE]);
        let biases = &self.biases[start..][..TILE];
        for (row, sums) in (first..).zip(&sums) {
            let results = &mut results[row * self.outputs() + start..][..TILE];
            let row_scale = rows.scales[row];
            for at in 0..TILE {
                let sum = sums[at].wrapping_sub(i32::from_le_bytes(offsets[at])) as f32;
                results[at] = sum * row_scale * f32::from_le_bytes(scales[at])
                    + f32::from_le_bytes(biases[at]);
            }
        }
        N
    }
}
