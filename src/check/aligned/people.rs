//! A finding stays with its person, in a sentence that names a relative.

use super::pair::{Pair, TargetWord, is_lexical};
use super::source::SourceWord;
use crate::check::cues::Cue;
use crate::check::text::REACH;
use crate::english::tags::Relation;
use crate::lexicon::Trait;
use crate::translation::{Warning, WarningKind};

pub fn check(pair: &Pair, warnings: &mut Vec<Warning>) {
    if !pair.source.iter().any(is_relative) {
        return;
    }
    let holders = holders(&pair.source);
    for (index, finding) in pair.source.iter().enumerate().filter(|(_, word)| word.is_finding()) {
        // Which clause a second verb shares its subject with is too often misparsed.
        let is_second_verb =
            |word: &SourceWord| word.token.relation == Relation::Conj && !word.is_noun();
        let head = |&at: &usize| pair.source[at].head.filter(|_| !is_second_verb(&pair.source[at]));
        let above = std::iter::successors(Some(index), head);
        let Some(holder) = above.take(REACH).find_map(|at| holders[at]) else { continue };
        if holder < index && has_moved(pair, &holders, index, holder) {
            warnings.push(pair.warning(WarningKind::Person, finding, "reads as another person's"));
        }
    }
}

fn is_relative(word: &SourceWord) -> bool {
    word.is_noun() && word.is(Trait::Kin)
}

/// For each word, its subject or the relative who owns it.
fn holders(words: &[SourceWord]) -> Vec<Option<usize>> {
    let mut holders = vec![None; words.len()];
    for (index, word) in words.iter().enumerate() {
        let holds = match word.token.relation {
            Relation::Nsubj | Relation::NsubjPass => true,
            Relation::NmodPoss => is_relative(word),
            _ => false,
        };
        if let Some(head) = word.head.filter(|_| holds) {
            holders[head] = Some(index);
        }
    }
    holders
}

fn has_moved(pair: &Pair, holders: &[Option<usize>], finding: usize, holder: usize) -> bool {
    let Some(start) = pair.start_of(finding) else { return false };
    let english = &pair.source[holder];
    let person = |word: &TargetWord| {
        word.source.filter(|&at| {
            let other = &pair.source[at];
            let holds = other.head.is_some_and(|head| holders[head] == Some(at));
            holds
                && word.unit.is_some_and(is_lexical)
                && (is_relative(other) || other.has(Cue::Patient | Cue::Male | Cue::Female))
        })
    };
    let (before, after) = pair.target.split_at(pair.source[finding].place.start);
    let in_clause = |word: &&TargetWord| word.segment == start.segment;
    let mut earlier = before.iter().rev().take(4 * REACH);
    let mut later = after.iter().take(REACH).take_while(in_clause);
    let beside = earlier.clone().take_while(in_clause).chain(later.clone());
    if beside.filter_map(person).any(|at| at == holder) {
        return false;
    }
    // With no subject of its own, a Basque clause goes on with the last one.
    let Some(basque) = earlier.find_map(person).or_else(|| later.find_map(person)) else {
        return is_relative(english);
    };
    let other = &pair.source[basque];
    let genders = Cue::Male | Cue::Female;
    let differs_in_gender = (english.cues | other.cues).is_superset(genders);
    other.token.lemma != english.token.lemma
        && (is_relative(english)
            || is_relative(other) && (english.token.lemma == "patient" || differs_in_gender))
}
