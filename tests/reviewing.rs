//! Translation memories, XLIFF and TMX, and the places of sentences.
#![cfg(feature = "cli")]

mod support;

use std::fs;
use std::sync::LazyLock;

use matxinmed::{Format, Origin, Translator};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use quick_xml::events::Event;
use serde_json::{Value, json};
use support::{assert_fails, docx, errors, run, run_in, text_of, translate, unzip};
use tempfile::TempDir;

static TRANSLATOR: LazyLock<Translator> = LazyLock::new(|| Translator::builder().build().unwrap());

fn tmx(pairs: &[(&str, &str)]) -> String {
    let unit = |(english, basque): &(&str, &str)| {
        format!(
            "<tu><tuv xml:lang=\"en-GB\"><seg>{english}</seg></tuv>\
             <tuv xml:lang=\"eu\"><seg>{basque}</seg></tuv></tu>\n"
        )
    };
    let units: String = pairs.iter().map(unit).collect();
    format!("<tmx version=\"1.4\"><header/><body>\n{units}</body></tmx>")
}

fn xliff(units: &str) -> String {
    format!(
        "<xliff version=\"1.2\"><file source-language=\"en\" target-language=\"eu\">\
         <body>{units}</body></file></xliff>"
    )
}

fn xliff_2(units: &str) -> String {
    format!("<xliff version=\"2.0\" srcLang=\"en\" trgLang=\"eu\"><file>{units}</file></xliff>")
}

fn folder_with(files: &[(&str, &[u8])]) -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    files.iter().for_each(|(name, content)| fs::write(folder.path().join(name), content).unwrap());
    folder
}

fn with_memory(memory: impl AsRef<[u8]>) -> matxinmed::Result<Translator> {
    let folder = folder_with(&[("memory", memory.as_ref())]);
    Translator::builder().memory(folder.path().join("memory")).build()
}

fn document(translator: &Translator, input: &str, format: Format) -> String {
    let document = translator.translate_document(input.as_bytes(), format).unwrap();
    String::from_utf8(document.bytes).unwrap()
}

const FEVER: (&str, &str) = ("She has no fever.", "Ez dauka sukarrik.");
const MACHINE_FEVER: &str = "Ez du sukarrik.";

#[test]
fn a_remembered_sentence_is_used_and_still_checked() {
    let pairs = [FEVER, ("Take 5 mg daily.", "Hartu 50 mg egunero."), ("Glorb.", "Glorba.")];
    let folder = folder_with(&[("m.tmx", tmx(&pairs).as_bytes())]);
    let english = "• She has no fever. Take the tablet.\nTake 5 mg daily.\tGlorb.\n";
    let output = run_in(folder.path(), "--memory m.tmx --strict", english);
    assert_fails(&output, 3, "lost-number");
    let basque = "• Ez dauka sukarrik. Hartu pilula.\nHartu 50 mg egunero.\tGlorba.\n";
    assert_eq!(String::from_utf8_lossy(&output.stdout), basque);

    let lines = text_of(run_in(folder.path(), "--memory m.tmx --json", english));
    let sentences: Vec<Value> = lines.lines().map(|line| line.parse().unwrap()).collect();
    let origins = |index: usize| {
        let units = sentences[index]["units"].as_array().unwrap().iter();
        let mut origins: Vec<_> = units.map(|unit| unit["origin"] == "memory").collect();
        origins.dedup();
        origins
    };
    assert_eq!([0, 1, 2, 3].map(origins), [[true], [false], [true], [true]]);
    // The engine's doubt about an unknown word is not the memory's.
    assert_eq!([&sentences[0]["warnings"], &sentences[3]["warnings"]], [&json!([]); 2]);
}

#[test]
fn a_paragraph_that_is_remembered_whole_is_used_whole() {
    let pair = ("She has no fever. She has no cough.", "Ez dauka ez sukarrik ez eztulik.");
    let translator = with_memory(tmx(&[pair])).unwrap();
    assert_eq!(translator.translate(&format!("1. {}", pair.0)).text, format!("1. {}", pair.1));
    assert_eq!(translator.translate(FEVER.0).text, MACHINE_FEVER);
}

