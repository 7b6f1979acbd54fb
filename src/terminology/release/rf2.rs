//! Reads Release Format 2, in which a row counts if it is the latest for its id and is active.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::PathBuf;

use compact_str::CompactString;
use rustc_hash::FxHashMap;

use super::description::{Description, Use};
use super::rows::{self, CASE_SIGNIFICANCE, Row, number};
use super::source::{self, Member};
use crate::document::normalize;
use crate::error::{Error, Result};

const FULLY_SPECIFIED_NAME: &str = "900000000000003001";
const SYNONYM: &str = "900000000000013009";
const CASE_SENSITIVE: &str = "900000000000017005";
const PREFERRED: &str = "900000000000548007";
const US_ENGLISH: &str = "900000000000509007";
const IS_A: &str = "116680003";
const ICD10_MAP: &str = "447562003";

/// The date of the latest row for each id, and its value if it is active and of use.
struct Latest<T>(FxHashMap<u64, (u32, Option<T>)>);

impl<T> Latest<T> {
    fn new() -> Self {
        Self(FxHashMap::default())
    }

    fn add<const N: usize>(&mut self, id: u64, row: &Row<N>, value: Option<T>) {
        let latest = self.0.entry(id).or_insert((0, None));
        if row.time >= latest.0 {
            *latest = (row.time, value.filter(|_| row.active));
        }
    }

    fn active(self) -> impl Iterator<Item = (u64, T)> {
        self.0.into_iter().filter_map(|(id, (_, value))| Some((id, value?)))
    }
}

/// A reference set member's UUID, in less room.
fn member_id(uuid: &str) -> u64 {
    let mut hasher = DefaultHasher::new();
    uuid.hash(&mut hasher);
    hasher.finish()
}

/// The files of one kind: Snapshot, or Full where it has no Snapshot beside it.
fn files<'a>(members: &'a [Member], kind: &'a str) -> impl Iterator<Item = &'a Member> {
    members.iter().filter(move |member| {
        let name = member.name();
        let is_repeated = name.contains("Full")
            && members.iter().any(|other| other.name() == name.replace("Full", "Snapshot"));
        name.contains(kind)
            && name.ends_with(".txt")
            && !name.starts_with('.')
            && !name.contains("Delta")
            && !is_repeated
    })
}

const DESCRIPTIONS: &str = "sct2_Description_";

/// The active English and Spanish descriptions of the active concepts, in the order of their ids.
pub fn read(paths: &[PathBuf]) -> Result<Vec<Description>> {
    let mut members = Vec::new();
    for path in paths {
        let found = source::members(path)?;
        if files(&found, DESCRIPTIONS).next().is_none() {
            let wanted = format!("{DESCRIPTIONS}Snapshot… or {DESCRIPTIONS}Full…");
            let message = format!("the release has no description file ({wanted})");
            return Err(Error::Input(format!("{}: {message}", path.display())));
        }
        members.extend(found);
    }
    let (mut concepts, mut descriptions) = (Latest::new(), Latest::new());
    for file in files(&members, "sct2_Concept_") {
        rows::read(file, [], |row| number(row.id).map(|id| concepts.add(id, &row, Some(()))))?;
    }
    for file in files(&members, DESCRIPTIONS) {
        rows::read(
            file,
            ["conceptId", "languageCode", "typeId", "term", CASE_SIGNIFICANCE],
            |row| {
                let [concept, language, kind, term, case] = row.columns;
                let usage = match kind {
                    FULLY_SPECIFIED_NAME => Some(Use::FullName),
                    SYNONYM => Some(Use::Synonym),
                    _ => None,
                };
                let (concept, term) = (number(concept)?, normalize(term.trim()).into());
                let is_spanish = language.starts_with("es");
                let usage = usage.filter(|_| is_spanish || language.starts_with("en"));
                descriptions.add(
                    number(row.id)?,
                    &row,
                    usage.map(|usage| Description {
                        concept,
                        usage,
                        term,
                        is_cased: case == CASE_SENSITIVE,
                        is_spanish,
                    }),
                );
                Ok(())
            },
        )?;
    }
    for (_, (id, preference)) in preferences(&members)?.active() {
        if let Some((_, Some(description))) = descriptions.0.get_mut(&id) {
            description.usage = description.usage.min(preference);
        }
    }
    let is_active = |id| concepts.0.get(&id).is_none_or(|(_, active)| active.is_some());
    let mut active: Vec<_> = descriptions.active().filter(|(_, d)| is_active(d.concept)).collect();
    if let Some(path) = paths.first().filter(|_| active.iter().all(|(_, d)| d.is_spanish)) {
        let message = "the release has no active English description";
        return Err(Error::Input(format!("{}: {message}", path.display())));
    }
    active.sort_unstable_by_key(|(id, _)| *id);
    Ok(active.into_iter().map(|(_, description)| description).collect())
}

