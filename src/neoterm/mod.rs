//! Coins Basque terms from English neoclassical words: split into affixes, translate, join.
//!
//! The method is that of Olatz Perez de Viñaspre's thesis (University of the Basque Country, 2017).
//! Everything linguistic is in `dictionaries/neoterm/`.

mod affixes;
mod coiner;
mod guard;
mod learned;
mod rewrite;
mod split;
#[cfg(test)]
mod tests;

use std::sync::LazyLock;

pub use affixes::Class;
use affixes::{Affixes, Need, Suffix, rows};
pub use coiner::Coiner;
use guard::{Boldness, Guard};
pub use learned::Learned;
use rewrite::{JOINT, Rules};
use split::{Part, Splitter};

macro_rules! table {
    ($name:literal) => {
        crate::tables::text(concat!("neoterm/", $name, ".tsv"))
    };
}
#[cfg(test)]
use table;

/// No real term is longer, and the bound keeps the work per word constant.
const LONGEST_WORD: usize = 64;

/// A Basque term coined from an English word.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Coinage {
    /// Dictionary forms in lower case, best first; never empty.
    pub candidates: Vec<String>,
    /// The parts of the singular in US spelling, with `#` after an unknown stretch: `di+vertic#+ul+itis`.
    pub split: String,
    /// The part of speech that the suffix gives.
    pub class: Class,
    /// Whether the English word is a plural.
    pub plural: bool,
    /// The SNOMED CT hierarchy that the suffix suggests, named as in the dictionaries.
    pub hierarchy: Option<&'static str>,
    /// Whether the suffix is the stem of an international drug name.
    pub drug: bool,
}

/// The affix tables and spelling rules.
pub struct NeoTerm {
    affixes: Affixes,
    guard: Guard,
    british: Rules,
    transliteration: Rules,
    joining: Rules,
    /// A plural ending and the singular ending that replaces it.
    plurals: Vec<[&'static str; 2]>,
}

impl NeoTerm {
    /// The tables built into the program, read on first use.
    pub fn embedded() -> &'static NeoTerm {
        static EMBEDDED: LazyLock<NeoTerm> = LazyLock::new(|| NeoTerm {
            affixes: Affixes::parse(
                table!("prefixes"),
                table!("roots"),
                table!("suffixes"),
                table!("drug-stems"),
            ),
            guard: Guard::parse(table!("plain-words"), table!("plain-spellings")),
            british: Rules::parse(table!("british")),
            transliteration: Rules::parse(table!("transliteration")),
            joining: Rules::parse(table!("joining")),
            plurals: rows(table!("plurals")).collect(),
        });
        &EMBEDDED
    }

    /// Coins a term from one neoclassical word. Plain words, names and brands get `None`.
    pub fn coin(&self, word: &str) -> Option<Coinage> {
        self.coin_with(word, Boldness::of(word))
    }

    /// The last resort, for Latinate technical words that [`coin`](Self::coin) turns down.
    ///
    /// It asks only for a learned ending and a stem that is not spelled like a Germanic word.
    /// A word with a capital may be a name, so it is treated as `coin` treats it.
    pub fn transliterate_learned(&self, word: &str) -> Option<Coinage> {
        match Boldness::of(word) {
            Boldness::MaybeName => self.coin(word),
            _ => self.coin_with(word, Boldness::LastResort),
        }
    }

    fn coin_with(&self, word: &str, boldness: Boldness) -> Option<Coinage> {
        if word.len() > LONGEST_WORD || !guard::is_shaped_like_a_term(word) {
            return None;
        }
        let word = word.to_ascii_lowercase();
        if self.guard.is_plain_word(&word) {
            return None;
        }
        let word = self.british.apply(&word);
        self.coin_singular(&word, boldness).or_else(|| self.coin_plural(&word, boldness))
    }

    fn coin_plural(&self, word: &str, boldness: Boldness) -> Option<Coinage> {
        let coinage = self.plurals.iter().find_map(|[plural, singular]| {
            let singular = [word.strip_suffix(plural)?, singular].concat();
            if self.guard.is_plain_word(&singular) {
                return None;
            }
            self.coin_singular(&singular, boldness)
        })?;
        // An English adjective in the plural is being used as a noun: "antiemetics".
        Some(Coinage { plural: true, class: Class::Noun, ..coinage })
    }

    /// Takes the longest suffix whose stem the guard accepts.
    fn coin_singular(&self, word: &str, boldness: Boldness) -> Option<Coinage> {
        let mut suffixes = self
            .affixes
            .suffixes_of(word)
            .take_while(|suffix| suffix.need != Need::Never)
            .enumerate()
            .filter(|(rank, suffix)| *rank == 0 || suffix.need != Need::Strict)
            .map(|(_, suffix)| suffix)
            .peekable();
        suffixes.peek()?;
        let splitter = Splitter::new(&self.affixes, word);
        suffixes.find_map(|suffix| {
            let stem = splitter.cheapest(word.len() - suffix.english.len());
            self.guard.accepts(&stem, suffix, boldness).then(|| self.assemble(&stem, suffix))
        })
    }

    fn assemble(&self, stem: &[Part], suffix: &Suffix) -> Coinage {
        let mut split = String::with_capacity(LONGEST_WORD);
        // Letters that are Basque already go in capitals, which transliteration passes over.
        let mut draft = String::with_capacity(LONGEST_WORD);
        for part in stem {
            split.push_str(part.text);
            split.push_str(if part.affix.is_some() { "+" } else { "#+" });
            if part.is_long_root() && !draft.is_empty() {
                draft.push(JOINT);
            }
            match part.translation() {
                Some((basque, link)) => {
                    draft.extend(basque.chars().map(|letter| letter.to_ascii_uppercase()));
                    draft.push_str(link);
                }
                None => draft.push_str(part.text),
            }
        }
        split.push_str(suffix.english);
        if stem.last().is_some_and(|part| part.affix.is_some() && !part.is_root()) {
            draft.push(JOINT);
        }
        let candidates = suffix.basque.split('|').map(|ending| {
            let draft = draft.clone() + &ending.to_ascii_uppercase();
            let mut spelled = self.transliteration.apply(&draft);
            spelled.make_ascii_lowercase();
            self.joining.apply(&spelled)
        });
        Coinage {
            candidates: candidates.collect(),
            split,
            class: suffix.class,
            plural: false,
            hierarchy: suffix.hierarchy,
            drug: suffix.drug,
        }
    }
}
