//! Markdown: CommonMark, with GitHub's tables, tasks and footnotes. All but the text is copied.

use std::ops::Range;

use pulldown_cmark::{CodeBlockKind, Event, LinkType, Options, Parser, Tag, TagEnd};

use super::light::{self, Piece, Spelling};
use super::limits::{DEEPEST_NESTING, line_too_long, nested_too_deep};
use super::markup::{Part, Placement, Sink};
use super::report::Report;
use crate::error::Result;

/// The most pieces that one paragraph may have.
const MOST_PIECES: usize = 1 << 20;
const PROSE: Spelling = Spelling { escape, finish: keep_from_starting_blocks };
const HEADING: Spelling = Spelling { escape, finish: |text| text };
const CELL: Spelling = Spelling { escape: escape_in_table, ..HEADING };

type Events<'a> = dyn Iterator<Item = (Event<'a>, Range<usize>)> + 'a;

pub fn read(source: &str, sink: &mut dyn Sink) -> Result<()> {
    let options = Options::ENABLE_TABLES
        | Options::ENABLE_FOOTNOTES
        | Options::ENABLE_STRIKETHROUGH
        | Options::ENABLE_TASKLISTS
        | Options::ENABLE_GFM
        | Options::ENABLE_YAML_STYLE_METADATA_BLOCKS;
    let mut events = Parser::new_ext(source, options).into_offset_iter();
    let mut reader =
        Reader { source, sink, copied: 0, text: None, pieces: vec![], closings: vec![] };
    let (mut depth, mut spelling) = (0, PROSE);
    while let Some((event, range)) = events.next() {
        match &event {
            Event::Start(_) if depth + reader.closings.len() == DEEPEST_NESTING => {
                return Err(nested_too_deep());
            }
            Event::Start(tag) if !is_inline(tag.to_end()) => {
                reader.end_paragraph(spelling)?;
                spelling = match tag {
                    Tag::Heading { .. } => HEADING,
                    Tag::TableCell => CELL,
                    _ => PROSE,
                };
                if !reader.verbatim_block(tag, range, &mut events)? {
                    depth += 1;
                }
            }
            Event::End(end) if !is_inline(*end) => {
                reader.end_paragraph(spelling)?;
                (depth, spelling) = (depth.saturating_sub(1), PROSE);
            }
            Event::Rule | Event::TaskListMarker(_) => reader.end_paragraph(spelling)?,
            _ => reader.inline(event, range, &mut events)?,
        }
    }
    reader.copy_to(source.len())
}

fn is_inline(end: TagEnd) -> bool {
    matches!(
        end,
        TagEnd::Emphasis | TagEnd::Strong | TagEnd::Strikethrough | TagEnd::Link | TagEnd::Image
    )
}

/// Passes the events of the element that was just opened, and gives its text.
fn text_inside(events: &mut Events) -> String {
    let (mut depth, mut all) = (1, String::new());
    while depth > 0 {
        match events.next().map(|(event, _)| event) {
            Some(Event::Start(_)) => depth += 1,
            Some(Event::End(_)) => depth -= 1,
            Some(Event::Text(text) | Event::Code(text) | Event::Html(text)) => all.push_str(&text),
            Some(_) => {}
            None => break,
        }
    }
    all
}

struct Reader<'a> {
    source: &'a str,
    sink: &'a mut dyn Sink,
    copied: usize,
    /// The bytes of the paragraph so far, and its pieces.
    text: Option<Range<usize>>,
    pieces: Vec<Piece>,
    /// For each open span, what follows its closing mark.
    closings: Vec<String>,
}

