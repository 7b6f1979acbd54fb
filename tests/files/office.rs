//! Files that LibreOffice saves are read, and their translations open in it again.

use std::fs;
use std::path::Path;
use std::process::Command;

use crate::support::{errors, run_in, text_of};

/// A letter with a sign in the Symbol font, raised, bold and struck-out text, a list and a table.
const LETTER: &str = "<html lang=\"en-GB\"><meta charset=\"utf-8\"><h1>Diagnosis</h1>\
    <p>Do <b>not</b> take it.</p><p>She has <strike>no </strike>fever.</p>\
    <p>Give 50 <font face=\"Symbol\">m</font>g of fentanyl.</p>\
    <p>Take <sup>1</sup>/<sub>2</sub> tablet.</p><ul><li>Cough</li></ul>\
    <table><tr><td>Sodium</td><td>140.5 mmol/L</td></tr></table></html>";
/// What a reader sees in its translation. The struck-out word stays in English.
const BASQUE: [&str; 8] = [
    "Diagnostikoa",
    "Ez hartu.",
    "no Sukarra du.",
    "Eman 50 μg fentanilo.",
    "Hartu 1/2 pilula.",
    "Eztula",
    "Sodioa",
    "140,5 mmol/L",
];

/// Has LibreOffice open the files, and save them in the folder `saved` with this filter.
fn convert(folder: &Path, options: &[&str], filter: &str, files: &[&str]) {
    let profile = format!("-env:UserInstallation=file://{}/profile", folder.display());
    let mut office = Command::new("soffice");
    office.current_dir(folder).args([&profile, "--headless"]).args(options);
    office.args(["--convert-to", filter, "--outdir", "saved"]).args(files);
    let output = office.output().expect("LibreOffice's soffice is not installed");
    assert!(output.status.success(), "{}", errors(&output));
}

#[test]
#[ignore = "needs LibreOffice"]
fn libreoffice_opens_the_translation_of_what_it_saved() {
    let folder = tempfile::tempdir().unwrap();
    let folder = folder.path();
    fs::write(folder.join("letter.html"), LETTER).unwrap();
    convert(folder, &["--infilter=HTML (StarWriter)"], "odt:writer8", &["letter.html"]);
    for filter in ["docx:MS Word 2007 XML", "rtf:Rich Text Format", "html:HTML (StarWriter)"] {
        convert(folder, &[], filter, &["saved/letter.odt"]);
    }
    let formats = ["odt", "docx", "rtf", "html"];
    let names = formats.map(|format| format!("{format}.{format}"));
    for (format, name) in formats.iter().zip(&names) {
        text_of(run_in(folder, &format!("saved/letter.{format} -o {name}"), ""));
    }
    convert(folder, &[], "txt:Text (encoded):UTF8", &names.each_ref().map(String::as_str));
    for format in formats {
        let text = fs::read_to_string(folder.join(format!("saved/{format}.txt"))).unwrap();
        let cells = text.split(['\n', '\t']).map(|cell| cell.trim_matches([' ', '•', '\u{feff}']));
        assert_eq!(cells.filter(|cell| !cell.is_empty()).collect::<Vec<_>>(), BASQUE, "{format}");
    }
}

#[test]
#[ignore = "needs LibreOffice"]
fn libreoffice_shows_the_comment_on_a_flagged_sentence() {
    let folder = tempfile::tempdir().unwrap();
    let folder = folder.path();
    fs::write(folder.join("note.txt"), "She has a blorf.").unwrap();
    convert(folder, &[], "docx:MS Word 2007 XML", &["note.txt"]);
    text_of(run_in(folder, "--mark-uncertain saved/note.docx -o marked.docx", ""));
    convert(folder, &[], "fodt", &["marked.docx"]);
    let text = fs::read_to_string(folder.join("saved/marked.fodt")).unwrap();
    let comment = text.split("office:annotation").nth(1).expect("no comment");
    assert!(comment.contains("EN: She has a blorf."), "{comment}");
}

#[test]
#[ignore = "needs LibreOffice"]
fn a_glossary_is_read_from_the_workbooks_that_libreoffice_saves() {
    let folder = tempfile::tempdir().unwrap();
    let folder = folder.path();
    let table = "Spanish,English,Basque\nfiebre,FEVER,KALENTURA\ntos,cough,=NA()\n";
    fs::write(folder.join("terms.csv"), table).unwrap();
    for format in ["xlsx", "ods"] {
        convert(folder, &[], format, &["terms.csv"]);
        let output = run_in(folder, &format!("--dict saved/terms.{format}"), "Fever\nCough");
        assert!(errors(&output).contains(":3: passed over"), "{}", errors(&output));
        assert_eq!(text_of(output), "Kalentura\nEztula");
    }
}
