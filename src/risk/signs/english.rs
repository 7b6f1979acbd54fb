//! The shape of the English chunk tree.

use petgraph::Direction::Incoming;
use petgraph::graph::NodeIndex;
use petgraph::visit::EdgeRef;

use super::{Kind, Signs, because, joined};
use crate::english::tags::Upos;
use crate::english::{Chunk, ChunkKind, ChunkTree, Dependency, Feature};

const LONG_SENTENCE: f32 = 20.0;
const MARKS: &str = ",.:;/(-\"'%+?";
const LONG_FRAGMENT: f32 = 6.0;
/// An arc is long if this many bytes lie between its ends.
const LONG_ARC: usize = 50;

pub fn read(signs: &mut Signs, source: &str, tree: &ChunkTree) {
    let words = source.split_whitespace().count() as f32;
    signs.add(Kind::Words, "", words);
    signs.add(Kind::ExtraWords, "", (words - LONG_SENTENCE) / 10.0);
    for mark in source.trim_end_matches('.').matches(|c: char| MARKS.contains(c)) {
        signs.add(Kind::Mark, mark, 1.0);
    }
    let numbers = source.split(' ').filter(|word| word.contains(|c: char| c.is_ascii_digit()));
    signs.add(Kind::Mark, "number", numbers.count() as f32);
    signs.add(Kind::Root, tree.graph[tree.root].kind.into(), 1.0);
    signs.add(Kind::NoFullStop, "", tree.closing.is_empty().into());
    signs.add(Kind::Notation, "", tree.rows.len() as f32);
    let tenses = Feature::Present | Feature::Past | Feature::Future | Feature::Base;
    if tree.graph.node_weights().all(|own| own.features.is_disjoint(tenses) && own.modal.is_empty())
    {
        signs.add(Kind::LongFragment, "", (words - LONG_FRAGMENT) / 5.0);
    }
    let (mut pending, mut deepest) = (vec![(tree.root, 0)], 0);
    while let Some((node, depth)) = pending.pop() {
        deepest = deepest.max(depth);
        pending.extend(tree.graph.neighbors(node).map(|node| (node, depth + 1)));
        read_chunk(signs, &tree.graph[node]);
        read_dependents(signs, tree, node);
    }
    signs.add(Kind::Depth, "", deepest as f32);
}

fn read_chunk(signs: &mut Signs, chunk: &Chunk) {
    signs.add(Kind::Chunk, chunk.kind.into(), 1.0);
    chunk.features.iter().for_each(|feature| signs.add(Kind::Feature, feature.into(), 1.0));
    for word in [&chunk.marker, &chunk.modal, &chunk.coordinator] {
        signs.add(Kind::Marker, word, (!word.is_empty()).into());
    }
    use Upos::*;
    if matches!(chunk.head.tag.upos, Adp | Cconj | Sconj | Part) {
        signs.blame(Kind::StrayWord, "", 1.0, because(&chunk.head.range, "is tied to no phrase"));
    }
}

fn read_dependents(signs: &mut Signs, tree: &ChunkTree, node: NodeIndex) {
    let head = &tree.graph[node];
    let is_modifier = |own: Dependency| matches!(own, Dependency::Amod | Dependency::Compound);
    for edge in tree.graph.edges(node) {
        let (chunk, dependency) = (&tree.graph[edge.target()], *edge.weight());
        let range = &chunk.head.range;
        signs.add(Kind::Link, dependency.into(), 1.0);
        signs.add(
            Kind::Arc,
            &joined(&[head.kind.into(), dependency.into(), chunk.kind.into()]),
            1.0,
        );
        let is_apart = matches!(dependency, Dependency::Segment | Dependency::Field);
        if !is_apart && range.start.abs_diff(head.head.range.start) > LONG_ARC {
            let reason = because(range, "is far from the word that it is taken to belong to");
            signs.blame(Kind::LongArc, "", 1.0, reason);
        }
        if dependency != Dependency::Conj {
            continue;
        }
        if chunk.kind != head.kind {
            let reason = because(range, "is joined to a word of another kind");
            signs.blame(Kind::UnlikeConjuncts, "", 1.0, reason);
        }
        let has = |node, wanted: &dyn Fn(Dependency) -> bool| {
            tree.graph.edges(node).any(|edge| wanted(*edge.weight()))
        };
        let follows = |own| matches!(own, Dependency::Nmod | Dependency::Acl | Dependency::Relcl);
        let is_in_phrase = (tree.graph.edges_directed(node, Incoming))
            .any(|edge| *edge.weight() == Dependency::Nmod || is_modifier(*edge.weight()));
        let why = "may share more or less with the words that it is joined to";
        for (place, may_share) in [
            ("before", has(node, &is_modifier) && !has(edge.target(), &is_modifier)),
            ("after", has(node, &follows) || has(edge.target(), &follows)),
            ("around", is_in_phrase),
        ] {
            if may_share && chunk.kind == ChunkKind::Noun {
                signs.blame(Kind::SharedModifier, place, 1.0, because(range, why));
            }
        }
    }
    let modifiers = |node| tree.graph.edges(node).filter(|edge| is_modifier(*edge.weight()));
    let row = modifiers(node).flat_map(|edge| modifiers(edge.target()).chain([edge]));
    let starts = row.map(|edge| tree.graph[edge.target()].head.range.start);
    let (count, start) =
        starts.fold((0, usize::MAX), |(count, first), own| (count + 1, own.min(first)));
    if count > 2 {
        let range = start.min(head.head.range.start)..head.head.range.end;
        let reason = because(&range, "is a long row of modifiers, which may be grouped wrongly");
        signs.blame(Kind::ModifierRow, "", (count - 2) as f32, reason);
    }
}
