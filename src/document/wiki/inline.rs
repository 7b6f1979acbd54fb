//! The emphasis, links, templates and notes inside a wiki's text.

use std::ops::Range;

use super::scan::Source;
use crate::document::html::unescape;
use crate::document::light::{self, Piece, Spelling, Tag};
use crate::document::limits::{LONGEST_LINE, line_too_long};
use crate::document::markup::{Part, Placement, Sink};
use crate::document::report::Report;
use crate::error::Result;

/// No external link is looked for beyond this, which keeps the search linear.
const LONGEST_LINK: usize = 2048;
const MOST_PIECES: usize = 1 << 20;
/// How a picture is shown. Any other last parameter is its caption.
const PICTURE_OPTIONS: &str = "thumb thumbnail frame framed frameless border left right center \
    centre none upright baseline middle top bottom";

/// The pieces of a stretch. Captions and notes inside it are written as `inner` says.
pub fn pieces(source: &Source, range: Range<usize>, inner: Spelling) -> Result<Vec<Piece>> {
    if range.len() > LONGEST_LINE {
        return Err(line_too_long());
    }
    let mut reader = Reader { source, inner, pieces: Vec::new(), open: Vec::new() };
    reader.read(range)?;
    reader.close_emphasis();
    Ok(reader.pieces)
}

struct Reader<'a> {
    source: &'a Source<'a>,
    inner: Spelling,
    pieces: Vec<Piece>,
    /// The marks of bold and italics that are open.
    open: Vec<&'static str>,
}

