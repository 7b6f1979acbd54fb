//! HTML, whole or in part. What is not translated is copied as it was written.

mod elements;
mod inline;
mod tag;

use std::borrow::Cow;
use std::ops::Range;

use html5gum::{DefaultEmitter, Tokenizer};

use super::encoding::{self, Encoding};
use super::limits::line_too_long;
use super::markup::{Sink, Writer};
use crate::error::Result;
use elements::{OpenElements, is_block};
use inline::{Content, Token};
use tag::Tag;

/// The most tags and texts that one paragraph may have.
const MOST_TOKENS: usize = 1 << 20;

pub fn translate(bytes: &[u8], encoding: Option<Encoding>, writer: &mut Writer) -> Result<Vec<u8>> {
    let source = decode(bytes, encoding)?;
    // The mark may be all that tells a browser the encoding.
    if encoding_rs::Encoding::for_bom(bytes).is_some() {
        writer.markup("\u{feff}")?;
    }
    read(&source, writer)?;
    Ok(writer.take()?.into())
}

fn decode(bytes: &[u8], encoding: Option<Encoding>) -> Result<Cow<'_, str>> {
    let encoding = encoding.map_or_else(|| encoding::detect(bytes), |given| Ok(Some(given)))?;
    let declared = || {
        let head = encoding::decode_start(bytes).to_ascii_lowercase();
        let label = head.split_once("charset=")?.1.trim_start_matches(['"', '\'']);
        let label = label.split(['"', '\'', ' ', '>', ';', '/']).next()?;
        // Bytes that are not UTF-8, and that could be read as ASCII, are not in any UTF.
        label.parse().ok().filter(|_| !label.starts_with("utf"))
    };
    Ok(match encoding.or_else(|| str::from_utf8(bytes).err().and_then(|_| declared())) {
        Some(Encoding(encoding)) => encoding.decode(bytes).0,
        None => encoding::decode_line(bytes),
    })
}

fn read(source: &str, sink: &mut dyn Sink) -> Result<()> {
    let mut emitter = DefaultEmitter::<usize>::new_with_span();
    emitter.naively_switch_states(true);
    let mut reader =
        Reader { source, sink, open: OpenElements::default(), tokens: vec![], text: vec![], at: 0 };
    for Ok(token) in Tokenizer::new_with_emitter(source, emitter) {
        reader.token(token)?;
    }
    reader.advance(source.len()..source.len());
    reader.end_paragraph()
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
                if is_block(&tag.name) {
                    self.end_paragraph()?;
                    let parts = tag.parts(context.is_protected)?;
                    return parts.into_iter().try_for_each(|part| self.sink.push(part));
                }
                (range, Content::Start(tag), context)
            }
            html5gum::Token::EndTag(tag) => {
                let range = self.advance(tag.span.start..tag.span.end);
                let name = String::from_utf8_lossy(&tag.name).into_owned();
                let context = self.open.context();
                self.open.end(&name);
                if is_block(&name) {
                    self.end_paragraph()?;
                    return self.sink.markup(&self.source[range]);
                }
                (range, Content::End(name), context)
            }
            html5gum::Token::Comment(html5gum::Spanned { span, .. })
            | html5gum::Token::Doctype(html5gum::Doctype { span, .. }) => {
                (self.advance(span.start..span.end), Content::Comment, self.open.context())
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
            let content = Content::Text(String::from_utf8_lossy(&self.text).into_owned());
            self.tokens.push(Token {
                range: self.at..start,
                content,
                context: self.open.context(),
            });
        }
        self.text.clear();
        self.at = end;
        start..end
    }

    fn end_paragraph(&mut self) -> Result<()> {
        let is_wordless = |token: &Token| match &token.content {
            Content::Text(text) => !text.contains(char::is_alphanumeric),
            Content::Start(_) => false,
            _ => true,
        };
        let tokens = std::mem::take(&mut self.tokens);
        if !tokens.iter().all(is_wordless) {
            return inline::write(self.source, &tokens, self.sink);
        }
        tokens.into_iter().try_for_each(|token| self.sink.markup(&self.source[token.range]))
    }
}
