//! What the units and states of XLIFF mean.

use rustc_hash::FxHashMap;

use crate::document::bilingual::pair::Language;
use crate::document::bilingual::xml::{Element, Visit, Xml, escaped};
use crate::error::Result;
use crate::translation::{Severity, Warning};

/// The `state` of a target that we filled. Version 2 has no such state, so it gets a `subState`.
pub const NEEDS_REVIEW: &str = "needs-review-translation";

pub const NEEDS_REVIEW_2: &str = "matxinmed:needs-review";

pub const NOTE_ATTRIBUTES: &str = r#" from="matxinmed""#;

pub const NOTE_ATTRIBUTES_2: &str = r#" category="matxinmed""#;

/// A warning as the content of a note.
pub fn note(warning: &Warning) -> String {
    let severity = if warning.severity == Severity::Notice { "Notice" } else { "Warning" };
    escaped(&format!("{severity} ({}): {}", warning.kind, warning.message))
}

#[derive(Clone, Copy, PartialEq)]
pub enum Version {
    One,
    Two,
}

impl Version {
    pub fn of(xml: Xml) -> Result<Self> {
        let Some(("xliff", start)) = xml.root() else {
            return Err(xml.fault(0, "it is not XLIFF, which opens with <xliff>"));
        };
        let tag = xml.text[start..].split('>').next().unwrap_or_default();
        let is_two = tag.contains("srcLang") || tag.contains("xliff:document:2");
        Ok(if is_two { Self::Two } else { Self::One })
    }

    /// The element that names the languages, and its attributes for the source and the target.
    pub fn languages(self) -> (&'static str, [&'static str; 2]) {
        match self {
            Self::One => ("file", ["source-language", "target-language"]),
            Self::Two => ("xliff", ["srcLang", "trgLang"]),
        }
    }

    /// Visits every unit that is to be translated. One of other languages is an error.
    pub fn units<'a>(self, xml: Xml<'a>, visit: Visit<'_, 'a>) -> Result<()> {
        let (holder, names) = self.languages();
        xml.units(if self == Self::One { "trans-unit" } else { "unit" }, &mut |around, unit| {
            for holder in around.iter().filter(|element| element.name == holder) {
                for (name, ours) in names.into_iter().zip([Language::English, Language::Basque]) {
                    let code = holder.attribute(name).unwrap_or_default();
                    if !code.is_empty() && Language::of(code) != ours {
                        let message = format!("{name} is '{code}'; only English to Basque is read");
                        return Err(xml.fault(holder.outer.start, message));
                    }
                }
            }
            match inherited(around, unit, "translate") {
                Some("no") => Ok(()),
                _ => visit(around, unit),
            }
        })
    }
}

/// An attribute of a unit, or of the nearest element around it that has one.
pub fn inherited<'a>(around: &[Element<'a>], unit: &Element<'a>, name: &str) -> Option<&'a str> {
    around.iter().chain([unit]).rev().find_map(|element| element.attribute(name))
}

/// The sentences that a tool has marked in a source or target of version 1, and their ids.
pub fn marked_sentences<'e, 'a>(parent: &'e Element<'a>) -> Vec<(&'a str, &'e Element<'a>)> {
    let within = |element: &'e Element<'a>| match element.attribute("mtype") {
        Some("seg") => vec![(element.attribute("mid").unwrap_or_default(), element)],
        _ => marked_sentences(element),
    };
    parent.elements().flat_map(within).collect()
}

/// Each marked sentence of a target, after that of the source.
pub fn sentence_pairs<'e, 'a>(
    source: &'e Element<'a>,
    target: &'e Element<'a>,
) -> Vec<(&'e Element<'a>, &'e Element<'a>)> {
    let sources: FxHashMap<_, _> = marked_sentences(source).into_iter().collect();
    let targets = marked_sentences(target).into_iter();
    targets.filter_map(|(id, target)| Some((*sources.get(id)?, target))).collect()
}

/// Whether a unit of version 1 is closed to further work.
pub fn is_final(unit: &Element, target: &Element) -> bool {
    unit.attribute("approved") == Some("yes")
        || matches!(target.attribute("state"), Some("final" | "signed-off"))
}

/// Whether a segment of version 2 is.
pub fn is_final_2(segment: &Element) -> bool {
    matches!(segment.attribute("state"), Some("reviewed" | "final"))
}

/// Whether a person confirmed a target, which tools record as `translated`.
pub fn is_confirmed(element: &Element, qualifier: &str) -> bool {
    let words = element.attribute(qualifier).unwrap_or_default().split([':', '-']);
    element.attribute("state") == Some("translated") && !words.into_iter().any(|word| word == "mt")
}
