//! Turns an OpenDocument paragraph's spans, links and fields into styled text.

use super::looks::Looks;
use crate::document::marking::{Highlight, Marking};
use crate::document::markup::{Paragraph, Placement, Sink, Span, Style};
use crate::document::report::Report;
use crate::document::symbols::SymbolFont;
use crate::document::xml::{self, Element};
use crate::error::Result;

/// Fields that show a number, a name or a reference, which has no English to report.
const WORDLESS: [&str; 9] = [
    "text:page-number",
    "text:page-count",
    "text:sequence",
    "text:note-ref",
    "text:author-name",
    "text:initial-creator",
    "text:creator",
    "text:file-name",
    "text:bibliography-mark",
];

/// A flagged sentence gets a comment, which needs no style.
const MARKING: Marking = Marking::Markup(Highlight { depth: 0, stretch: |text, _| text, comment });

fn comment(note: &str) -> String {
    let mut markup = String::from("<office:annotation><text:p>");
    escape(note, &mut markup);
    markup + "</text:p></office:annotation>"
}

/// Copies an element, but translates it if it is a paragraph, and the paragraphs inside it.
pub fn copy(element: &Element, looks: &Looks, sink: &mut dyn Sink) -> Result<()> {
    if matches!(element.name, "text:p" | "text:h" | "svg:title" | "svg:desc") {
        let out = match element.name.starts_with("svg") {
            true => Paragraph::new(xml::escape),
            false => Paragraph::new(escape).marking(MARKING),
        };
        let mut reader = Reader { out, looks, after_space: true };
        let font = looks.font(element).flatten().map(|font| (font, Style::PLAIN));
        reader.add_content(element, Around { style: Style::PLAIN, font })?;
        sink.markup(element.start_tag())?;
        sink.paragraph(reader.out)?;
        return sink.markup(element.end_tag());
    }
    let mut copied = element.outer.start;
    for child in &element.children {
        sink.markup(&element.part[copied..child.outer.start])?;
        copy(child, looks, sink)?;
        copied = child.outer.end;
    }
    sink.markup(&element.part[copied..element.outer.end])
}

/// Spaces in a row count as one, unless they are written as elements.
fn escape(text: &str, out: &mut String) {
    let mut escaped = String::new();
    xml::escape(text, &mut escaped);
    out.push_str(&escaped.replace("  ", " <text:s/>"));
}

/// The spans around some text.
#[derive(Clone, Copy, Default)]
struct Around {
    style: Style,
    /// Its symbol font, and the style outside the span that has that font.
    font: Option<(SymbolFont, Style)>,
}

struct Reader<'a> {
    out: Paragraph,
    looks: &'a Looks,
    after_space: bool,
}

impl Reader<'_> {
    fn add_content(&mut self, element: &Element, around: Around) -> Result<()> {
        let mut copied = 0;
        for child in &element.children {
            self.add_text(&element.text[copied..child.offset], around);
            self.add(child, around)?;
            copied = child.offset;
        }
        self.add_text(&element.text[copied..], around);
        Ok(())
    }

    fn add_text(&mut self, text: &str, around: Around) {
        let mut collapsed = String::with_capacity(text.len());
        for character in text.chars() {
            let is_space = character.is_ascii_whitespace();
            if !(is_space && self.after_space) {
                collapsed.push(if is_space { ' ' } else { character });
            }
            self.after_space = is_space;
        }
        let Some((font, outside)) = around.font else {
            return self.out.text(&collapsed, around.style);
        };
        for (text, needs_font) in font.stretches(&collapsed) {
            self.out.text(&text, if needs_font { around.style } else { outside });
        }
    }

    fn add(&mut self, element: &Element, around: Around) -> Result<()> {
        let (style, mut parts) = (around.style, Vec::new());
        let is_box = element.attribute("field:type").is_some_and(|own| own.ends_with("CHECKBOX"))
            || element.attribute("loext:checkbox").is_some_and(|own| own == "true");
        let placement = match element.name {
            "text:soft-page-break" => return Ok(()),
            "text:s" if element.attribute("text:c").is_none() && !self.out.is_empty() => {
                self.out.text(" ", style);
                return Ok(());
            }
            "text:s" | "text:tab" | "draw:control" => Placement::Break,
            _ if is_box => Placement::Break,
            "text:line-break" => Placement::Line,
            "text:span" if self.looks.is_unseen(element) => Placement::Free,
            "text:span" | "text:a" | "text:meta" | "loext:content-control"
                if !element.inner.is_empty() =>
            {
                return self.add_span(element, around);
            }
            "loext:list-item" | "text:label" => {
                let choice =
                    element.values_of("loext:display-text") + &element.values_of("loext:value");
                parts.report(Report::untranslated("a drop-down list", &choice))?;
                Placement::Ordered
            }
            "field:fieldmark" | "field:fieldmark-start"
                if element.markup().contains("DROPDOWN") =>
            {
                parts.report(Report::untranslated(
                    "a drop-down list",
                    &element.values_of("field:value"),
                ))?;
                Placement::Ordered
            }
            "text:ruby" => {
                parts.report(Report::untranslated(
                    "ruby text",
                    &element.text_of("text:ruby-base"),
                ))?;
                Placement::Free
            }
            name if !element.text.trim().is_empty() => {
                parts.report(
                    Report::untranslated("a field", &element.text)
                        .filter(|_| !WORDLESS.contains(&name)),
                )?;
                Placement::Word(element.text.clone(), style)
            }
            name if name.ends_with("start") || name.ends_with("end") => Placement::Ordered,
            _ => Placement::Free,
        };
        self.after_space &= placement == Placement::Ordered || element.name == "text:span";
        copy(element, self.looks, &mut parts)?;
        self.out.object(parts, style, placement);
        Ok(())
    }

    fn add_span(&mut self, element: &Element, around: Around) -> Result<()> {
        // What has an id is written once, whether or not its words stay together.
        let is_target = !matches!(element.name, "text:span" | "text:a");
        let span = Span {
            shift: self.looks.shift(element),
            again: is_target.then(Default::default),
            is_target,
            ..Span::new(element.start_tag(), element.end_tag())
        };
        let style = self.out.style(around.style, span);
        let own = self.looks.font(element).map(|font| font.map(|font| (font, around.style)));
        self.add_content(element, Around { style, font: own.unwrap_or(around.font) })
    }
}
