//! What the routes share: the translators, and the shapes of answers.

use std::sync::{Arc, OnceLock};

use axum::http::request::Parts;
use axum::http::{StatusCode, header};
use axum::response::{IntoResponse, Response};
use serde::{Deserialize, Serialize};

use super::downloads::Downloads;
use super::options::ServerOptions;
use crate::console::report;
use crate::terminology::TermIndex;
use crate::translator::factory::TranslatorFactory;
use crate::translator::{StreamOptions, terms};
use crate::{Builder, Format, Sentence, Translator};

/// How many times the largest body a packed document's text may be.
const UNPACKING: usize = 4;

/// Answers a whole request. It may take long, so it never runs on the thread that serves.
pub type Work<S = Service> = fn(&S, &Parts, &[u8]) -> Result<Response, Fault>;

pub struct Service {
    pub options: ServerOptions,
    pub downloads: Downloads,
    pub factory: TranslatorFactory,
    /// The translators that leave unknown words unmarked, and that mark them.
    usual: [Arc<Translator>; 2],
    term_index: OnceLock<TermIndex>,
}

/// A request's own term.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Term {
    #[serde(alias = "source")]
    pub english: String,
    #[serde(alias = "target")]
    pub basque: String,
}

impl AsRef<ServerOptions> for Service {
    fn as_ref(&self) -> &ServerOptions {
        &self.options
    }
}

impl Service {
    pub fn new(builder: Builder, options: ServerOptions) -> crate::Result<Self> {
        let factory = builder.load()?;
        let usual = |marks| factory.translator(&[], &[], Some(marks)).map(Arc::new);
        let usual = [usual(false)?, usual(true)?];
        usual[0].notes().iter().for_each(report);
        Ok(Self {
            options,
            downloads: Downloads::default(),
            usual,
            factory,
            term_index: OnceLock::new(),
        })
    }

    pub fn marking(&self, marks_unknown: bool) -> &Translator {
        &self.usual[usize::from(marks_unknown)]
    }

    /// The translator with the server's own settings.
    pub fn usual(&self) -> &Translator {
        self.marking(self.factory.marks_unknown())
    }

    /// The Basque terms. They are indexed when first asked for, as a release has to be translated.
    pub fn term_index(&self) -> &TermIndex {
        self.term_index.get_or_init(|| terms::term_index(self.marking(false)))
    }

    /// The translator for one request. With no domains, it has the server's.
    pub fn translator(
        &self,
        domains: &[String],
        glossary: &[Term],
    ) -> Result<Arc<Translator>, Fault> {
        if domains.is_empty() && glossary.is_empty() {
            return Ok(self.usual[usize::from(self.factory.marks_unknown())].clone());
        }
        let pairs: Vec<_> = glossary.iter().map(|term| (&*term.english, &*term.basque)).collect();
        Ok(self.factory.translator(domains, &pairs, None)?.into())
    }

    /// Translates a whole document, and gives its bytes and its sentences.
    pub fn document(
        &self,
        translator: &Translator,
        input: &[u8],
        format: Format,
    ) -> Result<(Vec<u8>, Vec<Sentence>), Fault> {
        self.read(translator, input, format, StreamOptions::default())
    }

    fn read(
        &self,
        translator: &Translator,
        mut input: &[u8],
        format: Format,
        options: StreamOptions,
    ) -> Result<(Vec<u8>, Vec<Sentence>), Fault> {
        let (mut output, mut all) = (Vec::new(), Vec::new());
        let mut room = self.options.max_body.saturating_mul(UNPACKING);
        translator.document(&mut input, format, options, &mut |bytes, sentences| {
            let size = sentences.iter().map(|sentence| sentence.source.len()).sum();
            let refusal =
                || format!("the document's text is over {UNPACKING} times the HTTP body limit");
            room = room.checked_sub(size).ok_or_else(|| crate::Error::Input(refusal()))?;
            output.extend(bytes);
            all.extend(sentences);
            Ok(())
        })?;
        Ok((output, all))
    }

    /// Translates text, which may have markup.
    pub fn text(
        &self,
        translator: &Translator,
        text: &str,
        format: Format,
    ) -> Result<(String, Vec<Sentence>), Fault> {
        if format == Format::Txt {
            let translation = translator.translate(text);
            return Ok((translation.text, translation.sentences));
        }
        // It has been decoded already, whatever encoding it declares.
        let options = StreamOptions { encoding: "utf-8".parse().ok(), ..StreamOptions::default() };
        let (bytes, sentences) = self.read(translator, text.as_bytes(), format, options)?;
        Ok((String::from_utf8_lossy(&bytes).into_owned(), sentences))
    }
}

/// Why a request is refused.
pub struct Fault {
    pub status: StatusCode,
    pub message: String,
}

impl Fault {
    pub fn new(status: StatusCode, message: impl Into<String>) -> Self {
        Self { status, message: message.into() }
    }

    pub fn bad_request(message: impl Into<String>) -> Self {
        Self::new(StatusCode::BAD_REQUEST, message)
    }
}

impl From<crate::Error> for Fault {
    fn from(error: crate::Error) -> Self {
        Self::bad_request(error.to_string())
    }
}

impl From<serde_json::Error> for Fault {
    fn from(error: serde_json::Error) -> Self {
        Self::bad_request(format!("bad JSON: {error}"))
    }
}

impl IntoResponse for Fault {
    fn into_response(self) -> Response {
        (self.status, json(&serde_json::json!({ "error": self.message }))).into_response()
    }
}

pub fn json(value: &impl Serialize) -> Response {
    match serde_json::to_vec(value) {
        Ok(body) => ([(header::CONTENT_TYPE, "application/json")], body).into_response(),
        Err(_) => StatusCode::INTERNAL_SERVER_ERROR.into_response(),
    }
}
