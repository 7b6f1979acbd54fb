//! Our dictionary format, which `docs/dictionaries.md` describes.

use std::borrow::Cow;
use std::fmt::Write;

use compact_str::CompactString;
use strum::VariantNames;

use super::cell_guard::{guarded, unguarded};
use super::condition::{Class, Condition};
use super::dictionary::Dictionary;
use super::domains::Declaration;
use super::entry::{Entry, Pos, Role, Source};
use super::table::Line;
use super::traits::Trait;
use crate::error::{Error, Result};

/// The version of the format. A file with no `@format` line is in version 1.
pub const FORMAT: u32 = 1;

/// Whether the text is in this format, and is not a glossary of two columns.
pub fn is_ours(text: &str) -> bool {
    let (mut rows, mut ours) = (0, 0);
    for line in text.lines().take(200) {
        match Line::read(line) {
            Line::Blank => {}
            Line::Domain(_) | Line::Format(_) => return true,
            Line::Entry(line) => {
                let pos = line.split('\t').nth(2).unwrap_or_default();
                rows += 1;
                ours += usize::from(pos.trim().parse::<Pos>().is_ok());
            }
        }
    }
    2 * ours >= rows && !text.trim_start().starts_with('<')
}

/// Each entry or fault with its line. The domains that are met are added to `domains`.
pub fn entries<'a>(
    text: &'a str,
    source: Source,
    domains: &'a mut Vec<Declaration>,
) -> impl Iterator<Item = (usize, Result<Entry, String>)> + 'a {
    let mut read = move |line| match Line::read(line) {
        Line::Blank => None,
        Line::Format(version) if version.parse().is_ok_and(|v: u32| v <= FORMAT) => None,
        Line::Format(version) => Some(Err(format!(
            "format '{version}' is newer than this release, which reads up to {FORMAT}"
        ))),
        Line::Domain("") => Some(Err("@domain needs a name".into())),
        Line::Domain(names) => {
            let mut names = names.split_whitespace().map(CompactString::from);
            domains.push((names.next()?, names.next()));
            None
        }
        Line::Entry(line) => {
            let domain = domains.last().map(|(name, _)| name.clone());
            Some(read_entry(line, source).map(|entry| Entry { domain, ..entry }))
        }
    };
    (1..).zip(text.lines()).filter_map(move |(number, line)| Some((number, read(line)?)))
}

/// Reads a whole file, and stops at its first fault.
pub fn read(file: &str, text: &str, source: Source) -> Result<Dictionary> {
    let mut dictionary = Dictionary::default();
    for (line, entry) in entries(text, source, &mut dictionary.domains) {
        dictionary.entries.push(entry.map_err(|message| Error::data(file, line, message))?);
        dictionary.lines.push(line);
    }
    Ok(dictionary)
}

/// A column less the quotation marks that a spreadsheet puts round one with a comma or quote.
fn unquoted(column: &str) -> Cow<'_, str> {
    let inner = column.strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
    match inner.filter(|inner| !inner.is_empty() && !inner.replace("\"\"", "").contains('"')) {
        Some(inner) => inner.replace("\"\"", "\"").into(),
        None => column.into(),
    }
}

/// A column that would be misread as it stands goes after an apostrophe, or in quotation marks.
fn quoted(column: &str) -> Cow<'_, str> {
    let column = guarded(column);
    match column.starts_with(['"', '#']) {
        true => format!("\"{}\"", column.replace('"', "\"\"")).into(),
        false => column,
    }
}

/// Reads one entry, or says what is wrong with it.
pub fn read_entry(line: &str, source: Source) -> Result<Entry, String> {
    let mut columns = line.trim_end().split('\t').map(str::trim).map(unquoted);
    let (Some(english), Some(basque), Some(pos)) = (columns.next(), columns.next(), columns.next())
    else {
        return Err("expected English, Basque and a part of speech, with tabs between them".into());
    };
    let pos: Pos = pos.parse().map_err(|_| {
        let known = Pos::VARIANTS.join(", ");
        format!("unknown part of speech '{pos}'; the known ones are {known}")
    })?;
    let (english, basque) = (unguarded(&english), unguarded(&basque));
    let mut entry = Entry::new(english, basque, pos, source);
    entry.basque = basque.split('|').map(|word| word.trim().into()).collect();
    if english.is_empty() || entry.basque.iter().any(|word| word.is_empty()) {
        return Err("the English or the Basque is empty".into());
    }
    if pos == Pos::Prep && Role::read(basque).is_none() {
        return Err(format!("a preposition becomes a case or CASE+postposition, not '{basque}'"));
    }
    if pos == Pos::Class && Class::read(english).is_none() {
        return Err(format!("a class has a name such as $body-fluid, not '{english}'"));
    }
    for column in columns {
        column.split_whitespace().try_for_each(|feature| read_feature(&mut entry, feature))?;
    }
    Ok(entry)
}

