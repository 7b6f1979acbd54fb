//! Finds terms in Basque text, in any case form, and completes the beginnings of terms.

mod words;

use std::ops::Range;

use compact_str::CompactString;
use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};
use serde::Serialize;

use super::{Terminology, steps};
use crate::basque::morphology::{Stem, StemKind};
use crate::lexicon::{Entry, GENERAL, Pos, Provenance, SemanticTag, Source, Trait};
use crate::pipeline::Pipeline;
use words::{Word, words};

/// How many other meanings of a term are given.
const MOST_ALTERNATIVES: usize = 8;
/// How many terms that open alike are weighed as completions.
const MOST_WEIGHED: usize = 2000;

/// A Basque term with one of its meanings.
#[derive(Clone, Debug, Serialize)]
pub struct Meaning {
    /// The Basque in dictionary form.
    pub lemma: Box<str>,
    /// The SNOMED CT concept id, if it is known.
    pub id: Option<String>,
    /// The concept's preferred term, or else the entry's English.
    pub english: Box<str>,
    /// The concept's Spanish name, if the release has one.
    pub spanish: Option<Box<str>>,
    pub hierarchy: Option<&'static str>,
    #[serde(skip)]
    has_soft_r: bool,
}

/// A term of a text, with its likeliest meaning.
#[derive(Debug, Serialize)]
pub struct Annotation<'a> {
    /// It counts characters.
    pub range: Range<usize>,
    /// The term as it is written.
    pub text: &'a str,
    /// Its likeliest meaning.
    #[serde(flatten)]
    pub meaning: &'a Meaning,
    /// Other concepts that it may name.
    pub alternatives: Vec<&'a Meaning>,
}

/// The Basque terms of the dictionaries and of any release.
#[derive(Default)]
pub struct TermIndex {
    /// The likeliest first.
    meanings: Vec<Meaning>,
    /// The meanings of each term, by its words in lower case.
    terms: FxHashMap<CompactString, Vec<usize>>,
    /// The first word or words of the longer terms.
    beginnings: FxHashSet<CompactString>,
    /// For each word that ends a term, a meaning for each way in which it is declined.
    heads: FxHashMap<CompactString, Vec<usize>>,
    /// Each meaning under its Basque and its English, sorted.
    names: Vec<(CompactString, usize)>,
    /// The symbols of units of measure.
    units: FxHashSet<CompactString>,
}

fn key(term: &str) -> CompactString {
    words(term).iter().map(|word| word.key.as_str()).collect::<Vec<_>>().join(" ").into()
}

/// Whether an entry is a term, and not an everyday word.
fn is_term(entry: &Entry) -> bool {
    let is_clinical = entry.domain.as_deref() != Some(GENERAL)
        && !entry.traits.is_disjoint(Trait::HIERARCHIES - Trait::Qualifier - Trait::Record);
    let is_wanted = entry.id.is_some() || entry.source == Source::User;
    let has_english = entry.unreviewed().is_some_and(Provenance::has_english);
    match entry.pos {
        _ if has_english => false,
        Pos::Noun | Pos::Name => is_wanted || is_clinical,
        Pos::Adj | Pos::Phrase => entry.id.is_some(),
        _ => false,
    }
}

impl Meaning {
    /// The last word, which takes the endings.
    fn stem(&self) -> Stem<'_> {
        let text = self.lemma.rsplit(|c: char| !c.is_alphanumeric()).next().unwrap_or_default();
        Stem { soft_r: self.has_soft_r, ..Stem::new(text, StemKind::of(text)) }
    }

    /// An acronym is not the word that has its letters: "MIN" is no "min".
    fn suits(&self, first: &Word) -> bool {
        let own = self.lemma.split(|c: char| !c.is_alphanumeric()).next().unwrap_or_default();
        let is_acronym = own.chars().skip(1).any(char::is_uppercase) || own.chars().count() < 3;
        !is_acronym || first.text.starts_with(own) || !own.contains(char::is_uppercase)
    }
}

impl TermIndex {
    /// Indexes the dictionaries in use, and translates any release to index it too.
    pub fn new(pipeline: &Pipeline, terminology: Option<&Terminology>) -> Self {
        let concepts = terminology.map_or(&[][..], |own| &own.release.concepts[..]);
        let translated = concepts.par_iter().flat_map_iter(|concept| {
            concept.terms.iter().map(move |term| {
                let pipeline = Terminology::below(pipeline, term);
                steps::translate(&pipeline, term, concept.hint_for(term), &mut None)
            })
        });
        let translated: Vec<Entry> = translated.filter(is_term).collect();
        let listed = pipeline.lexicon.listed().filter(|entry| is_term(entry));
        let mut senses = Vec::new();
        for entry in listed.chain(&translated) {
            senses.extend(entry.basque.iter().enumerate().map(|(rank, text)| (entry, rank, text)));
        }
        senses.sort_by_cached_key(|&(entry, rank, _)| {
            let reliability = entry.unreviewed().map(|made| std::cmp::Reverse(made.reliability));
            let is_odd = entry.is(Trait::Abbr) || !entry.conditions.is_empty();
            let is_users = entry.source == Source::User;
            (entry.id.is_none(), reliability, !is_users, is_odd, rank, entry.sense, &entry.english)
        });
        let units = pipeline.lexicon.listed().filter(|entry| entry.is(Trait::Unit));
        let units =
            units.flat_map(|entry| &entry.basque).map(|unit| unit.as_str().into()).collect();
        let mut index = Self { units, ..Self::default() };
        for (entry, _, lemma) in senses {
            let concept = entry.id.and_then(|id| terminology?.release.concept(id));
            let listed_tag =
                (entry.traits & Trait::HIERARCHIES).iter().next().and_then(SemanticTag::of);
            let meaning = Meaning {
                lemma: lemma.as_str().into(),
                id: entry.id.map(|id| id.to_string()),
                english: concept.map_or(entry.english.as_str(), |own| own.preferred()).into(),
                spanish: concept.and_then(|own| own.spanish.first().cloned()),
                hierarchy: concept.and_then(|own| own.tag).or(listed_tag).map(|tag| tag.english),
                has_soft_r: entry.is(Trait::SoftR),
            };
            index.add(meaning, &entry.english);
        }
        index.names.sort_unstable();
        index
    }

