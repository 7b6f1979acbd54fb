//! Tells the formats of documents apart.

use std::path::Path;

use strum::{EnumString, IntoStaticStr};

use super::bilingual::root_name;
use super::encoding::decode_start;

/// A format that is read and written.
#[derive(Clone, Copy, Debug, PartialEq, Eq, EnumString, IntoStaticStr)]
#[strum(serialize_all = "lowercase", ascii_case_insensitive)]
#[non_exhaustive]
pub enum Format {
    /// Plain text.
    Txt,
    /// A web page, or a part of one.
    #[strum(to_string = "html", serialize = "htm", serialize = "xhtml")]
    Html,
    /// A Word document.
    Docx,
    /// Rich Text Format.
    Rtf,
    /// XLIFF 1.2 or 2.0, whose empty targets are filled.
    #[strum(to_string = "xliff", serialize = "xlf")]
    Xliff,
}

/// What may follow the `<` that opens a page or a part of one.
const HTML_OPENINGS: [&str; 16] = [
    "!doctype", "!--", "html", "head", "body", "meta", "title", "p", "div", "h1", "h2", "h3", "ul",
    "ol", "table", "section",
];

impl Format {
    /// The format that a file's first bytes or else its name show.
    pub fn detect(name: Option<&Path>, start: &[u8]) -> Self {
        if start.starts_with(b"PK\x03\x04") {
            return Self::Docx;
        }
        if root_name(start).is_some_and(|name| name == "xliff") {
            return Self::Xliff;
        }
        let text = decode_start(start).to_ascii_lowercase();
        let text = text.trim_start();
        if text.starts_with("{\\rtf") {
            return Self::Rtf;
        }
        let tag = text.strip_prefix('<').and_then(|rest| rest.split([' ', '>', '\r', '\n']).next());
        let is_html = tag.is_some_and(|tag| {
            HTML_OPENINGS.contains(&tag) || tag == "?xml" && text.contains("<html")
        });
        let named = name.and_then(|name| name.extension()?.to_str()?.parse().ok());
        named.unwrap_or(if is_html { Self::Html } else { Self::Txt })
    }
}
