//! A sentence and its translation, word against word.

use std::ops::Range;

use super::cues::{BASQUE, Cue, Cues};
use super::source::{self, SourceWord};
use super::target::{self, TargetWord};
use crate::english::Parse;
use crate::english::tags::Upos;
use crate::lexicon::Lexicon;
use crate::translation::{Origin, Sentence, Unit, Warning, WarningKind};

/// How many words any search may pass, which keeps the check linear.
pub const REACH: usize = 12;

/// What every check reads.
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

/// The cues that every synonym of the unit's dictionary form has.
pub fn listed_cues(unit: &Unit) -> Cues {
    let synonyms = unit.alternatives.iter().map(|synonym| BASQUE.within(synonym));
    synonyms.fold(BASQUE.within(&unit.target_lemma), |all, cues| all & cues)
}

impl<'a> Pair<'a> {
    pub fn new(lexicon: &'a Lexicon, parse: &'a Parse, sentence: &'a Sentence) -> Self {
        let (source, target) = (source::words(lexicon, parse), target::words(&sentence.target));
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

    /// The text that stands where the word's translation should.
    pub fn text_of(&self, word: &SourceWord) -> &'a str {
        word.unit.and_then(|unit| self.sentence.target.get(unit.target.clone())).unwrap_or_default()
    }

    /// The cues of that text.
    pub fn cues_of(&self, word: &SourceWord) -> Cues {
        self.target[word.place.clone()].iter().map(|word| word.cues).collect()
    }

    /// The first Basque word of an English word.
    pub fn start_of(&self, index: usize) -> Option<&TargetWord<'a>> {
        self.target[self.source[index].place.clone()].first()
    }

    /// The rest of the noun phrase that a modifier stands in: *and right knee pain* after *left*.
    pub fn phrase_after(&self, modifier: usize) -> Range<usize> {
        let mut has_noun = false;
        let belongs = |word: &&SourceWord| {
            let is_link = word.has(Cue::LINKS) || word.is_comma() || word.token.text == "-";
            let is_nominal =
                word.is_content() && !word.is_finite() && word.token.tag.upos != Upos::Adv;
            has_noun |= word.is_noun() && !word.has(Cue::SIDES);
            is_nominal || is_link && !has_noun
        };
        let length = self.source[modifier + 1..].iter().take(REACH).take_while(belongs).count();
        modifier + 1..modifier + 1 + length
    }

    /// Whether the Basque of a modifier meets a word of `phrase` before any `rival`.
    pub fn describes(
        &self,
        modifier: usize,
        phrase: &Range<usize>,
        is_rival: impl Fn(&SourceWord<'a>) -> bool,
    ) -> bool {
        let place = self.source[modifier].place.clone();
        let Some(last) = self.target[place.clone()].last() else { return false };
        let is_own = |word: &TargetWord| word.source.is_some_and(|index| phrase.contains(&index));
        let decides = |word: &&TargetWord| {
            is_own(word) || word.source.is_some_and(|index| is_rival(&self.source[index]))
        };
        let stands_after = !last.unit.is_some_and(|unit| unit.target_lemma.ends_with("ko"));
        let in_phrase = |word: &&TargetWord| {
            stands_after && word.segment == last.segment && !word.has(Cue::LINKS)
        };
        let before = self.target[..place.start].iter().rev().take(REACH).take_while(in_phrase);
        let after = self.target[place.end..]
            .iter()
            .take(REACH)
            .take_while(|word| word.stretch == last.stretch);
        is_own(last) || before.chain(after).find(decides).is_some_and(is_own)
    }

    /// A warning about an English word.
    pub fn warning(&self, kind: WarningKind, word: &SourceWord, fault: &str) -> Warning {
        let range = word.token.range.clone();
        let text = self.sentence.source.get(range.clone()).unwrap_or_default();
        Warning::new(kind, range, format!("'{text}' {fault}"))
    }

    /// A warning about a Basque word that the English gives no ground for.
    pub fn addition(&self, kind: WarningKind, word: &TargetWord) -> Warning {
        let whole = 0..self.sentence.source.len();
        let range = word.unit.map_or(whole, |unit| unit.source.clone());
        Warning::new(kind, range, format!("'{}' is added", word.text))
    }
}
