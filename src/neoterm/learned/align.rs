//! Aligns the letters of pairs of words by edit distance, with costs that the pairs themselves give.

use rustc_hash::FxHashMap;

/// Stands in a column for the letter that one word lacks.
const GAP: char = '\0';
/// What a column that was never seen counts for.
const UNSEEN: f32 = 0.1;

/// A letter of the source above a letter of the target.
pub type Column = (char, char);

/// What each mismatch costs. By default all cost the same.
#[derive(Default)]
pub struct Costs {
    seen: FxHashMap<Column, f32>,
    unseen: Option<f32>,
}

impl Costs {
    /// Makes the mismatches that these alignments often have cheap.
    pub fn of<'a>(columns: impl Iterator<Item = &'a Column>) -> Self {
        let mut seen = FxHashMap::<Column, f32>::default();
        columns.for_each(|&column| *seen.entry(column).or_default() += 1.0);
        let all = seen.values().sum::<f32>() + 1.0;
        seen.values_mut().for_each(|count| *count = (all / *count).ln());
        Self { seen, unseen: Some((all / UNSEEN).ln()) }
    }

    fn cost(&self, column: Column) -> f32 {
        match self.unseen {
            _ if column.0 == column.1 => 0.0,
            Some(unseen) => self.seen.get(&column).copied().unwrap_or(unseen),
            None => 1.0,
        }
    }

    /// The cheapest alignment. On a tie a gap goes late, so that like pairs are aligned alike.
    pub fn align(&self, source: &str, target: &str) -> Vec<Column> {
        const TIE: f32 = 1e-3;
        let letters = |word: &str| [GAP].into_iter().chain(word.chars()).collect::<Vec<_>>();
        let (source, target) = (letters(source), letters(target));
        let width = target.len();
        let back =
            |(above, below): Column| width * usize::from(above != GAP) + usize::from(below != GAP);
        let mut cells = vec![(0.0, (GAP, GAP))];
        for at in 1..source.len() * width {
            let (above, below) = (source[at / width], target[at % width]);
            let mut best = (f32::INFINITY, (GAP, GAP));
            for column in [(GAP, below), (above, GAP), (above, below)] {
                if column != (GAP, GAP) {
                    let cost = cells[at - back(column)].0 + self.cost(column);
                    best = if cost + TIE < best.0 { (cost, column) } else { best };
                }
            }
            cells.push(best);
        }
        let (mut columns, mut at) = (Vec::new(), cells.len() - 1);
        while at > 0 {
            columns.push(cells[at].1);
            at -= back(cells[at].1);
        }
        columns.reverse();
        columns
    }
}

/// The share of the columns whose letters are the same.
pub fn likeness(columns: &[Column]) -> f32 {
    columns.iter().filter(|(above, below)| above == below).count() as f32 / columns.len() as f32
}

/// What each letter of the source becomes. Added letters go with the one before, or the first.
pub fn outputs(columns: &[Column]) -> Vec<String> {
    let (mut outputs, mut has_started) = (vec![String::new()], false);
    for &(above, below) in columns {
        if above != GAP && std::mem::replace(&mut has_started, true) {
            outputs.push(String::new());
        }
        if let Some(output) = outputs.last_mut().filter(|_| below != GAP) {
            output.push(below);
        }
    }
    outputs
}
