//! Files as people really make them: their characters, lines, markup, formats and glossaries.
#![cfg(feature = "cli")]

mod characters;
mod formats;
mod glossaries;
mod lines;
mod office;
mod reports;
#[path = "../support/mod.rs"]
mod support;

use serde_json::Value;
use support::{docx, translate};

const RTF_HEAD: &str = r"{\rtf1\ansi\deff0{\fonttbl{\f0\fcharset0 Arial;}{\f1\fcharset2{\*\panose 05}Symbol;}{\f2\fcharset2 Wingdings;}}";

/// The sentences that `--json` gives.
fn sentences(arguments: &[&str], input: impl AsRef<[u8]>) -> Vec<Value> {
    let json = translate(&[arguments, &["--json"]].concat(), input);
    json.lines().map(|line| line.parse().unwrap()).collect()
}

/// The English sentences that a document is read as.
fn read(input: impl AsRef<[u8]>) -> Vec<String> {
    sentences(&[], input).iter().map(|own| own["source"].as_str().unwrap().into()).collect()
}

/// The messages of the warnings of one kind.
fn warnings(kind: &str, arguments: &[&str], input: impl AsRef<[u8]>) -> Vec<String> {
    let all = sentences(arguments, input);
    let all = all.iter().flat_map(|sentence| sentence["warnings"].as_array().unwrap());
    all.filter(|own| own["kind"] == kind)
        .map(|own| own["message"].as_str().unwrap().into())
        .collect()
}

fn html(source: &str) -> String {
    translate(&["-f", "html"], source)
}

fn rtf(body: &str) -> String {
    format!(r"{RTF_HEAD}\pard {body}\par}}")
}

fn styled(properties: &str, text: &str) -> String {
    format!("<w:r><w:rPr>{properties}</w:rPr><w:t xml:space=\"preserve\">{text}</w:t></w:r>")
}

/// A Word paragraph. A piece that is no markup is a run of plain text.
fn paragraph(pieces: &[&str]) -> String {
    let run =
        |piece: &&str| if piece.starts_with('<') { piece.to_string() } else { styled("", piece) };
    format!("<w:p>{}</w:p>", pieces.iter().map(run).collect::<String>())
}

fn word(pieces: &[&str]) -> Vec<u8> {
    docx(&paragraph(pieces))
}

fn field(instruction: &str, data: &str) -> String {
    format!(
        "<w:r><w:fldChar w:fldCharType=\"begin\"><w:ffData>{data}</w:ffData></w:fldChar></w:r>\
         <w:r><w:instrText> {instruction} </w:instrText></w:r><w:r><w:fldChar w:fldCharType=\"end\"/></w:r>"
    )
}

/// The relationships of a part, each with the last word of its type.
fn relationships(links: &[(&str, &str)]) -> String {
    let link = |(kind, target): &(&str, &str)| {
        format!("<Relationship Type=\"x/{kind}\" Target=\"{target}\"/>")
    };
    format!("<Relationships>{}</Relationships>", links.iter().map(link).collect::<String>())
}
