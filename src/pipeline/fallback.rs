//! Checks a translation, and redoes one that fails in ever smaller pieces.

use std::ops::Range;

use super::{Pipeline, Trace, copy, note};
use crate::check;
use crate::english::{ChunkTree, Parse};
use crate::translation::{Sentence, Unit, Warning, WarningKind};

impl Pipeline {
    /// The translation with the fewest faults, with a warning for each that is left.
    pub(super) fn checked(
        &self,
        source: &str,
        parse: &Parse,
        mut whole: Sentence,
        trace: &mut Trace,
    ) -> Sentence {
        let faults = check::compare(&self.lexicon, parse, &whole);
        let Some(fault) = faults.first() else {
            return whole;
        };
        note(trace, || format!("check failed: {}\n", fault.message));
        let mut redone = self.in_pieces(source, parse, trace);
        let remaining = check::compare(&self.lexicon, parse, &redone);
        if remaining.len() >= faults.len() {
            whole.warnings.extend(faults);
            return whole;
        }
        let message =
            format!("translated chunk by chunk in English order, because {}", fault.message);
        redone.warnings.extend(remaining);
        redone.warnings.push(Warning::new(WarningKind::ChunkOrder, 0..source.len(), message));
        redone
    }

    /// Parses each stretch between commas afresh, since a wrong parse is the usual cause of a fault.
    fn in_pieces(&self, source: &str, parse: &Parse, trace: &mut Trace) -> Sentence {
        let mut sentence = Sentence { source: source.to_owned(), ..Sentence::default() };
        let mut start = 0;
        for end in check::safe_cuts(&self.lexicon, parse).into_iter().chain([source.len()]) {
            let Some(text) = source.get(start..end).map(str::trim_start).filter(|t| !t.is_empty())
            else {
                continue;
            };
            append(&mut sentence, self.piece(text, trace), end - text.len());
            start = end;
        }
        sentence
    }

    /// A piece as a whole, phrase by phrase or word by word: the first way with the fewest faults.
    fn piece(&self, text: &str, trace: &mut Trace) -> Sentence {
        let parse = Parse::new(&self.lexicon, text);
        let Some(chunks) = parse.chunks() else {
            return copy(text, None);
        };
        let mut best = (usize::MAX, Sentence::default());
        for cut in
            [ChunkTree::clone, ChunkTree::in_fragments, ChunkTree::in_groups, ChunkTree::in_words]
        {
            let sentence = self.realize(text, &cut(&chunks), trace);
            let faults = check::compare(&self.lexicon, &parse, &sentence).len();
            if faults < best.0 {
                best = (faults, sentence);
            }
            if faults == 0 {
                break;
            }
        }
        best.1
    }
}

/// Adds the translation of the piece of the source that begins at byte `start`.
fn append(sentence: &mut Sentence, piece: Sentence, start: usize) {
    if !sentence.target.is_empty() {
        sentence.target.push(' ');
    }
    let shifted = |range: Range<usize>, by: usize| range.start + by..range.end + by;
    let written = sentence.target.len();
    sentence.target.push_str(&piece.target);
    sentence.units.extend(piece.units.into_iter().map(|unit| Unit {
        source: shifted(unit.source, start),
        target: shifted(unit.target, written),
        ..unit
    }));
    let warnings = piece.warnings.into_iter();
    sentence.warnings.extend(warnings.map(|w| Warning { range: shifted(w.range, start), ..w }));
}
