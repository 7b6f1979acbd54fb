//! Answers for one term or concept id.

use super::recognition::Terminology;
use super::release;
use super::steps::{self, Hint};
use super::term::{Candidate, Concept, Term};
use crate::lexicon::{Entry, SemanticTag, Trait, concept_id_fault, key};
use crate::pipeline::{MOST_CANDIDATES, Pipeline, Trace, kept_warning};
use crate::translation::{Warning, WarningKind};
use crate::{document, english};

/// Translates a term, a fully specified name, or the preferred term of a concept id.
pub fn translate(
    pipeline: &Pipeline,
    terminology: Option<&Terminology>,
    input: &str,
    trace: &mut Trace,
) -> Term {
    let input = document::normalize(input).split_whitespace().collect::<Vec<_>>().join(" ");
    let id = input.parse().ok();
    let by_id = id.and_then(|id| terminology?.release.concept(id));
    let source = match (by_id, id.filter(|&id| concept_id_fault(id).is_none())) {
        (Some(concept), _) => concept.preferred().to_owned(),
        (None, Some(id)) => match pipeline.lexicon.english_of(id) {
            Some(english) => english.to_owned(),
            None => return unknown_concept(input),
        },
        (None, None) if input.is_empty() => return Term::default(),
        (None, None) => input,
    };
    let (term, tag) = if by_id.is_some() { (&*source, None) } else { SemanticTag::split(&source) };
    let concept = by_id.or_else(|| terminology?.concept_named(term, tag));
    let hint = match concept {
        Some(concept) => concept.hint_for(term),
        None => Hint { hierarchy: tag.and_then(|tag| tag.hierarchy), ..Hint::default() },
    };
    let pipeline = &Terminology::below(pipeline, term);
    let best = steps::translate(pipeline, term, hint, trace);
    let senses =
        steps::senses(&pipeline.lexicon, &english::plain_case(&pipeline.lexicon, term), hint);
    let others = senses
        .into_iter()
        .skip(1)
        .filter(|other| other.pos == best.pos || other.unreviewed().is_some());
    let entries = std::iter::once(best.clone()).chain(others.map(steps::with_provenance));
    let mut candidates = Vec::<Candidate>::new();
    for candidate in entries.flat_map(|entry| candidates_of(pipeline, &entry, tag)) {
        if candidates.iter().all(|earlier| earlier.text != candidate.text) {
            candidates.push(candidate);
        }
    }
    candidates.truncate(MOST_CANDIDATES);
    let concept = concept.map(|concept| describe(pipeline, concept)).or_else(|| listed(&best));
    Term { warnings: warnings(&source, &best), source, candidates, concept }
}

fn unknown_concept(source: String) -> Term {
    let message = format!("no concept of the dictionaries or the release has the id {source}");
    let warnings = vec![Warning::new(WarningKind::UnknownWord, 0..source.len(), message)];
    Term { source, warnings, ..Term::default() }
}

fn candidates_of(pipeline: &Pipeline, entry: &Entry, tag: Option<&SemanticTag>) -> Vec<Candidate> {
    let made = entry.provenance.as_deref().cloned().unwrap_or_default();
    let candidate = |text: &str| {
        let text = if pipeline.marks_unknown { made.mark_english(text) } else { text.to_owned() };
        Candidate {
            text: tag.map(|tag| tag.basque_name(&text)).unwrap_or(text),
            origin: made.origin,
            pattern: made.pattern.split_terminator(',').map(String::from).collect(),
            reliability: made.reliability,
        }
    };
    entry.basque.iter().map(|text| candidate(text)).collect()
}

fn warnings(source: &str, entry: &Entry) -> Vec<Warning> {
    let lower = source.to_ascii_lowercase();
    let doubts = entry.unreviewed().map_or(&[][..], |made| &made.warnings);
    let warnings = doubts.iter().map(|(kind, word)| {
        let start = lower.find(&*word.to_ascii_lowercase()).map(|at| source[..at].chars().count());
        let whole = || 0..source.chars().count();
        kept_warning(*kind, word, start.map_or_else(whole, |at| at..at + word.chars().count()))
    });
    warnings.collect()
}

fn describe(pipeline: &Pipeline, concept: &release::Concept) -> Concept {
    let preferred = concept.preferred();
    let basque_name = concept.tag.map(|tag| {
        let pipeline = Terminology::below(pipeline, &key(preferred));
        tag.basque_name(
            steps::translate(&pipeline, preferred, concept.hint_for(preferred), &mut None).best(),
        )
    });
    Concept {
        id: concept.id.to_string(),
        hierarchy: concept.hierarchy().map(String::from),
        fully_specified_name: concept.full_name.as_deref().map(String::from),
        basque_fully_specified_name: basque_name,
        preferred_term: Some(preferred.to_owned()),
        synonyms: concept.terms.iter().skip(1).map(|term| term.to_string()).collect(),
        spanish: concept.spanish.iter().map(|term| term.to_string()).collect(),
    }
}

/// What a dictionary entry knows of its concept.
fn listed(entry: &Entry) -> Option<Concept> {
    let tag = (entry.traits & Trait::HIERARCHIES).iter().next().and_then(SemanticTag::of);
    let hierarchy = tag.map(|tag| tag.english.to_owned());
    Some(Concept { id: entry.id?.to_string(), hierarchy, ..Concept::default() })
}
