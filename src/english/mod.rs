//! English analysis: sentences, tokens, tags, lemmas, a dependency parse and the chunk tree.
//!
//! It asks the lexicon which English words and units exist, and never looks at their Basque.

mod chunks;
mod dependency;
mod language;
mod lemma;
mod notation;
pub mod parser;
mod reach;
mod row;
pub mod tags;
mod text;
mod token;
mod units;
mod word_lists;
mod words;

use compact_str::CompactString;

pub use chunks::chunk::{Chunk, ChunkKind, ChunkTree, Feature};
pub use dependency::Dependency;
pub use language::other_language;
pub use lemma::{lemma, lemma_candidates};
pub use reach::misreading;
pub use row::{Content, Field, Place, Row, Spacing};
pub use text::line_ends::{is_word, needs_more};
pub use text::sentences::{list_marker, sentences};
pub use token::{Capitals, Remark, Separators, Token, TokenKind, lookup_form};
pub use units::term::{gerund_with_of, is_latin, plain_case};
pub use words::listed_spelling;

use crate::lexicon::Lexicon;
use chunks::chunker;
use notation::rows::{self, Phrase};
use notation::{literals, values};
use parser::{Unparsed, segments};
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
        Self::of_each(lexicon, &[sentence]).swap_remove(0)
    }

    /// Analyses each sentence on its own. The parser is faster with several at once.
    pub fn of_each(lexicon: &Lexicon, sentences: &[&str]) -> Vec<Self> {
        Self::analyse(lexicon, sentences, false)
    }

    /// Analyses a term, which is no clause.
    pub fn of_term(lexicon: &Lexicon, term: &str) -> Self {
        Self::analyse(lexicon, &[term], true).swap_remove(0)
    }

    fn analyse(lexicon: &Lexicon, sentences: &[&str], are_terms: bool) -> Vec<Self> {
        let mut readings: Vec<_> =
            sentences.iter().map(|sentence| read(lexicon, sentence, are_terms)).collect();
        let counts: Vec<_> = readings.iter().map(|reading| reading.parts.len()).collect();
        let parts = readings.iter_mut().flat_map(|reading| reading.parts.drain(..)).collect();
        let mut parsed =
            parser::parse(lexicon, parts).into_iter().map(|(mut tokens, mut segments)| {
                let closing = take_closing(&mut tokens);
                segments.retain(|(head, _)| *head < tokens.len());
                multiword::join_verb_units(lexicon, &mut tokens);
                Self { tokens, closing, segments, rows: Vec::new(), phrases: Vec::new() }
            });
        let assemble = |(reading, count): (Reading, usize)| {
            let mut prose = parsed.next()?;
            if reading.owns_full_stop {
                prose.closing.push('.');
            }
            let phrases = parsed.by_ref().take(count - 1).collect();
            Some(Self { rows: reading.rows, phrases, ..prose })
        };
        readings.into_iter().zip(counts).filter_map(assemble).collect()
    }

    /// The chunk tree; `None` if the sentence has nothing but punctuation.
    pub fn chunks(&self) -> Option<ChunkTree> {
        self.chunks_of(self.tokens.clone())
    }

    /// The chunk tree in which a word has its second-best head, if that makes a tree.
    pub fn with_second_head(&self, word: usize) -> Option<ChunkTree> {
        let Token { head, sureness, .. } = self.tokens.get(word)?;
        let rival = sureness.second_head.filter(|&rival| rival < self.tokens.len())?;
        let mut above = std::iter::successors(Some(rival), |&own| self.tokens[own].head);
        if head.is_none()
            || self.segments.iter().any(|own| own.0 == word)
            || above.any(|own| own == word)
        {
            return None;
        }
        let mut tokens = self.tokens.clone();
        (tokens[word].head, tokens[word].relation) = (Some(rival), sureness.second_relation);
        self.chunks_of(tokens)
    }

    fn chunks_of(&self, tokens: Vec<Token>) -> Option<ChunkTree> {
        let mut tree = chunker::build(tokens, &self.segments, &self.closing)?;
        tree.graft(&self.rows, self.phrases.iter().map(Self::chunks));
        Some(tree)
    }
}

/// A sentence whose notation has been read, ready for the parser.
pub struct Reading {
    /// The prose, and then the phrases of the rows.
    pub parts: Vec<Unparsed>,
    rows: Vec<Row<usize>>,
    /// Whether the full stop is part of the last word.
    owns_full_stop: bool,
}

/// Does all that comes before parsing.
pub fn read(lexicon: &Lexicon, sentence: &str, is_term: bool) -> Reading {
    let mut tokens = tokenizer::tokenize(lexicon, sentence);
    let owns_full_stop =
        tokens.last().is_some_and(|last| last.kind == TokenKind::Word) && sentence.ends_with('.');
    literals::join_literals(lexicon, sentence, &mut tokens);
    let (mut rows, mut phrases) = (Vec::new(), Vec::new());
    if !is_term {
        literals::read_sentence(lexicon, sentence, &mut tokens);
        (rows, phrases) = rows::take_rows(lexicon, sentence, &mut tokens);
    }
    let parts = std::iter::once(Phrase { tokens, is_term }).chain(phrases);
    let parts = parts.map(|phrase| read_phrase(lexicon, sentence, phrase)).collect();
    Reading { parts, rows, owns_full_stop }
}

fn read_phrase(lexicon: &Lexicon, sentence: &str, phrase: Phrase) -> Unparsed {
    let Phrase { mut tokens, is_term } = phrase;
    literals::join_times(lexicon, sentence, &mut tokens);
    names::read_capitals(lexicon, &mut tokens);
    multiword::join_units(lexicon, sentence, &mut tokens);
    values::join_slashed(lexicon, &mut tokens);
    values::join_labels(lexicon, &mut tokens);
    values::join_values(lexicon, &mut tokens);
    if is_term {
        term::read_names(lexicon, sentence, &mut tokens);
        term::forbid_clauses(lexicon, &mut tokens);
    }
    Unparsed::new(tokens)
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
