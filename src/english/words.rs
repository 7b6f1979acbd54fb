//! What the dictionary says of one English word: its spelling, classes and lemma.

use compact_str::CompactString;
use enumset::EnumSet;

use super::lemma::{lemma, lemma_candidates};
use super::tags::{Penn, Tag, Upos, UposSet};
use super::token::{Reading, Token, TokenKind};
use crate::lexicon::{Entry, Lexicon, Pos, Trait, us_candidates};

/// The open classes, whose words inflect.
const INFLECTING: [(Pos, Upos); 3] =
    [(Pos::Noun, Upos::Noun), (Pos::Verb, Upos::Verb), (Pos::Adj, Upos::Adj)];

/// The parts of speech that `key` has, as it stands or inflected, among the entries that `fit`.
pub fn classes_of(lexicon: &Lexicon, key: &str, fit: impl Fn(&Entry) -> bool) -> EnumSet<Pos> {
    let listed = lexicon.entries(key).iter().filter(|entry| fit(entry));
    let mut classes: EnumSet<Pos> = listed.map(|entry| entry.pos).collect();
    for (pos, upos) in INFLECTING {
        let has_pos =
            |lemma: &CompactString| lexicon.entries(lemma).iter().any(|e| e.pos == pos && fit(e));
        if !classes.contains(pos) && lemma_candidates(key, upos).iter().any(has_pos) {
            classes |= pos;
        }
    }
    classes
}

/// Whether the dictionary has the word in any form or letter case.
pub fn is_known(lexicon: &Lexicon, key: &str) -> bool {
    !lexicon.entries(key).is_empty() || !classes_of(lexicon, key, |_| true).is_empty()
}

/// The key under which the dictionary has the word: its own, or that of its US spelling.
pub fn listed_spelling(lexicon: &Lexicon, key: &str) -> Option<CompactString> {
    if is_known(lexicon, key) {
        return Some(key.into());
    }
    // A final -ae is a Latin plural, and no British spelling: "alae" is not "ale".
    if key.ends_with("ae") {
        return None;
    }
    let mut candidates = us_candidates(key).into_iter();
    let found = candidates.find(|key| is_known(lexicon, key) || lexicon.continues(key));
    found.map(CompactString::from)
}

/// Whether any entry that the token may use has this feature.
pub fn has_trait(lexicon: &Lexicon, token: &Token, feature: Trait) -> bool {
    let has = |key: &str| lexicon.entries(key).iter().any(|e| e.is(feature) && token.suits(e));
    token.kind == TokenKind::Word
        && (has(&token.key) || lemma_candidates(&token.key, Upos::Noun).iter().any(|k| has(k)))
}

/// The tags that the tagger may give a word with these entries.
pub fn allowed_tags(key: &str, classes: EnumSet<Pos>) -> UposSet {
    let closed = Pos::Det | Pos::Pron | Pos::Prep | Pos::Conj | Pos::Intj | Pos::Num;
    let classes = classes - Pos::Phrase;
    if classes.is_empty() || !classes.is_disjoint(closed) {
        return UposSet::ALL;
    }
    let is_participle = key.ends_with("ed") || key.ends_with("ing");
    let tags = classes.iter().map(|pos| match pos {
        Pos::Noun if key.ends_with("ing") && !key.contains(' ') => {
            UposSet::of(&[Upos::Noun, Upos::Verb])
        }
        Pos::Noun => UposSet::of(&[Upos::Noun]),
        Pos::Name => UposSet::of(&[Upos::Propn]),
        Pos::Verb if key.ends_with("ing") => UposSet::of(&[Upos::Verb, Upos::Aux, Upos::Noun]),
        Pos::Verb => UposSet::of(&[Upos::Verb, Upos::Aux]),
        Pos::Adj if is_participle && !key.contains(' ') => UposSet::of(&[Upos::Adj, Upos::Verb]),
        Pos::Adj => UposSet::of(&[Upos::Adj]),
        Pos::Adv => UposSet::of(&[Upos::Adv, Upos::Part]),
        _ => UposSet::ALL,
    });
    tags.reduce(|a, b| a | b).unwrap_or(UposSet::ALL)
}