/// Gives the entry one feature, or says what is wrong with it.
pub fn read_feature(entry: &mut Entry, feature: &str) -> Result<(), String> {
    set_feature(entry, feature).ok_or_else(|| match feature.strip_prefix("id=") {
        Some(id) => format!("malformed SNOMED CT id '{id}'"),
        None => format!("bad feature '{feature}'"),
    })
}

fn set_feature(entry: &mut Entry, feature: &str) -> Option<()> {
    let spaced = |value: &str| CompactString::from(value.replace('_', " "));
    match feature.split_once('=') {
        Some((_, "")) => return None,
        Some(("id", id)) => entry.id = Some(id.parse().ok()?),
        Some(("sense", rank)) => entry.sense = rank.parse().ok()?,
        Some(("mod", form)) => entry.modifier = Some(spaced(form)),
        Some(("pred", form)) => entry.predicate = Some(spaced(form)),
        Some(("obj", role)) => entry.object = Some(Role::read(role)?),
        Some(("xcomp", form)) => entry.complement = Some(form.parse().ok()?),
        Some(("fsn", name)) => entry.full_name = Some(spaced(name).as_str().into()),
        Some((name @ ("origin" | "pattern" | "reliability" | "warn"), value)) => {
            entry.provenance.get_or_insert_default().read(name, value)?
        }
        None if feature == "reviewed" => entry.provenance.get_or_insert_default().reviewed = true,
        None if feature == "fallback" => entry.source = Source::Matxin,
        Some(("class", names)) => {
            entry.classes.extend(names.split(',').map(Class::named).collect::<Option<Vec<_>>>()?)
        }
        Some((name, values)) => {
            entry.conditions.extend(Condition::read(name.strip_prefix("if:")?, values)?)
        }
        None => match feature.split_once('>') {
            Some((preposition, role)) => {
                entry.governs.push((spaced(preposition), Role::read(role)?));
            }
            None => entry.traits |= feature.parse::<Trait>().ok()?,
        },
    }
    Some(())
}

/// The features that say how the word behaves, with no id or provenance.
pub fn write_grammar(entry: &Entry) -> String {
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
    for class in &entry.classes {
        add("class=", Some(class.to_string()));
    }
    add("fallback", (entry.source == Source::Matxin).then(String::new));
    add("sense=", (entry.sense != 1).then(|| entry.sense.to_string()));
    add("mod=", entry.modifier.as_deref().map(joined));
    add("pred=", entry.predicate.as_deref().map(joined));
    add("obj=", entry.object.as_ref().map(Role::to_string));
    add("xcomp=", entry.complement.map(|c| joined(c.into())));
    for (preposition, role) in &entry.governs {
        add(&joined(preposition), Some(format!(">{role}")));
    }
    for condition in &entry.conditions {
        add("", Some(condition.to_string()));
    }
    features.trim_start().to_owned()
}

/// An entry as a line that [`read_entry`] reads back.
pub fn write_entry(entry: &Entry) -> String {
    let pos: &str = entry.pos.into();
    let mut features = vec![write_grammar(entry)];
    features.extend(entry.id.map(|id| format!("id={id}")));
    features.extend(entry.provenance.iter().flat_map(|made| made.features()));
    features.extend(entry.full_name.iter().map(|name| format!("fsn={}", name.replace(' ', "_"))));
    let (basque, features) = (entry.basque.join("|"), features.join(" "));
    let line =
        format!("{}\t{}\t{pos}\t{}", quoted(&entry.english), quoted(&basque), features.trim());
    line.trim_end().to_owned()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_feature_goes_round() {
        let line = "look\tbilatu|arakatu\tverb\tdu stative sense=2 mod=a_b pred=c \
                    obj=ine xcomp=tzen for>obj in_front_of>gen+aurrean if:obj=drug,blood_test \
                    id=22298006 origin=pattern reliability=1 pattern=a,b warn=unknown-word:x_y \
                    reviewed fsn=Look_(finding)";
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
