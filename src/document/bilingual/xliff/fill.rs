//! Fills the empty targets of an XLIFF file, and copies everything else.

use std::ops::Range;

use super::codes::{self, Codes};
use super::units::{
    NEEDS_REVIEW, NEEDS_REVIEW_2, NOTE_ATTRIBUTES, NOTE_ATTRIBUTES_2, Version, inherited, is_final,
    is_final_2, marked_sentences, note, sentence_pairs,
};
use crate::document::Encoding;
use crate::document::bilingual::inline::has_text;
use crate::document::bilingual::xml::{self, Element, Xml};
use crate::document::markup::{Paragraph, Writer};
use crate::error::Result;

/// How many units the threads share out at once.
const BATCH: usize = 256;

enum Content {
    Markup(String),
    /// The translation of the next paragraph.
    Translation(Codes),
    /// The unit's warnings, if it has any: what goes around them all, and around each.
    Notes {
        all: [String; 2],
        each: [String; 2],
    },
}

/// What is to change in one unit.
#[derive(Default)]
struct Plan {
    /// What goes in place of each range of the file. Those at one place keep their order.
    edits: Vec<(Range<usize>, Content)>,
    paragraphs: Vec<Paragraph>,
    keeps_space: bool,
}

pub fn translate(bytes: &[u8], encoding: Option<Encoding>, writer: &mut Writer) -> Result<Vec<u8>> {
    let text = xml::decode(bytes, encoding);
    let xml = Xml { file: None, text: &text };
    let version = Version::of(xml)?;
    let mut output = Output { input: &text, copied: 0, text: String::new() };
    if let Some(name) = xml::declared_encoding(&text) {
        let is_utf8 = text[name.clone()].eq_ignore_ascii_case("utf-8");
        output.replace(name.clone(), if is_utf8 { &text[name] } else { "UTF-8" });
    }
    let (mut plans, mut named) = (Vec::new(), None);
    version.units(xml, &mut |around, unit| {
        let keeps_space = inherited(around, unit, "xml:space") == Some("preserve");
        let mut plan = Plan { keeps_space, ..Plan::default() };
        match version {
            Version::One => plan.unit(unit),
            Version::Two => plan.unit_2(unit),
        }
        if plan.paragraphs.is_empty() {
            return Ok(());
        }
        let (holder, [_, language]) = version.languages();
        if let Some(holder) = around.iter().find(|element| element.name == holder)
            && holder.attribute(language).is_none_or(str::is_empty)
            && named.replace(holder.outer.start) != Some(holder.outer.start)
        {
            plan.markup(holder.start_tag(), holder.start_tag_with(&[(language, Some("eu"))]));
        }
        plans.push(plan);
        if plans.len() < BATCH { Ok(()) } else { output.fill(std::mem::take(&mut plans), writer) }
    })?;
    output.fill(plans, writer)?;
    output.replace(text.len()..text.len(), "");
    Ok(output.text.into_bytes())
}

fn after(element: &Element) -> Range<usize> {
    element.outer.end..element.outer.end
}

fn end_tag(element: &Element) -> String {
    format!("</{}{}>", element.prefix, element.name)
}

impl Plan {
    fn markup(&mut self, range: Range<usize>, markup: impl Into<String>) {
        self.edits.push((range, Content::Markup(markup.into())));
    }

    fn translation(&mut self, at: usize, source: &Element) {
        let keeps_space = self.keeps_space || source.attribute("xml:space") == Some("preserve");
        let (paragraph, codes) = codes::paragraph(source, keeps_space);
        self.paragraphs.push(paragraph);
        self.edits.push((at..at, Content::Translation(codes)));
    }

