//! What a model makes of the signs of one sentence.

use std::fmt::Write;

use super::model::{Model, logistic, strength};
use super::reason::Reason;
use super::signs::{Sign, Signs};

/// How many signs a trace lists.
const MOST_TRACED: usize = 8;

impl Model {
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::risk::kind::Kind;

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
}
