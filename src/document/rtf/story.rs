//! Reads a group that holds paragraphs: the document, a header, a footnote or a text box.

use super::formats::{CodePages, Formats, character, escape};
use super::tokens::{Token, Tokens};
use crate::document::markup::{Paragraph, Part, Placement, Sink, Span, Style};
use crate::error::Result;

fn is_story(name: &str) -> bool {
    let stem = name.strip_suffix(['l', 'r', 'f']).unwrap_or_default();
    matches!(name, "header" | "footer" | "footnote" | "annotation" | "shptxt" | "dptxbxtext")
        || matches!(stem, "header" | "footer")
}

/// Groups whose text is not for the reader, though they have no `\*`.
fn is_data(name: &str) -> bool {
    const NAMES: &str = "fonttbl colortbl stylesheet info pict object listtext pntext fldinst shp \
        shpgrp nonshppict nonesttables listtable listoverridetable revtbl filetbl upr xe tc";
    NAMES.split(' ').any(|other| other == name)
}

fn ends_paragraph(name: &str) -> bool {
    matches!(name, "par" | "cell" | "row" | "nestcell" | "nestrow" | "sect" | "page" | "column")
}

/// What a group inherits, and gives back when it closes.
#[derive(Clone, Default)]
struct Group<'a> {
    formats: Formats<'a>,
    /// How many characters follow a Unicode one for old readers; one unless it is stated.
    fallback: Option<i32>,
    link: Style,
    /// Where it starts in `later`, as long as it has nothing but text and formats.
    start: Option<usize>,
}

struct Story<'a, 's> {
    pages: &'a CodePages,
    sink: &'s mut dyn Sink,
    group: Group<'a>,
    outer: Vec<Group<'a>>,
    paragraph: Paragraph,
    /// The markup since the paragraph's first word, which is written after its translation.
    later: String,
    /// Text in the current formats: decoded, and then still in the code page.
    units: Vec<u16>,
    bytes: Vec<u8>,
    to_skip: i32,
}

/// Sends the paragraphs of a whole group, and the markup around them, to `sink`.
pub fn read(source: &str, pages: &CodePages, sink: &mut dyn Sink) -> Result<()> {
    let mut story = Story {
        pages,
        sink,
        group: Group::default(),
        outer: Vec::new(),
        paragraph: Paragraph::new(escape),
        later: String::new(),
        units: Vec::new(),
        bytes: Vec::new(),
        to_skip: 0,
    };
    story.read_group(source)?;
    story.end_paragraph()
}

/// Copies a group, but translates the stories inside it.
fn copy(source: &str, pages: &CodePages) -> Result<Vec<Part>> {
    let (mut parts, mut copied) = (Vec::new(), 0);
    let mut tokens = Tokens::new(source);
    while let Some((token, range)) = tokens.next() {
        if token == Token::Open && is_story(tokens.destination().0) {
            parts.markup(&source[copied..range.start])?;
            read(tokens.finish_group(range.start), pages, &mut parts)?;
            copied = tokens.at;
        }
    }
    parts.markup(&source[copied..])?;
    Ok(parts)
}

/// The group that has the result of the field just opened, unless that spans paragraphs.
fn split_field(mut tokens: Tokens, source: &str) -> Option<std::ops::Range<usize>> {
    loop {
        match tokens.next()? {
            (Token::Open, range) => {
                let is_result = tokens.destination().0 == "fldrslt";
                tokens.finish_group(range.start);
                if is_result {
                    let mut result = Tokens::new(&source[range.start..tokens.at]);
                    let is_long =
                        result.any(|t| matches!(t.0, Token::Control(n, _) if ends_paragraph(n)));
                    return (!is_long).then_some(range.start..tokens.at);
                }
            }
            (Token::Close, range) => return Some(range.start..range.start),
            _ => {}
        }
    }
}

