//! English analysis: sentences, tokens, tags, lemmas, a dependency parse and the chunk tree.
//!
//! It asks the lexicon which English words and units exist, and never looks at their Basque.

mod chunk;
mod chunker;
pub mod conllu;
mod constraints;
mod language;
mod lemma;
mod literals;
mod multiword;
mod names;
mod numbers;
mod scan;
mod segments;
mod sentences;
pub mod statistical;
pub mod tags;
mod time_phrases;
mod token;
mod tokenizer;
mod verb_chain;
mod words;

use compact_str::CompactString;

pub use chunk::{Chunk, ChunkKind, ChunkTree, Dependency, Feature};
pub use language::other_language;
pub use lemma::{lemma, lemma_candidates};
pub use sentences::{is_unfinished, list_marker, sentences};
pub use token::{Capitals, Remark, Separators, Token, TokenKind, lookup_form};
pub use words::listed_spelling;

use crate::lexicon::Lexicon;

/// A sentence's tokens, tagged and attached.
pub struct Parse {
    /// Every token but the closing punctuation.
    pub tokens: Vec<Token>,
    /// The punctuation that ends the sentence.
    pub closing: CompactString,
    segments: Vec<segments::Segment>,
}

impl Parse {
    /// Analyses one sentence.
    pub fn new(lexicon: &Lexicon, sentence: &str) -> Self {
        let mut tokens = tokenizer::tokenize(lexicon, sentence);
        let owns_full_stop = tokens.last().is_some_and(|last| last.kind == TokenKind::Word)
            && sentence.ends_with('.');
        literals::join_literals(lexicon, sentence, &mut tokens);
        names::read_capitals(lexicon, &mut tokens);
        multiword::join_units(lexicon, sentence, &mut tokens);
        literals::join_labels(lexicon, &mut tokens);
        constraints::constrain(&mut tokens);
        let mut segments = segments::parse(lexicon, &mut tokens);
        let mut closing = take_closing(&mut tokens, &mut segments);
        if owns_full_stop {
            closing.push('.');
        }
        multiword::join_verb_units(lexicon, &mut tokens);
        Self { tokens, closing, segments }
    }

    /// The chunk tree; `None` if the sentence has nothing but punctuation.
    pub fn chunks(&self) -> Option<ChunkTree> {
        chunker::build(self.tokens.clone(), &self.segments, &self.closing)
    }
}

/// Removes the punctuation that ends the sentence, though not its closing quotation marks.
fn take_closing(tokens: &mut Vec<Token>, segments: &mut Vec<segments::Segment>) -> CompactString {
    let mut closing = CompactString::default();
    let is_final = |token: &Token| {
        token.kind == TokenKind::Punctuation
            && token.text.starts_with(['.', '!', '?', ':', ';', ',', '…', '-'])
    };
    loop {
        let words = tokens.iter().rposition(|token| !token.is(&["\"", "”", "’", "'", "»"]));
        let Some(last) =
            words.filter(|&last| is_final(&tokens[last]) && tokens[last].head.is_some())
        else {
            return closing;
        };
        let mark = tokens.remove(last);
        closing.insert_str(0, &mark.text);
        segments.retain(|(head, _)| *head != last);
        for token in tokens.iter_mut().filter(|token| token.head == Some(last)) {
            token.head = mark.head;
        }
    }
}
