//! Glossaries as spreadsheets save them, term bases, and the tables that we write.

use std::fs;
use std::process::Output;

use crate::support::{assert_fails, errors, ods, ods_row, run_in, text_of, translate, xlsx};

/// Runs in a folder that has these files.
fn run_with(files: &[(&str, &[u8])], arguments: &str, input: &str) -> Output {
    let folder = tempfile::tempdir().unwrap();
    for (name, bytes) in files {
        let path = folder.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, bytes).unwrap();
    }
    run_in(folder.path(), arguments, input)
}

/// The English and Basque of a file's entries, and what is said of it on standard error.
fn pairs(file: impl AsRef<[u8]>) -> (Vec<String>, String) {
    let output = run_with(&[("g", file.as_ref())], "dict export g", "");
    let (said, text) = (errors(&output), text_of(output));
    let entries = text.lines().filter(|line| !line.starts_with(['#', '@']));
    (entries.map(|line| line.split('\t').take(2).collect::<Vec<_>>().join(" = ")).collect(), said)
}

#[test]
fn the_header_says_which_columns_have_the_terms() {
    for table in [
        "Term (EN);Term (ES);Term (EU)\nfever;fiebre;kalentura",
        "ID,English_Def,English,Basque_Def,Basque\n1,heat,fever,beroa,kalentura",
        "Término en euskera;Término en castellano;Término en inglés\nkalentura;fiebre;fever",
        "#,eu-ES,es-ES,en-GB\n1,kalentura,fiebre,fever",
        "sep=;\nSource;Target\nfever;kalentura",
        "Term\tEuskara\tSource\nfever\tkalentura\tward list",
        "English\tBasque\tPOS\tNotes\nfever\tkalentura\tnoun\tchecked",
    ] {
        assert_eq!(pairs(table), (vec!["fever = kalentura".into()], String::new()), "{table}");
    }
    let spanish = run_with(&[("g", b"English;Spanish\nfever;fiebre")], "--dict g", "");
    assert_fails(&spanish, 1, "g:1: the header names no Basque column");
}

#[test]
fn with_no_header_the_words_say_it_and_the_guess_is_mentioned() {
    for (table, columns) in [
        ("kalentura;fever", "column 2 is read as English and column 1 as Basque"),
        ("fever;fiebre;kalentura", "column 1 is read as English and column 3 as Basque"),
    ] {
        let (entries, said) = pairs(table);
        assert!(entries == ["fever = kalentura"] && said.contains(columns), "{entries:?} {said}");
    }
    assert!(pairs("fever;fiebre").1.contains("none of the Basque is known"));
    assert!(pairs("English;Basque\nkalentura;fever").1.contains("the other way round"));
    assert_eq!(
        pairs("T-104;fever;kalentura;noun"),
        (vec!["fever = kalentura".into()], String::new())
    );
}

#[test]
fn capitals_stay_only_on_names_and_abbreviations() {
    let table = "ENGLISH;BASQUE\nFEVER;KALENTURA\nChest Pain;Bularreko Mina\nCOPD;BGBK\n\
                 HIV INFECTION;GIB INFEKZIOA\ncough;EZTULA";
    let expected = [
        "fever = kalentura",
        "chest pain = bularreko min",
        "COPD = BGBK",
        "HIV infection = GIB infekzio",
        "cough = eztul",
    ];
    assert_eq!(pairs(table).0, expected);
}

#[test]
fn a_cell_may_have_several_terms() {
    for cell in [
        "kalentura, sukar",
        "kalentura / sukar",
        "kalentura/sukar",
        "\"kalentura\nsukar\"",
        "kalentura (iz.)|sukar",
    ] {
        assert_eq!(
            pairs(format!("English;Basque\nfever;{cell}")).0,
            ["fever = kalentura|sukar"],
            "{cell}"
        );
    }
    assert_eq!(
        pairs("English;Basque;Basque synonym\nfever;kalentura;sukar").0,
        ["fever = kalentura|sukar"]
    );
    assert_eq!(
        pairs("English;Basque\nfever, pyrexia;sukar").0,
        ["fever = sukar", "pyrexia = sukar"]
    );
    let (entries, said) = pairs("English;Basque\npain, chest;bularreko min");
    assert!(entries.len() == 1 && said.contains("'pain, chest' is read as one term"), "{said}");
}

