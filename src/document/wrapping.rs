//! Which lines were broken inside a sentence, and which stand alone.

use std::ops::Range;

use super::report::Report;

/// The widths at which people and programs wrap text of fixed pitch.
const MARGINS: Range<usize> = 38..133;
/// The lengths of a full line in a proportional font, from a journal's column to a wide page.
const MEASURES: Range<usize> = 28..200;
/// Most items of a list are shorter than this.
const WIDE: usize = 55;
/// How many lines on each side show where the margin is.
const NEIGHBOURS: usize = 4;
/// The percentages of the margin that a line and the next word reach, if the line is full, or
/// could be in a font that we don't know.
const FULL: usize = 97;
const NEARLY_FULL: usize = 84;

/// Symbols that mean nothing at the start of a line, unless a number ends the line before.
const UNITS: &str = "mg mcg µg μg ng g kg ml mL dl dL mmol mEq mm cm mmHg IU";

/// What the caller knows of the language, since this module knows none of it.
#[derive(Clone, Copy)]
pub struct Evidence<'a> {
    /// Whether a line ends in a word that can't end a phrase.
    pub is_unfinished: fn(&str) -> bool,
    /// Whether a line starts with a bullet or a list number.
    pub opens_item: fn(&str) -> bool,
    /// Whether a word, which may have a hyphen in it, is one of the language.
    pub is_word: &'a (dyn Fn(&str) -> bool + Sync),
}

/// How a line meets the next.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Joint {
    Apart,
    /// They stay apart, but the evidence is even.
    Doubtful,
    /// They join, with a space between them.
    Space,
    /// They join inside a word, which keeps any hyphen or slash.
    Hyphen,
    /// They join inside a word whose hyphen only marked the break.
    Mend,
}

/// The warning for a doubtful joint after this line.
pub fn doubt(line: &str) -> Report {
    Report::doubtful_break(line.split_whitespace().next_back().unwrap_or_default())
}

fn ends_sentence(line: &str) -> bool {
    line.trim_end().trim_end_matches(['"', '\'', ')']).ends_with(['.', '!', '?'])
}

/// Whether one sentence ends and another starts inside the line.
fn has_inner_stop(line: &str) -> bool {
    let mut words = line.split_whitespace().zip(line.split_whitespace().skip(1));
    words.any(|(word, next)| {
        word.len() > 3 && ends_sentence(word) && next.starts_with(char::is_uppercase)
    })
}

fn length(line: &str) -> usize {
    line.trim_end().chars().count()
}

/// The width in a usual proportional font, in tenths of an em.
fn width(line: &str) -> usize {
    let of = |character| match character {
        'i' | 'l' | 'j' | '\'' => 2,
        'f' | 't' | 'r' | 'I' | ' ' | '.' | ',' | ':' | ';' | '!' | '(' | ')' | '-' | '/' => 3,
        'm' | 'M' | 'W' | '%' => 8,
        'w' | 'A'..='Z' => 7,
        _ => 5,
    };
    line.trim_end().chars().map(of).sum()
}

fn first_word(line: &str) -> &str {
    line.split_whitespace().next().unwrap_or_default()
}

fn opens_with_unit(line: &str) -> bool {
    let unit = line.split([' ', '/', '.', ',', ';', ')']).next().unwrap_or_default();
    // In a list of results, "mg 2.0" is magnesium.
    let has_value = line[unit.len()..].trim_start().starts_with(|c: char| c.is_ascii_digit());
    UNITS.split(' ').any(|own| own == unit) && !has_value
}

fn has_label(line: &str) -> bool {
    line.split_once(':').is_some_and(|(label, _)| {
        label.split(' ').count() < 3 && label.starts_with(char::is_uppercase)
    })
}

/// The length past which a line is two, as when a PDF viewer has joined them at a hyphen.
fn longest_whole_line(sizes: &[[usize; 2]]) -> usize {
    let mut lengths: Vec<_> = sizes.iter().map(|size| size[0]).collect();
    lengths.sort_unstable();
    match lengths.get(lengths.len() / 2) {
        Some(&middle) if lengths.len() > 3 && middle >= WIDE => middle + middle / 4,
        _ => usize::MAX,
    }
}

/// What can be seen of one line break.
struct Break {
    /// Whether nothing forbids the sentence to go on.
    is_open: bool,
    is_unfinished: bool,
    /// Whether the next line starts as no sentence does.
    runs_on: bool,
    /// Whether the next word would have passed the longest line of the paragraph.
    is_exactly_full: bool,
    /// How much of the margin nearby is taken by the line and the next word, in per cent.
    fill: usize,
}

