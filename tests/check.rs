//! The check of a bare pair: quiet on right translations, and loud on damaged ones.
//!
//! The Basque is written out, so that nothing of the translator takes part.

use std::ops::Range;
use std::sync::LazyLock;

use matxinmed::Translator;
use matxinmed::WarningKind::{
    self, Condition, LostName, LostNumber, LostWord, Negation, Opposite, Placeholder, Sign, TickBox,
};
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;
use regex::Regex;

static TRANSLATOR: LazyLock<Translator> = LazyLock::new(|| Translator::builder().build().unwrap());

/// Each table, and the column of its English.
const TABLES: [(&str, usize); 5] = [
    (include_str!("challenge.tsv"), 1),
    (include_str!("notation.tsv"), 1),
    (include_str!("grammar.tsv"), 1),
    (include_str!("regression.tsv"), 0),
    (include_str!("check-pairs.tsv"), 0),
];

fn right_pairs() -> Vec<(&'static str, &'static str)> {
    let pairs = TABLES.into_iter().flat_map(|(table, column)| {
        table.lines().filter(|line| !line.starts_with("# ")).filter_map(move |line| {
            let mut cells = line.split('\t').skip(column);
            cells.next().zip(cells.next())
        })
    });
    pairs.collect()
}

/// One way of damaging a translation. It knows the Basque by patterns of its own.
struct Damage {
    name: &'static str,
    /// Its first group is the piece to be changed.
    pattern: &'static str,
    change: Change,
}

enum Change {
    /// Puts one piece in the place of another.
    Replace(fn(&str) -> String),
    /// The same, for a piece that the English has too, after its first word.
    ReplaceCopied(fn(&str) -> String),
    /// Lets two different pieces change places.
    Swap,
}

fn opposite(piece: &str) -> String {
    let pairs = [
        ("positibo", "negatibo"),
        ("ezkerreko", "eskuineko"),
        ("ezkerr", "eskuin"),
        ("hiper", "hipo"),
        ("+", "-"),
        ("↑", "↓"),
        ("<", ">"),
    ];
    let piece = piece.to_lowercase();
    let mut both_ways = pairs.into_iter().flat_map(|(a, b)| [(a, b), (b, a)]);
    both_ways.find(|(own, _)| *own == piece).unwrap().1.into()
}

const NUMBER: &str = r"(?:^|[\s(/<>-])(\d+(?:[.,]\d+)*)";
const BOX: &str = r"([☐☒☑□■]|\[[x ]\]|\([x ]\))";

fn damages() -> Vec<Damage> {
    use Change::*;
    let damage = |name, pattern, change| Damage { name, pattern, change };
    let drop = || Replace(|_| String::new());
    vec![
        damage("flip a result", "(?i)(positibo|negatibo)", Replace(opposite)),
        damage("swap results", "(?i)(positibo|negatibo)", Swap),
        damage("flip a plus or arrow", r"([+↑↓])(?:[^/]|$)", Replace(opposite)),
        damage("flip a minus", r"(?:[( ]|HER2)(-)", Replace(opposite)),
        damage("flip a bound", r"\s([<>])[\s\d]", Replace(opposite)),
        damage("swap signs", r"[( ]([+-])[) ]", Swap),
        damage("swap numbers", NUMBER, Swap),
        damage("swap doses", r"(\d+(?:,\d+)? (?:mg|g|µg|unitate|pilula|kapsula))\b", Swap),
        damage("change a number", NUMBER, Replace(|number| format!("{number}0"))),
        damage("change a unit", r"\d (mg|mL|cm|kg)\b", Replace(|_| "g".into())),
        damage("drop µ", "(µ)", drop()),
        damage("move a tick", BOX, Swap),
        damage("drop a box", BOX, drop()),
        damage("move a label", r"[☐☒☑□■\])] (\p{L}+)", Swap),
        // A later "ez" of "ez X-rik, ez Y-rik" can go, and the meaning stays.
        damage("drop ez", r"(?i)^(?:.*?\s)??(ez)\b", drop()),
        damage("drop gabe", r"\s(gabe|gabeko)\b", drop()),
        damage("drop ba-", r"\s(ba)(?:da|dira|du|ditu|duzu|dago|zara|zaude|dute)\b", drop()),
        damage("flip a side", "(?i)(ezkerr|eskuin)", Replace(opposite)),
        damage("swap sides", "(?i)(ezkerreko|eskuineko)", Swap),
        damage("drop a side", "(?i)(ezkerreko|eskuineko)", drop()),
        damage("flip a prefix", r"(?i)\b(hiper|hipo)", Replace(opposite)),
        damage("change a name", r"\b(\p{Lu}\p{Ll}{3,})\b", ReplaceCopied(|_| "Arrosa".into())),
        damage("change a placeholder", r"[{<\[](\p{L}{3,})[}>\]]", Replace(|_| "izena".into())),
    ]
}

