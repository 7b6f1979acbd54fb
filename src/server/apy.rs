//! Apertium APy's protocol, which OmegaT and Weblate speak.

use std::fmt::Display;

use axum::http::header;
use axum::response::{IntoResponse, Response};
use serde_json::{Value, json};

use super::parameters::{Parameters, is_our_pair};
use super::service::{self, Fault, Service};
use crate::Format;
use crate::document::Marks;
use crate::translator::StreamOptions;

/// Spaced as APy spaces it, since OmegaT 3 looks for the very characters `{"translatedText": "`.
fn success(data: impl Display) -> Response {
    let body =
        format!(r#"{{"responseData": {data}, "responseDetails": null, "responseStatus": 200}}"#);
    ([(header::CONTENT_TYPE, "application/json")], body).into_response()
}

pub fn pairs() -> Response {
    success(json!([
        { "sourceLanguage": "eng", "targetLanguage": "eus" },
        { "sourceLanguage": "en", "targetLanguage": "eu" },
    ]))
}

pub fn translate(service: &Service, parameters: &Parameters) -> Response {
    match translated_text(service, parameters) {
        Ok(text) => success(format_args!(r#"{{"translatedText": {}}}"#, Value::from(text))),
        Err(Fault { status, message }) => {
            let body = json!({
                "status": "error",
                "code": status.as_u16(),
                "message": status.canonical_reason(),
                "explanation": message,
            });
            (status, service::json(&body)).into_response()
        }
    }
}

fn translated_text(service: &Service, parameters: &Parameters) -> Result<String, Fault> {
    let pair = parameters.required("langpair")?.split_once('|');
    if !pair.is_some_and(|(source, target)| is_our_pair(source, target)) {
        return Err(Fault::bad_request("That pair is not installed; use eng|eus"));
    }
    let marks = parameters.text("markUnknown")?.unwrap_or("yes").to_ascii_lowercase();
    let translator = service.marking(matches!(&*marks, "yes" | "true" | "1"));
    let text = parameters.required("q")?;
    match parameters.text("format")?.filter(|format| !format.is_empty()) {
        Some(format) if format.starts_with("html") => {
            Ok(service.text(translator, text, Format::Html)?.0)
        }
        Some(_) => Ok(translator.translate(text).text),
        // OmegaT names no format, and sends its inline tags in plain text.
        None => Ok(translator
            .text(text, StreamOptions { marks: Marks::Tags, ..StreamOptions::default() })
            .text),
    }
}
