//! Reads Matxin's bilingual dictionary.

use super::dictionary::Dictionary;
use super::entry::{Entry, Pos, Source};
use super::traits::Trait;
use super::xml::{self, Piece, attribute};
use crate::error::Result;

/// The part of an `<e>` element that text is being added to.
#[derive(Clone, Copy, Default, PartialEq)]
enum Field {
    #[default]
    Other,
    English,
    Basque,
    Sense,
    Domain,
    /// Grammatical tags written out inside `<r>`, in place of a paradigm.
    Tags,
}

#[derive(Default)]
struct Element {
    field: Field,
    english: String,
    basque: String,
    sense: String,
    domain: String,
    tags: String,
}

impl Element {
    fn push(&mut self, text: &str) {
        match self.field {
            Field::Other => {}
            Field::English => self.english.push_str(text),
            Field::Basque => self.basque.push_str(text),
            Field::Sense => self.sense.push_str(text),
            Field::Domain => self.domain.push_str(text),
            Field::Tags => self.tags.push_str(text),
        }
    }

    /// `None` for the closed classes, whose Matxin entries only make sense with its own grammar.
    fn into_entry(self) -> Option<Entry> {
        let has = |tag| self.tags.split(['_', '[', ']']).any(|part| part == tag);
        let (pos, traits) = if has("ADI") {
            (Pos::Verb, Trait::Du.into())
        } else if has("ADB") {
            (Pos::Adv, Default::default())
        } else if has("LIB") {
            (Pos::Name, Trait::Place.into())
        } else if has("IZB") {
            (Pos::Name, Trait::Person.into())
        } else if has("NN") || has("IZE") && !has("JJ") {
            (Pos::Noun, Default::default())
        } else if has("IZL") {
            (Pos::Adj, Trait::Pre.into())
        } else if has("ADJ") || has("JJ") {
            (Pos::Adj, Default::default())
        } else {
            return None;
        };
        let words = |text: &str| text.replace('_', " ").trim().to_owned();
        let (english, basque) = (words(&self.english), words(&self.basque));
        if english.is_empty() || basque.is_empty() {
            return None;
        }
        let mut entry = Entry::new(&english, &basque, pos, Source::Matxin);
        entry.traits = traits;
        let sense = self.sense.trim().parse::<u8>();
        entry.sense = sense.map_or(1, |sense| sense.saturating_add(1));
        entry.domain = match self.domain.trim().to_lowercase().as_str() {
            "" => None,
            "medicine" => Some("med".into()),
            name => Some(name.into()),
        };
        Some(entry)
    }
}

/// Reads the entries of every `<section>`.
pub fn read(file: &str, text: &str) -> Result<Dictionary> {
    let mut dictionary = Dictionary::default();
    let mut section_domain = None;
    let mut element = Element::default();
    let mut lines = xml::Lines::new(text);
    xml::walk(file, text, &mut |piece, offset| {
        match piece {
            Piece::Start(start) => match start.name().as_ref() {
                b"section" => {
                    let id = attribute(start, "id");
                    section_domain = Some(if id == "medicine" { id } else { String::new() });
                }
                b"e" => element = Element { domain: attribute(start, "dom"), ..Element::default() },
                b"l" => element.field = Field::English,
                b"r" => element.field = Field::Basque,
                b"b" => element.push(" "),
                b"par" => element.tags.push_str(&attribute(start, "n")),
                b"s" => {
                    element.field = match attribute(start, "n").as_str() {
                        "sense" => Field::Sense,
                        "dom" => Field::Domain,
                        "pos" => Field::Tags,
                        _ => Field::Other,
                    }
                }
                _ => {}
            },
            Piece::End(name) => match (name, &section_domain) {
                (b"l" | b"r", _) => element.field = Field::Other,
                (b"section", _) => section_domain = None,
                (b"e", Some(domain)) => {
                    if element.domain.is_empty() {
                        element.domain.clone_from(domain);
                    }
                    dictionary.entries.extend(std::mem::take(&mut element).into_entry());
                    dictionary.found_on(lines.at(offset));
                }
                _ => {}
            },
            Piece::Text(text) => element.push(text),
        }
        Ok(())
    })?;
    dictionary.declare_used_domains();
    Ok(dictionary)
}
