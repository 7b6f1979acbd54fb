//! The formulas of `dictionaries/directions.tsv`: English patterns with slots, and their Basque.

use std::sync::LazyLock;

use strum::EnumString;

const TABLE: &str = include_str!("../../dictionaries/directions.tsv");

/// What a formula says, or what fills a slot.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, EnumString)]
#[strum(serialize_all = "kebab-case")]
pub enum Sort {
    Amount,
    Frequency,
    Route,
    Site,
    DropSite,
    Time,
    Duration,
    BareDuration,
    BareTime,
    Condition,
    Limit,
    Span,
    Manner,
    Warning,
    Then,
    Change,
    Ending,
    Link,
    Side,
    Other,
    Label,
    Exception,
    Restriction,
    // Parts of those.
    Period,
    One,
    Rate,
    Interval,
    Meal,
    Needed,
    Most,
    Weekday,
    Day,
    Days,
    // These have no rows: the English analysis knows them.
    Number,
    Digits,
    Dose,
    Count,
    Form,
    Clock,
    Complaint,
    Event,
    BodyPart,
}

/// One place of a pattern.
#[derive(Debug)]
pub enum Element {
    /// Any of these runs of words.
    Words {
        runs: Vec<Vec<&'static str>>,
        is_optional: bool,
    },
    /// The next word is none of these.
    NotBefore(Vec<&'static str>),
    Slot {
        sort: Sort,
        is_optional: bool,
    },
}

/// One place of a formula's Basque.
#[derive(Debug, PartialEq)]
pub enum Piece {
    Words(String),
    /// What filled the slot of this index, and the names of its case, number and the like.
    Slot(usize, Vec<&'static str>),
}

/// A row of the table.
#[derive(Debug)]
pub struct Formula {
    pub sort: Sort,
    pub english: Vec<Element>,
    /// What its first word can be.
    pub openers: Openers,
    /// `None` if what it matches is translated as prose.
    pub basque: Option<Vec<Piece>>,
}

/// A coarse set of words, which may hold more than was put in. It spares most tries of a formula.
#[derive(Clone, Copy, Debug, Default)]
pub struct Openers(u128);

impl Openers {
    /// Every word.
    const ANY: Self = Self(u128::MAX);
    /// What counts or measures.
    pub const NUMBER: Self = Self(1);

    /// A word, in any letter case and with or without full stops.
    pub fn of(word: &str) -> Self {
        let letters = word.bytes().filter(|&byte| byte != b'.');
        let mix = |hash: u32, byte: u8| (hash * 31 + u32::from(byte.to_ascii_lowercase())) % 8191;
        Self(2 << (letters.fold(0, mix) % 127))
    }

    pub fn with(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    pub fn meets(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }

    fn of_elements(elements: &[Element], all: &[Formula]) -> Self {
        let Some((first, rest)) = elements.split_first() else { return Self::ANY };
        let (own, is_optional) = match first {
            Element::NotBefore(_) => (Self::default(), true),
            Element::Words { runs, is_optional } => {
                let words = runs.iter().flat_map(|run| run.first()).map(|word| Self::of(word));
                (words.fold(Self::default(), Self::with), *is_optional)
            }
            Element::Slot { sort, is_optional } => (Self::of_sort(*sort, all), *is_optional),
        };
        if is_optional { own.with(Self::of_elements(rest, all)) } else { own }
    }

    fn of_sort(sort: Sort, all: &[Formula]) -> Self {
        match sort {
            Sort::Number | Sort::Digits | Sort::Dose | Sort::Count | Sort::Clock => Self::NUMBER,
            Sort::Form | Sort::Complaint | Sort::Event | Sort::BodyPart => Self::ANY,
            _ => (of_sort(all, sort).iter())
                .map(|formula| Self::of_elements(&formula.english, all))
                .fold(Self::default(), Self::with),
        }
    }
}

/// The formulas of one sort, in the table's order.
pub fn formulas(sort: Sort) -> &'static [Formula] {
    static ALL: LazyLock<Vec<Formula>> = LazyLock::new(|| {
        let mut all: Vec<_> = rows().filter_map(Formula::read).collect();
        all.sort_by_key(|formula| formula.sort);
        for index in 0..all.len() {
            all[index].openers = Openers::of_elements(&all[index].english, &all);
        }
        all
    });
    of_sort(&ALL, sort)
}

fn of_sort(all: &[Formula], sort: Sort) -> &[Formula] {
    &all[all.partition_point(|f| f.sort < sort)..all.partition_point(|f| f.sort <= sort)]
}

fn rows() -> impl Iterator<Item = &'static str> {
    TABLE.lines().filter(|line| !line.is_empty() && !line.starts_with('#'))
}

impl Formula {
    fn read(row: &'static str) -> Option<Self> {
        let (sort, rest) = row.split_once('\t')?;
        let (english, basque) = rest.split_once('\t')?;
        Some(Self {
            sort: sort.parse().ok()?,
            english: english.split(' ').map(read_element).collect::<Option<_>>()?,
            openers: Openers::ANY,
            basque: if basque == "*" { None } else { Some(read_pieces(basque)?) },
        })
    }
}

fn read_element(text: &'static str) -> Option<Element> {
    let is_optional = text.ends_with('?');
    let text = text.trim_end_matches('?');
    Some(if let Some(words) = text.strip_prefix('!') {
        Element::NotBefore(words.split('|').collect())
    } else if let Some(name) = text.strip_prefix('<') {
        Element::Slot { sort: name.strip_suffix('>')?.parse().ok()?, is_optional }
    } else {
        let runs = text.split('|').map(|run| run.split('_').collect()).collect();
        Element::Words { runs, is_optional }
    })
}

fn read_pieces(text: &'static str) -> Option<Vec<Piece>> {
    let mut pieces = Vec::new();
    for word in text.split(' ') {
        match (word.strip_prefix('{'), pieces.last_mut()) {
            (Some(slot), _) => {
                let mut names = slot.strip_suffix('}')?.split([':', ',']);
                let index = names.next()?.parse::<usize>().ok()?.checked_sub(1)?;
                pieces.push(Piece::Slot(index, names.collect()));
            }
            (None, Some(Piece::Words(words))) if words != "," => *words += &format!(" {word}"),
            (None, _) => pieces.push(Piece::Words(word.into())),
        }
    }
    Some(pieces)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_row_is_read_and_says_each_of_its_slots_once() {
        for row in rows() {
            let formula = Formula::read(row).unwrap_or_else(|| panic!("{row}"));
            let slots = formula.english.iter().filter(|e| matches!(e, Element::Slot { .. }));
            let Some(pieces) = &formula.basque else { continue };
            let index = |piece: &Piece| match piece {
                Piece::Slot(index, _) => Some(*index),
                Piece::Words(_) => None,
            };
            let mut said: Vec<_> = pieces.iter().filter_map(index).collect();
            said.sort_unstable();
            assert_eq!(said, (0..slots.count()).collect::<Vec<_>>(), "{row}");
        }
    }
}