#[test]
fn dict_check_counts_the_rows_and_says_why_any_is_passed_over() {
    let table = "English;Basque;Status\nfever;#N/A;\ncough;;\n#REF!;min;\nrash;???;\nnurse;erizain;\npain;oinaze;Deprecated\n";
    let files: [(&str, &[u8]); 1] = [("g", table.as_bytes())];
    assert_eq!(
        text_of(run_with(&files, "dict check g", "")),
        "g:2: passed over, since its Basque cell has a spreadsheet's error or formula, '#N/A'\n\
         g:3: passed over, since its Basque cell is empty\n\
         g:4: passed over, since its English cell has a spreadsheet's error or formula, '#REF!'\n\
         g:5: passed over, since its Basque cell has only '???'\n\
         g:7: passed over, since its status is 'Deprecated'\n\
         g: 1 of 6 rows read, 5 passed over\n\
         entries: 1, faults: 0\n"
    );
    let output = run_with(&files, "--dict g", "She has no fever.");
    assert!(errors(&output).contains("'#N/A' (`dict check` lists 4 more)"), "{}", errors(&output));
    assert_eq!(text_of(output), "Ez du sukarrik.");
}

#[test]
fn workbooks_are_read_sheet_by_sheet() {
    let sheets = [
        ("Read me", "Ward terms"),
        ("A", "English\tBasque\nfever\tkalentura\ncough\t#N/A"),
        ("B", "EU\tEN\nerizain\tnurse"),
    ];
    let (mut entries, said) = pairs(xlsx(&sheets));
    entries.sort();
    assert_eq!(entries, ["fever = kalentura", "nurse = erizain"]);
    assert!(
        said.contains("g[Read me]: passed over") && said.contains("g[A]:3: passed over"),
        "{said}"
    );
    let rows =
        ods_row(&["English", "Basque"]) + &ods_row(&["fever", "kalentura</text:p><text:p>sukar"]);
    assert_eq!(pairs(ods(&rows)), (vec!["fever = kalentura|sukar".into()], String::new()));
}

#[test]
fn every_table_of_a_folder_of_dictionaries_is_used() {
    let files: [(&str, &[u8]); 5] = [
        ("med/a.tsv", b"@domain med\nfever\tsukar\tnoun\n"),
        ("term-wording.tsv", b"basque\t* XYZ\tproba *\n"),
        ("spelling.tsv", b"ph\tf\n"),
        ("snomed-tags.tsv", b"thing\tfinding\tgauza\n"),
        ("notes.tsv", b"fever\n"),
    ];
    let output = run_with(&files, "term --dictionaries .", "fever XYZ\nphever (thing)\n");
    assert!(errors(&output).contains("notes.tsv: not used"), "{}", errors(&output));
    let text = text_of(output);
    assert!(text.contains("\tproba sukar\t") && text.contains("\tsukar (gauza)\t"), "{text}");
}

#[test]
fn a_term_that_tbx_forbids_is_never_used() {
    let file = |of_concept: &str, of_term: &str| {
        format!(
            "<martif><termEntry>{of_concept}<langSet xml:lang='en'><tig><term>fever</term></tig></langSet>\
             <langSet xml:lang='eu'><tig><term>kalentura</term>{of_term}</tig></langSet></termEntry></martif>"
        )
    };
    let note = |kind: &str, value: &str| format!("<termNote type='{kind}'>{value}</termNote>");
    for tbx in [
        file("", &note("administrativeStatus", "Forbidden")),
        file("", &note("normativeAuthorization", "deprecatedTerm")),
        file("", &note("temporalQualifier", "obsoleteTerm")),
        file("", &note("x-status", "Not recommended")),
        file("", &note("forbidden", "True")),
        file(&note("status", "obsolete"), ""),
    ] {
        let (entries, said) = pairs(&tbx);
        assert!(entries.is_empty() && said.contains("'fever' is forbidden"), "{tbx}");
    }
    for allowed in
        [note("forbidden", "false"), note("usageNote", "Avoid the other term in letters")]
    {
        assert_eq!(pairs(file("", &allowed)).0, ["fever = kalentura"]);
    }
}

