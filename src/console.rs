//! Messages to whoever runs a command or the server.

use std::io::{self, ErrorKind, Write};

/// Prints a message on standard error, which may itself be closed.
pub fn report(message: impl std::fmt::Display) {
    let _ = writeln!(io::stderr(), "matxinmed: {message}");
}

pub fn is_closed_pipe(error: &anyhow::Error) -> bool {
    let cause = match error.downcast_ref() {
        Some(crate::Error::Stream(cause)) => Some(cause),
        _ => error.downcast_ref::<io::Error>(),
    };
    cause.is_some_and(|cause| cause.kind() == ErrorKind::BrokenPipe)
}
