//! Translates a whole release into a term base.

use std::io::Write;

use rayon::prelude::*;

use super::release::Concept;
use super::{Coverage, Icd10, Terminology, steps};
use crate::error::Result;
use crate::lexicon::{Entry, Pos, Provenance, Source, TermBaseFormat, Trait, Writer};
use crate::pipeline::{MOST_CANDIDATES, Pipeline};
use crate::translation::Origin;

/// How many concepts are translated between writes.
const BATCH: usize = 2048;

/// Writes an entry for every term. `progress` is told how many concepts are done, and of how many.
pub fn write_term_base(
    pipeline: &Pipeline,
    terminology: &Terminology,
    icd10: &Icd10,
    format: TermBaseFormat,
    out: &mut dyn Write,
    progress: &mut dyn FnMut(usize, usize),
) -> Result<Coverage> {
    let concepts = &terminology.release.concepts;
    let (mut writer, mut coverage) = (Writer::start(out, format, &[])?, Coverage::default());
    for (number, batch) in concepts.chunks(BATCH).enumerate() {
        progress(number * BATCH, concepts.len());
        let translated: Vec<_> =
            batch.par_iter().map(|concept| entries(pipeline, concept, icd10)).collect();
        for (concept, entries) in batch.iter().zip(translated) {
            if let Some(made) = entries.first().and_then(|entry| entry.provenance.as_ref()) {
                coverage.add(concept.hierarchy(), made);
            }
            writer.concept(&entries)?;
        }
    }
    writer.finish()?;
    Ok(coverage)
}

/// A concept's entries, with the best for its preferred term first.
fn entries(pipeline: &Pipeline, concept: &Concept, icd10: &Icd10) -> Vec<Entry> {
    let mut entries = Vec::<Entry>::with_capacity(concept.terms.len());
    for term in &concept.terms {
        let pipeline = Terminology::below(pipeline, term);
        let entry = steps::translate(&pipeline, term, concept.hint_for(term), &mut None);
        let spelling = |entry: &Entry| entry.english.replace('-', " ");
        if entries.iter().all(|earlier| spelling(earlier) != spelling(&entry)) {
            entries.push(entry);
        }
    }
    if let Some(label) = icd10.label(concept.id) {
        add_label(&mut entries, label);
    }
    if let Some(first) = entries.first_mut() {
        first.full_name.clone_from(&concept.full_name);
    }
    entries
}

/// A label names a whole class, so it is a second sense, unless the first has English left in it.
fn add_label(entries: &mut Vec<Entry>, label: &str) {
    let Some(first) = entries.first_mut().filter(|first| first.basque.iter().all(|b| b != label))
    else {
        return;
    };
    let mut entry = Entry::new(&first.english, label, Pos::Phrase, Source::User);
    (entry.id, entry.traits) = (first.id, first.traits & Trait::HIERARCHIES);
    entry.provenance = Some(Provenance::new(Origin::Icd10, "", Vec::new()).into());
    first.basque.truncate(MOST_CANDIDATES - 1);
    let goes_first = first.unreviewed().is_some_and(Provenance::has_english);
    (if goes_first { first } else { &mut entry }).sense = 2;
    entries.insert(usize::from(!goes_first), entry);
}
