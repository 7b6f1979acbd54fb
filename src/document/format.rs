//! Tells the formats of documents apart, and knows the records that are no documents.

use std::path::Path;

use strum::{EnumString, IntoStaticStr};

use super::bilingual::root_name;
use super::encoding::decode_start;
use crate::error::{Error, Result};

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
    #[strum(to_string = "docx", serialize = "docm", serialize = "dotx")]
    Docx,
    /// Rich Text Format.
    Rtf,
    /// An OpenDocument text.
    #[strum(to_string = "odt", serialize = "ott")]
    Odt,
    /// Markdown.
    #[strum(to_string = "md", serialize = "markdown")]
    Md,
    /// MediaWiki markup.
    #[strum(to_string = "wiki", serialize = "mediawiki", serialize = "wikitext")]
    Wiki,
    /// XLIFF 1.2 or 2.0, whose empty targets are filled.
    #[strum(to_string = "xliff", serialize = "xlf")]
    Xliff,
}

/// What may follow the `<` that opens a page or a part of one.
const HTML_OPENINGS: [&str; 14] = [
    "html", "head", "body", "meta", "title", "p", "div", "h1", "h2", "h3", "ul", "ol", "table",
    "section",
];
/// Elements of HTML that a text may open with, and that don't make it XML.
const OTHER_HTML: &str = "a abbr article b big blockquote br center cite code del dl em font footer \
    form h4 h5 h6 header i img ins label li main mark pre q s script small span strike strong style \
    sub sup td tr tt u";
/// The segments that a message may be cut down to.
const HL7_SEGMENTS: &str = "al1 dg1 evn nk1 nte obr obx pid pv1 txa";
/// Formats that people may expect of an output, and that we never write.
const UNWRITTEN: &str = "doc epub fodt hl7 odp ods pdf ppt pptx xls xlsx xml zip";

impl Format {
    /// The format that a file's first bytes or else its name show.
    pub fn detect(name: Option<&Path>, start: &[u8]) -> Self {
        let named = name.and_then(Self::named);
        if start.starts_with(b"PK\x03\x04") {
            // The standard puts this part first, and leaves it unpacked.
            let kind = start.get(30..).unwrap_or_default();
            let is_open_document = kind.starts_with(b"mimetype")
                || named == Some(Self::Odt) && !kind.starts_with(b"[Content_Types]");
            return if is_open_document { Self::Odt } else { Self::Docx };
        }
        if root_name(start).is_some_and(|name| name == "xliff") {
            return Self::Xliff;
        }
        let text = decode_start(start).to_ascii_lowercase();
        let text = text.trim_start();
        if text.starts_with("{\\rtf") {
            return Self::Rtf;
        }
        let is_html = match root(text) {
            Some((name, _)) if text.starts_with("<?xml") => name == "html",
            Some((name, _)) if HTML_OPENINGS.contains(&name) => true,
            _ => {
                text.starts_with("<!") && xml_record(text).is_none()
                    || text.starts_with("<!doctype html")
            }
        };
        named.unwrap_or(if is_html { Self::Html } else { Self::Txt })
    }

    fn named(name: &Path) -> Option<Self> {
        name.extension()?.to_str()?.parse().ok()
    }

    /// Whether it is a zip archive, which a terminal can't show.
    pub(crate) fn is_packed(self) -> bool {
        matches!(self, Self::Docx | Self::Odt)
    }

    /// Whether a file of this name would be taken for another format.
    pub(crate) fn is_belied_by(self, name: &Path) -> bool {
        let extension = name.extension().unwrap_or_default();
        match Self::named(name) {
            Some(Self::Txt) if matches!(self, Self::Md | Self::Wiki) => false,
            Some(named) => named != self,
            None => (UNWRITTEN.split(' ').chain(["json"]))
                .any(|own| extension.eq_ignore_ascii_case(own)),
        }
    }
}

