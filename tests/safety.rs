//! Nothing is lost in silence: what goes into a sentence is in its translation or its warnings.

use std::fs;
use std::ops::Range;
use std::sync::LazyLock;

use matxinmed::{Sentence, Translator, WarningKind};
use proptest::prelude::*;
use proptest::sample::{select, subsequence};
use proptest::test_runner::RngSeed;

static TRANSLATOR: LazyLock<Translator> = LazyLock::new(|| Translator::builder().build().unwrap());

/// Each finding, and the stem of its Basque.
const FINDINGS: [(&str, &str); 6] = [
    ("fever", "sukar"),
    ("cough", "eztul"),
    ("nausea", "goragale"),
    ("edema", "edema"),
    ("anemia", "anemia"),
    ("asthma", "asma"),
];
const NUMBER_FRAMES: [&str; 6] = [
    "She takes metformin # mg daily.",
    "Creatinine was # mg/dL on admission.",
    "A # mm nodule was seen in the left lung.",
    "Hemoglobin #, platelets normal, no fever.",
    "The dose was increased to # mg because the pain had not improved.",
    "He has had a cough for # days (see above).",
];
const NEGATIVE_FRAMES: [&str; 7] = [
    "No #.",
    "She has no #.",
    "He denies #.",
    "There was no # on admission.",
    "The patient does not have #.",
    "She was discharged without #.",
    "He has a headache but no #.",
];
const WORD_FRAMES: [&str; 5] = [
    "She has #.",
    "The # lesion was removed.",
    "No # or fever.",
    "He was treated with # for 3 days.",
    "Pain, #, and cough.",
];

fn translate(source: &str) -> Sentence {
    TRANSLATOR.translate(source).sentences.remove(0)
}

fn warns(sentence: &Sentence, kind: WarningKind) -> bool {
    sentence.warnings.iter().any(|warning| warning.kind == kind)
}

fn characters(text: &str, range: &Range<usize>) -> String {
    text.chars().take(range.end).skip(range.start).collect()
}

fn negators(text: &str) -> usize {
    let words = text.split(|c: char| !c.is_alphabetic()).map(str::to_lowercase);
    words.filter(|word| ["ez", "gabe", "gabeko", "ezta"].contains(&word.as_str())).count()
}

/// A number as English writes it, and as Basque does.
fn number() -> impl Strategy<Value = (String, String)> {
    prop_oneof![
        (2..999_u32).prop_map(|n| (n.to_string(), n.to_string())),
        (0..99_u32, 1..99_u32).prop_map(|(a, b)| (format!("{a}.{b}"), format!("{a},{b}"))),
        (1..999_u32, 0..999_u32).prop_map(|(a, b)| (format!("{a},{b:03}"), format!("{a}.{b:03}"))),
    ]
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 128,
        rng_seed: RngSeed::Fixed(4),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn a_number_keeps_its_value(frame in select(&NUMBER_FRAMES[..]), (english, basque) in number()) {
        let target = translate(&frame.replace('#', &english)).target;
        let figures = target.split(|c: char| !c.is_ascii_digit() && c != '.' && c != ',');
        let mut figures = figures.map(|figure| figure.trim_end_matches(['.', ',']));
        prop_assert!(figures.any(|figure| figure == basque), "{target}");
    }

    #[test]
    fn a_negation_reaches_every_finding_of_its_list(
        frame in select(&NEGATIVE_FRAMES[..]),
        findings in subsequence(&FINDINGS[..], 1..=4).prop_shuffle(),
    ) {
        let names: Vec<_> = findings.iter().map(|finding| finding.0).collect();
        let list = match names.split_last().unwrap() {
            (last, []) => last.to_string(),
            (last, others) => format!("{} or {last}", others.join(", ")),
        };
        let sentence = translate(&frame.replace('#', &list));
        let target = sentence.target.to_lowercase();
        let is_in_scope = |stem: &str| {
            let mut words = target.split(|c: char| !c.is_alphabetic());
            words.any(|word| word.starts_with(stem) && word.ends_with("ik"))
                || target.split(',').any(|clause| clause.contains(stem) && negators(clause) > 0)
        };
        let is_negated = negators(&target) > 0 && findings.iter().all(|(_, stem)| is_in_scope(stem));
        let is_reported = warns(&sentence, WarningKind::Negation) || warns(&sentence, WarningKind::ChunkOrder);
        prop_assert!(is_negated || is_reported, "{} => {target}", sentence.source);
    }

    #[test]
    fn an_affirmed_finding_is_not_negated(frame in select(&WORD_FRAMES[..]), finding in select(&FINDINGS[..])) {
        let source = frame.replace("No ", "").replace('#', finding.0);
        prop_assert_eq!(negators(&translate(&source).target), 0);
    }

    #[test]
    fn an_unknown_word_is_kept_and_reported(frame in select(&WORD_FRAMES[..]), word in "zq[bdgkv][aeiou][bdgkv]{2}[aou]x") {
        let sentence = translate(&frame.replace('#', &word));
        prop_assert!(sentence.target.to_lowercase().contains(&word), "{}", sentence.target);
        let mut unknown = sentence.warnings.iter().filter(|w| w.kind == WarningKind::UnknownWord);
        prop_assert!(unknown.any(|warning| characters(&sentence.source, &warning.range) == word));
    }

    #[test]
    fn any_jumble_of_cues_keeps_its_ranges_inside_the_text(
        words in prop::collection::vec(select(&[
            "no", "not", "without", "denies", "or", "and", "but", ",", ";", ":", "(", ")", "?", "left",
            "knee", "fever", "mother", "has", "may", "possible", "5 mg", "aspirin", "µg", "NKDA", "é",
        ][..]), 1..14),
    ) {
        for sentence in TRANSLATOR.translate(&words.join(" ")).sentences {
            let (source, target) = (sentence.source.chars().count(), sentence.target.chars().count());
            prop_assert!(sentence.warnings.iter().all(|warning| warning.range.end <= source));
            prop_assert!(sentence.units.iter().all(|u| u.source.end <= source && u.target.end <= target));
        }
    }
}

