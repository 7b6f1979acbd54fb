//! Lemmas of English words, from suffix rules and a table of irregular forms.

use std::sync::LazyLock;

use compact_str::CompactString;
use rustc_hash::FxHashMap;
use smallvec::{SmallVec, smallvec};

use super::tags::{Penn, Tag, Upos};

/// Lemmas, likeliest first. They are asked for so often that they stay off the heap.
pub type Lemmas = SmallVec<[CompactString; 3]>;

/// The ways a word can be inflected.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Inflection {
    Plural,
    Verbal,
    Degree,
    Auxiliary,
}

/// The lemmas of irregular forms, the likeliest first.
static IRREGULAR: LazyLock<FxHashMap<(Inflection, &str), Vec<&str>>> = LazyLock::new(|| {
    let mut table: FxHashMap<_, Vec<_>> = FxHashMap::default();
    for line in include_str!("irregular.tsv").lines() {
        let mut columns = line.split('\t');
        let inflection = match columns.next() {
            Some("noun") => Inflection::Plural,
            Some("verb") => Inflection::Verbal,
            Some("degree") => Inflection::Degree,
            Some("aux") => Inflection::Auxiliary,
            _ => continue,
        };
        if let (Some(lemma), Some(forms)) = (columns.next(), columns.next()) {
            for form in forms.split(' ') {
                table.entry((inflection, form)).or_default().push(lemma);
            }
        }
    }
    table
});

/// Endings of plurals and their singulars. All that match are candidates, in this order.
#[rustfmt::skip]
const PLURAL_ENDINGS: &[(&str, &str)] = &[
    ("sses", "ss"), ("shes", "sh"), ("daches", "dache"), ("kaches", "kache"), ("raches", "rache"), ("ches", "ch"), ("xes", "x"), ("zzes", "zz"),
    ("yses", "ysis"), ("eses", "esis"), ("noses", "nosis"), ("boses", "bosis"), ("moses", "mosis"),
    ("toses", "tosis"), ("stases", "stasis"), ("iases", "iasis"), ("itides", "itis"),
    ("ies", "y"), ("s", ""), ("ses", "sis"), ("es", ""), ("ves", "f"), ("ves", "fe"),
    ("ices", "ex"), ("ices", "ix"), ("nges", "nx"), ("aces", "ax"),
    ("ae", "a"), ("i", "us"), ("mata", "ma"), ("mina", "men"), ("a", "um"), ("a", "on"),
    ("men", "man"), ("children", "child"),
];

/// The same for the third person singular.
#[rustfmt::skip]
const PRESENT_ENDINGS: &[(&str, &str)] = &[
    ("sses", "ss"), ("shes", "sh"), ("ches", "ch"), ("xes", "x"), ("zzes", "zz"), ("oes", "o"),
    ("ies", "y"), ("s", ""), ("es", ""),
];

/// Endings of stems that have nearly always lost a silent e: "improv(ed)", "examin(ing)".
#[rustfmt::skip]
const SILENT_E_STEMS: &[&str] = &[
    "v", "u", "c", "z", "s", "dg", "rg", "lg", "ag", "ig", "rang", "chang", "eng", "leg", "iat", "uat",
    "creat", "cit", "nit", "vit", "plet", "elet", "cret", "mpet", "quir", "uid", "cycl", "typ", "wast", "tast",
];

/// The same, when a consonant precedes them: "dilat(ed)" but not "treat(ed)".
#[rustfmt::skip]
const SILENT_E_AFTER_CONSONANT: &[&str] = &[
    "at", "ut", "ot", "ad", "ed", "id", "od", "ud", "in", "un", "ar", "ir", "ur", "am", "im", "um", "om",
    "ak", "ik", "ok", "ib", "ob", "ub", "ap", "il", "ul",
];

