//! Cuts English or Basque into words, numbers, symbols and placeholders, by its characters alone.

use std::ops::Range;

use compact_str::CompactString;

use super::cues::{Cue, CueTable, Cues, Meaning};

/// How many bytes a placeholder or an address may have.
const LONGEST_PLACEHOLDER: usize = 80;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    Word,
    Number,
    Symbol,
    /// A variable, a mask or an address, which nothing may change.
    Placeholder,
}

/// A run of letters or of digits, a listed symbol or a placeholder. *HbA1c* is three.
pub struct Item<'a> {
    pub kind: Kind,
    pub range: Range<usize>,
    pub text: &'a str,
    /// What stands between it and the item before.
    pub gap: &'a str,
    /// A word in lower case, or a number as typed.
    pub key: CompactString,
    pub meaning: Meaning,
}

impl Item<'_> {
    pub fn has(&self, cues: impl Into<Cues>) -> bool {
        !self.meaning.cues.is_disjoint(cues.into())
    }

    pub fn is_glued(&self) -> bool {
        self.gap.is_empty() && self.range.start > 0
    }

    /// Whether only spaces or a hyphen part it from the item before.
    pub fn follows_closely(&self) -> bool {
        self.gap == "-" || self.gap.chars().all(char::is_whitespace)
    }

    /// Whether it is a word with a meaning of its own.
    pub fn is_content(&self) -> bool {
        self.kind == Kind::Word && !self.has(Cue::GRAMMAR)
    }

    pub fn is_capitalized(&self) -> bool {
        self.text.starts_with(char::is_uppercase) && self.text.contains(char::is_lowercase)
    }

    pub fn is_in_capitals(&self) -> bool {
        self.kind == Kind::Word && !self.text.contains(char::is_lowercase)
    }
}

pub fn items<'a>(text: &'a str, table: &CueTable) -> Vec<Item<'a>> {
    let mut items = Vec::with_capacity(text.len() / 4);
    let has_address = text.contains('@') || text.contains("://") || text.contains("www.");
    let (mut at, mut end) = (0, 0);
    while let Some(first) = text[at..].chars().next() {
        let (before, rest) = text.split_at(at);
        let Some((kind, length, mut meaning)) = next(before, rest, has_address, table) else {
            at += first.len_utf8();
            continue;
        };
        let own = &rest[..length];
        let key = if kind == Kind::Word { lower_case(own) } else { own.into() };
        if kind == Kind::Word {
            meaning = table.of(&key);
        }
        let (range, gap) = (at..at + length, &text[end..at]);
        items.push(Item { kind, range, text: own, gap, key, meaning });
        at += length;
        end = at;
    }
    read_phrases(&mut items, table);
    read_signs(&mut items);
    items
}

fn next(
    before: &str,
    rest: &str,
    has_address: bool,
    table: &CueTable,
) -> Option<(Kind, usize, Meaning)> {
    if rest.starts_with([' ', ',']) {
        return None;
    }
    let plain = |kind, length| Some((kind, length, Meaning::default()));
    let opens_word = before.is_empty() || before.ends_with([' ', '(', '<']);
    if let Some(length) = (has_address && opens_word).then(|| address(rest)).flatten() {
        return plain(Kind::Placeholder, length);
    }
    if let Some(length) = placeholder(before, rest) {
        return plain(Kind::Placeholder, length);
    }
    if let Some(length) = number(before, rest) {
        return Some((Kind::Number, length, Meaning::of(Cue::Figure)));
    }
    if rest.starts_with(char::is_alphabetic) {
        return plain(Kind::Word, word(rest));
    }
    let (length, meaning) = table.symbol(rest)?;
    let is_hyphen = meaning.cues == Cue::Dash
        && before.ends_with(|c: char| c.is_alphanumeric() || ")%>}+".contains(c))
        && rest[length..].starts_with(char::is_alphanumeric);
    (!is_hyphen).then_some((Kind::Symbol, length, meaning))
}

fn run(text: &str, belongs: impl Fn(char) -> bool) -> usize {
    text.find(|c| !belongs(c)).unwrap_or(text.len())
}

/// Letters, with an apostrophe between them.
fn word(text: &str) -> usize {
    let stem = run(text, char::is_alphabetic);
    let Some(rest) = text[stem..].strip_prefix(['\'', '’']) else { return stem };
    match run(rest, char::is_alphabetic) {
        0 => stem,
        ending => text.len() - rest.len() + ending,
    }
}

pub fn lower_case(word: &str) -> CompactString {
    let mut key = CompactString::from(word);
    match word.is_ascii() {
        true => key.make_ascii_lowercase(),
        false => key = word.to_lowercase().replace('’', "'").into(),
    }
    if key.ends_with("'s") {
        key.truncate(key.len() - 2);
    }
    key
}

/// Digits, with the points and commas between them and any point that opens them.
fn number(before: &str, text: &str) -> Option<usize> {
    if text.starts_with(['½', '¼', '¾']) {
        return Some('½'.len_utf8());
    }
    let bytes = text.as_bytes();
    let is_digit = |at: usize| bytes.get(at).is_some_and(u8::is_ascii_digit);
    let may_open = before.is_empty() || before.ends_with([' ', '(', '<', '>', '=', '-']);
    let belongs = |&at: &usize| {
        let is_separator = matches!(bytes[at], b'.' | b',') && is_digit(at + 1);
        is_digit(at) || is_separator && (at > 0 || may_open)
    };
    Some((0..bytes.len()).take_while(belongs).count()).filter(|&length| length > 0)
}