/// Sets a tagged word's lemma and number.
pub fn lemmatize(lexicon: &Lexicon, token: &mut Token) {
    if token.kind != TokenKind::Word || token.lemma != token.key {
        return;
    }
    let listed = |key: &str, pos| {
        let mut entries = lexicon.entries(key).iter();
        entries.any(|entry| entry.pos == pos && token.suits(entry))
    };
    let listed_lemma = |pos, upos| {
        let mut candidates = lemma_candidates(&token.key, upos).into_iter();
        candidates.find(|key| listed(key, pos))
    };
    let guess = || {
        CompactString::from_str_to_lowercase(&lemma(&token.key, token.tag, &|key| {
            listed(key, Pos::Verb)
        }))
    };
    let (found, plural) = match token.tag.upos {
        Upos::Noun | Upos::Propn if token.key.contains(' ') && listed(&token.key, Pos::Noun) => {
            return;
        }
        Upos::Noun | Upos::Propn if token.ends_in_an_initial() => return,
        Upos::Noun | Upos::Propn => match listed_lemma(Pos::Noun, Upos::Noun) {
            // "glasses" has an entry of its own, and "diabetes" is no plural.
            Some(_) if listed(&token.key, Pos::Noun) => (None, token.tag.penn == Penn::Nns),
            Some(singular) if !listed(&token.key, Pos::Name) => (Some(singular), true),
            None if token.tag.penn == Penn::Nns && !is_known(lexicon, &token.key) => {
                (Some(guess()), true)
            }
            _ => return,
        },
        Upos::Adj | Upos::Adv if listed(&token.key, Pos::Adj) || listed(&token.key, Pos::Adv) => {
            return;
        }
        Upos::Adj | Upos::Adv => (listed_lemma(Pos::Adj, Upos::Adj), false),
        Upos::Verb | Upos::Aux if token.key.contains(' ') && is_known(lexicon, &token.key) => {
            return;
        }
        Upos::Verb | Upos::Aux => {
            let guess = guess();
            match listed(&guess, Pos::Verb) || token.tag.upos == Upos::Aux {
                true => (Some(guess), false),
                false => (listed_lemma(Pos::Verb, Upos::Verb).or(Some(guess)), false),
            }
        }
        Upos::Part if token.is(&["n't", "nt"]) => (Some("not".into()), false),
        _ => return,
    };
    token.plural = plural;
    if let Some(found) = found {
        token.lemma = found;
    }
}

/// Tags a word that the tagger did not see alone, as near to `hint` as the dictionary allows.
pub fn tag_alone(lexicon: &Lexicon, token: &mut Token, hint: Upos) {
    let tag = |upos, penn| Tag { upos, penn };
    token.tag = match token.kind {
        TokenKind::Word => {
            if classes_of(lexicon, &token.key, |entry| token.suits(entry)).is_empty() {
                token.reading = Reading::Any;
            }
            let classes = classes_of(lexicon, &token.key, |entry| token.suits(entry));
            let is_verb = classes.contains(Pos::Verb);
            match hint {
                _ if token.is(&["every"]) => tag(Upos::Det, Penn::Dt),
                _ if classes.contains(Pos::Num) => tag(Upos::Num, Penn::Cd),
                Upos::Noun if classes.contains(Pos::Noun) => tag(Upos::Noun, Penn::Nn),
                Upos::Adv if classes.contains(Pos::Adv) => tag(Upos::Adv, Penn::Rb),
                _ if classes.contains(Pos::Adj) => tag(Upos::Adj, Penn::Jj),
                _ if classes.contains(Pos::Noun) => tag(Upos::Noun, Penn::Nn),
                _ if is_verb && token.key.ends_with("ing") => tag(Upos::Verb, Penn::Vbg),
                _ if is_verb => tag(Upos::Verb, Penn::Vbn),
                _ if classes.contains(Pos::Adv) => tag(Upos::Adv, Penn::Rb),
                _ if classes.contains(Pos::Name) => tag(Upos::Propn, Penn::Nnp),
                Upos::Adj => tag(Upos::Adj, Penn::Jj),
                _ => tag(Upos::Noun, Penn::Nn),
            }
        }
        TokenKind::Name | TokenKind::Code => tag(Upos::Propn, Penn::Nnp),
        TokenKind::Ordinal => tag(Upos::Adj, Penn::Jj),
        TokenKind::Unit | TokenKind::Phrase => tag(Upos::Noun, Penn::Nn),
        _ => tag(Upos::Num, Penn::Cd),
    };
    lemmatize(lexicon, token);
}
