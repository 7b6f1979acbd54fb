//! Each content word has a place in the translation, and a clinical noun is really there.

use super::pair::Pair;
use super::source::SourceWord;
use crate::check::cues::Cue;
use crate::english::TokenKind;
use crate::english::tags::Relation;
use crate::lexicon::{Pos, Trait};
use crate::translation::{Origin, Warning, WarningKind};

/// How many letters of a Basque word no ending changes.
const STEM: usize = 4;

pub fn check(pair: &Pair, warnings: &mut Vec<Warning>) {
    for word in pair.source.iter().filter(|word| word.is_content() && !is_figure(word)) {
        let is_there = match word.unit {
            Some(_) => !must_be_spelled(word) || is_spelled(pair, word),
            None => is_grammatical(pair, word),
        };
        if !is_there {
            warnings.push(pair.warning(WarningKind::LostWord, word, "is missing"));
        }
    }
}

/// Numbers and units are checked by their characters.
fn is_figure(word: &SourceWord) -> bool {
    use TokenKind::*;
    matches!(word.token.kind, Number | Ordinal | Clock | Date | Year | Unit)
}

/// Whether it serves as a preposition, conjunction or auxiliary, which an ending may say.
fn is_grammatical(pair: &Pair, word: &SourceWord) -> bool {
    let has = |pos| pair.lexicon.has(&word.token.key, pos);
    match word.token.relation {
        Relation::Case | Relation::Mark | Relation::Cc => has(Pos::Prep) || has(Pos::Conj),
        Relation::Aux | Relation::AuxPass => word.is_verb(),
        _ => {
            word.token.is(&["there"])
                || has(Pos::Prep)
                    && !word.is_noun()
                    && !word.has(Cue::NEGATIVES | Cue::Doubt | Cue::SIDES | Cue::But)
        }
    }
}

/// An idiom may say another word in its own way, but not one of these.
fn must_be_spelled(word: &SourceWord) -> bool {
    let is_kept =
        word.unit.is_some_and(|unit| matches!(unit.origin, Origin::Name | Origin::Unknown));
    is_kept
        || word.is_noun()
            && word.is(Trait::Disorder | Trait::Drug | Trait::Body | Trait::Kin | Trait::Finding)
}

fn is_spelled(pair: &Pair, word: &SourceWord) -> bool {
    let said = &pair.target[word.place.clone()];
    let says = |term: &str| {
        term.split(|c: char| !c.is_alphabetic()).filter(|part| !part.is_empty()).any(|part| {
            let part = part.strip_suffix('a').filter(|stem| !stem.is_empty()).unwrap_or(part);
            let stem = &part.as_bytes()[..part.len().min(STEM)];
            let starts = said.iter().filter_map(|word| word.text.as_bytes().get(..stem.len()));
            starts.into_iter().any(|start| start.eq_ignore_ascii_case(stem))
        })
    };
    let listed = || {
        let entries = pair.lexicon.entries(&word.token.lemma).iter();
        entries.flat_map(|entry| entry.basque.iter().chain(&entry.modifier).chain(&entry.predicate))
    };
    word.unit.is_some_and(|unit| says(&unit.target_lemma))
        || listed().any(|term| says(term))
        || says(&word.token.text)
        || !word.token.text.contains(char::is_alphabetic)
}
