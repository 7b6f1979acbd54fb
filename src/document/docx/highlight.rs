//! Highlights the runs of a flagged sentence.

use super::comments;
use crate::document::marking::{Highlight, Marking};

/// Text stands in a `w:t` in a `w:r`.
pub const MARKING: Marking =
    Marking::Markup(Highlight { depth: 2, stretch: highlighted, comment: comments::pending });

const YELLOW: &str = r#"<w:highlight w:val="yellow"/>"#;
/// The properties that the schema puts after a highlight.
const LATER: [&str; 14] = [
    "u",
    "effect",
    "bdr",
    "shd",
    "fitText",
    "vertAlign",
    "rtl",
    "cs",
    "em",
    "lang",
    "eastAsianLayout",
    "specVanish",
    "oMath",
    "rPrChange",
];

fn highlighted(run: String, _: &str) -> String {
    let Some(content) = run.strip_prefix("<w:r>") else { return run };
    let Some(rest) = content.strip_prefix("<w:rPr>") else {
        return format!("<w:r><w:rPr>{YELLOW}</w:rPr>{content}");
    };
    let is_later = |&at: &usize| match rest[at..].strip_prefix("<w:") {
        Some(tag) => tag.split([' ', '/', '>']).next().is_some_and(|name| LATER.contains(&name)),
        None => rest[at..].starts_with("</w:rPr>") || rest[at..].starts_with("<w14:"),
    };
    let mut tags = rest.match_indices('<').map(|(at, _)| at);
    let (before, after) = rest.split_at(tags.find(is_later).unwrap_or(0));
    // The flag takes the place of the author's own highlight, or it would not show.
    let own = before.split_once("<w:highlight ").and_then(|(start, tag)| {
        let end = tag.split_once('>')?.1;
        Some(start.to_owned() + end.strip_prefix("</w:highlight>").unwrap_or(end))
    });
    format!("<w:r><w:rPr>{}{YELLOW}{after}", own.as_deref().unwrap_or(before))
}
