//! Basque for a concept, through its Spanish descriptions and a Spanish to Basque dictionary.

use rustc_hash::FxHashMap;

use crate::lexicon::pairs::Pair;

/// Endings of the plural and the feminine, and what the dictionary form may have in their place.
const SINGULAR: [(&str, &str); 4] = [("iones", "ión"), ("ces", "z"), ("es", ""), ("s", "")];
const MASCULINE: [(&str, &str); 2] = [("ora", "or"), ("a", "o")];
/// A term with more spellings than this is looked up in the first of them only.
const MOST_SPELLINGS: usize = 256;

/// Spanish terms and their Basque.
#[derive(Default)]
pub struct Spanish(FxHashMap<String, Vec<String>>);

fn key(term: &str) -> String {
    term.to_lowercase().split_whitespace().collect::<Vec<_>>().join(" ")
}

/// A word as it is, and with each ending that fits it changed.
fn changed(word: &str, endings: &[(&str, &str)]) -> Vec<String> {
    let change = |(old, new): &(&str, &str)| Some([word.strip_suffix(old)?, new].concat());
    std::iter::once(word.to_owned()).chain(endings.iter().filter_map(change)).collect()
}

/// The term as it is, and then in the forms that may be its singular or masculine singular.
fn spellings(term: &str, is_adjective: bool) -> Vec<String> {
    let mut spellings = vec![String::new()];
    for (index, word) in term.split(' ').enumerate() {
        let mut forms = changed(word, &SINGULAR);
        // A noun's gender is part of its meaning: "cólica" is an artery, and "cólico" a pain.
        if is_adjective || index > 0 {
            forms = forms.iter().flat_map(|form| changed(form, &MASCULINE)).collect();
        }
        let grown = spellings.iter().flat_map(|start| {
            forms.iter().map(move |form| format!("{start} {form}").trim_start().to_owned())
        });
        spellings = grown.take(MOST_SPELLINGS).collect();
    }
    spellings
}

impl Spanish {
    /// Of two pairs for one term, the earlier wins.
    pub fn new(pairs: Vec<Pair>) -> Self {
        let mut terms = FxHashMap::default();
        for (spanish, basque) in pairs.into_iter().filter(|(_, basque)| !basque.is_empty()) {
            terms.entry(key(&spanish)).or_insert(basque);
        }
        Self(terms)
    }

    /// The Basque of the descriptions that are listed, or else of one whose dictionary form is.
    ///
    /// `may_be_adjective` says whether a description may open with a word that agrees in gender.
    pub(super) fn basque(&self, descriptions: &[Box<str>], may_be_adjective: bool) -> Vec<&str> {
        if self.0.is_empty() {
            return Vec::new();
        }
        let keys = || descriptions.iter().map(|term| key(term));
        let mut found: Vec<_> = keys().filter_map(|key| self.0.get(&key)).collect();
        if found.is_empty() {
            let mut others = keys().flat_map(|key| spellings(&key, may_be_adjective));
            found.extend(others.find_map(|key| self.0.get(&key)));
        }
        found.into_iter().flatten().map(String::as_str).collect()
    }
}
