//! HTML, whole or in part. What is not translated is copied as it was written.

mod charset;
mod css;
mod elements;
mod inline;
mod tag;

use std::ops::Range;

use html5gum::{DefaultEmitter, State, Tokenizer};

use super::encoding::Encoding;
use super::limits::line_too_long;
use super::markup::{Sink, Writer};
use super::report::Report;
use super::symbols::is_unreadable;
use crate::error::Result;
use css::Sheet;
use elements::{OpenElements, is_block};
use inline::{Content, Token};
use tag::Tag;

/// The most tags and texts that one paragraph may have.
const MOST_TOKENS: usize = 1 << 20;

pub fn translate(bytes: &[u8], encoding: Option<Encoding>, writer: &mut Writer) -> Result<Vec<u8>> {
    let (source, report) = charset::decode(bytes, encoding)?;
    read(&source, writer)?;
    writer.report(report)?;
    Ok(charset::declare(writer.take()?, bytes).into())
}

/// Sends the paragraphs of a page or of a part of one, and the markup around them, to `sink`.
pub fn read(source: &str, sink: &mut dyn Sink) -> Result<()> {
    let (open, tokens, text, reports) = Default::default();
    let mut reader = Reader { source, sink, open, tokens, text, at: 0, reports };
    reader.open.sheet = sheet_of(source);
    tokens_of(source).try_for_each(|token| reader.token(token))?;
    reader.advance(source.len()..source.len());
    reader.end_paragraph()
}

fn tokens_of(source: &str) -> impl Iterator<Item = html5gum::Token<usize>> {
    let emitter = DefaultEmitter::<usize>::new_with_span();
    let mut tokenizer = Tokenizer::new_with_emitter(source, emitter);
    std::iter::from_fn(move || {
        let token = tokenizer.next()?.ok()?;
        // In XHTML even a script may be an empty element.
        if let html5gum::Token::StartTag(tag) = &token
            && let Some(state) = html5gum::naive_next_state(&tag.name).filter(|_| !tag.self_closing)
        {
            tokenizer.set_state(state);
        }
        Some(token)
    })
}

/// The rules of all the `style` elements, which hold for the text before them too.
fn sheet_of(source: &str) -> Sheet {
    let (mut sheet, mut rules) = (Sheet::default(), None::<Vec<u8>>);
    if !source.as_bytes().windows(6).any(|bytes| bytes.eq_ignore_ascii_case(b"<style")) {
        return sheet;
    }
    for token in tokens_of(source) {
        match (token, &mut rules) {
            (html5gum::Token::StartTag(tag), _) => {
                rules = (**tag.name == *b"style" && !tag.self_closing).then(Vec::new)
            }
            (html5gum::Token::String(text), Some(rules)) => rules.extend(text.iter()),
            (html5gum::Token::EndTag(_), Some(text)) => {
                sheet.add(&String::from_utf8_lossy(text));
                rules = None;
            }
            _ => {}
        }
    }
    sheet
}

/// Whether a start tag's own attributes hide its content, or strike it out.
pub fn hides(markup: &str) -> bool {
    let Some(html5gum::Token::StartTag(tag)) = tokens_of(markup).next() else { return false };
    let tag = Tag::new(tag, markup);
    let mut look = tag.look();
    look.declare(tag.attribute("style").unwrap_or_default());
    look.is_unseen()
}

/// Text with its character references resolved.
pub fn unescape(text: &str) -> String {
    if !text.contains('&') {
        return text.into();
    }
    let mut tokenizer = Tokenizer::new(text);
    tokenizer.set_state(State::RcData);
    let read = |token| match token {
        Ok(html5gum::Token::String(text)) => Some(String::from_utf8_lossy(&text).into_owned()),
        _ => None,
    };
    tokenizer.filter_map(read).collect()
}

