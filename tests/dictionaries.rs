//! The formats that `--dict` reads, and the `dict` subcommand.
#![cfg(feature = "cli")]

mod support;

use std::fs;
use std::process::Output;

use assert_cmd::Command;
use tempfile::TempDir;

/// A folder of files in which the binary runs.
struct Desk(TempDir);

impl Desk {
    fn with(files: &[(&str, &[u8])]) -> Self {
        let folder = TempDir::new().unwrap();
        files.iter().for_each(|(name, bytes)| fs::write(folder.path().join(name), bytes).unwrap());
        Self(folder)
    }

    fn run(&self, arguments: &str, input: &str) -> Output {
        support::run_in(self.0.path(), arguments, input)
    }

    fn out(&self, arguments: &str, input: &str) -> String {
        support::text_of(self.run(arguments, input))
    }

    /// The entries of a file, as our TSV has them.
    fn entries(&self, file: &str) -> Vec<String> {
        let text = self.out(&format!("dict export {file}"), "");
        let lines = text.lines().filter(|line| !line.starts_with('#') && *line != "@format 1");
        lines.map(String::from).collect()
    }
}

fn entries_of(bytes: &[u8]) -> Vec<String> {
    Desk::with(&[("file", bytes)]).entries("file")
}

#[test]
fn the_built_in_dictionaries_have_no_fault() {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/dictionaries");
    let output =
        Command::new(env!("CARGO_BIN_EXE_matxinmed")).args(["dict", "check", folder]).output();
    let report = String::from_utf8(output.unwrap().stdout).unwrap();
    assert!(report.ends_with("faults: 0\n"), "{report}");
    assert_eq!(Desk::with(&[]).out("dict check", ""), report);
}

#[test]
fn an_entry_that_can_never_match_is_a_fault() {
    let entries = "@domain med\nq+z\tzeta\tnoun\n+ve\tbaiezko\tadj\nno way out\tnever\texpand\n";
    let output = Desk::with(&[("ours.tsv", entries.as_bytes())]).run("dict check ours.tsv", "");
    let report = String::from_utf8(output.stdout).unwrap();
    assert_eq!(output.status.code(), Some(1));
    assert!(report.contains(":3: '+ve' is never reached: it reads [positive]"), "{report}");
    assert!(report.contains(":4: 'no way out' is never reached"), "{report}");
    assert!(report.ends_with("faults: 2\n"), "{report}");
}

#[test]
fn the_built_in_entries_are_sorted_in_the_file_of_their_initial() {
    for domain in ["general", "med"] {
        let folder = format!("{}/dictionaries/{domain}", env!("CARGO_MANIFEST_DIR"));
        for file in fs::read_dir(folder).unwrap() {
            let path = file.unwrap().path();
            let (text, mut previous) = (fs::read_to_string(&path).unwrap(), String::new());
            for (number, line) in (1..).zip(text.lines()) {
                if line.is_empty() || line.starts_with(['#', '@']) {
                    continue;
                }
                let english = line.split('\t').next().unwrap().to_lowercase().replace('’', "'");
                let english = english.replace("'s ", " ").replace('-', " ");
                let key = english.split_whitespace().collect::<Vec<_>>().join(" ");
                let home = match key.starts_with(|c: char| c.is_ascii_lowercase()) {
                    true => format!("{}.tsv", &key[..1]),
                    false if key.starts_with('$') => "classes.tsv".into(),
                    false => "other.tsv".into(),
                };
                let place = format!("{}:{number}", path.display());
                assert!(path.ends_with(&home), "{place}: '{key}' belongs in {home}");
                assert!(previous <= key, "{place}: '{key}' belongs before '{previous}'");
                previous = key;
            }
        }
    }
}

