//! Varies training sentences towards what notes look like and what the tokeniser delivers.

use crate::english::statistical::classes;
use crate::english::tags::{Penn, Relation, Upos};
use crate::example::{Example, Node};
use crate::random::Random;
use crate::stand_ins;
use crate::treebank::Source;

pub fn vary(mut example: Example, source: Source, random: &mut Random) -> Example {
    if random.percent(75) {
        merge_hyphenated(&mut example);
    }
    if source == Source::Clinical && random.percent(10) {
        split_hyphenated(&mut example);
    }
    if random.percent(60) {
        drop_brackets(&mut example);
    }
    if random.percent(60) {
        keep_segment(&mut example, random);
    }
    if source == Source::Clinical || random.percent(50) {
        stand_ins::substitute(&mut example, random);
    }
    if random.percent(6) {
        keep_noun_phrase(&mut example, random);
    }
    if random.percent(8) {
        let is_article = |node: &Node| matches!(&*node.form.to_lowercase(), "a" | "an" | "the");
        drop_words(&mut example, |_, node| node.relation == Relation::Det && is_article(node));
    }
    if random.percent(10) {
        drop_subject(&mut example);
    }
    if random.percent(5) {
        drop_copula(&mut example);
    }
    if random.percent(25) {
        let last = example.nodes.len() - 1;
        example.retain(|index, node| index != last || node.tag.penn != Penn::Period);
    }
    match random.below(100) {
        0..4 => respell(&mut example, str::to_uppercase),
        4..10 => respell(&mut example, str::to_lowercase),
        10..12 => respell(&mut example, capitalised),
        12..20 if example.nodes.len() < 7 => respell(&mut example, capitalised),
        _ => {}
    }
    example
}

fn respell(example: &mut Example, spell: fn(&str) -> String) {
    for node in &mut example.nodes {
        node.form = spell(&node.form);
    }
}

fn capitalised(word: &str) -> String {
    let mut letters = word.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}

/// Removes words, and passes the sentence's capital on to the new first word.
fn drop_words(example: &mut Example, drop: impl Fn(usize, &Node) -> bool) {
    let had_capital = example.nodes[0].form.starts_with(char::is_uppercase);
    example.retain(|index, node| !drop(index, node));
    if had_capital {
        example.nodes[0].form = capitalised(&example.nodes[0].form);
    }
}

/// "She denies pain" becomes "Denies pain".
fn drop_subject(example: &mut Example) {
    if let [subject, next, ..] = &example.nodes[..]
        && subject.tag.penn == Penn::Prp
        && matches!(next.tag.penn, Penn::Vbz | Penn::Vbd | Penn::Md)
        && next.form.starts_with(char::is_alphabetic)
    {
        drop_words(example, |index, _| index == 0);
    }
}

/// "Lungs are clear" becomes "Lungs clear".
fn drop_copula(example: &mut Example) {
    let is_predicate =
        |node: &Node| node.head == 0 && (node.tag.upos == Upos::Adj || node.tag.penn == Penn::Vbn);
    if let Some(root) = example.nodes.iter().position(is_predicate) {
        example.retain(|index, node| {
            !(index > 0
                && node.head == root + 1
                && matches!(&*node.form, "is" | "are" | "was" | "were"))
        });
    }
}

fn drop_brackets(example: &mut Example) {
    let mut depth = 0;
    let inside: Vec<bool> = (example.nodes.iter())
        .map(|node| {
            depth += i32::from(node.tag.penn == Penn::OpenBracket);
            let inside = depth > 0;
            depth -= i32::from(inside && node.tag.penn == Penn::CloseBracket);
            inside
        })
        .collect();
    example.retain(|index, _| !inside[index]);
}

/// Keeps one side of a colon or a semicolon, if that side is a tree of its own.
fn keep_segment(example: &mut Example, random: &mut Random) {
    let count = example.nodes.len();
    let Some(mark) = example.nodes.iter().position(|node| matches!(&*node.form, ":" | ";")) else {
        return;
    };
    let side = if random.percent(30) { 0..mark } else { mark + 1..count };
    let leaves = |node: &Node| node.head == 0 || !side.contains(&(node.head - 1));
    let is_top =
        |at: &usize| leaves(&example.nodes[*at]) && example.nodes[*at].tag.upos != Upos::Punct;
    let [top] = side.clone().filter(is_top).collect::<Vec<_>>()[..] else { return };
    for node in example.nodes[side.clone()].iter_mut().filter(|node| leaves(node)) {
        node.head = top + 1;
    }
    (example.nodes[top].head, example.nodes[top].relation) = (0, Relation::Root);
    example.retain(|at, _| side.contains(&at));
}

