//! Verbs that need no auxiliary in the present and the past.

use std::sync::LazyLock;

use super::auxiliary::{ERGATIVE, auxiliary};
use super::person::{Agreement, Mood, Person};
use super::table::Table;

static VERBS: LazyLock<Table> =
    LazyLock::new(|| Table::parse(include_str!("data/synthetic_verbs.txt")));

/// The verb's own finite form (*dago*, *dauka*), or `None` if it needs an auxiliary for this
/// mood and these arguments.
pub fn synthetic(participle: &str, agreement: Agreement, mood: Mood) -> Option<String> {
    let tense = match mood {
        Mood::Present => "present",
        Mood::Past => "past",
        _ => return None,
    };
    if matches!(participle, "izan" | "ukan") {
        return auxiliary(agreement, mood);
    }
    let row = VERBS.rows(participle).iter().find(|row| row.first() == Some(&tense))?;
    let Agreement { abs, erg, dat: None } = agreement else {
        return None;
    };
    match (row.get(1..)?, erg) {
        (&[singular, plural], Some(erg)) if abs.is_third() => {
            let stem = if abs == Person::S3 { singular } else { plural };
            (stem != "-").then(|| transitive(stem, erg, mood))
        }
        (forms @ [_, _, _, _, _, _], None) => Some(forms[abs as usize].to_owned()),
        _ => None,
    }
}

fn transitive(stem: &str, erg: Person, mood: Mood) -> String {
    if mood == Mood::Present {
        return [stem, if erg == Person::S1 { "t" } else { erg.pick(ERGATIVE) }].concat();
    }
    let ending = match erg {
        Person::P2 | Person::P3 => "ten",
        _ if stem.ends_with('a') => "n",
        _ if stem.ends_with('r') => "ren",
        _ => "en",
    };
    [erg.pick(["n", "zen", "z", "gen", "zen", "z"]), stem, ending].concat()
}
