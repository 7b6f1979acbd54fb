//! Word documents: the XML parts that hold text are translated, and the rest is copied.

mod comments;
mod fields;
mod highlight;
mod looks;
mod paragraph;
mod parts;

use super::markup::{Sink, Writer};
use super::package::{Kind, Package};
use super::xml::{self, Element};
use crate::error::Result;
use comments::Comments;
use looks::{Looks, with_basque};
use parts::Parts;

const WORD: Kind = Kind("Word document (.docx)");
/// The most paragraphs that are read as one.
const MOST_JOINED: usize = 64;

pub fn translate(bytes: &[u8], writer: &mut Writer) -> Result<Vec<u8>> {
    let mut package = Package::open(bytes, WORD)?;
    let parts = Parts::find(&mut package, WORD)?;
    let mut comments = Comments::new(&mut package, &parts)?;
    let Parts { main, texts, styles, reports, .. } = parts;
    let looks = styles.map(|index| Looks::read(&package.text(index)?, WORD)).transpose()?;
    let looks = looks.unwrap_or_default();
    let output = package.rewrite(
        |index| texts.contains(&index),
        |index, part| {
            read_part(part, &looks, writer)?;
            Ok(comments.place(writer.take()?, index == main))
        },
    )?;
    reports.into_iter().try_for_each(|report| writer.report(Some(report)))?;
    writer.take()?;
    comments.add_to(output, WORD)
}

/// Sends a part's paragraphs, and the markup between them, to `sink`.
fn read_part(part: &str, looks: &Looks, sink: &mut dyn Sink) -> Result<()> {
    // Paragraphs whose marks are deleted, and which so run on into the next.
    let mut held: Vec<Element> = Vec::new();
    let rest = xml::walk(part, WORD, &["w:p", "w:sdtPr"], &mut |before, element| {
        let mut tags = before.split('<').skip(1);
        let is_next = element.name == "w:p" && tags.all(|tag| tag.trim_end().ends_with("/>"));
        if held.is_empty() || !is_next {
            paragraph::write(&std::mem::take(&mut held), looks, sink)?;
            sink.markup(&with_basque(before))?;
        }
        if element.name != "w:p" {
            sink.markup(&with_basque(element.markup()))?;
            return sink.report(fields::of_control(&element));
        }
        let runs_on = paragraph::has_no_mark(&element) && held.len() < MOST_JOINED;
        held.push(element);
        if runs_on { Ok(()) } else { paragraph::write(&std::mem::take(&mut held), looks, sink) }
    })?;
    paragraph::write(&held, looks, sink)?;
    sink.markup(&with_basque(rest))
}
