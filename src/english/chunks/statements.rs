//! Finds the statements that a sentence only strings together, so that they keep their order.

use crate::english::parser::segments::{Boundary, Segment};
use crate::english::tags::{Penn, Relation};
use crate::english::token::Token;

/// Makes a segment of each finding or main clause that follows another and shares nothing with it.
pub fn part_statements(tokens: &mut [Token], segments: &mut Vec<Segment>) {
    for index in 0..tokens.len() {
        let is_segment = |word: usize| segments.iter().any(|(head, _)| *head == word);
        let follows_statement = tokens[index]
            .head
            .is_some_and(|head| head < index && (tokens[head].head.is_none() || is_segment(head)));
        let follows_a_part = segments.iter().any(|&(part, boundary)| {
            part < index
                && tokens[part].head == tokens[index].head
                && !matches!(boundary, Boundary::Between(..))
        });
        let is_apart = match tokens[index].relation {
            Relation::Parataxis | Relation::List => true,
            Relation::Conj => follows_a_part || is_whole_clause(tokens, index),
            _ => false,
        };
        if !follows_statement || !is_apart || is_segment(index) {
            continue;
        }
        let start = first_word(tokens, index);
        let comma = start.checked_sub(1).filter(|&mark| tokens[mark].is(&[","]));
        if comma.is_some() || tokens[start].relation == Relation::Cc {
            tokens[index].relation = Relation::Parataxis;
            segments.push((index, comma.map_or(Boundary::Conjoined, Boundary::After)));
        }
    }
}

/// Whether the verb has a subject and a tense of its own.
fn is_whole_clause(tokens: &[Token], verb: usize) -> bool {
    let dependents = || tokens.iter().filter(|token| token.head == Some(verb));
    let has_tense =
        |word: &Token| matches!(word.tag.penn, Penn::Vbz | Penn::Vbp | Penn::Vbd | Penn::Md);
    let is_auxiliary = |word: &&Token| matches!(word.relation, Relation::Aux | Relation::AuxPass);
    dependents()
        .any(|word| matches!(word.relation, Relation::Nsubj | Relation::NsubjPass | Relation::Expl))
        && !dependents().any(|word| word.relation == Relation::Mark || word.is(&["nor"]))
        && (has_tense(&tokens[verb]) || dependents().filter(is_auxiliary).any(has_tense))
}

/// The first word of the token's phrase, commas aside.
fn first_word(tokens: &[Token], top: usize) -> usize {
    let is_under = |word: usize| {
        let above = std::iter::successors(Some(word), |&word| tokens[word].head);
        above.take(tokens.len()).any(|head| head == top)
    };
    (0..top).find(|&word| !tokens[word].is(&[","]) && is_under(word)).unwrap_or(top)
}
