//! The words of a Basque text, and the stems that each may be a form of.

use std::ops::Range;

use unicode_normalization::char::is_combining_mark;

use crate::basque::morphology::{Case, Number, Stem, StemKind, decline};
use crate::document::normalize;

/// No term has a longer word.
const LONGEST_WORD: usize = 64;
/// Characters that may stand inside a word and do not show.
const INVISIBLE: [char; 4] = ['\u{ad}', '\u{200b}', '\u{200c}', '\u{200d}'];
/// What makes a modifier of a case form: *sukarrarekiko*, *bihotzerako*, *gibeletiko*.
const MODIFIERS: [(&str, &str); 5] =
    [("kin", "kiko"), ("ra", "rako"), ("tik", "tiko"), ("z", "zko"), ("tzat", "tzako")];

/// A word of a text.
pub struct Word<'a> {
    pub text: &'a str,
    /// In lower case, with its accents composed.
    pub key: String,
    pub bytes: Range<usize>,
    pub characters: Range<usize>,
    /// Whether only spaces or a hyphen part it from the word before.
    pub is_joined: bool,
}

/// The runs of letters and digits.
pub fn words(text: &str) -> Vec<Word<'_>> {
    let mut words = Vec::<Word>::new();
    let mut start = None;
    let characters = text.char_indices().chain([(text.len(), ' ')]);
    for (number, (at, character)) in characters.enumerate() {
        let is_inner = is_combining_mark(character) || INVISIBLE.contains(&character);
        if character.is_alphanumeric() || is_inner && start.is_some() {
            start = start.or(Some((number, at)));
        } else if let Some((first, from)) = start.take() {
            let gap = &text[words.last().map_or(0, |last| last.bytes.end)..from];
            let is_joined = gap.chars().all(|c| " \u{a0}\u{202f}".contains(c))
                || matches!(gap, "-" | "\u{2010}" | "\u{2011}");
            let (text, key) = (&text[from..at], normalize(&text[from..at]).to_lowercase());
            words.push(Word { text, key, bytes: from..at, characters: first..number, is_joined });
        }
    }
    words
}

/// The stems that a lower-case word is a case form of, longest first, among those that are listed.
///
/// `listed` gives the ways in which a stem is declined: its own spelling, kind and final *r*.
pub fn stems<'a>(word: &str, listed: impl Fn(&str) -> Vec<Stem<'a>>) -> Vec<String> {
    let mut stems = Vec::new();
    let ends = word.char_indices().map(|(at, letter)| at + letter.len_utf8());
    for start in ends.rev().map(|end| &word[..end]).filter(|_| word.len() <= LONGEST_WORD) {
        // A final -a is lost in the plural: "anemiei".
        for stem in [start.to_owned(), format!("{start}a")] {
            if !stems.contains(&stem) && listed(&stem).iter().any(|own| is_form(word, own)) {
                stems.push(stem);
            }
        }
    }
    stems
}

/// Calls `test` with each case form until one passes.
fn any_form(stem: &Stem, mut test: impl FnMut(Case, &str) -> bool) -> bool {
    let mut form = String::new();
    let mut cases = Case::ALL.into_iter().flat_map(|case| Number::ALL.map(|number| (case, number)));
    cases.any(|(case, number)| {
        [false, true].into_iter().any(|animate| {
            form.clear();
            decline(&Stem { animate, ..*stem }, case, number, &mut form);
            test(case, &form.to_lowercase())
        })
    })
}

fn is_form(word: &str, stem: &Stem) -> bool {
    // A modifier can be declined in its turn: "bihotzekoa", "gibelarenak".
    let declines = |modifier: &str| {
        word.starts_with(modifier) && any_form(&Stem::common(modifier), |_, form| form == word)
    };
    let fits = |stem: &Stem| {
        any_form(stem, |case, form| {
            let mut modifiers = MODIFIERS
                .iter()
                .filter_map(|(old, new)| Some([form.strip_suffix(old)?, new].concat()));
            form == word
                || matches!(case, Case::Loc | Case::Gen) && declines(form)
                || case != Case::Abs && modifiers.any(|modifier| declines(&modifier))
        })
    };
    // Writers differ on whether a name takes the article.
    fits(stem) || stem.kind == StemKind::Name && fits(&Stem { kind: StemKind::Common, ..*stem })
}
