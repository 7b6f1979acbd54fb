//! Writes a paragraph's translation, with its styles and objects.

use std::ops::Range;

use super::carry::Alignment;
use super::letters::{self, Letter};
use super::paragraph::{Object, Paragraph, Placement};
use super::styles::{Pen, Style, Styles};
use crate::document::cells::Segment;
use crate::document::marking::{self, Highlight, Marking};
use crate::document::place::{Passage, StandIn};
use crate::document::report::Report;
use crate::translation::Sentence;

pub(super) fn write(paragraph: &Paragraph, translate: Translate, out: &mut Written) {
    let opening = out.markup.len();
    let mut output = Output {
        paragraph,
        pen: Pen::new(&paragraph.styles),
        translate,
        written: out,
        passed: 0,
        highlight: None,
    };
    let mut start = 0;
    let is_break = |object: &Object| object.placement == Placement::Break;
    for objects in paragraph.objects.split_inclusive(is_break) {
        let end = objects.last().filter(|last| is_break(last)).map(|last| last.range.start);
        let end = end.unwrap_or(paragraph.letters.len());
        output.line(start..end, objects);
        start = end;
    }
    output.line(start..paragraph.letters.len(), &[]);
    output.pen.finish(&mut output.written.markup);
    if let Some(finish) = paragraph.light {
        let written = out.markup.split_off(opening);
        out.markup += &finish(written);
    }
}

/// Objects, each with the letters of a translation that it takes the place of.
type Placed<'o> = Vec<(Range<usize>, &'o Object)>;

/// A paragraph's translation as it is written.
struct Output<'a> {
    paragraph: &'a Paragraph,
    pen: Pen<'a>,
    translate: Translate<'a>,
    written: &'a mut Written,
    /// How many characters the earlier lines of the paragraph have.
    passed: usize,
    /// The highlight and the note of the flagged sentence that is being written.
    highlight: Option<(Highlight, String)>,
}

impl Output<'_> {
    /// Writes the letters between two breaks, with the objects among them.
    fn line(&mut self, range: Range<usize>, mut objects: &[Object]) {
        let text = letters::text(&self.paragraph.letters[range.clone()]);
        let (mut bytes, mut at) = (0, range.start);
        let stand_ins = stand_ins(&self.paragraph.letters, range.start, objects);
        let passage = Passage {
            text: &text,
            paragraph: self.paragraph.number,
            start: self.passed,
            stand_ins,
        };
        self.passed += passage.length(0..text.len());
        for (place, mut sentence) in (self.translate)(&passage) {
            let start = at + text[bytes..place.start].chars().count();
            let end = start + text[place.clone()].chars().count();
            let before = objects.partition_point(|object| object.range.end <= start);
            let inside = objects.partition_point(|object| object.range.start < end).max(before);
            self.copy(at..start, &objects[..before]);
            let source = &self.paragraph.letters[start..end];
            let alignment = Alignment::new(&self.paragraph.styles, source, &sentence);
            let mut target = alignment.letters();
            if self.paragraph.light.is_some() {
                hug_words(&mut target, &self.paragraph.styles);
            }
            let placed = place_objects(&alignment, start, target.len(), &objects[before..inside]);
            for object in &objects[before..inside] {
                if let Placement::Word(text, _) = &object.placement {
                    let stand_in = letters::text(&self.paragraph.letters[object.range.clone()]);
                    letters::restore(&mut sentence, &stand_in, text.trim());
                }
            }
            match sentence.is_marked {
                true => self.emit_marked(&sentence, &target, placed),
                false => self.emit(&target, placed),
            }
            self.written.reports.drain(..).for_each(|report| report.attach(&mut sentence));
            self.written.sentences.push(sentence);
            (bytes, at, objects) = (place.end, end, &objects[inside..]);
        }
        self.copy(at..range.end, objects);
    }

    fn copy(&mut self, range: Range<usize>, objects: &[Object]) {
        let within = |at: usize| at.clamp(range.start, range.end) - range.start;
        let placed = objects.iter().map(|o| (within(o.range.start)..within(o.range.end), o));
        self.emit(&self.paragraph.letters[range.clone()], placed.collect());
    }

    /// Writes a flagged sentence as its paragraph shows one.
    fn emit_marked(&mut self, sentence: &Sentence, letters: &[Letter], objects: Placed) {
        let styles = &self.paragraph.styles;
        let mut level =
            letters.iter().map(|own| own.style).filter(|&own| styles.shift(own).is_none());
        let any = letters.first().map_or(Style::PLAIN, |first| first.style);
        let (first, last) = (level.clone().next().unwrap_or(any), level.next_back().unwrap_or(any));
        let in_style = |text: &str, style| -> Vec<_> {
            text.chars().map(|character| Letter::new(character, style)).collect()
        };
        match self.paragraph.marking {
            Marking::Text => {
                self.letters(&in_style(marking::BEFORE, first));
                self.emit(letters, objects);
                self.letters(&in_style(&marking::after(&sentence.source), last));
            }
            Marking::Markup(highlight) => {
                let note = marking::note(sentence);
                let comment = (highlight.comment)(&note);
                self.highlight = Some((highlight, note));
                self.emit(letters, objects);
                self.highlight = None;
                if highlight.depth > 0 {
                    // An object at the sentence's end may have left a run open.
                    self.pen.switch(styles.outer(last, highlight.depth), &mut self.written.markup);
                }
                self.written.markup += &comment;
            }
            Marking::None => self.emit(letters, objects),
        }
    }

    /// Writes letters, with each object in place of its range of them.
    fn emit(&mut self, letters: &[Letter], objects: Placed) {
        let mut at = 0;
        for (range, object) in objects {
            self.letters(&letters[at..range.start.max(at)]);
            at = at.max(range.end);
            match object.letters.is_empty() {
                true => self.pen.switch(object.style, &mut self.written.markup),
                false => self.letters(&object.letters),
            }
            object.parts.iter().for_each(|part| part.write(self.translate, self.written));
            // What stood alone between two spaces must not touch the next word.
            let is_before_word = letters.get(at).is_some_and(|next| !next.read.is_whitespace());
            if is_before_word && self.stood_alone(object) {
                self.letters(&[self.paragraph.letters[object.range.start]]);
            }
        }
        self.letters(&letters[at..]);
    }

    fn stood_alone(&self, object: &Object) -> bool {
        let around =
            self.paragraph.letters.get(object.range.start.wrapping_sub(1)..object.range.start + 1);
        object.placement == Placement::Free
            && around.is_some_and(|two| two.iter().all(|own| own.read == ' '))
    }

    fn letters(&mut self, letters: &[Letter]) {
        for run in letters.chunk_by(|a, b| a.style == b.style) {
            let (style, out) = (run[0].style, &mut self.written.markup);
            let text: String = run.iter().map(|letter| letter.character).collect();
            let Some((highlight, note)) = &self.highlight else {
                self.pen.switch(style, out);
                (self.paragraph.escape)(&text, out);
                continue;
            };
            let (outer, mut stretch) =
                (self.paragraph.styles.outer(style, highlight.depth), String::new());
            self.pen.switch(outer, out);
            self.pen.switch(style, &mut stretch);
            (self.paragraph.escape)(&text, &mut stretch);
            self.pen.switch(outer, &mut stretch);
            *out += &(highlight.stretch)(stretch, note);
        }
    }
}

