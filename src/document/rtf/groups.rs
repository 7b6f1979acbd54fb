//! What the groups of RTF hold.

use std::ops::Range;

use super::tokens::{Token, Tokens};

pub fn is_story(name: &str) -> bool {
    let stem = name.strip_suffix(['l', 'r', 'f']).unwrap_or_default();
    matches!(name, "header" | "footer" | "footnote" | "annotation" | "shptxt" | "dptxbxtext")
        || matches!(stem, "header" | "footer")
}

/// Groups whose text is not for the reader, though they have no `\*`.
pub fn is_data(name: &str) -> bool {
    const NAMES: &str = "fonttbl colortbl stylesheet info pict object listtext pntext fldinst shp \
        shpgrp nonshppict nonesttables listtable listoverridetable revtbl filetbl upr xe tc";
    NAMES.split(' ').any(|other| other == name)
}

pub fn ends_paragraph(name: &str) -> bool {
    matches!(name, "par" | "cell" | "row" | "nestcell" | "nestrow" | "sect" | "page" | "column")
}

/// The group that has the result of the field just opened, unless that spans paragraphs.
pub fn split_field(mut tokens: Tokens, source: &str) -> Option<Range<usize>> {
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

/// What the `\ud` of the `\upr` group just opened has in it, if that is text and not data.
pub fn unicode_half(mut tokens: Tokens) -> Option<Range<usize>> {
    loop {
        match tokens.next()? {
            (Token::Open, range) if tokens.destination().0 != "ud" => {
                tokens.finish_group(range.start);
            }
            (Token::Open, range) => {
                tokens.find(|(token, _)| matches!(token, Token::Control("ud", _)))?;
                let (start, mut inner) = (tokens.at, tokens.clone());
                tokens.finish_group(range.start);
                let opens_group = inner.next()?.0 == Token::Open;
                let (name, is_optional) = inner.destination();
                let holds_data = opens_group && (is_optional || is_data(name) || is_story(name));
                return (!holds_data && tokens.at > start).then(|| start..tokens.at - 1);
            }
            (Token::Close, _) => return None,
            _ => {}
        }
    }
}

/// The text of the groups with this name, less that of the data inside them. A new line ends each.
pub fn text_in(source: &str, name: &str) -> String {
    let (mut tokens, mut text, mut depth) = (Tokens::new(source), String::new(), 0);
    while let Some((token, range)) = tokens.next() {
        match token {
            Token::Open if depth == 0 => depth = usize::from(tokens.destination().0 == name),
            _ if depth == 0 => {}
            Token::Open if tokens.destination().1 || is_data(tokens.destination().0) => {
                tokens.finish_group(range.start);
            }
            Token::Open => depth += 1,
            Token::Close => {
                depth -= 1;
                text.extend((depth == 0).then_some('\n'));
            }
            Token::Byte(byte) => text.push(byte.into()),
            Token::Control(..) => {}
        }
    }
    text
}
