//! Conditions and classes, and the tools that show them: `dict explain`, `--trace`, `concordance`.
#![cfg(feature = "cli")]

mod support;

use std::fs;
use std::io::Write;

use flate2::write::GzEncoder;
use support::{assert_fails, errors, run_in, text_of};
use tempfile::TempDir;

fn folder(files: &[(&str, &str)]) -> TempDir {
    let folder = TempDir::new().unwrap();
    files.iter().for_each(|(name, text)| fs::write(folder.path().join(name), text).unwrap());
    folder
}

/// Whether an entry with these conditions wins in each sentence. Its Basque is only a marker.
fn wins(word: &str, conditions: &str, sentences: [&str; 2]) -> [bool; 2] {
    let (word, pos) = word.split_once('/').unwrap();
    let entries = format!(
        "{word}\tmarkatu\t{pos}\t{conditions}\n$rinse\tsaline|tap-water\tclass\n\
         silk\tzeta\tnoun\tclass=thread\n"
    );
    let folder = folder(&[("a.tsv", &entries)]);
    let path = folder.path().join("a.tsv");
    let translator = matxinmed::Translator::builder().dictionary(path).build().unwrap();
    sentences.map(|sentence| {
        let units = translator.translate(sentence).sentences.remove(0).units;
        units.iter().any(|unit| unit.target_lemma == "markatu")
    })
}

#[test]
fn each_condition_tells_two_sentences_apart() {
    #[rustfmt::skip]
    let cases = [
        ("wound/noun", "if:pred=clean", "The wound is clean.", "The clean wound is deep."),
        ("wound/noun", "if:pred=heal", "The wound healed.", "The wound bled."),
        ("wound/noun", "if:conj=scar", "She has wounds and scars.", "The wound left a scar."),
        ("wound/noun", "if:conj=scar", "She has scars and wounds.", "She has wounds."),
        ("wound/noun", "if:prev=body", "She has a leg wound.", "She has a wound on the leg."),
        ("wound/noun", "if:next=body", "She has a wound on the leg.", "She has a leg wound."),
        ("wound/noun", "if:next=none", "I saw the wound.", "The wound healed."),
        ("wound/noun", "if:verb=see", "I saw the edge of the wound.", "I washed the wound."),
        ("wash/verb", "if:has:with=saline", "We washed it with saline.", "We washed it in saline."),
        ("wash/verb", "if:has:with=$rinse", "We washed it with saline.", "We washed it with soap."),
        ("close/verb", "if:has:with=$thread", "We closed it with silk.", "We closed it with glue."),
        ("wash/verb", "if:obj=!body", "We washed the cup.", "We washed the leg."),
        ("wash/verb", "if:obj=body,!leg", "We washed the arm.", "We washed the leg."),
        ("wash/verb", "if:obj=body,!leg", "We washed the arm.", "We washed the cup."),
        ("wash/verb", "if:is=ing", "She is washing the cup.", "She washed the cup."),
        ("wash/verb", "if:is=participle", "The cup was washed.", "She washed the cup."),
        ("wash/verb", "if:is=imperative", "Wash the cup.", "They wash the cup."),
        ("wash/verb", "if:is=!negated", "She washed it.", "She did not wash it."),
        ("grade/noun", "if:is=labelled", "It is grade 3.", "There are 3 grades."),
        ("grade/noun", "if:is=counted", "There are 3 grades.", "It is grade 3."),
        ("wound/noun", "if:is=subject", "The wound healed.", "I saw the wound."),
        ("wound/noun", "if:is=object", "I saw the wound.", "The wound healed."),
        ("wound/noun", "if:is=definite", "I saw the wound.", "I saw a wound."),
        ("wound/noun", "if:is=indefinite", "I saw a wound.", "I saw the wound."),
        ("wound/noun", "if:is=capitalized", "Wounds heal.", "The wounds heal."),
    ];
    let is_wrong = |&(word, test, yes, no): &_| wins(word, test, [yes, no]) != [true, false];
    assert_eq!(cases.into_iter().filter(is_wrong).collect::<Vec<_>>(), []);
}

#[test]
fn a_rule_tests_listed_members_and_an_entrys_own_class() {
    let rule = "rule mark\n  match n[class=thread|rinse]\n  do n.word = \"markatu\"\n";
    let entries = "$rinse\tsaline\tclass\nsilk\tzeta\tnoun\tclass=thread\n";
    let folder = folder(&[("a.rules", rule), ("a.tsv", entries)]);
    let basque = text_of(run_in(folder.path(), "--rules . --dict a.tsv", "silk\n\nsaline\n\nsoap"));
    let marked: Vec<_> = basque.split("\n\n").map(|line| line.contains("markatu")).collect();
    assert_eq!(marked, [true, true, false], "{basque}");
}

#[test]
fn classes_and_conditions_go_round_in_both_formats() {
    let entries = "$rinse\tsaline|tap water\tclass\n\
                   wash\tgarbitu\tverb\tdu class=a class=b-c if:has:out_of=$rinse if:obj=!x,!$a\n";
    let folder = folder(&[("a.tsv", entries)]);
    text_of(run_in(folder.path(), "dict export a.tsv -o a.tbx", ""));
    for file in ["a.tsv", "a.tbx"] {
        let written = text_of(run_in(folder.path(), &format!("dict export {file}"), ""));
        assert!(written.ends_with(entries), "{written}");
    }
}

