//! Turns a Word paragraph's runs, links and fields into styled text.

use super::xml::{Element, with_basque};
use crate::document::markup::{Paragraph, Part, Placement, Sink, Span, Style, escape_xml};
use crate::error::Result;

/// Fields whose result is a person's text, which Word does not work out again.
const TEXT_FIELDS: [&str; 2] = ["HYPERLINK", "FORMTEXT"];

pub fn write(element: &Element, sink: &mut dyn Sink) -> Result<()> {
    let properties = element.children.first().filter(|first| first.name == "w:pPr");
    let content = &element.children[usize::from(properties.is_some())..];
    let mut paragraph = Paragraph::new(escape);
    add_all(&mut paragraph, content, Style::PLAIN, false)?;
    sink.markup(element.start_tag())?;
    sink.markup(&with_basque(properties.map_or("", Element::markup)))?;
    sink.paragraph(paragraph)?;
    sink.markup(element.end_tag())
}

/// XML can't hold control characters, even escaped.
fn escape(text: &str, out: &mut String) {
    escape_xml(&text.replace(|c: char| c < ' ' && c != '\t', " "), out);
}

/// Copies elements, but translates the paragraphs inside them, as in a text box.
fn copy(elements: &[Element]) -> Result<Vec<Part>> {
    fn walk(element: &Element, sink: &mut Vec<Part>) -> Result<()> {
        if element.name == "w:p" {
            return write(element, sink);
        }
        let mut copied = element.outer.start;
        for child in &element.children {
            sink.markup(&element.part[copied..child.outer.start])?;
            walk(child, sink)?;
            copied = child.outer.end;
        }
        sink.markup(&element.part[copied..element.outer.end])
    }
    let mut parts = Vec::new();
    elements.iter().try_for_each(|element| walk(element, &mut parts))?;
    Ok(parts)
}

fn text_of(elements: &[Element], name: &str) -> String {
    elements.iter().map(|element| element.text_of(name)).collect()
}

/// For each run that begins a field, the runs where its result begins and where it ends.
fn fields(elements: &[Element]) -> Vec<Option<(usize, usize)>> {
    let mut found = vec![None; elements.len()];
    let mut open = Vec::new();
    for (index, run) in elements.iter().enumerate() {
        for mark in run.children.iter().filter(|child| child.name == "w:fldChar") {
            match (mark.attribute("w:fldCharType").as_deref(), open.last_mut()) {
                (Some("begin"), _) => open.push((index, index)),
                (Some("separate"), Some((_, result))) => *result = index,
                (Some("end"), Some(&mut (begin, result))) => {
                    found[begin] = Some((result, index));
                    open.pop();
                }
                _ => {}
            }
        }
    }
    found
}

fn add_all(out: &mut Paragraph, elements: &[Element], style: Style, in_field: bool) -> Result<()> {
    let fields = fields(elements);
    let mut index = 0;
    while index < elements.len() {
        let Some((result, end)) = fields[index] else {
            add(out, &elements[index], style)?;
            index += 1;
            continue;
        };
        let (whole, code) = (&elements[index..=end], &elements[index..=result]);
        let instruction = text_of(code, "w:instrText");
        let is_text = TEXT_FIELDS.iter().any(|name| instruction.trim_start().starts_with(name));
        let is_tidy =
            result < end && (text_of(code, "w:t") + &elements[end].text_of("w:t")).is_empty();
        if is_text && is_tidy && !in_field {
            let open: String = code.iter().map(Element::markup).collect();
            let inner = out.style(style, once(Span::new(open, elements[end].markup())));
            add_all(out, &elements[result + 1..end], inner, true)?;
        } else {
            let placement = word(out, text_of(whole, "w:t"), whole, style);
            out.object(copy(whole)?, style, placement);
        }
        index = end + 1;
    }
    Ok(())
}

/// A span that has an id, and so can be written neither twice nor not at all.
fn once(span: Span) -> Span {
    Span { again: Some(Default::default()), is_target: true, ..span }
}

