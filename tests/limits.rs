//! Hostile input, under caps on memory and processor time that super-linear work would break.
#![cfg(all(feature = "cli", target_os = "linux"))]

mod support;

use std::io::{Cursor, Write};
use std::process::Output;

use support::{BINARY, assert_fails, docx, errors, ods, ods_row, odt};

/// Runs with this many MiB of data, and two minutes of processor time.
fn capped_at(mebibytes: usize, arguments: &[&str], input: impl Into<Vec<u8>>) -> Output {
    let script = format!("ulimit -d {} && ulimit -t 120 && exec \"$@\"", mebibytes << 10);
    let mut command = assert_cmd::Command::new("sh");
    command.args(["-c", &script, "sh", BINARY, "--threads", "2"]).args(arguments);
    command.write_stdin(input).output().unwrap()
}

fn capped(arguments: &[&str], input: impl Into<Vec<u8>>) -> Output {
    capped_at(768, arguments, input)
}

#[track_caller]
fn text_of(output: Output) -> String {
    assert!(output.status.success(), "{:?} {}", output.status, errors(&output));
    String::from_utf8(output.stdout).unwrap()
}

#[test]
fn a_line_of_100_000_words_loses_none() {
    let basque = text_of(capped(&[], "fever and cough with pain ".repeat(20_000)));
    assert_eq!(basque.matches("sukar").count(), 20_000);
}

#[test]
fn repeated_marks_take_linear_time() {
    for piece in
        ["1.2.", "(", "((a", "\"", "a-", "a/", "- ", "1,", "? ", "e\u{301}\u{301}", "hyper"]
    {
        let output = text_of(capped(&[], piece.repeat(20_000)));
        assert!(output.len() >= 20_000, "{piece} gives {} bytes", output.len());
    }
}

#[test]
fn a_long_text_streams_in_little_memory() {
    let blank = format!("Fever.\n{}\n", " ".repeat(1 << 16));
    let basque = text_of(capped_at(96, &[], blank.repeat(2048)));
    assert_eq!(basque.matches("Sukarra.").count(), 2048);
}

#[test]
fn random_bytes_are_refused() {
    let states =
        std::iter::successors(Some(1u32), |x| Some(x.wrapping_mul(1_664_525) ^ 0x3c6e_f35f));
    let bytes: Vec<_> = states.take(1 << 20).map(|state| (state >> 24) as u8).collect();
    for format in ["txt", "html", "docx", "rtf", "odt", "md", "wiki"] {
        assert_fails(&capped(&["-f", format], bytes.clone()), 1, "binary data");
    }
}

#[test]
fn an_overlong_line_is_refused() {
    let line = "a".repeat((16 << 20) + 1);
    let word = docx(&format!("<w:p><w:r><w:t>{line}</w:t></w:r></w:p>"));
    for input in [
        line.clone().into(),
        format!("<p>{line}").into(),
        format!("{{\\rtf1 {line}}}").into(),
        word,
        odt(&format!("<text:p>{line}</text:p>")),
    ] {
        assert_fails(&capped(&[], input), 1, "line length limit of 16 MiB");
    }
    for format in ["md", "wiki"] {
        assert_fails(&capped(&["-f", format], line.clone()), 1, "line length limit of 16 MiB");
    }
}

#[test]
fn nesting_is_refused_past_256() {
    let documents = |depth: usize| -> [Vec<u8>; 4] {
        let nest = |open: &str, inner: &str, close: &str, used: usize| {
            open.repeat(depth - used) + inner + &close.repeat(depth - used)
        };
        [
            nest("<div>", "Fever", "</div>", 0).into(),
            format!("<p>{}", nest("<b>", "Fever", "</b>", 1)).into(),
            format!("{{\\rtf1{}}}", nest("{\\footnote ", "Fever", "}", 1)).into(),
            docx(&nest("<w:p>", "<w:r><w:t>Fever</w:t></w:r>", "</w:p>", 3)),
        ]
    };
    for input in documents(256) {
        assert!(text_of(capped(&["--json"], input)).contains("Sukarra"));
    }
    for input in documents(257).into_iter().chain(documents(100_000)) {
        assert_fails(&capped(&[], input), 1, "nesting limit of 256");
    }
}

