use crate::basque::morphology::*;
use Case::*;
use Number::*;

pub fn form(stem: Stem, case: Case, number: Number) -> String {
    let mut out = String::new();
    decline(&stem, case, number, &mut out);
    out
}

fn paradigm(stem: Stem, number: Number) -> String {
    Case::ALL.map(|case| form(stem, case, number)).join(" ")
}

fn assert_forms(kind: StemKind, rows: &[(&str, Case, Number, &str)]) {
    for &(text, case, number, expected) in rows {
        assert_eq!(form(Stem::new(text, kind), case, number), expected);
    }
}

#[test]
fn stem_in_a() {
    let gela = Stem::common("gela");
    assert_eq!(
        paradigm(gela, Sg),
        "gela gelak gelari gelaren gelarekin gelaz gelan gelatik gelara gelako \
        gelarentzat gelagatik gelarik gelatzat gelaraino gelarantz"
    );
    assert_eq!(
        paradigm(gela, Pl),
        "gelak gelek gelei gelen gelekin gelez geletan geletatik geletara geletako \
        gelentzat gelengatik gelarik gelatzat geletaraino geletarantz"
    );
    assert_eq!(
        paradigm(gela, Ind),
        "gela gelak gelari gelaren gelarekin gelaz gelatan gelatatik gelatara gelatako \
        gelarentzat gelarengatik gelarik gelatzat gelataraino gelatarantz"
    );
}

#[test]
fn stem_in_hard_r() {
    let hezur = Stem::common("hezur");
    assert_eq!(
        paradigm(hezur, Sg),
        "hezurra hezurrak hezurrari hezurraren hezurrarekin hezurraz hezurrean \
        hezurretik hezurrera hezurreko hezurrarentzat hezurragatik hezurrik hezurtzat hezurreraino hezurrerantz"
    );
    assert_eq!(
        paradigm(hezur, Ind),
        "hezur hezurrek hezurri hezurren hezurrekin hezurrez hezurretan hezurretatik \
        hezurretara hezurretako hezurrentzat hezurrengatik hezurrik hezurtzat hezurretaraino hezurretarantz"
    );
}

#[test]
fn animates_and_pronouns() {
    let gaixo = Stem { animate: true, ..Stem::common("gaixo") };
    assert_eq!(
        paradigm(gaixo, Pl),
        "gaixoak gaixoek gaixoei gaixoen gaixoekin gaixoez gaixoengan gaixoengandik \
        gaixoengana gaixoen gaixoentzat gaixoengatik gaixorik gaixotzat gaixoenganaino gaixoenganantz"
    );
    assert_eq!(
        paradigm(Stem::common("ni"), Sg),
        "ni nik niri nire nirekin nitaz nigan nigandik nigana nire \
        niretzat nigatik ni nitzat niganaino niganantz"
    );
    assert_eq!(
        paradigm(Stem::common("bat"), Ind),
        "bat batek bati baten batekin batez batean batetik batera bateko \
        batentzat batengatik bat batzat bateraino baterantz"
    );
}

#[test]
fn special_common_stems() {
    assert_forms(
        StemKind::Common,
        &[
            ("ur", Ine, Sg, "urean"),
            ("edateko ur", Abs, Sg, "edateko ura"),
            ("komun-paper", Par, Ind, "komun-paperik"),
            ("gau", Ine, Sg, "gauean"),
            ("arau", Ine, Sg, "arauan"),
            ("gaitz", Pro, Ind, "gaiztzat"),
            ("bihotzeko", Erg, Sg, "bihotzekoak"),
            ("hau", Ine, Pl, "hauetan"),
            ("hura", Loc, Sg, "hartako"),
            ("hori", Erg, Sg, "horiak"),
            ("sukar hori", Erg, Sg, "sukar horiak"),
            ("asko", Erg, Pl, "askok"),
            ("bi", Ine, Ind, "bitan"),
            ("hiru", Abs, Pl, "hirurak"),
        ],
    );
}

