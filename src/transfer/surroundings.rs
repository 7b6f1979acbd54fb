//! Finds what a condition of an entry asks about: the words around a chunk, and its own form.

use enumset::EnumSet;
use petgraph::Direction::Incoming;
use petgraph::graph::NodeIndex;
use petgraph::visit::EdgeRef;
use smallvec::SmallVec;

use crate::english::tags::Penn;
use crate::english::{Chunk, ChunkKind, ChunkTree, Dependency, Feature};
use crate::lexicon::{Condition, Context, State};

type Nodes = SmallVec<[NodeIndex; 16]>;

/// A chunk in its sentence.
#[derive(Clone, Copy)]
pub struct Surroundings<'a> {
    pub tree: &'a ChunkTree,
    pub node: NodeIndex,
}

impl<'a> Surroundings<'a> {
    /// The words of which one must fit; `None` if the condition asks about no other content word.
    pub fn words(self, condition: &Condition) -> Option<Nodes> {
        let graph = &self.tree.graph;
        let start = |node: &NodeIndex| (graph[*node].head.range.start, graph[*node].position);
        let others = graph.node_indices().filter(|&other| other != self.node);
        let one = |node: Option<NodeIndex>| node.into_iter().collect();
        let actor = || self.subject().or_else(|| self.modified());
        Some(match condition.context {
            Context::Obj => {
                let object = self.dependents(Dependency::Obj.into()).next();
                one(object.or_else(|| actor().filter(|_| self.is_passive())))
            }
            Context::Subj => one(actor().filter(|_| !self.is_passive())),
            Context::Head => one(match self.first_conjunct().head() {
                Some((verb, Dependency::Pred)) => verb.subject(),
                Some((host, Dependency::Field)) => self.subject().or_else(|| self.heading(host)),
                Some((_, Dependency::Segment | Dependency::Next)) | None => self.subject(),
                Some((head, _)) => Some(head.node),
            }),
            Context::Mod => graph.neighbors(self.node).collect(),
            Context::Near => others.collect(),
            Context::Pred => self.predicates(),
            Context::Conj => {
                self.first_conjunct().list().filter(|&other| other != self.node).collect()
            }
            Context::Prev => one(others.filter(|o| start(o) < start(&self.node)).max_by_key(start)),
            Context::Next => one(others.filter(|o| start(o) > start(&self.node)).min_by_key(start)),
            Context::Verb => one(self.governing_verb()),
            Context::Has => {
                let preposition = condition.preposition.as_ref()?;
                let phrases = graph.neighbors(self.node);
                let phrases = phrases.filter(|&node| graph[node].preposition == *preposition);
                phrases.flat_map(|node| self.at(node).list()).collect()
            }
            Context::Prep | Context::Is => return None,
        })
    }

    /// Whether one of the values names its form, its preposition, or a phrase that it has.
    pub fn shows(self, condition: &Condition) -> bool {
        match condition.context {
            Context::Prep => condition.lists(&self.first_conjunct().chunk().preposition),
            Context::Is => {
                condition.values.iter().any(|value| value.parse().is_ok_and(|state| self.is(state)))
            }
            _ => self.tree.graph.edges(self.node).any(|edge| {
                let dependent = &self.tree.graph[edge.target()];
                let completes = |form| {
                    matches!(edge.weight(), Dependency::Xcomp | Dependency::Acl)
                        && dependent.marker.is_empty()
                        && dependent.features.contains(form)
                };
                condition.lists(&dependent.preposition)
                    || condition.lists(&dependent.marker)
                    || *edge.weight() == Dependency::Ccomp && condition.lists("that")
                    || completes(Feature::Infinitive) && condition.lists("to-verb")
                    || completes(Feature::Gerund) && condition.lists("ing-verb")
            }),
        }
    }

