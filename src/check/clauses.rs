//! Which parts of a Basque text are negative. It is read from the text alone.

use super::cues::Cue;
use super::scan::Item;
use super::text::Text;

/// What a stretch of Basque between commas holds.
#[derive(Clone, Copy, Default)]
struct Segment {
    stretch: usize,
    has_negative: bool,
    /// Whether its negation looks back over a list: *X, Y gabe*.
    closes_list: bool,
    has_partitive: bool,
    has_verb: bool,
    has_link: bool,
    ends_attributive: bool,
    /// Whether the negation of any word in it can be read from the text.
    is_negative: bool,
}

pub fn is_partitive(word: &Item) -> bool {
    word.key.ends_with("ik")
        && !(word.key.ends_with("tik") || word.key.ends_with("dik"))
        && !word.has(Cue::Adverbial | Cue::But | Cue::Doubt | Cue::NEGATIVES)
}

/// Whether the item negates the words before it: *gabe*, or the *ez* of *minik ez*.
pub fn looks_back(basque: &Text, place: usize) -> bool {
    basque[place].has(Cue::Without)
        || basque[place].has(Cue::Not) && basque.piece(place).end == place + 1
}

/// Whether the item is in a list that a negative clause announces: *ez ditu honako hauek: ...*.
pub fn is_announced(basque: &Text, place: usize) -> bool {
    let start = if basque.has(Cue::Announcing) { basque.stretch(place).start } else { 0 };
    start > 0 && basque[start].gap.contains(':') && {
        let clause = &basque[basque.segment(start - 1)];
        let has = |cues| clause.iter().any(|word| word.has(cues));
        has(Cue::Announcing.into()) && has(Cue::NEGATIVES)
    }
}

/// For each item, whether a negation can be read as reaching it.
pub fn negatives(basque: &Text) -> Vec<bool> {
    let mut segments: Vec<Segment> = Vec::new();
    // A segment is named by its first item, and goes on after a bracket.
    let mut numbers: Vec<usize> = Vec::with_capacity(basque.len());
    for (index, (word, place)) in basque.iter().zip(&basque.places).enumerate() {
        if place.segment == index {
            let is_negative = is_announced(basque, index);
            segments.push(Segment { stretch: place.stretch, is_negative, ..Segment::default() });
        }
        let number = numbers.get(place.segment).copied().unwrap_or(segments.len() - 1);
        numbers.push(number);
        let segment = &mut segments[number];
        segment.has_negative |= word.has(Cue::NEGATIVES);
        segment.closes_list |= word.has(Cue::NEGATIVES)
            && (looks_back(basque, index) || basque.has_at(index + 1, Cue::Finite));
        segment.has_partitive |= is_partitive(word);
        segment.has_verb |= word.has(Cue::Finite);
        segment.has_link |= word.has(Cue::LINKS);
        segment.ends_attributive =
            !segment.has_verb && ["ko", "go", "en"].iter().any(|end| word.key.ends_with(end));
    }
    for own in 0..segments.len() {
        let segment = segments[own];
        let is_beside = |other: &&Segment| other.stretch == segment.stretch;
        let is_governed = || {
            segments[..own].iter().filter(is_beside).any(|other| other.has_negative)
                || !segment.has_verb
                    && segments[own..].iter().filter(is_beside).any(|other| other.closes_list)
        };
        segments[own].is_negative |= segment.has_negative || segment.has_partitive && is_governed();
    }
    spread_over_lists(&mut segments);
    numbers.into_iter().map(|number| segments[number].is_negative).collect()
}

/// One negation covers all of *X, Y edo Z gabe* and of *ez du hartzen X, Y edo Z*.
fn spread_over_lists(segments: &mut [Segment]) {
    let mut first = 0;
    for last in 0..segments.len() {
        let segment = segments[last];
        let goes_on = segments.get(last + 1).is_some_and(|next| next.stretch == segment.stretch);
        if last > first && segment.has_link {
            let is_negative =
                segments[first].is_negative && !segment.has_verb || segment.is_negative;
            // A clause that ends before the list keeps its own polarity.
            let start = first + usize::from(segments[first].has_verb);
            segments[start..=last].iter_mut().for_each(|item| item.is_negative |= is_negative);
            first = last;
        } else if segment.is_negative || segment.has_verb {
            first = last;
        }
        if !goes_on {
            first = last + 1;
        }
    }
    for next in (1..segments.len()).rev() {
        if segments[next - 1].ends_attributive
            && segments[next - 1].stretch == segments[next].stretch
        {
            segments[next - 1].is_negative |= segments[next].is_negative;
        }
    }
}
