//! Fits a remembered translation to a line that is in capitals, or to one that is not.

use super::tokens::{Kind, Token, tokens};

/// The longest unit that may keep its small letters in a line of capitals, as *mmol* does.
const LONGEST_UNIT: usize = 4;

fn has_small_letters(text: &str) -> bool {
    text.bytes().any(|byte| byte.is_ascii_lowercase())
}

/// Whether a line is written in capitals, its units aside.
pub fn is_in_capitals(line: &str) -> bool {
    let (mut has_capitals, mut may_be_unit) = (false, false);
    for token in tokens(line) {
        if has_small_letters(token.text) && !(may_be_unit && token.text.len() <= LONGEST_UNIT) {
            return false;
        }
        has_capitals |= token.kind == Kind::Word && !has_small_letters(token.text);
        may_be_unit = token.kind == Kind::Number || token.text == "/";
    }
    has_capitals
}

/// `target` in the capitals of `new`, if those of a whole line are all that `new` and `old` differ in.
pub fn fit(
    source: &str,
    [old, new]: [&[Token]; 2],
    target: String,
    is_line_in_capitals: bool,
) -> Option<String> {
    let changes = || old.iter().zip(new).filter(|(a, b)| a.kind == Kind::Word && a.text != b.text);
    if changes().next().is_none() {
        Some(target)
    } else if is_line_in_capitals && changes().all(|(_, new)| !has_small_letters(new.text)) {
        Some(raise(&target, new))
    } else if is_in_capitals(source) && changes().all(|(old, _)| !has_small_letters(old.text)) {
        if is_in_capitals(&target) { lower(&target, new) } else { Some(target) }
    } else {
        None
    }
}

fn rewrite(text: &str, mut word: impl FnMut(&Token) -> String) -> String {
    let (mut written, mut copied) = (String::new(), 0);
    for token in tokens(text).filter(|token| token.kind == Kind::Word) {
        written.extend([&text[copied..token.range.start], &word(&token)]);
        copied = token.range.end;
    }
    written + &text[copied..]
}

/// Puts all in capitals but the units that `english` spares, and Greek: a capital µ reads as M.
fn raise(target: &str, english: &[Token]) -> String {
    rewrite(target, |word| {
        let is_spared = english.iter().any(|own| own.text == word.text);
        match is_spared || word.text.contains(|c| matches!(c, 'µ' | 'α'..='ω')) {
            true => word.text.to_owned(),
            false => word.text.to_uppercase(),
        }
    })
}

/// Takes the capitals off, but for those that `english` has. `None` if one of these has no
/// counterpart, since a translated name or abbreviation cannot be told from an ordinary word.
fn lower(target: &str, english: &[Token]) -> Option<String> {
    let words = || english.iter().filter(|token| token.kind == Kind::Word).enumerate();
    let has_capital = |(index, word): &(usize, &Token)| {
        word.text != "I" && word.text.chars().skip(usize::from(*index == 0)).any(char::is_uppercase)
    };
    let names: Vec<_> = words().filter(has_capital).map(|(_, word)| word.text).collect();
    let mut unplaced = names.clone();
    let mut needs_capital = words().next()?.1.text.starts_with(char::is_uppercase)
        && target.find(char::is_alphanumeric) == target.find(char::is_alphabetic);
    let lowered = rewrite(target, |word| {
        let small = word.text.to_lowercase();
        let with_ending = |name: &&str| {
            let ending = small.strip_prefix(&name.to_lowercase())?;
            (ending.is_empty() || name.len() > 3).then(|| (name.to_string(), ending))
        };
        let is_first = std::mem::take(&mut needs_capital);
        match names.iter().find_map(with_ending) {
            Some((name, ending)) => {
                unplaced.retain(|other| *other != name);
                name + ending
            }
            None if is_first => word.text.chars().take(1).chain(small.chars().skip(1)).collect(),
            None => small.clone(),
        }
    });
    unplaced.is_empty().then_some(lowered)
}
