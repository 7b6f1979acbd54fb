//! The terms in a pair of cells.

use super::rows::is_error;
use crate::lexicon::cell_guard::unguarded;
use crate::lexicon::{Pos, infer};

/// What people type for a term that they have yet to find.
const PLACEHOLDERS: [&str; 11] =
    ["n/a", "tbd", "tbc", "todo", "to do", "pending", "pendiente", "0", "null", "false", "falso"];
/// What people type before or after an English term, and never find in a text with it.
const ARTICLES: [&str; 3] = ["the ", "a ", "an "];
const PLURALS: [&str; 2] = ["(s)", "(es)"];
const PARTS_OF_SPEECH: [(Pos, &str); 5] = [
    (Pos::Noun, "noun n nn sustantivo sust nombre izena iz"),
    (Pos::Verb, "verb v vb verbo aditza ad"),
    (Pos::Adj, "adjective adj adjetivo adjektiboa izenondoa izenlaguna izond izlag"),
    (Pos::Adv, "adverb adv adverbio adberbioa aditzondoa adb"),
    (Pos::Name, "propernoun"),
];

pub fn part_of_speech(cell: &str) -> Option<Pos> {
    let name = cell.trim_end_matches('.').to_lowercase().replace(' ', "");
    PARTS_OF_SPEECH
        .iter()
        .find(|(_, names)| names.split(' ').any(|own| own == name))
        .map(|own| own.0)
}

/// What a row says.
#[derive(Default)]
pub struct Pair {
    pub english: Vec<String>,
    pub basque: Vec<String>,
    pub pos: Option<Pos>,
    /// What was not sure in the reading.
    pub doubt: Option<String>,
}

/// Why a cell holds no term, if it holds none.
pub fn lack(language: &str, cell: &str) -> Option<String> {
    let is_placeholder = PLACEHOLDERS.iter().any(|own| own.eq_ignore_ascii_case(cell))
        || cell.chars().all(|c| "?¿-–—_.…".contains(c));
    match cell {
        "" => Some(format!("its {language} cell is empty")),
        _ if is_error(cell) => {
            Some(format!("its {language} cell has a spreadsheet's error or formula, '{cell}'"))
        }
        _ if is_placeholder && language == "Basque" => {
            Some(format!("its Basque cell has only '{cell}'"))
        }
        _ => None,
    }
}

/// The cell less a remark in brackets at its end, and that remark.
fn without_remark(cell: &str) -> (&str, Option<&str>) {
    let parts = cell
        .strip_suffix([')', ']'])
        .and_then(|rest| rest.rsplit_once(" (").or(rest.rsplit_once(" [")));
    parts.map_or((cell, None), |(term, remark)| (term, Some(remark)))
}

/// A comma or a slash between words, which may part two terms or be part of one.
fn split_loosely(cell: &str) -> Vec<&str> {
    let parts: Vec<_> = cell.split([',', '/']).map(str::trim).collect();
    let is_term = |part: &&str| {
        part.chars().filter(|c| c.is_alphabetic()).count() > 2 && !part.ends_with('-')
    };
    if parts.iter().all(is_term) { parts } else { vec![cell] }
}

/// The terms of "1. kalentura 2. sukar". With no "2.", the number is an ordinal.
fn split_numbered(cell: &str) -> Option<Vec<&str>> {
    let mut rest = cell.strip_prefix("1.").or(cell.strip_prefix("1)"))?;
    let mut terms = Vec::new();
    while let Some((term, more)) = rest.split_once(&format!(" {}{} ", terms.len() + 2, &cell[1..2]))
    {
        terms.push(term.trim());
        rest = more;
    }
    (!terms.is_empty()).then(|| [terms, vec![rest.trim()]].concat())
}

/// An English term without the article, the optional plural or the full stop around it.
fn bare_english(term: &str) -> &str {
    let article = ARTICLES.iter().find_map(|own| term.strip_prefix(own));
    let term = article.filter(|rest| infer::is_ordinary(rest)).unwrap_or(term);
    let term = PLURALS.iter().find_map(|own| term.strip_suffix(own)).unwrap_or(term);
    term.strip_suffix('.').filter(|rest| infer::is_ordinary(rest)).unwrap_or(term)
}

