//! Translates a whole release into a term base.

use std::io::Write;

use rayon::prelude::*;

use super::release::Concept;
use super::{Coverage, Icd10, Spanish, Terminology, sources, steps};
use crate::error::Result;
use crate::lexicon::{Entry, TermBaseFormat, Trait, Writer};
use crate::pipeline::Pipeline;

/// How many concepts are translated between writes.
const BATCH: usize = 2048;

/// What may give a concept further candidates.
#[derive(Default)]
pub struct Sources {
    /// Looks up its Spanish descriptions.
    pub spanish: Spanish,
    /// Gives the label of its ICD-10 code.
    pub icd10: Icd10,
}

/// Writes an entry for every term. `progress` is told how many concepts are done, and of how many.
pub fn write_term_base(
    pipeline: &Pipeline,
    terminology: &Terminology,
    sources: &Sources,
    format: TermBaseFormat,
    out: &mut dyn Write,
    progress: &mut dyn FnMut(usize, usize),
) -> Result<Coverage> {
    let concepts = &terminology.release.concepts;
    let (mut writer, mut coverage) = (Writer::start(out, format, &[])?, Coverage::default());
    for (number, batch) in concepts.chunks(BATCH).enumerate() {
        progress(number * BATCH, concepts.len());
        let translated: Vec<_> =
            batch.par_iter().map(|concept| entries(pipeline, concept, sources)).collect();
        for (concept, entries) in batch.iter().zip(translated) {
            if let Some(made) = entries.first().and_then(|entry| entry.provenance.as_ref()) {
                coverage.add(concept.hierarchy(), made);
            }
            writer.concept(&entries, &concept.spanish)?;
        }
    }
    writer.finish()?;
    Ok(coverage)
}

/// A concept's entries, with the best for its preferred term first.
fn entries(pipeline: &Pipeline, concept: &Concept, further: &Sources) -> Vec<Entry> {
    let mut entries = Vec::<Entry>::with_capacity(concept.terms.len());
    for term in &concept.terms {
        let pipeline = Terminology::below(pipeline, term);
        let entry = steps::translate(&pipeline, term, concept.hint_for(term), &mut None);
        let spelling = |entry: &Entry| entry.english.replace('-', " ");
        if entries.iter().all(|earlier| spelling(earlier) != spelling(&entry)) {
            entries.push(entry);
        }
    }
    let is_thing =
        matches!(concept.hint().hierarchy, Some(Trait::Body | Trait::Substance | Trait::Organism));
    sources::add_spanish(&mut entries, &further.spanish.basque(&concept.spanish, !is_thing));
    if let Some(label) = further.icd10.label(concept.id) {
        sources::add_label(&mut entries, label);
    }
    if let Some(first) = entries.first_mut() {
        first.full_name.clone_from(&concept.full_name);
    }
    entries
}
