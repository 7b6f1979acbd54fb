//! The auxiliary verb, built from its morphemes.
//!
//! Arrays of six follow [`Person::ALL`]: *ni, zu, hura, gu, zuek, haiek*.

use super::person::{Agreement, Mood, Person};

/// The suffixes of the ergative. At the end of a word *da* becomes *t*.
pub(super) const ERGATIVE: [&str; 6] = ["da", "zu", "", "gu", "zue", "te"];
const DATIVE: [&str; 6] = ["da", "zu", "o", "gu", "zue", "e"];

/// The auxiliary for these arguments, or `None` where Basque has no form: for reflexives
/// such as "I … me", and for a first or second person object beside a dative.
pub fn auxiliary(agreement: Agreement, mood: Mood) -> Option<String> {
    if !agreement.is_possible() {
        return None;
    }
    let Agreement { abs, erg, dat } = agreement;
    let has_imperative =
        !erg.unwrap_or(abs).is_first() && (abs.is_third() || !erg.is_some_and(Person::is_third));
    let mood = if mood == Mood::Imperative && !has_imperative { Mood::Subjunctive } else { mood };
    let mut form = Form::new(mood);
    match (erg, dat) {
        (None, None) => return Some(nor(abs, mood).to_owned()),
        (None, Some(dat)) => form.nor_nori(abs, dat),
        (Some(erg), None) => form.nor_nork(abs, erg),
        (Some(erg), Some(dat)) => form.nor_nori_nork(abs, dat, erg),
    }
    Some(form.finish())
}

/// The intransitive forms, whose morphemes have fused.
fn nor(abs: Person, mood: Mood) -> &'static str {
    abs.pick(match mood {
        Mood::Present => ["naiz", "zara", "da", "gara", "zarete", "dira"],
        Mood::Past => ["nintzen", "zinen", "zen", "ginen", "zineten", "ziren"],
        Mood::Hypothetical => ["nintz", "zina", "litz", "gina", "zinete", "lira"],
        Mood::Conditional => {
            ["nintzateke", "zinateke", "litzateke", "ginateke", "zinatekete", "lirateke"]
        }
        Mood::Potential => ["naiteke", "zaitezke", "daiteke", "gaitezke", "zaitezkete", "daitezke"],
        Mood::PastPotential => {
            ["nintekeen", "zintezkeen", "zitekeen", "gintezkeen", "zintezketen", "zitezkeen"]
        }
        Mood::HypotheticalPotential => {
            ["ninteke", "zintezke", "liteke", "gintezke", "zintezkete", "litezke"]
        }
        Mood::Subjunctive => ["nadin", "zaitezen", "dadin", "gaitezen", "zaitezten", "daitezen"],
        Mood::PastSubjunctive => {
            ["nendin", "zintezen", "zedin", "gintezen", "zintezten", "zitezen"]
        }
        Mood::Imperative => ["nadin", "zaitez", "bedi", "gaitezen", "zaitezte", "bitez"],
    })
}

/// The set of prefixes that a mood takes.
#[derive(Clone, Copy, PartialEq)]
enum Series {
    Present,
    Past,
    Hypothetical,
    Imperative,
}

/// An auxiliary being put together from left to right.
struct Form {
    text: String,
    last: &'static str,
    series: Series,
    /// Built on *izan* and *ukan*, as opposed to *\*edin* and *\*ezan*.
    indicative: bool,
    takes_ke: bool,
    takes_n: bool,
}

impl Form {
    fn new(mood: Mood) -> Self {
        use Mood::*;
        Self {
            text: String::with_capacity(20),
            last: "",
            series: match mood {
                Present | Potential | Subjunctive => Series::Present,
                Past | PastPotential | PastSubjunctive => Series::Past,
                Hypothetical | Conditional | HypotheticalPotential => Series::Hypothetical,
                Imperative => Series::Imperative,
            },
            indicative: matches!(mood, Present | Past | Hypothetical | Conditional),
            takes_ke: matches!(
                mood,
                Conditional | Potential | PastPotential | HypotheticalPotential
            ),
            takes_n: matches!(mood, Past | PastPotential | Subjunctive | PastSubjunctive),
        }
    }

