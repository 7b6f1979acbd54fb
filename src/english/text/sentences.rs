//! Finds the sentences of a line. Bullets and list numbers are left between them.

use std::ops::Range;

use super::scan::{Piece, Shape, may_end_sentence, scan};
use crate::english::token::Capitals;
use crate::english::word_lists::{DOSE_FORMS, DOSE_UNITS, FUNCTION_WORDS, SURE_OPENERS};

/// A longer sentence is cut at its best break, so that time stays linear.
pub const MOST_TOKENS: usize = 200;

/// The byte ranges of the sentences of `text`.
pub fn sentences(text: &str) -> Vec<Range<usize>> {
    let mut found = Vec::new();
    let mut open: Vec<Piece> = Vec::new();
    let mut pieces = scan(text).peekable();
    let mut skip_to = 0;
    while let Some(piece) = pieces.next() {
        if open.is_empty() && piece.range.start >= skip_to {
            skip_to = piece.range.start + list_marker(&text[piece.range.start..]);
        }
        if piece.range.start < skip_to {
            continue;
        }
        open.push(piece);
        if let Some(citation) = pieces.peek().filter(|next| cites(text, &open, next)) {
            skip_to = citation.range.end;
            found.extend(span(&open));
            open.clear();
        } else if ends_here(text, &open, pieces.peek()) {
            found.extend(span(&open));
            open.clear();
        } else if open.len() > MOST_TOKENS {
            let cut = best_break(text, &open);
            found.extend(span(&open[..cut]));
            open.drain(..cut);
        }
    }
    found.extend(span(&open));
    found
}

fn span(pieces: &[Piece]) -> Option<Range<usize>> {
    Some(pieces.first()?.range.start..pieces.last()?.range.end)
}

/// The length of the bullet or list number that opens `text`, or 0.
pub fn list_marker(text: &str) -> usize {
    let is_emoji =
        |c| matches!(c, '☀'..='➿' | '\u{1f000}'..='\u{1faff}' | '\u{fe0f}' | '\u{200d}');
    let bullets = text.trim_start_matches(|c| "•·▪◦●○■‣*-–—#".contains(c) || is_emoji(c));
    let is_sign = bullets.starts_with(|c: char| c.is_ascii_digit())
        || super::protected::verdict(text).is_some();
    if super::protected::placeholder(text, false).is_some() && !text.starts_with('#') {
        return 0;
    }
    if bullets.len() < text.len() && !(is_sign && text.starts_with(['-', '–', '#'])) {
        return text.len() - bullets.len();
    }
    if let Some(length) = section_number(text) {
        return length;
    }
    let label = text.strip_prefix('(').unwrap_or(text);
    let digits = label.bytes().take(3).take_while(u8::is_ascii_digit).count();
    let length = match label.as_bytes() {
        _ if matches!(digits, 1 | 2) => digits,
        [letter, b')', ..] if letter.is_ascii_alphabetic() => 1,
        [b'a'..=b'h' | b'A', b'.', b' ', next, ..] if next.is_ascii_uppercase() => 1,
        _ => return 0,
    };
    match &label.as_bytes()[length..] {
        [b'.' | b')' | b'-', b' ', ..] | [b'.' | b')'] | [b'.' | b')', b'A'..=b'Z', ..] => {
            text.len() - label.len() + length + 1
        }
        _ => 0,
    }
}

/// The `5.6` of the heading `5.6 Use in Children` is no fraction.
fn section_number(text: &str) -> Option<usize> {
    let (number, title) = text.split_once(' ')?;
    let (chapter, section) = number.split_once('.')?;
    let word = title.split(' ').next()?.to_lowercase();
    let is_counted = |list: &[&str]| list.contains(&word.trim_end_matches(['s', '.']));
    let is_heading = chapter.parse::<u8>().is_ok_and(|chapter| (1..20).contains(&chapter))
        && section.parse::<u8>().is_ok_and(|section| section > 0)
        && Capitals::of(title.split(' ').next()?) == Capitals::Initial
        && word.len() > 2
        && !is_counted(&DOSE_FORMS)
        && !is_counted(&DOSE_UNITS)
        && !title.contains(['.', ','])
        && !title.split(' ').any(|word| word.starts_with(char::is_numeric));
    is_heading.then_some(number.len())
}

/// Whether a line ends in a word that can't end a phrase.
pub fn is_unfinished(line: &str) -> bool {
    const WORDS: [&str; 34] = [
        "a", "an", "the", "of", "and", "or", "nor", "but", "with", "without", "for", "to", "from",
        "by", "at", "into", "than", "because", "which", "whose", "his", "their", "your", "my",
        "our", "its", "was", "were", "is", "are", "has", "have", "denies", "any",
    ];
    line.rsplit_once(' ')
        .is_some_and(|(before, last)| WORDS.contains(&last) && !before.ends_with(':'))
}

