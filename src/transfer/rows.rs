//! Transfers rows of notation. The rules see each field alone, so none can move or merge one.

use petgraph::graph::NodeIndex;

use super::features::{Feature, Flag};
use super::rules::{Firing, RuleSet};
use super::tree::{Node, Tree};
use crate::basque::morphology::{Case, Number};
use crate::basque::{Slot, Spacing, Zone};
use crate::english::{self, ChunkKind, Content, Dependency, Field, Place, Row};
use crate::lexicon::Piece;
use crate::translation::Origin;

/// Far enough back that no chunk of a sentence comes earlier.
const FIRST_POSITION: isize = isize::MIN / 2;

/// Runs the rules on each field of the tree's rows, and puts the fields in their places.
pub fn transfer_rows(tree: &mut Tree, rules: &RuleSet, fired: &mut dyn FnMut(Firing)) {
    let english = tree.english;
    let mut said = Vec::with_capacity(english.rows.len());
    for row in &english.rows {
        let say = |field| tree.say(field, rules, fired);
        said.push(row.fields.iter().map(say).collect::<Vec<_>>());
    }
    let mut position = FIRST_POSITION;
    for (row, nodes) in english.rows.iter().zip(said) {
        tree.place(row, nodes, &mut position);
    }
}

impl Tree<'_> {
    /// Gives the field its Basque, and returns the node that heads it.
    fn say(
        &mut self,
        field: &Field<NodeIndex>,
        rules: &RuleSet,
        fired: &mut dyn FnMut(Firing),
    ) -> NodeIndex {
        let (node, english) = (field.words, self.english);
        match field.content {
            Content::Phrase | Content::Echo => {
                let sentence = std::mem::replace(&mut self.root, node);
                rules.apply(std::slice::from_mut(self), &mut |_, firing| fired(firing));
                return std::mem::replace(&mut self.root, sentence);
            }
            Content::Mark(english::Spacing { joins_left, joins_right, capitalizes_next }) => {
                self.blank(node, Origin::Literal);
                self.write(node, &english.graph[node].head.text);
                self.graph[node].spacing = Spacing { joins_left, joins_right, capitalizes_next };
            }
            Content::Formula(formula) => {
                self.blank(node, Origin::Dictionary);
                self.fill(field, formula.basque.as_deref().unwrap_or_default(), rules, fired);
            }
        }
        node
    }

    /// Takes from the node what lexical transfer made of its English.
    fn blank(&mut self, node: NodeIndex, origin: Origin) {
        let (english, is_upper) =
            (self.graph[node].english, self.graph[node].is(english::Feature::Upper));
        self.graph[node] = Node { english, origin, ..Node::new(0) };
        if is_upper {
            self.graph[node].flags.add(english::Feature::Upper);
        }
    }

    fn write(&mut self, node: NodeIndex, text: &str) {
        let feature = match text {
            "," | ";" | ":" | "." | "?" | "!" | ")" | "]" => Feature::Trail,
            "(" | "[" => Feature::Lead,
            _ => Feature::Word,
        };
        self.set(node, feature, text);
    }

    fn added(&mut self, text: &str, like: NodeIndex) -> NodeIndex {
        let flags = self.graph[like].flags.among(english::Feature::Upper.into());
        let node = self.graph.add_node(Node { flags, ..Node::new(0) });
        self.write(node, text);
        node
    }

    /// The formula's own node says its last words, and its other pieces stand around them.
    fn fill(
        &mut self,
        field: &Field<NodeIndex>,
        pieces: &[Piece],
        rules: &RuleSet,
        fired: &mut dyn FnMut(Firing),
    ) {
        let own = pieces.iter().rposition(|piece| matches!(piece, Piece::Words(w) if w != ","));
        for (index, piece) in pieces.iter().enumerate() {
            let node = match piece {
                Piece::Words(words) if Some(index) == own => {
                    self.write(field.words, words);
                    continue;
                }
                Piece::Words(words) => self.added(words, field.words),
                Piece::Slot(slot, names) => {
                    let Some(Some(filler)) = field.fillers.get(*slot) else { continue };
                    let node = self.say(filler, rules, fired);
                    names.iter().for_each(|name| self.inflect(node, name));
                    node
                }
            };
            let zone = if Some(index) < own { Zone::Before } else { Zone::Aside };
            self.hang(node, field.words, Slot { zone, rank: 0, position: index as isize });
        }
    }

    /// Gives a phrase, and the other members of its list, a case, a number or another ending.
    fn inflect(&mut self, node: NodeIndex, name: &str) {
        let is_negated = self.text(node, Feature::Case) == "par";
        if Case::from_name(name).is_some() && !is_negated {
            self.set(node, Feature::Case, name);
        } else if Number::from_name(name).is_some() {
            self.set(node, Feature::Number, name);
        } else if name == "ko" && !is_negated {
            self.graph[node].flags.add(Flag::Attributive);
        } else if name == "ordinal" {
            let ordinal = format!("{}.", self.word(node));
            self.set(node, Feature::Word, &ordinal);
        }
        let members = self.dependents(node).filter(|(_, link)| *link == Dependency::Conj);
        for (member, _) in members.collect::<Vec<_>>() {
            self.inflect(member, name);
        }
    }

    fn hang(&mut self, node: NodeIndex, head: NodeIndex, slot: Slot) {
        let head = if self.is_under(head, node) { self.root } else { head };
        self.attach(node, head, Dependency::Field);
        self.graph[node].fixed_slot = Some(slot);
    }

    fn place(
        &mut self,
        row: &Row<NodeIndex, NodeIndex>,
        mut nodes: Vec<NodeIndex>,
        at: &mut isize,
    ) {
        let case = self.text(row.host, Feature::Case).to_owned();
        let is_inflected = !matches!(case.as_str(), "" | "abs");
        let verb = self.main_verb(row.host).filter(|_| row.stance.place == Place::AfterVerb);
        let top = self.above(row.host).last().unwrap_or(row.host);
        let (head, zone, rank) = match (row.stance.place, verb) {
            (Place::Before, _) => (row.host, Zone::Opening, 0),
            (Place::First, _) => (top, Zone::Opening, 0),
            (Place::Last, _) => (top, Zone::After, usize::MAX),
            (_, Some(verb)) => (verb, Zone::After, usize::MAX),
            _ if row.stance.is_apposed => (row.host, Zone::Aside, 0),
            _ => (self.phrase_that_ends_in(row.host), Zone::Aside, 0),
        };
        for (field, &node) in row.fields.iter().zip(&nodes) {
            if matches!(field.content, Content::Echo) && is_inflected {
                self.inflect(node, &case);
                let (host, echo) = (self.graph[row.host].clone(), &mut self.graph[node]);
                echo.flags.add(host.flags.among(Flag::Attributive.into()));
                if echo.is(ChunkKind::Numeral) {
                    echo.values[Feature::Number as usize] = host.get(Feature::Number);
                }
                if verb.is_some() {
                    echo.values[Feature::Post as usize] = host.get(Feature::Post);
                }
            }
        }
        let follows_verb = verb.is_some_and(|verb| self.follows(row.host, verb));
        if row.stance.is_apposed && verb.is_some() && (!follows_verb || is_inflected) {
            nodes.insert(0, self.added(",", row.host));
        } else if row.stance.is_apposed
            && (is_inflected && case != "erg" || self.precedes(row.host))
        {
            nodes.insert(0, self.added("(", row.host));
            nodes.push(self.added(")", row.host));
        }
        for node in nodes {
            *at += 1;
            self.hang(node, head, Slot { zone, rank, position: *at });
        }
    }

    /// The heads of a node, up to that of its field or sentence.
    fn above(&self, node: NodeIndex) -> impl Iterator<Item = NodeIndex> {
        let head = |&node: &NodeIndex| self.head(node).filter(|h| h.1 != Dependency::Field);
        std::iter::successors(Some(node), move |node| Some(head(node)?.0)).skip(1)
    }

    /// The nearest finite verb above the node, if no other clause holds it.
    fn main_verb(&self, node: NodeIndex) -> Option<NodeIndex> {
        let has_mood = |verb: &NodeIndex| !self.text(*verb, Feature::Mood).is_empty();
        let verb = self.above(node).find(has_mood).filter(|&v| self.graph[v].is(ChunkKind::Verb));
        verb.filter(|&verb| self.text(verb, Feature::Suffix).is_empty())
    }

    fn zone(&self, node: NodeIndex) -> Zone {
        self.declarations.slot(self.graph[node].get(Feature::Slot), 0).zone
    }

    fn follows(&self, node: NodeIndex, verb: NodeIndex) -> bool {
        let chain = std::iter::once(node).chain(self.above(node));
        chain.take_while(|&node| node != verb).last().is_some_and(|n| self.zone(n) == Zone::After)
    }

    /// Whether the node is said ahead of a noun that it modifies.
    fn precedes(&self, node: NodeIndex) -> bool {
        let noun = self.above(node).next().filter(|&head| self.graph[head].is(ChunkKind::Noun));
        noun.is_some() && self.zone(node) == Zone::Before
    }

    /// Basque turns "the skin of the arm" round, and what followed "arm" still follows both.
    fn phrase_that_ends_in(&self, mut node: NodeIndex) -> NodeIndex {
        while let Some(head) = self.above(node).next()
            && self.precedes(node)
            && self.head(node).is_some_and(|(_, link)| link != Dependency::Label)
            && self.graph[head].position < self.graph[node].position
        {
            node = head;
        }
        node
    }
}
