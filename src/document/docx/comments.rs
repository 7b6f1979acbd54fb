//! Gives each flagged sentence a Word comment, with its English and the reason.
//!
//! Paragraphs are written in parallel, so each leaves its notes in the markup. They get their
//! numbers once a part is whole.

use super::parts::{Parts, relationships_of};
use crate::document::package::{Kind, Package};
use crate::document::xml;
use crate::error::Result;

/// What stands on both sides of a note. No XML may have it.
const EDGE: char = '\0';
const CONTENT_TYPES: &str = "[Content_Types].xml";
const CONTENT_TYPE: &str =
    "application/vnd.openxmlformats-officedocument.wordprocessingml.comments+xml";
const NO_RELATIONSHIPS: &str =
    r#"<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships"/>"#;
/// The namespace of a document's elements and the type of a link to its comments, in each dialect.
const TRANSITIONAL: [&str; 2] = [
    "http://schemas.openxmlformats.org/wordprocessingml/2006/main",
    "http://schemas.openxmlformats.org/officeDocument/2006/relationships/comments",
];
const STRICT: [&str; 2] = [
    "http://purl.oclc.org/ooxml/wordprocessingml/main",
    "http://purl.oclc.org/ooxml/officeDocument/relationships/comments",
];

/// A note as it waits in the markup for [`Comments::place`].
pub fn pending(note: &str) -> String {
    let mut markup = String::from(EDGE);
    xml::escape(note, &mut markup);
    markup.push(EDGE);
    markup
}

/// The comments that a translation adds to a document.
pub struct Comments {
    /// The name of the main part, and of the part that it names for its comments.
    main: String,
    linked: Option<String>,
    is_strict: bool,
    next_id: u64,
    markup: String,
}

impl Comments {
    /// Starts after the document's own comments.
    pub fn new(package: &mut Package, parts: &Parts) -> Result<Self> {
        let mut comments = Self {
            main: package.names[parts.main].clone(),
            linked: parts.comments.map(|index| package.names[index].clone()),
            is_strict: false,
            next_id: 0,
            markup: String::new(),
        };
        if let Some(index) = package.find(&comments.part_name()) {
            let text = package.text(index)?;
            let ids = text
                .split("w:id=")
                .skip(1)
                .filter_map(|rest| rest.split(['"', '\'']).nth(1)?.parse::<u32>().ok());
            comments.next_id = ids.max().map_or(0, |last| u64::from(last) + 1);
        }
        Ok(comments)
    }

    fn part_name(&self) -> String {
        let folder = &self.main[..self.main.rfind('/').map_or(0, |slash| slash + 1)];
        self.linked.clone().unwrap_or_else(|| format!("{folder}comments.xml"))
    }

    /// Makes comments of a part's notes. Outside the body, where Word has none, they become text.
    pub fn place(&mut self, part: String, is_main: bool) -> String {
        if !part.contains(EDGE) {
            return part;
        }
        self.is_strict |= part.contains(STRICT[0]);
        let (mut out, mut open_boxes) = (String::with_capacity(part.len()), 0);
        let mut pieces = part.split(EDGE);
        while let Some(markup) = pieces.next() {
            out += markup;
            open_boxes += markup.matches("<w:txbxContent").count();
            let ends =
                ["</w:txbxContent", "<w:txbxContent/"].map(|end| markup.matches(end).count());
            open_boxes = open_boxes.saturating_sub(ends.iter().sum());
            let Some(note) = pieces.next() else { break };
            let run = |text: &str| format!(r#"<w:r><w:t xml:space="preserve">{text}</w:t></w:r>"#);
            if is_main && open_boxes == 0 {
                let id = self.next_id;
                self.next_id += 1;
                out += &format!(r#"<w:r><w:commentReference w:id="{id}"/></w:r>"#);
                self.markup += &format!(
                    r#"<w:comment w:id="{id}" w:author="matxinmed"><w:p>{}</w:p></w:comment>"#,
                    run(note)
                );
            } else {
                out += &run(&format!(" [{note}]"));
            }
        }
        out
    }

    /// The translated document, with the comments and all that leads to them.
    pub fn add_to(self, document: Vec<u8>, kind: Kind) -> Result<Vec<u8>> {
        if self.markup.is_empty() {
            return Ok(document);
        }
        let mut package = Package::open(&document, kind)?;
        let mut text_of =
            |name: &str| package.find(name).map(|index| package.text(index)).transpose();
        let [namespace, role] = if self.is_strict { STRICT } else { TRANSITIONAL };
        let name = self.part_name();
        let own =
            text_of(&name)?.unwrap_or_else(|| format!(r#"<w:comments xmlns:w="{namespace}"/>"#));
        let mut changed = vec![(name.clone(), with_last_child(&own, "w:comments", &self.markup))];
        if self.linked.is_none() {
            let links = relationships_of(&self.main);
            let own = text_of(&links)?.unwrap_or_else(|| NO_RELATIONSHIPS.into());
            let link = format!(
                r#"<Relationship Id="matxinmedComments" Type="{role}" Target="comments.xml"/>"#
            );
            changed.push((links, with_last_child(&own, "Relationships", &link)));
        }
        let mut path = String::from('/');
        xml::escape_attribute(&name, &mut path);
        if let Some(types) = text_of(CONTENT_TYPES)?.filter(|own| !own.contains(CONTENT_TYPE)) {
            let own = format!(r#"<Override PartName="{path}" ContentType="{CONTENT_TYPE}"/>"#);
            changed.push((CONTENT_TYPES.into(), with_last_child(&types, "Types", &own)));
        }
        package.with_parts(changed)
    }
}

/// A part's XML with more at the end of its root, which may have been an empty tag.
fn with_last_child(part: &str, root: &str, child: &str) -> String {
    match (part.rfind(&format!("</{root}")), part.rsplit_once("/>")) {
        (Some(end), _) => [&part[..end], child, &part[end..]].concat(),
        (None, Some((start, rest))) if !part.contains("</") => {
            format!("{start}>{child}</{root}>{rest}")
        }
        _ => part.to_owned(),
    }
}
