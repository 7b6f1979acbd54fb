//! Takes the inline codes of a source through translation, so that the target has each just once.

use crate::document::bilingual::inline::{self, Code, Piece};
use crate::document::bilingual::xml::{self, Element};
use crate::document::marking::Marking;
use crate::document::markup::{Paragraph, Placement, Span, Style};

/// Stands on both sides of a numbered tag while its paragraph is translated. XML cannot hold it.
const FENCE: char = '\0';

/// The markup that opens and closes each paired code of a source.
pub struct Codes(Vec<[String; 2]>);

/// A source as a paragraph. Unless `keeps_space`, a line break with indentation is only a space.
pub fn paragraph(source: &Element, keeps_space: bool) -> (Paragraph, Codes) {
    let mut paragraph = Paragraph::new(xml::escape).marking(Marking::None);
    let (mut codes, mut open) = (Vec::new(), Vec::<(Style, usize)>::new());
    for piece in inline::pieces(source) {
        let style = open.last().map_or(Style::PLAIN, |(style, _)| *style);
        match piece {
            Piece::Text(text) => add_text(&mut paragraph, text, style, keeps_space),
            Piece::Open(markup) => {
                let [start, end] =
                    ["", "/"].map(|end| format!("{FENCE}{end}{}{FENCE}", codes.len()));
                let span = Span { is_target: true, ..Span::new(start, end) };
                open.push((paragraph.style(style, span), codes.len()));
                codes.push([markup.to_owned(), String::new()]);
            }
            Piece::Close(markup) => {
                if let Some((_, code)) = open.pop() {
                    codes[code][1] = markup.to_owned();
                }
            }
            Piece::Code(markup, code) => {
                let placement = match (code.word(), &code) {
                    (Some(word), _) => Placement::Word(word.into_owned(), style),
                    (_, Code::Break) => Placement::Break,
                    (_, Code::Start(_) | Code::End(_)) => Placement::Ordered,
                    _ => Placement::Free,
                };
                paragraph.markup(markup, style, placement);
            }
        }
    }
    (paragraph, Codes(codes))
}

fn add_text(paragraph: &mut Paragraph, text: &str, style: Style, keeps_space: bool) {
    for (index, line) in text.split('\n').enumerate() {
        let line = line.trim_end_matches('\r');
        if index == 0 {
            paragraph.text(line, style);
        } else if keeps_space || !line.starts_with([' ', '\t']) {
            paragraph.markup("\n", style, Placement::Break);
            paragraph.text(line, style);
        } else {
            paragraph.text(if paragraph.ends_in_space() { "" } else { " " }, style);
            paragraph.text(line.trim_start(), style);
        }
    }
}

/// A stretch of a translation that one code encloses, as indexes of its parts.
#[derive(Clone, Copy)]
struct Stretch {
    code: usize,
    open: usize,
    close: usize,
}

impl Codes {
    /// Puts the codes into a translated paragraph. Reordering may have split one: its stretches are
    /// joined if only text is between them, and otherwise the longest gets it.
    pub fn restore(&self, translated: &str) -> String {
        let mut parts: Vec<&str> = translated.split(FENCE).collect();
        let mut offsets = Vec::with_capacity(parts.len());
        let (mut open, mut closed) = (Vec::<Stretch>::new(), Vec::<Stretch>::new());
        let (mut length, mut last_opened) = (0, 0);
        for (index, part) in parts.iter_mut().enumerate() {
            offsets.push(length);
            if index % 2 == 0 {
                length += part.len();
            } else if let Ok(code) = std::mem::take(part).parse() {
                let earlier = closed.pop_if(|last| last.code == code && last.close > last_opened);
                last_opened = if earlier.is_some() { last_opened } else { index };
                open.push(earlier.unwrap_or(Stretch { code, open: index, close: index }));
            } else {
                closed.extend(open.pop().map(|stretch| Stretch { close: index, ..stretch }));
            }
        }
        closed.sort_by_key(|one| (one.code, usize::MAX - (offsets[one.close] - offsets[one.open])));
        closed.dedup_by_key(|stretch| stretch.code);
        for stretch in closed {
            if let Some([open, close]) = self.0.get(stretch.code) {
                (parts[stretch.open], parts[stretch.close]) = (open.as_str(), close.as_str());
            }
        }
        parts.concat()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn restore(translated: &str) -> String {
        let codes = ["a", "b"].map(|name| [format!("<{name}>"), format!("</{name}>")]);
        Codes(codes.into()).restore(&translated.replace('|', "\0"))
    }

    #[test]
    fn a_split_code_is_written_once() {
        assert_eq!(restore("|0|x|/0| y |0|z|/0|"), "<a>x y z</a>");
        assert_eq!(restore("|0||1|x|/1||/0| y |0||1|z|/1||/0|"), "<a><b>x y z</b></a>");
        assert_eq!(restore("|0|x|/0| |1|y|/1| |0|zz|/0|"), "x <b>y</b> <a>zz</a>");
    }
}
