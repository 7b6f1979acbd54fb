//! Finds the listed word that an unlisted one is a slip for, or the two that have lost their space.

use compact_str::CompactString;

use crate::english::lemma::lemma_candidates;
use crate::english::tags::Upos;
use crate::english::word_lists::{
    CONTRASTING_PARTS, CONTRASTING_PREFIXES, GLUED_AFTER, GLUED_AFTER_NOUNS, GLUED_BEFORE,
    SOUND_ALIKES, USUAL_SLIPS,
};
use crate::english::words::{classes_of, is_known};
use crate::lexicon::{Entry, Lexicon, Pos, Trait, derivations, relatives};
use crate::neoterm::NeoTerm;

/// Shorter words are often one letter from another by chance. A rarer slip needs a longer word.
const SHORTEST: usize = 6;
const SHORTEST_WITH_GAP: usize = 8;
const SHORTEST_WITH_WRONG_LETTER: usize = 9;
const SHORTEST_WITH_TWO_SLIPS: usize = 10;
const LONGEST: usize = 30;
/// The last letters tell Latin and derived words from listed ones: *occulta*, *adjuster*.
const ENDING: usize = 2;
/// The fewest letters of the word that a function word is glued to.
const SHORTEST_HOST: usize = 4;
const ALPHABET: &str = "abcdefghijklmnopqrstuvwxyz";

/// What an unlisted word is read as.
#[derive(Debug, PartialEq)]
pub enum Mend {
    Word(CompactString),
    /// Two words, which part at this byte.
    Cut(usize),
}

/// The one safe reading of an unlisted word in lower case, if it has one.
pub fn mend(lexicon: &Lexicon, word: &str) -> Option<Mend> {
    let is_plain = word.bytes().all(|letter| letter.is_ascii_lowercase());
    (is_plain && (SHORTEST..=LONGEST).contains(&word.len())).then_some(())?;
    let mend = match (correction(lexicon, word), lost_space(lexicon, word)) {
        (Some(right), None) if !is_compound(lexicon, word) => Mend::Word(right),
        (None, Some(at)) => Mend::Cut(at),
        _ => return None,
    };
    (!may_be_real(lexicon, word)).then_some(mend)
}

/// Where a space is missing after a listed abbreviation: `HbA1cwas`.
pub fn lost_space_after_code(lexicon: &Lexicon, code: &str) -> Option<usize> {
    let is_listed = |front: &&str| {
        let entries = lexicon.entries(&front.to_lowercase());
        entries.iter().any(|entry| entry.has_capitals() && entry.english == **front)
    };
    let words = GLUED_AFTER.iter().filter(|word| word.len() > 2);
    words.filter_map(|word| code.strip_suffix(word)).find(is_listed).map(str::len)
}

/// Whether the word may be a drug, or is soundly built of known parts.
fn may_be_real(lexicon: &Lexicon, word: &str) -> bool {
    let coinage = NeoTerm::embedded().coin(word);
    let singulars = lemma_candidates(word, Upos::Noun);
    let is_derived = |form: &str| {
        let mut bases = derivations().iter().chain(relatives()).filter_map(|d| d.base_of(form));
        bases.any(|base| lexicon.entries(&base).iter().any(|entry| entry.pos != Pos::Typo))
    };
    coinage.is_some_and(|coinage| coinage.drug || !coinage.split.contains('#'))
        || is_derived(word)
        || singulars.iter().any(|singular| is_derived(singular))
}

/// Whether it is two listed words, as *handcraft* is.
fn is_compound(lexicon: &Lexicon, word: &str) -> bool {
    let is_word = |part: &str| !classes_of(lexicon, part, is_ordinary).is_empty();
    let mut cuts = SHORTEST_HOST..=word.len() - SHORTEST_HOST;
    cuts.any(|at| is_word(&word[..at]) && is_word(&word[at..]))
}

