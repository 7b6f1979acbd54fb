//! Turns a Word paragraph's runs, links and fields into styled text.

use super::looks::{Looks, switch, with_basque};
use super::{fields, highlight};
use crate::document::field::{self, Field};
use crate::document::markup::{Paragraph, Part, Placement, Sink, Span, Style};
use crate::document::report::Report;
use crate::document::symbols::SymbolFont;
use crate::document::xml::{Element, escape, escape_attribute};
use crate::error::Result;

/// Elements that have a text for people in an attribute: a picture's description, a watermark.
const TEXT_ATTRIBUTES: [(&str, &str); 2] = [("wp:docPr", "descr"), ("v:textpath", "string")];

/// Whether the paragraph's mark is deleted or hidden, so that the next one continues it.
pub fn has_no_mark(paragraph: &Element) -> bool {
    paragraph.child("w:pPr").and_then(|own| own.child("w:rPr")).is_some_and(|mark| {
        mark.child("w:del").or(mark.child("w:moveFrom")).is_some()
            || switch(mark, "w:vanish") == Some(true) && mark.child("w:specVanish").is_none()
    })
}

/// Writes paragraphs that follow each other as one text.
pub fn write(elements: &[Element], looks: &Looks, sink: &mut dyn Sink) -> Result<()> {
    let Some(last) = elements.last() else { return Ok(()) };
    let out = Paragraph::new(escape).marking(highlight::MARKING);
    let mut reader = Reader { out, looks, fonts: "", font: None };
    let mut copied = None;
    for element in elements {
        let properties = element.children.first().filter(|first| first.name == "w:pPr");
        reader.font = looks.of_paragraph(properties).font();
        let start = properties.map_or(element.inner.start, |properties| properties.outer.end);
        let opening = with_basque(&element.part[copied.unwrap_or(element.outer.start)..start]);
        match copied.replace(element.inner.end) {
            Some(_) => reader.out.markup(opening, Style::PLAIN, Placement::Ordered),
            None => sink.markup(&opening)?,
        }
        reader.add_all(
            &element.children[usize::from(properties.is_some())..],
            Style::PLAIN,
            false,
        )?;
    }
    sink.paragraph(reader.out)?;
    sink.markup(last.end_tag())
}

fn text_of(elements: &[Element], name: &str) -> String {
    elements.iter().map(|element| element.text_of(name)).collect()
}

/// The text that is shown, and is in no paragraph of its own.
fn loose_text(element: &Element) -> String {
    match element.name {
        "w:t" | "a:t" => element.text.clone(),
        "w:p" | "w:del" | "w:moveFrom" => String::new(),
        _ => element.children.iter().map(loose_text).collect(),
    }
}

/// Word stores a sign such as ☑ or ⚠ twice: by its number, and as text for other readers.
fn is_emoji(alternatives: &Element) -> bool {
    let has =
        |branch, name| alternatives.child(branch).is_some_and(|own| own.child(name).is_some());
    has("mc:Choice", "w16se:symEx") && has("mc:Fallback", "w:t")
}

/// A span that has an id, and so can be written neither twice nor not at all.
fn once(span: Span) -> Span {
    Span { again: Some(Default::default()), is_target: true, ..span }
}

struct Reader<'a> {
    out: Paragraph,
    looks: &'a Looks,
    /// The fonts of the last run of ordinary text, which a sign from a symbol font takes.
    fonts: &'a str,
    /// The symbol font of the paragraph's style.
    font: Option<SymbolFont>,
}

impl<'a> Reader<'a> {
    /// Copies elements, but translates the paragraphs inside them, as in a text box.
    fn copy(&self, elements: &[Element]) -> Result<Vec<Part>> {
        let mut parts = Vec::new();
        elements.iter().try_for_each(|element| self.copy_one(element, &mut parts))?;
        Ok(parts)
    }

    fn copy_one(&self, element: &Element, sink: &mut Vec<Part>) -> Result<()> {
        let mut copied = element.outer.start;
        let attribute = TEXT_ATTRIBUTES.iter().find(|(name, _)| *name == element.name);
        if let Some((place, text)) =
            attribute.and_then(|(_, name)| element.place_of(name).zip(element.attribute(name)))
            && !text.contains('\\')
        {
            let mut paragraph = Paragraph::new(escape_attribute);
            paragraph.text(&text, Style::PLAIN);
            sink.markup(&element.part[copied..place.start])?;
            sink.paragraph(paragraph)?;
            copied = place.end;
        }
        let runs_on =
            |a: &Element, b: &Element| a.name == "w:p" && b.name == "w:p" && has_no_mark(a);
        for children in element.children.chunk_by(runs_on) {
            sink.markup(&element.part[copied..children[0].outer.start])?;
            match children[0].name {
                "w:p" => write(children, self.looks, sink)?,
                _ => self.copy_one(&children[0], sink)?,
            }
            copied = children[children.len() - 1].outer.end;
        }
        sink.markup(&element.part[copied..element.outer.end])
    }