/// The descriptions that the language reference sets prefer.
fn preferences(members: &[Member]) -> Result<Latest<(u64, Use)>> {
    let mut preferences = Latest::new();
    for file in files(members, "Refset_Language") {
        rows::read(file, ["refsetId", "referencedComponentId", "acceptabilityId"], |row| {
            let [dialect, description, acceptability] = row.columns;
            let usage = if dialect == US_ENGLISH { Use::PreferredInUs } else { Use::Preferred };
            let preference = (acceptability == PREFERRED).then_some((number(description)?, usage));
            preferences.add(member_id(row.id), &row, preference);
            Ok(())
        })?;
    }
    Ok(preferences)
}

/// Each concept with each of its parents, sorted. A table has none.
pub fn read_parents(paths: &[PathBuf]) -> Result<Vec<(u64, u64)>> {
    let mut relationships = Latest::new();
    for file in files(&all_members(paths)?, "sct2_Relationship_") {
        rows::read(file, ["sourceId", "destinationId", "typeId"], |row| {
            let [child, parent, kind] = row.columns;
            let is_a = (kind == IS_A).then_some((number(child)?, number(parent)?));
            number(row.id).map(|id| relationships.add(id, &row, is_a))
        })?;
    }
    let mut parents: Vec<_> = relationships.active().map(|(_, is_a)| is_a).collect();
    parents.sort_unstable();
    Ok(parents)
}

fn all_members(paths: &[PathBuf]) -> Result<Vec<Member>> {
    let mut members = Vec::new();
    for path in paths.iter().filter(|path| source::holds_files(path)) {
        members.extend(source::members(path)?);
    }
    Ok(members)
}

/// The ICD-10 code of each concept that has one map group, with no condition.
pub fn read_icd10_map(paths: &[PathBuf]) -> Result<FxHashMap<u64, CompactString>> {
    let members = all_members(paths)?;
    if files(&members, "ExtendedMap").next().is_none() {
        let path = paths.first().map_or_else(String::new, |path| path.display().to_string());
        return Err(Error::Input(format!("{path}: the release has no ICD-10 map (ExtendedMap)")));
    }
    let mut map = Latest::new();
    for file in files(&members, "ExtendedMap") {
        rows::read(file, ["refsetId", "referencedComponentId", "mapRule", "mapTarget"], |row| {
            let [set, concept, rule, target] = row.columns;
            let code = CompactString::from(if matches!(rule, "TRUE" | "") { target } else { "" });
            map.add(
                member_id(row.id),
                &row,
                (set == ICD10_MAP).then_some((number(concept)?, code)),
            );
            Ok(())
        })?;
    }
    // A second row is another group or a condition, and either way no one label fits.
    let mut codes = FxHashMap::<u64, CompactString>::default();
    for (_, (concept, code)) in map.active() {
        codes.entry(concept).and_modify(CompactString::clear).or_insert(code);
    }
    codes.retain(|_, code| !code.is_empty());
    Ok(codes)
}
