//! The review page, and the routes that only it uses. They may change in any release.
//!
//! A request's body is a line of JSON settings, and then the bytes of a report, a sentence or a file.

mod tree;

use std::path::Path;

use axum::http::request::Parts;
use axum::response::{IntoResponse, Response};
use serde::{Deserialize, Serialize};

use super::page::{Page, files};
use crate::document::refuse_record;
use crate::server::service::{Fault, Service, json};
use crate::translator::review;
use crate::{Format, Place, Sentence, Translator};
use tree::chunk_tree;

pub const PAGE: Page = Page {
    path: "/",
    html: include_str!("index.html"),
    files: files!("review":
        "style.css", "corrections.js", "files.js", "formats.js", "labels.js", "list.js", "main.js",
        "row.js", "server.js", "session.js", "suggestion.js", "tab.js", "tree.js", "warnings.js",
        "word.js", "words.js", "work.js",
    ),
    routes: &[
        ("/review/sentences", sentences),
        ("/review/document", document),
        ("/review/check", check),
        ("/review/tree", tree),
        ("/review/entry", entry),
        ("/review/memory", memory),
        ("/review/glossary", glossary),
    ],
};

#[derive(Default, Deserialize)]
#[serde(default)]
struct Settings {
    /// The name of the file, if the content is not pasted text.
    name: Option<String>,
    /// The reviser's terms, in the dictionaries' format.
    glossary: String,
    memory: Vec<(String, String)>,
    edits: Vec<Edit>,
    /// The English and the Basque of sentences to check.
    pairs: Vec<(String, String)>,
    term: Correction,
}

#[derive(Deserialize)]
struct Edit {
    place: Place,
    source: String,
    target: String,
}

#[derive(Default, Deserialize)]
struct Correction {
    english: String,
    basque: String,
    replaces: String,
}

fn read(body: &[u8]) -> Result<(Settings, &[u8]), Fault> {
    let mut parts = body.splitn(2, |&byte| byte == b'\n');
    let settings = serde_json::from_slice(parts.next().unwrap_or_default())?;
    Ok((settings, parts.next().unwrap_or_default()))
}

impl Settings {
    fn translator(&self, service: &Service) -> Result<Translator, Fault> {
        let mut translator = review::with_glossary(&service.factory, &self.glossary)?;
        review::remember(&mut translator, &self.memory);
        Ok(translator)
    }

    fn format(&self, report: &[u8]) -> Format {
        self.name.as_ref().map_or(Format::Txt, |name| Format::detect(Some(Path::new(name)), report))
    }
}

/// The report's sentences, each with any similar one that the memory has.
fn sentences(service: &Service, _: &Parts, body: &[u8]) -> Result<Response, Fault> {
    #[derive(Serialize)]
    struct Row<'a> {
        #[serde(flatten)]
        sentence: &'a Sentence,
        suggestion: Option<[&'a str; 2]>,
    }
    #[derive(Serialize)]
    #[serde(rename_all = "camelCase")]
    struct Answer<'a> {
        is_text: bool,
        sentences: Vec<Row<'a>>,
    }
    let (settings, report) = read(body)?;
    let (translator, format) = (settings.translator(service)?, settings.format(report));
    // Pasted text is plain text by the reviser's own choice.
    if let Some(name) = settings.name.as_ref().filter(|_| format == Format::Txt) {
        refuse_record(Some(Path::new(name)), report)?;
    }
    let (_, sentences) = service.document(&translator, report, format)?;
    let row = |sentence| Row { sentence, suggestion: review::suggestion(&translator, sentence) };
    Ok(json(&Answer {
        is_text: format == Format::Txt,
        sentences: sentences.iter().map(row).collect(),
    }))
}

/// The translation in the report's own format, with the reviser's edits.
fn document(service: &Service, _: &Parts, body: &[u8]) -> Result<Response, Fault> {
    let (settings, report) = read(body)?;
    let mut translator = settings.translator(service)?;
    let edits = settings.edits.iter().map(|edit| (edit.place, &*edit.source, &*edit.target));
    review::keep_edits(&mut translator, edits);
    Ok(service.document(&translator, report, settings.format(report))?.0.into_response())
}

/// Edited sentences, with their warnings.
fn check(service: &Service, _: &Parts, body: &[u8]) -> Result<Response, Fault> {
    let (settings, _) = read(body)?;
    let translator = settings.translator(service)?;
    let check = |(source, target): &(String, String)| review::revised(&translator, source, target);
    Ok(json(&settings.pairs.iter().map(check).collect::<Vec<_>>()))
}

/// The chunk tree of one sentence.
fn tree(service: &Service, _: &Parts, body: &[u8]) -> Result<Response, Fault> {
    let (settings, sentence) = read(body)?;
    Ok(json(&chunk_tree(&settings.translator(service)?, &String::from_utf8_lossy(sentence))))
}

/// The dictionary entry for a correction that was made in one sentence.
fn entry(service: &Service, _: &Parts, body: &[u8]) -> Result<Response, Fault> {
    let (settings, sentence) = read(body)?;
    let Correction { english, basque, replaces } = &settings.term;
    let (translator, sentence) = (settings.translator(service)?, String::from_utf8_lossy(sentence));
    Ok(json(&review::correction(&translator, &sentence, [english, basque, replaces].map(|s| &**s))))
}

/// The pairs of a memory file, for the page to keep.
fn memory(_: &Service, _: &Parts, body: &[u8]) -> Result<Response, Fault> {
    let (settings, file) = read(body)?;
    let (pairs, unreviewed) = review::reviewed_pairs(&settings.name.unwrap_or_default(), file)?;
    Ok(json(&serde_json::json!({ "pairs": pairs, "unreviewed": unreviewed })))
}

/// The entries of a glossary file, for the same.
fn glossary(_: &Service, _: &Parts, body: &[u8]) -> Result<Response, Fault> {
    let (settings, file) = read(body)?;
    let (entries, notes) = review::glossary_entries(&settings.name.unwrap_or_default(), file)?;
    Ok(json(&serde_json::json!({ "entries": entries, "notes": notes })))
}
