//! The network chooses tags and relations apart. Where the two can't both be right, this settles it.

use crate::english::tags::{Penn, Relation, Tag, Upos, UposSet};
use crate::english::token::Token;

/// Makes each word's tag and relation agree.
pub fn accord(words: &mut [Token]) {
    for index in 0..words.len() {
        let word = &words[index];
        let is_clause = matches!(word.relation, Relation::Xcomp | Relation::Advcl | Relation::Acl)
            || words.iter().any(|it| it.head == Some(index) && it.relation == Relation::Obj);
        let can_be_gerund = word.key.ends_with("ing") && word.classes.contains(Upos::Verb);
        if word.tag.upos == Upos::Noun && can_be_gerund && is_clause {
            words[index].tag = Tag::new(Upos::Verb, Penn::Vbg);
        }
    }
    for index in 1..words.len() {
        // A word that can only go with a noun goes with the one after it, and not with their verb.
        let (word, next) = (&words[index - 1], &words[index]);
        let is_of_a_noun = matches!(word.relation, Relation::NmodPoss | Relation::Det);
        let is_under_verb = word.head.is_some_and(|head| words[head].tag.upos == Upos::Verb);
        if is_of_a_noun && is_under_verb && next.head == word.head && next.tag.upos == Upos::Noun {
            words[index - 1].head = Some(index);
        }
    }
    for index in 0..words.len() {
        let Some(head) = words[index].head else { continue };
        // "rather than" is parsed like "and", but is a preposition in the dictionary.
        let is_preposition = words[index].classes == UposSet::of(&[Upos::Adp, Upos::Sconj]);
        if is_preposition && words[index].relation == Relation::Cc && head > index {
            (words[index].relation, words[head].relation) = match words[head].tag.upos {
                Upos::Verb => (Relation::Mark, Relation::Advcl),
                _ => (Relation::Case, Relation::Nmod),
            };
        }
        let is_next_to_verb = head > index
            && words[head].tag.upos == Upos::Verb
            && words[index + 1..head].iter().all(|it| it.relation == Relation::Advmod);
        words[index].relation = match (words[index].relation, words[head].tag.penn) {
            (Relation::Cop, Penn::Vbg) if is_next_to_verb => Relation::Aux,
            (Relation::Cop, Penn::Vbn) if is_next_to_verb => Relation::AuxPass,
            (Relation::Aux | Relation::AuxPass, Penn::Jj) if is_be(&words[index]) => {
                let is_last = !words[index + 1..head.max(index + 1)].iter().any(is_be);
                if is_last { Relation::Cop } else { Relation::Aux }
            }
            (Relation::Nmod, Penn::Vb | Penn::Vbz | Penn::Vbp | Penn::Vbd) => Relation::Obl,
            (relation, _) => relation,
        };
    }
}

fn is_be(word: &Token) -> bool {
    word.is(&["is", "are", "am", "was", "were", "be", "been", "being"])
}
