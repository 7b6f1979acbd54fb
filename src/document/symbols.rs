//! Fonts that draw signs in place of letters, and the Unicode for what they draw.

/// Where Windows keeps the codes of such fonts, in Unicode's private area.
const PRIVATE: u32 = 0xf000;
/// Stands in the tables for a code that has no character of its own.
const NONE: char = '\0';

/// The Symbol font from 0x20, and from 0xa0. Its minus is the hyphen that ranges are typed with.
const SYMBOL_LOW: &str = " !∀#∃%&∋()*+,-./0123456789:;<=>?≅ΑΒΧΔΕΦΓΗΙϑΚΛΜΝΟΠΘΡΣΤΥςΩΞΨΖ[∴]⊥_\0\
                          αβχδεφγηιϕκλμνοπθρστυϖωξψζ{|}~";
const SYMBOL_HIGH: &str = "€ϒ′≤/∞ƒ♣♦♥♠↔←↑→↓°±″≥×∝∂•÷≠≡≈…\0\0↵ℵℑℜ℘⊗⊕∅∩∪⊃⊇⊄⊂⊆∈∉\
                           ∠∇®©™∏√·¬∧∨⇔⇐⇑⇒⇓◊〈®©™∑\0\0\0\0\0\0\0\0\0\0\0〉∫";

/// A font whose codes are not those of any code page.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum SymbolFont {
    Symbol,
    Wingdings,
    Wingdings2,
    Wingdings3,
    /// One whose pictures we have no table for.
    Other,
}

impl SymbolFont {
    /// The font that a name or a list of names stands for, if it is of this kind.
    pub fn named(names: &str) -> Option<Self> {
        let first = names.split([',', ';']).next().unwrap_or_default();
        let letters = first.chars().filter(char::is_ascii_alphanumeric);
        Some(match letters.collect::<String>().to_ascii_lowercase().as_str() {
            "symbol" | "symbolmt" | "symbolps" | "standardsymbolsl" | "standardsymbolsps" => {
                Self::Symbol
            }
            "wingdings" | "wingdingsregular" => Self::Wingdings,
            "wingdings2" => Self::Wingdings2,
            "wingdings3" => Self::Wingdings3,
            "webdings" | "zapfdingbats" | "itczapfdingbats" | "monotypesorts" | "marlett"
            | "mtextra" | "msoutlook" | "bookshelfsymbol7" => Self::Other,
            _ => return None,
        })
    }

    /// What the font draws for a character. A picture that we don't know goes to the private area.
    pub fn read(self, character: char) -> char {
        let code = u32::from(character);
        match u8::try_from(if code >> 8 == PRIVATE >> 8 { code - PRIVATE } else { code }) {
            Ok(code @ ..=b' ') => code.into(),
            Ok(_) if character == '\u{a0}' => character,
            Ok(code) => {
                self.draws(code).or(char::from_u32(PRIVATE + u32::from(code))).unwrap_or('?')
            }
            Err(_) => character,
        }
    }

    /// The text as it is drawn, in stretches, each with whether it still needs the font.
    pub fn stretches(self, text: &str) -> Vec<(String, bool)> {
        let drawn: Vec<_> = text.chars().map(|character| self.read(character)).collect();
        let runs = drawn.chunk_by(|&a, &b| is_unreadable(a) == is_unreadable(b));
        runs.map(|run| (run.iter().collect(), is_unreadable(run[0]))).collect()
    }

