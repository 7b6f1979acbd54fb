//! Turns the encoder's vectors into tags, a tree and its relations.

use std::ops::Range;

use super::eisner::best_tree;
use super::input::{Input, Output};
use super::math::{best, dot, probability};
use super::matrix::Rows;
use super::vectors::Vectors;
use super::weights::WEIGHTS;
use crate::english::tags::{Relation, Sureness, Tag, Upos};

// The parts of a word's row of roles.
const AS_DEPENDENT: Range<usize> = 0..128;
const AS_HEAD: Range<usize> = 128..256;
const LABEL_AS_DEPENDENT: Range<usize> = 256..384;
const LABEL_AS_HEAD: Range<usize> = 384..512;
const AS_ROOT: usize = 512;
const TAG_SCORES: Range<usize> = 513..513 + Tag::ALL.len();

const LABEL_WIDTH: usize = LABEL_AS_HEAD.end - LABEL_AS_HEAD.start;
/// Longer arcs count as this long.
const FARTHEST: usize = 24;
/// What it costs to hang a word on a punctuation mark: more than any other tree can lose.
const FORBIDDEN: f32 = 1000.0;

/// Analyses one sentence, given a row of roles for each word.
pub fn choose(vectors: Vectors, words: &[Input], roles: &[&[f32]]) -> Vec<Output> {
    let count = words.len();
    let tags: Vec<_> = words.iter().zip(roles).map(|(word, row)| tag(vectors, word, row)).collect();
    let mut arcs = arc_scores(vectors, roles);
    for mark in (0..count).filter(|&word| tags[word].0.upos == Upos::Punct) {
        arcs[mark..].iter_mut().step_by(count).for_each(|score| *score -= FORBIDDEN);
    }
    let heads = best_tree(&arcs, count);
    let second = |word: usize| best(&arcs[word * count..][..count], |other| other != heads[word]);
    let seconds: Vec<_> = (0..count).map(|word| second(word).unwrap_or(word)).collect();
    let [relations, second_relations] =
        [&heads, &seconds].map(|own| relations(vectors, roles, own));
    let output = |word: usize| {
        let (scores, head) = (&arcs[word * count..][..count], heads[word]);
        let sureness = Sureness {
            tag: tags[word].1,
            head: probability(vectors, scores, head),
            second_head: Some(seconds[word]).filter(|&other| other != word),
            relation: relations[word].1,
            second_relation: second_relations[word].0,
        };
        let head = (head != word).then_some(head);
        Output { tag: tags[word].0, head, relation: relations[word].0, sureness }
    };
    (0..count).map(output).collect()
}

/// The best tag among the word's classes, and its probability among all.
fn tag(vectors: Vectors, word: &Input, roles: &[f32]) -> (Tag, f32) {
    let scores = &roles[TAG_SCORES];
    let allowed = best(scores, |tag| word.classes.contains(Tag::ALL[tag].upos));
    let chosen = allowed.or_else(|| best(scores, |_| true)).unwrap_or_default();
    (Tag::ALL[chosen], probability(vectors, scores, chosen))
}

fn distance(word: usize, head: usize) -> usize {
    (head + FARTHEST).saturating_sub(word).min(2 * FARTHEST)
}

/// A row for each word, with a score for each head. Its own place holds its score as the root.
fn arc_scores(vectors: Vectors, roles: &[&[f32]]) -> Vec<f32> {
    let (distances, scale) = (WEIGHTS.arc_distances, (AS_HEAD.len() as f32).sqrt().recip());
    let mut scores = Vec::with_capacity(roles.len() * roles.len());
    vectors.run(
        #[inline(always)]
        || {
            for (word, own) in roles.iter().enumerate() {
                for (head, other) in roles.iter().enumerate() {
                    let score = dot(&own[AS_DEPENDENT], &other[AS_HEAD]) * scale
                        + f32::from_le_bytes(distances[distance(word, head)]);
                    scores.push(if head == word { own[AS_ROOT] } else { score });
                }
            }
        },
    );
    scores
}

/// Each word's relation to its head, and the probability of that.
fn relations(vectors: Vectors, roles: &[&[f32]], heads: &[usize]) -> Vec<(Relation, f32)> {
    let weights = &*WEIGHTS;
    let (mut rows, mut scores) = (Rows::default(), Vec::new());
    vectors.run(
        #[inline(always)]
        || {
            for (word, &head) in heads.iter().enumerate() {
                let (own, above) = (&roles[word][LABEL_AS_DEPENDENT], &roles[head][LABEL_AS_HEAD]);
                let apart = &weights.relation_distances[distance(word, head) * LABEL_WIDTH..];
                let mut row = [0.0; LABEL_WIDTH];
                for (at, apart) in apart[..LABEL_WIDTH].iter().enumerate() {
                    row[at] = (own[at] + above[at] + f32::from_le_bytes(*apart)).max(0.0);
                }
                rows.push(&row);
            }
        },
    );
    weights.relations.multiply(vectors, &rows, &mut scores);
    let label = |(word, scores): (usize, &[f32])| {
        let fits = |label: usize| (Relation::ALL[label] == Relation::Root) == (heads[word] == word);
        let scores = &scores[..Relation::ALL.len()];
        let chosen = best(scores, fits).unwrap_or_default();
        (Relation::ALL[chosen], probability(vectors, scores, chosen))
    };
    scores.chunks_exact(weights.relations.outputs()).enumerate().map(label).collect()
}
