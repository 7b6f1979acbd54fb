//! Carries styles and places from a sentence over to its translation.

use std::ops::Range;

use super::letters::{LONGEST_WORD, Letter};
use super::styles::{Style, Styles};
use crate::translation::{Origin, Sentence, Unit};

/// A sentence's English letters, and how its words were translated.
pub struct Alignment<'a> {
    styles: &'a Styles,
    source: &'a [Letter],
    target: Vec<char>,
    units: Vec<&'a Unit>,
}

impl<'a> Alignment<'a> {
    pub fn new(styles: &'a Styles, source: &'a [Letter], sentence: &'a Sentence) -> Self {
        let target: Vec<_> = sentence.target.chars().collect();
        let fits = |range: &Range<usize>, length| !range.is_empty() && range.end <= length;
        let is_sound =
            |unit: &&Unit| fits(&unit.source, source.len()) && fits(&unit.target, target.len());
        let units = sentence.units.iter().filter(is_sound).collect();
        Self { styles, source, target, units }
    }

    /// The translation, each letter in the style of the English that it comes from.
    pub fn letters(&self) -> Vec<Letter> {
        if self.source.iter().map(|letter| letter.read).eq(self.target.iter().copied()) {
            return self.source.to_vec();
        }
        let plain = self.lightest(self.source);
        let mut styles = vec![None; self.target.len()];
        if self.source.iter().any(|letter| letter.style != plain) {
            // The first unit of a word says what it translates; later ones were merged into it.
            self.units.iter().rev().for_each(|unit| self.style_word(unit, &mut styles));
            self.style_conjunctions(&mut styles);
            self.style_marks(&mut styles);
            self.keep_lost_styles(plain, &mut styles);
            self.style_gaps(&mut styles);
        }
        let letter = |(&character, style): (&char, Option<Style>)| {
            Letter::new(character, style.unwrap_or(plain))
        };
        let mut letters: Vec<_> = self.target.iter().zip(styles).map(letter).collect();
        self.restore_shifted(&mut letters);
        letters
    }

    fn is_level(&self, letter: &Letter) -> bool {
        self.styles.shift(letter.style).is_none()
    }

    /// Raises and lowers the same characters as in the English, wherever their word has gone.
    fn restore_shifted(&self, letters: &mut [Letter]) {
        let is_special = |letter: &Letter| {
            !letter.read.is_whitespace()
                && (!self.is_level(letter) || letter.read != letter.character)
        };
        let (mut end, mut taken) = (0, Vec::new());
        let runs = self.source.chunk_by(|a, b| is_special(a) == is_special(b));
        for run in runs.take(2 * MOST_SHIFTED) {
            let own = end..end + run.len();
            end = own.end;
            if !is_special(&run[0]) || run.len() > LONGEST_WORD {
                continue;
            }
            let is_ink = |letter: &&Letter| !letter.read.is_whitespace();
            let before = self.source[..own.start].iter().rev().take(8).take_while(is_ink).count();
            let after = self.source[own.end..].iter().take(1).filter(is_ink).count();
            // The characters around it tell it from the same digit elsewhere.
            let is_distinct = run.iter().all(|letter| !letter.read.is_ascii());
            let contexts = [(before, 0), (before.min(1), 0), (0, after), (0, 0)];
            let contexts =
                contexts.into_iter().filter(|&(before, after)| before + after > 0 || is_distinct);
            let found = contexts.into_iter().find_map(|(before, after)| {
                let copies = self.copies(own.start - before..own.end + after);
                copies.map(|start| start + before).find(|start| !taken.contains(start))
            });
            if let Some(start) = found {
                letters[start..start + run.len()].copy_from_slice(run);
                taken.push(start);
            }
        }
    }

    fn lightest(&self, letters: &[Letter]) -> Style {
        let styles = letters.iter().map(|letter| letter.style);
        let weight =
            |&style: &Style| (self.styles.shift(style).is_some(), self.styles.weight(style));
        styles.min_by_key(weight).unwrap_or_default()
    }

