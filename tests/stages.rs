//! Each stage from the command line, and the sample report through all of them.

use std::fs;

use assert_cmd::cargo::cargo_bin_cmd;

fn run(arguments: &[&str], input: &str) -> String {
    let run = cargo_bin_cmd!().args(arguments).write_stdin(input).assert().success();
    String::from_utf8(run.get_output().stdout.clone()).unwrap()
}

fn with_dictionary(name: &str, contents: &str, arguments: &[&str], input: &str) -> String {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join(name);
    fs::write(&path, contents).unwrap();
    run(&[&["--no-lm", "--dict", path.to_str().unwrap()], arguments].concat(), input)
}

#[test]
fn the_sample_report_gives_the_sample_translation() {
    let english = include_str!("../samples/report.txt");
    assert_eq!(run(&["--domain", "med"], english), include_str!("../samples/report.eu.txt"));
}

#[test]
fn the_readme_shows_real_output() {
    let basque = include_str!("../samples/report.eu.txt");
    let readme = include_str!("../README.md");
    let rows = readme.lines().skip_while(|line| !line.starts_with("| English | Basque"));
    let rows: Vec<_> = rows.skip(2).take_while(|line| line.starts_with('|')).collect();
    assert!(!rows.is_empty());
    let translator = matxinmed::Translator::builder().build().unwrap();
    for row in rows {
        let cells: Vec<_> = row.split('|').map(str::trim).collect();
        assert!(basque.contains(cells[2]), "{row}");
        let warnings = translator.translate(cells[1]).sentences.remove(0).warnings;
        let messages: Vec<_> = warnings.into_iter().map(|warning| warning.message).collect();
        assert_eq!(messages.join("; "), cells[3], "{row}");
    }
}

#[test]
fn empty_input_gives_empty_output() {
    assert_eq!(run(&[], ""), "");
    assert_eq!(run(&["--lines"], ""), "");
}

#[test]
fn domains_are_ranked() {
    let english = "He has colon cancer.";
    assert_eq!(run(&["--domain", "med"], english), "Koloneko minbizia du.");
    assert!(!run(&["--domain", "general"], english).to_lowercase().contains("kolon"));
    let words = ["med", "ped,med", "ped"]
        .map(|domain| run(&["--no-lm", "--domain", domain], "The formula."));
    assert_ne!(words[0], words[1]);
    assert_eq!(words[1], words[2]);
}

#[test]
fn unlisted_words_are_coined_derived_or_kept() {
    let english = "He has cholangiohypohepatitis.\nHe has Osler syndrome.\nA walnut-like mass.\nHe has no blorf.\n";
    let basque = "Kolangiohipohepatitisa du.\nOsler-en sindromea du.\nIntxaurraren antzeko masa.\nEz du blorfik.\n";
    assert_eq!(run(&["--lines", "--no-lm"], english), basque);
}

#[test]
fn british_spellings_find_the_us_entry() {
    assert_eq!(run(&[], "Anaemia, oedema and a tumour."), run(&[], "Anemia, edema and a tumor."));
}

#[test]
fn a_misspelled_drug_is_not_taken_for_another() {
    assert!(!run(&[], "She takes metforman.").to_lowercase().contains("metformin"));
}

#[test]
fn lines_in_other_languages_are_copied_and_reported() {
    for line in [
        "Pazienteak ez du sukarrik eta ondo dago.",
        "El paciente refiere dolor en el pecho desde ayer.",
        "Elle est venue pour une douleur dans le dos.",
    ] {
        let sentence: serde_json::Value = serde_json::from_str(&run(&["--json"], line)).unwrap();
        assert_eq!(sentence["target"], line);
        assert_eq!(sentence["warnings"][0]["kind"], "not-english");
    }
}

#[test]
fn a_users_entry_goes_first_and_inherits_features() {
    let entries = "fever\tkalentura\tnoun\nhelp\tsorotsi\tverb\n";
    let english = "She has no fever. The drug helps the patient.";
    let basque = with_dictionary("mine.tsv", entries, &[], english);
    assert_eq!(basque, "Ez du kalenturarik. Farmakoak pazienteari sorosten dio.");
}

