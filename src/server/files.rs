//! LibreTranslate's `/translate_file`, which answers with an address to fetch the translation from.
//!
//! So this is the one route that holds text after it has answered: in memory, until it is fetched.

use std::path::Path;

use axum::http::{StatusCode, header, request::Parts};
use axum::response::{IntoResponse, Response};
use serde_json::json;

use super::libre;
use super::parameters::Parameters;
use super::service::{self, Fault, Service};
use crate::Format;
use crate::document::refuse_record;

const LONGEST_NAME: usize = 100;

/// `letter_eu.docx` for `letter.docx`, in characters that an address and a header can hold.
fn translated_name(name: &Path, format: Format) -> String {
    let plain = |part: &std::ffi::OsStr| -> String {
        let safe = |c: char| if c.is_ascii_alphanumeric() || c == '-' { c } else { '_' };
        part.to_string_lossy().chars().take(LONGEST_NAME).map(safe).collect()
    };
    let extension = name.extension().map_or_else(|| <&str>::from(format).into(), plain);
    format!("{}_eu.{extension}", plain(name.file_stem().unwrap_or_default()))
}

pub fn translate(service: &Service, request: &Parts, body: &[u8]) -> Result<Response, Fault> {
    let parameters = Parameters::read(request, body)?;
    libre::check_languages(&parameters)?;
    let (name, bytes) = parameters.file()?;
    let (name, translator) = (Path::new(name), service.translator(&[], &[])?);
    let format = Format::detect(Some(name), bytes);
    if format == Format::Txt {
        refuse_record(Some(name), bytes)?;
    }
    let (translation, sentences) = service.document(&translator, bytes, format)?;
    let key = service.downloads.keep(&translated_name(name, format), translation);
    let key = key.ok_or_else(|| {
        Fault::new(StatusCode::TOO_MANY_REQUESTS, "too many files wait to be fetched")
    })?;
    let value = |name: &str| request.headers.get(name).and_then(|value| value.to_str().ok());
    let scheme = if value("x-forwarded-proto") == Some("https") { "https" } else { "http" };
    let origin = value("host").map(|host| format!("{scheme}://{host}")).unwrap_or_default();
    let warnings: Vec<_> =
        sentences.iter().flat_map(|own| &own.warnings).map(|own| &own.message).collect();
    Ok(service::json(&json!({
        "translatedFileUrl": format!("{origin}/download_file/{key}"),
        "warnings": warnings,
    })))
}

pub fn download(service: &Service, request: &Parts, _: &[u8]) -> Result<Response, Fault> {
    let key = request.uri.path().rsplit('/').next().unwrap_or_default();
    let mut all = service.downloads.all();
    // A client may ask for the headers first.
    let bytes = if request.method == "HEAD" { all.get(key).cloned() } else { all.remove(key) };
    let gone = || {
        Fault::new(StatusCode::NOT_FOUND, "no such file: it can be fetched once, for five minutes")
    };
    let (bytes, name) = (bytes.ok_or_else(gone)?, key.split_once('.').map_or(key, |own| own.1));
    let headers = [
        (header::CONTENT_TYPE, "application/octet-stream".to_owned()),
        (header::CONTENT_DISPOSITION, format!("attachment; filename=\"{name}\"")),
    ];
    Ok((headers, bytes).into_response())
}
