//! Writes TBX 2, which OmegaT reads.

use std::io::{self, Write};

use quick_xml::escape::partial_escape;

use super::{FEATURES_NOTE, PARTS_OF_SPEECH, SECOND_COLUMN};
use crate::lexicon::domains::Declaration;
use crate::lexicon::{Entry, FULL_RELIABILITY, Provenance, SemanticTag, Source, Trait, tsv};
use crate::translation::Origin;

pub const HEADER: &str = r#"<?xml version="1.0" encoding="UTF-8"?>
<martif type="TBX" xml:lang="en">
<martifHeader><fileDesc><sourceDesc>
<p>Written by matxinmed. No clinician has validated these terms: they need review.</p>
</sourceDesc></fileDesc></martifHeader>
<text><body>
"#;
pub const FOOTER: &str = "</body></text>\n</martif>\n";

fn element(out: &mut dyn Write, name: &str, kind: &str, text: &str) -> io::Result<()> {
    match text {
        "" => Ok(()),
        _ => writeln!(out, "      <{name} type=\"{kind}\">{}</{name}>", escaped(text)),
    }
}

/// XML has no way to write most control characters.
fn escaped(text: &str) -> String {
    partial_escape(text).replace(char::is_control, " ")
}

/// Writes the entries of one concept. `number` names it if it has no SNOMED CT id.
pub fn write_concept(
    out: &mut dyn Write,
    entries: &[Entry],
    spanish: &[Box<str>],
    number: usize,
    domains: &[Declaration],
) -> io::Result<()> {
    let Some(first) = entries.first() else { return Ok(()) };
    match first.id {
        Some(id) => writeln!(out, "<termEntry id=\"c{id}\">")?,
        None => writeln!(out, "<termEntry id=\"e{number}\">")?,
    }
    let name = first.full_name.as_deref().unwrap_or_default();
    let own_tag = SemanticTag::split(name).1;
    let hierarchy = (first.traits & Trait::HIERARCHIES).iter().next();
    let tag = own_tag.or_else(|| SemanticTag::of(hierarchy?));
    for (kind, text) in [("subjectField", tag.map_or("", |tag| tag.english)), ("definition", name)]
    {
        if !text.is_empty() {
            writeln!(out, "  <descrip type=\"{kind}\">{}</descrip>", escaped(text))?;
        }
    }
    writeln!(out, "  <langSet xml:lang=\"en\">")?;
    let (entries, without): (Vec<_>, Vec<_>) = entries.iter().partition(|entry| entry.has_basque());
    for (index, entry) in entries.iter().enumerate() {
        if entries[..index].iter().all(|earlier| earlier.english != entry.english) {
            writeln!(out, "    <tig><term>{}</term></tig>", escaped(&entry.english))?;
        }
    }
    without.into_iter().try_for_each(|entry| write_entry(out, entry, false, domains))?;
    if !spanish.is_empty() {
        writeln!(out, "  </langSet>\n  <langSet xml:lang=\"es\">")?;
    }
    for term in spanish {
        writeln!(out, "    <tig><term>{}</term></tig>", escaped(term))?;
    }
    let Some(first) = entries.first() else { return writeln!(out, "  </langSet>\n</termEntry>") };
    writeln!(out, "  </langSet>\n  <langSet xml:lang=\"eu\">")?;
    if let Some(name) = own_tag.map(|tag| tag.basque_name(first.best())) {
        writeln!(out, "    <descrip type=\"definition\">{}</descrip>", escaped(&name))?;
    }
    for (index, entry) in entries.iter().enumerate() {
        write_entry(out, entry, index == 0, domains)?;
    }
    writeln!(out, "  </langSet>\n</termEntry>")
}

fn write_entry(
    out: &mut dyn Write,
    entry: &Entry,
    is_first: bool,
    domains: &[Declaration],
) -> io::Result<()> {
    let pos = PARTS_OF_SPEECH.iter().find(|(pos, _)| *pos == entry.pos).map(|(_, name)| *name);
    let mut features = vec![FEATURES_NOTE.to_owned()];
    features.extend(pos.is_none().then(|| <&str>::from(entry.pos).to_owned()));
    features.push(tsv::write_grammar(entry));
    features.extend(entry.provenance.iter().flat_map(|made| made.warning_features()));
    features.retain(|feature| !feature.is_empty());
    let parent = domains.iter().find(|d| Some(&d.0) == entry.domain.as_ref() && d.1.is_some());
    let domain = [entry.domain.as_deref(), parent.and_then(|(_, parent)| parent.as_deref())];
    let domain = domain.into_iter().flatten().collect::<Vec<_>>().join(" ");
    let origin = if entry.source == Source::BuiltIn { Origin::Dictionary } else { Origin::User };
    let listed = Provenance::new(origin, "", Vec::new());
    let made = entry.provenance.as_deref().unwrap_or(&listed);
    for (rank, basque) in entry.basque.iter().enumerate() {
        let term = if entry.has_basque() { basque } else { &entry.english };
        writeln!(out, "    <tig>\n      <term>{}</term>", escaped(term))?;
        let status = if is_first && rank == 0 { "preferred" } else { "admitted" };
        element(out, "termNote", "administrativeStatus", &format!("{status}Term-admn-sts"))?;
        element(out, "termNote", "partOfSpeech", pos.unwrap_or("other"))?;
        if entry.provenance.is_some() {
            let status = if made.reviewed { "finalized" } else { "unprocessed" };
            element(out, "termNote", "processStatus", status)?;
        }
        element(out, "admin", "entrySource", made.origin.into())?;
        element(out, "admin", "conceptOrigin", &entry.english)?;
        element(out, "admin", "originatingDatabase", &made.pattern)?;
        element(out, "admin", "projectSubset", &domain)?;
        element(out, "descrip", SECOND_COLUMN, if entry.has_basque() { "" } else { basque })?;
        let reliability = made.reliability.min(FULL_RELIABILITY);
        element(out, "descrip", "reliabilityCode", &reliability.to_string())?;
        writeln!(out, "      <note>{}</note>\n    </tig>", escaped(&features.join(" ")))?;
    }
    Ok(())
}
