//! Reads the numbers of a text, each with its value and its unit.

use std::ops::Range;

use compact_str::CompactString;

use super::cues::Cue;
use super::scan::{Item, Kind};
use super::text::Text;

/// A number in digits or in a word, or a placeholder that may stand for one.
pub struct Amount {
    pub index: usize,
    /// Its digits, with no grouping and with a point before any decimals.
    pub value: CompactString,
    /// The items of its unit: two in *mg/dL*.
    pub units: Range<usize>,
    /// Whether it is part of a word: *B12*.
    pub is_in_code: bool,
}

/// The amounts of a text whose decimals follow the mark `decimal`.
pub fn read(text: &Text, decimal: char) -> Vec<Amount> {
    let amount = |(index, item): (usize, &Item)| {
        let value = match item.kind {
            Kind::Number => value(item.text, decimal).unwrap_or_else(|| item.key.clone()),
            Kind::Placeholder => item.key.clone(),
            _ => item.meaning.value?.into(),
        };
        let is_in_code = item.is_glued() && text[index - 1].kind == Kind::Word;
        Some(Amount { index, value, units: units(text, index), is_in_code })
    };
    text.iter().enumerate().filter_map(amount).collect()
}

/// `None` if the separators are not those of the language.
fn value(figure: &str, decimal: char) -> Option<CompactString> {
    let (whole, decimals) = figure.split_once(decimal).unwrap_or((figure, ""));
    let mut groups = whole.split(['.', ',']);
    let mut value = CompactString::from(groups.next()?.trim_start_matches('0'));
    for group in groups {
        if group.len() != 3 || value.is_empty() {
            return None;
        }
        value.push_str(group);
    }
    if value.is_empty() {
        value.push('0');
    }
    if !decimals.is_empty() {
        value.extend([".", decimals]);
    }
    (!decimals.contains(['.', ','])).then_some(value)
}

/// The unit after a number, or after the range that it opens.
fn units(text: &Text, index: usize) -> Range<usize> {
    let is_unit = |item: &Item| item.meaning.unit.is_some();
    if is_unit(&text[index]) {
        // "astebete"
        return index..index + 1;
    }
    let is_range = |item: &Item| {
        let is_number = item.kind == Kind::Number && matches!(item.gap, "-" | "–" | " ");
        is_number || item.has(Cue::Range | Cue::Dash | Cue::Ending) && item.follows_closely()
    };
    let first = index + 1 + text[index + 1..].iter().take(3).take_while(|i| is_range(i)).count();
    let is_other = first == index + 2 && text[index + 1].gap == " ";
    let opens = |item: &Item| is_unit(item) && (item.follows_closely() || item.gap == "/");
    // "0.6 R, 1.0 L" has sides, and no litres.
    let is_side = text.get(first).is_some_and(|item| item.text == "L")
        && text.windows(2).any(|pair| pair[0].kind == Kind::Number && pair[1].text == "R");
    if is_other || is_side || !text.get(first).is_some_and(opens) {
        return index..index;
    }
    let divisors = text[first + 1..].iter().take_while(|i| is_unit(i) && i.gap.trim() == "/");
    first..first + 1 + divisors.count()
}

impl Amount {
    /// The first unit, as the row that lists it.
    pub fn unit(&self, text: &Text) -> Option<u16> {
        text[self.units.clone()].first()?.meaning.unit
    }

    pub fn is_year(&self) -> bool {
        self.units.is_empty() && self.value.parse().is_ok_and(|year| (1900..2100).contains(&year))
    }
}