#[test]
fn tmx_is_read_as_tools_write_it() {
    let file = r#"<?xml version="1.0" encoding="UTF-16"?>
<!DOCTYPE tmx SYSTEM "tmx14.dtd">
<tmx version="1.4"><header srclang="eu"/><body>
<tu creationid="MT!" changeid="ane"><note>x</note>
  <tuv xml:lang="es"><seg>No tiene fiebre.</seg></tuv>
  <tuv lang="EU-ES"><seg><bpt i="1">&lt;b&gt;</bpt>Ez<ept i="1">&lt;/b&gt;</ept> dauka
    <![CDATA[sukarrik.]]></seg></tuv>
  <tuv xml:lang="en_US"><seg>She has <hi>no</hi>&#160;fever.<ph>{\f}</ph></seg></tuv>
</tu>
<tu><tuv xml:lang="en"><seg>Take the tablet.</seg></tuv><tuv xml:lang="eu"><seg/></tuv></tu>
</body></tmx>"#;
    let utf16: Vec<_> =
        format!("\u{feff}{file}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    for bytes in [&utf16[..], &utf16[2..], file.as_bytes()] {
        let translation =
            with_memory(bytes).unwrap().translate("She has no fever. Take the tablet.");
        assert_eq!(translation.text, "Ez dauka sukarrik. Hartu pilula.");
    }
}

#[test]
fn the_tags_that_omegat_keeps_as_text_are_dropped() {
    let pair = ("Take &lt;b0>&lt;5 mg&lt;/b0>.", "&lt;b0>&lt;5 mg&lt;/b0> hartu.&lt;x1/>");
    let file = tmx(&[pair]).replace("<header", "<header creationtool=\"OmegaT\"");
    assert_eq!(with_memory(file).unwrap().translate("Take <5 mg.").text, "<5 mg hartu.");
}

#[test]
fn a_damaged_memory_is_refused_with_its_line() {
    let sound = tmx(&[FEVER, ("Cough", "Eztula")]);
    let deep = "<hi>".repeat(300);
    let entity = format!("<!DOCTYPE tmx [<!ENTITY a \"b\">]>{}", sound.replace("Cough", "&a;"));
    for (file, message) in [
        (sound.replace("Eztula</seg>", "Eztula"), ":3: malformed XML"),
        (sound.replace("</body></tmx>", ""), ":4: malformed XML: the file is cut off"),
        (sound.replace("Cough", &deep), ":3: the document is over the nesting limit of 256"),
        (entity, ":3: malformed XML: an entity"),
        (sound.replace("\"eu\"", "\"es\""), ":2: no unit has both English (en) and Basque (eu)"),
        ("\n<martif/>".into(), ":2: <martif> opens neither TMX nor XLIFF"),
        ("fever\tsukar".into(), ":1: it is neither TMX nor XLIFF"),
    ] {
        let error = with_memory(file).unwrap_err().to_string();
        assert!(error.contains(&format!("memory{message}")), "{error}");
    }
}

#[test]
fn only_the_reviewed_units_of_xliff_are_remembered() {
    let (english, basque) = FEVER;
    let one = |unit: &str, target: &str| {
        let content = format!("<source>{english}</source><target {target}>{basque}</target>");
        xliff(&format!("<trans-unit {unit}>{content}</trans-unit>"))
    };
    let two = |segment: &str| {
        let content = format!("<source>{english}</source><target>{basque}</target>");
        xliff_2(&format!("<unit><segment {segment}>{content}</segment></unit>"))
    };
    let is_used = |file: String| with_memory(file).unwrap().translate(english).text == basque;
    assert!(is_used(one("", "state='final'")));
    assert!(is_used(one("", "state='translated'")));
    assert!(is_used(one("approved='yes'", "")));
    assert!(is_used(two("state='reviewed'")));
    assert!(!is_used(one("", "")));
    assert!(!is_used(one("", "state='needs-review-translation'")));
    assert!(!is_used(one("", "state='translated' state-qualifier='mt-suggestion'")));
    assert!(!is_used(two("state='initial'")));
}

