//! Terms, SNOMED CT releases and term bases, on small releases that are made here.
#![cfg(feature = "cli")]

mod support;

use std::fs;
use std::io::Write;
use std::path::PathBuf;
use std::process::Output;

use matxinmed::{Origin, Term, Translator, WarningKind};
use proptest::prelude::*;
use tempfile::TempDir;

const NAME: &str = "900000000000003001";
const SYNONYM: &str = "900000000000013009";
const DESCRIPTIONS: &str = "sct2_Description_Snapshot-en_INT.txt";

/// An RF2 file, from rows with `|` for tabs.
fn rf2(columns: &str, rows: &[String]) -> String {
    let lines = [format!("id|effectiveTime|active|{columns}")].into_iter().chain(rows.to_vec());
    lines.map(|line| line.replace('|', "\t") + "\r\n").collect()
}

/// Each row is an id, a year, whether it is active, a concept and a term.
fn descriptions(rows: &[(u32, u32, u8, u32, &str)]) -> String {
    let row = |&(id, year, active, concept, term): &(u32, u32, u8, u32, &str)| {
        let kind = if term.ends_with(')') { NAME } else { SYNONYM };
        format!("{id}|{year}0131|{active}|{concept}|en|{kind}|{term}|900000000000448009")
    };
    let rows: Vec<_> = rows.iter().map(row).collect();
    rf2("conceptId|languageCode|typeId|term|caseSignificanceId", &rows)
}

/// The names and texts of a release's files. Its ids are made up.
fn release() -> Vec<(&'static str, String)> {
    let terms = descriptions(&[
        (1, 2020, 1, 100001, "Chronic ulcer of tongue (disorder)"),
        (2, 2020, 1, 100001, "Chronic ulcer of tongue"),
        (3, 2020, 1, 100001, "Chronic tongue ulcer"),
        (4, 2021, 0, 100001, "Withdrawn term"),
        (4, 2020, 1, 100001, "Withdrawn term"),
        (5, 2020, 1, 100002, "Zorb cyst (disorder)"),
        (6, 2020, 1, 100003, "Retired concept (finding)"),
        (7, 2020, 1, 100004, "Biopsy of chronic ulcer of tongue (procedure)"),
        (8, 2020, 1, 100005, "Vibrio fictus (organism)"),
    ]);
    let concepts = ["100003|20200131|1|0", "100003|20210131|0|0"].map(String::from);
    let language = ["a|20200131|1|900000000000509007|3|900000000000548007".into()];
    let map = [
        "a|100001|TRUE|K14.0",
        "b|100002|TRUE|K09.9",
        "c|100004|TRUE|K14.0",
        "d|100004|TRUE|K09.9",
    ]
    .map(|row| row.replacen('|', "|20200131|1|447562003|", 1));
    vec![
        (DESCRIPTIONS, terms),
        ("sct2_Concept_Full_INT.txt", rf2("moduleId", &concepts)),
        (
            "der2_cRefset_LanguageSnapshot-en_INT.txt",
            rf2("refsetId|referencedComponentId|acceptabilityId", &language),
        ),
        (
            "der2_iisssccRefset_ExtendedMapSnapshot_INT.txt",
            rf2("refsetId|referencedComponentId|mapRule|mapTarget", &map),
        ),
    ]
}

/// A folder in which the binary runs, with the release in `rf2/`.
struct Desk(TempDir);

impl Desk {
    fn new() -> Self {
        let desk = Self(TempDir::new().unwrap());
        release()
            .iter()
            .for_each(|(name, text)| desk.write(&format!("rf2/Terminology/{name}"), text));
        desk
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, text: &str) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), text).unwrap();
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    fn run(&self, arguments: &str, input: &str) -> Output {
        support::run_in(self.0.path(), arguments, input)
    }

    fn out(&self, arguments: &str, input: &str) -> String {
        support::text_of(self.run(arguments, input))
    }

    fn json(&self, arguments: &str, input: &str) -> serde_json::Value {
        serde_json::from_str(&self.out(arguments, input)).unwrap()
    }
}

fn term(english: &str) -> Term {
    static TRANSLATOR: std::sync::LazyLock<Translator> =
        std::sync::LazyLock::new(|| Translator::builder().no_language_model().build().unwrap());
    TRANSLATOR.term(english)
}

#[test]
fn the_first_step_that_answers_wins() {
    let cases = [
        ("Heart failure", "bihotz-gutxiegitasun", Origin::Dictionary),
        ("kidneys", "giltzurrun", Origin::Dictionary),
        ("photonephritis", "fotonefritis", Origin::Neoterm),
        ("Burn of hand", "eskuko erredura", Origin::Pattern),
        ("pain in left knee", "ezkerreko belauneko min", Origin::Pattern),
        ("Lives with daughter", "alabarekin bizi da", Origin::Sentence),
    ];
    for (english, basque, origin) in cases {
        let best = &term(english).candidates[0];
        assert_eq!((best.text.as_str(), best.origin), (basque, origin), "{english}");
        assert_eq!(best.pattern.is_empty(), origin != Origin::Pattern, "{english}");
    }
}

