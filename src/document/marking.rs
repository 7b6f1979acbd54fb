//! Shows in the output itself which sentences need a look.

use crate::translation::Sentence;

/// What stands before a flagged sentence in text.
pub const BEFORE: &str = "[?] ";

/// What stands after it.
pub fn after(english: &str) -> String {
    format!(" [EN: {english}]")
}

/// The English of a flagged sentence, and why it is flagged.
pub fn note(sentence: &Sentence) -> String {
    let reasons = sentence.warnings.iter().filter(|warning| warning.flags());
    let reasons: Vec<_> = reasons.map(|warning| warning.message.as_str()).collect();
    format!("EN: {} — {}", sentence.source, reasons.join("; "))
}

/// How a paragraph shows a flagged sentence.
#[derive(Clone, Copy)]
pub enum Marking {
    /// With [`BEFORE`] and [`after`].
    Text,
    /// With the format's own means.
    Markup(Highlight),
    /// Not at all, since its format has another place for warnings.
    None,
}

/// A format's highlight and comment. Each is given the sentence's [`note`].
#[derive(Clone, Copy)]
pub struct Highlight {
    /// How many of the innermost spans around a stretch of text `stretch` must be shown.
    pub depth: usize,
    /// Rewrites the markup of a stretch of text that has one style.
    pub stretch: fn(markup: String, note: &str) -> String,
    /// The markup that follows the sentence.
    pub comment: fn(note: &str) -> String,
}
