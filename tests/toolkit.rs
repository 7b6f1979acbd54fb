//! Learned rules, word families, the speller's words, Spanish terms and the term service.
#![cfg(all(feature = "cli", unix))]

mod support;

use std::fs;
use std::process::{Command, Output};

use serde_json::{Value, json};
use support::http::Server;
use support::{assert_fails, run_in, text_of};
use tempfile::TempDir;

/// A folder in which the binary runs.
struct Desk(TempDir);

impl Desk {
    fn with(files: &[(&str, &str)]) -> Self {
        let desk = Self(TempDir::new().unwrap());
        fs::create_dir(desk.path("rf2")).unwrap();
        files.iter().for_each(|(name, text)| fs::write(desk.path(name), text).unwrap());
        desk
    }

    fn path(&self, name: &str) -> String {
        self.0.path().join(name).display().to_string()
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    fn run(&self, arguments: &str, input: &str) -> Output {
        run_in(self.0.path(), arguments, input)
    }

    fn text(&self, arguments: &str, input: &str) -> String {
        text_of(self.run(arguments, input))
    }

    /// The best candidate for each line.
    fn best(&self, arguments: &str, input: &str) -> Vec<String> {
        let best = |line: &str| line.split(['\t', '|']).nth(1).unwrap().to_owned();
        self.text(arguments, input).lines().map(best).collect()
    }
}

const DESCRIPTIONS: &str = "rf2/sct2_Description_Snapshot_INT.txt";

/// An RF2 file of synonyms, each with its made-up concept id and its language.
fn descriptions(rows: &[(u32, &str, &str)]) -> String {
    let mut text = "id\teffectiveTime\tactive\tconceptId\tlanguageCode\ttypeId\tterm\n".to_owned();
    for (id, (concept, language, term)) in (1..).zip(rows) {
        text += &format!("{id}\t20200131\t1\t{concept}\t{language}\t900000000000013009\t{term}\n");
    }
    text
}

#[test]
fn rules_are_learned_between_any_two_languages() {
    let pairs = "fr,en\nbiologie,biology\ncardiologie,cardiology\nmyopathie,myopathy\n\
        gastrite,gastritis\nnévrite,neuritis\narthrite,arthritis\nhépatite,hepatitis\nfoie,liver\n";
    let desk = Desk::with(&[("pairs.csv", pairs), ("unlike.tsv", "liver\tgibel\n")]);
    desk.text("learn pairs.csv --from fr --to en -o rules", "");
    assert!(desk.read("rules").contains("t[e] -> [is] 4/4"));
    let best = desk.best("neoterm --learned rules --no-affixes", "cardiopathie\ncardite\n");
    assert_eq!(best, ["cardiopathy", "carditis"]);

    assert_fails(&desk.run("learn unlike.tsv", ""), 1, "none of the 1 terms");
    assert_fails(&desk.run("learn pairs.csv -o pairs.csv", ""), 1, "is an input");
    assert_fails(&desk.run("neoterm --no-affixes", ""), 1, "needs the rules");
    assert_fails(
        &desk.run("neoterm --learned pairs.csv", ""),
        1,
        "pairs.csv:1: expected '@learned 1'",
    );
    fs::write(desk.path("rules"), "@learned 1\n[ph] -> [f] 1/1\n").unwrap();
    assert_fails(&desk.run("neoterm --learned rules", ""), 1, "rules:2: expected a rule");
}

#[test]
fn learned_rules_coin_what_the_tables_cannot_split() {
    // The words are made up, so that no table or dictionary will ever have them.
    let pairs: String = ["bal", "dom", "fer", "gal", "mir", "pal", "sor", "tul"]
        .map(|stem| format!("{stem}aronux\t{stem}aronu\n"))
        .concat();
    let desk = Desk::with(&[("pairs.tsv", &pairs)]);
    desk.text("learn pairs.tsv -o rules", "");
    let words = "lomaronux\nLomaronux\nweekend\nhepatitis\n";
    assert_eq!(desk.best("neoterm", words), ["", "", "", "hepatitis"]);
    assert_eq!(desk.best("neoterm --learned rules", words), ["lomaronu", "", "", "hepatitis"]);
    let sentence = desk.text("--learned rules --json", "She has no lomaronux.");
    assert!(sentence.contains("lomaronurik") && sentence.contains("coined-term"), "{sentence}");
}

#[test]
fn families_come_from_synonyms_and_from_ancestors() {
    let terms = descriptions(&[
        (100001, "en", "Disorder of pleura"),
        (100001, "en", "Pleural disorder"),
        (100002, "en", "Ischium"),
        (100003, "en", "Ischemia"),
        (100004, "en", "Pelvis"),
        (100005, "en", "Ischemic colitis"),
    ]);
    let desk = Desk::with(&[(DESCRIPTIONS, &terms)]);
    assert_eq!(desk.text("families rf2", ""), "pleura pleural\n");
    // The rows form a circle, which must not hang it.
    let is_a = "id\teffectiveTime\tactive\tsourceId\tdestinationId\ttypeId\n\
        1\t20200131\t1\t100005\t100003\t116680003\n2\t20200131\t1\t100003\t100005\t116680003\n";
    fs::write(desk.path("rf2/sct2_Relationship_Snapshot_INT.txt"), is_a).unwrap();
    assert_eq!(desk.text("families rf2", ""), "ischemia ischemic\npleura pleural\n");
    assert_eq!(desk.text("families rf2 --endings", ""), "-\t-l\t1\n-a\t-c\t1\n");
    assert_fails(&desk.run("families missing", ""), 1, "missing");
}

#[test]
fn a_word_is_guessed_from_its_relative_and_reported() {
    let desk = Desk::with(&[("own.tsv", "zorbulum\tzorbulu\tnoun\tbody\n")]);
    let term: Value = desk.text("term --dict own.tsv --json", "zorbulal cyst").parse().unwrap();
    assert_eq!(term["candidates"][0]["text"], "zorbuluko kiste");
    assert_eq!(term["warnings"][0]["kind"], "derived-term");
}

const OWN_WORDS: &str = "zorbitis\tzorbitis\tnoun\nzorbemia\tzorbemia\tnoun\nfever\tsukar\tnoun\n";

#[test]
fn the_speller_gets_the_sound_words_that_it_lacks() {
    let endings = ["a", "ak", "ek", "aren", "en", "ean", "etan", "eko", "etako", "ik"];
    let rules = endings.map(|ending| format!("SFX A 0 {ending} .\n")).concat();
    let affixes = format!("SET UTF-8\nSFX A Y 10\n{rules}SFX B Y 1\nSFX B 0 tu .\n");
    let desk = Desk::with(&[
        ("xx.aff", &affixes),
        ("xx.dic", "4\nartritis/A\nbehes/B\nahaz/B\nihes/B\n"),
        ("own.tsv", "zorbitis\tzorbitis\tnoun\narthritis\tartritis\tnoun\n"),
        (DESCRIPTIONS, &descriptions(&[(100001, "en", "cholangiohypohepatitis")])),
    ]);
    desk.text("snomed rf2 -o coined.tsv", "");
    assert!(desk.read("coined.tsv").contains("kolangiohipohepatitis"));
    let words = desk.text("dict export own.tsv coined.tsv -f hunspell --hunspell xx", "");
    assert_eq!(words, "1\nzorbitis/A\n");
    assert_fails(&desk.run("dict export own.tsv --hunspell xx -o xx.dic", ""), 1, "is an input");
    assert_fails(&desk.run("dict export own.tsv --hunspell missing", ""), 1, "missing.aff");
    assert_fails(&desk.run("dict export own.tsv -f hunspell", ""), 2, "--hunspell");
}

#[test]
#[ignore = "needs Debian's hunspell and hunspell-eu"]
fn hunspell_declines_the_exported_words() {
    let text = "zorbitisa zorbitisarekin zorbemiaren zorbemiei zorbitsa zorbemiaen zorbemirik";
    let desk = Desk::with(&[("own.tsv", OWN_WORDS), ("text", text)]);
    desk.text("dict export own.tsv --hunspell /usr/share/hunspell/eu -o eu_med.dic", "");
    assert!(desk.read("eu_med.dic").starts_with("3\n"));
    let both = format!("eu,{}", desk.path("eu_med"));
    let output = Command::new("hunspell").args(["-d", &both, "-l", &desk.path("text")]).output();
    assert_eq!(text_of(output.unwrap()), "zorbitsa\nzorbemiaen\nzorbemirik\n");
}

fn bilingual_release() -> String {
    descriptions(&[
        (100001, "en", "Zorb"),
        (100001, "es", "verrugas"),
        (100002, "en", "Cholangiohypohepatitis"),
        (100002, "es", "colangiohipohepatitis"),
        (100003, "en", "Cholangiohyperhepatitis"),
        (100004, "es", "sin inglés"),
    ])
}

#[test]
fn spanish_descriptions_give_and_confirm_candidates() {
    let glossary = "es;eu\nverruga;garatxo\ncolangiohipohepatitis;kolangiohipohepatitis\n";
    let desk = Desk::with(&[(DESCRIPTIONS, &bilingual_release()), ("es.csv", glossary)]);
    assert!(desk.text("snomed rf2 --dict-es es.csv -o terms.tbx", "").contains("spanish"));
    let tbx = desk.read("terms.tbx");
    assert!(tbx.contains("<langSet xml:lang=\"es\">\n    <tig><term>verrugas</term>"), "{tbx}");
    let words = "zorb\ncholangiohypohepatitis\ncholangiohyperhepatitis\n";
    let terms = desk.text("term --dict terms.tbx --json", words);
    let best = |line: &str| line.parse::<Value>().unwrap()["candidates"][0].take();
    let best: Vec<_> = terms.lines().map(best).collect();
    assert_eq!((&best[0]["text"], &best[0]["origin"]), (&json!("garatxo"), &json!("spanish")));
    assert_eq!([&best[1]["reliability"], &best[2]["reliability"]], [9, 7]);

    // The TBX has Spanish and Basque, so it can be the glossary in its turn.
    desk.text("snomed rf2 --dict-es terms.tbx -o again.tsv", "");
    assert!(desk.read("again.tsv").contains("garatxo"));
    fs::write(desk.path("es.csv"), "verruga\n").unwrap();
    assert_fails(&desk.run("snomed rf2 --dict-es es.csv -o x.tsv", ""), 1, "es.csv:1: expected");
}

#[test]
fn terms_are_found_in_any_case_form() {
    let desk = Desk::with(&[]);
    let text = "😀 Bihotz-gutxiegitasunarekin.\n5 min, 80/min\nAnemiei, sukarrik\n";
    let found = desk.text("annotate", text);
    let found: Vec<_> = found.lines().map(|line| line.rsplit_once('\t').unwrap().0).collect();
    let expected = [
        "1\t2\t28\tBihotz-gutxiegitasunarekin\tbihotz-gutxiegitasun\t84114007",
        "3\t0\t7\tAnemiei\tanemia\t271737000",
        "3\t9\t17\tsukarrik\tsukar\t386661006",
    ];
    assert_eq!(found, expected);
}

#[test]
fn the_term_service_answers_as_the_command_line_does() {
    let desk = Desk::with(&[(DESCRIPTIONS, &bilingual_release())]);
    let server = Server::start(&["--snomed", &desk.path("rf2")]);
    let printed = desk.text("term --snomed rf2 --json", "heart failure\n100002\n");
    let printed: Vec<Value> = printed.lines().map(|line| line.parse().unwrap()).collect();
    assert_eq!(server.get("/v1/terms?q=heart+failure").json(), printed[0]);
    assert_eq!(server.get("/v1/concepts/100002").json(), printed[1]);
    assert_eq!(printed[1]["spanish"], json!(["colangiohipohepatitis"]));

    let found =
        server.post_json("/v1/annotate", json!({ "text": "Ez du kolangiohipohepatitisik." }));
    let term = &found["terms"][0];
    assert_eq!(term["range"], json!({ "start": 6, "end": 29 }));
    let names = [&term["id"], &term["english"], &term["spanish"]];
    assert_eq!(names, ["100002", "Cholangiohypohepatitis", "colangiohipohepatitis"]);

    let refused = ["/v1/terms", "/v1/terms?q=", "/v1/concepts/fever", "/v1/concepts/999999"];
    assert_eq!(refused.map(|target| server.get(target).status), [400, 400, 400, 404]);
    assert_eq!(server.post("/v1/annotate", "application/json", "{}").status, 400);
}

#[test]
fn a_faulty_template_is_named_by_its_line() {
    for (template, message) in [
        ("section\tBat\n", "own.tsv:1: a template has one `report` line"),
        ("report\tBat\nnormal\tBi\n", "own.tsv:2: a finding needs a section"),
        ("report\tBat\nsection\tBi\nsection\tBi\n", "own.tsv:3: there is a section 'Bi' already"),
        ("report\tBat\nsection Bi\n", "own.tsv:2: expected a kind"),
        ("report\tBat\n", "own.tsv: the template has no section"),
    ] {
        let desk = Desk::with(&[("own.tsv", template)]);
        assert_fails(&desk.run("serve --port 0 --template own.tsv", ""), 1, message);
    }
}