#[test]
fn no_english_is_exported_as_basque() {
    let ours = "feevr\tfever\ttypo\nc/o\tcomplains of\texpand\nafter\tgen+ondoren\tprep\n";
    let tbx = text_of(run_with(&[("g", ours.as_bytes())], "dict export -f tbx g", ""));
    assert!(!tbx.contains("xml:lang=\"eu\""), "{tbx}");
    assert_eq!(pairs(tbx).0, ["feevr = fever", "c/o = complains of", "after = gen+ondoren"]);
}

#[test]
fn a_name_in_a_case_sensitive_term_is_kept() {
    let row = |id: u32, concept: &str, term: &str, case: &str| {
        format!("{id}\t20200131\t1\t{concept}\ten\t900000000000013009\t{term}\t{case}\n")
    };
    let release =
        "id\teffectiveTime\tactive\tconceptId\tlanguageCode\ttypeId\tterm\tcaseSignificanceId\n"
            .to_owned()
            + &row(1, "29857009", "Baker fracture", "900000000000017005")
            + &row(2, "22298006", "Excision of Hunter tumor", "900000000000020002")
            + &row(4, "41040004", "Down syndrome", "900000000000017005")
            + &row(5, "49727002", "Fracture of Cotton", "900000000000020002")
            + &row(3, "195967001", "Small tumor", "900000000000448009");
    let files: [(&str, &[u8]); 1] = [("r/sct2_Description_Snapshot.txt", release.as_bytes())];
    let text = text_of(run_with(
        &files,
        "term --snomed r",
        "29857009\n22298006\n195967001\n41040004\n49727002\n",
    ));
    let basque: Vec<_> = text.lines().map(|line| line.split('\t').nth(1).unwrap()).collect();
    assert!(basque[0].contains("Baker") && basque[1].contains("Hunter"), "{text}");
    assert!(basque[3].starts_with("Down") && basque[4].starts_with("Cotton"), "{text}");
    assert!(basque[2].starts_with("tumore txiki"), "{text}");
}

#[test]
fn no_cell_opens_as_a_formula_and_every_one_reads_back() {
    let is_safe = |table: &str| {
        let cells =
            table.lines().filter(|line| *line != "@format 1").flat_map(|line| line.split('\t'));
        !cells
            .into_iter()
            .any(|cell| cell.trim_start_matches('"').starts_with(['=', '+', '-', '@']))
    };
    for command in ["term", "neoterm"] {
        let table = translate(&[command], "=1+1\n@SUM(A1)\n\"=2\"\n-2+3\n");
        assert!(is_safe(&table) && table.contains("'=1+1"), "{table}");
    }
    let ours = "=1+1\t+2\tnoun\n\"@a\"\t-b\tnoun\n";
    let exported = text_of(run_with(&[("g", ours.as_bytes())], "dict export g", ""));
    assert!(is_safe(&exported), "{exported}");
    let tbx =
        |table: &str| text_of(run_with(&[("g", table.as_bytes())], "dict export -f tbx g", ""));
    assert!(tbx(&exported) == tbx(ours) && tbx(ours).contains("<term>=1+1</term>"));
}

#[test]
fn what_an_editor_types_around_a_term_is_no_part_of_it() {
    for (row, basque, message) in [
        ("the fever;kalentura, -a", "kalentura", ""),
        ("fever(s);kalentura.", "kalentura", ""),
        ("fever;1. kalentura 2. sukar", "kalentura|sukar", ""),
        ("fever;kalentura edo sukar", "kalentura|sukar", "is read as 2 synonyms"),
        ("fever;kalentura?", "kalentura", "is read as 'kalentura'"),
        ("fever;see pyrexia", "see pyrexia", "does not look like Basque"),
    ] {
        let (pairs, said) = pairs(format!("English;Basque\n{row}"));
        assert_eq!(pairs, [format!("fever = {basque}")]);
        assert!(said.contains(message) && said.is_empty() == message.is_empty(), "{row}: {said}");
    }
    let said = pairs("English;Basque\nfever;fiebre\ncough;tos").1;
    assert!(said.contains("none of the Basque is known"), "{said}");
}
