//! Text as people save it, and HTML, Word and RTF documents.
#![cfg(feature = "cli")]

mod support;

use support::{assert_fails, docx, run, translate, translate_bytes, unzip, zip};

#[test]
fn text_gives_the_same_translation_however_it_was_saved() {
    let clean = "Dr. Muñoz doesn't see atrial fibrillation.\nShe has no fever.\n";
    let expected = translate(&[], clean);
    assert!(expected.contains("Muñoz") && expected.ends_with("\nEz du sukarrik.\n"), "{expected}");
    let utf16 =
        |text: &str, order: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(order).collect();
    let marked = format!("\u{feff}{clean}");
    let forms: [Vec<u8>; 11] = [
        marked.clone().into(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(clean, u16::to_le_bytes),
        encoding_rs::WINDOWS_1252.encode(&clean.replace('\'', "’")).0.into(),
        clean.replace('ñ', "n\u{303}").into(),
        clean.replace('\'', "’").into(),
        clean.replace(' ', "\u{a0}").into(),
        clean.replace("fever", "fe\u{ad}ver").into(),
        clean.replace("fever", "fe\u{200b}ver").into(),
        clean.replace("fi", "ﬁ").into(),
    ];
    for (number, form) in forms.iter().enumerate() {
        assert_eq!(translate(&[], form), expected, "form {number}");
    }
    let mixed = ["Muñoz: 38 ".as_bytes(), b"\xb0C"].concat();
    assert_eq!(translate(&[], mixed), "Muñoz: 38 °C");
    for ending in ["\r\n", "\r"] {
        assert_eq!(translate(&[], clean.replace('\n', ending)), expected.replace('\n', ending));
    }
}

#[test]
fn text_keeps_its_layout() {
    let report = "ALLERGIES:\n\n  • Fever 😀\n  2. Cough\n| Dose\t| Fever |\n";
    let expected = "ALERGIAK:\n\n  • Sukarra 😀\n  2. Eztula\n| Dosia\t| Sukarra |\n";
    assert_eq!(translate(&[], report), expected);
    assert_eq!(translate(&[], "⚠️ She has no fever."), "⚠️ Ez du sukarrik.");
    assert_eq!(translate(&[], ""), "");
}

#[test]
fn lines_are_joined_only_on_evidence() {
    assert_eq!(translate(&[], "She has a\ncough.\n"), "Eztula du.\n");
    assert_eq!(translate(&[], "Fever\ncough\n"), "Sukarra\neztula\n");
}

#[test]
fn a_file_that_is_not_text_is_named() {
    assert_fails(&run(&[], "%PDF-1.7\n"), 1, "PDF");
    assert_fails(&run(&["-f", "docx"], b"\xd0\xcf\x11\xe0 old"), 1, ".doc ");
    assert_fails(&run(&[], zip(&[("content.xml", b"")])), 1, "OpenDocument");
}

fn html(source: &str) -> String {
    translate(&["-f", "html"], source)
}

#[test]
fn html_emphasis_follows_its_word() {
    for (english, basque) in [
        ("Do <b>not</b> take it.", "<b>Ez</b> hartu."),
        ("She has <b>no</b> fever.", "<b>Ez</b> du sukarrik."),
        ("She has no <i>fe</i><i>ver</i>.", "Ez du <i>sukarrik</i>."),
        ("<b>Take</b> the <i>tablet</i>.", "<b>Hartu</b> <i>pilula</i>."),
        ("Take it <u>with</u> food.", "Hartu <u>janariarekin</u>."),
        ("<b>Diagnosis:</b> acute pancreatitis", "<b>Diagnostikoa:</b> pankreatitis akutua"),
        ("<b>She has\n   no fever.</b>", "<b>Ez du sukarrik.</b>"),
        ("She has no fever<sup>2</sup>.", "Ez du sukarrik<sup>2</sup>."),
        ("Dose: 5 mg/m<sup>2</sup>", "Dosia: 5 mg/m<sup>2</sup>"),
        ("Do <del>not </del>take the tablet.", "<del>not </del>Hartu pilula."),
    ] {
        assert_eq!(html(&format!("<p>{english}</p>")), format!("<p>{basque}</p>"));
    }
}

#[test]
fn an_element_that_reordering_splits_keeps_one_id() {
    let basque =
        html("<p>She <a id=x href=y>has a <i>cough</i></a>. <span id=z>She has no</span> fever.");
    assert_eq!(
        (basque.matches("id=x").count(), basque.matches("id=z").count()),
        (1, 1),
        "{basque}"
    );
    let split = html("<a id=k href=y>The left lung is</a> normal.");
    assert_eq!(split, "<a id=k href=y>Ezkerreko birika</a> normala <a href=\"y\">da</a>.");
}

#[test]
fn html_code_and_protected_text_are_left_alone() {
    let kept = "<script>if (a<b) alert('Fever')</script><style>p{}</style><!-- Fever -->\
                <div translate=\"no\"><p>Fever &amp; cough</p></div><pre><code>Fever</code></pre>";
    assert_eq!(html(&format!("{kept}<p>Fever</p>")), format!("{kept}<p>Sukarra</p>"));
    let inline = "Take <span translate=no>Blue Pill</span> with food.";
    assert_eq!(html(inline), "Hartu <span translate=no>Blue Pill</span> janariarekin.");
    let json: serde_json::Value = translate(&["-f", "html", "--json"], inline).parse().unwrap();
    assert_eq!(json["source"], "Take Blue Pill with food.");
    assert_eq!(json["target"], "Hartu Blue Pill janariarekin.");
}

#[test]
fn a_page_keeps_its_structure_and_says_what_it_now_is() {
    let page = |language, charset, [title, first, second]: [&str; 3]| {
        format!(
            "<!DOCTYPE html>\n<html lang=\"{language}\"><meta charset=\"{charset}\">\
             <title>{title}</title>\n<table><tr><td>\n  {first}\n<td>{second}<br>5 °C &lt; 6 °C\
             </table><ul><li>{first}<li><img src=\"a.png\" alt=\"{second}\"></ul>"
        )
    };
    let english = page("en-GB", "windows-1252", ["Allergies", "Fever", "Cough"]);
    let basque = translate(&[], encoding_rs::WINDOWS_1252.encode(&english).0);
    assert_eq!(basque, page("eu", "utf-8", ["Alergiak", "Sukarra", "Eztula"]));
}

fn run_of(properties: &str, text: &str) -> String {
    let properties =
        if properties.is_empty() { String::new() } else { format!("<w:rPr>{properties}</w:rPr>") };
    format!("<w:r>{properties}<w:t xml:space=\"preserve\">{text}</w:t></w:r>")
}

#[track_caller]
fn assert_word_paragraph(english: &[&str], basque: &[&str]) {
    let paragraph = |runs: &[&str]| format!("<w:p><w:pPr><w:jc/></w:pPr>{}</w:p>", runs.concat());
    let output = translate_bytes(&[], docx(&paragraph(english)));
    let expected = format!("<w:document>{}</w:document>", paragraph(basque));
    assert_eq!(unzip(&output, "word/document.xml"), expected);
}

#[test]
fn word_runs_never_cut_a_sentence() {
    let (plain, bold) = (|text| run_of("", text), |text| run_of("<w:b/>", text));
    assert_word_paragraph(
        &[&plain("Do "), &bold("not"), "<w:proofErr/>", &plain(" ta"), &plain("ke it.")],
        &[&bold("Ez"), &plain(" hartu.")],
    );
    let link = |text| format!("<w:hyperlink r:id=\"r1\">{}</w:hyperlink>", plain(text));
    assert_word_paragraph(
        &[&plain("She has a "), &link("cough"), &plain(".")],
        &[&link("Eztula"), &plain(" du.")],
    );
    let deleted = "<w:del w:id=\"1\"><w:r><w:delText>no </w:delText></w:r></w:del>";
    assert_word_paragraph(&[deleted, &plain("Fever")], &[deleted, &plain("Sukarra")]);
}

#[test]
fn word_fields_notes_and_text_boxes_stay_with_their_words() {
    let plain = |text| run_of("", text);
    let note = "<w:r><w:footnoteReference w:id=\"2\"/></w:r>";
    assert_word_paragraph(
        &[&plain("She has a cough"), note, &plain(".")],
        &[&plain("Eztula"), note, &plain(" du.")],
    );
    let field = format!("<w:fldSimple w:instr=\"PAGE\">{}</w:fldSimple>", plain("2"));
    assert_word_paragraph(&[&plain("Page "), &field], &[&field, &plain(". orrialdea")]);
    let boxed = |text| format!("<w:r><w:pict><w:p>{}</w:p></w:pict></w:r>", plain(text));
    assert_word_paragraph(
        &[&boxed("Fever"), &plain("Cough")],
        &[&boxed("Sukarra"), &plain("Eztula")],
    );
}

#[test]
fn word_headers_are_translated_and_other_parts_are_copied() {
    let header = |text| format!("<w:hdr><w:p>{}</w:p></w:hdr>", run_of("", text));
    let output = translate_bytes(
        &[],
        zip(&[
            ("word/document.xml", b"<w:document/>"),
            ("word/header1.xml", header("Allergies").as_bytes()),
            ("word/media/image1.png", b"Fever"),
        ]),
    );
    assert_eq!(unzip(&output, "word/header1.xml"), header("Alergiak"));
    assert_eq!(unzip(&output, "word/media/image1.png"), "Fever");
}

#[test]
fn rtf_keeps_its_groups_and_carries_its_formats() {
    let group = |formats, text| format!(r"{{\plain{formats}\lang1069\uc1 {text}}}");
    let head = r"{\rtf1\ansi{\fonttbl{\f0 Fever;}}{\*\generator Cough}";
    let english = format!(
        r"{head}{{\header Allergies\par}}\pard\qc Do {{\b not}} take it.\par\intbl\i Fever\cell\row}}"
    );
    let (header, not) = (group("", "Alergiak"), group(r"\b", "Ez"));
    let (take, fever) = (group("", " hartu."), group(r"\i", "Sukarra"));
    let basque = format!(
        r"{head}{{\header {header}\par}}\pard\qc {not}{take}\par\intbl\i {fever}\cell\row}}"
    );
    assert_eq!(translate(&[], english), basque);
}

#[test]
fn rtf_characters_are_read_in_every_spelling() {
    let english = r"{\rtf1\ansi\ansicpg1252{\fonttbl{\f1\fcharset161 G;}}
Mu\'f1oz Mu\u241?oz {\uc2 Mu\u241\'3f\'3foz} {\f1\'ec}g \{\uc0\u55357\uc1\u-8704?\}\par}";
    let json: serde_json::Value = translate(&["--json"], english).parse().unwrap();
    assert_eq!(json["source"], "Muñoz Muñoz Muñoz μg {😀}");
    let basque = translate(&[], english);
    assert!(basque.contains(r"Mu\u241\'3foz") && basque.contains(r"\u-10179\'3f"), "{basque}");
    assert_fails(&run(&[], r"{\rtf1 Fever"), 1, "cut off");
}