#[test]
fn names() {
    assert_forms(
        StemKind::Name,
        &[
            ("Mikel", Par, Ind, "Mikel"),
            ("Brown", Erg, Sg, "Brownek"),
            ("Mary", Dat, Sg, "Maryri"),
            ("Smith", Gen, Sg, "Smithen"),
            ("Bilbo", Ine, Sg, "Bilbon"),
            ("Paris", Loc, Sg, "Parisko"),
            ("Madril", Loc, Sg, "Madrilgo"),
            ("Irun", Abl, Sg, "Irundik"),
            ("Eibar", All, Sg, "Eibarrera"),
            ("New York", Loc, Sg, "New Yorkeko"),
            ("Estatu Batuak", Ine, Pl, "Estatu Batuetan"),
        ],
    );
    assert_forms(
        StemKind::Eponym,
        &[("Osler", Gen, Sg, "Osler-en"), ("Hashimoto", Gen, Sg, "Hashimoto-ren")],
    );
}

#[test]
fn symbols_decline_as_they_are_read() {
    assert_forms(
        StemKind::Acronym,
        &[
            ("GIB", Gen, Sg, "GIBaren"),
            ("GIB", Ine, Sg, "GIBean"),
            ("OTA", Ine, Sg, "OTAn"),
            ("OTA", Abs, Sg, "OTA"),
            ("EKG", Abs, Sg, "EKGa"),
            ("EKG", Loc, Sg, "EKGko"),
            ("INR", Abs, Sg, "INRa"),
        ],
    );
    assert_forms(
        StemKind::Number,
        &[
            ("2006", Ine, Sg, "2006an"),
            ("2012", Loc, Sg, "2012ko"),
            ("2011", Ine, Sg, "2011n"),
            ("31", Ine, Sg, "31n"),
            ("1990", Ine, Sg, "1990ean"),
            ("1980", Loc, Sg, "1980ko"),
            ("5", Ine, Sg, "5ean"),
            ("300", Loc, Sg, "300eko"),
            ("12.000", Loc, Sg, "12.000ko"),
            ("19:30", Ine, Sg, "19:30ean"),
            ("19:00", Ine, Sg, "19:00etan"),
            ("2,5", Loc, Sg, "2,5eko"),
            ("% 45", Loc, Sg, "% 45eko"),
            ("3", Ine, Ind, "3tan"),
        ],
    );
    assert_forms(
        StemKind::Unit,
        &[
            ("5 mm", Loc, Sg, "5 mm-ko"),
            ("40 mg", All, Ind, "40 mg-ra"),
            ("40 mg", Abs, Sg, "40 mg"),
            ("2 mg", Com, Ind, "2 mg-rekin"),
            ("5 mmol", Loc, Sg, "5 mmol-eko"),
        ],
    );
    assert_forms(
        StemKind::Foreign,
        &[("stent", Abs, Sg, "stenta"), ("flutter", Abs, Sg, "flutter-a")],
    );
}

#[test]
fn attributives() {
    let pairs = "ondoren:ondorengo gabe:gabeko buruz:buruzko artean:arteko aurretik:aurreko aurka:aurkako \
        gaur:gaurko egunero:eguneroko behin:behingo zehar:zeharreko amarekin:amarekiko etxera:etxerako \
        ahotik:ahotiko haurrentzat:haurrentzako gelan:gelako buruan:buruko biriketan:biriketako \
        biopsian:biopsiako gorantz:goranzko etxeko:etxeko lehenago:lehenagoko";
    for (word, expected) in pairs.split(' ').filter_map(|pair| pair.split_once(':')) {
        let mut out = String::new();
        attributive(word, &mut out);
        assert_eq!(out, expected);
    }
}

#[test]
fn degrees() {
    let degrees = |word| {
        [Degree::Comparative, Degree::Superlative, Degree::Excessive]
            .map(|degree| graded(word, false, degree))
    };
    assert_eq!(degrees("gogor"), ["gogorrago", "gogorren", "gogorregi"]);
    assert_eq!(degrees("luze"), ["luzeago", "luzeen", "luzeegi"]);
    assert_eq!(degrees("on"), ["hobe", "onen", "onegi"]);
}

#[test]
fn odd_stems_leave_earlier_output_alone() {
    use StemKind as K;
    for text in ["", " ", "a", "ak", "tz", "ñ", "😀", "1.", "99999999999999999999999", "x "] {
        for kind in [K::Common, K::Name, K::Eponym, K::Acronym, K::Number, K::Unit, K::Foreign] {
            for (case, number) in
                Case::ALL.into_iter().flat_map(|case| Number::ALL.map(|number| (case, number)))
            {
                let mut out = String::from("aurreko ña");
                decline(&Stem::new(text, kind), case, number, &mut out);
                assert!(out.starts_with("aurreko ña"), "{text:?} gave {out:?}");
            }
        }
    }
}
