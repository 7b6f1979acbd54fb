use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use serde::Deserialize;

use super::eisner::best_tree;
use super::vectors::Vectors;
use super::{Input, analyse, analyse_with};
use crate::english::tags::{Upos, UposSet};

/// A word as the trainer analysed it, with 32-bit weights.
#[derive(Deserialize)]
struct Reference {
    text: String,
    features: Vec<u16>,
    tag: String,
    tag_probability: f32,
    head: usize,
    head_probability: f32,
    relation: String,
}

fn input<'t>(text: &'t str, features: &[u16]) -> Input<'t> {
    Input { text, features: features.into(), classes: UposSet::ALL }
}

fn inputs(words: &[String]) -> Vec<Input<'_>> {
    words.iter().map(|word| input(word, &[word.len() as u16])).collect()
}

#[test]
fn it_gives_what_the_trainer_gives() {
    let (mut compared, mut words) = (0, 0);
    for line in include_str!("../../../../models/reference.jsonl").lines() {
        let sentence: Vec<Reference> = serde_json::from_str(line).unwrap();
        let shown = sentence.iter().map(|word| input(&word.text, &word.features)).collect();
        for (at, (ours, theirs)) in analyse(&[shown])[0].iter().zip(&sentence).enumerate() {
            // Rounding moves a score a little, and so moves an even chance most.
            let is_near = |ours: f32, theirs: f32| {
                (ours - theirs).abs() < 0.02 + 0.5 * theirs * (1.0 - theirs)
            };
            assert!(is_near(ours.sureness.tag, theirs.tag_probability), "{}", theirs.text);
            words += 1;
            // Rounding the weights may tip a close choice.
            if theirs.tag_probability.min(theirs.head_probability) > 0.7 {
                assert!(is_near(ours.sureness.head, theirs.head_probability), "{}", theirs.text);
                assert_eq!(format!("{}/{}", ours.tag.upos, ours.tag.penn), theirs.tag);
                assert_eq!(ours.head.unwrap_or(at), theirs.head, "{}", theirs.text);
                assert_eq!(ours.relation.name(), theirs.relation, "{}", theirs.text);
                compared += 1;
            }
        }
    }
    assert!(compared * 2 > words, "only {compared} of {words} words were compared");
}

#[test]
fn a_word_keeps_to_its_classes() {
    let mut words: Vec<_> = ["The", "wound", "healed"].map(|word| input(word, &[])).into();
    words[1].classes = UposSet::of(&[Upos::Adv]);
    let wound = analyse(&[words])[0][1];
    assert_eq!(wound.tag.upos, Upos::Adv);
    assert!(wound.sureness.tag < 0.1);
}

fn is_projective_tree(heads: &[usize]) -> bool {
    let above = |word: usize| std::iter::successors(Some(word), |&word| Some(heads[word]));
    let roots: Vec<_> = (0..heads.len()).filter(|&word| heads[word] == word).collect();
    let is_under = |word, top| above(word).take(heads.len()).any(|head| head == top);
    roots.len() == 1
        && heads.iter().enumerate().all(|(word, &head)| {
            is_under(word, roots[0]) && (word.min(head)..word.max(head)).all(|w| is_under(w, head))
        })
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 12, rng_seed: RngSeed::Fixed(1), ..Default::default() })]

    #[test]
    fn the_answer_is_the_same_in_any_batch_and_with_any_instructions(
        sentences in prop::collection::vec(prop::collection::vec("the|pain|was|,|[a-z]{1,9}|\\PC{0,3}", 0..7), 1..8),
    ) {
        let batch: Vec<_> = sentences.iter().map(|words| inputs(words)).collect();
        let alone: Vec<_> = sentences.iter().flat_map(|words| analyse(&[inputs(words)])).collect();
        for vectors in Vectors::available() {
            prop_assert_eq!(&analyse_with(vectors, &batch), &alone);
        }
    }

    #[test]
    fn no_projective_tree_beats_the_one_found(scores in prop::collection::vec(-9i8..9, 25)) {
        let scores: Vec<f32> = scores.into_iter().map(f32::from).collect();
        let total = |heads: &[usize]| (0..5).map(|word| scores[word * 5 + heads[word]]).sum::<f32>();
        let trees = (0..5usize.pow(5)).map(|code| [1, 5, 25, 125, 625].map(|unit| code / unit % 5));
        let best = trees.filter(|heads| is_projective_tree(heads)).map(|heads| total(&heads));
        let found = best_tree(&scores, 5);
        prop_assert!(is_projective_tree(&found));
        prop_assert_eq!(total(&found), best.fold(f32::MIN, f32::max));
    }
}
