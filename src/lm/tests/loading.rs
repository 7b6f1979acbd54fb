use std::path::Path;

use super::*;

#[test]
fn the_embedded_model_matches_its_corpus() {
    let files = text_files(&Path::new(env!("CARGO_MANIFEST_DIR")).join("lm/corpus")).unwrap();
    let texts: Vec<_> = files.iter().map(|file| std::fs::read_to_string(file).unwrap()).collect();
    let fresh = load(&train(&texts.join("\n"), 5, Scheme::Stems));
    let embedded = LanguageModel::embedded().unwrap();
    for (file, text) in files.iter().zip(&texts) {
        let (expected, actual) = (score_lines(&fresh, text), score_lines(&embedded, text));
        assert_eq!((actual.tokens, actual.unknown), (expected.tokens, 0), "{file:?}");
        // The embedded probabilities are quantised.
        assert!((actual.perplexity() / expected.perplexity() - 1.0).abs() < 0.01, "{file:?}");
    }
}

#[test]
fn bad_models_are_errors() {
    let folder = tempfile::tempdir().unwrap();
    for path in [folder.path(), &folder.path().join("missing.arpa")] {
        assert!(matches!(LanguageModel::open(path), Err(Error::Unreadable { .. })));
    }
    let text = arpa(&train(REPORTS, 3, Scheme::Words));
    let binary = include_bytes!(concat!(env!("OUT_DIR"), "/language_model.bin"));
    assert!(open_bytes(binary).is_ok());
    let huge = b"\\data\\\nngram 1=3\nngram 2=99999999999\n\n\\1-grams:\n";
    for bytes in [
        b"",
        REPORTS.as_bytes(),
        huge,
        &text[..text.len() / 2],
        &binary[..50],
        &binary[..binary.len() / 2],
    ] {
        assert!(matches!(open_bytes(bytes), Err(Error::Invalid { .. })));
    }
}
