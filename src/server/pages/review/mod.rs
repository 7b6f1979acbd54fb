//! The review page, and the routes that only it uses. They may change in any release.
//!
//! A request's body is a line of JSON settings, and then the bytes of the report.

use std::path::PathBuf;

use axum::http::request::Parts;
use axum::response::{IntoResponse, Response};
use matxinmed::Sentence;
use matxinmed::tools::{self, Format};
use serde::Deserialize;

use super::{Page, files};
use crate::server::service::{Fault, Service, Term, json};

pub const PAGE: Page = Page {
    path: "/",
    html: include_str!("index.html"),
    files: files!("review": "style.css", "main.js", "labels.js", "sentences.js", "word.js", "tree.js"),
    routes: &[
        ("/review/sentences", sentences),
        ("/review/document", document),
        ("/review/tree", tree),
    ],
};

#[derive(Deserialize)]
struct Settings {
    /// The name of the file, if the report is not pasted text.
    name: Option<PathBuf>,
    glossary: Vec<Term>,
}

fn read(body: &[u8]) -> Result<(Settings, &[u8]), Fault> {
    let mut parts = body.splitn(2, |&byte| byte == b'\n');
    let settings = serde_json::from_slice(parts.next().unwrap_or_default())?;
    Ok((settings, parts.next().unwrap_or_default()))
}

fn translate(service: &Service, body: &[u8]) -> Result<(Format, Vec<u8>, Vec<Sentence>), Fault> {
    let (settings, report) = read(body)?;
    let format = settings.name.map_or(Format::Txt, |name| Format::detect(Some(&name), report));
    let translator = service.translator(&[], &settings.glossary)?;
    let (bytes, sentences) = service.document(&translator, report, format)?;
    Ok((format, bytes, sentences))
}

/// The report's sentences, and its translation as plain text.
fn sentences(service: &Service, _: &Parts, body: &[u8]) -> Result<Response, Fault> {
    let (format, bytes, sentences) = translate(service, body)?;
    let text = match format {
        Format::Txt => String::from_utf8_lossy(&bytes).into_owned(),
        _ => sentences.iter().flat_map(|sentence| [&sentence.target, "\n"]).collect(),
    };
    Ok(json(&serde_json::json!({ "text": text, "sentences": sentences })))
}

/// The translation in the report's own format.
fn document(service: &Service, _: &Parts, body: &[u8]) -> Result<Response, Fault> {
    Ok(translate(service, body)?.1.into_response())
}

/// The chunk tree of one sentence.
fn tree(service: &Service, _: &Parts, body: &[u8]) -> Result<Response, Fault> {
    let (settings, sentence) = read(body)?;
    let translator = service.translator(&[], &settings.glossary)?;
    Ok(json(&tools::chunk_tree(&translator, &String::from_utf8_lossy(sentence))))
}
