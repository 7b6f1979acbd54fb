//! The four steps: dictionaries, NeoTerm, nested-term patterns, and the sentence engine.

use compact_str::{CompactString, format_compact};

use super::wording::{Frame, reworded};
use crate::english;
use crate::lexicon::{Entry, GENERAL, Lexicon, Pos, Provenance, Source, Trait, key};
use crate::pipeline::{MOST_CANDIDATES, Pipeline, Trace};
use crate::transfer::origin_of;
use crate::translation::{Origin, WarningKind};

/// How many set wordings may enclose a term.
const DEEPEST_FRAMES: usize = 4;

/// What is known of a term's concept.
#[derive(Clone, Copy, Default)]
pub struct Hint {
    pub id: Option<u64>,
    pub hierarchy: Option<Trait>,
    /// Whether the term's first capital is that of a name: *Baker cyst*.
    pub is_cased: bool,
}

/// An entry for the term, with its provenance. Its English has lost any needless capital.
pub fn translate(pipeline: &Pipeline, term: &str, hint: Hint, trace: &mut Trace) -> Entry {
    let mut entry = framed(pipeline, term, hint, DEEPEST_FRAMES, trace);
    entry.basque.truncate(MOST_CANDIDATES);
    for candidate in entry.basque.iter_mut().filter(|candidate| candidate.contains('|')) {
        *candidate = candidate.replace('|', "/").into();
    }
    if let Some(hierarchy) = hint.hierarchy {
        entry.traits = (entry.traits - Trait::HIERARCHIES) | hierarchy;
    }
    entry.id = hint.id.or(entry.id);
    entry
}

fn framed(pipeline: &Pipeline, term: &str, hint: Hint, depth: usize, trace: &mut Trace) -> Entry {
    let lexicon = &pipeline.lexicon;
    let plain = if hint.is_cased { term.to_owned() } else { english::plain_case(lexicon, term) };
    if let Some(first) = senses(lexicon, &plain, hint).first() {
        let english = if first.has_capitals() { term } else { &plain };
        return Entry { english: english.into(), ..with_provenance(first) };
    }
    let is_organism = hint.hierarchy == Some(Trait::Organism);
    if is_organism && is_latin_name(lexicon, term) {
        return kept(term, Origin::Name, Pos::Noun);
    }
    let mut entry = match Frame::of(term).filter(|_| depth > 0) {
        Some(frame) if frame.is_named => {
            let doubts = vec![(WarningKind::UnlistedName, frame.inner.into())];
            let provenance = Some(Provenance::new(Origin::Name, &frame.name, doubts).into());
            let basque = format!("{}{}{}", frame.before, frame.inner, frame.after);
            return Entry { provenance, ..Entry::new(term, &basque, Pos::Noun, Source::User) };
        }
        Some(frame) => {
            let is_cased = hint.is_cased && term.starts_with(frame.inner);
            let inner = framed(
                pipeline,
                frame.inner,
                Hint { id: None, is_cased, ..hint },
                depth - 1,
                trace,
            );
            enclose(inner, &frame)
        }
        None => {
            let genus = term.split(' ').next().unwrap_or_default();
            let is_named = is_organism
                && (english::is_latin(lexicon, genus)
                    || genus != term && is_foreign(lexicon, genus));
            let mut text = reworded(if is_named { term } else { &plain });
            if hint.hierarchy == Some(Trait::Procedure) {
                text = english::gerund_with_of(lexicon, &text).unwrap_or(text);
            }
            composed(pipeline, &text, trace)
        }
    };
    entry.english = plain.into();
    entry
}

