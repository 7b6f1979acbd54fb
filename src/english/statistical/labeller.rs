//! Names the arcs of a finished tree, seeing the dependents of both ends.

use super::tokens::{Tokens, distance};
use super::transitions::Position;
use super::weights::{Feature, Weights, best, features};
use crate::english::tags::{Attachment, Relation, Upos};

/// The width of a row of labeller weights.
pub const COUNT: usize = Relation::ALL.len();

const fn bit(relation: Relation) -> u64 {
    1 << relation as u32
}

const ANY: u64 = ((1 << COUNT) - 1) & !bit(Relation::Root) & !bit(Relation::Dep);
const SUBJECTS: u64 = bit(Relation::Nsubj) | bit(Relation::NsubjPass) | bit(Relation::Csubj);

/// The best relation of each word to the head that the parser gave it.
pub fn label(weights: &impl Weights, tokens: &Tokens, heads: &[Position]) -> Vec<Attachment> {
    decode(tokens, heads, |_, features, allowed| best(&weights.scores::<COUNT>(features), allowed))
}

/// Asks `choose` for the relation of the word at each index, given the set still allowed.
///
/// The dependents of a head are named from the inside out, so the nearest claims a unique relation.
pub fn decode(
    tokens: &Tokens,
    heads: &[Position],
    mut choose: impl FnMut(usize, &[Feature], u64) -> usize,
) -> Vec<Attachment> {
    let mut families = Family::all(tokens, heads);
    let root = Attachment { head: None, relation: Relation::Root };
    let mut attachments = vec![root; tokens.count() as usize];
    let head_of = |position: Position| heads[position as usize];
    let positions = 1..=tokens.count();
    let leftwards = positions.clone().rev().filter(|&at| head_of(at) > at);
    let rightwards = positions.filter(|&at| (1..at).contains(&head_of(at)));
    for position in leftwards.chain(rightwards) {
        let (index, head) = (position as usize - 1, head_of(position) as usize);
        let taken = families[head].relations;
        let mut allowed = ANY & !(taken & (bit(Relation::Obj) | bit(Relation::Iobj)));
        if taken & SUBJECTS != 0 {
            allowed &= !SUBJECTS;
        }
        let relation = tokens.at(position).only_relation.unwrap_or_else(|| {
            Relation::ALL[choose(index, &extract(tokens, heads, &families, position), allowed)]
        });
        families[head].relations |= bit(relation);
        families[head].latest = relation as u32;
        attachments[index] = Attachment { head: Some(head - 1), relation };
    }
    attachments
}

/// The dependents of a word.
#[derive(Clone, Copy, Default)]
struct Family {
    first: Position,
    last: Position,
    marker: Position,
    /// The last auxiliary or copula.
    auxiliary: Position,
    /// The sets of parts of speech on the left and on the right.
    kinds: [u32; 2],
    /// The next dependent of this word's own head.
    sibling: Position,
    /// The relations given so far, and the last of them.
    relations: u64,
    latest: u32,
}

impl Family {
    fn all(tokens: &Tokens, heads: &[Position]) -> Vec<Self> {
        let mut families = vec![Self::default(); heads.len()];
        for position in 1..=tokens.count() {
            let (token, head) = (tokens.at(position), heads[position as usize]);
            let family = &mut families[head as usize];
            if family.first == 0 {
                family.first = position;
            }
            if family.marker == 0 && position < head && token.is_marker() {
                family.marker = position;
            }
            if token.kind == Upos::Aux as u32 + 1 {
                family.auxiliary = position;
            }
            family.kinds[usize::from(position > head)] |= 1 << token.kind;
            let elder = std::mem::replace(&mut family.last, position);
            families[elder as usize].sibling = position;
        }
        families
    }
}

fn extract(
    tokens: &Tokens,
    heads: &[Position],
    families: &[Family],
    position: Position,
) -> [Feature; 28] {
    let at = |position| tokens.at(position);
    let above = heads[position as usize];
    let (word, head) = (at(position), at(above));
    let (own, parent) = (&families[position as usize], &families[above as usize]);
    let side = position > above;
    let (marker, first) = (at(own.marker).word, at(own.first).role);
    let sibling = &families[own.sibling as usize];
    let core = parent.relations & (SUBJECTS | bit(Relation::Obj) | bit(Relation::Iobj));
    features![
        [side, word.role],
        [side, word.word, word.kind],
        [side, word.tag, head.tag],
        [side, word.role, head.kind],
        [side, word.word, head.kind],
        [side, word.kind, head.word],
        [side, word.word, head.word],
        [side, word.kind, head.kind, distance(position, above)],
        [side, word.kind, head.kind, word.shape, head.shape],
        [side, word.tag, head.kind, marker],
        [side, word.kind, head.word, marker],
        [side, word.word, marker],
        [side, word.tag, head.kind, first],
        [side, word.kind, head.kind, at(own.last).role],
        [side, word.tag, head.kind, own.kinds[0]],
        [side, word.kind, head.kind, own.kinds[1]],
        [side, word.kind, head.kind, parent.kinds[0]],
        [side, word.kind, head.tag, parent.kinds[1]],
        [side, word.kind, head.tag, at(parent.auxiliary).word],
        [side, word.kind, head.kind, at(parent.marker).word, marker],
        [side, word.tag, at(own.auxiliary).word, head.kind],
        [side, word.kind, head.kind, parent.latest, first],
        [side, word.kind, head.tag, core],
        [side, word.kind, head.kind, at(own.sibling).tag, at(sibling.first).role],
        [side, word.kind, at(position - 1).role, head.kind],
        [side, word.kind, at(position + 1).role, head.kind],
        [side, word.kind, head.tag, at(heads[above as usize]).kind, marker == 0],
        [
            side,
            word.kind,
            head.kind,
            parent.kinds[0] >> (Upos::Aux as u32 + 1) & 1,
            at(parent.last).role
        ],
    ]
}
