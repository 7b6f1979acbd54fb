//! What a rule matches, and the search for a match.

use compact_str::CompactString;
use petgraph::graph::NodeIndex;
use strum::VariantNames;

use crate::english::Dependency;
use crate::lexicon::{Class, ClassSketch};
use crate::transfer::features::{Feature, Flags};
use crate::transfer::symbols::Symbol;
use crate::transfer::tree::Tree;

/// How many nodes a rule may name.
pub const MOST_VARIABLES: usize = 10;

/// The node that each of a rule's variables stands for. The anchor is variable 0.
pub type Bindings = [NodeIndex; MOST_VARIABLES];

/// A set of places that a node can have: a bit for each dependency, and one for the root.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Places(pub u32);

impl Places {
    pub const ALL: Self = Self(u32::MAX);
    pub const ROOT: usize = Dependency::VARIANTS.len();

    pub fn index(tree: &Tree, node: NodeIndex) -> usize {
        tree.head(node).map_or(Self::ROOT, |(_, dependency)| dependency as usize)
    }

    pub fn has(self, index: usize) -> bool {
        self.0 >> index & 1 == 1
    }
}

/// One of the conditions in a node's brackets.
pub enum Condition {
    AnyFlag(Flags),
    /// The feature has one of these sorted values.
    Value(usize, Vec<Symbol>),
    AnyClass(Vec<Class>, ClassSketch),
    IsSet(usize),
    EndsWith(usize, Vec<CompactString>),
    Contains(usize, CompactString),
    SameAs(usize, usize),
    Place(Places),
    Before(usize),
    After(usize),
    SizeOver(usize),
    ValueOver(f64),
}

/// Everything in a node's brackets.
#[derive(Default)]
pub struct NodeTest {
    pub required: Flags,
    pub forbidden: Flags,
    /// Each condition, and whether it must hold or must not.
    pub conditions: Vec<(Condition, bool)>,
}

/// How a step gets from one node to the next.
#[derive(Clone, Copy)]
pub enum Path {
    Same,
    Down(Places),
    Up(Places),
    /// Down any number of edges, at least one.
    Below(Places),
}

/// Finds the node for variable `to`, starting from that of `from`.
pub struct Step {
    pub from: usize,
    pub path: Path,
    pub to: usize,
    /// Whether `to` has its node already, so that the step only checks it.
    pub is_bound: bool,
    pub test: NodeTest,
}

/// A rule's `match` and `unless` lines.
#[derive(Default)]
pub struct Pattern {
    pub anchor: NodeTest,
    pub steps: Vec<Step>,
    pub exceptions: Vec<Vec<Step>>,
}

impl Pattern {
    /// The places of the nodes that could be the anchor.
    pub fn anchor_places(&self) -> Places {
        let mut places = Places::ALL;
        for (condition, holds) in &self.anchor.conditions {
            if let Condition::Place(own) = condition {
                places.0 &= if *holds { own.0 } else { !own.0 };
            }
        }
        for step in self.steps.iter().filter(|step| step.from == 0) {
            if let Path::Up(own) = step.path {
                places.0 &= own.0;
            }
        }
        places
    }

    /// The first way in which the pattern fits with `node` as its anchor.
    #[inline]
    pub fn matches(&self, tree: &Tree, node: NodeIndex) -> Option<Bindings> {
        let mut bindings = [NodeIndex::end(); MOST_VARIABLES];
        bindings[0] = node;
        if !self.anchor.passes(tree, node, &bindings) {
            return None;
        }
        let is_no_exception = |bindings: &Bindings| {
            let fits = |steps: &Vec<Step>| search(tree, steps, &mut bindings.clone(), &|_| true);
            !self.exceptions.iter().any(fits)
        };
        search(tree, &self.steps, &mut bindings, &is_no_exception).then_some(bindings)
    }
}

