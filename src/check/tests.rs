//! Each check is quiet on a right translation, and fires when that translation is damaged.
//!
//! The translations are written out here, so that no transfer rule takes part.

use std::sync::LazyLock;

use super::{compare, safe_cuts};
use crate::english::Parse;
use crate::lexicon::{EMBEDDED, Lexicon};
use crate::translation::WarningKind::{self, LostNumber, LostWord, Negation, Opposite, Person};
use crate::translation::{Origin, Sentence, Unit};

static LEXICON: LazyLock<Lexicon> =
    LazyLock::new(|| Lexicon::new(EMBEDDED, &["med".into()], &[]).unwrap());

/// Reads `{Basque=English}` as a unit, whose dictionary form is the first that is listed.
fn aligned(source: &str, parse: &Parse, marked: &str) -> Sentence {
    let mut sentence = Sentence { source: source.into(), ..Sentence::default() };
    let parts = parse.tokens.iter().flat_map(|token| &token.parts).map(|(_, part)| part);
    let tokens: Vec<_> = parse.tokens.iter().chain(parts).collect();
    for (index, piece) in marked.split(['{', '}']).enumerate() {
        let Some((basque, english)) = piece.split_once('=').filter(|_| index % 2 == 1) else {
            sentence.target.push_str(piece);
            continue;
        };
        let token = tokens.iter().find(|token| source[token.range.clone()] == *english);
        let token = token.unwrap_or_else(|| panic!("'{english}' is no token of '{source}'"));
        let entry = LEXICON.entries(&token.lemma).iter().find(|entry| entry.conditions.is_empty());
        let start = sentence.target.len();
        sentence.target.push_str(basque);
        sentence.units.push(Unit {
            source: token.range.clone(),
            target: start..sentence.target.len(),
            origin: entry.map_or(Origin::Literal, |_| Origin::Dictionary),
            source_lemma: token.lemma.to_string(),
            target_lemma: entry.map_or("", |entry| entry.best()).into(),
            alternatives: Vec::new(),
            snomed: None,
        });
    }
    sentence
}

/// Each damage replaces one piece of the right translation with another.
#[track_caller]
fn assert_fires(kind: WarningKind, source: &str, right: &str, damages: &[(&str, &str)]) {
    let parse = Parse::new(&LEXICON, source);
    let faults = |marked: &str| compare(&LEXICON, &parse, &aligned(source, &parse, marked));
    assert_eq!(faults(right), [], "{right}");
    for (piece, damage) in damages {
        assert!(right.contains(piece), "{piece}");
        let damaged = right.replacen(piece, damage, 1);
        let faults = faults(&damaged);
        assert!(faults.iter().any(|fault| fault.kind == kind), "{damaged}: {faults:?}");
    }
}

#[test]
fn a_word_that_is_dropped_or_replaced_is_lost() {
    let right = "{Sukarra=fever} eta {eztul=cough} {kronikoa=chronic} ditu.";
    let damages = [
        (" {kronikoa=chronic}", ""),
        ("{Sukarra=fever} eta ", ""),
        ("Sukarra", ""),
        ("Sukarra", "Mina"),
    ];
    assert_fires(LostWord, "She has fever and chronic cough.", right, &damages);
}

#[test]
fn a_drug_that_becomes_another_is_lost() {
    let right = "{Metformina=metformin} {hartzen=takes} du.";
    assert_fires(LostWord, "She takes metformin.", right, &[("Metformina", "Morfina")]);
}

#[test]
fn a_number_keeps_its_value_sign_and_unit() {
    let damages = [
        ("0,5", "5"),
        ("0,5", "0,55"),
        ("0,5", "10,5"),
        ("<", ""),
        ("<", ">"),
        (" mg/dL", ""),
        ("mg/dL", "g/dL"),
        ("mg/dL", "Mg/dL"),
        ("/dL", "/L"),
        (" {<0,5 mg/dL=<0.5 mg/dL}", ""),
        ("}.", "} 2."),
    ];
    let right = "{Kreatinina=Creatinine} {<0,5 mg/dL=<0.5 mg/dL}.";
    assert_fires(LostNumber, "Creatinine <0.5 mg/dL.", right, &damages);
}

#[test]
fn a_unit_gains_no_prefix_and_a_number_no_sign() {
    let right = "{Parazetamola=Paracetamol} {1 g=1 g}.";
    assert_fires(LostNumber, "Paracetamol 1 g.", right, &[("{1 g", "{1 mg"), ("{1 g", "{-1 g")]);
}

