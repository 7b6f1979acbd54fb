//! Fits the weights and the threshold to judged sentences.

use std::collections::BTreeMap;

use rayon::prelude::*;

use super::kind::{Name, Prior};
use super::model::{Model, logistic, strength};
use super::regression::{Column, Penalty, Solution, Target};
use super::signs::Signs;
use super::table::{Label, Outcome};
use crate::error::{Error, Result};

/// The share of sentences that the threshold flags, with those that have a warning.
const FLAGGED: f64 = 0.28;
const FOLDS: usize = 5;
/// The fewest wrong sentences, and the fewest others, that can be fitted.
const FEWEST_OF_A_LABEL: usize = 10;
/// A sign that fewer sentences have gets no weight.
const FEWEST_SENTENCES: usize = 6;
/// The penalties that are tried, for measures and doubts and for records.
const DENSE_PENALTIES: [f64; 4] = [40.0, 12.0, 4.0, 1.5];
const SPARSE_PENALTIES: [f64; 4] = [300.0, 60.0, 20.0, 8.0];
/// The evidence, in sentences, that a record needs before it has any weight.
const LEAST_EVIDENCE: f64 = 1.5;
/// A smaller weight is left out of the file.
const LEAST_WEIGHT: f64 = 0.01;

/// A translated sentence and its label.
pub struct Judged {
    pub signs: Signs,
    pub outcome: Outcome,
}

pub struct Fit {
    pub model: Model,
    /// The penalties that did best, on measures and doubts and on records.
    pub penalties: [f64; 2],
    /// Each sentence with the risk that it got from weights which were fitted without it.
    pub held_out: Vec<Outcome>,
}

/// One pair of penalties, cross-validated.
struct Trial {
    penalties: [f64; 2],
    /// The line that turns held-out log odds into those of being wrong.
    calibration: Solution,
    risks: Vec<f64>,
    loss: f64,
}

/// Chooses the penalties by cross-validation, and fits all the sentences with them.
pub fn fit(judged: &[Judged]) -> Result<Fit> {
    let wrong = judged.iter().filter(|own| own.outcome.label.is_wrong()).count();
    if wrong.min(judged.len() - wrong) < FEWEST_OF_A_LABEL {
        return Err(Error::Input(format!(
            "a fit needs {FEWEST_OF_A_LABEL} wrong sentences and as many others, \
             but {wrong} of these {} are wrong",
            judged.len()
        )));
    }
    let problem = Problem::new(judged);
    let trials: Vec<_> = DENSE_PENALTIES.par_iter().flat_map(|&own| problem.trials(own)).collect();
    let best = trials.into_iter().min_by(|a, b| a.loss.total_cmp(&b.loss));
    let Trial { penalties, calibration, risks, .. } = best.expect("some penalties are tried");
    let mut solution = Solution::default();
    problem.improve(&mut solution, penalties, None);
    let scale = calibration.weights[0];
    let mut bias = calibration.bias + scale * solution.bias;
    let mut weights = Vec::new();
    for ((name, column), own) in problem.names.iter().zip(&problem.columns).zip(solution.weights) {
        let weight = scale * own;
        if weight.abs() >= LEAST_WEIGHT {
            weights.push((name.clone(), weight as f32));
        } else {
            bias += weight * column.iter().map(|own| f64::from(own.1)).sum::<f64>()
                / judged.len() as f64;
        }
    }
    weights.sort_by(|a, b| a.0.kind.cmp(&b.0.kind).then(b.1.total_cmp(&a.1)));
    let held_out: Vec<_> =
        judged.iter().zip(risks).map(|(own, risk)| Outcome { risk, ..own.outcome }).collect();
    Ok(Fit { model: Model::new(threshold(&held_out), bias, weights), penalties, held_out })
}

/// The risk above which the sentences with no warning make up the share that is to be flagged.
fn threshold(outcomes: &[Outcome]) -> f64 {
    let mut risks: Vec<_> = outcomes.iter().filter(|o| !o.is_warned).map(|o| o.risk).collect();
    risks.sort_by(|a, b| b.total_cmp(a));
    let wanted = (FLAGGED * outcomes.len() as f64) as usize;
    let room = wanted.saturating_sub(outcomes.len() - risks.len());
    risks.get(room).map_or(1.0, |risk| (1000.0 * risk).round() / 1000.0)
}

struct Problem {
    labels: Vec<Label>,
    names: Vec<Name>,
    columns: Vec<Column>,
}