#[test]
fn what_the_engine_wrote_is_never_taken_for_reviewed() {
    let folder = folder_with(&[("a.txt", b"She has no fever. Glorb & <x>\x01.")]);
    for (name, option) in [("a.tmx", ""), ("a.xlf", ""), ("b.xlf", " --to xliff2")] {
        text_of(run_in(folder.path(), &format!("a.txt -o {name}{option}"), ""));
        let file = fs::read_to_string(folder.path().join(name)).unwrap();
        assert!(file.contains("Warning (unknown-word)") || file.contains("Notice ("), "{file}");
        fs::write(folder.path().join(name), file.replace(MACHINE_FEVER, FEVER.1)).unwrap();
        let output = run_in(folder.path(), &format!("--memory {name}"), FEVER.0);
        assert!(errors(&output).contains("2 of 2 units are not marked as reviewed"));
        assert_eq!(text_of(output), MACHINE_FEVER);
    }
    let over_memory = run_in(folder.path(), "a.txt --memory a.xlf -o a.xlf", "");
    assert_fails(&over_memory, 1, "is not written over");
    assert_fails(&run_in(folder.path(), "a.txt --to tmx -o c.xlf", ""), 1, "another format");
}

#[test]
fn reviewed_sentences_go_back_into_the_documents_formatting() {
    let bold = "<w:r><w:rPr><w:b/></w:rPr><w:t>fever</w:t></w:r>";
    let paragraph =
        format!("<w:p><w:r><w:t>She has no </w:t></w:r>{bold}<w:r><w:t>.</w:t></w:r></w:p>");
    let folder = folder_with(&[("report.docx", &docx(&paragraph.repeat(2)))]);
    for (option, state) in [("", "needs-review-translation"), (" --to xliff2", "initial")] {
        text_of(run_in(folder.path(), &format!("report.docx -o report.xlf{option}"), ""));
        let path = folder.path().join("report.xlf");
        // The same sentence twice, reviewed in two ways.
        let reviewed = (fs::read_to_string(&path).unwrap().replace(state, "final"))
            .replacen(MACHINE_FEVER, "Sukarrik ez dauka.", 1)
            .replacen(MACHINE_FEVER, "Ez du kalenturarik.", 1);
        fs::write(path, reviewed).unwrap();
        text_of(run_in(folder.path(), "report.docx --memory report.xlf -o txostena.docx", ""));
        let body =
            unzip(&fs::read(folder.path().join("txostena.docx")).unwrap(), "word/document.xml");
        let marked = body.replace("<w:b/>", "*").replace("</w:r>", "|").replace("</w:p>", "\n");
        let text: String =
            marked.split('<').filter_map(|tag| Some(tag.split_once('>')?.1)).collect();
        assert_eq!(text, "*Sukarrik| ez dauka.|\nEz du |*kalenturarik|.|\n");
    }
}

#[test]
fn a_sentence_with_protected_text_is_remembered_as_it_is_read() {
    let pair = ("Take Blue Pill with food.", "Janariarekin hartu Blue Pill.");
    let page = "<p>Take <span translate=\"no\">Blue Pill</span> with food.</p>";
    assert_eq!(
        document(&with_memory(tmx(&[pair])).unwrap(), page, Format::Html),
        "<p>Janariarekin hartu <span translate=\"no\">Blue Pill</span>.</p>"
    );
}

#[test]
fn the_language_model_trains_on_the_basque_of_a_memory() {
    let memory = tmx(&[FEVER, ("Take the tablet.", "Hartu pilula.")]);
    let of_text = translate(&["lm", "train"], "Ez dauka sukarrik.\nHartu pilula.\n");
    assert_eq!(translate(&["lm", "train"], memory), of_text);
}

