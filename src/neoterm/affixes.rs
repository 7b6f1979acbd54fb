//! The tables of prefixes, roots and suffixes.

use rustc_hash::FxHashMap;

/// The first `N` columns of each line that is not a comment; missing ones are empty.
pub(super) fn rows<const N: usize>(table: &'static str) -> impl Iterator<Item = [&'static str; N]> {
    table.lines().filter(|line| !line.is_empty() && !line.starts_with('#')).map(|line| {
        let mut columns = line.split('\t');
        std::array::from_fn(|_| columns.next().unwrap_or(""))
    })
}

/// A prefix or a root.
#[derive(Clone, Copy)]
pub(super) struct Affix {
    pub english: &'static str,
    /// Empty where transliteration gives it.
    pub basque: &'static str,
    /// A root shows that a word is learned; a prefix does not.
    pub is_root: bool,
}

/// What a suffix asks of its stem, from least to most.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Need {
    /// Any stem not spelled like plain English: *-itis*.
    Any,
    /// A long known root somewhere in the stem: *-ic*.
    Root,
    /// Known affixes only, with a root among them: *-al*.
    Known,
    /// As `Known`, even in the last resort, and only if no longer suffix fits: *-y*.
    Strict,
    /// The suffix serves only the last resort: *-ence*.
    LastResort,
    /// An English ending, which rules out every shorter suffix: *-ly*.
    Never,
}

pub(super) struct Suffix {
    pub english: &'static str,
    /// Endings with `|` between them, best first.
    pub basque: &'static str,
    pub class: Class,
    pub need: Need,
    pub hierarchy: Option<&'static str>,
    pub drug: bool,
}

pub(super) struct Affixes {
    stems: FxHashMap<&'static str, Affix>,
    suffixes: FxHashMap<&'static str, Suffix>,
    /// By the first two letters, a bit for each length that a prefix or root has: it saves most look-ups.
    lengths: Vec<u32>,
}

fn length_slot(text: &str) -> usize {
    let letter = |at| text.as_bytes().get(at).map_or(0, |b| usize::from(b & 31));
    letter(0) * 32 + letter(1)
}

impl Affixes {
    pub fn parse(
        prefixes: &'static str,
        roots: &'static str,
        suffixes: &'static str,
        drug_stems: &'static str,
    ) -> Self {
        let mut stems = FxHashMap::with_capacity_and_hasher(roots.len() / 6, Default::default());
        let mut lengths = vec![0; 32 * 32];
        for (table, is_root) in [(prefixes, false), (roots, true)] {
            for [english, basque] in rows(table) {
                lengths[length_slot(english)] |= 1 << english.len().min(31);
                let affix = Affix { english, basque, is_root };
                stems.insert(english, affix);
            }
        }
        let general = rows(suffixes).map(|[english, basque, class, need, hierarchy]| Suffix {
            english,
            basque,
            class: if class == "adj" { Class::Adjective } else { Class::Noun },
            need: match need {
                "any" => Need::Any,
                "root" => Need::Root,
                "known" => Need::Known,
                "strict" => Need::Strict,
                "last" => Need::LastResort,
                _ => Need::Never,
            },
            hierarchy: Some(hierarchy).filter(|name| !name.is_empty()),
            drug: false,
        });
        let drugs = rows(drug_stems).map(|[english, basque]| Suffix {
            english,
            basque,
            class: Class::Noun,
            need: Need::Any,
            hierarchy: Some("substance"),
            drug: true,
        });
        let mut by_english = FxHashMap::with_capacity_and_hasher(1024, Default::default());
        by_english.extend(general.chain(drugs).map(|suffix| (suffix.english, suffix)));
        Self { stems, suffixes: by_english, lengths }
    }

    /// The prefixes and roots that `text` starts with, shortest first.
    pub fn starting(&self, text: &str) -> impl Iterator<Item = Affix> {
        let one_letter = self.lengths[length_slot(text.get(..1).unwrap_or(""))];
        let lengths = self.lengths[length_slot(text)] | one_letter;
        (1..=text.len().min(31))
            .filter(move |length| lengths >> length & 1 == 1)
            .filter_map(move |length| self.stems.get(text.get(..length)?).copied())
    }

    /// The suffixes that `word` ends with, longest first.
    pub fn suffixes_of(&self, word: &str) -> impl Iterator<Item = &Suffix> {
        (0..word.len()).filter_map(move |start| self.suffixes.get(word.get(start..)?))
    }
}

/// The part of speech of a coined term.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Class {
    /// *nephritis*, *nefritis*
    Noun,
    /// *thoracic*, *toraziko*
    Adjective,
}
