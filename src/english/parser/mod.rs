//! Tags and dependencies.

mod accord;
pub mod conllu;
mod features;
pub mod given;
mod network;
pub(super) mod segments;

pub use network::{Input, Output, is_common_word};
use segments::{Layout, Segment};

use super::dependency::Dependency;
use super::tags::{Sureness, Upos, UposSet};
use super::token::Token;
use super::units::spread::{self, Spread};
use super::units::term;
use super::words::{lemmatize, tag_alone};
use crate::lexicon::Lexicon;

/// A sentence as the network meets it: each term as its own words, and cut into stretches.
pub struct Unparsed {
    pub words: Vec<Token>,
    units: Vec<Spread>,
    layout: Layout,
}

impl Unparsed {
    pub fn new(tokens: Vec<Token>) -> Self {
        let (words, units) = spread::spread(tokens);
        Self { layout: Layout::of(&words), words, units }
    }

    /// The indexes of the words of each stretch.
    pub fn stretches(&self) -> &[Vec<usize>] {
        &self.layout.stretches
    }

    /// What the network is shown of the word at `index`.
    pub fn input(&self, lexicon: &Lexicon, index: usize) -> Input<'_> {
        let mut input = features::describe(lexicon, &self.words[index]);
        if let Some(unit) = self.units.iter().find(|unit| unit.words.contains(&index)) {
            features::note_unit(&mut input, lexicon, unit, index);
        }
        input
    }

    fn finish(
        mut self,
        lexicon: &Lexicon,
        outputs: &mut impl Iterator<Item = Vec<Output>>,
    ) -> (Vec<Token>, Vec<Segment>) {
        for (stretch, outputs) in self.layout.stretches.iter().zip(outputs) {
            for (&index, Output { tag, head, relation, sureness }) in stretch.iter().zip(outputs) {
                let word = &mut self.words[index];
                word.tag = if word.is_non_finite { term::non_finite(word, tag) } else { tag };
                (word.head, word.relation) = (head.map(|head| stretch[head]), relation);
                let second_head = sureness.second_head.map(|head| stretch[head]);
                word.sureness = Sureness { second_head, ..sureness };
            }
        }
        let segments = self.layout.join(&mut self.words);
        let (mut tokens, places) = spread::gather(self.words, self.units);
        accord::accord(&mut tokens);
        for token in &mut tokens {
            match token.parts.is_empty() {
                true => lemmatize(lexicon, token),
                false => tag_parts(lexicon, token, token.tag.upos),
            }
        }
        (tokens, segments.into_iter().map(|segment| segments::moved(segment, &places)).collect())
    }
}

/// Gives every token of each sentence its tag, lemma, head and relation, and lists its segments.
pub fn parse(lexicon: &Lexicon, sentences: Vec<Unparsed>) -> Vec<(Vec<Token>, Vec<Segment>)> {
    let mut inputs = Vec::new();
    for sentence in &sentences {
        for stretch in sentence.stretches() {
            inputs.push(stretch.iter().map(|&word| sentence.input(lexicon, word)).collect());
        }
    }
    let mut outputs = network::analyse(&inputs).into_iter();
    drop(inputs);
    sentences.into_iter().map(|sentence| sentence.finish(lexicon, &mut outputs)).collect()
}

/// The network saw a token with parts as one word, so its own word and each part are tagged here.
fn tag_parts(lexicon: &Lexicon, token: &mut Token, hint: Upos) {
    let is_adverbial = token.classes == UposSet::of(&[Upos::Adv]) && !token.parts.is_empty();
    tag_alone(lexicon, token, if is_adverbial { Upos::Noun } else { hint });
    let hint = match token.tag.upos {
        Upos::Verb | Upos::Adj if token.key != "old" => Upos::Adv,
        _ => Upos::Noun,
    };
    for (dependency, part) in &mut token.parts {
        tag_parts(lexicon, part, if *dependency == Dependency::Advmod { Upos::Adv } else { hint });
    }
}