fn lost_space(lexicon: &Lexicon, word: &str) -> Option<usize> {
    let classes = |host: &str| {
        let is_drug = |entry: &Entry| entry.is(Trait::Drug) || entry.is(Trait::Brand);
        let is_host = host.len() >= SHORTEST_HOST && classes_of(lexicon, host, is_drug).is_empty();
        let found = is_host.then(|| classes_of(lexicon, host, is_ordinary));
        found.filter(|classes| !classes.is_empty() && !classes.contains(Pos::Pron))
    };
    let is_rest = |rest: &&str| *rest == "not" || classes(rest).is_some();
    // These end Latin words and drugs too: "abdominis", "dermato", "plasmin".
    let is_noun = |host: &&str| {
        classes(host).is_some_and(|classes| classes == Pos::Noun)
            && !["l", "r", "n", "ma"].iter().any(|ending| host.ends_with(ending))
            && (!word.ends_with("in") || host.ends_with('s'))
    };
    let rests = GLUED_BEFORE.iter().filter_map(|first| word.strip_prefix(first)).filter(is_rest);
    let hosts = |list: &'static [&str]| list.iter().filter_map(|last| word.strip_suffix(last));
    let hosts = (hosts(&GLUED_AFTER).filter(|host| classes(host).is_some()))
        .chain(hosts(&GLUED_AFTER_NOUNS).filter(is_noun));
    let mut cuts = rests.map(|rest| word.len() - rest.len()).chain(hosts.map(str::len));
    let cut = cuts.next()?;
    cuts.all(|other| other == cut).then_some(cut)
}

fn is_ordinary(entry: &Entry) -> bool {
    !entry.has_capitals()
        && !entry.is(Trait::Abbr)
        && !matches!(entry.pos, Pos::Name | Pos::Expand | Pos::Typo | Pos::Class | Pos::Phrase)
}

/// Letters that replace others, which start at a byte of the word.
#[derive(Clone, Copy)]
struct Edit<'a> {
    at: usize,
    old: &'a str,
    new: [&'a str; 2],
}

impl<'a> Edit<'a> {
    fn new(at: usize, old: &'a str, new: &'a str) -> Self {
        Self { at, old, new: [new, ""] }
    }

    fn apply(self, word: &str) -> Option<CompactString> {
        let (front, rest) = word.split_at_checked(self.at)?;
        let rest = rest.strip_prefix(self.old)?;
        Some([front, self.new[0], self.new[1], rest].into_iter().collect())
    }

    fn is_inside(self, word: &str) -> bool {
        self.at > 0 && self.at + self.old.len().max(1) + ENDING <= singular(word).len()
    }

    /// Whether it mends a slip that people make, and that seldom tells two real words apart.
    fn is_likely(self, word: &str) -> bool {
        let is_vowel = |letter: &str| letter.len() == 1 && "aeiouy".contains(letter);
        let is_beside = |letter: &str, after: usize| {
            word[..self.at].ends_with(letter) || word[after..].starts_with(letter)
        };
        let shortest = match (self.old, self.new) {
            (_, [_, second]) if !second.is_empty() => SHORTEST,
            ("", [new, _]) if is_beside(new, self.at) => SHORTEST,
            (old, ["", _]) if is_beside(old, self.at + 1) => SHORTEST,
            ("", _) => SHORTEST_WITH_GAP,
            (old, ["", _]) if is_vowel(old) => SHORTEST_WITH_GAP,
            // A stray consonant echoes another of the word: "verterbrae", but "transfect".
            (old, ["", _]) if word.matches(old).count() > 1 => SHORTEST_WITH_WRONG_LETTER,
            ("i", ["u", _]) | ("u", ["i", _]) => return false,
            ("c" | "s", ["c" | "s", _]) if !word[self.at + 1..].starts_with(['e', 'i', 'y']) => {
                return false;
            }
            (old, [new, _]) if is_vowel(old) && is_vowel(new) => SHORTEST_WITH_WRONG_LETTER,
            (old, [new, _]) if pairs(&SOUND_ALIKES).any(|pair| pair == (old, new)) => {
                SHORTEST_WITH_WRONG_LETTER
            }
            _ => return false,
        };
        let stem = word.strip_suffix("ing").or(word.strip_suffix("ed")).unwrap_or(singular(word));
        stem.len() >= shortest && self.is_inside(word)
    }
}

/// The word less what looks like the ending of a plural.
fn singular(word: &str) -> &str {
    word.strip_suffix('s').filter(|stem| !stem.ends_with(['i', 'u', 's'])).unwrap_or(word)
}

