//! The Basque text as a row of words, in clauses. It is read from the text alone.

use std::ops::Range;

use compact_str::CompactString;

use super::cues::{BASQUE, Cue, Cues};
use crate::translation::Unit;

/// A run of letters and digits in the translation.
pub struct TargetWord<'a> {
    pub range: Range<usize>,
    pub text: &'a str,
    pub cues: Cues,
    /// Counts the commas and clause boundaries before it.
    pub segment: usize,
    /// Counts the boundaries before it that no list crosses: colons, semicolons and *baina*.
    pub stretch: usize,
    /// The unit that claims it, and that unit's English word.
    pub unit: Option<&'a Unit>,
    pub source: Option<usize>,
}

pub fn words(text: &str) -> Vec<TargetWord<'_>> {
    let mut words: Vec<TargetWord> = Vec::with_capacity(text.len() / 5);
    let (mut segment, mut stretch, mut end) = (0, 0, 0);
    // What follows a bracket goes on with what came before it.
    let (mut outer, mut segments) = (None, 0);
    while let Some(range) = next_word(text, end) {
        let word = &text[range.clone()];
        let mut key = CompactString::from(word);
        key.make_ascii_lowercase();
        let cues = BASQUE.of(&key);
        let last = words.last().map(|last| last.cues).unwrap_or_default();
        let mut stops = cues.contains(Cue::But);
        let mut parts = cues.contains(Cue::And) && last.contains(Cue::Finite)
            || cues.contains(Cue::Not) && last.contains(Cue::And);
        for mark in text[end..range.start].bytes() {
            match mark {
                b',' => parts = true,
                b';' | b':' => stops = true,
                b'(' => outer = outer.or(Some((segment, stretch))),
                b')' => (segment, stretch) = outer.take().unwrap_or((segment, stretch)),
                _ => {}
            }
        }
        if parts || stops {
            segments += 1;
            segment = segments;
            stretch = if stops { segments } else { stretch };
        }
        end = range.end;
        let (unit, source) = (None, None);
        words.push(TargetWord { range, text: word, cues, segment, stretch, unit, source });
    }
    words
}

/// A mark between two digits belongs to the word: `0,5`, `10:30`.
fn next_word(text: &str, from: usize) -> Option<Range<usize>> {
    let start = from + text[from..].find(char::is_alphanumeric)?;
    let is_digit = |at: usize| text.as_bytes().get(at).is_some_and(u8::is_ascii_digit);
    let ends = |&(at, c): &(usize, char)| {
        let joins = || ".,:".contains(c) && is_digit(start + at - 1) && is_digit(start + at + 1);
        !c.is_alphanumeric() && !joins()
    };
    let length = text[start..].char_indices().find(ends).map(|(at, _)| at);
    Some(start..length.map_or(text.len(), |length| start + length))
}

impl TargetWord<'_> {
    pub fn has(&self, cues: impl Into<Cues>) -> bool {
        !self.cues.is_disjoint(cues.into())
    }

    fn ends_with(&self, ending: &str) -> bool {
        let start = self.text.len().checked_sub(ending.len());
        start.and_then(|at| self.text.get(at..)).is_some_and(|end| end.eq_ignore_ascii_case(ending))
    }

    pub fn is_partitive(&self) -> bool {
        self.ends_with("ik")
            && !(self.ends_with("tik") || self.ends_with("dik"))
            && self.cues.is_empty()
    }

    /// Whether it ends in *-ko* or *-ren*, and so describes a later word.
    pub fn is_attributive(&self) -> bool {
        self.ends_with("ko") || self.ends_with("go") || self.ends_with("en")
    }
}
