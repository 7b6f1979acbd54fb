//! The English and Basque words that negate, doubt, name a side or end a clause.

use std::sync::LazyLock;

use enumset::{EnumSet, EnumSetType, enum_set};
use rustc_hash::FxHashMap;
use strum::EnumString;

const TABLE: &str = include_str!("../../dictionaries/check-cues.tsv");

pub static ENGLISH: LazyLock<CueTable> = LazyLock::new(|| CueTable::read("en"));
pub static BASQUE: LazyLock<CueTable> = LazyLock::new(|| CueTable::read("eu"));

/// What a word tells the check.
#[derive(Debug, EnumSetType, EnumString)]
#[strum(serialize_all = "kebab-case")]
pub enum Cue {
    /// Negates a noun phrase, and with it the clause.
    No,
    /// Negates a clause.
    Not,
    Without,
    Deny,
    /// Negates what follows its *for*.
    Negative,
    Unable,
    /// Is negative in meaning, so the other language may say it with a negation.
    Privative,
    Doubt,
    /// A verb form of possibility.
    Potential,
    Left,
    Right,
    Hyper,
    Hypo,
    /// Ends the reach of a negation.
    But,
    And,
    Or,
    /// Opens a list item that is present, whatever was negated before it.
    Affirming,
    Female,
    Male,
    /// A person who is not a relative.
    Patient,
    /// Announces a list after a colon.
    Announcing,
    /// A common finite verb.
    Finite,
    /// Ends like a partitive, and is none.
    Adverbial,
}

pub type Cues = EnumSet<Cue>;

impl Cue {
    pub const NEGATIONS: Cues =
        enum_set!(Cue::No | Cue::Not | Cue::Without | Cue::Deny | Cue::Unable);
    pub const SIDES: Cues = enum_set!(Cue::Left | Cue::Right);
    pub const OPPOSITES: Cues = enum_set!(Cue::Left | Cue::Right | Cue::Hyper | Cue::Hypo);
    pub const LINKS: Cues = enum_set!(Cue::And | Cue::Or);
}

/// How many letters of a beginning or ending find its group. None is shorter.
const AFFIX_KEY: usize = 4;
type Affixes = FxHashMap<[u8; AFFIX_KEY], Vec<(&'static str, Cue)>>;

/// The cues of one language.
#[derive(Default)]
pub struct CueTable {
    words: FxHashMap<String, Cues>,
    beginnings: Affixes,
    endings: Affixes,
}

impl CueTable {
    fn read(language: &str) -> Self {
        let mut table = Self::default();
        for (_, cue, words) in TABLE.lines().filter_map(row).filter(|row| row.0 == language) {
            words.split(' ').for_each(|word| table.add(word, cue));
        }
        table
    }

    fn add(&mut self, word: &'static str, cue: Cue) {
        let affix = word.trim_matches('*');
        let (group, key) = match word {
            _ if word.ends_with('*') => (&mut self.beginnings, affix.as_bytes().first_chunk()),
            _ if word.starts_with('*') => (&mut self.endings, affix.as_bytes().last_chunk()),
            _ => return *self.words.entry(word.replace('_', " ")).or_default() |= cue,
        };
        if let Some(&key) = key {
            group.entry(key).or_default().push((affix, cue));
        }
    }

    /// The cues of a word in lower case.
    pub fn of(&self, word: &str) -> Cues {
        let mut cues = self.words.get(word).copied().unwrap_or_default();
        if let Some(group) = word.as_bytes().first_chunk().and_then(|k| self.beginnings.get(k)) {
            cues.extend(group.iter().filter(|(affix, _)| word.starts_with(affix)).map(|a| a.1));
        }
        if let Some(group) = word.as_bytes().last_chunk().and_then(|k| self.endings.get(k)) {
            cues.extend(group.iter().filter(|(affix, _)| word.ends_with(affix)).map(|a| a.1));
        }
        cues
    }

    /// The cues of all the words of a term.
    pub fn within(&self, term: &str) -> Cues {
        let words = term.split(|c: char| !c.is_alphanumeric());
        words.map(|word| self.of(&crate::english::lookup_form(word))).collect()
    }
}

fn row(line: &str) -> Option<(&str, Cue, &str)> {
    let (language, rest) = line.split_once('\t')?;
    let (cue, words) = rest.split_once('\t')?;
    Some((language, cue.parse().ok()?, words))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_listed_word_has_its_cue() {
        for line in TABLE.lines().filter(|line| !line.is_empty() && !line.starts_with('#')) {
            let (language, cue, words) = row(line).expect(line);
            let table = if language == "en" { &ENGLISH } else { &BASQUE };
            for word in words.split(' ') {
                let sample = word.replace('*', "xx").replace('_', " ");
                assert!(table.of(&sample).contains(cue), "{word}");
            }
        }
    }
}