#[test]
fn empty_targets_are_filled_and_all_else_is_kept() {
    let file = |language: &str, [first, second]: [&str; 2]| {
        format!(
            r#"<?xml version="1.0" encoding="utf-8"?>
<xliff version="1.2" xmlns="urn:oasis:names:tc:xliff:document:1.2"><!-- kept -->
<file original="a" source-language="en-GB"{language}><body>
<trans-unit id="1">
  <source>Do <g id="1">not</g> take it.<x id="2"/></source>{first}
</trans-unit>
<trans-unit id="2"><source><bpt id="1">&lt;b></bpt>Fever<ept id="1">&lt;/b></ept></source>{second}<note>Mine</note></trans-unit>
<trans-unit id="3"><source>Cough</source><target state='needs-l10n'>Eztula &amp;</target></trans-unit>
<trans-unit id="4"><source>Cough</source><target state="final"/></trans-unit>
<group translate="no"><trans-unit id="5"><source>Cough</source></trans-unit></group>
</body></file></xliff>"#
        )
    };
    let filled = [
        "\n  <target state=\"needs-review-translation\"><g id=\"1\">Ez</g> hartu.<x id=\"2\"/></target>",
        "<target xml:lang=\"eu\" state=\"needs-review-translation\">\
         <bpt id=\"1\">&lt;b></bpt>Sukarra<ept id=\"1\">&lt;/b></ept></target>",
    ];
    let english = file("", ["", "<target state='new' xml:lang='eu'/>"]);
    let basque = file(" target-language=\"eu\"", filled);
    assert_eq!(translate(&[], &english), basque);
    assert_eq!(translate(&["-f", "xliff"], &basque), basque);

    let folder = folder_with(&[("a.xlf", english.as_bytes())]);
    text_of(run_in(folder.path(), "a.xlf -o b.xlf", ""));
    assert_eq!(fs::read_to_string(folder.path().join("b.xlf")).unwrap(), basque);
}

#[test]
fn marked_sentences_are_filled_one_by_one() {
    let marked = |[first, second]: [&str; 2]| {
        format!(
            "<mrk mtype=\"seg\" mid=\"1\">{first}</mrk> <mrk mtype=\"seg\" mid=\"2\">{second}</mrk>"
        )
    };
    let unit = |target: &str| {
        let source = marked([FEVER.0, "Take the tablet."]);
        xliff(&format!(
            "<trans-unit><source/><seg-source>{source}</seg-source>{target}</trans-unit>"
        ))
    };
    let filled = |first| {
        let target = marked([first, "Hartu pilula."]);
        unit(&format!("<target state=\"needs-review-translation\">{target}</target>"))
    };
    assert_eq!(document(&TRANSLATOR, &unit(""), Format::Xliff), filled(MACHINE_FEVER));
    let half_done = unit(&format!("<target>{}</target>", marked([FEVER.1, ""])));
    assert_eq!(document(&TRANSLATOR, &half_done, Format::Xliff), filled(FEVER.1));
}

#[test]
fn version_two_is_filled_too_and_warnings_become_notes() {
    let done = "<segment state=\"final\"><source>Cough</source><target>Eztula</target></segment>";
    let source = "<source><pc id=\"1\">Allergies</pc>: glorbish</source>";
    let english =
        xliff_2(&format!("<unit id=\"1\">{done}<segment id=\"b\">{source}</segment></unit>"));
    let target = TRANSLATOR.translate("Allergies: glorbish").text;
    let target = target.replace("Alergiak", "<pc id=\"1\">Alergiak</pc>");
    // With this threshold, no refit of the risk can add a second note.
    let model = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&model, "threshold\t1\nbias\t0\n").unwrap();
    let translator = matxinmed::Translator::builder().risk_model(model.path()).build().unwrap();
    let basque = xliff_2(&format!(
        "<unit id=\"1\"><notes><note category=\"matxinmed\">Warning (unknown-word): 'glorbish' is left \
         in English</note></notes>{done}<segment id=\"b\" state=\"initial\" \
         subState=\"matxinmed:needs-review\">{source}<target>{target}</target></segment></unit>"
    ));
    assert_eq!(document(&translator, &english, Format::Xliff), basque);

    let one = xliff("<trans-unit><source>Allergies: glorbish</source></trans-unit>");
    let note = "</target><note from=\"matxinmed\">Warning (unknown-word)";
    assert!(document(&TRANSLATOR, &one, Format::Xliff).contains(note));
}

