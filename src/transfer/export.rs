//! Turns a tree that the rules are done with into the Basque tree that generation takes.

use smallvec::SmallVec;

use super::features::{FORMS, Feature, Flag, GRADES, MOODS, PERSONS, STEMS, SUFFIXES, Values};
use super::tree::{Node, Tree};
use crate::basque::morphology::{Agreement, Case, NonFinite, Number, Person, StemKind};
use crate::basque::{self, Chunk, Letters, Variant, VerbChain, VerbForm};
use crate::english::{ChunkKind, Feature as EnglishFeature};
use crate::lexicon::Trait;
use crate::translation::Origin;

impl Tree<'_> {
    /// The Basque tree, whose nodes have the same indexes as this one's.
    pub fn to_basque(&self) -> basque::Tree<'_> {
        let variants = self.eithers.iter().map(|either| {
            let mut changed: Vec<(_, Node)> = Vec::new();
            for (index, change) in &either.changes {
                let at = changed.iter().position(|(node, _)| node == index).unwrap_or_else(|| {
                    changed.push((*index, self.graph[*index].without_entry()));
                    changed.len() - 1
                });
                change.apply(&mut changed[at].1);
            }
            let chunks =
                changed.iter().map(|(index, node)| (*index, self.chunk(node, &self.graph[*index])));
            Variant { anchor: either.anchor, chunks: chunks.collect() }
        });
        basque::Tree {
            graph: self.graph.map(|_, node| self.chunk(node, node), |_, _| ()),
            root: self.root,
            closing: &self.english.closing,
            variants: variants.collect(),
        }
    }

    /// `original` is `node` before a variant's changes, and holds its entry.
    fn chunk<'t>(&'t self, node: &Node, original: &'t Node) -> Chunk<'t> {
        let text = |feature| self.symbols.text(node.get(feature));
        let word = text(Feature::Word);
        let lemmas = match &original.entry {
            _ if node.is(Flag::Hidden) || word.is_empty() => SmallVec::new(),
            Some(entry) if entry.best() == word => {
                entry.basque.iter().map(|word| word.as_str()).collect()
            }
            _ => SmallVec::from_elem(word, 1),
        };
        let stem = value(STEMS, text(Feature::Stem)).unwrap_or_default();
        let person = |feature| value(PERSONS, text(feature));
        let verb = node.is(ChunkKind::Verb).then(|| VerbChain {
            form: value(FORMS, text(Feature::Form))
                .unwrap_or(VerbForm::NonFinite(NonFinite::Participle)),
            helper: text(Feature::Helper),
            negator: text(Feature::Negator),
            in_place: node.is(Flag::InPlace),
            mood: value(MOODS, text(Feature::Mood)),
            agreement: Agreement {
                abs: person(Feature::Abs).unwrap_or(Person::S3),
                erg: person(Feature::Erg),
                dat: person(Feature::Dat),
            },
            subordinator: value(SUFFIXES, text(Feature::Suffix)),
        });
        Chunk {
            lemmas,
            slot: (node.fixed_slot)
                .unwrap_or_else(|| self.declarations.slot(node.get(Feature::Slot), node.position)),
            spacing: node.spacing,
            stem,
            animate: node.is(Flag::Animate),
            soft_r: node.is(Trait::SoftR),
            case: Case::from_name(text(Feature::Case)),
            number: Number::from_name(text(Feature::Number)).unwrap_or(Number::Sg),
            degree: value(GRADES, text(Feature::Grade)),
            attributive: node.is(Flag::Attributive),
            hyphen: node.is(Flag::Hyphen),
            invariable: node.is(Flag::Invariable),
            letters: match node.origin {
                Origin::Literal => Letters::Fixed,
                Origin::Unknown if stem == StemKind::Acronym => Letters::Fixed,
                _ if stem == StemKind::Unit => Letters::Fixed,
                _ if node.is(EnglishFeature::Upper) => Letters::Upper,
                _ if node.is(Flag::Capital) => Letters::Capitalized,
                _ => Letters::AsListed,
            },
            verb,
            link: text(Feature::Link),
            opener: text(Feature::Opener),
            postposition: text(Feature::Post),
            lead: keeping_brackets(original.english.map(|it| &*it.lead), text(Feature::Lead)),
            trail: keeping_brackets(original.english.map(|it| &*it.trail), text(Feature::Trail)),
        }
    }
}

/// A rule's comma never takes the place of a bracket or quotation mark, whose partner would stay.
fn keeping_brackets<'t>(english: Option<&'t str>, basque: &'t str) -> &'t str {
    let is_paired = |marks: &&str| marks.contains(['(', ')', '[', ']', '"', '“', '”']);
    english.filter(is_paired).filter(|_| matches!(basque, "," | ":" | ";")).unwrap_or(basque)
}

fn value<T: Copy>(values: Values<T>, name: &str) -> Option<T> {
    values.iter().find(|(own, _)| *own == name).map(|&(_, value)| value)
}