/// The stand-ins among the objects of the line that begins at letter `start`.
fn stand_ins<'o>(all: &[Letter], mut start: usize, objects: &'o [Object]) -> Vec<StandIn<'o>> {
    let mut at = 0;
    let stand_in = |object: &'o Object| {
        let Placement::Word(text, _) = &object.placement else { return None };
        at += letters::text(all.get(start..object.range.start)?).len();
        start = object.range.start;
        Some(StandIn { at, code: letters::text(&all[object.range.clone()]), text: text.trim() })
    };
    objects.iter().filter_map(stand_in).collect()
}

/// The places in a translation for the objects of the sentence that starts at letter `start`.
fn place_objects<'o>(
    alignment: &Alignment,
    start: usize,
    length: usize,
    objects: &'o [Object],
) -> Placed<'o> {
    let place = |object: &'o Object| {
        let range = object.range.start.saturating_sub(start)..object.range.end - start;
        let place = match range.is_empty() {
            true if object.placement == Placement::Line => {
                Some(alignment.word_start_near(alignment.place(range.start))).map(|at| at..at)
            }
            true => Some(alignment.place(range.start)).map(|at| at..at),
            false => alignment.find_copy(range),
        };
        (place.unwrap_or(length..length), object)
    };
    let mut placed: Vec<_> = objects.iter().map(place).collect();
    let is_ordered = |object: &Object| object.placement == Placement::Ordered;
    let ordered = placed.iter().filter(|(_, object)| is_ordered(object));
    let mut places: Vec<_> = ordered.map(|(range, _)| range.start).collect();
    places.sort_unstable();
    for ((range, _), at) in placed.iter_mut().filter(|(_, object)| is_ordered(object)).zip(places) {
        *range = at..at;
    }
    placed.sort_by_key(|(range, _)| (range.start, range.end));
    placed
}

/// Takes a style off the spaces at its edges and off bare punctuation, where `**` would not work.
fn hug_words(letters: &mut [Letter], styles: &Styles) {
    let is_word = |letter: &Letter| letter.character.is_alphanumeric();
    let words: Vec<_> = (0..letters.len()).filter(|&at| is_word(&letters[at])).collect();
    let length = letters.len();
    let mut cling = |marks: &mut dyn Iterator<Item = usize>, word: usize| {
        for at in marks {
            let Letter { character, style, .. } = letters[at];
            if character.is_whitespace() || styles.shift(style).is_some() {
                break;
            }
            letters[at].style = styles.shared(style, letters[word].style);
        }
    };
    if let (Some(&first), Some(&last)) = (words.first(), words.last()) {
        cling(&mut (0..first).rev(), first);
        cling(&mut (last + 1..length), last);
    }
    for pair in words.windows(2).filter(|pair| pair[1] > pair[0] + 1) {
        let (before, after) = (letters[pair[0]].style, letters[pair[1]].style);
        let shared = styles.shared(before, after);
        let gap = &mut letters[pair[0] + 1..pair[1]];
        let clings = |letter: &&Letter, word: Style| {
            letter.style == word && !letter.character.is_whitespace()
        };
        // Only a mark that has a space on its other side can end or start a span.
        let spaced = gap.iter().any(|letter| letter.character.is_whitespace());
        let start = gap.iter().take_while(|letter| spaced && clings(letter, before)).count();
        let end = gap[start..].iter().rev().take_while(|l| spaced && clings(l, after)).count();
        let end = gap.len() - end;
        let level =
            gap[start..end].iter_mut().filter(|letter| styles.shift(letter.style).is_none());
        level.for_each(|letter| letter.style = shared);
    }
}

/// Translates one normalised line, and says where in it each sentence stood.
pub type Translate<'a> = &'a (dyn Fn(&Passage) -> Vec<(Segment, Sentence)> + Sync);

/// Translated markup, and the sentences in it.
#[derive(Default)]
pub struct Written {
    pub markup: String,
    pub sentences: Vec<Sentence>,
    /// What waits for the next sentence to be a warning of.
    pub reports: Vec<Report>,
}
