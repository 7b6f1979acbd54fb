//! Runs the binary, and makes documents for it.
#![allow(dead_code, reason = "each test file uses a part")]

pub mod http;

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

/// An OpenDocument text with this body, whose styles are `Up`, `Symbol` and `Hidden`.
pub fn odt(body: &str) -> Vec<u8> {
    let style = |name: &str, property: &str| {
        format!(
            "<style:style style:name=\"{name}\" style:family=\"text\">\
             <style:text-properties {property}/></style:style>"
        )
    };
    let styles = style("Up", "style:text-position=\"super 58%\"")
        + &style("Symbol", "style:font-name=\"Symbol\"")
        + &style("Hidden", "text:display=\"none\"");
    let content = format!(
        "<office:document-content>{styles}<office:text>{body}</office:text></office:document-content>"
    );
    zip(&[
        ("mimetype", b"application/vnd.oasis.opendocument.text"),
        ("content.xml", content.as_bytes()),
    ])
}

/// A workbook of Excel's, with a sheet for each name and table of tabs.
pub fn xlsx(sheets: &[(&str, &str)]) -> Vec<u8> {
    let (mut names, mut links, mut parts) = (String::new(), String::new(), Vec::new());
    for (number, (name, table)) in (1..).zip(sheets) {
        names += &format!("<sheet name=\"{name}\" sheetId=\"{number}\" r:id=\"r{number}\"/>");
        links += &format!(
            "<Relationship Id=\"r{number}\" Type=\"x/worksheet\" Target=\"worksheets/{number}.xml\"/>"
        );
        let cell = |text: &str| match text.starts_with('#') {
            true => format!("<c t=\"e\"><v>{text}</v></c>"),
            false => format!("<c t=\"inlineStr\"><is><t>{text}</t></is></c>"),
        };
        let row =
            |line: &str| format!("<row>{}</row>", line.split('\t').map(cell).collect::<String>());
        let rows: String = table.lines().map(row).collect();
        let sheet = format!("<worksheet><sheetData>{rows}</sheetData></worksheet>");
        parts.push((format!("xl/worksheets/{number}.xml"), sheet));
    }
    let office = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    let main = format!(
        "<Relationship Id=\"r\" Type=\"{office}/officeDocument\" Target=\"xl/workbook.xml\"/>"
    );
    parts.extend([
        ("_rels/.rels".into(), format!("<Relationships>{main}</Relationships>")),
        (
            "xl/workbook.xml".into(),
            format!("<workbook xmlns:r=\"{office}\"><sheets>{names}</sheets></workbook>"),
        ),
        ("xl/_rels/workbook.xml.rels".into(), format!("<Relationships>{links}</Relationships>")),
    ]);
    zip(&parts.iter().map(|(name, text)| (name.as_str(), text.as_bytes())).collect::<Vec<_>>())
}

/// An OpenDocument spreadsheet with these rows.
pub fn ods(rows: &str) -> Vec<u8> {
    let content = format!(
        "<office:document-content><office:spreadsheet><table:table table:name=\"Terms\">{rows}\
         </table:table></office:spreadsheet></office:document-content>"
    );
    zip(&[
        ("mimetype", b"application/vnd.oasis.opendocument.spreadsheet"),
        ("META-INF/manifest.xml", b"<manifest:manifest/>"),
        ("content.xml", content.as_bytes()),
    ])
}

/// A row of such a spreadsheet.
pub fn ods_row(cells: &[&str]) -> String {
    let cell = |text: &&str| {
        format!(
            "<table:table-cell office:value-type=\"string\"><text:p>{text}</text:p></table:table-cell>"
        )
    };
    format!("<table:table-row>{}</table:table-row>", cells.iter().map(cell).collect::<String>())
}
