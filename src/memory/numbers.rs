//! Puts new numbers into a remembered translation, where nothing else can depend on them.

use std::borrow::Cow;

use super::tokens::{Kind, Token, tokens};
use crate::basque::{basque_separators, spelled_number};

/// `target` with the numbers of `new` in place of those of `old`, if that is safe.
///
/// `source` is the text of `old`, and the two sentences have the same tokens otherwise.
pub fn replace(
    source: &str,
    [old, new]: [&[Token]; 2],
    target: &str,
    keeps_separators: bool,
) -> Option<String> {
    let is_number = |token: &&Token| token.kind == Kind::Number;
    let changes = old.iter().zip(new).filter(|(old, new)| is_number(old) && old.text != new.text);
    let basque: Vec<_> = tokens(target).collect();
    let mut edits = Vec::new();
    for (from, to) in changes {
        let as_many = old.iter().filter(|other| other.text == from.text).count();
        let mut copies = basque.iter().filter(|token| is_copy(from, token));
        let (1, Some(copy), None) = (as_many, copies.next(), copies.next()) else { return None };
        let is_spelled = |word| basque.iter().any(|token| token.text.eq_ignore_ascii_case(word));
        let is_shared = old.iter().any(|other| other.text != from.text && is_copy(other, copy));
        if governs_agreement(from.text)
            || governs_agreement(to.text)
            || is_shared
            || spelled_number(from.text).is_some_and(is_spelled)
            || ending(target, copy).is_some_and(|own| Some(own) != ending(source, from))
        {
            return None;
        }
        let is_as_typed = match basque_separators(from.text) == from.text {
            true => keeps_separators,
            false => copy.text == from.text,
        };
        edits.push((copy.range.clone(), rewrite(from.text, to.text, is_as_typed)?));
    }
    // A number that the English lacks may have been worked out from one that it has.
    let is_accounted_for = |own: &Token| old.iter().any(|english| is_copy(english, own));
    if !edits.is_empty() && !basque.iter().filter(is_number).all(is_accounted_for) {
        return None;
    }
    edits.sort_by_key(|(range, _)| range.start);
    let mut changed = target.to_owned();
    edits.into_iter().rev().for_each(|(range, number)| changed.replace_range(range, &number));
    Some(changed)
}

fn is_copy(english: &Token, basque: &Token) -> bool {
    english.kind == Kind::Number
        && basque.kind == Kind::Number
        && (basque.text == english.text || basque.text == basque_separators(english.text))
}

/// One makes its noun and verb singular, and stands after the noun; zero is said with a negation.
fn governs_agreement(number: &str) -> bool {
    number.parse::<f64>().is_ok_and(|value| value == 0.0 || value.abs() == 1.0)
}

/// The first letters that follow a number with no space between: an ending, or a unit.
fn ending<'a>(text: &'a str, number: &Token) -> Option<&'a str> {
    let rest = text[number.range.end..].split(char::is_whitespace).next()?;
    tokens(rest).find(|token| token.kind == Kind::Word).map(|token| token.text)
}

/// How `new` is written in place of `old`; `None` if it could be misread, or is of another kind.
fn rewrite<'a>(old: &str, new: &'a str, is_as_typed: bool) -> Option<Cow<'a, str>> {
    let is_time = |number: &str| number.bytes().filter(|b| !b.is_ascii_digit()).eq(*b":");
    if is_time(old) && is_time(new) {
        return Some(new.into());
    }
    (is_quantity(old) && is_quantity(new))
        .then(|| if is_as_typed { new.into() } else { basque_separators(new).into() })
}

/// Whether a number has commas only between thousands, and a point that can only mark decimals.
fn is_quantity(number: &str) -> bool {
    let number = number.trim_start_matches(['-', '+']);
    let (whole, decimals) = number.split_once('.').unwrap_or((number, ""));
    let is_digits = |text: &str| text.bytes().all(|byte| byte.is_ascii_digit());
    let is_ambiguous = decimals.len() == 3 && (1..=3).contains(&whole.len()) && whole != "0";
    whole.split(',').all(is_digits)
        && whole.split(',').skip(1).all(|thousands| thousands.len() == 3)
        && is_digits(decimals)
        && !is_ambiguous
}
