//! Which commas part a sentence so surely that the parser should not be let across them.

use crate::english::tags::{Penn, Tag, Upos, UposSet};
use crate::english::token::{Token, TokenKind};
use crate::english::word_lists::{AUXILIARIES, NEGATORS, SUBJECT_PRONOUNS, SUBORDINATORS};

/// The most tokens that the name of a measurement has before its value.
const LONGEST_ANALYTE: usize = 4;
const LONGEST_SUBJECT: usize = 4;

/// Whether the comma that opens `rest` ends the segment made of `words`, going by the words alone.
pub fn is_sure_break<'t>(
    mut words: impl DoubleEndedIterator<Item = &'t Token> + Clone,
    rest: &[Token],
) -> bool {
    let is = |offset: usize, keys: &[&str]| rest.get(offset).is_some_and(|token| token.is(keys));
    if !is(0, &[","]) || words.clone().next().is_none_or(|first| first.is(&SUBORDINATORS)) {
        return false;
    }
    let subject = if is(2, &[","]) { 3 } else { 2 };
    let opens_clause = match () {
        () if is(1, &["however", "therefore", "thus", "so"]) => words.clone().count() > 4,
        () if is(1, &["but"]) => {
            is(subject, &SUBJECT_PRONOUNS) || is(subject, &["the", "his", "her", "this"])
        }
        () if is(1, &["and"]) => {
            is(subject, &SUBJECT_PRONOUNS) || is(subject, &["the"]) && is(subject + 1, &["patient"])
        }
        // A comma splice: "he had no vomiting, the diarrhea settled".
        () if is(1, &SUBJECT_PRONOUNS) || is(1, &["the", "his", "her"]) => {
            has_main_clause(words.clone()) && opens_with_verb(&rest[2..])
        }
        () => false,
    };
    // "Hb 9.6, platelets 200": no value may stray to another name.

    let names = rest[1..]
        .iter()
        .take(LONGEST_ANALYTE + 1)
        .take_while(|token| !token.is(&[",", "and", "or", "with", "of", "to", "for", "on", "in"]));
    let opens_value = || {
        names.clone().any(is_value)
            && rest[1].kind != TokenKind::Number
            && !rest.iter().any(|token| token.is(&AUXILIARIES))
    };
    let opens_label = is(2, &[":", "-"]) && rest[1].kind == TokenKind::Word;
    let follows_answer = words.clone().all(|word| word.is(&["yes", "no"]));
    follows_answer
        || ends_denial(words.clone(), &rest[1..])
        || opens_clause
        || opens_label
        || is(1, &["no", "nil"])
        || words.next_back().is_some_and(|last| last.kind == TokenKind::Number) && opens_value()
}

/// The commas that part the findings of a segment with no verb. Both slices have one item a word.
pub fn verbless_breaks(words: &[&Token], tags: &[Tag]) -> Vec<usize> {
    let is_finite =
        |tag: &Tag| matches!(tag.penn, Penn::Vbz | Penn::Vbp | Penn::Vbd | Penn::Md | Penn::Vb);
    let is_comma = |at: &usize| words[*at].is(&[","]);
    let mut breaks = Vec::new();
    if tags.iter().any(is_finite) {
        return breaks;
    }
    let is_noun = |at: usize| matches!(tags[at].upos, Upos::Noun | Upos::Propn);
    let is_adjective = |at: usize| matches!(tags[at].upos, Upos::Adj | Upos::Verb);
    let mut start = 0;
    for comma in (1..words.len().saturating_sub(1)).filter(is_comma) {
        let end = (comma + 1..words.len())
            .find(|at| is_comma(at) || words[*at].is(&["."]))
            .unwrap_or(words.len());
        let has_predicate = (comma + 2..end).any(|at| {
            is_noun(at - 1)
                && (at + 1 == end && is_adjective(at) || words[at].kind == TokenKind::Number)
        }) || (comma + 1..end)
            .any(|at| is_value(words[at]) && !words[at].parts.is_empty());
        let is_in_list = (start..comma)
            .any(|at| words[at].is(&NEGATORS) || tags[at].upos == Upos::Adp)
            && is_noun(comma - 1)
            || words[start].is(&NEGATORS[..1])
            || words[start].is(&["normal"])
                && (comma + 1..end).all(|at| is_noun(at) || words[at].is(&["and"]));
        let shares_noun = is_adjective(comma - 1)
            && comma == start + 1
            && is_adjective(comma + 1)
            && is_noun(end - 1)
            && !(comma..end)
                .any(|at| tags[at].upos == Upos::Adp || words[at].kind == TokenKind::Number);
        let ends_list = is_in_list && words[comma + 1..].iter().any(|word| word.is(&["or", "nor"]));
        let has_words = (comma + 1..end).any(|at| words[at].kind != TokenKind::Punctuation);
        if has_words && (has_predicate && !ends_list || !is_in_list && !shares_noun) {
            breaks.push(comma);
            start = comma + 1;
        }
    }
    breaks
}