impl Reader<'_> {
    fn read(&mut self, range: Range<usize>) -> Result<()> {
        let text = &self.source.text[..range.end];
        let (mut copied, mut at) = (range.start, range.start);
        while let Some(skipped) = text[at..].find(['\'', '[', '{', '<', '\n', '_', '~']) {
            let (start, before) = (at + skipped, self.pieces.len());
            let Some(end) = self.markup(start..range.end)? else {
                at = start + 1;
                continue;
            };
            let plain = text[copied..start].trim_end_matches('\r');
            if !plain.is_empty() {
                self.pieces.insert(before, Piece::Text(unescape(plain)));
            }
            if self.pieces.len() > MOST_PIECES {
                return Err(line_too_long());
            }
            (copied, at) = (end, end);
        }
        self.pieces.extend((copied < range.end).then(|| Piece::Text(unescape(&text[copied..]))));
        Ok(())
    }

    /// Adds the markup that opens the stretch, if any does, and says where it ends.
    fn markup(&mut self, range: Range<usize>) -> Result<Option<usize>> {
        let (text, start) = (self.source.text, range.start);
        let rest = &text[range.clone()];
        if let Some(end) = self.source.end(start, range.end) {
            return match rest.as_bytes()[0] {
                b'[' => self.link(start..end, range.end).map(Some),
                b'{' => self.template(start..end).map(|()| Some(end)),
                _ => self.element(start..end).map(|()| Some(end)),
            };
        }
        let run = rest.bytes().take(6).take_while(|&byte| byte == rest.as_bytes()[0]).count();
        let length = match rest.as_bytes()[0] {
            b'\n' => {
                self.close_emphasis();
                let ending = if text[..start].ends_with('\r') { "\r\n" } else { "\n" };
                self.pieces.push(Piece::markup(ending, Placement::SoftLine));
                1
            }
            b'\'' if matches!(run, 2 | 3 | 5) => {
                self.emphasis(run);
                run
            }
            b'~' if run > 2 => self.keep(&rest[..run]),
            b'_' if run == 2 => {
                let name = rest[2..].bytes().take(32).take_while(u8::is_ascii_uppercase).count();
                if name == 0 || !rest[2 + name..].starts_with("__") {
                    return Ok(None);
                }
                self.keep(&rest[..name + 4])
            }
            b'[' => return self.external_link(range),
            _ => {
                let Some(tag) = Tag::at(rest) else { return Ok(None) };
                let length = tag.markup.len();
                self.pieces.push(tag.piece());
                length
            }
        };
        Ok(Some(start + length))
    }

    fn keep(&mut self, markup: &str) -> usize {
        self.pieces.push(Piece::markup(markup, Placement::Break));
        markup.len()
    }

    fn emphasis(&mut self, run: usize) {
        let marks: &[&'static str] = match (run, self.open.last()) {
            (2, _) => &["''"],
            (3, _) => &["'''"],
            (_, Some(&"''")) => &["''", "'''"],
            _ => &["'''", "''"],
        };
        for &mark in marks {
            let Some(depth) = self.open.iter().position(|own| *own == mark) else {
                self.open.push(mark);
                self.pieces.push(Piece::Open(mark.into(), mark.into()));
                continue;
            };
            // Bold and italics may overlap, so what is inside is closed and opened again.
            let inner = self.open.split_off(depth);
            self.pieces.extend(inner.iter().rev().map(|&own| Piece::Close(own.into(), own.into())));
            self.pieces.extend(inner[1..].iter().map(|&own| Piece::Open(own.into(), own.into())));
            self.open.extend(&inner[1..]);
        }
    }

    /// Emphasis ends with its line.
    fn close_emphasis(&mut self) {
        self.pieces
            .extend(self.open.drain(..).rev().map(|own| Piece::Close(own.into(), own.into())));
    }

    /// Adds a link whose label is translated with its sentence.
    fn labelled(
        &mut self,
        open: String,
        label: Range<usize>,
        trail: &str,
        close: &str,
    ) -> Result<()> {
        self.pieces.push(Piece::Open("link".into(), open));
        self.pieces.extend(pieces(self.source, label, self.inner)?);
        self.pieces.extend([Piece::Text(trail.into()), Piece::Close("link".into(), close.into())]);
        Ok(())
    }

    fn link(&mut self, whole: Range<usize>, limit: usize) -> Result<usize> {
        let text = self.source.text;
        let fields = self.source.split(whole.start + 2..whole.end - 2, &["|"]);
        let target = &text[fields[0].clone()];
        let space = target.split_once(':').map(|(space, _)| space.trim().to_lowercase());
        let label =
            fields.get(1).map(|first| first.start..whole.end - 2).filter(|own| !own.is_empty());
        match (space.as_deref(), label) {
            (Some("file" | "image"), _) => {
                let is_caption = |field: &&Range<usize>| {
                    let field = text[Range::clone(field)].trim();
                    let name = field.split('=').next().unwrap_or_default();
                    !(field.ends_with("px")
                        || name.len() < field.len() && name.bytes().all(|b| b.is_ascii_lowercase())
                        || PICTURE_OPTIONS.split(' ').any(|own| own == field))
                };
                let caption = fields[1..].iter().rfind(is_caption).cloned();
                self.holder(whole.clone(), caption.unwrap_or(whole.end..whole.end))?;
            }
            // A category, or the same page in another language.
            (Some("category"), _) | (Some(_), None) if !target.contains(": ") => {
                self.pieces.push(Piece::markup(&text[whole.clone()], Placement::Free))
            }
            (_, label) => {
                // The letters that follow a link are part of it: "[[tablet]]s".
                let after = &text[whole.end..limit];
                let trail = &after[..after.bytes().take_while(u8::is_ascii_lowercase).count()];
                self.labelled(
                    format!("[[{target}|"),
                    label.unwrap_or(fields[0].clone()),
                    trail,
                    "]]",
                )?;
                return Ok(whole.end + trail.len());
            }
        }
        Ok(whole.end)
    }

    fn external_link(&mut self, range: Range<usize>) -> Result<Option<usize>> {
        let rest = &self.source.text[range.clone()];
        let is_link = ["[http://", "[https://", "[//", "[ftp://", "[mailto:"]
            .iter()
            .any(|own| rest.starts_with(own));
        let length = rest
            .bytes()
            .take(if is_link { LONGEST_LINK } else { 0 })
            .position(|b| b"]\n".contains(&b));
        let Some(length) = length.filter(|&length| rest[length..].starts_with(']')) else {
            return Ok(None);
        };
        match rest[..length].find(' ') {
            Some(space) => {
                let label = range.start + space + 1..range.start + length;
                self.labelled(rest[..=space].into(), label, "", "]")?
            }
            None => self.pieces.push(Piece::markup(&rest[..=length], Placement::Free)),
        }
        Ok(Some(range.start + length + 1))
    }

    /// Adds an object that has a text of its own.
    fn holder(&mut self, whole: Range<usize>, own: Range<usize>) -> Result<()> {
        let text = self.source.text;
        let mut parts = vec![Part::Markup(text[whole.start..own.start].into())];
        parts.paragraph(light::paragraph(
            pieces(self.source, own.clone(), self.inner)?,
            self.inner,
        )?)?;
        parts.markup(&text[own.end..whole.end])?;
        self.pieces.push(Piece::Object(parts, Placement::Free));
        Ok(())
    }

    /// Only the wiki knows which of a template's parameters are text, so none is translated.
    fn template(&mut self, whole: Range<usize>) -> Result<()> {
        let text = self.source.text;
        let fields = self.source.split(whole.start + 2..whole.end - 2, &["|"]);
        let value = |field: &Range<usize>| {
            text[field.clone()].splitn(2, '=').last().unwrap_or_default().trim()
        };
        let values = fields[1..].iter().map(value).collect::<Vec<_>>().join(" ");
        let mut parts = vec![Part::Markup(text[whole.clone()].into())];
        parts.report(Report::untranslated("a template", &values))?;
        let is_alone = text[..whole.start].bytes().next_back().is_none_or(|byte| byte == b'\n')
            && text[whole.end..].bytes().next().is_none_or(|byte| b"\r\n".contains(&byte));
        self.pieces.push(match text[..whole.start].ends_with([' ', '(']) {
            _ if is_alone => Piece::Object(parts, Placement::Break),
            true => Piece::Word(parts, text[whole].into()),
            false => Piece::Object(parts, Placement::Free),
        });
        Ok(())
    }

    fn element(&mut self, whole: Range<usize>) -> Result<()> {
        let markup = &self.source.text[whole.clone()];
        let Some(tag) = Tag::at(markup) else {
            self.pieces.push(Piece::markup(markup, Placement::Free));
            return Ok(());
        };
        let content = tag.markup.len()..markup.rfind('<').unwrap_or(0).max(tag.markup.len());
        let shown = &markup[content.clone()];
        match &*tag.name {
            "ref" => {
                return self
                    .holder(whole.clone(), whole.start + content.start..whole.start + content.end);
            }
            "pre" | "gallery" => {
                let mut parts = vec![Part::Markup(markup.into())];
                parts.report(Report::untranslated(tag.markup, shown))?;
                self.pieces.push(Piece::Object(parts, Placement::Break));
            }
            _ if shown.contains('\n') => drop(self.keep(markup)),
            _ => self.pieces.push(Piece::word(markup, shown)),
        }
        Ok(())
    }
}