    /// How many letters at the start of a unit were copied, though perhaps with other separators.
    fn copied(&self, unit: &Unit) -> usize {
        let pairs = self.source[unit.source.clone()].iter().zip(&self.target[unit.target.clone()]);
        let is_same = |(english, basque): &(&Letter, &char)| {
            english.read.eq_ignore_ascii_case(basque)
                || !english.read.is_alphanumeric() && !basque.is_alphanumeric()
        };
        let length = pairs.take(LONGEST_WORD).take_while(is_same).count();
        let is_number =
            || self.source[unit.source.clone()].iter().any(|l| l.character.is_numeric());
        let is_literal =
            unit.origin == Origin::Literal || unit.origin == Origin::Memory && is_number();
        if is_literal || length == unit.source.len() { length } else { 0 }
    }

    fn style_word(&self, unit: &Unit, styles: &mut [Option<Style>]) {
        let (source, styles) =
            (&self.source[unit.source.clone()], &mut styles[unit.target.clone()]);
        let copied = self.copied(unit);
        let runs = source.chunk_by(|a, b| a.style == b.style);
        let longest = runs.rev().max_by_key(|run| (self.is_level(&run[0]), run.len()));
        let longest = longest.map(|run| run[0].style);
        styles.fill(if copied > 0 { Some(self.lightest(source)) } else { longest });
        // Letter by letter, since CO₂ and 10⁹ must keep their meaning.
        for (style, letter) in styles.iter_mut().zip(&source[..copied]) {
            *style = Some(letter.style);
        }
    }

    /// A conjunction has the English of the word that it introduces, but the style of its own.
    fn style_conjunctions(&self, styles: &mut [Option<Style>]) {
        let mut is_said = vec![false; self.source.len()];
        self.units.iter().for_each(|unit| is_said[unit.source.clone()].fill(true));
        for pair in self.units.windows(2) {
            let (first, word) = (pair[0], pair[1]);
            // An article may stand between the two.
            let unsaid =
                (0..first.source.start).rev().take(LONGEST_WORD).take_while(|&at| !is_said[at]);
            let Some(before) = unsaid.filter(|&at| self.source[at].read.is_alphabetic()).last()
            else {
                continue;
            };
            if first.origin == Origin::Rule
                && word.origin != Origin::Rule
                && first.source == word.source
                && first.target.end < word.target.start
                && self.is_level(&self.source[before])
            {
                styles[first.target.clone()].fill(Some(self.source[before].style));
            }
        }
    }

    /// Gives each punctuation mark the style of the same mark in the English.
    fn style_marks(&self, styles: &mut [Option<Style>]) {
        let mut marks: Vec<_> = self.source.iter().map(Some).collect();
        self.units.iter().for_each(|unit| marks[unit.source.clone()].fill(None));
        let is_mark = |c: char| !c.is_alphanumeric() && !c.is_whitespace();
        let mut marks: Vec<_> = marks
            .into_iter()
            .flatten()
            .filter(|m| is_mark(m.character) && self.is_level(m))
            .collect();
        for (style, &character) in styles.iter_mut().zip(&self.target).rev() {
            if style.is_none() && is_mark(character) {
                let mut recent = marks.iter().enumerate().rev().take(MARKS_SEARCHED);
                let same = recent.find(|(_, mark)| mark.character == character).map(|(at, _)| at);
                *style = same.map(|at| marks.remove(at).style);
            }
        }
    }

    /// Passes the emphasis of a word that became an ending to the word that has the ending.
    fn keep_lost_styles(&self, plain: Style, styles: &mut [Option<Style>]) {
        let used: rustc_hash::FxHashSet<_> = styles.iter().flatten().copied().collect();
        let mut at = 0;
        for run in self.source.chunk_by(|a, b| a.style == b.style) {
            let word = run.iter().position(|letter| letter.character.is_alphanumeric());
            let (style, start) = (run[0].style, at + word.unwrap_or(0));
            at += run.len();
            if word.is_none() || used.contains(&style) || !self.is_level(&run[0]) {
                continue;
            }
            let later = self.units.iter().filter(|unit| unit.source.end > start);
            let heir = later.min_by_key(|unit| (unit.source.start, unit.origin == Origin::Rule));
            let heir = heir.map(|unit| self.particle_of(unit).unwrap_or(unit));
            let styles = heir.map_or(&mut [][..], |unit| &mut styles[unit.target.clone()]);
            let unstyled = styles.iter_mut().take(LONGEST_WORD).filter(|old| **old == Some(plain));
            unstyled.for_each(|old| *old = Some(style));
        }
    }

