//! Reads TMX 1.4, and the earlier versions that differ only in `lang`.

use super::inline;
use super::pair::{Language, Pair};
use super::xml::{Element, Xml};
use crate::error::Result;

/// The author that translators' tools take to mean machine translation.
pub const MACHINE: &str = "MT!";

pub fn read(xml: Xml, each: &mut dyn FnMut(Pair)) -> Result<()> {
    let (mut first_unit, mut has_our_pair) = (None, false);
    let header = xml.text.split_once("<body").map_or("", |(header, _)| header);
    let is_omegat = header.contains(r#"creationtool="OmegaT""#);
    xml.units("tu", &mut |_, unit| {
        first_unit.get_or_insert(unit.outer.start);
        let variant = |language| {
            unit.elements().filter(|child| child.name == "tuv").find(|variant| {
                let code = variant.attribute("xml:lang").or_else(|| variant.attribute("lang"));
                code.map(Language::of) == Some(language)
            })
        };
        let (Some(english), Some(basque)) = (variant(Language::English), variant(Language::Basque))
        else {
            return Ok(());
        };
        let (Some(source), Some(target)) = (english.child("seg"), basque.child("seg")) else {
            return Err(xml.fault(unit.outer.start, "a <tuv> has no <seg>"));
        };
        has_our_pair = true;
        let (mut source, mut target) = inline::plain_pair(source, target);
        if is_omegat {
            (source, target) = (without_tags(&source), without_tags(&target));
        }
        each(Pair { source, target, anchor: None, is_reviewed: !is_machine_made(unit, basque) });
        Ok(())
    })?;
    match first_unit.filter(|_| !has_our_pair) {
        Some(at) => Err(xml.fault(at, "no unit has both English (en) and Basque (eu)")),
        None => Ok(()),
    }
}

/// Drops the tags that OmegaT's own memories keep as text: `<b0>`, `</b0>` and `<x1/>`.
fn without_tags(text: &str) -> String {
    let mut pieces = text.split('<');
    let mut plain = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let is_tag = |(tag, _): &(&str, &str)| {
            let name = tag.trim_matches('/');
            let letters = name.trim_end_matches(|c: char| c.is_ascii_digit());
            (1..name.len()).contains(&letters.len())
                && letters.bytes().all(|b| b.is_ascii_lowercase())
        };
        plain.extend(
            piece.split_once('>').filter(is_tag).map_or(["<", piece], |(_, rest)| ["", rest]),
        );
    }
    plain
}

/// Whether a machine was the last to write the Basque.
fn is_machine_made(unit: &Element, basque: &Element) -> bool {
    let author = |name| basque.attribute(name).or_else(|| unit.attribute(name));
    author("changeid").or_else(|| author("creationid")) == Some(MACHINE)
}
