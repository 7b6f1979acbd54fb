//! The chunk dependency tree: content words, each with its function words turned into features.

use std::fmt::Write;
use std::ops::Range;

use compact_str::CompactString;
use enumset::{EnumSet, EnumSetType};
use petgraph::graph::{DiGraph, NodeIndex};
use petgraph::visit::EdgeRef;
use strum::{EnumString, IntoStaticStr, VariantNames};

use crate::english::dependency::Dependency;
use crate::english::row::Row;
use crate::english::token::Token;

/// What sort of word heads a chunk.
#[derive(Debug, EnumSetType, EnumString, IntoStaticStr, VariantNames)]
#[strum(serialize_all = "kebab-case")]
pub enum ChunkKind {
    Noun,
    Name,
    Pronoun,
    Adjective,
    Adverb,
    Verb,
    Numeral,
    Determiner,
    /// A symbol, interjection, set phrase or stray function word.
    Other,
}

/// A fact about a chunk's English. `docs/rules.md` explains each.
#[derive(Debug, EnumSetType, EnumString, IntoStaticStr, VariantNames)]
#[strum(serialize_all = "kebab-case")]
pub enum Feature {
    Definite,
    Indefinite,
    Negated,
    Present,
    Past,
    Future,
    Perfect,
    Progressive,
    Passive,
    Infinitive,
    Gerund,
    Participle,
    Base,
    /// The verb ends in -s.
    Third,
    Existential,
    Inverted,
    Question,
    Comparative,
    Superlative,
    CommaBefore,
    CommaAfter,
    Capitalized,
    Upper,
    /// A hyphen ties it to its head.
    Joined,
    Multiword,
    Digits,
    Quantity,
    Percent,
    Ordinal,
    Clock,
    Date,
    Year,
    Code,
    /// Nothing but punctuation follows it in its sentence.
    Final,
    /// It is part of a term that is translated by itself.
    Term,
}

/// A content word with the function words that belong to it.
#[derive(Clone, Debug)]
pub struct Chunk {
    pub kind: ChunkKind,
    pub head: Token,
    /// The bytes of its articles, auxiliaries, prepositions and the like.
    pub function_words: Vec<Range<usize>>,
    /// The bytes of its *not*.
    pub negator: Option<Range<usize>>,
    pub features: EnumSet<Feature>,
    pub preposition: CompactString,
    /// The subordinating conjunction.
    pub marker: CompactString,
    pub coordinator: CompactString,
    pub modal: CompactString,
    /// Punctuation that must stand before and after the chunk's whole phrase.
    pub lead: CompactString,
    pub trail: CompactString,
    /// Its place in the sentence, and the places of the first and last tokens of its phrase.
    pub position: usize,
    pub span: (usize, usize),
}

/// A parsed sentence.
#[derive(Clone, Debug)]
pub struct ChunkTree {
    /// Edges go from head to dependent.
    pub graph: DiGraph<Chunk, Dependency>,
    pub root: NodeIndex,
    /// The punctuation that ends the sentence.
    pub closing: CompactString,
    pub rows: Vec<Row<NodeIndex, NodeIndex>>,
}

impl ChunkTree {
    /// Whether the sentence opens with a capital, so that its translation should.
    pub fn is_capitalized(&self, sentence: &str) -> bool {
        let first = sentence.chars().find(|c| c.is_alphanumeric());
        first.is_some_and(|first| {
            first.is_uppercase()
                || first.is_numeric() && !self.closing.is_empty()
                || first.is_numeric() && self.graph.node_count() > 3
        })
    }

    /// The same chunks, with every phrase and clause cut loose to stand in English order.
    pub fn in_fragments(&self) -> Self {
        use Dependency::*;
        let is_clause = |node: NodeIndex| self.graph[node].kind == ChunkKind::Verb;
        self.cut(",", |head, node, dependency| match dependency {
            Poss | Amod | Nummod | Det | Compound | Title | Label | Rate | Month | Year | Aside
            | Advmod | Obj | Pred => true,
            Subj | Nmod => !is_clause(node),
            Conj => !is_clause(node) && !is_clause(head),
            _ => false,
        })
    }

