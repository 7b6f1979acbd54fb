//! Finds where templates, links, comments and elements end, in one pass.

use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::document::light::Tag;
use crate::document::limits::{DEEPEST_NESTING, nested_too_deep};
use crate::error::Result;

/// Elements whose content is code or data, and no markup of the wiki's.
pub const LITERAL: [&str; 13] = [
    "nowiki",
    "pre",
    "code",
    "kbd",
    "tt",
    "math",
    "chem",
    "ce",
    "source",
    "syntaxhighlight",
    "score",
    "templatedata",
    "gallery",
];

/// A page, and the constructs in it that hold their content together.
pub struct Source<'a> {
    pub text: &'a str,
    /// From the start of each to its end.
    ends: FxHashMap<usize, usize>,
}

impl<'a> Source<'a> {
    pub fn new(text: &'a str) -> Result<Self> {
        let mut ends = FxHashMap::default();
        let mut open: Vec<(usize, &str)> = Vec::new();
        // What was not found once is not there later either.
        let mut missing = FxHashSet::default();
        let mut at = 0;
        while let Some(skipped) = text[at..].find(['{', '}', '[', ']', '<', '\n']) {
            let (start, rest) = (at + skipped, &text[at + skipped..]);
            at = start + 1;
            let tag = Tag::at(rest).filter(|tag| !tag.markup.ends_with("/>"));
            let literal = tag.as_ref().filter(|tag| !tag.is_end && LITERAL.contains(&&*tag.name));
            let comment = rest.starts_with("<!--").then(|| "-->".to_owned());
            if let Some(closing) = literal.map(|tag| format!("</{}>", tag.name)).or(comment) {
                match Some(rest)
                    .filter(|_| !missing.contains(&closing))
                    .and_then(|r| r.find(&closing))
                {
                    Some(length) => {
                        at = start + length + closing.len();
                        ends.insert(start, at);
                    }
                    None => drop(missing.insert(closing)),
                }
                continue;
            }
            let note = tag.filter(|tag| tag.name == "ref");
            let (kind, length, opens) = match (note, rest.as_bytes()) {
                (Some(tag), _) => ("ref", tag.markup.len(), !tag.is_end),
                (_, [b'{', b'{', ..]) => ("{{", 2, true),
                (_, [b'}', b'}', ..]) => ("{{", 2, false),
                (_, [b'[', b'[', ..]) => ("[[", 2, true),
                (_, [b']', b']', b']', ..]) if !rest.starts_with("]]]]") => continue,
                (_, [b']', b']', ..]) => ("[[", 2, false),
                // No link reaches into the next paragraph.
                (_, [b'\n', b'\n', ..] | [b'\n', b'\r', b'\n', ..]) => {
                    open.retain(|(_, kind)| *kind != "[[");
                    continue;
                }
                _ => continue,
            };
            at = start + length;
            if opens {
                open.push((start, kind));
            } else if let Some(depth) = open.iter().rposition(|(_, other)| *other == kind) {
                ends.insert(open[depth].0, at);
                open.truncate(depth);
            }
            if open.len() > DEEPEST_NESTING {
                return Err(nested_too_deep());
            }
        }
        Ok(Self { text, ends })
    }

    /// The end of the construct that starts at this byte, if it is before `limit`.
    pub fn end(&self, start: usize, limit: usize) -> Option<usize> {
        self.ends.get(&start).copied().filter(|&end| end <= limit)
    }

    /// The stretches between separators that are inside no construct.
    pub fn split(&self, range: Range<usize>, separators: &[&str]) -> Vec<Range<usize>> {
        let bytes = &self.text.as_bytes()[..range.end];
        let (mut parts, mut start, mut at) = (Vec::new(), range.start, range.start);
        while at < range.end {
            if let Some(found) =
                separators.iter().find(|own| bytes[at..].starts_with(own.as_bytes()))
            {
                parts.push(start..at);
                start = at + found.len();
                at = start;
            } else {
                let end = Some(at).filter(|_| b"{[<".contains(&bytes[at]));
                at = end.and_then(|at| self.end(at, range.end)).unwrap_or(at + 1);
            }
        }
        parts.push(start..range.end);
        parts
    }
}
