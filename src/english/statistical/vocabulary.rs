//! The words seen in training, each with a summary of the tags it had.

/// What training showed of a word. The default stands for an unknown word.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Usage {
    /// One more than its commonest class.
    pub commonest: u8,
    /// A hash of the set of its usual classes.
    pub ambiguity: u16,
}

impl Usage {
    /// The bit of `ambiguity` that marks a frequent word with only one class.
    pub const CERTAIN: u16 = 1;

    /// The class of a word that needs no tagger.
    pub fn certain_class(self) -> Option<usize> {
        usize::from(self.commonest).checked_sub(1).filter(|_| self.ambiguity & Self::CERTAIN != 0)
    }
}

/// The bytes of a slot: three of the word's hash, then the two fields of [`Usage`].
pub const SLOT: usize = 6;

/// A hash table with linear probing. A slot of zeros is free.
#[derive(Clone, Copy)]
pub struct Vocabulary<'a>(pub &'a [u8]);

impl Vocabulary<'_> {
    /// The usage of the word with this hash.
    pub fn usage(self, hash: u32) -> Usage {
        match self.slot(hash).map(|slot| &self.0[slot * SLOT..]) {
            Some(&[_, _, _, commonest, low, high, ..]) => {
                Usage { commonest, ambiguity: u16::from_le_bytes([low, high]) }
            }
            _ => Usage::default(),
        }
    }

    /// The slot that holds this hash, or the free one where it belongs.
    pub fn slot(self, hash: u32) -> Option<usize> {
        let (slots, _) = self.0.as_chunks::<SLOT>();
        let start = super::weights::row_start(hash, 0, slots.len());
        (start..slots.len())
            .chain(0..start)
            .find(|&slot| slots[slot][..3] == hash.to_le_bytes()[..3] || slots[slot] == [0; SLOT])
    }
}
