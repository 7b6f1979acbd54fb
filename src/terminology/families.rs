//! Finds families of related words in a terminology, after Natalia Grabar and Pierre Zweigenbaum.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use petgraph::unionfind::UnionFind;
use rustc_hash::{FxHashMap, FxHashSet};

use super::release::Release;

/// The fewest letters that two words of related terms must open with.
const SHORTEST_STEM: usize = 4;
/// The same for two words that only a rule links.
const SHORTEST_STEM_BY_RULE: usize = 5;
/// A longer ending is a root of its own: *gastr-ectomy* is no form of *gastr-itis*.
const LONGEST_ENDING: usize = 6;
/// How many stems must bear a rule out before it is used on the whole vocabulary.
const LEAST_SUPPORT: usize = 3;
/// A stem that opens more words is a prefix, such as *hyper-*, and says nothing of kinship.
const MOST_WORDS_A_STEM: usize = 16;

/// Two words, in alphabetical order, by their places in the vocabulary.
type Link = (usize, usize);

/// The related words of a release.
pub struct Families {
    /// Sorted.
    vocabulary: Vec<String>,
    /// The pairs of words that related terms link.
    links: BTreeSet<Link>,
}

fn words(term: &str) -> impl Iterator<Item = String> {
    let is_word = |word: &&str| {
        word.len() >= SHORTEST_STEM
            && word.bytes().enumerate().all(|(at, letter)| match at {
                0 => letter.is_ascii_alphabetic(),
                _ => letter.is_ascii_lowercase(),
            })
    };
    term.split(|c: char| !c.is_alphanumeric()).filter(is_word).map(str::to_ascii_lowercase)
}

/// The stem that two words share, and what is left of each.
fn part<'a>(first: &'a str, second: &'a str) -> (&'a str, [&'a str; 2]) {
    let length = first.bytes().zip(second.bytes()).take_while(|(a, b)| a == b).count();
    (&first[..length], [&first[length..], &second[length..]])
}

impl Families {
    /// Pairs each concept's terms with each other and with its ancestors'. `parents` is sorted.
    pub fn find(release: &Release, parents: &[(u64, u64)]) -> Self {
        let terms = || release.concepts.iter().flat_map(|concept| &concept.terms);
        let vocabulary: FxHashSet<_> = terms().flat_map(|term| words(term)).collect();
        let mut families = Self { vocabulary: Vec::from_iter(vocabulary), links: BTreeSet::new() };
        families.vocabulary.sort_unstable();
        let mut bags = FxHashMap::default();
        for concept in &release.concepts {
            let numbers = |term: &str| words(term).filter_map(|w| families.number(&w)).collect();
            let terms: Vec<Vec<usize>> = concept.terms.iter().map(|term| numbers(term)).collect();
            for (index, term) in terms.iter().enumerate() {
                terms[..index].iter().for_each(|other| families.link(term, other));
            }
            bags.insert(concept.id, Vec::from_iter(BTreeSet::from_iter(terms.concat())));
        }
        for (&concept, bag) in &bags {
            let above = ancestors(concept, parents);
            above.iter().filter_map(|id| bags.get(id)).for_each(|other| families.link(bag, other));
        }
        families
    }

    fn number(&self, word: &str) -> Option<usize> {
        self.vocabulary.binary_search_by(|own| own.as_str().cmp(word)).ok()
    }

    /// The words that open with a stem.
    fn opening(&self, stem: &str) -> std::ops::Range<usize> {
        let start = self.vocabulary.partition_point(|word| word.as_str() < stem);
        start..start + self.vocabulary[start..].partition_point(|word| word.starts_with(stem))
    }

    fn parts(&self, (first, second): Link) -> (&str, [&str; 2]) {
        part(&self.vocabulary[first], &self.vocabulary[second])
    }

    /// Links the words that open alike and stand in place of each other in two related terms.
    fn link(&mut self, one: &[usize], other: &[usize]) {
        for &first in one.iter().filter(|word| !other.contains(word)) {
            for &second in other.iter().filter(|word| !one.contains(word)) {
                let link = (first.min(second), first.max(second));
                let (stem, endings) = self.parts(link);
                if stem.len() >= SHORTEST_STEM && endings.iter().all(|e| e.len() <= LONGEST_ENDING)
                {
                    self.links.insert(link);
                }
            }
        }
    }

    /// The pairs of endings that alternate, with the number of stems on which each was seen.
    pub fn rules(&self) -> Vec<([&str; 2], usize)> {
        let mut support = BTreeMap::<_, usize>::new();
        self.links.iter().for_each(|&link| *support.entry(self.parts(link).1).or_default() += 1);
        let mut rules = Vec::from_iter(support);
        rules.sort_by_key(|&(_, support)| Reverse(support));
        rules
    }

    /// Every family of two words or more, in alphabetical order.
    pub fn list(&self) -> Vec<Vec<&str>> {
        let support: FxHashMap<_, _> = self.rules().into_iter().collect();
        let is_supported = |endings| support.get(&endings).is_some_and(|&n| n >= LEAST_SUPPORT);
        let is_telling = |stem: &str| self.opening(stem).len() <= MOST_WORDS_A_STEM;
        let mut sets = UnionFind::<usize>::new(self.vocabulary.len());
        for &link in &self.links {
            let (stem, endings) = self.parts(link);
            if is_supported(endings) || stem.len() >= SHORTEST_STEM_BY_RULE && is_telling(stem) {
                sets.union(link.0, link.1);
            }
        }
        for (first, word) in self.vocabulary.iter().enumerate() {
            let Some(start) = word.get(..SHORTEST_STEM_BY_RULE) else { continue };
            for second in first + 1..self.opening(start).end {
                let (stem, endings) = self.parts((first, second));
                if is_supported(endings) && is_telling(stem) {
                    sets.union(first, second);
                }
            }
        }
        let mut families = BTreeMap::<usize, Vec<&str>>::new();
        for (word, family) in self.vocabulary.iter().zip(sets.into_labeling()) {
            families.entry(family).or_default().push(word);
        }
        let mut families: Vec<_> = families.into_values().filter(|words| words.len() > 1).collect();
        families.sort();
        families
    }
}

/// Every concept above one, even if the rows form a circle.
fn ancestors(concept: u64, parents: &[(u64, u64)]) -> FxHashSet<u64> {
    let (mut found, mut pending) = (FxHashSet::default(), vec![concept]);
    while let Some(child) = pending.pop() {
        let own = parents[parents.partition_point(|row| row.0 < child)..].iter();
        let own = own.take_while(|row| row.0 == child).map(|row| row.1);
        pending.extend(own.filter(|&parent| found.insert(parent)));
    }
    found
}
