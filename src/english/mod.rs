//! English analysis: sentences, tokens, tags, lemmas, a dependency parse and the chunk tree.
//!
//! It asks the lexicon which English words and units exist, and never looks at their Basque.

mod chunks;
pub mod conllu;
mod lemma;
mod notation;
mod parser;
mod reach;
mod row;
pub mod statistical;
pub mod tags;
mod text;
mod token;
mod units;
mod word_lists;
mod words;

use compact_str::CompactString;

pub use chunks::chunk::{Chunk, ChunkKind, ChunkTree, Dependency, Feature};
pub use lemma::{lemma, lemma_candidates};
pub use reach::misreading;
pub use row::{Content, Field, Place, Row, Spacing};
pub use text::language::other_language;
pub use text::line_ends::{is_word, needs_more};
pub use text::sentences::{list_marker, sentences};
pub use token::{Capitals, Remark, Separators, Token, TokenKind, lookup_form};
pub use units::term::{gerund_with_of, is_latin, plain_case};
pub use words::listed_spelling;

use crate::lexicon::Lexicon;
use chunks::chunker;
use notation::rows::{self, Phrase};
use notation::{literals, values};
use parser::{constraints, segments};
use text::{names, tokenizer};
use units::{multiword, term};

/// A sentence's tokens, tagged and attached.
pub struct Parse {
    /// Every token but the closing punctuation.
    pub tokens: Vec<Token>,
    /// The punctuation that ends the sentence.
    pub closing: CompactString,
    segments: Vec<segments::Segment>,
    /// The rows of notation, whose words are not among the tokens.
    rows: Vec<Row<usize>>,
    /// The fields of those rows, each parsed by itself.
    pub phrases: Vec<Parse>,
}

impl Parse {
    /// Analyses one sentence.
    pub fn new(lexicon: &Lexicon, sentence: &str) -> Self {
        Self::analyse(lexicon, sentence, false)
    }

    /// Analyses a term, which is no clause.
    pub fn of_term(lexicon: &Lexicon, term: &str) -> Self {
        Self::analyse(lexicon, term, true)
    }

    fn analyse(lexicon: &Lexicon, sentence: &str, is_term: bool) -> Self {
        let mut tokens = tokenizer::tokenize(lexicon, sentence);
        let owns_full_stop = tokens.last().is_some_and(|last| last.kind == TokenKind::Word)
            && sentence.ends_with('.');
        literals::join_literals(lexicon, sentence, &mut tokens);
        let (mut rows, mut phrases) = (Vec::new(), Vec::new());
        if !is_term {
            literals::read_sentence(lexicon, sentence, &mut tokens);
            (rows, phrases) = rows::take_rows(lexicon, sentence, &mut tokens);
        }
        let mut parse = Self::of_phrase(lexicon, sentence, Phrase { tokens, is_term });
        if owns_full_stop {
            parse.closing.push('.');
        }
        let phrases = phrases.into_iter().map(|phrase| Self::of_phrase(lexicon, sentence, phrase));
        Self { rows, phrases: phrases.collect(), ..parse }
    }

    fn of_phrase(
        lexicon: &Lexicon,
        sentence: &str,
        Phrase { mut tokens, is_term }: Phrase,
    ) -> Self {
        literals::join_times(lexicon, sentence, &mut tokens);
        names::read_capitals(lexicon, &mut tokens);
        multiword::join_units(lexicon, sentence, &mut tokens);
        values::join_labels(lexicon, &mut tokens);
        values::join_values(lexicon, &mut tokens);
        constraints::constrain(&mut tokens);
        if is_term {
            term::read_names(lexicon, sentence, &mut tokens);
            term::forbid_clauses(lexicon, &mut tokens);
        }
        let mut segments = segments::parse(lexicon, &mut tokens);
        let closing = take_closing(&mut tokens);
        segments.retain(|(head, _)| *head < tokens.len());
        multiword::join_verb_units(lexicon, &mut tokens);
        Self { tokens, closing, segments, rows: Vec::new(), phrases: Vec::new() }
    }

    /// The chunk tree; `None` if the sentence has nothing but punctuation.
    pub fn chunks(&self) -> Option<ChunkTree> {
        let mut tree = chunker::build(self.tokens.clone(), &self.segments, &self.closing)?;
        tree.graft(&self.rows, self.phrases.iter().map(Self::chunks));
        Some(tree)
    }
}

/// Removes the punctuation that ends the sentence, with any quotation mark after it.
fn take_closing(tokens: &mut Vec<Token>) -> CompactString {
    let is_final = |token: &Token| {
        token.kind == TokenKind::Punctuation
            && token.text.starts_with(['.', '!', '?', ':', ';', ',', '…', '-'])
    };
    let unquoted =
        tokens.iter().rposition(|token| !token.is(&["\"", "'", "»"])).map_or(0, |last| last + 1);
    let marks =
        tokens[..unquoted].iter().rev().take_while(|token| is_final(token) && token.head.is_some());
    let end = match marks.count() {
        0 => return CompactString::default(),
        marks => unquoted - marks,
    };
    for index in 0..end {
        let mut heads = std::iter::successors(tokens[index].head, |&head| tokens[head].head);
        tokens[index].head = heads.find(|&head| head < end);
    }
    tokens.drain(end..).map(|mark| mark.text).collect()
}
