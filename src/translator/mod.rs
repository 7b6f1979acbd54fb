//! The translator: texts in, translations out.

pub mod examples;
pub mod factory;
pub mod review;
pub mod risk;
pub mod terms;

use std::io::{self, Read, Write};
use std::sync::Arc;

use rayon::prelude::*;

use crate::check;
use crate::document::{
    self, Encoding, Evidence, Format, Line, LineReader, Locator, Marks, Passage, Segment, Typed,
    Writer, marking,
};
use crate::english;
use crate::error::Result;
use crate::memory::{Locate, Memory, Source, alignment};
use crate::pipeline::{BATCH, Pipeline, Trace};
use crate::terminology::{self, Release, Term, Terminology};
use crate::transfer::Numbers;
use crate::translation::{Document, Place, Sentence, Translation, Warning};

/// An English to Basque translator. It never changes, so threads can share one.
pub struct Translator {
    pub(crate) pipeline: Pipeline,
    pub(crate) terminology: Option<Arc<Terminology>>,
    pub(crate) memory: Memory,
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
    /// What counts as markup in plain text.
    pub marks: Marks,
}

impl std::fmt::Debug for Translator {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Translator").finish_non_exhaustive()
    }
}

impl Translator {
    pub(crate) fn new(pipeline: Pipeline) -> Self {
        Self { pipeline, terminology: None, memory: Memory::default() }
    }

    pub(crate) fn with_release(mut self, release: Release) -> Result<Self> {
        if !release.concepts.is_empty() {
            self.terminology = Some(Terminology::attach(release, &mut self.pipeline)?);
        }
        Ok(self)
    }

    /// What was passed over or guessed in reading its dictionaries, as lines for their user.
    pub fn notes(&self) -> &[String] {
        &self.pipeline.lexicon.notes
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
        self.text(text, StreamOptions::default())
    }

    pub(crate) fn text(&self, text: &str, options: StreamOptions) -> Translation {
        let lines = document::split_lines(text);
        let mut typed = Typed::default();
        typed.load(&lines);
        join(self.lines(&self.unwrap(lines), &typed, options))
    }

    /// Translates a document into the same format. [`Format::detect`] tells a file's format.
    ///
    /// ```
    /// let translator = matxinmed::Translator::builder().build()?;
    /// let page = b"<p>Do <b>not</b> take it.</p>";
    /// let document = translator.translate_document(page, matxinmed::Format::Html)?;
    /// assert_eq!(document.bytes, b"<p><b>Ez</b> hartu.</p>");
    /// assert_eq!(document.sentences[0].place.paragraph, Some(1));
    /// # Ok::<(), matxinmed::Error>(())
    /// ```
    ///
    /// # Errors
    /// If it is not of this format, is damaged, or is over a limit.
    pub fn translate_document(&self, mut input: &[u8], format: Format) -> Result<Document> {
        let mut document = Document::default();
        self.document(&mut input, format, StreamOptions::default(), &mut |bytes, sentences| {
            document.bytes.extend(bytes);
            document.sentences.extend(sentences);
            Ok(())
        })?;
        Ok(document)
    }

    /// Lends `work` what the layout needs to know of English.
    fn with_evidence<T>(&self, work: impl FnOnce(Evidence) -> T) -> T {
        work(Evidence {
            is_unfinished: english::needs_more,
            opens_item: |line| english::list_marker(line) > 0,
            is_word: &|word| english::is_word(&self.pipeline.lexicon, word),
        })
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
        self.with_evidence(|evidence| document::unwrap(lines, &evidence))
    }