/// The lines of a paragraph, and their breaks.
struct Lines<'a> {
    lines: &'a [&'a str],
    breaks: Vec<Break>,
}

/// How each line of a paragraph meets the next. No sentence runs into or out of a table's row.
pub fn joints(lines: &[&str], is_row: &dyn Fn(usize) -> bool, evidence: &Evidence) -> Vec<Joint> {
    if lines.len() < 2 {
        return Vec::new();
    }
    let sizes: Vec<_> = lines.iter().map(|line| [length(line), width(line)]).collect();
    let margin = sizes.iter().map(|size| size[0]).max().unwrap_or(0);
    let is_shouted = !lines.iter().any(|line| line.contains(char::is_lowercase))
        && lines.iter().any(|line| has_inner_stop(line));
    let look = |index: usize| {
        let (line, next) = (lines[index].trim_end(), lines[index + 1].trim_start());
        let near =
            &sizes[index.saturating_sub(NEIGHBOURS)..sizes.len().min(index + NEIGHBOURS + 1)];
        let longest = longest_whole_line(near);
        let whole = || near.iter().filter(|size| size[0] <= longest);
        let most = |way: usize| whole().map(|size| size[way]).max().unwrap_or(0).max(1);
        let needed = [1 + length(first_word(next)), 3 + width(first_word(next))];
        let fill = |way: usize| 100 * (sizes[index][way] + needed[way]) / most(way);
        let is_unfinished = (evidence.is_unfinished)(line);
        Break {
            is_open: (is_unfinished || !line.ends_with(['.', ':', '!', '?']))
                && !(line.is_empty() || next.is_empty() || (evidence.opens_item)(next))
                && !(is_row(index) || is_row(index + 1)),
            is_unfinished,
            runs_on: next.starts_with(char::is_lowercase) || is_shouted,
            is_exactly_full: MARGINS.contains(&margin) && sizes[index][0] + needed[0] > margin,
            fill: if MEASURES.contains(&most(0)) { fill(0).max(fill(1)) } else { 0 },
        }
    };
    let paragraph = Lines { lines, breaks: (0..lines.len() - 1).map(look).collect() };
    let is_filled = paragraph.is_filled();
    let mut joints = Vec::with_capacity(paragraph.breaks.len());
    let is_wrapped = |own: &Break| own.is_open && own.fill >= NEARLY_FULL;
    for run in paragraph.breaks.chunk_by(|a, b| is_wrapped(a) && is_wrapped(b)) {
        let range = joints.len()..joints.len() + run.len();
        let reading = paragraph.read_run(range.clone());
        joints.extend(range.map(|index| paragraph.joint(index, is_filled, reading, evidence)));
    }
    joints
}

/// What some nearly full lines in a row look like.
#[derive(Clone, Copy)]
struct Run {
    /// Whether a sentence starts in them, and whether one ends.
    opens: bool,
    closes: bool,
    is_prose: bool,
}