fn add(out: &mut Paragraph, element: &Element, style: Style) -> Result<()> {
    let placement = match element.name {
        "w:proofErr" => return Ok(()),
        "w:r" => return add_run(out, element, style),
        "w:hyperlink" | "w:ins" | "w:moveTo" | "w:smartTag" | "w:customXml" | "w:dir" | "w:bdo"
        | "w:sdt" | "w:sdtContent"
            if element.children.iter().any(|child| !child.name.ends_with("Pr")) =>
        {
            let holder = element.child("w:sdtContent").unwrap_or(element);
            let properties = holder.children.iter().take_while(|child| child.name.ends_with("Pr"));
            let (properties, content) = holder.children.split_at(properties.count());
            if content.is_empty() {
                out.markup(element.markup(), style, Placement::Ordered);
                return Ok(());
            }
            let start = properties.last().map_or(holder.inner.start, |last| last.outer.end);
            let span = Span::new(
                &element.part[element.outer.start..start],
                &element.part[holder.inner.end..element.outer.end],
            );
            let inner =
                out.style(style, if element.name == "w:hyperlink" { span } else { once(span) });
            return add_all(out, content, inner, false);
        }
        "w:fldSimple" => word(out, element.text_of("w:t"), &element.children, style),
        "m:oMath" => word(out, element.text_of("m:t"), &[], style),
        _ => Placement::Ordered,
    };
    out.object(copy(std::slice::from_ref(element))?, style, placement);
    Ok(())
}

/// An object that shows `text`, and whose ending looks like the last of its runs.
fn word(out: &mut Paragraph, text: String, runs: &[Element], parent: Style) -> Placement {
    let last = runs.iter().rfind(|run| run.child("w:t").is_some());
    Placement::Word(text, run_styles(out, last.and_then(|run| run.child("w:rPr")), parent).1)
}

fn value(properties: Option<&Element>, name: &str) -> Option<String> {
    Some(properties?.child(name)?.attribute("w:val").unwrap_or_default())
}

/// The style of a run with these properties, and the style of the text in it.
fn run_styles(out: &mut Paragraph, properties: Option<&Element>, parent: Style) -> (Style, Style) {
    let open = |with_history: bool| {
        let all = properties.iter().flat_map(|properties| &properties.children);
        let kept = all.filter(|property| with_history || property.name != "w:rPrChange");
        match kept.map(Element::markup).collect::<String>().as_str() {
            "" => "<w:r>".into(),
            formats => format!("<w:r><w:rPr>{}</w:rPr>", with_basque(formats)),
        }
    };
    let span = Span {
        again: value(properties, "w:rPrChange").map(|_| (open(false), "</w:r>".into())),
        is_superscript: value(properties, "w:vertAlign").is_some_and(|way| way == "superscript"),
        ..Span::new(open(true), "</w:r>")
    };
    let style = out.style(parent, span);
    (style, out.style(style, Span::new("<w:t xml:space=\"preserve\">", "</w:t>")))
}

fn add_run(out: &mut Paragraph, run: &Element, parent: Style) -> Result<()> {
    let properties = run.child("w:rPr");
    let is_on =
        |name| value(properties, name).is_some_and(|on| !["0", "false", "off"].contains(&&*on));
    if ["w:vanish", "w:strike", "w:dstrike"].into_iter().any(is_on) {
        // Hidden or struck-out words are no part of the sentence.
        out.markup(run.markup(), parent, Placement::Free);
        return Ok(());
    }
    let (style, text) = run_styles(out, properties, parent);
    for child in &run.children {
        match child.name {
            "w:rPr" | "w:softHyphen" | "w:lastRenderedPageBreak" => {}
            "w:t" => out.text(&child.text, text),
            "w:noBreakHyphen" => out.text("-", text),
            "w:br" | "w:cr" | "w:tab" | "w:ptab" => {
                out.markup(child.markup(), style, Placement::Break)
            }
            name => {
                let is_field = matches!(name, "w:fldChar" | "w:instrText");
                let placement = if is_field { Placement::Ordered } else { Placement::Free };
                // A run of its own, since Word wants no text beside a field's marks.
                out.markup("", parent, placement.clone());
                out.object(copy(std::slice::from_ref(child))?, style, placement.clone());
                out.markup("", parent, placement);
            }
        }
    }
    Ok(())
}
