//! The order in which domains are tried.

use compact_str::CompactString;

use super::entry::{Entry, Source};
use super::table::GENERAL;
use crate::error::{Error, Result};

/// A domain's name, and its parent's if it has one.
pub type Declaration = (CompactString, Option<CompactString>);

/// The domains in use, best first; the general one is always last.
#[derive(Clone, Debug)]
pub struct Ranking(Vec<CompactString>);

impl Ranking {
    /// Ranks the wanted domains as given, and then their ancestors.
    pub fn new(wanted: &[String], declared: &[Declaration]) -> Result<Self> {
        let mut order = Vec::<CompactString>::new();
        for name in wanted.iter().filter(|name| *name != GENERAL) {
            if !declared.iter().any(|(known, _)| known == name) {
                let mut known: Vec<_> = declared.iter().map(|d| d.0.to_string()).collect();
                known.push(GENERAL.into());
                known.sort();
                known.dedup();
                let name = name.clone();
                return Err(Error::UnknownDomain { name, known });
            }
            order.push(name.into());
        }
        let mut next = 0;
        while let Some(child) = order.get(next).cloned() {
            let declarations = declared.iter().filter(|(name, _)| *name == child);
            for parent in declarations.filter_map(|(_, parent)| parent.as_ref()) {
                if !order.contains(parent) && parent != GENERAL {
                    order.push(parent.clone());
                }
            }
            next += 1;
        }
        order.push(GENERAL.into());
        Ok(Self(order))
    }

    /// Where an entry stands, lowest first; `None` if its domain is not in use.
    pub fn rank(&self, entry: &Entry) -> Option<usize> {
        let Some(domain) = &entry.domain else {
            let fills_gaps = entry.source == Source::Matxin;
            return Some(if fills_gaps { usize::MAX } else { 0 });
        };
        let position = self.0.iter().position(|name| name == domain)?;
        Some(1 + 2 * position + usize::from(entry.source == Source::BuiltIn))
    }
}
