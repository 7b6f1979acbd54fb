//! The tree that rules work on: English chunks on their way to being Basque ones.

use std::borrow::Cow;
use std::cell::Cell;
use std::fmt::Write;

use petgraph::Direction::Incoming;
use petgraph::graph::{DiGraph, NodeIndex};
use petgraph::visit::EdgeRef;
use smallvec::SmallVec;

use super::declarations::Declarations;
use super::features::{Feature, Flag, Flags, MOST_FEATURES};
use super::senses::Senses;
use super::symbols::{Symbol, Symbols};
use crate::basque::{Slot, Spacing};
use crate::english::{Chunk, ChunkTree, Dependency};
use crate::lexicon::{Class, ClassSketch, Entry, Lexicon};
use crate::translation::Origin;

/// A chunk in transfer.
#[derive(Clone, Debug)]
pub struct Node<'a> {
    pub(super) flags: Flags,
    pub(super) values: [Symbol; MOST_FEATURES],
    /// Its place in the English sentence.
    pub(super) position: usize,
    /// The English chunk that it comes from; `None` if a rule inserted it.
    pub english: Option<&'a Chunk>,
    /// Its entry: the dictionary's, or one made for an unlisted word.
    pub entry: Option<Cow<'a, Entry>>,
    pub origin: Origin,
    /// The node whose words say what this one meant, if a rule merged the two.
    pub merged_into: Option<NodeIndex>,
    /// The place of a field of notation, which no rule decides.
    pub(super) fixed_slot: Option<Slot>,
    pub(super) spacing: Spacing,
    /// The lemma and text that were last looked for in the classes, and what was found.
    pub(super) sketch: Cell<([Symbol; 2], ClassSketch)>,
}

impl Node<'_> {
    pub(super) fn new(position: usize) -> Self {
        Self {
            flags: Flags::default(),
            values: [Symbol::NONE; MOST_FEATURES],
            position,
            english: None,
            entry: None,
            origin: Origin::Rule,
            merged_into: None,
            fixed_slot: None,
            spacing: Spacing::default(),
            sketch: Cell::default(),
        }
    }

    /// A copy that is cheap to make.
    pub(super) fn without_entry(&self) -> Self {
        Self { entry: None, sketch: self.sketch.clone(), ..*self }
    }

    pub(super) fn get(&self, feature: Feature) -> Symbol {
        self.values[feature as usize]
    }

    pub fn is(&self, flag: impl Into<Flags>) -> bool {
        self.flags.has_any(flag)
    }
}

/// An `either` that fired: changes to make for another way of saying a phrase.
pub(super) struct Either {
    pub anchor: NodeIndex,
    pub changes: Vec<(NodeIndex, Change)>,
}

/// A sentence in transfer. Its first nodes have the indexes of their English chunks.
pub struct Tree<'a> {
    pub graph: DiGraph<Node<'a>, Dependency>,
    pub root: NodeIndex,
    pub english: &'a ChunkTree,
    pub(super) lexicon: &'a Lexicon,
    pub(super) declarations: &'a Declarations,
    pub(super) symbols: Symbols<'a>,
    pub(super) eithers: Vec<Either>,
}

