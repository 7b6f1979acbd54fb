//! Runs the binary, and makes documents for it.
#![allow(dead_code, reason = "each test file uses a part")]

use std::io::{Cursor, Read, Write};
use std::process::Output;

pub const BINARY: &str = env!("CARGO_BIN_EXE_matxinmed");

pub fn run(arguments: &[&str], input: impl AsRef<[u8]>) -> Output {
    let mut command = assert_cmd::Command::new(BINARY);
    command.args(arguments).write_stdin(input.as_ref()).output().unwrap()
}

/// The output of a run that must succeed.
pub fn translate_bytes(arguments: &[&str], input: impl AsRef<[u8]>) -> Vec<u8> {
    let output = run(arguments, input);
    assert!(output.status.success(), "{}", errors(&output));
    output.stdout
}

pub fn translate(arguments: &[&str], input: impl AsRef<[u8]>) -> String {
    String::from_utf8(translate_bytes(arguments, input)).unwrap()
}

pub fn errors(output: &Output) -> String {
    String::from_utf8_lossy(&output.stderr).into_owned()
}

#[track_caller]
pub fn assert_fails(output: &Output, code: i32, message: &str) {
    assert_eq!(output.status.code(), Some(code), "{}", errors(output));
    assert!(errors(output).contains(message), "{}", errors(output));
}

pub fn zip(parts: &[(&str, &[u8])]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, content) in parts {
        archive.start_file(name, zip::write::SimpleFileOptions::default()).unwrap();
        archive.write_all(content).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

pub fn unzip(archive: &[u8], name: &str) -> String {
    let mut text = String::new();
    let mut archive = zip::ZipArchive::new(Cursor::new(archive)).unwrap();
    archive.by_name(name).unwrap().read_to_string(&mut text).unwrap();
    text
}

/// The least that counts as a Word document with this body.
pub fn docx(body: &str) -> Vec<u8> {
    zip(&[("word/document.xml", format!("<w:document>{body}</w:document>").as_bytes())])
}

/// Runs in a folder, with `arguments` cut at their spaces.
pub fn run_in(folder: &std::path::Path, arguments: &str, input: &str) -> Output {
    let mut command = assert_cmd::Command::new(BINARY);
    command.current_dir(folder).args(arguments.split(' ')).write_stdin(input).output().unwrap()
}

/// What a run that must have succeeded wrote.
#[track_caller]
pub fn text_of(output: Output) -> String {
    assert!(output.status.success(), "{}", errors(&output));
    String::from_utf8(output.stdout).unwrap()
}