/// `{dose}`, `${dose}`, `<NAME>`, `<x0/>`, `[NAME]`, `[**Name**]`, `%1$s`, `XXXX` or `____`.
fn placeholder(before: &str, text: &str) -> Option<usize> {
    let closed_by = |close: u8| {
        let end = text.bytes().take(LONGEST_PLACEHOLDER).position(|byte| byte == close)?;
        Some((&text[1..end], end + 1))
    };
    let is_label = |inside: &str| {
        inside.len() > 3 && inside.chars().all(|c| c.is_ascii_uppercase() || "_-".contains(c))
    };
    let is_tag = |inside: &str| {
        inside.starts_with(|c: char| c.is_ascii_alphabetic() || c == '/')
            && inside.chars().all(|c| c.is_ascii_alphanumeric() || "_-/".contains(c))
    };
    match text.as_bytes() {
        [b'{', ..] | [b'$', b'{', ..] => {
            closed_by(b'}').filter(|(inside, _)| !inside.trim_matches(['{', ' ']).contains(' '))
        }
        [b'<', ..] => closed_by(b'>').filter(|(inside, _)| is_tag(inside)),
        [b'[', ..] => closed_by(b']').filter(|(own, _)| is_label(own) || own.starts_with("**")),
        [b'%', b'1'..=b'9', b'$', b's' | b'd', ..] => return Some(4),
        [b'%', b's' | b'd', ..] if !before.ends_with(char::is_alphanumeric) => {
            return (!text[2..].starts_with(char::is_alphabetic)).then_some(2);
        }
        [b'X', b'X', b'X' | b'/', ..] => {
            let mask = text[..run(text, |c| c == 'X' || c == '/')].trim_end_matches('/');
            let is_whole = mask.len() > 3 && !text[mask.len()..].starts_with(char::is_uppercase);
            return is_whole.then_some(mask.len());
        }
        [b'_', b'_', b'_', ..] => return Some(run(text, |c| c == '_')),
        _ => None,
    }
    .map(|(_, length)| length)
}

/// A web or e-mail address.
fn address(text: &str) -> Option<usize> {
    let own = text.split([' ', '(', '<']).next()?;
    let own = own.trim_end_matches(|c: char| !c.is_alphanumeric());
    let is_mail = own.split_once('@').is_some_and(|(name, host)| {
        !name.is_empty() && host.starts_with(char::is_alphabetic) && host.contains('.')
    });
    (is_mail || own.contains("://") || own.starts_with("www.")).then_some(own.len())
}

/// Gives the meaning of a listed phrase to its first word, and takes that of the others away.
fn read_phrases(items: &mut [Item], table: &CueTable) {
    for first in 0..items.len() {
        let (mut phrase, mut meaning) = (items[first].key.clone(), items[first].meaning);
        let mut last = first;
        while meaning.opens_phrase && items.get(last + 1).is_some_and(|next| next.gap == " ") {
            last += 1;
            phrase.extend([" ", items[last].key.as_str()]);
            meaning = table.of_phrase(&phrase);
            if !meaning.is_empty() {
                for item in &mut items[first..=last] {
                    item.meaning = Meaning::of(Cue::Function);
                }
                items[first].meaning.cues |= meaning.cues;
            }
        }
    }
}

/// Tells the `+` and `-` that are signs from those that join or part.
fn read_signs(items: &mut [Item]) {
    let mut has_plus = false;
    for cue in [Cue::Plus, Cue::Dash] {
        for index in 0..items.len() {
            if items[index].has(cue)
                && let Some(sign) = sign(items, index, has_plus)
            {
                items[index].meaning.cues = sign.into();
            }
            has_plus |= items[index].has(Cue::Positive) && items[index].kind == Kind::Symbol;
        }
    }
}

fn sign(items: &[Item], index: usize, has_plus: bool) -> Option<Cue> {
    let item = &items[index];
    let before = items[..index].last().filter(|_| item.gap.trim().is_empty());
    let after = items.get(index + 1).filter(|next| next.gap.trim().is_empty());
    let (ends_word, opens_word) = (item.is_glued(), after.is_some_and(Item::is_glued));
    if item.has(Cue::Plus) {
        let is_operand = |side: Option<&Item>| side.is_some_and(|own| own.kind != Kind::Symbol);
        let joins = is_operand(before) && is_operand(after) && ends_word == opens_word;
        return (!joins).then_some(Cue::Positive);
    }
    let is_number = |side: Option<&Item>| side.is_some_and(|own| own.kind == Kind::Number);
    if opens_word && is_number(after) {
        let is_range = is_number(before) || before.is_some_and(|own| own.meaning.unit.is_some());
        return (!ends_word && !is_range).then_some(Cue::Minus);
    }
    let ends_code =
        ends_word && before.is_some_and(|own| own.kind == Kind::Number && own.is_glued());
    let is_marker = ends_word && before.is_some_and(Item::is_in_capitals);
    let opens_item = !ends_word && (opens_word || before.is_none() && index > 0);
    (ends_code || has_plus && (is_marker || opens_item)).then_some(Cue::Negative)
}
