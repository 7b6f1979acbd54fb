//! Reads a term base as bare terms and their translations, in any two languages.

use super::dictionary::Dictionary;
use super::xml::{self, Piece, attribute};
use super::{Entry, Pos, Trait, spreadsheet_rows};
use crate::error::{Error, Result};

/// A term and its translations.
pub type Pair = (String, Vec<String>);

/// What files call the languages that we know. Any other goes by its code.
const NAMES: [&[&str]; 3] = [
    &["en", "eng", "english", "ingelesa", "ingelesez", "inglés", "ingles"],
    &["eu", "eus", "baq", "basque", "euskara", "euskaraz", "euskera", "vasco"],
    &["es", "spa", "spanish", "español", "espanol", "castellano", "gaztelania", "gaztelaniaz"],
];
const USUAL: [&str; 2] = ["en", "eu"];
/// How many rows a title and a header may take up.
const OPENING_ROWS: usize = 10;

/// The code of the language that a heading or an `xml:lang` opens with.
fn code(label: &str) -> String {
    let word = label.split(|c: char| !c.is_alphabetic()).next().unwrap_or_default().to_lowercase();
    NAMES.iter().find(|names| names.contains(&word.as_str())).map_or(word, |names| names[0].into())
}

/// The pairs of a file. With no `languages` they are English and Basque, or else its first two.
pub fn read(file: &str, text: &str, languages: Option<[&str; 2]>) -> Result<Vec<Pair>> {
    let is_xml = text.trim_start().starts_with('<');
    if is_xml && matches!(xml::root(text).as_deref(), Some("martif" | "tbx" | "TBX")) {
        return of_tbx(file, text, languages);
    }
    let wanted = languages.unwrap_or(USUAL).map(code);
    let rows: Vec<_> = spreadsheet_rows(if is_xml { "" } else { text }).collect();
    let header = rows.iter().take(OPENING_ROWS).enumerate().find_map(|(index, row)| {
        let column = |language: &String| row.cells.iter().position(|cell| code(cell) == *language);
        Some((index + 1, [column(&wanted[0])?, column(&wanted[1])?]))
    });
    if is_xml || header.is_none() && Dictionary::is_ours(text) {
        return Ok(Dictionary::read(file, text)?.entries.iter().filter_map(of_entry).collect());
    }
    let (start, [source, target]) = header.unwrap_or((0, [0, 1]));
    let mut pairs = Vec::new();
    for row in &rows[start..] {
        if let (Some(term), Some(translations)) = (row.cells.get(source), row.cells.get(target)) {
            let translations = translations.split(['|', ';']).map(str::trim);
            let translations = translations.filter(|text| !text.is_empty()).map(String::from);
            pairs.push((term.clone(), translations.collect()));
        }
    }
    if pairs.is_empty() {
        let message =
            "expected terms and translations, with a tab, comma or semicolon between them";
        return Err(Error::data(file, 1, message));
    }
    Ok(pairs)
}

/// Names and abbreviations are not translated as words are.
fn of_entry(entry: &Entry) -> Option<Pair> {
    let is_term = matches!(entry.pos, Pos::Noun | Pos::Adj) && !entry.is(Trait::Abbr);
    is_term
        .then(|| (entry.english.to_string(), entry.basque.iter().map(|b| b.to_string()).collect()))
}

fn of_tbx(file: &str, text: &str, languages: Option<[&str; 2]>) -> Result<Vec<Pair>> {
    let concepts = tbx_concepts(file, text)?;
    let mut present = Vec::<&str>::new();
    for (language, _) in concepts.iter().flatten() {
        if !present.contains(&language.as_str()) {
            present.push(language);
        }
    }
    let first_two = present.first_chunk::<2>().copied();
    let own = first_two.filter(|_| !USUAL.iter().all(|language| present.contains(language)));
    let [from, to] = languages.or(own).unwrap_or(USUAL).map(code);
    if let Some(missing) = [&from, &to].into_iter().find(|own| !present.contains(&own.as_str())) {
        let message = format!("the TBX file has no term in the language '{missing}'");
        return Err(Error::data(file, 1, message));
    }
    let mut pairs = Vec::new();
    for concept in &concepts {
        let terms = |language: &str| -> Vec<String> {
            concept.iter().filter(|own| own.0 == language).map(|own| own.1.clone()).collect()
        };
        pairs.extend(terms(&from).into_iter().map(|term| (term, terms(&to))));
    }
    Ok(pairs)
}

/// The language and text of each concept's terms, less those that are not to be used.
fn tbx_concepts(file: &str, text: &str) -> Result<Vec<Vec<(String, String)>>> {
    const WITHDRAWN: [&str; 4] = ["deprecated", "superseded", "notRecommended", "obsolete"];
    let (mut concepts, mut terms) = (Vec::new(), Vec::new());
    let (mut language, mut content, mut term) = (String::new(), String::new(), String::new());
    xml::walk(file, text, &mut |piece, _| {
        match piece {
            Piece::Start(element) => match element.local_name().as_ref() {
                b"langSet" | b"langSec" => {
                    language = code(&(attribute(element, "xml:lang") + &attribute(element, "lang")))
                }
                b"hi" | b"foreign" => {}
                _ => content.clear(),
            },
            Piece::Text(text) => content.push_str(text),
            Piece::End(b"term") => term = content.split_whitespace().collect::<Vec<_>>().join(" "),
            Piece::End(b"termNote" | b"administrativeStatus" | b"usageStatus")
                if WITHDRAWN.iter().any(|status| content.trim().starts_with(status)) =>
            {
                term.clear()
            }
            Piece::End(b"tig" | b"ntig" | b"termSec") if !term.is_empty() => {
                terms.push((language.clone(), std::mem::take(&mut term)))
            }
            Piece::End(b"termEntry" | b"conceptEntry") => concepts.push(std::mem::take(&mut terms)),
            Piece::End(_) => {}
        }
        Ok(())
    })?;
    Ok(concepts)
}