impl<'a> Story<'a, '_> {
    fn read_group(&mut self, source: &'a str) -> Result<()> {
        let mut tokens = Tokens::new(source);
        while let Some((token, range)) = tokens.next() {
            let markup = &source[range.clone()];
            match token {
                Token::Open => {
                    self.end_run();
                    let (name, is_optional) = tokens.destination();
                    let is_inner = range.start > 0;
                    if is_inner && (is_optional || is_data(name) || is_story(name)) {
                        let parts = copy(tokens.finish_group(range.start), self.pages)?;
                        self.object(parts, name)?;
                    } else if name == "field"
                        && let Some(result) = split_field(tokens.clone(), source)
                    {
                        let open = &source[range.start..result.start];
                        tokens.finish_group(range.start);
                        self.field(open, &source[result.clone()], &source[result.end..tokens.at])?;
                    } else {
                        self.outer.push(self.group.clone());
                        self.group.start = Some(self.later.len());
                        self.later.push_str(markup);
                    }
                }
                Token::Close => self.close(markup),
                _ if self.to_skip > 0 => self.to_skip -= 1,
                Token::Byte(byte) => {
                    self.begin_paragraph()?;
                    self.bytes.push(byte);
                }
                Token::Control(name, number) => self.control(name, number, markup)?,
            }
        }
        Ok(())
    }

    fn close(&mut self, markup: &str) {
        self.end_run();
        let closed = std::mem::replace(&mut self.group, self.outer.pop().unwrap_or_default());
        match closed.start {
            Some(start) => self.later.truncate(start),
            None => {
                self.group.start = None;
                self.later.push_str(markup);
            }
        }
    }

    fn control(&mut self, name: &'a str, number: Option<i32>, markup: &str) -> Result<()> {
        let unit = number.filter(|_| name == "u").map(|number| number as u16);
        if let Some(unit) = unit.or(character(name).map(|character| character as u16)) {
            self.begin_paragraph()?;
            self.decode();
            self.units.push(unit);
            self.to_skip = if name == "u" { self.group.fallback.unwrap_or(1) } else { 0 };
            return Ok(());
        }
        // LibreOffice changes the count between the halves of a surrogate pair.
        if name != "uc" {
            self.end_run();
        }
        if matches!(name, "tab" | "line" | "chftn" | "chatn" | "chpgn" | "chdate" | "chtime") {
            self.begin_paragraph()?;
            let placement = if name.starts_with("ch") { Placement::Free } else { Placement::Break };
            let style = self.style();
            self.paragraph.markup(format!("\\{name} "), style, placement);
            return Ok(());
        }
        if name == "uc" {
            self.group.fallback = number;
        } else if !self.group.formats.apply(name, number) {
            self.group.start = None;
        }
        self.later.push_str(markup);
        if ends_paragraph(name) { self.end_paragraph() } else { Ok(()) }
    }

    fn object(&mut self, parts: Vec<Part>, name: &str) -> Result<()> {
        if self.paragraph.is_empty() {
            self.end_paragraph()?;
            return parts.into_iter().try_for_each(|part| self.sink.push(part));
        }
        let is_paired = name.ends_with("start") || name.ends_with("end");
        let style = self.style();
        self.paragraph.object(
            parts,
            style,
            if is_paired { Placement::Ordered } else { Placement::Free },
        );
        Ok(())
    }

    /// A link's text is translated with its sentence. Any other field is kept as it is.
    fn field(&mut self, open: &str, result: &'a str, close: &str) -> Result<()> {
        self.begin_paragraph()?;
        if open.contains("HYPERLINK") && !result.is_empty() {
            let span = Span::new(format!("{open}{{\\fldrslt "), format!("}}{close}"));
            let link = self.paragraph.style(self.group.link, span);
            let (group, length) = (self.group.clone(), self.later.len());
            self.group.link = link;
            self.read_group(result)?;
            self.group = group;
            self.later.truncate(length);
        } else {
            let shown = Tokens::new(result).filter_map(|(token, _)| match token {
                Token::Byte(byte) => Some(char::from(byte)),
                _ => None,
            });
            let style = self.style();
            // A field's own Unicode characters were written for the count in force around it.
            let markup =
                format!("{{\\uc{}{open}{result}{close}}}", self.group.fallback.unwrap_or(1));
            self.paragraph.markup(markup, style, Placement::Word(shown.collect(), style));
        }
        Ok(())
    }

    fn style(&mut self) -> Style {
        self.paragraph.style(self.group.link, self.group.formats.span())
    }

    fn decode(&mut self) {
        let encoding = self.pages.of(self.group.formats.font());
        self.units.extend(encoding.decode_without_bom_handling(&self.bytes).0.encode_utf16());
        self.bytes.clear();
    }

    fn end_run(&mut self) {
        self.to_skip = 0;
        if self.bytes.is_empty() && self.units.is_empty() {
            return;
        }
        self.decode();
        let text = String::from_utf16_lossy(&std::mem::take(&mut self.units));
        let style = self.style();
        match self.group.formats.is_unseen() {
            true => self.paragraph.verbatim(&text, style, Placement::Free),
            false => self.paragraph.text(&text, style),
        }
    }

    /// At a paragraph's first word, writes the markup that comes before it.
    fn begin_paragraph(&mut self) -> Result<()> {
        if self.paragraph.is_empty() {
            self.end_paragraph()?;
            self.style();
        }
        Ok(())
    }

    fn end_paragraph(&mut self) -> Result<()> {
        if !self.paragraph.is_empty() {
            self.sink.paragraph(std::mem::replace(&mut self.paragraph, Paragraph::new(escape)))?;
        }
        self.outer.iter_mut().chain([&mut self.group]).for_each(|group| group.start = None);
        self.sink.markup(&std::mem::take(&mut self.later))
    }
}