#[test]
fn typed_markup_and_open_documents_have_the_same_limit_on_nesting() {
    let documents = |depth: usize| -> [(&str, Vec<u8>); 4] {
        let nest = |open: &str, close: &str| open.repeat(depth) + "Fever" + &close.repeat(depth);
        [
            ("md", nest("> ", "").into()),
            ("md", format!("Pain. {}", nest("<b>", "</b>")).into()),
            ("wiki", nest("[[File:a|", "]] ").into()),
            ("odt", odt(&format!("<text:p>{}</text:p>", nest("<text:span>", "</text:span>")))),
        ]
    };
    for (format, input) in documents(250) {
        assert!(text_of(capped(&["-f", format, "--json"], input)).contains("Sukarra"));
    }
    for (format, input) in documents(257).into_iter().chain(documents(100_000)) {
        assert_fails(&capped(&["-f", format], input), 1, "nesting limit of 256");
    }
}

#[test]
fn repeated_typed_marks_take_linear_time() {
    for (format, piece) in [
        ("md", "*a* "),
        ("md", "[a]("),
        ("wiki", "<nowiki>"),
        ("wiki", "[http://a "),
        ("wiki", "{{a}}"),
        ("txt", "_a_ "),
        ("txt", "a¹ \u{e000}"),
    ] {
        let output = capped(&["-f", format], piece.repeat(20_000));
        let is_refused = errors(&output).contains("nesting limit");
        assert!(is_refused || text_of(output).len() >= 20_000, "{piece}");
    }
}

#[test]
fn a_workbook_that_repeats_itself_without_end_is_refused() {
    let row = ods_row(&["fever"])
        .replace("<table:table-row>", "<table:table-row table:number-rows-repeated=\"1000000\">");
    let row = row
        .replace("<table:table-cell ", "<table:table-cell table:number-columns-repeated=\"99\" ");
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, ods(&row)).unwrap();
    assert_fails(
        &capped(&["--dict", file.path().to_str().unwrap()], ""),
        1,
        "limit of 8388608 cells",
    );
}

#[test]
fn tags_that_need_no_end_do_not_count_as_nesting() {
    let page = ["<p>Fever", "<ul>", "<li>Fever", "</ul><table>", "<tr><td>Fever"];
    let page = page.map(|part| part.repeat(if part.ends_with("Fever") { 300 } else { 1 })).concat();
    assert_eq!(text_of(capped(&[], page)).matches("Sukarra").count(), 900);
}

#[test]
fn much_markup_in_one_sentence_takes_linear_time() {
    let page = format!("<p>She has no {}fever.", "<b></b><!---->".repeat(50_000));
    assert!(text_of(capped(&[], page)).contains("sukarrik"));
    for (piece, kept) in
        [("<code>a</code>", "<code>"), ("1<!---->", "<!---->"), ("<i id=a>1</i>", "id=a")]
    {
        let page = format!("<p>Take {}", piece.repeat(200_000));
        assert_eq!(text_of(capped(&[], page)).matches(kept).count(), 200_000);
    }
}

#[test]
fn a_zip_that_unpacks_without_end_is_refused() {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    let options = zip::write::SimpleFileOptions::default().compression_level(Some(1));
    archive.start_file("word/document.xml", options).unwrap();
    let mebibyte = vec![b' '; 1 << 20];
    (0..257).for_each(|_| archive.write_all(&mebibyte).unwrap());
    let mut bomb = archive.finish().unwrap().into_inner();
    assert_fails(&capped_at(96, &[], bomb.clone()), 1, "unpacked size limit of 256 MiB");

    // The same archive, with headers that understate its size.
    let size = (257u32 << 20).to_le_bytes();
    while let Some(at) = bomb.windows(4).position(|bytes| bytes == size) {
        bomb[at..at + 4].copy_from_slice(&1000u32.to_le_bytes());
    }
    let output = capped(&[], bomb);
    assert_fails(&output, 1, "document");
    assert!(output.stdout.is_empty());
}

#[test]
fn xml_entities_are_never_expanded() {
    let declaration = "<!DOCTYPE w:document [<!ENTITY a 'Fever'><!ENTITY b '&a;&a;'>]>";
    let part =
        format!("{declaration}<w:document><w:p><w:r><w:t>&b;</w:t></w:r></w:p></w:document>");
    let output = capped(&[], support::zip(&[("word/document.xml", part.as_bytes())]));
    assert_fails(&output, 1, "document type");
}
