//! A paragraph: styled text with objects in it.

use std::ops::Range;

use super::carry::Alignment;
use super::letters::{self, LONGEST_WORD, Letter};
use super::styles::{Pen, Span, Style, Styles};
use super::{Part, Translate, Written};
use crate::document::limits::{LONGEST_LINE, line_too_long};
use crate::document::place::{Passage, StandIn};
use crate::error::Result;

/// What each span or object counts for against the limit on a line's length.
const MARKUP_COST: usize = 16;

/// How something that is not text moves when the words do.
#[derive(Clone, PartialEq)]
pub enum Placement {
    /// It stays with its word, as a picture or a footnote does.
    Free,
    /// It also keeps its order among its like, as the two ends of a bookmark must.
    Ordered,
    /// It stays where it is, and no sentence crosses it: a line break or a tab.
    Break,
    /// It shows this text, and plays a part in its sentence like a name.
    /// The style is that of any ending that it takes.
    Word(String, Style),
}

struct Object {
    /// The letters that stand in for it, if any.
    range: Range<usize>,
    style: Style,
    placement: Placement,
    parts: Vec<Part>,
}

/// Text that is translated as a whole, whatever markup it has inside.
pub struct Paragraph {
    escape: fn(&str, &mut String),
    styles: Styles,
    letters: Vec<Letter>,
    objects: Vec<Object>,
    size: usize,
    /// Its place among the document's paragraphs that have text.
    number: usize,
}

impl Paragraph {
    /// An empty paragraph, whose text will be written by `escape`.
    pub fn new(escape: fn(&str, &mut String)) -> Self {
        Self {
            escape,
            styles: Styles::default(),
            letters: vec![],
            objects: vec![],
            size: 0,
            number: 0,
        }
    }

    /// Counts more content, and says whether there is room for it.
    fn grow(&mut self, size: usize) -> bool {
        self.size += size;
        self.size <= LONGEST_LINE
    }

    pub(super) fn within_limit(self) -> Result<Self> {
        if self.size <= LONGEST_LINE { Ok(self) } else { Err(line_too_long()) }
    }

    /// The style of `span` inside `parent`.
    pub fn style(&mut self, parent: Style, span: Span) -> Style {
        if self.grow(MARKUP_COST) { self.styles.add(parent, span) } else { parent }
    }

    pub fn is_empty(&self) -> bool {
        self.size == 0
    }

    /// Whether the last thing added was a space.
    pub fn ends_in_space(&self) -> bool {
        self.letters.last().is_some_and(|letter| letter.character == ' ')
    }

    fn ends_in_long_word(&self) -> bool {
        let mut word = self.letters.iter().rev().take_while(|l| !l.character.is_whitespace());
        word.nth(LONGEST_WORD).is_some()
    }

    pub fn text(&mut self, text: &str, style: Style) {
        if self.is_citation(text, style) {
            self.verbatim(text, style, Placement::Free);
        } else if self.grow(text.len()) {
            letters::extend(&mut self.letters, text, style);
        }
    }

    /// Whether raised digits cite a source, as in "fever¹", and are not a power, as in "mm³".
    fn is_citation(&self, text: &str, style: Style) -> bool {
        let before = || self.letters.iter().rev().take(4).map(|letter| letter.character);
        self.styles.is_superscript(style)
            && text.chars().all(|c| c.is_ascii_digit() || ",-–[]*".contains(c))
            && (before().all(char::is_lowercase) || before().take(1).all(|c| ".,;:".contains(c)))
    }

    /// Adds text that is not to be translated.
    pub fn verbatim(&mut self, text: &str, style: Style, placement: Placement) {
        let mut markup = String::new();
        (self.escape)(text, &mut markup);
        self.markup(markup, style, placement);
    }

    pub fn markup(&mut self, markup: impl Into<String>, style: Style, placement: Placement) {
        self.object(vec![Part::Markup(markup.into())], style, placement);
    }

