//! Gives a tree the stand-ins that the parser sees in use: one plain word for a longer unit.

use crate::english::tags::{Penn, Relation, Upos};
use crate::example::{Example, Node};
use crate::random::Random;

const UNITS: &str = "% mg g kg mcg ml l dl cm mm mmhg mmol meq iu bpm kda kb bp nm min °c";
const MONTHS: &str =
    "January February March April May June July August September October November December";
/// Nouns whose short phrases the dictionary lists as adverbs: "at night", "on admission".
const ADVERBIAL_NOUNS: &str = "day night morning evening week month year time times hours home \
    rest mouth bedtime admission examination arrival present addition exertion palpation past \
    moment least first general example fact";

fn is_among(list: &str, word: &str) -> bool {
    list.split(' ').any(|listed| listed.eq_ignore_ascii_case(word))
}

/// Applies each kind of stand-in, at random.
pub fn substitute(example: &mut Example, random: &mut Random) {
    if random.percent(70) {
        rewrite(example, restore_modal);
    }
    if random.percent(85) {
        rewrite(example, absorb_unit);
    }
    if random.percent(50) {
        rewrite(example, shorten_date);
    }
    if random.percent(50) {
        rewrite(example, shorten_preposition);
    }
    if random.percent(35) {
        rewrite(example, shorten_adverbial);
    }
    if random.percent(30) {
        rewrite(example, |example, index| {
            if random.percent(60) {
                shorten_term(example, index, random.percent(30));
            }
        });
    }
}

/// Visits the words from the last, so that a step may remove words.
fn rewrite(example: &mut Example, mut step: impl FnMut(&mut Example, usize)) {
    for index in (0..example.nodes.len()).rev() {
        if index < example.nodes.len() {
            step(example, index);
        }
    }
}

fn rename(node: &mut Node, form: &str, upos: Upos, penn: Penn) {
    node.form = form.into();
    node.set_tag(upos, penn);
}

/// The "ca" of "can't" becomes "can".
fn restore_modal(example: &mut Example, index: usize) {
    let node = &mut example.nodes[index];
    match (node.tag.penn, &*node.form) {
        (Penn::Md, "ca") => node.form = "can".into(),
        (Penn::Md, "wo") => node.form = "will".into(),
        _ => {}
    }
}

/// "5 mg" becomes "5", which does the job of the unit.
fn absorb_unit(example: &mut Example, index: usize) {
    let Some([number, unit]) = example.nodes.get(index..index + 2) else { return };
    let is_unit = unit.form.split('/').next().is_some_and(|first| is_among(UNITS, first));
    if number.tag.penn != Penn::Cd || !is_unit {
        return;
    }
    if number.head == index + 2 {
        let (head, relation) = match unit.relation {
            Relation::Compound | Relation::Amod => (unit.head, Relation::Nummod),
            relation => (unit.head, relation),
        };
        for node in example.nodes.iter_mut().filter(|node| node.head == index + 2) {
            node.head = index + 1;
        }
        (example.nodes[index].head, example.nodes[index].relation) = (head, relation);
    }
    example.retain(|at, _| at != index + 1);
}

/// "3 May 2010" becomes "November".
fn shorten_date(example: &mut Example, index: usize) {
    let month = &mut example.nodes[index];
    if month.tag.penn == Penn::Nnp && is_among(MONTHS, &month.form) {
        month.form = "November".into();
        let is_part = |node: &Node| node.head == index + 1 && node.tag.penn == Penn::Cd;
        example.retain(|_, node| !is_part(node));
    }
}

/// "because of" becomes "with".
fn shorten_preposition(example: &mut Example, index: usize) {
    let is_tail = |node: &Node| node.head == index + 1 && node.relation == Relation::Fixed;
    if example.nodes[index].relation == Relation::Case && example.nodes.iter().any(is_tail) {
        rename(&mut example.nodes[index], "with", Upos::Adp, Penn::In);
        example.retain(|_, node| !is_tail(node));
    }
}

/// "every morning" becomes "daily".
fn shorten_adverbial(example: &mut Example, index: usize) {
    let node = &example.nodes[index];
    let is_adjunct = matches!(node.relation, Relation::Obl | Relation::OblUnmarked);
    if !is_adjunct || node.head == 0 || !is_among(ADVERBIAL_NOUNS, &node.form) {
        return;
    }
    let span = example.span(index);
    let is_short = (2..=3).contains(&span.len()) && span.end == index + 1;
    if is_short && example.nodes[node.head - 1].tag.upos != Upos::Adv {
        rename(&mut example.nodes[index], "daily", Upos::Adv, Penn::Rb);
        example.nodes[index].relation = Relation::Advmod;
        example.retain(|at, _| at == index || !span.contains(&at));
    }
}

/// "heart failure" becomes "failure", or "disease" when the head alone would be ambiguous.
fn shorten_term(example: &mut Example, index: usize, is_ambiguous: bool) {
    let Some([modifier, head]) = example.nodes.get_mut(index..index + 2) else { return };
    let is_modifier = matches!(modifier.relation, Relation::Compound | Relation::Amod);
    if is_modifier && modifier.head == index + 2 && head.tag.upos == Upos::Noun {
        if is_ambiguous {
            head.form = if head.tag.penn == Penn::Nns { "symptoms" } else { "disease" }.into();
        }
        example.retain(|at, _| at != index);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn after(step: fn(&mut Example, usize), line: &str) -> String {
        let mut example = Example::from_line(line);
        rewrite(&mut example, step);
        example.outline()
    }

    #[test]
    fn a_number_takes_the_place_of_its_unit() {
        let dose = "Give|VB|0|root 5|CD|3|nummod mg|NN|1|obj of|IN|5|case it|PRP|3|nmod";
        assert_eq!(after(absorb_unit, dose), "Give>0 5>1 of>4 it>2");
        let size = "a|DT|4|det 5|CD|3|nummod cm|NN|4|compound ulcer|NN|0|root";
        assert_eq!(after(absorb_unit, size), "a>3 5>3 ulcer>0");
    }

    #[test]
    fn longer_units_become_one_word() {
        let date = "Seen|VBN|0|root on|IN|4|case 3|CD|4|nummod May|NNP|1|obl";
        assert_eq!(after(shorten_date, date), "Seen>0 on>3 November>1");
        let cause = "Left|VBD|0|root because|IN|4|case of|IN|2|fixed pain|NN|1|obl";
        assert_eq!(after(shorten_preposition, cause), "Left>0 with>3 pain>1");
        let time = "Coughs|VBZ|0|root at|IN|3|case night|NN|1|obl";
        assert_eq!(after(shorten_adverbial, time), "Coughs>0 daily>1");
    }
}
