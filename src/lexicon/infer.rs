//! Infers the features of a bare pair of words, from their shapes and the built-in entries.

use std::sync::LazyLock;

use compact_str::CompactString;
use enumset::EnumSet;
use rustc_hash::FxHashMap;

use super::entry::{Entry, Pos, Source};
use super::key;
use super::lookup::{EMBEDDED, Lexicon};
use super::traits::Trait;
use crate::neoterm::NeoTerm;

const LIGHT_VERBS: [&str; 6] = [" egin", " eman", " izan", " egon", " hartu", " jarri"];
const ENGLISH_ADJECTIVE_ENDINGS: [&str; 10] =
    ["al", "ic", "ous", "ive", "ar", "ary", "ory", "ble", "ed", "less"];
const BASQUE_ADJECTIVE_ENDINGS: [&str; 11] =
    ["ko", "go", "ren", "al", "ar", "tsu", "bo", "garri", "oso", "gabe", "tu"];
/// Endings after which a final *a* can only be the article.
const ARTICLE_ENDINGS: [&str; 6] = ["tasuna", "itisa", "mendua", "zioa", "ismoa", "ikoa"];
const PREPOSITIONS: [&str; 7] = ["of", "in", "on", "to", "for", "with", "due"];

static BUILT_IN: LazyLock<Option<Lexicon>> =
    LazyLock::new(|| Lexicon::new(EMBEDDED, &["med".into()], &[]).ok());

/// The last word of every built-in Basque noun and adjective, and whether it has a soft *r*.
static BASQUE_WORDS: LazyLock<FxHashMap<&str, bool>> = LazyLock::new(|| {
    static TABLE: super::Table = EMBEDDED;
    let mut words = FxHashMap::default();
    for line in TABLE.lines.lines() {
        let mut columns = line.split('\t').skip(2);
        if let (Some(basque), Some("noun" | "adj")) = (columns.next(), columns.next()) {
            let is_soft = columns.any(|features| features.contains("soft-r"));
            for synonym in basque.split('|') {
                *words.entry(last_word(synonym)).or_default() |= is_soft;
            }
        }
    }
    words
});

fn listed(key: &str) -> &'static [Entry] {
    BUILT_IN.as_ref().map_or(&[], |lexicon| lexicon.entries(&lexicon.us_key(key)))
}

/// Whether the word, or its singular, has a built-in entry in small letters that is no abbreviation.
pub(super) fn is_ordinary(key: &str) -> bool {
    let has = |key: &str| listed(key).iter().any(|e| !e.has_capitals() && !e.is(Trait::Abbr));
    has(key) || key.len() > 4 && key.strip_suffix('s').is_some_and(has)
}

pub(super) fn is_english(key: &str) -> bool {
    !listed(key).is_empty() || is_ordinary(key)
}

/// How a built-in name or abbreviation writes this key.
pub(super) fn with_capitals(key: &str) -> Option<&'static str> {
    listed(key).iter().find(|entry| entry.has_capitals()).map(|entry| entry.english.as_str())
}

/// Whether the word, less any article, ends a built-in Basque noun or adjective.
pub(super) fn is_basque(word: &str) -> bool {
    BASQUE_WORDS.contains_key(without_article(word))
}

/// Whether the built-in entries give this Basque for the English.
pub(super) fn gives(english: &str, basque: &str) -> bool {
    let basque = basque.to_lowercase();
    listed(&key(english))
        .iter()
        .any(|entry| entry.basque.iter().any(|own| own == without_article(&basque)))
}

/// Whether two English terms have a built-in translation in common.
pub(super) fn means(one: &str, other: &str) -> bool {
    listed(&key(other)).iter().any(|entry| gives(one, entry.best()))
}

fn last_word(term: &str) -> &str {
    term.rsplit([' ', '-']).next().unwrap_or(term)
}

fn ends_in(word: &str, endings: &[&str]) -> bool {
    endings.iter().any(|ending| word.ends_with(ending))
}

/// A person's entry for `english`; `None` if either side is empty.
pub fn entry(english: &str, synonyms: &[&str], pos: Option<Pos>) -> Option<Entry> {
    let english = english.trim();
    let mut synonyms: Vec<_> = synonyms.iter().map(|word| word.trim()).collect();
    synonyms.retain(|word| !word.is_empty());
    let best = *synonyms.first().filter(|_| !english.is_empty())?;
    let (english, pos) = match english.strip_prefix("to ") {
        Some(verb) if is_like_a_verb(best) || ends_in(best, &["i", "n"]) => (verb, Some(Pos::Verb)),
        _ => (english, pos),
    };
    let is_name = pos == Some(Pos::Name) || opens_with_name(english, best);
    let plain = |term: &str| {
        let first = term.split([' ', '-']).next().unwrap_or_default();
        let is_initial = first.len() > 1 && !first.chars().skip(1).any(char::is_uppercase);
        let is_shared = english.get(1..).is_some_and(|rest| rest.contains(first));
        match is_initial && !is_name && !is_shared && english.starts_with(char::is_uppercase) {
            true => format!("{}{}", first.to_lowercase(), &term[first.len()..]),
            false => term.to_owned(),
        }
    };
    let (english, best) = (plain(english), plain(best));
    let key = key(&english);
    let pos = pos.unwrap_or_else(|| match is_name && !key.contains(' ') {
        true => Pos::Name,
        false => part_of_speech(&key, &best),
    });
    let mut entry = Entry::new(&english, &best, pos, Source::User);
    // "Bularreko mina" has the article, though a "mina" is a word too.
    let listed_stem = |word: &str| {
        let is_listed = |own: &str| listed(&key).iter().any(|e| e.basque.iter().any(|b| b == own));
        let stem = word.strip_suffix('a').filter(|stem| is_listed(stem) && !is_listed(word));
        CompactString::from(stem.unwrap_or_else(|| without_article(word)))
    };
    let dictionary_form = |word: &&str| match pos {
        Pos::Noun | Pos::Adj => listed_stem(&plain(word)),
        _ => CompactString::from(plain(word)),
    };
    entry.basque = synonyms.iter().map(dictionary_form).collect();
    if BASQUE_WORDS.get(last_word(entry.best())) == Some(&true) && entry.best().ends_with('r') {
        entry.traits |= Trait::SoftR;
    }
    match pos {
        Pos::Adj if stands_before_its_noun(entry.best()) => entry.traits |= Trait::Pre,
        Pos::Noun if !listed(&key).iter().any(|own| own.pos == pos) => {
            entry.traits |= classes_of_head(&key);
        }
        _ => {}
    }
    Some(entry)
}

