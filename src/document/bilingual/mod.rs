//! The files that translators' tools exchange, which hold English beside Basque: TMX and XLIFF.

mod export;
mod inline;
mod tmx;
mod xliff;
mod xml;

pub use export::{Bilingual, BilingualWriter};
pub use xliff::translate as translate_xliff;

use crate::error::Result;
use crate::translation::Place;
use xml::Xml;

/// A sentence or paragraph and its translation, without their inline codes.
pub struct Pair {
    pub source: String,
    pub target: String,
    /// Where it stood in the document that the file was made from, if the file says.
    pub anchor: Option<Anchor>,
    /// Whether the file says that a person made or confirmed the translation.
    pub is_reviewed: bool,
}

/// Where a sentence starts. It tells apart sentences that have the same words.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Anchor {
    /// 0 in plain text.
    paragraph: usize,
    start: usize,
}

impl Anchor {
    fn read(name: &str) -> Option<Self> {
        let (paragraph, start) = name.strip_prefix("place-")?.split_once('-')?;
        Some(Self { paragraph: paragraph.parse().ok()?, start: start.parse().ok()? })
    }
}

impl std::fmt::Display for Anchor {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "place-{}-{}", self.paragraph, self.start)
    }
}

impl From<Place> for Anchor {
    fn from(place: Place) -> Self {
        Self { paragraph: place.paragraph.unwrap_or(0), start: place.start }
    }
}

/// Calls `each` with every English and Basque pair of a TMX or XLIFF file.
pub fn read_pairs(file: &str, bytes: &[u8], each: &mut dyn FnMut(Pair)) -> Result<()> {
    let text = xml::decode(bytes, None);
    let xml = Xml { file: Some(file), text: &text };
    let mut each = |pair: Pair| {
        if !pair.source.trim().is_empty() && !pair.target.trim().is_empty() {
            each(pair);
        }
    };
    match xml.root() {
        Some(("tmx", _)) => tmx::read(xml, &mut each),
        Some(("xliff", _)) => xliff::read(xml, &mut each),
        Some((name, at)) => Err(xml.fault(at, format!("<{name}> opens neither TMX nor XLIFF"))),
        None => Err(xml.fault(0, "it is neither TMX nor XLIFF")),
    }
}

/// Whether the start of a file shows it to be TMX or XLIFF.
pub fn is_bilingual(bytes: &[u8]) -> bool {
    matches!(root_name(bytes).as_deref(), Some("tmx" | "xliff"))
}

/// The name of the outermost element of a file that starts with these bytes.
pub fn root_name(bytes: &[u8]) -> Option<String> {
    let start = xml::decode(&bytes[..bytes.len().min(16 << 10)], None);
    Xml { file: None, text: &start }.root().map(|(name, _)| name.to_owned())
}

#[derive(Clone, Copy, PartialEq)]
enum Language {
    English,
    Basque,
    Other,
}

impl Language {
    /// Reads a code with or without its region, such as `EN-GB` or `eu_ES`.
    fn of(code: &str) -> Self {
        let code = code.trim().split(['-', '_']).next().unwrap_or_default();
        let is_one_of = |codes: &[&str]| codes.iter().any(|own| own.eq_ignore_ascii_case(code));
        if is_one_of(&["en", "eng"]) {
            Self::English
        } else if is_one_of(&["eu", "eus", "baq"]) {
            Self::Basque
        } else {
            Self::Other
        }
    }
}
