use crate::basque::morphology::*;
use Person::*;
use strum::VariantArray;

fn agreement(abs: Person, dat: Option<Person>, erg: Option<Person>) -> Agreement {
    Agreement { abs, erg, dat }
}

fn row(form: impl Fn(Person) -> Option<String>) -> String {
    Person::ALL.map(|person| form(person).unwrap_or("-".into())).join(" ")
}

fn moods(agreement: Agreement) -> String {
    Mood::VARIANTS
        .iter()
        .map(|&mood| auxiliary(agreement, mood).unwrap())
        .collect::<Vec<_>>()
        .join(" ")
}

#[test]
fn auxiliaries_in_every_mood() {
    assert_eq!(
        moods(agreement(S3, Some(S3), None)),
        "zaio zitzaion litzaio litzaioke dakioke zekiokeen lekioke dakion zekion bekio"
    );
    assert_eq!(
        moods(agreement(S3, None, Some(S2))),
        "duzu zenuen zenu zenuke dezakezu zenezakeen zenezake dezazun zenezan ezazu"
    );
    assert_eq!(
        moods(agreement(P3, None, Some(P3))),
        "dituzte zituzten lituzte lituzkete ditzakete zitzaketen litzakete ditzaten zitzaten bitzate"
    );
    assert_eq!(
        moods(agreement(S3, Some(S3), Some(S2))),
        "diozu zenion zenio zenioke diezaiokezu zeniezaiokeen zeniezaioke diezaiozun zeniezaion iezaiozu"
    );
}

#[test]
fn auxiliaries_in_every_person() {
    assert_eq!(
        row(|abs| auxiliary(agreement(abs, Some(S1), None), Mood::Present)),
        "- zatzaizkit zait - zatzaizkidate zaizkit"
    );
    assert_eq!(
        row(|erg| auxiliary(agreement(S3, None, Some(erg)), Mood::Past)),
        "nuen zenuen zuen genuen zenuten zuten"
    );
    assert_eq!(
        row(|abs| auxiliary(agreement(abs, None, Some(P3)), Mood::Present)),
        "naute zaituzte dute gaituzte zaituztete dituzte"
    );
    assert_eq!(
        row(|abs| auxiliary(agreement(abs, None, Some(S3)), Mood::Past)),
        "ninduen zintuen zuen gintuen zintuzten zituen"
    );
    assert_eq!(
        row(|dat| auxiliary(agreement(P3, Some(dat), Some(S3)), Mood::Present)),
        "dizkit dizkizu dizkio dizkigu dizkizue dizkie"
    );
    assert_eq!(auxiliary(agreement(S1, Some(S3), Some(S3)), Mood::Present), None);
}

#[test]
fn synthetic_verbs() {
    let transitive =
        |verb, abs, mood| row(|erg| synthetic(verb, agreement(abs, None, Some(erg)), mood));
    assert_eq!(
        transitive("eduki", P3, Mood::Present),
        "dauzkat dauzkazu dauzka dauzkagu dauzkazue dauzkate"
    );
    assert_eq!(
        transitive("jakin", S3, Mood::Past),
        "nekien zenekien zekien genekien zenekiten zekiten"
    );
    assert_eq!(
        transitive("ekarri", S3, Mood::Past),
        "nekarren zenekarren zekarren genekarren zenekarten zekarten"
    );
    assert_eq!(
        row(|abs| synthetic("egon", agreement(abs, None, None), Mood::Present)),
        "nago zaude dago gaude zaudete daude"
    );
    assert_eq!(synthetic("hartu", agreement(S3, None, Some(S3)), Mood::Present), None);
}

#[test]
fn non_finite_forms() {
    use NonFinite::*;
    for expected in [
        "hartu har hartzen hartuko hartze hartuta hartutako hartuz",
        "egin egin egiten egingo egite eginda egindako eginez",
        "hil hil hiltzen hilko hiltze hilda hildako hilez",
        "idatzi idatz idazten idatziko idazte idatzita idatzitako idatziz",
        "jaitsi jaits jaisten jaitsiko jaiste jaitsita jaitsitako jaitsiz",
        "jarri jar jartzen jarriko jartze jarrita jarritako jarriz",
        "ireki ireki irekitzen irekiko irekitze irekita irekitako irekiz",
        "atera atera ateratzen aterako ateratze aterata ateratako ateraz",
    ] {
        let participle = expected.split(' ').next().unwrap();
        let forms =
            [Participle, Root, Imperfective, Future, Noun, Stative, Attributive, Instrumental].map(
                |form| {
                    let mut out = String::new();
                    non_finite(participle, form, &mut out);
                    out
                },
            );
        assert_eq!(forms.join(" "), expected);
    }
}

#[test]
fn subordination() {
    let all = |finite: &str, subordinator| {
        finite.split(' ').map(|verb| subordinate(verb, subordinator)).collect::<Vec<_>>().join(" ")
    };
    assert_eq!(
        all(
            "dut da dira dago du dugu zaio dator daiteke dauka zen daki naiz",
            Subordinator::Relative
        ),
        "dudan den diren dagoen duen dugun zaion datorren daitekeen daukan zen dakien naizen"
    );
    assert_eq!(
        all("zen zuen dute zait dadin", Subordinator::Complement),
        "zela zuela dutela zaidala dadila"
    );
    assert_eq!(
        all("da zen gara naiz luke", Subordinator::Bait),
        "baita baitzen baikara bainaiz bailuke"
    );
}
