//! Finds each English word in the Basque text, by asking the dictionary what its Basque can be.

use std::ops::Range;

use compact_str::{CompactString, format_compact};
use enumset::EnumSet;
use smallvec::SmallVec;

use super::cues::{BASQUE, Cue, Cues, ENGLISH};
use super::scan::{Item, Kind, lower_case};
use super::text::Text;
use crate::english::tags::Upos;
use crate::english::{lemma_candidates, lookup_form};
use crate::lexicon::{Entry, Lexicon, Pos, Trait};

/// How many items a term may have.
const LONGEST_TERM: usize = 8;
/// A shorter stem begins too many other words, so it is found only before a listed ending.
const SAFE_STEM: usize = 4;

pub type Places = SmallVec<[usize; 4]>;

/// What the dictionary and the Basque text say of an English item.
#[derive(Clone, Default)]
pub struct Gloss {
    /// The Basque items that may translate it, or a term that it is in.
    pub places: Places,
    /// The features of its entries, and of those of its terms.
    pub traits: EnumSet<Trait>,
    /// The cues that its Basque may have.
    pub hints: Cues,
    /// The cues that all its Basque has, if it has any.
    pub sure: Option<Cues>,
    /// The cues that are common to the Basque that stands whole in the text, if any does.
    pub found: Option<Cues>,
}

impl Gloss {
    pub fn is(&self, traits: impl Into<EnumSet<Trait>>) -> bool {
        !self.traits.is_disjoint(traits.into())
    }

    /// Whether the text has Basque for it that needs none of these cues: *left* as *irten*.
    pub fn is_said_without(&self, cues: impl Into<Cues>) -> bool {
        self.found.is_some_and(|found| found.is_disjoint(cues.into()))
    }

    fn add(&mut self, other: &Gloss) {
        let common = |a: Option<Cues>, b: Option<Cues>| a.into_iter().chain(b).reduce(|a, b| a & b);
        for &place in &other.places {
            if !self.places.contains(&place) {
                self.places.push(place);
            }
        }
        self.traits |= other.traits;
        self.hints |= other.hints;
        self.sure = common(self.sure, other.sure);
        self.found = common(self.found, other.found);
    }
}

/// Looks words up in the dictionary, and their Basque in a text.
pub struct Finder<'a> {
    pub lexicon: &'a Lexicon,
    pub basque: &'a Text<'a>,
}

