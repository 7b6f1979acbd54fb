//! Takes a term through every stage, and keeps the choices that a sentence would settle.

use std::fmt::Write;

use compact_str::CompactString;
use enumset::EnumSet;
use petgraph::visit::EdgeRef;

use super::trace::{Trace, note};
use super::{Pipeline, alignment, choice, remarks};
use crate::basque::{self, Draft, Word, WordKind};
use crate::check;
use crate::english::{ChunkKind, ChunkTree, Dependency, Feature, Parse};
use crate::lexicon::{Entry, Pos, Provenance, Source, Trait};
use crate::transfer::{self, Firing, Tree};
use crate::translation::{Origin, Sentence, WarningKind};

/// How many candidates a term may have.
pub const MOST_CANDIDATES: usize = 4;
/// How many of a draft's alternatives are scored.
const MOST_ALTERNATIVES: usize = 12;

impl Pipeline {
    /// An entry for a term, made by the rules; `None` if it has no words.
    pub fn term(&self, source: &str, trace: &mut Trace) -> Option<Entry> {
        let parse = Parse::of_term(&self.lexicon, source);
        let mut chunks = parse.chunks()?;
        chunks.graph.node_weights_mut().for_each(|chunk| chunk.features |= Feature::Term);
        note(trace, || format!("term {source}\nenglish\n{}rules\n", chunks.describe()));
        let mut pattern = Vec::<CompactString>::new();
        let mut fired = |Firing { rule, word, .. }: Firing| {
            if self.rules.is_term_pattern(rule) && !pattern.iter().any(|own| own == rule) {
                pattern.push(rule.into());
            }
            if let Some(trace) = trace {
                let _ = writeln!(trace, "  {rule} on {word}");
            }
        };
        let tree =
            transfer::transfer(&self.lexicon, &self.rules, &chunks, self.numbers, &mut fired);
        note(trace, || format!("basque\n{}", tree.describe()));
        let draft = basque::generate(&mut tree.to_basque());
        let words = choice::choose(self.model.as_deref(), draft.clone(), trace);
        let (target, ranges) = basque::write(&words, false);
        note(trace, || format!("target {target}\n\n"));
        let units = alignment::units(&tree, &words, &ranges);
        let warnings = remarks::warnings(source, &tree);
        let mut sentence =
            Sentence { source: source.to_owned(), target, units, warnings, ..Sentence::default() };
        let faults = check::compare_aligned(&self.lexicon, &parse, &sentence);
        sentence.warnings.extend(faults);

        let mut entry = Entry::new(source, &sentence.target, Pos::Phrase, Source::User);
        self.add_alternatives(&draft, &mut entry.basque);
        describe(&mut entry, &tree, &chunks, &words);
        let is_clause = chunks.graph.node_weights().any(|chunk| {
            !chunk.features.is_disjoint(Feature::Present | Feature::Past | Feature::Infinitive)
        });
        let origin = match &words[..] {
            [word] if chunks.graph.node_count() == 1 => alignment::origin(&tree, word),
            _ if entry.pos == Pos::Noun && !is_clause && !pattern.is_empty() => Origin::Pattern,
            _ => Origin::Sentence,
        };
        let pattern = if origin == Origin::Pattern { pattern.join(",") } else { String::new() };
        let doubts = doubts(&tree, &sentence);
        entry.provenance = Some(Provenance::new(origin, &pattern, doubts).into());
        Some(entry)
    }