    fn is(self, state: State) -> bool {
        use Dependency::*;
        let chunk = self.chunk();
        let place = self.first_conjunct().head().map(|(_, dependency)| dependency);
        let is_before =
            |node: NodeIndex| self.tree.graph[node].head.range.start < chunk.head.range.start;
        match state {
            State::Plural => chunk.head.plural,
            State::Singular => !chunk.head.plural,
            State::Passive => self.is_passive(),
            State::Predicate => matches!(place, Some(Pred | Xcomp | Segment | Field) | None),
            State::Modifier => matches!(place, Some(Amod | Compound)),
            State::Subject => place == Some(Subj),
            State::Object => place == Some(Obj),
            State::Ing => chunk.head.key.ends_with("ing") && chunk.head.key != chunk.head.lemma,
            State::Participle => {
                chunk.head.tag.penn == Penn::Vbn
                    || !chunk.features.is_disjoint(Feature::Participle | Feature::Passive)
            }
            State::Imperative => {
                matches!(place, Some(Segment | Next | Aside) | None)
                    && self.subject().is_none()
                    && self.is_bare_verb()
                    && self.first_conjunct().is_bare_verb()
            }
            State::Labelled => {
                self.dependents(Label.into()).next().is_some()
                    || self.dependents(Nummod.into()).any(|number| !is_before(number))
            }
            State::Counted => self.dependents(Nummod.into()).any(is_before),
            State::Definite => chunk.features.contains(Feature::Definite),
            State::Indefinite => chunk.features.contains(Feature::Indefinite),
            State::Negated => chunk.features.contains(Feature::Negated),
            State::Capitalized => chunk.head.text.starts_with(char::is_uppercase),
        }
    }

    fn at(self, node: NodeIndex) -> Self {
        Self { node, ..self }
    }

    fn chunk(self) -> &'a Chunk {
        &self.tree.graph[self.node]
    }

    fn dependents(self, wanted: EnumSet<Dependency>) -> impl Iterator<Item = NodeIndex> + 'a {
        let edges = self.tree.graph.edges(self.node);
        edges.filter(move |edge| wanted.contains(*edge.weight())).map(|edge| edge.target())
    }

    fn head(self) -> Option<(Self, Dependency)> {
        let edge = self.tree.graph.edges_directed(self.node, Incoming).next()?;
        Some((self.at(edge.source()), *edge.weight()))
    }

    /// Itself, or the first conjunct of its list.
    fn first_conjunct(self) -> Self {
        match self.head() {
            Some((head, Dependency::Conj)) => head,
            _ => self,
        }
    }

    /// Itself and the conjuncts after it.
    fn list(self) -> impl Iterator<Item = NodeIndex> + 'a {
        std::iter::once(self.node).chain(self.dependents(Dependency::Conj.into()))
    }

    fn subject(self) -> Option<NodeIndex> {
        let of = |verb: Self| verb.dependents(Dependency::Subj.into()).next();
        of(self).or_else(|| of(self.first_conjunct()))
    }

    /// The field of its row that stands before the last colon: *Pain* in `Pain: ☐ dull ☒ sharp`.
    fn heading(self, host: Self) -> Option<NodeIndex> {
        let start = |node: &NodeIndex| self.tree.graph[*node].head.range.start;
        let before = |limit: NodeIndex| {
            host.dependents(Dependency::Field.into()).filter(move |own| start(own) < start(&limit))
        };
        let colons = before(self.node).filter(|&own| self.tree.graph[own].head.text == ":");
        before(colons.max_by_key(start)?).max_by_key(start)
    }

    fn modified(self) -> Option<NodeIndex> {
        let (head, dependency) = self.head()?;
        matches!(dependency, Dependency::Acl | Dependency::Amod).then_some(head.node)
    }

    fn is_passive(self) -> bool {
        let features = self.chunk().features;
        features.contains(Feature::Passive)
            || features.contains(Feature::Participle) && !features.contains(Feature::Perfect)
    }

    fn is_bare_verb(self) -> bool {
        use Feature::*;
        let chunk = self.chunk();
        chunk.kind == ChunkKind::Verb
            && !chunk.features.is_disjoint(Base | Present)
            && chunk.features.is_disjoint(Third | Future | Perfect | Progressive | Question)
            && chunk.modal.is_empty()
            && chunk.marker.is_empty()
    }

    /// What is said of it: its verb and what completes that, or what follows it as a heading.
    fn predicates(self) -> Nodes {
        use Dependency::*;
        let first = self.first_conjunct();
        let said: Nodes = match first.head() {
            Some((verb, Subj)) => verb.dependents(Pred | Xcomp).chain([verb.node]).collect(),
            _ => first.dependents(Pred | Segment).collect(),
        };
        said.into_iter().flat_map(|node| self.at(node).list()).collect()
    }

    /// The nearest verb above it in its own segment.
    fn governing_verb(self) -> Option<NodeIndex> {
        use Dependency::*;
        let up = |from: &Self| match from.first_conjunct().head()? {
            (_, Segment | Next | Aside) => None,
            (head, _) => Some(head),
        };
        let mut heads = std::iter::successors(up(&self), up);
        heads.find(|head| head.chunk().kind == ChunkKind::Verb).map(|verb| verb.node)
    }
}
