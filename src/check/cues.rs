//! The English and Basque words and symbols that the check goes by.

use std::sync::LazyLock;

use enumset::{EnumSet, EnumSetType, enum_set};
use rustc_hash::FxHashMap;
use strum::EnumString;

pub static ENGLISH: LazyLock<CueTable> = LazyLock::new(|| CueTable::read("en"));
pub static BASQUE: LazyLock<CueTable> = LazyLock::new(|| CueTable::read("eu"));

/// What a word or symbol tells the check.
#[derive(Debug, EnumSetType, EnumString)]
#[strum(serialize_all = "kebab-case")]
pub enum Cue {
    /// Negates a noun phrase, and with it the clause.
    No,
    /// Negates a clause.
    Not,
    Without,
    Deny,
    Unable,
    /// Is negative in meaning, so the other language may say it with a negation.
    Privative,
    /// A privative that must show in the Basque.
    Lacking,
    Doubt,
    /// A verb form of possibility.
    Potential,
    /// May stand for a doubt in the other language.
    Hedge,

    Left,
    Right,
    Hyper,
    Hypo,
    Positive,
    Negative,
    /// A `+` that may only join two things.
    Plus,
    /// A `-` that may only part two things.
    Dash,
    /// The sign of a number below zero.
    Minus,
    EitherWay,
    Less,
    Greater,
    Up,
    Down,
    Onward,
    Backward,
    Percent,
    /// May say `↑`, `>` or *hyper-* in a word.
    High,
    /// May say `↓`, `<` or *hypo-* in a word.
    Low,
    Yes,
    /// Takes a sign as its charge.
    Ion,
    Ticked,
    Unticked,
    Crossed,

    If,
    Unless,
    AsNeeded,
    /// Makes the *if* after it mean *whether*.
    Asking,
    /// May say a condition in other words.
    When,
    /// Sets a maximum.
    Limit,
    /// Opens the period of a maximum.
    Per,
    /// Makes a period a time from now.
    Hence,
    /// Opens the next step.
    Then,

    /// Ends the reach of a negation.
    But,
    And,
    Or,
    /// Joins the numbers of a range or a size.
    Range,
    /// Opens a list item that is present, whatever was negated before it.
    Affirming,
    Subject,
    /// Opens a phrase or clause that is no item of a list.
    Opening,
    Determiner,
    /// A common finite verb.
    Finite,
    /// Is too common to be a partner.
    Function,
    /// Announces a list after a colon.
    Announcing,
    /// Ends like a partitive, and is none.
    Adverbial,
    Ending,
    /// Looks like a cue, and is none.
    Neutral,

    Female,
    Male,
    /// A person who is not a relative.
    Patient,
    Title,
    /// Has a name after its colon.
    NameLabel,
    /// Has a name after it.
    Signing,
    Street,

    Cardinal,
    /// Is part of a number in words that is too complex to be read.
    LargeNumber,
    Afternoon,
    Month,
    /// A unit of time.
    Period,
    /// Marks the start of a range, wherever it stands.
    From,
    /// Has digits. The scanner gives this cue.
    Figure,
}

pub type Cues = EnumSet<Cue>;

impl Cue {
    pub const NEGATIONS: Cues =
        enum_set!(Cue::No | Cue::Not | Cue::Without | Cue::Deny | Cue::Unable);
    pub const NEGATIVES: Cues =
        enum_set!(Cue::NEGATIONS | Cue::Negative | Cue::Privative | Cue::Lacking);
    pub const SIDES: Cues = enum_set!(Cue::Left | Cue::Right);
    pub const LINKS: Cues = enum_set!(Cue::And | Cue::Or);
    pub const BOXES: Cues = enum_set!(Cue::Ticked | Cue::Unticked | Cue::Crossed);
    /// The words that say nothing by themselves.
    pub const GRAMMAR: Cues = enum_set!(
        Cue::NEGATIONS
            | Cue::LINKS
            | Cue::But
            | Cue::Subject
            | Cue::Opening
            | Cue::Determiner
            | Cue::Finite
            | Cue::Function
            | Cue::Ending
            | Cue::Then
    );
}

/// All that the table says of a word.
#[derive(Clone, Copy, Default)]
pub struct Meaning {
    pub cues: Cues,
    /// The digits of a number in words.
    pub value: Option<&'static str>,
    /// The row that lists it as a unit.
    pub unit: Option<u16>,
    /// Whether a listed phrase begins with it.
    pub opens_phrase: bool,
}

impl Meaning {
    pub fn of(cue: Cue) -> Self {
        Self { cues: cue.into(), ..Self::default() }
    }

    fn read(cue: &'static str, row: u16) -> Option<Self> {
        Some(match cue.strip_prefix('=') {
            Some(value) => Self { value: Some(value), ..Self::default() },
            None if cue == "unit" => Self { unit: Some(row), ..Self::default() },
            None if cue == "period" => Self { unit: Some(row), ..Self::of(Cue::Period) },
            None => Self::of(cue.parse().ok()?),
        })
    }