    fn draws(self, code: u8) -> Option<char> {
        let at = |table: &str, first: u8| table.chars().nth(usize::from(code.checked_sub(first)?));
        let found = match (self, code) {
            (Self::Symbol, ..0x80) => at(SYMBOL_LOW, 0x20),
            (Self::Symbol, _) => at(SYMBOL_HIGH, 0xa0),
            (Self::Wingdings, 0x28) => Some('☎'),
            (Self::Wingdings, 0x2a) => Some('✉'),
            (Self::Wingdings, 0x4a..=0x4c) => at("☺😐☹", 0x4a),
            (Self::Wingdings, 0x6c..=0x78) => at("●❍■☐☐☐☐⬧⧫◆❖⬥☒", 0x6c),
            (Self::Wingdings, 0x81..=0x8a) => at("①②③④⑤⑥⑦⑧⑨⑩", 0x81),
            (Self::Wingdings, 0x9e..=0xab) => at("·•▪○○○◉◎○▪☐\0✦★", 0x9e),
            (Self::Wingdings, 0xd8) => Some('➢'),
            (Self::Wingdings, 0xdf..=0xee) => at("←→↑↓↖↗↙↘←→↑↓↖↗↙↘", 0xdf),
            (Self::Wingdings, 0xef..=0xf4) => at("⇦⇨⇧⇩⇔⇳", 0xef),
            (Self::Wingdings, 0xfb..) => at("✗✓☒☑", 0xfb),
            (Self::Wingdings2, 0x4f..=0x54) => at("✗✓☒☑☒☒", 0x4f),
            (Self::Wingdings2, 0xa3) => Some('☐'),
            (Self::Wingdings3, 0x21..=0x24) => at("←→↑↓", 0x21),
            (Self::Wingdings3, 0x66..=0x69) => at("←→↑↓", 0x66),
            _ => None,
        };
        found.filter(|&character| character != NONE)
    }
}

/// Whether only some font, or nothing at all, knows what the character is.
pub fn is_unreadable(character: char) -> bool {
    matches!(character, '\u{e000}'..='\u{f8ff}' | '\u{fffd}' | '\u{80}'..='\u{84}' | '\u{86}'..='\u{9f}')
}

/// What a private character is in text that was pasted without its font, where that is sure.
///
/// It is for those of the Symbol font that nobody takes from Wingdings, and for Greek before a word.
pub fn without_font(character: char, next: Option<char>) -> Option<char> {
    let code = u8::try_from(u32::from(character).checked_sub(PRIVATE)?).ok()?;
    let is_sure = match code {
        b'a' | b'b' | b'g' | b'm' => {
            next.is_some_and(|next| next.is_ascii_alphabetic() || next == '-')
        }
        _ => b" -<>\xa3\xad\xae\xaf\xb0\xb1\xb3\xb4\xb7".contains(&code),
    };
    is_sure.then(|| SymbolFont::Symbol.read(character))
}

/// What a `SYMBOL` field of Word draws, and in which font.
pub fn of_field(instruction: &str) -> Option<(char, String)> {
    let mut words = instruction.split_whitespace();
    words.next().filter(|name| name.eq_ignore_ascii_case("SYMBOL"))?;
    let number = words.next()?;
    let code = match number.strip_prefix("0x").or(number.strip_prefix("0X")) {
        Some(digits) => u32::from_str_radix(digits, 16).ok()?,
        None => number.parse().ok()?,
    };
    let name = instruction.split_once("\\f").and_then(|(_, rest)| rest.split('\\').next());
    let name = name.unwrap_or_default().trim().trim_matches('"');
    let font = SymbolFont::named(name);
    let character = match u8::try_from(code) {
        Ok(byte) if font.is_none() && !instruction.contains("\\u") => {
            encoding_rs::WINDOWS_1252.decode_without_bom_handling(&[byte]).0.chars().next()?
        }
        _ => char::from_u32(code)?,
    };
    Some((character, name.to_owned())).filter(|_| code >= 0x20)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_tables_keep_their_places() {
        let drawn = |font: SymbolFont, codes: &[u8]| -> String {
            codes.iter().map(|&code| font.read(code.into())).collect()
        };
        let codes = b"5Dam~\xa3\xad\xb0\xb3\xb4\xbb\xc6\xd6\xde\xe5\xf2";
        assert_eq!(drawn(SymbolFont::Symbol, codes), "5Δαμ~≤↑°≥×≈∅√⇒∑∫");
        assert_eq!(drawn(SymbolFont::Wingdings, b"ox\xa8\xab\xe0\xea\xfc\xfe"), "☐☒☐★→↓✓☑");
    }
}
