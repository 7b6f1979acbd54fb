//! A token: what the parser sees as one word.

use std::ops::Range;

use compact_str::CompactString;

use super::dependency::Dependency;
use super::tags::{Penn, Relation, Sureness, Tag, Upos, UposSet};
use crate::lexicon::{Entry, Pos, Trait};

/// What sort of thing a token is.
#[derive(Clone, Copy, Debug, PartialEq, strum::IntoStaticStr)]
pub enum TokenKind {
    Word,
    /// A personal or unlisted name, which is never translated.
    Name,
    /// A heading or formula that a `phrase` entry translates whole.
    Phrase,
    /// Digits, with any sign, range or unit symbol: `<0.5`, `120/80 mmHg`.
    Number,
    Ordinal,
    /// A time of day.
    Clock,
    /// A date in digits, or the day of a date in words.
    Date,
    Year,
    /// A unit symbol with no number before it.
    Unit,
    /// A code, address or placeholder, which stays as typed.
    Code,
    Punctuation,
    Symbol,
}

/// A word's letter case.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Capitals {
    None,
    Initial,
    All,
    Mixed,
}

impl Capitals {
    pub fn of(word: &str) -> Self {
        let upper = word.chars().filter(|c| c.is_uppercase()).count();
        match upper {
            0 => Self::None,
            1 if word.starts_with(char::is_uppercase) => Self::Initial,
            _ if !word.chars().any(char::is_lowercase) => Self::All,
            _ => Self::Mixed,
        }
    }
}

/// Which of the entries under a key a token may use.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Reading {
    /// Those with no capitals: *us*, not *US*.
    Ordinary,
    /// Those written just as the token is.
    Exact,
    Any,
}

/// How a number's separators are to be read.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Separators {
    /// A point marks decimals and a comma thousands.
    English,
    /// They are European already, or part of a code.
    AsTyped,
}

/// Something about a token that the reader should be told.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Remark {
    Misspelled,
    /// Day and month could be either way round.
    AmbiguousDate,
    /// A point before three digits could mark decimals or thousands.
    AmbiguousNumber,
    /// Its place does not settle which of its readings an abbreviation has.
    AmbiguousAbbreviation,
    /// In a line of capitals, it could be an abbreviation or an ordinary word.
    Shouted,
}

/// A word, literal or multiword unit of a sentence.
#[derive(Clone, Debug)]
pub struct Token {
    /// The bytes of the sentence that it stands for, its parts aside.
    pub range: Range<usize>,
    /// As written, or as spelled out from shorthand.
    pub text: CompactString,
    /// The form under which it is looked up.
    pub key: CompactString,
    /// What the tagger and parser are shown.
    pub stand_in: CompactString,
    /// The key of its dictionary form.
    pub lemma: CompactString,
    /// A number's unit symbol, or nothing.
    pub unit: CompactString,
    pub kind: TokenKind,
    pub capitals: Capitals,
    pub reading: Reading,
    /// The class that its entry must have, where notation shows it: the *patch* of *1 patch daily*.
    pub sense: Option<Trait>,
    pub separators: Separators,
    /// The word classes that the dictionary allows.
    pub classes: UposSet,
    pub tag: Tag,
    pub plural: bool,
    /// Whether it is a word that no dictionary has in any form.
    pub is_unlisted: bool,
    /// Whether it stands in a term, where it can be neither a finite verb nor an order.
    pub is_non_finite: bool,
    pub head: Option<usize>,
    pub relation: Relation,
    pub sureness: Sureness,
    /// The words of a multiword unit, until it is parsed.
    pub words: Vec<Token>,
    /// Words that were joined to this one before parsing: the month of a date, a person's title.
    pub parts: Vec<(Dependency, Token)>,
    pub remark: Option<Remark>,
}

