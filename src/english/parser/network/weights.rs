//! The trained weights, which `models/train/export.py` writes and the program reads in place.

use std::sync::LazyLock;

use super::matrix::{Matrix, Numbers};
use super::pieces::Pieces;

/// How many numbers a piece or a feature has.
pub const VECTOR: usize = 128;
/// How many numbers a word has between the layers.
pub const WIDTH: usize = 320;
pub const FEATURE_ROWS: u32 = 4096;

const MAGIC: &[u8] = b"matxinmed english 2\n";
const ALIGNMENT: usize = 64;

#[repr(align(64))]
struct Aligned<T: ?Sized>(T);

static FILE: &Aligned<[u8]> = &Aligned(*include_bytes!("../../../../models/english.bin"));

pub static WEIGHTS: LazyLock<Weights> =
    LazyLock::new(|| Weights::read(&FILE.0).expect("the tests read models/english.bin"));

pub struct Weights {
    pub pieces: Pieces,
    pub piece_vectors: Table,
    pub feature_vectors: Table,
    /// Makes a word of its first piece, last piece and features.
    pub join: Matrix,
    /// Each layer's forward and backward half.
    pub layers: [[Recurrent; 2]; 3],
    /// Makes a word's row of [`super::choices`].
    pub roles: Matrix,
    pub relations: Matrix,
    pub arc_distances: Numbers,
    pub relation_distances: Numbers,
}

/// Vectors of signed bytes, each with its scale.
pub struct Table {
    bytes: &'static [u8],
    scales: Numbers,
}

impl Table {
    #[inline(always)]
    pub fn add_to(&self, sums: &mut [f32], row: usize) {
        let scale = f32::from_le_bytes(self.scales[row]);
        for (sum, &byte) in sums.iter_mut().zip(&self.bytes[row * VECTOR..][..VECTOR]) {
            *sum += f32::from(byte as i8) * scale;
        }
    }
}

/// One direction of an LSTM. Both matrices give the input, forget, candidate and output gates.
pub struct Recurrent {
    pub of_word: Matrix,
    pub of_state: Matrix,
}

impl Weights {
    fn read(bytes: &'static [u8]) -> Option<Self> {
        let mut file = Reader { bytes, at: bytes.starts_with(MAGIC).then_some(MAGIC.len())? };
        let weights = Self {
            pieces: Pieces { slots: file.section()?.as_chunks().0, hashes: file.numbers()? },
            piece_vectors: file.table()?,
            feature_vectors: file.table()?,
            join: file.matrix()?,
            layers: [file.layer()?, file.layer()?, file.layer()?],
            roles: file.matrix()?,
            relations: file.matrix()?,
            arc_distances: file.numbers()?,
            relation_distances: file.numbers()?,
        };
        (file.at == bytes.len() && weights.join.outputs() == WIDTH).then_some(weights)
    }
}

struct Reader {
    bytes: &'static [u8],
    at: usize,
}

impl Reader {
    /// A section starts at an aligned place, right after its length.
    fn section(&mut self) -> Option<&'static [u8]> {
        let start = (self.at + 4).next_multiple_of(ALIGNMENT);
        let length = u32::from_le_bytes(*self.bytes.get(..start)?.last_chunk()?);
        self.at = start + length as usize;
        self.bytes.get(start..self.at)
    }

    fn numbers(&mut self) -> Option<Numbers> {
        Some(self.section()?.as_chunks().0)
    }

    fn table(&mut self) -> Option<Table> {
        Some(Table { bytes: self.section()?, scales: self.numbers()? })
    }

    fn matrix(&mut self) -> Option<Matrix> {
        Some(Matrix {
            tiles: self.section()?,
            scales: self.numbers()?,
            offsets: self.numbers()?,
            biases: self.numbers()?,
        })
    }

    fn layer(&mut self) -> Option<[Recurrent; 2]> {
        let mut half = || Some(Recurrent { of_word: self.matrix()?, of_state: self.matrix()? });
        Some([half()?, half()?])
    }
}
