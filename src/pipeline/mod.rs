//! Takes sentences through every stage.

mod alignment;
mod assessment;
mod choice;
mod fallback;
mod remarks;
mod stages;
mod term;
mod trace;

use std::fmt::Write;
use std::sync::Arc;

use crate::basque;
use crate::english::{self, ChunkTree, Parse};
use crate::lexicon::Lexicon;
use crate::lm::LanguageModel;
use crate::risk::{self, Signs};
use crate::transfer::{self, Firing, Numbers, RuleSet, Tree};
use crate::translation::{Origin, Sentence, Warning, WarningKind};
use trace::note;

pub use remarks::kept_warning;
pub use term::MOST_CANDIDATES;
pub use trace::Trace;

/// How many sentences are best taken through the stages together.
pub const BATCH: usize = 32;

/// The data and settings of every stage.
#[derive(Clone)]
pub struct Pipeline {
    pub lexicon: Lexicon,
    pub rules: Arc<RuleSet>,
    pub model: Option<Arc<LanguageModel>>,
    pub numbers: Numbers,
    pub marks_unknown: bool,
    pub risk: Arc<risk::Model>,
    /// The embedded language model, on whose scale the risk model knows surprise.
    pub usage: Option<Arc<LanguageModel>>,
    pub max_risk: Option<f64>,
    pub marks_uncertain: bool,
}

/// What English analysis made of a sentence.
struct Analysis<'s> {
    source: &'s str,
    parse: Parse,
    other_language: Option<&'static str>,
    /// `None` if there is nothing to translate.
    chunks: Option<ChunkTree>,
}

impl Pipeline {
    /// Translates, checks and assesses each sentence on its own.
    ///
    /// A stage does them all before the next begins, so that its code and tables stay in the
    /// processor's cache. A trace is therefore readable only for a single sentence.
    pub fn sentences(&self, sources: &[&str], trace: Trace) -> Vec<Sentence> {
        let signed = self.with_signs(sources, &|| Signs::weighed_by(&self.risk), trace);
        signed.into_iter().map(|(sentence, _)| sentence).collect()
    }

    /// The same sentences, each with the signs that its risk comes from, gathered in a `blank`.
    pub fn with_signs(
        &self,
        sources: &[&str],
        blank: &dyn Fn() -> Signs,
        mut trace: Trace,
    ) -> Vec<(Sentence, Signs)> {
        let trace = &mut trace;
        let parses = sources.iter().zip(Parse::of_each(&self.lexicon, sources));
        let analyses: Vec<_> =
            parses.map(|(source, parse)| self.analyse(source, parse, trace)).collect();
        let mut signs: Vec<_> = sources.iter().map(|_| blank()).collect();
        let (chunks, mut chunked_signs): (Vec<_>, Vec<_>) = (analyses.iter().zip(&mut signs))
            .filter_map(|(analysis, signs)| Some((analysis.chunks.as_ref()?, signs)))
            .unzip();
        let trees = self.transfer(&chunks, &mut |at, rule| chunked_signs[at].rule(rule), trace);
        let chunked = analyses.iter().filter(|analysis| analysis.chunks.is_some());
        self.read_signs(chunked_signs, &chunked.collect::<Vec<_>>(), &trees);
        let mut trees = trees.into_iter();
        let trees =
            analyses.iter().map(|analysis| analysis.chunks.as_ref().and_then(|_| trees.next()));
        let unchecked: Vec<_> = (analyses.iter().zip(trees))
            .map(|(analysis, tree)| Some(self.generate(analysis.source, &tree?, trace)))
            .collect();
        let finish = |((analysis, unchecked), mut signs): ((Analysis, _), Signs)| {
            let mut sentence = match unchecked {
                Some(whole) => self.checked(analysis.source, &analysis.parse, whole, trace),
                None => copy(analysis.source, analysis.other_language),
            };
            sentence.warnings.sort_by_key(|warning| warning.range.start);
            if let Some(chunks) = &analysis.chunks {
                risk::signs::output::read(&mut signs, &sentence, chunks, self.usage.as_deref());
                risk::assess(&mut sentence, &signs, &self.risk, self.max_risk);
                note(trace, || self.risk.describe(&signs));
            }
            sentence.count_characters();
            (sentence, signs)
        };
        analyses.into_iter().zip(unchecked).zip(signs).map(finish).collect()
    }

    /// Transfers and generates a chunk tree. The ranges of the result count bytes.
    pub fn realize(&self, source: &str, chunks: &ChunkTree, trace: &mut Trace) -> Sentence {
        self.generate(source, &self.transfer(&[chunks], &mut |_, _| {}, trace)[0], trace)
    }

    fn analyse<'s>(&self, source: &'s str, parse: Parse, trace: &mut Trace) -> Analysis<'s> {
        note(trace, || format!("sentence {source}\n"));
        let other_language = english::other_language(&self.lexicon, &parse.tokens);
        let chunks = parse.chunks().filter(|_| other_language.is_none());
        Analysis { source, parse, other_language, chunks }
    }

    fn transfer<'a>(
        &'a self,
        sentences: &[&'a ChunkTree],
        on_rule: &mut dyn FnMut(usize, &str),
        trace: &mut Trace,
    ) -> Vec<Tree<'a>> {
        for chunks in sentences {
            note(trace, || format!("english\n{}rules\n", chunks.describe()));
        }
        let mut fired = |sentence: usize, Firing { rule, word, .. }: Firing| {
            on_rule(sentence, rule);
            if let Some(trace) = trace {
                let _ = writeln!(trace, "  {rule} on {word}");
            }
        };
        let Self { lexicon, rules, numbers, .. } = self;
        let sentences = sentences.iter().copied();
        let trees = transfer::transfer_each(lexicon, rules, sentences, *numbers, &mut fired);
        for tree in &trees {
            note(trace, || {
                format!("senses\n{}basque\n{}", tree.describe_senses(), tree.describe())
            });
        }
        trees
    }

    fn generate(&self, source: &str, tree: &Tree, trace: &mut Trace) -> Sentence {
        let draft = basque::generate(&mut tree.to_basque());
        let mut words = choice::choose(self.model.as_deref(), draft, trace);
        if self.marks_unknown {
            for word in &mut words {
                let entry = tree.graph[word.chunk].entry.as_ref();
                match entry.and_then(|entry| entry.unreviewed()) {
                    Some(made) => word.text = made.mark_english(&word.text).into(),
                    None if alignment::origin(tree, word) == Origin::Unknown => {
                        word.text.insert(0, '*')
                    }
                    None => {}
                }
            }
        }
        let (target, ranges) = basque::write(&words, tree.english.is_capitalized(source));
        note(trace, || format!("target {target}\n\n"));
        Sentence {
            source: source.to_owned(),
            target,
            units: alignment::units(tree, &words, &ranges),
            warnings: remarks::warnings(source, tree),
            ..Sentence::default()
        }
    }
}

/// A sentence that is left as it is: it has no words, or is in another language.
fn copy(source: &str, language: Option<&str>) -> Sentence {
    let warning = |language| {
        Warning::new(
            WarningKind::NotEnglish,
            0..source.len(),
            format!("copied, since it seems to be in {language}"),
        )
    };
    Sentence {
        source: source.to_owned(),
        target: source.to_owned(),
        units: Vec::new(),
        warnings: language.map(warning).into_iter().collect(),
        ..Sentence::default()
    }
}
