//! Reports the guesses that were made about single words.

use crate::english::Remark;
use crate::lexicon::Trait;
use crate::transfer::Tree;
use crate::translation::{Origin, Warning, WarningKind};

/// A warning for each word that is unknown, coined, misspelled or ambiguous.
pub fn warnings(source: &str, tree: &Tree) -> Vec<Warning> {
    let mut warnings = Vec::new();
    for index in tree.graph.node_indices() {
        let node = &tree.graph[index];
        let Some(token) = node.english.map(|chunk| &chunk.head) else { continue };
        let text = source.get(token.range.clone()).unwrap_or_default();
        if let Some(made) = node.entry.as_ref().and_then(|entry| entry.unreviewed()) {
            let kept = made.warnings.iter();
            warnings
                .extend(kept.map(|(kind, word)| kept_warning(*kind, word, token.range.clone())));
            continue;
        }
        let mut warn = |kind, message: String| {
            warnings.push(Warning::new(kind, token.range.clone(), format!("'{text}' {message}")))
        };
        match node.origin {
            Origin::Unknown => warn(WarningKind::UnknownWord, "is left in English".into()),
            Origin::Neoterm => {
                warn(WarningKind::CoinedTerm, format!("is coined as '{}'", tree.word(index)))
            }
            Origin::Name => warn(WarningKind::UnlistedName, "is kept as a name".into()),
            _ => {}
        }
        let is_ambiguous = node.entry.as_ref().is_some_and(|entry| entry.is(Trait::Ambiguous));
        if is_ambiguous {
            warn(WarningKind::AmbiguousAbbreviation, "has several readings".into());
        }
        match token.remark {
            Some(Remark::Misspelled) => {
                warn(WarningKind::Misspelling, format!("is read as '{}'", token.key))
            }
            Some(Remark::AmbiguousDate) => {
                warn(WarningKind::AmbiguousDate, "could have its day or its month first".into())
            }
            Some(Remark::AmbiguousNumber) => warn(
                WarningKind::AmbiguousNumber,
                "could have decimals or thousands after its point".into(),
            ),
            Some(Remark::AmbiguousAbbreviation) => {
                warn(WarningKind::AmbiguousAbbreviation, "has several readings".into())
            }
            Some(Remark::Shouted) if is_ambiguous => {}
            Some(Remark::Shouted) => warn(
                WarningKind::AmbiguousAbbreviation,
                "could be an abbreviation or a word, since the whole line is in capitals".into(),
            ),
            None => {}
        }
    }
    warnings
}

/// A warning that a generated term has kept, about one of its words.
pub fn kept_warning(kind: WarningKind, word: &str, range: std::ops::Range<usize>) -> Warning {
    let doubt = match kind {
        WarningKind::UnknownWord => "is left in English".into(),
        WarningKind::CoinedTerm => "has a coined translation".into(),
        WarningKind::DerivedTerm => "is a guess from a related word".into(),
        WarningKind::UnlistedName => "is kept as a name".into(),
        WarningKind::AmbiguousAbbreviation => "has several readings".into(),
        kind => format!("is in doubt ({kind})"),
    };
    Warning::new(kind, range, format!("'{word}' {doubt}"))
}
