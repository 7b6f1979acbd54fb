//! The tags that end SNOMED CT's fully specified names.

use std::sync::LazyLock;

use super::traits::Trait;

/// A line of `dictionaries/snomed-tags.tsv`.
#[derive(Debug, PartialEq)]
pub struct SemanticTag {
    pub english: &'static str,
    pub hierarchy: Option<Trait>,
    pub basque: &'static str,
    /// Lowest for the tag that a report most likely means.
    pub rank: usize,
}

static TAGS: LazyLock<Vec<SemanticTag>> = LazyLock::new(|| {
    let lines = crate::tables::text("snomed-tags.tsv").lines();
    let read = |(rank, line): (usize, &'static str)| {
        let mut columns = line.split('\t');
        let (english, hierarchy, basque) = (columns.next()?, columns.next()?, columns.next()?);
        Some(SemanticTag { english, hierarchy: hierarchy.parse().ok(), basque, rank })
    };
    lines.enumerate().filter_map(read).collect()
});

impl SemanticTag {
    /// The tag with this English name.
    pub fn named(name: &str) -> Option<&'static Self> {
        TAGS.iter().find(|tag| tag.english.eq_ignore_ascii_case(name))
    }

    /// The usual tag of a hierarchy.
    pub fn of(hierarchy: Trait) -> Option<&'static Self> {
        TAGS.iter().find(|tag| tag.hierarchy == Some(hierarchy))
    }

    /// Parts `Asthma (disorder)` into its term and its tag. Other brackets belong to the term.
    pub fn split(name: &str) -> (&str, Option<&'static Self>) {
        let parts = name.strip_suffix(')').and_then(|name| name.rsplit_once(" ("));
        match parts.map(|(term, tag)| (term, Self::named(tag))) {
            Some((term, Some(tag))) => (term.trim_end(), Some(tag)),
            _ => (name, None),
        }
    }

    /// The Basque fully specified name of a concept with this preferred term.
    pub fn basque_name(&self, term: &str) -> String {
        format!("{term} ({})", self.basque)
    }
}