impl Token {
    /// Whether a final S is a letter of an abbreviation: "CRS" is no plural of "CR", as "CRs" is.
    pub fn ends_in_an_initial(&self) -> bool {
        self.text.len() < 5 && self.text.ends_with('S') && self.stand_in == self.text
    }
    pub fn new(text: &str, start: usize, kind: TokenKind) -> Self {
        let key = match kind {
            TokenKind::Word | TokenKind::Unit => lookup_form(text),
            _ => text.into(),
        };
        Self {
            range: start..start + text.len(),
            text: text.into(),
            stand_in: text.into(),
            lemma: key.clone(),
            key,
            unit: CompactString::default(),
            kind,
            capitals: Capitals::of(text),
            reading: Reading::Ordinary,
            sense: None,
            separators: Separators::AsTyped,
            classes: UposSet::ALL,
            tag: Tag { upos: Upos::Noun, penn: Penn::Nn },
            plural: false,
            is_unlisted: false,
            is_non_finite: false,
            head: None,
            relation: Relation::Dep,
            sureness: Sureness::default(),
            words: Vec::new(),
            parts: Vec::new(),
            remark: None,
        }
    }

    /// The chance of another head, unless that is a word of the same unit, or the token a mark.
    pub fn head_doubt(&self) -> f32 {
        let is_moot = self.kind == TokenKind::Punctuation
            || self.head.is_some() && self.sureness.second_head == self.head;
        if is_moot { 0.0 } else { 1.0 - self.sureness.head }
    }

    /// The bytes of the token and all its parts.
    pub fn extent(&self) -> Range<usize> {
        let parts = self.parts.iter().map(|(_, part)| part.extent());
        parts.fold(self.range.clone(), |a, b| a.start.min(b.start)..a.end.max(b.end))
    }

    /// Whether no space stands between this token and the next.
    pub fn touches(&self, next: &Self) -> bool {
        self.extent().end == next.extent().start
    }

    /// Whether it is one plain word among `keys`.
    #[inline]
    pub fn is(&self, keys: &[&str]) -> bool {
        // Comparing first bytes spares most calls of `memcmp`.
        let own = self.key.as_bytes();
        let is_own =
            |key: &[u8]| key.len() == own.len() && key.first() == own.first() && key == own;
        keys.iter().any(|key| is_own(key.as_bytes())) && self.parts.is_empty()
    }

    /// The number, if the token is digits and nothing else.
    pub fn integer(&self) -> Option<u32> {
        let is_plain = self.kind == TokenKind::Number && self.unit.is_empty();
        let digits = self.text.bytes().all(|byte| byte.is_ascii_digit());
        self.text.parse().ok().filter(|_| is_plain && digits)
    }

    /// Whether the token's letter case lets it use this entry.
    pub fn suits(&self, entry: &Entry) -> bool {
        let fits_case = match self.reading {
            Reading::Ordinary => !entry.has_capitals(),
            Reading::Exact => self.is_written_as(entry),
            Reading::Any => true,
        };
        fits_case
            && self.sense.is_none_or(|class| entry.is(class))
            && (entry.pos == Pos::Phrase) == (self.kind == TokenKind::Phrase)
    }

    /// Whether the entry has capitals, and they are the token's, a plural *s* aside.
    pub fn is_written_as(&self, entry: &Entry) -> bool {
        let rest = self.text.strip_prefix(entry.english.as_str());
        matches!(rest, Some("" | "s" | ".")) && entry.has_capitals()
    }
}

/// [`crate::lexicon::key`], with no allocation for plain words.
pub fn lookup_form(text: &str) -> CompactString {
    let is_plain = |word: &[u8]| !word.is_empty() && word.iter().all(u8::is_ascii_alphanumeric);
    if text.as_bytes().split(|&byte| byte == b' ').all(is_plain) {
        let mut key = CompactString::from(text);
        key.make_ascii_lowercase();
        key
    } else {
        crate::lexicon::key(&text.replace('–', "-")).into()
    }
}
