//! Trains the parser with max-violation updates (Huang et al., 2012), and the labeller beside it.

use crate::english::statistical::parser::{BEAM_WIDTH, MOVE_COUNT, Search};
use crate::english::statistical::parser_features::extract;
use crate::english::statistical::tokens::Tokens;
use crate::english::statistical::transitions::{Move, Position};
use crate::english::statistical::weights::Weights;
use crate::english::statistical::{classes, labeller};
use crate::english::tags::Relation;
use crate::example::Example;
use crate::oracle::Oracle;
use crate::perceptron::Perceptron;
use crate::random::Random;
use crate::train_tagger::Tagger;
use crate::treebank::{self, Treebank};

const EPOCHS: usize = 14;
const PARSER_BYTES: usize = 2_000_000;
const PARSER_MARGIN: i64 = 300;
const LABELLER_BYTES: usize = 600_000;
const LABELLER_MARGIN: i32 = 15;
const DROPOUT_PERCENT: usize = 6;
/// How often a sentence comes with its true tags, as the dictionary improves on the tagger in use.
const TRUE_TAGS_PERCENT: usize = 20;
/// How many moves the search goes on after losing the right path, before it learns and resumes.
const PATIENCE: usize = 8;

/// The quantised weights of the parser and of the labeller.
pub fn train(
    treebanks: &[Treebank],
    tagger: &Tagger,
    folds: &[Tagger],
    random: &mut Random,
) -> (Vec<u8>, Vec<u8>) {
    let mut parser = Perceptron::new(PARSER_BYTES);
    let mut labeller = Perceptron::new(LABELLER_BYTES);
    for _ in 0..EPOCHS {
        for example in treebank::epoch(treebanks, |_| true, random.fork()) {
            let is_tagged = example.nodes.iter().all(|node| node.classes != classes::ANY);
            let tags = if random.percent(TRUE_TAGS_PERCENT) && is_tagged {
                example.nodes.iter().map(|node| node.tag).collect()
            } else {
                folds[example.fold].tag(&example)
            };
            let words = tagger.lexicon.describe(&example, random);
            let tokens = Tokens::new(words.into_iter(), &tags);
            parser.next_sentence(DROPOUT_PERCENT, random);
            learn_tree(&mut parser, &tokens, &Oracle::new(&example));
            labeller.next_sentence(DROPOUT_PERCENT, random);
            learn_relations(&mut labeller, &tokens, &example);
        }
    }
    (parser.quantise(), labeller.quantise())
}

fn learn_relations(perceptron: &mut Perceptron, tokens: &Tokens, example: &Example) {
    let heads = example.nodes.iter().map(|node| node.head as Position);
    let heads: Vec<Position> = std::iter::once(0).chain(heads).collect();
    labeller::decode(tokens, &heads, |index, features, allowed| {
        let right = 1 << example.nodes[index].relation as u32 & !(1 << Relation::Dep as u32);
        perceptron.learn::<{ labeller::COUNT }>(features, right & allowed, allowed, LABELLER_MARGIN)
    });
}

fn learn_tree(perceptron: &mut Perceptron, tokens: &Tokens, oracle: &Oracle) {
    let mut search = Search::new(tokens, BEAM_WIDTH);
    // For each hypothesis, which moves keep it on a best path: none, once it has left them all.
    let mut good_moves = vec![oracle.best_moves(tokens, &search.cells, search.hypotheses[0].state)];
    let (mut gold, mut steps_lost) = (0, 0);
    // The largest lead of a wrong hypothesis over the best right one, with both.
    let mut worst: Option<(i64, usize, usize)> = None;
    for remaining in (0..2 * tokens.count() - 1).rev() {
        search.advance(perceptron);
        let is_right = |search: &Search, good_moves: &[[bool; 3]], index: usize| {
            let hypothesis = search.hypotheses[index];
            good_moves[hypothesis.parent][hypothesis.step as usize]
        };
        let survivor = search.beam.clone().find(|&index| is_right(&search, &good_moves, index));
        let rival = search.beam.clone().find(|&index| !is_right(&search, &good_moves, index));
        steps_lost += usize::from(survivor.is_none());
        gold = survivor
            .unwrap_or_else(|| extend_gold(perceptron, &mut search, gold, good_moves[gold]));
        for index in good_moves.len()..search.hypotheses.len() {
            good_moves.push(if is_right(&search, &good_moves, index) {
                oracle.best_moves(tokens, &search.cells, search.hypotheses[index].state)
            } else {
                [false; 3]
            });
        }
        if let Some(rival) = rival {
            let lead = search.hypotheses[rival].score - search.hypotheses[gold].score;
            worst = worst.max(Some((lead, gold, rival)));
        }
        if remaining == 0 || steps_lost > PATIENCE {
            if let Some((_, right, wrong)) =
                worst.take().filter(|&(lead, ..)| lead + PARSER_MARGIN > 0)
            {
                update(perceptron, &search, right, wrong);
            }
            (search.beam, steps_lost) = (gold..gold + 1, 0);
        }
    }
}

/// Follows the best of the good moves outside the beam.
fn extend_gold(
    perceptron: &Perceptron,
    search: &mut Search,
    gold: usize,
    good: [bool; 3],
) -> usize {
    let hypothesis = search.hypotheses[gold];
    let scores =
        perceptron.scores::<MOVE_COUNT>(&extract(search.tokens, &search.cells, hypothesis.state));
    let moves = Move::ALL.into_iter().filter(|&step| good[step as usize]);
    let step =
        moves.max_by_key(|&step| scores[step as usize]).expect("the oracle allows some move");
    search.extend(gold, step, hypothesis.score + i64::from(scores[step as usize]));
    search.hypotheses.len() - 1
}

/// Rewards the moves of one hypothesis and punishes those of another, back to where they parted.
fn update(perceptron: &mut Perceptron, search: &Search, mut right: usize, mut wrong: usize) {
    while right != wrong {
        for (index, change) in [(&mut right, 1), (&mut wrong, -1)] {
            let hypothesis = search.hypotheses[*index];
            let before = search.hypotheses[hypothesis.parent].state;
            let features = extract(search.tokens, &search.cells, before);
            perceptron.update::<MOVE_COUNT>(&features, hypothesis.step as usize, change);
            *index = hypothesis.parent;
        }
    }
}
