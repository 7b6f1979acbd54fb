//! Lexical transfer of prepositions and conjunctions, which become cases and opening words.

use petgraph::graph::NodeIndex;

use super::features::{Feature, Flag};
use super::senses::Senses;
use super::tree::Tree;
use crate::english::{Chunk, ChunkKind, Dependency};
use crate::lexicon::{Entry, Pos, Role};

/// Sets the node's case, postposition, link and opener. Its head must have its entry by now.
pub fn translate_function_words(senses: &Senses, tree: &mut Tree, node: NodeIndex, chunk: &Chunk) {
    let lexicon = tree.lexicon;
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
    let own = || keys.iter().find_map(|key| Role::read(senses.preposition(key, node)?.best()));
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
