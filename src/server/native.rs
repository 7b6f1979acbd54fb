//! Our own route, which gives units, warnings and risks.

use axum::http::request::Parts;
use axum::response::Response;
use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::service::{Fault, Service, Term, json};
use crate::translator::risk;
use crate::{Format, Sentence};

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Request {
    /// One text, or an array of them.
    text: Value,
    format: Option<String>,
    #[serde(default)]
    domains: Vec<String>,
    #[serde(default)]
    glossary: Vec<Term>,
    max_risk: Option<f64>,
    mark_uncertain: Option<bool>,
}

#[derive(Serialize)]
struct Answer {
    text: String,
    sentences: Vec<Sentence>,
}

pub fn translate(service: &Service, _: &Parts, body: &[u8]) -> Result<Response, Fault> {
    let Request { text, format, domains, glossary, max_risk, mark_uncertain } =
        serde_json::from_slice(body)?;
    let format = read_format(format.as_deref().unwrap_or("txt"))?;
    let mut translator = service.translator(&domains, &glossary)?;
    if max_risk.is_some() || mark_uncertain.is_some() {
        translator = risk::adjusted(&translator, max_risk, mark_uncertain)?.into();
    }
    let translate = |text: &Value| {
        let not_text = || Fault::bad_request("text must be a string or an array of strings");
        let (text, sentences) =
            service.text(&translator, text.as_str().ok_or_else(not_text)?, format)?;
        Ok::<_, Fault>(Answer { text, sentences })
    };
    let Value::Array(batch) = &text else { return Ok(json(&translate(&text)?)) };
    let numbered = |(index, text)| {
        translate(text).map_err(|Fault { status, message }| {
            Fault::new(status, format!("text[{index}]: {message}"))
        })
    };
    Ok(json(&batch.iter().enumerate().map(numbered).collect::<Result<Vec<_>, _>>()?))
}

fn read_format(name: &str) -> Result<Format, Fault> {
    match if name == "text" { Ok(Format::Txt) } else { name.parse() } {
        Ok(Format::Docx | Format::Odt) => {
            Err(format!("a {name} file is not text, and can't be sent in JSON"))
        }
        Ok(format) => Ok(format),
        Err(_) => {
            Err(format!("unknown format '{name}'; use a name that --format takes, such as html"))
        }
    }
    .map_err(Fault::bad_request)
}
