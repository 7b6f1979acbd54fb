//! Whether the analysis can ever arrive at an entry, given the entry's own English.

use super::notation::literals;
use super::text::{names, sentences::sentences, tokenizer};
use super::token::{Token, TokenKind};
use super::units::multiword;
use crate::lexicon::{Entry, Lexicon, Pos, Trait, key};

/// What an entry may need around it: a unit its number, and a title its name.
const SETTINGS: [(&str, &str); 4] = [("", ""), ("the ", " was"), ("2 ", ""), ("", " Smith")];

/// How the entry's English is read, if that is never as the entry.
pub fn misreading(lexicon: &Lexicon, entry: &Entry) -> Option<String> {
    let is_reached = |&(before, after): &(&str, &str)| {
        let text = format!("{before}{}{after}", entry.english);
        let own = before.len()..before.len() + entry.english.len();
        sentences(&text).len() == 1 && is_read(lexicon, entry, &text, own)
    };
    if entry.pos == Pos::Class || SETTINGS.iter().any(is_reached) {
        return None;
    }
    let tokens = units(lexicon, &entry.english);
    Some(tokens.iter().map(|token| format!("[{}]", token.text)).collect::<Vec<_>>().join(" "))
}

/// The tokens as they are just before the parse.
fn units(lexicon: &Lexicon, text: &str) -> Vec<Token> {
    let mut tokens = tokenizer::tokenize(lexicon, text);
    literals::join_literals(lexicon, text, &mut tokens);
    literals::join_times(lexicon, text, &mut tokens);
    names::read_capitals(lexicon, &mut tokens);
    multiword::join_units(lexicon, text, &mut tokens);
    tokens
}

fn is_read(lexicon: &Lexicon, entry: &Entry, text: &str, own: std::ops::Range<usize>) -> bool {
    let wanted = key(&entry.english);
    let is_inside = |token: &&Token| own.contains(&token.extent().start);
    match entry.pos {
        // Shorthand is spelled out with the tokens, where no condition can be tested.
        Pos::Expand | Pos::Typo => {
            let mut tokens = tokenizer::tokenize(lexicon, text);
            if entry.english.contains(' ') {
                literals::join_literals(lexicon, text, &mut tokens);
            }
            let mut words = tokens.iter().filter(is_inside).peekable();
            entry.conditions.is_empty()
                && words.peek().is_some_and(|first| first.text != entry.english)
                && words.all(|word| word.range == own)
        }
        // A verb's words are joined after the parse.
        Pos::Verb => {
            let tokens = tokenizer::tokenize(lexicon, text);
            let words = tokens.iter().filter(is_inside).filter(|word| !word.is(&["'s"]));
            key(&words.map(keys).collect::<Vec<_>>().join(" ")) == wanted
        }
        _ => {
            let is_unit = |token: &Token| entry.is(Trait::Unit) && key(&token.unit) == wanted;
            units(lexicon, text).iter().any(|token| is_unit(token) || has_key(token, &wanted))
        }
    }
}

fn keys(token: &Token) -> String {
    let parts = token.parts.iter().map(|(_, part)| keys(part));
    parts.chain([token.key.to_string()]).collect::<Vec<_>>().join(" ")
}

/// Whether the token, or a part of it, is looked up under this key.
fn has_key(token: &Token, wanted: &str) -> bool {
    use TokenKind::{Name, Phrase, Symbol, Unit, Word};
    matches!(token.kind, Word | Name | Phrase | Symbol | Unit) && token.key == wanted
        || token.parts.iter().any(|(_, part)| has_key(part, wanted))
}
