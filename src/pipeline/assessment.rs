//! Gathers the signs of risk from every stage.

use compact_str::CompactString;

use super::{Analysis, Pipeline};
use crate::basque::{self, WordKind};
use crate::english::ChunkTree;
use crate::risk::Signs;
use crate::risk::signs::{self, parse::Difference};
use crate::transfer::{self, Tree};

impl Pipeline {
    /// Adds the signs of all that comes before generation.
    pub(super) fn read_signs(&self, found: &mut Signs, analysis: &Analysis, tree: &Tree) {
        let mut own = None;
        signs::parse::read(found, &analysis.parse, &mut |rival: &ChunkTree| {
            let Self { lexicon, rules, numbers, .. } = self;
            let rival = wording(&transfer::transfer(lexicon, rules, rival, *numbers, &mut |_| {}));
            difference(own.get_or_insert_with(|| wording(tree)), &rival)
        });
        signs::english::read(found, analysis.source, tree.english);
        signs::senses::read(found, analysis.source, tree, &self.lexicon, self.usage.as_deref());
        signs::basque::read(found, tree);
    }
}

/// The first choice of words, with no punctuation.
fn wording(tree: &Tree) -> Vec<CompactString> {
    let words = basque::generate(&mut tree.to_basque()).words.into_iter();
    words.filter(|word| word.kind != WordKind::Punctuation).map(|word| word.text).collect()
}

fn difference(own: &[CompactString], rival: &[CompactString]) -> Difference {
    let [own_words, rival_words] = [own, rival].map(|words| {
        let mut words: Vec<_> = words.iter().collect();
        words.sort_unstable();
        words
    });
    match own_words == rival_words {
        _ if own == rival => Difference::None,
        true => Difference::Order,
        false => Difference::Words,
    }
}
