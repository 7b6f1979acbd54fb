//! A training sentence, in which any tag, head or relation may be left open.

use crate::english::conllu::{Row, Sentence};
use crate::english::statistical::classes::TAGS;
use crate::english::tags::{Penn, Relation, Tag, Upos};

#[derive(Clone)]
pub struct Node {
    pub form: String,
    pub tag: Tag,
    /// The set of tagger classes that count as right.
    pub classes: u64,
    /// The position of the head, from one; 0 for the root.
    pub head: usize,
    /// Whether the head is reliable enough to learn from.
    pub head_is_sure: bool,
    /// `Dep` teaches the labeller nothing.
    pub relation: Relation,
}

impl Node {
    /// A word that has no head yet.
    pub fn new(form: &str, upos: Upos, penn: Penn, relation: Relation) -> Self {
        let (tag, classes) = (Tag::new(upos, penn), class_bit(upos, penn));
        Self { form: form.into(), tag, classes, head: 0, head_is_sure: true, relation }
    }

    pub fn set_tag(&mut self, upos: Upos, penn: Penn) {
        self.tag = Tag::new(upos, penn);
        self.classes = class_bit(upos, penn);
    }

    fn from_row(row: &Row) -> Option<Self> {
        let upos = Upos::from_name(&row.upos)?;
        let penn = Penn::from_name(&row.xpos).unwrap_or(Penn::Fw);
        let base = row.relation.split(':').next().and_then(Relation::from_name);
        Some(Self {
            form: row.form.clone(),
            tag: Tag::new(upos, penn),
            classes: class_bit(upos, penn),
            head: row.head.parse().ok()?,
            head_is_sure: row.relation != "dep",
            relation: Relation::from_name(&row.relation).or(base).unwrap_or(Relation::Dep),
        })
    }
}

/// The class of a tag, or the nearest one.
pub fn class_of(tag: Tag) -> usize {
    let exact = TAGS.iter().position(|&class| class == tag);
    exact.or_else(|| TAGS.iter().position(|class| class.upos == tag.upos)).unwrap_or_default()
}

pub fn class_bit(upos: Upos, penn: Penn) -> u64 {
    1 << class_of(Tag::new(upos, penn))
}

#[derive(Clone)]
pub struct Example {
    pub nodes: Vec<Node>,
    /// The part of the jack-knife that it belongs to.
    pub fold: usize,
}

impl Example {
    /// `None` unless the sentence is fully annotated as a tree.
    pub fn new(sentence: &Sentence, fold: usize) -> Option<Self> {
        let nodes: Vec<Node> = sentence.rows.iter().map(Node::from_row).collect::<Option<_>>()?;
        let roots = nodes.iter().filter(|node| node.head == 0).count();
        let example = Self { nodes, fold };
        let count = example.nodes.len();
        let is_tree = roots == 1
            && example.nodes.iter().all(|node| node.head <= count)
            && (1..=count).all(|position| example.descends(position, 0));
        is_tree.then_some(example)
    }

    /// Whether the word at `position` is `ancestor` or lies under it.
    pub fn descends(&self, position: usize, ancestor: usize) -> bool {
        std::iter::successors(Some(position), |&at| Some(self.nodes[at.checked_sub(1)?].head))
            .take(self.nodes.len() + 1)
            .any(|at| at == ancestor)
    }

    /// The indices from the first to the last word under the word at `index`.
    pub fn span(&self, index: usize) -> std::ops::Range<usize> {
        let is_inside = |at: &usize| self.descends(at + 1, index + 1);
        let last = (index..self.nodes.len()).rfind(is_inside).unwrap_or(index);
        (0..index).find(is_inside).unwrap_or(index)..last + 1
    }

    /// Inserts a tree before the index `at`, under the word that now has the index `head`.
    pub fn graft(&mut self, at: usize, head: usize, mut branch: Self, relation: Relation) {
        let added = branch.nodes.len();
        let moved = |position: usize| if position > at { position + added } else { position };
        for node in &mut self.nodes {
            node.head = moved(node.head);
        }
        for node in &mut branch.nodes {
            match node.head {
                0 => (node.head, node.relation) = (moved(head + 1), relation),
                _ => node.head += at,
            }
        }
        self.nodes.splice(at..at, branch.nodes);
    }

    /// Inserts a word before the index `at`, under the root.
    pub fn adopt(&mut self, at: usize, word: Node) {
        let root = self.nodes.iter().position(|node| node.head == 0).unwrap_or_default();
        let relation = word.relation;
        self.graft(at, root, Self { nodes: vec![word], fold: self.fold }, relation);
    }

    /// Keeps the words whose index passes, unless that would break the tree.
    pub fn retain(&mut self, keep: impl Fn(usize, &Node) -> bool) {
        let mut positions = vec![Some(0)];
        let mut kept = 0;
        for (index, node) in self.nodes.iter().enumerate() {
            positions.push(keep(index, node).then(|| {
                kept += 1;
                kept
            }));
        }
        let survivors = || self.nodes.iter().zip(&positions[1..]).filter(|(_, new)| new.is_some());
        if kept == 0 || survivors().any(|(node, _)| positions[node.head].is_none()) {
            return;
        }
        let mut stays = positions[1..].iter();
        self.nodes.retain(|_| stays.next().is_some_and(Option::is_some));
        for node in &mut self.nodes {
            node.head = positions[node.head].unwrap_or_default();
        }
    }
}

#[cfg(test)]
impl Example {
    pub fn from_line(line: &str) -> Self {
        Self::new(&crate::treebank::read_line(line).unwrap(), 0).unwrap()
    }

    /// Each word with the position of its head.
    pub fn outline(&self) -> String {
        let nodes = self.nodes.iter().map(|node| format!("{}>{}", node.form, node.head));
        nodes.collect::<Vec<_>>().join(" ")
    }
}