#[test]
fn check_finds_an_empty_class_and_an_unknown_form() {
    let entries = "wash\tgarbitu\tverb\tif:obj=$specialist,$nothing\ncup\tkatilu\tnoun\tif:is=blue\n\
                   rinse\tsaline\tclass\n";
    let report = run_in(folder(&[("a.tsv", entries)]).path(), "dict check a.tsv", "").stdout;
    let report = String::from_utf8(report).unwrap();
    for fault in [":1: no word is in '$nothing'", ":2: if:is= has no 'blue'", ":3: a class has"] {
        assert!(report.contains(fault), "{report}");
    }
    assert!(report.ends_with("faults: 3\n"), "{report}");
}

const SENSES: &str = "zorb\tbat\tnoun\nzorb\tbi\tnoun\tif:mod=red\nzorb cell\thiru\tnoun\n\
                      $toy\tzorb\tclass\n";

#[test]
fn explain_lists_entries_in_the_order_in_which_they_are_tried() {
    let folder = folder(&[("a.tsv", SENSES)]);
    assert_eq!(
        text_of(run_in(folder.path(), "dict explain zorbs --dict a.tsv", "")),
        "a.tsv:2\tany\tzorb\tbi\tnoun\tif:mod=red\na.tsv:1\tany\tzorb\tbat\tnoun\n\
         classes: $toy (a.tsv:4)\nlonger terms (1): zorb cell\n"
    );
    assert_fails(&run_in(folder.path(), "dict explain zorb", ""), 1, "no dictionary has 'zorb'");
    let text = text_of(run_in(folder.path(), "dict explain colon", ""));
    let (file, line) = text.split('\t').next().unwrap().split_once(':').unwrap();
    assert!(file.contains("med"), "{text}");
    let file = fs::read_to_string(format!("{}/{file}", env!("CARGO_MANIFEST_DIR"))).unwrap();
    assert!(file.lines().nth(line.parse::<usize>().unwrap() - 1).unwrap().starts_with("colon\t"));
}

#[test]
fn the_trace_says_which_entry_won_and_why() {
    let folder = folder(&[("a.tsv", SENSES)]);
    let trace = |text| errors(&run_in(folder.path(), "--trace --dict a.tsv", text));
    let (red, blue) = (trace("I saw a red zorb."), trace("I saw a blue zorb."));
    assert!(red.contains("zorb = bi (noun, any domain, sense 1): if:mod=red ('red')\n"), "{red}");
    let why = "the first that applies\n    not bi (noun, any domain, sense 1): fails if:mod=red\n";
    assert!(blue.contains(why), "{blue}");
}

const CORPUS: &str = "=== give\nShe gave blood. He was given two tablets.\n\n\
                      === 2\nThe forgiven man has no fever. She gave blood.\n\n\
                      It depends on the large tumours. The zqxv saw the CT.\n";

fn concordance(arguments: &[&str]) -> String {
    let folder = folder(&[]);
    let path = folder.path().join("corpus.gz");
    let mut packed = GzEncoder::new(fs::File::create(&path).unwrap(), Default::default());
    packed.write_all(CORPUS.as_bytes()).unwrap();
    packed.finish().unwrap();
    support::translate(&[&["concordance"], arguments, &[path.to_str().unwrap()]].concat(), "")
}

#[test]
fn a_concordance_shows_each_inflection_once_with_its_basque() {
    let text = concordance(&["give"]);
    let basque = support::translate(&[], "She gave blood.");
    assert!(text.contains(&format!("She [gave] blood.\n  {basque}\n")), "{text}");
    assert!(text.contains("He was [given] two"), "{text}");
    assert!(text.ends_with("shown: 2, found: 2, searched: 5 of 5 sentences\n"), "{text}");
    assert!(concordance(&["large tumor"]).contains("the [large tumours]."));
    assert!(concordance(&["negative-partitive"]).starts_with("The forgiven man [has] no fever."));
}

#[test]
fn the_seed_alone_decides_the_sample() {
    let sample = |seed: u8| concordance(&["the", "-n", "1", "--seed", &seed.to_string()]);
    let first = sample(1);
    assert_eq!(first.lines().count(), 3);
    assert_eq!(first, sample(1));
    assert!((2..12).any(|seed| sample(seed) != first));
}

#[test]
fn rankings_count_every_use() {
    let top = |what| concordance(&["--top", what]);
    assert!(top("words").starts_with("3\tgive\tverb\n"), "{}", top("words"));
    assert!(top("phrases").contains("1\tlarge tumor\n"), "{}", top("phrases"));
    let frames = top("frames");
    for frame in ["2\tgive\tverb\tactive obj\n", "\tgive\tverb\tpassive", "\tdepend\tverb\t+on\n"] {
        assert!(frames.contains(frame), "{frames}");
    }
    let unknown = top("unknown");
    assert!(unknown.contains("1\tzqxv\tunknown\n") && unknown.contains("CT\tabbreviation\t"));
}

#[test]
fn bad_input_to_a_concordance_is_named() {
    let folder = folder(&[("a.txt", CORPUS)]);
    fs::write(folder.path().join("cut.gz"), [0x1f, 0x8b, 8]).unwrap();
    let run = |arguments| run_in(folder.path(), &format!("concordance {arguments}"), "");
    assert_fails(&run("rule:nothing a.txt"), 1, "no rule is named 'nothing'");
    assert_fails(&run("... a.txt"), 1, "has no word");
    assert_fails(&run("give cut.gz"), 1, "cut.gz: damaged gzip data");
    assert_fails(&run("give missing.txt"), 1, "missing.txt");
    assert_fails(&run("give"), 2, "<FILE>");
    assert_fails(&run("--top words"), 2, "required");
}
