//! The active concepts of a SNOMED CT release, with their English and Spanish terms.

mod description;
mod gps;
mod rf2;
mod rows;
mod source;

use std::path::PathBuf;

use super::steps::Hint;
use crate::error::Result;
use crate::lexicon::SemanticTag;
use description::{Description, Use};

pub use rf2::{read_icd10_map, read_parents};

/// A concept as the release has it.
#[derive(Debug)]
pub struct Concept {
    pub id: u64,
    pub full_name: Option<Box<str>>,
    pub tag: Option<&'static SemanticTag>,
    /// The preferred term and then the synonyms. Never empty.
    pub terms: Vec<Box<str>>,
    /// The first words whose capital is their own, and not just that of a term's start.
    names: Vec<Box<str>>,
    /// The Spanish terms, in the same order.
    pub spanish: Vec<Box<str>>,
}

/// The term and the tag of a fully specified name.
fn split_name(name: &str) -> (&str, Option<&str>) {
    let parts = name.strip_suffix(')').and_then(|name| name.rsplit_once(" ("));
    parts.map_or((name, None), |(term, tag)| (term.trim_end(), Some(tag)))
}

fn first_word(term: &str) -> &str {
    term.split(|c: char| !c.is_alphanumeric()).next().unwrap_or_default()
}

impl Concept {
    pub fn preferred(&self) -> &str {
        self.terms.first().map_or("", |term| term)
    }

    /// The tag of its fully specified name, whether or not we know that tag.
    pub fn hierarchy(&self) -> Option<&str> {
        split_name(self.full_name.as_deref()?).1
    }

    pub fn hint(&self) -> Hint {
        Hint {
            id: Some(self.id),
            hierarchy: self.tag.and_then(|tag| tag.hierarchy),
            is_cased: false,
        }
    }

    /// The hint for one of its terms.
    pub fn hint_for(&self, term: &str) -> Hint {
        Hint { is_cased: self.names.iter().any(|name| **name == *first_word(term)), ..self.hint() }
    }
}

/// One or more releases as one.
#[derive(Debug, Default)]
pub struct Release {
    /// Sorted by id.
    pub concepts: Vec<Concept>,
}

impl Release {
    /// Reads RF2 folders and zips, and Global Patient Set tables.
    pub fn open(paths: &[PathBuf]) -> Result<Self> {
        let (archives, tables): (Vec<_>, Vec<_>) =
            paths.iter().cloned().partition(|path| source::holds_files(path));
        let mut descriptions = rf2::read(&archives)?;
        for path in &tables {
            gps::read(path, &mut descriptions)?;
        }
        descriptions.retain(|description| !description.term.is_empty());
        descriptions.sort_by_key(|description| {
            (description.concept, description.is_spanish, description.usage)
        });
        let concepts = descriptions.chunk_by_mut(|a, b| a.concept == b.concept).filter_map(concept);
        Ok(Self { concepts: concepts.collect() })
    }

    pub fn concept(&self, id: u64) -> Option<&Concept> {
        self.concepts.get(self.concepts.binary_search_by_key(&id, |concept| concept.id).ok()?)
    }
}

/// The concept that has these sorted descriptions, if any of them is in English.
fn concept(descriptions: &mut [Description]) -> Option<Concept> {
    let count = descriptions.partition_point(|description| !description.is_spanish);
    let (english, spanish) = descriptions.split_at_mut(count);
    let id = english.first()?.concept;
    let cased = english.iter().filter(|own| own.is_cased).map(|own| first_word(&own.term));
    let mut names: Vec<Box<str>> = cased.map(Into::into).collect();
    names.dedup();
    let (full_name, terms) = take_terms(english);
    let tag = full_name.as_deref().and_then(|name| SemanticTag::named(split_name(name).1?));
    Some(Concept { id, tag, full_name, terms, names, spanish: take_terms(spanish).1 })
}

/// Takes the fully specified name and the terms out of the sorted descriptions of one language.
fn take_terms(descriptions: &mut [Description]) -> (Option<Box<str>>, Vec<Box<str>>) {
    let (mut full_name, mut terms, mut preferred) = (None, Vec::<Box<str>>::new(), 0);
    for description in descriptions {
        let term = std::mem::take(&mut description.term);
        match description.usage {
            Use::FullName => full_name = full_name.or(Some(term)),
            _ if terms.contains(&term) => {}
            usage => {
                preferred += usize::from(usage != Use::Synonym);
                terms.push(term);
            }
        }
    }
    let name = full_name.as_deref().map(|name| split_name(name).0);
    // The name's own term comes next after the preferred ones, and stands in if there is none.
    if let Some(name) = name.filter(|name| !terms[..preferred].iter().any(|t| &**t == *name)) {
        terms.retain(|term| &**term != name);
        terms.insert(preferred, name.into());
    }
    (full_name, terms)
}
