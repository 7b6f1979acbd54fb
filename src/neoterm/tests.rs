use rustc_hash::FxHashSet;

use super::*;

fn coin(word: &str) -> Coinage {
    let coinage = NeoTerm::embedded().coin(word);
    coinage.unwrap_or_else(|| panic!("nothing coined from {word}"))
}

/// `pairs` holds `english=basque` items.
fn assert_coins(pairs: &str) {
    for pair in pairs.split_whitespace() {
        let (english, basque) = pair.split_once('=').unwrap();
        assert_eq!(coin(english).candidates[0], basque, "{english}");
    }
}

#[test]
fn translates_affixes_and_transliterates_the_rest() {
    assert_coins(
        "cholangiohypohepatitis=kolangiohipohepatitis hypophosphatemia=hipofosfatemia
         photodermatitis=fotodermatitis spermatocele=espermatozele ketoacidosis=zetoazidosi",
    );
}

#[test]
fn joins_under_basque_spelling() {
    assert_coins(
        "schizencephaly=eskizentzefalia radionecrosis=erradionekrosi dyssomnia=disomnia
         hypersplenism=hiperesplenismo thoracic=toraziko thoracotomy=torakotomia
         lymphadenopathy=linfadenopatia immunotherapy=immunoterapia",
    );
}

#[test]
fn shows_the_cheapest_split() {
    assert_eq!(coin("diverticulitis").split, "di+vertic#+ul+itis");
}

#[test]
fn reads_british_spellings_but_keeps_vowels_that_meet_at_a_joint() {
    assert_coins(
        "oesophagitis=esofagitis ischaemic=iskemiko lymphoedema=linfedema amenorrhoea=amenorrea
         angioedema=angioedema gastroenteritis=gastroenteritis aerophagia=aerofagia",
    );
}

#[test]
fn finds_the_singular_of_english_and_latin_plurals() {
    let plurals = [
        ("biopsies", "biopsia"),
        ("metastases", "metastasi"),
        ("carcinomata", "kartzinoma"),
        ("streptococci", "estreptokoko"),
        ("lymphocytes", "linfozito"),
    ];
    for (english, basque) in plurals {
        let coinage = coin(english);
        assert!(coinage.plural, "{english}");
        assert_eq!(coinage.candidates[0], basque);
    }
    assert!(!coin("thrombosis").plural);
}

#[test]
fn the_suffix_gives_class_and_hierarchy() {
    assert_eq!(coin("nephrectomy").hierarchy, Some("procedure"));
    assert_eq!(coin("nephritis").hierarchy, Some("disorder"));
    assert_eq!(coin("nephrotoxic").class, Class::Adjective);
    assert_eq!(coin("antiemetics").class, Class::Noun);
    assert!(coin("lisinopril").drug && !coin("nephritis").drug);
}

#[test]
fn drug_stems_work_in_any_letter_case() {
    assert_coins("amoxicillin=amoxizilina Omeprazole=omeprazol AMLODIPINE=amlodipino");
}

#[test]
fn leaves_plain_words_names_and_brands_alone() {
    let words = "table shock dengue quickly afternoon please sunshine nonischemic April Tacoma
                 Barbara Virginia Lipitor Tylenol Zithromax Vibramycin MiraLAX";
    for word in words.split_whitespace() {
        assert_eq!(NeoTerm::embedded().coin(word), None, "{word}");
        assert_eq!(NeoTerm::embedded().transliterate_learned(word), None, "{word}");
    }
}

#[test]
fn the_last_resort_takes_latinate_words_that_coin_turns_down() {
    for (english, basque) in [("fragmentation", "fragmentazio"), ("dapsone", "dapsona")] {
        assert_eq!(NeoTerm::embedded().coin(english), None);
        let coinage = NeoTerm::embedded().transliterate_learned(english).unwrap();
        assert_eq!(coinage.candidates, [basque]);
    }
}

#[test]
fn any_input_gives_nothing_or_plain_letters() {
    let pieces = ["hepat", "o", "itis", "s", "é", "-", "A", "+", "ch", "mab", "ae", " ", "y", "r"];
    let mut state = 1_u64;
    let mut coined = 0;
    for length in (0..20_000).map(|round| round % 6) {
        let mut word = String::new();
        for _ in 0..length {
            state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
            word.push_str(pieces[(state >> 33) as usize % pieces.len()]);
        }
        let coinage = NeoTerm::embedded().transliterate_learned(&word);
        for basque in coinage.into_iter().flat_map(|coinage| coinage.candidates) {
            assert!(basque.bytes().all(|letter| letter.is_ascii_lowercase()), "{word}: {basque}");
            coined += 1;
        }
    }
    assert!(coined > 100);
    assert_eq!(NeoTerm::embedded().coin(&("hepato".repeat(10_000) + "itis")), None);
}

#[test]
fn the_tables_are_well_formed() {
    let stems = [table!("prefixes"), table!("roots")];
    for tables in [stems, [table!("suffixes"), table!("drug-stems")]] {
        let mut seen = FxHashSet::default();
        for [english] in tables.into_iter().flat_map(rows) {
            assert!(english.bytes().all(|letter| letter.is_ascii_lowercase()), "{english}");
            assert!(seen.insert(english), "{english} is listed twice");
        }
    }
    for [english, basque, class, need] in rows(table!("suffixes")) {
        assert!(["noun", "adj"].contains(&class), "{english}");
        assert!(["any", "root", "known", "strict", "last", "never"].contains(&need), "{english}");
        assert_eq!(basque.is_empty(), need == "never", "{english}");
    }
}
