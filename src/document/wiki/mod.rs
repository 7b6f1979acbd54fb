//! MediaWiki markup: headings, lists and tables are copied, and the text in them is translated.

mod inline;
mod scan;

use std::ops::Range;

use super::light::{self, Spelling};
use super::markup::Sink;
use crate::error::Result;
use scan::Source;

const PROSE: Spelling = Spelling { escape, finish: keep_from_starting_blocks };
const PHRASE: Spelling = Spelling { escape, finish: |text| text };
/// For a cell or a link, which a bar would end.
const ENCLOSED: Spelling = Spelling { escape: escape_with_bars, ..PHRASE };

pub fn read(text: &str, sink: &mut dyn Sink) -> Result<()> {
    let source = Source::new(text)?;
    let mut reader = Reader { source: &source, sink, copied: 0 };
    let (mut tables, mut paragraph) = (0usize, None::<Range<usize>>);
    for line in source.split(0..text.len(), &["\n"]) {
        let line = line.start..line.end - usize::from(text[line.clone()].ends_with('\r'));
        let (whole, trimmed) = (&text[line.clone()], text[line.clone()].trim_start());
        let is_redirect = whole.get(..9).is_some_and(|word| word.eq_ignore_ascii_case("#redirect"));
        let is_prose = !(whole.starts_with(['=', '*', '#', ':', ';', ' ', '\t'])
            || trimmed.is_empty()
            || ["{|", "----"].iter().any(|start| trimmed.starts_with(start))
            || tables > 0 && trimmed.starts_with(['|', '!']));
        if is_prose {
            paragraph.get_or_insert(line.clone()).end = line.end;
            continue;
        }
        paragraph.take().map_or(Ok(()), |range| reader.text(range, PROSE))?;
        let after = |rest: &str| line.end - rest.len()..line.end;
        match trimmed.trim_start_matches(':').as_bytes() {
            [b'{', b'|', ..] => tables += 1,
            [b'|', b'}', ..] if tables > 0 => tables -= 1,
            [b'|', b'-', ..] if tables > 0 => {}
            [b'|', b'+', ..] if tables > 0 => reader.cells(after(&trimmed[2..]), &[])?,
            [b'|', ..] if tables > 0 => reader.cells(after(&trimmed[1..]), &["||"])?,
            [b'!', ..] if tables > 0 => reader.cells(after(&trimmed[1..]), &["!!", "||"])?,
            _ if is_redirect => {}
            [b'=', ..] if whole.trim_end().ends_with('=') => {
                let rest = after(trimmed.trim_start_matches('='));
                let title = text[rest.clone()].trim_end().trim_end_matches('=');
                reader.text(rest.start..rest.start + title.len(), PHRASE)?;
            }
            [b'-', b'-', b'-', b'-', ..] => {
                reader.text(after(trimmed.trim_start_matches('-')), PHRASE)?
            }
            _ => {
                let item = whole.trim_start_matches(['*', '#', ':', ';']);
                let is_term = whole[..whole.len() - item.len()].ends_with(';');
                let marks: &[&str] = if is_term { &[": "] } else { &[] };
                source
                    .split(after(item), marks)
                    .into_iter()
                    .try_for_each(|part| reader.text(part, PHRASE))?;
            }
        }
    }
    paragraph.map_or(Ok(()), |range| reader.text(range, PROSE))?;
    reader.sink.markup(&text[reader.copied..])
}

struct Reader<'a> {
    source: &'a Source<'a>,
    sink: &'a mut dyn Sink,
    copied: usize,
}

impl Reader<'_> {
    fn text(&mut self, range: Range<usize>, spelling: Spelling) -> Result<()> {
        self.sink.markup(&self.source.text[self.copied..range.start])?;
        self.copied = range.end;
        self.sink
            .paragraph(light::paragraph(inline::pieces(self.source, range, ENCLOSED)?, spelling)?)
    }

    /// What stands before a cell's single bar is its attributes.
    fn cells(&mut self, row: Range<usize>, separators: &[&str]) -> Result<()> {
        self.source.split(row, separators).into_iter().try_for_each(|cell| {
            let content =
                self.source.split(cell.clone(), &["|"]).get(1).map_or(cell.start, |own| own.start);
            self.text(content..cell.end, ENCLOSED)
        })
    }
}

fn escape(text: &str, out: &mut String) {
    for (at, character) in text.char_indices() {
        let rest = &text[at + character.len_utf8()..];
        let is_entity =
            || rest.bytes().take(32).take_while(|&byte| byte != b' ').any(|byte| byte == b';');
        match character {
            '\u{a0}' => out.push_str("&nbsp;"),
            '<' if rest.starts_with(|c: char| c.is_ascii_alphabetic() || "/!".contains(c)) => {
                out.push_str("&lt;")
            }
            '&' if is_entity() => out.push_str("&amp;"),
            '\'' | '[' | '{' | '~' if rest.starts_with(character) => {
                out.push_str(&format!("&#{};", u32::from(character)))
            }
            _ => out.push(character),
        }
    }
}

fn escape_with_bars(text: &str, out: &mut String) {
    let mut escaped = String::new();
    escape(text, &mut escaped);
    out.push_str(&escaped.replace('|', "&#124;"));
}

fn keep_from_starting_blocks(text: String) -> String {
    if text.starts_with(['*', '#', ':', ';', '=', ' ']) { format!("<nowiki/>{text}") } else { text }
}