    /// Adds an object, which may have paragraphs of its own.
    pub fn object(&mut self, parts: Vec<Part>, style: Style, placement: Placement) {
        if !self.grow(MARKUP_COST) {
            return;
        }
        let placement = match placement {
            Placement::Word(text, _) if !text.contains(char::is_alphanumeric) => Placement::Free,
            Placement::Word(text, _) if text.trim_end().ends_with(['.', '!', '?']) => {
                Placement::Break
            }
            Placement::Word(..) if self.ends_in_long_word() => Placement::Break,
            other => other,
        };
        let mut range = self.letters.len()..self.letters.len();
        if let Placement::Word(text, ending) = &placement {
            let space = |is_there| if is_there { " " } else { "" };
            let is_spaced = text.starts_with(char::is_whitespace) && !self.ends_in_space();
            letters::extend(&mut self.letters, space(is_spaced), *ending);
            range.start = self.letters.len();
            let stand_in = letters::stand_in(text.trim(), self.objects.len());
            letters::extend(&mut self.letters, &stand_in, *ending);
            range.end = self.letters.len();
            letters::extend(&mut self.letters, space(text.ends_with(char::is_whitespace)), *ending);
        }
        self.objects.push(Object { range, style, placement, parts });
    }

    /// Takes the number after `last` if it has text, and gives the parts inside it.
    pub(super) fn number<'p>(
        &'p mut self,
        last: &mut usize,
    ) -> impl Iterator<Item = &'p mut Part> + use<'p> {
        *last += usize::from(self.letters.iter().any(|letter| !letter.character.is_whitespace()));
        self.number = *last;
        self.objects.iter_mut().flat_map(|object| &mut object.parts)
    }

    pub(super) fn write(&self, translate: Translate, out: &mut Written) {
        let mut output = Output {
            paragraph: self,
            pen: Pen::new(&self.styles),
            translate,
            written: out,
            passed: 0,
        };
        let mut start = 0;
        let is_break = |object: &Object| object.placement == Placement::Break;
        for objects in self.objects.split_inclusive(is_break) {
            let end = objects.last().filter(|last| is_break(last)).map(|last| last.range.start);
            let end = end.unwrap_or(self.letters.len());
            output.line(start..end, objects);
            start = end;
        }
        output.line(start..self.letters.len(), &[]);
        output.pen.finish(&mut output.written.markup);
    }
}

/// A paragraph's translation as it is written.
struct Output<'a> {
    paragraph: &'a Paragraph,
    pen: Pen<'a>,
    translate: Translate<'a>,
    written: &'a mut Written,
    /// How many characters the earlier lines of the paragraph have.
    passed: usize,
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
            let target = alignment.letters();
            let placed = place_objects(&alignment, start, target.len(), &objects[before..inside]);
            self.emit(&target, placed);
            for object in &objects[before..inside] {
                if let Placement::Word(text, _) = &object.placement {
                    let stand_in = letters::text(&self.paragraph.letters[object.range.clone()]);
                    letters::restore(&mut sentence, &stand_in, text.trim());
                }
            }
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

    /// Writes letters, with each object in place of its range of them.
    fn emit(&mut self, letters: &[Letter], objects: Vec<(Range<usize>, &Object)>) {
        let mut at = 0;
        for (range, object) in objects {
            self.letters(&letters[at..range.start.max(at)]);
            at = at.max(range.end);
            self.pen.switch(object.style, &mut self.written.markup);
            object.parts.iter().for_each(|part| part.write(self.translate, self.written));
        }
        self.letters(&letters[at..]);
    }

    fn letters(&mut self, letters: &[Letter]) {
        for run in letters.chunk_by(|a, b| a.style == b.style) {
            self.pen.switch(run[0].style, &mut self.written.markup);
            let text: String = run.iter().map(|letter| letter.character).collect();
            (self.paragraph.escape)(&text, &mut self.written.markup);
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
) -> Vec<(Range<usize>, &'o Object)> {
    let place = |object: &'o Object| {
        let range = object.range.start.saturating_sub(start)..object.range.end - start;
        let place = match range.is_empty() {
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