/// The entries that list the whole term, best first.
pub fn senses<'a>(lexicon: &'a Lexicon, term: &str, hint: Hint) -> Vec<&'a Entry> {
    const PARTS: [Pos; 7] =
        [Pos::Noun, Pos::Adj, Pos::Name, Pos::Adv, Pos::Verb, Pos::Num, Pos::Phrase];
    let key = key(term);
    let entries = match lexicon.entries(&key) {
        [] => lexicon.entries(&lexicon.us_key(&key)),
        entries => entries,
    };
    let fits_hierarchy = |entry: &Entry| hint.hierarchy.is_some_and(|own| entry.is(own));
    let mut senses: Vec<_> = entries.iter().filter(|entry| PARTS.contains(&entry.pos)).collect();
    // "sad" is never SAD.
    let is_other_word =
        |entry: &Entry| entry.is(Trait::Abbr) && entry.has_capitals() && entry.english != term;
    senses.retain(|entry| !is_other_word(entry));
    senses.sort_by_key(|entry| {
        let is_qualifier = hint.hierarchy == Some(Trait::Qualifier) && entry.pos == Pos::Adj;
        let is_users = entry.source == Source::User;
        (
            entry.has_capitals() != term.contains(char::is_uppercase) && !key.contains(' '),
            !(is_users && entry.unreviewed().is_none()),
            !(is_users && hint.id.is_some() && entry.id == hint.id),
            if is_users { entry.sense } else { u8::MAX },
            entry.source == Source::Matxin,
            !is_qualifier,
            !fits_hierarchy(entry),
            // With no context, a word has its clinical sense: "cold" is the illness.
            entry.pos != Pos::Noun || entry.domain.as_deref() == Some(GENERAL),
            !entry.conditions.is_empty(),
            PARTS.iter().position(|pos| *pos == entry.pos),
        )
    });
    senses
}

/// A listed entry as a term's only sense, with its own provenance or else its dictionary's.
pub fn with_provenance(listed: &Entry) -> Entry {
    let mut made = Provenance::new(origin_of(listed), "", Vec::new());
    made.reviewed = made.origin == Origin::User && listed.source == Source::User;
    let provenance = listed.unreviewed().cloned().unwrap_or(made);
    Entry { provenance: Some(provenance.into()), ..listed.as_only_sense() }
}

fn is_foreign(lexicon: &Lexicon, word: &str) -> bool {
    word.chars().all(char::is_alphabetic) && english::listed_spelling(lexicon, &key(word)).is_none()
}

fn is_latin_name(lexicon: &Lexicon, term: &str) -> bool {
    const RANKS: [&str; 7] = ["subsp", "ss", "var", "sp", "spp", "serovar", "biovar"];
    let mut words = term.split(' ').map(|word| word.trim_end_matches('.'));
    let Some(genus) = words.next().filter(|genus| genus.starts_with(char::is_uppercase)) else {
        return false;
    };
    let mut rest = words.filter(|word| !RANKS.contains(word)).peekable();
    let is_latin = |word: &str| english::is_latin(lexicon, word);
    (is_latin(genus) || is_foreign(lexicon, genus) && rest.peek().is_some()) && rest.all(is_latin)
}

fn kept(term: &str, origin: Origin, pos: Pos) -> Entry {
    let provenance = Some(Provenance::new(origin, "", Vec::new()).into());
    Entry { provenance, ..Entry::new(term, term, pos, Source::User) }
}

fn enclose(mut entry: Entry, frame: &Frame) -> Entry {
    for candidate in &mut entry.basque {
        *candidate = format_compact!("{}{candidate}{}", frame.before, frame.after);
    }
    // Only a plain modifier leaves the term fit to stand in a sentence.
    if entry.pos != Pos::Noun || frame.before.contains([':', '-', '[']) {
        entry.pos = Pos::Phrase;
    }
    let inner = *entry.provenance.take().unwrap_or_default();
    let origin = if inner.origin == Origin::Sentence { inner.origin } else { Origin::Pattern };
    let pattern = format!("{},{}", frame.name, inner.pattern);
    let made = Provenance::new(origin, pattern.trim_end_matches(','), inner.warnings);
    Entry { provenance: Some(made.into()), id: None, modifier: None, predicate: None, ..entry }
}

/// The pipeline coins a single unlisted word, and builds a longer term from its parts.
fn composed(pipeline: &Pipeline, term: &str, trace: &mut Trace) -> Entry {
    let entry = pipeline.term(term, trace).filter(|entry| !entry.best().trim().is_empty());
    let mut entry = entry.unwrap_or_else(|| kept(term, Origin::Literal, Pos::Phrase));
    if entry.unreviewed().is_some_and(|made| made.origin == Origin::Neoterm)
        && let Some(coinage) = pipeline.lexicon.coiner.coin(&key(term))
        && coinage.candidates.first().is_some_and(|first| first == entry.best())
    {
        entry.basque = coinage.candidates.iter().map(CompactString::from).collect();
    }
    entry
}
