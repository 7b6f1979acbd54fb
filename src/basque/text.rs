//! Writes generated words as text: spaces, commas and capitals.

use std::ops::Range;

use compact_str::CompactString;
use petgraph::graph::NodeIndex;

use super::tree::Letters;

/// What a word is to its chunk.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum WordKind {
    /// The chunk's own lemma, inflected; the number says which of its synonyms.
    Content(u8),
    /// An auxiliary, postposition, conjunction or negation.
    Function,
    Punctuation,
}

/// A word, term or mark of the output.
#[derive(Clone, Debug, PartialEq)]
pub struct Word {
    pub text: CompactString,
    pub chunk: NodeIndex,
    pub kind: WordKind,
    pub letters: Letters,
    /// Whether it is written against the word before it, and against the one after it.
    pub joins_left: bool,
    pub joins_right: bool,
    /// Whether the next word opens with a capital, as the label of a tick box may.
    pub capitalizes_next: bool,
}

/// The sentence, and the bytes that each word has in it.
pub fn write(words: &[Word], capitalize: bool) -> (String, Vec<Range<usize>>) {
    let mut text = String::with_capacity(words.len() * 10);
    let mut ranges = Vec::with_capacity(words.len());
    let (mut joins, mut opens) = (true, capitalize);
    for word in words {
        if !joins && !word.joins_left {
            text.push(' ');
        }
        let start = text.len();
        let mut letters = word.text.chars();
        let is_plain =
            || !word.text.split(' ').next().is_some_and(|w| w.contains(char::is_uppercase));
        match word.letters {
            Letters::Upper => text.push_str(&word.text.to_uppercase()),
            Letters::Fixed if matches!(word.kind, WordKind::Content(_)) => {
                text.push_str(&word.text)
            }
            Letters::Capitalized if matches!(word.kind, WordKind::Content(_)) => {
                for (index, part) in word.text.split(' ').enumerate() {
                    let mut letters = part.chars();
                    text.extend((index > 0).then_some(' '));
                    match part {
                        "eta" | "edo" => text.extend(letters.next()),
                        _ => text.extend(letters.next().into_iter().flat_map(char::to_uppercase)),
                    }
                    text.push_str(letters.as_str());
                }
            }
            // A Greek letter is a symbol, which has no capital.
            _ if opens && is_plain() && word.text.starts_with(|c: char| c < '\u{370}') => {
                text.extend(letters.next().into_iter().flat_map(char::to_uppercase));
                text.push_str(letters.as_str());
            }
            _ => text.push_str(&word.text),
        }
        opens = opens && word.kind == WordKind::Punctuation || word.capitalizes_next;
        joins = word.joins_right;
        ranges.push(start..text.len());
    }
    (text, ranges)
}
