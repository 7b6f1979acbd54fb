//! Training, mixing, scoring and using language models from the command line.

mod support;

use std::fs;
use std::process::Output;

use support::{BINARY, assert_fails, errors, run, translate};
use tempfile::TempDir;

/// The embedded model as the build left it, which is a file in KenLM's binary format.
const BINARY_MODEL: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/language_model.bin"));

const MEDICAL: &str = "Ez du zefalearik.\nGaur ez du zefalearik.\nAtzo zefalea izan zuen.\n\
    Pazienteak ez du zefalearik.\nPotasioa baxua da.\nSodioa ere baxua da.\nEz du sukarrik.\n";
const GENERAL: &str = "Gaur euria ari du.\nAtzo mendira joan ginen.\nEtxea handia da.\n\
    Bihar hondartzara joango gara.\nTrena berandu iritsi da.\n";

/// A folder for one test's files.
struct Folder(TempDir);

impl Folder {
    fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    fn path(&self, name: &str) -> String {
        self.0.path().join(name).to_str().unwrap().to_owned()
    }

    fn write(&self, name: &str, content: impl AsRef<[u8]>) -> String {
        fs::write(self.path(name), content).unwrap();
        self.path(name)
    }

    fn train(&self, name: &str, text: &str, options: &[&str]) -> String {
        quietly(&[&["lm", "train", "-o", &self.path(name)], options].concat(), text);
        self.path(name)
    }

    /// An entry with two synonyms, so that these tests do not depend on the built-in ones.
    fn headache(&self) -> String {
        self.write("terms.tsv", "@domain med\nheadache\tburuko min|zefalea\tnoun\tfinding\n")
    }
}

/// The output of a run that must succeed and say nothing on standard error.
fn quietly(arguments: &[&str], input: &str) -> String {
    let output = run(arguments, input);
    assert!(output.status.success() && output.stderr.is_empty(), "{}", errors(&output));
    String::from_utf8(output.stdout).unwrap().trim_end().to_owned()
}

fn perplexity(model: &str, text: &str) -> f64 {
    let scores = quietly(&["lm", "score", "--lm", model], text);
    let figure = scores.rsplit_once("perplexity ").unwrap().1.split_once(',').unwrap().0;
    figure.parse().unwrap()
}

#[track_caller]
fn assert_refused(output: &Output, message: &str) {
    assert_fails(output, 1, message);
    assert_eq!(errors(output).lines().count(), 1, "{}", errors(output));
    assert!(output.stdout.is_empty());
}

#[test]
fn training_reads_files_folders_and_standard_input_alike() {
    let folder = Folder::new();
    let files = [folder.write("a.txt", MEDICAL), folder.write("b.txt", GENERAL)];
    folder.write("ignored.csv", "Hau ez da testua.");
    let train = |inputs: &[&str], text: &str| {
        quietly(&[&["lm", "train", "--order", "3"], inputs].concat(), text)
    };
    let model = train(&[], &[MEDICAL, GENERAL].concat());
    assert!(model.contains("\\3-grams:") && !model.contains("\\4-grams:"));
    assert_eq!(train(&[&files[0], &files[1]], ""), model);
    assert_eq!(train(&[&folder.path("")], ""), model);
}

#[test]
fn training_refuses_bad_requests() {
    let folder = Folder::new();
    let text = folder.write("a.txt", MEDICAL);
    assert_refused(&run(&["lm", "train"], "\n"), "no text");
    assert_refused(&run(&["lm", "train", &folder.path("none.txt")], ""), "cannot read");
    assert_refused(&run(&["lm", "train", &text, "-o", &text], ""), "will not be overwritten");
    assert_fails(&run(&["lm", "train", "--order", "7", &text], ""), 2, "--order");
    assert_eq!(fs::read_to_string(text).unwrap(), MEDICAL);
}

#[test]
fn a_sentence_scores_higher_than_its_words_out_of_order() {
    let scores = quietly(&["lm", "score"], "Ez du sukarrik.\nSukarrik du ez.\n");
    let lines = scores.lines().filter_map(|line| line.split_once('\t'));
    let values: Vec<f64> = lines.map(|(score, _)| score.parse().unwrap()).collect();
    assert!(matches!(values[..], [good, bad] if bad < good && good < 0.0), "{scores}");
    assert!(scores.lines().last().unwrap().starts_with("perplexity "));
}

#[test]
fn a_mixture_beats_either_part_on_the_tuning_text() {
    let folder = Folder::new();
    let parts = [folder.train("a.arpa", MEDICAL, &[]), folder.train("b.arpa", GENERAL, &[])];
    let text = "Atzo ez du sukarrik.\nSodioa baxua da.\nBihar mendira joango gara.\n";
    let (tune, mixed) = (folder.write("tune.txt", text), folder.path("mixed.arpa"));
    translate(&["lm", "mix", &parts[0], &parts[1], "--tune", &tune, "-o", &mixed], "");
    for part in &parts {
        assert!(perplexity(&mixed, text) < perplexity(part, text));
    }
    let words = folder.train("words.arpa", GENERAL, &["--words"]);
    assert_refused(&run(&["lm", "mix", &parts[0], &words, "--tune", &tune], ""), "cannot mix");
}