/// A translator whose rules are the built-in ones and, before them, a harmful one.
fn with_rule(rule: &str) -> Translator {
    let folder = tempfile::tempdir().unwrap();
    for file in fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/transfer_rules")).unwrap() {
        let file = file.unwrap();
        fs::copy(file.path(), folder.path().join(file.file_name())).unwrap();
    }
    let rule = format!("rule harmful\n{rule}\n  example \"No fever.\" => \"Sukarrik ez.\"\n");
    fs::write(folder.path().join("01-harmful.rules"), rule).unwrap();
    Translator::builder().rules(folder.path()).build().unwrap()
}

#[test]
fn a_sentence_that_a_rule_damages_is_redone_and_reported() {
    let translator = with_rule("  match n -amod-> a[lemma=left]\n  do merge a into n");
    let sentence = translator.translate("Pain in the left elbow.").sentences.remove(0);
    assert!(sentence.target.to_lowercase().contains("ezker"), "{}", sentence.target);
    assert!(warns(&sentence, WarningKind::ChunkOrder));
}

#[test]
fn a_fault_that_redoing_cannot_mend_is_reported() {
    let translator = with_rule("  match v[negated]\n  do v -negated");
    let sentence = translator.translate("He does not smoke.").sentences.remove(0);
    assert!(warns(&sentence, WarningKind::Negation), "{sentence:?}");
}

#[cfg(feature = "cli")]
mod command_line {
    use serde_json::{Value, json};

    /// The exit code and standard output.
    fn run(options: &[&str], input: &str) -> (i32, String) {
        let mut command = assert_cmd::Command::new(env!("CARGO_BIN_EXE_matxinmed"));
        let output = command.args(options).write_stdin(input).output().unwrap();
        (output.status.code().unwrap(), String::from_utf8(output.stdout).unwrap())
    }

    fn objects(input: &str) -> Vec<Value> {
        let (_, output) = run(&["--json"], input);
        output.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    }

    #[test]
    fn json_gives_each_sentence_its_units_and_warnings_by_character() {
        let objects = objects("No fever. She takes 5 µg of zqvabbox.\n");
        assert_eq!(objects.len(), 2);
        assert_eq!(objects[0]["target"], "Sukarrik ez.");
        assert_eq!(objects[0]["warnings"], json!([]));
        let unit = &objects[0]["units"][0];
        assert_eq!(unit["source"], json!({"start": 3, "end": 8}));
        assert_eq!(unit["target"], json!({"start": 0, "end": 8}));
        assert_eq!(unit["origin"], "dictionary");
        let warning = &objects[1]["warnings"][0];
        assert_eq!(warning["kind"], "unknown-word");
        assert_eq!(warning["severity"], "warning");
        assert_eq!(warning["range"], json!({"start": 18, "end": 26}));
    }

    #[test]
    fn only_words_left_in_english_are_marked() {
        let input = "She has fever and zqvabbox.\n";
        let (marked, plain) = (run(&["-u"], input).1, run(&[], input).1);
        assert_eq!(marked, plain.replace("zqvabbox", "*zqvabbox"));
        assert_ne!(marked, plain);
    }

    #[test]
    fn strict_writes_the_translation_and_fails_on_a_warning() {
        assert_eq!(run(&["--strict"], "No fever.\n"), (0, "Sukarrik ez.\n".into()));
        for input in ["She has zqvabbox.\n", "Seen on 03/04/2025.\n"] {
            let (code, translation) = run(&[], input);
            assert_eq!(code, 0);
            assert_eq!(run(&["--strict"], input), (3, translation));
        }
    }

    #[test]
    fn a_coined_term_is_a_notice_that_strict_lets_pass() {
        let input = "She has nephrohepatomalacia.\n";
        let warning = &objects(input)[0]["warnings"][0];
        assert_eq!(warning["kind"], "coined-term");
        assert_eq!(warning["severity"], "notice");
        assert_eq!(run(&["--strict"], input).0, 0);
    }

    #[test]
    fn keep_numbers_leaves_separators_as_typed() {
        let input = "Hemoglobin 9.6, platelet count 283,000.\n";
        for (options, figures) in [
            (&["--strict"][..], ["9,6", "283.000"]),
            (&["--strict", "--keep-numbers"], ["9.6", "283,000"]),
        ] {
            let (code, translation) = run(options, input);
            assert_eq!(code, 0);
            assert!(figures.iter().all(|figure| translation.contains(figure)), "{translation}");
        }
    }
}