impl Pair {
    pub fn read(english: &str, basque: &str) -> Self {
        let mut pair = Self::default();
        let split = |cell: &str| -> Vec<String> {
            let terms = cell.split(['|', ';']).map(str::trim).filter(|term| !term.is_empty());
            terms.map(|term| unguarded(term).into()).collect()
        };
        let (has_list, has_remark) =
            (|cell: &str| cell.contains([',', '/']), |cell: &str| cell.ends_with([')', ']']));
        let is_short = |term: &str| !term.contains(' ');
        for term in split(english) {
            let term = bare_english(pair.strip_remark(&term, has_remark(basque)));
            let parts = split_loosely(term);
            // "Pain, chest" is one term, turned round for an index.
            let are_terms = !has_list(basque) && (is_short(basque) || term.contains(" / "))
                || parts.iter().all(|part| infer::means(part, parts[0]));
            if parts.len() > 1 && !are_terms {
                pair.doubt = Some(format!("'{term}' is read as one term; put | between several"));
            }
            pair.english
                .extend((if are_terms { parts } else { vec![term] }).into_iter().map(String::from));
        }
        let is_one_phrase = pair.english.iter().any(|term| has_list(term));
        for term in split(basque) {
            let term = pair.strip_remark(&term, pair.english.iter().any(|term| has_remark(term)));
            let term = pair.strip_marks(term);
            let mut parts = match split_numbered(term) {
                _ if is_one_phrase => vec![term],
                Some(parts) => parts,
                None => split_loosely(term),
            };
            let mut is_sure = parts.iter().all(|part| is_short(part));
            // In a phrase, "edo" may well be its own word.
            if pair.english.iter().all(|term| is_short(term)) {
                let listed = parts.len();
                parts = parts
                    .iter()
                    .flat_map(|part| part.split(" edo "))
                    .flat_map(|part| part.split(" or "))
                    .collect();
                is_sure &= parts.len() == listed;
            }
            if parts.len() > 1 && !is_sure {
                pair.doubt = Some(format!("'{term}' is read as {} synonyms", parts.len()));
            }
            if let Some(odd) = parts.iter().find(|part| !pair.may_be_basque(part)) {
                pair.doubt = Some(format!("'{odd}' does not look like Basque"));
            }
            pair.basque.extend(parts.into_iter().map(String::from));
        }
        pair
    }

    /// Drops what a dictionary's editor puts after a Basque term: its article, a query, a star.
    fn strip_marks<'t>(&mut self, term: &'t str) -> &'t str {
        let is_stray = |mark: char| {
            "?*!.".contains(mark) && !self.english.iter().any(|english| english.contains(mark))
        };
        let bare = [", -a", " -a", "(a)", "(-a)"].iter().find_map(|own| term.strip_suffix(own));
        let bare = bare.unwrap_or(term).trim_end_matches(is_stray).trim_end();
        // A short word with a full stop is an abbreviation.
        let is_abbreviation =
            term.strip_suffix('.') == Some(bare) && (bare.len() < 5 || bare.contains('.'));
        if bare.is_empty() || is_abbreviation {
            return term;
        }
        if term[bare.len()..].contains(['?', '*', '!']) {
            self.doubt = Some(format!("'{term}' is read as '{bare}'"));
        }
        bare
    }

    /// A bare number can't be, nor can words that are all English, unless they are borrowed.
    fn may_be_basque(&self, term: &str) -> bool {
        let is_english = |word: &str| infer::is_ordinary(word) && !infer::is_basque(word);
        let has_words = self.english.iter().any(|own| own.contains(char::is_alphabetic));
        (term.contains(char::is_alphabetic) || !has_words)
            && (!term.split(' ').all(is_english)
                || self.english.iter().any(|own| infer::gives(own, term)))
    }

    /// Brackets that the other side has too are part of the term.
    fn strip_remark<'t>(&mut self, term: &'t str, is_shared: bool) -> &'t str {
        let (bare, Some(remark)) = without_remark(term) else { return term };
        match part_of_speech(remark) {
            Some(pos) => self.pos = Some(pos),
            None if is_shared => return term,
            None => self.doubt = Some(format!("'{term}' is read as '{bare}'")),
        }
        bare
    }
}
