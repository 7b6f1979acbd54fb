//! The parameters of a request, from its query and its form, multipart or JSON body.

use std::fmt;

use axum::body::Body;
use axum::http::{header, request::Parts};
use serde::de::{Deserializer, MapAccess, Visitor};
use serde_json::Value;

use super::service::Fault;

/// Names and values in the order they came, repeats and all.
pub struct Parameters {
    all: Vec<(String, Value)>,
    /// The name and the bytes of each file that was uploaded as `file`.
    files: Vec<(String, Vec<u8>)>,
}

impl Parameters {
    pub fn read(request: &Parts, body: &[u8]) -> Result<Self, Fault> {
        let kind = request.headers.get(header::CONTENT_TYPE).and_then(|kind| kind.to_str().ok());
        let (whole, kind) =
            (kind.unwrap_or_default(), kind.unwrap_or_default().to_ascii_lowercase());
        let mut all = form(request.uri.query().unwrap_or_default().as_bytes());
        if kind.starts_with("multipart/") {
            // The body is all here, so this never waits.
            let reading = Self { all, files: Vec::new() }.with_parts(whole, body);
            let read = tokio::runtime::Handle::current().block_on(reading);
            return read
                .map_err(|error| Fault::bad_request(format!("bad multipart form: {error}")));
        }
        if body.trim_ascii_start().starts_with(b"{") || kind.contains("json") && !body.is_empty() {
            let mut reader = serde_json::Deserializer::from_slice(body);
            all.extend(reader.deserialize_map(Members)?);
            reader.end()?;
        } else {
            all.extend(form(body));
        }
        Ok(Self { all, files: Vec::new() })
    }

    async fn with_parts(mut self, kind: &str, body: &[u8]) -> multer::Result<Self> {
        let stream = Body::from(body.to_vec()).into_data_stream();
        let mut parts = multer::Multipart::new(stream, multer::parse_boundary(kind)?);
        while let Some(part) = parts.next_field().await? {
            match part.name().unwrap_or_default().to_owned() {
                name if name == "file" => {
                    let name = part.file_name().unwrap_or_default().to_owned();
                    self.files.push((name, part.bytes().await?.into()));
                }
                name => self.all.push((name, part.text().await?.into())),
            }
        }
        Ok(self)
    }

    /// The name and the bytes of the one file that was uploaded.
    pub fn file(&self) -> Result<(&str, &[u8]), Fault> {
        match &self.files[..] {
            [] => Err(missing("file")),
            [(name, bytes)] => Ok((name, bytes)),
            _ => Err(Fault::bad_request("the file parameter is given more than once")),
        }
    }

    pub fn has(&self, name: &str) -> bool {
        self.all.iter().any(|(other, _)| other == name)
    }

    /// A parameter's one value. A repeat is refused, since to choose would drop text.
    pub fn value(&self, name: &str) -> Result<Option<&Value>, Fault> {
        let mut found = self.all.iter().filter(|(other, value)| other == name && !value.is_null());
        match (found.next(), found.next()) {
            (first, None) => Ok(first.map(|(_, value)| value)),
            _ => Err(Fault::bad_request(format!("the {name} parameter is given more than once"))),
        }
    }

    pub fn text(&self, name: &str) -> Result<Option<&str>, Fault> {
        let not_text = || Fault::bad_request(format!("the {name} parameter must be text"));
        self.value(name)?.map(|value| value.as_str().ok_or_else(not_text)).transpose()
    }

    pub fn required(&self, name: &str) -> Result<&str, Fault> {
        self.text(name)?.ok_or_else(|| missing(name))
    }
}

pub fn missing(name: &str) -> Fault {
    Fault::bad_request(format!("Invalid request: missing {name} parameter"))
}

fn form(bytes: &[u8]) -> Vec<(String, Value)> {
    form_urlencoded::parse(bytes).map(|(name, value)| (name.into(), value.into())).collect()
}

/// Reads a JSON object without merging members that have the same name.
struct Members;

impl<'de> Visitor<'de> for Members {
    type Value = Vec<(String, Value)>;

    fn expecting(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str("an object")
    }

    fn visit_map<M: MapAccess<'de>>(self, mut map: M) -> Result<Self::Value, M::Error> {
        std::iter::from_fn(|| map.next_entry().transpose()).collect()
    }
}

/// Whether two codes name English and Basque, with or without a region, as in `en_US`.
pub fn is_our_pair(source: &str, target: &str) -> bool {
    let language = |code: &str| code.split(['_', '-']).next().unwrap_or_default().to_lowercase();
    matches!((&*language(source), &*language(target)), ("en" | "eng", "eu" | "eus" | "baq"))
}
