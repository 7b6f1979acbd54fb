//! A rule-based English to Basque translator for clinical text.
//!
//! Build a [`Translator`] once, and share it between threads:
//!
//! ```
//! let translator = matxinmed::Translator::builder().domain("med").build()?;
//! let translation = translator.translate("She has no fever.");
//! assert_eq!(translation.text, "Ez du sukarrik.");
//! assert!(translation.sentences[0].warnings.is_empty());
//! # Ok::<(), matxinmed::Error>(())
//! ```
//!
//! No clinician has validated the output. It needs review before anyone acts on it.
#![warn(missing_docs)]

mod basque;
mod builder;
mod check;
mod document;
mod english;
mod error;
mod files;
mod lexicon;
mod lm;
mod memory;
mod neoterm;
mod pipeline;
#[allow(missing_docs, reason = "only `tools` shows its items, and they are not promised")]
mod risk;
mod tables;
mod terminology;
#[doc(hidden)]
pub mod tools;
mod transfer;
mod translation;
mod translator;
mod translator_factory;

pub use builder::Builder;
pub use document::Format;
pub use error::{Error, Result};
pub use terminology::{Candidate, Concept, Term};
pub use translation::{
    Document, Origin, Place, Sentence, Severity, Translation, Unit, Warning, WarningKind,
};
pub use translator::Translator;
