//! Decides what the points and commas of a number mean.

use crate::english::token::{Remark, Separators, Token, TokenKind};
use crate::english::word_lists::{COUNT_UNITS, COUNTED, FINE, REFERENCES};

/// How many tokens before a number may name what it measures.
const ANALYTE_REACH: usize = 5;

#[derive(PartialEq)]
enum Style {
    Plain,
    English,
    /// One point before three digits.
    Either,
    Other,
}

fn style(number: &str) -> Style {
    let (whole, fraction) = match number.split_once('.') {
        Some((whole, fraction)) => (whole, Some(fraction)),
        None => (number, None),
    };
    let mut groups = whole.split(',');
    let first = groups.next().unwrap_or_default();
    let leads_thousands = (1..=3).contains(&first.len()) && !first.starts_with('0');
    let is_grouped = whole.contains(',');
    if is_grouped && !(leads_thousands && groups.all(|group| group.len() == 3)) {
        return Style::Other;
    }
    match fraction {
        Some(fraction) if fraction.contains(['.', ',']) => Style::Other,
        Some(fraction) if fraction.len() == 3 && leads_thousands && !is_grouped => Style::Either,
        None if !is_grouped => Style::Plain,
        _ => Style::English,
    }
}

/// Whether the number names a section: `sections 4.2 and 5.1`, `see Warnings (5.1)`.
fn is_reference(before: &[Token], number: &Token) -> bool {
    let is_listed = |token: &&Token| {
        token.kind == TokenKind::Number && token.unit.is_empty()
            || token.is(&[",", "and", "or", "to", "&", "("])
    };
    let label = before.iter().rev().find(|token| !is_listed(token));
    let opens_clause = |at: usize| at == 0 || before[at - 1].kind == TokenKind::Punctuation;
    let is_referred =
        (0..before.len()).any(|at| before[at].is(&["see", "refer"]) && opens_clause(at));
    let is_apart = before.last().is_some_and(|last| last.is(&["(", ",", "and", "see"]));
    before.last().is_some_and(|word| word.is(&REFERENCES))
        || number.unit.is_empty()
            && (label
                .is_some_and(|word| word.is(&["section", "sections", "chapter", "chapters", "§"]))
                || is_referred && is_apart)
}

/// How to read `number`, given the tokens `before` it.
pub fn read_separators(before: &[Token], number: &Token) -> (Separators, Option<Remark>) {
    let runs = number.text.split(|c: char| !c.is_ascii_digit() && c != '.' && c != ',');
    let has = |wanted: Style| runs.clone().any(|run| style(run) == wanted);
    if has(Style::Other) || is_reference(before, number) {
        return (Separators::AsTyped, None);
    }
    if !has(Style::Either) || has(Style::English) {
        return (Separators::English, None);
    }
    let recent = before.iter().rev().take(ANALYTE_REACH);
    let names = recent.take_while(|token| token.kind != TokenKind::Number);
    let unit = number.unit.to_lowercase();
    // A dose is never given to one part in thousands, though a birth weight is.
    let is_dose = matches!(unit.as_str(), "mg" | "ml" | "mcg" | "g")
        && !number.text.ends_with('0')
        && !before.iter().any(|word| word.key.contains("weigh") || word.is(&["born", "birth"]));
    if is_dose || names.clone().any(|word| word.is(&FINE)) {
        (Separators::English, None)
    } else if COUNT_UNITS.iter().any(|count| unit.contains(count))
        || names.clone().any(|word| COUNTED.iter().any(|name| word.key.starts_with(name)))
            && !unit.contains("10")
    {
        (Separators::AsTyped, None)
    } else {
        (Separators::AsTyped, Some(Remark::AmbiguousNumber))
    }
}

/// Whether a date's first two fields could each be the month.
pub fn is_ambiguous_date(fields: &[&str]) -> bool {
    let month = |field: &str| field.parse::<u16>().ok().filter(|n| (1..=12).contains(n));
    matches!(fields, [a, b, _] if month(a).zip(month(b)).is_some_and(|(a, b)| a != b))
}
