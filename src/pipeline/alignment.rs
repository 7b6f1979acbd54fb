//! Traces each word of the output to the English that it comes from.

use std::ops::Range;

use petgraph::graph::NodeIndex;

use crate::basque::{Word, WordKind};
use crate::lexicon::Trait;
use crate::transfer::Tree;
use crate::translation::{Origin, Unit};

/// What supplied a word.
pub fn origin(tree: &Tree, word: &Word) -> Origin {
    match word.kind {
        WordKind::Content(_) => tree.graph[word.chunk].origin,
        _ => Origin::Rule,
    }
}

/// A unit for each word but punctuation, and one more for each English word that was merged into it.
pub fn units(tree: &Tree, words: &[Word], ranges: &[Range<usize>]) -> Vec<Unit> {
    let merged: Vec<_> = tree
        .graph
        .node_indices()
        .filter_map(|node| Some((node, speaker(tree, node, words)?)))
        .collect();
    let mut units = Vec::with_capacity(words.len());
    for (index, (word, target)) in words.iter().zip(ranges).enumerate() {
        let node = &tree.graph[word.chunk];
        let Some(english) =
            tree.source_of(word.chunk).filter(|_| word.kind != WordKind::Punctuation)
        else {
            continue;
        };
        let unit = |source: &Range<usize>| Unit {
            source: source.clone(),
            target: target.clone(),
            origin: Origin::Rule,
            source_lemma: String::new(),
            target_lemma: String::new(),
            alternatives: Vec::new(),
            snomed: None,
        };
        match word.kind {
            WordKind::Content(synonym) if node.english.is_some() => {
                let entry =
                    node.entry.as_ref().filter(|entry| entry.best() == tree.word(word.chunk));
                let (synonyms, chosen) =
                    (entry.map_or(&[][..], |e| &e.basque), usize::from(synonym));
                let others = synonyms.iter().enumerate().filter(|(index, _)| *index != chosen);
                let alternatives = others.map(|(_, word)| word.as_str().into()).collect();
                let target_lemma = match synonyms.get(chosen) {
                    Some(word) => word.as_str().into(),
                    _ => node
                        .entry
                        .as_ref()
                        .map_or(tree.word(word.chunk), |entry| entry.best())
                        .to_owned(),
                };
                units.push(Unit {
                    origin: node.origin,
                    source_lemma: node
                        .entry
                        .as_ref()
                        .map_or(&english.head.lemma, |entry| &entry.english)
                        .as_str()
                        .into(),
                    target_lemma,
                    alternatives,
                    snomed: node.entry.as_ref().and_then(|entry| Some(entry.id?.to_string())),
                    ..unit(&english.head.range)
                });
            }
            _ if is_negator(word) => {
                units.push(unit(negation(tree, word.chunk).unwrap_or(&english.head.range)));
            }
            _ => units.push(unit(&english.head.range)),
        }
        let said_here = merged.iter().filter(|(_, speaker)| *speaker == index);
        units.extend(
            said_here.filter_map(|(node, _)| Some(unit(&tree.graph[*node].english?.head.range))),
        );
    }
    units
}

fn is_negator(word: &Word) -> bool {
    word.kind == WordKind::Function && matches!(word.text.as_str(), "ez" | "ezin")
}

/// The English word that negates a chunk: its own *not*, or the nearest *no* that was merged away.
fn negation<'t>(tree: &'t Tree, chunk: NodeIndex) -> Option<&'t Range<usize>> {
    let english = tree.source_of(chunk)?;
    let negatives = tree.graph.node_weights().filter(|node| {
        node.merged_into.is_some() && node.entry.as_ref().is_some_and(|entry| entry.is(Trait::Neg))
    });
    let ranges = negatives.filter_map(|node| Some(&node.english?.head.range));
    let distance = |range: &&Range<usize>| range.start.abs_diff(english.head.range.start);
    english.negator.as_ref().or_else(|| ranges.min_by_key(distance))
}

/// The word that says what a merged node meant.
fn speaker(tree: &Tree, node: NodeIndex, words: &[Word]) -> Option<usize> {
    let chain =
        std::iter::successors(tree.graph[node].merged_into, |&into| tree.graph[into].merged_into);
    chain.take(tree.graph.node_count()).find_map(|into| {
        let own = || {
            words
                .iter()
                .enumerate()
                .filter(|(_, word)| word.chunk == into && word.kind != WordKind::Punctuation)
        };
        let content = own().find(|(_, word)| matches!(word.kind, WordKind::Content(_)));
        content.or_else(|| own().next()).map(|(index, _)| index)
    })
}
