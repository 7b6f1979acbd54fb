//! Counts the words, phrases, frames and unknown words of a corpus.

use petgraph::graph::NodeIndex;
use petgraph::visit::EdgeRef;
use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::Corpus;
use crate::english::{ChunkKind, ChunkTree, Dependency, Feature, Parse, TokenKind, lookup_form};
use crate::lexicon::{Pos, Trait};
use crate::pipeline::Pipeline;
use crate::transfer;
use crate::translation::Origin;

/// What can be ranked.
#[derive(Clone, Copy, Debug, PartialEq, strum::EnumString)]
#[strum(serialize_all = "kebab-case")]
pub enum Ranked {
    Words,
    Phrases,
    Frames,
    Unknown,
}

type Counts = FxHashMap<String, usize>;

impl Corpus<'_> {
    /// Each item with its count, commonest first. An item's fields have tabs between them.
    pub fn rank(&self, ranked: Ranked) -> Vec<(String, usize)> {
        let pipeline = &self.translator.pipeline;
        let items = |sentence: &String| {
            let Some(tree) = Parse::new(&pipeline.lexicon, sentence).chunks() else {
                return Vec::new();
            };
            let nodes = tree.graph.node_indices();
            let nodes = nodes.filter(|&node| tree.graph[node].head.kind == TokenKind::Word);
            match ranked {
                Ranked::Words => nodes.filter_map(|node| word(&tree, node)).collect(),
                Ranked::Phrases => nodes.filter_map(|node| phrase(sentence, &tree, node)).collect(),
                Ranked::Frames => nodes.flat_map(|node| frames(&tree, node)).collect(),
                Ranked::Unknown => unknown(pipeline, sentence, &tree),
            }
        };
        let add = |mut counts: Counts, (item, count)| {
            *counts.entry(item).or_default() += count;
            counts
        };
        let counts = (self.sentences.par_iter().flat_map_iter(items))
            .fold(Counts::default, |counts, item| add(counts, (item, 1)))
            .reduce(Counts::default, |all, some| some.into_iter().fold(all, add));
        let mut counts: Vec<_> = counts.into_iter().collect();
        counts.sort_unstable_by(|a, b| b.1.cmp(&a.1).then_with(|| a.0.cmp(&b.0)));
        counts
    }
}

fn word(tree: &ChunkTree, node: NodeIndex) -> Option<String> {
    use ChunkKind::*;
    let chunk = &tree.graph[node];
    matches!(chunk.kind, Noun | Verb | Adjective | Adverb)
        .then(|| format!("{}\t{}", chunk.head.lemma, <&str>::from(chunk.kind)))
}

/// A noun with the modifiers that stand right before it, if they make two to four words.
fn phrase(sentence: &str, tree: &ChunkTree, node: NodeIndex) -> Option<String> {
    let graph = &tree.graph;
    let modifies = |dependency: &_| matches!(dependency, Dependency::Amod | Dependency::Compound);
    let mut heads = graph.edges_directed(node, petgraph::Direction::Incoming);
    if graph[node].kind != ChunkKind::Noun || heads.any(|edge| modifies(edge.weight())) {
        return None;
    }
    let (mut row, mut pending) = (Vec::new(), vec![node]);
    while let Some(head) = pending.pop() {
        row.push(&graph[head]);
        pending.extend(graph.edges(head).filter(|e| modifies(e.weight())).map(|e| e.target()));
    }
    row.sort_by_key(|chunk| chunk.position);
    let mut words = vec![graph[node].head.lemma.as_str()];
    let mut next = graph[node].head.range.start;
    for chunk in row.iter().rev().filter(|chunk| chunk.position < graph[node].position) {
        let gap = sentence.get(chunk.head.range.end..next).unwrap_or_default();
        if !gap.trim().is_empty() || chunk.head.kind != TokenKind::Word {
            break;
        }
        words.insert(0, &chunk.head.key);
        next = chunk.head.range.start;
    }
    Some(words.join(" ")).filter(|text| (2..=4).contains(&text.split(' ').count()))
}

/// The word with each preposition under it, and a verb with its voice and complements.
fn frames(tree: &ChunkTree, node: NodeIndex) -> Vec<String> {
    let chunk = &tree.graph[node];
    let (mut items, mut complements) = (Vec::new(), Vec::new());
    for edge in tree.graph.edges(node) {
        let dependent = &tree.graph[edge.target()];
        complements.push(match edge.weight() {
            Dependency::Conj => continue,
            _ if !dependent.preposition.is_empty() => {
                items.extend(word(tree, node).map(|w| format!("{w}\t+{}", dependent.preposition)));
                continue;
            }
            Dependency::Xcomp if dependent.features.contains(Feature::Infinitive) => "to-verb",
            Dependency::Xcomp if dependent.features.contains(Feature::Gerund) => "ing-verb",
            Dependency::Xcomp | Dependency::Pred => "pred",
            Dependency::Ccomp => "that",
            Dependency::Obj => "obj",
            Dependency::Iobj => "iobj",
            _ => continue,
        });
    }
    if chunk.kind == ChunkKind::Verb {
        complements.sort_unstable();
        let voices = [(Feature::Passive, "passive"), (Feature::Participle, "participle")];
        let voice = voices.into_iter().find(|(feature, _)| chunk.features.contains(*feature));
        complements.insert(0, voice.map_or("active", |(_, name)| name));
        items.push(format!("{}\tverb\t{}", chunk.head.lemma, complements.join(" ")));
    }
    items
}

/// Each word that is unknown, coined or abbreviated, with what it was read as.
fn unknown(pipeline: &Pipeline, sentence: &str, english: &ChunkTree) -> Vec<String> {
    let Pipeline { lexicon, rules, numbers, .. } = pipeline;
    let tree = transfer::translate_words(lexicon, &rules.declarations, english, *numbers);
    let item = |node: NodeIndex| {
        let token = &english.graph[node].head;
        let written = sentence.get(token.range.clone())?;
        let key = lookup_form(written);
        let shorthand = lexicon.entries(&key).iter().find(|entry| entry.pos == Pos::Expand);
        let (word, kind, reading) = match (tree.graph[node].origin, &tree.graph[node].entry) {
            _ if shorthand.is_some() && key != token.key => {
                (&*shorthand?.english, "shorthand", shorthand?.best())
            }
            (Origin::Unknown, _) if written.ends_with(char::is_uppercase) => {
                (written, "unknown", "")
            }
            (Origin::Unknown, _) => (&*key, "unknown", ""),
            (Origin::Neoterm, _) => (&*key, "coined", tree.word(node)),
            (_, Some(entry)) if entry.is(Trait::Abbr) && !entry.is(Trait::Unit) => {
                (&*entry.english, "abbreviation", entry.best())
            }
            _ => return None,
        };
        Some((token.range.start, format!("{word}\t{kind}\t{reading}").trim_end().to_owned()))
    };
    // Shorthand for several words counts once.
    let mut items: Vec<_> = english.graph.node_indices().filter_map(item).collect();
    items.sort_unstable();
    items.dedup();
    items.into_iter().map(|(_, item)| item).collect()
}