/// The lemma of a tagged word, in lower case unless it is a name.
///
/// Of the candidates, likeliest first, it is the first that `known` accepts, or else the first.
pub fn lemma(word: &str, tag: Tag, known: &dyn Fn(&str) -> bool) -> String {
    if tag.upos == Upos::Propn {
        return word.to_owned();
    }
    let mut word = word.to_lowercase();
    if word.contains('’') {
        word = word.replace('’', "'");
    }
    let inflection = match (tag.upos, tag.penn) {
        (Upos::Aux, _) | (Upos::Part, Penn::Rb | Penn::To) => Inflection::Auxiliary,
        (Upos::Verb, Penn::Vbp) if matches!(&*word, "are" | "am" | "'re" | "'m" | "'ve") => {
            Inflection::Verbal
        }
        (Upos::Verb, Penn::Vbd | Penn::Vbg | Penn::Vbn | Penn::Vbz) => Inflection::Verbal,
        (Upos::Noun, Penn::Nns) => Inflection::Plural,
        (_, Penn::Jjr | Penn::Jjs | Penn::Rbr | Penn::Rbs) => Inflection::Degree,
        (Upos::Det, _) if word == "an" => return "a".to_owned(),
        _ => return word,
    };
    let mut candidates = candidates(&word, inflection);
    match candidates.iter().position(|candidate| known(candidate)) {
        Some(index) => candidates.swap_remove(index).into(),
        // A final -a is more often a mistagged singular ("dyspnea") than a Latin plural.
        None if word.ends_with('a') && !IRREGULAR.contains_key(&(inflection, &word)) => word,
        None => candidates.into_iter().next().map_or(word, String::from),
    }
}

/// The lemmas that a lower-case word could be an inflected form of, likeliest first.
pub fn lemma_candidates(word: &str, upos: Upos) -> Lemmas {
    let inflection = match upos {
        Upos::Noun => Inflection::Plural,
        Upos::Verb => Inflection::Verbal,
        Upos::Adj | Upos::Adv => Inflection::Degree,
        Upos::Aux => Inflection::Auxiliary,
        _ => return Lemmas::new(),
    };
    candidates(word, inflection)
}

fn candidates(word: &str, inflection: Inflection) -> Lemmas {
    let hyphen = word.bytes().rposition(|byte| byte == b'-');
    let (prefix, last) = word.split_at(hyphen.map_or(0, |hyphen| hyphen + 1));
    if let Some(lemmas) = IRREGULAR.get(&(inflection, last)) {
        return lemmas.iter().map(|lemma| CompactString::from(prefix) + lemma).collect();
    }
    match inflection {
        Inflection::Auxiliary => Lemmas::new(),
        _ if word.ends_with("ss") || word.ends_with("sis") || word.ends_with("itis") => {
            Lemmas::new()
        }
        // "ca" is no Greek plural of "con".
        Inflection::Plural if word.len() < 4 && !word.ends_with('s') => Lemmas::new(),
        // Most words end in no letter that a plural can.
        Inflection::Plural if !word.ends_with(['s', 'e', 'i', 'a', 'n']) => Lemmas::new(),
        Inflection::Plural => replace_endings(word, PLURAL_ENDINGS),
        Inflection::Verbal if word.ends_with('s') => replace_endings(word, PRESENT_ENDINGS),
        Inflection::Verbal => strip_suffix(word, ["ed", "ing"]),
        Inflection::Degree => strip_suffix(word, ["er", "est"]),
    }
}

fn replace_endings(word: &str, endings: &[(&str, &str)]) -> Lemmas {
    let mut lemmas = Lemmas::new();
    let last = word.as_bytes().last();
    for (ending, replacement) in
        endings.iter().filter(|(ending, _)| ending.as_bytes().last() == last)
    {
        if let Some(stem) = without_ending(word, ending) {
            let lemma = CompactString::from(stem.trim_end_matches('\'')) + replacement;
            if lemma.len() > 1 && !lemmas.contains(&lemma) {
                lemmas.push(lemma);
            }
        }
    }
    lemmas
}

/// Undoes a suffix that starts with a vowel, and the change of spelling that it caused.
#[inline]
fn strip_suffix(word: &str, suffixes: [&str; 2]) -> Lemmas {
    let stem = suffixes.iter().find_map(|suffix| without_ending(word, suffix));
    let Some(stem) = stem.filter(|stem| stem.len() > 1 && stem.bytes().any(is_vowel)) else {
        return Lemmas::new();
    };
    let (bare, with_e) = (CompactString::from(stem), CompactString::from(stem) + "e");
    let shortened = || CompactString::from(&stem[..stem.len() - 1]);
    match *stem.as_bytes() {
        [.., b'i'] if !word.ends_with("ing") => smallvec![shortened() + "y", with_e, bare],
        [.., b'e'] if !word.ends_with("ing") => smallvec![with_e],
        [.., before @ (b'l' | b's' | b'f' | b'z'), last] if before == last => {
            smallvec![bare, shortened(), with_e]
        }
        [.., before, last] if before == last && last.is_ascii_alphabetic() && !is_vowel(last) => {
            smallvec![shortened(), bare]
        }
        _ if lost_silent_e(stem) => smallvec![with_e, bare],
        _ => smallvec![bare, with_e],
    }
}

