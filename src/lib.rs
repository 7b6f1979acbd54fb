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
#![cfg_attr(
    not(feature = "cli"),
    allow(dead_code, unused_imports, reason = "the commands use them")
)]

mod basque;
mod builder;
mod check;
#[cfg(feature = "cli")]
mod cli;
mod concordance;
#[cfg(feature = "cli")]
mod console;
mod dictionaries;
mod document;
mod english;
mod error;
mod files;
#[doc(hidden)]
pub mod internals;
#[cfg(feature = "cli")]
mod judging;
mod lexicon;
mod lm;
mod memory;
mod neoterm;
mod pipeline;
mod risk;
#[cfg(feature = "cli")]
mod server;
#[cfg(feature = "cli")]
mod speller;
mod tables;
mod terminology;
mod transfer;
mod translation;
mod translator;

pub use builder::Builder;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub use cli::main as run_command_line;
pub use document::Format;
pub use error::{Error, Result};
pub use terminology::{Candidate, Concept, Term};
pub use translation::{
    Document, Origin, Place, Sentence, Severity, Translation, Unit, Warning, WarningKind,
};
pub use translator::Translator;
