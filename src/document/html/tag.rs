//! A start tag, and the ways in which translation changes it.

use std::borrow::Cow;

use super::css::Look;
use crate::document::markup::{Paragraph, Part, Shift, Sink, Span, Style};
use crate::document::report::Report;
use crate::error::Result;

/// Attributes that people read.
const TEXT_ATTRIBUTES: [&str; 5] = ["alt", "title", "placeholder", "label", "aria-label"];

pub struct Tag<'a> {
    pub name: String,
    attributes: Vec<(String, String)>,
    is_self_closing: bool,
    /// As it was written, unless it has been changed.
    source: Option<&'a str>,
}

impl<'a> Tag<'a> {
    pub fn new(tag: html5gum::StartTag<usize>, source: &'a str) -> Self {
        let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
        let mut attributes: Vec<_> = tag.attributes.iter().collect();
        attributes.sort_by_key(|(_, value)| value.span.start);
        Self {
            name: text(&tag.name),
            attributes: attributes.iter().map(|(name, value)| (text(name), text(value))).collect(),
            is_self_closing: tag.self_closing,
            source: Some(source),
        }
    }

    pub fn attribute(&self, name: &str) -> Option<&str> {
        self.attributes.iter().find(|(other, _)| other == name).map(|(_, value)| value.as_str())
    }

    /// Whether it has neither content nor an end tag.
    pub fn is_empty(&self) -> bool {
        self.is_self_closing || is_void(&self.name)
    }

    /// Makes what it says of the text's language and encoding true of the translation.
    pub fn update(&mut self, is_protected: bool) {
        for (name, value) in &mut self.attributes {
            let old = value.to_ascii_lowercase();
            let new = match (self.name.as_str(), name.as_str()) {
                (_, "lang" | "xml:lang")
                    if !is_protected && old.split('-').next() == Some("en") =>
                {
                    "eu"
                }
                ("meta", "charset") if old != "utf-8" => "utf-8",
                ("meta", "content") if old.ends_with("utf-8") => continue,
                ("meta", "content") if old.starts_with("text/html") => "text/html; charset=utf-8",
                ("meta", "content") if old.starts_with("application/xhtml+xml") => {
                    "application/xhtml+xml; charset=utf-8"
                }
                _ => continue,
            };
            (*value, self.source) = (new.into(), None);
        }
    }

    /// How its name and attributes make it look, before any CSS.
    pub fn look(&self) -> Look {
        let mut look = Look::default();
        match self.name.as_str() {
            "pre" | "listing" => look.set("white-space", "pre"),
            "sup" => look.set("vertical-align", "super"),
            "sub" => look.set("vertical-align", "sub"),
            "font" => {
                self.attribute("face").into_iter().for_each(|face| look.set("font-family", face))
            }
            "template" => look.set("display", "block"),
            _ => {}
        }
        if self.attribute("hidden").is_some() {
            look.set("display", "none");
        }
        look
    }

    /// The report for words that it shows, and that a program may depend on.
    pub fn report(&self) -> Option<Report> {
        let shows_value =
            matches!(self.attribute("type"), None | Some("text" | "button" | "submit" | "reset"));
        match self.name.as_str() {
            "input" if shows_value => {
                Report::untranslated("a form's control", self.attribute("value")?)
            }
            "iframe" => {
                self.attribute("srcdoc").map(|_| Report::embedded("an embedded page", "srcdoc"))
            }
            _ => None,
        }
    }

    fn end(&self) -> &str {
        if self.is_self_closing { "/>" } else { ">" }
    }

    fn write_without(&self, left_out: &[&str]) -> String {
        let mut tag = format!("<{}", self.name);
        for (name, value) in self.attributes.iter().filter(|a| !left_out.contains(&a.0.as_str())) {
            tag.extend([" ", name, "=\""]);
            escape_attribute(value, &mut tag);
            tag.push('"');
        }
        tag + self.end()
    }

    pub fn markup(&self) -> Cow<'a, str> {
        self.source.map_or_else(|| self.write_without(&[]).into(), Cow::Borrowed)
    }

    /// The tag, with the attributes that people read as paragraphs to translate.
    pub fn parts(&self, is_protected: bool) -> Result<Vec<Part>> {
        let texts: Vec<_> =
            TEXT_ATTRIBUTES.iter().filter_map(|name| Some((name, self.attribute(name)?))).collect();
        // LibreOffice knows a page header by the title of its `div`.
        if is_protected || texts.is_empty() || self.name == "div" {
            return Ok(vec![Part::Markup(self.markup().into())]);
        }
        let (mut parts, rest) = (Vec::new(), self.write_without(&TEXT_ATTRIBUTES));
        parts.markup(&rest[..rest.len() - self.end().len()])?;
        for (name, text) in texts {
            let mut paragraph = Paragraph::new(escape_attribute);
            paragraph.text(text, Style::PLAIN);
            parts.markup(&format!(" {name}=\""))?;
            parts.paragraph(paragraph)?;
            parts.markup("\"")?;
        }
        parts.markup(self.end())?;
        Ok(parts)
    }

    /// The element as a span. If reordering splits it, only its first piece has the id.
    pub fn span(&self, close: &str, shift: Option<Shift>) -> Span {
        let is_target = self.attribute("id").or(self.attribute("name")).is_some();
        Span {
            // Two labels look the same, but each belongs to the control inside it.
            again: (is_target || self.name == "label")
                .then(|| (self.write_without(&["id", "name"]), close.into())),
            is_target,
            shift,
            ..Span::new(self.markup(), close)
        }
    }
}

fn escape_attribute(text: &str, out: &mut String) {
    out.push_str(&quick_xml::escape::partial_escape(text).replace('"', "&quot;"));
}

const VOID: &str = "area base br col embed hr img input link meta param source track wbr";

pub fn is_among(name: &str, names: &str) -> bool {
    names.split(' ').any(|other| other == name)
}

pub fn is_void(name: &str) -> bool {
    is_among(name, VOID)
}
