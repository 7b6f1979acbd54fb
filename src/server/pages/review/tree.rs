//! A sentence's chunk tree as plain data, for drawing.

use petgraph::Direction::Incoming;
use petgraph::graph::NodeIndex;
use petgraph::visit::EdgeRef;
use serde::Serialize;

use crate::Translator;
use crate::english::{self, Parse};

#[derive(Serialize)]
pub struct TreeNode {
    words: String,
    kind: &'static str,
    details: String,
    /// The index of the chunk that this one depends on.
    head: Option<usize>,
    relation: &'static str,
}

/// The chunks of the first sentence of `text`, in English order.
pub fn chunk_tree(translator: &Translator, text: &str) -> Vec<TreeNode> {
    let sentence = english::sentences(text).first().map_or("", |range| &text[range.clone()]);
    let Some(tree) = Parse::new(&translator.pipeline.lexicon, sentence).chunks() else {
        return Vec::new();
    };
    let mut order: Vec<_> = tree.graph.node_indices().collect();
    order.sort_by_key(|&node| (tree.graph[node].head.range.start, tree.graph[node].position));
    let describe = |&node: &NodeIndex| {
        let chunk = &tree.graph[node];
        let mut ranges: Vec<_> = chunk.function_words.iter().chain([&chunk.head.range]).collect();
        ranges.sort_by_key(|range| range.start);
        ranges.dedup();
        let words: Vec<_> = ranges.into_iter().filter_map(|at| sentence.get(at.clone())).collect();
        let edge = tree.graph.edges_directed(node, Incoming).next();
        TreeNode {
            words: words.join(" "),
            kind: chunk.kind.into(),
            details: chunk.describe(),
            head: edge.and_then(|edge| order.iter().position(|&other| other == edge.source())),
            relation: edge.map_or("root", |edge| edge.weight().into()),
        }
    };
    order.iter().map(describe).collect()
}
