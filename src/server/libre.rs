//! LibreTranslate's protocol.

use axum::http::request::Parts;
use axum::response::Response;
use serde_json::{Value, json};

use super::parameters::{Parameters, is_our_pair, missing};
use super::service::{self, Fault, Service, Term};
use crate::{Format, Origin, Sentence, Warning, WarningKind};

/// Each alternative is another translation, so a request gets only so many, and of short texts.
const MOST_ALTERNATIVES: usize = 32;
const LONGEST_WITH_ALTERNATIVES: usize = 4096;

pub fn languages() -> Response {
    service::json(&json!([
        { "code": "en", "name": "English", "targets": ["eu"] },
        { "code": "eu", "name": "Basque", "targets": [] },
    ]))
}

/// Refuses any other pair of languages, and says whether the source is to be detected.
pub fn check_languages(parameters: &Parameters) -> Result<bool, Fault> {
    let (source, target) = (parameters.required("source")?, parameters.required("target")?);
    let detects = source == "auto";
    if !is_our_pair(if detects { "en" } else { source }, target) {
        return Err(Fault::bad_request(format!(
            "{source} to {target} is not supported; use en to eu"
        )));
    }
    Ok(detects)
}

/// The languages of a text, likeliest first. It knows English, Basque and Spanish.
pub fn detect(service: &Service, request: &Parts, body: &[u8]) -> Result<Response, Fault> {
    let parameters = Parameters::read(request, body)?;
    let sentences = service.marking(false).translate(parameters.required("q")?).sentences;
    let all: usize = sentences.iter().map(|sentence| sentence.source.len()).sum();
    let share_of = |name: &str| {
        let says =
            |own: &Warning| own.kind == WarningKind::NotEnglish && own.message.ends_with(name);
        let own = sentences.iter().filter(|sentence| sentence.warnings.iter().any(says));
        100 * own.map(|sentence| sentence.source.len()).sum::<usize>() / all.max(1)
    };
    let mut shares = [
        ("en", share_of_english(&sentences)),
        ("eu", share_of("Basque")),
        ("es", share_of("Spanish")),
    ];
    shares.sort_by_key(|(_, share)| std::cmp::Reverse(*share));
    let found = shares.iter().enumerate().filter(|(rank, (_, share))| *rank == 0 || *share > 0);
    let answer = |(_, (code, share)): (_, &(&str, usize))| json!({ "confidence": *share as f64, "language": code });
    Ok(service::json(&found.map(answer).collect::<Value>()))
}

pub fn translate(service: &Service, parameters: &Parameters) -> Result<Response, Fault> {
    let q = parameters.value("q")?.ok_or_else(|| missing("q"))?;
    let detects = check_languages(parameters)?;
    let format = match parameters.text("format")?.unwrap_or_default() {
        "" | "text" => Format::Txt,
        "html" => Format::Html,
        other => return Err(Fault::bad_request(format!("{other} format is not supported"))),
    };
    let wanted = alternatives_wanted(parameters)?;
    let translator = service.translator(&[], &[])?;
    let mut tries = MOST_ALTERNATIVES;
    let (mut texts, mut alternatives, mut languages) = (vec![], vec![], vec![]);
    for english in q.as_array().map_or(std::slice::from_ref(q), Vec::as_slice) {
        let english = english.as_str().ok_or_else(|| Fault::bad_request("q must be text"))?;
        let (basque, sentences) = service.text(&translator, english, format)?;
        let mut others = Vec::new();
        for term in synonyms(&sentences).filter(|_| english.len() <= LONGEST_WITH_ALTERNATIVES) {
            if others.len() == wanted || tries == 0 {
                break;
            }
            tries -= 1;
            let other = service.text(&*service.translator(&[], &[term])?, english, format)?.0;
            if other != basque && !others.contains(&other) {
                others.push(other);
            }
        }
        texts.push(json!(basque));
        alternatives.push(json!(others));
        languages.push(json!({ "language": "en", "confidence": share_of_english(&sentences) }));
    }
    let fields = [
        ("translatedText", texts, true),
        ("alternatives", alternatives, wanted > 0),
        ("detectedLanguage", languages, detects),
    ];
    let answer =
        fields.into_iter().filter(|(.., is_wanted)| *is_wanted).map(|(name, mut values, _)| {
            (name, if q.is_array() { values.into() } else { values.pop().unwrap_or_default() })
        });
    Ok(service::json(&Value::from_iter(answer)))
}

fn alternatives_wanted(parameters: &Parameters) -> Result<usize, Fault> {
    let number = match parameters.value("alternatives")? {
        None => Some(0),
        Some(Value::String(text)) => text.parse().ok(),
        Some(other) => other.to_string().parse().ok(),
    };
    number.ok_or_else(|| {
        Fault::bad_request("Invalid request: alternatives parameter is not a number")
    })
}

/// Each synonym that was not chosen, as a term that would choose it.
fn synonyms(sentences: &[Sentence]) -> impl Iterator<Item = Term> {
    sentences.iter().flat_map(|sentence| &sentence.units).flat_map(|unit| {
        let term =
            |basque: &String| Term { english: unit.source_lemma.clone(), basque: basque.clone() };
        unit.alternatives.iter().map(term)
    })
}

/// The percentage of the text that was read as English.
fn share_of_english(sentences: &[Sentence]) -> usize {
    let foreign = |sentence: &Sentence| {
        if sentence.warnings.iter().any(|warning| warning.kind == WarningKind::NotEnglish) {
            return sentence.source.len();
        }
        let unknown = sentence.units.iter().filter(|unit| unit.origin == Origin::Unknown);
        unknown.map(|unit| unit.source.len()).sum()
    };
    let all: usize = sentences.iter().map(|sentence| sentence.source.len()).sum();
    100 * all.saturating_sub(sentences.iter().map(foreign).sum()) / all.max(1)
}
