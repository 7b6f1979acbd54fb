//! RTF's character formats.

use std::collections::BTreeMap;
use std::fmt::Write;

use crate::document::markup::{Shift, Span};

/// Windows's number for Basque.
const BASQUE: i32 = 1069;
/// Text that is moved by fewer half-points is only nudged.
const LEAST_SHIFT: i32 = 3;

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

    /// The same formats in another font, or in the document's own.
    pub fn in_font(&self, font: Option<i32>) -> Self {
        let mut formats = self.clone();
        formats.0.remove("f");
        formats.0.extend(font.map(|_| ("f", ("f", font))));
        formats
    }

    /// Whether the end of a paragraph in these formats does not show.
    pub fn hides_mark(&self) -> bool {
        self.0.contains_key("v") || self.0.contains_key("deleted")
    }

    fn shift(&self) -> Option<Shift> {
        let moves =
            |name| self.0.get(name).is_some_and(|own| own.1.is_none_or(|by| by >= LEAST_SHIFT));
        match self.0.get("super") {
            Some(("super", _)) => Some(Shift::Raised),
            Some(_) => Some(Shift::Lowered),
            None if moves("up") => Some(Shift::Raised),
            None => moves("dn").then_some(Shift::Lowered),
        }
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
        Span { shift: self.shift(), ..Span::new(open, "}") }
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
        "zwbo" | "zwnbo" | "zwj" | "zwnj" | "ltrmark" | "rtlmark" => '\u{200b}',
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