    fn add(&mut self, meaning: Meaning, english: &str) {
        let term = key(&meaning.lemma);
        if term.chars().filter(|c| c.is_alphabetic()).count() < 2 {
            return;
        }
        let numbers = self.terms.entry(term.clone()).or_default();
        // With no id of its own, an entry is taken for a synonym of the one before it.
        let is_same = |&&number: &&usize| {
            let own = &self.meanings[number];
            own.lemma == meaning.lemma && (own.id == meaning.id || meaning.id.is_none())
        };
        let same = numbers.iter().find(is_same).copied();
        let number = same.unwrap_or(self.meanings.len());
        self.names.push((key(english), number));
        if same.is_some() {
            return;
        }
        numbers.push(number);
        self.beginnings.extend(term.match_indices(' ').map(|(end, _)| term[..end].into()));
        let heads = self.heads.entry(key(meaning.stem().text)).or_default();
        if heads.iter().all(|&own| self.meanings[own].stem() != meaning.stem()) {
            heads.push(number);
        }
        self.names.push((term, number));
        self.meanings.push(meaning);
    }

    fn stems(&self, word: &str) -> Vec<String> {
        words::stems(word, |stem| {
            let numbers = self.heads.get(stem).into_iter().flatten();
            numbers.map(|&number| self.meanings[number].stem()).collect()
        })
    }

    /// After a number or a slash, "min" is minutes and no pain.
    fn is_unit(&self, text: &str, word: &Word) -> bool {
        let before = text[..word.bytes.start].trim_end_matches([' ', '\u{a0}']);
        self.units.contains(word.text) && before.ends_with(|c: char| c == '/' || c.is_ascii_digit())
    }

    /// The terms of a text, in order. Of two that overlap, the earlier and then the longer wins.
    pub fn annotate<'a>(&'a self, text: &'a str) -> Vec<Annotation<'a>> {
        let words = words(text);
        let mut stems = FxHashMap::default();
        for word in &words {
            stems.entry(word.key.as_str()).or_insert_with(|| self.stems(&word.key));
        }
        let (mut found, mut rest) = (Vec::new(), &words[..]);
        while let Some(first) = rest.first() {
            let (mut before, mut longest) = (String::new(), None);
            for (index, word) in rest.iter().enumerate() {
                if index > 0 && !(word.is_joined && self.beginnings.contains(before.trim_end())) {
                    break;
                }
                let own = stems.get(word.key.as_str()).into_iter().flatten();
                let terms =
                    own.filter_map(|stem| self.terms.get(format!("{before}{stem}").as_str()));
                let meanings = terms.flatten().map(|&number| &self.meanings[number]);
                let mut meanings = meanings.filter(|meaning| meaning.suits(first));
                if let Some(meaning) =
                    meanings.next().filter(|_| index > 0 || !self.is_unit(text, word))
                {
                    let annotation = Annotation {
                        range: first.characters.start..word.characters.end,
                        text: &text[first.bytes.start..word.bytes.end],
                        meaning,
                        alternatives: meanings.take(MOST_ALTERNATIVES).collect(),
                    };
                    longest = Some((index + 1, annotation));
                }
                before.extend([word.key.as_str(), " "]);
            }
            rest = &rest[longest.as_ref().map_or(1, |(length, _)| *length)..];
            found.extend(longest.map(|(_, annotation)| annotation));
        }
        found
    }

    /// The words of a text that neither open a term nor are a form of a word that ends one.
    pub fn other_words<'a>(&self, text: &'a str) -> Vec<&'a str> {
        let mut seen = FxHashSet::default();
        let distinct = words(text).into_iter().filter(|word| seen.insert(word.text));
        let is_other = |key: &str| !self.beginnings.contains(key) && self.stems(key).is_empty();
        distinct.filter(|word| is_other(&word.key)).map(|word| word.text).collect()
    }

    /// Up to `most` terms whose Basque or English opens with `start`, the shortest first.
    pub fn complete(&self, start: &str, most: usize) -> Vec<&Meaning> {
        let start = key(start);
        let from = &self.names[self.names.partition_point(|(name, _)| *name < start)..];
        let opening = from.iter().take_while(|(name, _)| name.starts_with(start.as_str()));
        let mut names: Vec<_> = opening.take(MOST_WEIGHED).filter(|_| !start.is_empty()).collect();
        names.sort_by_key(|(name, number)| {
            (*name != start, self.meanings[*number].id.is_none(), name.len(), *number)
        });
        let mut seen = FxHashSet::default();
        let meanings = names.into_iter().map(|(_, number)| &self.meanings[*number]);
        meanings.filter(|meaning| seen.insert(&*meaning.lemma)).take(most).collect()
    }
}
