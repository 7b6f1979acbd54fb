//! Walks a dictionary's XML. Entities that the file declares are never fetched or expanded.

use quick_xml::Reader;
use quick_xml::escape::resolve_predefined_entity;
use quick_xml::events::{BytesStart, Event};

use crate::error::{Error, Result};

const DEEPEST_NESTING: usize = 256;

/// What the walk meets. An empty element starts and ends.
pub enum Piece<'a> {
    Start(&'a BytesStart<'a>),
    Text(&'a str),
    /// The element's name, less any namespace prefix.
    End(&'a [u8]),
}

/// An attribute's value, or nothing.
pub fn attribute(element: &BytesStart, name: &str) -> String {
    let value = element.try_get_attribute(name).ok().flatten();
    value.map_or_else(String::new, |a| String::from_utf8_lossy(&a.value).into())
}

/// Counts a text's lines up to offsets that never go back.
pub struct Lines<'a> {
    text: &'a [u8],
    offset: usize,
    line: usize,
}

impl<'a> Lines<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text: text.as_bytes(), offset: 0, line: 1 }
    }

    /// The line that holds the byte at `offset`.
    pub fn at(&mut self, offset: usize) -> usize {
        let passed = self.text.get(self.offset..offset).unwrap_or_default();
        self.line += passed.iter().filter(|&&byte| byte == b'\n').count();
        self.offset += passed.len();
        self.line
    }
}

/// The name of the outermost element.
pub fn root(xml: &str) -> Option<String> {
    let mut reader = Reader::from_str(xml);
    loop {
        match reader.read_event().ok()? {
            Event::Start(start) | Event::Empty(start) => {
                return Some(String::from_utf8_lossy(start.local_name().as_ref()).into());
            }
            Event::Eof => return None,
            _ => {}
        }
    }
}

/// Calls `visit` with each piece and the offset of its end.
pub fn walk(
    file: &str,
    xml: &str,
    visit: &mut dyn FnMut(Piece, usize) -> Result<()>,
) -> Result<()> {
    let fault = |offset: u64, message: &str| {
        Error::data(file, Lines::new(xml).at(offset as usize), format!("malformed XML: {message}"))
    };
    let mut reader = Reader::from_str(xml);
    reader.config_mut().expand_empty_elements = true;
    let mut open = 0usize;
    loop {
        let event = reader.read_event();
        let event = event.map_err(|error| fault(reader.error_position(), &error.to_string()))?;
        let offset = reader.buffer_position();
        let mut visit = |piece: Piece| visit(piece, offset as usize);
        match event {
            Event::Start(_) if open == DEEPEST_NESTING => {
                return Err(fault(offset, &format!("over the nesting limit of {DEEPEST_NESTING}")));
            }
            Event::Start(start) => {
                open += 1;
                visit(Piece::Start(&start))?;
            }
            Event::End(end) => {
                open = open.saturating_sub(1);
                visit(Piece::End(end.local_name().as_ref()))?;
            }
            Event::Text(text) => visit(Piece::Text(&String::from_utf8_lossy(&text)))?,
            Event::CData(text) => visit(Piece::Text(&String::from_utf8_lossy(&text)))?,
            Event::GeneralRef(reference) => match reference.resolve_char_ref() {
                Ok(Some(letter)) => visit(Piece::Text(letter.encode_utf8(&mut [0; 4])))?,
                _ => {
                    let name = String::from_utf8_lossy(&reference);
                    let unexpanded = format!("&{name};");
                    visit(Piece::Text(resolve_predefined_entity(&name).unwrap_or(&unexpanded)))?;
                }
            },
            Event::Eof if open > 0 => return Err(fault(offset, "the file is cut off")),
            Event::Eof => return Ok(()),
            _ => {}
        }
    }
}
