//! Turns the text and inline tags between two blocks into a paragraph.

use std::ops::Range;

use super::elements::{Context, is_unseen};
use super::tag::Tag;
use crate::document::marking::{Highlight, Marking};
use crate::document::markup::{Paragraph, Part, Placement, Sink, Style, escape_xml};
use crate::document::report::Report;
use crate::error::Result;

const MARKING: Marking =
    Marking::Markup(Highlight { depth: 0, stretch: highlighted, comment: |_| String::new() });

fn highlighted(text: String, note: &str) -> String {
    format!(r#"<mark class="uncertain" title="{}">{text}</mark>"#, quick_xml::escape::escape(note))
}

pub enum Content<'a> {
    Text(String),
    Start(Tag<'a>),
    End(String),
    Comment,
}

/// A piece of the source, and the context inside it.
pub struct Token<'a> {
    pub range: Range<usize>,
    pub content: Content<'a>,
    pub context: Context,
}

/// For each start tag, its end tag. Tags that overlap others, or cross a block, have no partner.
fn partners(tokens: &[Token]) -> Vec<Option<usize>> {
    let mut ends = vec![None; tokens.len()];
    let mut open: Vec<(usize, &str)> = Vec::new();
    for (index, token) in tokens.iter().enumerate() {
        match &token.content {
            Content::Start(tag) if !tag.is_empty() => open.push((index, &tag.name)),
            Content::End(name) => {
                if let Some(depth) = open.iter().rposition(|(_, other)| other == name) {
                    ends[open[depth].0] = Some(index);
                    open.truncate(depth);
                }
            }
            _ => {}
        }
    }
    ends
}

fn text_of<'t>(tokens: &'t [Token]) -> impl Iterator<Item = &'t str> {
    tokens.iter().filter_map(|token| match &token.content {
        Content::Text(text) => Some(text.as_str()),
        _ => None,
    })
}

pub fn write(source: &str, tokens: &[Token], sink: &mut dyn Sink) -> Result<()> {
    let ends = partners(tokens);
    let is_text_only = tokens.iter().any(|token| token.context.is_text_only);
    let mut paragraph =
        Paragraph::new(escape).marking(if is_text_only { Marking::Text } else { MARKING });
    // The end of each open span, its style, and that style less any symbol font.
    let mut spans: Vec<(usize, Style, Style)> = Vec::new();
    let mut next = 0;
    while let Some(token) = tokens.get(next) {
        let (index, markup) = (next, &source[token.range.clone()]);
        let (_, style, readable) = spans.last().copied().unwrap_or_default();
        let Context { is_protected, keeps_spaces, font, look, .. } = token.context;
        next += 1;
        match (&token.content, ends[index]) {
            (Content::Text(_), _) if is_protected => {
                paragraph.markup(markup, style, Placement::Break)
            }
            (Content::Text(text), _) if font.is_some() && !text.trim().is_empty() => {
                for (text, needs_font) in font.iter().flat_map(|font| font.stretches(text)) {
                    let style = if needs_font { style } else { readable };
                    add_flowing(&mut paragraph, &text, style, (false, false));
                }
            }
            (Content::Text(text), _) if keeps_spaces => add_lines(&mut paragraph, text, style),
            (Content::Text(text), _) => {
                let edges = (index == 0, next == tokens.len());
                add_flowing(&mut paragraph, text, style, edges);
            }
            (Content::Start(tag), Some(end))
                if look.is_unseen() && !is_alone(tokens, index..end + 1)
                    || is_protected && is_all_protected(&tokens[index..end]) =>
            {
                let whole = &source[token.range.start..tokens[end].range.end];
                let text = text_of(&tokens[index..end])
                    .filter(|_| !is_unseen(&tag.name) && !look.is_unseen());
                paragraph.markup(whole, style, Placement::Word(text.collect(), style));
                next = end + 1;
            }
            (Content::Start(tag), Some(end)) => {
                let inner = paragraph
                    .style(style, tag.span(&source[tokens[end].range.clone()], look.shift()));
                let title = tag.attribute("title").filter(|_| !is_protected);
                if let Some(report) =
                    title.and_then(|title| Report::untranslated("a tooltip", title))
                {
                    paragraph.object(vec![Part::Report(report)], style, Placement::Free);
                }
                if text_of(&tokens[index..end]).all(|text| text.trim().is_empty()) {
                    paragraph.markup("", inner, Placement::Free);
                }
                spans.push((end, inner, if font.is_some() { readable } else { inner }));
            }
            (Content::Start(tag), None) => {
                let placement = match tag.name.as_str() {
                    "br" => Placement::Line,
                    "input" if tag.attribute("type") != Some("hidden") => Placement::Break,
                    _ if tag.is_empty() => Placement::Free,
                    _ => Placement::Ordered,
                };
                paragraph.object(tag.parts(is_protected)?, style, placement);
            }
            _ if spans.pop_if(|(end, ..)| *end == index).is_some() => {}
            _ => paragraph.markup(markup, style, Placement::Ordered),
        }
    }
    sink.paragraph(paragraph)
}

/// Whether an element is all of its paragraph, as a message is that a script shows later.
fn is_alone(tokens: &[Token], own: Range<usize>) -> bool {
    let is_blank =
        |tokens: &[Token]| tokens.len() < 8 && text_of(tokens).all(|text| text.trim().is_empty());
    is_blank(&tokens[..own.start]) && is_blank(&tokens[own.end..])
}

fn is_all_protected(tokens: &[Token]) -> bool {
    tokens.iter().all(|token| token.context.is_protected)
}

fn add_lines(paragraph: &mut Paragraph, text: &str, style: Style) {
    for (index, line) in text.split('\n').enumerate() {
        if index > 0 {
            paragraph.markup("\n", style, Placement::Line);
        }
        paragraph.text(line, style);
    }
}

/// Collapses white space as a browser does, but keeps it at the paragraph's start and end.
fn add_flowing(paragraph: &mut Paragraph, text: &str, style: Style, (first, last): (bool, bool)) {
    let start = if first { text.len() - text.trim_ascii_start().len() } else { 0 };
    let end = if last { text.trim_ascii_end().len().max(start) } else { text.len() };
    let mut collapsed = String::with_capacity(end - start);
    let mut after_space = paragraph.ends_in_space();
    for character in text[start..end].chars() {
        let is_space = character.is_ascii_whitespace();
        if !(is_space && after_space) {
            collapsed.push(if is_space { ' ' } else { character });
        }
        after_space = is_space;
    }
    if start > 0 {
        paragraph.markup(&text[..start], style, Placement::Break);
    }
    paragraph.text(&collapsed, style);
    if end < text.len() {
        paragraph.markup(&text[end..], style, Placement::Break);
    }
}

fn escape(text: &str, out: &mut String) {
    for (index, part) in text.split('\u{a0}').enumerate() {
        out.push_str(if index > 0 { "&#160;" } else { "" });
        escape_xml(part, out);
    }
}
