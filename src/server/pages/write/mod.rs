//! The report writer, after the one in Olatz Perez de Viñaspre's thesis, and the routes that only
//! it uses. They may change in any release.

mod docx;
mod spelling;
mod template;

use std::path::PathBuf;
use std::sync::Arc;

use axum::http::request::Parts;
use axum::response::{IntoResponse, Response};
use clap::Args;

use super::page::{Page, files};
use crate::server::options::ServerOptions;
use crate::server::service::{Fault, Service, json};
use crate::server::terms::Text;
use spelling::Speller;
use template::Template;

const MOST_COMPLETIONS: usize = 8;
/// How many of the words before the cursor may belong to the term that is being typed.
const MOST_TYPED_WORDS: usize = 5;
/// In characters.
const SHORTEST_START: usize = 3;

pub const PAGE: Page<Writer> = Page {
    path: "/write",
    html: include_str!("index.html"),
    files: files!("write":
        "style.css", "completion.js", "concepts.js", "export.js", "labels.js", "main.js",
        "section.js", "spelling.js",
    ),
    routes: &[
        ("/write/templates", templates),
        ("/write/complete", complete),
        ("/write/check", check),
        ("/write/suggest", suggest),
        ("/write/docx", word_document),
    ],
};

#[derive(Args)]
#[command(next_help_heading = "The report writer")]
pub struct WriterOptions {
    /// Check spelling with this Hunspell dictionary; repeat it for a supplement such as eu_med.dic
    #[arg(long, value_name = "PATH")]
    hunspell: Vec<PathBuf>,
    /// Offer this template ahead of the built-in ones; repeatable
    #[arg(long, value_name = "FILE")]
    template: Vec<PathBuf>,
}

/// What the page's routes share. Its files are read when the server starts.
pub struct Writer {
    service: Arc<Service>,
    templates: Vec<Template>,
    speller: Option<Speller>,
}

impl AsRef<ServerOptions> for Writer {
    fn as_ref(&self) -> &ServerOptions {
        &self.service.options
    }
}

impl Writer {
    pub fn open(service: Arc<Service>, options: &WriterOptions) -> anyhow::Result<Self> {
        let templates = template::all(&options.template)?;
        Ok(Self { service, templates, speller: Speller::open(&options.hunspell)? })
    }
}

fn templates(writer: &Writer, _: &Parts, _: &[u8]) -> Result<Response, Fault> {
    let Writer { templates, speller, .. } = writer;
    Ok(json(&serde_json::json!({ "templates": templates, "spelling": speller.is_some() })))
}

/// The terms that the end of a text may be the start of, each with the text that it would replace.
fn complete(writer: &Writer, _: &Parts, body: &[u8]) -> Result<Response, Fault> {
    let Text { text } = serde_json::from_slice(body)?;
    let is_inside = |c: char| c.is_alphanumeric() || c == ' ' || c == '-';
    let mut phrase = text.rsplit(|c| !is_inside(c)).next().unwrap_or_default();
    let mut completions = Vec::new();
    while !phrase.is_empty() {
        let is_start = phrase.starts_with(char::is_alphanumeric)
            && phrase.split(' ').nth(MOST_TYPED_WORDS).is_none()
            && phrase.chars().nth(SHORTEST_START - 1).is_some();
        if is_start {
            let terms = writer.service.term_index().complete(phrase, MOST_COMPLETIONS);
            completions.extend(
                terms.iter().map(|term| serde_json::json!({ "typed": phrase, "term": term })),
            );
        }
        // The longest match is the one meant: "heart fai" is not to become "heart" and a term.
        let rest = phrase.split_once(' ').filter(|_| completions.is_empty());
        phrase = rest.map_or("", |(_, rest)| rest);
    }
    Ok(json(&completions))
}

/// The terms of a text, and the words that may be misspelled.
fn check(writer: &Writer, _: &Parts, body: &[u8]) -> Result<Response, Fault> {
    let Text { text } = serde_json::from_slice(body)?;
    let (index, mut misspelled) = (writer.service.term_index(), Vec::new());
    if let Some(speller) = &writer.speller {
        misspelled = index.other_words(&text);
        misspelled.retain(|word| speller.rejects(word));
    }
    Ok(json(&serde_json::json!({ "terms": index.annotate(&text), "misspelled": misspelled })))
}

/// What a misspelled word may stand for.
fn suggest(writer: &Writer, _: &Parts, body: &[u8]) -> Result<Response, Fault> {
    let Text { text } = serde_json::from_slice(body)?;
    Ok(json(&writer.speller.as_ref().map_or_else(Vec::new, |own| own.suggest(&text))))
}

fn word_document(_: &Writer, _: &Parts, body: &[u8]) -> Result<Response, Fault> {
    let bytes = docx::write(&serde_json::from_slice(body)?);
    Ok(bytes.map_err(|error| Fault::bad_request(error.to_string()))?.into_response())
}
