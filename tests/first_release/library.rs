//! A program that names every public item of the first release, with its types.

use std::fmt::Debug;
use std::ops::Range;
use std::path::PathBuf;

use matxinmed::{
    Builder, Candidate, Concept, Error, Origin, Result, Sentence, Severity, Term, Translation,
    Translator, Unit, Warning, WarningKind,
};
use serde::Serialize;
use serde_json::json;

use crate::stored;

/// It compiles only while the value has the traits that all of them had.
fn plain<T: Clone + Debug + PartialEq + Serialize + Send + Sync>(value: &T) -> T {
    value.clone()
}

#[test]
fn a_translation_has_its_fields() -> Result<()> {
    let builder: Builder = Translator::builder()
        .domain("ward")
        .dictionary(stored().join("typed.tsv"))
        .language_model(stored().join("stems.arpa"))
        .keep_numbers(true)
        .mark_unknown(true);
    let translator: Translator = builder.clone().no_language_model().build()?;
    let translate = || translator.translate("Fever. Blorf 2.5");
    let translation = std::thread::scope(|scope| scope.spawn(translate).join().unwrap());
    assert_ne!(translation, Translation::default());
    let Translation { text, sentences, .. } = plain(&translation);
    assert!(text.starts_with("Kalentura. *Blorf") && text.contains("2.5"), "{text}");

    let Sentence { source, target, units, .. } = plain(&sentences[0]);
    assert_eq!([source, target], ["Fever.", "Kalentura."]);
    let Unit { source, target, origin, source_lemma, target_lemma, alternatives, snomed, .. } =
        plain(&units[0]);
    assert_eq!((source, target, origin), (0..5, 0..9, Origin::User));
    assert_eq!(
        [source_lemma, target_lemma, alternatives.concat()],
        ["fever", "kalentura", "sukar"]
    );
    assert_eq!(snomed, Some("386661006".to_owned()));

    assert!(Sentence::default().warnings.is_empty());
    let Warning { kind, severity, range, message, .. } = plain(&sentences[1].warnings[0]);
    let found: (WarningKind, Severity, Range<usize>) = (kind, severity, range);
    assert_eq!(found, (WarningKind::UnknownWord, Severity::Warning, 0..5));
    assert!(!message.is_empty());
    builder.build().map(drop)
}

#[test]
fn a_term_has_its_fields() -> Result<()> {
    let translator = Builder::default().snomed(stored().join("concepts.tsv")).build()?;
    let term = translator.term("195967001");
    assert_ne!(term, Term::default());
    let Term { source, candidates, warnings, concept, .. } = plain(&term);
    assert!(source.eq_ignore_ascii_case("asthma") && warnings.is_empty());
    let Candidate { text, origin, pattern, reliability, .. } = plain(&candidates[0]);
    assert_eq!((&*text, origin, pattern), ("asma", Origin::Dictionary, Vec::<String>::new()));
    assert!((1..=10u8).contains(&reliability));
    let concept: Concept = plain(&concept.unwrap_or_default());
    assert_eq!((&*concept.id, concept.synonyms), ("195967001", Vec::<String>::new()));
    let names = [
        concept.hierarchy,
        concept.fully_specified_name,
        concept.basque_fully_specified_name,
        concept.preferred_term,
    ];
    assert_eq!(
        names.map(Option::unwrap),
        ["disorder", "Asthma (disorder)", "asma (nahasmendu)", "Asthma"]
    );
    Ok(())
}

#[test]
fn each_fault_has_its_variant() {
    let fault = |builder: Builder| builder.build().unwrap_err();
    let (start, missing): (_, PathBuf) = (Translator::builder, stored().join("missing"));
    assert!(matches!(
        fault(start().dictionary_folder(&missing)),
        Error::File { path, cause, .. } if path == missing && cause.kind() == std::io::ErrorKind::NotFound
    ));
    assert!(matches!(
        fault(start().snomed(stored().join("corpus.txt"))),
        Error::Data { file, line: 1, message, .. } if file.ends_with("corpus.txt") && !message.is_empty()
    ));
    assert!(matches!(
        fault(start().domain("nowhere")),
        Error::UnknownDomain { name, known, .. } if name == "nowhere" && known.contains(&"ped".into())
    ));
    assert!(matches!(fault(start().language_model(&missing)), Error::LanguageModel(_)));
    assert!(matches!(fault(start().rules(stored())), Error::Input(_)));
    assert!(matches!(Error::from(std::io::Error::other("cut off")), Error::Stream(_)));
}

#[test]
fn each_kind_keeps_its_name() {
    let origins = {
        use Origin::*;
        [Dictionary, User, Derived, Neoterm, Pattern, Sentence, Icd10, Rule, Literal, Name, Unknown]
    };
    let names = "dictionary user derived neoterm pattern sentence icd10 rule literal name unknown";
    for (origin, name) in origins.into_iter().zip(names.split(' ')) {
        assert_eq!((json!(origin), origin.to_string()), (json!(name), name.into()));
        assert_eq!((name.parse(), <&str>::from(origin)), (Ok(origin), name));
    }
    let kinds = {
        use WarningKind::*;
        [
            (UnknownWord, "unknown-word"),
            (CoinedTerm, "coined-term"),
            (UnlistedName, "unlisted-name"),
            (Misspelling, "misspelling"),
            (AmbiguousAbbreviation, "ambiguous-abbreviation"),
            (AmbiguousDate, "ambiguous-date"),
            (AmbiguousNumber, "ambiguous-number"),
            (NotEnglish, "not-english"),
            (LostWord, "lost-word"),
            (LostNumber, "lost-number"),
            (Negation, "negation"),
            (Opposite, "opposite"),
            (Person, "person"),
            (ChunkOrder, "chunk-order"),
        ]
    };
    assert!(kinds.is_sorted());
    for (kind, name) in kinds {
        assert_eq!((json!(kind), kind.to_string()), (json!(name), name.into()));
        assert_eq!(name.parse(), Ok(kind));
    }
    assert_eq!(json!([Severity::Warning, Severity::Notice]), json!(["warning", "notice"]));
}