#[test]
fn set_wordings_are_understood() {
    let cases = [
        ("Cyst of liver AND/OR kidney", "gibeleko eta/edo giltzurruneko kiste"),
        ("Anemia due to infection", "infekzioak eragindako anemia"),
        ("Structure of liver", "gibelaren egitura"),
        ("O/E - fever", "miaketan: sukar"),
        ("HF - Heart failure", "HF - bihotz-gutxiegitasun"),
        ("Asthma, unspecified", "zehaztu gabeko asma"),
        ("Asthma NOS", "bestela zehaztu gabeko asma"),
        ("Asthma (disorder)", "asma (nahasmendu)"),
    ];
    for (english, basque) in cases {
        let term = term(english);
        assert_eq!(term.candidates[0].text, basque, "{english}");
        assert_eq!(term.warnings, [], "{english}");
    }
}

#[test]
fn english_that_is_left_is_reported() {
    let term = term("Cyst of zorb");
    assert_eq!(
        (term.warnings[0].kind, term.warnings[0].range.clone()),
        (WarningKind::UnknownWord, 8..12)
    );
    assert_eq!(term.candidates[0].reliability, 1);
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: prop::test_runner::RngSeed::Fixed(6),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn any_term_gets_one_to_four_candidates(
        english in "((of|and|OR|with|NOS|Pain|hand|O/E|-|,|\\(|\\)|\\(disorder\\)|3|É|\\||to|is|\\PC{1,3}) ){0,8}[a-z%]"
    ) {
        let candidates = term(&english).candidates;
        prop_assert!((1..=4).contains(&candidates.len()));
        prop_assert!(candidates.iter().all(|c| !c.text.is_empty() && !c.text.contains(['|', '\t'])));
    }
}

#[test]
fn term_prints_a_row_for_each_line() {
    let rows = Desk::new().out("term --no-lm", "heart failure\n\n138875005\n");
    assert!(rows.starts_with("heart failure\tbihotz-gutxiegitasun"), "{rows}");
    assert!(rows.ends_with("\tdictionary\n\n138875005\t\tunknown\n"), "{rows}");
}

#[test]
fn a_concept_has_its_latest_active_terms() {
    let desk = Desk::new();
    let concept = desk.json("term --json --snomed rf2", "100001");
    assert_eq!(concept["id"], "100001");
    assert_eq!(concept["hierarchy"], "disorder");
    assert_eq!(concept["fully_specified_name"], "Chronic ulcer of tongue (disorder)");
    assert_eq!(concept["preferred_term"], "Chronic tongue ulcer");
    assert_eq!(concept["synonyms"], serde_json::json!(["Chronic ulcer of tongue"]));
    assert_eq!(desk.json("term --json --snomed rf2", "chronic ulcer of tongue")["id"], "100001");
    assert!(desk.json("term --json --snomed rf2", "Retired concept")["id"].is_null());
    assert_eq!(
        desk.out("term --snomed rf2", "Vibrio fictus"),
        "Vibrio fictus\tVibrio fictus\tname\n"
    );
}

#[test]
fn a_zip_a_table_and_an_extension_are_read() {
    let desk = Desk::new();
    let mut zip = zip::ZipWriter::new(fs::File::create(desk.path("rf2.zip")).unwrap());
    for (name, text) in release() {
        zip.start_file(format!("Release/{name}"), zip::write::SimpleFileOptions::default())
            .unwrap();
        zip.write_all(text.as_bytes()).unwrap();
    }
    zip.finish().unwrap();
    assert_eq!(
        desk.out("term --json --snomed rf2.zip", "100001"),
        desk.out("term --json --snomed rf2", "100001")
    );

    let changes =
        [(2, 2022, 0, 100001, "Chronic ulcer of tongue"), (9, 2022, 1, 100001, "Lingual ulcer")];
    desk.write("extension/sct2_Description_Full-en_XX.txt", &descriptions(&changes));
    let concept = desk.json("term --json --snomed extension --snomed rf2.zip", "100001");
    assert_eq!(concept["synonyms"][1], "Lingual ulcer");

    let table = "ConceptID\tActive\tFSN\tUSPreferredTerm\n7001\t1\tPyrexia (finding)\tFever\n7002\t0\tCough (finding)\tCough\n";
    desk.write("gps.txt", table);
    assert_eq!(desk.json("term --json --snomed gps.txt", "7001")["preferred_term"], "Fever");
    assert!(desk.json("term --json --snomed gps.txt", "7002")["id"].is_null());
}

