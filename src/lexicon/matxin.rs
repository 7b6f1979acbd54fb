//! Reads Matxin's bilingual dictionary.

use quick_xml::Reader;
use quick_xml::escape::resolve_predefined_entity;
use quick_xml::events::{BytesStart, Event};

use super::Dictionary;
use super::entry::{Entry, Pos, Source, Trait};
use crate::error::{Error, Result};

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

fn attribute(element: &BytesStart, name: &str) -> String {
    let value = element.try_get_attribute(name).ok().flatten();
    value.map_or_else(String::new, |a| String::from_utf8_lossy(&a.value).into())
}

/// Reads the entries of every `<section>`.
pub fn read(file: &str, xml: &str) -> Result<Dictionary> {
    let fault = |offset: u64, message: String| {
        let before = xml.bytes().take(offset as usize);
        let line = 1 + before.filter(|&byte| byte == b'\n').count();
        Error::data(file, line, format!("malformed XML: {message}"))
    };
    let mut reader = Reader::from_str(xml);
    reader.config_mut().expand_empty_elements = true;
    let mut dictionary = Dictionary::default();
    let mut section_domain = None;
    let mut element = Element::default();
    let mut open = 0usize;
    loop {
        let event = reader.read_event();
        match event.map_err(|error| fault(reader.error_position(), error.to_string()))? {
            Event::Start(start) => {
                open += 1;
                match start.name().as_ref() {
                    b"section" => {
                        let id = attribute(&start, "id");
                        section_domain = Some(if id == "medicine" { id } else { String::new() });
                    }
                    b"e" => {
                        element = Element::default();
                        element.domain = attribute(&start, "dom");
                    }
                    b"l" => element.field = Field::English,
                    b"r" => element.field = Field::Basque,
                    b"b" => element.push(" "),
                    b"par" => element.tags.push_str(&attribute(&start, "n")),
                    b"s" => {
                        element.field = match attribute(&start, "n").as_str() {
                            "sense" => Field::Sense,
                            "dom" => Field::Domain,
                            "pos" => Field::Tags,
                            _ => Field::Other,
                        }
                    }
                    _ => {}
                }
            }
            Event::End(end) => {
                open = open.saturating_sub(1);
                match (end.name().as_ref(), &section_domain) {
                    (b"l" | b"r", _) => element.field = Field::Other,
                    (b"section", _) => section_domain = None,
                    (b"e", Some(domain)) => {
                        if element.domain.is_empty() {
                            element.domain.clone_from(domain);
                        }
                        let entry = std::mem::take(&mut element).into_entry();
                        dictionary.entries.extend(entry);
                    }
                    _ => {}
                }
            }
            Event::Text(text) => element.push(&String::from_utf8_lossy(&text)),
            Event::GeneralRef(reference) => match reference.resolve_char_ref() {
                Ok(Some(letter)) => element.push(letter.encode_utf8(&mut [0; 4])),
                _ => {
                    let name = String::from_utf8_lossy(&reference);
                    element.push(resolve_predefined_entity(&name).unwrap_or_default());
                }
            },
            Event::Eof if open > 0 => {
                return Err(fault(xml.len() as u64, "the file is cut off".into()));
            }
            Event::Eof => break,
            _ => {}
        }
    }
    dictionary.declare_used_domains();
    Ok(dictionary)
}
