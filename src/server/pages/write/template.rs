//! A template: a report's name, its sections, and the normal findings of each.

use std::path::PathBuf;

use anyhow::{Context, Result, bail, ensure};
use serde::Serialize;

use crate::files::read_text;

const BUILT_IN: [(&str, &str); 3] = [
    ("general.tsv", include_str!("../../../../templates/general.tsv")),
    ("cardiology.tsv", include_str!("../../../../templates/cardiology.tsv")),
    ("digestive.tsv", include_str!("../../../../templates/digestive.tsv")),
];

/// Basque, and the English that explains it, which may be empty.
#[derive(Serialize)]
struct Wording {
    basque: String,
    english: String,
}

#[derive(Serialize)]
struct Section {
    heading: Wording,
    findings: Vec<Wording>,
}

#[derive(Serialize)]
pub struct Template {
    title: Wording,
    sections: Vec<Section>,
}

/// The templates of these files, and then the built-in ones.
pub fn all(paths: &[PathBuf]) -> Result<Vec<Template>> {
    let own = paths.iter().map(|path| read(&path.to_string_lossy(), &read_text(path)?));
    own.chain(BUILT_IN.map(|(name, text)| read(name, text))).collect()
}

fn read(name: &str, text: &str) -> Result<Template> {
    let mut template = None;
    for (number, line) in (1..).zip(text.lines().map(str::trim)) {
        if !line.is_empty() && !line.starts_with('#') {
            read_line(&mut template, line).with_context(|| format!("{name}:{number}"))?;
        }
    }
    let template = template.filter(|own| !own.sections.is_empty());
    template.with_context(|| format!("{name}: the template has no section"))
}

fn read_line(template: &mut Option<Template>, line: &str) -> Result<()> {
    let (kind, basque, english) = match line.split('\t').map(str::trim).collect::<Vec<_>>()[..] {
        [kind, basque] => (kind, basque, ""),
        [kind, basque, english] if !basque.is_empty() => (kind, basque, english),
        _ => bail!("expected a kind, Basque and any English, with tabs between them"),
    };
    let wording = Wording { basque: basque.into(), english: english.into() };
    match (kind, template.as_mut()) {
        ("report", None) => *template = Some(Template { title: wording, sections: Vec::new() }),
        ("report", Some(_)) | (_, None) => {
            bail!("a template has one `report` line, which is its first")
        }
        ("section", Some(Template { sections, .. })) => {
            let is_new = sections.iter().all(|own| own.heading.basque != basque);
            ensure!(is_new, "there is a section '{basque}' already");
            sections.push(Section { heading: wording, findings: Vec::new() });
        }
        ("normal", Some(Template { sections, .. })) => sections
            .last_mut()
            .context("a finding needs a section above it")?
            .findings
            .push(wording),
        _ => bail!("unknown kind '{kind}'; the kinds are report, section and normal"),
    }
    Ok(())
}
