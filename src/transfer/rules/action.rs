//! What a rule does to the nodes that it matched.

use std::borrow::Cow;

use compact_str::CompactString;
use petgraph::graph::NodeIndex;
use smallvec::SmallVec;

use super::pattern::{Bindings, Places};
use crate::english::{ChunkKind, Dependency, Feature as EnglishFeature};
use crate::lexicon::{Lexicon, Pos};
use crate::transfer::features::{Feature, Flag, Flags};
use crate::transfer::lexical::{origin_of, use_entry};
use crate::transfer::senses::Senses;
use crate::transfer::symbols::Symbol;
use crate::transfer::tree::{Change, Either, Node, Tree};

/// A piece of a value: text, or a feature of a matched node.
pub enum Term {
    Text(Symbol),
    Feature(usize, usize),
}

/// A change to one node, as it is written.
pub enum Edit {
    Set { feature: usize, value: Vec<Term>, if_unset: bool },
    Flags { add: Flags, remove: Flags },
}

/// One action of a `do` line. Each `usize` is a variable.
pub enum Action {
    Edit(usize, Edit),
    Either(Vec<(usize, Edit)>),
    Copy { flags: Flags, from: usize, to: usize },
    Merge { node: usize, into: usize },
    Attach { node: usize, head: usize, dependency: Dependency },
    Raise { node: usize, over: usize, dependency: Dependency },
    Hand { from: usize, to: usize, places: Places },
    Insert { node: usize, word: Symbol, head: usize, dependency: Dependency },
    Translate { node: usize, pos: Pos, lemma: Option<CompactString> },
}

impl Edit {
    fn resolve(&self, tree: &mut Tree, node: NodeIndex, bindings: &Bindings) -> Change {
        let (feature, value) = match self {
            &Self::Flags { add, remove } => return Change::Flags { add, remove },
            &Self::Set { feature, if_unset: true, .. }
                if tree.graph[node].values[feature] != Symbol::NONE =>
            {
                return Change::Set(feature, tree.graph[node].values[feature]);
            }
            Self::Set { feature, value, .. } => (*feature, value),
        };
        let symbol = |term: &Term| match *term {
            Term::Text(symbol) => symbol,
            Term::Feature(other, feature) => tree.graph[bindings[other]].values[feature],
        };
        if let [term] = &value[..] {
            return Change::Set(feature, symbol(term));
        }
        let text: CompactString =
            value.iter().map(|term| tree.symbols.text(symbol(term))).collect();
        Change::Set(feature, tree.symbols.intern(text.trim()))
    }
}

impl Action {
    /// Does it, and says whether the tree's shape may have changed.
    pub fn run<'a>(&self, lexicon: &'a Lexicon, tree: &mut Tree<'a>, nodes: &mut Bindings) -> bool {
        match *self {
            Self::Edit(node, ref edit) => {
                edit.resolve(tree, nodes[node], nodes).apply(&mut tree.graph[nodes[node]]);
                return false;
            }
            Self::Either(ref edits) => {
                let resolve = |(node, edit): &(usize, Edit)| {
                    (nodes[*node], edit.resolve(tree, nodes[*node], nodes))
                };
                let changes: Vec<_> = edits.iter().map(resolve).collect();
                let mut heads =
                    std::iter::successors(changes.first().map(|change| change.0), |&node| {
                        Some(tree.head(node)?.0)
                    });
                let anchor =
                    heads.find(|&head| changes.iter().all(|(node, _)| tree.is_under(*node, head)));
                tree.eithers.extend(anchor.map(|anchor| Either { anchor, changes }));
                return false;
            }
            Self::Copy { flags, from, to } => {
                let copied = tree.graph[nodes[from]].flags.among(flags);
                tree.graph[nodes[to]].flags.add(copied);
                return false;
            }
            Self::Merge { node, into } => {
                tree.graph[nodes[node]].flags.add(Flag::Hidden);
                tree.graph[nodes[node]].merged_into = Some(nodes[into]);
                return false;
            }
            Self::Translate { node, pos, ref lemma } => {
                translate(lexicon, tree, nodes[node], pos, lemma.as_deref());
                return false;
            }
            Self::Attach { node, head, dependency } => {
                tree.attach(nodes[node], nodes[head], dependency)
            }
            Self::Raise { node, over, dependency } => {
                raise(tree, nodes[node], nodes[over], dependency)
            }
            Self::Hand { from, to, places } => {
                let moved = tree
                    .dependents(nodes[from])
                    .filter(|(_, dependency)| places.has(*dependency as usize));
                for (node, dependency) in moved.collect::<SmallVec<[_; 8]>>().into_iter().rev() {
                    tree.attach(node, nodes[to], dependency);
                }
            }
            Self::Insert { node, word, head, dependency } => {
                let mut inserted = Node::new(tree.graph[nodes[head]].position);
                inserted.flags.set_kind(ChunkKind::Other);
                // A word put beside an abbreviation is in capitals only if the whole sentence is.
                let is_upper = |node: NodeIndex| tree.graph[node].is(EnglishFeature::Upper);
                if is_upper(nodes[head]) && is_upper(tree.root) {
                    inserted.flags.add(EnglishFeature::Upper);
                }
                inserted.values[Feature::Word as usize] = word;
                nodes[node] = tree.graph.add_node(inserted);
                tree.graph.add_edge(nodes[head], nodes[node], dependency);
            }
        }
        true
    }
}

/// Puts `node` in the place of `over`, and `over` under it.
fn raise(tree: &mut Tree, node: NodeIndex, over: NodeIndex, dependency: Dependency) {
    if node == over || !tree.is_under(node, over) {
        return;
    }
    tree.detach(node);
    match tree.head(over) {
        Some((head, place)) => tree.attach(node, head, place),
        None => tree.root = node,
    }
    tree.attach(over, node, dependency);
    // What sets the phrase off from its surroundings belongs to whichever node heads it.
    let (old, new) = tree.graph.index_twice_mut(over, node);
    for feature in [Feature::Lead, Feature::Trail, Feature::Cc, Feature::Link] {
        if old.get(feature) != Symbol::NONE {
            new.values[feature as usize] = std::mem::take(&mut old.values[feature as usize]);
        }
    }
    for flag in [
        EnglishFeature::CommaBefore,
        EnglishFeature::CommaAfter,
        EnglishFeature::Question,
        EnglishFeature::Final,
    ] {
        new.flags.remove(flag);
        if old.is(flag) {
            old.flags.remove(flag);
            new.flags.add(flag);
        }
    }
}

/// Looks the node's word up again as `pos`, or `lemma` in its place. With no such entry, nothing changes.
fn translate<'a>(
    lexicon: &'a Lexicon,
    tree: &mut Tree<'a>,
    node: NodeIndex,
    pos: Pos,
    lemma: Option<&str>,
) {
    let entry = match lemma {
        Some(lemma) => (lexicon.entries(lemma).iter())
            .find(|entry| entry.pos == pos && entry.conditions.is_empty()),
        None if tree.graph[node].english.is_none() => None,
        None => Senses::new(lexicon, tree.english).choose_as(node, &[pos]),
    };
    if let Some(entry) = entry {
        use_entry(tree, node, Cow::Borrowed(entry), origin_of(entry));
        if let Some(lemma) = lemma {
            tree.set(node, Feature::Lemma, lemma);
        }
    }
}
