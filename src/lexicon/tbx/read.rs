//! Reads the English and Basque terms of a TBX 2 or 3 file.

use compact_str::CompactString;
use quick_xml::events::BytesStart;

use super::{FEATURES_NOTE, PARTS_OF_SPEECH, SECOND_COLUMN};
use crate::error::{Error, Result};
use crate::lexicon::dictionary::Dictionary;
use crate::lexicon::remarks::Remark;
use crate::lexicon::xml::{self, Piece, attribute};
use crate::lexicon::{
    Entry, Pos, Provenance, SemanticTag, Source, Trait, concept_id_fault, infer, status, tsv,
};

/// Data categories and their values. TBX names one by an element or by its `type`.
#[derive(Default)]
struct Fields(Vec<(CompactString, String)>);

impl Fields {
    fn get(&self, name: &str) -> &str {
        self.0.iter().find(|(own, _)| own == name).map_or("", |(_, value)| value)
    }

    fn our_features(&self) -> Option<&str> {
        self.0.iter().find_map(|(_, value)| value.strip_prefix(FEATURES_NOTE))
    }

    /// The statuses that it is given. Some tools write one as a category whose value is "true".
    fn statuses(&self) -> impl Iterator<Item = &str> {
        self.0.iter().filter_map(|(name, value)| {
            let (name, lower) = (name.trim_start_matches("x-"), name.to_lowercase());
            let is_status = ["status", "authorization", "usage", "acceptability"]
                .iter()
                .any(|own| lower.contains(own));
            // The standard's own values say what they are, whatever category they stand in.
            let is_status =
                is_status || name != "term" && !value.contains(' ') && value.contains("Term");
            match value.to_lowercase().as_str() {
                "true" | "yes" | "1" => Some(name),
                // A note on usage is free text, unless it is only a word or two.
                _ => (is_status && value.split(' ').count() < 4).then_some(value.as_str()),
            }
        })
    }

    fn is_forbidden(&self) -> bool {
        self.statuses().any(status::forbids)
    }

    /// Whether it is an English term that we wrote for an entry with no Basque.
    fn stands_alone(&self) -> bool {
        self.our_features().is_some() && !self.get(SECOND_COLUMN).is_empty()
    }

    fn pos(&self) -> Option<Pos> {
        let name = self.get("partOfSpeech");
        let known = PARTS_OF_SPEECH.iter().find(|(_, own)| own.eq_ignore_ascii_case(name));
        known.map(|(pos, _)| *pos)
    }
}

#[derive(Default)]
struct Concept {
    id: Option<u64>,
    offset: usize,
    fields: Fields,
    /// What is said of all its Basque.
    of_basque: Fields,
    /// The English terms, and the Basque.
    terms: [Vec<Fields>; 2],
}

const LANGUAGES: [(&str, &[&str]); 2] =
    [("English", &["en", "eng"]), ("Basque", &["eu", "eus", "baq"])];

fn language(element: &BytesStart) -> Option<usize> {
    let code = attribute(element, "xml:lang") + &attribute(element, "lang");
    let code = code.split(['-', '_']).next().unwrap_or_default().to_lowercase();
    LANGUAGES.iter().position(|(_, codes)| codes.contains(&code.as_str()))
}

/// Reads an entry for each English term of each concept that has Basque.
pub fn read(file: &str, text: &str) -> Result<Dictionary> {
    let mut dictionary = Dictionary::default();
    let mut concept = Concept::default();
    let (mut side, mut in_language, mut term) = (None, false, None::<Fields>);
    // The data category of each open element, and where its text starts.
    let mut open: Vec<(CompactString, usize)> = Vec::new();
    let (mut content, mut seen) = (String::new(), [false; 2]);
    let mut lines = xml::Lines::new(text);
    xml::walk(file, text, &mut |piece, offset| {
        match piece {
            Piece::Start(element) => {
                let name = element.local_name();
                match name.as_ref() {
                    b"termEntry" | b"conceptEntry" => {
                        let id = attribute(element, "id");
                        let id = id.strip_prefix('c').and_then(|id| id.parse().ok());
                        concept = Concept { id, offset, ..Concept::default() };
                    }
                    b"langSet" | b"langSec" => (side, in_language) = (language(element), true),
                    b"tig" | b"ntig" | b"termSec" => term = Some(Fields::default()),
                    _ => {}
                }
                let category = match attribute(element, "type") {
                    kind if kind.is_empty() => CompactString::from_utf8_lossy(name.as_ref()),
                    kind => kind.into(),
                };
                open.push((category, content.len()));
            }
            Piece::Text(text) => content.push_str(text),
            Piece::End(name) => {
                let (category, start) = open.pop().unwrap_or_default();
                match name {
                    b"hi" | b"foreign" => return Ok(()),
                    b"termEntry" | b"conceptEntry" => {
                        let concept = std::mem::take(&mut concept);
                        let line = lines.at(concept.offset);
                        let fault = |message| Error::data(file, line, message);
                        concept.add_to(&mut dictionary, line).map_err(fault)?;
                        dictionary.found_on(line);
                    }
                    b"langSet" | b"langSec" => (side, in_language) = (None, false),
                    b"tig" | b"ntig" | b"termSec" => {
                        if let (Some(term), Some(side)) = (term.take(), side) {
                            seen[side] = true;
                            seen[1] |= term.stands_alone();
                            concept.terms[side].push(term);
                        }
                    }
                    _ => {
                        let value = content[start..].split_whitespace().collect::<Vec<_>>();
                        let of_concept = match in_language {
                            true => (side == Some(1)).then_some(&mut concept.of_basque),
                            false => Some(&mut concept.fields),
                        };
                        if let Some(fields) = term.as_mut().or(of_concept) {
                            fields.0.push((category, value.join(" ")));
                        }
                    }
                }
                content.truncate(start);
            }
        }
        Ok(())
    })?;
    let missing = LANGUAGES.iter().zip(seen).filter(|(_, seen)| !seen).map(|(name, _)| name.0);
    let missing: Vec<_> = missing.collect();
    if !missing.is_empty() {
        let message = format!("the TBX file ends with no {} term in it", missing.join(" or "));
        return Err(Error::data(file, lines.at(text.trim_end().len()), message));
    }
    Ok(dictionary)
}

