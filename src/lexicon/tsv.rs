//! Our dictionary format, which `docs/dictionaries.md` describes.

use std::fmt::Write;

use compact_str::CompactString;
use strum::VariantNames;

use super::Dictionary;
use super::entry::{Condition, Entry, Pos, Role, Source, Trait};
use super::table::Line;
use crate::error::{Error, Result};

/// The version of the format. A file with no `@format` line is in version 1.
pub const FORMAT: u32 = 1;

/// Reads a whole file, and stops at its first fault.
pub fn read(file: &str, text: &str, source: Source) -> Result<Dictionary> {
    let mut dictionary = Dictionary::default();
    let mut domain = None;
    for (number, line) in (1..).zip(text.lines()) {
        let fault = |message| Error::data(file, number, message);
        match Line::read(line) {
            Line::Blank => {}
            Line::Format(version) if version.parse().is_ok_and(|v: u32| v <= FORMAT) => {}
            Line::Format(version) => {
                return Err(fault(format!(
                    "format '{version}' is newer than this release, which reads up to {FORMAT}"
                )));
            }
            Line::Domain(names) => {
                let mut names = names.split_whitespace().map(CompactString::from);
                let name = names.next().ok_or_else(|| fault("@domain needs a name".into()))?;
                dictionary.domains.push((name.clone(), names.next()));
                domain = Some(name);
            }
            Line::Entry(line) => {
                let mut entry = read_entry(line, source).map_err(fault)?;
                entry.domain.clone_from(&domain);
                dictionary.entries.push(entry);
            }
        }
    }
    Ok(dictionary)
}

/// Reads one entry, or says what is wrong with it.
pub fn read_entry(line: &str, source: Source) -> Result<Entry, String> {
    let mut columns = line.trim_end().split('\t').map(str::trim);
    let (Some(english), Some(basque), Some(pos)) = (columns.next(), columns.next(), columns.next())
    else {
        return Err("expected English, Basque and a part of speech, with tabs between them".into());
    };
    let pos: Pos = pos.parse().map_err(|_| {
        let known = Pos::VARIANTS.join(", ");
        format!("unknown part of speech '{pos}'; the known ones are {known}")
    })?;
    let mut entry = Entry::new(english, basque, pos, source);
    entry.basque = basque.split('|').map(|word| word.trim().into()).collect();
    if english.is_empty() || entry.basque.iter().any(|word| word.is_empty()) {
        return Err("the English or the Basque is empty".into());
    }
    if pos == Pos::Prep && Role::read(basque).is_none() {
        return Err(format!("a preposition becomes a case or CASE+postposition, not '{basque}'"));
    }
    for feature in columns.flat_map(str::split_whitespace) {
        read_feature(&mut entry, feature).ok_or_else(|| match feature.strip_prefix("id=") {
            Some(id) => format!("malformed SNOMED CT id '{id}'"),
            None => format!("bad feature '{feature}'"),
        })?;
    }
    Ok(entry)
}

fn read_feature(entry: &mut Entry, feature: &str) -> Option<()> {
    let spaced = |value: &str| CompactString::from(value.replace('_', " "));
    match feature.split_once('=') {
        Some((_, "")) => return None,
        Some(("id", id)) => entry.id = Some(id.parse().ok()?),
        Some(("sense", rank)) => entry.sense = rank.parse().ok()?,
        Some(("mod", form)) => entry.modifier = Some(spaced(form)),
        Some(("pred", form)) => entry.predicate = Some(spaced(form)),
        Some(("obj", role)) => entry.object = Some(Role::read(role)?),
        Some(("xcomp", form)) => entry.complement = Some(form.parse().ok()?),
        Some((name, values)) => entry.conditions.push(Condition {
            context: name.strip_prefix("if:")?.parse().ok()?,
            values: values.split(',').map(spaced).collect(),
            classes: (values.split(',')).filter_map(|value| value.parse::<Trait>().ok()).collect(),
        }),
        None => match feature.split_once('>') {
            Some((preposition, role)) => {
                entry.governs.push((spaced(preposition), Role::read(role)?));
            }
            None => entry.traits |= feature.parse::<Trait>().ok()?,
        },
    }
    Some(())
}

/// The features column of an entry.
pub fn write_features(entry: &Entry) -> String {
    let joined = |value: &str| value.replace(' ', "_");
    let mut features = String::new();
    let mut add = |name: &str, value: Option<String>| {
        if let Some(value) = value {
            let _ = write!(features, " {name}{value}");
        }
    };
    for feature in entry.traits {
        add(feature.into(), Some(String::new()));
    }
    add("id=", entry.id.map(|id| id.to_string()));
    add("sense=", (entry.sense != 1).then(|| entry.sense.to_string()));
    add("mod=", entry.modifier.as_deref().map(joined));
    add("pred=", entry.predicate.as_deref().map(joined));
    add("obj=", entry.object.as_ref().map(Role::to_string));
    add("xcomp=", entry.complement.map(|c| joined(c.into())));
    for (preposition, role) in &entry.governs {
        add(&joined(preposition), Some(format!(">{role}")));
    }
    for condition in &entry.conditions {
        let context: &str = condition.context.into();
        let values = joined(&condition.values.join(","));
        add("if:", Some(format!("{context}={values}")));
    }
    features.trim_start().to_owned()
}

/// An entry as a line that [`read_entry`] reads back.
pub fn write_entry(entry: &Entry) -> String {
    let pos: &str = entry.pos.into();
    let (basque, features) = (entry.basque.join("|"), write_features(entry));
    let line = format!("{}\t{basque}\t{pos}\t{features}", entry.english);
    line.trim_end().to_owned()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_feature_goes_round() {
        let line = "look\tbilatu|arakatu\tverb\tdu stative id=22298006 sense=2 mod=a_b pred=c \
                    obj=ine xcomp=tzen for>obj in_front_of>gen+aurrean if:obj=drug,blood_test";
        let entry = read_entry(line, Source::User).unwrap();
        assert_eq!(write_entry(&entry), line);
    }

    #[test]
    fn a_fault_names_file_line_and_cause() {
        let text = "# terms\nfever\tsukar\tnoun\ncough\teztul\tnoun\tloud\n";
        let error = read("mine.tsv", text, Source::User).unwrap_err();
        assert_eq!(error.to_string(), "mine.tsv:3: bad feature 'loud'");
    }
}
