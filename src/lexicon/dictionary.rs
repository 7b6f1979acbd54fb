//! A dictionary file, as it was read.

use super::domains::Declaration;
use super::entry::Entry;
use super::remarks::Remark;

/// The contents of one dictionary file.
#[derive(Clone, Debug, Default)]
pub struct Dictionary {
    pub entries: Vec<Entry>,
    /// The line of the file on which each entry was found.
    pub lines: Vec<usize>,
    pub domains: Vec<Declaration>,
    /// How many rows it has, if it is a glossary.
    pub rows: Option<usize>,
    pub remarks: Vec<Remark>,
    /// What its user should be told, a line each.
    pub notes: Vec<String>,
}

impl Dictionary {
    /// Notes the line of the entries that were added last.
    pub(super) fn found_on(&mut self, line: usize) {
        self.lines.resize(self.entries.len(), line);
    }

    pub(super) fn declare_used_domains(&mut self) {
        for domain in self.entries.iter().filter_map(|e| e.domain.as_ref()) {
            if !self.domains.iter().any(|(name, _)| name == domain) {
                self.domains.push((domain.clone(), None));
            }
        }
    }
}