/// A number below `count` that the seed and the text settle.
fn pick(seed: u64, text: &str, count: usize) -> usize {
    let mix = |hash: u64, byte: u8| (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01b3);
    (text.bytes().fold(seed, mix) >> 24) as usize % count
}

/// The Basque with one damage at a seeded place; `None` if it has no such place.
fn damaged(change: &Change, pattern: &Regex, (source, basque): (&str, &str)) -> Option<String> {
    let groups = pattern.captures_iter(basque).filter_map(|groups| groups.get(1));
    let mut places: Vec<Range<usize>> = groups.map(|group| group.range()).collect();
    let text = |place: &Range<usize>| &basque[place.clone()];
    if let Change::ReplaceCopied(_) = change {
        places.retain(|place| source.contains(&format!(" {}", text(place))));
    }
    let first = places.get(pick(11, basque, places.len().max(1)))?.clone();
    let mut result = basque.to_owned();
    match change {
        Change::Replace(new) | Change::ReplaceCopied(new) => {
            result.replace_range(first.clone(), &new(text(&first)));
        }
        Change::Swap => {
            places.retain(|place| text(place).to_lowercase() != text(&first).to_lowercase());
            let second = places.get(pick(12, basque, places.len().max(1)))?.clone();
            let (a, b) = if first.start < second.start { (first, second) } else { (second, first) };
            result.replace_range(b.clone(), text(&a));
            result.replace_range(a, text(&b));
        }
    }
    Some(result)
}

#[test]
fn at_most_one_right_translation_in_100_gets_a_warning() {
    let pairs = right_pairs();
    let alarms = pairs.iter().filter_map(|(source, basque)| {
        let warning = TRANSLATOR.check(source, basque).into_iter().next()?;
        Some(format!("{source} => {basque}: {}", warning.message))
    });
    let alarms: Vec<_> = alarms.collect();
    println!(
        "{} of {} right translations get a warning\n{}",
        alarms.len(),
        pairs.len(),
        alarms.join("\n")
    );
    assert!(pairs.len() > 1000 && alarms.len() * 100 <= pairs.len());
}

#[test]
fn at_least_95_damaged_translations_in_100_get_a_warning() {
    let mut pairs = right_pairs();
    pairs.retain(|(source, basque)| TRANSLATOR.check(source, basque).is_empty());
    let (mut all_caught, mut all) = (0, 0);
    for Damage { name, pattern, change } in damages() {
        let pattern = Regex::new(pattern).unwrap();
        let (mut caught, mut count) = (0, 0);
        for &(source, basque) in &pairs {
            let Some(wrong) = damaged(&change, &pattern, (source, basque)) else { continue };
            count += 1;
            match TRANSLATOR.check(source, &wrong).is_empty() {
                true => println!("  missed: {source} => {wrong}"),
                false => caught += 1,
            }
        }
        println!("{name}: {caught} of {count}");
        assert!(count > 0 && caught * 3 >= count * 2, "{name}");
        (all_caught, all) = (all_caught + caught, all + count);
    }
    println!("all: {all_caught} of {all}");
    assert!(all_caught * 100 >= all * 95);
}

/// Each damage replaces one piece of the right translation with another.
#[track_caller]
fn assert_fires(kind: WarningKind, source: &str, right: &str, damages: &[(&str, &str)]) {
    assert_eq!(TRANSLATOR.check(source, right), [], "{right}");
    for (piece, damage) in damages {
        assert!(right.contains(piece), "{piece}");
        let wrong = right.replacen(piece, damage, 1);
        let faults = TRANSLATOR.check(source, &wrong);
        assert!(faults.iter().any(|fault| fault.kind == kind), "{wrong}: {faults:?}");
    }
}

#[test]
fn notation_that_is_read_as_prose_is_reported() {
    let wrong = [
        (Sign, "Pregnancy test +ve.", "Eta haurdunaldi-proba negatiboa."),
        (
            LostNumber,
            "Take 2 tablets today and then 1 tablet daily.",
            "Hartu 2 pilula 1 gaur eta gero pilula egunero.",
        ),
        (LostNumber, "Do not exceed 4 g in 24 hours.", "Ez gainditu 4 g 24 ordu barru."),
        (
            Condition,
            "Return to the ER if your symptoms get worse or do not go away.",
            "Itzuli larrialdi-zerbitzura zure sintomak okertzen badira edo ez joan.",
        ),
        (TickBox, "☒ Fever ☐ Cough ☐ Rash", "☒ ☐ ☐ eztula sukarra erupzioa"),
        (LostWord, "Her sister has MS.", "Ahizpak ANDREA du"),
        (LostName, "Patient: Rose Walker", "Pazientea: ibiltzeko euskarria igo zuen"),
        (Sign, "Nausea (+).", "Goragalea (eta)."),
        (Placeholder, "Seen by <PERSON>.", "<PERTSONA>-k ikusi du."),
    ];
    for (kind, source, basque) in wrong {
        let faults = TRANSLATOR.check(source, basque);
        assert!(faults.iter().any(|fault| fault.kind == kind), "{source}: {faults:?}");
    }
}

