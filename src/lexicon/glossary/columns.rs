//! Tells which columns have the English and the Basque, from the header and from the words.

use super::headings::{Heading, Language, Role};
use super::rows::Row;
use crate::lexicon::infer;

/// How many rows show a column's language, and how many columns are looked at.
const SAMPLE_ROWS: usize = 200;
const MOST_COLUMNS: usize = 64;
/// A longer cell is a definition or a note.
const MOST_WORDS: usize = 5;

/// The columns that are read.
#[derive(Default)]
pub struct Columns {
    pub english: usize,
    pub basque: usize,
    pub more_english: Vec<usize>,
    pub more_basque: Vec<usize>,
    pub part_of_speech: Option<usize>,
    pub status: Option<usize>,
    pub features: Option<usize>,
    /// What was not sure in the choice.
    pub doubt: Option<String>,
}

/// How many of a column's cells have letters, and how many seem to be in each language.
#[derive(Clone, Copy, Default)]
struct Votes {
    cells: usize,
    english: usize,
    basque: usize,
    other: usize,
}

/// The language that a cell's words show, if they show one.
fn language_of(cell: &str) -> Option<Language> {
    let cell = cell.to_lowercase();
    let words: Vec<_> =
        cell.split(|c: char| !c.is_alphabetic()).filter(|word| word.len() > 1).collect();
    let english = words.iter().filter(|word| infer::is_english(word)).count();
    let is_basque = |word: &&&str| {
        let is_spelled_so =
            ["k", "tz", "tx", "tasun", "zio"].iter().any(|sign| word.contains(sign))
                && !word.contains(['c', 'q', 'v', 'w', 'y']);
        infer::is_basque(word) || is_spelled_so && !infer::is_english(word)
    };
    let basque = words.iter().filter(is_basque).count();
    let is_romance = cell.contains(['á', 'é', 'í', 'ó', 'ú', 'è', 'ç'])
        || words
            .iter()
            .any(|word| ["de", "del", "la", "el", "du"].contains(word) && words.len() > 2)
        || english == 0
            && basque == 0
            && cell.contains(['c', 'q', 'v'])
            && cell.ends_with(['a', 'o']);
    match basque.cmp(&english) {
        _ if words.len() > MOST_WORDS => None,
        _ if is_romance => Some(Language::Other),
        std::cmp::Ordering::Greater => Some(Language::Basque),
        std::cmp::Ordering::Less => Some(Language::English),
        std::cmp::Ordering::Equal => None,
    }
}

fn votes(rows: &[Row], column: usize) -> Votes {
    let mut votes = Votes::default();
    let cells = rows.iter().take(SAMPLE_ROWS).map(|row| row.cell(column));
    // An id such as "T-104" is no term.
    let is_term = |cell: &&str| {
        cell.chars().filter(|c| c.is_alphabetic()).count()
            >= cell.chars().filter(char::is_ascii_digit).count().max(2)
    };
    for cell in cells.filter(is_term).filter(|cell| super::cells::part_of_speech(cell).is_none()) {
        votes.cells += 1;
        match language_of(cell) {
            Some(Language::English) => votes.english += 1,
            Some(Language::Basque) => votes.basque += 1,
            Some(Language::Other) => votes.other += 1,
            None => {}
        }
    }
    votes
}

impl Columns {
    /// With no header, `headings` is empty. The fault says which language is missing.
    pub fn choose(headings: &[Heading], rows: &[Row]) -> Result<Self, String> {
        let width = rows.iter().take(SAMPLE_ROWS).map(|row| row.cells.len()).max().unwrap_or(0);
        let width = width.max(headings.len());
        let votes: Vec<_> =
            (0..width.min(MOST_COLUMNS)).map(|column| votes(rows, column)).collect();
        let headed = |language, role| {
            let fits = move |&column: &usize| {
                (headings[column].language, headings[column].role) == (language, role)
            };
            (0..headings.len().min(votes.len())).filter(fits)
        };
        let named = |language, role| headed(Some(language), role).next();
        let [english, basque] =
            [Language::English, Language::Basque].map(|own| named(own, Role::Terms));
        let mut free: Vec<_> = match headings {
            [] => (0..votes.len()).filter(|&column| votes[column].cells > 0).collect(),
            _ => headed(None, Role::Terms).collect(),
        };
        if headings.is_empty() && free.len() < 2 {
            free = rows
                .first()
                .into_iter()
                .flat_map(Row::filled)
                .filter(|&own| own < votes.len())
                .collect();
        }
        let is_sure = english.is_some() && basque.is_some();
        let usual = [
            english.or(free.first().copied()),
            basque.or(free.get(usize::from(english.is_none())).copied()),
        ];
        // The usual column stays unless another has more of the language's words.
        let best = |free: &[usize], usual: Option<usize>, count: fn(Votes) -> usize| {
            let most = free.iter().map(|&column| count(votes[column])).max()?;
            let is_enough = |column: &usize| {
                free.contains(column) && 2 * count(votes[*column]) > most.saturating_sub(1)
            };
            usual
                .filter(|own| free.contains(own) && (most == 0 || is_enough(own)))
                .or(free.iter().copied().find(is_enough))
                .or(free.first().copied())
        };
        let basque =
            basque.or_else(|| best(&free, usual[1], |own| own.basque.saturating_sub(own.english)));
        let basque = basque
            .or(named(Language::Basque, Role::Other))
            .ok_or("the header names no Basque column")?;
        free.retain(|&column| column != basque);
        let english = english.or_else(|| best(&free, usual[0], |own| own.english));
        let english = english
            .or(named(Language::English, Role::Other))
            .ok_or("the header names no English column")?;
        let (left, right) = (votes[english], votes[basque]);
        let is_rival =
            |&column: &usize| column != english && votes[column].basque >= right.basque.max(1);
        let doubt = match () {
            _ if right.english > right.basque && left.basque > left.english => {
                Some("their words look the other way round")
            }
            _ if right.other > right.basque && 2 * right.other >= right.cells => {
                Some("the Basque looks like another language")
            }
            _ if right.basque == 0 && right.cells > 1 => {
                Some("none of the Basque is known as such")
            }
            _ if is_sure => None,
            _ if [Some(english), Some(basque)] != usual => {
                Some("no heading says so, but their words do")
            }
            _ if right.basque == 0 && right.cells > 0 => {
                Some("none of the Basque is known as such")
            }
            _ if free.iter().any(is_rival) => Some("another column may be the Basque"),
            _ => None,
        };
        let more = |language, first| {
            let all =
                headed(Some(language), Role::Terms).chain(headed(Some(language), Role::Synonyms));
            all.filter(|&column| column != first).collect()
        };
        let with_role =
            |role| headed(Some(Language::Basque), role).chain(headed(None, role)).next();
        Ok(Self {
            english,
            basque,
            more_english: more(Language::English, english),
            more_basque: more(Language::Basque, basque),
            part_of_speech: with_role(Role::PartOfSpeech)
                .or(named(Language::English, Role::PartOfSpeech)),
            status: with_role(Role::Status),
            features: with_role(Role::Features),
            doubt: doubt.map(|why| {
                format!(
                    "column {} is read as English and column {} as Basque: {why}",
                    english + 1,
                    basque + 1
                )
            }),
        })
    }
}
