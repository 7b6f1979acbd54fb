//! Picks the entry for a chunk: by part of speech, domain, context and sense.

use enumset::EnumSet;
use petgraph::Direction::Incoming;
use petgraph::graph::NodeIndex;
use petgraph::visit::EdgeRef;

use crate::english::tags::Upos;
use crate::english::{
    Chunk, ChunkKind, ChunkTree, Dependency, Feature, TokenKind, lemma_candidates,
};
use crate::lexicon::{Condition, Context, Entry, Lexicon, Pos, Trait};

/// Chooses entries for the chunks of one sentence.
pub struct Senses<'a> {
    lexicon: &'a Lexicon,
    tree: &'a ChunkTree,
    /// Each chunk's classes by its first sense, which is what its neighbours' conditions see.
    classes: Vec<EnumSet<Trait>>,
}

/// The parts of speech that a chunk may turn out to have, likeliest first.
fn parts_of_speech(chunk: &Chunk) -> &'static [Pos] {
    use Pos::*;
    match (chunk.head.kind, chunk.kind) {
        (TokenKind::Phrase, _) => &[Phrase],
        (TokenKind::Name, _) => &[Name],
        (TokenKind::Symbol, _) => &[Adv, Conj],
        (TokenKind::Word, ChunkKind::Noun) => &[Noun, Name, Pron, Num, Adj, Verb, Adv, Det, Intj],
        (TokenKind::Word, ChunkKind::Name) => &[Name, Noun, Adj, Verb, Adv, Pron, Det, Intj],
        (TokenKind::Word, ChunkKind::Pronoun) => &[Pron, Det, Noun, Adv],
        (TokenKind::Word, ChunkKind::Adjective) => &[Det, Adj, Verb, Noun, Adv, Num, Name, Pron],
        (TokenKind::Word, ChunkKind::Adverb) => &[Adv, Adj, Det, Intj, Noun, Conj, Pron, Prep],
        (TokenKind::Word, ChunkKind::Verb) => &[Verb, Adj, Noun, Prep],
        (TokenKind::Word, ChunkKind::Numeral) => &[Num, Noun, Det, Adj, Pron],
        (TokenKind::Word, ChunkKind::Determiner) => &[Det, Pron, Adj, Adv, Noun],
        (TokenKind::Word, ChunkKind::Other) => &[Intj, Adv, Conj, Prep, Noun, Adj, Verb, Det, Pron],
        _ => &[],
    }
}

impl<'a> Senses<'a> {
    pub fn new(lexicon: &'a Lexicon, tree: &'a ChunkTree) -> Self {
        let mut senses = Self::without_classes(lexicon, tree);
        let first_sense = |node| {
            senses.find(node, parts_of_speech(&tree.graph[node]), &|e| e.conditions.is_empty())
        };
        let classes = tree
            .graph
            .node_indices()
            .map(|node| first_sense(node).map(|entry| entry.traits).unwrap_or_default());
        senses.classes = classes.collect();
        senses
    }

    /// For a single look-up, in which conditions on classes do not hold.
    pub fn without_classes(lexicon: &'a Lexicon, tree: &'a ChunkTree) -> Self {
        let classes = Vec::new();
        Self { lexicon, tree, classes }
    }