    /// Writes a whole target, in place of an empty one or after its source. Says where it ends.
    fn target(&mut self, source: &Element, old: Option<&Element>, state: Option<&str>) -> usize {
        let (range, prefix) = (old.map_or(after(source), |old| old.outer.clone()), source.prefix);
        let start_tag = match (old, state) {
            (Some(old), Some(_)) => {
                old.start_tag_with(&[("state", state), ("state-qualifier", None)])
            }
            (Some(old), None) => old.start_tag_with(&[]),
            (None, _) => {
                let state = state.map(|state| format!(r#" state="{state}""#)).unwrap_or_default();
                let space = source.attribute("xml:space").filter(|space| *space == "preserve");
                let space = space.map_or("", |_| r#" xml:space="preserve""#);
                format!("{}<{prefix}target{state}{space}>", source.indentation())
            }
        };
        let at = range.end;
        self.markup(range, start_tag);
        let sentences = marked_sentences(source);
        if sentences.is_empty() {
            self.translation(at, source);
        } else {
            let mut copied = source.inner.start;
            for (_, sentence) in sentences {
                self.markup(at..at, source.markup(copied..sentence.inner.start));
                self.translation(at, sentence);
                copied = sentence.inner.end;
            }
            self.markup(at..at, source.markup(copied..source.inner.end));
        }
        self.markup(at..at, old.map_or_else(|| format!("</{prefix}target>"), end_tag));
        at
    }

    fn unit(&mut self, unit: &Element) {
        let source = unit.child("seg-source").or_else(|| unit.child("source"));
        let Some(source) = source.filter(|source| has_text(source)) else { return };
        let end = match unit.child("target") {
            Some(target) if is_final(unit, target) => return,
            Some(target) if has_text(target) => {
                self.rest_of_target(source, target);
                target.outer.end
            }
            empty => self.target(source, empty, Some(NEEDS_REVIEW)),
        };
        let (prefix, indentation) = (source.prefix, source.indentation());
        let each =
            [format!("{indentation}<{prefix}note{NOTE_ATTRIBUTES}>"), format!("</{prefix}note>")];
        self.edits.push((end..end, Content::Notes { all: Default::default(), each }));
    }

    /// Fills the marked sentences that are still empty in a target that has others.
    fn rest_of_target(&mut self, source: &Element, target: &Element) {
        self.markup(target.start_tag(), target.start_tag_with(&[("state", Some(NEEDS_REVIEW))]));
        for (source, empty) in sentence_pairs(source, target) {
            if has_text(source) && !has_text(empty) {
                self.markup(empty.outer.clone(), empty.start_tag_with(&[]));
                self.translation(empty.outer.end, source);
                self.markup(after(empty), end_tag(empty));
            }
        }
    }

    fn unit_2(&mut self, unit: &Element) {
        // Notes come after other namespaces' elements, and before the rest of XLIFF's own.
        let own = ["notes", "originalData", "segment", "ignorable"];
        let Some(first) = unit.elements().find(|child| own.contains(&child.name)) else { return };
        let (prefix, indentation) = (first.prefix, first.indentation());
        let each = [format!("<{prefix}note{NOTE_ATTRIBUTES_2}>"), format!("</{prefix}note>")];
        let (at, all) = match first.name == "notes" && !first.end_tag().is_empty() {
            true => (first.inner.end, Default::default()),
            false => {
                let all = [format!("<{prefix}notes>"), format!("</{prefix}notes>{indentation}")];
                (first.outer.start, all)
            }
        };
        self.edits.push((at..at, Content::Notes { all, each }));
        for segment in unit.elements().filter(|child| child.name == "segment") {
            let (source, target) = (segment.child("source"), segment.child("target"));
            let is_open = !is_final_2(segment) && !target.is_some_and(has_text);
            if let Some(source) = source.filter(|source| is_open && has_text(source)) {
                let state = [("state", Some("initial")), ("subState", Some(NEEDS_REVIEW_2))];
                self.markup(segment.start_tag(), segment.start_tag_with(&state));
                self.target(source, target, None);
            }
        }
    }
}

struct Output<'a> {
    input: &'a str,
    copied: usize,
    text: String,
}

impl Output<'_> {
    /// Copies the input up to `range`, and writes `markup` in its place.
    fn replace(&mut self, range: Range<usize>, markup: &str) {
        self.text.extend([self.input.get(self.copied..range.start).unwrap_or_default(), markup]);
        self.copied = self.copied.max(range.end);
    }

    fn fill(&mut self, mut plans: Vec<Plan>, writer: &mut Writer) -> Result<()> {
        let counts: Vec<_> = plans.iter().map(|plan| plan.paragraphs.len()).collect();
        let paragraphs = plans.iter_mut().flat_map(|plan| plan.paragraphs.drain(..)).collect();
        let mut translated = writer.apart(paragraphs)?.into_iter();
        for (plan, count) in plans.into_iter().zip(counts) {
            let (targets, warnings): (Vec<_>, Vec<_>) = translated.by_ref().take(count).unzip();
            let mut targets = targets.into_iter();
            let write = |(range, content)| match content {
                Content::Markup(markup) => (range, markup),
                Content::Translation(codes) => {
                    (range, codes.restore(&targets.next().unwrap_or_default()))
                }
                Content::Notes { all: [first, last], each: [open, close] } => {
                    let notes = warnings.iter().flatten().map(note);
                    let notes: String = notes.map(|note| format!("{open}{note}{close}")).collect();
                    (range, if notes.is_empty() { notes } else { first + &notes + &last })
                }
            };
            let mut edits: Vec<(Range<usize>, String)> =
                plan.edits.into_iter().map(write).collect();
            edits.sort_by_key(|(range, _)| range.start);
            edits.into_iter().for_each(|(range, markup)| self.replace(range, &markup));
        }
        Ok(())
    }
}