impl Reader<'_> {
    fn slice(&self, range: Range<usize>) -> &str {
        self.source.get(range).unwrap_or_default()
    }

    fn copy_to(&mut self, end: usize) -> Result<()> {
        let start = self.copied;
        self.copied = end.max(start);
        self.sink.markup(self.source.get(start..end).unwrap_or_default())
    }

    fn end_paragraph(&mut self, spelling: Spelling) -> Result<()> {
        let Some(text) = self.text.take() else { return Ok(()) };
        self.copy_to(text.start)?;
        self.copied = self.copied.max(text.end);
        self.sink.paragraph(light::paragraph(std::mem::take(&mut self.pieces), spelling)?)
    }

    /// Takes a whole block that is not Markdown inside, and says whether this is one.
    fn verbatim_block(
        &mut self,
        tag: &Tag,
        range: Range<usize>,
        events: &mut Events,
    ) -> Result<bool> {
        let holder = match tag {
            Tag::CodeBlock(CodeBlockKind::Fenced(_)) => None,
            Tag::CodeBlock(CodeBlockKind::Indented) => Some("an indented block"),
            Tag::MetadataBlock(_) => Some("the front matter"),
            Tag::HtmlBlock => Some("HTML inside a quotation or list"),
            _ => return Ok(false),
        };
        let (text, source) = (text_inside(events), self.source);
        let whole = source.get(range.clone()).unwrap_or_default();
        if *tag == Tag::HtmlBlock && whole.trim().lines().eq(text.trim().lines()) {
            self.copy_to(range.start)?;
            self.copied = range.end;
            super::html::read(whole, self.sink)?;
        } else {
            self.sink.report(holder.and_then(|holder| Report::untranslated(holder, &text)))?;
        }
        Ok(true)
    }

    fn inline(&mut self, event: Event, mut range: Range<usize>, events: &mut Events) -> Result<()> {
        let source = self.source;
        let markup = source.get(range.clone()).unwrap_or_default();
        // The parser leaves the backslash of an escape out of its text's range.
        if matches!(event, Event::Text(_)) && self.slice(0..range.start).ends_with('\\') {
            range.start -=
                usize::from(self.text.as_ref().is_none_or(|text| text.end < range.start));
        }
        let last = self.text.get_or_insert(range.start..range.start).end;
        // After a line break come the marks of the quotations and lists that it is in.
        if let Some(Piece::Object(parts, Placement::Line | Placement::SoftLine)) =
            self.pieces.last_mut()
        {
            parts.markup(source.get(last..range.start).unwrap_or_default())?;
        }
        let mut end = range.end;
        let piece = match event {
            Event::Text(text) => Piece::Text(text.into_string()),
            Event::Code(text) => Piece::word(markup, &text),
            Event::SoftBreak => Piece::markup(markup, Placement::SoftLine),
            Event::HardBreak => Piece::markup(markup, Placement::Line),
            Event::InlineHtml(_) => match light::Tag::at(markup) {
                Some(tag) if tag.markup == markup => tag.piece(),
                _ => Piece::markup(markup, Placement::Ordered),
            },
            Event::Start(Tag::Link { link_type: LinkType::Autolink | LinkType::Email, .. }) => {
                Piece::word(markup, &text_inside(events))
            }
            Event::Start(Tag::Image { .. }) => picture(markup, &text_inside(events))?,
            Event::Start(tag) => {
                let length =
                    if matches!(tag, Tag::Strong) || markup.starts_with("~~") { 2 } else { 1 };
                end = range.start + length;
                // A link that is named by its own text needs that name spelled out.
                self.closings.push(match &tag {
                    Tag::Link {
                        link_type: LinkType::Shortcut | LinkType::Collapsed, id, ..
                    } => {
                        format!("[{id}]")
                    }
                    _ => String::new(),
                });
                Piece::Open(name(tag.to_end()), self.slice(range.start..end).into())
            }
            Event::End(tag) => {
                let (label, closing) =
                    (self.closings.pop().unwrap_or_default(), self.slice(last..end));
                let closing = if label.is_empty() { closing.into() } else { format!("]{label}") };
                if !label.is_empty() && !markup.ends_with("[]") && self.slice(end..end + 2) == "[]"
                {
                    end += 2;
                }
                Piece::Close(name(tag), closing)
            }
            _ => Piece::markup(markup, Placement::Free),
        };
        self.text.iter_mut().for_each(|text| text.end = text.end.max(end));
        self.pieces.push(piece);
        if self.pieces.len() > MOST_PIECES { Err(line_too_long()) } else { Ok(()) }
    }
}

fn name(end: TagEnd) -> String {
    if end == TagEnd::Strikethrough { "~~".into() } else { format!("{end:?}") }
}

/// A picture, whose description is translated if it is plain text.
fn picture(markup: &str, description: &str) -> Result<Piece> {
    let rest = markup.strip_prefix("![").and_then(|rest| rest.strip_prefix(description));
    let Some(rest) =
        rest.filter(|rest| rest.starts_with("](") || rest.len() > 3 && rest.starts_with("]["))
    else {
        let mut parts = vec![Part::Markup(markup.into())];
        parts.report(Report::untranslated("a picture's description", description))?;
        return Ok(Piece::Object(parts, Placement::Free));
    };
    let mut parts = vec![Part::Markup("![".into())];
    parts.paragraph(light::paragraph(vec![Piece::Text(description.into())], HEADING)?)?;
    parts.markup(rest)?;
    Ok(Piece::Object(parts, Placement::Free))
}

/// Puts a backslash before what would be read as markup, and before nothing else.
fn escape(text: &str, out: &mut String) {
    let has_link = text.contains("](") || text.contains("]:") || text.contains("][");
    let is_balanced = text.matches('[').count() == text.matches(']').count();
    for (at, character) in text.char_indices() {
        let before = text[..at].chars().next_back();
        let rest = &text[at + character.len_utf8()..];
        let both = |test: fn(char) -> bool| before.is_some_and(test) && rest.starts_with(test);
        let is_markup = match character {
            '`' => true,
            '*' => !both(char::is_whitespace),
            '_' => !both(char::is_whitespace) && !both(char::is_alphanumeric),
            '~' => !both(char::is_whitespace) && !rest.starts_with(char::is_numeric),
            '[' | ']' => has_link || !is_balanced,
            '\\' => !rest.starts_with(|c: char| !c.is_ascii_punctuation()),
            '<' => rest.starts_with(|c: char| c.is_ascii_alphabetic() || "/!?".contains(c)),
            '&' => rest.bytes().take(32).take_while(|&byte| byte != b' ').any(|byte| byte == b';'),
            _ => false,
        };
        out.extend(is_markup.then_some('\\').into_iter().chain([character]));
    }
}

fn escape_in_table(text: &str, out: &mut String) {
    let mut escaped = String::new();
    escape(text, &mut escaped);
    out.push_str(&escaped.replace('|', "\\|"));
}

/// Basque opens many a sentence with "2. egunean", which would start a list.
fn keep_from_starting_blocks(text: String) -> String {
    let safe = |(index, line): (usize, &str)| {
        let content = if index == 0 { line } else { line.trim_start_matches([' ', '\t', '>']) };
        let rest = content.trim_start_matches(|c: char| c.is_ascii_digit());
        let is_mark = match rest.as_bytes() {
            [b'.' | b')'] | [b'.' | b')', b' ' | b'\r' | b'\n', ..] => rest.len() < content.len(),
            _ if rest.len() < content.len() => false,
            [b'-' | b'+' | b'*', b' ', ..] | [b'#', b' ' | b'#', ..] | [b'>', ..] => true,
            _ => false,
        };
        let at = line.len() - rest.len();
        if is_mark { format!("{}\\{rest}", &line[..at]) } else { line.to_owned() }
    };
    text.split_inclusive('\n').enumerate().map(safe).collect()
}
