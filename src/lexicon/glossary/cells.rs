//! The terms in a pair of cells.

use super::rows::is_error;
use crate::lexicon::cell_guard::unguarded;
use crate::lexicon::{Pos, infer};

/// What people type for a term that they have yet to find.
const PLACEHOLDERS: [&str; 8] = ["n/a", "tbd", "tbc", "todo", "to do", "pending", "pendiente", "0"];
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
            let term = pair.strip_remark(&term, has_remark(basque));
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
            let parts = if is_one_phrase { vec![term] } else { split_loosely(term) };
            if parts.len() > 1 && !parts.iter().all(|part| is_short(part)) {
                pair.doubt = Some(format!("'{term}' is read as {} synonyms", parts.len()));
            }
            pair.basque.extend(parts.into_iter().map(String::from));
        }
        pair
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
