//! Reads raised and lowered text: a power, a charge, a fraction, an isotope or the mark of a note.

use std::ops::Range;

use super::letters::Letter;
use super::styles::{Shift, Styles};

const LEVEL: &str = "0123456789+-−–=()nm";
const RAISED: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁻⁻⁼⁽⁾ⁿᵐ";
const LOWERED: &str = "₀₁₂₃₄₅₆₇₈₉";
/// More raised letters than this are a text, and no mark.
const LONGEST_MARK: usize = 24;
/// The symbols of elements that are also English words. Their isotopes have three digits.
const WORDLIKE_ELEMENTS: [&str; 8] = ["I", "In", "At", "As", "He", "Be", "No", "Am"];
const ELEMENTS: &str = "Ac Au Ba Bi Br C Ca Cl Co Cr Cs Cu Er F Fe Ga Gd H Ho Ir K Kr Lu Mo N Na \
    O P Pb Pd Ra Rb Re Ru S Se Sm Sr Tc Th Tl U Xe Y Yb Zn Zr";

fn converted(character: char, from: &str, to: &str) -> Option<char> {
    to.chars().nth(from.chars().position(|own| own == character)?)
}

/// Whether Unicode itself raises the character.
pub fn is_superscript(character: char) -> bool {
    !character.is_ascii() && (RAISED.contains(character) || "ᵃᵇᶜᵈᵉᶠᵍʰˢᵗʳ".contains(character))
}

/// The character as it would be on the line.
fn level(letter: &Letter) -> char {
    let plain = converted(letter.read, RAISED, LEVEL).or(converted(letter.read, LOWERED, LEVEL));
    let plain = plain.or(converted(letter.read, "ᵃᵇᶜᵈᵉᶠᵍʰˢᵗʳ−–⁄", "abcdefghstr--/"));
    plain.unwrap_or(letter.read)
}

/// Sets how each raised letter is read, and gives the marks that are no part of their sentence.
pub(super) fn read(letters: &mut [Letter], styles: &Styles) -> Vec<Range<usize>> {
    let is_raised = |letter: &Letter| {
        styles.shift(letter.style) == Some(Shift::Raised) || is_superscript(letter.character)
    };
    let is_lowered = |letter: &&Letter| {
        styles.shift(letter.style) == Some(Shift::Lowered) || LOWERED.contains(letter.character)
    };
    let (mut marks, mut end) = (Vec::new(), 0);
    while let Some(skipped) = letters[end..].iter().position(is_raised) {
        let mut start = end + skipped;
        end = start + letters[start..].iter().take_while(|letter| is_raised(letter)).count();
        let is_space = |letter: &&Letter| letter.read == ' ';
        start += letters[start..end].iter().take_while(is_space).count();
        let own = start..end - letters[start..end].iter().rev().take_while(is_space).count();
        if own.is_empty() || own.len() > LONGEST_MARK {
            continue;
        }
        let text: String = letters[own.clone()].iter().map(level).collect();
        let before = letters[..start].iter().rev().take(12).take_while(|l| l.read != ' ');
        let before: String = before.collect::<Vec<_>>().into_iter().rev().map(level).collect();
        let after: String = letters[own.end..].iter().take(4).map(level).collect();
        let below = letters.iter().skip(own.end + 1).take(3).take_while(is_lowered).count();
        let is_number = text.bytes().all(|byte| byte.is_ascii_digit());
        let follows_digit = before.ends_with(|c: char| c.is_ascii_digit());
        let raise = |letters: &mut [Letter]| {
            letters
                .iter_mut()
                .for_each(|l| l.read = converted(l.read, LEVEL, RAISED).unwrap_or(l.read));
        };
        if is_number && after.starts_with('/') && below > 0 {
            let fraction = &mut letters[start..own.end + 1 + below];
            fraction.iter_mut().for_each(|letter| letter.read = level(letter));
            // Read on the line, 1¹/₂ would be eleven halves.
            if follows_digit {
                raise(&mut fraction[..own.len()]);
            }
        } else if is_degree(&text, &before, &after) {
            letters[start] = Letter::new('°', letters[start.saturating_sub(1)].style);
        } else if follows_digit && ["st", "nd", "rd", "th"].contains(&&*text.to_lowercase()) {
            letters[own].iter_mut().for_each(|letter| letter.read = level(letter));
        } else if is_power(&text, &before)
            || is_charge(&text, &before)
            || is_mass(&text, &before, &after)
        {
            raise(&mut letters[own]);
        } else if !is_prose(&text, &before) {
            // A mark that stands alone belongs to the word before it.
            let is_alone = !after.starts_with(char::is_alphanumeric);
            let is_spaced = start > 0 && letters[start - 1].read == ' ';
            marks.push(start - usize::from(is_alone && is_spaced)..own.end);
        }
    }
    marks
}

/// A raised o, which typists use for the degree sign.
fn is_degree(text: &str, before: &str, after: &str) -> bool {
    let has_scale = after.trim_start().strip_prefix(['C', 'F']);
    let has_scale = has_scale.is_some_and(|rest| !rest.starts_with(char::is_alphabetic));
    let follows_digit = before.ends_with(|c: char| c.is_ascii_digit());
    matches!(text, "o" | "O" | "0") && has_scale && (follows_digit || before.is_empty())
        || text == "o" && follows_digit
}

fn is_power(text: &str, before: &str) -> bool {
    let digits = text.trim_start_matches(['-', '+']);
    let is_exponent = matches!(digits.len(), 1 | 2) && digits.bytes().all(|b| b.is_ascii_digit());
    let base =
        |is_part: fn(char) -> bool| before.rsplit(|c| !is_part(c)).next().unwrap_or_default();
    let (number, unit) = (base(|c| c.is_ascii_digit()), base(char::is_alphabetic));
    let is_length = unit.chars().count() == 1 || unit.chars().count() == 2 && unit.ends_with('m');
    (is_exponent || text == "n")
        && (matches!(number.len(), 1 | 2) && !before.starts_with(char::is_uppercase)
            || before.ends_with("10")
            || text.starts_with('-') && !unit.is_empty()
            || matches!(text, "2" | "3")
                && (is_length || before.ends_with("ft") && unit.len() == 2))
}

fn is_charge(text: &str, before: &str) -> bool {
    let signs = text.trim_matches(|c: char| c.is_ascii_digit());
    let is_formula = before.contains(char::is_uppercase)
        && before.ends_with(|c: char| c.is_alphanumeric() || c == ')');
    is_formula
        && text.len() <= 3
        && !signs.is_empty()
        && signs.chars().all(|c| c == '+' || c == '-')
}

/// The mass of an isotope: ¹³¹I, ⁹⁹ᵐTc.
fn is_mass(text: &str, before: &str, after: &str) -> bool {
    let mass = text.strip_suffix('m').unwrap_or(text);
    let mut symbol: String = after.chars().take(1).collect();
    symbol.extend(after.chars().skip(1).take_while(|c| c.is_lowercase()));
    matches!(mass.len(), 1..=3)
        && mass.bytes().all(|byte| byte.is_ascii_digit())
        && !before.ends_with(|c: char| c.is_alphanumeric() || ".,;".contains(c))
        && (ELEMENTS.split(' ').any(|own| own == symbol)
            || mass.len() == 3 && WORDLIKE_ELEMENTS.contains(&&*symbol))
}

/// Whether whole words are raised, which are translated like any others.
fn is_prose(text: &str, before: &str) -> bool {
    let is_word = |word: &str| word.chars().filter(char::is_ascii_lowercase).count() > 2;
    text.split(' ').any(is_word) && (before.is_empty() || text.contains(' '))
}
