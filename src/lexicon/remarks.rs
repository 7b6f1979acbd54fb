//! What a reader passed over in a dictionary, or was not sure of. None of it stops the reading.

use std::fmt;

/// A remark on one line of a file.
#[derive(Clone, Debug)]
pub struct Remark {
    line: usize,
    pub is_passed_over: bool,
    message: String,
}

impl Remark {
    pub fn doubt(line: usize, message: String) -> Self {
        Self { line, is_passed_over: false, message }
    }

    pub fn passed_over(line: usize, why: String) -> Self {
        Self { line, is_passed_over: true, message: format!("passed over, since {why}") }
    }
}

/// The line and the message, for after a file's name and a colon.
impl fmt::Display for Remark {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.line, self.message)
    }
}

/// A file's remarks in one line.
pub fn summary(file: &str, remarks: &[Remark]) -> Option<String> {
    let first = remarks.iter().find(|remark| !remark.is_passed_over).or(remarks.first())?;
    Some(match remarks.len() - 1 {
        0 => format!("{file}:{first}"),
        more => format!("{file}:{first} (`dict check` lists {more} more)"),
    })
}
