//! Looks up the sentences of a line, and the paragraphs that a memory holds whole.

use super::capitals::is_in_capitals;
use super::{Match, Memory, Query};
use crate::document::{self, Passage, Segment};
use crate::translation::Place;

/// A longer run of sentences is not looked up as one, in bytes.
const LONGEST_RUN: usize = 16 << 10;

/// A stretch of a line that gets one translation.
pub struct Source<'a> {
    pub text: &'a str,
    pub segment: Segment,
    pub place: Place,
    /// Its translation, if a memory has it.
    pub remembered: Option<Match>,
}

/// Gives the places in the input of some segments of a line, which are in order.
pub type Locate<'a> = &'a dyn Fn(&[Segment]) -> Vec<Place>;

impl Memory {
    /// A source for each sentence of a line, or for a whole cell if that is remembered as one.
    pub fn recall<'a>(
        &self,
        passage: &Passage<'a>,
        sentences: Vec<Segment>,
        locate: Locate,
        keeps_separators: bool,
    ) -> Vec<Source<'a>> {
        let is_line_in_capitals = !self.is_empty() && is_in_capitals(passage.text);
        let settings = Query { is_line_in_capitals, keeps_separators, ..Query::default() };
        let source = |(place, segment): (Place, Segment)| {
            let query = Query { anchor: Some(place.into()), ..settings };
            let remembered = self.find_in(passage, &segment, query);
            Source { text: &passage.text[segment.clone()], segment, place, remembered }
        };
        let sentences = locate(&sentences).into_iter().zip(sentences).map(source);
        if self.is_empty() {
            return sentences.collect();
        }
        let trimmed = |cell: Segment| {
            let text = &passage.text[cell.clone()];
            cell.end - text.trim_start().len()..cell.start + text.trim_end().len()
        };
        let cells: Vec<_> = document::cells(passage.text).into_iter().map(trimmed).collect();
        let (mut sentences, mut sources) = (sentences.peekable(), Vec::new());
        for (place, cell) in locate(&cells).into_iter().zip(cells) {
            let inside = || sentences.next_if(|sentence| sentence.segment.start < cell.end);
            let own: Vec<_> = std::iter::from_fn(inside).collect();
            let (Some(first), Some(last)) = (own.first(), own.last()) else { continue };
            // With its bullet or number, and without.
            let run = first.segment.start..last.segment.end;
            let wholes = [(place, cell), (Place { end: last.place.end, ..first.place }, run)];
            let layer = |source: &Source| source.remembered.as_ref().map(|found| found.layer);
            let latest = own.iter().filter_map(layer).max().unwrap_or(0);
            let whole = (wholes.into_iter())
                .filter(|(_, whole)| *whole != first.segment && whole.len() <= LONGEST_RUN)
                .map(source)
                .find(|whole| layer(whole).is_some_and(|layer| layer >= latest));
            sources.extend(whole.map_or(own, |whole| vec![whole]));
        }
        sources.extend(sentences);
        sources
    }

    /// Looks up the words that a reader sees, and gives Basque that has their stand-ins again.
    fn find_in(&self, passage: &Passage, segment: &Segment, query: Query) -> Option<Match> {
        if self.is_empty() {
            return None;
        }
        let (stand_ins, mut seen) = (passage.stand_ins_of(segment), String::new());
        let mut copied = segment.start;
        for stand_in in stand_ins {
            seen.extend([passage.text.get(copied..stand_in.at)?, stand_in.text]);
            copied = stand_in.at + stand_in.code.len();
        }
        seen.push_str(passage.text.get(copied..segment.end)?);
        let mut found = self.find(Query { text: &document::normalize(&seen), ..query })?;
        for stand_in in stand_ins {
            if let Some(at) = find_word(&found.target, stand_in.text) {
                found.target.replace_range(at..at + stand_in.text.len(), &stand_in.code);
            }
        }
        Some(found)
    }
}

/// Where `word` stands alone in `text`, or else where it has an ending.
fn find_word(text: &str, word: &str) -> Option<usize> {
    let starts = text.match_indices(word).map(|(at, _)| at);
    let starts = starts.filter(|&at| !text[..at].ends_with(char::is_alphanumeric));
    starts.min_by_key(|&at| text[at + word.len()..].starts_with(char::is_alphanumeric))
}
