//! The library's one error type.

use std::io;
use std::path::{Path, PathBuf};

/// Why a translator could not be built or an input could not be read.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A file could not be read or written.
    #[error("{}: {cause}", path.display())]
    #[non_exhaustive]
    File {
        /// The file or folder.
        path: PathBuf,
        /// What the system said.
        cause: io::Error,
    },
    /// A dictionary, rule file or term base has a fault.
    #[error("{file}:{line}: {message}")]
    #[non_exhaustive]
    Data {
        /// The file's name.
        file: String,
        /// The line, counted from 1.
        line: usize,
        /// What is wrong there.
        message: String,
    },
    /// No dictionary has the domain that was asked for.
    #[error("unknown domain '{name}'; the known ones are {}", known.join(", "))]
    #[non_exhaustive]
    UnknownDomain {
        /// The name as given.
        name: String,
        /// Every domain that could be used.
        known: Vec<String>,
    },
    /// A language model is missing, cut off or corrupt.
    #[error("{0}")]
    LanguageModel(String),
    /// The input is not in a form that can be translated, or is over a limit.
    #[error("{0}")]
    Input(String),
    /// A stream could not be read or written.
    #[error(transparent)]
    Stream(#[from] io::Error),
}

impl Error {
    pub(crate) fn file(path: &Path, cause: io::Error) -> Self {
        let path = path.to_owned();
        Self::File { path, cause }
    }

    pub(crate) fn data(file: &str, line: usize, message: impl Into<String>) -> Self {
        Self::Data { file: file.to_owned(), line, message: message.into() }
    }
}

/// A result with the library's [`Error`].
pub type Result<T, E = Error> = std::result::Result<T, E>;
