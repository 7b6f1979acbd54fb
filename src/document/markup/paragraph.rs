//! A paragraph: styled text with objects in it.

use std::ops::Range;

use super::letters::{self, LONGEST_WORD, Letter};
use super::styles::{Span, Style, Styles};
use crate::document::limits::{LONGEST_LINE, line_too_long};
use crate::document::marking::Marking;
use crate::document::report::Report;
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
    /// A line break, which is a [`Self::Break`] unless the line was only wrapped there.
    Line,
    /// A line end in the source of Markdown or a wiki, which readers see as a space.
    SoftLine,
    /// It shows this text, and plays a part in its sentence like a name.
    /// The style is that of any ending that it takes.
    Word(String, Style),
}

pub(super) struct Object {
    /// The letters that stand in for it, if any.
    pub range: Range<usize>,
    pub style: Style,
    pub placement: Placement,
    /// Letters that were taken out of the text, such as a note's mark.
    pub letters: Vec<Letter>,
    pub parts: Vec<Part>,
}

/// Text that is translated as a whole, whatever markup it has inside.
pub struct Paragraph {
    pub(super) escape: fn(&str, &mut String),
    /// For markup that is typed by hand, what makes the written paragraph safe in its place.
    pub light: Option<fn(String) -> String>,
    pub(super) marking: Marking,
    pub(super) styles: Styles,
    pub(super) letters: Vec<Letter>,
    pub(super) objects: Vec<Object>,
    size: usize,
    /// Its place among the document's paragraphs that have text.
    pub(super) number: usize,
}

impl Paragraph {
    /// An empty paragraph, whose text will be written by `escape`.
    pub fn new(escape: fn(&str, &mut String)) -> Self {
        let (styles, letters, objects) = Default::default();
        Self {
            escape,
            light: None,
            marking: Marking::Text,
            styles,
            letters,
            objects,
            size: 0,
            number: 0,
        }
    }

    /// The same paragraph, with another way to show a flagged sentence than marks in its text.
    pub fn marking(self, marking: Marking) -> Self {
        Self { marking, ..self }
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
        let is_wall = |object: &Object| {
            object.placement == Placement::Break && object.range.end == self.letters.len()
        };
        self.letters.last().is_some_and(|letter| letter.character == ' ')
            && !self.objects.last().is_some_and(is_wall)
    }

    fn ends_in_long_word(&self) -> bool {
        let mut word = self.letters.iter().rev().take_while(|l| !l.character.is_whitespace());
        word.nth(LONGEST_WORD).is_some()
    }

    pub fn text(&mut self, text: &str, style: Style) {
        if self.grow(text.len()) {
            letters::extend(&mut self.letters, text, style);
        }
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
            // A field that is raised refers to a note.
            Placement::Word(_, ending) if self.styles.shift(ending).is_some() => Placement::Free,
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
        self.objects.push(Object { range, style, placement, letters: Vec::new(), parts });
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
}

/// A stretch of a document.
pub enum Part {
    /// Copied as it is.
    Markup(String),
    Paragraph(Box<Paragraph>),
    /// Nothing is written, but the reader is warned.
    Report(Report),
}