    /// The same chunks in English order, with only a noun's own modifiers and a verb's pronoun attached.
    pub fn in_groups(&self) -> Self {
        use Dependency::*;
        self.cut("", |_, node, dependency| match dependency {
            Poss | Amod | Nummod | Det | Compound | Title | Label | Rate | Month | Year => true,
            Subj => self.graph[node].kind == ChunkKind::Pronoun,
            _ => false,
        })
    }

    /// The same chunks, each on its own in English order, so that no rule can merge or move one.
    pub fn in_words(&self) -> Self {
        use Dependency::*;
        self.cut("", |_, _, dependency| matches!(dependency, Title | Label | Rate | Month | Year))
    }

    /// Cuts the edges that it does not `keep`, and strings the pieces together with `mark`.
    fn cut(&self, mark: &str, keep: impl Fn(NodeIndex, NodeIndex, Dependency) -> bool) -> Self {
        let mut tree = self.clone();
        tree.graph.clear_edges();
        let mut tops = vec![self.root];
        let link = |node| self.graph.edges_directed(node, petgraph::Direction::Incoming).next();
        let is_in_a_row = |node| {
            let mut links = std::iter::successors(link(node), |edge| link(edge.source()));
            links.any(|edge| *edge.weight() == Dependency::Field)
        };
        for edge in self.graph.edge_references() {
            if is_in_a_row(edge.target()) || keep(edge.source(), edge.target(), *edge.weight()) {
                tree.graph.add_edge(edge.source(), edge.target(), *edge.weight());
            } else {
                tops.push(edge.target());
            }
        }
        tops.sort_by_key(|&node| self.graph[node].position);
        tree.root = tops[0];
        for &node in tops[1..].iter().rev() {
            tree.graph.add_edge(tree.root, node, Dependency::Segment);
            if tree.graph[node].lead.is_empty() {
                tree.graph[node].lead.push_str(mark);
            }
        }
        tree
    }

    /// The tree as indented lines, for `--trace`.
    pub fn describe(&self) -> String {
        let mut text = String::new();
        let mut pending = vec![(self.root, "root", 1)];
        while let Some((node, dependency, depth)) = pending.pop() {
            let _ =
                writeln!(text, "{:1$}{dependency} {2}", "", 2 * depth, self.graph[node].describe());
            let first = pending.len();
            pending.extend(
                self.graph.edges(node).map(|edge| (edge.target(), edge.weight().into(), depth + 1)),
            );
            pending[first..]
                .sort_by_key(|&(node, ..)| std::cmp::Reverse(self.graph[node].position));
        }
        text
    }

    /// The tree in Graphviz's language.
    pub fn to_dot(&self) -> String {
        let mut dot = String::from("digraph sentence {\n  node [shape=box];\n");
        for index in self.graph.node_indices() {
            let label = self.graph[index].describe().replace('\\', "\\\\").replace('"', "\\\"");
            let _ = writeln!(dot, "  {} [label=\"{label}\"];", index.index());
        }
        for edge in self.graph.edge_references() {
            let (head, dependent) = (edge.source().index(), edge.target().index());
            let label: &str = edge.weight().into();
            let _ = writeln!(dot, "  {head} -> {dependent} [label=\"{label}\"];");
        }
        dot + "}\n"
    }
}

impl Chunk {
    /// The chunk on one line, for people.
    pub fn describe(&self) -> String {
        let kind: &str = self.kind.into();
        let mut text = format!("{} {}[{kind}", self.head.text, self.head.unit);
        let words = [
            ("prep", &self.preposition),
            ("mark", &self.marker),
            ("cc", &self.coordinator),
            ("modal", &self.modal),
        ];
        for (name, word) in words.into_iter().filter(|(_, word)| !word.is_empty()) {
            let _ = write!(text, " {name}={word}");
        }
        for feature in self.features {
            let _ = write!(text, " {}", <&str>::from(feature));
        }
        text + "]"
    }
}
