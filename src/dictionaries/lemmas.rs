//! The Basque words of the medical entries, with the forms that a spell checker should accept.

use std::collections::BTreeSet;

use super::Dictionaries;
use crate::Result;
use crate::basque::morphology::{
    Case, Degree, NonFinite, Number, Stem, StemKind, decline, graded, non_finite,
};
use crate::lexicon::{Entry, GENERAL, Pos, Ranking, Trait};

/// A generated term below this has had one source only, and no dictionary or person behind it.
const LEAST_RELIABILITY: u8 = 8;

/// A word for a spell checker.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub struct Lemma {
    /// Whether it is known only in this form, as the first words of a term are.
    pub is_fixed: bool,
    pub word: String,
    is_adjective: bool,
    has_soft_r: bool,
}

impl Lemma {
    /// Enough of its forms to tell one paradigm from another.
    pub fn forms(&self) -> Vec<String> {
        use Case::*;
        let stem =
            Stem { soft_r: self.has_soft_r, ..Stem::new(&self.word, StemKind::of(&self.word)) };
        let mut forms = vec![self.word.clone()];
        for case in [Abs, Erg, Gen, Ine, Loc, Par].into_iter().filter(|_| !self.is_fixed) {
            for number in [Number::Sg, Number::Pl] {
                let mut form = String::new();
                decline(&stem, case, number, &mut form);
                forms.push(form);
            }
        }
        if self.is_adjective {
            forms.push(graded(&self.word, self.has_soft_r, Degree::Comparative) + "a");
        }
        forms
    }
}

fn is_doubtful(entry: &Entry) -> bool {
    let made = entry.unreviewed();
    made.is_some_and(|made| made.reliability < LEAST_RELIABILITY || !made.warnings.is_empty())
}

fn add_words(lemmas: &mut BTreeSet<Lemma>, entry: &Entry, term: &str) {
    let mut add = |word: &str, is_fixed: bool, is_adjective: bool| {
        let has_soft_r = entry.is(Trait::SoftR);
        if word.chars().count() > 1 && word.chars().all(char::is_alphabetic) {
            lemmas.insert(Lemma { is_fixed, word: word.into(), is_adjective, has_soft_r });
        }
    };
    let mut words = term.split([' ', '/']).rev();
    let last = words.next().unwrap_or_default();
    // What follows a name's hyphen is an ending, and no word: "Down-en".
    let is_word = |part: &&str| part.len() > 3 || part.starts_with(char::is_uppercase);
    let (first_parts, head) = last.rsplit_once('-').unwrap_or(("", last));
    let others = words.chain([first_parts]).flat_map(|word| word.split('-'));
    others.filter(is_word).for_each(|word| add(word, true, false));
    match entry.pos {
        _ if !first_parts.is_empty() && !is_word(&head) => {}
        Pos::Noun | Pos::Name | Pos::Adj => add(head, false, entry.pos == Pos::Adj),
        Pos::Verb => {
            use NonFinite::*;
            for kind in [Participle, Noun, Attributive, Root, Imperfective, Future, Stative] {
                let mut form = String::new();
                non_finite(head, kind, &mut form);
                add(&form, !matches!(kind, Participle | Noun | Attributive), false);
            }
        }
        Pos::Adv | Pos::Phrase => add(head, true, false),
        _ => {}
    }
}

impl Dictionaries {
    /// The words of the entries of some domains, or of all but the general one.
    ///
    /// Those that decline come first.
    pub fn lemmas(&self, domains: &[String]) -> Result<BTreeSet<Lemma>> {
        let files = self.read()?;
        let declared: Vec<_> = files.iter().flat_map(|(_, own)| own.domains.clone()).collect();
        Ranking::new(domains, &declared)?;
        let is_wanted = |entry: &Entry| match entry.domain.as_deref() {
            Some(name) if domains.is_empty() => name != GENERAL || entry.is(Trait::Unit),
            Some(name) => domains.iter().any(|own| own == name),
            None => true,
        };
        let mut lemmas = BTreeSet::new();
        for entry in files.iter().flat_map(|(_, own)| &own.entries) {
            let is_basque = !matches!(entry.pos, Pos::Expand | Pos::Typo | Pos::Class);
            if is_basque && is_wanted(entry) && !is_doubtful(entry) {
                entry.basque.iter().for_each(|term| add_words(&mut lemmas, entry, term));
            }
        }
        Ok(lemmas)
    }
}
