//! The risk of a sentence: where users meet it, and fitting it anew.

mod support;

use std::fs;
use std::process::Output;

use matxinmed::{Format, Severity, Translator, WarningKind};
use serde_json::{Value, json};
use support::{assert_fails, docx, errors, odt, run_in, text_of, unzip};
use tempfile::TempDir;

/// Weights that doubt one word, so that no test depends on the fitted ones.
const WEIGHTS: &str = "threshold\t0.5\nbias\t-2.197\nlemma:fever/sukar\t5.17\n";
const TEXT: &str = "Take the tablet. She has no fever.";

fn folder() -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("weights.tsv"), WEIGHTS).unwrap();
    folder
}

fn run(arguments: &str, input: &str) -> Output {
    run_in(folder().path(), format!("--risk-model weights.tsv {arguments}").trim(), input)
}

fn objects(arguments: &str, input: &str) -> Vec<Value> {
    text_of(run(arguments, input)).lines().map(|line| line.parse().unwrap()).collect()
}

fn marked(input: &[u8], format: Format) -> Vec<u8> {
    let folder = folder();
    let builder = Translator::builder().risk_model(folder.path().join("weights.tsv"));
    let translator = builder.mark_uncertain(true).build().unwrap();
    let document = translator.translate_document(input, format).unwrap();
    assert!(document.sentences.iter().all(|sentence| !sentence.target.contains("[?]")));
    document.bytes
}

fn marked_text(input: &str, format: Format) -> String {
    String::from_utf8(marked(input.as_bytes(), format)).unwrap()
}

#[test]
fn a_risky_sentence_gets_a_notice_on_its_doubtful_words() {
    let sentences = objects("--json", TEXT);
    assert_eq!([&sentences[0]["risk"], &sentences[1]["risk"]], [0.1, 0.8]);
    assert_eq!(sentences[0]["warnings"], json!([]));
    let notice = &sentences[1]["warnings"][0];
    assert_eq!([&notice["kind"], &notice["severity"]], ["uncertain", "notice"]);
    assert_eq!(notice["range"], json!({"start": 11, "end": 16}));
    assert!(notice["message"].as_str().unwrap().starts_with("'fever' "));
}

#[test]
fn a_line_has_the_highest_risk_of_its_sentences() {
    let lines = objects("--json --lines", &format!("{TEXT} Take the tablet.\n\n"));
    assert_eq!([&lines[0]["risk"], &lines[1]["risk"]], [0.8, 0.0]);
    assert_eq!(lines[0]["warnings"][0]["range"], json!({"start": 28, "end": 33}));
}

#[test]
fn only_a_limit_on_risk_trips_strict() {
    let output = run("--strict", TEXT);
    assert!(errors(&output).contains("1 of 2 sentences needs a look"), "{}", errors(&output));
    assert_eq!(text_of(output), "Hartu pilula. Ez du sukarrik.");
    assert!(run("--strict --max-risk 0.8", TEXT).status.success());
    assert_fails(&run("--strict --max-risk 0.79", TEXT), 3, "warnings: 1 uncertain");
    assert_fails(&run("--strict --max-risk 0.05", TEXT), 3, "2 of 2 sentences need a look");
    assert_fails(&run("--max-risk 30", TEXT), 2, "from 0 to 1");
    assert!(Translator::builder().max_risk(f64::NAN).build().is_err());
}

#[test]
fn a_remembered_sentence_has_no_risk() {
    let folder = folder();
    let memory = "<tmx><body><tu><tuv xml:lang=\"en\"><seg>She has no fever.</seg></tuv>\
                  <tuv xml:lang=\"eu\"><seg>Ez dauka sukarrik.</seg></tuv></tu></body></tmx>";
    fs::write(folder.path().join("memory.tmx"), memory).unwrap();
    let builder = Translator::builder().memory(folder.path().join("memory.tmx")).max_risk(0.0);
    let sentences = builder.build().unwrap().translate(TEXT).sentences;
    let warning = &sentences[0].warnings[0];
    assert_eq!((warning.kind, warning.severity), (WarningKind::Uncertain, Severity::Warning));
    assert!(sentences[1].risk == 0.0 && !sentences[1].is_flagged());
}

