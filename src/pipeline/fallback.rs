//! Checks a translation, and redoes one that fails in ever smaller pieces.

use std::ops::Range;

use super::trace::{Trace, note};
use super::{Pipeline, copy};
use crate::check;
use crate::english::{ChunkTree, Parse};
use crate::translation::{Sentence, Unit, Warning, WarningKind};

/// How many faults the warning on a redone sentence names.
const MOST_REASONS: usize = 3;

impl Pipeline {
    /// The translation, or a safer one made in pieces, with a warning for each fault.
    pub(super) fn checked(
        &self,
        source: &str,
        parse: &Parse,
        mut whole: Sentence,
        trace: &mut Trace,
    ) -> Sentence {
        let faults = check::compare_aligned(&self.lexicon, parse, &whole);
        if faults.is_empty() {
            return whole;
        }
        let reasons = faults.iter().map(|fault| fault.message.as_str());
        let reasons = reasons.take(MOST_REASONS).collect::<Vec<_>>().join(", and ");
        note(trace, || format!("check failed: {reasons}\n"));
        let mut redone = self.in_pieces(source, trace);
        let remaining = check::compare_aligned(&self.lexicon, parse, &redone);
        if !is_safer(&remaining, &faults) || untranslated(&redone) > untranslated(&whole) {
            whole.warnings.extend(faults);
            return whole;
        }
        // A word that was in doubt is no surer for having been read with less around it.
        whole.warnings.retain(|old| {
            old.kind == WarningKind::AmbiguousAbbreviation
                && !redone.warnings.iter().any(|new| is_same_fault(old, new))
        });
        redone.warnings.extend(whole.warnings.into_iter().chain(remaining));
        let message = format!("translated chunk by chunk in English order, because {reasons}");
        redone.warnings.push(Warning::new(WarningKind::ChunkOrder, 0..source.len(), message));
        redone
    }

    /// Parses each stretch between commas afresh, since a wrong parse is the usual cause of a fault.
    fn in_pieces(&self, source: &str, trace: &mut Trace) -> Sentence {
        let mut sentence = Sentence { source: source.to_owned(), ..Sentence::default() };
        let mut start = 0;
        for end in check::safe_cuts(source).into_iter().chain([source.len()]) {
            let Some(text) = source.get(start..end).map(str::trim_start).filter(|t| !t.is_empty())
            else {
                continue;
            };
            append(&mut sentence, self.piece(text, trace), end - text.len());
            start = end;
        }
        sentence
    }

    /// A piece as a whole, phrase by phrase or word by word: a finer cut only if it is safer.
    fn piece(&self, text: &str, trace: &mut Trace) -> Sentence {
        let parse = Parse::new(&self.lexicon, text);
        let Some(chunks) = parse.chunks() else {
            return copy(text, None);
        };
        let mut attempt = |chunks: &ChunkTree| {
            let sentence = self.realize(text, chunks, trace);
            (check::compare_aligned(&self.lexicon, &parse, &sentence), sentence)
        };
        let mut best = attempt(&chunks);
        for cut in [ChunkTree::in_fragments, ChunkTree::in_groups, ChunkTree::in_words] {
            if best.0.is_empty() {
                break;
            }
            let finer = attempt(&cut(&chunks));
            if is_safer(&finer.0, &best.0) {
                best = finer;
            }
        }
        best.1
    }
}

/// Whether a fault is mended and none is new. A count alone would trade two slips for one danger.
fn is_safer(faults: &[Warning], before: &[Warning]) -> bool {
    faults.len() < before.len()
        && faults.iter().all(|fault| before.iter().any(|old| is_same_fault(old, fault)))
}

fn is_same_fault(a: &Warning, b: &Warning) -> bool {
    a.kind == b.kind && a.range == b.range
}

fn untranslated(sentence: &Sentence) -> usize {
    sentence.warnings.iter().filter(|warning| warning.kind == WarningKind::UnknownWord).count()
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_fallback_is_safer_only_if_it_mends_a_fault_and_adds_none() {
        let fault = |kind, start| Warning::new(kind, start..start + 1, String::new());
        let before = [fault(WarningKind::LostWord, 0), fault(WarningKind::LostWord, 5)];
        assert!(is_safer(&[], &before) && is_safer(&before[1..], &before));
        assert!(!is_safer(&before, &before));
        assert!(!is_safer(&[fault(WarningKind::Negation, 0)], &before));
        assert!(!is_safer(&[fault(WarningKind::LostWord, 9)], &before));
    }
}
