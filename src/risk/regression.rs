//! Penalised logistic regression, by Newton steps that each descend one coordinate at a time.

use super::model::logistic;

const MOST_STEPS: usize = 12;
const SWEEPS_IN_A_STEP: usize = 8;
/// A step that moves no weight further than this is the last.
const SETTLED: f64 = 0.003;
/// Keeps a step finite where a chance is next to 0 or 1.
const LEAST_VARIANCE: f64 = 1e-3;

/// The rows in which a variable is not 0, and its value in each.
pub type Column = Vec<(u32, f32)>;

/// What a weight `w` costs: `square * w² / 2 + absolute * |w|`.
#[derive(Clone, Copy, Default)]
pub struct Penalty {
    pub square: f64,
    pub absolute: f64,
    pub forbids_negative: bool,
}

/// The chance that a row should get, and how much the row counts.
#[derive(Clone, Copy)]
pub struct Target {
    pub chance: f64,
    pub weight: f64,
}

#[derive(Clone, Default)]
pub struct Solution {
    pub bias: f64,
    pub weights: Vec<f64>,
}

impl Solution {
    pub fn log_odds(&self, columns: &[Column], rows: usize) -> Vec<f64> {
        let mut sums = vec![self.bias; rows];
        for (column, weight) in columns.iter().zip(&self.weights).filter(|own| *own.1 != 0.0) {
            column.iter().for_each(|&(row, value)| sums[row as usize] += weight * f64::from(value));
        }
        sums
    }

    /// Moves to the weights that fit best. It is quicker from those of a like problem.
    pub fn improve(&mut self, columns: &[Column], penalties: &[Penalty], targets: &[Target]) {
        self.weights.resize(columns.len(), 0.0);
        for _ in 0..MOST_STEPS {
            if self.step(columns, penalties, targets) < SETTLED {
                break;
            }
        }
    }

    /// Minimises the loss's quadratic approximation, and gives the longest move.
    fn step(&mut self, columns: &[Column], penalties: &[Penalty], targets: &[Target]) -> f64 {
        let of_row = |(log_odds, target): (f64, &Target)| {
            let chance = logistic(log_odds);
            let variance = (chance * (1.0 - chance)).max(LEAST_VARIANCE);
            (target.weight * variance, target.weight * (target.chance - chance))
        };
        let (curves, mut slopes): (Vec<_>, Vec<_>) =
            self.log_odds(columns, targets.len()).into_iter().zip(targets).map(of_row).unzip();
        let whole = curves.iter().sum::<f64>().max(f64::MIN_POSITIVE);
        let moments = |column: &Column| {
            column.iter().fold((0.0, 0.0), |(sum, squares), &(row, value)| {
                let part = curves[row as usize] * f64::from(value);
                (sum + part, squares + part * f64::from(value))
            })
        };
        let moments: Vec<_> = columns.iter().map(moments).collect();
        // The bias follows each move, which centres the columns and leaves them sparse.
        let mut shift = slopes.iter().sum::<f64>() / whole;
        let before = self.weights.clone();
        for _ in 0..SWEEPS_IN_A_STEP {
            for (index, column) in columns.iter().enumerate() {
                let ((sum, squares), penalty) = (moments[index], penalties[index]);
                let (weight, curve) = (self.weights[index], squares - sum * sum / whole);
                let slope = |&(row, value): &(u32, f32)| slopes[row as usize] * f64::from(value);
                let pull = column.iter().map(slope).sum::<f64>() - shift * sum + curve * weight;
                let size = (pull.abs() - penalty.absolute).max(0.0) / (curve + penalty.square);
                let is_barred = pull < 0.0 && penalty.forbids_negative || !size.is_finite();
                let change = if is_barred { 0.0 } else { size.copysign(pull) } - weight;
                if change != 0.0 {
                    self.weights[index] += change;
                    shift -= change * sum / whole;
                    for &(row, value) in column {
                        slopes[row as usize] -= change * curves[row as usize] * f64::from(value);
                    }
                }
            }
        }
        self.bias += shift;
        let moves = before.iter().zip(&self.weights).map(|(old, new)| (old - new).abs());
        moves.fold(shift.abs() / 10.0, f64::max)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Fits one variable, without which the chance is a half.
    fn fitted(chance: f64, penalty: Penalty) -> Solution {
        let targets = [0.5, chance].map(|chance| Target { chance, weight: 100.0 });
        let mut solution = Solution::default();
        solution.improve(&[vec![(1, 1.0)]], &[penalty], &targets);
        solution
    }

    #[test]
    fn it_finds_the_log_odds_and_a_penalty_holds_them_back() {
        let free = fitted(0.9, Penalty::default());
        assert!(free.bias.abs() < 0.01 && (free.weights[0] - 9f64.ln()).abs() < 0.01);
        let held = fitted(0.9, Penalty { square: 10.0, ..Penalty::default() }).weights[0];
        assert!(0.5 < held && held < 1.5, "{held}");
        assert_eq!(fitted(0.9, Penalty { absolute: 50.0, ..Penalty::default() }).weights, [0.0]);
        let barred = fitted(0.1, Penalty { forbids_negative: true, ..Penalty::default() });
        assert!(barred.weights == [0.0] && (logistic(barred.bias) - 0.3).abs() < 0.01);
    }
}