    /// The best entry for the chunk, in the likeliest part of speech that has one.
    pub fn choose(&self, node: NodeIndex) -> Option<&'a Entry> {
        let parts = parts_of_speech(&self.tree.graph[node]);
        self.choose_as(node, parts).or_else(|| self.find(node, parts, &|_| true))
    }

    /// The best entry among these parts of speech whose conditions hold.
    pub fn choose_as(&self, node: NodeIndex, parts: &[Pos]) -> Option<&'a Entry> {
        self.find(node, parts, &|entry| entry.conditions.iter().all(|c| self.holds(c, node)))
    }

    fn find(
        &self,
        node: NodeIndex,
        parts: &[Pos],
        applies: &dyn Fn(&Entry) -> bool,
    ) -> Option<&'a Entry> {
        let token = &self.tree.graph[node].head;
        let by_lemma = self.lexicon.entries(&token.lemma);
        let by_form = if token.key == token.lemma { &[] } else { self.lexicon.entries(&token.key) };
        parts.iter().find_map(|&pos| {
            let fits = |entry: &&Entry| entry.pos == pos && token.suits(entry) && applies(entry);
            let by_other_lemma = || {
                let upos = match pos {
                    _ if token.ends_in_an_initial() => return None,
                    Pos::Noun => Upos::Noun,
                    Pos::Verb => Upos::Verb,
                    _ => return None,
                };
                let lemmas = lemma_candidates(&token.key, upos);
                lemmas.iter().find_map(|lemma| self.lexicon.entries(lemma).iter().find(fits))
            };
            // As an adjective, "suspected" is its own word and no form of "suspect".
            let (first, second) =
                if pos == Pos::Adj { (by_form, by_lemma) } else { (by_lemma, by_form) };
            first.iter().chain(second).find(fits).or_else(by_other_lemma)
        })
    }

    fn dependents(
        &self,
        node: NodeIndex,
        wanted: EnumSet<Dependency>,
    ) -> impl Iterator<Item = NodeIndex> {
        let edges = self.tree.graph.edges(node);
        edges.filter(move |edge| wanted.contains(*edge.weight())).map(|edge| edge.target())
    }

    fn head(&self, node: NodeIndex) -> Option<(NodeIndex, Dependency)> {
        let edge = self.tree.graph.edges_directed(node, Incoming).next()?;
        Some((edge.source(), *edge.weight()))
    }

    /// The node itself, or the first conjunct of its list.
    fn first_conjunct(&self, node: NodeIndex) -> NodeIndex {
        match self.head(node) {
            Some((head, Dependency::Conj)) => head,
            _ => node,
        }
    }

    fn fits(&self, condition: &Condition, node: NodeIndex) -> bool {
        let chunk = &self.tree.graph[node];
        let classes = self.classes.get(node.index()).copied().unwrap_or_default();
        let last_word = chunk.head.lemma.rsplit(' ').next().unwrap_or_default();
        !classes.is_disjoint(condition.classes)
            || condition.values.iter().any(|value| match value.as_str() {
                "any" if condition.context != Context::Mod => true,
                "number" if chunk.kind == ChunkKind::Numeral => true,
                "person" if chunk.kind == ChunkKind::Name && chunk.head.kind == TokenKind::Name => {
                    true
                }
                value => [&chunk.head.lemma, &chunk.head.key, last_word]
                    .iter()
                    .any(|word| word.eq_ignore_ascii_case(value)),
            })
    }

    fn holds(&self, condition: &Condition, node: NodeIndex) -> bool {
        let chunk = &self.tree.graph[node];
        let lists = |word: &str| condition.values.iter().any(|value| value == word);
        let fits = |other| self.fits(condition, other);
        let argument = |found: Option<NodeIndex>| found.map_or(lists("none"), fits);
        let subject = |verb| {
            let own = self.dependents(verb, Dependency::Subj.into()).next();
            own.or_else(|| {
                self.dependents(self.first_conjunct(verb), Dependency::Subj.into()).next()
            })
        };
        let modified = || {
            self.head(node)
                .filter(|(_, d)| matches!(d, Dependency::Acl | Dependency::Amod))
                .map(|(head, _)| head)
        };
        let is_passive = chunk.features.contains(Feature::Passive)
            || chunk.features.contains(Feature::Participle)
                && !chunk.features.contains(Feature::Perfect);
        match condition.context {
            Context::Obj => {
                let object = self.dependents(node, Dependency::Obj.into()).next();
                argument(object.or_else(|| subject(node).or_else(modified).filter(|_| is_passive)))
            }
            Context::Subj => argument(subject(node).or_else(modified).filter(|_| !is_passive)),
            Context::Head => argument(match self.head(self.first_conjunct(node)) {
                Some((verb, Dependency::Pred)) => subject(verb),
                Some((_, Dependency::Segment | Dependency::Next)) | None => subject(node),
                Some((head, _)) => Some(head),
            }),
            Context::Mod => self.tree.graph.neighbors(node).any(fits),
            Context::Has => self.tree.graph.edges(node).any(|edge| {
                let dependent = &self.tree.graph[edge.target()];
                let is_complement = matches!(edge.weight(), Dependency::Xcomp | Dependency::Acl)
                    && dependent.marker.is_empty();
                lists(&dependent.preposition)
                    || lists(&dependent.marker)
                    || *edge.weight() == Dependency::Ccomp && lists("that")
                    || is_complement
                        && dependent.features.contains(Feature::Infinitive)
                        && lists("to-verb")
                    || is_complement
                        && dependent.features.contains(Feature::Gerund)
                        && lists("ing-verb")
            }),
            Context::Prep => lists(&self.tree.graph[self.first_conjunct(node)].preposition),
            Context::Near => {
                self.tree.graph.node_indices().any(|other| other != node && fits(other))
            }
            Context::Is => {
                let dependency =
                    self.head(self.first_conjunct(node)).map(|(_, dependency)| dependency);
                lists(if chunk.head.plural { "plural" } else { "singular" })
                    || is_passive && lists("passive")
                    || matches!(
                        dependency,
                        Some(Dependency::Pred | Dependency::Xcomp | Dependency::Segment) | None
                    ) && lists("predicate")
                    || matches!(dependency, Some(Dependency::Amod | Dependency::Compound))
                        && lists("modifier")
            }
        }
    }
}