impl Problem {
    fn new(judged: &[Judged]) -> Self {
        let mut all = BTreeMap::<&Name, Column>::new();
        for (row, own) in (0..).zip(judged) {
            for sign in own.signs.iter() {
                let column = all.entry(&sign.name).or_default();
                match column.last_mut().filter(|last| last.0 == row) {
                    Some((_, total)) => *total += sign.value,
                    None => column.push((row, sign.value)),
                }
            }
        }
        all.retain(|_, column| column.len() >= FEWEST_SENTENCES);
        all.values_mut().flatten().for_each(|(_, total)| *total = strength(*total));
        let (names, columns) = all.into_iter().map(|(name, own)| (name.clone(), own)).unzip();
        Self { labels: judged.iter().map(|own| own.outcome.label).collect(), names, columns }
    }

    fn improve(&self, solution: &mut Solution, [dense, sparse]: [f64; 2], fold: Option<usize>) {
        let penalty = |name: &Name| match name.kind.prior() {
            Prior::Measure => Penalty { square: dense, ..Penalty::default() },
            Prior::Doubt => Penalty { square: dense, absolute: 0.0, forbids_negative: true },
            Prior::Record => {
                Penalty { square: sparse, absolute: LEAST_EVIDENCE, forbids_negative: false }
            }
        };
        // A clumsy sentence has some of the marks of a wrong one, and a critical one matters most.
        // Calibration afterwards undoes what this does to the scale.
        let target = |(row, label): (usize, &Label)| {
            let (chance, weight) = match label {
                Label::Correct => (0.0, 1.0),
                Label::Clumsy => (0.25, 1.0),
                Label::Wrong => (1.0, 1.0),
                Label::Critical => (1.0, 3.0),
            };
            Target { chance, weight: if Some(row % FOLDS) == fold { 0.0 } else { weight } }
        };
        let penalties: Vec<_> = self.names.iter().map(penalty).collect();
        let targets: Vec<_> = self.labels.iter().enumerate().map(target).collect();
        solution.improve(&self.columns, &penalties, &targets);
    }

    /// A trial of each penalty on records, beside this one on the rest.
    fn trials(&self, dense: f64) -> Vec<Trial> {
        let (mut solutions, rows) = (vec![Solution::default(); FOLDS], self.labels.len());
        let trial = |sparse: f64| {
            let mut held_out = vec![0.0; rows];
            for (fold, solution) in solutions.iter_mut().enumerate() {
                self.improve(solution, [dense, sparse], Some(fold));
                let all = solution.log_odds(&self.columns, rows);
                (fold..rows).step_by(FOLDS).for_each(|row| held_out[row] = all[row] as f32);
            }
            self.calibrated([dense, sparse], held_out)
        };
        SPARSE_PENALTIES.map(trial).into()
    }

    fn calibrated(&self, penalties: [f64; 2], log_odds: Vec<f32>) -> Trial {
        let target = |label: &Label| Target { chance: label.is_wrong().into(), weight: 1.0 };
        let targets: Vec<_> = self.labels.iter().map(target).collect();
        let (columns, mut calibration) = ([(0..).zip(log_odds).collect()], Solution::default());
        let penalty = Penalty { square: 0.1, absolute: 0.0, forbids_negative: true };
        calibration.improve(&columns, &[penalty], &targets);
        let risks: Vec<_> =
            calibration.log_odds(&columns, targets.len()).into_iter().map(logistic).collect();
        let loss = |(risk, target): (&f64, &Target)| -(1.0 - (risk - target.chance).abs()).ln();
        Trial { penalties, calibration, loss: risks.iter().zip(&targets).map(loss).sum(), risks }
    }
}

#[cfg(test)]
mod tests {
    use super::super::kind::Kind;
    use super::*;

    /// A fifth have a rule that is wrong four times in five; the rest are wrong once in ten.
    fn sentence(number: usize) -> Judged {
        let (mut signs, has_rule, turn) = (Signs::default(), number % 25 < 5, number / 25 % 10);
        signs.add(Kind::Rule, if has_rule { "bad" } else { "good" }, 1.0);
        signs.add(Kind::Words, "", (number % 7 + 5) as f32);
        let is_wrong = turn < if has_rule { 8 } else { 1 };
        let label = if is_wrong { Label::Wrong } else { Label::Correct };
        Judged { signs, outcome: Outcome { label, risk: 0.0, is_warned: false, words: 1 } }
    }

    #[test]
    fn the_fitted_risk_is_the_share_that_is_wrong() {
        let judged: Vec<_> = (0..500).map(sentence).collect();
        let Fit { model, held_out, .. } = fit(&judged).unwrap();
        let model = Model::read("x", &model.to_string()).unwrap();
        let [bad, good] = [0, 5].map(|number| model.risk(&judged[number].signs));
        assert!((bad - 0.8).abs() < 0.05 && (good - 0.1).abs() < 0.03, "{bad} {good}");
        let flagged = held_out.iter().filter(|own| own.risk > model.threshold).count();
        assert!((100..=160).contains(&flagged), "{flagged}");
        assert!(fit(&judged[..20]).is_err());
    }
}
