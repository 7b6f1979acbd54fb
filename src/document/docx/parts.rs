//! Finds the parts of a Word document through its relationships.

use rustc_hash::FxHashSet;

use crate::document::package::{Kind, Package};
use crate::document::report::Report;
use crate::document::xml;
use crate::error::{Error, Result};

/// The kinds of part that may have paragraphs, or the language of their styles.
const WITH_TEXT: [&str; 7] =
    ["document", "header", "footer", "footnotes", "endnotes", "comments", "styles"];

/// What there is in a document, by the places of its parts.
#[derive(Default)]
pub struct Parts {
    pub main: usize,
    /// The part that the main one names for its comments.
    pub comments: Option<usize>,
    pub texts: FxHashSet<usize>,
    pub styles: Option<usize>,
    /// The parts that are shown, and not translated.
    pub reports: Vec<Report>,
}

impl Parts {
    pub fn find(package: &mut Package, kind: Kind) -> Result<Self> {
        // Programs that write no relationships use Word's own names.
        let has_usual_name = |name: &str| {
            let stem = name.strip_prefix("word/").and_then(|name| name.strip_suffix(".xml"));
            stem.is_some_and(|stem| WITH_TEXT.contains(&stem.trim_end_matches(char::is_numeric)))
        };
        let usual = (0..package.names.len()).filter(|&index| has_usual_name(&package.names[index]));
        let styles = package.find("word/styles.xml");
        let mut parts = Self { texts: usual.collect(), styles, ..Self::default() };
        let related = related(package, "", kind)?.into_iter().find(|own| own.0 == "officeDocument");
        let main = related.map(|(_, index)| index);
        let main = main
            .or_else(|| package.names.iter().position(|name| name.starts_with("word/document")));
        let what = match main.and_then(|index| package.names[index].split('/').next()) {
            Some("xl") => "an Excel workbook",
            Some("ppt") => "a PowerPoint presentation",
            None if package.find("content.xml").is_some() => "an OpenDocument file (-f odt)",
            None => "a zip archive",
            Some(_) => "",
        };
        let Some(main) = main.filter(|_| what.is_empty()) else {
            return Err(Error::Input(format!("the input is {what}, not a Word document (.docx)")));
        };
        parts.main = main;
        parts.texts.insert(main);
        let (mut waiting, mut seen) = (vec![main], FxHashSet::from_iter([main]));
        while let Some(owner) = waiting.pop() {
            for (role, index) in self::related(package, &package.names[owner].clone(), kind)? {
                if owner == main && role == "comments" {
                    parts.comments = Some(index);
                }
                if !seen.insert(index) {
                    continue;
                }
                if WITH_TEXT.contains(&&*role) {
                    parts.texts.insert(index);
                    parts.styles = Some(index).filter(|_| role == "styles").or(parts.styles);
                    waiting.push(index);
                } else {
                    parts.reports.extend(report(package, &role, index, kind)?);
                }
            }
        }
        Ok(parts)
    }
}

/// The report for a part that is not translated, if a reader sees words in it.
fn report(package: &mut Package, role: &str, index: usize, kind: Kind) -> Result<Option<Report>> {
    let (holder, names): (_, &[_]) = match role {
        "aFChunk" => ("an embedded page", &[]),
        "oleObject" | "package" | "control" => ("an embedded object", &[]),
        "chart" | "chartEx" => ("a chart", &["a:t", "c:v", "cx:pt"]),
        "diagramData" => ("a diagram", &["a:t"]),
        "numbering" => ("a list's label", &["lvlText", "w:lvlText"]),
        _ => return Ok(None),
    };
    if names.is_empty() {
        return Ok(Some(Report::embedded(holder, &package.names[index])));
    }
    let mut text = String::new();
    xml::walk(&package.text(index)?, kind, names, &mut |_, element| {
        text.extend([&element.text, " ", &element.values_of("w:val")]);
        Ok(())
    })?;
    Ok(Report::untranslated(holder, &text))
}

/// The name of the part that lists the relationships of `owner`.
pub fn relationships_of(owner: &str) -> String {
    let (folder, name) = owner.split_at(owner.rfind('/').map_or(0, |slash| slash + 1));
    format!("{folder}_rels/{name}.rels")
}

/// The last word of each relationship's type, and the part that it leads to.
fn related(package: &mut Package, owner: &str, kind: Kind) -> Result<Vec<(String, usize)>> {
    let folder = &owner[..owner.rfind('/').map_or(0, |slash| slash + 1)];
    let Some(index) = package.find(&relationships_of(owner)) else {
        return Ok(Vec::new());
    };
    let mut found = Vec::new();
    xml::walk(&package.text(index)?, kind, &["Relationship"], &mut |_, link| {
        let [role, target] =
            ["Type", "Target"].map(|name| link.attribute(name).unwrap_or_default());
        let path = resolve(folder, &target);
        let part = package.find(&path).or_else(|| package.find(&path.replace("%20", " ")));
        found.extend(
            part.map(|part| (role.rsplit('/').next().unwrap_or_default().to_owned(), part)),
        );
        Ok(())
    })?;
    Ok(found)
}

fn resolve(folder: &str, target: &str) -> String {
    let base = if target.starts_with('/') { "" } else { folder };
    let mut steps = Vec::new();
    for step in base.split('/').chain(target.split(['/', '\\'])) {
        match step {
            "" | "." => {}
            ".." => drop(steps.pop()),
            _ => steps.push(step),
        }
    }
    steps.join("/")
}