#[test]
fn check_finds_every_fault_with_its_line() {
    let text = "fever\tsukar\tnoun\ncough\teztul\tnoun\tloud\n\nfever\tsukar\tnoun\n\
                asthma\tasma\tnoun\tid=195967002\ngout\thezueri\tnoun\tid=101013\n";
    let output = Desk::with(&[("a.tsv", text.as_bytes())]).run("dict check a.tsv", "");
    assert_eq!(output.status.code(), Some(1));
    assert_eq!(
        String::from_utf8(output.stdout).unwrap(),
        "a.tsv:2: bad feature 'loud'\n\
         a.tsv:4: 'fever' is a duplicate of a.tsv:1\n\
         a.tsv:5: malformed SNOMED CT id '195967002': its check digit is wrong\n\
         a.tsv:6: malformed SNOMED CT id '101013': its partition is not that of a concept\n\
         entries: 4, faults: 4\n"
    );
}

#[test]
fn check_lists_the_words_that_hunspell_rejects() {
    let desk = Desk::with(&[
        ("a.tsv", b"fever\tsukar\tnoun\ncough\testtul\tnoun\n"),
        ("eu.aff", b"SET UTF-8\n"),
        ("eu.dic", b"2\nsukar\neztul\n"),
    ]);
    let report = desk.out("dict check a.tsv --hunspell eu.dic", "");
    assert!(
        report.starts_with("a.tsv:2: Hunspell rejects 'esttul'\nHunspell rejects 1 of 2"),
        "{report}"
    );
}

#[test]
fn a_glossary_is_read_however_a_spreadsheet_saved_it() {
    let expected = ["fever\tsukar\tnoun", "nurse\terizain\tnoun"];
    let utf16 = "\u{feff}English\tBasque\r\nfever\tsukar\r\nnurse\terizain\r\n".encode_utf16();
    let utf16: Vec<u8> = utf16.flat_map(u16::to_le_bytes).collect();
    let files: [&[u8]; 7] = [
        b"fever\tsukar\nnurse\terizain",
        b"\xef\xbb\xbffever,sukar\r\n,\r\n\"nurse\",\"erizain\"\r\n",
        b"Ward terms, 2nd edition;;\n;;\nIngelesa;Euskara;Oharra\nfever;sukar;a, b\ncough;;\nnurse;erizain;\n",
        b"Glosario cl\xednico\n\nEuskara,Ingl\xe9s\nsukar,fever\nerizain,nurse\n",
        b"Terms\n\nFever\tSukarra\rNurse\tErizaina\r",
        b"No.,English term,Basque term\n1,fever,sukar\n2,nurse,erizain\n",
        &utf16,
    ];
    for file in files {
        assert_eq!(entries_of(file), expected, "{}", String::from_utf8_lossy(file));
    }
}

#[test]
fn a_glossary_gets_the_features_that_it_lacks() {
    let glossary = "hepatosplenic,gibel-bareetako\nto cough,eztul egin\nglacier water,glaziar-ur\n\
                    beekeeper disease,erlezainaren gaixotasun\nKoplik spot,Koplik-en orban\n";
    let entries = entries_of(glossary.as_bytes());
    assert_eq!(entries[0], "hepatosplenic\tgibel-bareetako\tadj\tpre");
    assert_eq!(entries[1], "cough\teztul egin\tverb");
    assert!(entries[2].contains("\tnoun\t") && entries[2].contains("soft-r"), "{}", entries[2]);
    assert!(entries[3].ends_with("\tnoun\tdisorder"), "{}", entries[3]);
    assert!(entries[4].starts_with("Koplik spot\tKoplik-en orban\tnoun"), "{}", entries[4]);
}

#[test]
fn a_persons_term_wins_in_either_spelling() {
    let desk = Desk::with(&[("ours.csv", b"oedema,hantura\n")]);
    for english in ["She has no edema.", "She has no oedema."] {
        assert_eq!(desk.out("--dict ours.csv", english), "Ez du hanturarik.");
    }
}

