//! The files that translators' tools exchange, which hold English beside Basque: TMX and XLIFF.

mod export;
mod inline;
mod pair;
mod tmx;
mod xliff;
mod xml;

pub use export::{Bilingual, BilingualWriter};
pub use pair::Anchor;
pub use xliff::translate as translate_xliff;

use crate::error::Result;
use pair::Pair;
use xml::Xml;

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
