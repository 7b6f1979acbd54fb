//! Affixes by which an unlisted word is made from a listed one.

use std::sync::LazyLock;

use super::entry::{Entry, Pos, Source};
use super::traits::Trait;
use super::tsv;

const DERIVATIONS: &str = "derivations.tsv";
const RELATIVES: &str = "relatives.tsv";

/// A line of `dictionaries/derivations.tsv` or `dictionaries/relatives.tsv`.
pub struct Derivation {
    /// The derived word. Its English is `non*` or `*ness`, and its Basque has `{CASE}` for the base.
    pub pattern: Entry,
    /// The base's part of speech.
    pub base: Pos,
    /// A feature that the base must have.
    pub needs: Option<Trait>,
    /// What the base has in place of a suffix: `y` for `*iness`.
    restored: &'static str,
}

impl Derivation {
    /// The base of `key`, if that has this affix.
    pub fn base_of(&self, key: &str) -> Option<String> {
        let (prefix, suffix) = self.pattern.english.split_once('*')?;
        let base = key.strip_prefix(prefix)?.strip_suffix(suffix)?.trim();
        (base.len() > 2).then(|| format!("{base}{}", self.restored))
    }
}

/// Every derivation, in the order in which they are tried.
pub fn derivations() -> &'static [Derivation] {
    static ALL: LazyLock<Vec<Derivation>> =
        LazyLock::new(|| lines(DERIVATIONS).filter_map(read).collect());
    &ALL
}

/// The endings by which a word is guessed from another of its family, in the same order.
pub fn relatives() -> &'static [Derivation] {
    static ALL: LazyLock<Vec<Derivation>> =
        LazyLock::new(|| lines(RELATIVES).filter_map(read).collect());
    &ALL
}

fn lines(table: &'static str) -> impl Iterator<Item = &'static str> {
    crate::tables::text(table).lines().filter(|line| !line.starts_with('#'))
}

fn read(line: &'static str) -> Option<Derivation> {
    let (base, entry) = line.split_once('\t')?;
    let (base, restored) = base.split_once('+').unwrap_or((base, ""));
    let needs = base.parse::<Trait>().ok();
    Some(Derivation {
        pattern: tsv::read_entry(entry, Source::BuiltIn).ok()?,
        base: if needs.is_some() { Pos::Noun } else { base.parse().ok()? },
        needs,
        restored,
    })
}

#[cfg(test)]
mod tests {
    #[test]
    fn every_line_is_read() {
        assert_eq!(super::derivations().len(), super::lines(super::DERIVATIONS).count());
        assert_eq!(super::relatives().len(), super::lines(super::RELATIVES).count());
    }
}
