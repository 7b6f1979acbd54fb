//! Parses words that someone else has tokenised, as they stand.

use super::features::describe;
use super::network::{self, Input, Output};
use crate::english::tags::{Relation, UposSet};
use crate::english::token::{Reading, Token, TokenKind};
use crate::english::words::{allowed_tags, classes_of, listed_spelling};
use crate::lexicon::Lexicon;

/// A longer sentence is parsed in pieces, so that time stays linear.
const MOST_WORDS: usize = 200;

/// A token for each word, with all the classes that the dictionary has for it.
pub fn tokens(lexicon: &Lexicon, words: &[&str]) -> Vec<Token> {
    let token = |word: &&str| {
        let kind = match word.contains(char::is_alphabetic) {
            true => TokenKind::Word,
            false if word.contains(char::is_numeric) => TokenKind::Number,
            false => TokenKind::Punctuation,
        };
        let mut token = Token::new(word, 0, kind);
        if let Some(key) = listed_spelling(lexicon, &token.key) {
            if !word.contains(char::is_lowercase) {
                token.reading = Reading::Any;
            }
            let classes = classes_of(lexicon, &key, |e| token.suits(e) || token.is_written_as(e));
            (token.classes, token.key) = (allowed_tags(&key, classes), key);
        }
        token
    };
    words.iter().map(token).collect()
}

/// What the network is shown. The dictionary only advises, since these words need no entry.
pub fn inputs<'t>(lexicon: &Lexicon, tokens: &'t [Token]) -> Vec<Input<'t>> {
    let input = |token| {
        let mut input = Input { classes: UposSet::ALL, ..describe(lexicon, token) };
        input.note("tokens", "given");
        input
    };
    tokens.iter().map(input).collect()
}

/// Tags and parses one sentence.
pub fn parse(lexicon: &Lexicon, words: &[&str]) -> Vec<Output> {
    let tokens = tokens(lexicon, words);
    let pieces: Vec<_> = tokens.chunks(MOST_WORDS).map(|piece| inputs(lexicon, piece)).collect();
    let mut outputs = network::analyse(&pieces).concat();
    let root = outputs.iter().position(|output| output.head.is_none());
    for (index, output) in outputs.iter_mut().enumerate().skip(MOST_WORDS) {
        match output.head {
            Some(head) => output.head = Some(head + index / MOST_WORDS * MOST_WORDS),
            None => (output.head, output.relation) = (root, Relation::Parataxis),
        }
    }
    outputs
}