#[test]
fn a_model_of_stems_or_words_picks_the_synonym_that_its_text_uses() {
    let folder = Folder::new();
    let terms = folder.headache();
    let say =
        |model: &[&str]| quietly(&[&["--dict", &terms], model].concat(), "She has no headache.");
    assert_eq!(say(&["--no-lm"]), "Ez du buruko minik.");
    for options in [&[][..], &["--words"]] {
        assert_eq!(say(&["--lm", &folder.train("a.arpa", MEDICAL, options)]), "Ez du zefalearik.");
        let no_evidence = folder.train("b.arpa", GENERAL, options);
        assert_eq!(say(&["--lm", &no_evidence]), "Ez du buruko minik.");
    }
}

#[test]
fn a_model_picks_izan_or_egon_and_the_adjective_follows() {
    let folder = Folder::new();
    let terms = folder.write("terms.tsv", "@domain med\nlow\tbaxu\tadj\tegon\n");
    let text = [MEDICAL, "Plaketak baxuak dira.\nBalioak ere baxuak dira.\n"].concat();
    let model = folder.train("a.arpa", &text, &[]);
    let english = "The potassium is low.\nThe platelets are low.\n";
    let say = |model: &[&str]| quietly(&[&["--lines", "--dict", &terms], model].concat(), english);
    assert_eq!(say(&["--no-lm"]), "Potasioa baxu dago.\nPlaketak baxu daude.");
    assert_eq!(say(&["--lm", &model]), "Potasioa baxua da.\nPlaketak baxuak dira.");
}

#[test]
fn a_model_overrules_no_glossary_domain_or_sense() {
    let folder = Folder::new();
    let model = folder.train("a.arpa", MEDICAL, &[]);
    let say = |entries: &str, domains: &str| {
        let terms = folder.write("terms.tsv", entries);
        quietly(&["--lm", &model, "--dict", &terms, "--domain", domains], "She has no headache.")
    };
    let domains =
        "@domain ped med\nheadache\tburuko min\tnoun\n@domain med\nheadache\tzefalea\tnoun\n";
    let senses = "@domain med\nheadache\tburuko min\tnoun\nheadache\tzefalea\tnoun\tsense=2\n";
    assert_eq!(say(domains, "med"), "Ez du zefalearik.");
    assert_eq!(say(domains, "ped,med"), "Ez du buruko minik.");
    assert_eq!(say(senses, "med"), "Ez du buruko minik.");
    assert_eq!(say("headache\tburuko min\n", "med"), "Ez du buruko minik.");
}

#[test]
fn a_binary_model_loads_and_scores_as_the_embedded_one() {
    let folder = Folder::new();
    let model = folder.write("model.bin", BINARY_MODEL);
    assert_eq!(
        quietly(&["lm", "score", "--lm", &model], MEDICAL),
        quietly(&["lm", "score"], MEDICAL)
    );
    assert_eq!(quietly(&["--lm", &model], "She has no fever."), "Ez du sukarrik.");
}

#[test]
fn a_missing_cut_off_or_corrupt_model_gets_one_plain_line() {
    let folder = Folder::new();
    let with = |model: &str| run(&["--lm", model], "She has no fever.");
    assert_refused(&with(&folder.path("none.arpa")), "cannot read the language model");
    let arpa = fs::read_to_string(folder.train("a.arpa", MEDICAL, &[])).unwrap();
    let garbled = arpa.replace("\\2-grams:\n", "\\2-grams:\nnot a number\n");
    let mut bad_header = BINARY_MODEL.to_vec();
    bad_header[60..140].fill(0xff);
    for bytes in [
        b"",
        MEDICAL.as_bytes(),
        &arpa.as_bytes()[..arpa.len() / 2],
        garbled.as_bytes(),
        &BINARY_MODEL[..100],
        &BINARY_MODEL[..BINARY_MODEL.len() / 2],
        &bad_header,
    ] {
        assert_refused(&with(&folder.write("bad", bytes)), "is cut off, corrupt, or not");
    }
}

#[cfg(unix)]
#[test]
fn the_embedded_model_needs_no_writable_folder_and_leaves_no_file() {
    use std::os::unix::fs::PermissionsExt;

    let home = TempDir::new().unwrap();
    let check = |temporary: &std::path::Path| {
        let mut command = assert_cmd::Command::new(BINARY);
        command.current_dir(&home).env("HOME", home.path()).env("TMPDIR", temporary);
        command.write_stdin("She has no fever.\n").assert().stdout("Ez du sukarrik.\n").stderr("");
        assert_eq!(fs::read_dir(&home).unwrap().count(), 0);
    };
    check(home.path());
    fs::set_permissions(&home, fs::Permissions::from_mode(0o555)).unwrap();
    // Root ignores permissions, but nobody can write in a folder that is not there.
    check(&if cfg!(target_os = "linux") { home.path().join("none") } else { std::env::temp_dir() });
}
