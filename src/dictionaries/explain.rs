//! Lists a word's entries with their files and lines.

use std::fmt::Write;

use super::Dictionaries;
use crate::english::lemma_candidates;
use crate::english::tags::Upos;
use crate::lexicon::{Class, Entry, Pos, Ranking, is_same_word, key, tsv, us_candidates};
use crate::{Error, Result};

/// How many longer terms are named.
const MOST_TERMS: usize = 40;

impl Dictionaries {
    /// The entries of a word and of its base forms, in the order in which `domains` try them.
    /// Then come the classes that list it, and the terms that it is part of.
    pub fn explain(&self, word: &str, domains: &[String]) -> Result<String> {
        let files = self.read()?;
        let declared: Vec<_> = files.iter().flat_map(|(_, file)| file.domains.clone()).collect();
        let ranking = Ranking::new(domains, &declared)?;
        let (keys, class) = (base_forms(word), Class::read(word));
        let (mut own, mut classes, mut terms) = (Vec::new(), Vec::new(), Vec::new());
        let padded: Vec<_> = keys.iter().map(|key| format!(" {key} ")).collect();
        for (name, file) in &files {
            for (entry, line) in file.entries.iter().zip(&file.lines) {
                let english = key(&entry.english);
                let is_member = class.as_ref().is_some_and(|class| entry.classes.contains(class));
                let form = keys.iter().position(|key| *key == english);
                if let Some(form) = form.or(is_member.then_some(keys.len())) {
                    own.push((form, entry, format!("{name}:{line}")));
                } else if entry.pos == Pos::Class {
                    let is_word = |listed: &str| keys.iter().any(|key| is_same_word(listed, key));
                    if entry.basque.iter().any(|listed| is_word(listed)) {
                        classes.push(format!("{} ({name}:{line})", entry.english));
                    }
                } else if english.contains(' ') {
                    let english = format!(" {english} ");
                    if padded.iter().any(|key| english.contains(key)) {
                        terms.push(entry.english.as_str());
                    }
                }
            }
        }
        let rank = |entry: &Entry| (ranking.rank(entry).is_none(), ranking.rank(entry));
        own.sort_by_key(|&(form, e, _)| (form, rank(e), e.conditions.is_empty(), e.sense));
        let mut text = String::new();
        for (_, entry, place) in own {
            let domain = entry.domain.as_deref().unwrap_or("any");
            let remark = if ranking.rank(entry).is_none() { " (not in use)" } else { "" };
            let _ = writeln!(text, "{place}\t{domain}{remark}\t{}", tsv::write_entry(entry));
        }
        if !classes.is_empty() {
            let _ = writeln!(text, "classes: {}", classes.join(", "));
        }
        terms.sort_unstable();
        terms.dedup();
        if !terms.is_empty() {
            let (count, shown) = (terms.len(), terms[..terms.len().min(MOST_TERMS)].join(", "));
            let rest = if count > MOST_TERMS { ", …" } else { "" };
            let _ = writeln!(text, "longer terms ({count}): {shown}{rest}");
        }
        match text.is_empty() {
            true => Err(Error::Input(format!("no dictionary has '{word}'"))),
            false => Ok(text),
        }
    }
}

/// The word's key, and those of which it may be a British spelling or an inflection.
fn base_forms(word: &str) -> Vec<String> {
    let mut keys = vec![key(word)];
    keys.extend(us_candidates(&keys[0]));
    let lemmas = |key: &String| {
        [Upos::Noun, Upos::Verb]
            .map(|upos| lemma_candidates(key, upos).into_iter().map(String::from))
    };
    keys.extend(keys.iter().flat_map(lemmas).flatten().collect::<Vec<_>>());
    keys
}
