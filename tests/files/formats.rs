//! Markdown, MediaWiki and OpenDocument text.

use std::fs;

use crate::support::{
    assert_fails, ods, odt, run, run_in, text_of, translate, translate_bytes, unzip,
};
use crate::warnings;

#[track_caller]
fn assert_each(format: &str, pairs: &[(&str, &str)]) {
    for (english, basque) in pairs {
        assert_eq!(translate(&["-f", format], english), *basque);
    }
}

#[test]
fn markdown_keeps_its_blocks() {
    let page = |[title, first, second]: [&str; 3]| {
        format!(
            "# {title}\n\n> {first}\n> {second}\n\n- [x] {first}\n  1. {second}[^1]\n\n\
             | {first} | {second} |\n|---|---|\n| 5 \\| 6 | `Fever` |\n\n```\nFever\n```\n\n\
             <div>{first}</div>\n\n![{second}](a.png)\r\n\r\n[^1]: {title}\n\n[a]: http://a.example\n"
        )
    };
    assert_each(
        "md",
        &[(&page(["Allergies", "Fever", "Cough"]), &page(["Alergiak", "Sukarra", "Eztula"]))],
    );
}

#[test]
fn markdown_spans_follow_their_words() {
    assert_each(
        "md",
        &[
            ("Do **not** take it.", "**Ez** hartu."),
            ("She has a [*cough*](a \"b\").", "[*Eztula*](a \"b\") du."),
            (
                "[Fever] and [cough][].\n\n[fever]: a\n[cough]: b",
                "[Sukarra][Fever] eta [eztula][cough].\n\n[fever]: a\n[cough]: b",
            ),
            ("> She has a\n> cough.", "> Eztula du."),
            ("She has ~~no~~ fever.", "~~no~~ Sukarra du."),
            ("Vitamin B<sub>12</sub> is low.", "B<sub>12</sub> bitamina baxua da."),
            ("Second dose", "Bigarren dosia"),
            ("The 2nd dose", "2\\. dosia"),
            ("1\\. Fever", "1\\. Sukarra"),
        ],
    );
    assert_eq!(
        warnings("untranslated", &["-f", "md"], "---\ntitle: Fever\n---\n\n    Cough\n").len(),
        2
    );
}

#[test]
fn a_wiki_keeps_its_blocks() {
    let page = |[title, first, second]: [&str; 3]| {
        format!(
            "== {title} ==\n* {first}\n*# {second}\n; {first}: {second}\n----\n\
             {{| class=\"a\"\n|+ {title}\n! {first} !! {second}\n|-\n| style=\"b\" | {first} || {second}\n|}}\n\
             [[File:Fever.png|thumb|20px|{second}]]\n\n<!-- Fever\n\n* Cough -->\n<math>a|b</math>\n\n\
             {{{{Stub\n| size = 5\n}}}}\n__TOC__\n[[Category:Fever]]\n"
        )
    };
    assert_each(
        "wiki",
        &[(&page(["Allergies", "Fever", "Cough"]), &page(["Alergiak", "Sukarra", "Eztula"]))],
    );
}

#[test]
fn a_wikis_spans_follow_their_words() {
    assert_each(
        "wiki",
        &[
            ("Do '''not''' take it.", "'''Ez''' hartu."),
            ("She has a '''''cough'''''.", "'''''Eztula''''' du."),
            ("She has a [[cough]].", "[[cough|Eztula]] du."),
            ("Take the [[Pill (medicine)|tablet]]s.", "Hartu [[Pill (medicine)|pilulak]]."),
            ("She has a [http://a.example cough].", "[http://a.example Eztula] du."),
            (
                "She has a\ncough<ref name=a>No fever.</ref>.",
                "Eztula<ref name=a>Sukarrik ez.</ref> du.",
            ),
            ("Dose: 5&nbsp;mg", "Dosia: 5 mg"),
        ],
    );
    let message = ["a template is not translated: 'No fever'"];
    assert_eq!(warnings("untranslated", &["-f", "wiki"], "{{Note|text=No fever}}"), message);
}

#[test]
fn an_open_document_keeps_its_spans_notes_and_changes() {
    let body = |[title, first, second]: [&str; 3]| {
        format!(
            "<text:tracked-changes><text:p>Fever</text:p></text:tracked-changes><text:h>{title}</text:h>\
             <text:p>{first}<text:tab/><text:s text:c=\"3\"/>{second}<text:note><text:note-citation>1\
             </text:note-citation><text:p>{first}</text:p></text:note></text:p><text:p/>"
        )
    };
    let content = |body: &str| unzip(&translate_bytes(&[], odt(body)), "content.xml");
    let assert_gives = |english: &str, basque: &str| {
        assert_eq!(content(english), unzip(&odt(basque), "content.xml"))
    };
    assert_gives(&body(["Allergies", "Fever", "Cough"]), &body(["Alergiak", "Sukarra", "Eztula"]));
    let span = |style, text| format!("<text:span text:style-name=\"{style}\">{text}</text:span>");
    assert_gives(
        &format!("<text:p>Do {} ta<text:soft-page-break/>ke\n   it.</text:p>", span("Bold", "not")),
        &format!("<text:p>{} hartu.</text:p>", span("Bold", "Ez")),
    );
    assert_gives(
        &format!("<text:p>She has {}fever{}.</text:p>", span("Hidden", "no "), span("Up", "a")),
        &format!("<text:p>{}Sukarra{} du.</text:p>", span("Hidden", "no "), span("Up", "a")),
    );
    assert_gives(
        "<a fo:language=\"en\" fo:country=\"GB\"/>",
        "<a fo:language=\"eu\" fo:country=\"ES\"/>",
    );
    assert_fails(&run(&[], ods("")), 1, "an OpenDocument spreadsheet");
}

#[test]
fn each_format_is_known_by_its_file_name() {
    let folder = tempfile::tempdir().unwrap();
    for (name, text, basque) in
        [("a.MD", "`Fever`", "`Fever`"), ("a.wiki", "[[Fever]]", "[[Fever|Sukarra]]")]
    {
        fs::write(folder.path().join(name), text).unwrap();
        assert_eq!(text_of(run_in(folder.path(), name, "")), basque);
    }
}

#[test]
fn a_hidden_span_in_typed_markup_is_no_part_of_its_sentence() {
    for format in ["md", "wiki"] {
        for span in ["<span hidden>no </span>", "<span style=\"display:none\">no </span>"] {
            assert_each(
                format,
                &[(&format!("She has {span}fever."), &format!("{span}Sukarra du."))],
            );
        }
    }
}

#[test]
fn a_grammatical_word_keeps_its_own_emphasis() {
    assert_each(
        "md",
        &[
            ("**No** fever.", "Sukarrik **ez**."),
            ("Take it **without** food.", "Hartu janaririk **gabe**."),
            ("Fever and [a cough](x).", "Sukarra eta [eztula](x)."),
        ],
    );
}
