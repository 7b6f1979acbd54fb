//! A hash table of dictionary keys that is used in place.
//!
//! The build script includes this file too, so it depends on nothing else in the crate.
//!
//! Its bytes are two counts (keys and slots), the slots, and the records. A slot holds the hash of
//! a key and the offset of its record, or zeros. A record holds a number, a byte that says whether
//! a longer key continues this one, and the key, ended by [`END`]. Numbers are little-endian `u32`.

use std::borrow::Cow;
use std::collections::BTreeMap;

const HEADER: usize = 8;
const SLOT: usize = 8;
/// No UTF-8 text has this byte.
const END: u8 = 0xff;
/// The number of words that only begin longer keys.
const UNLISTED: u32 = u32::MAX;

/// Numbers the keys, and knows which words begin a longer one.
#[derive(Clone)]
pub struct Keys(pub Cow<'static, [u8]>);

#[derive(Clone, Copy)]
struct Record {
    number: u32,
    continues: bool,
}

impl Keys {
    /// Numbers distinct keys in the order given.
    pub fn compile<'a>(keys: impl ExactSizeIterator<Item = &'a str>) -> Self {
        let count = keys.len();
        let blank = Record { number: UNLISTED, continues: false };
        let mut records = BTreeMap::new();
        for (key, number) in keys.zip(0..) {
            records.entry(key).or_insert(blank).number = number;
            for (space, _) in key.match_indices(' ') {
                records.entry(&key[..space]).or_insert(blank).continues = true;
            }
        }
        // Half the slots stay free, so a search soon ends.
        let slots = (2 * records.len()).next_power_of_two();
        let mut bytes = [count as u32, slots as u32].map(u32::to_le_bytes).concat();
        bytes.resize(HEADER + SLOT * slots, 0);
        for (key, record) in records {
            let (hash, offset) = (hash(key), bytes.len() as u32);
            if let Some(slot) = probes(hash, slots).find(|&at| bytes[at..at + SLOT] == [0; SLOT]) {
                let filled = [hash, offset].map(u32::to_le_bytes);
                bytes[slot..slot + SLOT].copy_from_slice(filled.as_flattened());
            }
            bytes.extend(record.number.to_le_bytes());
            bytes.push(record.continues.into());
            bytes.extend(key.bytes().chain([END]));
        }
        Self(bytes.into())
    }

    /// How many keys there are.
    pub fn count(&self) -> usize {
        self.integer(0).unwrap_or(0) as usize
    }

    /// The number of a key.
    #[inline]
    pub fn number(&self, key: &str) -> Option<usize> {
        let number = self.find(key)?.number;
        (number != UNLISTED).then_some(number as usize)
    }

    /// Whether `key` is the first word or words of a longer key.
    #[inline]
    pub fn continues(&self, key: &str) -> bool {
        self.find(key).is_some_and(|record| record.continues)
    }

    #[inline]
    fn find(&self, key: &str) -> Option<Record> {
        let hash = hash(key);
        for slot in probes(hash, self.integer(4)? as usize) {
            let offset = self.integer(slot + 4).filter(|&offset| offset != 0)? as usize;
            if self.integer(slot)? == hash
                && let [continues, text @ ..] = self.0.get(offset + 4..)?
                && let Some([END, ..]) = text.strip_prefix(key.as_bytes())
            {
                return Some(Record { number: self.integer(offset)?, continues: *continues != 0 });
            }
        }
        None
    }

    #[inline]
    fn integer(&self, at: usize) -> Option<u32> {
        Some(u32::from_le_bytes(*self.0.get(at..)?.first_chunk()?))
    }
}

/// The offsets of the slots to try, in a table whose size is a power of two.
#[inline]
fn probes(hash: u32, slots: usize) -> impl Iterator<Item = usize> {
    (0..slots).map(move |step| HEADER + SLOT * (step.wrapping_add(hash as usize) & (slots - 1)))
}

/// The same on every platform, since one machine may build the table for another.
#[inline]
fn hash(key: &str) -> u32 {
    let mix = |hash: u64, part: u64| {
        let product = u128::from(hash ^ part) * 0x9e37_79b9_7f4a_7c15;
        product as u64 ^ (product >> 64) as u64
    };
    let bytes = key.as_bytes();
    let length = mix(0, bytes.len() as u64);
    // The two ends may overlap, which spares a loop over single bytes.
    let hash = match (bytes.first_chunk(), bytes.last_chunk(), bytes) {
        (Some(&first), Some(&last), _) => {
            let ends = [first, last].map(|end| u64::from(u32::from_le_bytes(end)));
            let (middle, _) = bytes[4..].as_chunks();
            let middle = middle.iter().map(|&part| u32::from_le_bytes(part).into());
            middle.fold(mix(length, ends[0] << 32 | ends[1]), mix)
        }
        (.., short) => mix(length, short.iter().fold(0, |all, &byte| all << 8 | u64::from(byte))),
    };
    hash as u32
}

#[cfg(test)]
mod tests {
    use super::*;

    proptest::proptest! {
        #[test]
        fn it_agrees_with_a_search_of_the_list(
            listed in proptest::collection::btree_set("[añ]{1,2}( [añ]{1,2}){0,3}", 0..40),
            others in proptest::collection::vec("[añ ]{0,6}", 20),
        ) {
            let keys = Keys::compile(listed.iter().map(String::as_str));
            assert_eq!(keys.count(), listed.len());
            for key in listed.iter().chain(&others) {
                assert_eq!(keys.number(key), listed.iter().position(|own| own == key));
                let continues = listed.iter().any(|own| own.starts_with(&format!("{key} ")));
                assert_eq!(keys.continues(key), continues);
            }
        }
    }
}
