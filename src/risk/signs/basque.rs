//! The shape of the Basque tree that the rules left.

use petgraph::graph::NodeIndex;

use super::{Kind, Signs, because};
use crate::english::{ChunkKind, Dependency};
use crate::lexicon::Trait;
use crate::transfer::{Feature, Flag, Tree};

/// A phrase of more words than this is hard to follow before its noun.
const LIGHT_PHRASE: f32 = 3.0;

pub fn read(signs: &mut Signs, tree: &Tree) {
    for node in tree.graph.node_indices().filter(|&node| !tree.graph[node].is(Flag::Hidden)) {
        let Some(range) = tree.source_of(node).map(|chunk| &chunk.head.range) else { continue };
        for (fault, why) in faults(tree, node) {
            signs.blame(Kind::IllFormed, fault, 1.0, because(range, why));
        }
        if precedes_noun(tree, node) {
            let reason = because(range, "opens a long phrase that is moved before its noun");
            signs.blame(
                Kind::HeavyModifier,
                "",
                (tree.size(node) as f32 - LIGHT_PHRASE) / 2.0,
                reason,
            );
            if tree.head(node).is_some_and(|(head, _)| precedes_noun(tree, head)) {
                let reason = because(range, "is in a chain of phrases that may be read wrongly");
                signs.blame(Kind::GenitiveChain, "", 1.0, reason);
            }
        }
    }
}

fn precedes_noun(tree: &Tree, node: NodeIndex) -> bool {
    let is_under_noun = |(head, dependency): (NodeIndex, Dependency)| {
        dependency != Dependency::Conj && tree.graph[head].is(ChunkKind::Noun)
    };
    (tree.graph[node].is(Flag::Attributive)
        || matches!(tree.text(node, Feature::Case), "gen" | "loc")
        || tree.text(node, Feature::Suffix) == "n"
        || tree.text(node, Feature::Form) == "attributive")
        && tree.head(node).is_some_and(is_under_noun)
}

/// The name of each fault of a node, and its reason.
fn faults(tree: &Tree, node: NodeIndex) -> impl Iterator<Item = (&'static str, &'static str)> {
    use Dependency::*;
    let own = &tree.graph[node];
    let count = |wanted| tree.dependents(node).filter(|(_, own)| *own == wanted).count();
    let (is_verb, link) = (own.is(ChunkKind::Verb), tree.head(node).map(|(_, link)| link));
    let is_finite = !tree.text(node, Feature::Mood).is_empty();
    let is_transitive = own.is(Trait::Du | Trait::Dio);
    let is_active = !own.is(crate::english::Feature::Passive);
    let is_bare = matches!(tree.text(node, Feature::Case), "" | "abs")
        && tree.text(node, Feature::Post).is_empty()
        && tree.text(node, Feature::Opener).is_empty();
    let (loose, odd) = ("is only loosely tied to the sentence", "has parts that do not fit it");
    [
        (matches!(link, Some(Dep | Next)) && is_verb, "loose-clause", loose),
        (matches!(link, Some(Dep | Next)) && !is_verb, "loose-phrase", loose),
        (matches!(link, Some(Obl | Nmod)) && own.is(ChunkKind::Noun) && is_bare, "no-case", loose),
        (count(Subj) > 1 || count(Obj) > 1, "two-arguments", odd),
        (count(Iobj) > 0, "second-object", "has two objects, whose parts may be mixed up"),
        (is_verb && count(Obj) > 0 && !is_transitive, "intransitive-object", odd),
        (is_verb && count(Obj) > 0 && !is_active, "passive-object", odd),
        (
            is_finite
                && is_active
                && is_transitive
                && count(Obj) + count(Ccomp) + count(Xcomp) == 0,
            "no-object",
            "is translated as if it had an object",
        ),
        (is_finite && link.is_none() && count(Subj) == 0, "no-subject", "has no clear subject"),
        (is_verb && !is_finite && count(Subj) > 0, "no-finite-verb", "has a subject but no tense"),
        (!is_verb && count(Subj) + count(Obj) > 0, "verbless-argument", odd),
        (
            is_verb && count(Det) + count(Amod) + count(Compound) + count(Poss) > 0,
            "verb-as-noun",
            odd,
        ),
    ]
    .into_iter()
    .filter_map(|(is_so, name, why)| is_so.then_some((name, why)))
}
