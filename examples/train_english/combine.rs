//! Builds a longer training sentence from two short ones, to teach where one clause ends.

use crate::english::tags::{Penn, Relation, Upos};
use crate::example::{Example, Node};
use crate::random::Random;

/// The most words that either sentence may have.
const LONGEST: usize = 14;

/// Joins `other` to `example` as a clause of some kind, if both are short statements.
pub fn combine(example: &mut Example, other: &Example, random: &mut Random) {
    let (Some((root, subject)), Some(_)) = (statement(example), statement(other)) else { return };
    let mut clause = other.clone();
    clause.retain(|_, node| node.tag.penn != Penn::Period);
    let first = &mut clause.nodes[0];
    if first.tag.upos != Upos::Propn && first.form != "I" {
        first.form = first.form.to_lowercase();
    }
    let end = example.nodes.len() - 1;
    let comma = Node::new(",", Upos::Punct, Penn::Comma, Relation::Punct);
    let choice = random.below(10);
    if choice < 4 && example.nodes[subject].tag.upos == Upos::Noun && relativise(&mut clause) {
        if random.percent(30) {
            clause.adopt(clause.nodes.len(), comma.clone());
            clause.adopt(0, comma);
        }
        example.graft(example.span(subject).end, subject, clause, Relation::AclRelcl);
    } else if choice < 8 {
        let word = ["and", "and", "but"][random.below(3)];
        clause.adopt(0, Node::new(word, Upos::Cconj, Penn::Cc, Relation::Cc));
        if random.percent(40) {
            clause.adopt(0, comma);
        }
        example.graft(end, root, clause, Relation::Conj);
    } else {
        let word = ["because", "although", "while", "if"][random.below(4)];
        clause.adopt(0, Node::new(word, Upos::Sconj, Penn::In, Relation::Mark));
        example.graft(end, root, clause, Relation::Advcl);
    }
}

/// The indices of the root and the subject of a short single clause that ends in a full stop.
fn statement(example: &Example) -> Option<(usize, usize)> {
    let nodes = &example.nodes;
    let root = nodes.iter().position(|node| node.head == 0)?;
    let subject = nodes[..root].iter().position(|node| {
        node.head == root + 1 && matches!(node.relation, Relation::Nsubj | Relation::NsubjPass)
    })?;
    let is_finite =
        |node: &&Node| matches!(node.tag.penn, Penn::Vbd | Penn::Vbp | Penn::Vbz | Penn::Md);
    let is_simple = nodes.len() <= LONGEST
        && nodes.last()?.form == "."
        && nodes.iter().filter(is_finite).count() == 1
        && nodes.iter().all(|node| node.tag.penn != Penn::Colon);
    (is_simple && example.span(subject).start == 0).then_some((root, subject))
}

/// "she takes insulin" becomes "who takes insulin". Fails unless the clause starts with its subject.
fn relativise(clause: &mut Example) -> bool {
    let is_subject = |node: &Node| matches!(node.relation, Relation::Nsubj | Relation::NsubjPass);
    let Some(subject) = clause.nodes.iter().position(is_subject) else { return false };
    let span = clause.span(subject);
    if span.start != 0 {
        return false;
    }
    let node = &mut clause.nodes[subject];
    let (form, penn) = match &*node.form {
        "he" | "she" | "they" | "I" | "we" | "you" | "patient" => ("who", Penn::Wp),
        _ if span.len().is_multiple_of(2) => ("that", Penn::Wdt),
        _ => ("which", Penn::Wdt),
    };
    node.form = form.into();
    node.set_tag(Upos::Pron, penn);
    clause.retain(|at, _| at == subject || !span.contains(&at));
    true
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_second_sentence_becomes_a_clause_of_the_first() {
        let first = Example::from_line("Men|NNS|2|nsubj came|VBD|0|root .|.|2|punct");
        let second = Example::from_line("They|PRP|2|nsubj smoke|VBP|0|root .|.|2|punct");
        let outlines: Vec<String> = (0..100)
            .map(|seed| {
                let mut example = first.clone();
                combine(&mut example, &second, &mut Random::new(seed));
                example.outline()
            })
            .collect();
        for expected in [
            "Men>4 who>3 smoke>1 came>0 .>4",
            "Men>2 came>0 ,>6 but>6 they>6 smoke>2 .>2",
            "Men>2 came>0 if>5 they>5 smoke>2 .>2",
        ] {
            assert!(outlines.iter().any(|outline| outline == expected), "{expected}");
        }
    }
}
