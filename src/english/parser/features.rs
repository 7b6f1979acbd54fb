//! Describes a token to the network. Any change here needs new weights.

use compact_str::CompactString;
use enumset::{EnumSet, enum_set};

use super::network::Input;
use crate::english::lemma::lemma_candidates;
use crate::english::tags::{Upos, UposSet};
use crate::english::token::{Token, TokenKind};
use crate::english::units::spread::Spread;
use crate::lexicon::{Entry, Lexicon, Pos, Trait};

/// The classes that bear on syntax, beside the hierarchies.
const CLASSES: EnumSet<Trait> = enum_set!(
    Trait::Person
        | Trait::Kin
        | Trait::Place
        | Trait::Service
        | Trait::Time
        | Trait::Unit
        | Trait::Drug
        | Trait::Form
        | Trait::Test
        | Trait::Measure
        | Trait::Abbr
        | Trait::Degree
);
const LONGEST_SHAPE: usize = 5;

/// The token's text, spelling and dictionary classes.
pub fn describe<'t>(lexicon: &Lexicon, token: &'t Token) -> Input<'t> {
    let text = shown_text(token);
    let mut input = Input { text, features: Default::default(), classes: classes(token) };
    input.note("kind", token.kind.into());
    input.note("shape", &shape(text));
    if text.ends_with(char::is_alphabetic) {
        for (start, _) in text.char_indices().rev().take(3).filter(|&(start, _)| start > 1) {
            input.note("ending", &CompactString::from_str_to_lowercase(&text[start..]));
        }
    }
    if input.classes != UposSet::ALL {
        for upos in Upos::ALL.iter().filter(|&&upos| classes(token).contains(upos)) {
            input.note("class", upos.name());
        }
    }
    if !token.unit.is_empty() {
        input.note("has", "unit");
    }
    if token.parts.iter().any(|(_, part)| part.range.start > token.range.start) {
        input.note("has", "value");
    }
    if text.contains(' ') {
        input.note("has", "words");
    }
    note_traits(&mut input, "is", lexicon, token);
    input
}

/// Adds that the word at `index` belongs to a multiword unit, and what the unit is.
pub fn note_unit(input: &mut Input, lexicon: &Lexicon, unit: &Spread, index: usize) {
    let place = match index {
        _ if index == unit.words.start => "first",
        _ if index + 1 == unit.words.end => "last",
        _ => "inner",
    };
    input.note(if unit.token.classes.contains(Upos::Noun) { "term" } else { "phrase" }, place);
    if index + 1 == unit.words.end {
        note_traits(input, "term is", lexicon, &unit.token);
    }
}

fn note_traits(input: &mut Input, name: &str, lexicon: &Lexicon, token: &Token) {
    if token.kind != TokenKind::Word {
        return;
    }
    let traits = |key: &str, fits: fn(&Entry) -> bool| -> EnumSet<Trait> {
        let entries = lexicon.entries(key).iter().filter(|entry| fits(entry) && token.suits(entry));
        entries.map(|entry| entry.traits).collect()
    };
    let mut found = traits(&token.key, |entry| entry.pos != Pos::Verb);
    if found.is_empty() && token.classes.contains(Upos::Noun) {
        for singular in lemma_candidates(&token.key, Upos::Noun) {
            found |= traits(&singular, |entry| entry.pos == Pos::Noun);
        }
    }
    for class in found & (Trait::HIERARCHIES | CLASSES) {
        input.note(name, class.into());
    }
}

fn shown_text(token: &Token) -> &str {
    match token.kind {
        TokenKind::Symbol if token.is(&["/", "+/-", "±"]) => "or",
        TokenKind::Symbol if token.is(&["&", "+"]) => "and",
        _ => &token.stand_in,
    }
}

fn classes(token: &Token) -> UposSet {
    match token.kind {
        TokenKind::Ordinal => UposSet::of(&[Upos::Adj]),
        TokenKind::Unit => UposSet::of(&[Upos::Noun]),
        TokenKind::Code if token.text.starts_with('{') => UposSet::of(&[Upos::Num]),
        TokenKind::Code => UposSet::of(&[Upos::Noun, Upos::Propn, Upos::Num]),
        _ => token.classes,
    }
}

/// The first runs of capitals, small letters, digits and marks: `Xx-d` for "Covid-19".
fn shape(text: &str) -> CompactString {
    let mut shape = CompactString::default();
    for character in text.chars() {
        let sort = match character {
            _ if character.is_uppercase() => 'X',
            _ if character.is_alphabetic() => 'x',
            _ if character.is_numeric() => 'd',
            _ => character,
        };
        if !shape.ends_with(sort) && shape.len() < LONGEST_SHAPE {
            shape.push(sort);
        }
    }
    shape
}
