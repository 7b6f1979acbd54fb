//! Reads a group that holds paragraphs: the document, a header, a footnote or a text box.

use super::fonts::Fonts;
use super::formats::{Formats, character, escape};
use super::groups::{self, ends_paragraph, is_data, is_story, split_field, unicode_half};
use super::tokens::{Token, Tokens};
use crate::document::field::{self, Field};
use crate::document::marking::{Highlight, Marking};
use crate::document::markup::{Paragraph, Part, Placement, Sink, Span, Style};
use crate::document::report::Report;
use crate::document::symbols::SymbolFont;
use crate::error::Result;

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
    fonts: &'a Fonts,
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
    /// The font of the last text that was in no symbol font.
    text_font: Option<i32>,
}

/// A flagged sentence gets a wavy line and a comment, which need no table of colours.
fn new_paragraph() -> Paragraph {
    let comment = |note: &str| {
        let mut text = String::new();
        escape(note, &mut text);
        format!(
            r"{{{{\*\atnid MM}}{{\*\atnauthor MatxinMed}}\chatn{{\*\annotation\pard\plain\uc1 {text}}}}}"
        )
    };
    let stretch = |text, _: &str| format!(r"{{\ulwave {text}}}");
    Paragraph::new(escape).marking(Marking::Markup(Highlight { depth: 0, stretch, comment }))
}

/// Sends the paragraphs of a whole group, and the markup around them, to `sink`.
pub fn read(source: &str, fonts: &Fonts, sink: &mut dyn Sink) -> Result<()> {
    let mut story = Story {
        fonts,
        sink,
        group: Group::default(),
        outer: Vec::new(),
        paragraph: new_paragraph(),
        later: String::new(),
        units: Vec::new(),
        bytes: Vec::new(),
        to_skip: 0,
        text_font: None,
    };
    story.read_group(source)?;
    story.end_paragraph()
}

/// Copies a group, but translates the stories inside it.
fn copy(source: &str, fonts: &Fonts) -> Result<Vec<Part>> {
    let (mut parts, mut copied) = (Vec::new(), 0);
    let mut tokens = Tokens::new(source);
    while let Some((token, range)) = tokens.next() {
        if token == Token::Open && is_story(tokens.destination().0) {
            parts.markup(&source[copied..range.start])?;
            read(tokens.finish_group(range.start), fonts, &mut parts)?;
            copied = tokens.at;
        }
    }
    parts.markup(&source[copied..])?;
    Ok(parts)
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
                    if name == "upr"
                        && let Some(inner) = unicode_half(tokens.clone())
                    {
                        // What we write has both forms of each character, so one copy is enough.
                        tokens.finish_group(range.start);
                        self.open("{");
                        self.read_group(&source[inner])?;
                        self.close("}");
                    } else if is_inner && (is_optional || is_data(name) || is_story(name)) {
                        let whole = tokens.finish_group(range.start);
                        let mut parts = copy(whole, self.fonts)?;
                        parts.report((name == "object").then(|| {
                            Report::embedded(
                                "an embedded object",
                                groups::text_in(whole, "objclass").trim(),
                            )
                        }))?;
                        self.object(parts, name)?;
                    } else if name == "field"
                        && let Some(result) = split_field(tokens.clone(), source)
                    {
                        let open = &source[range.start..result.start];
                        tokens.finish_group(range.start);
                        self.field(open, &source[result.clone()], &source[result.end..tokens.at])?;
                    } else {
                        self.open(markup);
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

    fn open(&mut self, markup: &str) {
        self.outer.push(self.group.clone());
        self.group.start = Some(self.later.len());
        self.later.push_str(markup);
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
            let placement = match name {
                _ if name.starts_with("ch") || self.group.formats.hides_mark() => Placement::Free,
                "line" => Placement::Line,
                _ => Placement::Break,
            };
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
        // The sentence runs on past a mark that is deleted or hidden.
        let runs_on = name == "par" && self.group.formats.hides_mark();
        if ends_paragraph(name) && !runs_on { self.end_paragraph() } else { Ok(()) }
    }

    fn object(&mut self, parts: Vec<Part>, name: &str) -> Result<()> {
        if self.paragraph.is_empty() {
            self.end_paragraph()?;
            return self.sink.extend_with(parts);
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
        let instruction = groups::text_in(open, "fldinst");
        let (style, mut parts) = (self.style(), Vec::new());
        let placement = match Field::of(&instruction) {
            Field::Text if !result.is_empty() => {
                let span = Span::new(format!("{open}{{\\fldrslt "), format!("}}{close}"));
                let link = self.paragraph.style(self.group.link, span);
                let (group, length) = (self.group.clone(), self.later.len());
                self.group.link = link;
                self.read_group(result)?;
                self.group = group;
                self.later.truncate(length);
                return Ok(());
            }
            Field::Symbol(character, name) => {
                let font =
                    SymbolFont::named(&name).or(self.fonts.symbols(self.group.formats.font()));
                let drawn = font.map_or(character, |font| font.read(character));
                let own = font.and_then(|font| self.fonts.number_of(font));
                self.text(&drawn.to_string(), font.map(|font| (font, own)));
                return Ok(());
            }
            Field::CheckBox => Placement::Break,
            _ if self.group.formats.is_unseen() => Placement::Free,
            _ => {
                let shown = field::formula(&instruction)
                    .unwrap_or_else(|| groups::text_in(result, "fldrslt"));
                let choices = groups::text_in(open, "ffl");
                parts.report(field::report(&instruction, &format!("{shown} {choices}")))?;
                Placement::Word(shown.trim_end_matches('\n').into(), style)
            }
        };
        // A field's own Unicode characters were written for the count in force around it.
        parts.markup(&format!(
            "{{\\uc{}{open}{result}{close}}}",
            self.group.fallback.unwrap_or(1)
        ))?;
        self.paragraph.object(parts, style, placement);
        Ok(())
    }

    fn style(&mut self) -> Style {
        self.paragraph.style(self.group.link, self.group.formats.span())
    }

    fn decode(&mut self) {
        let text = self.fonts.decode(self.group.formats.font(), &self.bytes);
        self.units.extend(text.encode_utf16());
        self.bytes.clear();
    }

    fn end_run(&mut self) {
        self.to_skip = 0;
        if self.bytes.is_empty() && self.units.is_empty() {
            return;
        }
        self.decode();
        let text = String::from_utf16_lossy(&std::mem::take(&mut self.units));
        let font = self.group.formats.font();
        self.text(&text, self.fonts.symbols(font).map(|symbols| (symbols, font)));
    }

    /// Adds text. What a symbol font draws becomes Unicode, in the font of the text before it.
    fn text(&mut self, text: &str, symbols: Option<(SymbolFont, Option<i32>)>) {
        let formats = &self.group.formats;
        let stretches = match symbols {
            Some((font, _)) => font.stretches(text),
            None => {
                self.text_font = formats.font();
                vec![(text.to_owned(), false)]
            }
        };
        for (text, needs_font) in stretches {
            let font = if needs_font { symbols.and_then(|(_, own)| own) } else { self.text_font };
            let style = self.paragraph.style(self.group.link, formats.in_font(font).span());
            match formats.is_unseen() {
                true => self.paragraph.verbatim(&text, style, Placement::Free),
                false => self.paragraph.text(&text, style),
            }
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
            self.sink.paragraph(std::mem::replace(&mut self.paragraph, new_paragraph()))?;
        }
        self.outer.iter_mut().chain([&mut self.group]).for_each(|group| group.start = None);
        self.sink.markup(&std::mem::take(&mut self.later))
    }
}
