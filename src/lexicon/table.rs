//! Dictionary files compiled into a table that is used in place.
//!
//! The build script includes this file too, so it depends on nothing in the crate but `keys`.

use std::borrow::Cow;
use std::collections::BTreeMap;

use super::keys::Keys;

/// The domain of entries that every translation may use.
pub const GENERAL: &str = "general";

/// The form under which English is looked up: lower case, spaces for hyphens, no possessive.
pub fn key(english: &str) -> String {
    let is_plain = |word: &str| !word.is_empty() && word.bytes().all(|b| b.is_ascii_alphanumeric());
    if english.split(' ').all(is_plain) {
        return english.to_ascii_lowercase();
    }
    english
        .to_lowercase()
        .replace('’', "'")
        .replace("'s ", " ")
        .replace('-', " ")
        .split_whitespace()
        .collect::<Vec<_>>()
        .join(" ")
}

/// A line of a dictionary file.
pub enum Line<'a> {
    Blank,
    /// `@domain NAME [PARENT]`, less the keyword.
    Domain(&'a str),
    /// `@format N`, less the keyword.
    Format(&'a str),
    Entry(&'a str),
}

impl<'a> Line<'a> {
    pub fn read(line: &'a str) -> Self {
        if line.trim().is_empty() || line.starts_with('#') {
            Self::Blank
        } else if let Some(names) = line.strip_prefix("@domain") {
            Self::Domain(names.trim())
        } else if let Some(version) = line.strip_prefix("@format") {
            Self::Format(version.trim())
        } else {
            Self::Entry(line)
        }
    }
}

/// Entry lines grouped by key, each led by its domain.
#[derive(Clone)]
pub struct Table {
    /// The number of each key's group.
    pub keys: Keys,
    /// Little-endian `u32` offsets into `lines`: one for each group, and one for the end.
    pub offsets: Cow<'static, [u8]>,
    pub lines: Cow<'static, str>,
    /// One `NAME [PARENT]` a line.
    pub domains: Cow<'static, str>,
}

impl Table {
    /// Compiles the texts of dictionary files.
    pub fn compile<'a>(files: impl IntoIterator<Item = &'a str>) -> Self {
        let mut groups = BTreeMap::<String, String>::new();
        let mut domains = Vec::new();
        for text in files {
            let mut domain = GENERAL;
            for line in text.lines() {
                match Line::read(line) {
                    Line::Blank | Line::Format(_) => {}
                    Line::Domain(names) => {
                        domain = names.split_whitespace().next().unwrap_or(GENERAL);
                        domains.push(names);
                    }
                    Line::Entry(line) => {
                        let english = line.split('\t').next().unwrap_or(line);
                        let group = groups.entry(key(english)).or_default();
                        group.extend([domain, "\t", line, "\n"]);
                    }
                }
            }
        }
        domains.sort_unstable();
        domains.dedup();
        let mut lines = String::new();
        let mut offsets = 0u32.to_le_bytes().to_vec();
        for group in groups.values() {
            lines.push_str(group);
            offsets.extend((lines.len() as u32).to_le_bytes());
        }
        Self {
            keys: Keys::compile(groups.keys().map(String::as_str)),
            offsets: offsets.into(),
            lines: lines.into(),
            domains: domains.join("\n").into(),
        }
    }
}
