//! The transfer rules: their examples, and what users do with `--rules`.

use std::fs;
use std::path::Path;

use assert_cmd::cargo::cargo_bin_cmd;
use matxinmed::{Translator, internals};

fn rule_files() -> Vec<(String, String)> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("transfer_rules");
    let read = |entry: std::io::Result<fs::DirEntry>| {
        let path = entry.unwrap().path();
        (path.file_name().unwrap().to_string_lossy().into(), fs::read_to_string(path).unwrap())
    };
    fs::read_dir(folder).unwrap().map(read).collect()
}

/// A copy of the built-in rules, with one more file as the last pass.
fn rules_with(extra: &str) -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in rule_files() {
        fs::write(folder.path().join(name), text).unwrap();
    }
    fs::write(folder.path().join("99-extra.rules"), extra).unwrap();
    folder
}

#[test]
fn every_example_fires_its_rule_and_gives_its_basque() {
    let translator = Translator::builder().no_language_model().build().unwrap();
    let (examples, faults) = internals::test_rules(&translator);
    let faults: Vec<_> = faults.iter().map(ToString::to_string).collect();
    assert!(examples > 0 && faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn every_rule_has_an_example_and_a_name_of_its_own() {
    let mut names = std::collections::HashSet::new();
    for (file, text) in rule_files() {
        for rule in text.split("\nrule ").skip(1) {
            let name = rule.lines().next().unwrap().to_owned();
            assert!(rule.contains("\n  example "), "{file}: {name} has no example");
            assert!(names.insert(name.clone()), "{file}: {name} is the name of two rules");
        }
    }
}

#[test]
fn a_users_rule_applies_with_no_rebuild() {
    let folder = rules_with("rule mine\n match n[lemma=fever]\n do n.word = kalentura\n");
    let translator = Translator::builder().rules(folder.path()).build().unwrap();
    assert_eq!(translator.translate("She has no fever.").text, "Ez du kalenturarik.");
}

#[test]
fn an_example_that_is_wrong_or_idle_fails() {
    let rule = "rule mine\n match n[lemma=zebra]\n do n.word = zebra\n";
    for (example, fault) in [
        ("example \"A zebra.\" => \"Zaldia.\"", "not \"Zaldia.\""),
        ("example \"Fever.\" => \"Sukarra.\"", "does not fire"),
    ] {
        let folder = rules_with(&format!("{rule}{example}\n"));
        let translator = Translator::builder().rules(folder.path()).build().unwrap();
        let faults = internals::test_rules(&translator).1;
        let fault_of_mine =
            faults.iter().map(ToString::to_string).find(|f| f.contains("99-extra.rules:4"));
        assert!(fault_of_mine.is_some_and(|message| message.contains(fault)), "{faults:?}");
    }
}

#[test]
fn a_list_that_two_files_declare_is_reported_and_still_loads() {
    let folder = tempfile::tempdir().unwrap();
    let rule = "rule mine\n match n[lemma=$signs]\n do n.word = zeinu\n";
    fs::write(folder.path().join("1.rules"), "list signs = fever\nlist signs = rash\n").unwrap();
    fs::write(folder.path().join("2.rules"), format!("\nlist signs = cough\n{rule}")).unwrap();
    let run = cargo_bin_cmd!().current_dir(&folder).args(["--rules", ".", "test-rules"]).assert();
    let errors = String::from_utf8(run.success().get_output().stderr.clone()).unwrap();
    assert!(errors.contains("2.rules:2: the list 'signs' is declared in"), "{errors}");
    assert_eq!(errors.lines().count(), 1, "{errors}");
    let translator = Translator::builder().rules(folder.path()).build().unwrap();
    for word in ["fever", "cough"] {
        assert_eq!(translator.translate(word).text.get(..5), Some("zeinu"));
    }
}

#[test]
fn no_built_in_list_is_declared_in_two_files() {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in rule_files() {
        let lists: Vec<_> = text.lines().filter(|line| line.trim().starts_with("list ")).collect();
        fs::write(folder.path().join(name), lists.join("\n")).unwrap();
    }
    cargo_bin_cmd!()
        .arg("--rules")
        .arg(folder.path())
        .arg("test-rules")
        .assert()
        .success()
        .stderr("");
}

#[test]
fn term_patterns_are_known_by_their_mark_or_else_by_the_first_file_names() {
    let patterns = |change: &dyn Fn(&str, &str) -> (String, String)| {
        let folder = tempfile::tempdir().unwrap();
        for (name, text) in rule_files().iter().map(|(name, text)| change(name, text)) {
            fs::write(folder.path().join(name), text).unwrap();
        }
        let translator = Translator::builder().rules(folder.path()).build().unwrap();
        translator.term("structure of carotid siphon").candidates.swap_remove(0).pattern
    };
    let renamed = |name: &str| name.replace("terms", "mine");
    let unmarked = |text: &str| text.replace("#! term-patterns", "");
    let rule = "structure-of-body".to_owned();
    assert!(patterns(&|name, text| (renamed(name), text.into())).contains(&rule));
    assert!(patterns(&|name, text| (name.into(), unmarked(text))).contains(&rule));
    assert!(!patterns(&|name, text| (renamed(name), unmarked(text))).contains(&rule));
}

#[test]
fn a_bad_rule_gets_its_file_line_and_cause() {
    for (text, message) in [
        ("rule a\n match n[purple]\n do hide n", "99-extra.rules:2: undeclared flag 'purple'"),
        ("rule a\n match n\n do n.colour = red", "99-extra.rules:3: undeclared feature 'colour'"),
        (
            "rule a\n match n\n do n.case = vocative",
            "99-extra.rules:3: 'vocative' is no value of 'case'",
        ),
        ("rule a\n match n -near-> m\n do hide n", "99-extra.rules:2: unknown relation 'near'"),
        ("rule a\n match n\n do hide m", "99-extra.rules:3: 'm' names no node"),
        ("rule a\n match n", "99-extra.rules:1: the rule 'a' needs"),
        ("format 2", "99-extra.rules:1: format '2' is newer"),
    ] {
        let folder = rules_with(text);
        let run = cargo_bin_cmd!().arg("--rules").arg(folder.path()).write_stdin("Fever.").assert();
        let errors = String::from_utf8(run.code(1).stdout("").get_output().stderr.clone()).unwrap();
        assert!(errors.contains(message) && errors.lines().count() == 1, "{errors}");
    }
}

#[test]
fn with_no_rules_every_word_still_comes_out() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("empty.rules"), "format 1\n").unwrap();
    let translator =
        Translator::builder().rules(folder.path()).no_language_model().build().unwrap();
    let basque = translator.translate("The nurse gave 5 mg of morphine.").text.to_lowercase();
    assert!(
        ["erizain", "eman", "5 mg", "morfina"].iter().all(|word| basque.contains(word)),
        "{basque}"
    );
}

#[test]
fn the_trace_shows_each_stage() {
    let run = cargo_bin_cmd!().arg("--trace").write_stdin("She has no fever.").assert();
    let trace =
        String::from_utf8(run.stdout("Ez du sukarrik.").get_output().stderr.clone()).unwrap();
    for part in ["root has [verb", "negative-partitive on", "word=sukar", "case=par"] {
        assert!(trace.contains(part), "no '{part}' in\n{trace}");
    }
}