fn ends_here(text: &str, open: &[Piece], next: Option<&Piece>) -> bool {
    let (Some(next), Some(last)) = (next, open.last()) else {
        return true;
    };
    let of = |piece: &Piece| &text[piece.range.clone()];
    let is_closer = |piece: &Piece| matches!(of(piece), ")" | "]" | "\"" | "'" | "”" | "’" | "»");
    let touches = next.range.start == last.range.end;
    if last.shape == Shape::Alphanumeric {
        let mut letters = of(next).chars();
        let is_capitalized = letters.next().is_some_and(char::is_uppercase)
            && !letters.next().is_some_and(char::is_uppercase);
        let lacks_stop = || {
            let goes_on = text[next.range.end..].strip_prefix(' ');
            SURE_OPENERS.contains(&of(next))
                && open.len() > 4
                && goes_on.is_some_and(|rest| rest.starts_with(char::is_lowercase))
                && !of(last).ends_with('.')
                && !FUNCTION_WORDS.contains(&of(last))
                && !open.iter().any(|piece| matches!(of(piece), "(" | "\"" | "“"))
        };
        return is_capitalized && (may_end_sentence(of(last)) || lacks_stop());
    }
    if touches && next.shape == Shape::Punctuation && of(next) != "(" {
        return false;
    }
    let Some(mark) = open.iter().rev().take(4).find(|piece| !is_closer(piece)) else {
        return false;
    };
    let opens = |piece: &&Piece| of(piece) == "(";
    let unclosed = || {
        let recent = open.iter().rev().take(12);
        recent.take_while(|piece| of(piece) != ")").any(|p| opens(&p))
    };
    let goes_on = || unclosed() || is_closer(last) && of(next).starts_with(char::is_lowercase);
    match of(mark).as_bytes() {
        // A leading question mark means "possibly", as in "?UTI".
        [b'?', ..] => {
            let before = &text[..mark.range.start];
            let is_query = open.len() == 1
                || touches && before.ends_with(' ')
                || before.trim_end().ends_with([':', ',', '-', ';']);
            !is_query && !goes_on()
        }
        [b'.'] | [b'!', ..] => !goes_on(),
        [b'.', ..] => of(next).starts_with(char::is_uppercase),
        _ => false,
    }
}

/// Whether `next` numbers the papers that the sentence cites, as in "criteria.14 Biopsy".
fn cites(text: &str, open: &[Piece], next: &Piece) -> bool {
    let [.., word, stop] = open else { return false };
    let of = |piece: &Piece| &text[piece.range.clone()];
    let is_glued = of(stop) == "." && word.range.end + 1 == next.range.start;
    let is_number = |number: &str| {
        (1..=3).contains(&number.len()) && number.bytes().all(|b| b.is_ascii_digit())
    };
    if !is_glued || !of(next).split([',', '-', '–']).all(is_number) {
        return false;
    }
    let mut after = text[next.range.end..].chars();
    let opens_sentence = match (after.next(), after.next()) {
        (Some(' '), Some(first)) => first.is_uppercase(),
        (first, _) => first.is_none(),
    };
    opens_sentence && (of(word).len() > 2 || matches!(of(word), ")" | "%"))
}

/// How many pieces to cut off an overlong sentence: up to a late semicolon, else comma, else space.
fn best_break(text: &str, open: &[Piece]) -> usize {
    let strength = |index: usize| match &text[open[index - 1].range.clone()] {
        ";" | ":" => 3,
        "," => 2,
        _ => u8::from(open[index].range.start > open[index - 1].range.end),
    };
    let candidates = MOST_TOKENS / 2..open.len();
    candidates.max_by_key(|&index| strength(index)).unwrap_or(open.len())
}

#[cfg(test)]
mod tests {
    fn split(text: &str) -> Vec<&str> {
        let ranges = super::sentences(text).into_iter();
        ranges.map(|range| &text[range]).collect()
    }

    #[test]
    fn clinical_full_stops_do_not_end_sentences() {
        let text = "Dr. Lee gave 2.5 mg b.i.d. for E. coli.";
        assert_eq!(split(text), [text]);
        assert_eq!(
            split("Take it b.i.d. She has hepatitis B. No fever.no rash"),
            ["Take it b.i.d.", "She has hepatitis B.", "No fever.", "no rash"]
        );
    }

    #[test]
    fn list_markers_stay_outside() {
        assert_eq!(split("• Cough. 2. Rest (at home). "), ["Cough.", "Rest (at home)."]);
        assert_eq!(split("-5 degrees"), ["-5 degrees"]);
    }

    #[test]
    fn an_endless_sentence_is_cut() {
        let text = "pain, ".repeat(1000);
        assert!(split(&text).iter().all(|part| part.len() <= 600 && part.ends_with(',')));
    }
}
