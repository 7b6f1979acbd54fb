//! Markup that people type: Markdown, a wiki's, emphasis in plain text, and the tags among them.

use super::html;
use super::limits::{DEEPEST_NESTING, nested_too_deep};
use super::markup::{Paragraph, Part, Placement, Shift, Span, Style};
use crate::error::Result;

/// No tag is looked for beyond this, which keeps the search linear.
const LONGEST_TAG: usize = 1024;
const VOID: [&str; 6] = ["br", "hr", "img", "input", "wbr", "col"];

/// A piece of a paragraph.
pub enum Piece {
    Text(String),
    /// A mark that opens a span: its name, and how it is written.
    Open(String, String),
    Close(String, String),
    /// What shows this text as it stands, such as code.
    Word(Vec<Part>, String),
    Object(Vec<Part>, Placement),
}

impl Piece {
    pub fn markup(markup: &str, placement: Placement) -> Self {
        Self::Object(vec![Part::Markup(markup.into())], placement)
    }

    pub fn word(markup: &str, shown: &str) -> Self {
        Self::Word(vec![Part::Markup(markup.into())], shown.into())
    }
}

/// A tag of HTML or XML.
pub struct Tag<'a> {
    pub markup: &'a str,
    pub name: String,
    pub is_end: bool,
    pub is_empty: bool,
}

impl<'a> Tag<'a> {
    /// The tag that opens `text`, if one does: `<5` and `<a and b>` are none.
    pub fn at(text: &'a str) -> Option<Self> {
        let length =
            text.strip_prefix('<')?.bytes().take(LONGEST_TAG).position(|b| b"<>".contains(&b))?;
        let markup = text.get(..length + 2).filter(|markup| markup.ends_with('>'))?;
        let inner = markup[1..=length].trim_start_matches('/').trim_end_matches('/');
        let (name, attributes) = inner.split_once(char::is_whitespace).unwrap_or((inner, ""));
        let is_name = name.starts_with(|c: char| c.is_ascii_alphabetic())
            && name.chars().all(|c| c.is_ascii_alphanumeric() || "-_:".contains(c));
        let first = attributes.split_whitespace().next();
        let has_attributes =
            first.is_none_or(|first| attributes.contains('=') || first == "hidden");
        let name = name.to_ascii_lowercase();
        let is_empty = markup.ends_with("/>") || VOID.contains(&&*name);
        (is_name && has_attributes).then(|| Self {
            markup,
            is_end: markup.starts_with("</"),
            is_empty,
            name,
        })
    }

    pub fn piece(self) -> Piece {
        let is_block = matches!(
            &*self.name,
            "p" | "div" | "li" | "ul" | "ol" | "td" | "th" | "tr" | "hr" | "input"
        );
        match self.name.trim_end_matches(|c: char| c.is_ascii_digit()) {
            "br" => Piece::markup(self.markup, Placement::Line),
            _ if is_block => Piece::markup(self.markup, Placement::Break),
            _ if self.is_empty => Piece::markup(self.markup, Placement::Ordered),
            _ if self.is_end => Piece::Close(self.name, self.markup.into()),
            _ => Piece::Open(self.name, self.markup.into()),
        }
    }
}

/// For each mark that opens a span, the one that closes it.
pub fn partners(pieces: &[Piece]) -> Result<Vec<Option<usize>>> {
    let mut ends = vec![None; pieces.len()];
    let mut open: Vec<(usize, &str)> = Vec::new();
    for (index, piece) in pieces.iter().enumerate() {
        match piece {
            Piece::Open(..) if open.len() == DEEPEST_NESTING => return Err(nested_too_deep()),
            Piece::Open(name, _) => open.push((index, name)),
            Piece::Close(name, _) => {
                if let Some(depth) = open.iter().rposition(|(_, other)| other == name) {
                    ends[open[depth].0] = Some(index);
                    open.truncate(depth);
                }
            }
            _ => {}
        }
    }
    Ok(ends)
}

/// How a kind of markup writes its text.
#[derive(Clone, Copy)]
pub struct Spelling {
    pub escape: fn(&str, &mut String),
    /// Makes a whole written paragraph safe in its place.
    pub finish: fn(String) -> String,
}

/// The paragraph that the pieces make. A mark with no partner keeps its order among its like.
pub fn paragraph(pieces: Vec<Piece>, spelling: Spelling) -> Result<Paragraph> {
    let ends = partners(&pieces)?;
    let close = |end: &Option<usize>| match &pieces[(*end)?] {
        Piece::Close(_, markup) => Some(((*end)?, markup.clone())),
        _ => None,
    };
    let closings: Vec<_> = ends.iter().map(close).collect();
    let mut out = Paragraph::new(spelling.escape);
    out.light = Some(spelling.finish);
    let mut spans: Vec<(usize, Style)> = Vec::new();
    // Hidden and struck-out words are no part of their sentence.
    let mut struck_until = 0;
    for (index, (piece, closing)) in pieces.into_iter().zip(closings).enumerate() {
        let style = spans.last().map_or(Style::PLAIN, |&(_, style)| style);
        match (piece, closing) {
            (Piece::Text(text), _) if index < struck_until => {
                out.verbatim(&text, style, Placement::Free)
            }
            (Piece::Text(text), _) => out.text(&text, style),
            (Piece::Open(name, markup), Some((end, closing))) => {
                let shift = match name.as_str() {
                    "sup" => Some(Shift::Raised),
                    "sub" => Some(Shift::Lowered),
                    _ => None,
                };
                let has_attributes = markup.starts_with('<') && markup.contains(' ');
                if matches!(name.as_str(), "s" | "del" | "strike" | "~~")
                    || has_attributes && html::hides(&markup)
                {
                    struck_until = struck_until.max(end);
                }
                // A numbered tag of a translator's tool must come back exactly once.
                let is_target = name.ends_with(|c: char| c.is_ascii_digit());
                let again = is_target.then(Default::default);
                let inner = out
                    .style(style, Span { shift, is_target, again, ..Span::new(markup, closing) });
                if end == index + 1 {
                    out.markup("", inner, Placement::Free);
                }
                spans.push((end, inner));
            }
            (Piece::Close(..), _) if spans.pop_if(|(end, _)| *end == index).is_some() => {}
            (Piece::Open(_, markup) | Piece::Close(_, markup), _) => {
                out.markup(markup, style, Placement::Ordered)
            }
            (Piece::Word(parts, _), _) if index < struck_until => {
                out.object(parts, style, Placement::Free)
            }
            (Piece::Word(parts, shown), _) => {
                out.object(parts, style, Placement::Word(shown, style))
            }
            (Piece::Object(parts, placement), _) => out.object(parts, style, placement),
        }
    }
    Ok(out)
}
