//! Runs the stages one at a time, for `benches/stages.rs`.

use std::hint::black_box;

use super::{BATCH, Pipeline, choice};
use crate::english::{self, Parse};
use crate::{basque, check, document, transfer};

/// Is given a stage's name, and a function that takes the whole text through that stage.
pub type Measure<'m> = &'m mut dyn FnMut(&str, &dyn Fn());

/// Offers one stage for measuring, and gives what it makes of each input.
fn stage<'i, I, O>(
    measure: Measure,
    name: &str,
    inputs: &'i [I],
    step: impl Fn(&'i I) -> O,
) -> Vec<O> {
    measure(name, &|| inputs.iter().for_each(|input| drop(black_box(step(input)))));
    inputs.iter().map(step).collect()
}

impl Pipeline {
    /// Offers each stage for measuring, on what the stage before made of `text`.
    pub fn each_stage(&self, text: &str, measure: Measure) {
        let Self { lexicon, rules, .. } = self;
        let lines = stage(measure, "lines", &[text], |text| document::split_lines(text)).concat();
        let sources = stage(measure, "sentences", &lines, |line| {
            let ranges = english::sentences(&line.text).into_iter();
            ranges.map(|range| &line.text[range]).collect::<Vec<_>>()
        })
        .concat();
        let batches: Vec<_> = sources.chunks(BATCH).collect();
        let parses = stage(measure, "parse", &batches, |batch| Parse::of_each(lexicon, batch));
        let parses: Vec<_> = sources.iter().copied().zip(parses.into_iter().flatten()).collect();
        let chunked = stage(measure, "chunks", &parses, |(source, parse)| {
            Some((*source, parse, parse.chunks()?))
        });
        let chunked: Vec<_> = chunked.into_iter().flatten().collect();
        let trees = stage(measure, "transfer", &chunked, |(.., chunks)| {
            transfer::transfer(lexicon, rules, chunks, self.numbers, &mut |_| {})
        });
        let drafts =
            stage(measure, "generation", &trees, |tree| basque::generate(&mut tree.to_basque()));
        stage(measure, "language-model", &drafts, |draft| {
            choice::choose(self.model.as_deref(), draft.clone(), &mut None)
        });
        let realized: Vec<_> = (chunked.iter())
            .map(|(source, parse, chunks)| (parse, self.realize(source, chunks, &mut None)))
            .collect();
        stage(measure, "check", &realized, |(parse, sentence)| {
            check::compare_aligned(lexicon, parse, sentence)
        });
        stage(measure, "all", &batches, |batch| self.sentences(batch, None));
    }
}
