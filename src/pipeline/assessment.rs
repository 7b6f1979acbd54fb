//! Gathers the signs of risk from every stage.

use compact_str::CompactString;

use super::{Analysis, Pipeline};
use crate::basque::{self, WordKind};
use crate::risk::Signs;
use crate::risk::signs::{self, parse::Difference};
use crate::transfer::{self, Tree};

impl Pipeline {
    /// Adds to each sentence's signs those of all that comes before generation.
    pub(super) fn read_signs(
        &self,
        found: Vec<&mut Signs>,
        analyses: &[&Analysis],
        trees: &[Tree],
    ) {
        let Self { lexicon, rules, numbers, usage, .. } = self;
        let rivals: Vec<_> = analyses.iter().map(|own| signs::parse::rivals(&own.parse)).collect();
        let chunks = rivals.iter().flatten().map(|(_, chunks)| chunks);
        let transferred = transfer::transfer_each(lexicon, rules, chunks, *numbers, &mut |_, _| {});
        let mut wordings = transferred.into_iter().map(|tree| wording(&tree));
        for (((found, analysis), tree), rivals) in
            found.into_iter().zip(analyses).zip(trees).zip(&rivals)
        {
            let own = if rivals.is_empty() { Vec::new() } else { wording(tree) };
            let trials = rivals.iter().zip(&mut wordings);
            let trials = trials.map(|((word, _), rival)| (*word, difference(&own, &rival)));
            signs::parse::read(found, &analysis.parse, trials);
            signs::english::read(found, analysis.source, tree.english);
            signs::senses::read(found, analysis.source, tree, lexicon, usage.as_deref());
            signs::basque::read(found, tree);
        }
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
