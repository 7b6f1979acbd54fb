//! RTF's character formats and code pages.

use std::collections::BTreeMap;
use std::fmt::Write;

use encoding_rs::{Encoding, WINDOWS_1252};
use rustc_hash::FxHashMap;

use crate::document::markup::Span;

/// Windows's number for Basque.
const BASQUE: i32 = 1069;

/// The formats in force at some point, each under the property that it sets.
#[derive(Clone, Default, PartialEq)]
pub struct Formats<'a>(BTreeMap<&'a str, (&'a str, Option<i32>)>);

impl<'a> Formats<'a> {
    /// Applies a control word, and says whether it is one that only formats characters.
    pub fn apply(&mut self, name: &'a str, number: Option<i32>) -> bool {
        let (property, is_off) = match name {
            "plain" => {
                self.0.clear();
                return true;
            }
            "b" | "i" | "v" | "caps" | "scaps" | "strike" | "striked" | "outl" | "shad"
            | "embo" | "impr" | "deleted" | "revised" | "cf" | "cb" | "highlight" | "chcbpat"
            | "ulc" | "up" | "dn" | "expnd" | "expndtw" => (name, number == Some(0)),
            "f" | "fs" | "cs" | "kerning" | "charscalex" | "revauth" | "revdttm" | "revauthdel"
            | "revdttmdel" => (name, false),
            "super" | "sub" | "nosupersub" => ("super", name == "nosupersub"),
            _ if name.starts_with("ul") && name.len() < 12 => {
                ("ul", name == "ulnone" || number == Some(0))
            }
            // These are about other scripts, the old language or the history of edits.
            "rtlch" | "ltrch" | "loch" | "hich" | "dbch" | "fcs" | "af" | "afs" | "ab" | "ai"
            | "alang" | "lang" | "langfe" | "langnp" | "langfenp" | "insrsid" | "charrsid" => {
                return true;
            }
            _ => return false,
        };
        match is_off {
            true => self.0.remove(property),
            false => self.0.insert(property, (name, number)),
        };
        true
    }

    pub fn font(&self) -> Option<i32> {
        self.0.get("f")?.1
    }

    /// Whether the text is hidden or struck out, and so no part of its sentence.
    pub fn is_unseen(&self) -> bool {
        ["v", "deleted", "strike", "striked"].iter().any(|name| self.0.contains_key(name))
    }

    /// A group that has just these formats, wherever it stands.
    pub fn span(&self) -> Span {
        let mut open = String::from("{\\plain");
        // A style comes before the formats that stand for it.
        let (style, direct): (Vec<_>, Vec<_>) =
            self.0.values().partition(|(name, _)| *name == "cs");
        for (name, number) in style.into_iter().chain(direct) {
            open.extend(["\\", name]);
            open.extend(number.map(|number| number.to_string()));
        }
        let _ = write!(open, "\\lang{BASQUE}\\uc1 ");
        let is_superscript = self.0.get("super").is_some_and(|(name, _)| *name == "super");
        Span { is_superscript, ..Span::new(open, "}") }
    }
}

/// The encodings of a document's fonts.
#[derive(Default)]
pub struct CodePages {
    default: Option<&'static Encoding>,
    of_fonts: FxHashMap<i32, &'static Encoding>,
    last_font: i32,
}

impl CodePages {
    /// Takes note of a control word, if it is about encodings.
    pub fn read(&mut self, name: &str, number: i32) {
        match name {
            "ansicpg" => self.default = code_page(number),
            "f" => self.last_font = number,
            "fcharset" => {
                let encoding = page_of_charset(number).and_then(code_page);
                self.of_fonts.extend(encoding.map(|encoding| (self.last_font, encoding)));
            }
            _ => {}
        }
    }

    pub fn of(&self, font: Option<i32>) -> &'static Encoding {
        let of_font = font.and_then(|font| self.of_fonts.get(&font).copied());
        of_font.or(self.default).unwrap_or(WINDOWS_1252)
    }
}

fn page_of_charset(charset: i32) -> Option<i32> {
    Some(match charset {
        77 => 10000,
        128 => 932,
        129 => 949,
        134 => 936,
        136 => 950,
        161 => 1253,
        162 => 1254,
        163 => 1258,
        177 => 1255,
        178 => 1256,
        186 => 1257,
        204 => 1251,
        238 => 1250,
        _ => return None,
    })
}

fn code_page(number: i32) -> Option<&'static Encoding> {
    match number {
        932 => Some(encoding_rs::SHIFT_JIS),
        936 => Some(encoding_rs::GBK),
        950 => Some(encoding_rs::BIG5),
        10000 => Some(encoding_rs::MACINTOSH),
        65001 => Some(encoding_rs::UTF_8),
        _ => Encoding::for_label(format!("windows-{number}").as_bytes()),
    }
}

/// The character that a control word stands for.
pub fn character(name: &str) -> Option<char> {
    Some(match name {
        "~" => '\u{a0}',
        "-" => '\u{ad}',
        "_" => '-',
        "emdash" => '—',
        "endash" => '–',
        "bullet" => '•',
        "lquote" | "rquote" => '\'',
        "ldblquote" | "rdblquote" => '"',
        "emspace" | "enspace" | "qmspace" => ' ',
        _ => return None,
    })
}

/// Writes text in ASCII, for a group that has `\uc1`.
pub fn escape(text: &str, out: &mut String) {
    for unit in text.encode_utf16() {
        match u8::try_from(unit).map(char::from) {
            Ok(symbol @ ('\\' | '{' | '}')) => out.extend(['\\', symbol]),
            Ok(plain @ ' '..='~') => out.push(plain),
            _ => out.push_str(&format!("\\u{}\\'3f", unit as i16)),
        }
    }
}