fn search(
    tree: &Tree,
    steps: &[Step],
    bindings: &mut Bindings,
    accept: &dyn Fn(&Bindings) -> bool,
) -> bool {
    let Some((step, rest)) = steps.split_first() else {
        return accept(bindings);
    };
    let from = bindings[step.from];
    let mut attempt = |node: NodeIndex| {
        let is_free = if step.is_bound {
            bindings[step.to] == node
        } else {
            matches!(step.path, Path::Up(_)) || !bindings.contains(&node)
        };
        if !is_free || !step.test.passes(tree, node, bindings) {
            return false;
        }
        let before = std::mem::replace(&mut bindings[step.to], node);
        let found = search(tree, rest, bindings, accept);
        if !found {
            bindings[step.to] = before;
        }
        found
    };
    match step.path {
        Path::Same => attempt(from),
        Path::Up(places) => (tree.head(from))
            .is_some_and(|(head, dependency)| places.has(dependency as usize) && attempt(head)),
        Path::Down(places) => (tree.dependents(from))
            .any(|(node, dependency)| places.has(dependency as usize) && attempt(node)),
        Path::Below(places) => any_below(tree, from, places, &mut attempt),
    }
}

fn any_below(
    tree: &Tree,
    top: NodeIndex,
    places: Places,
    attempt: &mut dyn FnMut(NodeIndex) -> bool,
) -> bool {
    tree.dependents(top).any(|(node, dependency)| {
        places.has(dependency as usize) && (attempt(node) || any_below(tree, node, places, attempt))
    })
}

impl NodeTest {
    /// The kinds of the nodes that could pass, a bit for each.
    pub fn kinds(&self) -> u16 {
        let mut kinds = match self.required.kinds() {
            0 => !self.forbidden.kinds(),
            kind => kind,
        };
        for (condition, _) in &self.conditions {
            match condition {
                Condition::AnyFlag(flags) if Flags::KINDS.has_all(*flags) => kinds &= flags.kinds(),
                _ => {}
            }
        }
        kinds
    }

    #[inline]
    fn passes(&self, tree: &Tree, index: NodeIndex, bindings: &Bindings) -> bool {
        let flags = tree.graph[index].flags;
        flags.has_all(self.required)
            && !flags.has_any(self.forbidden)
            && (self.conditions.iter())
                .all(|(condition, holds)| condition.holds(tree, index, bindings) == *holds)
    }
}

impl Condition {
    #[inline]
    fn holds(&self, tree: &Tree, index: NodeIndex, bindings: &Bindings) -> bool {
        let node = &tree.graph[index];
        let text =
            |node: NodeIndex, feature: usize| tree.symbols.text(tree.graph[node].values[feature]);
        match self {
            Self::AnyFlag(flags) => node.is(*flags),
            Self::Value(feature, values) if values.len() < 16 => {
                values.contains(&node.values[*feature])
            }
            Self::Value(feature, values) => values.binary_search(&node.values[*feature]).is_ok(),
            Self::AnyClass(classes, sketch) => tree.is_in(index, classes, *sketch),
            Self::IsSet(feature) => node.values[*feature] != Symbol::NONE,
            Self::EndsWith(feature, endings) => {
                endings.iter().any(|ending| text(index, *feature).ends_with(ending.as_str()))
            }
            Self::Contains(feature, part) => text(index, *feature).contains(part.as_str()),
            Self::SameAs(feature, other) => {
                text(index, *feature) == text(bindings[*other], *feature)
            }
            Self::Place(places) => places.has(Places::index(tree, index)),
            Self::Before(other) => node.position < tree.graph[bindings[*other]].position,
            Self::After(other) => node.position > tree.graph[bindings[*other]].position,
            Self::SizeOver(size) => tree.size(index) > *size,
            Self::ValueOver(limit) => {
                tree.text(index, Feature::Text).parse().is_ok_and(|value: f64| value > *limit)
            }
        }
    }
}
