//! Reads a bilingual file one unit at a time. No entity is ever fetched or expanded.

use std::borrow::Cow;
use std::fmt::Display;
use std::ops::Range;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};
use quick_xml::Reader;
use quick_xml::escape::unescape;
use quick_xml::events::Event;
use quick_xml::events::attributes::Attributes;

use crate::document::encoding::{self, decode_line};
use crate::document::limits::{DEEPEST_NESTING, LONGEST_LINE, line_too_long, nested_too_deep};
use crate::error::{Error, Result};

/// The text of an XML file, by its byte-order mark, `forced`, or its declaration.
pub fn decode(bytes: &[u8], forced: Option<encoding::Encoding>) -> Cow<'_, str> {
    let declared = || {
        let start = String::from_utf8_lossy(&bytes[..bytes.len().min(200)]);
        let encoding = Encoding::for_label(start[declared_encoding(&start)?].as_bytes())?;
        // An editor may have saved the file anew, and left the declaration as it was.
        (encoding.output_encoding() != UTF_8 && str::from_utf8(bytes).is_err()).then_some(encoding)
    };
    let encoding = match bytes {
        [b'<', 0, ..] => Some(UTF_16LE),
        [0, b'<', ..] => Some(UTF_16BE),
        _ => Encoding::for_bom(bytes).map(|(encoding, _)| encoding),
    };
    let encoding = encoding.map(Into::into).or(forced).or_else(|| declared().map(Into::into));
    encoding.map_or_else(|| decode_line(bytes), |encoding| encoding.decode(bytes))
}

/// Where the XML declaration names an encoding.
pub fn declared_encoding(text: &str) -> Option<Range<usize>> {
    let declaration = &text[..text.starts_with("<?xml").then(|| text.find("?>"))??];
    let name = declaration.find("encoding")?;
    let start = name + declaration[name..].find(['"', '\''])? + 1;
    Some(start..start + declaration[start..].find(['"', '\''])?)
}

/// Writes text as an element's content or an attribute's value, less what XML cannot hold.
pub fn escape(text: &str, out: &mut String) {
    for character in text.chars() {
        match character {
            '&' => out.push_str("&amp;"),
            '<' => out.push_str("&lt;"),
            '>' => out.push_str("&gt;"),
            '"' => out.push_str("&quot;"),
            '\t' | '\n' | '\r' => out.push(character),
            ..' ' | '\u{fffe}' | '\u{ffff}' => out.push(' '),
            _ => out.push(character),
        }
    }
}

pub fn escaped(text: &str) -> String {
    let mut out = String::with_capacity(text.len());
    escape(text, &mut out);
    out
}

/// An element, as places in its file.
pub struct Element<'a> {
    file: &'a str,
    /// The namespace prefix with its colon, or nothing.
    pub prefix: &'a str,
    pub name: &'a str,
    pub outer: Range<usize>,
    pub inner: Range<usize>,
    pub content: Vec<Node<'a>>,
}

pub enum Node<'a> {
    Text(Cow<'a, str>),
    Element(Element<'a>),
}

impl<'a> Element<'a> {
    fn open(file: &'a str, tag: Range<usize>, name_length: usize) -> Self {
        let name = file.get(tag.start + 1..tag.start + 1 + name_length).unwrap_or_default();
        let (prefix, name) = name.split_at(name.find(':').map_or(0, |colon| colon + 1));
        Self { file, prefix, name, inner: tag.end..tag.end, outer: tag, content: Vec::new() }
    }

    pub fn start_tag(&self) -> Range<usize> {
        self.outer.start..self.inner.start
    }

    pub fn end_tag(&self) -> Range<usize> {
        self.inner.end..self.outer.end
    }

    pub fn markup(&self, range: Range<usize>) -> &'a str {
        &self.file[range]
    }

    /// The line break and spaces before it, so that a new neighbour can be laid out the same way.
    pub fn indentation(&self) -> &'a str {
        let before = &self.file[..self.outer.start];
        &before[before.trim_end().len()..]
    }

    pub fn elements(&self) -> impl Iterator<Item = &Self> {
        self.content.iter().filter_map(|node| match node {
            Node::Element(element) => Some(element),
            Node::Text(_) => None,
        })
    }

    pub fn child(&self, name: &str) -> Option<&Self> {
        self.elements().find(|child| child.name == name)
    }

    /// All the text inside it.
    pub fn text(&self) -> String {
        let text = |node: &Node| match node {
            Node::Text(text) => text.to_string(),
            Node::Element(element) => element.text(),
        };
        self.content.iter().map(text).collect()
    }

    /// The names and values of its attributes, as they are written.
    fn attributes(&self) -> impl Iterator<Item = (&'a str, &'a str)> {
        let tag = self.markup(self.start_tag()).trim_end_matches(['/', '>']);
        let mut attributes = Attributes::new(tag, 1 + self.prefix.len() + self.name.len());
        attributes.with_checks(false);
        attributes.flatten().filter_map(|attribute| {
            let Cow::Borrowed(value) = attribute.value else { return None };
            Some((str::from_utf8(attribute.key.0).ok()?, str::from_utf8(value).ok()?))
        })
    }

    pub fn attribute(&self, name: &str) -> Option<&'a str> {
        self.attributes().find(|(own, _)| *own == name).map(|(_, value)| value)
    }

    /// A start tag with these attributes in place of any of the same names. No value removes one.
    pub fn start_tag_with(&self, changes: &[(&'a str, Option<&'a str>)]) -> String {
        let kept = self.attributes().filter(|(own, _)| changes.iter().all(|(name, _)| name != own));
        let added = changes.iter().filter_map(|&(name, value)| Some((name, value?)));
        let mut tag = format!("<{}{}", self.prefix, self.name);
        for (name, value) in kept.chain(added) {
            tag.extend([" ", name, "=\"", &value.replace('"', "&quot;"), "\""]);
        }
        tag + ">"
    }
}

