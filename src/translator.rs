//! The translator: texts in, translations out.

use std::io::{self, Read, Write};
use std::sync::Arc;

use rayon::prelude::*;

use crate::builder::Builder;
use crate::check;
use crate::document::{self, Encoding, Format, Line, LineReader, Segment, Writer};
use crate::english;
use crate::error::Result;
use crate::pipeline::{BATCH, Pipeline, Trace};
use crate::terminology::{self, Release, Term, Terminology};
use crate::translation::{Sentence, Translation, Warning};

/// An English to Basque translator. It never changes, so threads can share one.
pub struct Translator {
    pub(crate) pipeline: Pipeline,
    pub(crate) terminology: Option<Arc<Terminology>>,
}

/// Takes the next bytes of a translated document, and the next of its sentences.
pub type Deliver<'a> = &'a mut dyn FnMut(&[u8], Vec<Sentence>) -> Result<()>;

/// How a stream is divided and traced.
#[derive(Clone, Copy, Debug, Default)]
pub struct StreamOptions {
    /// Whether each line stands alone, and gives one [`Sentence`].
    pub by_lines: bool,
    /// Whether to describe each stage's work on standard error.
    pub trace: bool,
    /// The input's encoding, if it is not to be detected.
    pub encoding: Option<Encoding>,
    /// Whether the caller has no use for units, so that they need not be kept.
    pub drops_units: bool,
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
        join(self.lines(&self.unwrap(lines), StreamOptions::default()))
    }

    /// Checks anyone's Basque for an English sentence, as `docs/checks.md` describes.
    ///
    /// ```
    /// let translator = matxinmed::Translator::builder().build()?;
    /// assert!(translator.check("HIV +ve.", "GIB positiboa da.").is_empty());
    /// let warnings = translator.check("HIV +ve.", "GIB negatiboa da.");
    /// assert_eq!(warnings[0].kind, matxinmed::WarningKind::Sign);
    /// # Ok::<(), matxinmed::Error>(())
    /// ```
    pub fn check(&self, source: &str, basque: &str) -> Vec<Warning> {
        let warnings = check::compare(&self.pipeline.lexicon, source, basque);
        let mut sentence = Sentence { source: source.to_owned(), warnings, ..Sentence::default() };
        sentence.count_characters();
        sentence.warnings
    }

    /// The sentences of plain text, as [`Self::translate`] finds them.
    pub(crate) fn split(&self, text: &str) -> Vec<String> {
        let of_line = |Line { text, .. }| {
            find_sentences(&text).into_iter().map(move |place| text[place].to_owned())
        };
        self.unwrap(document::split_lines(text)).into_par_iter().flat_map_iter(of_line).collect()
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

    /// Translates normalised lines, each with its ending.
    fn lines(&self, lines: &[Line], options: StreamOptions) -> impl Iterator<Item = Translation> {
        let places: Vec<_> = match lines {
            // One line needs no thread pool, and starts sooner without.
            [line] => vec![find_sentences(&line.text)],
            _ => lines.par_iter().map(|line| find_sentences(&line.text)).collect(),
        };
        let sources: Vec<_> = (lines.iter().zip(&places))
            .flat_map(|(line, places)| places.iter().map(|place| &line.text[place.clone()]))
            .collect();
        let mut sentences = self.sentences(&sources, options).into_iter();
        lines.iter().zip(places).map(move |(line, places)| {
            let mut translation = put_back(&line.text, places.into_iter().zip(&mut sentences));
            translation.text.push_str(line.ending);
            translation
        })
    }

    /// Translates sentences, in parallel if they are many.
    fn sentences(&self, sources: &[&str], options: StreamOptions) -> Vec<Sentence> {
        let traced = |source: &[&str]| {
            let mut notes = String::new();
            let sentence = self.pipeline.sentences(source, Some(&mut notes));
            let _ = io::stderr().write_all(notes.as_bytes());
            sentence
        };
        let translate = |batch: &[&str]| {
            let mut sentences = self.pipeline.sentences(batch, None);
            if options.drops_units {
                sentences.iter_mut().for_each(|sentence| sentence.units = Vec::new());
            }
            sentences
        };
        match sources.len() {
            _ if options.trace => sources.chunks(1).flat_map(traced).collect(),
            ..=BATCH => translate(sources),
            _ => sources.par_chunks(BATCH).with_max_len(1).flat_map_iter(translate).collect(),
        }
    }

    /// Translates one normalised line on this thread.
    pub(crate) fn line(&self, text: &str, mut trace: Trace) -> Translation {
        let translate = |place: Segment| {
            let mut sentence =
                self.pipeline.sentences(&[&text[place.clone()]], trace.as_deref_mut());
            Some((place, sentence.pop()?))
        };
        put_back(text, find_sentences(text).into_iter().filter_map(translate))
    }

    /// Translates input in any format, and hands over bytes and sentences as they are ready.
    pub(crate) fn document(
        &self,
        input: &mut dyn Read,
        format: Format,
        options: StreamOptions,
        deliver: Deliver,
    ) -> Result<()> {
        if format == Format::Txt {
            return self.stream(input, options, &mut |batch| {
                deliver(batch.text.as_bytes(), batch.sentences)
            });
        }
        let translate = |text: &str| {
            let places = find_sentences(text);
            let sources: Vec<_> = places.iter().map(|place| &text[place.clone()]).collect();
            // Units carry the markup over.
            let options = StreamOptions { drops_units: false, ..options };
            places.into_iter().zip(self.sentences(&sources, options)).collect()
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
            let finish = |(mut translation, line): (Translation, &Line)| {
                if options.by_lines {
                    translation.text.truncate(translation.text.len() - line.ending.len());
                    let sentence = translation.into_one(line.text.clone());
                    let text = sentence.target.clone()
                        + if line.ending.is_empty() { "\n" } else { line.ending };
                    translation = Translation { text, sentences: vec![sentence] };
                }
                translation
            };
            deliver(join(self.lines(&lines, options).zip(&lines).map(finish)))?;
            if is_last {
                return fault;
            }
        }
    }
}

/// The places of the sentences of a normalised line.
fn find_sentences(text: &str) -> Vec<Segment> {
    let within = |cell: Segment| {
        let sentences = english::sentences(&text[cell.clone()]).into_iter();
        sentences.map(move |sentence| cell.start + sentence.start..cell.start + sentence.end)
    };
    document::cells(text).into_iter().flat_map(within).collect()
}

/// Puts each sentence's translation in its place in the line, and copies what stands between.
fn put_back(text: &str, sentences: impl Iterator<Item = (Segment, Sentence)>) -> Translation {
    let (mut translation, mut copied) = (Translation::default(), 0);
    for (place, sentence) in sentences {
        translation.text.extend([&text[copied..place.start], &sentence.target]);
        translation.sentences.push(sentence);
        copied = place.end;
    }
    translation.text.push_str(&text[copied..]);
    translation
}

fn join(parts: impl Iterator<Item = Translation>) -> Translation {
    let mut whole = Translation::default();
    for part in parts {
        whole.text.push_str(&part.text);
        whole.sentences.extend(part.sentences);
    }
    whole
}
