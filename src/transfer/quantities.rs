//! Lexical transfer of numbers and their units.

use petgraph::graph::NodeIndex;

use super::features::Feature;
use super::tree::Tree;
use crate::basque::basque_separators;
use crate::english::{Separators, Token, TokenKind, lookup_form};
use crate::lexicon::{Lexicon, Pos, Trait};
use crate::translation::Origin;

/// Gives the node its digits, as Basque writes them, and its unit.
pub fn write_number(
    lexicon: &Lexicon,
    tree: &mut Tree,
    node: NodeIndex,
    token: &Token,
    numbers: Numbers,
) {
    let digits = match (numbers, token.separators) {
        (Numbers::Basque, Separators::English) => basque_separators(&token.text),
        _ => token.text.to_string(),
    };
    let (word, stem) = match token.unit.as_str() {
        "" if token.kind == TokenKind::Ordinal => (digits + ".", "unit"),
        "" => (digits, "number"),
        "%" => {
            let (sign, digits) =
                digits.split_at(digits.find(|c: char| c.is_ascii_digit()).unwrap_or(0));
            (format!("{sign}% {digits}"), "number")
        }
        "°" => (digits + "°", "unit"),
        unit if unit.starts_with('/') => (digits + &translate_unit(lexicon, unit), "unit"),
        unit => (format!("{digits} {}", translate_unit(lexicon, unit)), "unit"),
    };
    tree.set(node, Feature::Word, &word);
    tree.set(node, Feature::Stem, stem);
    tree.graph[node].origin = Origin::Literal;
}

/// Translates the words of a unit such as `beats/min`. Symbols stay as they were typed.
pub fn translate_unit(lexicon: &Lexicon, unit: &str) -> String {
    let translate = |part: &str| {
        let (count, name) = part.split_at(part.find(char::is_alphabetic).unwrap_or(part.len()));
        let key = lookup_form(name);
        let entries = [key.as_str(), key.strip_suffix('s').unwrap_or_default()]
            .map(|key| lexicon.entries(key));
        let nouns = entries.into_iter().flatten().filter(|entry| entry.pos == Pos::Noun);
        let entry =
            nouns.min_by_key(|entry| (!entry.is(Trait::Unit), !entry.conditions.is_empty()));
        match entry
            .filter(|entry| entry.is(Trait::Unit) || name.len() > 2 && !entry.is(Trait::Abbr))
        {
            Some(entry) if !entry.best().eq_ignore_ascii_case(&entry.english) => {
                format!("{count}{}{}", if count.is_empty() { "" } else { " " }, entry.best())
            }
            _ => part.to_owned(),
        }
    };
    if lexicon.has(&lookup_form(unit), Pos::Noun) {
        return translate(unit);
    }
    unit.split('/').map(translate).collect::<Vec<_>>().join("/")
}

/// How numbers are written.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Numbers {
    #[default]
    Basque,
    AsTyped,
}
