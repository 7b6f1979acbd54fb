//! The reviewed pairs of one file, filed by hashes of their English.

use std::hash::BuildHasher;
use std::ops::Range;
use std::sync::OnceLock;

use rayon::prelude::*;
use rustc_hash::FxBuildHasher;
use unicode_normalization::{UnicodeNormalization, is_nfc};

use super::tokens::{Kind, hashes, tokens};
use crate::document::bilingual::Anchor;
use crate::document::normalize;

/// How many pairs under one hash are tried, which bounds the time of a look-up.
const MOST_TRIED: usize = 64;

#[derive(Default)]
pub struct Store {
    /// Every source, each followed by its target.
    text: String,
    entries: Vec<Entry>,
    /// Hashes and the entries that have them, sorted.
    sentences: Vec<(u64, u32)>,
    /// The same for single words. Only suggestions need it, so it is made when they first do.
    words: OnceLock<Vec<(u32, u32)>>,
}

struct Entry {
    source: Range<usize>,
    end: usize,
    anchor: Option<Anchor>,
}

#[derive(Clone, Copy)]
pub struct Stored<'a> {
    pub source: &'a str,
    pub target: &'a str,
    pub anchor: Option<Anchor>,
}

/// The hash under which a sentence is filed for one place in a document.
pub fn anchored(hash: u64, anchor: Anchor) -> u64 {
    FxBuildHasher.hash_one((hash, anchor))
}

/// A target as one line, in the characters that its author chose.
pub fn tidy(target: &str) -> String {
    let is_gap = |c: char| c == ' ' || c.is_control() || matches!(c, '\u{2028}' | '\u{2029}');
    let words: Vec<_> = target.trim().split(is_gap).filter(|word| !word.is_empty()).collect();
    let line = words.join(" ");
    if line.is_ascii() || is_nfc(&line) { line } else { line.nfc().collect() }
}

impl Store {
    /// Adds a pair, which is found once the store is [`indexed`](Self::indexed).
    pub fn add(&mut self, source: &str, target: &str, anchor: Option<Anchor>) {
        let start = self.text.len();
        self.text.push_str(normalize(source).trim());
        let source = start..self.text.len();
        self.text.push_str(&tidy(target));
        self.entries.push(Entry { source, end: self.text.len(), anchor });
    }

    pub fn indexed(mut self) -> Self {
        self.sentences = self.index(|stored| {
            let hashes = hashes(stored.source);
            let anchored = stored.anchor.map(|anchor| anchored(hashes.whole, anchor));
            [Some(hashes.whole), hashes.without_numbers, anchored].into_iter().flatten()
        });
        self
    }

    fn index<'a, K: Ord + Send, Keys: Iterator<Item = K>>(
        &'a self,
        keys: impl Fn(Stored<'a>) -> Keys + Sync,
    ) -> Vec<(K, u32)> {
        let filed = |number| keys(self.get(number)).map(move |key| (key, number));
        let numbers = (0..self.entries.len() as u32).into_par_iter();
        let mut index: Vec<_> = numbers.flat_map_iter(filed).collect();
        index.par_sort_unstable();
        index.dedup();
        index
    }

    pub fn get(&self, number: u32) -> Stored<'_> {
        let Entry { source, end, anchor } = &self.entries[number as usize];
        let (source, target) = (&self.text[source.clone()], &self.text[source.end..*end]);
        Stored { source, target, anchor: *anchor }
    }

    /// The pairs under a hash, the last first, as a later one corrects an earlier.
    pub fn under(&self, hash: u64) -> impl Iterator<Item = Stored<'_>> {
        let filed = filed_under(&self.sentences, hash).iter().rev();
        filed.take(MOST_TRIED).map(|&(_, number)| self.get(number))
    }

    /// For each word of `text`, the pairs whose English has it.
    pub fn sharing_words(&self, text: &str) -> Vec<&[(u32, u32)]> {
        let index = self.words.get_or_init(|| self.index(|stored| word_hashes(stored.source)));
        let mut words: Vec<_> = word_hashes(text).collect();
        words.sort_unstable();
        words.dedup();
        words.into_iter().map(|word| filed_under(index, word)).collect()
    }
}

fn word_hashes(text: &str) -> impl Iterator<Item = u32> {
    tokens(text).filter(|token| token.kind == Kind::Word).map(|token| token.hash() as u32)
}

fn filed_under<K: Ord>(index: &[(K, u32)], key: K) -> &[(K, u32)] {
    let rest = &index[index.partition_point(|(own, _)| *own < key)..];
    &rest[..rest.partition_point(|(own, _)| *own == key)]
}
