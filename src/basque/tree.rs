//! The Basque chunk tree, which says everything that generation needs.

use petgraph::graph::{DiGraph, NodeIndex};
use smallvec::SmallVec;
use strum::{EnumString, VariantNames};

use super::morphology::{Agreement, Case, Degree, Mood, NonFinite, Number, StemKind, Subordinator};

/// The stretches of a phrase or clause, in order. The head stands between `Before` and `Inside`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, EnumString, VariantNames)]
#[strum(serialize_all = "kebab-case")]
pub enum Zone {
    /// Ahead of a fronted *ez* and auxiliary.
    Opening,
    Before,
    /// After the head; the last of these takes the phrase's ending.
    Inside,
    /// Straight after the ending.
    Aside,
    /// Before a postposition, which they share with the head.
    Conjunct,
    After,
}

/// Where a chunk stands among its head's dependents: lowest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Slot {
    pub zone: Zone,
    pub rank: usize,
    pub position: isize,
}

/// The letter case of a chunk's words.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Letters {
    AsListed,
    Capitalized,
    Upper,
    /// Not even the start of a sentence changes them: *pH*, *mg*.
    Fixed,
}

/// How a sign or a box stands to its neighbours.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Spacing {
    pub joins_left: bool,
    pub joins_right: bool,
    pub capitalizes_next: bool,
}

/// The form of a main verb.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum VerbForm {
    /// One finite word (*dago*) if the verb has it, else the imperfective and an auxiliary.
    Simple,
    NonFinite(NonFinite),
}

/// What a verb chain has beside its main verb.
#[derive(Clone, Copy, Debug)]
pub struct VerbChain<'a> {
    pub form: VerbForm,
    /// Stands between the main verb and the auxiliary: *ari*, *behar*, *ahal izan*.
    pub helper: &'a str,
    /// *ez* or *ezin*.
    pub negator: &'a str,
    /// Whether a negator and the auxiliary stay after the main verb, as in relatives.
    pub in_place: bool,
    /// `None` if the chain has no finite word.
    pub mood: Option<Mood>,
    pub agreement: Agreement,
    pub subordinator: Option<Subordinator>,
}

/// A Basque word with what decides its form and place.
#[derive(Clone, Debug)]
pub struct Chunk<'a> {
    /// The lemma and its synonyms; none if only the chunk's dependents are said.
    pub lemmas: SmallVec<[&'a str; 2]>,
    pub slot: Slot,
    pub stem: StemKind,
    pub animate: bool,
    pub soft_r: bool,
    pub case: Option<Case>,
    pub number: Number,
    pub degree: Option<Degree>,
    /// Whether the phrase takes *-ko*, to stand before a noun.
    pub attributive: bool,
    /// Whether a hyphen ties the phrase to the next word.
    pub hyphen: bool,
    /// Whether it leaves its head's ending to an earlier word.
    pub invariable: bool,
    pub letters: Letters,
    pub spacing: Spacing,
    pub verb: Option<VerbChain<'a>>,
    /// A coordinator, and then a word that opens the phrase: *duela*, *nahiz eta*.
    pub link: &'a str,
    pub opener: &'a str,
    pub postposition: &'a str,
    /// Punctuation around the phrase.
    pub lead: &'a str,
    pub trail: &'a str,
}

/// Another way to say the phrase under `anchor`, for the language model to weigh.
#[derive(Clone, Debug)]
pub struct Variant<'a> {
    pub anchor: NodeIndex,
    pub chunks: Vec<(NodeIndex, Chunk<'a>)>,
}

/// A sentence, ready to be put into words.
#[derive(Clone, Debug)]
pub struct Tree<'a> {
    pub graph: DiGraph<Chunk<'a>, ()>,
    pub root: NodeIndex,
    pub closing: &'a str,
    pub variants: Vec<Variant<'a>>,
}
