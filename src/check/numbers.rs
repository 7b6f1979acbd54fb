//! Each number keeps its value, its signs, its unit and its drug or analyte.

use enumset::{EnumSet, enum_set};

use super::cues::Cue;
use super::pair::{Pair, REACH, is_lexical};
use super::source::SourceWord;
use crate::english::{Separators, TokenKind, lookup_form};
use crate::lexicon::Trait;
use crate::translation::{Warning, WarningKind};

const SIGNS: &str = "<>≤≥=~≈±+-−–/×%$£€#";
/// What a number may be the amount of.
const MEASURED: EnumSet<Trait> = enum_set!(Trait::Drug | Trait::Substance | Trait::Observable);
/// How many Basque words may stand between a number and a unit that is a word.
const UNIT_GAP: usize = 3;

/// Whether this check answers for the word.
pub fn covers(word: &SourceWord) -> bool {
    use TokenKind::*;
    matches!(word.token.kind, Number | Ordinal | Clock | Date | Year | Code | Unit)
}

pub fn check(pair: &Pair, warnings: &mut Vec<Warning>) {
    for (index, word) in pair.source.iter().enumerate() {
        if let Some(fault) = fault(pair, index) {
            warnings.push(pair.warning(WarningKind::LostNumber, word, fault));
        }
    }
    let unclaimed = pair.target.iter().filter(|word| word.unit.is_none());
    let added = unclaimed.filter(|word| word.text.starts_with(|c: char| c.is_ascii_digit()));
    warnings.extend(added.map(|word| pair.addition(WarningKind::LostNumber, word)));
}

fn fault(pair: &Pair, index: usize) -> Option<&'static str> {
    let word = &pair.source[index];
    let (token, text) = (word.token, pair.text_of(word));
    if !covers(word) {
        let is_sign = matches!(token.text.as_str(), "<" | ">" | "≤" | "≥" | "%" | "±");
        return match word.unit {
            None => is_sign.then_some("is missing"),
            Some(unit) if is_lexical(unit) && token.text.bytes().any(|b| b.is_ascii_digit()) => {
                let mut listed = figures(&unit.target_lemma);
                (!listed.all(|figure| text.contains(figure))).then_some("has lost its number")
            }
            Some(_) => None,
        };
    }
    match token.kind {
        _ if text.is_empty() => Some("is missing"),
        TokenKind::Code => (!has_code(text, &token.text)).then_some("is changed"),
        TokenKind::Unit => (!has_unit(pair, text, &token.text)).then_some("is changed"),
        _ if !has_value(word, text) => Some("is changed"),
        _ if !has_signs(word, text) => Some("has a different sign"),
        _ if !has_unit(pair, text, &token.unit) => Some("has lost its unit"),
        _ if has_left_its_unit(pair, index) => Some("is parted from its unit"),
        _ if has_left_its_owner(pair, index) => Some("is nearer to another drug or analyte"),
        _ => None,
    }
}

/// Each run of digits, with the points and commas inside it and any point that opens it.
fn figures(text: &str) -> impl Iterator<Item = &str> + Clone {
    let runs = text.split(|c: char| !c.is_ascii_digit() && c != '.' && c != ',');
    runs.map(|run| run.trim_end_matches(['.', ','])).filter(|run| !run.is_empty())
}

/// A figure is right as typed, or with its English separators exchanged for Basque ones.
fn has_value(word: &SourceWord, text: &str) -> bool {
    let is_same = |typed: &str, written: &str| {
        let exchanged = typed.bytes().map(|byte| match byte {
            b'.' => b',',
            b',' => b'.',
            digit => digit,
        });
        let zero = typed.starts_with('.').then_some(b'0');
        typed == written
            || word.token.separators == Separators::English
                && zero.into_iter().chain(exchanged).eq(written.bytes())
    };
    // The two ends of a range may share one Basque word.
    let mut written = figures(text);
    figures(&word.token.text).all(|typed| written.any(|figure| is_same(typed, figure)))
}

fn has_signs(word: &SourceWord, text: &str) -> bool {
    let typed = &word.token.text;
    let is_added = |sign| text.starts_with(sign) && !typed.contains(sign);
    typed.chars().filter(|&c| SIGNS.contains(c)).all(|sign| text.contains(sign))
        && !['<', '>', '-'].into_iter().any(is_added)
}