#[test]
fn a_report_shows_the_ids_of_its_terms() {
    let desk = Desk::new();
    let unit = |report: &str| {
        let sentence = desk.json("--json --snomed rf2", report);
        let mut units = sentence["units"].as_array().unwrap().iter();
        units.find(|unit| unit["snomed"] == "100001").map(|unit| unit["source"].to_string())
    };
    assert_eq!(unit("She has a chronic ulcer of tongue.").unwrap(), r#"{"end":33,"start":10}"#);
    assert_eq!(unit("She has a chronic ulcer of tongue and lip."), None);
    assert_eq!(desk.run("--strict --snomed rf2", "She has a zorb cyst.").status.code(), Some(3));
}

#[test]
fn coverage_does_not_count_a_term_with_english_in_it() {
    let table = Desk::new().out("snomed rf2 -o out.tsv", "");
    let row = |name: &str| {
        let row = table.lines().find(|line| line.starts_with(name)).unwrap();
        row.split_whitespace().skip(1).take(2).collect::<Vec<_>>()
    };
    assert_eq!(row("disorder"), ["2", "50.0%"]);
    assert_eq!(row("all"), ["4", "75.0%"]);
}

#[test]
fn a_term_base_goes_round_and_is_the_same_on_any_threads() {
    let desk = Desk::new();
    desk.write("icd.csv", "Kodea;Izena\nK140;glositis\nK09.9;ahoko kiste\n");
    desk.out("snomed rf2 --icd10 icd.csv -o one.tsv --threads 1", "");
    desk.out("snomed rf2 --icd10 icd.csv -o four.tbx --threads 4", "");
    let rows = |text: String| {
        let mut rows: Vec<_> = text.lines().map(String::from).collect();
        rows.sort();
        rows
    };
    assert_eq!(desk.out("dict export one.tsv", ""), desk.read("one.tsv"));
    assert_eq!(rows(desk.out("dict export four.tbx", "")), rows(desk.read("one.tsv")));
    assert!(desk.read("four.tbx").contains(r#"<termEntry id="c100001">"#));
    let before = desk.json("term --json --snomed rf2", "Chronic ulcer of tongue");
    let after = desk.json("term --json --dict four.tbx", "Chronic ulcer of tongue");
    assert_eq!((&after["candidates"], &after["id"]), (&before["candidates"], &before["id"]));
}

#[test]
fn an_icd10_label_needs_one_unconditional_group() {
    let desk = Desk::new();
    desk.write("icd.csv", "Kodea;Izena\nK140;glositis\nK09.9;ahoko kiste\n");
    desk.out("snomed rf2 --icd10 icd.csv -o out.tsv", "");
    let base = desk.read("out.tsv");
    let labels = base.lines().filter(|line| line.contains("origin=icd10"));
    let labels: Vec<_> = labels.map(|line| line.split('\t').take(2).collect::<Vec<_>>()).collect();
    assert_eq!(labels, [["chronic tongue ulcer", "glositis"], ["zorb cyst", "ahoko kiste"]]);
    assert!(desk.out("term --dict out.tsv", "zorb cyst").starts_with("zorb cyst\tahoko kiste"));
}

#[test]
fn a_correction_wins_and_reaches_longer_terms() {
    let desk = Desk::new();
    desk.out("snomed rf2 -o first.tsv", "");
    let correct = |line: &str| match line.split('\t').collect::<Vec<_>>()[..] {
        [english @ "chronic ulcer of tongue", _, pos, features] => {
            format!("{english}\tmingaineko zauri kroniko\t{pos}\t{features} reviewed\n")
        }
        _ => format!("{line}\n"),
    };
    desk.write("read.tsv", &desk.read("first.tsv").lines().map(correct).collect::<String>());
    desk.out("snomed rf2 --dict read.tsv -o second.tsv", "");
    let second = desk.read("second.tsv");
    assert!(second.contains("\nchronic ulcer of tongue\tmingaineko zauri kroniko\t"), "{second}");
    assert!(second.contains("of tongue\tmingaineko zauri kronikoaren biopsia"), "{second}");
}

#[test]
fn bad_input_is_named_and_leaves_the_earlier_output_whole() {
    let desk = Desk::new();
    let whole = descriptions(&[(1, 2020, 1, 100001, "Fever")]);
    desk.write("out.tsv", "earlier");
    desk.write("empty/readme.txt", "");
    desk.write(&format!("short/{DESCRIPTIONS}"), &whole[..whole.len() - 25]);
    desk.write(&format!("last/{DESCRIPTIONS}"), &whole[..whole.len() - 6]);
    desk.write("cut.zip", "PK\u{3}\u{4}");
    desk.write("cut.tsv", "id\tfsn\tterm\n7001\tFever (finding)\tFever\n7002\tCou");
    desk.write("icd.csv", "K14.0,glositis\nK09\n");
    let cases = [
        ("empty", "empty: the release has no description file"),
        ("short", "_INT.txt:2: the row is cut off: it has 7 of 8 columns"),
        ("last", "_INT.txt:2: the row is cut off in its last column"),
        ("cut.zip", "cut.zip: the zip is cut off or corrupt"),
        ("cut.tsv", "cut.tsv:3: the row is cut off"),
        ("missing", "missing: "),
        ("rf2 --icd10 icd.csv", "icd.csv:2: expected an ICD-10 code and its Basque label"),
        ("rf2 --dict out.tsv", "out.tsv is an input"),
    ];
    for (arguments, message) in cases {
        let output = desk.run(&format!("snomed {arguments} -o out.tsv"), "");
        let said = String::from_utf8_lossy(&output.stderr);
        assert!(output.status.code() == Some(1) && said.contains(message), "{arguments}: {said}");
        assert_eq!(desk.read("out.tsv"), "earlier");
    }
}
