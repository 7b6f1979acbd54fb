//! Tags and parses a sentence one segment at a time.
//!
//! Brackets, colons, semicolons and dashes are surer than the parser, so it never crosses them.

use super::breaks::{is_sure_break, opens_main_clause, verbless_breaks};
use crate::english::chunks::chunk::Dependency;
use crate::english::statistical::Model;
use crate::english::tags::{Penn, Relation, Tag, Upos, UposSet};
use crate::english::token::{Token, TokenKind};
use crate::english::words::{lemmatize, tag_alone};
use crate::lexicon::Lexicon;

/// Brackets nested deeper than this are read as plain symbols.
const DEEPEST_BRACKETS: usize = 8;

/// How a segment is set off from the rest of its sentence. Numbers are token indexes.
#[derive(Clone, Copy, Debug)]
pub enum Boundary {
    /// It follows this colon, semicolon or dash.
    After(usize),
    /// It opens with a conjunction, and no mark stands before it.
    Conjoined,
    /// It stands between these brackets.
    Between(usize, usize),
}

/// The token that heads a segment, and how the segment is set off.
pub type Segment = (usize, Boundary);

/// Gives every token its tag, lemma, head and relation, and lists all segments but the first.
pub fn parse(lexicon: &Lexicon, tokens: &mut [Token]) -> Vec<Segment> {
    let mut parser = SegmentParser { lexicon, tokens, segments: Vec::new() };
    parser.stretch(0, parser.tokens.len(), 0);
    parser.segments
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

struct SegmentParser<'a> {
    lexicon: &'a Lexicon,
    tokens: &'a mut [Token],
    segments: Vec<Segment>,
}

