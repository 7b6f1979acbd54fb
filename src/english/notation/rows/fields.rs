//! Makes fields of tokens, and takes a row of them out of its line.

use std::ops::Range;

use crate::english::notation::line::Line;
use crate::english::row::{self, Content, Place, Row, Spacing, Stance};
use crate::english::tags::{Upos, UposSet};
use crate::english::token::{Capitals, Token, TokenKind};
use crate::english::word_lists::FUNCTION_WORDS;
use crate::lexicon::{Pos, Sort, Trait};

/// The tokens of a field.
#[derive(Clone, Debug)]
pub struct Words {
    pub tokens: Vec<Token>,
    pub is_term: bool,
}

pub type Field = row::Field<Words>;
pub type Rows = Vec<Row<Words>>;

pub fn field(content: Content, tokens: Vec<Token>) -> Field {
    Field::new(content, Words { tokens, is_term: false })
}

/// A token that says nothing by itself, and that no grammar or dictionary takes for a word.
pub fn opaque(text: &str, range: Range<usize>) -> Token {
    let classes = UposSet::of(&[Upos::Noun]);
    let token = Token::new(text, 0, TokenKind::Symbol);
    Token { range, key: "".into(), lemma: "".into(), classes, capitals: Capitals::None, ..token }
}

impl Line<'_> {
    /// The token as typed, with the spaces that it had around it.
    pub(super) fn mark(&self, index: usize) -> Field {
        let token = &self.tokens[index];
        let is_sign = matches!(token.kind, TokenKind::Symbol | TokenKind::Code)
            || token.is(&["-", "–", "\"", "'"]);
        let next = self.tokens.get(index + 1);
        let spacing = Spacing {
            joins_left: is_sign && self.touches_next(index.wrapping_sub(1)),
            joins_right: is_sign && self.touches_next(index) && index + 1 < self.content_end(),
            capitalizes_next: is_sign
                && next.is_some_and(|n| {
                    n.capitals == Capitals::Initial && !self.has(index + 1, Trait::Abbr)
                        || self.is_box(index)
                            && self.typed(index + 1).starts_with(char::is_uppercase)
                }),
        };
        field(Content::Mark(spacing), vec![opaque(&token.text, token.range.clone())])
    }

    /// A mark that the English lacks, ahead of this token.
    pub(super) fn added(&self, mark: &str, index: usize) -> Field {
        let start =
            self.tokens.get(index).map_or(self.sentence.len(), |token| token.extent().start);
        field(Content::Mark(Spacing::default()), vec![opaque(mark, start..start)])
    }

    pub(super) fn comma(&self, index: usize) -> Field {
        self.added(",", index)
    }

    /// A phrase that takes the case of the row's word.
    pub(super) fn echo(&self, tokens: Range<usize>) -> Field {
        field(Content::Echo, self.tokens[tokens].to_vec())
    }

    pub(super) fn phrase(&self, tokens: Range<usize>) -> Field {
        field(Content::Phrase, self.tokens[tokens].to_vec())
    }

    /// A phrase that names a finding or a thing: *increased sputum* is no clause.
    pub(super) fn term(&self, tokens: Range<usize>) -> Field {
        let is_word = !self.classes(tokens.start).is_empty();
        let mut tokens = self.tokens[tokens].to_vec();
        // In a term, a capital would make a name of it.
        if let Some(first) =
            tokens.first_mut().filter(|t| is_word && t.capitals == Capitals::Initial)
        {
            (first.capitals, first.stand_in) = (Capitals::None, first.stand_in.to_lowercase());
            first.text = first.text.to_lowercase();
        }
        Field::new(Content::Phrase, Words { tokens, is_term: true })
    }

    /// Adds the tokens as a phrase, with the punctuation at its edges as marks.
    pub(super) fn push_phrase(&self, tokens: Range<usize>, fields: &mut Vec<Field>) {
        let is_loose = |at: &usize| {
            self.is_kind(*at, TokenKind::Punctuation)
                && !self.is(*at, &["(", ")", "[", "]", "\"", "'"])
        };
        let has_words = tokens.clone().any(|at| !self.is_kind(at, TokenKind::Punctuation));
        let start = tokens.clone().find(|at| has_words && !is_loose(at)).unwrap_or(tokens.end);
        let end = (start..tokens.end).rfind(|at| !is_loose(at)).map_or(start, |last| last + 1);
        fields.extend((tokens.start..start).map(|at| self.mark(at)));
        if let Some(label) = self.formula(Sort::Label, start).filter(|label| label.end == end) {
            fields.push(label.field);
        } else if start < end {
            let is_term = self.is_name_of_a_thing(start..end);
            fields.push(if is_term { self.term(start..end) } else { self.phrase(start..end) });
        }
        fields.extend((end..tokens.end).map(|at| self.mark(at)));
    }

    fn is_name_of_a_thing(&self, tokens: Range<usize>) -> bool {
        let first = &self.tokens[tokens.start];
        let classes = self.classes(tokens.start);
        let is_clinical = Trait::Finding | Trait::Disorder | Trait::Body | Trait::Morphology;
        let is_nominal = tokens.len() == 1 && classes.contains(Pos::Noun)
            || self.has(tokens.start, is_clinical)
            || first.key.ends_with("ed") && tokens.len() > 1
            || classes.contains(Pos::Adj) && tokens.len() < 4;
        is_nominal
            && tokens.clone().all(|at| self.is_nominal(at) && !self.is(at, &FUNCTION_WORDS))
            && self.tokens[tokens].iter().all(|token| token.kind == TokenKind::Word)
    }

    /// The tokens as marks where `is_cut` says so, and as phrases between those.
    pub(super) fn cut_up(
        &self,
        tokens: Range<usize>,
        is_cut: impl Fn(usize) -> bool,
    ) -> Vec<Field> {
        let (mut fields, mut start) = (Vec::new(), tokens.start);
        for cut in tokens.clone().filter(|&at| is_cut(at)) {
            self.push_phrase(start..cut, &mut fields);
            fields.push(self.mark(cut));
            start = cut + 1;
        }
        self.push_phrase(start..tokens.end, &mut fields);
        fields
    }

    /// Removes the tokens, whose `fields` go with the token at `host`.
    pub(super) fn take(
        &mut self,
        tokens: Range<usize>,
        host: usize,
        stance: Stance,
        fields: Vec<Field>,
    ) -> Row<Words> {
        let host = self.tokens[host].range.clone();
        self.tokens.drain(tokens);
        Row { host, stance, fields }
    }

    /// Leaves one silent token for a row that has no word to go with. It shows its first label.
    pub(super) fn take_whole(&mut self, tokens: Range<usize>, fields: Vec<Field>) -> Row<Words> {
        let start = self.extent(tokens.clone()).start;
        let mut host = opaque("", start..start);
        let label = tokens.clone().find(|&at| self.is_nominal(at));
        let head = label.map(|label| self.nominal_end(label).min(tokens.end) - 1);
        host.stand_in = self.tokens[head.unwrap_or(tokens.start)].text.clone();
        self.tokens.splice(tokens, [host]);
        Row { host: start..start, stance: beside(Place::After), fields }
    }

    /// A long row that ends the sentence follows the verb, and any other stays in its place.
    pub(super) fn place_of_long_row(&self, end: usize) -> Place {
        if end >= self.content_end() { Place::AfterVerb } else { Place::After }
    }
}

/// The stance of a row that is no apposition.
pub fn beside(place: Place) -> Stance {
    Stance { place, is_apposed: false }
}