    fn add(&mut self, other: Self) {
        self.cues |= other.cues;
        self.value = self.value.or(other.value);
        self.unit = self.unit.or(other.unit);
    }

    pub fn is_empty(&self) -> bool {
        self.cues.is_empty() && self.value.is_none() && self.unit.is_none()
    }
}

/// Beginnings by their first two bytes, or endings by their last two.
type Affixes = FxHashMap<[u8; 2], Vec<(&'static str, Meaning)>>;

/// The cues of one language.
#[derive(Default)]
pub struct CueTable {
    words: FxHashMap<String, Meaning>,
    beginnings: Affixes,
    endings: Affixes,
    /// By their first character, the longest first.
    symbols: FxHashMap<char, Vec<(String, Meaning)>>,
}

impl CueTable {
    fn read(language: &str) -> Self {
        let mut table = Self::default();
        for (_, meaning, words) in rows().flatten().filter(|r| [language, "both"].contains(&r.0)) {
            words.split(' ').for_each(|word| table.add(word, meaning));
        }
        for group in table.symbols.values_mut() {
            group.sort_by_key(|(symbol, _)| std::cmp::Reverse(symbol.len()));
        }
        table
    }

    fn add(&mut self, word: &'static str, meaning: Meaning) {
        let affix = word.trim_matches('*');
        let (group, key) = match word.chars().next() {
            Some('*') => (&mut self.endings, affix.as_bytes().last_chunk()),
            _ if word.ends_with('*') => (&mut self.beginnings, affix.as_bytes().first_chunk()),
            Some(first) if !first.is_alphabetic() => {
                let group = self.symbols.entry(first).or_default();
                return group.push((word.replace('_', " "), meaning));
            }
            _ => {
                for (end, _) in word.match_indices('_') {
                    let opening = self.words.entry(word[..end].replace('_', " "));
                    opening.or_default().opens_phrase = true;
                }
                return self.words.entry(word.replace('_', " ")).or_default().add(meaning);
            }
        };
        if let Some(&key) = key {
            group.entry(key).or_default().push((affix, meaning));
        }
    }

    /// The meaning of a word in lower case.
    pub fn of(&self, word: &str) -> Meaning {
        let mut meaning = self.of_phrase(word);
        if !meaning.is_empty() {
            return meaning;
        }
        let bytes = word.as_bytes();
        let beginnings = bytes.first_chunk().and_then(|key| self.beginnings.get(key));
        let endings = bytes.last_chunk().and_then(|key| self.endings.get(key));
        let beginnings = beginnings.into_iter().flatten().filter(|a| word.starts_with(a.0));
        let endings = endings.into_iter().flatten().filter(|a| word.ends_with(a.0));
        beginnings.chain(endings).for_each(|affix| meaning.add(affix.1));
        meaning
    }

    /// The meaning of words that are listed in full.
    pub fn of_phrase(&self, phrase: &str) -> Meaning {
        self.words.get(phrase).copied().unwrap_or_default()
    }

    /// The length and meaning of the symbol that `text` begins with.
    pub fn symbol(&self, text: &str) -> Option<(usize, Meaning)> {
        let is_there = |symbol: &str| {
            text.split_at_checked(symbol.len()).is_some_and(|(start, rest)| {
                let is_cut = symbol.ends_with(char::is_alphabetic)
                    && symbol.is_ascii()
                    && rest.starts_with(char::is_alphabetic);
                start.eq_ignore_ascii_case(symbol) && !is_cut
            })
        };
        let mut group = self.symbols.get(&text.chars().next()?)?.iter();
        group.find(|(symbol, _)| is_there(symbol)).map(|(symbol, meaning)| (symbol.len(), *meaning))
    }
}

/// The language, meaning and words of each row; `None` for a row that cannot be read.
fn rows() -> impl Iterator<Item = Option<(&'static str, Meaning, &'static str)>> {
    let lines = crate::tables::text("check-cues.tsv")
        .lines()
        .filter(|line| !line.is_empty() && !line.starts_with('#'));
    lines.zip(0..).map(|(line, row)| {
        let (language, rest) = line.split_once('\t')?;
        let (cue, words) = rest.split_once('\t')?;
        Some((language, Meaning::read(cue, row)?, words))
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_listed_word_has_its_meaning() {
        for (number, row) in rows().enumerate() {
            let (language, listed, words) = row.unwrap_or_else(|| panic!("row {number}"));
            let table = if language == "eu" { &BASQUE } else { &ENGLISH };
            for word in words.split(' ') {
                let sample = word.replace('*', "xx").replace('_', " ");
                let found = table.symbol(&sample).map_or(table.of(&sample), |symbol| symbol.1);
                assert!(found.cues.is_superset(listed.cues), "{word}");
                assert!(listed.unit.is_none() || found.unit == listed.unit, "{word}");
                assert!(listed.value.is_none() || found.value == listed.value, "{word}");
            }
        }
    }
}