/// Refuses a record for machines, whose names and codes would be translated as if they were prose.
pub fn refuse_record(name: Option<&Path>, start: &[u8]) -> Result<()> {
    let text = decode_start(start).to_ascii_lowercase();
    let text = text.trim_start();
    let extension = name.and_then(|name| name.extension()?.to_str()).map(str::to_ascii_lowercase);
    let by_name = match extension.as_deref() {
        Some("xml") if text.starts_with('<') => Some("XML"),
        Some("json" | "ndjson" | "jsonl") if text.starts_with(['{', '[']) => Some("JSON"),
        _ => None,
    };
    match xml_record(text).or_else(|| json_record(text)).or_else(|| message(text)).or(by_name) {
        Some(what) => Err(Error::Input(format!(
            "the input is {what}, whose structure and codes a translation would break; \
             give its free text alone, or -f txt to translate it as plain text all the same"
        ))),
        None => Ok(()),
    }
}

/// The name of the first element, and all that follows the name, if only a prolog is before it.
fn root(mut text: &str) -> Option<(&str, &str)> {
    loop {
        let rest = text.trim_start().strip_prefix('<')?;
        let end = match rest.as_bytes() {
            [b'!', b'-', b'-', ..] => "-->",
            [b'!' | b'?', ..] => ">",
            _ => {
                let length = rest.find(|c: char| c.is_whitespace() || c == '>' || c == '/')?;
                return rest.starts_with(char::is_alphabetic).then(|| rest.split_at(length));
            }
        };
        text = rest.split_once(end)?.1;
    }
}

fn xml_record(text: &str) -> Option<&'static str> {
    let is_declared = text.starts_with("<?xml");
    let Some((name, rest)) = root(text) else { return is_declared.then_some("XML") };
    let (attributes, content) = rest.split_once('>').unwrap_or((rest, ""));
    let is_html = HTML_OPENINGS.contains(&name) || OTHER_HTML.split(' ').any(|own| own == name);
    let child = root(content).filter(|(child, _)| content.contains(&format!("</{child}>")));
    let is_element = attributes.contains("xmlns")
        || attributes.contains('=') && attributes.ends_with('/')
        || content.contains(&format!("</{name}>"))
        || child.is_some();
    match name.rsplit(':').next() {
        Some("clinicaldocument") => Some("a CDA document"),
        _ if attributes.contains("hl7.org/fhir") => Some("a FHIR resource in XML"),
        _ if attributes.contains("urn:hl7-org") => Some("an HL7 message in XML"),
        Some("document") if name == "office:document" => Some("a flat OpenDocument file in XML"),
        _ => (is_declared || is_element && !is_html).then_some("XML"),
    }
}

fn json_record(text: &str) -> Option<&'static str> {
    let inner = text.trim_start_matches(|c: char| c == '[' || c.is_whitespace());
    let (inner, marks) = match inner.strip_prefix('{') {
        Some(members) => (members.trim_start(), &[':'][..]),
        None if inner.len() < text.len() => (inner, &[',', ']'][..]),
        None => return None,
    };
    let string = inner.strip_prefix('"')?.replace("\\\\", "").replace("\\\"", "");
    let after = string.split_once('"')?.1.trim_start();
    // A text may well open with a quotation in brackets.
    let is_json = after.starts_with(marks) && (!after.starts_with(']') || after.trim_end() == "]");
    is_json
        .then(|| if text.contains("\"resourcetype\"") { "a FHIR resource in JSON" } else { "JSON" })
}

fn message(text: &str) -> Option<&'static str> {
    match text.as_bytes() {
        [b'm', b's', b'h', mark, b'^', ..] | [b'f' | b'b', b'h', b's', mark, b'^', ..] => {
            mark.is_ascii_punctuation().then_some("an HL7 v2 message")
        }
        [b'm', b's', b'h', b'|', ..] => Some("an HL7 v2 message"),
        [a, b, c, b'|', b'0'..=b'9' | b'|', ..] => {
            let is_segment = HL7_SEGMENTS.split(' ').any(|own| own.as_bytes() == [*a, *b, *c]);
            is_segment.then_some("a part of an HL7 v2 message")
        }
        _ => None,
    }
}
