//! Why a model cannot be used.

use std::io;
use std::path::PathBuf;

/// A language model could not be loaded.
#[derive(Debug, thiserror::Error)]
pub enum Error {
    /// The file is missing or cannot be read.
    #[error("cannot read the language model {}: {cause}", path.display())]
    Unreadable {
        /// The model's file.
        path: PathBuf,
        /// What the system reported.
        cause: io::Error,
    },
    /// The file is not a whole ARPA or KenLM model.
    #[error("{} is cut off, corrupt, or not an ARPA or KenLM language model of order 2 to 6", path.display())]
    Invalid {
        /// The model's file.
        path: PathBuf,
    },
    /// The embedded model could not be handed to KenLM, which loads only from files.
    #[error("cannot load the embedded language model: {0}")]
    Embedded(io::Error),
}
