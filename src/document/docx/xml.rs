//! Reads the XML of a Word part, a paragraph at a time.

use std::borrow::Cow;
use std::ops::Range;

use quick_xml::Reader;
use quick_xml::events::{BytesStart, Event};

use super::{damaged, paragraph};
use crate::document::limits::{DEEPEST_NESTING, line_too_long, nested_too_deep};
use crate::document::markup::Sink;
use crate::error::Result;

/// The most elements that one paragraph may have.
const MOST_ELEMENTS: usize = 1 << 20;

/// An element, as places in its part.
pub struct Element<'a> {
    pub part: &'a str,
    pub name: &'a str,
    pub outer: Range<usize>,
    pub inner: Range<usize>,
    pub text: String,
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

    pub fn attribute(&self, name: &str) -> Option<String> {
        let content = self.start_tag().trim_start_matches('<').trim_end_matches(['/', '>']);
        let tag = BytesStart::from_content(content, self.name.len().min(content.len()));
        let value = tag.try_get_attribute(name).ok()??.value;
        Some(String::from_utf8_lossy(&value).into_owned())
    }

    /// The text of the elements with this name, at any depth.
    pub fn text_of(&self, name: &str) -> String {
        match self.name == name {
            true => self.text.clone(),
            false => self.children.iter().map(|child| child.text_of(name)).collect(),
        }
    }
}

/// Tells the spelling checker that the text is now in Basque.
pub fn with_basque(markup: &str) -> Cow<'_, str> {
    const ENGLISH: &str = "<w:lang w:val=\"en";
    if !markup.contains(ENGLISH) {
        return markup.into();
    }
    let mut pieces = markup.split(ENGLISH);
    let mut changed = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        changed.extend(["<w:lang w:val=\"eu-ES", piece.trim_start_matches(|c| c != '"')]);
    }
    changed.into()
}

/// Sends a part's paragraphs, and the markup between them, to `sink`. No entity is ever expanded.
pub fn read_part(part: &str, sink: &mut dyn Sink) -> Result<()> {
    let mut reader = Reader::from_str(part);
    reader.config_mut().expand_empty_elements = true;
    // The reader's places leave out a byte-order mark.
    let skipped = part.len() - part.strip_prefix('\u{feff}').unwrap_or(part).len();
    let place = |reader: &Reader<&[u8]>| reader.buffer_position() as usize + skipped;
    let (mut copied, mut depth, mut count) = (0, 0, 0);
    let mut open: Vec<Element> = Vec::new();
    loop {
        let start = place(&reader);
        let event = reader.read_event().map_err(damaged)?;
        let end = place(&reader);
        let text = match event {
            Event::Start(_) if depth == DEEPEST_NESTING => return Err(nested_too_deep()),
            Event::Start(_) if count == MOST_ELEMENTS => return Err(line_too_long()),
            Event::Start(tag) => {
                depth += 1;
                let name = part.get(start + 1..start + 1 + tag.name().0.len()).unwrap_or_default();
                if depth == 1 && !name.starts_with("w:") {
                    return Err(damaged(format_args!("its root is '{name}', with no 'w:'")));
                }
                if name == "w:p" || !open.is_empty() {
                    let (outer, inner, text) = (start..end, end..end, String::new());
                    open.push(Element { part, name, outer, inner, text, children: Vec::new() });
                    count += 1;
                }
                continue;
            }
            Event::End(_) => {
                depth -= 1;
                let Some(mut element) = open.pop() else { continue };
                (element.inner.end, element.outer.end) = (start, end);
                if let Some(parent) = open.last_mut() {
                    parent.children.push(element);
                    continue;
                }
                sink.markup(&with_basque(&part[copied..element.outer.start]))?;
                paragraph::write(&element, sink)?;
                (copied, count) = (end, 0);
                continue;
            }
            Event::Text(_) | Event::GeneralRef(_) => {
                quick_xml::escape::unescape(&part[start..end]).map_err(damaged)?
            }
            Event::CData(data) => data.decode().map_err(damaged)?,
            Event::DocType(_) => return Err(damaged("it declares a document type")),
            Event::Eof if depth > 0 => return Err(damaged("its XML is cut off")),
            Event::Eof => return sink.markup(&with_basque(&part[copied..])),
            _ => continue,
        };
        if let Some(element) = open.last_mut() {
            element.text.push_str(&text);
        }
    }
}