#[test]
fn a_number_keeps_its_value_sign_and_unit() {
    let damages = [
        ("0,5", "5"),
        ("0,5", "0,55"),
        ("<", ""),
        ("<", ">"),
        (" mg/dL", ""),
        ("mg/dL", "g/dL"),
        ("mg/dL", "Mg/dL"),
        ("/dL", "/L"),
        ("dL.", "dL 2."),
    ];
    assert_fires(LostNumber, "Creatinine <0.5 mg/dL.", "Kreatinina <0,5 mg/dL.", &damages);
    assert_fires(
        LostNumber,
        "Paracetamol 1 g.",
        "Parazetamola 1 g.",
        &[("1", "-1"), (" g", " mg")],
    );
    assert_fires(LostNumber, "A 5 mm nodule.", "5 mm-ko nodulua.", &[("mm-ko", "mmol-eko")]);
    assert_fires(LostNumber, "Take two tablets.", "Hartu bi pilula.", &[("bi", "hiru")]);
    let parted = [("eta eztul kronikoa 3", "3 eta eztul kroniko larri handia")];
    let source = "Fever and chronic cough for 3 days.";
    assert_fires(LostNumber, source, "Sukarra eta eztul kronikoa 3 egunez.", &parted);
}

#[test]
fn a_schedule_or_a_date_keeps_its_order() {
    assert_fires(LostNumber, "Enalapril (1-0-0).", "Enalaprila (1-0-0).", &[("1-0-0", "0-0-1")]);
    assert_fires(LostNumber, "Date: 12/05/2023", "Data: 12/05/2023", &[("12/05", "05/12")]);
    assert_fires(LostNumber, "Date: 26/08/2012", "Data: 2012-08-26", &[("08-26", "26-08")]);
}

#[test]
fn only_english_separators_may_change() {
    let damages = [("283.000", "283"), ("283.000", "28.3000")];
    assert_fires(LostNumber, "Platelets 283,000.", "Plaketak 283.000.", &damages);
    assert_fires(LostNumber, "Creatinine 1,8.", "Kreatinina 1,8.", &[("1,8", "1.8")]);
    let damages = [("11.9", "11,9"), ("11.9", "11.91"), ("E11", "I11")];
    assert_fires(LostNumber, "Diabetes (E11.9).", "Diabetesa (E11.9).", &damages);
}

#[test]
fn every_way_of_negating_must_show() {
    let cases = [
        ("He has never smoked.", "Ez du inoiz erre.", "Ez "),
        ("She denies fever.", "Ez du sukarrik.", "Ez "),
        ("He is unable to walk.", "Ezin da ibili.", "zin"),
        ("She is afebrile.", "Sukarrik gabe dago.", " gabe"),
        ("NKDA", "Ez du alergia ezagunik", "Ez "),
        ("He does not smoke and does not drink.", "Ez du erretzen eta ez du edaten.", " ez"),
    ];
    for (source, right, negator) in cases {
        assert_fires(Negation, source, right, &[(negator, "")]);
    }
    assert_fires(Negation, "She is asymptomatic.", "Asintomatikoa da.", &[("Asin", "Sin")]);
}

#[test]
fn a_negation_covers_its_whole_list() {
    let damages =
        [("Ez sukarrik", "Sukarra"), ("ez eztulik", "eztula"), (", ez goragalerik", "; goragalea")];
    let right = "Ez sukarrik, ez eztulik, ez goragalerik.";
    assert_fires(Negation, "No fever, cough or nausea.", right, &damages);
    let right = "Ez ditu honako hauek: sukarra eta eztula.";
    assert_fires(
        Negation,
        "She denies fever and cough.",
        right,
        &[("honako hauek", "beste batzuk")],
    );
}

