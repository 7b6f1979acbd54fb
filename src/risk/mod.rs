//! Estimates the chance that a translation is wrong in meaning. `docs/risk.md` describes it.
//!
//! [`signs`] reads what each stage left, a [`Model`] weighs the signs, and [`fit`] finds the weights.

pub mod fit;
mod kind;
mod model;
mod reason;
mod regression;
pub mod signs;
pub mod table;
mod weighing;

pub use model::Model;
pub use signs::Signs;

use crate::translation::{Sentence, Severity, Warning, WarningKind};

/// Gives a sentence its risk, and above the threshold or `max_risk` says why. Ranges count bytes.
pub fn assess(sentence: &mut Sentence, signs: &Signs, model: &Model, max_risk: Option<f64>) {
    sentence.risk = model.risk(signs);
    let is_over_limit = max_risk.is_some_and(|limit| sentence.risk > limit);
    if is_over_limit || sentence.risk > model.threshold {
        let (range, why) = reason::explain(sentence, model.reasons(signs));
        let message = format!("{why} (risk {:.2})", sentence.risk);
        let severity = if is_over_limit { Severity::Warning } else { Severity::Notice };
        sentence.warnings.push(Warning { kind: WarningKind::Uncertain, severity, range, message });
    }
}
