//! Lets the language model settle the choices that a draft leaves open.

use std::fmt::Write;

use super::trace::Trace;
use crate::basque::{Draft, Word};
use crate::lm::{Detour, LanguageModel, Lattice};

/// The words of the best way through the draft.
pub fn choose(model: Option<&LanguageModel>, draft: Draft, trace: &mut Trace) -> Vec<Word> {
    let Draft { mut words, mut alternatives } = draft;
    let Some(model) = model.filter(|_| !alternatives.is_empty()) else {
        return words;
    };
    let detours = alternatives.iter().map(|alternative| Detour {
        start: alternative.replaces.start,
        end: alternative.replaces.end,
        text: alternative.words.iter().map(|word| word.text.as_str()).collect::<Vec<_>>().join(" "),
        rank: alternative.rank,
    });
    let lattice = Lattice {
        words: words.iter().map(|word| word.text.to_string()).collect(),
        detours: detours.collect(),
    };
    let choice = model.choose(&lattice);
    if let Some(trace) = trace {
        let _ = writeln!(
            trace,
            "language model: first choices {:.2}, best {:.2}",
            choice.base_score, choice.best_score
        );
        for (index, detour) in lattice.detours.iter().enumerate() {
            let verdict = if choice.taken.contains(&index) { "gives way to" } else { "stays, not" };
            let first = lattice.words.get(detour.start..detour.end).unwrap_or_default().join(" ");
            let _ = writeln!(trace, "  {first} {verdict} {}", detour.text);
        }
    }
    for &index in choice.taken.iter().rev() {
        let alternative = &mut alternatives[index];
        if alternative.replaces.end <= words.len() {
            words.splice(alternative.replaces.clone(), alternative.words.drain(..));
        }
    }
    words
}
