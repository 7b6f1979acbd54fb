//! Settles what a paragraph's letters mean, once all of them are there.

use std::ops::Range;

use super::letters::{self, LONGEST_WORD, Letter};
use super::paragraph::{Object, Paragraph, Part, Placement};
use super::shifted;
use crate::document::cells::cells;
use crate::document::report::Report;
use crate::document::symbols::{is_unreadable, without_font};
use crate::document::wrapping::{Evidence, Joint, doubt, joints};
use crate::translation::WarningKind;

/// Letters that give way to others, or to an object that shows them.
struct Edit {
    range: Range<usize>,
    new: Vec<Letter>,
    object: Option<(Placement, Vec<Part>)>,
}

pub(super) fn settle(paragraph: &mut Paragraph, evidence: &Evidence) {
    let as_object = |range| Edit { range, new: vec![], object: Some((Placement::Free, vec![])) };
    let notes = shifted::read(&mut paragraph.letters, &paragraph.styles);
    apply(paragraph, notes.into_iter().map(as_object).collect());
    let joins = join_lines(paragraph, evidence);
    apply(paragraph, joins);
    let pins = pin_unreadable(paragraph);
    apply(paragraph, pins);
}

/// Makes edits that are in order and don't overlap. An object inside one goes to its start.
fn apply(paragraph: &mut Paragraph, edits: Vec<Edit>) {
    if edits.is_empty() {
        return;
    }
    let Paragraph { letters, objects, .. } = paragraph;
    let old = std::mem::take(letters);
    let mut waiting = std::mem::take(objects).into_iter().peekable();
    let (mut at, end) = (0, Edit { range: old.len()..old.len(), new: vec![], object: None });
    for Edit { range, new, object } in edits.into_iter().chain([end]) {
        let range = range.start.max(at)..range.end.max(at);
        let is_due = |o: &Object| o.range.start < range.end || o.range.end <= range.start;
        while let Some(earlier) = waiting.next_if(is_due) {
            let moved = |place: usize| letters.len() + place.clamp(at, range.start) - at;
            objects.push(Object {
                range: moved(earlier.range.start)..moved(earlier.range.end),
                ..earlier
            });
        }
        letters.extend(&old[at..range.start]);
        let start = letters.len();
        letters.extend(new);
        if let Some((placement, parts)) = object {
            let shown = old[range.clone()].to_vec();
            let style = shown.first().map(|letter| letter.style).unwrap_or_default();
            objects.push(Object {
                range: start..letters.len(),
                style,
                placement,
                letters: shown,
                parts,
            });
        }
        at = range.end;
    }
}

/// Decides which line breaks end a sentence. The others stay between two words.
fn join_lines(paragraph: &mut Paragraph, evidence: &Evidence) -> Vec<Edit> {
    let Paragraph { letters, objects, .. } = paragraph;
    let (mut ranges, mut has_tab, mut start) = (Vec::new(), vec![false], 0);
    for object in objects.iter() {
        let at = object.range.start;
        match object.placement {
            Placement::Line | Placement::SoftLine => {
                ranges.push(start..at);
                has_tab.push(false);
                start = at;
            }
            Placement::Break if at > start && at < letters.len() => has_tab[ranges.len()] = true,
            _ => {}
        }
    }
    if ranges.is_empty() {
        return Vec::new();
    }
    ranges.push(start..letters.len());
    let texts: Vec<_> = ranges.iter().map(|range| letters::text(&letters[range.clone()])).collect();
    let texts: Vec<_> = texts.iter().map(String::as_str).collect();
    let is_row = |index: usize| has_tab[index] || cells(texts[index]).len() != 1;
    let is_line = |o: &&mut Object| matches!(o.placement, Placement::Line | Placement::SoftLine);
    let breaks = objects.iter_mut().filter(is_line).zip(joints(&texts, &is_row, evidence));
    let mut edits = Vec::new();
    for (index, (object, joint)) in breaks.enumerate() {
        let (line, next) = (texts[index], texts[index + 1]);
        let is_soft = object.placement == Placement::SoftLine;
        let runs_on = next.trim_start().starts_with(char::is_lowercase)
            && line.trim_end().ends_with(|c: char| c.is_alphanumeric() || ",)%".contains(c));
        let joint = match joint {
            Joint::Apart | Joint::Doubtful if is_soft && runs_on => Joint::Space,
            other => other,
        };
        if matches!(joint, Joint::Apart | Joint::Doubtful) {
            object.placement = Placement::Break;
            object.parts.extend((joint == Joint::Doubtful).then(|| Part::Report(doubt(line))));
            continue;
        }
        object.placement = if is_soft { Placement::Free } else { Placement::Line };
        let at = object.range.start;
        let spaces = |text: &str, trimmed: &str| text.chars().count() - trimmed.chars().count();
        let start = at - spaces(line, line.trim_end()) - usize::from(joint == Joint::Mend);
        let new = (joint == Joint::Space).then(|| Letter::new(' ', letters[at - 1].style));
        if is_soft {
            (object.parts, object.style) = (Vec::new(), letters[at - 1].style);
        }
        let range = start..at + spaces(next, next.trim_start());
        edits.push(Edit { range, new: Vec::from_iter(new), object: None });
    }
    // A soft break that has become a space leaves nothing behind.
    objects.retain(|o| {
        !(o.placement == Placement::Free && o.parts.is_empty() && o.letters.is_empty())
    });
    edits
}

