//! What the English doubts is doubted in the Basque, and nothing else is.

use super::cues::{BASQUE, Cue};
use super::pair::{Pair, REACH, is_lexical};
use super::source::SourceWord;
use super::target::TargetWord;
use crate::english::tags::Upos;
use crate::translation::{Warning, WarningKind};

pub fn check(pair: &Pair, warnings: &mut Vec<Warning>) {
    let mut has_doubt = false;
    for (index, word) in pair.source.iter().enumerate() {
        let is_kept = match word {
            _ if word.has(Cue::Doubt) => is_word_kept(pair, index),
            _ if word.has(Cue::Potential) => word.head.is_none_or(|verb| is_doubted(pair, verb)),
            _ if is_query(pair, index) => is_query_kept(pair, index),
            _ => {
                has_doubt |=
                    word.inner_cues.contains(Cue::Doubt) || word.token.is(&["can", "could", "?"]);
                continue;
            }
        };
        has_doubt = true;
        if !is_kept {
            let fault = "is a doubt that is missing or on another finding";
            warnings.push(pair.warning(WarningKind::Negation, word, fault));
        }
    }
    let is_listed = |word: &TargetWord| {
        word.unit.is_some_and(|unit| {
            is_lexical(unit) && !BASQUE.within(&unit.target_lemma).is_disjoint(Cue::Doubt.into())
        })
    };
    let added =
        pair.target.iter().filter(|word| !has_doubt && word.has(Cue::Doubt) && !is_listed(word));
    warnings.extend(added.map(|word| pair.addition(WarningKind::Negation, word)));
}

/// *possible pneumonia* stays beside its noun; any other doubt stays in its clause.
fn is_word_kept(pair: &Pair, index: usize) -> bool {
    let word = &pair.source[index];
    let phrase = pair.phrase_after(index);
    let has_finding = pair.source[phrase.clone()].iter().any(SourceWord::is_finding);
    if pair.cues_of(word).contains(Cue::Doubt) {
        return !has_finding
            || word.token.tag.upos != Upos::Adj
            || pair.describes(index, &phrase, SourceWord::is_finding);
    }
    // "as soon as possible" and "a query" have senses with no doubt in them.
    let has_other_sense = word.unit.is_some_and(|unit| {
        is_lexical(unit) && !BASQUE.within(&unit.target_lemma).contains(Cue::Doubt)
    });
    has_other_sense && !(has_finding && word.token.is(&["query"]))
        || is_doubted(pair, if word.unit.is_some() { index } else { word.head.unwrap_or(index) })
}

/// Whether a word of doubt stands in the clause of this word's Basque.
fn is_doubted(pair: &Pair, index: usize) -> bool {
    let place = pair.source[index].place.start;
    let near =
        &pair.target[place.saturating_sub(2 * REACH)..pair.target.len().min(place + 2 * REACH)];
    let stretch = pair.start_of(index).map(|start| start.stretch);
    near.iter().any(|word| {
        word.has(Cue::Doubt | Cue::Potential) && stretch.is_none_or(|own| own == word.stretch)
    })
}

/// The question mark of *?UTI*.
fn is_query(pair: &Pair, index: usize) -> bool {
    let token = pair.source[index].token;
    token.text == "?"
        && pair
            .source
            .get(index + 1)
            .is_some_and(|next| next.is_content() && (index == 0 || token.touches(next.token)))
}

fn is_query_kept(pair: &Pair, index: usize) -> bool {
    let phrase = &pair.source[pair.phrase_after(index)];
    let text = &pair.sentence.target;
    let is_marked = |word: &SourceWord| {
        let Some(range) = word.unit.map(|unit| &unit.target) else { return false };
        text[..range.start].trim_end().ends_with('?')
            || text[range.end..].trim_start_matches([' ', '(']).starts_with('?')
    };
    let is_of_finding = phrase.iter().any(SourceWord::is_finding);
    phrase.iter().any(is_marked)
        || !is_of_finding && pair.text_of(&pair.source[index]).contains('?')
        || is_doubted(pair, index + 1)
}