#[test]
fn a_unit_may_be_translated_but_not_lengthened() {
    let right = "{Pultsua=Pulse} {76 tau/min=76 beats/min}.";
    assert_fires(LostNumber, "Pulse 76 beats/min.", right, &[("tau/min", "arnas/min")]);
    let right = "{5 mm-ko=5 mm} {nodulua=nodule}.";
    assert_fires(LostNumber, "A 5 mm nodule.", right, &[("mm-ko", "mmol-eko")]);
}

#[test]
fn only_english_separators_may_change() {
    let right = "{Plaketak=Platelets} {283.000=283,000}.";
    assert_fires(
        LostNumber,
        "Platelets 283,000.",
        right,
        &[("283.000", "283"), ("283.000", "28.3000")],
    );
    let right = "{Kreatinina=Creatinine} {1,8=1,8}.";
    assert_fires(LostNumber, "Creatinine 1,8.", right, &[("{1,8", "{1.8")]);
}

#[test]
fn a_code_stays_as_typed() {
    let right = "{Diabetesa=Diabetes} ({E11.9=E11.9}).";
    assert_fires(
        LostNumber,
        "Diabetes (E11.9).",
        right,
        &[("{E11.9", "{E11,9"), ("{E11.9", "{E11.91")],
    );
}

#[test]
fn a_dose_stays_with_its_drug() {
    let doses = "{81 mg=81 mg} eta {metformina=metformin} {500 mg=500 mg}";
    let swapped = "{500 mg=500 mg} eta {metformina=metformin} {81 mg=81 mg}";
    let right = format!("{{Aspirina=Aspirin}} {doses}.");
    assert_fires(LostNumber, "Aspirin 81 mg and metformin 500 mg.", &right, &[(doses, swapped)]);
}

#[test]
fn a_count_stays_with_what_it_counts() {
    let right = "{Sukarra=Fever} eta {eztul=cough} {kronikoa=chronic} {3=3} {egunez=days}.";
    let parted = "{3=3} {sukarra=Fever} eta {eztul=cough} {kronikoa=chronic} {egunez=days}.";
    assert_fires(LostNumber, "Fever and chronic cough for 3 days.", right, &[(right, parted)]);
}

#[test]
fn every_way_of_negating_must_show() {
    let cases = [
        ("No fever.", "{Sukarrik=fever} ez.", " ez"),
        ("She has no fever.", "Ez du {sukarrik=fever}.", "Ez "),
        ("He does not smoke.", "Ez du {erretzen=smoke}.", "Ez "),
        ("He has never smoked.", "Ez du {inoiz=never} {erre=smoked}.", "Ez "),
        ("Cough without fever.", "{Eztula=Cough}, {sukarrik=fever} gabe.", " gabe"),
        ("She denies fever.", "Ez {du=denies} {sukarrik=fever}.", "Ez "),
        ("He is unable to walk.", "{Ezin=unable} da {ibili=walk}.", "zin"),
        ("She is afebrile.", "{Sukarrik gabe=afebrile} dago.", " gabe"),
    ];
    for (source, right, negator) in cases {
        assert_fires(Negation, source, right, &[(negator, "")]);
    }
    assert_fires(
        Negation,
        "She is asymptomatic.",
        "{Asintomatikoa=asymptomatic} da.",
        &[("Asin", "Sin")],
    );
}

#[test]
fn a_negation_covers_its_whole_list() {
    let right = "Ez {sukarrik=fever}, ez {eztulik=cough}, ez {goragalerik=nausea}.";
    let damages = [
        ("Ez {sukarrik", "{Sukarra"),
        ("ez {eztulik", "{eztula"),
        (", ez {goragalerik", "; {goragalea"),
    ];
    assert_fires(Negation, "No fever, cough or nausea.", right, &damages);
    let right = "{Sukarrik=fever}, {eztulik=cough} edo {goragalerik=nausea} gabe.";
    assert_fires(
        Negation,
        "Without fever, cough or nausea.",
        right,
        &[(", {eztulik", "; {eztula")],
    );
}

#[test]
fn a_negation_covers_the_list_that_it_announces() {
    let right = "Ez {ditu=denies} honako hauek: {sukarra=fever} eta {eztula=cough}.";
    assert_fires(
        Negation,
        "She denies fever and cough.",
        right,
        &[("honako hauek", "beste batzuk")],
    );
    let right = "{Anemia=anemia} du, baina {sukarrik=fever} ez.";
    let announced = "Ez ditu honako hauek: {anemia=anemia} eta {sukarra=fever}.";
    assert_fires(Negation, "She has anemia but no fever.", right, &[(right, announced)]);
}