/// Cuts the sentence down to one of its objects or subjects, as a verbless fragment.
fn keep_noun_phrase(example: &mut Example, random: &mut Random) {
    let is_argument = |node: &Node| {
        node.tag.upos == Upos::Noun
            && matches!(node.relation, Relation::Obj | Relation::Nsubj | Relation::NsubjPass)
    };
    let positions = 1..=example.nodes.len();
    let heads: Vec<usize> =
        positions.clone().filter(|at| is_argument(&example.nodes[at - 1])).collect();
    if let Some(&head) = heads.get(random.below(heads.len())) {
        let inside: Vec<bool> = positions.map(|at| example.descends(at, head)).collect();
        let root = &mut example.nodes[head - 1];
        (root.head, root.relation) = (0, Relation::Root);
        drop_words(example, |index, _| !inside[index]);
    }
}

/// Joins "follow", "-", "up" into one word, which takes the place of their head.
fn merge_hyphenated(example: &mut Example) {
    for index in (1..example.nodes.len().saturating_sub(1)).rev() {
        let Some([before, hyphen, after]) = example.nodes.get(index - 1..index + 2) else {
            continue;
        };
        if hyphen.tag.penn != Penn::Hyph
            || hyphen.form != "-"
            || [before, after].iter().any(|node| matches!(node.tag.upos, Upos::Punct | Upos::Cconj))
        {
            continue;
        }
        let (form, span) = (format!("{}-{}", before.form, after.form), index..=index + 2);
        let after_is_head = !example.descends(index + 2, index);
        let kept = if after_is_head { index + 1 } else { index - 1 };
        if span.contains(&example.nodes[kept].head) {
            continue;
        }
        for node in example.nodes.iter_mut().filter(|node| span.contains(&node.head)) {
            node.head = kept + 1;
        }
        let node = &mut example.nodes[kept];
        node.form = form;
        if node.relation == Relation::Amod {
            node.set_tag(Upos::Adj, Penn::Jj);
        }
        example.retain(|at, _| at == kept || !span.contains(&(at + 1)));
    }
}

/// Splits "55-year-old" as the English Web Treebank does: each part hangs from the next.
fn split_hyphenated(example: &mut Example) {
    let mut index = 0;
    while let Some(node) = example.nodes.get(index) {
        let parts = node.form.split_once('-').filter(|(first, rest)| {
            // Prefixes stay attached, and a particle is no head.
            let is_prefix = matches!(
                &*first.to_lowercase(),
                "" | "non" | "pre" | "post" | "anti" | "re" | "co" | "x"
            );
            !is_prefix && rest.len() > 2 && rest.starts_with(char::is_alphabetic)
        });
        let Some((first, rest)) = parts.map(|(first, rest)| (first.to_owned(), rest.to_owned()))
        else {
            index += 1;
            continue;
        };
        let (mut modifier, mut hyphen) = (node.clone(), node.clone());
        for node in example.nodes.iter_mut().filter(|node| node.head > index) {
            node.head += 2;
        }
        (modifier.head, modifier.relation, modifier.classes) =
            (index + 3, Relation::Dep, classes::ANY);
        if first.parse::<u32>().is_ok() {
            modifier.relation = Relation::Nummod;
            modifier.set_tag(Upos::Num, Penn::Cd);
        } else if rest == "old" {
            modifier.relation = Relation::OblUnmarked;
            modifier.set_tag(Upos::Noun, Penn::Nn);
        }
        (hyphen.form, hyphen.head, hyphen.relation) = ("-".into(), index + 1, Relation::Punct);
        hyphen.set_tag(Upos::Punct, Penn::Hyph);
        if rest != "old" {
            example.nodes[index].classes = classes::ANY;
        }
        // An earlier part now hangs from this one.
        if index >= 2
            && example.nodes[index - 1].form == "-"
            && example.nodes[index - 2].head == index + 3
        {
            example.nodes[index - 2].head = index + 1;
        }
        (modifier.form, example.nodes[index].form) = (first, rest);
        example.nodes.splice(index..index, [modifier, hyphen]);
        index += 2;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn merging_undoes_splitting() {
        let mut example = Example::from_line("A|DT|3|det 55-year-old|JJ|3|amod man|NN|0|root");
        split_hyphenated(&mut example);
        assert_eq!(example.outline(), "A>7 55>4 ->2 year>6 ->4 old>7 man>0");
        merge_hyphenated(&mut example);
        assert_eq!(example.outline(), "A>3 55-year-old>3 man>0");
    }

    #[test]
    fn a_dropped_subject_passes_on_its_capital() {
        let mut example = Example::from_line("She|PRP|2|nsubj denies|VBZ|0|root pain|NN|2|obj");
        drop_subject(&mut example);
        assert_eq!(example.outline(), "Denies>0 pain>1");
    }
}
