//! The term service, after the thesis's TermZerSCT: terms, concepts, and the terms of a Basque text.

use axum::http::StatusCode;
use axum::http::request::Parts;
use axum::response::Response;
use serde::Deserialize;

use super::parameters::Parameters;
use super::service::{Fault, Service, json};

/// The lengths that a SNOMED CT id may have.
const ID_DIGITS: std::ops::RangeInclusive<usize> = 6..=18;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Text {
    pub text: String,
}

pub fn term(service: &Service, request: &Parts, body: &[u8]) -> Result<Response, Fault> {
    let parameters = Parameters::read(request, body)?;
    match parameters.required("q")?.trim() {
        "" => Err(Fault::bad_request("the q parameter is empty")),
        term => Ok(json(&service.usual().term(term))),
    }
}

pub fn concept(service: &Service, request: &Parts, _: &[u8]) -> Result<Response, Fault> {
    let id = request.uri.path().rsplit('/').next().unwrap_or_default();
    if !ID_DIGITS.contains(&id.len()) || !id.bytes().all(|digit| digit.is_ascii_digit()) {
        return Err(Fault::bad_request("a concept id is a number of 6 to 18 digits"));
    }
    let term = service.usual().term(id);
    if term.concept.is_none() {
        let message = format!("no concept of the dictionaries or the release has the id {id}");
        return Err(Fault::new(StatusCode::NOT_FOUND, message));
    }
    Ok(json(&term))
}

pub fn annotate(service: &Service, _: &Parts, body: &[u8]) -> Result<Response, Fault> {
    let Text { text } = serde_json::from_slice(body)?;
    Ok(json(&serde_json::json!({ "terms": service.term_index().annotate(&text) })))
}
