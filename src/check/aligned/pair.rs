//! A sentence and its translation, word against word.

use std::ops::Range;

use super::source::{self, SourceWord};
use crate::check::text::Text;
use crate::english::Parse;
use crate::lexicon::Lexicon;
use crate::translation::{Origin, Sentence, Unit, Warning, WarningKind};

/// An item of the translation, and the unit that claims it.
pub struct TargetWord<'a> {
    pub range: Range<usize>,
    pub text: &'a str,
    pub segment: usize,
    pub unit: Option<&'a Unit>,
    /// That unit's English word.
    pub source: Option<usize>,
}

/// The words of both languages, joined by the units.
pub struct Pair<'a> {
    pub lexicon: &'a Lexicon,
    pub sentence: &'a Sentence,
    pub source: Vec<SourceWord<'a>>,
    pub target: Vec<TargetWord<'a>>,
}

/// Whether the unit is a word's own translation, and no grammatical word.
pub fn is_lexical(unit: &Unit) -> bool {
    unit.origin != Origin::Rule || !unit.target_lemma.is_empty()
}

impl<'a> Pair<'a> {
    pub fn new(
        lexicon: &'a Lexicon,
        parse: &'a Parse,
        sentence: &'a Sentence,
        basque: &Text<'a>,
    ) -> Self {
        let words = basque.iter().zip(&basque.places).map(|(item, place)| TargetWord {
            range: item.range.clone(),
            text: item.text,
            segment: place.segment,
            unit: None,
            source: None,
        });
        let (source, target) = (source::words(lexicon, parse), words.collect());
        let mut pair = Self { lexicon, sentence, source, target };
        sentence.units.iter().for_each(|unit| pair.align(unit));
        pair
    }

    fn align(&mut self, unit: &'a Unit) {
        if self.sentence.target.get(unit.target.clone()).is_none_or(|text| text.trim().is_empty()) {
            return;
        }
        let first = self.target.partition_point(|word| word.range.end <= unit.target.start);
        let inside = self.target[first..].iter().take_while(|w| w.range.start < unit.target.end);
        let place = first..first + inside.count();
        // The words that a shorthand stands for all have its range.
        let first = self.source.partition_point(|word| word.token.range.start < unit.source.start);
        let same =
            self.source[first..].iter().take_while(|w| w.token.range.start == unit.source.start);
        let group = first..first + same.count();
        let own = group.clone().find(|&index| {
            let token = self.source[index].token;
            group.len() == 1
                || token.lemma.eq_ignore_ascii_case(&unit.source_lemma)
                || unit.origin == Origin::Literal && token.text.contains(char::is_numeric)
        });
        for word in self.target[place.clone()].iter_mut().filter(|word| word.unit.is_none()) {
            (word.unit, word.source) = (Some(unit), own.or(group.clone().last()));
        }
        for word in &mut self.source[own.map_or(group, |own| own..own + 1)] {
            if word.unit.is_none_or(|old| !is_lexical(old) && is_lexical(unit)) {
                (word.unit, word.place) = (Some(unit), place.clone());
            }
        }
    }

    /// The first Basque word of an English word.
    pub fn start_of(&self, index: usize) -> Option<&TargetWord<'a>> {
        self.target[self.source[index].place.clone()].first()
    }

    /// A warning about an English word.
    pub fn warning(&self, kind: WarningKind, word: &SourceWord, fault: &str) -> Warning {
        let range = word.token.range.clone();
        let text = self.sentence.source.get(range.clone()).unwrap_or_default();
        Warning::new(kind, range, format!("'{text}' {fault}"))
    }
}
