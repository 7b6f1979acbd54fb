//! Lexical transfer: gives each chunk its Basque word, and each preposition its case.

use std::borrow::Cow;

use petgraph::graph::NodeIndex;

use super::Numbers;
use super::features::{Feature, Flag, Flags};
use super::rules::RuleSet;
use super::senses::Senses;
use super::symbols::Symbols;
use super::tree::{Node, Tree};
use super::unlisted::make_entry;
use crate::basque::basque_separators;
use crate::english::{
    self, Capitals, Chunk, ChunkKind, ChunkTree, Dependency, Separators, Token, TokenKind,
    lookup_form,
};
use crate::lexicon::{Entry, Lexicon, Pos, Role, Source, Trait};
use crate::translation::Origin;

/// Copies the English tree and translates its words.
pub fn translate_words<'a>(
    lexicon: &'a Lexicon,
    rules: &'a RuleSet,
    english: &'a ChunkTree,
    numbers: Numbers,
) -> Tree<'a> {
    let mut tree = Tree {
        graph: english.graph.map(|_, chunk| Node::new(chunk.position), |_, &dependency| dependency),
        root: english.root,
        english,
        rules,
        symbols: Symbols::new(rules.symbols()),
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
        translate_function_words(lexicon, &mut tree, node, &english.graph[node]);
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
    let last = word.rsplit([' ', '-']).next().unwrap_or(word);
    let stem = match entry.pos {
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

fn write_number(
    lexicon: &Lexicon,
    tree: &mut Tree,
    node: NodeIndex,
    token: &Token,
    numbers: Numbers,
) {
    let digits = match (numbers, token.separators) {
        (Numbers::Basque, Separators::English) => basque_separators(&token.text),
        _ => token.text.to_string(),
    };
    let (word, stem) = match token.unit.as_str() {
        "" if token.kind == TokenKind::Ordinal => (digits + ".", "unit"),
        "" => (digits, "number"),
        "%" => {
            let (sign, digits) =
                digits.split_at(digits.find(|c: char| c.is_ascii_digit()).unwrap_or(0));
            (format!("{sign}% {digits}"), "number")
        }
        "°" => (digits + "°", "unit"),
        unit if unit.starts_with('/') => (digits + &translate_unit(lexicon, unit), "unit"),
        unit => (format!("{digits} {}", translate_unit(lexicon, unit)), "unit"),
    };
    tree.set(node, Feature::Word, &word);
    tree.set(node, Feature::Stem, stem);
    tree.graph[node].origin = Origin::Literal;
}

/// Translates the words of a unit such as `beats/min`. Symbols stay as they were typed.
fn translate_unit(lexicon: &Lexicon, unit: &str) -> String {
    let translate = |part: &str| {
        let (count, name) = part.split_at(part.find(char::is_alphabetic).unwrap_or(part.len()));
        let key = lookup_form(name);
        let entries = [key.as_str(), key.strip_suffix('s').unwrap_or_default()]
            .map(|key| lexicon.entries(key));
        let nouns = entries.into_iter().flatten().filter(|entry| entry.pos == Pos::Noun);
        let entry =
            nouns.min_by_key(|entry| (!entry.is(Trait::Unit), !entry.conditions.is_empty()));
        match entry
            .filter(|entry| entry.is(Trait::Unit) || name.len() > 2 && !entry.is(Trait::Abbr))
        {
            Some(entry) if !entry.best().eq_ignore_ascii_case(&entry.english) => {
                format!("{count}{}{}", if count.is_empty() { "" } else { " " }, entry.best())
            }
            _ => part.to_owned(),
        }
    };
    if lexicon.has(&lookup_form(unit), Pos::Noun) {
        return translate(unit);
    }
    unit.split('/').map(translate).collect::<Vec<_>>().join("/")
}

fn translate_function_words(lexicon: &Lexicon, tree: &mut Tree, node: NodeIndex, chunk: &Chunk) {
    let first = |key: &str, pos| lexicon.entries(key).iter().find(|entry| entry.pos == pos);
    if !chunk.coordinator.is_empty() {
        let link =
            first(&chunk.coordinator, Pos::Conj).map_or(chunk.coordinator.as_str(), Entry::best);
        tree.set(node, Feature::Link, link);
    }
    let head = tree.head(node);
    if let Some((verb, Dependency::Obj)) = head
        && let Some(role) = tree.graph[verb].entry.as_ref().and_then(|entry| entry.object.clone())
    {
        return use_role(tree, node, &role, true);
    }
    let word = if chunk.marker.is_empty() { &chunk.preposition } else { &chunk.marker };
    if word.is_empty() {
        return;
    }
    // In "out from under", it is the last preposition that says where.
    let keys = [
        word.as_str(),
        word.rsplit(' ').next().unwrap_or_default(),
        word.split(' ').next().unwrap_or_default(),
    ];
    let head = claimed_by_neighbour(tree, node, word).or(head);
    let governed = head
        .filter(|(_, dependency)| *dependency != Dependency::Conj)
        .and_then(|(head, _)| governed_role(tree, head, word));
    let own = || keys.iter().find_map(|key| Role::read(first(key, Pos::Prep)?.best()));
    let conjunction = || keys.iter().find_map(|key| first(key, Pos::Conj));
    match (governed, own(), chunk.kind == ChunkKind::Verb) {
        (Some(role), ..) => use_role(tree, node, &role, true),
        (None, Some(role), false) => use_role(tree, node, &role, false),
        (None, Some(role), true) if conjunction().is_none() => use_role(tree, node, &role, false),
        _ => {
            let any = || keys.iter().find_map(|key| lexicon.entries(key).first());
            tree.set(
                node,
                Feature::Opener,
                conjunction().or_else(any).map_or(word.as_str(), Entry::best),
            );
        }
    }
}

/// Moves a phrase between a verb and its object, if only the other of the two governs its preposition.
fn claimed_by_neighbour(
    tree: &mut Tree,
    node: NodeIndex,
    preposition: &str,
) -> Option<(NodeIndex, Dependency)> {
    let (head, dependency) = tree.head(node)?;
    let (claimant, place) = match (dependency, tree.head(head)) {
        (Dependency::Nmod, Some((verb, Dependency::Obj))) if tree.graph[head].is(Flag::Animate) => {
            (verb, Dependency::Obl)
        }
        (Dependency::Obl, _) => {
            let (object, _) = tree.dependents(head).find(|(_, own)| *own == Dependency::Obj)?;
            let end = tree.graph[object].english?.span.1;
            (end + 1 == tree.graph[node].english?.span.0).then_some((object, Dependency::Nmod))?
        }
        _ => return None,
    };
    if governed_role(tree, head, preposition).is_some()
        || governed_role(tree, claimant, preposition).is_none()
    {
        return None;
    }
    tree.attach(node, claimant, place);
    Some((claimant, place))
}

/// What `head`, or the predicate that it is the copula of, makes of a preposition.
fn governed_role(tree: &Tree, head: NodeIndex, preposition: &str) -> Option<Role> {
    let predicates =
        tree.dependents(head).filter(|(_, dependency)| *dependency == Dependency::Pred);
    std::iter::once(head).chain(predicates.map(|(node, _)| node)).find_map(|node| {
        let governs = &tree.graph[node].entry.as_ref()?.governs;
        governs.iter().find(|(word, _)| word == preposition).map(|(_, role)| role.clone())
    })
}

fn use_role(tree: &mut Tree, node: NodeIndex, role: &Role, is_governed: bool) {
    match (role, tree.head(node)) {
        (Role::Case { case, postposition }, _) => {
            tree.set(node, Feature::Case, case);
            tree.set(node, Feature::Post, postposition.as_deref().unwrap_or_default());
        }
        (Role::Object, Some((verb, _)))
            if tree.graph[verb].is(ChunkKind::Verb) && tree.text(verb, Feature::Lemma) != "be" =>
        {
            let object =
                tree.dependents(verb).find(|(_, dependency)| *dependency == Dependency::Obj);
            if let Some((object, _)) = object.filter(|(object, _)| *object != node) {
                tree.attach(object, verb, Dependency::Iobj);
            }
            tree.attach(node, verb, Dependency::Obj);
            tree.set(node, Feature::Prep, "");
            return tree.set(node, Feature::Mark, "");
        }
        (Role::Object, _) => tree.set(node, Feature::Case, "abs"),
    }
    if is_governed {
        tree.graph[node].flags.add(Flag::Governed);
    }
}