impl Tree<'_> {
    /// The node's Basque lemma.
    pub fn word(&self, node: NodeIndex) -> &str {
        self.text(node, Feature::Word)
    }

    /// The node's English chunk; for an inserted node, that of its nearest head with one.
    pub fn source_of(&self, node: NodeIndex) -> Option<&Chunk> {
        let mut heads = std::iter::successors(Some(node), |&node| Some(self.head(node)?.0));
        heads.find_map(|node| self.graph[node].english)
    }

    pub fn text(&self, node: NodeIndex, feature: Feature) -> &str {
        self.symbols.text(self.graph[node].get(feature))
    }

    pub(super) fn set(&mut self, node: NodeIndex, feature: Feature, text: &str) {
        self.graph[node].values[feature as usize] = self.symbols.intern(text);
    }

    /// Whether the node's word or entry is in one of these classes, of which `wanted` is the sketch.
    pub(super) fn is_in(&self, index: NodeIndex, classes: &[Class], wanted: ClassSketch) -> bool {
        let node = &self.graph[index];
        let keys = || {
            let lemma = self.text(index, Feature::Lemma);
            [lemma, self.text(index, Feature::Text), lemma.rsplit(' ').next().unwrap_or_default()]
        };
        let words = [node.get(Feature::Lemma), node.get(Feature::Text)];
        if node.sketch.get().0 != words {
            node.sketch.set((words, self.lexicon.sketch_classes(&keys())));
        }
        let entry = node.entry.as_deref();
        match node.sketch.get().1.meets(wanted) {
            true => classes.iter().any(|class| self.lexicon.is_in_class(class, &keys(), entry)),
            false => {
                entry.is_some_and(|own| own.classes.iter().any(|class| classes.contains(class)))
            }
        }
    }

    /// The node's head, and how it depends on it.
    pub fn head(&self, node: NodeIndex) -> Option<(NodeIndex, Dependency)> {
        let edge = &self.graph.raw_edges()[self.graph.first_edge(node, Incoming)?.index()];
        Some((edge.source(), edge.weight))
    }

    pub fn dependents(&self, node: NodeIndex) -> impl Iterator<Item = (NodeIndex, Dependency)> {
        self.graph.edges(node).map(|edge| (edge.target(), *edge.weight()))
    }

    /// Whether `node` is `top` or lies under it.
    pub(super) fn is_under(&self, node: NodeIndex, top: NodeIndex) -> bool {
        std::iter::successors(Some(node), |&node| Some(self.head(node)?.0)).any(|node| node == top)
    }

    /// How many words that are not hidden the node's phrase has.
    pub fn size(&self, node: NodeIndex) -> usize {
        let own = usize::from(!self.graph[node].is(Flag::Hidden));
        own + self.graph.neighbors(node).map(|node| self.size(node)).sum::<usize>()
    }

    pub(super) fn detach(&mut self, node: NodeIndex) {
        if let Some(edge) = self.graph.first_edge(node, Incoming) {
            self.graph.remove_edge(edge);
        }
    }

    /// Hangs `node` under `head`, unless that would make a cycle.
    pub(super) fn attach(&mut self, node: NodeIndex, head: NodeIndex, dependency: Dependency) {
        if self.is_under(head, node) {
            return;
        }
        match self.graph.find_edge(head, node) {
            Some(edge) => self.graph[edge] = dependency,
            None => {
                self.detach(node);
                self.graph.add_edge(head, node, dependency);
            }
        }
    }

    /// Every node, each head before its dependents and those in English order.
    pub(super) fn top_down(&self, order: &mut Vec<NodeIndex>) {
        order.clear();
        let mut pending = SmallVec::<[NodeIndex; 32]>::from_slice(&[self.root]);
        while let Some(node) = pending.pop() {
            order.push(node);
            let first = pending.len();
            pending.extend(self.graph.neighbors(node));
            pending[first..]
                .sort_unstable_by_key(|&node| std::cmp::Reverse(self.graph[node].position));
        }
    }

    /// The nodes that have an entry whose own conditions fail.
    pub fn forced_senses(&self) -> impl Iterator<Item = NodeIndex> {
        let senses = Senses::new(self.lexicon, self.english);
        self.english.graph.node_indices().filter(move |&node| {
            self.graph[node].entry.as_ref().is_some_and(|entry| !senses.applies(entry, node))
        })
    }

    /// Each listed word's entry and why it won, in English order, for `--trace`.
    pub fn describe_senses(&self) -> String {
        let senses = Senses::new(self.lexicon, self.english);
        let mut nodes: Vec<_> = self.english.graph.node_indices().collect();
        nodes.sort_by_key(|&node| self.english.graph[node].head.range.start);
        let explain = |node: NodeIndex| match &self.graph[node].entry {
            Some(Cow::Borrowed(entry)) => Some(senses.explain(node, entry)),
            _ => None,
        };
        nodes.into_iter().filter_map(explain).collect()
    }

    /// A node's flags and features, as a pattern would name them.
    fn describe_node(&self, node: &Node) -> Vec<String> {
        let flags = self.declarations.flags.iter().filter(|(_, flag)| node.is(**flag));
        let mut flags: Vec<_> =
            flags.map(|(name, flag)| (!flag.has_any(Flags::KINDS), name.to_string())).collect();
        flags.sort();
        let features =
            self.declarations.features.iter().zip(node.values).skip(Feature::Written as usize + 1);
        let features = features.filter(|(_, value)| *value != Symbol::NONE);
        let features = features
            .map(|(feature, value)| format!("{}={}", feature.name, self.symbols.text(value)));
        flags.into_iter().map(|(_, name)| name).chain(features).collect()
    }

    /// The tree as indented lines, for `--trace`.
    pub fn describe(&self) -> String {
        let (mut text, mut order) = (String::new(), Vec::new());
        self.top_down(&mut order);
        for index in order {
            let depth =
                std::iter::successors(self.head(index), |(head, _)| self.head(*head)).count();
            let dependency = self.head(index).map_or("root", |(_, dependency)| dependency.into());
            let node = &self.graph[index];
            let _ = write!(
                text,
                "{:1$}{dependency} {2}",
                "",
                2 * depth + 2,
                self.text(index, Feature::Text)
            );
            for item in self.describe_node(node) {
                let _ = write!(text, " {item}");
            }
            text.push('\n');
        }
        text
    }
}

/// An [`Edit`] whose value is worked out.
#[derive(Clone, Copy)]
pub enum Change {
    Set(usize, Symbol),
    Flags { add: Flags, remove: Flags },
}

impl Change {
    pub fn apply(self, node: &mut Node) {
        match self {
            Self::Set(feature, value) => node.values[feature] = value,
            Self::Flags { add, remove } => {
                node.flags.remove(remove);
                node.flags.add(add);
            }
        }
    }
}
