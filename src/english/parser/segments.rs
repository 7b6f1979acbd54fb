//! Cuts a sentence into the stretches that are parsed apart, and joins their trees again.
//!
//! Brackets, colons, semicolons and dashes are surer than the parser, so it never crosses them.

use crate::english::tags::{Penn, Relation, Tag, Upos};
use crate::english::token::{Token, TokenKind};

/// Brackets nested deeper than this are read as plain symbols.
const DEEPEST_BRACKETS: usize = 8;

/// How a segment is set off from the rest of its sentence. Numbers are token indexes.
#[derive(Clone, Copy, Debug)]
pub enum Boundary {
    /// It follows this colon, semicolon, dash or comma.
    After(usize),
    /// No mark stands before it.
    Conjoined,
    /// It stands between these brackets.
    Between(usize, usize),
}

/// The token that heads a segment, and how the segment is set off.
pub type Segment = (usize, Boundary);

/// The segment after its tokens have moved to these places.
pub fn moved((head, boundary): Segment, places: &[usize]) -> Segment {
    let boundary = match boundary {
        Boundary::After(mark) => Boundary::After(places[mark]),
        Boundary::Conjoined => Boundary::Conjoined,
        Boundary::Between(open, close) => Boundary::Between(places[open], places[close]),
    };
    (places[head], boundary)
}

/// Whether the token is a quotation mark, which the parser is not shown.
pub fn is_quote(tokens: &[Token], index: usize) -> bool {
    let is_possessive = || {
        let owner = index.checked_sub(1).map(|owner| &tokens[owner]);
        let is_open = tokens[..index].iter().any(|token| token.is(&["'", "‘"]));
        owner.is_some_and(|owner| owner.text.ends_with('s') && owner.touches(&tokens[index]))
            && !is_open
    };
    tokens[index].is(&["\"", "“", "”", "«", "»", "‘"])
        || tokens[index].is(&["'", "’"]) && !is_possessive()
}

/// An index into [`Layout::stretches`].
type Stretch = usize;

/// What a stretch hangs on.
#[derive(Clone, Copy)]
enum Host {
    Token(usize),
    RootOf(Stretch),
}

/// A sentence's stretches, and how they belong together.
#[derive(Default)]
pub struct Layout {
    /// The indexes of each stretch's tokens. None is empty.
    pub stretches: Vec<Vec<usize>>,
    links: Vec<(Stretch, Option<Host>, Boundary)>,
    /// The marks that are in no stretch, and the stretch that each hangs on.
    marks: Vec<(usize, Stretch)>,
}

impl Layout {
    pub fn of(tokens: &[Token]) -> Self {
        let mut layout = Self::default();
        layout.cut(tokens, 0, tokens.len(), 0);
        layout
    }

    /// Makes one tree of the parsed stretches, and lists all segments but the first.
    pub fn join(&self, tokens: &mut [Token]) -> Vec<Segment> {
        let root = |words: &Vec<usize>| {
            words.iter().copied().find(|&word| tokens[word].head.is_none()).unwrap_or(words[0])
        };
        let roots: Vec<usize> = self.stretches.iter().map(root).collect();
        for &(mark, stretch) in &self.marks {
            (tokens[mark].head, tokens[mark].relation) = (Some(roots[stretch]), Relation::Punct);
            tokens[mark].tag = Tag::new(Upos::Punct, Penn::Colon);
        }
        let link = |&(stretch, host, boundary): &(Stretch, Option<Host>, Boundary)| {
            let root = &mut tokens[roots[stretch]];
            if let Some(host) = host {
                root.head = Some(match host {
                    Host::Token(index) => index,
                    Host::RootOf(stretch) => roots[stretch],
                });
                root.relation = match boundary {
                    Boundary::Between(..) => Relation::Appos,
                    _ => Relation::Parataxis,
                };
            }
            (roots[stretch], boundary)
        };
        self.links.iter().map(link).collect()
    }

    /// Cuts up `start..end`, and gives the stretch that heads it.
    fn cut(&mut self, tokens: &[Token], start: usize, end: usize, depth: usize) -> Option<Stretch> {
        let (mut root, mut separator) = (None, None);
        let (mut words, mut marks) = (Vec::new(), Vec::new());
        let mut index = start;
        while index <= end {
            if index == end || separates(tokens, index, end, &words) {
                if !words.is_empty() {
                    let stretch = self.stretches.len();
                    self.stretches.push(std::mem::take(&mut words));
                    if let (Some(root), Some(separator)) = (root, separator) {
                        self.links.push((stretch, Some(Host::RootOf(root)), separator));
                    }
                    root = root.or(Some(stretch));
                }
                separator = Some(Boundary::After(index));
                marks.extend((index < end).then_some(index));
            } else if let Some(close) = closing_bracket(tokens, index, end, depth) {
                let word = words.iter().rfind(|&&word| tokens[word].kind != TokenKind::Punctuation);
                let host = word.copied().map(Host::Token).or(root.map(Host::RootOf));
                if let Some(inner) = self.cut(tokens, index + 1, close, depth + 1) {
                    self.links.push((inner, host, Boundary::Between(index, close)));
                    self.marks.extend([(index, inner), (close, inner)]);
                    if host.is_none() {
                        (root, separator) = (Some(inner), Some(Boundary::Conjoined));
                    }
                }
                index = close;
            } else if is_quote(tokens, index) {
                marks.push(index);
            } else {
                words.push(index);
            }
            index += 1;
        }
        let root = root?;
        self.marks.extend(marks.into_iter().map(|mark| (mark, root)));
        Some(root)
    }
}

fn separates(tokens: &[Token], index: usize, end: usize, words: &[usize]) -> bool {
    let has_content = |token: &Token| token.kind != TokenKind::Punctuation;
    tokens[index].is(&[":", ";", "-", "--", "–", "—", "=", "→"])
        && words.iter().any(|&word| has_content(&tokens[word]))
        && tokens[index + 1..end].iter().any(has_content)
}

fn closing_bracket(tokens: &[Token], open: usize, end: usize, depth: usize) -> Option<usize> {
    let pair = [["(", ")"], ["[", "]"]].into_iter().find(|pair| tokens[open].is(&pair[..1]))?;
    let mut level = 0;
    let close = (open..end).find(|&index| {
        level += i32::from(tokens[index].is(&pair[..1]));
        level -= i32::from(tokens[index].is(&pair[1..]));
        level == 0
    })?;
    let has_words = (open + 1..close).any(|index| !is_quote(tokens, index));
    (depth < DEEPEST_BRACKETS && has_words).then_some(close)
}
