//! What the parser sees of a state.

use super::tokens::{Token, Tokens, distance};
use super::transitions::{Cells, State};
use super::weights::{Feature, features};

/// The features of a state. `s0` to `s2` are the stack from the top and `b0` to `b3` the next words.
#[inline]
pub fn extract(tokens: &Tokens, cells: &Cells, state: State) -> [Feature; 72] {
    let at = |position| tokens.at(position);
    let (top, next) = (cells.get(state.top), cells.get(state.next));
    let second = cells.get(top.below);
    let third = cells.get(second.below);
    let ahead = |offset| at(if next.head == 0 { 0 } else { next.head + offset });
    let (s0, s1, s2) = (at(top.head), at(second.head), at(third.head));
    let (b0, b1, b2, b3) = (ahead(0), ahead(1), ahead(2), ahead(3));
    let (s0_left, s0_right) = (at(top.left.outermost), at(top.right.outermost));
    let (s1_left, s1_right) = (at(second.left.outermost), at(second.right.outermost));
    let b0_left = at(next.left.outermost);
    let (s0_mark, s1_mark) = (at(top.marker).word, at(second.marker).word);
    let b0_mark = at(next.marker).word;
    let (forward, back) = (distance(top.head, next.head), distance(second.head, top.head));
    let (phrase, verb) = (at(b1.phrase_head), at(b1.next_verb));
    let between = |from: &Token, to: &Token| {
        to.verbs.saturating_sub(from.verbs).min(2) * 3
            + to.commas.saturating_sub(from.commas).min(2)
    };
    let (before_s0, after_s0) = (at(top.head.saturating_sub(1)), at(top.head + 1));
    features![
        // Single words.
        [s0.role],
        [s0.word, s0.kind],
        [s1.role],
        [s1.word, s1.kind],
        [b0.role],
        [b0.word, b0.kind],
        [b1.word, b1.kind],
        // The top word and the next.
        [s0.role, b0.role],
        [s0.word, b0.word],
        [s0.word, b0.tag],
        [s0.tag, b0.word],
        [s0.tag, b0.tag, forward],
        [s0.word, forward],
        [s0.kind, b0.kind, between(s0, b0), s0_mark],
        [s0.shape, b0.shape, s0.kind, b0.kind],
        // The two top words.
        [s1.role, s0.role],
        [s1.word, s0.word],
        [s1.word, s0.tag],
        [s1.tag, s0.word],
        [s1.tag, s0.tag, back],
        [s1.kind, s0.kind, between(s1, s0), s0_left.role],
        [s1.ending, s0.ending, s0_left.kind],
        [s1.shape, s0.shape, s0_left.kind],
        // Runs of words.
        [s1.tag, s0.tag, b0.tag],
        [s1.kind, s0.kind, b0.role],
        [s1.role, s0.kind, b0.kind],
        [s1.kind, s0.word, b0.kind],
        [s1.word, s0.kind, b0.role],
        [s2.tag, s1.tag, s0.tag],
        [s2.role, s1.kind, s0.kind, b0.kind],
        [s2.kind, s1.kind, s0.kind, s0_left.role],
        [s0.tag, b0.tag, b1.tag],
        [s0.kind, b0.role, b1.role],
        [s0.kind, b0.kind, b1.word],
        [b0.tag, b1.tag, b2.tag],
        [s0.kind, b0.role, b1.kind, b2.kind],
        [s1.kind, s0.kind, b0.kind, b1.kind],
        [s0.kind, b0.kind, b1.kind, b2.kind, b3.kind],
        [before_s0.kind, s0.tag, after_s0.kind, b0.kind],
        // Dependents so far.
        [s0.tag, s0_left.role, b0.tag],
        [s0.tag, s0_right.role, b0.tag],
        [s0.tag, b0_left.role, b0.tag],
        [s1.tag, s0_left.role, s0.tag],
        [s1.tag, s0_right.role, s0.kind],
        [s1.tag, s1_left.role, s0.tag],
        [s1.tag, s1_right.tag, s0.tag],
        [s0.kind, s0_left.role, at(top.left.second).role],
        [s0.kind, s0_right.tag, at(top.right.second).tag, b0.role],
        [b0.kind, b0_left.role, at(next.left.second).tag, s0.kind],
        [s1.kind, s1_right.kind, at(second.right.second).kind, s0_left.role],
        [s0.tag, top.left.kinds, b0.kind],
        [s0.tag, top.left.kinds, s1.kind],
        [s0.tag, top.right.kinds, b0.role],
        [b0.tag, next.left.kinds, s0.kind],
        [s1.tag, second.left.kinds, s0.kind, third.head == 0],
        [s1.kind, second.right.kinds, s0.kind, s0_left.role],
        [s0.word, top.right.count],
        [b0.word, b0_left.role],
        [s1.word, second.right.count, s0.kind],
        // Prepositions and subordinators.
        [s1.word, s0_mark, s0.kind],
        [s1.kind, s0_mark, s0.word],
        [s1.kind, s1_mark, s0_mark, s0.kind],
        [s2.word, s1.kind, s0_mark],
        [s0.kind, s0_mark, b0.tag, b0_mark],
        [s0.tag, s0_mark, b0.role, s1.kind],
        // What lies further ahead.
        [s0.tag, b0.role, phrase.tag],
        [s0.kind, b0.role, phrase.word],
        [s1.tag, s0.kind, b0.role, phrase.tag],
        [s0.ending, b0.kind, phrase.ending],
        [s0.kind, b0.role, verb.tag, distance(next.head, b1.next_verb)],
        [s0.kind, s0_left.kind, b0.role, at(b1.item_end).role, s1.kind],
        [s0.tag, b0.tag, verb.tag, second.head == 0],
    ]
}