#[test]
fn text_gets_a_mark_and_the_english() {
    let expected = "Hartu pilula. [?] Ez du sukarrik. [EN: She has no fever.]";
    assert_eq!(text_of(run("--mark-uncertain", TEXT)), expected);
    assert_eq!(text_of(run("--mark-uncertain --lines", TEXT)), format!("{expected}\n"));
    assert_eq!(marked_text(TEXT, Format::Md).replace('\\', ""), expected);
    assert!(marked_text(TEXT, Format::Wiki).contains("EN: She has no fever."));
    assert_eq!(
        marked_text("She has no *fever*.", Format::Txt),
        "[?] Ez du *sukarrik*. [EN: She has no fever.]"
    );
    assert!(marked_text("Allergies: glorbish", Format::Txt).starts_with("[?] "));
}

#[test]
fn html_is_highlighted_where_it_can_be_and_its_text_stays_text() {
    let page = marked_text("<p>Take the tablet. She has <b>no</b> fever.</p>", Format::Html);
    let start = "<p>Hartu pilula. <b><mark class=\"uncertain\" title=\"EN: She has no fever. — ";
    assert!(page.starts_with(start) && page.ends_with("\"> du sukarrik.</mark></p>"), "{page}");
    let page = marked_text("<p>She has \"fever\" &lt;38.</p>", Format::Html);
    assert!(page.contains("EN: She has &quot;fever&quot; &lt;38."), "{page}");
    assert_eq!(
        marked_text("<title>No fever</title><img alt=\"No fever\">", Format::Html),
        "<title>[?] Sukarrik ez [EN: No fever]</title><img alt=\"[?] Sukarrik ez [EN: No fever]\">"
    );
    let page = marked_text("<p><span translate=\"no\">Ane</span> has no fever.</p>", Format::Html);
    assert!(page.contains("EN: Ane has no fever.") && !page.contains("Zq"), "{page}");
}

#[test]
fn word_is_highlighted_and_keeps_its_formats() {
    let body = format!(
        "<w:p><w:r><w:rPr><w:b/><w:u w:val=\"single\"/></w:rPr><w:t>{TEXT}</w:t></w:r></w:p>"
    );
    let part = unzip(&marked(&docx(&body), Format::Docx), "word/document.xml");
    let runs: Vec<_> = part.split("<w:r>").skip(1).collect();
    assert!(
        runs.len() == 3 && runs[0].contains("Hartu") && !runs[0].contains("highlight"),
        "{part}"
    );
    assert!(runs[1].starts_with("<w:rPr><w:b/><w:highlight w:val=\"yellow\"/><w:u "), "{part}");
    assert!(runs[1].ends_with(">Ez du sukarrik.</w:t></w:r>"), "{part}");
    assert!(runs[2].starts_with("<w:commentReference w:id=\"0\"/></w:r></w:p>"), "{part}");
}

#[test]
fn word_gets_a_comment_in_the_body_and_the_english_in_place_elsewhere() {
    let text = "<w:p><w:r><w:t>She has no fever.</w:t></w:r></w:p>";
    let boxed =
        format!("<w:p><w:r><w:pict><w:txbxContent>{text}</w:txbxContent></w:pict></w:r></w:p>");
    let [body, header] =
        [format!("<w:document>{boxed}{text}</w:document>"), format!("<w:hdr>{text}</w:hdr>")];
    let parts = [
        ("[Content_Types].xml", &b"<Types></Types>"[..]),
        ("word/document.xml", body.as_bytes()),
        ("word/header1.xml", header.as_bytes()),
    ];
    let file = marked(&support::zip(&parts), Format::Docx);
    let comments = unzip(&file, "word/comments.xml");
    assert_eq!(comments.matches(">EN: She has no fever. — ").count(), 1, "{comments}");
    assert!(unzip(&file, "word/_rels/document.xml.rels").contains("Target=\"comments.xml\""));
    assert!(unzip(&file, "[Content_Types].xml").contains("PartName=\"/word/comments.xml\""));
    let [body, header] = ["word/document.xml", "word/header1.xml"].map(|name| unzip(&file, name));
    let (inside, after) = body.split_once("</w:txbxContent>").unwrap();
    assert!(after.contains("<w:commentReference ") && !after.contains("EN:"), "{body}");
    for part in [inside, &header] {
        assert!(part.contains(" [EN: She has no fever. — ") && !part.contains("comment"), "{part}");
    }
}

