//! The fonts of an RTF file, and the code pages that they and the file are in.

use std::borrow::Cow;
use std::collections::BTreeMap;

use super::tokens::Token;
use crate::document::encoding::Encoding;
use crate::document::symbols::SymbolFont;

/// The character set of the fonts that draw signs in place of letters.
const SYMBOLS: i32 = 2;
const LONGEST_NAME: usize = 64;

#[derive(Default)]
struct Font {
    name: String,
    charset: Option<i32>,
    page: Option<i32>,
}

impl Font {
    fn symbols(&self) -> Option<SymbolFont> {
        // LibreOffice gives this character set to fonts that have their signs in Unicode.
        let is_unicode = ["OpenSymbol", "StarSymbol"].iter().any(|name| self.name.contains(name));
        let other = (self.charset == Some(SYMBOLS) && !is_unicode).then_some(SymbolFont::Other);
        SymbolFont::named(&self.name).or(other)
    }
}

/// The font table, and what holds where no font says otherwise.
#[derive(Default)]
pub struct Fonts {
    all: BTreeMap<i32, Font>,
    default_font: Option<i32>,
    default_page: Option<i32>,
    /// While the table is read: how deep it is, the font in hand, and how deep that font is.
    table: Option<usize>,
    current: Option<(i32, usize)>,
}

impl Fonts {
    /// Takes note of the next token of the file, which comes at this depth.
    pub fn read(&mut self, token: Token, depth: usize) {
        let font = self
            .current
            .and_then(|(number, own)| self.all.get_mut(&number).filter(|_| own == depth));
        match (token, font) {
            (Token::Control("mac", _), _) => self.default_page = Some(10000),
            (Token::Control("pc", _), _) => self.default_page = Some(437),
            (Token::Control("pca", _), _) => self.default_page = Some(850),
            (Token::Control("ansicpg", Some(page @ 1..)), _) => self.default_page = Some(page),
            (Token::Control("deff", number), _) => self.default_font = number,
            (Token::Control("fonttbl", _), _) => self.table = Some(depth),
            (Token::Close, _) if self.table == Some(depth) => {
                (self.table, self.current) = (None, None)
            }
            (Token::Control("f", Some(number)), _) if self.table.is_some() => {
                self.all.insert(number, Font::default());
                self.current = Some((number, depth));
            }
            (Token::Control("fcharset", number), Some(font)) => font.charset = number,
            (Token::Control("cpg", number), Some(font)) => font.page = number,
            (Token::Byte(byte), Some(font)) if font.name.len() < LONGEST_NAME => {
                font.name.push(byte.into())
            }
            _ => {}
        }
    }

    fn font(&self, number: Option<i32>) -> Option<&Font> {
        self.all.get(&number.or(self.default_font)?)
    }

    pub fn symbols(&self, number: Option<i32>) -> Option<SymbolFont> {
        self.font(number)?.symbols()
    }

    pub fn number_of(&self, symbols: SymbolFont) -> Option<i32> {
        self.all
            .iter()
            .take(256)
            .find(|(_, font)| font.symbols() == Some(symbols))
            .map(|(&number, _)| number)
    }

    /// The text of bytes in a font. In a code page that we lack, only ASCII can be read.
    pub fn decode<'b>(&self, number: Option<i32>, bytes: &'b [u8]) -> Cow<'b, str> {
        let font = self.font(number);
        if font.is_some_and(|font| font.symbols().is_some()) {
            let code = |&byte: &u8| char::from_u32(0xf000 + u32::from(byte)).unwrap_or('?');
            return bytes.iter().map(code).collect();
        }
        let of_charset = || page_of_charset(font?.charset?, self.default_page);
        let own = font.and_then(|font| font.page).or_else(of_charset);
        match Encoding::of_code_page(own.or(self.default_page).unwrap_or(1252)) {
            Some(encoding) => encoding.decode(bytes),
            None => {
                bytes.iter().map(|&b| if b.is_ascii() { b.into() } else { '\u{fffd}' }).collect()
            }
        }
    }
}

fn page_of_charset(charset: i32, default: Option<i32>) -> Option<i32> {
    Some(match charset {
        // Programs that write UTF-8 give every font this character set.
        0 if default != Some(65001) => 1252,
        77 => 10000,
        78 | 128 => 932,
        79 | 129 => 949,
        80 | 134 => 936,
        81 | 136 => 950,
        85 => 10006,
        88 => 10029,
        89 => 10007,
        130 => 1361,
        161 => 1253,
        162 => 1254,
        163 => 1258,
        177 => 1255,
        178 => 1256,
        186 => 1257,
        204 => 1251,
        222 => 874,
        238 => 1250,
        254 => 437,
        255 => 850,
        _ => return None,
    })
}