    /// Adds the draft's first choices, and each with one change, best first by the language model.
    fn add_alternatives(&self, draft: &Draft, candidates: &mut Vec<CompactString>) {
        let changed = draft.alternatives.iter().take(MOST_ALTERNATIVES).filter_map(|change| {
            let before = draft.words.get(..change.replaces.start)?;
            let after = draft.words.get(change.replaces.end..)?;
            Some(basque::write(&[before, &change.words, after].concat(), false).0)
        });
        let first = (!draft.alternatives.is_empty()).then(|| basque::write(&draft.words, false).0);
        let mut others: Vec<_> = first.into_iter().chain(changed).map(|text| (0.0, text)).collect();
        others.retain(|(_, text)| !candidates.iter().any(|own| own == text));
        if let Some(model) = self.model.as_ref().filter(|_| others.len() > 1) {
            others.iter_mut().for_each(|(score, text)| *score = model.score_phrase(text).log_prob);
            others.sort_by(|a, b| b.0.total_cmp(&a.0));
        }
        for (_, text) in others {
            if candidates.len() < MOST_CANDIDATES && !candidates.iter().any(|own| *own == text) {
                candidates.push(text.into());
            }
        }
    }
}

/// Each warning with its words. Those of a shorter term pass to this one as they are.
fn doubts(tree: &Tree, sentence: &Sentence) -> Vec<(WarningKind, CompactString)> {
    let (mut doubts, mut nested) = (Vec::new(), Vec::new());
    for node in tree.graph.node_weights() {
        if let Some(made) = node.entry.as_ref().and_then(|entry| entry.unreviewed()) {
            doubts.extend(made.warnings.iter().cloned());
            let range = node.english.map(|chunk| &chunk.head.range);
            nested.extend(made.warnings.iter().map(|(kind, _)| (*kind, range)));
        }
    }
    let own = sentence.warnings.iter().filter(|w| !nested.contains(&(w.kind, Some(&w.range))));
    let words =
        |range: std::ops::Range<usize>| sentence.source.get(range).unwrap_or_default().into();
    doubts.extend(own.map(|warning| (warning.kind, words(warning.range.clone()))));
    doubts
}

/// Gives the entry the features of its head, if it can stand in a sentence as that head could.
fn describe(entry: &mut Entry, tree: &Tree, chunks: &ChunkTree, words: &[Word]) {
    use Dependency::*;
    let (root, english) = (&tree.graph[tree.root], &chunks.graph[chunks.root]);
    let Some(last) = words.last() else { return };
    let last_entry = tree.graph[last.chunk].entry.as_deref();
    let mut places = chunks.graph.edges(chunks.root);
    let is_bare = matches!(last.kind, WordKind::Content(_))
        && (last.chunk == tree.root
            || places.any(|edge| edge.target() == last.chunk && *edge.weight() == Amod)
            || last_entry.is_some_and(|entry| entry.pos == Pos::Adj));
    let is_plain = chunks.graph.edges(chunks.root).all(|edge| {
        let dependent = &chunks.graph[edge.target()];
        match edge.weight() {
            Amod | Compound | Poss | Nummod => dependent.position < english.position,
            Acl => chunks.graph.neighbors(edge.target()).count() > 0,
            dependency => matches!(dependency, Nmod | Label | Relcl),
        }
    });
    let head = root.entry.as_deref();
    let is_noun = matches!(english.kind, ChunkKind::Noun | ChunkKind::Name)
        && head.is_none_or(|head| matches!(head.pos, Pos::Noun | Pos::Name));
    if chunks.graph.node_count() == 1
        && let Some(head) =
            head.filter(|head| (Pos::Noun | Pos::Name | Pos::Adj | Pos::Adv).contains(head.pos))
    {
        let (english, basque) = (entry.english.clone(), std::mem::take(&mut entry.basque));
        *entry = Entry { english, basque, ..head.as_only_sense() };
    } else if is_noun && is_bare && is_plain && english.preposition.is_empty() {
        entry.pos = Pos::Noun;
        let own = Trait::SoftR | Trait::Abbr | Trait::Ambiguous | Trait::Unit | Trait::Title;
        entry.traits = head.map_or(EnumSet::empty(), |head| head.traits - own);
        entry.traits |= last_entry.map_or(EnumSet::empty(), |last| last.traits & Trait::SoftR);
        entry.governs = head.map(|head| head.governs.clone()).unwrap_or_default();
    }
    if entry.pos == Pos::Noun && english.head.plural && !entry.is(Trait::Singular) {
        entry.traits |= Trait::Plural;
    }
}
