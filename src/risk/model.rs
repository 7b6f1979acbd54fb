//! A logistic model over the signs, and the file that holds it.

use std::fmt::{self, Write};

use compact_str::CompactString;
use rustc_hash::FxHashMap;
use strum::EnumCount;

use super::kind::Kind;
use super::reason::Reason;
use super::signs::{Name, Sign, Signs};
use crate::error::{Error, Result};

const EMBEDDED: &str = include_str!("../../models/risk.tsv");
/// How many signs a trace lists.
const MOST_TRACED: usize = 8;

/// The log odds of a fault are `bias`, and for each sign its weight times [`strength`].
#[derive(Debug)]
pub struct Model {
    /// The risk above which a sentence is uncertain.
    pub threshold: f64,
    bias: f64,
    weights: Vec<(Name, f32)>,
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

    fn place_of(&self, Sign { name, .. }: &Sign) -> Option<usize> {
        self.place(name.kind, &name.detail)
    }

    /// The place and the total of each sign that has a weight, by place.
    fn totals(&self, signs: &Signs) -> Vec<(usize, f32)> {
        let found = signs.iter().filter_map(|sign| Some((self.place_of(sign)?, sign.value)));
        let mut totals: Vec<_> = found.collect();
        totals.sort_by_key(|(place, _)| *place);
        totals.dedup_by(|next, kept| {
            kept.1 += if next.0 == kept.0 { next.1 } else { 0.0 };
            next.0 == kept.0
        });
        totals
    }

    fn term(&self, (place, total): (usize, f32)) -> f32 {
        self.weights[place].1 * strength(total)
    }

    /// The chance that the sentence is wrong, to three decimals.
    pub fn risk(&self, signs: &Signs) -> f64 {
        let terms = self.totals(signs).into_iter().map(|total| f64::from(self.term(total)));
        (1000.0 * logistic(self.bias + terms.sum::<f64>())).round() / 1000.0
    }

    /// Each reason that raises the log odds, and by how much.
    pub(super) fn reasons<'s>(&self, signs: &'s Signs) -> Vec<(&'s Reason, f32)> {
        let totals = self.totals(signs);
        let share = |sign: &'s Sign| {
            let (reason, place) = (sign.reason.as_ref()?, self.place_of(sign)?);
            let total = totals[totals.binary_search_by_key(&place, |own| own.0).ok()?];
            Some((reason, self.term(total) * sign.value / total.1)).filter(|own| own.1 > 0.0)
        };
        signs.iter().filter_map(share).collect()
    }

    /// The risk and the signs that weigh most, for `--trace`.
    pub fn describe(&self, signs: &Signs) -> String {
        let mut totals = self.totals(signs);
        totals.sort_by(|&a, &b| self.term(b).abs().total_cmp(&self.term(a).abs()));
        let mut text = format!("risk {}\n", self.risk(signs));
        for &total in totals.iter().take(MOST_TRACED) {
            let _ = writeln!(text, "  {:+.2} {}", self.term(total), self.weights[total.0].0);
        }
        text + "\n"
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
    fn a_sign_counts_by_the_log_of_its_total_and_an_unnamed_one_not_at_all() {
        let text = "threshold\t0.500\nbias\t0.000\nrule:one\t1.000\n";
        let (model, mut signs) = (Model::read("x", text).unwrap(), Signs::default());
        assert_eq!(model.to_string(), text);
        signs.add(Kind::Rule, "other", 5.0);
        assert_eq!(model.risk(&signs), 0.5);
        (0..2).for_each(|_| signs.add(Kind::Rule, "one", 1.0));
        assert_eq!(model.risk(&signs), 0.75);
    }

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
