//! Counts the votes.

use std::collections::BTreeMap;
use std::fmt;

use serde::Serialize;

use super::items::Item;
use super::votes::{Choice, Record, Vote};

/// The lead in votes that makes a win clear.
const CLEAR_MARGIN: usize = 3;
/// The normal quantile of a 95% interval.
const Z: f64 = 1.959_964;

/// An item's votes for A, for B and for neither.
type Tally = [usize; 3];

#[derive(Serialize)]
struct JudgeRow<'a> {
    name: &'a str,
    #[serde(flatten)]
    record: Record,
    dropped: bool,
}

/// Each pair is for A and then B.
#[derive(Serialize)]
pub struct Report<'a> {
    systems: [String; 2],
    judges: Vec<JudgeRow<'a>>,
    items: usize,
    votes: usize,
    wins: [usize; 2],
    clear_wins: [usize; 2],
    ties: usize,
    /// A's share of the items that either system won, and the ends of its 95% interval.
    share: Option<f64>,
    interval: Option<[f64; 2]>,
    kappa: Option<f64>,
}

/// Wilson's score interval.
fn interval(share: f64, count: f64) -> [f64; 2] {
    let middle = share + Z * Z / (2.0 * count);
    let half = Z * (share * (1.0 - share) / count + (Z / (2.0 * count)).powi(2)).sqrt();
    [middle - half, middle + half].map(|end| (end / (1.0 + Z * Z / count)).clamp(0.0, 1.0))
}

/// Fleiss's kappa over the items with two votes or more. There is none if all votes are alike.
fn kappa(tallies: &[Tally]) -> Option<f64> {
    let pairs = |count: usize| (count * count.saturating_sub(1)) as f64;
    let (mut agreement, mut shares, mut items) = (0.0, [0.0; 3], 0.0);
    for tally in tallies {
        let votes: usize = tally.iter().sum();
        if votes > 1 {
            items += 1.0;
            agreement += tally.map(pairs).iter().sum::<f64>() / pairs(votes);
            for (share, &count) in shares.iter_mut().zip(tally) {
                *share += count as f64 / votes as f64;
            }
        }
    }
    let chance: f64 = shares.iter().map(|share| (share / items).powi(2)).sum();
    (items > 0.0 && chance < 1.0).then(|| (agreement / items - chance) / (1.0 - chance))
}

impl<'a> Report<'a> {
    pub fn new(systems: [String; 2], votes: &'a [Vote]) -> Self {
        let mut records = BTreeMap::<&str, Record>::new();
        votes.iter().for_each(|vote| records.entry(&vote.judge).or_default().add(vote));
        let mut choices = BTreeMap::<&Item, BTreeMap<&str, Choice>>::new();
        for vote in votes.iter().filter(|own| !own.control && !records[&*own.judge].is_dropped()) {
            choices.entry(&vote.item).or_default().insert(&vote.judge, vote.choice);
        }
        let tally = |own: &BTreeMap<&str, Choice>| {
            [Choice::A, Choice::B, Choice::Neither]
                .map(|choice| own.values().filter(|&&made| made == choice).count())
        };
        let tallies: Vec<Tally> = choices.values().map(tally).collect();
        let leads = |margin| {
            [0, 1].map(|own| tallies.iter().filter(|t| t[own] >= t[1 - own] + margin).count())
        };
        let wins = leads(1);
        let decided = wins[0] + wins[1];
        let share = (decided > 0).then(|| wins[0] as f64 / decided as f64);
        let row =
            |(name, record): (_, Record)| JudgeRow { name, record, dropped: record.is_dropped() };
        Self {
            systems,
            judges: records.into_iter().map(row).collect(),
            items: tallies.len(),
            votes: tallies.iter().flatten().sum(),
            wins,
            clear_wins: leads(CLEAR_MARGIN),
            ties: tallies.len() - decided,
            share,
            interval: share.map(|share| interval(share, decided as f64)),
            kappa: kappa(&tallies),
        }
    }
}

impl fmt::Display for Report<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        writeln!(f, "{} items, {} votes that count\n", self.items, self.votes)?;
        writeln!(f, "       wins  clear wins")?;
        for (own, letter) in ["A", "B"].into_iter().enumerate() {
            let (wins, clear) = (self.wins[own], self.clear_wins[own]);
            writeln!(f, "{letter}    {wins:6}  {clear:10}  {}", self.systems[own])?;
        }
        writeln!(f, "tied {:6}\n", self.ties)?;
        match self.share.zip(self.interval) {
            Some((share, [low, high])) => {
                let [share, low, high] = [share, low, high].map(|own| 100.0 * own);
                writeln!(
                    f,
                    "A has {share:.1}% of the wins (95% interval: {low:.1}% to {high:.1}%)"
                )?
            }
            None => writeln!(f, "Neither system has won an item")?,
        }
        match self.kappa {
            Some(kappa) => writeln!(f, "Fleiss's kappa: {kappa:.2}")?,
            None => writeln!(f, "No kappa: no item has two votes, or all such votes are alike")?,
        }
        write!(f, "\nvotes  controls  failed  judge")?;
        for JudgeRow { name, record: Record { votes, controls, failed }, dropped } in &self.judges {
            let remark = if *dropped { " (dropped)" } else { "" };
            write!(f, "\n{votes:5}  {controls:8}  {failed:6}  {name}{remark}")?;
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn kappa_and_the_interval_match_worked_examples() {
        // Agreement is (1 + 1 + 1/3 + 0) / 4 = 7/12, and chance is (36 + 25 + 1) / 144.
        let worked = kappa(&[[3, 0, 0], [0, 3, 0], [2, 1, 0], [1, 1, 1], [1, 0, 0]]).unwrap();
        assert!((worked - 22.0 / 82.0).abs() < 1e-9, "{worked}");
        assert_eq!(kappa(&[[2, 0, 0], [0, 0, 5]]), Some(1.0));
        assert_eq!(kappa(&[[2, 0, 0], [5, 0, 0]]), None);
        assert_eq!(kappa(&[[1, 0, 0]]), None);
        assert_eq!(interval(0.8, 10.0).map(|end| (end * 1e3).round()), [490.0, 943.0]);
    }
}
