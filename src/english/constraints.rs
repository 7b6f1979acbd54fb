//! Narrows a word's classes where its neighbours leave no doubt, ahead of the tagger.

use super::tags::{Upos, UposSet};
use super::token::{Token, TokenKind};

/// After these, a word in -ing is a verb: "stopped smoking".
pub const BEFORE_GERUNDS: [&str; 20] = [
    "stop", "stops", "stopped", "stopping", "quit", "quits", "start", "starts", "started", "begin",
    "begins", "began", "keep", "keeps", "kept", "been", "enjoy", "enjoys", "while", "when",
];
/// After these, a word that can be a verb is one.
const BEFORE_VERBS: [&str; 10] =
    ["he", "she", "we", "they", "i", "should", "must", "would", "could", "might"];
/// After these, a word that can be a noun or an adjective is no verb.
const BEFORE_NOUNS: [&str; 6] = ["my", "your", "our", "their", "its", "an"];
/// After these, 's is a verb or a pronoun.
const NO_OWNERS: [&str; 13] = [
    "he", "she", "it", "that", "there", "here", "what", "who", "where", "how", "when", "why", "let",
];
/// A note that opens with one of these tells what was done: "Advised soft diet".
const CLINICIANS_DEEDS: [&str; 7] =
    ["advised", "discussed", "explained", "prescribed", "started", "reassured", "stopped"];
const BE: [&str; 15] = [
    "is", "are", "was", "were", "'s", "'re", "be", "been", "has", "have", "had", "will", "may",
    "appears", "seems",
];

/// Applies every constraint.
pub fn constrain(tokens: &mut [Token]) {
    let mut is_denied = false;
    for index in 0..tokens.len() {
        // In "No pronator drift", a word that can be a noun is one.
        let is_answer = tokens.get(index + 1).is_some_and(|next| next.is(&[","]));
        let token = &mut tokens[index];
        let is_open = token.classes != UposSet::ALL;
        if is_denied
            && is_open
            && token.classes.contains(Upos::Noun)
            && !token.key.ends_with("ed")
            && !token.key.ends_with("ing")
        {
            token.classes = nominal(token.classes);
        }
        is_denied = token.is(&["no", "denies", "denied"]) && !is_answer
            || is_denied
                && (is_open && !token.is(&BE) && !token.key.ends_with("ed")
                    || token.is(&[",", "or", "any", "/"]));
        let previous = index.checked_sub(1).map(|previous| &tokens[previous]);
        if let Some(classes) = narrowed(previous, &tokens[index], tokens.get(index + 1)) {
            tokens[index].classes = classes;
        }
    }
}

fn narrowed(previous: Option<&Token>, token: &Token, next: Option<&Token>) -> Option<UposSet> {
    let follows = |keys: &[&str]| previous.is_some_and(|previous| previous.is(keys));
    let precedes = |keys: &[&str]| next.is_some_and(|next| next.is(keys));
    let is_open = token.kind == TokenKind::Word && token.classes != UposSet::ALL;
    let may_be = |upos| is_open && token.classes.contains(upos);
    let is_inside = previous.is_some_and(|previous| previous.range.start > 0);
    let verb = UposSet::of(&[Upos::Verb, Upos::Aux]);
    if token.is(&["'s"]) && !follows(&NO_OWNERS) {
        let is_nominal = |next: &Token| {
            next.classes != UposSet::ALL
                && !next.classes.contains(Upos::Adv)
                && !next.classes.contains(Upos::Verb)
                || next.classes.contains(Upos::Noun)
                    && next.classes != UposSet::ALL
                    && !next.key.ends_with("ing")
        };
        next.is_some_and(is_nominal).then(|| UposSet::of(&[Upos::Part]))
    } else if token.is(&["left", "right"]) && is_side(previous, next) {
        Some(UposSet::of(&[Upos::Adj]))
    } else if token.is(&["own"]) && (follows(&BEFORE_NOUNS) || follows(&["his", "her"])) {
        Some(UposSet::of(&[Upos::Adj]))
    } else if may_be(Upos::Verb)
        && follows(&["was", "were", "been"])
        && token.is(&["done", "established", "scheduled", "given", "made"])
    {
        Some(verb)
    } else if token.is(&CLINICIANS_DEEDS)
        && previous.is_none_or(|word| word.is(&[":", "-", ";"]))
        && !precedes(&["dose", "by"])
    {
        Some(verb)
    } else if token.is(&["there"])
        && (precedes(&BE) || follows(&BE[..4]) && precedes(&["a", "an", "any", "no"]))
    {
        Some(UposSet::of(&[Upos::Pron]))
    } else if may_be(Upos::Verb) && token.key.ends_with("ing") && follows(&BEFORE_GERUNDS) {
        Some(verb)
    } else if may_be(Upos::Verb)
        && !may_be(Upos::Adv)
        && follows(&BEFORE_VERBS)
        && !precedes(&["?"])
        && !token.key.ends_with("ing")
        && previous.is_some_and(|word| word.text != "I" || word.range.start == 0)
    {
        Some(verb)
    } else if may_be(Upos::Verb)
        && follows(&["does", "did", "will"])
        && is_inside
        && !token.key.ends_with(['s', 'g'])
        && !may_be(Upos::Adv)
    {
        Some(verb)
    } else if may_be(Upos::Noun) && !token.key.ends_with("ed") && follows(&BEFORE_NOUNS) {
        Some(nominal(token.classes))
    } else {
        None
    }
}

/// Whether "left" or "right" stands where only a side can.
fn is_side(previous: Option<&Token>, next: Option<&Token>) -> bool {
    let is_nominal = |next: &Token| {
        let is_open = next.kind == TokenKind::Word && next.classes != UposSet::ALL;
        is_open
            && !next.classes.contains(Upos::Adv)
            && (next.classes.contains(Upos::Noun) || next.classes.contains(Upos::Adj))
    };
    let after_subject = previous.is_some_and(|word| {
        word.is(&BEFORE_VERBS) || word.is(&["patient", "has", "have", "had", "was", "were", "who"])
    });
    let after_article = previous.is_some_and(|word| word.is(&["the", "his", "her"]));
    !after_subject
        && next.is_some_and(|next| is_nominal(next) || after_article && next.is(&["and", "or"]))
}

/// The classes of a word that is known to be in a noun phrase.
fn nominal(classes: UposSet) -> UposSet {
    UposSet::of(if classes.contains(Upos::Adj) { &[Upos::Noun, Upos::Adj] } else { &[Upos::Noun] })
}
