//! Text with inline markup, in a form that every document format shares.
//!
//! A format's reader turns a document into [`Part`]s. Each paragraph is translated as plain text,
//! and its styles and objects then follow their words into the translation.

mod carry;
mod edits;
mod letters;
mod output;
mod paragraph;
mod shifted;
mod styles;

use rayon::prelude::*;

pub use output::Translate;
pub use paragraph::{Paragraph, Part, Placement};
pub use shifted::is_superscript;
pub use styles::{Shift, Span, Style};

use super::report::Report;
use super::wrapping::{Evidence, doubt};
use crate::error::Result;
use crate::translation::{Sentence, Warning};
use output::Written;

/// How many paragraphs the threads share out at once.
const BATCH: usize = 256;

/// Takes the parts of a document in order.
pub trait Sink {
    fn push(&mut self, part: Part) -> Result<()>;

    fn markup(&mut self, markup: &str) -> Result<()> {
        if markup.is_empty() { Ok(()) } else { self.push(Part::Markup(markup.into())) }
    }

    fn report(&mut self, report: Option<Report>) -> Result<()> {
        report.map_or(Ok(()), |report| self.push(Part::Report(report)))
    }

    fn extend_with(&mut self, parts: Vec<Part>) -> Result<()> {
        parts.into_iter().try_for_each(|part| self.push(part))
    }

    fn paragraph(&mut self, paragraph: Paragraph) -> Result<()> {
        self.push(Part::Paragraph(paragraph.within_limit()?.into()))
    }
}

impl Sink for Vec<Part> {
    fn push(&mut self, part: Part) -> Result<()> {
        match (self.last_mut(), part) {
            (Some(Part::Markup(last)), Part::Markup(more)) => last.push_str(&more),
            (_, part) => Vec::push(self, part),
        }
        Ok(())
    }
}

impl Part {
    /// Numbers the paragraphs in it that have text, from one more than `last`.
    fn number(&mut self, last: &mut usize) {
        if let Self::Paragraph(paragraph) = self {
            paragraph.number(last).for_each(|inner| inner.number(last));
        }
    }

    /// Translates it and all that is inside it.
    fn translate(mut self, translate: Translate, evidence: &Evidence) -> Written {
        let mut written = Written::default();
        self.settle(evidence);
        self.write(translate, &mut written);
        written.reports.drain(..).for_each(|report| report.add_to(&mut written.sentences));
        written
    }

    fn settle(&mut self, evidence: &Evidence) {
        if let Self::Paragraph(paragraph) = self {
            edits::settle(paragraph, evidence);
            let inner = paragraph.objects.iter_mut().flat_map(|object| &mut object.parts);
            inner.for_each(|part| part.settle(evidence));
        }
    }

    fn write(&self, translate: Translate, out: &mut Written) {
        match self {
            Self::Markup(markup) => out.markup.push_str(markup),
            Self::Paragraph(paragraph) => output::write(paragraph, translate, out),
            Self::Report(report) => out.reports.push(report.clone()),
        }
    }
}

/// Translates parts in parallel as they come, and hands their sentences on.
pub struct Writer<'a> {
    translate: Translate<'a>,
    evidence: Evidence<'a>,
    deliver: &'a mut dyn FnMut(Vec<Sentence>) -> Result<()>,
    waiting: Vec<Part>,
    markup: String,
    paragraphs: usize,
}

impl<'a> Writer<'a> {
    pub fn new(
        translate: Translate<'a>,
        evidence: Evidence<'a>,
        deliver: &'a mut dyn FnMut(Vec<Sentence>) -> Result<()>,
    ) -> Self {
        Self {
            translate,
            evidence,
            deliver,
            waiting: Vec::new(),
            markup: String::new(),
            paragraphs: 0,
        }
    }

    /// The translation of all that was pushed since the last call.
    pub fn take(&mut self) -> Result<String> {
        self.flush()?;
        Ok(std::mem::take(&mut self.markup))
    }

    /// The translation of each paragraph and its warnings, for a reader that puts them in place itself.
    pub fn apart(&mut self, paragraphs: Vec<Paragraph>) -> Result<Vec<(String, Vec<Warning>)>> {
        paragraphs.into_iter().try_for_each(|paragraph| self.waiting.paragraph(paragraph))?;
        let (mut translated, mut all) = (Vec::new(), Vec::new());
        for Written { markup, sentences, .. } in self.write_waiting() {
            translated.push((markup, sentences.iter().flat_map(|s| s.warnings.clone()).collect()));
            all.extend(sentences);
        }
        (self.deliver)(all)?;
        Ok(translated)
    }

    fn write_waiting(&mut self) -> Vec<Written> {
        self.waiting.iter_mut().for_each(|part| part.number(&mut self.paragraphs));
        let (translate, evidence) = (self.translate, self.evidence);
        self.waiting.par_drain(..).map(|part| part.translate(translate, &evidence)).collect()
    }

    fn flush(&mut self) -> Result<()> {
        let mut sentences = Vec::<Sentence>::new();
        for written in self.write_waiting() {
            self.markup.push_str(&written.markup);
            if let (Some(last), Some(next)) = (sentences.last_mut(), written.sentences.first())
                && runs_into(last, &next.source, &self.evidence)
            {
                doubt(&last.source).attach(last);
            }
            sentences.extend(written.sentences);
        }
        (self.deliver)(sentences)
    }
}

impl Sink for Writer<'_> {
    fn push(&mut self, part: Part) -> Result<()> {
        Sink::push(&mut self.waiting, part)?;
        if self.waiting.len() >= 2 * BATCH { self.flush() } else { Ok(()) }
    }
}

/// Whether a paragraph seems to break off, as in text that was pasted with a paragraph for each line.
fn runs_into(last: &Sentence, next: &str, evidence: &Evidence) -> bool {
    let is_open = last.source.starts_with(char::is_uppercase)
        && last.source.ends_with(|c: char| c.is_alphanumeric() || c == '-');
    let is_long = last.source.split(' ').nth(5).is_some() && next.ends_with('.');
    next.starts_with(char::is_lowercase)
        && is_open
        && (is_long || last.source.ends_with('-') || (evidence.is_unfinished)(&last.source))
}

/// Translates one paragraph on this thread.
pub fn translate_alone(
    paragraph: Paragraph,
    translate: Translate,
    evidence: &Evidence,
) -> Option<(String, Vec<Sentence>)> {
    let written =
        Part::Paragraph(paragraph.within_limit().ok()?.into()).translate(translate, evidence);
    Some((written.markup, written.sentences))
}

/// Writes text as the content of an XML or HTML element.
pub fn escape_xml(text: &str, out: &mut String) {
    out.push_str(&quick_xml::escape::partial_escape(text));
}