#[test]
fn a_negation_is_not_moved_added_or_doubled() {
    let right = "Eztula du, baina sukarrik ez.";
    let damages = [
        (right, "Sukarra du, baina eztulik ez."),
        (right, "Ez du eztulik, ez sukarrik."),
        (right, "Ez ditu honako hauek: eztula eta sukarra."),
    ];
    assert_fires(Negation, "She has a cough but no fever.", right, &damages);
    let spread = [("pultsu erregularra", "ez pultsu erregularrik")];
    assert_fires(Negation, "No edema, regular pulse.", "Edemarik ez, pultsu erregularra.", &spread);
    assert_fires(Negation, "He smokes.", "Erretzen du.", &[("Erretzen du", "Ez du erretzen")]);
    assert_fires(Negation, "She has no fever.", "Ez du sukarrik.", &[(".", " gabe.")]);
}

#[test]
fn a_doubt_is_not_lost_moved_or_added() {
    let right = "Anemia eta pneumonia posiblea.";
    let damages = [(right, "Anemia posiblea eta pneumonia."), (" posiblea", "")];
    assert_fires(Negation, "Anemia and possible pneumonia.", right, &damages);
    let right = "Pneumonia izan dezake.";
    assert_fires(Negation, "She may have pneumonia.", right, &[("izan dezake", "du")]);
    assert_fires(Negation, "?pneumonia", "pneumonia posiblea", &[(" posiblea", "")]);
    assert_fires(Negation, "She has pneumonia.", "Pneumonia du.", &[(" du", " du agian")]);
}

#[test]
fn a_side_or_prefix_is_not_lost_moved_or_added() {
    assert_fires(Opposite, "The knee.", "Belauna.", &[("B", "Ezkerreko b")]);
    let right = "Ezkerreko belauna eta orkatila.";
    assert_fires(
        Opposite,
        "Left knee and ankle.",
        right,
        &[(right, "Belauna eta ezkerreko orkatila.")],
    );
    assert_fires(Opposite, "She has hypotension.", "Hipotentsioa du.", &[("Hipot", "T")]);
    assert_fires(Opposite, "She has HTN.", "Hipertentsioa du.", &[("Hiper", "Hipo")]);
    let right = "Hiperpotasemia eta hiponatremia.";
    let swapped = [(right, "Hipopotasemia eta hipernatremia.")];
    assert_fires(Opposite, "Hyperkalemia and hyponatremia.", right, &swapped);
}

#[test]
fn a_condition_keeps_its_clause_and_its_sense() {
    let right = "Sukarra baduzu, hartu pilula.";
    let moved = [(right, "Pilula hartzen baduzu, sukarra duzu.")];
    assert_fires(Condition, "If you have a fever, take the tablet.", right, &moved);
    let right = "Deitu zorabiatuta bazaude edo arnasa hartu ezin baduzu.";
    let parted = [(right, "Deitu bazaude zorabiatuta edo ezin du arnasa hartu.")];
    assert_fires(Condition, "Call if you feel dizzy or cannot breathe.", right, &parted);
    let right = "Jarraitu, beherakorik ez baduzu.";
    assert_fires(Condition, "Continue unless you have diarrhea.", right, &[("rik ez", "a")]);
    let right = "Morfina behar izanez gero.";
    assert_fires(Condition, "Morphine p.r.n.", right, &[(" behar izanez gero", "")]);
}

#[test]
fn a_range_counts_characters() {
    let warnings = TRANSLATOR.check("☒ 5 µg", "☒ 5 mg");
    assert_eq!(warnings.iter().map(|warning| &warning.range).collect::<Vec<_>>(), [&(2..6)]);
}

#[test]
fn a_text_that_is_too_long_is_said_to_be_unchecked() {
    let warnings = TRANSLATOR.check(&"no 1, ".repeat(50_000), &"ez 2, ".repeat(50_000));
    assert_eq!(warnings[0].kind, WarningKind::Unchecked);
}

fn jumble() -> impl Strategy<Value = String> {
    let pieces = "no|ez|gabe|or|if|badu|then|gero|left|ezker|knee|Dr|Rose|MS|K|as|needed|honako|\
        5|0.5|.|,|:|;|(|)|[|]|{|}|<|>|%|$|/|+|-|ve|?|@|'|’|mg|µ|İ|½|☒|↑|XX|___|www.| | | | ";
    let pieces: Vec<_> = pieces.split('|').collect();
    prop::collection::vec((select(pieces), select(&["", " "][..])), 0..14)
        .prop_map(|pieces| pieces.into_iter().flat_map(|(piece, gap)| [piece, gap]).collect())
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 3000,
        rng_seed: RngSeed::Fixed(11),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn any_two_texts_give_ranges_inside_the_source(source in jumble(), other in jumble()) {
        for basque in [&source, &other] {
            for warning in TRANSLATOR.check(&source, basque) {
                prop_assert!(warning.range.end <= source.chars().count());
            }
        }
    }
}