    /// Translates normalised lines, each with its ending.
    fn lines<'l>(
        &self,
        lines: &'l [Line],
        typed: &Typed,
        options: StreamOptions,
    ) -> impl Iterator<Item = Translation> + use<'l> {
        // A line with marks in it is translated at once, and the others in batches.
        let start = |(line, locator): (&'l Line, Locator)| {
            let locate = |text: &str, segments: &[Segment]| locator.places(text, segments);
            let translate = |passage: &Passage| {
                self.aligned(passage, &|own| locate(passage.text, own), options)
            };
            let marked = self.with_evidence(|evidence| {
                document::translate_marked(&line.text, options.marks, &translate, &evidence)
            });
            let passage = Passage { text: &line.text, ..Passage::default() };
            match marked {
                Some(_) => (Vec::new(), marked),
                None => (self.sources(&passage, &|own| locate(&line.text, own)), None),
            }
        };
        let (by_line, marked): (Vec<_>, Vec<_>) = match lines.len() {
            // One line needs no thread pool, and starts sooner without.
            ..=1 => lines.iter().zip(typed.locators(lines)).map(start).unzip(),
            _ => lines.par_iter().zip(typed.locators(lines)).map(start).unzip(),
        };
        let counts: Vec<_> = by_line.iter().map(Vec::len).collect();
        let sources: Vec<_> = by_line.into_iter().flatten().collect();
        let sentences = self.sentences(&sources, options);
        let mut placed = sources.into_iter().map(|source| source.segment).zip(sentences);
        let finish = |((line, count), marked): ((&Line, usize), Option<Translation>)| {
            marked.unwrap_or_else(|| put_back(&line.text, placed.by_ref().take(count)))
        };
        let mut translations: Vec<_> = lines.iter().zip(counts).zip(marked).map(finish).collect();
        document::align(lines, translations.iter_mut().map(|translation| &mut translation.text));
        lines.iter().zip(translations).map(|(line, mut translation)| {
            line.reports.iter().for_each(|own| own.clone().add_to(&mut translation.sentences));
            translation.text.push_str(line.ending);
            translation
        })
    }

    /// The sentences of a line, each with its place and with what the memory has for it.
    fn sources<'a>(&self, passage: &Passage<'a>, locate: Locate) -> Vec<Source<'a>> {
        let keeps_separators = matches!(self.pipeline.numbers, Numbers::AsTyped);
        self.memory.recall(passage, find_sentences(passage.text), locate, keeps_separators)
    }

    /// The translated sentences of a line, with the units that carry its markup over.
    fn aligned(
        &self,
        passage: &Passage,
        locate: Locate,
        options: StreamOptions,
    ) -> Vec<(Segment, Sentence)> {
        let sources = self.sources(passage, locate);
        let options = StreamOptions { drops_units: false, ..options };
        let segments = sources.iter().map(|source| source.segment.clone());
        segments.zip(self.sentences(&sources, options)).collect()
    }

    /// Translates sentences, in parallel if they are many.
    fn sentences(&self, sources: &[Source], options: StreamOptions) -> Vec<Sentence> {
        let traced = |source: &[Source]| {
            let mut notes = String::new();
            let sentence = self.batch(source, options, Some(&mut notes));
            let _ = io::stderr().write_all(notes.as_bytes());
            sentence
        };
        let translate = |batch: &[Source]| self.batch(batch, options, None);
        match sources.len() {
            _ if options.trace => sources.chunks(1).flat_map(traced).collect(),
            ..=BATCH => translate(sources),
            _ => sources.par_chunks(BATCH).with_max_len(1).flat_map_iter(translate).collect(),
        }
    }

    /// Gives the engine those sentences that the memory lacks.
    fn batch(&self, sources: &[Source], options: StreamOptions, mut trace: Trace) -> Vec<Sentence> {
        let new = sources.iter().filter(|source| source.remembered.is_none());
        let new: Vec<_> = new.map(|source| source.text).collect();
        let mut translated = self.pipeline.sentences(&new, trace.as_deref_mut()).into_iter();
        let finish = |Source { text, place, remembered, .. }: &Source| {
            let sentence = match remembered {
                Some(found) => {
                    if let Some(trace) = &mut trace {
                        trace.extend(["sentence ", text, "\nmemory ", &found.target, "\n\n"]);
                    }
                    self.revised(text, found.target.clone(), !options.drops_units)
                }
                None => translated.next()?,
            };
            let is_marked = self.pipeline.marks_uncertain && sentence.is_flagged();
            let units = if options.drops_units { Vec::new() } else { sentence.units };
            Some(Sentence { place: *place, units, is_marked, ..sentence })
        };
        sources.iter().filter_map(finish).collect()
    }

    /// Checks a person's translation. If it `aligns`, the engine's own shows which word is which.
    pub(crate) fn revised(&self, source: &str, target: String, aligns: bool) -> Sentence {
        let mut units = Vec::new();
        if aligns && source.len().max(target.len()) <= alignment::LONGEST {
            units = alignment::units(self.line(source, None).into_one(source.into()), &target);
        }
        units.extend(units.is_empty().then(|| alignment::whole(source, &target)));
        let warnings = self.check(source, &target);
        Sentence { source: source.into(), target, units, warnings, ..Sentence::default() }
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
        let translate =
            |passage: &Passage| self.aligned(passage, &|own| passage.places(own), options);
        let bytes = self.with_evidence(|evidence| {
            let mut deliver_sentences = |sentences| deliver(&[], sentences);
            let mut writer = Writer::new(&translate, evidence, &mut deliver_sentences);
            document::translate(input, format, options.encoding, &mut writer)
        })?;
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
        let (mut held, mut typed) = (Vec::new(), Typed::default());
        loop {
            let read = reader.read_available();
            let is_last = !matches!(read, Ok(Some(_)));
            let fault = read.map(|lines| held.extend(lines.into_iter().flatten()));
            let takes_all = is_last || options.by_lines;
            let whole = if takes_all { held.len() } else { document::whole_paragraphs(&held) };
            let lines: Vec<_> = held.drain(..whole).collect();
            typed.load(&lines);
            let lines = if options.by_lines { lines } else { self.unwrap(lines) };
            let finish = |((mut translation, line), &place): ((Translation, &Line), &Place)| {
                if options.by_lines {
                    translation.text.truncate(translation.text.len() - line.ending.len());
                    let sentence = Sentence { place, ..translation.into_one(line.text.clone()) };
                    let text = sentence.target.clone()
                        + if line.ending.is_empty() { "\n" } else { line.ending };
                    translation = Translation { text, sentences: vec![sentence] };
                }
                translation
            };
            let translations = self.lines(&lines, &typed, options).zip(&lines).zip(typed.lines());
            deliver(join(translations.map(finish)))?;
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
        translation.text.push_str(&text[copied..place.start]);
        if sentence.is_marked {
            let after = marking::after(&sentence.source);
            translation.text.extend([marking::BEFORE, &sentence.target, &after]);
        } else {
            translation.text.push_str(&sentence.target);
        }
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
