//! US spellings of British words, so that one entry serves both.

use std::sync::LazyLock;

/// Pairs of British and US letters.
static CHANGES: LazyLock<Vec<(&str, &str)>> = LazyLock::new(|| {
    let lines = crate::tables::text("spelling.tsv").lines();
    lines.filter_map(|line| line.split_once('\t')).collect()
});

/// What a British word may be in US spelling: each change alone, and then all together.
pub fn us_candidates(word: &str) -> Vec<String> {
    let mut candidates = Vec::new();
    let mut all = word.to_owned();
    for (british, us) in CHANGES.iter().filter(|change| word.contains(change.0)) {
        candidates.push(word.replace(british, us));
        all = all.replace(british, us);
    }
    if candidates.len() > 1 {
        candidates.push(all);
    }
    candidates
}