#[test]
fn a_users_domain_counts_only_when_asked_for() {
    let entries = "@domain ward med\nfever\tkalentura\tnoun\n";
    assert_eq!(with_dictionary("mine.tsv", entries, &["--domain", "ward"], "Fever."), "Kalentura.");
    assert_eq!(with_dictionary("mine.tsv", entries, &[], "Fever."), "Sukarra.");
}

#[test]
fn matxins_entries_fill_gaps_unless_they_have_a_domain() {
    let entry = |english: &str, basque: &str| {
        format!("<e><p><l>{english}</l><r>{basque}</r></p><par n='NN_IZE_ARR'/></e>")
    };
    let xml = format!(
        "<dictionary><section id='main'>{}{}{}</section><section id='medicine'>{}</section></dictionary>",
        entry("fever", "kalentura"),
        entry("blorf_plant", "asun<s n='sense'/>1"),
        entry("blorf_plant", "osin<s n='sense'/>0"),
        entry("cough", "eztulaldi"),
    );
    let basque = with_dictionary("matxin.xml", &xml, &[], "Fever. Blorf plant. Cough.");
    assert_eq!(basque, "Sukarra. Osina. Eztulaldia.");
}

#[test]
fn a_missing_file_or_bad_entry_gets_one_message_and_exit_1() {
    let folder = tempfile::tempdir().unwrap();
    let bad = folder.path().join("bad.tsv");
    fs::write(&bad, "fever\tsukar\tnoun\ncough\teztul\tnoun\tloud\n").unwrap();
    for (arguments, message) in [
        (["--dict", bad.to_str().unwrap()], "bad.tsv:2: bad feature 'loud'"),
        (["--dict", "absent.tsv"], "absent.tsv"),
        (["-i", "absent.txt"], "absent.txt"),
        (["--domain", "law"], "unknown domain 'law'; the known ones are general, med, ped"),
    ] {
        let run =
            cargo_bin_cmd!().args(arguments).write_stdin("Fever.").assert().code(1).stdout("");
        let errors = String::from_utf8(run.get_output().stderr.clone()).unwrap();
        assert!(errors.contains(message) && errors.lines().count() == 1, "{errors}");
    }
}

#[test]
fn the_output_is_the_same_on_any_number_of_threads() {
    let english = include_str!("../samples/report.txt").repeat(20);
    assert_eq!(run(&["--threads", "1"], &english), run(&["--threads", "4"], &english));
}

#[test]
fn inflect_declines_listed_and_unlisted_lemmas() {
    let forms =
        run(&["inflect"], "sukar\tpar\tind\nur\tabs\tsg\nbirika\tloc\tpl\nblorf\tine\tsg\n");
    assert_eq!(forms, "sukarrik\nura\nbiriketako\nblorfean\n");
    cargo_bin_cmd!().arg("inflect").write_stdin("ur\tvoc\tsg\n").assert().code(1);
}

#[test]
fn neoterm_shows_its_split_and_spares_plain_words() {
    let output = run(&["neoterm"], "photodermatitis\ntable\n");
    let rows: Vec<Vec<_>> = output.lines().map(|line| line.split('\t').collect()).collect();
    assert!(rows[0][1].starts_with("fotodermatitis") && rows[0][2].ends_with("+itis"), "{output}");
    assert_eq!(rows[1], ["table", "", ""]);
}

#[test]
fn parse_writes_conllu_and_keeps_given_tokens() {
    let columns = |conllu: &str| -> Vec<String> {
        let rows = conllu.lines().filter(|line| line.contains('\t'));
        let pick = |row: Vec<&str>| [row[1], row[2], row[3], row[6], row[7]].join(" ");
        rows.map(|row| pick(row.split('\t').collect())).collect()
    };
    let parsed = columns(&run(&["parse"], "She takes aspirin."));
    assert_eq!(
        parsed,
        [
            "She she PRON 2 nsubj",
            "takes take VERB 0 root",
            "aspirin aspirin NOUN 2 obj",
            ". . PUNCT 2 punct"
        ]
    );
    let words = (1..).zip(["She", "takes", "aspirin", "."]);
    let blank: String =
        words.map(|(id, word)| format!("{id}\t{word}{}\n", "\t_".repeat(8))).collect();
    assert_eq!(columns(&run(&["parse", "--conllu"], &blank)), parsed);
    assert!(run(&["parse", "--dot"], "She takes aspirin.").contains("[label=\"obj\"]"));
}
