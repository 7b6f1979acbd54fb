//! The regular declension.

use super::case::{Case, Number};
use super::irregular;
use super::reading::{Joint, Sound};
use super::stem::{Stem, StemKind};
use super::table::{is_vowel, split_last_word};

/// Appends `stem` in the given case and number.
///
/// Pronouns and determiners are recognised by their text, whatever the stem's kind.
pub fn decline(stem: &Stem, case: Case, number: Number, out: &mut String) {
    // As a common word, "hori" is the colour and no demonstrative.
    let is_yellow = stem.kind == StemKind::Common && stem.text.rsplit(' ').next() == Some("hori");
    if is_yellow || !irregular::decline(stem, case, number, out) {
        decline_regular(stem, case, number, out);
    }
}

fn decline_regular(stem: &Stem, case: Case, number: Number, out: &mut String) {
    if stem.text.is_empty() {
        return;
    }
    let is_name = matches!(stem.kind, StemKind::Name | StemKind::Eponym);
    let mut stem = *stem;
    if is_name && number == Number::Pl {
        // Plural names are listed with their article: Estatu Batuak.
        stem.text = stem.text.strip_suffix("ak").unwrap_or(stem.text);
        if stem.text.ends_with("rr") {
            stem.text = &stem.text[..stem.text.len() - 1];
        }
    }
    let mut word = Word::new(&stem, out);
    // On animates the cases of place are built on the genitive.
    let (case, tail) = match case.place_ending() {
        Some(_) if stem.animate => (Case::Gen, case.animate_ending().unwrap_or("")),
        _ => (case, ""),
    };
    match (stem.kind, number) {
        _ if case == Case::Par && is_name => {}
        _ if matches!(case, Case::Par | Case::Pro) => word.indefinite(case),
        (StemKind::Unit, _) => word.unit(case),
        (_, Number::Pl) => word.plural(case),
        _ if is_name => word.name(case),
        // Full hours are plural: 19:00etan.
        (StemKind::Number, _) if stem.text.ends_with(":00") && case != Case::Abs => {
            word.plural(case)
        }
        (_, Number::Sg) => word.singular(case),
        (_, Number::Ind) => word.indefinite(case),
    }
    out.push_str(tail);
}

/// A stem that has been written out and waits for its ending.
struct Word<'a> {
    text: &'a str,
    joint: Joint,
    out: &'a mut String,
}

impl<'a> Word<'a> {
    fn new(stem: &Stem<'a>, out: &'a mut String) -> Self {
        out.push_str(stem.text);
        Self { text: stem.text, joint: Joint::of(stem), out }
    }

    fn ends_in_consonant(&self) -> bool {
        matches!(self.joint.sound, Sound::Consonant | Sound::HardR)
    }

    /// The *u* of *gau* acts as a consonant before a linking *e*: *gauean*, *gauez*.
    fn needs_linking_e(&self) -> bool {
        let word = split_last_word(self.text).1;
        self.ends_in_consonant() || word.rsplit('-').next() == Some("gau")
    }

    fn attach(&mut self, link: &str, ending: &str) {
        let Some(first) = link.chars().chain(ending.chars()).next() else {
            return;
        };
        if self.joint.hyphen {
            self.out.push('-');
        } else if self.joint.sound == Sound::HardR && is_vowel(first) {
            self.out.push('r');
        }
        self.out.push_str(link);
        self.out.push_str(ending);
    }

    fn with_article(&mut self, ending: &str) {
        self.attach(if self.joint.sound == Sound::A { "" } else { "a" }, ending);
    }

    fn with_linking_e(&mut self, link: &str, ending: &str) {
        self.attach(if self.needs_linking_e() { "e" } else { "" }, link);
        self.out.push_str(ending);
    }

    fn with_linking_r(&mut self, ending: &str) {
        self.attach(if self.ends_in_consonant() { "" } else { "r" }, ending);
    }

    fn singular(&mut self, case: Case) {
        match case {
            Case::Abs => self.with_article(""),
            Case::Erg => self.with_article("k"),
            Case::Dat => self.with_article("ri"),
            Case::Gen => self.with_article("ren"),
            Case::Com => self.with_article("rekin"),
            Case::Ins => self.with_article("z"),
            Case::Ben => self.with_article("rentzat"),
            Case::Cau => self.with_article("gatik"),
            Case::Ine if self.needs_linking_e() => self.attach("e", "an"),
            Case::Ine => self.with_article("n"),
            _ => self.with_linking_e(case.place_ending().unwrap_or(""), ""),
        }
    }

    fn plural(&mut self, case: Case) {
        if case == Case::Abs {
            return self.with_article("k");
        }
        if self.joint.sound == Sound::A && self.text.ends_with('a') {
            self.out.pop();
        }
        match case {
            Case::Erg => self.attach("e", "k"),
            Case::Dat => self.attach("e", "i"),
            Case::Gen => self.attach("e", "n"),
            Case::Com => self.attach("e", "kin"),
            Case::Ins => self.attach("e", "z"),
            Case::Ben => self.attach("e", "ntzat"),
            Case::Cau => self.attach("e", "ngatik"),
            _ => self.attach("eta", case.place_ending().unwrap_or("")),
        }
    }

    fn indefinite(&mut self, case: Case) {
        match case {
            Case::Abs => {}
            Case::Erg => self.with_linking_e("k", ""),
            Case::Dat => self.with_linking_r("i"),
            Case::Gen => self.with_linking_r("en"),
            Case::Com => self.with_linking_r("ekin"),
            Case::Ins => self.with_linking_e("z", ""),
            Case::Ben => self.with_linking_r("entzat"),
            Case::Cau => self.with_linking_r("engatik"),
            Case::Par => self.with_linking_r("ik"),
            Case::Pro => self.prolative(),
            _ => self.with_linking_e("ta", case.place_ending().unwrap_or("")),
        }
    }

    /// An affricate softens before *-tzat*: *gaitz*, *gaiztzat*.
    fn prolative(&mut self) {
        if !self.joint.hyphen && (self.text.ends_with("tz") || self.text.ends_with("ts")) {
            self.out.remove(self.out.len() - 2);
        }
        self.attach("", "tzat");
    }

    fn name(&mut self, case: Case) {
        let voices = self.text.ends_with(['l', 'n', 'm']);
        let needs_no_link = self.text.ends_with(['r', 's', 'z'])
            && !self.text.ends_with("tz")
            && !self.text.ends_with("ts");
        match (case, case.place_ending()) {
            (Case::Abl, _) if voices => self.attach("", "dik"),
            (Case::Loc, _) if voices => self.attach("", "go"),
            (Case::Abl | Case::Loc, Some(ending)) if needs_no_link => self.attach("", ending),
            (_, Some(ending)) => self.with_linking_e(ending, ""),
            (_, None) => self.indefinite(case),
        }
    }

    fn unit(&mut self, case: Case) {
        match case.place_ending() {
            Some(ending) if case != Case::Ine => self.with_linking_e(ending, ""),
            _ => self.indefinite(case),
        }
    }
}
