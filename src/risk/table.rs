//! Says how well risks tell wrong sentences from right ones.

use std::fmt::Write;

/// What a judge made of a translation. `docs/risk.md` defines each.
#[derive(Clone, Copy, Debug, PartialEq, strum::Display, strum::EnumString)]
#[strum(serialize_all = "lowercase", ascii_case_insensitive)]
pub enum Label {
    Correct,
    Clumsy,
    Wrong,
    Critical,
}

impl Label {
    pub fn is_wrong(self) -> bool {
        matches!(self, Self::Wrong | Self::Critical)
    }
}

/// What the translator and the judge said of one sentence.
#[derive(Clone, Copy, Debug)]
pub struct Outcome {
    pub label: Label,
    pub risk: f64,
    /// Whether it has a warning, which flags it whatever its risk.
    pub is_warned: bool,
    pub words: usize,
}

/// Two tables in Markdown: what is flagged, and the risk beside the truth in each fifth.
pub fn table(outcomes: &[Outcome], threshold: f64) -> String {
    let all: Vec<_> = outcomes.iter().collect();
    let mut text = String::from(
        "| Flagged by | Sentences flagged | Wrong ones flagged | Critical ones flagged \
         | Wrong among the unflagged | AUC |\n|---|---|---|---|---|---|\n",
    );
    let mut row = |name: &str, (flagged, rest): (Vec<&Outcome>, Vec<&Outcome>), area: f64| {
        let critical = |own: &[&Outcome]| own.iter().filter(|o| o.label == Label::Critical).count();
        let _ = writeln!(
            text,
            "| {name} | {} | {} | {} | {} | {area:.3} |",
            share(flagged.len(), all.len()),
            share(wrong(&flagged), wrong(&all)),
            share(critical(&flagged), critical(&all)),
            share(wrong(&rest), rest.len()),
        );
        flagged.len()
    };
    let by_risk = all.iter().partition(|own| own.is_warned || own.risk > threshold);
    let count = row("Risk or a warning", by_risk, area(outcomes, |own| own.risk));
    let mut longest = all.clone();
    longest.sort_by_key(|own| std::cmp::Reverse(own.words));
    let shorter = longest.split_off(count);
    row("Length alone", (longest, shorter), area(outcomes, |own| own.words as f64));
    let by_warning = all.iter().partition(|own| own.is_warned);
    row("A warning alone", by_warning, area(outcomes, |own| own.is_warned.into()));

    text += "\n| Fifth | Mean risk | Wrong | Wrong, ranked by length alone |\n|---|---|---|---|\n";
    let (mut by_risk, mut by_length) = (all.clone(), all.clone());
    by_risk.sort_by(|a, b| a.risk.total_cmp(&b.risk));
    by_length.sort_by_key(|own| own.words);
    for fifth in 1..=5 {
        let places = (fifth - 1) * all.len() / 5..fifth * all.len() / 5;
        let (own, as_long) = (&by_risk[places.clone()], &by_length[places]);
        let mean = own.iter().fold(0.0, |sum, own| sum + own.risk) / own.len().max(1) as f64;
        let [own, as_long] = [own, as_long].map(|part| share(wrong(part), part.len()));
        let _ = writeln!(text, "| {fifth} | {:.1}% | {own} | {as_long} |", 100.0 * mean);
    }
    text
}

fn wrong(outcomes: &[&Outcome]) -> usize {
    outcomes.iter().filter(|own| own.label.is_wrong()).count()
}

fn share(part: usize, whole: usize) -> String {
    match whole {
        0 => "0 of 0".into(),
        _ => format!("{part} of {whole} ({:.1}%)", 100.0 * part as f64 / whole as f64),
    }
}

/// The area under the ROC curve: the chance that a wrong sentence outscores another.
fn area(outcomes: &[Outcome], score: fn(&Outcome) -> f64) -> f64 {
    let (wrong, others): (Vec<_>, Vec<_>) = outcomes.iter().partition(|own| own.label.is_wrong());
    let mut others: Vec<_> = others.into_iter().map(score).collect();
    others.sort_by(f64::total_cmp);
    let halves_won = |own: f64| {
        others.partition_point(|&other| other < own) + others.partition_point(|&other| other <= own)
    };
    match wrong.len() * others.len() {
        0 => 0.5,
        pairs => {
            wrong.into_iter().map(score).map(halves_won).sum::<usize>() as f64 / (2 * pairs) as f64
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_warning_flags_whatever_the_risk_and_length_flags_as_many() {
        let outcomes = [
            (Label::Critical, 0.9, false, 5),
            (Label::Wrong, 0.1, true, 5),
            (Label::Wrong, 0.3, false, 30),
            (Label::Clumsy, 0.3, false, 20),
            (Label::Correct, 0.2, false, 6),
        ]
        .map(|(label, risk, is_warned, words)| Outcome { label, risk, is_warned, words });
        let text = table(&outcomes, 0.5);
        for row in [
            "warning | 2 of 5 (40.0%) | 2 of 3 (66.7%) | 1 of 1 (100.0%) | 1 of 3 (33.3%) | 0.583 |",
            "Length alone | 2 of 5 (40.0%) | 1 of 3 (33.3%) | 0 of 1 (0.0%) | 2 of 3 (66.7%) | 0.333 |",
            "| 2 | 20.0% | 0 of 1 (0.0%) | 1 of 1 (100.0%) |",
        ] {
            assert!(text.contains(row), "{text}");
        }
    }
}
