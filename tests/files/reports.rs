//! Nothing is left out, or left in English, in silence.

use std::fs;

use crate::support::{
    assert_fails, errors, odt, run, run_in, translate, translate_bytes, unzip, zip,
};
use crate::{field, html, paragraph, read, relationships, rtf, styled, warnings, word};

#[test]
fn hidden_and_struck_out_html_is_no_part_of_its_sentence() {
    let sheet = "<style>.gone { display: none } span.old { text-decoration: underline line-through }</style>";
    let styles = ["style='visibility: HIDDEN'", "style=opacity:0", "style=font-size:0px"];
    for attribute in styles.into_iter().chain(["hidden", "class='a gone'", "class=old"]) {
        let span = format!("<span {attribute}>no </span>");
        assert_eq!(
            html(&format!("{sheet}She has {span}fever.")),
            format!("{sheet}{span}Sukarra du.")
        );
    }
    // A script may show a whole block later.
    assert_eq!(html("<div hidden>Fever</div>"), "<div hidden>Sukarra</div>");
}

#[test]
fn a_style_sheet_holds_wherever_it_stands_but_not_if_it_is_for_print() {
    let page = |medium: &str| {
        format!(
            "<p>She has <i>no </i>fever.<style>@media {medium} {{ i {{ display: none }} }}</style>"
        )
    };
    assert_eq!(read(page("screen")), ["She has fever."]);
    assert_eq!(read(page("print")), ["She has no fever."]);
}

#[test]
fn an_empty_element_of_xhtml_takes_in_nothing() {
    for name in ["script", "style", "title", "textarea", "iframe"] {
        assert_eq!(html(&format!("<{name}/><p>Fever</p>")), format!("<{name}/><p>Sukarra</p>"));
    }
    assert_eq!(html("<p><![CDATA[Fever]]></p>"), "<p>Sukarra</p>");
}

#[test]
fn the_parts_of_a_word_file_are_found_through_its_relationships() {
    let part = |root: &str| format!("<w:{root}>{}</w:{root}>", paragraph(&["Fever"]));
    let links = [("header", "../top.xml"), ("aFChunk", "/page.htm"), ("chart", "chart.xml")];
    let file = zip(&[
        ("_rels/.rels", relationships(&[("officeDocument", "/Text/Body.xml")]).as_bytes()),
        ("text/_rels/body.xml.rels", relationships(&links).as_bytes()),
        ("text/body.xml", part("document").as_bytes()),
        ("top.xml", part("hdr").as_bytes()),
        ("page.htm", b"<p>Cough"),
        ("text/chart.xml", b"<c:chart><a:t>Weight</a:t><c:v>5</c:v></c:chart>"),
    ]);
    let output = translate_bytes(&[], &file);
    assert!(
        ["text/body.xml", "top.xml"].iter().all(|name| unzip(&output, name).contains("Sukarra"))
    );
    assert_eq!(
        warnings("untranslated", &[], file),
        ["an embedded page is not translated: page.htm", "a chart is not translated: 'Weight 5'"]
    );
    let links = relationships(&[("officeDocument", "xl/workbook.xml")]);
    let workbook = zip(&[("_rels/.rels", links.as_bytes()), ("xl/workbook.xml", b"")]);
    assert_fails(&run(&[], workbook), 1, "an Excel workbook");
}

#[test]
fn english_that_is_left_in_a_document_is_reported() {
    let list = "<w:ddList><w:listEntry w:val=\"Fever\"/></w:ddList>";
    let control = "<w:sdt><w:sdtPr><w:dropDownList><w:listItem w:value=\"Fever\"/></w:dropDownList></w:sdtPr>\
                   <w:sdtContent><w:r><w:t>Cough</w:t></w:r></w:sdtContent></w:sdt>";
    let files: [Vec<u8>; 11] = [
        word(&["Dose: ", &field("FORMDROPDOWN", list)]),
        word(&[control]),
        word(&[&format!(
            "<w:fldSimple w:instr=\"MERGEFIELD A\">{}</w:fldSimple>",
            styled("", "Fever")
        )]),
        word(&[&field("MACROBUTTON NoMacro Fever", "")]),
        rtf(r"{\field{\*\fldinst REF a}{\fldrslt Fever}}").into(),
        rtf(r"{\field{\*\fldinst FORMDROPDOWN {\*\formfield{\*\ffl Fever}}}{\fldrslt}}").into(),
        rtf(r"{\object{\*\objclass Fever}}").into(),
        odt("<text:p><text:drop-down>Fever</text:drop-down></text:p>"),
        b"<p><input value=Fever>".into(),
        b"<p><svg><style>a{color:red}</style><text>Fever</text></svg>".into(),
        b"<p><abbr title=Fever>Dose</abbr>".into(),
    ];
    for (number, file) in files.iter().enumerate() {
        let messages = warnings("untranslated", &[], file);
        assert!(
            messages.len() == 1 && messages[0].contains("Fever"),
            "file {number}: {messages:?}"
        );
    }
    assert_fails(&run(&["--strict"], &files[0]), 3, "a drop-down list is not translated: 'Fever'");
    let page = format!("<w:fldSimple w:instr=\"PAGE\">{}</w:fldSimple>", styled("", "iii"));
    assert_eq!(warnings("untranslated", &[], word(&[&page])), [""; 0]);
    assert_eq!(
        read(word(&["<w:r><w:drawing><wp:docPr descr=\"Fever\"/></w:drawing></w:r>"])),
        ["Fever"]
    );
}

#[test]
fn records_are_refused_by_name_unless_they_are_asked_for_as_text() {
    for (record, name) in [
        (
            "<?xml version='1.0'?>\n<!-- a -->\n<ClinicalDocument xmlns='urn:hl7-org:v3'/>",
            "a CDA document",
        ),
        (
            "<!-- a --><Patient xmlns=\"http://hl7.org/fhir\"><id value=\"1\"/></Patient>",
            "a FHIR resource in XML",
        ),
        ("\u{feff}{\n  \"resourceType\": \"Patient\"}", "a FHIR resource in JSON"),
        ("\u{b}MSH|^~\\&|LAB\r", "an HL7 v2 message"),
        ("PID|1||123||DOE^ANN\r", "a part of an HL7 v2 message"),
        ("<note text='No fever.'/>", "is XML"),
        ("<note><text>No fever.</text></note>", "is XML"),
        ("[{\"text\": \"No fever.\"}]", "is JSON"),
    ] {
        assert_fails(&run(&[], record), 1, name);
        assert!(
            run(&["-f", "txt"], record).status.success()
                && run(&["--lines"], record).status.success()
        );
    }
    for text in ["<PERSON> has no fever.", "{name} has no fever.", "[\"Well\"] She has no fever."] {
        assert!(translate(&[], text).contains("sukarrik"), "{text}");
    }
    assert_fails(&run(&[], "%PDF-1.7\n"), 1, "pdftotext");
}

#[test]
fn an_output_that_is_named_like_another_format_gets_a_message() {
    let folder = tempfile::tempdir().unwrap();
    for (name, is_mentioned) in
        [("a.docx", true), ("a.PDF", true), ("a.html", true), ("a.txt", false), ("a.eu", false)]
    {
        let output = run_in(folder.path(), &format!("-o {name}"), "Fever");
        assert_eq!(errors(&output).contains("named like another format"), is_mentioned, "{name}");
        assert_eq!(fs::read_to_string(folder.path().join(name)).unwrap(), "Sukarra");
    }
}
