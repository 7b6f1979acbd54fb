//! OpenDocument text: the body, the headers and the footers are translated, and the rest is copied.

mod looks;
mod paragraph;

use super::markup::{Sink, Writer};
use super::package::{Kind, Package};
use super::report::Report;
use super::xml;
use crate::error::{Error, Result};
use looks::{Looks, with_basque};

const OPEN_DOCUMENT: Kind = Kind("OpenDocument text (.odt)");
/// What holds text, and what has paragraphs or words that are not translated.
const VISITED: [&str; 6] =
    ["text:p", "text:h", "svg:title", "svg:desc", "text:tracked-changes", "office:forms"];

pub fn translate(bytes: &[u8], writer: &mut Writer) -> Result<Vec<u8>> {
    let mut package = Package::open(bytes, OPEN_DOCUMENT)?;
    let [content, styles] = ["content.xml", "styles.xml"].map(|name| package.find(name));
    let mut text_of =
        |name| package.find(name).map_or(Ok(String::new()), |index| package.text(index));
    let what = match text_of("mimetype")?.rsplit('.').next() {
        _ if text_of("META-INF/manifest.xml")?.contains(":encryption-data") => {
            "locked by a password"
        }
        _ if content.is_none() => "a zip archive with no content.xml",
        Some(kind) if kind.starts_with("spreadsheet") => "an OpenDocument spreadsheet",
        Some(kind) if kind.starts_with("presentation") => "an OpenDocument presentation",
        _ => "",
    };
    if !what.is_empty() {
        return Err(Error::Input(format!(
            "the input is {what}, and can't be read as a text (.odt)"
        )));
    }
    let named = Looks::default().with(&text_of("styles.xml")?, OPEN_DOCUMENT)?;
    let objects = package.names.iter().filter_map(|name| match name.strip_suffix("/content.xml") {
        Some(folder) => Some(folder),
        None => {
            Some(name.as_str()).filter(|name| name.starts_with("Object ") && !name.contains('/'))
        }
    });
    let reports: Vec<_> =
        objects.map(|name| Report::embedded("an embedded object", name)).collect();
    let output = package.rewrite(
        |index| [content, styles].contains(&Some(index)),
        |_, part| {
            read_part(part, &named.clone().with(part, OPEN_DOCUMENT)?, writer)?;
            writer.take()
        },
    )?;
    reports.into_iter().try_for_each(|report| writer.report(Some(report)))?;
    writer.take().map(|_| output)
}

fn read_part(part: &str, looks: &Looks, sink: &mut dyn Sink) -> Result<()> {
    let rest = xml::walk(part, OPEN_DOCUMENT, &VISITED, &mut |before, element| {
        sink.markup(&with_basque(before))?;
        match element.name {
            "text:tracked-changes" => sink.markup(element.markup()),
            "office:forms" => {
                let words =
                    element.values_of("form:label") + &element.values_of("form:current-value");
                sink.markup(element.markup())?;
                sink.report(Report::untranslated("a form's control", &words))
            }
            _ => paragraph::copy(&element, looks, sink),
        }
    })?;
    sink.markup(&with_basque(rest))
}
