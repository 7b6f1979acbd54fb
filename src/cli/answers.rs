//! The commands that answer one word at a time.

use crate::basque::morphology::{Case, Number, Stem, StemKind, decline};
use crate::english::Capitals;
use crate::lexicon::Trait;
use crate::lexicon::cell_guard::guarded;
use crate::neoterm::{Coiner, Learned};
use crate::pipeline::MOST_CANDIDATES;

/// The form that `lemma TAB case TAB number` asks for, or what is wrong with the line.
pub fn inflect(line: &str) -> Result<String, String> {
    let [lemma, case, number, ref features @ ..] =
        line.split('\t').map(str::trim).collect::<Vec<_>>()[..]
    else {
        return Err("expected a lemma, a case and a number, with tabs between them".into());
    };
    let cases = Case::ALL.map(Case::name).join(" ");
    let case = Case::from_name(case)
        .ok_or_else(|| format!("unknown case '{case}'; the cases are {cases}"))?;
    let number = Number::from_name(number)
        .ok_or_else(|| format!("unknown number '{number}'; the numbers are sg pl ind"))?;
    let has = |wanted: Trait| {
        features.iter().flat_map(|column| column.split(' ')).any(|name| name.parse() == Ok(wanted))
    };
    let kind = match Capitals::of(lemma) {
        _ if lemma.ends_with(|c: char| c.is_ascii_digit()) => StemKind::Number,
        Capitals::All => StemKind::Acronym,
        Capitals::Initial => StemKind::Name,
        _ => StemKind::Common,
    };
    let stem =
        Stem { animate: has(Trait::Person), soft_r: has(Trait::SoftR), ..Stem::new(lemma, kind) };
    let mut form = String::new();
    decline(&stem, case, number, &mut form);
    Ok(guarded(&form).into())
}

/// `word TAB candidates TAB split`, from NeoTerm alone.
pub fn neoterm(coiner: &Coiner, word: &str) -> String {
    let word = word.trim().replace('\t', " ");
    let (coinage, word) = (coiner.coin(&word), guarded(&word));
    match coinage {
        Some(coinage) => format!("{word}\t{}\t{}", coinage.candidates.join("|"), coinage.split),
        None => format!("{word}\t\t"),
    }
}

/// The same columns, from learned rules alone, which split nothing.
pub fn rewrite(learned: &Learned, word: &str) -> String {
    let word = word.trim().replace('\t', " ");
    let mut candidates = learned.rewrite(&word);
    candidates.truncate(MOST_CANDIDATES);
    format!("{}\t{}\t", guarded(&word), candidates.join("|"))
}
