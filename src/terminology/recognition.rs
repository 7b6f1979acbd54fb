//! Lends a release's terms to the lexicon, and translates each when it is first met.
//!
//! A term is translated with a lexicon that has only the terms with fewer words. So the shortest
//! are always done first, each once, and no result depends on the order or number of threads.

use std::sync::{Arc, OnceLock, Weak};

use compact_str::CompactString;
use rayon::prelude::*;

use super::release::{Concept, Release};
use super::steps;
use crate::english;
use crate::error::{Error, Result};
use crate::lexicon::{self, Entry, Pos, SemanticTag, TermSource, Trait, key};
use crate::pipeline::Pipeline;

/// A term of the release: the places of its concept, and of itself among the concept's terms.
type Place = (u32, u32);

/// A release whose terms can be found.
pub struct Terminology {
    pub release: Release,
    /// From a key to its number.
    keys: fst::Map<Vec<u8>>,
    /// The terms in the order of their keys, and where each key's run starts and the last ends.
    places: Vec<Place>,
    starts: Vec<u32>,
    /// The entries under each key.
    groups: Box<[OnceLock<Box<[Entry]>>]>,
    /// The pipeline as it was without the release.
    base: Pipeline,
    this: Weak<Self>,
}

fn words(key: &str) -> usize {
    1 + key.bytes().filter(|&byte| byte == b' ').count()
}

impl Terminology {
    /// Indexes the release, and makes its terms known to the pipeline.
    pub fn attach(release: Release, pipeline: &mut Pipeline) -> Result<Arc<Self>> {
        let lexicon = &pipeline.lexicon;
        let terms = release.concepts.par_iter().enumerate().flat_map_iter(|(place, concept)| {
            let rank = concept.tag.map_or(usize::MAX, |tag| tag.rank);
            let terms = (0..).zip(&concept.terms);
            terms
                .map(move |(index, term)| (lexicon.us_key(&key(term)), rank, (place as u32, index)))
        });
        let mut terms: Vec<(CompactString, usize, Place)> = terms.collect();
        terms.par_sort_unstable();
        let is_first = |&index: &usize| index == 0 || terms[index - 1].0 != terms[index].0;
        let mut starts: Vec<_> = (0..terms.len()).filter(is_first).map(|i| i as u32).collect();
        let keys = starts.iter().map(|&start| terms[start as usize].0.as_str());
        let keys = fst::Map::from_iter(keys.zip(0..)).map_err(|e| Error::Input(e.to_string()))?;
        let groups = starts.iter().map(|_| OnceLock::new()).collect();
        starts.push(terms.len() as u32);
        let places = terms.into_iter().map(|(.., place)| place).collect();
        let terminology = Arc::new_cyclic(|this| {
            let (base, this) = (pipeline.clone(), this.clone());
            Self { release, keys, places, starts, groups, base, this }
        });
        pipeline.lexicon.lend(terminology.clone());
        Ok(terminology)
    }

    /// The pipeline that knows only those terms of the release that are shorter than `term`.
    pub fn below(pipeline: &Pipeline, term: &str) -> Pipeline {
        let mut pipeline = pipeline.clone();
        pipeline.lexicon.limit_terms(words(&key(term)) - 1);
        pipeline
    }

    fn terms(&self, number: usize) -> impl Iterator<Item = (&Concept, &str)> {
        let run = self.starts[number] as usize..self.starts[number + 1] as usize;
        self.places[run].iter().map(|&(concept, term)| {
            let concept = &self.release.concepts[concept as usize];
            (concept, &*concept.terms[term as usize])
        })
    }

    /// The likeliest concept that has this term, and this tag if one is given.
    pub fn concept_named(&self, term: &str, tag: Option<&SemanticTag>) -> Option<&Concept> {
        let number = self.keys.get(self.base.lexicon.us_key(&key(term)))? as usize;
        let fits = |(concept, own): &(&Concept, &str)| {
            (tag.is_none() || concept.tag == tag) && is_same_word(own, term)
        };
        self.terms(number).find(fits).map(|(concept, _)| concept)
    }

    fn group(&self, key: &str, number: usize) -> Vec<Entry> {
        let lexicon = &self.base.lexicon;
        let mut group = lexicon.entries(key).to_vec();
        self.annotate(key, &mut group);
        let is_word = !key.contains(' ') && english::listed_spelling(lexicon, key).is_some();
        if is_word || group.iter().any(|entry| entry.pos != Pos::Phrase) {
            return group;
        }
        // Qualifiers and attributes, such as "due to", are the grammar's business.
        let names_a_thing = |(concept, _): &(&Concept, &str)| {
            concept.hint().hierarchy.is_some_and(|hierarchy| hierarchy != Trait::Qualifier)
        };
        if let Some((concept, term)) = self.terms(number).find(names_a_thing)
            && let Some(this) = self.this.upgrade()
        {
            let mut pipeline = self.base.clone();
            pipeline.lexicon.borrow_terms(this, words(key) - 1);
            let entry = steps::translate(&pipeline, term, concept.hint_for(term), &mut None);
            group.extend(Some(entry).filter(|entry| entry.pos == Pos::Noun));
        }
        group
    }
}

/// Whether two spellings of a key are one word: "AIDS" is not "aids".
fn is_same_word(a: &str, b: &str) -> bool {
    let is_acronym = |term: &str| !term.contains(char::is_lowercase);
    is_acronym(a) == is_acronym(b) || b.contains(' ') || is_acronym(b) && b.len() > 4
}

impl TermSource for Terminology {
    fn entries(&self, key: &str, most_words: usize) -> Option<&[Entry]> {
        let number = self.keys.get(key).filter(|_| words(key) <= most_words)? as usize;
        Some(self.groups.get(number)?.get_or_init(|| self.group(key, number).into()))
    }

    fn continues(&self, key: &str) -> bool {
        lexicon::continues_in(self.keys.as_fst(), key)
    }

    fn annotate(&self, key: &str, group: &mut [Entry]) {
        let Some(number) = self.keys.get(key) else { return };
        for entry in group.iter_mut().filter(|entry| entry.id.is_none()) {
            let own = entry.traits & Trait::HIERARCHIES;
            let is_main_sense = entry.sense == 1 && entry.conditions.is_empty();
            let fits = |hierarchy: Trait, exactly: bool| match entry.pos {
                Pos::Noun | Pos::Name if own.contains(hierarchy) => true,
                Pos::Noun => !exactly && is_main_sense && is_akin(own, hierarchy),
                Pos::Adj => is_main_sense && hierarchy == Trait::Qualifier,
                _ => false,
            };
            let find = |exactly| {
                let terms = self.terms(number as usize);
                let mut hints = terms.filter(|(_, term)| is_same_word(term, &entry.english));
                hints.find(|(c, _)| c.hint().hierarchy.is_some_and(|h| fits(h, exactly)))
            };
            if let Some(hint) = find(true).or_else(|| find(false)).map(|(c, _)| c.hint()) {
                entry.id = hint.id;
                let is_new = |hierarchy: &Trait| own.is_empty() && *hierarchy != Trait::Qualifier;
                entry.traits.extend(hint.hierarchy.filter(is_new));
            }
        }
    }
}

/// Whether an entry of these hierarchies can mean a concept of another.
fn is_akin(own: enumset::EnumSet<Trait>, other: Trait) -> bool {
    let families =
        [Trait::Disorder | Trait::Finding | Trait::Morphology, Trait::Substance | Trait::Product];
    own.is_empty() || families.iter().any(|kin| kin.contains(other) && !kin.is_disjoint(own))
}
