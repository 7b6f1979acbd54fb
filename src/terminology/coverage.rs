//! How many concepts of each hierarchy were translated, and by which step.

use std::collections::BTreeMap;
use std::fmt;

use crate::lexicon::Provenance;
use crate::translation::Origin;

const COLUMNS: [&str; 9] =
    ["user", "dictionary", "neoterm", "pattern", "sentence", "icd10", "kept", "spanish", "english"];
/// This column is shown only if it has a concept.
const SPANISH: usize = 7;
const NOT_COVERED: usize = COLUMNS.len() - 1;

/// Counts of concepts, each by the best candidate for its preferred term.
#[derive(Debug, Default)]
pub struct Coverage(BTreeMap<String, [usize; COLUMNS.len()]>);

impl Coverage {
    pub(super) fn add(&mut self, hierarchy: Option<&str>, made: &Provenance) {
        let column = match made.origin {
            _ if made.has_english() && !made.reviewed => NOT_COVERED,
            Origin::User => 0,
            Origin::Dictionary | Origin::Derived => 1,
            Origin::Neoterm => 2,
            Origin::Pattern => 3,
            Origin::Sentence | Origin::Rule => 4,
            Origin::Icd10 => 5,
            Origin::Name | Origin::Literal => 6,
            Origin::Spanish => SPANISH,
            _ => NOT_COVERED,
        };
        self.0.entry(hierarchy.unwrap_or("none").to_owned()).or_default()[column] += 1;
    }
}

impl fmt::Display for Coverage {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut rows: Vec<_> =
            self.0.iter().map(|(name, counts)| (name.as_str(), *counts)).collect();
        rows.sort_by_key(|(_, counts)| std::cmp::Reverse(counts.iter().sum::<usize>()));
        rows.push(("all", std::array::from_fn(|i| self.0.values().map(|counts| counts[i]).sum())));
        let width = rows.iter().map(|(name, _)| name.len()).max().unwrap_or(0).max(9);
        write!(f, "{:width$}  concepts  covered", "hierarchy")?;
        let has_spanish = self.0.values().any(|counts| counts[SPANISH] > 0);
        let shown = || (0..COLUMNS.len()).filter(|&column| column != SPANISH || has_spanish);
        shown().try_for_each(|column| write!(f, "  {:>6}", COLUMNS[column]))?;
        for (name, counts) in rows {
            let all: usize = counts.iter().sum();
            let covered = 100.0 * (all - counts[NOT_COVERED]) as f64 / all.max(1) as f64;
            write!(f, "\n{name:width$}  {all:8}  {covered:6.1}%")?;
            for (column, count) in shown().map(|column| (COLUMNS[column], counts[column])) {
                write!(f, "  {count:0$}", column.len().max(6))?;
            }
        }
        Ok(())
    }
}
