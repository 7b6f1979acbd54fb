//! Finds every fault of some dictionaries, where loading stops at the first.

use std::collections::hash_map::Entry::{Occupied, Vacant};

use rustc_hash::{FxHashMap, FxHashSet};
use strum::VariantNames;

use super::dictionary::Dictionary;
use super::{Class, Context, Entry, Pos, Source, State, Trait, concept_id_fault, tsv};
use crate::error::Error;

/// What has been found in the files so far.
#[derive(Default)]
pub struct Audit {
    pub entries: usize,
    pub faults: Vec<Error>,
    /// How many rows each glossary has, and what was passed over or doubtful in any file.
    pub remarks: Vec<String>,
    /// Each lower-case Basque word, led by the file and line of its entry.
    pub words: Vec<(String, String)>,
    /// Where each entry stands, by what must tell it from any other.
    seen: FxHashMap<String, String>,
    /// The classes that have a member.
    classes: FxHashSet<Class>,
    /// Each class that a condition names, with its file and line.
    named: Vec<(Class, String, usize)>,
}

impl Audit {
    /// Checks one more file, in any format.
    pub fn add(&mut self, file: &str, text: &str) {
        if Dictionary::is_ours(text) {
            let (mut domains, mut read) = (Vec::new(), Vec::new());
            read.extend(tsv::entries(text, Source::User, &mut domains));
            for (line, entry) in read {
                match entry {
                    Ok(entry) => self.check(file, line, &entry),
                    Err(message) => self.faults.push(Error::data(file, line, message)),
                }
            }
            return;
        }
        match Dictionary::read(file, text) {
            Ok(dictionary) => {
                let remarks = dictionary.remarks.iter();
                self.remarks.extend(remarks.clone().map(|remark| format!("{file}:{remark}")));
                let passed = remarks.filter(|remark| remark.is_passed_over).count();
                self.remarks.extend(dictionary.rows.map(|rows| {
                    format!("{file}: {} of {rows} rows read, {passed} passed over", rows - passed)
                }));
                let lines = dictionary.lines.iter();
                lines.zip(&dictionary.entries).for_each(|(&line, e)| self.check(file, line, e));
            }
            Err(fault) => self.faults.push(fault),
        }
    }

    /// Finds the conditions that name an empty class. `others` has the classes of other files.
    pub fn finish(&mut self, others: impl FnOnce() -> Self) {
        self.named.retain(|(class, ..)| !self.classes.contains(class));
        let others = if self.named.is_empty() { Self::default() } else { others() };
        for (class, file, line) in self.named.drain(..) {
            if !others.classes.contains(&class) {
                self.faults.push(Error::data(&file, line, format!("no word is in '${class}'")));
            }
        }
    }

    fn check(&mut self, file: &str, line: usize, entry: &Entry) {
        self.entries += 1;
        let place = format!("{file}:{line}");
        let mut fault = |message: String| self.faults.push(Error::data(file, line, message));
        if let Some((id, why)) = entry.id.and_then(|id| Some((id, concept_id_fault(id)?))) {
            fault(format!("malformed SNOMED CT id '{id}': {why}"));
        }
        if entry.pos != Pos::Verb && !entry.traits.is_disjoint(Trait::FRAMES) {
            fault("bad feature: only a verb has an auxiliary".into());
        }
        if entry.is(Trait::Plural) && entry.is(Trait::Singular) {
            fault("bad feature: both 'plural' and 'singular'".into());
        }
        self.classes.extend(entry.classes.iter().cloned());
        self.classes.extend(Class::read(&entry.english).filter(|_| entry.pos == Pos::Class));
        for condition in &entry.conditions {
            let named = condition.classes.iter().map(|class| (class.clone(), file.into(), line));
            self.named.extend(named);
            let mut states = condition.values.iter().filter(|_| condition.context == Context::Is);
            if let Some(value) = states.find(|value| value.parse::<State>().is_err()) {
                fault(format!("if:is= has no '{value}', only {}", State::VARIANTS.join(", ")));
            }
        }
        let synonyms = &entry.basque;
        if let Some(twice) = (1..synonyms.len()).find(|&i| synonyms[..i].contains(&synonyms[i])) {
            fault(format!("duplicate synonym '{}'", synonyms[twice]));
        }
        if entry.pos == Pos::Class {
            // Its lines add up, and its words are English.
            return;
        }
        // Two concepts of a release may share a term.
        let concept = entry.provenance.as_ref().and(entry.id);
        let Entry { domain, pos, sense, conditions, .. } = entry;
        let english = entry.english.replace('-', " ");
        let identity = format!("{english} {domain:?} {pos:?} {sense} {conditions:?} {concept:?}");
        match self.seen.entry(identity) {
            Occupied(first) => {
                fault(format!("'{}' is a duplicate of {}", entry.english, first.get()))
            }
            Vacant(free) => drop(free.insert(place.clone())),
        }
        if !matches!(pos, Pos::Name | Pos::Expand | Pos::Typo | Pos::Prep) && !entry.is(Trait::Abbr)
        {
            let words = synonyms.iter().flat_map(|term| term.split(|c: char| !c.is_alphanumeric()));
            let is_plain = |word: &&str| word.len() > 2 && word.chars().all(char::is_lowercase);
            self.words.extend(words.filter(is_plain).map(|word| (place.clone(), word.to_owned())));
        }
    }
}