/// Takes the elements around a unit, outermost first and without their content, and then the unit.
pub type Visit<'v, 'a> = &'v mut dyn FnMut(&[Element<'a>], &Element<'a>) -> Result<()>;

#[derive(Clone, Copy)]
pub struct Xml<'a> {
    /// The name for messages. The input has none, since its caller names it.
    pub file: Option<&'a str>,
    pub text: &'a str,
}

impl<'a> Xml<'a> {
    /// An error that names the line of the byte at `offset`.
    pub fn fault(self, offset: usize, message: impl Display) -> Error {
        let before = &self.text.as_bytes()[..offset.min(self.text.len())];
        let count = |end: u8| before.iter().filter(|&&byte| byte == end).count();
        let line = 1 + count(b'\n').max(count(b'\r'));
        match self.file {
            Some(file) => Error::data(file, line, message.to_string()),
            None => Error::Input(format!("line {line}: {message}")),
        }
    }

    /// The name of the outermost element, and where it starts.
    pub fn root(self) -> Option<(&'a str, usize)> {
        let mut reader = Reader::from_str(self.text);
        loop {
            let start = reader.buffer_position() as usize;
            match reader.read_event().ok()? {
                Event::Start(tag) | Event::Empty(tag) => {
                    let element = Element::open(self.text, start..start, tag.name().0.len());
                    return Some((element.name, start));
                }
                Event::Text(text) if !text.trim_ascii().is_empty() => return None,
                Event::Eof => return None,
                _ => {}
            }
        }
    }

    /// Visits each element of this name.
    pub fn units(self, unit: &str, visit: Visit<'_, 'a>) -> Result<()> {
        let malformed = |at, cause: &dyn Display| self.fault(at, format!("malformed XML: {cause}"));
        // The reader's places would leave out a second byte-order mark.
        if let Some(at) = self.text.find('\0').or(self.text.starts_with('\u{feff}').then_some(0)) {
            return Err(malformed(at, &"a character that XML does not allow here"));
        }
        let mut reader = Reader::from_str(self.text);
        reader.config_mut().expand_empty_elements = true;
        let mut open: Vec<Element<'a>> = Vec::new();
        let mut unit_depth: Option<usize> = None;
        loop {
            let start = reader.buffer_position() as usize;
            let event = reader.read_event();
            let event = event.map_err(|e| malformed(reader.error_position() as usize, &e))?;
            let end = reader.buffer_position() as usize;
            if unit_depth.is_some_and(|depth| end - open[depth].outer.start > LONGEST_LINE) {
                return Err(self.fault(start, line_too_long()));
            }
            let node = match event {
                Event::Start(_) if open.len() == DEEPEST_NESTING => {
                    return Err(self.fault(start, nested_too_deep()));
                }
                Event::Start(tag) => {
                    if let Some(fault) = tag.attributes().with_checks(false).find_map(Result::err) {
                        return Err(malformed(start, &fault));
                    }
                    let element = Element::open(self.text, start..end, tag.name().0.len());
                    unit_depth = unit_depth.or((element.name == unit).then_some(open.len()));
                    open.push(element);
                    continue;
                }
                Event::End(_) => {
                    let Some(mut element) = open.pop() else { continue };
                    (element.inner.end, element.outer.end) = (start, end);
                    if unit_depth == Some(open.len()) {
                        unit_depth = None;
                        visit(&open, &element)?;
                    }
                    Node::Element(element)
                }
                Event::Text(_) => Node::Text(self.text[start..end].into()),
                Event::GeneralRef(_) => Node::Text(
                    unescape(&self.text[start..end])
                        .map_err(|_| malformed(start, &"an entity that XML does not predefine"))?,
                ),
                Event::CData(data) => Node::Text(data.decode().map_err(|e| malformed(start, &e))?),
                Event::Eof if open.is_empty() => return Ok(()),
                Event::Eof => return Err(malformed(end, &"the file is cut off")),
                _ => continue,
            };
            if let Some(parent) = open.last_mut().filter(|_| unit_depth.is_some()) {
                parent.content.push(node);
            }
        }
    }
}