#[test]
fn xliff_of_other_languages_or_with_damage_is_refused() {
    let sound = xliff("\n<trans-unit><source>Fever</source></trans-unit>");
    assert_fails(&run(&[], sound.replace("\"eu\"", "\"es\"")), 1, "target-language is 'es'");
    assert_fails(&run(&[], sound.replace("</source>", "")), 1, "line 2: malformed XML");
    assert_fails(&run(&["-f", "xliff"], "Fever"), 1, "it is not XLIFF");
}

#[test]
fn a_place_in_plain_text_holds_the_sentence_as_it_was_typed() {
    let typed = [
        "No e\u{301}dema 😀.",
        "“Fine” ﬁndings, co\u{ad}ugh.",
        "She has a\r\n  severe cough.",
        "Fever",
        "Fever",
    ];
    let [a, b, c, d, e] = typed;
    let text = format!("1. {a}\u{a0} {b}\r\n\r\n{c}\r\n\r\n{d}\t{e}");
    let lines = translate(&["--json"], &text);
    let of_command = lines.lines().map(|line| line.parse::<Value>().unwrap()["place"].clone());
    let places: Vec<_> = TRANSLATOR.translate(&text).sentences.iter().map(|s| s.place).collect();
    assert!(of_command.eq(places.iter().map(|place| json!(place))));
    let found = places.iter().map(|place| {
        let own: String = text.chars().take(place.end).skip(place.start).collect();
        (place.line.unwrap(), own)
    });
    let expected = [1, 1, 3, 6, 6].into_iter().zip(typed.map(String::from));
    assert_eq!(found.collect::<Vec<_>>(), expected.collect::<Vec<_>>());
    let second = translate(&["--json", "--lines"], "Fever\n Cough. Pain.\n");
    let second: Value = second.lines().nth(1).unwrap().parse().unwrap();
    assert_eq!(second["place"], json!({ "line": 2, "start": 6, "end": 19 }));
}

#[test]
fn a_place_in_a_document_is_in_its_paragraph() {
    let page = b"<h1>Plan</h1>\n<p> </p><p>Take <code>Blue Pill</code>. <b>Rest</b>.</p>";
    let sentences = TRANSLATOR.translate_document(page, Format::Html).unwrap().sentences;
    let places = sentences.iter().map(|s| (s.place.paragraph.unwrap(), s.place.start, s.place.end));
    assert_eq!(places.collect::<Vec<_>>(), [(1, 0, 4), (2, 0, 15), (2, 16, 21)]);
}

const WORDS: &str =
    "She has no severe left chest pain and takes 2 tablets of aspirin with food . ,";
const CODED: &str = "<trans-unit><source>Do <g id='1'>not</g> take <x id='2'/> &amp; <bx id='3'/>it\
    </source><target/></trans-unit><trans-unit><source>Fever</source><target state='final'>Sukarra\
    </target></trans-unit>";