/// Whether the English opens with a capital that is not just the spreadsheet's habit.
fn opens_with_name(english: &str, basque: &str) -> bool {
    let first = english.split([' ', '-', '\'']).next().unwrap_or_default();
    let entries = listed(&key(first));
    let is_ordinary = entries.iter().any(|entry| !entry.has_capitals());
    let is_kept = basque.split([' ', '-']).any(|word| word == first);
    first.starts_with(char::is_uppercase)
        && first.contains(char::is_lowercase)
        && (is_kept && (!is_ordinary || english != first) || !entries.is_empty() && !is_ordinary)
}

fn is_like_a_verb(basque: &str) -> bool {
    ends_in(basque, &LIGHT_VERBS) || ends_in(basque, &["tu", "ndu", "ldu"])
}

fn stands_before_its_noun(adjective: &str) -> bool {
    let is_learned = adjective.ends_with("iko") && !ends_in(adjective, &["tiko", "ekiko", "riko"])
        || ends_in(adjective, &["atiko", "itiko", "otiko", "stiko", "ptiko", "triko", "ktiko"]);
    ends_in(adjective, &["ko", "go", "ren"]) && !is_learned
}

fn part_of_speech(english: &str, basque: &str) -> Pos {
    let open = Pos::Noun | Pos::Verb | Pos::Adj | Pos::Adv;
    let entries = || listed(english).iter().filter(|entry| open.contains(entry.pos));
    if let Some(same) = entries().find(|entry| entry.basque.iter().any(|word| word == basque)) {
        return same.pos;
    }
    let known: EnumSet<Pos> = entries().map(|entry| entry.pos).collect();
    let is_adjective = ends_in(without_article(basque), &BASQUE_ADJECTIVE_ENDINGS);
    let likely = [
        (Pos::Verb, is_like_a_verb(basque) && !basque.ends_with("mendu")),
        (Pos::Adj, is_adjective),
        (Pos::Adv, basque.ends_with("ki")),
        (Pos::Noun, true),
        (Pos::Adj, true),
        (Pos::Verb, true),
        (Pos::Adv, true),
    ];
    match likely.into_iter().find(|&(pos, fits)| fits && known.contains(pos)) {
        Some((pos, _)) => pos,
        None if ends_in(basque, &LIGHT_VERBS) => Pos::Verb,
        None if english.contains(' ') => Pos::Noun,
        None if english.ends_with("ly") && basque.ends_with("ki") => Pos::Adv,
        None if is_adjective && ends_in(english, &ENGLISH_ADJECTIVE_ENDINGS) => Pos::Adj,
        None if is_like_a_verb(basque) && ends_in(english, &["ate", "ize", "ise", "ify"]) => {
            Pos::Verb
        }
        None => Pos::Noun,
    }
}

/// *sukar* for *sukarra*, though *anemia* stays.
fn without_article(term: &str) -> &str {
    let word = last_word(term);
    let Some(stem) = word.strip_suffix('a').filter(|_| !BASQUE_WORDS.contains_key(word)) else {
        return term;
    };
    let stem = if stem.ends_with("rr") { &stem[..stem.len() - 1] } else { stem };
    match BASQUE_WORDS.contains_key(stem) || ends_in(word, &ARTICLE_ENDINGS) {
        true => &term[..term.len() - (word.len() - stem.len())],
        false => term,
    }
}

/// The hierarchy and classes of the word that heads an English term.
fn classes_of_head(english: &str) -> EnumSet<Trait> {
    let words = english.split(' ').take_while(|word| !PREPOSITIONS.contains(word));
    let head = words.last().unwrap_or(english);
    let classes = Trait::HIERARCHIES | Trait::Person | Trait::Kin | Trait::Place | Trait::Service;
    let is_noun = |entry: &&Entry| entry.pos == Pos::Noun && entry.conditions.is_empty();
    match listed(head).iter().find(is_noun) {
        Some(entry) => entry.traits & (classes | Trait::Drug | Trait::Test),
        None => {
            let coinage = NeoTerm::embedded().coin(head);
            coinage
                .and_then(|coinage| coinage.hierarchy?.parse::<Trait>().ok())
                .into_iter()
                .collect()
        }
    }
}
