//! Lexical transfer: gives each chunk its Basque word, and each preposition its case.

use std::borrow::Cow;

use petgraph::graph::NodeIndex;

use super::features::{Feature, Flag, Flags};
use super::function_words::translate_function_words;
use super::quantities::{Numbers, translate_unit, write_number};
use super::senses::Senses;
use super::symbols::Symbols;
use super::tree::{Node, Tree};
use super::unlisted::make_entry;

use super::declarations::Declarations;
use crate::english::{self, Capitals, Chunk, ChunkKind, ChunkTree, Dependency, TokenKind};
use crate::lexicon::{Entry, Lexicon, Pos, Source, Trait};
use crate::translation::Origin;

/// A head that the parser gives less than this may well be the wrong one.
const SURE_HEAD: f32 = 0.8;

/// Copies the English tree and translates its words.
pub fn translate_words<'a>(
    lexicon: &'a Lexicon,
    declarations: &'a Declarations,
    english: &'a ChunkTree,
    numbers: Numbers,
) -> Tree<'a> {
    let mut tree = Tree {
        graph: english.graph.filter_map(
            |_, chunk| Some(Node::new(chunk.position)),
            |_, &dependency| (dependency != Dependency::Field).then_some(dependency),
        ),
        root: english.root,
        english,
        lexicon,
        declarations,
        symbols: Symbols::new(&declarations.symbols),
        eithers: Vec::new(),
    };
    let senses = Senses::new(lexicon, english);
    for node in english.graph.node_indices() {
        let chunk = &english.graph[node];
        copy_english(&mut tree, node, chunk);
        if chunk.features.contains(english::Feature::Digits) {
            write_number(lexicon, &mut tree, node, &chunk.head, numbers);
        } else if let Some(entry) = senses.choose(node) {
            use_entry(&mut tree, node, Cow::Borrowed(entry), origin_of(entry));
            if entry.pos == Pos::Verb && chunk.head.key != chunk.head.lemma {
                let adjectives =
                    lexicon.entries(&chunk.head.key).iter().filter(|e| e.pos == Pos::Adj);
                if adjectives.count() > 0
                    && senses
                        .choose_as(node, &[Pos::Adj])
                        .is_some_and(|e| e.english == chunk.head.key)
                {
                    tree.graph[node].flags.add(Flag::Adjectival);
                }
            }
        } else {
            translate_unlisted(lexicon, &mut tree, node, chunk);
        }
    }
    for node in english.graph.node_indices() {
        translate_function_words(&senses, &mut tree, node, &english.graph[node]);
    }
    tree
}

pub fn origin_of(entry: &Entry) -> Origin {
    match entry.source {
        Source::BuiltIn => Origin::Dictionary,
        _ => entry.unreviewed().map_or(Origin::User, |made| made.origin),
    }
}

fn copy_english<'a>(tree: &mut Tree<'a>, node: NodeIndex, chunk: &'a Chunk) {
    tree.graph[node].english = Some(chunk);
    tree.graph[node].flags = Flags::from(chunk.features) | chunk.kind.into();
    if chunk.head.head_doubt() > 1.0 - SURE_HEAD {
        tree.graph[node].flags.add(Flag::UnsureHead);
    }
    let number = if chunk.head.plural { "pl" } else { "sg" };
    let values = [
        (Feature::Lemma, chunk.head.lemma.as_str()),
        (Feature::Text, &chunk.head.key),
        (Feature::Written, &chunk.head.text),
        (Feature::Unit, &chunk.head.unit),
        (Feature::Prep, &chunk.preposition),
        (Feature::Mark, &chunk.marker),
        (Feature::Cc, &chunk.coordinator),
        (Feature::Modal, &chunk.modal),
        (Feature::Lead, &chunk.lead),
        (Feature::Trail, &chunk.trail),
        (Feature::Number, number),
    ];
    for (feature, text) in values {
        tree.set(node, feature, text);
    }
}

