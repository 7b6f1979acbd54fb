//! Takes rows of notation out of a sentence, so that the parser sees only the word they go with.

mod clauses;
mod directions;
mod fields;
mod limits;
mod marks;
mod pairs;
mod readings;
mod regimen;
mod signs;
mod steps;

use super::line::Line;
use crate::english::row::{Content, Row};
use crate::english::token::Token;
use crate::lexicon::Lexicon;
use fields::{Rows, Words};

/// The grammars, widest first. The phrases that one sets apart are read by those after it.
const GRAMMARS: [fn(&mut Line, &mut Rows); 24] = [
    marks::take_boxes,
    marks::take_ornaments,
    marks::take_form_fields,
    marks::take_greeting,
    signs::take_signs,
    marks::take_comparisons,
    clauses::take_exception,
    clauses::take_last_order,
    clauses::take_restriction,
    clauses::take_conditions,
    clauses::take_ends,
    clauses::take_set_denials,
    clauses::take_denied_list,
    clauses::take_denials,
    readings::take_readings,
    marks::take_label_lists,
    regimen::take_opening_directions,
    limits::take_allowance,
    regimen::take_regimens,
    limits::take_limits,
    regimen::take_bare_directions,
    limits::take_spans,
    pairs::take_pairs,
    pairs::take_respective_values,
];

/// Tokens that are parsed by themselves.
pub struct Phrase {
    pub tokens: Vec<Token>,
    /// Whether it names something, and so is neither a clause nor an order.
    pub is_term: bool,
}

/// Removes the fields of every row from `tokens`. A field's number is the index of its phrase.
pub fn take_rows(
    lexicon: &Lexicon,
    sentence: &str,
    tokens: &mut Vec<Token>,
) -> (Vec<Row<usize>>, Vec<Phrase>) {
    let mut found = Found::default();
    found.read(&mut Line { lexicon, sentence, tokens }, 0);
    let mut index = 0;
    while let Some(&grammar) = found.next_grammars.get(index) {
        let mut tokens = std::mem::take(&mut found.phrases[index].tokens);
        found.read(&mut Line { lexicon, sentence, tokens: &mut tokens }, grammar);
        found.phrases[index].tokens = tokens;
        index += 1;
    }
    (found.rows, found.phrases)
}

#[derive(Default)]
struct Found {
    rows: Vec<Row<usize>>,
    phrases: Vec<Phrase>,
    /// For each phrase, the first grammar that has yet to read it.
    next_grammars: Vec<usize>,
}

impl Found {
    fn read(&mut self, line: &mut Line, first: usize) {
        for (number, grammar) in GRAMMARS.iter().enumerate().skip(first) {
            let mut rows = Rows::new();
            grammar(line, &mut rows);
            for Row { host, stance, fields } in rows {
                let mut list = |content, Words { tokens, is_term }: &Words| {
                    let is_prose = matches!(content, Content::Phrase | Content::Echo);
                    self.next_grammars.push(if is_prose { number + 1 } else { GRAMMARS.len() });
                    self.phrases.push(Phrase { tokens: tokens.clone(), is_term: *is_term });
                    Some(self.phrases.len() - 1)
                };
                let fields = fields.iter().filter_map(|field| field.map(&mut list)).collect();
                self.rows.push(Row { host, stance, fields });
            }
        }
    }
}
