//! The *-ko* form that lets an adverbial stand before a noun.

use std::sync::LazyLock;

use super::table::{Table, split_last_word};

static WORDS: LazyLock<Table> =
    LazyLock::new(|| Table::parse(include_str!("data/attributives.txt")));
static ENDINGS: LazyLock<Vec<(&str, &str)>> = LazyLock::new(|| {
    let lines = include_str!("data/attributive_endings.txt").lines();
    lines.filter(|line| !line.starts_with('#')).filter_map(|line| line.split_once(' ')).collect()
});

/// Appends the *-ko* form of an inflected word, adverb or postposition: *gabe*, *gabeko*.
///
/// An inessive does not always show whether its *a* is the stem's (*begian*, *biopsian*), so
/// decline the stem in [`Case::Loc`](super::Case::Loc) when it is at hand.
pub fn attributive(word: &str, out: &mut String) {
    let (before, last) = split_last_word(word);
    if let Some(form) = WORDS.field(last, 0) {
        out.extend([before, form]);
    } else if !last.is_empty() {
        let by_ending = ENDINGS.iter().find_map(|&(old, new)| Some([word.strip_suffix(old)?, new]));
        out.extend(by_ending.unwrap_or([word, "ko"]));
    }
}
