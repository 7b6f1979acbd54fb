//! The English as a row of words, with the parts of joined tokens set out.

use std::ops::Range;

use enumset::EnumSet;

use crate::check::cues::{Cues, ENGLISH};
use crate::english::tags::{Relation, Upos};
use crate::english::{Parse, Token, TokenKind};
use crate::lexicon::{Lexicon, Trait};
use crate::translation::Unit;

/// An English word, and where its translation is said to be.
pub struct SourceWord<'a> {
    pub token: &'a Token,
    pub head: Option<usize>,
    /// The features of all its entries.
    pub traits: EnumSet<Trait>,
    pub cues: Cues,
    /// The unit that says it.
    pub unit: Option<&'a Unit>,
    /// The Basque words of that unit.
    pub place: Range<usize>,
}

/// The words in the order of the text.
pub fn words<'a>(lexicon: &Lexicon, parse: &'a Parse) -> Vec<SourceWord<'a>> {
    let mut words = Vec::with_capacity(parse.tokens.len() + 4);
    let mut places = Vec::with_capacity(parse.tokens.len());
    for (index, token) in parse.tokens.iter().enumerate() {
        let first = words.len();
        add_parts(lexicon, token, index, &mut words);
        words.push(SourceWord::new(lexicon, token, token.head));
        words[first..].sort_by_key(|word| word.token.range.start);
        let own = words[first..].iter().position(|word| std::ptr::eq(word.token, token));
        places.push(first + own.unwrap_or_default());
    }
    for word in &mut words {
        word.head = word.head.and_then(|head| places.get(head).copied());
    }
    words
}

fn add_parts<'a>(lexicon: &Lexicon, of: &'a Token, head: usize, words: &mut Vec<SourceWord<'a>>) {
    for (_, part) in &of.parts {
        add_parts(lexicon, part, head, words);
        words.push(SourceWord::new(lexicon, part, Some(head)));
    }
}

impl<'a> SourceWord<'a> {
    fn new(lexicon: &Lexicon, token: &'a Token, head: Option<usize>) -> Self {
        let (mut traits, mut cues) = Default::default();
        if matches!(token.kind, TokenKind::Word | TokenKind::Phrase | TokenKind::Symbol) {
            let entries = lexicon.entries(&token.lemma).iter().filter(|entry| token.suits(entry));
            traits = entries.map(|entry| entry.traits).collect();
            cues = ENGLISH.of(&token.key).cues;
            if token.lemma != token.key {
                cues |= ENGLISH.of(&token.lemma).cues;
            }
        }
        Self { token, head, traits, cues, unit: None, place: 0..0 }
    }

    pub fn has(&self, cues: impl Into<Cues>) -> bool {
        !self.cues.is_disjoint(cues.into())
    }

    pub fn is(&self, traits: impl Into<EnumSet<Trait>>) -> bool {
        !self.traits.is_disjoint(traits.into())
    }

    /// Whether it is a noun, verb, adjective, adverb, name or number.
    pub fn is_content(&self) -> bool {
        use Upos::*;
        match self.token.kind {
            TokenKind::Punctuation | TokenKind::Symbol => false,
            TokenKind::Word => {
                matches!(self.token.tag.upos, Noun | Propn | Verb | Adj | Adv | Num | X)
                    && !matches!(self.token.relation, Relation::Fixed | Relation::Expl)
                    && !matches!(self.token.lemma.as_str(), "be" | "have" | "do" | "not")
            }
            _ => true,
        }
    }

    pub fn is_noun(&self) -> bool {
        matches!(self.token.tag.upos, Upos::Noun | Upos::Propn) && self.is_content()
    }

    pub fn is_verb(&self) -> bool {
        matches!(self.token.tag.upos, Upos::Verb | Upos::Aux)
    }

    pub fn is_finding(&self) -> bool {
        self.is_noun() && self.is(Trait::Finding | Trait::Disorder | Trait::Morphology)
    }
}
