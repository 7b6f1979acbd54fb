//! Our own route, which gives units and warnings.

use axum::http::request::Parts;
use axum::response::Response;
use serde::Deserialize;

use super::service::{Fault, Service, Term, json};

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Request {
    text: String,
    #[serde(default)]
    domains: Vec<String>,
    #[serde(default)]
    glossary: Vec<Term>,
}

pub fn translate(service: &Service, _: &Parts, body: &[u8]) -> Result<Response, Fault> {
    let Request { text, domains, glossary } = serde_json::from_slice(body)?;
    Ok(json(&service.translator(&domains, &glossary)?.translate(&text)))
}
