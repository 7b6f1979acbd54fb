//! Characters that remember their style.

use std::ops::Range;

use super::styles::Style;
use crate::document::normalize;
use crate::translation::{Sentence, WarningKind};

/// Markup is followed only this far into a word, so that time stays linear.
pub const LONGEST_WORD: usize = 128;
const NO_BREAK_SPACE: char = '\u{a0}';

#[derive(Clone, Copy)]
pub struct Letter {
    pub character: char,
    /// What the translator is given for it: `²` for a raised 2.
    pub read: char,
    pub style: Style,
}

impl Letter {
    pub fn new(character: char, style: Style) -> Self {
        let read = if matches!(character, NO_BREAK_SPACE | '\n' | '\r') { ' ' } else { character };
        Self { character, read, style }
    }
}

/// Normalises text, but keeps its no-break spaces, which may be layout.
pub fn extend(letters: &mut Vec<Letter>, text: &str, style: Style) {
    for (index, part) in text.split(NO_BREAK_SPACE).enumerate() {
        let part = normalize(part);
        let characters = (index > 0).then_some(NO_BREAK_SPACE).into_iter().chain(part.chars());
        letters.extend(characters.map(|character| Letter::new(character, style)));
    }
}

/// The text that is translated, with a character for each letter.
pub fn text(letters: &[Letter]) -> String {
    letters.iter().map(|letter| letter.read).collect()
}

/// A code that is translated in place of a text that must not change.
///
/// It ends as the text does, so that it takes the right ending. A short number stands for itself.
pub fn stand_in(text: &str, number: usize) -> String {
    if text.len() <= 3 && text.bytes().all(|byte| byte.is_ascii_digit() || byte == b'/') {
        return text.into();
    }
    let end = text.chars().rev().skip_while(|c| !c.is_ascii_alphanumeric());
    let end: Vec<_> = end.take_while(char::is_ascii_alphanumeric).take(4).collect();
    format!("Zq{number}x") + &end.iter().rev().collect::<String>().to_ascii_lowercase()
}

/// Puts `text` back where its stand-in is in a sentence, and moves the ranges to match.
pub fn restore(sentence: &mut Sentence, stand_in: &str, text: &str) {
    fn replace<'r>(
        whole: &mut String,
        (old, new): (&str, &str),
        ranges: impl Iterator<Item = &'r mut Range<usize>>,
    ) {
        let Some(start) = whole.find(old) else { return };
        let at = whole[..start].chars().count();
        whole.replace_range(start..start + old.len(), new);
        let length = new.chars().count();
        for bound in ranges.flat_map(|range| [&mut range.start, &mut range.end]) {
            if *bound > at {
                *bound = (*bound + length).saturating_sub(old.len()).max(at);
            }
        }
    }
    let Sentence { source, target, units, warnings, .. } = sentence;
    let is_about_it = |message: &str| message.starts_with(&format!("'{stand_in}'"));
    warnings.retain(|own| own.kind == WarningKind::Uncertain || !is_about_it(&own.message));
    warnings.iter_mut().for_each(|own| own.message = own.message.replace(stand_in, text));
    let of_warnings = warnings.iter_mut().map(|warning| &mut warning.range);
    let of_source = units.iter_mut().map(|unit| &mut unit.source).chain(of_warnings);
    replace(source, (stand_in, text), of_source);
    replace(target, (stand_in, text), units.iter_mut().map(|unit| &mut unit.target));
    for unit in units.iter_mut().filter(|unit| unit.target_lemma.eq_ignore_ascii_case(stand_in)) {
        (unit.source_lemma, unit.target_lemma) = (text.into(), text.into());
    }
}
