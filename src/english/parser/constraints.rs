//! Narrows a word's classes where its neighbours leave no doubt, ahead of the tagger.

use crate::english::tags::{Upos, UposSet};
use crate::english::token::{Capitals, Reading, Token, TokenKind};
use crate::english::word_lists::{
    BE, BEFORE_GERUNDS, BEFORE_INFINITIVES, BEFORE_NOUNS, BEFORE_RESULTS, BEFORE_VERBS,
    CLINICIANS_DEEDS, DO, DO_AND_MODALS, FINITE_BE, GOING, NO_OWNERS, PARTICIPLES,
};

/// A token with its neighbours.
struct Site<'t> {
    before: &'t [Token],
    token: &'t Token,
    next: Option<&'t Token>,
}

/// Applies every constraint.
pub fn constrain(tokens: &mut [Token]) {
    let mut is_denied = false;
    for index in 0..tokens.len() {
        let site =
            Site { before: &tokens[..index], token: &tokens[index], next: tokens.get(index + 1) };
        let classes = match site.closed_word() {
            Some(upos) => Some(UposSet::of(&[upos])),
            None if site.is_verb() => Some(UposSet::of(&[Upos::Verb, Upos::Aux])),
            None if site.is_nominal(is_denied) => Some(nominal(site.token.classes)),
            None => None,
        };
        is_denied = site.keeps_denial(is_denied);
        tokens[index].classes = classes.unwrap_or(tokens[index].classes);
        // The parser knows "since" only as the start of a phrase.
        if classes.is_some() && tokens[index].is(&["since"]) {
            tokens[index].stand_in = "already".into();
        }
    }
}

/// Whether the dictionary lists the word in this class, and in no closed one.
fn may_be(token: &Token, upos: Upos) -> bool {
    token.classes != UposSet::ALL && token.classes.contains(upos)
}

