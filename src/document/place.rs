//! Finds where sentences stand in the input as it was typed.

use unicode_segmentation::UnicodeSegmentation;

use super::cells::Segment;
use super::normalize;
use super::text::Line;
use crate::translation::Place;

/// Some lines of plain text as they were typed, before any was normalised or joined to another.
#[derive(Default)]
pub struct Typed {
    text: String,
    lines: Vec<Place>,
    /// How many lines and characters of the input have been loaded in all.
    loaded: (usize, usize),
}

impl Typed {
    /// Takes the next lines of the input, in place of the last.
    pub fn load(&mut self, lines: &[Line]) {
        self.text.clear();
        self.lines.clear();
        for line in lines {
            let typed = line.typed.as_deref().unwrap_or(&line.text);
            self.text.extend([typed, line.ending]);
            let (number, start) = (self.loaded.0 + 1, self.loaded.1);
            let end = start + typed.chars().count();
            self.lines.push(Place { line: Some(number), paragraph: None, start, end });
            self.loaded = (number, end + line.ending.len());
        }
    }

    /// The places of the whole lines.
    pub fn lines(&self) -> &[Place] {
        &self.lines
    }

    /// For each of the lines once they are joined, a locator of what is in it.
    pub fn locators(&self, joined: &[Line]) -> Vec<Locator<'_>> {
        let character = self.lines.first().map_or(0, |first| first.start);
        let mut rest = Locator { typed: &self.text, character, lines: &self.lines };
        let locator = |line: &Line| {
            let start = rest;
            rest.pass(&line.text);
            Locator { typed: &start.typed[..start.typed.len() - rest.typed.len()], ..start }
        };
        joined.iter().map(locator).collect()
    }
}

/// What is left of some typed text, and how many characters of the input come before it.
#[derive(Clone, Copy)]
pub struct Locator<'a> {
    typed: &'a str,
    character: usize,
    lines: &'a [Place],
}

impl Locator<'_> {
    /// The places of some segments of the line that was made from this text.
    pub fn places(mut self, line: &str, segments: &[Segment]) -> Vec<Place> {
        let mut passed = 0;
        let place = |segment: &Segment| {
            self.pass(&line[passed..segment.start]);
            passed = segment.end;
            let start = self.pass(&line[segment.clone()]);
            let index = self.lines.partition_point(|line| line.end < start);
            let line = self.lines.get(index).and_then(|place| place.line);
            Place { line, paragraph: None, start, end: self.character }
        };
        segments.iter().map(place).collect()
    }

    /// Moves past what `text` was made from, and says where that began.
    fn pass(&mut self, text: &str) -> usize {
        let (mut rest, mut start) = (text.trim(), None);
        while !rest.is_empty() {
            let spaces = self.typed.len() - self.typed.trim_ascii_start().len();
            (self.typed, self.character) = (&self.typed[spaces..], self.character + spaces);
            let Some(mut typed) = self.typed.graphemes(true).next() else { break };
            let plain = normalize(typed);
            let plain = plain.trim();
            let passed = if start.is_none() && self.typed.starts_with(rest) {
                // Most text is as it was typed, and is passed in one step.
                typed = &self.typed[..rest.len()];
                rest.len()
            } else if rest.starts_with(plain) {
                plain.len()
            } else if plain.starts_with(rest) {
                rest.len()
            } else if typed.starts_with(char::is_alphabetic)
                && !rest.starts_with(char::is_alphabetic)
            {
                // A mark that was added, or that stands for another.
                typed = "";
                rest.chars().next().map_or(0, char::len_utf8)
            } else {
                // Something that was dropped, such as a hyphen at the end of a line.
                0
            };
            if passed > 0 {
                start.get_or_insert(self.character);
                rest = rest[passed..].trim_start();
            }
            self.typed = &self.typed[typed.len()..];
            self.character += typed.chars().count();
        }
        start.unwrap_or(self.character)
    }
}

/// A normalised line, of plain text or of a paragraph that has markup.
#[derive(Default)]
pub struct Passage<'a> {
    pub text: &'a str,
    /// The number of its paragraph, and how many characters of that come before it.
    pub paragraph: usize,
    pub start: usize,
    /// In the order of the text.
    pub stand_ins: Vec<StandIn<'a>>,
}

/// A code that is translated in place of a text that must not change.
pub struct StandIn<'a> {
    /// Where the code starts in its passage, in bytes.
    pub at: usize,
    pub code: String,
    pub text: &'a str,
}

impl Passage<'_> {
    pub fn stand_ins_of(&self, segment: &Segment) -> &[StandIn<'_>] {
        let before = |end| self.stand_ins.partition_point(|stand_in| stand_in.at < end);
        &self.stand_ins[before(segment.start)..before(segment.end)]
    }

    /// How many characters a reader sees in this part of the text.
    pub fn length(&self, segment: Segment) -> usize {
        let stand_ins = self.stand_ins_of(&segment).iter();
        stand_ins.fold(self.text[segment].chars().count(), |length, stand_in| {
            (length + stand_in.text.chars().count()).saturating_sub(stand_in.code.len())
        })
    }

    pub fn places(&self, segments: &[Segment]) -> Vec<Place> {
        let (mut passed, mut end) = (0, self.start);
        let place = |segment: &Segment| {
            let start = end + self.length(passed..segment.start);
            (passed, end) = (segment.end, start + self.length(segment.clone()));
            Place { line: None, paragraph: Some(self.paragraph), start, end }
        };
        segments.iter().map(place).collect()
    }
}
