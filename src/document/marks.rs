//! Lines of plain text that have marks in them: emphasis, raised note marks, or a client's tags.

use super::light::{self, Piece, Spelling, Tag};
use super::markup::{Translate, is_superscript, translate_alone};
use super::symbols::is_unreadable;
use super::wrapping::Evidence;
use crate::translation::Translation;

/// What counts as markup in plain text.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Marks {
    /// `*this*`, `**this**`, `_this_`, `~~this~~` and `` `this` ``.
    #[default]
    Emphasis,
    /// Those, and inline tags such as `<b0>this</b0>`.
    Tags,
}

const AS_TYPED: Spelling = Spelling { escape: |text, out| out.push_str(text), finish: |text| text };

/// Translates a line if it has marks, and keeps them around their words.
pub fn translate_marked(
    line: &str,
    marks: Marks,
    translate: Translate,
    evidence: &Evidence,
) -> Option<Translation> {
    let has_signs = !line.is_ascii() && line.contains(|c| is_superscript(c) || is_unreadable(c));
    let may_open = |byte: u8| b"*_~`".contains(&byte) || byte == b'<' && marks == Marks::Tags;
    if !has_signs && !line.bytes().any(may_open) {
        return None;
    }
    let pieces = with_strays_as_text(pieces(line, marks))?;
    if !has_signs && pieces.iter().all(|piece| matches!(piece, Piece::Text(_))) {
        return None;
    }
    let (text, sentences) =
        translate_alone(light::paragraph(pieces, AS_TYPED).ok()?, translate, evidence)?;
    Some(Translation { text, sentences })
}

fn pieces(line: &str, marks: Marks) -> Vec<Piece> {
    let (mut pieces, mut copied, mut at) = (Vec::new(), 0, 0);
    while let Some(skipped) = line[at..].find(['*', '_', '~', '`', '<']) {
        let (before, rest) = line.split_at(at + skipped);
        let (length, piece) = match Tag::at(rest).filter(|_| marks == Marks::Tags) {
            Some(tag) => (tag.markup.len(), Some(tag.piece())),
            None => emphasis(before, rest),
        };
        at = before.len() + length;
        if let Some(piece) = piece {
            pieces.extend((copied < before.len()).then(|| Piece::Text(before[copied..].into())));
            pieces.push(piece);
            copied = at;
        }
    }
    pieces.push(Piece::Text(line[copied..].into()));
    pieces
}

/// The length of the run of marks that opens `rest`, and what it does if it hugs a word.
fn emphasis(before: &str, rest: &str) -> (usize, Option<Piece>) {
    let length = rest.bytes().take_while(|byte| Some(byte) == rest.as_bytes().first()).count();
    let (run, after) = rest.split_at(length);
    if !matches!(run, "*" | "**" | "***" | "_" | "__" | "~~" | "`") {
        return (length, None);
    }
    let is_mark = |c: char| "*_~`".contains(c);
    let (previous, next) = (before.chars().next_back(), after.chars().next());
    // "[**Name**]" stands for what was taken out of a record.
    let opens = previous.is_none_or(|c| c.is_whitespace() || "(\"'>—".contains(c) || is_mark(c))
        && next.is_some_and(|c| c.is_alphanumeric() || "(\"'".contains(c) || is_mark(c));
    let closes = previous.is_some_and(|c| !c.is_whitespace())
        && next.is_none_or(|c| c.is_whitespace() || ".,;:!?)\"'<—".contains(c) || is_mark(c));
    let piece = match (opens, closes) {
        (true, true) if before.trim_end_matches(is_mark).ends_with(char::is_alphanumeric) => {
            Some(Piece::Close(run.into(), run.into()))
        }
        (true, _) => Some(Piece::Open(run.into(), run.into())),
        (_, true) => Some(Piece::Close(run.into(), run.into())),
        _ => None,
    };
    (length, piece)
}

/// A mark with no partner is text, as in `<PERSON>`, unless it is numbered as a tool's tags are.
fn with_strays_as_text(pieces: Vec<Piece>) -> Option<Vec<Piece>> {
    let ends = light::partners(&pieces).ok()?;
    let mut is_paired: Vec<_> = ends.iter().map(Option::is_some).collect();
    ends.into_iter().flatten().for_each(|end| is_paired[end] = true);
    let is_numbered = |markup: &str| {
        let name = markup.trim_matches(['<', '/', '>']);
        let letters = name.trim_end_matches(|c: char| c.is_ascii_digit());
        letters.len() < name.len() && letters.bytes().all(|byte| byte.is_ascii_lowercase())
    };
    let settle = |(piece, is_paired): (Piece, bool)| match piece {
        Piece::Open(_, markup) | Piece::Close(_, markup) if !is_paired && !is_numbered(&markup) => {
            Piece::Text(markup)
        }
        other => other,
    };
    Some(pieces.into_iter().zip(is_paired).map(settle).collect())
}