#[test]
fn both_versions_of_tbx_are_read() {
    let two = r#"<martif><text><body><termEntry id="c1">
        <langSet xml:lang="en-GB"><ntig><termGrp><term>fever</term></termGrp></ntig></langSet>
        <langSet xml:lang="es"><tig><term>fiebre</term></tig></langSet>
        <langSet xml:lang="eu"><tig><term>kalentura</term></tig>
          <tig><term>berotasun</term><termNote type="administrativeStatus">deprecatedTerm-admn-sts</termNote></tig>
          <tig><term><hi>su</hi>kar</term><termNote type="administrativeStatus">preferredTerm-admn-sts</termNote></tig>
        </langSet></termEntry></body></text></martif>"#;
    let three = r#"<tbx xmlns:min="urn:min"><text><body><conceptEntry id="c1">
        <langSec xml:lang="eu-ES"><termSec><term>kalentura</term></termSec>
          <termSec><term>sukar</term><min:administrativeStatus>preferredTerm-admn-sts</min:administrativeStatus></termSec></langSec>
        <langSec xml:lang="en"><termSec><term>fever</term></termSec></langSec>
        </conceptEntry></body></text></tbx>"#;
    for file in [two, three] {
        assert_eq!(entries_of(file.as_bytes()), ["fever\tsukar|kalentura\tnoun"]);
    }
}

#[test]
fn every_built_in_entry_goes_round_in_both_formats() {
    let desk = Desk::with(&[]);
    desk.out("dict export -o all.tsv", "");
    desk.out("dict export -o all.tbx", "");
    let text = fs::read_to_string(desk.0.path().join("all.tsv")).unwrap();
    assert!(desk.out("dict export all.tsv", "") == text);
    let by_domain = |file| {
        let (mut domain, mut entries) = (String::new(), std::collections::BTreeSet::new());
        for line in desk.entries(file) {
            match line.starts_with('@') {
                true => domain = line,
                false => drop(entries.insert((domain.clone(), line))),
            }
        }
        entries
    };
    let (tsv, tbx) = (by_domain("all.tsv"), by_domain("all.tbx"));
    assert!(tsv.len() > 17_000);
    assert_eq!(tsv.symmetric_difference(&tbx).next(), None);
}

#[test]
fn a_generated_term_warns_until_it_is_reviewed() {
    let entry = "zorbitis\tzorbitis\tnoun\tdisorder origin=unknown warn=unknown-word:zorbitis";
    let reviewed = format!("{entry} reviewed");
    let desk = Desk::with(&[("made.tsv", entry.as_bytes()), ("read.tsv", reviewed.as_bytes())]);
    desk.out("dict export made.tsv -o made.tbx", "");
    desk.out("dict export read.tsv -o read.tbx", "");
    for (file, code) in [("made.tsv", 3), ("made.tbx", 3), ("read.tsv", 0), ("read.tbx", 0)] {
        let output = desk.run(&format!("--strict --dict {file}"), "She has zorbitis.");
        assert_eq!(output.status.code(), Some(code), "{file}");
    }
}

#[test]
fn a_bad_file_gets_its_name_line_and_cause() {
    let spanish = "<martif>\n<termEntry><langSet xml:lang='en'><tig><term>a</term></tig></langSet>\n\
                   </termEntry></martif>\n";
    let nested = "<martif>".repeat(300);
    let cases = [
        ("fever,sukar\n\ncough\n", "bad:3: expected English and Basque"),
        ("<martif>\n<text>\n</body>", "bad:3: malformed XML"),
        ("<martif>\n<text>", "bad:2: malformed XML: the file is cut off"),
        (spanish, "bad:3: the TBX file ends with no Basque term"),
        ("<html></html>", "bad:1: <html> opens neither TBX nor a Matxin dictionary"),
        (&nested, "nesting limit of 256"),
    ];
    for (text, message) in cases {
        let output = Desk::with(&[("bad", text.as_bytes())]).run("--dict bad", "");
        let said = String::from_utf8_lossy(&output.stderr);
        assert!(output.status.code() == Some(1) && said.contains(message), "{said}");
    }
}