/// Each `a=b` of a list, both ways round.
fn pairs(list: &'static [&str]) -> impl Iterator<Item = (&'static str, &'static str)> {
    list.iter().filter_map(|pair| pair.split_once('=')).flat_map(|(a, b)| [(a, b), (b, a)])
}

/// Every letter dropped, added, changed or swapped with the next, and `ph` for `f`.
fn edits(word: &str) -> impl Iterator<Item = Edit<'_>> {
    let letter = |at: usize| word.get(at..=at).unwrap_or_default();
    (0..=word.len()).flat_map(move |at| {
        let old = letter(at);
        let alphabet = (0..ALPHABET.len()).map(|at| &ALPHABET[at..=at]);
        let swap =
            word.get(at..at + 2).map(|both| Edit { at, old: both, new: [letter(at + 1), old] });
        alphabet
            .flat_map(move |new| [Edit::new(at, "", new), Edit::new(at, old, new)])
            .chain([Edit::new(at, old, ""), Edit::new(at, "f", "ph"), Edit::new(at, "ph", "f")])
            .chain(swap)
    })
}

/// A letter doubled or made single, or changed for one that it is usually confused with.
fn usual_slips(word: &str) -> impl Iterator<Item = Edit<'_>> {
    let at_each = (1..word.len()).flat_map(move |at| {
        let letter = &word[at..=at];
        let doubling = match word[..at].ends_with(letter) {
            true => Edit::new(at, letter, ""),
            false => Edit::new(at, "", letter),
        };
        let changes = pairs(&USUAL_SLIPS).filter(move |(old, _)| word[at..].starts_with(old));
        changes.map(move |(old, new)| Edit::new(at, old, new)).chain([doubling])
    });
    at_each.filter(|edit| edit.is_inside(word))
}

/// The word, and the lemmas that it could have.
fn forms(word: &str) -> Vec<CompactString> {
    let mut forms = vec![CompactString::from(word)];
    forms.extend([Upos::Noun, Upos::Verb].into_iter().flat_map(|pos| lemma_candidates(word, pos)));
    forms.dedup();
    forms
}

/// The only listed word that is as near as any, if the slip is a likely and a harmless one.
fn correction(lexicon: &Lexicon, word: &str) -> Option<CompactString> {
    // Editing the lemmas spares a search for those of each candidate.
    let listed = |forms: &[CompactString], edit: Edit| {
        let is_listed = |key: CompactString| {
            lexicon.entries(&key).iter().any(|entry| !matches!(entry.pos, Pos::Typo | Pos::Class))
        };
        forms.iter().any(|form| edit.apply(form).is_some_and(is_listed)).then_some(())?;
        edit.apply(&forms[0]).filter(|right| is_known(lexicon, right))
    };
    let own = forms(word);
    let by_one_edit = |is_likely: bool| {
        let chosen = edits(word).filter(move |edit| edit.is_likely(word) == is_likely);
        chosen.filter_map(|edit| listed(&own, edit))
    };
    let mut near: Vec<_> = by_one_edit(true).collect();
    let takes_two_slips = near.is_empty();
    if takes_two_slips && word.len() >= SHORTEST_WITH_TWO_SLIPS {
        for halfway in usual_slips(word).filter_map(|edit| edit.apply(word)) {
            let forms = forms(&halfway);
            near.extend(usual_slips(&halfway).filter_map(|edit| listed(&forms, edit)));
        }
    }
    // Most words stop here, before the many unlikely edits are tried.
    let right = near.first()?;
    if by_one_edit(false).any(|rival| takes_two_slips || rival != *right) {
        return None;
    }
    let is_risky = |entry: &Entry| {
        entry.pos == Pos::Name
            || !entry.traits.is_disjoint(Trait::Drug | Trait::Brand | Trait::Product)
            || entry.is(Trait::Substance)
    };
    let is_safe = near.iter().all(|other| other == right)
        && classes_of(lexicon, right, is_risky).is_empty()
        && !classes_of(lexicon, right, is_ordinary).is_empty()
        && CONTRASTING_PARTS.iter().all(|part| word.contains(part) == right.contains(part))
        && CONTRASTING_PREFIXES.iter().all(|p| word.starts_with(p) == right.starts_with(p));
    is_safe.then(|| right.clone())
}
