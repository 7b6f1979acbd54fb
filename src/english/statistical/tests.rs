use proptest::prelude::*;

use super::Model;
use super::classes::TAGS;
use crate::english::tags::{Relation, Upos, UposSet};

/// Each word as `relation>head`.
fn arcs(sentence: &str) -> String {
    let words: Vec<&str> = sentence.split(' ').collect();
    let model = Model::embedded();
    let attachments = model.parse(&words, &model.tag(&words, &[]));
    let arcs = attachments.iter().map(|arc| match arc.head {
        Some(head) => format!("{}>{}", arc.relation, words[head].to_lowercase()),
        None => arc.relation.to_string(),
    });
    arcs.collect::<Vec<_>>().join(" ")
}

#[test]
fn parses_statements_fragments_questions_and_orders() {
    assert_eq!(
        arcs("She was treated with antibiotics ."),
        "nsubj:pass>treated aux:pass>treated root case>antibiotics obl>treated punct>treated"
    );
    assert_eq!(arcs("No rash or itching"), "det>rash root cc>itching conj>rash");
    assert_eq!(arcs("Do you take insulin ?"), "aux>take nsubj>take root obj>take punct>take");
    assert_eq!(arcs("Check the wound daily"), "root det>wound obj>check advmod>check");
}

#[test]
fn capitals_do_not_change_the_tree() {
    assert_eq!(arcs("THE PATIENT DENIES CHEST PAIN"), arcs("The patient denies chest pain"));
}

#[test]
fn allowed_sets_overrule_the_tagger() {
    let (words, noun) = (["the", "pain"], UposSet::of(&[Upos::Noun]));
    let upos = |allowed: &[UposSet]| Model::embedded().tag(&words, allowed)[0].upos;
    assert_eq!(upos(&[]), Upos::Det);
    assert_eq!(upos(&[UposSet::EMPTY]), Upos::Det);
    assert_eq!(upos(&[noun, noun]), Upos::Noun);
}

#[test]
fn a_truncated_model_is_refused() {
    let bytes = include_bytes!("../../../models/english.bin");
    assert!(Model::from_bytes(&bytes[..bytes.len() - 1]).is_none());
    assert!(Model::from_bytes(&[]).is_none());
}

proptest! {
    #[test]
    fn any_words_get_a_well_formed_tree(
        input in prop::collection::vec(("the|he|saw|,|of|.{0,6}", 0..TAGS.len()), 0..25),
    ) {
        let (words, tags): (Vec<&str>, Vec<_>) = input.iter().map(|(word, class)| (word.as_str(), TAGS[*class])).unzip();
        prop_assert_eq!(Model::embedded().tag(&words, &[]).len(), words.len());
        let arcs = Model::embedded().parse(&words, &tags);
        prop_assert_eq!(arcs.len(), words.len());
        prop_assert_eq!(arcs.iter().filter(|arc| arc.head.is_none()).count(), words.len().min(1));
        let has_noun = tags.iter().any(|tag| tag.upos == Upos::Noun);
        for (index, arc) in arcs.iter().enumerate() {
            prop_assert_eq!(arc.head.is_none(), arc.relation == Relation::Root);
            let mut ancestors = std::iter::successors(Some(index), |&at| arcs[at].head);
            prop_assert!(ancestors.nth(words.len()).is_none(), "a cycle");
            let dependents = || arcs.iter().filter(|arc| arc.head == Some(index));
            let count = |relations: &[Relation]| dependents().filter(|arc| relations.contains(&arc.relation)).count();
            prop_assert!(count(&[Relation::Nsubj, Relation::NsubjPass, Relation::Csubj]) <= 1);
            prop_assert!(count(&[Relation::Obj]) <= 1);
            if has_noun && tags[index].upos == Upos::Punct {
                prop_assert_eq!(dependents().count(), 0);
            }
        }
    }
}