/// Whether the token is a number, or a name with its value.
fn is_value(token: &Token) -> bool {
    let is_number = |token: &Token| token.kind == TokenKind::Number;
    is_number(token)
        || token
            .parts
            .iter()
            .any(|(_, part)| is_number(part) && part.range.start > token.range.start)
}

/// Whether `rest` opens a main clause of its own, as in "and she has", with no comma before it.
pub fn opens_main_clause<'t>(
    words: impl Iterator<Item = &'t Token> + Clone,
    rest: &[Token],
) -> bool {
    let is = |offset: usize, keys: &[&str]| rest.get(offset).is_some_and(|token| token.is(keys));
    if !is(0, &["and", "but"]) {
        return false;
    }
    let has_pronoun = is(1, &["he", "she", "we", "they", "there", "it"]);
    let has_noun = is(1, &["the", "his", "her", "my"])
        && is(3, &AUXILIARIES)
        && (is(2, &["patient"]) || has_main_clause(words.clone()));
    let is_condition =
        |word: &Token| word.is(&SUBORDINATORS) || word.is(&["whether", "not", "no", "between"]);
    let has_subject =
        (has_pronoun || has_noun) && words.clone().count() > 2 && !words.clone().any(is_condition);
    has_subject || ends_denial(words.clone(), &rest[1..]) || opens_second_dose(words, rest)
}

/// In "5 mg on Mondays and 2.5 mg on Tuesdays", each dose must keep its own time.
fn opens_second_dose<'t>(
    mut words: impl Iterator<Item = &'t Token> + Clone,
    rest: &[Token],
) -> bool {
    let is_time = |token: &Token| token.is(&["on", "at", "in"]);
    let has_dose = |token: &Token| {
        !token.unit.is_empty() || token.parts.iter().any(|(_, part)| !part.unit.is_empty())
    };
    matches!(rest, [_, dose, time, ..] if !dose.unit.is_empty() && is_time(time))
        && words.clone().any(has_dose)
        && words.any(is_time)
        && !rest.iter().any(|token| token.is(&AUXILIARIES))
}

/// Whether the words hold a subject pronoun or an auxiliary, and nothing that could subordinate it.
fn has_main_clause<'t>(words: impl Iterator<Item = &'t Token> + Clone) -> bool {
    let is_subordinating =
        |word: &Token| word.is(&SUBORDINATORS) || word.is(&["that", "who", "which", ","]);
    words.clone().any(|word| word.is(&SUBJECT_PRONOUNS[..5]) || word.is(&AUXILIARIES))
        && !words.into_iter().any(is_subordinating)
}

/// Whether a sure verb comes within a short subject's reach.
fn opens_with_verb(rest: &[Token]) -> bool {
    let is_verb = |token: &Token| {
        token.is(&AUXILIARIES) || token.classes == UposSet::of(&[Upos::Verb, Upos::Aux])
    };
    let subject = rest
        .iter()
        .take(LONGEST_SUBJECT)
        .take_while(|token| !token.is(&[",", "and", "or", "of", "that", "which", "who"]));
    subject.enumerate().any(|(at, token)| {
        is_verb(token) && (at > 0 || token.is(&AUXILIARIES) || !token.key.ends_with("ed"))
    })
}

/// Whether the words are a verbless "No ...", and `rest` goes on to something that it does not deny.
fn ends_denial<'t>(mut words: impl Iterator<Item = &'t Token>, rest: &[Token]) -> bool {
    let is_finite = |token: &Token| {
        token.is(&AUXILIARIES) || token.is(&["does", "feels", "reports", "denies", "takes"])
    };
    rest.first().is_some_and(|next| is_finite(next) || next.is(&["but"]))
        && words.next().is_some_and(|first| first.is(&["no", "nil"]))
        && !words.any(|word| is_finite(word) || word.is(&["including", "such as"]))
}