fn assert_well_formed(xml: &str) {
    let mut reader = quick_xml::Reader::from_str(xml);
    while reader.read_event().expect(xml) != Event::Eof {}
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 100,
        rng_seed: proptest::test_runner::RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn a_target_has_each_code_of_its_source_once(
        words in vec((select(WORDS.split(' ').collect::<Vec<_>>()), 0..8usize), 1..14),
    ) {
        let (mut source, mut open) = (String::new(), Vec::new());
        for (id, (word, choice)) in words.into_iter().enumerate() {
            match choice {
                0 => {
                    source += &format!("<g id='{id}'>");
                    open.push("</g>".to_owned());
                }
                1 => {
                    source += &format!("<bx id='{id}'/>");
                    open.push(format!("<ex id='{id}'/>"));
                }
                2 => source += &format!("<x id='{id}'/> "),
                3 => source += &format!("<ph id='{id}'>%s</ph>"),
                4 | 5 => source.extend(open.pop()),
                _ => {}
            }
            source.extend([word, " "]);
        }
        source.extend(open.into_iter().rev());
        let unit = xliff(&format!("<trans-unit><source>{source}</source></trans-unit>"));
        let filled = document(&TRANSLATOR, &unit, Format::Xliff);
        assert_well_formed(&filled);
        let target = filled.split_once("translation\">").unwrap().1.split_once("</target>").unwrap().0;
        let tags = |markup: &str| {
            let tags = markup.split('<').filter_map(|rest| Some(rest.split_once('>')?.0.to_owned()));
            let mut tags: Vec<_> = tags.collect();
            tags.sort();
            tags
        };
        prop_assert_eq!(tags(target), tags(&source));
        prop_assert!(!target.contains("Zq"), "{target}");
    }

    #[test]
    fn a_damaged_bilingual_file_is_refused_or_works(
        at in any::<Index>(),
        cut in 0..9usize,
        piece in select(&["", "<", ">", "/", "'", "&", "é", "\0", "<x/>", "</g>", "<target>"][..]),
    ) {
        for mut file in [xliff(CODED), tmx(&[("<hi>Fever</hi>", "Sukarra<ph/>")])] {
            let at = at.index(file.len());
            file.replace_range(at..file.len().min(at + cut), piece);
            if let Ok(filled) = TRANSLATOR.translate_document(file.as_bytes(), Format::Xliff) {
                let again = TRANSLATOR.translate_document(&filled.bytes, Format::Xliff);
                prop_assert!(again.is_ok(), "{again:?} for {file}");
            }
            match with_memory(&file) {
                Ok(translator) => {
                    let origin = translator.translate("Fever").sentences[0].units[0].origin;
                    prop_assert!(matches!(origin, Origin::Memory | Origin::Dictionary));
                }
                Err(error) => prop_assert!(error.to_string().contains("memory:"), "{error}"),
            }
        }
    }
}

#[test]
fn an_edit_reaches_its_own_place_in_every_format() {
    let word = |text| format!("<w:p><w:r><w:t>{text}</w:t></w:r></w:p>");
    let files = [
        (Format::Txt, "Normal\n\nShe has **no** fever. Normal".into()),
        (Format::Txt, "Sodium   Normal\nCalcium  Normal\n\nShe was un-\nable to walk.".into()),
        (Format::Md, "# Normal\n\n- Take *it* with\n  food. Normal".into()),
        (Format::Wiki, "== Normal ==\nTake '''it'''. Normal".into()),
        (Format::Html, "<p>Normal<p>She has <s>no </s>fever<sup>a</sup>.<br>Normal".into()),
        (Format::Docx, support::docx(&["Normal", "Cough. Normal"].map(word).concat())),
        (
            Format::Odt,
            support::odt("<text:h>Normal</text:h><text:p>Cough<text:tab/>Normal</text:p>"),
        ),
    ];
    let translator = Translator::builder().build().unwrap();
    for (format, file) in files {
        let sentences = translator.translate_document(&file, format).unwrap().sentences;
        let edits: Vec<_> =
            (1..=sentences.len()).map(|number| format!("{number} aldaketa")).collect();
        let placed =
            sentences.iter().zip(&edits).map(|(own, edit)| (own.place, &*own.source, &**edit));
        let mut edited = Translator::builder().build().unwrap();
        matxinmed::internals::keep_edits(&mut edited, placed);
        let again = edited.translate_document(&file, format).unwrap().sentences;
        assert!(edits.len() > 2);
        assert_eq!(
            again.into_iter().map(|own| own.target).collect::<Vec<_>>(),
            edits,
            "{format:?}"
        );
    }
}

#[test]
fn the_page_reads_a_workbook_as_a_glossary() {
    let workbook = support::xlsx(&[("Terms", "English\tBasque\nfever\tkalentura\ncough\t#N/A")]);
    let (entries, notes) = matxinmed::internals::glossary_entries("a.xlsx", &workbook).unwrap();
    assert_eq!(serde_json::to_value(entries).unwrap()[0]["basque"], "kalentura");
    assert!(notes[0].starts_with("a.xlsx[Terms]:3: passed over"), "{notes:?}");
}
