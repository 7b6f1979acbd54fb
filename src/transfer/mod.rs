//! Lexical transfer and then the structural rules: an English chunk tree in, a Basque one out.

mod declarations;
mod export;
mod features;
mod function_words;
mod lexical;
mod quantities;
mod rows;
mod rules;
mod senses;
mod surroundings;
mod symbols;
mod tree;
mod unlisted;

pub use features::{Feature, Flag};
pub use lexical::{origin_of, translate_words};
pub use quantities::Numbers;
pub use rules::{Firing, RuleSet};
pub use tree::Tree;

use crate::english::ChunkTree;
use crate::lexicon::Lexicon;

/// Transfers one sentence. `fired` is told of each rule that applies.
pub fn transfer<'a>(
    lexicon: &'a Lexicon,
    rules: &'a RuleSet,
    english: &'a ChunkTree,
    numbers: Numbers,
    fired: &mut dyn FnMut(Firing),
) -> Tree<'a> {
    let mut tree = lexical::translate_words(lexicon, &rules.declarations, english, numbers);
    rules.apply(lexicon, &mut tree, fired);
    rows::transfer_rows(&mut tree, rules, fired);
    tree
}