/// Gives the node an entry's word and features, in place of any that it had.
pub fn use_entry<'a>(tree: &mut Tree<'a>, node: NodeIndex, entry: Cow<'a, Entry>, origin: Origin) {
    let word = entry.best();
    // A brand keeps its capitals, and its ending has none: "JARDIANCErekin".
    let is_shouted = entry.is(Trait::Brand) && tree.graph[node].is(english::Feature::Upper);
    let capitals = is_shouted.then(|| word.to_uppercase());
    let word = capitals.as_deref().unwrap_or(word);
    if is_shouted {
        tree.graph[node].flags.remove(english::Feature::Upper);
    }
    let last = word.rsplit([' ', '-']).next().unwrap_or(word);
    let stem = match entry.pos {
        _ if is_shouted => "name",
        _ if last.len() > 1 && last.ends_with(char::is_uppercase) => "acronym",
        _ if last.ends_with(|c: char| c.is_ascii_digit()) => "number",
        _ if entry.is(Trait::Unit) && entry.is(Trait::Abbr) => "unit",
        Pos::Name => "name",
        Pos::Pron | Pos::Det => "pronoun",
        _ => "common",
    };
    tree.set(
        node,
        Feature::Word,
        if entry.pos == Pos::Prep { postposition_of(word) } else { word },
    );
    tree.set(node, Feature::Stem, stem);
    tree.set(node, Feature::Light, if entry.pos == Pos::Verb { last } else { "" });
    tree.set(node, Feature::Mod, entry.modifier.as_deref().unwrap_or_default());
    tree.set(node, Feature::Pred, entry.predicate.as_deref().unwrap_or_default());
    tree.set(node, Feature::Xcomp, entry.complement.map_or("", Into::into));
    if entry.is(Trait::Plural) || entry.is(Trait::Singular) {
        tree.set(node, Feature::Number, if entry.is(Trait::Plural) { "pl" } else { "sg" });
    }
    let node = &mut tree.graph[node];
    node.flags.remove(Flags::TRAITS);
    node.flags.add(entry.traits);
    node.flags.set_kind(match entry.pos {
        Pos::Noun => ChunkKind::Noun,
        Pos::Name => ChunkKind::Name,
        Pos::Verb => ChunkKind::Verb,
        Pos::Adj => ChunkKind::Adjective,
        Pos::Adv => ChunkKind::Adverb,
        Pos::Det => ChunkKind::Determiner,
        Pos::Pron => ChunkKind::Pronoun,
        Pos::Num => ChunkKind::Numeral,
        _ => ChunkKind::Other,
    });
    if !entry.traits.is_disjoint(Trait::Person | Trait::Animal) {
        node.flags.add(Flag::Animate);
    }
    if origin == Origin::Neoterm {
        node.flags.add(Flag::Coined);
    }
    (node.entry, node.origin) = (Some(entry), origin);
}

/// All that a preposition with no noun can still say.
fn postposition_of(role: &str) -> &str {
    role.split_once('+').map_or("", |(_, postposition)| postposition)
}

fn translate_unlisted(lexicon: &Lexicon, tree: &mut Tree, node: NodeIndex, chunk: &Chunk) {
    let token = &chunk.head;
    let is_word = matches!(token.kind, TokenKind::Word | TokenKind::Name);
    let is_abbreviation = token.capitals == Capitals::All && token.stand_in == token.text;
    let has_title = tree.dependents(node).any(|(_, dependency)| dependency == Dependency::Title);
    if let Some(made) = (is_word && !is_abbreviation && !has_title)
        .then(|| make_entry(lexicon, token, chunk.kind))
        .flatten()
    {
        use_entry(tree, node, Cow::Owned(made.entry), made.origin);
        if made.plural {
            tree.set(node, Feature::Number, "pl");
        }
        return;
    }
    let (stem, origin) = match token.kind {
        TokenKind::Name if token.text.ends_with(char::is_uppercase) => ("acronym", Origin::Name),
        TokenKind::Name => ("name", Origin::Name),
        TokenKind::Word if is_abbreviation || token.text.chars().count() == 1 => {
            ("acronym", Origin::Unknown)
        }
        TokenKind::Word if chunk.kind == ChunkKind::Name && token.capitals != Capitals::None => {
            ("name", Origin::Unknown)
        }
        TokenKind::Word => ("foreign", Origin::Unknown),
        TokenKind::Unit => ("unit", Origin::Literal),
        _ if token.text.ends_with(|c: char| c.is_ascii_digit()) => ("number", Origin::Literal),
        _ if token.text.ends_with(char::is_uppercase) => ("acronym", Origin::Literal),
        _ => ("eponym", Origin::Literal),
    };
    let is_letter = token.kind == TokenKind::Word && token.text.chars().count() == 1;
    let word = if token.kind == TokenKind::Unit {
        translate_unit(lexicon, &token.text)
    } else {
        token.text.to_string()
    };
    tree.set(node, Feature::Word, &word);
    tree.set(node, Feature::Stem, stem);
    // The English word keeps its own plural ending.
    tree.set(node, Feature::Number, "sg");
    let node = &mut tree.graph[node];
    node.origin = if is_letter { Origin::Literal } else { origin };
    if node.origin == Origin::Unknown {
        node.flags.add(Flag::Unknown);
    }
    if is_letter {
        node.flags.add(english::Feature::Code);
    }
    if chunk.kind == ChunkKind::Verb {
        node.flags.add(Trait::Du);
    }
}
