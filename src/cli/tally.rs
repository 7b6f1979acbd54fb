//! Sums up warnings for standard error.

use std::collections::BTreeMap;

use crate::console::report;
use crate::{Sentence, Severity, WarningKind};

/// How many warnings and notices of each kind there were.
#[derive(Default)]
pub struct Tally {
    sentences: usize,
    flagged: usize,
    warnings: BTreeMap<WarningKind, usize>,
    notices: BTreeMap<WarningKind, usize>,
    /// The first message of each kind that is about the file, and that a count would not explain.
    messages: BTreeMap<WarningKind, String>,
}

impl Tally {
    pub fn add(&mut self, sentences: &[Sentence]) {
        self.sentences += sentences.iter().filter(|own| !own.source.trim().is_empty()).count();
        self.flagged += sentences.iter().filter(|own| own.is_flagged()).count();
        for warning in sentences.iter().flat_map(|sentence| &sentence.warnings) {
            let counts = if warning.severity == Severity::Notice {
                &mut self.notices
            } else {
                &mut self.warnings
            };
            *counts.entry(warning.kind).or_default() += 1;
            if matches!(warning.kind, WarningKind::Encoding | WarningKind::Untranslated) {
                self.messages.entry(warning.kind).or_insert_with(|| warning.message.clone());
            }
        }
    }

    pub fn has_warnings(&self) -> bool {
        !self.warnings.is_empty()
    }

    pub fn report(&self) {
        self.messages.values().for_each(report);
        for (name, counts) in [("warnings", &self.warnings), ("notices", &self.notices)] {
            let counts: Vec<_> =
                counts.iter().map(|(kind, count)| format!("{count} {kind}")).collect();
            if !counts.is_empty() {
                report(format_args!("{name}: {} (--json shows where)", counts.join(", ")));
            }
        }
        if self.flagged > 0 {
            let (flagged, all) = (self.flagged, self.sentences.max(self.flagged));
            let verb = if flagged == 1 { "needs" } else { "need" };
            let noun = if all == 1 { "sentence" } else { "sentences" };
            report(format_args!(
                "{flagged} of {all} {noun} {verb} a look (--mark-uncertain shows which)"
            ));
        }
    }
}
