//! Reads tense, aspect, voice and modality from a verb and its auxiliaries.

use super::chunk::{Chunk, ChunkKind, Feature};
use crate::english::parser::segments::Segment;
use crate::english::tags::{Penn, Relation, Upos};
use crate::english::token::Token;

/// Makes each copula the head of its clause, as it is in Basque, with the predicate under it.
pub fn raise_copulas(tokens: &mut [Token], segments: &mut [Segment]) {
    let has = |tokens: &[Token], head, relations: &[Relation]| {
        (tokens.iter()).any(|token| token.head == Some(head) && relations.contains(&token.relation))
    };
    let copulas: Vec<usize> =
        (0..tokens.len()).filter(|&i| tokens[i].relation == Relation::Cop).collect();
    for copula in copulas {
        let Some(predicate) = tokens[copula].head else { continue };
        let is_nominal = !matches!(tokens[predicate].tag.upos, Upos::Adj | Upos::Verb);
        for index in (0..tokens.len()).filter(|&index| index != copula) {
            let token = &tokens[index];
            if token.head != Some(predicate) {
                continue;
            }
            let is_before = index < copula.min(predicate);
            let belongs_to_clause = match token.relation {
                _ if token.lemma == "not" => true,
                Relation::Nsubj
                | Relation::NsubjPass
                | Relation::Csubj
                | Relation::Expl
                | Relation::Cc
                | Relation::Parataxis
                | Relation::List
                | Relation::Discourse
                | Relation::Vocative => true,
                Relation::Aux | Relation::AuxPass | Relation::Mark => {
                    index < copula || tokens[predicate].tag.upos != Upos::Verb
                }
                Relation::Advcl => {
                    is_before
                        || !has(tokens, index, &[Relation::Mark])
                        || !tokens.iter().any(|t| t.head == Some(index) && t.is(&["than", "to"]))
                }
                Relation::Obl | Relation::OblUnmarked => is_before || is_nominal,
                Relation::Advmod => {
                    is_before && copula < predicate
                        || is_nominal
                            && tokens[predicate].tag.upos != Upos::Num
                            && tokens[predicate].tag.upos != Upos::Adv
                }
                Relation::Conj => {
                    let is_finite = token.tag.upos == Upos::Verb
                        && !matches!(token.tag.penn, Penn::Vbn | Penn::Vbg);
                    is_finite
                        || has(
                            tokens,
                            index,
                            &[
                                Relation::Nsubj,
                                Relation::NsubjPass,
                                Relation::Cop,
                                Relation::Aux,
                                Relation::AuxPass,
                                Relation::Obj,
                            ],
                        )
                }
                _ => is_before && copula < predicate,
            };
            if belongs_to_clause {
                tokens[index].head = Some(copula);
            }
        }
        (tokens[copula].head, tokens[copula].relation) =
            (tokens[predicate].head, tokens[predicate].relation);
        (tokens[predicate].head, tokens[predicate].relation) = (Some(copula), Relation::Cop);
        for (head, _) in segments.iter_mut().filter(|(head, _)| *head == predicate) {
            *head = copula;
        }
    }
}

/// Sets the features of the verb at `index` from itself and those of `words` that are auxiliaries.
pub fn read_auxiliaries(chunk: &mut Chunk, tokens: &[Token], index: usize, words: &[usize]) {
    let is_auxiliary = |&word: &usize| {
        matches!(tokens[word].relation, Relation::Aux | Relation::AuxPass)
            && tokens[word].lemma != "not"
    };
    let chain: Vec<usize> = words.iter().copied().filter(is_auxiliary).chain([index]).collect();
    if chunk.kind != ChunkKind::Verb && chain.len() == 1 {
        return;
    }
    for pair in chain.windows(2) {
        let (auxiliary, next) = (&tokens[pair[0]], &tokens[pair[1]]);
        match auxiliary.lemma.as_str() {
            _ if auxiliary.is(&["'d"]) && matches!(form_of(next), Penn::Vbn | Penn::Vbd) => {
                chunk.features |= Feature::Perfect
            }
            _ if auxiliary.is(&["'s"]) && next.is(&["had", "been", "got"]) => {
                chunk.features |= Feature::Perfect
            }
            "have" => chunk.features |= Feature::Perfect,
            "be" if next.key.ends_with("ing") => chunk.features |= Feature::Progressive,
            "be" | "get" => chunk.features |= Feature::Passive,
            "will" | "shall" => chunk.features |= Feature::Future,
            "do" => {}
            "to" => chunk.features |= Feature::Infinitive,
            modal => chunk.modal = modal.into(),
        }
    }
    let first = &tokens[chain[0]];
    if chain.len() == 1 && first.tag.penn == Penn::Md {
        chunk.modal = first.lemma.clone();
    }
    chunk.features |= match form_of(first) {
        _ if chunk.features.contains(Feature::Infinitive) => Feature::Infinitive.into(),
        Penn::Vbd => Feature::Past.into(),
        Penn::Vbz => Feature::Present | Feature::Third,
        Penn::Vbp | Penn::Md => Feature::Present.into(),
        Penn::Vbg => Feature::Gerund.into(),
        Penn::Vbn => Feature::Participle.into(),
        _ => enumset::EnumSet::from(Feature::Base),
    };
    let is_subject = |token: &Token| {
        token.head == Some(index)
            && matches!(token.relation, Relation::Nsubj | Relation::NsubjPass | Relation::Expl)
    };
    if tokens.iter().position(is_subject).is_some_and(|subject| subject > chain[0]) {
        chunk.features |= Feature::Inverted;
    }
}

/// The verb's tag, corrected where its spelling rules the tagger's choice out.
fn form_of(verb: &Token) -> Penn {
    let first_word = verb.lemma.split(' ').next().unwrap_or_default();
    let is_inflected = verb.tag.upos == Upos::Verb && verb.key != first_word && first_word != "be";
    match verb.tag.penn {
        Penn::Md if verb.is(&["'d"]) && verb.lemma == "have" => Penn::Vbd,
        penn if !is_inflected || verb.key.starts_with('\'') => penn,
        _ if verb.key.ends_with("ing") => Penn::Vbg,
        _ if verb.key.ends_with('s') => Penn::Vbz,
        Penn::Vbn => Penn::Vbn,
        _ => Penn::Vbd,
    }
}
