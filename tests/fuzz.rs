//! Seeded property tests of every parser. `FUZZ_CASES` and `FUZZ_SEED` make a longer or other run.
#![cfg(feature = "cli")]

mod support;

use std::fs;
use std::path::Path;
use std::sync::LazyLock;

use matxinmed::{Builder, Result, Sentence, Translator};
use matxinmed::{Format, internals};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;
use quick_xml::events::Event;

static TRANSLATOR: LazyLock<Translator> = LazyLock::new(|| Translator::builder().build().unwrap());

const WORDS: &str = "She he the a no not never denies has was is had take left severe pain fever \
    cough lung tablet mg dose and or but with without of for in on to that which if because than \
    Dr. Lee May 3 2.5 1,000 2020 3/7 12/03/2020 10:30 1st x every hours times day ago year old \
    doesn't can't 's c/o b.i.d. q8h IV CT NO FEVER non-tender hepatomegaly glorb 55-year-old mg/dL";
const MARKS: &str = ". , ; : ! ? ( ) [ ] \" ' - – / % + < > = # * | & … • ° é İ ß ǅ 😀 ½ ² ¹ ₂ ** _ \u{f06d} \u{e000} \u{301} \0 \t \n \r";
/// Pieces that mean something to one parser or another.
const SYNTAX: &str = "{ } \\ \\' \\u-1 \\uc9 \\bin4 \\par \\b {\\* {\\field {\\fldrslt {\\footnote \
    < > </ /> <!-- --> <![CDATA[ ]]> & &#0; &#x110000; &amp; \" ' = <p> <b> </b> <svg> <title> <w:p> </w:r> \
    [ ] ! | ; . -> <- _ + - => rule match do unless example either * ** _ ~~ ` ]( ^ '' ''' [[ ]] {{ }} {| || <ref> </ref> <sup> <text:s/> </text:span> {\\upr @domain if: id= sense= > , # \
    \t \n \r \0 é 😀 0 -1 99999999999999999999";
const REPORT: &str = "She has no fever or chest pain. He was told to take 2 tablets a day.";

