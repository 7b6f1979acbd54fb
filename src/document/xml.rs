//! Reads the XML of a packed document, an element of interest at a time.

use std::ops::Range;

use quick_xml::Reader;
use quick_xml::escape::unescape;
use quick_xml::events::{BytesStart, Event};

use super::limits::{DEEPEST_NESTING, line_too_long, nested_too_deep};
use super::package::Kind;
use crate::error::Result;

/// The most elements that one paragraph may have.
const MOST_ELEMENTS: usize = 1 << 20;

/// An element, as places in its part.
pub struct Element<'a> {
    pub part: &'a str,
    pub name: &'a str,
    pub outer: Range<usize>,
    pub inner: Range<usize>,
    /// Its own text, without that of its children.
    pub text: String,
    /// How much of its parent's text comes before it.
    pub offset: usize,
    pub children: Vec<Element<'a>>,
}

impl<'a> Element<'a> {
    pub fn start_tag(&self) -> &'a str {
        &self.part[self.outer.start..self.inner.start]
    }

    pub fn end_tag(&self) -> &'a str {
        &self.part[self.inner.end..self.outer.end]
    }

    pub fn markup(&self) -> &'a str {
        &self.part[self.outer.clone()]
    }

    pub fn child(&self, name: &str) -> Option<&Self> {
        self.children.iter().find(|child| child.name == name)
    }

    /// Where an attribute's value is in the part.
    pub fn place_of(&self, name: &str) -> Option<Range<usize>> {
        let content = self.start_tag().trim_start_matches('<').trim_end_matches(['/', '>']);
        let tag = BytesStart::from_content(content, self.name.len().min(content.len()));
        let value = tag.try_get_attribute(name).ok()??.value;
        let start = value.as_ptr().addr().checked_sub(self.part.as_ptr().addr())?;
        Some(start..start + value.len()).filter(|place| self.part.get(place.clone()).is_some())
    }

    pub fn attribute(&self, name: &str) -> Option<String> {
        let value = &self.part[self.place_of(name)?];
        Some(unescape(value).map_or_else(|_| value.into(), Into::into))
    }

    /// The text of the elements with this name, at any depth.
    pub fn text_of(&self, name: &str) -> String {
        match self.name == name {
            true => self.text.clone(),
            false => self.children.iter().map(|child| child.text_of(name)).collect(),
        }
    }

    /// The values of an attribute at any depth, each with a space after it.
    pub fn values_of(&self, name: &str) -> String {
        let own = self.attribute(name).map(|value| value + " ");
        own.into_iter().chain(self.children.iter().map(|child| child.values_of(name))).collect()
    }
}

/// Takes an element, and the markup since the last one.
pub type Visit<'v, 'a> = &'v mut dyn FnMut(&'a str, Element<'a>) -> Result<()>;

/// Visits the outermost elements that have these names, and gives the markup after the last.
///
/// No entity is ever expanded.
pub fn walk<'a>(
    part: &'a str,
    kind: Kind,
    names: &[&str],
    visit: Visit<'_, 'a>,
) -> Result<&'a str> {
    let mut reader = Reader::from_str(part);
    reader.config_mut().expand_empty_elements = true;
    // The reader's places leave out a byte-order mark.
    let skipped = part.len() - part.strip_prefix('\u{feff}').unwrap_or(part).len();
    let place = |reader: &Reader<&[u8]>| reader.buffer_position() as usize + skipped;
    let (mut copied, mut depth, mut count) = (0, 0, 0);
    let mut open: Vec<Element> = Vec::new();
    loop {
        let start = place(&reader);
        let event = reader.read_event().map_err(|cause| kind.damaged(cause))?;
        let end = place(&reader);
        let text = match event {
            Event::Start(_) if depth == DEEPEST_NESTING => return Err(nested_too_deep()),
            Event::Start(_) if count == MOST_ELEMENTS => return Err(line_too_long()),
            Event::Start(tag) => {
                depth += 1;
                let name = part.get(start + 1..start + 1 + tag.name().0.len()).unwrap_or_default();
                let prefix = names.first().and_then(|first| first.split_once(':')).map(|own| own.0);
                if depth == 1 && prefix == Some("w") && !name.starts_with("w:") {
                    return Err(kind.damaged(format_args!("its root is '{name}', with no 'w:'")));
                }
                if !open.is_empty() || names.contains(&name) {
                    let (outer, inner, text) = (start..end, end..end, String::new());
                    let offset = open.last().map_or(0, |parent| parent.text.len());
                    open.push(Element { part, name, outer, inner, text, offset, children: vec![] });
                    count += 1;
                }
                continue;
            }
            Event::End(_) => {
                depth -= 1;
                let Some(mut element) = open.pop() else { continue };
                (element.inner.end, element.outer.end) = (start, end);
                match open.last_mut() {
                    Some(parent) => parent.children.push(element),
                    None => {
                        visit(&part[copied..element.outer.start], element)?;
                        (copied, count) = (end, 0);
                    }
                }
                continue;
            }
            Event::Text(_) | Event::GeneralRef(_) => {
                unescape(&part[start..end]).map_err(|cause| kind.damaged(cause))?
            }
            Event::CData(data) => data.decode().map_err(|cause| kind.damaged(cause))?,
            Event::DocType(_) => return Err(kind.damaged("it declares a document type")),
            Event::Eof if depth > 0 => return Err(kind.damaged("its XML is cut off")),
            Event::Eof => return Ok(&part[copied..]),
            _ => continue,
        };
        if let Some(element) = open.last_mut() {
            element.text.push_str(&text);
        }
    }
}

/// Writes text as content. XML can't hold control characters, even escaped.
pub fn escape(text: &str, out: &mut String) {
    out.push_str(&quick_xml::escape::partial_escape(text.replace(|c| c < ' ' && c != '\t', " ")));
}

/// Writes text as an attribute's value.
pub fn escape_attribute(text: &str, out: &mut String) {
    out.push_str(&quick_xml::escape::escape(text.replace(|c| c < ' ', " ")));
}
