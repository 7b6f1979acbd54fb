//! Left and right, and hyper- and hypo-, stay what they are and where they are.

use super::cues::{BASQUE, Cue};
use super::pair::{Pair, is_lexical, listed_cues};
use super::source::SourceWord;
use super::target::TargetWord;
use crate::lexicon::Trait;
use crate::translation::{Origin, Warning, WarningKind};

pub fn check(pair: &Pair, warnings: &mut Vec<Warning>) {
    let before = warnings.len();
    for (index, word) in pair.source.iter().enumerate() {
        if let Some(fault) = fault(pair, index) {
            warnings.push(pair.warning(WarningKind::Opposite, word, fault));
        }
    }
    if warnings.len() == before {
        let added =
            pair.target.iter().filter(|word| word.has(Cue::OPPOSITES) && !has_ground(pair, word));
        warnings.extend(added.map(|word| pair.addition(WarningKind::Opposite, word)));
    }
}

fn fault(pair: &Pair, index: usize) -> Option<&'static str> {
    let word = &pair.source[index];
    let typed = (word.cues | word.inner_cues) & Cue::OPPOSITES;
    if typed.is_empty() {
        return None;
    }
    let said = pair.cues_of(word) & Cue::OPPOSITES;
    let is_body = |word: &SourceWord| word.is(Trait::Body);
    let phrase = pair.phrase_after(index);
    let is_side_of_body = word.has(Cue::SIDES) && pair.source[phrase.clone()].iter().any(is_body);
    if !said.is_superset(typed) {
        let is_reversed = [Cue::SIDES, Cue::Hyper | Cue::Hypo]
            .into_iter()
            .any(|both| !(typed & both).is_empty() && !((said - typed) & both).is_empty());
        // "He left", "right away" and "hypothesis" are whatever the dictionary says.
        let has_other_sense = !is_side_of_body
            && word.unit.map_or(!word.is_content(), |unit| match is_lexical(unit) {
                true => unit.origin != Origin::Neoterm && !listed_cues(unit).is_superset(typed),
                false => word.is_verb() || !word.inner_cues.is_empty(),
            });
        return if is_reversed {
            Some("has become its opposite")
        } else {
            (!has_other_sense).then_some("has lost its side or direction")
        };
    }
    let is_rival = |other: &SourceWord| is_body(other) && other.is_noun() && !other.has(Cue::SIDES);
    (is_side_of_body && !pair.describes(index, &phrase, is_rival)).then_some("is on another word")
}

/// Whether the English word has this side or prefix, or its dictionary form does: *HTN*, *dextral*.
fn has_ground(pair: &Pair, word: &TargetWord) -> bool {
    let said = word.cues & Cue::OPPOSITES;
    let Some((unit, english)) = word.unit.zip(word.source.map(|at| &pair.source[at])) else {
        return false;
    };
    let is_merged = |other: &SourceWord| {
        other.has(said) && other.unit.is_some_and(|own| own.target == unit.target)
    };
    let at = word.source.unwrap_or_default();
    let modifiers =
        || pair.lexicon.entries(&english.token.lemma).iter().filter_map(|e| e.modifier.as_ref());
    (english.cues | english.inner_cues).is_superset(said)
        || BASQUE.within(&unit.target_lemma).is_superset(said)
        || modifiers().any(|form| BASQUE.within(form).is_superset(said))
        || pair.source[at.saturating_sub(3)..].iter().take(7).any(is_merged)
}