/// Reports each character that can't be read, and ties it to the amount or the word beside it.
fn pin_unreadable(paragraph: &mut Paragraph) -> Vec<Edit> {
    let Paragraph { letters, objects, .. } = paragraph;
    if !letters.iter().any(|letter| is_unreadable(letter.character)) {
        return Vec::new();
    }
    for at in 0..letters.len() {
        let next = letters.get(at + 1).map(|letter| letter.character);
        if let Some(character) = without_font(letters[at].character, next) {
            letters[at] = Letter::new(character, letters[at].style);
        }
    }
    // What is pinned never takes in another object's stand-in, nor reaches over a break.
    let mut is_wall = vec![false; letters.len() + 1];
    for object in
        objects.iter().filter(|o| !matches!(o.placement, Placement::Free | Placement::Ordered))
    {
        is_wall[object.range.start..=object.range.end].fill(true);
    }
    let (mut edits, mut done) = (Vec::new(), 0);
    for at in 0..letters.len() {
        if at < done || !is_unreadable(letters[at].character) {
            continue;
        }
        let start = (done..=at).rev().take(LONGEST_WORD).find(|&at| is_wall[at]);
        let start = start.unwrap_or(done.max(at.saturating_sub(LONGEST_WORD)));
        let last = letters.len().min(at + LONGEST_WORD);
        let end = (at + 1..last).find(|&at| is_wall[at]).unwrap_or(last);
        let near = &letters[start..end];
        let amount = amount_around(near, at - start);
        let range = amount.clone().unwrap_or_else(|| sign_around(near, at - start));
        let text = letters::text(&near[range.clone()]);
        let code = u32::from(letters[at].character);
        let message = format!("the character U+{code:04X} can't be read, and is copied");
        let report = Report::new(WarningKind::Unreadable, text.trim(), message);
        let (mut new, mut placement) = (Vec::new(), Placement::Free);
        if amount.is_some() {
            let style = near[range.start].style;
            letters::extend(
                &mut new,
                &letters::stand_in(&text, objects.len() + edits.len()),
                style,
            );
            placement = Placement::Word(text, style);
        }
        done = start + range.end;
        let object = Some((placement, vec![Part::Report(report)]));
        edits.push(Edit { range: start + range.start..done, new, object });
    }
    edits
}

/// The word that has letter `at`, with the numbers on each side, if there is a digit in all that.
fn amount_around(letters: &[Letter], at: usize) -> Option<Range<usize>> {
    let is_ink = |letter: &&Letter| !letter.read.is_whitespace();
    let back = |from: usize| from - letters[..from].iter().rev().take_while(is_ink).count();
    let forth = |from: usize| from + letters[from..].iter().take_while(is_ink).count();
    let is_digit = |at: Option<usize>| letters.get(at?).filter(|letter| letter.read.is_numeric());
    let (mut start, mut end) = (back(at), forth(at));
    if is_digit(start.checked_sub(2)).is_some() {
        start = back(start - 1);
    }
    if is_digit(Some(end + 1)).is_some() && is_unreadable(letters[end - 1].character) {
        end = forth(end + 1);
    }
    end -= letters[at..end].iter().rev().take_while(|l| ".,;:!?)".contains(l.read)).count();
    start += letters[start..at].iter().take_while(|letter| letter.read == '(').count();
    letters[start..end].iter().any(|letter| letter.read.is_ascii_digit()).then_some(start..end)
}

/// The unreadable letters from `at` on. If they stand alone they go with the word before them.
fn sign_around(letters: &[Letter], at: usize) -> Range<usize> {
    let end = at + letters[at..].iter().take_while(|l| is_unreadable(l.character)).count();
    let is_alone = letters.get(end).is_none_or(|next| !next.read.is_alphanumeric());
    at - usize::from(is_alone && at > 0 && letters[at - 1].read == ' ')..end
}