struct Reader<'a> {
    source: &'a str,
    sink: &'a mut dyn Sink,
    open: OpenElements,
    /// The paragraph so far.
    tokens: Vec<Token<'a>>,
    /// The decoded text since byte `at`, where the last tag ended.
    text: Vec<u8>,
    at: usize,
    /// The English that the paragraph keeps.
    reports: Vec<Report>,
}

impl<'a> Reader<'a> {
    fn token(&mut self, token: html5gum::Token<usize>) -> Result<()> {
        let (range, content, context) = match token {
            html5gum::Token::String(text) => {
                self.text.extend(text.iter());
                return Ok(());
            }
            html5gum::Token::Error(_) => return Ok(()),
            html5gum::Token::StartTag(tag) => {
                let range = self.advance(tag.span.start..tag.span.end);
                let mut tag = Tag::new(tag, &self.source[range.clone()]);
                let context = self.open.start(&tag)?;
                tag.update(context.is_protected);
                self.reports.extend(tag.report().filter(|_| !context.is_protected));
                if is_block(&tag.name) || context.look.is_block {
                    self.end_paragraph()?;
                    return self.sink.extend_with(tag.parts(context.is_protected)?);
                }
                (range, Content::Start(tag), context)
            }
            html5gum::Token::EndTag(tag) => {
                let name = String::from_utf8_lossy(&tag.name).into_owned();
                let range = self.advance(tag.span.start..tag.span.end);
                let context = self.open.context();
                if self.open.end(&name) || is_block(&name) {
                    self.end_paragraph()?;
                    return self.sink.markup(&self.source[range]);
                }
                (range, Content::End(name), context)
            }
            html5gum::Token::Comment(html5gum::Spanned { span, .. })
            | html5gum::Token::Doctype(html5gum::Doctype { span, .. }) => {
                let range = self.advance(span.start..span.end);
                let data = self.source[range.clone()].strip_prefix("<![CDATA[");
                let content = match data.map(|data| data.strip_suffix("]]>")) {
                    Some(Some(text)) => Content::Text(text.into()),
                    Some(None) => {
                        self.reports
                            .extend(Report::untranslated("CDATA", data.unwrap_or_default()));
                        Content::Comment
                    }
                    None => Content::Comment,
                };
                (range, content, self.open.context())
            }
        };
        self.tokens.push(Token { range, content, context });
        if self.tokens.len() > MOST_TOKENS { Err(line_too_long()) } else { Ok(()) }
    }

    /// Takes the text before a tag, and gives the tag's bytes.
    fn advance(&mut self, tag: Range<usize>) -> Range<usize> {
        let boundary = |at: usize| {
            let mut later = at.max(self.at)..self.source.len();
            later.find(|&at| self.source.is_char_boundary(at)).unwrap_or(self.source.len())
        };
        let (start, end) = (boundary(tag.start), boundary(tag.end.max(tag.start)));
        if start > self.at {
            let (text, context) = (String::from_utf8_lossy(&self.text), self.open.context());
            self.reports
                .extend(context.holder.and_then(|holder| Report::untranslated(holder, &text)));
            let content = Content::Text(text.into_owned());
            self.tokens.push(Token { range: self.at..start, content, context });
        }
        self.text.clear();
        self.at = end;
        start..end
    }

    fn end_paragraph(&mut self) -> Result<()> {
        let is_wordless = |token: &Token| match &token.content {
            Content::Text(text) => {
                !text.contains(|c: char| c.is_alphanumeric() || is_unreadable(c))
            }
            Content::Start(_) => false,
            _ => true,
        };
        let tokens = std::mem::take(&mut self.tokens);
        match tokens.iter().all(is_wordless) {
            true => {
                tokens.into_iter().try_for_each(|own| self.sink.markup(&self.source[own.range]))?
            }
            false => inline::write(self.source, &tokens, self.sink)?,
        }
        self.reports.drain(..).try_for_each(|report| self.sink.report(Some(report)))
    }
}
