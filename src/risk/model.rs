//! A logistic model over the signs, and the file that holds it.

use std::fmt;

use compact_str::CompactString;
use rustc_hash::FxHashMap;
use strum::EnumCount;

use super::kind::{Kind, Name};
use crate::error::{Error, Result};

const EMBEDDED: &str = include_str!("../../models/risk.tsv");

/// The log odds of a fault are `bias`, and for each sign its weight times [`strength`].
#[derive(Debug)]
pub struct Model {
    /// The risk above which a sentence is uncertain.
    pub threshold: f64,
    pub(super) bias: f64,
    pub(super) weights: Vec<(Name, f32)>,
    /// For each kind, the place in `weights` of each detail.
    places: Vec<FxHashMap<CompactString, usize>>,
}

/// What the sum of a sign's values counts for: its tenth case tells less than its first.
pub fn strength(total: f32) -> f32 {
    total.ln_1p()
}

pub fn logistic(log_odds: f64) -> f64 {
    (1.0 + (-log_odds).exp()).recip()
}

impl Model {
    pub(super) fn new(threshold: f64, bias: f64, weights: Vec<(Name, f32)>) -> Self {
        let mut places = vec![FxHashMap::default(); Kind::COUNT];
        for (place, (name, _)) in weights.iter().enumerate() {
            places[name.kind as usize].insert(name.detail.clone(), place);
        }
        Self { threshold, bias, weights, places }
    }

    /// The weights of `models/risk.tsv`.
    pub fn embedded() -> Result<Self> {
        Self::read("models/risk.tsv", EMBEDDED)
    }

    /// Reads rows of `name TAB number`.
    pub fn read(file: &str, text: &str) -> Result<Self> {
        let (mut threshold, mut bias, mut weights) = (None, None, Vec::new());
        let rows = (1..).zip(text.lines());
        for (line, row) in rows.filter(|(_, row)| !row.trim().is_empty() && !row.starts_with('#')) {
            let fault = |message: String| Error::data(file, line, message);
            let (name, number) = row.split_once('\t').unwrap_or((row, ""));
            let number = number.trim().parse::<f64>().ok().filter(|own| own.abs() <= 1e6);
            let number =
                number.ok_or_else(|| fault("a row is a name, a tab and a number".into()))?;
            let (kind, detail) = name.split_once(':').unwrap_or((name, ""));
            match (name, kind.parse()) {
                ("threshold", _) if (0.0..=1.0).contains(&number) => threshold = Some(number),
                ("threshold", _) => return Err(fault("the threshold is from 0 to 1".into())),
                ("bias", _) => bias = Some(number),
                (_, Ok(kind)) => {
                    weights.push((Name { kind, detail: detail.into() }, number as f32))
                }
                _ => return Err(fault(format!("'{kind}' is no kind of sign"))),
            }
        }
        match threshold.zip(bias) {
            Some((threshold, bias)) => Ok(Self::new(threshold, bias, weights)),
            None => Err(Error::data(file, 1, "a risk model needs a threshold and a bias")),
        }
    }

    /// The place of a sign's weight, if it has one.
    pub(super) fn place(&self, kind: Kind, detail: &str) -> Option<usize> {
        self.places[kind as usize].get(detail).copied()
    }
}

impl fmt::Display for Model {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "threshold\t{:.3}\nbias\t{:.3}", self.threshold, self.bias)?;
        self.weights.iter().try_for_each(|(name, weight)| writeln!(f, "{name}\t{weight:.3}"))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_faulty_file_is_refused_by_its_line() {
        for (text, message) in [
            ("bias\t1\nwords\tNaN", "x:2: a row is"),
            ("wrods\t1", "x:1: 'wrods' is no kind"),
            ("threshold\t2", "x:1: the threshold is"),
            ("bias\t1", "needs a threshold"),
        ] {
            assert!(Model::read("x", text).unwrap_err().to_string().contains(message), "{text}");
        }
    }
}