fn lost_silent_e(stem: &str) -> bool {
    let bytes = stem.as_bytes();
    let after_consonant = |ending: &&str| {
        let rest = without_ending(stem, ending);
        rest.is_some_and(|rest| !rest.bytes().last().is_some_and(is_vowel))
    };
    match *bytes {
        [.., b'b' | b'c' | b'd' | b'f' | b'g' | b'k' | b'p' | b's' | b't' | b'z', b'l'] => true,
        // One short syllable would have doubled its consonant: "hoped" against "hopped".
        [ref onset @ .., vowel, last]
            if is_vowel(vowel)
                && !b"aeiouwxy".contains(&last)
                && !onset.iter().copied().any(is_vowel) =>
        {
            true
        }
        _ => {
            SILENT_E_STEMS.iter().any(|ending| without_ending(stem, ending).is_some())
                || SILENT_E_AFTER_CONSONANT.iter().any(after_consonant)
        }
    }
}

/// `strip_suffix`, but quicker where the last letters differ, as they nearly always do.
fn without_ending<'w>(word: &'w str, ending: &str) -> Option<&'w str> {
    let agrees = word.bytes().rev().zip(ending.bytes().rev()).all(|(own, other)| own == other);
    word.get(..word.len().checked_sub(ending.len()).filter(|_| agrees)?)
}

fn is_vowel(letter: u8) -> bool {
    b"aeiouy".contains(&letter)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn assert_guesses(upos: Upos, penn: Penn, pairs: &str) {
        for (form, expected) in pairs.split_whitespace().filter_map(|pair| pair.split_once('>')) {
            assert_eq!(lemma(form, Tag::new(upos, penn), &|_| false), expected);
        }
    }

    #[test]
    fn plurals() {
        assert_guesses(
            Upos::Noun,
            Penn::Nns,
            "Lungs>lung arteries>artery abscesses>abscess
            headaches>headache stitches>stitch doses>dose diseases>disease viruses>virus feet>foot
            women>woman diverticula>diverticulum metastases>metastasis diagnoses>diagnosis
            vertebrae>vertebra emboli>embolus foci>focus apices>apex phalanges>phalanx
            micro-organisms>micro-organism diabetes>diabetes dyspnea>dyspnea",
        );
    }

    #[test]
    fn verbs() {
        assert_guesses(Upos::Verb, Penn::Vbz, "denies>deny has>have goes>go passes>pass uses>use");
        assert_guesses(
            Upos::Verb,
            Penn::Vbd,
            "denied>deny admitted>admit dilated>dilate
            treated>treat examined>examine vomited>vomit underwent>undergo agreed>agree hoped>hope
            stopped>stop filled>fill controlled>control discharged>discharge showed>show",
        );
        assert_guesses(Upos::Verb, Penn::Vbg, "taking>take lying>lie seeing>see swelling>swell");
        assert_guesses(Upos::Verb, Penn::Vb, "bleed>bleed found>found");
    }

    #[test]
    fn degrees_contractions_and_names() {
        assert_guesses(Upos::Adj, Penn::Jjr, "larger>large bigger>big heavier>heavy worse>bad");
        assert_guesses(Upos::Aux, Penn::Vbz, "'s>be ’s>be has>have");
        assert_guesses(Upos::Aux, Penn::Md, "ca>can wo>will should>should");
        assert_guesses(Upos::Part, Penn::Rb, "n't>not");
        assert_guesses(Upos::Propn, Penn::Nnp, "Jones>Jones");
    }

    #[test]
    fn a_known_lemma_beats_the_guess() {
        let plural = Tag::new(Upos::Noun, Penn::Nns);
        assert_eq!(lemma("plexuses", plural, &|_| false), "plexuse");
        assert_eq!(lemma("plexuses", plural, &|word| word == "plexus"), "plexus");
    }

    #[test]
    fn uninflected_words_have_no_candidates() {
        for upos in [Upos::Noun, Upos::Verb, Upos::Adj] {
            for word in ["pain", "abscess", "arthritis", "red", "thing", ""] {
                assert!(lemma_candidates(word, upos).is_empty(), "{word}");
            }
        }
    }

    proptest::proptest! {
        #[test]
        fn no_candidate_is_empty(word in "[a-zñ€'-]{0,4}(s|es|ed|ing|er|i|a)") {
            for upos in [Upos::Noun, Upos::Verb, Upos::Adj] {
                assert!(!lemma_candidates(&word, upos).contains(&"".into()));
            }
        }
    }
}
