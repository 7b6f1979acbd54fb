//! Sentences that differ in one sign, side, box, step, *not* or *if* differ just so in Basque.

use std::fs;
use std::sync::LazyLock;

use matxinmed::Translator;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

static TRANSLATOR: LazyLock<Translator> =
    LazyLock::new(|| Translator::builder().no_language_model().build().unwrap());

/// An English noun, and the stem of its Basque.
#[derive(Clone, Debug)]
struct Word {
    english: String,
    stem: String,
}

/// The clinical nouns with this feature that are one word in both languages and have one sense.
fn nouns(feature: &str) -> Vec<Word> {
    let folders = ["general", "med"].map(|domain| {
        fs::read_dir(format!("{}/dictionaries/{domain}", env!("CARGO_MANIFEST_DIR"))).unwrap()
    });
    let files = folders.into_iter().flatten().map(|file| fs::read_to_string(file.unwrap().path()));
    let text = files.map(Result::unwrap).collect::<Vec<_>>().join("\n");
    let mut rows: Vec<Vec<_>> = text.lines().map(|line| line.split('\t').collect()).collect();
    rows.sort_unstable();
    let is_plain = |word: &str| word.len() > 5 && word.bytes().all(|b| b.is_ascii_lowercase());
    let word = |senses: &[Vec<&str>]| {
        let [row] = senses else { return None };
        let [english, basque, "noun", features] = row[..] else { return None };
        let has = |wanted: &str| features.split(' ').any(|own| own == wanted);
        let stem = basque.trim_end_matches('a').into();
        (is_plain(english) && is_plain(basque) && has(feature) && !has("neg"))
            .then(|| Word { english: english.into(), stem })
    };
    rows.chunk_by(|a, b| a[0] == b[0]).filter_map(word).collect()
}

static DISORDERS: LazyLock<Vec<Word>> = LazyLock::new(|| nouns("disorder"));
static DRUGS: LazyLock<Vec<Word>> = LazyLock::new(|| nouns("drug"));

fn two(words: &'static [Word]) -> impl Strategy<Value = (Word, Word)> {
    let are_apart = |(a, b): &(Word, Word)| !a.stem.contains(&b.stem) && !b.stem.contains(&a.stem);
    (select(words), select(words)).prop_filter("one stem holds the other", are_apart)
}

/// The Basque in lower case, of a frame whose `{0}`, `{1}` and so on are filled.
fn basque(frame: &str, fillers: &[&str]) -> String {
    let fill =
        |text: String, (n, filler): (usize, &&str)| text.replace(&format!("{{{n}}}"), filler);
    let english = fillers.iter().enumerate().fold(frame.to_owned(), fill);
    TRANSLATOR.translate(&english).text.to_lowercase()
}

/// Whether the text has these pieces in this order.
fn has_in_order(text: &str, pieces: &[&str]) -> bool {
    pieces.iter().try_fold(text, |rest, piece| Some(rest.split_once(piece)?.1)).is_some()
}

fn count(text: &str, words: &[&str]) -> usize {
    text.split(|c: char| !c.is_alphabetic()).filter(|word| words.contains(word)).count()
}

const CONDITIONALS: [&str; 6] = ["baduzu", "badituzu", "bada", "badira", "badago", "badaude"];

/// Directions, and their Basque.
const RATES: [(&str, &str); 6] = [
    ("daily", "egunero"),
    ("BD", "egunean bi aldiz"),
    ("t.i.d.", "egunean hiru aldiz"),
    ("q6h", "6 orduz behin"),
    ("nocte", "gauez"),
    ("PO once a week", "ahotik astean behin"),
];