impl Lines<'_> {
    /// Whether the paragraph was filled to one margin, in a font of fixed pitch.
    fn is_filled(&self) -> bool {
        let open = || self.breaks.iter().filter(|own| own.is_open);
        let (full, all) = (open().filter(|own| own.is_exactly_full).count(), open().count());
        // The items of a list may be of a length too, but they make no sentences.
        let has_sentences = open().any(|own| own.is_unfinished)
            || self.lines.iter().any(|line| ends_sentence(line) || has_inner_stop(line));
        // The longest line is full by definition, so it takes more than that to show a margin.
        let is_closed = self.lines.last().is_some_and(|line| ends_sentence(line));
        open().any(|own| own.is_exactly_full && own.runs_on)
            && (is_closed && full + 1 >= all && 2 * full >= all
                || has_sentences && full >= 3 && 4 * full >= 3 * all)
    }

    fn read_run(&self, range: Range<usize>) -> Run {
        let (lines, breaks) = (&self.lines[range.start..=range.end], &self.breaks[range]);
        let first = lines[0].trim_start_matches(|c: char| !c.is_alphabetic());
        let flows = lines.iter().any(|line| has_inner_stop(line));
        let opens = flows || first.starts_with(char::is_uppercase);
        let closes = lines[1..].iter().any(|line| ends_sentence(line) || has_inner_stop(line));
        let indent = |line: &str| line.len() - line.trim_start().len();
        let is_wide = length(lines[0]) >= MARGINS.start;
        let is_prose = opens
            && closes
            && breaks[0].fill >= NEARLY_FULL
            && 2 * breaks.iter().filter(|own| own.runs_on).count() >= breaks.len()
            && (flows && (is_wide || breaks.len() > 1)
                || is_wide && (breaks.len() > 1 || indent(lines[1]) > indent(lines[0]))
                || breaks.len() > 2);
        Run { opens, closes, is_prose }
    }

    /// Whether the lines after this break plainly run on to the end of a sentence.
    fn closes_after(&self, index: usize) -> bool {
        let goes_on = |&at: &usize| {
            self.breaks.get(at).is_some_and(|own| own.is_open && own.is_unfinished)
                || at < self.breaks.len() && self.lines[at].trim_end().ends_with(',')
        };
        let last = (index + 1..).take(NEIGHBOURS).find(|at| !goes_on(at));
        last.is_some_and(|last| ends_sentence(self.lines[last]))
    }

    fn joint(&self, index: usize, is_filled: bool, run: Run, evidence: &Evidence) -> Joint {
        let (own, line) = (&self.breaks[index], self.lines[index].trim_end());
        let next = self.lines[index + 1].trim_start();
        if !own.is_open || has_label(next) {
            return Joint::Apart;
        }
        let joins = own.is_unfinished
            || is_filled && own.is_exactly_full
            || run.is_prose && (own.runs_on || own.fill >= FULL)
            || line.ends_with(',') && own.runs_on && (run.closes || self.closes_after(index))
            || line.ends_with(|c: char| c.is_ascii_digit()) && opens_with_unit(next);
        let before_slash = line.strip_suffix('/').and_then(|rest| rest.rsplit(' ').next());
        if before_slash.is_some_and(opens_with_unit) && next.starts_with(char::is_alphanumeric) {
            return Joint::Hyphen;
        }
        if let Some(joint) = at_hyphen(line, next, joins, evidence) {
            return joint;
        }
        let is_long = own.fill >= NEARLY_FULL && length(line) >= MEASURES.start;
        let may_join =
            is_long || line.ends_with(',') || run.closes && line.split(' ').nth(2).is_some();
        match joins {
            true => Joint::Space,
            false if run.is_prose || own.runs_on && run.opens && may_join => Joint::Doubtful,
            false => Joint::Apart,
        }
    }
}

/// How two lines meet if a hyphen ends the first. It may also be a minus: "nitrites-".
fn at_hyphen(line: &str, next: &str, joins: bool, evidence: &Evidence) -> Option<Joint> {
    let is_gap = |character: char| !character.is_alphanumeric();
    let left = line.strip_suffix('-')?.rsplit(is_gap).next().filter(|left| !left.is_empty())?;
    let right = next.split(is_gap).next().filter(|right| !right.is_empty())?;
    let is_word = evidence.is_word;
    // Beside a plus, a hyphen between two words is a minus.
    if (line.contains('+') || next.contains('+')) && is_word(left) && is_word(right) && !joins {
        return Some(if is_word(&format!("{left}{right}")) {
            Joint::Doubtful
        } else {
            Joint::Apart
        });
    }
    let are_letters = left.chars().chain(right.chars()).all(char::is_alphabetic);
    let is_same_case = right.starts_with(char::is_lowercase) || !line.contains(char::is_lowercase);
    if are_letters && is_same_case && is_word(&format!("{left}{right}")) {
        return Some(Joint::Mend);
    }
    let is_range = left.ends_with(char::is_numeric) && right.starts_with(char::is_numeric);
    let is_prose = is_same_case && line.split(' ').nth(2).is_some() && !line.contains('+');
    let is_compound = is_same_case && is_word(&format!("{left}-{right}"));
    let is_cut =
        are_letters && is_same_case && left.len() > 1 && !(is_word(left) && is_word(right));
    Some(match joins || is_prose || is_compound || is_range && line.contains(' ') {
        // In "pre- and postoperative", the hyphen waits for a later word.
        true if next.get(right.len()..).is_some_and(|rest| rest.starts_with(' '))
            && (evidence.is_unfinished)(&format!("{left} {right}"))
            && !is_compound =>
        {
            Joint::Space
        }
        true if is_cut && !is_compound => Joint::Mend,
        true => Joint::Hyphen,
        false if is_same_case && !line.contains('+') => Joint::Doubtful,
        false => Joint::Apart,
    })
}
