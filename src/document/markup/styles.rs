//! The inline markup of a paragraph, as a tree of spans.

use rustc_hash::FxHashMap;

/// Markup that encloses text: an element, a run or a group.
#[derive(Clone, Default)]
pub struct Span {
    pub open: String,
    pub close: String,
    /// What opens and closes its later pieces, if that differs, as when it has an id.
    pub again: Option<(String, String)>,
    /// Whether it stays even if none of its words does, because links may point at it.
    pub is_target: bool,
    pub shift: Option<Shift>,
}

/// Which way text is moved off its line.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Shift {
    Raised,
    Lowered,
}

impl Span {
    pub fn new(open: impl Into<String>, close: impl Into<String>) -> Self {
        Self { open: open.into(), close: close.into(), ..Self::default() }
    }
}

/// A span with all the spans around it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Style(u32);

impl Style {
    /// No markup at all.
    pub const PLAIN: Self = Self(0);
}

#[derive(Default)]
struct Node {
    span: Span,
    parent: Style,
    weight: usize,
}

/// Every style of a paragraph. A span comes after the spans around it.
pub struct Styles {
    nodes: Vec<Node>,
    known: FxHashMap<(Style, String, String), Style>,
}

impl Default for Styles {
    fn default() -> Self {
        Self { nodes: vec![Node::default()], known: FxHashMap::default() }
    }
}

impl Styles {
    /// The style of `span` inside `parent`. Spans that look the same share one.
    pub fn add(&mut self, parent: Style, mut span: Span) -> Style {
        let next = Style(self.nodes.len() as u32);
        let style = match span.again {
            None => {
                *self.known.entry((parent, span.open.clone(), span.close.clone())).or_insert(next)
            }
            Some(_) => next,
        };
        if style == next {
            span.shift = span.shift.or(self.shift(parent));
            let weight = self.weight(parent) + span.open.len();
            self.nodes.push(Node { span, parent, weight });
        }
        style
    }

    fn node(&self, style: Style) -> &Node {
        &self.nodes[style.0 as usize]
    }

    /// How much markup the style has. The lightest in a sentence is taken for its plain text.
    pub fn weight(&self, style: Style) -> usize {
        self.node(style).weight
    }

    pub fn shift(&self, style: Style) -> Option<Shift> {
        self.node(style).span.shift
    }

    /// The style that is left without its `depth` innermost spans.
    pub fn outer(&self, style: Style, depth: usize) -> Style {
        (0..depth).fold(style, |style, _| self.node(style).parent)
    }

    /// The innermost style that holds both.
    pub fn shared(&self, mut a: Style, mut b: Style) -> Style {
        while a != b {
            let later = if a > b { &mut a } else { &mut b };
            *later = self.node(*later).parent;
        }
        a
    }
}

/// Opens and closes spans so that the markup stays well formed.
pub struct Pen<'a> {
    styles: &'a Styles,
    current: Style,
    times_opened: Vec<u32>,
}

impl<'a> Pen<'a> {
    pub fn new(styles: &'a Styles) -> Self {
        Self { styles, current: Style::PLAIN, times_opened: vec![0; styles.nodes.len()] }
    }

    fn tags(&self, style: Style) -> (&'a str, &'a str) {
        let span = &self.styles.node(style).span;
        match &span.again {
            Some((open, close)) if self.times_opened[style.0 as usize] > 1 => (open, close),
            _ => (&span.open, &span.close),
        }
    }

    pub fn switch(&mut self, style: Style, out: &mut String) {
        let shared = self.styles.shared(self.current, style);
        let styles = self.styles;
        let path = |from| {
            std::iter::successors(Some(from), |&style| Some(styles.node(style).parent))
                .take_while(move |&style| style != shared)
        };
        out.extend(path(self.current).map(|style| self.tags(style).1));
        for style in path(style).collect::<Vec<_>>().into_iter().rev() {
            self.times_opened[style.0 as usize] += 1;
            out.push_str(self.tags(style).0);
        }
        self.current = style;
    }

    /// Writes the targets of links that got no word, and closes everything.
    pub fn finish(mut self, out: &mut String) {
        for (index, node) in self.styles.nodes.iter().enumerate() {
            if node.span.is_target && self.times_opened[index] == 0 {
                self.switch(Style(index as u32), out);
            }
        }
        self.switch(Style::PLAIN, out);
    }
}
