//! XLIFF 1.2 and 2.0: reading their pairs, and filling their targets.

mod codes;
mod fill;
mod units;

pub use fill::translate;
pub use units::{NEEDS_REVIEW, NEEDS_REVIEW_2, NOTE_ATTRIBUTES, NOTE_ATTRIBUTES_2, note};

use super::inline;
use super::pair::{Anchor, Pair};
use super::xml::{Element, Xml};
use crate::error::Result;
use units::{Version, is_confirmed, is_final, is_final_2, sentence_pairs};

pub fn read(xml: Xml, each: &mut dyn FnMut(Pair)) -> Result<()> {
    let version = Version::of(xml)?;
    version.units(xml, &mut |_, unit| {
        let name = unit.attribute("resname").or_else(|| unit.attribute("name"));
        let mut add = |source: &Element, target: &Element, is_reviewed| {
            let (source, target) = inline::plain_pair(source, target);
            each(Pair { source, target, anchor: name.and_then(Anchor::read), is_reviewed });
        };
        if version == Version::Two {
            for segment in unit.elements().filter(|child| child.name == "segment") {
                if let Some((source, target)) = segment.child("source").zip(segment.child("target"))
                {
                    add(source, target, is_final_2(segment) || is_confirmed(segment, "subState"));
                }
            }
        } else if let Some((source, target)) = unit.child("source").zip(unit.child("target")) {
            let is_reviewed = is_final(unit, target) || is_confirmed(target, "state-qualifier");
            let marked = unit.child("seg-source").map(|source| sentence_pairs(source, target));
            let pairs = marked.filter(|pairs| !pairs.is_empty()).unwrap_or(vec![(source, target)]);
            pairs.into_iter().for_each(|(source, target)| add(source, target, is_reviewed));
        }
        Ok(())
    })
}