    fn push(&mut self, morpheme: &'static str) {
        if morpheme.is_empty() {
            return;
        }
        // The plural -it- is echoed by a z: dituzte, lituzke.
        if self.last.ends_with("tu") && matches!(morpheme, "te" | "ke") {
            self.text.push('z');
        }
        self.text.push_str(morpheme);
        self.last = morpheme;
    }

    fn push_if(&mut self, condition: bool, morpheme: &'static str) {
        self.push(if condition { morpheme } else { "" });
    }

    fn is_remote(&self) -> bool {
        matches!(self.series, Series::Past | Series::Hypothetical)
    }

    fn third_person_prefix(&self) -> &'static str {
        match self.series {
            Series::Present => "d",
            Series::Past => "z",
            Series::Hypothetical => "l",
            Series::Imperative => "b",
        }
    }

    fn nor_nori(&mut self, abs: Person, dat: Person) {
        let third = self.third_person_prefix();
        let remote = self.is_remote();
        // The present has no prefix in the third person: zaio.
        let bare = self.indicative && !remote && abs.is_third();
        self.push_if(!bare, abs.pick(["n", "z", third, "g", "z", third]));
        self.push(match (self.indicative, remote) {
            (true, false) if bare => "zai",
            (true, false) => "atzai",
            (true, true) if abs.is_third() => "itzai",
            (true, true) => "intzai",
            (false, _) if abs.is_third() && self.series != Series::Present => "eki",
            (false, false) => "aki",
            (false, true) => "enki",
        });
        self.push_if(!matches!(abs, Person::S1 | Person::S3), "zki");
        self.push(dat.pick(DATIVE));
        self.push_if(self.takes_ke, "ke");
        self.push_if(abs == Person::P2, "te");
    }

    fn nor_nork(&mut self, abs: Person, erg: Person) {
        if abs.is_third() {
            self.push_subject_prefix(erg);
            self.push(match (self.indicative, abs == Person::P3) {
                (true, false) => "u",
                (true, true) => "itu",
                (false, false) => "eza",
                (false, true) => "itza",
            });
            self.push_if(self.takes_ke, "ke");
            return self.push_subject_suffix(erg);
        }
        self.push(abs.pick(match (self.indicative, self.is_remote()) {
            (true, false) => ["nau", "zaitu", "", "gaitu", "zaitu", ""],
            (true, true) => ["nindu", "zintu", "", "gintu", "zintu", ""],
            (false, false) => ["naza", "zaitza", "", "gaitza", "zaitza", ""],
            (false, true) => ["nintza", "zintza", "", "gintza", "zintza", ""],
        }));
        self.push_if(self.takes_ke, "ke");
        self.push_if(abs == Person::P2, "te");
        self.push(erg.pick(ERGATIVE));
    }

    fn nor_nori_nork(&mut self, abs: Person, dat: Person, erg: Person) {
        self.push_subject_prefix(erg);
        self.push(if self.indicative { "i" } else { "ieza" });
        self.push_if(abs == Person::P3, "zki");
        self.push_if(self.last == "ieza" && dat.is_third(), "i");
        self.push(dat.pick(DATIVE));
        self.push_if(self.takes_ke, "ke");
        self.push_subject_suffix(erg);
    }

    /// With a third person object, past and hypothetical forms show the ergative in front.
    fn push_subject_prefix(&mut self, erg: Person) {
        let third = self.third_person_prefix();
        if self.is_remote() {
            self.push(erg.pick(["n", "zen", third, "gen", "zen", third]));
        } else {
            self.push_if(self.series == Series::Present || erg.is_third(), third);
        }
    }

    fn push_subject_suffix(&mut self, erg: Person) {
        if self.is_remote() {
            self.push_if(matches!(erg, Person::P2 | Person::P3), "te");
        } else {
            self.push(erg.pick(ERGATIVE));
        }
    }

    fn finish(mut self) -> String {
        if self.takes_n {
            let links = matches!(self.last, "ke" | "u" | "itu" | "nindu" | "zintu" | "gintu");
            self.text.push_str(if links { "en" } else { "n" });
        } else if self.last == "da" {
            self.text.truncate(self.text.len() - "da".len());
            self.text.push('t');
        }
        self.text
    }
}