    /// The grammatical word that follows a unit's own, and translates nothing else: "gabe", "ez".
    fn particle_of(&self, unit: &Unit) -> Option<&'a Unit> {
        let word = self.units.iter().find(|own| own.target == unit.target)?;
        let is_particle = |own: &&Unit| {
            own.origin == Origin::Rule
                && own.source == word.source
                && own.target.start > word.target.end
        };
        self.units.iter().copied().find(is_particle)
    }

    /// Gives what stands between two words the style that they share.
    fn style_gaps(&self, styles: &mut [Option<Style>]) {
        let holds_text: rustc_hash::FxHashSet<_> = self.source.iter().map(|l| l.style).collect();
        let mut last: Option<(usize, Style)> = None;
        for index in 0..styles.len() {
            let Some(after) = styles[index] else { continue };
            if let Some((end, before)) = last {
                let shared = self.styles.shared(before, after);
                styles[end..index].fill(Some(shared).filter(|style| holds_text.contains(style)));
            }
            last = Some((index + 1, after));
        }
    }

    /// The place in the translation for something that stands before English letter `at`.
    pub fn place(&self, at: usize) -> usize {
        if at == 0 || self.units.is_empty() {
            return at.min(self.target.len());
        }
        // A picture inside an amount may be a sign, as the µ of "50 µg" is on old pages.
        let holds =
            |unit: &&&Unit| unit.source.start < at && at - unit.source.start < self.copied(unit);
        if let Some(unit) = self.units.iter().find(holds) {
            return unit.target.start + at - unit.source.start;
        }
        let opens_word = self.source[at - 1].character.is_whitespace();
        let own = |unit: &Unit| unit.origin != Origin::Rule;
        if opens_word {
            let later = self.units.iter().filter(|unit| unit.source.start >= at);
            if let Some(unit) = later.min_by_key(|unit| (unit.source.start, !own(unit))) {
                return unit.target.start;
            }
        }
        let earlier = self.units.iter().filter(|unit| unit.source.start < at);
        match earlier.max_by_key(|unit| (unit.source.start, own(unit))) {
            Some(unit) if at - unit.source.start <= self.copied(unit) && at < unit.source.end => {
                unit.target.start + at - unit.source.start
            }
            Some(unit) => unit.target.end,
            None => 0,
        }
    }

    /// The start of the next word of the translation, or else of its last, where a line can break.
    pub fn word_start_near(&self, at: usize) -> usize {
        let follows_space = |at: &usize| self.target[at - 1] == ' ';
        let (at, length) = (at.min(self.target.len()), self.target.len());
        let later = (at.max(1)..length).take(LONGEST_WORD).find(follows_space);
        later.or_else(|| (1..at).rev().take(LONGEST_WORD).find(follows_space)).unwrap_or(at)
    }

    /// Where the translation has the copy of these English letters.
    pub fn find_copy(&self, range: Range<usize>) -> Option<Range<usize>> {
        let length = range.len();
        self.copies(range).next().map(|start| start..start + length)
    }

    /// Where copies of these English letters start, with those in their own word first.
    fn copies(&self, range: Range<usize>) -> impl Iterator<Item = usize> {
        let wanted = self.source.get(range.clone()).unwrap_or_default();
        let is_at = move |start: &usize| {
            let found = self.target.get(*start..start + wanted.len());
            let is_same = |(a, b): (&char, &Letter)| a.eq_ignore_ascii_case(&b.read);
            found.is_some_and(|found| !found.is_empty() && found.iter().zip(wanted).all(is_same))
        };
        let own = self.units.iter().filter(move |unit| unit.source.contains(&range.start));
        own.flat_map(|unit| unit.target.clone()).chain(0..self.target.len()).filter(is_at)
    }
}

/// How far a mark may have moved among the other marks, which keeps the search linear.
const MARKS_SEARCHED: usize = 32;
/// How many raised or lowered stretches of a sentence are looked for, for the same reason.
const MOST_SHIFTED: usize = 64;
