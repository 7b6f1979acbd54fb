//! Unlisted words that are read as listed ones, and those that must not be.

use assert_cmd::cargo::cargo_bin_cmd;
use serde_json::Value;

/// Each sentence's translation, and whether it has a warning of a misspelling.
fn translate<'a>(sentences: impl Iterator<Item = &'a str>) -> Vec<(String, bool)> {
    let input: String = sentences.flat_map(|sentence| [sentence, "\n"]).collect();
    let mut command = cargo_bin_cmd!("matxinmed");
    let output = command.args(["--lines", "--json", "--no-lm"]).write_stdin(input).unwrap();
    let read = |line: &str| {
        let sentence: Value = serde_json::from_str(line).unwrap();
        let mut warnings = sentence["warnings"].as_array().unwrap().iter();
        let is_reported = warnings.any(|warning| warning["kind"] == "misspelling");
        (sentence["target"].as_str().unwrap().to_string(), is_reported)
    };
    String::from_utf8(output.stdout).unwrap().lines().map(read).collect()
}

#[test]
fn a_slip_is_read_as_the_right_word_and_reported() {
    let pairs = [
        ("The swelling is painlless.", "The swelling is painless."),
        ("She has a fratcure.", "She has a fracture."),
        ("He has a nasogatric tube.", "He has a nasogastric tube."),
        ("Two verterbrae were fused.", "Two vertebrae were fused."),
        ("There is no obstrection.", "There is no obstruction."),
        ("The lymfocytes were normal.", "The lymphocytes were normal."),
        ("There was inflamattion.", "There was inflammation."),
        ("Ausclutation was normal.", "Auscultation was normal."),
        ("Older peoplecan fall.", "Older people can fall."),
        ("The wound wasinfected.", "The wound was infected."),
        ("The HbA1cwas 7%.", "The HbA1c was 7%."),
    ];
    let (wrong, right) = (pairs.iter().map(|pair| pair.0), pairs.iter().map(|pair| pair.1));
    let expected: Vec<_> = translate(right).into_iter().map(|(basque, _)| (basque, true)).collect();
    assert_eq!(expected.len(), pairs.len());
    assert_eq!(translate(wrong), expected);
}

#[test]
fn a_doubtful_word_is_not_corrected() {
    let sentences = [
        // Drugs, and what may be one.
        "The amoxicilllin was stopped.",
        "The hydralazzine was stopped.",
        "She takes fratcure.",
        "She had fratcure 5 mg.",
        // Names.
        "She saw Fratcure today.",
        "Fratcure was here.",
        // Opposites and neighbours.
        "He has hypetension.",
        "He has hyprglycemia.",
        "The intrcostal space is wide.",
        "She had a colectmy.",
        "The aduction is weak.",
        // Two words are as near.
        "Palptation was felt.",
        // Short, Latin and soundly built words.
        "She has a coguh.",
        "It was the forma occulta.",
        "The cells were transfected.",
        "He has nephralgia.",
    ];
    let results = translate(sentences.into_iter());
    assert_eq!(results.len(), sentences.len());
    for (sentence, (basque, is_corrected)) in sentences.iter().zip(results) {
        assert!(!is_corrected, "{sentence} gives {basque}");
    }
}