    /// Adds an element that is kept as it is, and reports the words that it shows.
    fn keep(&mut self, element: &Element, style: Style, placement: Placement) -> Result<()> {
        let mut parts = Vec::new();
        match element.name {
            "w:p" => write(std::slice::from_ref(element), self.looks, &mut parts)?,
            _ => self.copy_one(element, &mut parts)?,
        }
        parts.report(Report::untranslated("an object's text", &loose_text(element)))?;
        self.out.object(parts, style, placement);
        Ok(())
    }

    fn add_all(&mut self, elements: &[Element<'a>], style: Style, in_field: bool) -> Result<()> {
        let fields = fields::find(elements);
        let mut index = 0;
        while index < elements.len() {
            let Some((result, end)) = fields[index] else {
                self.add(&elements[index], style)?;
                index += 1;
                continue;
            };
            let (whole, code) = (&elements[index..=end], &elements[index..=result]);
            let instruction = text_of(code, "w:instrText");
            let is_tidy = (text_of(code, "w:t") + &elements[end].text_of("w:t")).is_empty();
            if matches!(Field::of(&instruction), Field::Text)
                && result < end
                && is_tidy
                && !in_field
            {
                let open: String = code.iter().map(Element::markup).collect();
                let inner = self.out.style(style, once(Span::new(open, elements[end].markup())));
                self.add_all(&elements[result + 1..end], inner, true)?;
            } else {
                self.add_field(if is_tidy { &instruction } else { "" }, whole, whole, style)?;
            }
            index = end + 1;
        }
        Ok(())
    }

    /// Adds a field whose result is not translated.
    fn add_field(
        &mut self,
        instruction: &str,
        whole: &[Element<'a>],
        runs: &[Element<'a>],
        style: Style,
    ) -> Result<()> {
        let last = runs.iter().rfind(|run| run.child("w:t").is_some()).or(runs.first());
        let properties = last.and_then(|run| run.child("w:rPr"));
        let mut parts = self.copy(whole)?;
        let placement = match Field::of(instruction) {
            Field::Symbol(character, font) => {
                self.add_symbol(character, &font, properties, style);
                return Ok(());
            }
            Field::CheckBox => Placement::Break,
            _ if self.looks.of(properties).is_unseen() => Placement::Free,
            _ => {
                let text = field::formula(instruction).unwrap_or_else(|| text_of(runs, "w:t"));
                let choices = runs.first().and_then(fields::choices);
                let (shown, all) = choices.unwrap_or((text.clone(), text));
                parts.report(field::report(instruction, &all))?;
                Placement::Word(shown, self.run_styles(properties, None, style).1)
            }
        };
        self.out.object(parts, style, placement);
        Ok(())
    }

    fn add(&mut self, element: &Element<'a>, style: Style) -> Result<()> {
        let instruction = element.attribute("w:instr").unwrap_or_default();
        let control = element.child("w:sdtPr");
        match element.name {
            "w:proofErr" => Ok(()),
            "w:r" => self.add_run(element, style),
            "w:sdt" if control.is_some_and(|own| own.child("w14:checkbox").is_some()) => {
                self.keep(element, style, Placement::Break)
            }
            "w:fldSimple" if !matches!(Field::of(&instruction), Field::Text) => self.add_field(
                &instruction,
                std::slice::from_ref(element),
                &element.children,
                style,
            ),
            "w:hyperlink" | "w:ins" | "w:moveTo" | "w:smartTag" | "w:customXml" | "w:dir"
            | "w:bdo" | "w:sdt" | "w:sdtContent" | "w:fldSimple" => {
                if let Some(report) = control.and_then(fields::of_control) {
                    self.out.object(vec![Part::Report(report)], style, Placement::Free);
                }
                self.add_holder(element, style)
            }
            "m:oMath" | "m:oMathPara" => {
                let (text, mut parts) =
                    (element.text_of("m:t"), vec![Part::Markup(element.markup().into())]);
                parts.report(
                    Report::untranslated("an equation", &text).filter(|_| text.contains(' ')),
                )?;
                let ending = self.run_styles(None, None, style).1;
                self.out.object(parts, style, Placement::Word(text, ending));
                Ok(())
            }
            _ => self.keep(element, style, Placement::Ordered),
        }
    }

    /// Adds an element that has runs inside it.
    fn add_holder(&mut self, element: &Element<'a>, style: Style) -> Result<()> {
        let holder = element.child("w:sdtContent").unwrap_or(element);
        let properties = holder.children.iter().take_while(|child| child.name.ends_with("Pr"));
        let (properties, content) = holder.children.split_at(properties.count());
        if content.is_empty() {
            self.out.markup(element.markup(), style, Placement::Ordered);
            return Ok(());
        }
        let start = properties.last().map_or(holder.inner.start, |last| last.outer.end);
        let span = Span::new(
            &element.part[element.outer.start..start],
            &element.part[holder.inner.end..element.outer.end],
        );
        let inner =
            self.out.style(style, if element.name == "w:hyperlink" { span } else { once(span) });
        self.add_all(content, inner, false)
    }

    /// The style of a run with these properties and any other fonts, and that of the text in it.
    fn run_styles(
        &mut self,
        properties: Option<&Element>,
        fonts: Option<&str>,
        parent: Style,
    ) -> (Style, Style) {
        let open = |with_history: bool| {
            let all = properties.iter().flat_map(|properties| &properties.children);
            let kept = all.filter(|property| match property.name {
                "w:rPrChange" => with_history,
                "w:rStyle" | "w:rFonts" => fonts.is_none(),
                _ => true,
            });
            match fonts.into_iter().chain(kept.map(Element::markup)).collect::<String>().as_str() {
                "" => "<w:r>".into(),
                formats => format!("<w:r><w:rPr>{}</w:rPr>", with_basque(formats)),
            }
        };
        let history = properties.and_then(|properties| properties.child("w:rPrChange"));
        let span = Span {
            again: history.map(|_| (open(false), "</w:r>".into())),
            shift: self.looks.of(properties).shift(),
            ..Span::new(open(true), "</w:r>")
        };
        let style = self.out.style(parent, span);
        (style, self.out.style(style, Span::new("<w:t xml:space=\"preserve\">", "</w:t>")))
    }

    /// Adds text. What a symbol font draws becomes Unicode, in the font of the text before it.
    fn add_text(
        &mut self,
        text: &str,
        font: Option<(SymbolFont, Option<&str>)>,
        properties: Option<&Element>,
        parent: Style,
    ) {
        let Some((font, name)) = font else {
            let style = self.run_styles(properties, None, parent).1;
            return self.out.text(text, style);
        };
        let own = name.map(|name| {
            let mut escaped = String::new();
            escape_attribute(name, &mut escaped);
            format!("<w:rFonts w:ascii=\"{escaped}\" w:hAnsi=\"{escaped}\" w:cs=\"{escaped}\"/>")
        });
        for (text, needs_font) in font.stretches(text) {
            let fonts = if needs_font { own.as_deref() } else { Some(self.fonts) };
            let style = self.run_styles(properties, fonts, parent).1;
            self.out.text(&text, style);
        }
    }

    /// Adds a character that names its own font.
    fn add_symbol(
        &mut self,
        character: char,
        name: &str,
        properties: Option<&Element>,
        parent: Style,
    ) {
        let is_private = u32::from(character) >> 8 == 0xf0;
        let font = SymbolFont::named(name).or(is_private.then_some(SymbolFont::Other));
        self.add_text(
            &character.to_string(),
            font.map(|font| (font, Some(name))),
            properties,
            parent,
        );
    }

    fn add_run(&mut self, run: &Element<'a>, parent: Style) -> Result<()> {
        let properties = run.child("w:rPr");
        let look = self.looks.of(properties).or_font(self.font);
        if look.is_unseen() {
            self.out.markup(run.markup(), parent, Placement::Free);
            return Ok(());
        }
        if look.font().is_none() && run.child("w:t").is_some() {
            self.fonts =
                properties.and_then(|own| own.child("w:rFonts")).map_or("", Element::markup);
        }
        let style = self.run_styles(properties, None, parent).0;
        for child in &run.children {
            let code = || u32::from_str_radix(&child.attribute("w:char")?, 16).ok();
            match child.name {
                "w:rPr" | "w:softHyphen" | "w:lastRenderedPageBreak" => {}
                "w:t" => self.add_text(
                    &child.text,
                    look.font().map(|font| (font, None)),
                    properties,
                    parent,
                ),
                "mc:AlternateContent" if is_emoji(child) => {
                    self.add_text(&child.text_of("w:t"), None, properties, parent)
                }
                "w:noBreakHyphen" => self.add_text("-", None, properties, parent),
                "w:sym" => {
                    let character = code().and_then(char::from_u32).filter(|c| *c >= ' ');
                    let name = child.attribute("w:font").unwrap_or_default();
                    self.add_symbol(character.unwrap_or('\u{fffd}'), &name, properties, parent);
                }
                "w:br" | "w:cr"
                    if child.attribute("w:type").is_none_or(|own| own == "textWrapping") =>
                {
                    self.out.markup(child.markup(), style, Placement::Line)
                }
                "w:br" | "w:tab" | "w:ptab" => {
                    self.out.markup(child.markup(), style, Placement::Break)
                }
                name => {
                    let is_field = matches!(name, "w:fldChar" | "w:instrText");
                    let placement = if is_field { Placement::Ordered } else { Placement::Free };
                    // A run of its own, since Word wants no text beside a field's marks.
                    self.out.markup("", parent, placement.clone());
                    self.keep(child, style, placement.clone())?;
                    self.out.markup("", parent, placement);
                }
            }
        }
        Ok(())
    }
}
