//! Writes translated sentences beside their English, all marked as not yet reviewed.

use std::io::{self, Write};

use super::pair::Anchor;
use super::xml::escaped;
use super::{tmx, xliff};
use crate::translation::Sentence;

/// The bilingual formats that are written.
#[derive(Clone, Copy, Debug, PartialEq, strum::EnumString)]
#[strum(serialize_all = "lowercase", ascii_case_insensitive)]
pub enum Bilingual {
    /// XLIFF 1.2, which the most tools read.
    #[strum(serialize = "xliff", serialize = "xlf")]
    Xliff,
    /// XLIFF 2.0.
    Xliff2,
    /// TMX 1.4.
    Tmx,
}

/// A bilingual file that is being written, with a unit for each sentence.
pub struct BilingualWriter<'a> {
    out: &'a mut dyn Write,
    format: Bilingual,
    units: usize,
}

impl<'a> BilingualWriter<'a> {
    /// Writes the head of the file. `original` is the name of the document that is translated.
    pub fn start(out: &'a mut dyn Write, format: Bilingual, original: &str) -> io::Result<Self> {
        let (original, version) = (escaped(original), env!("CARGO_PKG_VERSION"));
        writeln!(out, r#"<?xml version="1.0" encoding="UTF-8"?>"#)?;
        match format {
            Bilingual::Xliff => writeln!(
                out,
                r#"<xliff version="1.2" xmlns="urn:oasis:names:tc:xliff:document:1.2">
<file original="{original}" source-language="en" target-language="eu" datatype="plaintext">
<body>"#
            ),
            Bilingual::Xliff2 => writeln!(
                out,
                r#"<xliff version="2.0" xmlns="urn:oasis:names:tc:xliff:document:2.0" srcLang="en" trgLang="eu">
<file id="f1" original="{original}">"#
            ),
            Bilingual::Tmx => writeln!(
                out,
                r#"<tmx version="1.4">
<header creationtool="matxinmed" creationtoolversion="{version}" segtype="sentence" o-tmf="matxinmed" adminlang="en" srclang="en" datatype="plaintext"/>
<body>"#
            ),
        }?;
        Ok(Self { out, format, units: 0 })
    }

    /// Writes a unit, with the sentence's warnings as notes.
    pub fn sentence(&mut self, sentence: &Sentence) -> io::Result<()> {
        if sentence.source.trim().is_empty() {
            return Ok(());
        }
        self.units += 1;
        let (id, name) = (self.units, Anchor::from(sentence.place));
        let (source, target) = (escaped(&sentence.source), escaped(&sentence.target));
        let notes = |attributes: &str| -> String {
            let note = |warning| format!("  <note{attributes}>{}</note>\n", xliff::note(warning));
            sentence.warnings.iter().map(note).collect()
        };
        match self.format {
            Bilingual::Xliff => writeln!(
                self.out,
                r#"<trans-unit id="{id}" resname="{name}">
  <source>{source}</source>
  <target state="{}">{target}</target>
{}</trans-unit>"#,
                xliff::NEEDS_REVIEW,
                notes(xliff::NOTE_ATTRIBUTES),
            ),
            Bilingual::Xliff2 => writeln!(
                self.out,
                r#"<unit id="u{id}" name="{name}">
{}  <segment state="initial" subState="{}">
    <source>{source}</source>
    <target>{target}</target>
  </segment>
</unit>"#,
                match notes(xliff::NOTE_ATTRIBUTES_2) {
                    notes if notes.is_empty() => notes,
                    notes => format!("  <notes>\n{notes}  </notes>\n"),
                },
                xliff::NEEDS_REVIEW_2,
            ),
            Bilingual::Tmx => writeln!(
                self.out,
                r#"<tu creationid="{}">
  <prop type="x-origin">machine-translation</prop>
{}  <tuv xml:lang="en"><seg>{source}</seg></tuv>
  <tuv xml:lang="eu"><seg>{target}</seg></tuv>
</tu>"#,
                tmx::MACHINE,
                notes(""),
            ),
        }
    }

    /// Writes the end of the file.
    pub fn finish(self) -> io::Result<()> {
        let end = match self.format {
            Bilingual::Xliff => "</body>\n</file>\n</xliff>",
            // Its schema wants something in every file.
            Bilingual::Xliff2 if self.units == 0 => "<group id=\"g1\"/>\n</file>\n</xliff>",
            Bilingual::Xliff2 => "</file>\n</xliff>",
            Bilingual::Tmx => "</body>\n</tmx>",
        };
        writeln!(self.out, "{end}")?;
        self.out.flush()
    }
}
