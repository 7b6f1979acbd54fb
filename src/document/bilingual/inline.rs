//! The text of a segment and the codes in it, in the elements of TMX and of either XLIFF.

use std::borrow::Cow;

use rustc_hash::FxHashMap;

use super::xml::{Element, Node};

pub enum Piece<'e> {
    Text(&'e str),
    /// The markup that opens or closes some formatting. These always nest.
    Open(&'e str),
    Close(&'e str),
    Code(&'e str, Code<'e>),
}

/// What a code that encloses nothing stands for.
pub enum Code<'e> {
    /// A picture or a mark beside a word, or a variable; and its id.
    Placeholder(&'e str),
    /// A placeholder that stands where a word would, as a variable does.
    Variable(&'e str),
    /// Text that must not be translated.
    Protected(String),
    Break,
    /// One end of some formatting, and its id, if the other end is elsewhere or they do not nest.
    Start(&'e str),
    End(&'e str),
}

impl Code<'_> {
    /// The word that a reader sees in its place.
    pub fn word(&self) -> Option<Cow<'_, str>> {
        match self {
            Self::Variable(id) => Some(format!("{{{id}}}").into()),
            Self::Protected(text) => Some(text.into()),
            _ => None,
        }
    }
}

/// The content of a source or target.
pub fn pieces<'e>(segment: &'e Element) -> Vec<Piece<'e>> {
    let mut pieces = Vec::new();
    flatten(segment, &mut pieces);
    if pieces.iter().any(|piece| matches!(piece, Piece::Code(..))) {
        pair_ends(&mut pieces);
        find_variables(&mut pieces);
    }
    pieces
}

fn flatten<'e>(parent: &'e Element, pieces: &mut Vec<Piece<'e>>) {
    for node in &parent.content {
        let element = match node {
            Node::Text(text) => {
                pieces.push(Piece::Text(text));
                continue;
            }
            Node::Element(element) => element,
        };
        let first_of = |names: &[&str]| names.iter().find_map(|name| element.attribute(name));
        let id = first_of(&["rid", "startRef", "id", "i", "x"]).unwrap_or("0");
        let kind = first_of(&["ctype", "mtype", "subType", "type"]).unwrap_or_default();
        let code = match element.name {
            "mrk" if kind == "protected" || element.attribute("translate") == Some("no") => {
                Code::Protected(element.text())
            }
            "g" | "pc" | "mrk" | "hi" if !element.inner.is_empty() => {
                pieces.push(Piece::Open(element.markup(element.start_tag())));
                flatten(element, pieces);
                pieces.push(Piece::Close(element.markup(element.end_tag())));
                continue;
            }
            "bpt" | "bx" | "sc" | "sm" => Code::Start(id),
            "ept" | "ex" | "ec" | "em" => Code::End(id),
            "x" | "ph" if ["lb", "pb", "xlf:lb", "xlf:pb", "x-tab"].contains(&kind) => Code::Break,
            "ph" if element.text().starts_with("<br") => Code::Break,
            "x" | "ph" => Code::Placeholder(id),
            _ => Code::Start(""),
        };
        pieces.push(Piece::Code(element.markup(element.outer.clone()), code));
    }
}

/// Turns the two ends of each pair that nests among the others into an opening and a closing.
fn pair_ends(pieces: &mut [Piece]) {
    // For the segment and each element that is open, the starts that await their ends.
    let mut levels: Vec<(Vec<usize>, FxHashMap<&str, usize>)> = vec![Default::default()];
    for index in 0..pieces.len() {
        let Some((starts, by_id)) = levels.last_mut() else { return };
        match pieces[index] {
            Piece::Open(_) => levels.push(Default::default()),
            Piece::Close(_) => drop(levels.pop()),
            Piece::Code(_, Code::Start(id)) => {
                by_id.insert(id, index);
                starts.push(index);
            }
            Piece::Code(close, Code::End(id)) => {
                let found = by_id.remove(id).and_then(|start| starts.binary_search(&start).ok());
                let Some(start) = found.and_then(|depth| starts.drain(depth..).next()) else {
                    continue;
                };
                if let Piece::Code(open, _) = pieces[start] {
                    (pieces[start], pieces[index]) = (Piece::Open(open), Piece::Close(close));
                }
            }
            _ => {}
        }
    }
}

/// Takes a placeholder for a variable if it is apart from its neighbours and inside a sentence.
fn find_variables(pieces: &mut [Piece]) {
    for index in 0..pieces.len() {
        let Piece::Code(markup, Code::Placeholder(id)) = pieces[index] else { continue };
        let before = nearest_text(pieces[..index].iter().rev());
        let after = nearest_text(pieces[index + 1..].iter());
        let is_apart = (before.is_empty() || before.ends_with([' ', '(', '\n']))
            && !after.starts_with(char::is_alphanumeric);
        let opens_sentence =
            before.trim_end().chars().next_back().is_none_or(|c| ".!?".contains(c));
        if is_apart && (!opens_sentence || after.trim_start().starts_with(char::is_lowercase)) {
            pieces[index] = Piece::Code(markup, Code::Variable(id));
        }
    }
}

fn nearest_text<'p, 'e: 'p>(pieces: impl Iterator<Item = &'p Piece<'e>>) -> &'e str {
    let text = |piece: &Piece<'e>| match piece {
        Piece::Text(text) => Some(Some(*text)),
        Piece::Open(_) | Piece::Close(_) => None,
        Piece::Code(..) => Some(None),
    };
    pieces.filter_map(text).next().flatten().unwrap_or_default()
}

/// Whether a source or target has any text of its own.
pub fn has_text(segment: &Element) -> bool {
    let mut pieces = Vec::new();
    flatten(segment, &mut pieces);
    pieces.iter().any(|piece| match piece {
        Piece::Text(text) => !text.trim().is_empty(),
        Piece::Code(_, code) => matches!(code, Code::Protected(_)),
        _ => false,
    })
}

/// A source and its target without their codes. A variable of the source is `{ID}` in both.
pub fn plain_pair(source: &Element, target: &Element) -> (String, String) {
    let (source, target) = (pieces(source), pieces(target));
    let variable = |piece: &Piece<'_>| match piece {
        Piece::Code(_, Code::Variable(id)) => Some((*id).to_owned()),
        _ => None,
    };
    let variables: rustc_hash::FxHashSet<_> = source.iter().filter_map(variable).collect();
    let plain = |pieces: &[Piece]| {
        let mut plain = String::new();
        for piece in pieces {
            match piece {
                Piece::Text(text) => plain.push_str(text),
                Piece::Code(_, Code::Break) => plain.push(' '),
                Piece::Code(_, Code::Protected(text)) => plain.push_str(text),
                Piece::Code(_, Code::Placeholder(id) | Code::Variable(id))
                    if variables.contains(*id) =>
                {
                    plain.extend(Code::Variable(id).word());
                }
                _ => {}
            }
        }
        plain
    };
    (plain(&source), plain(&target))
}
