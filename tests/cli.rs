//! The command line: files, folders, pipes and exit codes.
#![cfg(feature = "cli")]

mod support;

use std::fs;
use std::io::{BufRead, BufReader, Write};
use std::path::Path;
use std::process::{Command, Output, Stdio};

use serde_json::Value;
use support::{BINARY, assert_fails, errors, run, translate};

fn run_in(folder: &Path, arguments: &[&str]) -> Output {
    Command::new(BINARY).current_dir(folder).args(arguments).stdin(Stdio::null()).output().unwrap()
}

fn folder_with(files: &[(&str, &str)]) -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    for (name, content) in files {
        let path = folder.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, content).unwrap();
    }
    folder
}

#[test]
fn one_bad_file_does_not_stop_the_rest() {
    let files =
        [("a.txt", "Fever"), ("b.pdf", "%PDF-1.4"), ("c.htm", "<b>Cough</b>"), ("d/a.txt", "Dose")];
    let folder = folder_with(&files);
    let output = run_in(folder.path(), &["a.txt", "b.pdf", "none", "c.htm", "d/a.txt", "-o", "eu"]);
    for message in ["b.pdf: the input is a PDF", "none: ", "the same name", "3 of 5 files"] {
        assert_fails(&output, 1, message);
    }
    let read = |name| fs::read_to_string(folder.path().join("eu").join(name)).unwrap();
    assert_eq!([read("a.txt"), read("c.htm")], ["Sukarra", "<b>Eztula</b>"]);
    assert_eq!(fs::read_dir(folder.path().join("eu")).unwrap().count(), 2);
}

#[test]
fn no_file_is_spoiled() {
    let folder = folder_with(&[("a.txt", "Fever"), ("bad.rtf", "{\\rtf1 x"), ("old.rtf", "old")]);
    assert_fails(&run_in(folder.path(), &["a.txt", "-o", "./a.txt"]), 1, "is an input");
    assert_fails(&run_in(folder.path(), &["a.txt", "-o", "."]), 1, "is an input");
    assert_fails(&run_in(folder.path(), &["-i", "bad.rtf", "-o", "old.rtf"]), 1, "cut off");
    let read = |name| fs::read_to_string(folder.path().join(name)).unwrap();
    assert_eq!([read("a.txt"), read("old.rtf")], ["Fever", "old"]);
}

#[test]
#[cfg(unix)]
fn redirected_input_is_not_written_over() {
    let folder = folder_with(&[("a.txt", "Fever")]);
    let path = folder.path().join("a.txt");
    let output =
        Command::new(BINARY).arg("-o").arg(&path).stdin(fs::File::open(&path).unwrap()).output();
    assert_fails(&output.unwrap(), 1, "is an input");
}

#[test]
fn each_line_is_answered_while_the_pipe_is_open() {
    for arguments in [&["--lines"][..], &["--lines", "--json"]] {
        let mut command = Command::new(BINARY);
        let mut child =
            command.args(arguments).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let mut input = child.stdin.take().unwrap();
        let mut answers = BufReader::new(child.stdout.take().unwrap()).lines();
        for (english, basque) in
            [("", ""), ("Fever. Cough.", "Sukarra. Eztula."), ("Dose", "Dosia")]
        {
            writeln!(input, "{english}").unwrap();
            let answer = answers.next().unwrap().unwrap();
            match arguments.contains(&"--json") {
                true => assert_eq!(answer.parse::<Value>().unwrap()["target"], basque),
                false => assert_eq!(answer, basque),
            }
        }
        drop(input);
        assert!(child.wait().unwrap().success() && answers.next().is_none());
    }
}

#[test]
fn json_ranges_count_characters() {
    let sentence: Value = translate(&["--lines", "--json"], "😀 Fever. Cough.").parse().unwrap();
    let units = sentence["units"].as_array().unwrap();
    let cough = units.iter().find(|unit| unit["source_lemma"] == "cough").unwrap();
    let text = |side: &str| {
        let [start, end] =
            ["start", "end"].map(|bound| cough[side][bound].as_u64().unwrap() as usize);
        sentence[side].as_str().unwrap().chars().take(end).skip(start).collect::<String>()
    };
    assert_eq!([text("source"), text("target")], ["Cough", "Eztula"]);
}

#[test]
fn exit_codes_tell_faults_apart() {
    assert_fails(&run(&["--no-such-option"], ""), 2, "--no-such-option");
    assert_fails(&run(&["-f", "pdf"], ""), 2, "txt, html, docx, rtf");
    assert_fails(&run(&["--lines", "-f", "html"], ""), 2, "plain text");
    assert_fails(&run(&["--domain", "vet"], ""), 1, "general, med");
    let strict = run(&["--strict", "-u"], "glorbish");
    assert_fails(&strict, 3, "1 unknown-word");
    assert!(strict.stdout.starts_with(b"*glorbish"));
    assert_eq!(translate(&["--strict"], "She has no fever."), "Ez du sukarrik.");
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let folder = folder_with(&[("a.txt", &"Fever.\n\n".repeat(20_000))]);
    let mut command = Command::new(BINARY);
    command.arg(folder.path().join("a.txt")).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    drop(child.stdout.take());
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), errors(&output).as_str()), (Some(0), ""));
}

#[test]
fn the_number_of_threads_changes_nothing() {
    let report: String =
        (0..600).map(|dose| format!("<p>Take <b>{dose} mg</b> daily.</p>\n")).collect();
    for format in ["txt", "html"] {
        let with = |threads| translate(&["-f", format, "--threads", threads], &report);
        assert_eq!(with("1"), with("4"));
    }
}

#[test]
fn a_named_encoding_overrules_detection() {
    assert_eq!(translate(&["--encoding", "windows-1253"], b"Dose: 5 \xecg"), "Dosia: 5 μg");
}

#[test]
fn help_and_completions_know_the_options() {
    assert!(translate(&["--help"], "").contains("Exit codes"));
    for shell in ["bash", "zsh", "fish"] {
        assert!(translate(&["completions", shell], "").contains("mark-unknown"));
    }
}
