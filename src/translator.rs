//! The translator: texts in, translations out.

use std::io::{self, Read, Write};
use std::sync::Arc;

use rayon::prelude::*;

use crate::builder::Builder;
use crate::document::{self, Encoding, Format, Line, LineReader, Segment, Writer};
use crate::english;
use crate::error::Result;
use crate::pipeline::{Pipeline, Trace};
use crate::terminology::{self, Release, Term, Terminology};
use crate::translation::{Sentence, Translation};

/// An English to Basque translator. It never changes, so threads can share one.
pub struct Translator {
    pub(crate) pipeline: Pipeline,
    pub(crate) terminology: Option<Arc<Terminology>>,
}

/// How a stream is divided and traced.
#[derive(Clone, Copy, Debug, Default)]
pub struct StreamOptions {
    /// Whether each line stands alone, and gives one [`Sentence`].
    pub by_lines: bool,
    /// Whether to describe each stage's work on standard error.
    pub trace: bool,
    /// The input's encoding, if it is not to be detected.
    pub encoding: Option<Encoding>,
}

impl std::fmt::Debug for Translator {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Translator").finish_non_exhaustive()
    }
}

impl Translator {
    /// Starts on a translator's settings.
    pub fn builder() -> Builder {
        Builder::default()
    }

    pub(crate) fn new(pipeline: Pipeline) -> Self {
        Self { pipeline, terminology: None }
    }

    pub(crate) fn with_release(mut self, release: Release) -> Result<Self> {
        if !release.concepts.is_empty() {
            self.terminology = Some(Terminology::attach(release, &mut self.pipeline)?);
        }
        Ok(self)
    }

    /// Translates a term, a fully specified name or a SNOMED CT concept id into dictionary form.
    ///
    /// ```
    /// let translator = matxinmed::Translator::builder().build()?;
    /// let term = translator.term("heart failure");
    /// assert_eq!(term.candidates[0].text, "bihotz-gutxiegitasun");
    /// # Ok::<(), matxinmed::Error>(())
    /// ```
    pub fn term(&self, term: &str) -> Term {
        terminology::translate(&self.pipeline, self.terminology.as_deref(), term, &mut None)
    }

    /// Translates plain text, and keeps its layout.
    pub fn translate(&self, text: &str) -> Translation {
        let lines = document::split_lines(text);
        join(self.lines(&self.unwrap(lines), false).into_iter().map(|(line, _)| line))
    }

    fn unwrap(&self, lines: Vec<Line>) -> Vec<Line> {
        document::unwrap(
            lines,
            &document::Evidence {
                is_unfinished: english::is_unfinished,
                opens_item: |line| english::list_marker(line) > 0,
            },
        )
    }

    /// Translates lines in parallel. Each comes with its trace, if that is wanted.
    fn lines(&self, lines: &[Line], trace: bool) -> Vec<(Translation, String)> {
        let translate = |line: &Line| {
            let mut notes = String::new();
            let mut translation = self.line(&line.text, trace.then_some(&mut notes));
            translation.text.push_str(line.ending);
            (translation, notes)
        };
        match lines {
            // One line needs no thread pool, and starts sooner without.
            [line] => vec![translate(line)],
            _ => lines.par_iter().map(translate).collect(),
        }
    }

    /// The sentences of one normalised line, each with its place in the line.
    fn sentences(&self, text: &str, mut trace: Trace) -> Vec<(Segment, Sentence)> {
        let within = |cell: Segment| {
            let sentences = english::sentences(&text[cell.clone()]).into_iter();
            sentences.map(move |sentence| cell.start + sentence.start..cell.start + sentence.end)
        };
        let ranges: Vec<_> = document::cells(text).into_iter().flat_map(within).collect();
        let translate = |range: Segment, trace: Trace| {
            let sentence = self.pipeline.sentence(&text[range.clone()], trace);
            (range, sentence)
        };
        if trace.is_none() && ranges.len() > SENTENCES_WORTH_SHARING {
            ranges.into_par_iter().map(|range| translate(range, None)).collect()
        } else {
            ranges.into_iter().map(|range| translate(range, trace.as_deref_mut())).collect()
        }
    }

    /// Translates one normalised line, and copies what stands between its sentences.
    pub(crate) fn line(&self, text: &str, trace: Trace) -> Translation {
        let (mut translation, mut copied) = (Translation::default(), 0);
        for (range, sentence) in self.sentences(text, trace) {
            translation.text.extend([&text[copied..range.start], &sentence.target]);
            translation.sentences.push(sentence);
            copied = range.end;
        }
        translation.text.push_str(&text[copied..]);
        translation
    }

    /// Translates input in any format, and hands over bytes and sentences as they are ready.
    pub(crate) fn document(
        &self,
        input: &mut dyn Read,
        format: Format,
        options: StreamOptions,
        deliver: &mut dyn FnMut(&[u8], Vec<Sentence>) -> Result<()>,
    ) -> Result<()> {
        if format == Format::Txt {
            return self.stream(input, options, &mut |batch| {
                deliver(batch.text.as_bytes(), batch.sentences)
            });
        }
        let translate = |text: &str| {
            let mut notes = String::new();
            let sentences = self.sentences(text, options.trace.then_some(&mut notes));
            if options.trace {
                let _ = io::stderr().write_all(notes.as_bytes());
            }
            sentences
        };
        let mut deliver_sentences = |sentences| deliver(&[], sentences);
        let mut writer = Writer::new(&translate, &mut deliver_sentences);
        let bytes = document::translate(input, format, options.encoding, &mut writer)?;
        deliver(&bytes, Vec::new())
    }

    /// Translates a stream in constant memory, and hands over what is ready before it waits for more.
    fn stream(
        &self,
        input: &mut dyn Read,
        options: StreamOptions,
        deliver: &mut dyn FnMut(Translation) -> Result<()>,
    ) -> Result<()> {
        let mut reader = LineReader::new(input, options.encoding);
        let mut held = Vec::new();
        loop {
            let read = reader.read_available();
            let is_last = !matches!(read, Ok(Some(_)));
            let fault = read.map(|lines| held.extend(lines.into_iter().flatten()));
            let lines = match options.by_lines {
                true => std::mem::take(&mut held),
                false => {
                    let whole =
                        if is_last { held.len() } else { document::whole_paragraphs(&held) };
                    self.unwrap(held.drain(..whole).collect())
                }
            };
            let finish = |((mut translation, notes), line): ((Translation, String), Line)| {
                let _ = io::stderr().write_all(notes.as_bytes());
                if options.by_lines {
                    translation.text.truncate(translation.text.len() - line.ending.len());
                    let sentence = translation.into_one(line.text);
                    let text = sentence.target.clone()
                        + if line.ending.is_empty() { "\n" } else { line.ending };
                    translation = Translation { text, sentences: vec![sentence] };
                }
                translation
            };
            deliver(join(self.lines(&lines, options.trace).into_iter().zip(lines).map(finish)))?;
            if is_last {
                return fault;
            }
        }
    }
}

fn join(parts: impl Iterator<Item = Translation>) -> Translation {
    let mut whole = Translation::default();
    for part in parts {
        whole.text.push_str(&part.text);
        whole.sentences.extend(part.sentences);
    }
    whole
}

/// A line with more sentences than this has them translated in parallel.
const SENTENCES_WORTH_SHARING: usize = 16;