impl Concept {
    fn add_to(mut self, dictionary: &mut Dictionary, line: usize) -> Result<(), String> {
        let [english, basque] = &mut self.terms;
        let is_withdrawn = self.fields.is_forbidden() || self.of_basque.is_forbidden();
        let forbidden: Vec<_> =
            basque.extract_if(.., |term| is_withdrawn || term.is_forbidden()).collect();
        basque.retain(|term| !term.get("term").is_empty());
        basque.sort_by_key(|term| !term.statuses().any(status::prefers));
        if let Some(first) = english.first().filter(|_| basque.is_empty() && !forbidden.is_empty())
        {
            let word = first.get("term");
            let is_built_in = forbidden.iter().any(|term| infer::gives(word, term.get("term")));
            let more =
                if is_built_in { ", though a built-in entry has it: give another" } else { "" };
            let why = format!("the Basque for '{word}' is forbidden{more}");
            dictionary.remarks.push(Remark::passed_over(line, why));
        }
        // Other tools number their entries `c1`, `c2` and so on.
        let is_ours = basque.iter().chain(&*english).any(|term| term.our_features().is_some());
        self.id = self.id.filter(|&id| is_ours || concept_id_fault(id).is_none());
        let start = dictionary.entries.len();
        let tag = SemanticTag::named(self.fields.get("subjectField"));
        let is_claimed = |term: &Fields| {
            english.iter().any(|source| source.get("term") == term.get("conceptOrigin"))
        };
        for source in english.iter().filter(|source| !source.get("term").is_empty()) {
            let word = source.get("term");
            let own = basque.iter().filter(|t| t.get("conceptOrigin") == word || !is_claimed(t));
            let own = own
                .filter(|_| !source.stands_alone())
                .chain(Some(source).filter(|t| t.stands_alone()));
            let (ours, bare): (Vec<_>, Vec<_>) = own.partition(|t| t.our_features().is_some());
            let synonyms: Vec<_> = bare.iter().map(|term| term.get("term")).collect();
            let pos = source.pos().or_else(|| bare.first()?.pos());
            if let Some(mut entry) = infer::entry(word, &synonyms, pos) {
                if let Some(hierarchy) = tag.and_then(|tag| tag.hierarchy) {
                    entry.traits = (entry.traits - Trait::HIERARCHIES) | hierarchy;
                }
                dictionary.entries.push(Entry { id: self.id, ..entry });
            }
            let first = if source.stands_alone() { start } else { dictionary.entries.len() };
            for term in ours {
                let mut entry = our_entry(word, term, dictionary)?;
                entry.id = self.id;
                let synonym = std::mem::take(&mut entry.basque);
                let is_same = |other: &&mut Entry| {
                    Entry { basque: Vec::new(), ..Entry::clone(other) } == entry
                };
                match dictionary.entries[first..].iter_mut().find(is_same) {
                    Some(same) => same.basque.extend(synonym),
                    None => dictionary.entries.push(Entry { basque: synonym, ..entry }),
                }
            }
        }
        let name = self.fields.get("definition");
        if let Some(first) = dictionary.entries.get_mut(start).filter(|_| self.id.is_some()) {
            first.full_name = (!name.is_empty()).then(|| name.into());
        }
        Ok(())
    }
}

/// The entry for a Basque term that we wrote, whose features are all stated.
fn our_entry(english: &str, term: &Fields, dictionary: &mut Dictionary) -> Result<Entry, String> {
    let pos = term.pos().unwrap_or(Pos::Noun);
    let second = term.get(if term.stands_alone() { SECOND_COLUMN } else { "term" });
    let mut entry = Entry::new(english, second, pos, Source::User);
    let status = term.get("processStatus");
    if !status.is_empty() {
        let made = entry.provenance.insert(Box::<Provenance>::default());
        made.reviewed = status == "finalized";
        let names = [
            ("entrySource", "origin"),
            ("originatingDatabase", "pattern"),
            ("reliabilityCode", "reliability"),
        ];
        for (category, name) in names.into_iter().filter(|name| !term.get(name.0).is_empty()) {
            let value = term.get(category);
            made.read(name, value).ok_or_else(|| format!("bad {category} '{value}'"))?;
        }
    }
    for feature in term.our_features().unwrap_or_default().split_whitespace() {
        match feature.parse() {
            Ok(pos) => entry.pos = pos,
            Err(_) => tsv::read_feature(&mut entry, feature)?,
        }
    }
    let mut domain = term.get("projectSubset").split_whitespace().map(CompactString::from);
    entry.domain = domain.next();
    let declaration = entry.domain.clone().map(|name| (name, domain.next()));
    let declaration = declaration.filter(|new| !dictionary.domains.contains(new));
    dictionary.domains.extend(declaration);
    Ok(entry)
}