#[test]
fn a_negation_does_not_move() {
    let right = "{Eztula=cough} du, baina {sukarrik=fever} ez.";
    let damages = [
        (right, "{Sukarra=fever} du, baina {eztulik=cough} ez."),
        (right, "Ez du {eztulik=cough}, ez {sukarrik=fever}."),
    ];
    assert_fires(Negation, "She has a cough but no fever.", right, &damages);
    let right = "{Edemarik=edema} ez, {pultsu=pulse} {erregularra=regular}.";
    let spread = "Ez {edemarik=edema}, ez {pultsu=pulse} {erregularrik=regular}.";
    assert_fires(Negation, "No edema, regular pulse.", right, &[(right, spread)]);
}

#[test]
fn a_negation_is_not_added_or_doubled() {
    assert_fires(
        Negation,
        "He smokes.",
        "{Erretzen=smokes} du.",
        &[("{Erretzen=smokes} du", "Ez du {erretzen=smokes}")],
    );
    assert_fires(Negation, "She has no fever.", "Ez du {sukarrik=fever}.", &[("}.", "} gabe.")]);
}

#[test]
fn a_doubt_is_not_lost_moved_or_added() {
    let right = "{Anemia=Anemia} eta {pneumonia=pneumonia} {posiblea=possible}.";
    let moved = "{Anemia=Anemia} {posiblea=possible} eta {pneumonia=pneumonia}.";
    let damages = [(right, moved), (" {posiblea=possible}", ""), ("posiblea", "ziurra")];
    assert_fires(Negation, "Anemia and possible pneumonia.", right, &damages);
    let right = "{Pneumonia=pneumonia} izan dezake.";
    assert_fires(Negation, "She may have pneumonia.", right, &[("izan dezake", "du")]);
    let right = "{pneumonia=pneumonia} {posiblea=?}";
    assert_fires(Negation, "?pneumonia", right, &[(" {posiblea=?}", "")]);
    assert_fires(Negation, "?E11.9", "{E11.9=E11.9}?", &[("?", "")]);
    assert_fires(
        Negation,
        "She has pneumonia.",
        "{Pneumonia=pneumonia} du.",
        &[(" du", " du agian")],
    );
    let right = "Ezin da {pneumonia=Pneumonia} {baztertu=excluded}.";
    assert_fires(Negation, "Pneumonia cannot be excluded.", right, &[("Ezin da ", "")]);
}

#[test]
fn a_side_is_not_lost_reversed_moved_or_added() {
    let right = "{Ezkerreko=Left} {belauna=knee} eta {eskuineko=right} {orkatila=ankle}.";
    let swapped = "{Eskuineko=right} {belauna=knee} eta {ezkerreko=Left} {orkatila=ankle}.";
    let damages = [
        (right, swapped),
        ("Ezkerreko", "Eskuineko"),
        ("{Ezkerreko=Left} ", ""),
        ("eskuineko", "egoki"),
    ];
    assert_fires(Opposite, "Left knee and right ankle.", right, &damages);
    assert_fires(Opposite, "The knee.", "{Belauna=knee}.", &[("{B", "Ezkerreko {b")]);
}

#[test]
fn hyper_and_hypo_stay() {
    let right = "{Hipotentsioa=hypotension} du.";
    assert_fires(Opposite, "She has hypotension.", right, &[("Hipo", "Hiper"), ("Hipot", "T")]);
}

#[test]
fn a_finding_stays_with_its_person() {
    let source = "Her mother has diabetes and the patient has asthma.";
    let right = "{Amak=mother} {diabetesa=diabetes} du eta {pazienteak=patient} {asma=asthma} du.";
    let swapped =
        "{Amak=mother} {asma=asthma} du eta {pazienteak=patient} {diabetesa=diabetes} du.";
    assert_fires(
        Person,
        source,
        right,
        &[(right, swapped), ("{Amak=mother} ", ""), ("{pazienteak=patient} ", "")],
    );
    let right = "{Amak=mother} {diabetesa=diabetes} du eta {berak=he} {asma=asthma} du.";
    assert_fires(
        Person,
        "His mother has diabetes and he has asthma.",
        right,
        &[("{berak=he} ", "")],
    );
}

#[test]
fn a_sentence_is_never_cut_inside_a_negated_list_or_brackets() {
    let source = "Cough (dry, mild), no fever, chills or rash; pulse regular.";
    let cuts = safe_cuts(&LEXICON, &Parse::new(&LEXICON, source));
    let rests: Vec<_> = cuts.iter().map(|&cut| &source[cut..]).collect();
    assert_eq!(rests, [" no fever, chills or rash; pulse regular.", " pulse regular."]);
}
