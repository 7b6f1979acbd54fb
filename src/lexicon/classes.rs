//! Tells quickly which classes a word is surely not in, since rules ask that of every word.

use std::hash::BuildHasher;

use compact_str::CompactString;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::entry::{Entry, Pos};
use super::table::key;

/// A coarse set of classes, which may hold more than was put in.
#[derive(Clone, Copy, Debug, Default)]
pub struct ClassSketch(u128);

impl ClassSketch {
    /// The classes with these keys.
    pub fn of<K: AsRef<str>>(keys: impl IntoIterator<Item = K>) -> Self {
        let bit = |key: K| 1 << (FxBuildHasher.hash_one(key.as_ref()) % 127);
        Self(keys.into_iter().map(bit).fold(0, |all, bit: u128| all | bit))
    }

    pub fn meets(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }
}

/// The classes that list each word.
pub struct Members(FxHashMap<CompactString, ClassSketch>);

impl Members {
    pub fn new<'e>(entries: impl Iterator<Item = &'e Entry>) -> Self {
        let mut members = FxHashMap::<_, ClassSketch>::default();
        for list in entries.filter(|entry| entry.pos == Pos::Class) {
            let class = ClassSketch::of([key(&list.english)]);
            for word in &list.basque {
                members.entry(plain(word)).or_default().0 |= class.0;
            }
        }
        Self(members)
    }

    /// The classes that list any of these words.
    pub fn classes_of(&self, words: &[&str]) -> ClassSketch {
        let listed = words.iter().filter_map(|word| self.0.get(&plain(word)));
        ClassSketch(listed.fold(0, |all, classes| all | classes.0))
    }
}

/// The form in which `is_same_word` compares words.
fn plain(word: &str) -> CompactString {
    let mut plain = CompactString::from(word);
    plain.make_ascii_lowercase();
    if plain.contains('-') { plain.replace('-', " ").into() } else { plain }
}
