//! The parameters of `/translate`, from its query and its form or JSON body.

use std::fmt;

use axum::http::{header, request::Parts};
use serde::de::{Deserializer, MapAccess, Visitor};
use serde_json::Value;

use super::service::Fault;

/// Names and values in the order they came, repeats and all.
pub struct Parameters(Vec<(String, Value)>);

impl Parameters {
    pub fn read(request: &Parts, body: &[u8]) -> Result<Self, Fault> {
        let kind = request.headers.get(header::CONTENT_TYPE).and_then(|kind| kind.to_str().ok());
        let kind = kind.unwrap_or_default().to_ascii_lowercase();
        if kind.starts_with("multipart/") {
            return Err(Fault::bad_request("send JSON or a URL-encoded form, not multipart"));
        }
        let mut all = form(request.uri.query().unwrap_or_default().as_bytes());
        if body.trim_ascii_start().starts_with(b"{") || kind.contains("json") && !body.is_empty() {
            let mut reader = serde_json::Deserializer::from_slice(body);
            all.extend(reader.deserialize_map(Members)?);
            reader.end()?;
        } else {
            all.extend(form(body));
        }
        Ok(Self(all))
    }

    pub fn has(&self, name: &str) -> bool {
        self.0.iter().any(|(other, _)| other == name)
    }

    /// A parameter's one value. A repeat is refused, since to choose would drop text.
    pub fn value(&self, name: &str) -> Result<Option<&Value>, Fault> {
        let mut found = self.0.iter().filter(|(other, value)| other == name && !value.is_null());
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