impl SegmentParser<'_> {
    /// Parses `start..end` and gives its root.
    fn stretch(&mut self, start: usize, end: usize, depth: usize) -> Option<usize> {
        let (mut root, mut separator) = (None, None);
        let mut words = Vec::with_capacity(end - start);
        let mut marks = Vec::new();
        let mut index = start;
        while index <= end {
            let is_marked = index < end && self.separates(index, end, &words);
            let is_conjoined = opens_main_clause(
                words.iter().map(|&word| &self.tokens[word]),
                &self.tokens[index..end],
            );
            if index == end || is_marked || is_conjoined {
                let head = self.segment(&words, true);
                if let (Some(head), Some(root), Some(separator)) = (head, root, separator) {
                    self.attach(head, root, Relation::Parataxis);
                    self.segments.push((head, separator));
                }
                root = root.or(head);
                separator =
                    Some(if is_marked { Boundary::After(index) } else { Boundary::Conjoined });
                marks.extend(is_marked.then_some(index));
                words.clear();
                words.extend(is_conjoined.then_some(index));
            } else if let Some(close) = self.closing_bracket(index, end, depth) {
                let host = words
                    .iter()
                    .rev()
                    .find(|&&word| self.tokens[word].kind != TokenKind::Punctuation);
                let host = host.copied().or(root);
                if let Some(inner) = self.stretch(index + 1, close, depth + 1) {
                    self.segments.push((inner, Boundary::Between(index, close)));
                    self.mark(index, inner);
                    self.mark(close, inner);
                    match host {
                        Some(host) => self.attach(inner, host, Relation::Appos),
                        None => (root, separator) = (Some(inner), Some(Boundary::Conjoined)),
                    }
                }
                index = close;
            } else if is_quote(self.tokens, index) {
                marks.push(index);
            } else {
                words.push(index);
            }
            index += 1;
        }
        for mark in marks {
            self.mark(mark, root?);
        }
        root
    }

    fn separates(&self, index: usize, end: usize, words: &[usize]) -> bool {
        let has_content = |token: &Token| token.kind != TokenKind::Punctuation;
        (self.tokens[index].is(&[":", ";", "-", "--", "–", "—", "=", "→"])
            || is_sure_break(
                words.iter().map(|&word| &self.tokens[word]),
                &self.tokens[index..end],
            ))
            && words.iter().any(|&word| has_content(&self.tokens[word]))
            && self.tokens[index + 1..end].iter().any(has_content)
    }

    fn closing_bracket(&self, open: usize, end: usize, depth: usize) -> Option<usize> {
        let pair =
            [["(", ")"], ["[", "]"]].into_iter().find(|pair| self.tokens[open].is(&pair[..1]))?;
        let mut level = 0;
        let close = (open..end).find(|&index| {
            level += i32::from(self.tokens[index].is(&pair[..1]));
            level -= i32::from(self.tokens[index].is(&pair[1..]));
            level == 0
        })?;
        let has_words = (open + 1..close).any(|index| !is_quote(self.tokens, index));
        (depth < DEEPEST_BRACKETS && has_words).then_some(close)
    }

    fn attach(&mut self, index: usize, head: usize, relation: Relation) {
        (self.tokens[index].head, self.tokens[index].relation) = (Some(head), relation);
    }

    fn mark(&mut self, index: usize, head: usize) {
        self.attach(index, head, Relation::Punct);
        self.tokens[index].tag = Tag { upos: Upos::Punct, penn: Penn::Colon };
    }

    /// The likeliest verb of a segment that opens like a clause, if the tagger found none.
    fn missed_verb(&self, words: &[usize], tags: &[Tag]) -> Option<usize> {
        let first = &self.tokens[words[0]];
        let opens_clause = first
            .is(&["the", "this", "these", "his", "her", "my", "our", "their", "your", "patient"])
            || first.kind == TokenKind::Name
            || tags[0].upos == Upos::Pron;
        let is_finite = |tag: &Tag| {
            matches!(tag.penn, Penn::Vbz | Penn::Vbp | Penn::Vbd | Penn::Md | Penn::Vbn)
        };
        let is_closed = self.tokens[words[words.len() - 1]].is(&["."]);
        if !opens_clause || !is_closed || tags.iter().any(is_finite) {
            return None;
        }
        (1..words.len()).find(|&at| {
            let (token, subject) = (&self.tokens[words[at]], tags[at - 1]);
            let may_be_verb = token.classes != UposSet::ALL && token.classes.contains(Upos::Verb);
            let agrees = token.key.ends_with("ed")
                || token.key.ends_with('s') != (subject.penn == Penn::Nns);
            may_be_verb
                && agrees
                && matches!(subject.upos, Upos::Noun | Upos::Propn | Upos::Pron)
                && subject.penn != Penn::PrpPoss
        })
    }

    /// Parses the pieces between the commas at `breaks` apart, and hangs the later ones on the first.
    fn findings(&mut self, words: &[usize], breaks: &[usize]) -> Option<usize> {
        let root = self.segment(&words[..*breaks.first()?], false)?;
        let ends = breaks[1..].iter().copied().chain([words.len()]);
        for (&comma, end) in breaks.iter().zip(ends) {
            let head = self.segment(&words[comma + 1..end], false)?;
            self.mark(words[comma], root);
            self.attach(head, root, Relation::Parataxis);
            self.segments.push((head, Boundary::After(words[comma])));
        }
        Some(root)
    }

    fn segment(&mut self, words: &[usize], may_break: bool) -> Option<usize> {
        let of = |&word: &usize| &self.tokens[word];
        let forms: Vec<&str> = words.iter().map(of).map(stand_in).collect();
        let mut allowed: Vec<UposSet> = words.iter().map(of).map(allowed).collect();
        if forms.is_empty() {
            return None;
        }
        let mut tags = Model::embedded().tag(&forms, &allowed);
        if let Some(verb) = self.missed_verb(words, &tags) {
            allowed[verb] = UposSet::of(&[Upos::Verb]);
            tags = Model::embedded().tag(&forms, &allowed);
        }
        for (tag, token) in
            tags.iter_mut().zip(words.iter().map(of)).filter(|(_, t)| t.is_non_finite)
        {
            *tag = crate::english::units::term::non_finite(token, *tag);
        }
        let breaks = verbless_breaks(&words.iter().map(of).collect::<Vec<_>>(), &tags);
        if may_break && !breaks.is_empty() {
            return self.findings(words, &breaks);
        }
        let attachments = Model::embedded().parse(&forms, &tags);
        let mut root = None;
        for ((&word, tag), attachment) in words.iter().zip(tags).zip(attachments) {
            let token = &mut self.tokens[word];
            token.head = attachment.head.map(|head| words[head]);
            (token.tag, token.relation) = (tag, attachment.relation);
            match token.parts.is_empty() {
                true => lemmatize(self.lexicon, token),
                false => tag_parts(self.lexicon, token, tag.upos),
            }
            root = root.or(token.head.is_none().then_some(word));
        }
        root
    }
}

fn stand_in(token: &Token) -> &str {
    match token.kind {
        TokenKind::Symbol if token.is(&["/", "+/-", "±"]) => "or",
        TokenKind::Symbol if token.is(&["&", "+"]) => "and",
        _ => &token.stand_in,
    }
}

fn allowed(token: &Token) -> UposSet {
    match token.kind {
        TokenKind::Ordinal => UposSet::of(&[Upos::Adj]),
        TokenKind::Unit => UposSet::of(&[Upos::Noun]),
        TokenKind::Code if token.text.starts_with('{') => UposSet::of(&[Upos::Num]),
        TokenKind::Code => UposSet::of(&[Upos::Noun, Upos::Propn, Upos::Num]),
        _ => token.classes,
    }
}

/// The tagger saw a token with parts as one word, so its own word and each part are tagged here.
fn tag_parts(lexicon: &Lexicon, token: &mut Token, hint: Upos) {
    let is_adverbial = token.classes == UposSet::of(&[Upos::Adv]) && !token.parts.is_empty();
    tag_alone(lexicon, token, if is_adverbial { Upos::Noun } else { hint });
    let hint = match token.tag.upos {
        Upos::Verb | Upos::Adj if token.key != "old" => Upos::Adv,
        _ => Upos::Noun,
    };
    for (dependency, part) in &mut token.parts {
        tag_parts(lexicon, part, if *dependency == Dependency::Advmod { Upos::Adv } else { hint });
    }
}