fn has_code(text: &str, code: &str) -> bool {
    let mut rests = text.match_indices(code).map(|(at, _)| &text[at + code.len()..]);
    rests.any(|rest| !rest.starts_with(|c: char| c.is_ascii_digit()))
}

/// The unit is there as typed, letter case and all, or as the dictionary gives it or its parts.
fn has_unit(pair: &Pair, text: &str, unit: &str) -> bool {
    let is_letter = char::is_alphabetic;
    let has = |symbol: &str, inflects: bool| {
        text.match_indices(symbol).any(|(at, _)| {
            let has_prefix = symbol.starts_with(is_letter) && text[..at].ends_with(is_letter);
            !has_prefix && (inflects || !text[at + symbol.len()..].starts_with(is_letter))
        })
    };
    // A short symbol in lower case takes its ending after a hyphen, so "mm" is not "mmol".
    let is_typed = |part: &str| has(part, part.len() > 3 || !part.ends_with(char::is_lowercase));
    let is_translated = |part: &str| {
        let key = lookup_form(part.trim_start_matches(|c| !is_letter(c)));
        let keys = [key.as_str(), key.strip_suffix('s').unwrap_or_default()];
        let entries = keys.into_iter().flat_map(|key| pair.lexicon.entries(key));
        let mut words = entries.flat_map(|entry| &entry.basque);
        words.any(|word| !word.eq_ignore_ascii_case(part) && has(word, true))
    };
    let mut parts = unit.split('/').filter(|part| !part.is_empty());
    parts.all(|part| is_typed(part) || is_translated(part)) || is_translated(unit)
}

/// The Basque words between two English words, if both have a place.
fn between(a: &SourceWord, b: &SourceWord) -> Option<std::ops::Range<usize>> {
    let (start, end) = (a.place.end.min(b.place.end), a.place.start.max(b.place.start));
    (!a.place.is_empty() && !b.place.is_empty()).then_some(start..end.max(start))
}

/// *3 days*, *2 tablets*.
fn has_left_its_unit(pair: &Pair, index: usize) -> bool {
    let number = &pair.source[index];
    let is_unit = |next: &&SourceWord| {
        next.is_noun()
            && next.is(Trait::Unit | Trait::Time | Trait::Form)
            && next.unit.is_some_and(is_lexical)
    };
    let is_bare = number.token.kind == TokenKind::Number && number.token.unit.is_empty();
    let unit = pair.source.get(index + 1).filter(|_| is_bare).filter(is_unit);
    unit.and_then(|unit| between(number, unit)).is_some_and(|gap| gap.len() > UNIT_GAP)
}

/// The drug or analyte that a number is written beside: *500 mg of X*, *X 500 mg*, *X was 5*.
fn owner(pair: &Pair, index: usize) -> Option<usize> {
    let is_measured =
        |&at: &usize| pair.source.get(at).is_some_and(|w| w.is_noun() && w.is(MEASURED));
    if pair.source.get(index + 1).is_some_and(|next| next.token.is(&["of"])) {
        return Some(index + 2).filter(is_measured);
    }
    let is_filler = |word: &SourceWord| {
        word.token.is(&["of", "at", ":", "=", "("])
            || matches!(word.token.lemma.as_str(), "be" | "level")
    };
    (0..index).rev().take(REACH).find(|&at| !is_filler(&pair.source[at])).filter(is_measured)
}

fn has_left_its_owner(pair: &Pair, index: usize) -> bool {
    let number = &pair.source[index];
    let Some(owner) = owner(pair, index).filter(|_| number.token.kind == TokenKind::Number) else {
        return false;
    };
    let is_rival = |at: usize| {
        let apart = &pair.source[at.min(index)..at.max(index)];
        let is_link = |word: &SourceWord| word.is_comma() || word.has(Cue::LINKS) || word.is_stop();
        let is_listed_apart = apart.len() > REACH || apart.iter().any(is_link);
        let has_amount = pair.source[at.saturating_sub(2)..].iter().take(6).any(covers);
        let rival = &pair.source[at];
        let could_own = rival.is(Trait::Drug) || rival.is(MEASURED) && has_amount;
        rival.token.lemma != pair.source[owner].token.lemma
            && rival.is_noun()
            && could_own
            && is_listed_apart
    };
    let Some(gap) = between(number, &pair.source[owner]) else { return false };
    let mut words = pair.target[gap].iter().take(REACH);
    words.any(|word| word.unit.is_some_and(is_lexical) && word.source.is_some_and(is_rival))
}
