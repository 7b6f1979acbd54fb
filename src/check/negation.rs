//! What the English negates is negated in the Basque, and nothing else is.

use super::cues::{BASQUE, Cue};
use super::pair::{Pair, is_lexical, listed_cues};
use super::scope::{Polarity, negates, polarities};
use super::source::SourceWord;
use super::target::TargetWord;
use crate::lexicon::Trait;
use crate::translation::{Warning, WarningKind};

/// What a stretch of Basque between commas holds.
#[derive(Clone, Copy, Default)]
struct Segment {
    stretch: usize,
    /// *ez*, *ezin* or *gabe*, outside any term.
    has_negator: bool,
    /// Any word that is negative in meaning.
    has_negative: bool,
    has_partitive: bool,
    has_verb: bool,
    has_link: bool,
    ends_attributive: bool,
    /// Whether it is in a list that a negative clause announces: *ez ditu honako hauek: ...*.
    is_announced: bool,
    /// Whether the negation of any word in it can be read from the text.
    is_negative: bool,
}

pub fn check(pair: &Pair, warnings: &mut Vec<Warning>) {
    if !pair.source.iter().any(SourceWord::is_negative)
        && !pair.target.iter().any(|w| is_negator(pair, w))
    {
        return;
    }
    let (polarities, segments) = (polarities(&pair.source), segments(pair));
    let mut warn = |word, fault| warnings.push(pair.warning(WarningKind::Negation, word, fault));
    let has_negative = segments.iter().any(|segment| segment.has_negative);
    // A verb's own "ez" may stand commas ahead of it.
    let mut has_own_negator = vec![false; pair.source.len()];
    let negators = (0..pair.target.len()).filter(|&index| is_negator(pair, &pair.target[index]));
    for at in negators.filter_map(|index| negated_by(pair, index)?.source) {
        has_own_negator[at] = pair.source[at].is_verb();
    }
    for (index, word) in pair.source.iter().enumerate() {
        let segment = pair
            .start_of(index)
            .filter(|_| !has_own_negator[index])
            .map(|start| segments[start.segment]);
        if negates(&pair.source, index) && !has_negative || has_lost_its_own(pair, word) {
            warn(word, "is a negation that is missing");
        } else if polarities[index] == Polarity::Negated
            && has_negative
            && segment.is_some_and(|s| !s.is_negative)
        {
            warn(word, "has lost its negation");
        }
    }
    let is_affirmed =
        |word: &TargetWord| word.source.map(|at| polarities[at] == Polarity::Affirmed);
    for (index, word) in pair.target.iter().enumerate() {
        let negated = match word {
            _ if is_negator(pair, word) => negated_by(pair, index),
            _ if word.is_partitive()
                && segments[word.segment].has_negator
                && !is_inside_term(pair, index) =>
            {
                Some(word).filter(|word| word.source.is_some_and(|at| !pair.source[at].is_verb()))
            }
            _ if segments[word.segment].is_announced => {
                Some(word).filter(|word| word.source.is_some_and(|at| pair.source[at].is_finding()))
            }
            _ => continue,
        };
        match negated.filter(|negated| is_affirmed(negated) == Some(true)).and_then(|w| w.source) {
            Some(at) => warn(&pair.source[at], "is negated, though the English affirms it"),
            None => continue,
        }
    }
    warnings.extend(double_negation(pair).map(|word| pair.addition(WarningKind::Negation, word)));
    warnings.dedup();
}

/// Whether the word negates others, and is not just part of a term such as *nahi gabe*.
fn is_negator(pair: &Pair, word: &TargetWord) -> bool {
    let is_in_term = || {
        let is_cue = word.source.is_some_and(|at| pair.source[at].has(Cue::NEGATIONS));
        let is_listed = |term: &str| !BASQUE.within(term).is_disjoint(Cue::NEGATIONS);
        let is_predicate = |at: usize| {
            let entries = pair.lexicon.entries(&pair.source[at].token.key).iter();
            entries.flat_map(|e| e.predicate.iter().chain(&e.modifier)).any(|form| is_listed(form))
        };
        let unit = word.unit.filter(|unit| is_lexical(unit) && !is_cue);
        unit.is_some_and(|unit| {
            is_listed(&unit.target_lemma) || word.source.is_some_and(is_predicate)
        })
    };
    word.has(Cue::NEGATIONS) && !is_in_term()
}

