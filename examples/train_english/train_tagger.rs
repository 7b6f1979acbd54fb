//! Builds the vocabulary and trains the tagger.

use std::collections::{BTreeMap, HashMap};

use crate::english::statistical::classes::{self, TAGS};
use crate::english::statistical::tagger;
use crate::english::statistical::vocabulary::{SLOT, Usage, Vocabulary};
use crate::english::statistical::weights::{Quantised, combine};
use crate::english::statistical::word::{self, Word};
use crate::english::tags::Tag;
use crate::example::{Example, class_of};
use crate::perceptron::Perceptron;
use crate::random::Random;
use crate::treebank::{self, Source, Treebank};

const TABLE_BYTES: usize = 1_000_000;
const MARGIN: i32 = 40;
const DROPOUT_PERCENT: usize = 8;
/// A word seen `n` times is hidden with probability `HIDING / (HIDING + n)`.
const HIDING: usize = 2;

/// The vocabulary, with the counts that it was made from.
pub struct Lexicon {
    pub table: Vec<u8>,
    counts: HashMap<u32, usize>,
}

impl Lexicon {
    fn new(treebanks: &[Treebank], include: impl Fn(&Example) -> bool) -> Self {
        let mut tallies: BTreeMap<u32, [usize; TAGS.len()]> = BTreeMap::new();
        let mut counts = HashMap::new();
        for treebank in treebanks {
            // A word of the papers must be seen a few times to be known; elsewhere once will do.
            let weight = match treebank.source {
                Source::Clinical => 12,
                Source::General => 4,
                Source::Craft | Source::Genia => 1,
            };
            let examples = treebank.examples.iter().filter(|example| include(example));
            for node in examples.flat_map(|example| &example.nodes) {
                let hash = word::hash(node.form.as_bytes());
                tallies.entry(hash).or_insert([0; TAGS.len()])[class_of(node.tag)] += weight;
                *counts.entry(hash).or_default() += 1;
            }
        }
        tallies.retain(|_, tally| tally.iter().sum::<usize>() >= 3);
        let mut table = vec![0; (tallies.len() * 3 / 2 + classes::COUNT) * SLOT];
        for (hash, tally) in tallies {
            let Usage { commonest, ambiguity } = usage(&tally);
            let ([a, b, c, _], [low, high]) = (hash.to_le_bytes(), ambiguity.to_le_bytes());
            if let Some(slot) = Vocabulary(&table).slot(hash) {
                table[slot * SLOT..][..SLOT].copy_from_slice(&[a, b, c, commonest, low, high]);
            }
        }
        Self { table, counts }
    }

    /// Describes the words of a sentence, treating rare ones as unknown now and then.
    pub fn describe(&self, example: &Example, random: &mut Random) -> Vec<Word> {
        let mut words = self.describe_all(example);
        for word in &mut words {
            let count = self.counts.get(&word.identity).copied().unwrap_or(0);
            if random.below(HIDING + count) < HIDING {
                (word.identity, word.usage) = Default::default();
            }
        }
        words
    }

    fn describe_all(&self, example: &Example) -> Vec<Word> {
        let forms = example.nodes.iter().map(|node| &node.form);
        forms.map(|form| Word::new(form, Vocabulary(&self.table))).collect()
    }
}

fn usage(tally: &[usize]) -> Usage {
    let total: usize = tally.iter().sum();
    let commonest = (0..tally.len()).max_by_key(|&class| tally[class]).unwrap_or(0);
    let usual = tally.iter().fold(0u64, |set, count| set << 1 | u64::from(count * 20 >= total));
    let is_certain = total >= 150 && (total - tally[commonest]) * 200 <= total;
    let set = combine(0, [usual as u32, (usual >> 32) as u32]) as u16;
    Usage {
        commonest: commonest as u8 + 1,
        ambiguity: set.max(2) & !Usage::CERTAIN | u16::from(is_certain),
    }
}

pub struct Tagger {
    pub lexicon: Lexicon,
    pub weights: Vec<u8>,
}

impl Tagger {
    pub fn train(
        treebanks: &[Treebank],
        include: impl Fn(&Example) -> bool,
        epochs: usize,
        random: &mut Random,
    ) -> Self {
        let lexicon = Lexicon::new(treebanks, &include);
        let mut perceptron = Perceptron::new(TABLE_BYTES);
        for _ in 0..epochs {
            for example in treebank::epoch(treebanks, &include, random.fork()) {
                perceptron.next_sentence(DROPOUT_PERCENT, random);
                tagger::decode(
                    &lexicon.describe(&example, random),
                    &[],
                    |index, features, allowed| {
                        let right = example.nodes[index].classes;
                        perceptron.learn::<{ classes::COUNT }>(features, right, allowed, MARGIN)
                    },
                );
            }
        }
        let weights = perceptron.quantise();
        Self { lexicon, weights }
    }

    pub fn tag(&self, example: &Example) -> Vec<Tag> {
        tagger::tag(&Quantised(&self.weights), &self.lexicon.describe_all(example), &[])
    }
}