#[test]
fn word_keeps_its_own_comments() {
    let body = "<w:document><w:p><w:r><w:t>She has no fever &amp; no &lt;rash&gt;.</w:t></w:r></w:p></w:document>";
    let links = r#"<Relationships><Relationship Id="a" Type="x/comments" Target="notes.xml"/></Relationships>"#;
    let parts = [
        (
            "word/notes.xml",
            &br#"<w:comments><w:comment w:id="7"><w:p/></w:comment></w:comments>"#[..],
        ),
        ("word/document.xml", body.as_bytes()),
        ("word/_rels/document.xml.rels", links.as_bytes()),
    ];
    let file = marked(&support::zip(&parts), Format::Docx);
    let notes = unzip(&file, "word/notes.xml");
    assert!(
        notes.contains("w:id=\"7\"") && notes.ends_with("</w:comment></w:comments>"),
        "{notes}"
    );
    assert!(notes.contains("w:id=\"8\"") && notes.contains("&amp; no &lt;rash&gt;."), "{notes}");
    assert!(unzip(&file, "word/document.xml").contains("<w:commentReference w:id=\"8\"/>"));
    assert_eq!(unzip(&file, "word/_rels/document.xml.rels"), links);
}

#[test]
fn rtf_and_open_documents_get_a_comment() {
    let rtf = marked_text(&format!("{{\\rtf1 {TEXT}\\par}}"), Format::Rtf);
    assert!(rtf.contains("Hartu pilula. {\\ulwave Ez du sukarrik.}"), "{rtf}");
    assert!(rtf.contains("{\\*\\annotation\\pard\\plain\\uc1 EN: She has no fever."), "{rtf}");
    assert_eq!(rtf.matches('{').count(), rtf.matches('}').count());
    let part =
        unzip(&marked(&odt(&format!("<text:p>{TEXT}</text:p>")), Format::Odt), "content.xml");
    assert!(part.contains("Ez du sukarrik.<office:annotation><text:p>EN: She has no"), "{part}");
}

#[test]
fn xliff_gets_a_note_and_no_mark() {
    let unit = format!("<trans-unit id=\"1\"><source>{TEXT}</source></trans-unit>");
    let empty = format!("<xliff version=\"1.2\"><file><body>{unit}</body></file></xliff>");
    for file in
        [marked_text(&empty, Format::Xliff), text_of(run("--to xliff --mark-uncertain", TEXT))]
    {
        assert!(file.contains("Notice (uncertain): ") && file.contains("(risk 0.80)"), "{file}");
        assert!(!file.contains("[?]"), "{file}");
    }
}

#[test]
fn a_fit_learns_from_plain_or_hashed_rows_and_passes_over_stale_ones() {
    // The labels are made up: a sentence is called wrong if it is negated.
    let sentence = |number: usize| match number % 4 {
        0 => (format!("She did not take {number} tablets."), "wrong"),
        _ => (format!("She took {number} tablets."), "correct"),
    };
    let (english, labels): (Vec<_>, Vec<_>) = (2..82).map(sentence).unzip();
    let basque = text_of(run("--lines", &english.join("\n")));
    let row = |((english, basque), label)| format!("{english}\t{basque}\t{label}\n");
    let rows: String = english.iter().zip(basque.lines()).zip(labels).map(row).collect();
    let folder = folder();
    let write = |name: &str, text: &str| fs::write(folder.path().join(name), text).unwrap();
    let run = |arguments| run_in(folder.path(), arguments, "");
    write("plain.tsv", &(rows + "Take it.\tabc\tclumsy\n"));
    write("text.tsv", &english.iter().map(|own| format!("id\t{own}\n")).collect::<String>());
    let hashed = text_of(run("risk hash plain.tsv"));
    assert!(hashed.ends_with("\tba7816bf8f01cfea\tclumsy\n") && !hashed.contains("took"));
    write("hashed.tsv", &hashed);

    let output = run("risk fit plain.tsv");
    assert!(errors(&output).contains("80 of 81 rows are used: 1 have other Basque now"));
    let weights = text_of(output);
    assert_eq!(text_of(run("risk fit hashed.tsv text.tsv")), weights);
    write("weights.tsv", &weights);
    let table = text_of(run("risk table hashed.tsv text.tsv --risk-model weights.tsv"));
    assert!(
        table.contains("| 20 of 20 (100.0%) | 0 of 0 |") && table.contains("| 1.000 |"),
        "{table}"
    );

    assert_fails(&run("risk table hashed.tsv"), 1, "81 are in no text");
    write("plain.tsv", "Take it.\tHartu.\tfine\n");
    assert_fails(&run("risk fit plain.tsv"), 1, "plain.tsv:1: 'fine' is not");
}
