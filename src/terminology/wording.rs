//! The set wordings of SNOMED CT and ICD terms, from `dictionaries/term-wording.tsv`.

use std::sync::LazyLock;

/// A line of the file: its kind, what it matches, and what that becomes.
static WORDINGS: LazyLock<Vec<[&str; 3]>> = LazyLock::new(|| {
    let lines = crate::tables::text("term-wording.tsv").lines();
    lines.filter_map(|line| line.split('\t').collect::<Vec<_>>().try_into().ok()).collect()
});

/// What `*` stands for, if the term fits a pattern with one `*`.
fn rest<'a>(term: &'a str, pattern: &str) -> Option<&'a str> {
    let (before, after) = pattern.split_once('*')?;
    let end = term.len().checked_sub(after.len())?;
    let fits = term.get(..before.len())?.eq_ignore_ascii_case(before)
        && term.get(end..)?.eq_ignore_ascii_case(after);
    let rest = term.get(before.len()..end)?.trim();
    (fits && rest.contains(char::is_alphanumeric)).then_some(rest)
}

/// The term in English that the parser knows.
pub fn reworded(term: &str) -> String {
    let english = WORDINGS.iter().filter(|[kind, ..]| *kind == "english");
    english.fold(term.to_owned(), |term, &[_, pattern, plain]| {
        match pattern.strip_prefix('*').and_then(|inner| inner.strip_suffix('*')) {
            Some(inner) if term.contains(inner) => term.replace(inner, plain.trim_matches('*')),
            Some(_) => term,
            None => rest(&term, pattern).map(|rest| plain.replace('*', rest)).unwrap_or(term),
        }
    })
}

/// A term that is a set wording round a shorter one.
pub struct Frame<'a> {
    pub inner: &'a str,
    /// The Basque before and after the inner term.
    pub before: String,
    pub after: &'static str,
    /// The wording, as the name of a pattern.
    pub name: String,
    /// Whether the inner term is a proper name.
    pub is_named: bool,
}

impl<'a> Frame<'a> {
    /// The first wording that the term has.
    pub fn of(term: &'a str) -> Option<Self> {
        let mut framing = WORDINGS.iter().filter(|[kind, ..]| *kind != "english");
        let listed = framing.find_map(|&[kind, pattern, basque]| {
            let (inner, (before, after)) = (rest(term, pattern)?, basque.split_once('*')?);
            let words = pattern.split([' ', ',', '*', '-', ':']).filter(|word| !word.is_empty());
            let (name, is_named) = (words.collect::<Vec<_>>().join("-"), kind == "name");
            let frame = Self { inner, before: before.into(), after, name, is_named };
            Some(frame).filter(|_| !is_named || inner.starts_with(char::is_uppercase))
        });
        listed.or_else(|| Self::spelled_out(term))
    }

    /// In "PUJ - pelviureteric junction", the abbreviation stays as it is.
    fn spelled_out(term: &'a str) -> Option<Self> {
        let (short, inner) = term.split_once(" - ")?;
        let capitals = short.chars().filter(|c| c.is_uppercase()).count();
        let is_short = capitals > 1 && 2 * capitals >= short.len() && !short.contains(' ');
        let (before, name) = (format!("{short} - "), "abbreviation".into());
        is_short.then_some(Self { inner, before, after: "", name, is_named: false })
    }
}
