use super::capitals::is_in_capitals;
use super::*;

fn memory(layers: &[&[(&str, &str)]]) -> Memory {
    let mut memory = Memory::default();
    layers.iter().for_each(|pairs| memory.add_pairs(pairs.iter().copied()));
    memory
}

fn recall(source: &str, target: &str, text: &str) -> Option<String> {
    let memory = memory(&[&[(source, target)]]);
    let query = Query { text, is_line_in_capitals: is_in_capitals(text), ..Query::default() };
    memory.find(query).map(|found| found.target)
}

/// Checks rows of `remembered English | its Basque | new English | its Basque, or - for no match`.
fn check(rows: &str) {
    for row in rows.lines().map(str::trim).filter(|row| !row.is_empty()) {
        let [source, target, text, expected] = row.split(" | ").collect::<Vec<_>>()[..] else {
            panic!("{row}");
        };
        assert_eq!(recall(source, target, text).as_deref().unwrap_or("-"), expected, "{row}");
    }
}

#[test]
fn white_space_and_the_kind_of_quotation_mark_may_differ() {
    check(
        r#"
        Take 5 mg daily. | Hartu 5 mg egunero. | Take  5mg daily . | Hartu 5 mg egunero.
        He said "no". | «Ez» esan zuen. | He said «no». | «Ez» esan zuen.
        He said “no”. | «Ez» esan zuen. | He said 'no'. | «Ez» esan zuen.
        A typical case. | Kasu tipikoa. | Atypical case. | -
        Height: 5' | Altuera: 5 oin | Height: 5" | -
        Balance - 500 ml | Balantzea: 500 ml | Balance -500 ml | -
        She has no fever. | Ez du sukarrik. | She has a fever. | -
        She has no fever. | Ez du sukarrik. | She has no fever? | -
        "#,
    );
}

#[test]
fn only_the_capitals_of_a_whole_line_may_differ() {
    check(
        "
        No known allergies | Alergia ezagunik ez | NO KNOWN ALLERGIES | ALERGIA EZAGUNIK EZ
        NO KNOWN ALLERGIES | ALERGIA EZAGUNIK EZ | No known allergies | Alergia ezagunik ez
        Take 5 mg daily. | Hartu 5 mg egunero. | TAKE 5 mg DAILY. | HARTU 5 mg EGUNERO.
        Take 50 mcg. | Hartu 50 µg. | TAKE 50 MCG. | HARTU 50 µg.
        CALL SMITH. | DEITU SMITHI. | Call Smith. | Deitu Smithi.
        SHE HAS COPD. | BGBK DU. | She has COPD. | -
        She has all. | Denak ditu. | She has ALL. | -
        Give 2 mg. | Eman 2 mg. | Give 2 Mg. | -
        ",
    );
}

#[test]
fn numbers_change_where_each_has_one_bare_copy() {
    check(
        "
        Take 5 mg daily. | Hartu 5 mg egunero. | Take 2.5 mg daily. | Hartu 2,5 mg egunero.
        Take 1,000 mg. | Hartu 1.000 mg. | Take 2,500 mg. | Hartu 2.500 mg.
        Take 5mg. | Hartu 5mg. | Take 10mg. | Hartu 10mg.
        BP 120/80 | TA: 120/80 | BP 80/50 | TA: 80/50
        Give 2 tablets for 7 days. | 7 egunez, eman 2 pilula. | Give 7 tablets for 2 days. | 2 egunez, eman 7 pilula.
        Time: 10:30 | Ordua: 10:30 | Time: 11:45 | Ordua: 11:45
        Take 5 mg daily. | Hartu 5 mg egunero. | TAKE 20 MG DAILY. | HARTU 20 MG EGUNERO.
        ",
    );
}

#[test]
fn numbers_stay_where_anything_depends_on_them() {
    check(
        "
        Operated on in 2019. | 2019an operatua. | Operated on in 2020. | -
        Seen at 10:30. | 10:30ean ikusia. | Seen at 10:20. | -
        Take 2 tablets. | Hartu bi pilula. | Take 3 tablets. | -
        Give 2 mg. | Eman iezazkiozu 2 mg. | Give 1 mg. | -
        Give 1 mg. | Eman iezaiozu 1 mg. | Give 2 mg. | -
        Take 2 tablets 2 times. | Hartu 2 pilula 2 aldiz. | Take 3 tablets 2 times. | -
        Take 2 tablets twice. | Hartu bi pilula 2 aldiz. | Take 3 tablets twice. | -
        Size: 2 inches | Tamaina: 2 hazbete (5 cm) | Size: 3 inches | -
        Date: 13/04/2020 | Data: 2020/04/13 | Date: 04/14/2020 | -
        Take 5 mg. | Hartu 5 mg. | Take 1.500 mg. | -
        Take 5 mg. | Hartu 5 mg. | Take 1,5 mg. | -
        Vitamin B12 | B12 bitamina | Vitamin B6 | -
        ",
    );
}

#[test]
fn a_later_pair_goes_ahead_but_not_of_a_closer_match() {
    let first = [("Take 5 mg.", "Hartu 5 mg."), ("Rest.", "Atseden.")];
    let second = [("Take 10 mg.", "Har itzazu 10 mg."), ("Rest.", "Hartu atseden.")];
    let memory = memory(&[&first, &second]);
    let find = |text| memory.find(Query { text, ..Query::default() }).unwrap().target;
    assert_eq!(find("Rest."), "Hartu atseden.");
    assert_eq!(find("Take 5 mg."), "Hartu 5 mg.");
    assert_eq!(find("Take 20 mg."), "Har itzazu 20 mg.");
}

#[test]
fn the_most_similar_sentence_is_suggested() {
    let pairs = [
        ("The left lung is clear.", "Ezkerreko birika garbi dago."),
        ("The left knee is swollen and red.", "Ezkerreko belauna handituta eta gorri dago."),
    ];
    let memory = memory(&[&pairs]);
    assert_eq!(memory.most_similar("The right lung is clear."), Some(pairs[0]));
    assert_eq!(memory.most_similar("The patient went home."), None);
}

proptest::proptest! {
    #![proptest_config(proptest::test_runner::Config {
        rng_seed: proptest::test_runner::RngSeed::Fixed(1),
        failure_persistence: None,
        ..Default::default()
    })]

    #[test]
    fn a_sentence_finds_itself_and_any_fit_has_the_new_dose(
        text in "[a-cA-Cµİß0-9 .,:/'«+-]{0,24}",
        dose in 2..5000u32,
    ) {
        proptest::prop_assert_eq!(recall(&text, "bai", &text), Some("bai".into()));
        let [old, new] = [7777, dose].map(|dose| format!("{text} x {dose} mg"));
        if let Some(fitted) = recall(&old, &old, &new) {
            proptest::prop_assert_eq!(fitted, tidy(&new));
        }
        recall(&text.to_uppercase(), &text.to_uppercase(), &text);
        recall(&text, &text, &text.to_uppercase());
    }
}