fn config() -> ProptestConfig {
    let number = |name| std::env::var(name).ok()?.parse::<u32>().ok();
    ProptestConfig {
        cases: number("FUZZ_CASES").unwrap_or(200),
        rng_seed: RngSeed::Fixed(number("FUZZ_SEED").unwrap_or(1).into()),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

fn one_of(pieces: &'static str) -> impl Strategy<Value = &'static str> {
    select(pieces.split(' ').collect::<Vec<_>>())
}

fn text() -> impl Strategy<Value = String> {
    let piece = prop_oneof![
        12 => one_of(WORDS).prop_map(String::from),
        5 => one_of(MARKS).prop_map(String::from),
        1 => any::<char>().prop_map(String::from),
    ];
    let spaced = (piece, select(&[" ", " ", " ", ""][..])).prop_map(|(piece, gap)| piece + gap);
    vec(spaced, 0..24).prop_map(|pieces| pieces.concat())
}

/// A place, how many bytes to cut there, what to put in, and a place to copy from instead.
type Edit = (Index, usize, &'static str, Option<Index>);

fn edits() -> impl Strategy<Value = Vec<Edit>> {
    let length = select(&[0, 0, 1, 2, 7, 30][..]);
    vec((any::<Index>(), length, one_of(SYNTAX), any::<Option<Index>>()), 1..4)
}

fn edited(sample: &str, edits: &[Edit]) -> Vec<u8> {
    let mut bytes = sample.as_bytes().to_vec();
    for (place, length, piece, copied) in edits {
        let stretch = |at: &Index, length: usize| {
            let start = at.index(bytes.len() + 1);
            start..bytes.len().min(start + length)
        };
        let new = copied.map_or(piece.as_bytes(), |from| &bytes[stretch(&from, 12)]).to_vec();
        bytes.splice(stretch(place, *length), new);
    }
    bytes
}

fn assert_ranges_fit(sentences: &[Sentence]) {
    for sentence in sentences {
        let fits = |range: &std::ops::Range<usize>, text: &str| {
            assert!(range.start <= range.end && range.end <= text.chars().count(), "{sentence:?}");
        };
        sentence.warnings.iter().for_each(|warning| fits(&warning.range, &sentence.source));
        for unit in &sentence.units {
            fits(&unit.source, &sentence.source);
            fits(&unit.target, &sentence.target);
        }
    }
}

fn document(format: Format, mut input: &[u8]) -> Result<Vec<u8>> {
    let mut output = Vec::new();
    let mut deliver = |bytes: &[u8], sentences: Vec<Sentence>| {
        assert_ranges_fit(&sentences);
        output.extend(bytes);
        Ok(())
    };
    internals::translate_document(
        &TRANSLATOR,
        &mut input,
        format,
        Default::default(),
        &mut deliver,
    )?;
    Ok(output)
}

/// Data must give a translator that works, or a fault that names a file in `folder`.
fn assert_works_or_names_file(builder: Builder, folder: &Path) {
    match builder.no_language_model().build() {
        Ok(translator) => {
            assert_ranges_fit(&translator.translate(REPORT).sentences);
            assert!(!translator.term("chest pain").candidates.is_empty());
        }
        Err(error) => {
            let message = error.to_string();
            assert!(
                message.contains(folder.to_str().unwrap()) || message.contains(".rules"),
                "{message}"
            );
        }
    }
}

/// The text of well-formed XML, which may have text only in elements that `holds_text` accepts.
fn text_in(xml: &str, holds_text: fn(&[u8]) -> bool) -> String {
    let (mut reader, mut open, mut text) =
        (quick_xml::Reader::from_str(xml), vec![], String::new());
    loop {
        match reader.read_event().expect(xml) {
            Event::Start(tag) => open.push(holds_text(tag.name().0)),
            Event::End(_) => open.truncate(open.len() - 1),
            Event::Text(piece) => {
                assert_eq!(open.last(), Some(&true), "{xml}");
                text.push_str(&piece.decode().unwrap());
            }
            Event::Eof => break,
            _ => {}
        }
    }
    assert!(open.is_empty(), "{xml}");
    text
}

/// Words, each with a choice of markup.
fn styled_words() -> impl Strategy<Value = Vec<(&'static str, usize)>> {
    vec((one_of(WORDS), 0..6usize), 1..14)
}

fn plain_translation(words: &[(&str, usize)]) -> String {
    TRANSLATOR.translate(&words.iter().flat_map(|(word, _)| [word, " "]).collect::<String>()).text
}

const HTML: &str = "<!DOCTYPE html><html lang=en><title>Fever</title><p>Do <b id=a>not <i>take</i></b> \
    <code>x 1</code> é<sup>2</sup>&nbsp;<img alt='Cough'><br><!-- c --><ul><li>Pain<script>a<b</script>";
const RTF: &str = r#"{\rtf1\ansicpg1252{\fonttbl{\f0\fcharset161 A;}}\pard Do {\b not}\~take\tab Mu\'f1oz\u241? {\field{\*\fldinst HYPERLINK "a"}{\fldrslt {\ul it}}} on {\field{\*\fldinst PAGE}{\fldrslt 2}}{\super\chftn{\footnote Fever\par}}{\pict\bin2 }{}\cell}"#;
const WORD: &str = r#"<w:p><w:pPr/><w:r><w:rPr><w:b/></w:rPr><w:t>No é &amp;</w:t><w:tab/></w:r><w:hyperlink><w:r><w:t>fever on </w:t></w:r></w:hyperlink><w:r><w:fldChar w:fldCharType="begin"/></w:r><w:r><w:fldChar w:fldCharType="separate"/></w:r><w:r><w:t>2</w:t></w:r><w:r><w:fldChar w:fldCharType="end"/></w:r></w:p>"#;
const OPEN_DOCUMENT: &str = r#"<text:h>Fever</text:h><text:p>No é &amp; <text:span text:style-name="Symbol">m</text:span>g<text:span text:style-name="Up">2</text:span><text:s text:c="2"/><text:a>pain</text:a><text:line-break/>on <text:page-number>2</text:page-number><text:note><text:p>Cough</text:p></text:note></text:p>"#;
const MARKDOWN: &str = "# Fever é\n\n> Do **not *take*** [it](a)\n> with `x` \\* [b] ![Pain](c)[^1]  \n> H<sub>2</sub>O\n\n\
    - [x] a &amp; b\n\n| A | B |\n|-|-|\n| ~~c~~ | d |\n\n<p>Cough</p>\n\n[b]: e\n[^1]: Pain";
const WIKI: &str = "== Fever é ==\nDo '''not ''take''''' [[a|it]]s {{b|c={{d}}}}<ref>Pain</ref>\n[http://e f] &amp; \
    <nowiki>g</nowiki>\n; h: i\n{|\n! j !! k\n| l=m | [[File:n|thumb|Cough]] || o\n|}<!-- p -->";
const SHEET: &str = "English\tBasque\nfever\tsukar, kalentura\nCHEST PAIN\t#N/A";
const DICTIONARIES: [&str; 4] = [
    "@domain med\nfever\tsukar|kalentura\tnoun\tfinding id=386661006 mod=sukar- if:mod=high\n\
     take\thartu\tverb\tdu for>obj xcomp=tzen\nHe\tthe man\texpand\nor\tedo\tconj\n",
    "Terms\nEnglish;Basque\n\"chest pain\";bularreko min\n\nto tell;esan\nFever;Sukarra\n",
    "<martif><text><body><termEntry id='a'><langSet xml:lang='en'><tig><term>fever</term></tig></langSet>\
     <langSet xml:lang='eu'><tig><term>sukar</term><termNote type='partOfSpeech'>noun</termNote></tig>\
     </langSet></termEntry></body></text></martif>",
    "<dictionary><section id='medicine'><e><p><l>chest_pain</l><r>bularreko_min<s n='sense'/>0</r></p>\
     <par n='NN_IZE_ARR'/></e></section></dictionary>",
];
const RELEASE: [(&str, &str); 3] = [
    ("sct2_Concept_Snapshot.txt", "id\teffectiveTime\tactive\n29857009\t20200131\t1\n"),
    (
        "sct2_Description_Snapshot.txt",
        "id\teffectiveTime\tactive\tconceptId\tlanguageCode\ttypeId\tterm\n\
         11\t20200131\t1\t29857009\ten\t900000000000003001\tChest pain (finding)\n\
         12\t20200131\t1\t29857009\ten\t900000000000013009\tChest pain\n",
    ),
    (
        "der2_cRefset_LanguageSnapshot.txt",
        "id\teffectiveTime\tactive\trefsetId\treferencedComponentId\tacceptabilityId\n\
         a\t20200131\t1\t900000000000509007\t12\t900000000000548007\n",
    ),
];

proptest! {
    #![proptest_config(config())]

    #[test]
    fn any_text_is_translated(texts in vec(text(), 4)) {
        for text in texts {
            assert_ranges_fit(&TRANSLATOR.translate(&text).sentences);
            TRANSLATOR.term(&text);
        }
    }

    #[test]
    fn html_markup_changes_no_word_and_stays_well_formed(words in styled_words()) {
        let (mut page, mut open) = (String::from("<p>"), vec!["</p>"]);
        for (index, (word, choice)) in words.iter().enumerate() {
            match choice {
                0 => {
                    page += &format!("<a id=\"n{index}\">");
                    open.push("</a>");
                }
                1 => {
                    page += "<b>";
                    open.push("</b>");
                }
                2 | 3 if open.len() > 1 => page.extend(open.pop()),
                _ => {}
            }
            page.extend([word, " "]);
        }
        page.extend(open.into_iter().rev());
        let basque = String::from_utf8(document(Format::Html, page.as_bytes())?).unwrap();
        prop_assert_eq!(text_in(&basque, |_| true), plain_translation(&words));
        for id in (0..words.len()).map(|index| format!("\"n{index}\"")) {
            prop_assert_eq!(basque.matches(&id).count(), page.matches(&id).count());
        }
    }

    #[test]
    fn word_runs_change_no_word_and_stay_well_formed(words in styled_words()) {
        let run = |&(word, choice): &(&str, usize)| match choice {
            0 => format!("<w:r><w:rPr><w:b/></w:rPr><w:t>{word} </w:t></w:r>"),
            1 => format!("<w:hyperlink><w:r><w:t>{word} </w:t></w:r></w:hyperlink>"),
            2 => format!("<w:ins w:id=\"1\"><w:r><w:t>{word} </w:t></w:r></w:ins>"),
            3 => format!("<w:bookmarkStart/><w:r><w:t>{word}</w:t><w:drawing/><w:t> </w:t></w:r>"),
            _ => format!("<w:r><w:t>{word} </w:t></w:r>"),
        };
        let english = format!("<w:p>{}</w:p>", words.iter().map(run).collect::<String>());
        let basque = document(Format::Docx, &support::docx(&english))?;
        let basque = support::unzip(&basque, "word/document.xml");
        prop_assert_eq!(text_in(&basque, |name| name == b"w:t"), plain_translation(&words));
        for once in ["<w:ins", "<w:bookmarkStart", "<w:drawing"] {
            prop_assert_eq!(basque.matches(once).count(), english.matches(once).count());
        }
    }

    #[test]
    fn open_document_spans_change_no_word_and_stay_well_formed(words in styled_words()) {
        let span = |&(word, choice): &(&str, usize)| match choice {
            0 => format!("<text:span>{word} </text:span>"),
            1 => format!("<text:a><text:span>{word}</text:span> </text:a>"),
            2 => format!("<text:meta>{word} </text:meta>"),
            3 => format!("<text:bookmark-start/>{word}<draw:frame/> "),
            _ => format!("{word} "),
        };
        let english = format!("<text:p>{}</text:p>", words.iter().map(span).collect::<String>());
        let basque = support::unzip(&document(Format::Odt, &support::odt(&english))?, "content.xml");
        prop_assert_eq!(text_in(&basque, |name| name.starts_with(b"text:")), plain_translation(&words));
        for once in ["<text:meta", "<text:bookmark-start", "<draw:frame"] {
            prop_assert_eq!(basque.matches(once).count(), english.matches(once).count());
        }
    }

    #[test]
    fn markdown_spans_change_no_word_and_stay_spans(words in styled_words()) {
        use pulldown_cmark::Event::Text;
        let marked = |&(word, choice): &(&str, usize)| match choice {
            0 => format!("**{word}** "),
            1 => format!("*{word}* "),
            2 => format!("[{word}](a) "),
            _ => format!("{word} "),
        };
        let basque = document(Format::Md, words.iter().map(marked).collect::<String>().as_bytes())?;
        let basque = String::from_utf8(basque).unwrap();
        let shown = |event| if let Text(text) = event { text.into_string() } else { String::new() };
        let shown: String = pulldown_cmark::Parser::new(&basque).map(shown).collect();
        let plain = plain_translation(&words);
        prop_assert_eq!(shown, plain.trim_end(), "{}", basque);
    }

    #[test]
    fn a_wikis_spans_change_no_word_and_are_closed(words in styled_words()) {
        let marked = |&(word, choice): &(&str, usize)| match choice {
            0 => format!("<b>{word}</b> "),
            1 | 2 => format!("[[a|{word}]] "),
            _ => format!("{word} "),
        };
        let basque = document(Format::Wiki, words.iter().map(marked).collect::<String>().as_bytes())?;
        let basque = String::from_utf8(basque).unwrap();
        prop_assert_eq!(basque.matches("[[a|").count(), basque.matches("]]").count());
        let shown = ["[[a|", "]]", "<b>", "</b>", "<nowiki/>"].iter().fold(basque, |text, mark| text.replace(mark, ""));
        prop_assert_eq!(shown, plain_translation(&words));
    }

    #[test]
    fn a_damaged_workbook_works_or_is_named(edits in edits(), is_excel in any::<bool>()) {
        let folder = tempfile::tempdir()?;
        let path = folder.path().join("terms");
        let damaged = |sample: &str| String::from_utf8_lossy(&edited(sample, &edits)).into_owned();
        let row = |line: &str| support::ods_row(&line.split('\t').collect::<Vec<_>>());
        fs::write(&path, match is_excel {
            true => support::xlsx(&[("A", &damaged(SHEET))]),
            false => support::ods(&damaged(&SHEET.lines().map(row).collect::<String>())),
        })?;
        assert_works_or_names_file(Translator::builder().dictionary(path), folder.path());
    }

    #[test]
    fn a_damaged_document_is_refused_or_gives_one_that_can_be_read(edits in edits()) {
        let word = support::docx(&String::from_utf8_lossy(&edited(WORD, &edits)));
        let open = support::odt(&String::from_utf8_lossy(&edited(OPEN_DOCUMENT, &edits)));
        let [html, rtf, markdown, wiki] = [HTML, RTF, MARKDOWN, WIKI].map(|sample| edited(sample, &edits));
        let formats = [Format::Html, Format::Rtf, Format::Docx, Format::Odt, Format::Md, Format::Wiki];
        for (format, input) in formats.into_iter().zip([html, rtf, word, open, markdown, wiki]) {
            if let Ok(output) = document(format, &input) {
                let again = document(format, &output);
                prop_assert!(again.is_ok(), "{again:?} for {}", String::from_utf8_lossy(&input));
            }
        }
    }

    #[test]
    fn a_damaged_dictionary_works_or_is_named(sample in select(&DICTIONARIES[..]), edits in edits()) {
        let folder = tempfile::tempdir()?;
        let path = folder.path().join("terms");
        fs::write(&path, edited(sample, &edits))?;
        assert_works_or_names_file(Translator::builder().dictionary(path), folder.path());
    }

    #[test]
    fn a_damaged_release_works_or_is_named(damaged in 0..RELEASE.len(), edits in edits()) {
        let folder = tempfile::tempdir()?;
        for (index, (name, text)) in RELEASE.into_iter().enumerate() {
            fs::write(folder.path().join(name), edited(text, if index == damaged { &edits } else { &[] }))?;
        }
        assert_works_or_names_file(Translator::builder().snomed(folder.path()), folder.path());
    }

    #[test]
    fn damaged_rules_work_or_are_named(damaged in any::<Index>(), edits in edits()) {
        let folder = tempfile::tempdir()?;
        let files = fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("transfer_rules"))?;
        let mut files: Vec<_> = files.map(|file| file.unwrap().path()).collect();
        files.sort();
        for path in &files {
            let edits = if path == damaged.get(&files) { &edits[..] } else { &[] };
            let text = edited(&fs::read_to_string(path)?, edits);
            fs::write(folder.path().join(path.file_name().unwrap()), text)?;
        }
        assert_works_or_names_file(Translator::builder().rules(folder.path()), folder.path());
    }
}

/// Damage to a sample that was never sound would prove little.
#[test]
fn the_undamaged_samples_are_sound() {
    document(Format::Html, HTML.as_bytes()).unwrap();
    document(Format::Rtf, RTF.as_bytes()).unwrap();
    document(Format::Docx, &support::docx(WORD)).unwrap();
    document(Format::Odt, &support::odt(OPEN_DOCUMENT)).unwrap();
    document(Format::Md, MARKDOWN.as_bytes()).unwrap();
    document(Format::Wiki, WIKI.as_bytes()).unwrap();
    let folder = tempfile::tempdir().unwrap();
    RELEASE.iter().for_each(|(name, text)| fs::write(folder.path().join(name), text).unwrap());
    for sample in DICTIONARIES {
        let path = folder.path().join("terms");
        fs::write(&path, sample).unwrap();
        Translator::builder().dictionary(path).snomed(folder.path()).build().unwrap();
    }
}
