//! Makes text that looks the same be the same.

use std::borrow::Cow;

use unicode_normalization::UnicodeNormalization;

/// Greek and Cyrillic letters that nobody can tell from the Latin ones in the same places.
const LOOK_ALIKES: [&str; 2] =
    ["ΑΒΕΖΗΙΚΜΝΟΡΤΥΧοАВЕКМНОРСТХаеіорсух", "ABEZHIKMNOPTYXoABEKMHOPCTXaeiopcyx"];

/// Composes accents, straightens quotes and spaces, splits ligatures, and drops invisible characters.
pub fn normalize(text: &str) -> Cow<'_, str> {
    if text.is_ascii() {
        return text.into();
    }
    let mut plain = String::with_capacity(text.len());
    for character in text.chars() {
        match character {
            '\u{ad}' | '\u{200b}' | '\u{200c}' | '\u{200e}' | '\u{200f}' | '\u{2060}'
            | '\u{feff}' => {}
            // Between emoji the joiner is part of the picture.
            '\u{200d}' if !plain.ends_with(|c: char| c > '\u{2100}' && !c.is_alphanumeric()) => {}
            '\u{a0}' | '\u{2000}'..='\u{200a}' | '\u{202f}' => plain.push(' '),
            '‘' | '’' => plain.push('\''),
            '“' | '”' => plain.push('"'),
            '\u{2010}' | '\u{2011}' => plain.push('-'),
            'ﬀ'..='ﬆ' => plain.extend(std::iter::once(character).nfkc()),
            _ => plain.push(character),
        }
    }
    in_latin_letters(&plain).nfc().collect::<String>().into()
}

/// Mends each word that has Latin letters and otherwise only their look-alikes.
fn in_latin_letters(text: &str) -> String {
    let latin = |letter: char| {
        let mut pairs = LOOK_ALIKES[0].chars().zip(LOOK_ALIKES[1].chars());
        pairs.find(|(alike, _)| *alike == letter).map(|(_, latin)| latin)
    };
    let mut mended = String::with_capacity(text.len());
    for word in text.split_inclusive(|c: char| !c.is_alphabetic()) {
        let is_mixed = !word.is_ascii()
            && word.contains(|c: char| c.is_ascii_alphabetic())
            && word.chars().all(|c| c.is_ascii() || !c.is_alphabetic() || latin(c).is_some());
        match is_mixed {
            true => mended.extend(word.chars().map(|c| latin(c).unwrap_or(c))),
            false => mended.push_str(word),
        }
    }
    mended
}