/// A step of a regimen, and its Basque.
fn step() -> impl Strategy<Value = (String, String)> {
    (2..999_u32, select(&["mg", "mcg", "ml"][..]), select(&RATES[..]), 2..30_u32).prop_map(
        |(dose, unit, (rate, said), days)| {
            (
                format!("{dose} {unit} {rate} for {days} days"),
                format!("{dose} {unit} {said} {days} egunez"),
            )
        },
    )
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 32,
        rng_seed: RngSeed::Fixed(11),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn each_sign_stays_with_its_finding(
        (a, b) in two(&DISORDERS),
        (frame, is_first) in select(&[
            ("{0} {1}, {2} {3}", false),
            ("Screen: {0} {1} {2} {3}", false),
            ("ROS: {1} {0} {3} {2}", true),
        ][..]),
        signs in select(&[
            [("+ve", "positibo"), ("-ve", "negatibo")],
            [("(+)", "(+)"), ("(-)", "(-)")],
            [("↑", "↑"), ("↓", "↓")],
        ][..]),
    ) {
        for [x, y] in [signs, [signs[1], signs[0]]] {
            let text = basque(frame, &[&a.english, x.0, &b.english, y.0]);
            // As a word, a sign follows its noun in Basque, and a minus may deny it.
            let text = text.replace("ik ez", " negatiboa");
            let order = match is_first && x.0 == x.1 {
                true => [x.1, &a.stem, y.1, &b.stem],
                false => [&a.stem, x.1, &b.stem, y.1],
            };
            prop_assert!(has_in_order(&text, &order), "{text}");
        }
    }

    #[test]
    fn each_box_keeps_its_label(
        (a, b) in two(&DISORDERS),
        boxes in select(&[["☒", "☐"], ["[x]", "[ ]"], ["(x)", "( )"], ["●", "○"], ["✓", "✗"]][..]),
        is_first in any::<bool>(),
    ) {
        for [x, y] in [boxes, [boxes[1], boxes[0]]] {
            let (frame, order) = match is_first {
                true => ("History: {1} {0} {3} {2}", [x, &a.stem, y, &b.stem]),
                false => ("{0} {1} {2} {3}", [&a.stem, x, &b.stem, y]),
            };
            let text = basque(frame, &[&a.english, x, &b.english, y]);
            prop_assert!(has_in_order(&text, &order), "{text}");
        }
    }

    #[test]
    fn each_value_keeps_its_side(
        frame in select(&[
            "Pressure was {0} mmHg in the {1} eye and {2} mmHg in the {3} eye.",
            "The cyst measured {0} mm on the {1} and {2} mm on the {3}.",
            "Grip {0} kg {1}, {2} kg {3}",
        ][..]),
        (first, second) in (10..50_u32, 50..99_u32),
    ) {
        let (first, second) = (first.to_string(), second.to_string());
        let sides = [("left", "ezker"), ("right", "eskuin")];
        for [x, y] in [sides, [sides[1], sides[0]]] {
            let text = basque(frame, &[&first, x.0, &second, y.0]);
            prop_assert!(has_in_order(&text, &[&first, x.1, &second, y.1]), "{text}");
        }
    }

    #[test]
    fn steps_stay_whole_and_in_order(
        drug in select(&DRUGS[..]),
        frame in select(&[
            "{0} {1} then {2}",
            "Take {0} {1}, and then {2}.",
            "Plan: {0} {1} followed by {2}",
        ][..]),
        steps in [step(), step()],
    ) {
        for (x, y) in [(&steps[0], &steps[1]), (&steps[1], &steps[0])] {
            let text = basque(frame, &[&drug.english, &x.0, &y.0]);
            prop_assert!(has_in_order(&text, &[&drug.stem, &x.1, "gero", &y.1]), "{text}");
        }
    }

    #[test]
    fn each_drug_keeps_its_regimen((a, b) in two(&DRUGS), steps in [step(), step()]) {
        for (x, y) in [(&steps[0], &steps[1]), (&steps[1], &steps[0])] {
            let text = basque("{0} {1}, {2} {3}", &[&a.english, &x.0, &b.english, &y.0]);
            prop_assert!(has_in_order(&text, &[&a.stem, &x.1, &b.stem, &y.1]), "{text}");
        }
    }

    #[test]
    fn a_not_negates_its_own_alternative(
        (a, b) in two(&DISORDERS),
        drug in select(&DRUGS[..]),
        negated in any::<[bool; 2]>(),
    ) {
        let not = negated.map(|is_negated| if is_negated { "do not " } else { "" });
        let frame = "Call us if you {0}have {1} or {2}take {3}.";
        // "do not have A or take B" denies both.
        let again = if negated == [true, false] { "if you " } else { not[1] };
        let text = basque(frame, &[not[0], &a.english, again, &drug.english]);
        let (first, second) = text.split_once(" edo ").unwrap_or_default();
        for (clause, stem, is_negated) in [(first, &a.stem, negated[0]), (second, &drug.stem, negated[1])] {
            prop_assert!(clause.contains(stem) && count(clause, &CONDITIONALS) == 1, "{text}");
            prop_assert_eq!(count(clause, &["ez"]), usize::from(is_negated), "{}", text);
        }
        let text = basque("Review if {0} or no {1}.", &[&a.english, &b.english]);
        let (first, second) = text.split_once(" edo ").unwrap_or_default();
        prop_assert_eq!([count(first, &["ez"]), count(second, &["ez"])], [0, 1], "{}", text);
        prop_assert_eq!(count(&text, &CONDITIONALS), 2, "{}", text);
    }

    #[test]
    fn only_an_if_makes_a_condition(drug in select(&DRUGS[..]), disorder in select(&DISORDERS[..])) {
        for (link, conditions) in [("if", 1), ("because", 0)] {
            let frame = "Do not take {0} {1} you have {2}.";
            let text = basque(frame, &[&drug.english, link, &disorder.english]);
            prop_assert_eq!(count(&text, &CONDITIONALS), conditions, "{}", text);
            prop_assert_eq!(count(&text, &["ez"]), 1, "{}", text);
        }
    }
}
