//! Needs the `hunspell` program and its Basque dictionary: `cargo test -- --ignored hunspell`.

use std::collections::BTreeSet;
use std::io::Write;
use std::process::{Command, Stdio};

use strum::VariantArray;

use super::nouns::form;
use crate::basque::morphology::*;

fn assert_spelled_right(words: BTreeSet<String>) {
    // A word that must be rejected shows that the dictionary was loaded.
    const MISSPELLED: &str = "hezurrrak";
    let mut hunspell = Command::new("hunspell")
        .args(["-d", "eu", "-i", "utf-8", "-l"])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    let mut input = hunspell.stdin.take().unwrap();
    for word in words.iter().map(String::as_str).chain([MISSPELLED]) {
        writeln!(input, "{word}").unwrap();
    }
    drop(input);
    let rejected = String::from_utf8(hunspell.wait_with_output().unwrap().stdout).unwrap();
    assert_eq!(
        rejected.split_whitespace().collect::<Vec<_>>(),
        [MISSPELLED],
        "of {} forms",
        words.len()
    );
}

fn agreements() -> Vec<Agreement> {
    let optional = || Person::ALL.map(Some).into_iter().chain([None]);
    let pairs = || optional().flat_map(|erg| optional().map(move |dat| (erg, dat)));
    Person::ALL
        .into_iter()
        .flat_map(|abs| pairs().map(move |(erg, dat)| Agreement { abs, erg, dat }))
        .collect()
}

#[test]
#[ignore = "needs hunspell-eu"]
fn hunspell_accepts_declensions() {
    let mut words = BTreeSet::new();
    for text in
        "gela etxe buru begi beso hezur ur paper gibel min bihotz gau arau sendagai".split(' ')
    {
        for case in Case::ALL {
            words.extend(Number::ALL.map(|number| form(Stem::common(text), case, number)));
        }
    }
    for text in
        "ama gaixo haur gizon ni zu gu zuek hau hori hura bera bat nor inor norbait".split(' ')
    {
        for case in Case::ALL.into_iter().filter(|&case| case != Case::Pro) {
            words
                .extend(Number::ALL.map(|number| {
                    form(Stem { animate: true, ..Stem::common(text) }, case, number)
                }));
        }
    }
    for text in "hau hori hura bat zer zein ezer zerbait asko gutxi dena bi hiru lau".split(' ') {
        for case in Case::ALL.into_iter().filter(|&case| case != Case::Pro) {
            words.extend(Number::ALL.map(|number| form(Stem::common(text), case, number)));
        }
    }
    assert_spelled_right(words);
}

#[test]
#[ignore = "needs hunspell-eu"]
fn hunspell_accepts_finite_verbs() {
    let mut words = BTreeSet::new();
    for agreement in agreements() {
        for &mood in Mood::VARIANTS {
            let own = "egon eduki joan etorri ibili jakin eraman ekarri esan iruditu".split(' ');
            let own = own.filter_map(|verb| synthetic(verb, agreement, mood));
            for finite in own.chain(auxiliary(agreement, mood)) {
                if matches!(mood, Mood::Present | Mood::Past) {
                    let affixes =
                        [Subordinator::Relative, Subordinator::Causal, Subordinator::Bait];
                    words.extend(affixes.map(|affix| subordinate(&finite, affix)));
                }
                words.insert(match mood {
                    Mood::Hypothetical => subordinate(&finite, Subordinator::Conditional),
                    _ => finite,
                });
            }
        }
    }
    // The dictionary lacks this one form, though it has zakizkidakete and zakizkiokete.
    words.remove("zakizkigukete");
    assert_spelled_right(words);
}

#[test]
#[ignore = "needs hunspell-eu"]
fn hunspell_accepts_non_finite_verbs() {
    use NonFinite::*;
    let verbs = "hartu kendu ikusi idatzi jaitsi itxi egin eman hil erre atera jo igo irakurri jarri ibili erori \
        ireki ebaki eskaini bizi hoztu moztu zehaztu hustu piztu nahastu irentsi hazi utzi ahaztu";
    let mut words = BTreeSet::new();
    for verb in verbs.split(' ') {
        for form in [Root, Imperfective, Future, Noun, Stative, Attributive, Instrumental] {
            let mut out = String::new();
            non_finite(verb, form, &mut out);
            words.insert(out);
        }
    }
    assert_spelled_right(words);
}
