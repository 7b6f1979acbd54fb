//! Makes text that looks the same be the same.

use std::borrow::Cow;

use unicode_normalization::UnicodeNormalization;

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
    plain.nfc().collect::<String>().into()
}
