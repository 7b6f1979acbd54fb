//! The declension of pronouns and determiners.

use std::sync::LazyLock;

use super::case::{Case, Number};
use super::stem::{Stem, StemKind};
use super::table::{Table, split_last_word};

static PRONOUNS: LazyLock<Table> =
    LazyLock::new(|| Table::parse(include_str!("data/pronouns.txt")));

/// At the end of a term these are adjectives: *sukar hori* "yellow fever", *oin lau* "flat foot".
const ALSO_ADJECTIVES: [&str; 2] = ["hori", "lau"];

/// Appends the form and returns true if the stem's last word is irregular.
pub(super) fn decline(stem: &Stem, case: Case, number: Number, out: &mut String) -> bool {
    let (before, word) = split_last_word(stem.text);
    if !before.is_empty() && stem.kind != StemKind::Pronoun && ALSO_ADJECTIVES.contains(&word) {
        return false;
    }
    let Some(&[abs, erg, dat, genitive, ins, cau, ine, gan, par]) = forms(word, number) else {
        return false;
    };
    let (form, ending) = match case {
        Case::Abs => (abs, ""),
        Case::Erg => (erg, ""),
        Case::Dat => (dat, ""),
        Case::Gen => (genitive, ""),
        Case::Com => (genitive.strip_suffix('n').unwrap_or(genitive), "kin"),
        Case::Ins => (ins, ""),
        Case::Ben => (genitive, "tzat"),
        Case::Cau => (cau, ""),
        Case::Par => (par, ""),
        Case::Pro => (abs.strip_suffix('t').unwrap_or(abs), "tzat"),
        _ if stem.animate || ine == "-" => {
            case.animate_ending().map_or((genitive, ""), |ending| (gan, ending))
        }
        Case::Ine => (ine, ""),
        _ => {
            let inessive = if ine.ends_with("ean") { "an" } else { "n" };
            (ine.strip_suffix(inessive).unwrap_or(ine), case.place_ending().unwrap_or(""))
        }
    };
    out.extend([before, form, ending]);
    true
}

fn forms(word: &str, number: Number) -> Option<&'static [&'static str]> {
    let forms = PRONOUNS.rows(word).iter().find_map(|row| match row.split_first() {
        Some((&key, forms)) if key == "*" || key == number.name() => Some(forms),
        _ => None,
    })?;
    match forms.first()?.strip_prefix('=') {
        Some(other) => PRONOUNS.rows(other).first()?.get(1..),
        None => Some(forms),
    }
}
