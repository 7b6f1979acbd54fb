//! Rich Text Format.
//!
//! Groups and control words are copied in their order, so the structure can't be harmed. The
//! translation of a paragraph goes where its first word stood, in groups that state every format.

mod fonts;
mod formats;
mod groups;
mod story;
mod tokens;

use super::limits::{DEEPEST_NESTING, nested_too_deep};
use super::markup::Writer;
use crate::error::{Error, Result};
use fonts::Fonts;
use tokens::{Token, Tokens};

pub fn translate(bytes: &[u8], writer: &mut Writer) -> Result<Vec<u8>> {
    let bytes = bytes.strip_prefix(b"\xef\xbb\xbf").unwrap_or(bytes).trim_ascii_start();
    if !bytes.starts_with(b"{\\rtf") {
        super::encoding::detect(bytes)?;
        return Err(Error::Input("the input is not RTF: it does not start with {\\rtf".into()));
    }
    let source: String = bytes.iter().copied().map(char::from).collect();
    let (fonts, end) = survey(&source)?;
    story::read(&source[..end], &fonts, writer)?;
    Ok(writer.take()?.chars().chain(source[end..].chars()).map(|byte| byte as u8).collect())
}

/// Checks the nesting, and finds the fonts and the document's end.
fn survey(source: &str) -> Result<(Fonts, usize)> {
    let (mut fonts, mut depth) = (Fonts::default(), 0);
    for (token, range) in Tokens::new(source) {
        fonts.read(token, depth);
        match token {
            Token::Open if depth == DEEPEST_NESTING => return Err(nested_too_deep()),
            Token::Open => depth += 1,
            Token::Close if depth == 1 => return Ok((fonts, range.end)),
            Token::Close => depth -= 1,
            _ => {}
        }
    }
    Err(Error::Input("the RTF is cut off: a group is never closed".into()))
}