impl Finder<'_> {
    /// A gloss for each item.
    pub fn glosses(&self, english: &Text) -> Vec<Gloss> {
        self.glosses_of(english, true)
    }

    fn glosses_of(&self, english: &Text, expands: bool) -> Vec<Gloss> {
        let mut glosses = vec![Gloss::default(); english.len()];
        for (first, item) in english.iter().enumerate() {
            if item.is_content() {
                glosses[first].places.extend(self.as_typed(item));
            }
            for last in first..english.len().min(first + LONGEST_TERM) {
                let typed = &english.text[english.bytes(first..last + 1)];
                let key = if first == last { item.key.clone() } else { lookup_form(typed) };
                if first < last || item.is_content() || item.is_in_capitals() {
                    let term = self.term(english, first..last + 1, &key, expands);
                    glosses[first..=last].iter_mut().for_each(|gloss| gloss.add(&term));
                }
                let is_joined = |next: &Item| matches!(next.gap, "" | "." | "/" | "-");
                if !english.get(last + 1).is_some_and(is_joined) && !self.lexicon.continues(&key) {
                    break;
                }
            }
        }
        glosses
    }

    fn term(&self, english: &Text, items: Range<usize>, key: &str, expands: bool) -> Gloss {
        let bytes = english.bytes(items);
        let has_capital = english.text[bytes.clone()].contains(char::is_uppercase);
        let mut gloss = Gloss::default();
        let mut add = |key: &str| {
            let entries = self.lexicon.entries(key);
            let suits = |entry: &&Entry| {
                has_capital || !entry.is(Trait::Abbr) || !entry.english.contains(char::is_uppercase)
            };
            entries.iter().filter(suits).for_each(|entry| gloss.add(&self.entry(entry, expands)));
            !entries.is_empty()
        };
        let mut is_listed = add(key);
        if english.text[bytes.end..].starts_with('.') {
            is_listed |= add(&format_compact!("{key}."));
        }
        let spelled = if is_listed { key.into() } else { self.lexicon.us_key(key) };
        if spelled != key {
            add(&spelled);
        }
        let (opening, last) = spelled.split_at(spelled.rfind(' ').map_or(0, |space| space + 1));
        let mut lemmas = lemma_candidates(last, Upos::Verb);
        if !is_listed || last.ends_with('s') {
            lemmas.extend(lemma_candidates(last, Upos::Noun));
        }
        lemmas.sort_unstable();
        lemmas.dedup();
        for lemma in lemmas.iter().filter(|lemma| *lemma != last) {
            add(&format_compact!("{opening}{lemma}"));
        }
        gloss
    }

    /// Where the Basque of one entry stands.
    pub fn entry(&self, entry: &Entry, expands: bool) -> Gloss {
        let mut gloss = Gloss { traits: entry.traits, ..Gloss::default() };
        match entry.pos {
            Pos::Expand | Pos::Typo if expands => {
                let words = Text::english(entry.best());
                self.glosses_of(&words, false).iter().for_each(|word| gloss.add(word));
                let cues: Cues = words.iter().map(|word| word.meaning.cues).collect();
                gloss.hints |= cues;
                gloss.sure = Some(cues);
                gloss.found = gloss.found.map(|found| found | cues);
            }
            Pos::Expand | Pos::Typo | Pos::Prep | Pos::Pron | Pos::Conj => {
                let words = entry.best().split(['+', '_', ' ']);
                gloss.hints = words.map(|w| BASQUE.of(w).cues | ENGLISH.of(w).cues).collect();
            }
            _ => {
                for form in entry.basque.iter().chain(&entry.modifier).chain(&entry.predicate) {
                    gloss.add(&self.form(form, entry));
                }
            }
        }
        gloss
    }

    fn form(&self, form: &str, entry: &Entry) -> Gloss {
        let (mut gloss, mut is_whole, mut cues) = (Gloss::default(), true, Cues::empty());
        let mut has_content = false;
        for word in runs(form) {
            let key = lower_case(word);
            let is_figure = word.starts_with(|c: char| c.is_ascii_digit());
            let own = if is_figure { Cue::Figure.into() } else { BASQUE.of(&key).cues };
            cues |= own;
            if !own.is_disjoint(Cue::NEGATIONS) {
                is_whole &= self.basque.has(Cue::NEGATIONS);
            } else if own.is_disjoint(Cue::GRAMMAR) {
                let before = gloss.places.len();
                gloss.places.extend(self.inflected(stem(&key, entry.pos)));
                is_whole &= gloss.places.len() > before;
                has_content = true;
            }
        }
        if entry.is(Trait::Neg) {
            cues |= Cue::Not;
        }
        let found = (is_whole && has_content).then_some(cues);
        Gloss { hints: cues, sure: Some(cues), found, ..gloss }
    }

    /// The places of a word that is kept as it is, like a name or an abbreviation.
    fn as_typed(&self, word: &Item) -> impl Iterator<Item = usize> {
        let is_kept = word.key.len() >= SAFE_STEM || word.is_in_capitals();
        self.inflected(&word.key).filter(move |_| is_kept)
    }

    fn inflected(&self, stem: &str) -> impl Iterator<Item = usize> {
        let is_ending = |rest: &str| {
            let is_listed = |rest| BASQUE.of_phrase(rest).cues.contains(Cue::Ending);
            rest.is_empty() || is_listed(rest) || rest.strip_prefix('r').is_some_and(is_listed)
        };
        let initial = stem.as_bytes().first();
        let is_form = move |item: &Item| {
            item.key.as_bytes().first() == initial
                && item.key.strip_prefix(stem).is_some_and(|rest| match item.kind {
                    Kind::Word if stem.len() >= SAFE_STEM => true,
                    Kind::Word => !item.has(Cue::GRAMMAR) && is_ending(rest),
                    _ => rest.is_empty(),
                })
        };
        self.basque.iter().enumerate().filter(move |(_, item)| is_form(item)).map(|(at, _)| at)
    }
}

/// The runs of letters and of digits.
fn runs(form: &str) -> impl Iterator<Item = &str> {
    let mut rest = form;
    std::iter::from_fn(move || {
        rest = rest.trim_start_matches(|c: char| !c.is_alphabetic() && !c.is_ascii_digit());
        let is_figure = rest.chars().next()?.is_ascii_digit();
        let ends = |c: char| if is_figure { !c.is_ascii_digit() } else { !c.is_alphabetic() };
        let run;
        (run, rest) = rest.split_at(rest.find(ends).unwrap_or(rest.len()));
        Some(run)
    })
}

/// What no ending changes of a Basque word.
fn stem(word: &CompactString, pos: Pos) -> &str {
    let endings: &[&str] = match pos {
        Pos::Verb => &["tu", "du", "i", "n", "a"],
        _ => &["etako", "eko", "ko", "a"],
    };
    let mut stems = endings.iter().filter_map(|ending| word.strip_suffix(ending));
    let shortest = if pos == Pos::Verb || word.ends_with('a') { 3 } else { SAFE_STEM };
    stems.find(|stem| stem.len() >= shortest).unwrap_or(word)
}