impl Site<'_> {
    /// Whether the word that stands `distance` places earlier is among `keys`.
    fn follows(&self, distance: usize, keys: &[&str]) -> bool {
        self.before.len().checked_sub(distance).is_some_and(|index| self.before[index].is(keys))
    }

    fn precedes(&self, keys: &[&str]) -> bool {
        self.next.is_some_and(|next| next.is(keys))
    }

    fn is_first(&self) -> bool {
        self.before.last().is_none_or(|word| word.is(&[":", "-", ";"]))
    }

    /// Whether the next word can only go on with a noun phrase.
    fn precedes_nominal(&self) -> bool {
        self.next.is_some_and(|next| {
            let is_other = may_be(next, Upos::Adv) || may_be(next, Upos::Verb);
            may_be(next, Upos::Adj) && !is_other
                || may_be(next, Upos::Noun)
                    && !next.key.ends_with("ing")
                    && !next.key.ends_with("ed")
        })
    }

    /// Whether an 's here can only be a possessive. Reports seldom clip a verb after a noun.
    fn may_own(&self) -> bool {
        let is_verbal = |next: &Token| {
            may_be(next, Upos::Verb) && (next.key.ends_with("ing") || next.key.ends_with("ed"))
                || next.is(&[
                    "a", "an", "the", "not", "been", "got", "had", "on", "in", "at", "very", "no",
                ])
        };
        let is_named = self.before.last().is_some_and(|word| word.capitals == Capitals::Initial);
        self.precedes_nominal()
            || self.follows(1, &["patient"]) && !self.precedes(&["been", "a", "not"])
            || is_named && !self.next.is_some_and(is_verbal)
    }

    /// The class of one of the few words that the tagger often mistakes.
    fn closed_word(&self) -> Option<Upos> {
        let (token, opens_object) = (self.token, self.precedes(&["a", "an", "any", "no"]));
        if token.is(&["'s"]) && !self.follows(1, &NO_OWNERS) && self.may_own() {
            Some(Upos::Part)
        } else if token.is(&["left", "right"]) && is_side(self.before.last(), self.next)
            || token.is(&["own"]) && (self.follows(1, &BEFORE_NOUNS) || self.follows(1, &["her"]))
        {
            Some(Upos::Adj)
        } else if token.is(&["results"])
            && (self.follows(1, &BEFORE_RESULTS) || !self.precedes(&["in", "from"]))
        {
            Some(Upos::Noun)
        } else if token.is(&["continued", "repeated"]) && self.follows(1, &["with", "of", "for"]) {
            Some(Upos::Adj)
        } else if token.is(&DO)
            && self.follows(1, &BEFORE_VERBS)
            && self.precedes(&["her", "his", "my", "your", "our", "their"])
        {
            Some(Upos::Verb)
        } else if token.is(&["to"]) && self.precedes(&["her", "him", "them", "me", "us", "his"]) {
            Some(Upos::Adp)
        } else if token.is(&["since"]) && self.follows(1, &["has", "have", "had"])
            || token.is(&["before", "since"]) && self.precedes(&["but", ",", "."])
        {
            Some(Upos::Adv)
        } else if token.is(&["lower"])
            && self.is_first()
            && self.precedes_nominal()
            && !self.precedes(&["dose"])
        {
            Some(Upos::Adj)
        } else if token.is(&["looks", "feels", "feeling"])
            && (self.is_first() || self.follows(1, &[","]))
            && self.next.is_some_and(|next| may_be(next, Upos::Adj))
        {
            Some(Upos::Verb)
        } else if token.is(&["given", "following", "concerning"])
            && self.precedes(&["a", "an", "the", "his", "her", "its", "their"])
            && (self.follows(1, &[","]) || token.is(&["concerning"]))
        {
            Some(Upos::Adp)
        } else if token.is(&["home"])
            && self.next.is_some_and(|next| may_be(next, Upos::Noun) && next.key.contains(' '))
            && !self.follows(1, &GOING)
        {
            Some(Upos::Noun)
        } else if token.is(&["including", "regarding"])
            && !self.follows(1, &BE)
            && !self.follows(1, &["by"])
        {
            Some(Upos::Adp)
        } else if token.is(&["there"])
            && (self.precedes(&BE) || self.follows(1, &FINITE_BE) && opens_object)
        {
            Some(Upos::Pron)
        } else {
            let owns = self.precedes_nominal()
                && !self.next.is_some_and(|next| may_be(next, Upos::Verb))
                || !self.before.is_empty()
                    && self.next.is_some_and(|next| {
                        next.reading == Reading::Exact
                            && next.capitals == Capitals::Initial
                            && !next.is(&["i"])
                    });
            (token.is(&["has", "have", "had"]) && owns).then_some(Upos::Verb)
        }
    }

    fn is_verb(&self) -> bool {
        let token = self.token;
        if !may_be(token, Upos::Verb) {
            return false;
        }
        if token.key.ends_with("ing") {
            let is_progressive = self.follows(1, &["not"]) && self.follows(2, &FINITE_BE);
            return self.follows(1, &BEFORE_GERUNDS) || is_progressive;
        }

        // "I" inside a sentence may be a numeral, and "does" at its start asks a question.
        let follows_subject = self.follows(1, &BEFORE_VERBS)
            && (self.before.len() == 1 || !self.follows(1, &["i"]))
            && !self.precedes(&["?"]);
        let follows_auxiliary = self.before.len() > 1
            && (self.follows(1, &["does", "did", "will"])
                || self.follows(1, &["not", "n't"])
                    && self.follows(2, &DO_AND_MODALS)
                    && self.before.len() > 2
                || self.follows(1, &["to"]) && self.follows(2, &BEFORE_INFINITIVES));
        !may_be(token, Upos::Adv)
            && (follows_subject
                || follows_auxiliary && (!token.key.ends_with('s') || token.key.ends_with("ss")))
            || token.is(&PARTICIPLES) && self.follows(1, &["was", "were", "been"])
            || token.is(&CLINICIANS_DEEDS) && self.is_first() && !self.precedes(&["dose", "by"])
    }

    fn is_nominal(&self, is_denied: bool) -> bool {
        let key = &self.token.key;
        may_be(self.token, Upos::Noun)
            && !key.ends_with("ed")
            && (self.follows(1, &BEFORE_NOUNS)
                || is_denied && !key.ends_with("ing") && !self.precedes(&["that"]))
    }

    /// Whether the next word is still inside the noun phrases that follow "no" or "denies".
    fn keeps_denial(&self, is_denied: bool) -> bool {
        let token = self.token;
        let is_nominal =
            token.classes != UposSet::ALL && !token.is(&BE) && !token.key.ends_with("ed");
        token.is(&["no", "denies", "denied"]) && !self.precedes(&[","])
            || is_denied && (is_nominal || token.is(&[",", "or", "any", "/"]))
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
    let after_article =
        previous.is_none_or(|word| word.is(&["the", "his", "her", "both", "of", "in"]));
    !after_subject
        && next.is_some_and(|next| is_nominal(next) || after_article && next.is(&["and", "or"]))
}

/// The classes of a word that is known to be in a noun phrase.
fn nominal(classes: UposSet) -> UposSet {
    UposSet::of(if classes.contains(Upos::Adj) { &[Upos::Noun, Upos::Adj] } else { &[Upos::Noun] })
}
