//! Each check is quiet on a right translation, and fires when that translation is damaged.
//!
//! The translations are written out here, so that no transfer rule takes part.

use std::sync::LazyLock;

use crate::check::compare_aligned;
use crate::english::Parse;
use crate::lexicon::{EMBEDDED, Lexicon};
use crate::translation::WarningKind::{self, LostWord, Person};
use crate::translation::{Origin, Sentence, Unit};

static LEXICON: LazyLock<Lexicon> =
    LazyLock::new(|| Lexicon::new(EMBEDDED, &["med".into()], &[]).unwrap());

/// Reads `{Basque=English}` as a unit, whose dictionary form is the first that is listed.
fn aligned(source: &str, parse: &Parse, marked: &str) -> Sentence {
    let mut sentence = Sentence { source: source.into(), ..Sentence::default() };
    let parts = parse.tokens.iter().flat_map(|token| &token.parts).map(|(_, part)| part);
    let tokens: Vec<_> = parse.tokens.iter().chain(parts).collect();
    for (index, piece) in marked.split(['{', '}']).enumerate() {
        let Some((basque, english)) = piece.split_once('=').filter(|_| index % 2 == 1) else {
            sentence.target.push_str(piece);
            continue;
        };
        let token = tokens.iter().find(|token| source[token.range.clone()] == *english);
        let token = token.unwrap_or_else(|| panic!("'{english}' is no token of '{source}'"));
        let entry = LEXICON.entries(&token.lemma).iter().find(|entry| entry.conditions.is_empty());
        let start = sentence.target.len();
        sentence.target.push_str(basque);
        sentence.units.push(Unit {
            source: token.range.clone(),
            target: start..sentence.target.len(),
            origin: entry.map_or(Origin::Literal, |_| Origin::Dictionary),
            source_lemma: token.lemma.to_string(),
            target_lemma: entry.map_or("", |entry| entry.best()).into(),
            alternatives: Vec::new(),
            snomed: None,
        });
    }
    sentence
}

/// Each damage replaces one piece of the right translation with another.
#[track_caller]
fn assert_fires(kind: WarningKind, source: &str, right: &str, damages: &[(&str, &str)]) {
    let parse = Parse::new(&LEXICON, source);
    let faults = |marked: &str| compare_aligned(&LEXICON, &parse, &aligned(source, &parse, marked));
    assert_eq!(faults(right), [], "{right}");
    for (piece, damage) in damages {
        assert!(right.contains(piece), "{piece}");
        let damaged = right.replacen(piece, damage, 1);
        let faults = faults(&damaged);
        assert!(faults.iter().any(|fault| fault.kind == kind), "{damaged}: {faults:?}");
    }
}

#[test]
fn a_word_that_is_dropped_or_replaced_is_lost() {
    let right = "{Sukarra=fever} eta {eztul=cough} {kronikoa=chronic} ditu.";
    let damages = [
        (" {kronikoa=chronic}", ""),
        ("{Sukarra=fever} eta ", ""),
        ("Sukarra", ""),
        ("Sukarra", "Mina"),
    ];
    assert_fires(LostWord, "She has fever and chronic cough.", right, &damages);
}

#[test]
fn a_drug_that_becomes_another_is_lost() {
    let right = "{Metformina=metformin} {hartzen=takes} du.";
    assert_fires(LostWord, "She takes metformin.", right, &[("Metformina", "Morfina")]);
}

#[test]
fn a_finding_stays_with_its_person() {
    let source = "Her mother has diabetes and the patient has asthma.";
    let right = "{Amak=mother} {diabetesa=diabetes} du eta {pazienteak=patient} {asma=asthma} du.";
    let swapped =
        "{Amak=mother} {asma=asthma} du eta {pazienteak=patient} {diabetesa=diabetes} du.";
    assert_fires(
        Person,
        source,
        right,
        &[(right, swapped), ("{Amak=mother} ", ""), ("{pazienteak=patient} ", "")],
    );
    let right = "{Amak=mother} {diabetesa=diabetes} du eta {berak=he} {asma=asthma} du.";
    assert_fires(
        Person,
        "His mother has diabetes and he has asthma.",
        right,
        &[("{berak=he} ", "")],
    );
}