/// Whether the next word belongs to the same term: *errezetarik gabeko*.
fn is_inside_term(pair: &Pair, index: usize) -> bool {
    let next = pair.target.get(index + 1);
    pair.target[index].unit.zip(next).is_some_and(|(unit, next)| next.range.start < unit.target.end)
}

/// A *gabe* that cancels an *ez* of its clause, where the English negates only once.
fn double_negation<'p>(pair: &'p Pair) -> Option<&'p TargetWord<'p>> {
    let negators = || pair.target.iter().filter(|word| is_negator(pair, word));
    let without = negators().find(|word| word.has(Cue::Without))?;
    let is_cancelled = negators().any(|word| word.has(Cue::Not) && word.segment == without.segment);
    (is_cancelled && pair.source.iter().filter(|word| word.is_negative()).count() == 1)
        .then_some(without)
}

/// The word that a negator goes with: the one before *gabe* or the *ez* of *minik ez*, else the next.
fn negated_by<'p>(pair: &'p Pair, index: usize) -> Option<&'p TargetWord<'p>> {
    let word = &pair.target[index];
    let beside = |other: &&TargetWord| other.segment == word.segment;
    let is_aligned = |other: &&TargetWord| other.source.is_some();
    let after = pair.target[index + 1..].iter().take(3).take_while(beside).find(is_aligned);
    let before = pair.target[..index].iter().rev().take(3).take_while(beside).find(is_aligned);
    let is_before_verb = pair.target.get(index + 1).is_some_and(|next| next.has(Cue::Finite));
    let looks_back =
        word.has(Cue::Without) || !is_before_verb && before.is_some_and(TargetWord::is_partitive);
    let own = word.source.is_some_and(|at| !pair.source[at].has(Cue::NEGATIONS)).then_some(word);
    own.or(if looks_back { before.or(after) } else { after.or(before) })
}

/// *afebrile* and *no acute distress* are negated inside their own Basque.
fn has_lost_its_own(pair: &Pair, word: &SourceWord) -> bool {
    let is_negative_term = word.is(Trait::Neg) || !word.inner_cues.is_disjoint(Cue::NEGATIONS);
    let Some(unit) = word.unit.filter(|unit| is_negative_term && is_lexical(unit)) else {
        return false;
    };
    let said = pair.cues_of(word);
    if word.has(Cue::NEGATIONS) || !said.is_disjoint(Cue::NEGATIONS | Cue::Privative) {
        return false;
    }
    // A prefix or suffix negates "asintomatiko", so nothing less than the whole word will do.
    let text = pair.text_of(word).to_lowercase();
    let forms =
        pair.lexicon.entries(&word.token.lemma).iter().filter_map(|e| e.predicate.as_deref());
    let mut forms = forms.chain([unit.target_lemma.as_str()]);
    !listed_cues(unit).is_disjoint(Cue::NEGATIONS)
        || word.is(Trait::Neg)
            && !word.is_verb()
            && !forms.any(|form| text.contains(form.to_lowercase().trim_end_matches('a')))
}

fn segments(pair: &Pair) -> Vec<Segment> {
    let count = pair.target.iter().map(|word| word.segment + 1).max().unwrap_or(0);
    let mut segments = vec![Segment::default(); count];
    let mut negative_stretches = vec![false; count];
    let (mut announcer, mut announced) = (None, None);
    for word in &pair.target {
        if let Some(clause) =
            announcer.take_if(|clause: &mut usize| segments[*clause].stretch != word.stretch)
        {
            announced = segments[clause].has_negative.then_some(word.stretch);
        }
        if word.has(Cue::Announcing) {
            announcer = Some(word.segment);
        }
        let segment = &mut segments[word.segment];
        let is_negator = is_negator(pair, word);
        let says_negation = |at: usize| pair.source[at].is_negative();
        segment.stretch = word.stretch;
        segment.is_announced = announced == Some(word.stretch);
        segment.has_negator |= is_negator;
        segment.has_negative |= is_negator
            || word.has(Cue::NEGATIONS | Cue::Privative) && word.source.is_some_and(says_negation);
        segment.has_partitive |= word.is_partitive();
        segment.has_verb |= word.has(Cue::Finite);
        segment.has_link |= word.has(Cue::LINKS);
        segment.ends_attributive = word.is_attributive();
        negative_stretches[word.stretch] |= segment.has_negative;
    }
    for segment in &mut segments {
        segment.is_negative = segment.has_negative
            || segment.is_announced
            || segment.has_partitive && negative_stretches[segment.stretch];
    }
    spread_over_lists(&mut segments);
    segments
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
