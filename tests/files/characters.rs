//! A character is a character, however it is stored.

use crate::support::{errors, odt, run, translate, translate_bytes, unzip, zip};
use crate::{field, html, paragraph, read, rtf, sentences, styled, warnings, word};

const SYMBOL: &str = "<w:rFonts w:ascii=\"Symbol\" w:hAnsi=\"Symbol\"/>";

fn symbol(font: &str, code: &str) -> String {
    format!("<w:r><w:sym w:font=\"{font}\" w:char=\"{code}\"/></w:r>")
}

#[test]
fn a_micro_sign_is_read_wherever_it_is_kept() {
    let (before, after) = ("Give 50 ", "g of fentanyl.");
    let in_word = |sign: &str| word(&[before, sign, after]);
    let in_rtf = |sign: &str| rtf(&format!("{before}{sign}{after}")).into_bytes();
    let in_html = |sign: &str| format!("<p>{before}{sign}{after}").into_bytes();
    let forms = [
        in_word(&symbol("Symbol", "F06D")),
        in_word(&symbol("Symbol", "006D")),
        in_word(&styled(SYMBOL, "m")),
        in_word(&styled(SYMBOL, "\u{f06d}")),
        in_word(&field("SYMBOL 109 \\f \"Symbol\" \\s 12", "")),
        in_word("<w:fldSimple w:instr=\"SYMBOL 0x6d \\f &quot;Symbol&quot;\"/>"),
        in_rtf(r"{\f1 m}"),
        in_rtf(r"{\f1\u-3987\'6d}"),
        in_rtf(r#"{\field{\*\fldinst SYMBOL 109 \\f "Symbol" \\s 12}{\fldrslt\f1\fs24}}"#),
        in_html("<font face=Symbol>m</font>"),
        in_html("<span style='font-family: \"Symbol\"'>m</span>"),
        in_html("<span style='font: bold 12pt/1.2 Symbol, serif'>m</span>"),
        odt(&format!(
            "<text:p>{before}<text:span text:style-name=\"Symbol\">m</text:span>{after}</text:p>"
        )),
        format!("{before}\u{f06d}{after}").into(),
    ];
    for (number, form) in forms.iter().enumerate() {
        assert_eq!(sentences(&[], form)[0]["target"], "Eman 50 μg fentanilo.", "form {number}");
    }
}

#[test]
fn no_basque_is_written_in_a_symbol_font() {
    let output = translate_bytes(&[], word(&["She has ", &styled(SYMBOL, "a"), " thalassemia."]));
    let part = unzip(&output, "word/document.xml");
    assert!(part.contains("α-talasemia du.") && !part.contains("Symbol"), "{part}");
    let output = translate(&[], rtf(r"She has {\f1 a} thalassemia."));
    assert!(output.contains(r"{\plain\lang1069\uc1 \u945\'3f-talasemia du.}"), "{output}");
}

#[test]
fn wingdings_arrows_and_boxes_are_read() {
    assert_eq!(read(word(&["Potassium ", &symbol("Wingdings", "F0E1")])), ["Potassium ↑"]);
    assert_eq!(read(rtf(r"Potassium {\f2\'e2}")), ["Potassium ↓"]);
    let output = translate(&[], rtf(r"{\f2\'fd} Fever {\f2\'a8} Cough"));
    assert!(output.contains(r"\u9746\'3f Sukarra \u9744\'3f Eztula"), "{output}");
}

#[test]
fn a_sign_that_word_stores_as_an_emoji_is_read() {
    let tick = "<w:r><mc:AlternateContent><mc:Choice Requires=\"w16se\">\
        <w16se:symEx w16se:font=\"Segoe UI Emoji\" w16se:char=\"2611\"/></mc:Choice>\
        <mc:Fallback><w:t>☑</w:t></mc:Fallback></mc:AlternateContent></w:r>";
    let output = translate_bytes(&[], word(&["☐ Fever ", tick, " Cough"]));
    let part = unzip(&output, "word/document.xml");
    assert!(part.contains("☐ Sukarra ☑ Eztula"), "{part}");
}

#[test]
fn a_fraction_that_a_field_draws_is_part_of_its_sentence() {
    let in_rtf = rtf(r"Take {\field{\*\fldinst EQ \\f(1,2)}{\fldrslt}} tablet.");
    for file in [word(&["Take ", &field(r"EQ \f(1,2)", ""), " tablet."]), in_rtf.into()] {
        assert_eq!(read(file), ["Take 1/2 tablet."]);
    }
}

#[test]
fn a_picture_of_a_sign_stays_inside_its_amount() {
    let basque = html("Give 50 <img src=micro.gif>g of fentanyl.");
    assert_eq!(basque, "Eman 50 <img src=micro.gif>g fentanilo.");
}

#[test]
fn a_paragraph_style_can_have_a_symbol_font() {
    let styles = "<w:styles><w:style w:styleId=\"Tick\"><w:rPr>\
        <w:rFonts w:ascii=\"Wingdings\"/></w:rPr></w:style></w:styles>";
    let label = styled("<w:rFonts w:ascii=\"Arial\"/>", " Fever");
    let body = paragraph(&["<w:pPr><w:pStyle w:val=\"Tick\"/></w:pPr>", "x", &label]);
    let document = format!("<w:document>{body}</w:document>");
    let file =
        zip(&[("word/document.xml", document.as_bytes()), ("word/styles.xml", styles.as_bytes())]);
    let part = unzip(&translate_bytes(&[], file), "word/document.xml");
    assert!(part.contains('☒') && part.contains("Sukarra"), "{part}");
    let style = "<style:style style:name=\"Symbol\" style:family=\"paragraph\">\
        <style:text-properties style:font-name=\"Symbol\"/></style:style>";
    let file = odt(&format!("{style}<text:p text:style-name=\"Symbol\">a</text:p>"));
    assert!(unzip(&translate_bytes(&[], file), "content.xml").contains(">α</text:p>"));
}

#[test]
fn css_can_raise_text_by_a_length() {
    for style in ["vertical-align: 30%", "position: relative; top: -.5em"] {
        assert_eq!(read(format!("<p>150 x 10<span style='{style}'>9</span>/L")), ["150 x 10⁹/L"]);
    }
    assert_eq!(read("<p>10<span style='top: -.5em; vertical-align: 1px'>9</span> kg"), ["109 kg"]);
}

#[test]
fn a_character_style_can_hide_or_raise_its_text() {
    let styles = "<w:styles><w:style w:styleId=\"A\"><w:rPr><w:vanish/></w:rPr></w:style>\
        <w:style w:styleId=\"B\"><w:basedOn w:val=\"A\"/></w:style>\
        <w:style w:styleId=\"C\"><w:rPr><w:vertAlign w:val=\"superscript\"/></w:rPr></w:style></w:styles>";
    let with = |style: &str, text| styled(&format!("<w:rStyle w:val=\"{style}\"/>"), text);
    let body = paragraph(&["She has ", &with("B", "no "), "fever", &with("C", "a"), "."]);
    let document = format!("<w:document>{body}</w:document>");
    let file =
        zip(&[("word/document.xml", document.as_bytes()), ("word/styles.xml", styles.as_bytes())]);
    assert_eq!(read(file), ["She has fever."]);
}

#[test]
fn what_cannot_be_read_is_reported_and_keeps_its_neighbours() {
    let file = word(&["Give 50 ", &symbol("Webdings", "F041"), "g with food."]);
    assert_eq!(
        warnings("unreadable", &[], &file),
        ["the character U+F041 can't be read, and is copied"]
    );
    let target = sentences(&[], &file)[0]["target"].to_string();
    assert!(target.contains("50 \u{f041}g"), "{target}");
    assert!(
        unzip(&translate_bytes(&[], file), "word/document.xml").contains("w:ascii=\"Webdings\"")
    );
    assert_eq!(translate(&[], "She has a cough \u{e123}."), "Eztula \u{e123} du.");
    let unknown_page = r"{\rtf1\ansi\ansicpg1361 Take 5\'b3 tablets.\par}";
    assert_eq!(warnings("unreadable", &[], unknown_page).len(), 1);
}

#[test]
fn raised_and_lowered_text_keeps_its_characters_and_its_meaning() {
    for (english, basque) in [
        ("Her O<sub>2</sub> saturation is low.", "O<sub>2</sub> saturazioa baxua da."),
        ("Vitamin B<sub>12</sub> is low.", "B<sub>12</sub> bitamina baxua da."),
        ("Do not take warfarin<sup>a</sup>.", "Ez hartu warfarinarik<sup>a</sup>."),
        ("She has a cough<sup>3,4</sup>.", "Eztula<sup>3,4</sup> du."),
        ("<sup>1</sup>She has no fever.", "<sup>1</sup>Ez du sukarrik."),
        ("<sup>131</sup>I was given.", "<sup>131</sup>I eman zen."),
        ("Take <sup>1</sup>/<sub>2</sub> tablet.", "Hartu <sup>1</sup>/<sub>2</sub> pilula."),
        ("Take 1<sup>1</sup>/<sub>2</sub> tablet.", "Hartu 1<sup>1</sup>/<sub>2</sub> pilula."),
        ("the 2<sup>nd</sup> dose", "2. dosia"),
        ("Dose: 38<sup>o</sup>C", "Dosia: 38 °C"),
    ] {
        assert_eq!(html(english), basque);
    }
    for kept in [
        "Ca<sup>2+</sup>",
        "HCO<sub>3</sub><sup>-</sup>",
        "10<sup>9</sup>/L",
        "10<sup>-3</sup>",
        "1<sup>1</sup>/<sub>2</sub>",
    ] {
        let basque = html(&format!("The result was {kept} today."));
        assert!(basque.contains(kept) && !basque.contains(" eta "), "{basque}");
    }
    assert_eq!(read("<p>5 x 10<sup>9</sup>/L"), ["5 x 10⁹/L"]);
    assert_eq!(read(rtf(r"She takes warfarin{\up6 b}.")), ["She takes warfarin."]);
    assert_eq!(translate(&[], "She has a cough¹."), "Eztula¹ du.");
}

#[test]
fn each_check_box_keeps_its_label() {
    let control = "<w:sdt><w:sdtPr><w14:checkbox/></w:sdtPr><w:sdtContent><w:r><w:t>☒</w:t></w:r></w:sdtContent></w:sdt>";
    let in_rtf = r"{\field{\*\fldinst {FORMCHECKBOX}{\*\formfield{\fftype1\ffres1}}}{\fldrslt}}";
    let in_word = |tick: &str| word(&[tick, " Fever ", tick, " Cough"]);
    for file in [
        in_word(control),
        in_word(&field("FORMCHECKBOX", "<w:checkBox/>")),
        rtf(&format!("{in_rtf} Fever {in_rtf} Cough")).into(),
        b"<p><input type=checkbox> Fever <input type=checkbox> Cough".into(),
        odt("<text:p><draw:control/> Fever <draw:control/> Cough</text:p>"),
    ] {
        assert_eq!(read(file), ["Fever", "Cough"]);
    }
    assert_eq!(translate(&[], "☒ Fever ☐ Cough"), "☒ Sukarra ☐ Eztula");
}

#[test]
fn rtf_bytes_are_read_in_the_code_page_of_their_font_or_file() {
    for (head, body) in [
        (r"\mac", r"\'b5g"),
        (r"\pc", r"\'e6g"),
        (r"\pca", r"\'e6g"),
        (r"\ansi\ansicpg932{\fonttbl{\f0\fcharset0 A;}}", r"\f0\'b5g"),
        (r"\ansi\deff3{\fonttbl{\f3\cpg850 A;}}", r"\'e6g"),
    ] {
        assert_eq!(read(format!(r"{{\rtf1{head} 5 {body}}}")), ["5 µg"], "{head}");
    }
    assert_eq!(read(rtf(r"{\upr{Give 5 ?g.}{\*\ud{Give 5 \u956?g.}}}")), ["Give 5 μg."]);
}

#[test]
fn another_code_page_is_detected_and_mentioned() {
    let cases: [(&[u8], &str); 5] = [
        (b"Dvo\xf8\xe1k saw her and gave 50 \xb5g.", "Dvořák saw her and gave 50 µg."),
        (b"Give 50 \xe6g at 38\xf8C.", "Give 50 µg at 38°C."),
        (b"Stop if potassium \xb3 6.", "Stop if potassium ≥ 6."),
        (b"Seen by Dvo\xf8\xe1k and \xa3ukasz.", "Seen by Dvořák and Łukasz."),
        (
            b"Seen by \xc8\xe2\xe0\xed\xee\xe2 \xcf\xe5\xf2\xf0\xee\xe2\xe8\xf7.",
            "Seen by Иванов Петрович.",
        ),
    ];
    for (bytes, text) in cases {
        assert_eq!(read(bytes), [text]);
        assert!(errors(&run(&[], bytes)).contains("--encoding"), "{text}");
    }
    let named = run(&["--encoding", "cp850"], b"Give 50 \xe6g of fentanyl.");
    assert_eq!((errors(&named), named.stdout), (String::new(), "Eman 50 µg fentanilo.".into()));
    let western =
        encoding_rs::WINDOWS_1252.encode("Muñoz and Sørensen: ½ tablet – 38°C, 5 µg/m² “now”").0;
    assert_eq!(warnings("encoding", &[], western), [""; 0]);
}

#[test]
fn a_page_declares_the_encoding_that_it_is_written_in() {
    let declared =
        b"<?xml version=\"1.0\" encoding=\"ISO-8859-2\"?><html><p>Dvo\xf8\xe1k</p></html>";
    assert_eq!(
        translate(&[], declared),
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?><html><p>Dvořák</p></html>"
    );
    assert_eq!(
        html("<html><head></head><p>Take &frac12; tablet."),
        "<html><head><meta charset=\"utf-8\"/></head><p>Hartu ½ pilula."
    );
    assert_eq!(html("<p>Take &frac12; tablet."), "<p>Hartu &#189; pilula.");
    assert_eq!(html("<p>Take ½ tablet."), "<p>Hartu ½ pilula.");
}

#[test]
fn a_sentence_in_capitals_means_what_it_does_in_small_letters() {
    for english in [
        "She has AIDS.",
        "He will see his doctor in May.",
        "A 45-year-old man.",
        "He has a 3-day history of cough.",
        "He was taken to the OR.",
        "Mr Brown has no fever.",
        "She has Down syndrome.",
        "US of the liver was normal.",
        "He may see us.",
        "WHO grade 2 glioma.",
    ] {
        let shouted = translate(&[], english.to_uppercase());
        assert_eq!(shouted.to_uppercase(), translate(&[], english).to_uppercase());
    }
    assert_eq!(warnings("ambiguous-abbreviation", &[], "THE CAP WAS TREATED AT HOME.").len(), 1);
}

#[test]
fn each_control_keeps_its_own_label_and_space() {
    let form = |first: &str, second: &str| {
        format!(
            "<label><input type=radio> {first} </label><label><input type=radio> {second}</label>"
        )
    };
    assert_eq!(html(&form("Fever", "Cough")), form("Sukarra", "Eztula"));
}
