//! What a concordance looks for.

use std::ops::Range;

use crate::english::tags::Upos;
use crate::english::{Parse, lemma_candidates, lookup_form};
use crate::lexicon::us_candidates;
use crate::pipeline::Pipeline;
use crate::{Error, Result, transfer};

pub enum Pattern {
    /// Words in a row, each in any inflection.
    Words(Vec<String>),
    Rule(String),
}

impl Pattern {
    /// Reads words, or `rule:NAME`. A rule whose name has a hyphen needs no `rule:`.
    pub fn read(pipeline: &Pipeline, text: &str) -> Result<Self> {
        match text.strip_prefix("rule:") {
            Some(name) if pipeline.rules.has(name) => Ok(Self::Rule(name.into())),
            Some(name) => Err(Error::Input(format!("no rule is named '{name}'"))),
            None if text.contains('-') && pipeline.rules.has(text) => Ok(Self::Rule(text.into())),
            None if words(text).next().is_none() => {
                Err(Error::Input(format!("the pattern '{text}' has no word")))
            }
            None => Ok(Self::Words(words(text).map(|at| text[at].to_lowercase()).collect())),
        }
    }

    /// The bytes of its first use in a sentence.
    pub fn find(&self, pipeline: &Pipeline, sentence: &str) -> Option<Range<usize>> {
        match self {
            Self::Words(lemmas) => {
                let places: Vec<_> = words(sentence).collect();
                let fits = |(at, lemma): (&Range<usize>, &String)| {
                    is_form_of(&lookup_form(&sentence[at.clone()]), lemma)
                };
                let row =
                    places.windows(lemmas.len()).find(|row| row.iter().zip(lemmas).all(fits))?;
                Some(row.first()?.start..row.last()?.end)
            }
            Self::Rule(name) => {
                let Pipeline { lexicon, rules, numbers, .. } = pipeline;
                let (chunks, mut anchor) = (Parse::new(lexicon, sentence).chunks()?, None);
                let tree = transfer::transfer(lexicon, rules, &chunks, *numbers, &mut |fired| {
                    anchor = anchor.or((fired.rule == name).then_some(fired.node));
                });
                Some(tree.source_of(anchor?)?.head.range.clone())
            }
        }
    }
}

/// The places of the runs of letters and digits.
fn words(text: &str) -> impl Iterator<Item = Range<usize>> {
    let runs = text.split(|c: char| !c.is_alphanumeric()).filter(|run| !run.is_empty());
    runs.map(move |run| {
        let start = run.as_ptr().addr() - text.as_ptr().addr();
        start..start + run.len()
    })
}

/// Whether a lower-case word is `lemma`, inflected or in its British spelling.
fn is_form_of(word: &str, lemma: &str) -> bool {
    let is_inflected = |word: &str| {
        let inflects = |upos| lemma_candidates(word, upos).iter().any(|own| own == lemma);
        word == lemma || [Upos::Noun, Upos::Verb, Upos::Adj, Upos::Aux].into_iter().any(inflects)
    };
    // A British spelling keeps the initial, but for oe- and ae-.
    let may_be_british = word.get(..2) == lemma.get(..2) || word.get(1..3) == lemma.get(..2);
    is_inflected(word) || may_be_british && us_candidates(word).iter().any(|us| is_inflected(us))
}
