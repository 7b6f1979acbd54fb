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
    transfer_each(lexicon, rules, [english], numbers, &mut |_, firing| fired(firing)).swap_remove(0)
}

/// Transfers each sentence on its own, which is faster with several at once. `fired` is told which.
pub fn transfer_each<'a>(
    lexicon: &'a Lexicon,
    rules: &'a RuleSet,
    sentences: impl IntoIterator<Item = &'a ChunkTree>,
    numbers: Numbers,
    fired: &mut dyn FnMut(usize, Firing),
) -> Vec<Tree<'a>> {
    let translate =
        |english| lexical::translate_words(lexicon, &rules.declarations, english, numbers);
    let mut trees: Vec<_> = sentences.into_iter().map(translate).collect();
    rules.apply(&mut trees, fired);
    for (index, tree) in trees.iter_mut().enumerate() {
        rows::transfer_rows(tree, rules, &mut |firing| fired(index, firing));
    }
    trees
}
