//! In a line of capitals, tells "AIDS" from "aids" and "MAY" from "may" by the words around them.

use crate::english::tags::{Upos, UposSet};
use crate::english::token::{Capitals, Reading, Remark, Token, TokenKind};
use crate::english::word_lists::{BEFORE_MONTHS, EPONYM_HEADS};
use crate::english::words::{allowed_tags, classes_of};
use crate::lexicon::{Entry, Lexicon, Pos, Trait};

/// What the words around say of a word that has entries both with capitals and without.
enum Verdict {
    Ordinary,
    /// It is the name or the abbreviation.
    Special,
    /// The same, but the reader is told that it may not be.
    Likely,
    /// It stays as it was read, and the reader is told.
    Unsure,
}

/// Reads again each word of a stretch in capitals that may be a name or an abbreviation.
pub fn settle(lexicon: &Lexicon, tokens: &mut [Token]) {
    for index in 0..tokens.len() {
        let token = &tokens[index];
        if token.kind != TokenKind::Word
            || token.capitals != Capitals::All
            || !token.parts.is_empty()
            || token.key.contains(' ')
        {
            continue;
        }
        let special = || lexicon.entries(&token.key).iter().filter(|entry| entry.has_capitals());
        let title = special().find(|entry| entry.is(Trait::Title));
        if let Some(title) = title.filter(|_| {
            tokens.get(index + 1).is_some_and(|next| may_be_surname(lexicon, token, next))
        }) {
            write_as(lexicon, &mut tokens[index], title);
            let name = &mut tokens[index + 1];
            (name.kind, name.classes) = (TokenKind::Name, UposSet::of(&[Upos::Propn]));
            continue;
        }
        let Some(entry) = special().find(|entry| !entry.is(Trait::Title)) else { continue };
        let verdict = verdict(lexicon, tokens, index, entry);
        let token = &mut tokens[index];
        if matches!(verdict, Verdict::Special | Verdict::Likely) {
            write_as(lexicon, token, entry);
        }
        if matches!(verdict, Verdict::Likely | Verdict::Unsure) {
            token.remark = token.remark.or(Some(Remark::Shouted));
        }
    }
}

/// Gives the token the capitals of an entry.
fn write_as(lexicon: &Lexicon, token: &mut Token, entry: &Entry) {
    (token.text, token.stand_in) = (entry.english.clone(), entry.english.clone());
    (token.capitals, token.reading) = (Capitals::of(&entry.english), Reading::Exact);
    let classes = classes_of(lexicon, &token.key, |entry| token.is_written_as(entry));
    token.classes = allowed_tags(&token.key, classes);
}

/// "MR" is also magnetic resonance, so what follows must be no word of medicine or of grammar.
fn may_be_surname(lexicon: &Lexicon, title: &Token, next: &Token) -> bool {
    let is_common = |entry: &Entry| {
        !entry.has_capitals()
            && (!matches!(entry.pos, Pos::Noun | Pos::Adj)
                || !entry.traits.is_disjoint(Trait::HIERARCHIES))
    };
    let is_clinical = lexicon
        .entries(&title.key)
        .iter()
        .any(|entry| entry.is(Trait::Abbr) && !entry.is(Trait::Title));
    let is_plain =
        !is_clinical || classes_of(lexicon, &next.key, |entry| entry.pos != Pos::Name).is_empty();
    next.kind == TokenKind::Word
        && !next.key.contains(' ')
        && (lexicon.has(&next.key, Pos::Name)
            || is_plain && classes_of(lexicon, &next.key, is_common).is_empty())
}

fn verdict(lexicon: &Lexicon, tokens: &[Token], index: usize, special: &Entry) -> Verdict {
    let word = |at: usize| tokens.get(at).filter(|token| token.kind != TokenKind::Punctuation);
    let (token, previous, next) = (&tokens[index], word(index.wrapping_sub(1)), word(index + 1));
    let classes = |token: &Token| {
        classes_of(lexicon, &token.key, |entry| !entry.has_capitals() && entry.pos != Pos::Phrase)
    };
    let follows = |words: &[&str]| previous.is_some_and(|previous| previous.is(words));
    let follows_class = |pos| previous.is_some_and(|previous| classes(previous).contains(pos));
    let ordinary = classes(token);
    let is_grammatical = !ordinary.is_disjoint(Pos::Prep | Pos::Conj | Pos::Pron | Pos::Det);
    let is_only_a_plural = lexicon.entries(&token.key).iter().all(Entry::has_capitals);
    let is_short = |e: &Entry| e.has_capitals() || e.is(Trait::Abbr) || e.pos == Pos::Expand;
    let is_never_a_word = !is_only_a_plural && lexicon.entries(&token.key).iter().all(is_short);
    match () {
        _ if ordinary.is_empty() || is_never_a_word => Verdict::Ordinary,
        _ if next.is_some_and(|next| next.is(&EPONYM_HEADS))
            && (!is_grammatical || special.is(Trait::Eponym)) =>
        {
            Verdict::Special
        }
        _ if special.is(Trait::Month) && follows(&BEFORE_MONTHS) => Verdict::Special,
        // Of the names that are also words, nothing else is sure.
        _ if Capitals::of(&special.english) != Capitals::All => Verdict::Ordinary,
        _ if is_grammatical && follows(&["the", "an"]) => Verdict::Special,
        // A scale of the WHO: "WHO GRADE 2".
        _ if token.is(&["who"])
            && previous.is_none_or(|previous| !classes(previous).contains(Pos::Noun))
            && next.is_some_and(|next| classes(next).contains(Pos::Noun))
            && word(index + 2).is_some_and(|after| after.kind == TokenKind::Number) =>
        {
            Verdict::Special
        }
        // A pronoun such as "us" needs a verb or a preposition before it.
        _ if token.is(&["us"]) && !follows_class(Pos::Verb) && !follows_class(Pos::Prep) => {
            Verdict::Special
        }
        _ if is_grammatical && next.is_none() && previous.is_some() => {
            match ordinary.contains(Pos::Pron) {
                true if follows(&["has", "had", "with"]) && !token.is(&["us"]) => Verdict::Likely,
                true => Verdict::Ordinary,
                false => Verdict::Likely,
            }
        }
        _ if is_grammatical => Verdict::Ordinary,
        _ if is_only_a_plural && (follows_class(Pos::Prep) || follows(&["has", "had", "have"])) => {
            Verdict::Special
        }
        _ if is_only_a_plural || token.reading == Reading::Exact => Verdict::Unsure,
        _ => Verdict::Ordinary,
    }
}
