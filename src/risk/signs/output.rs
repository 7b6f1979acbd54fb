//! The finished translation: its warnings, its order and its fluency.

use compact_str::ToCompactString;

use super::{Kind, Signs, because};
use crate::english::{ChunkKind, ChunkTree};
use crate::lm::LanguageModel;
use crate::translation::{Origin, Sentence};

/// Minus the base-10 log probability of a token in fluent text.
const USUAL_SURPRISE: f64 = 1.5;
/// Words are far apart if they are more places from each other than this.
const FAR_APART: usize = 4;

/// Reads a sentence whose ranges count bytes.
pub fn read(
    signs: &mut Signs,
    sentence: &Sentence,
    tree: &ChunkTree,
    usage: Option<&LanguageModel>,
) {
    for warning in &sentence.warnings {
        signs.add(Kind::Warning, "", 1.0);
        signs.add(Kind::Warning, &warning.kind.to_compact_string(), 1.0);
    }
    read_order(signs, sentence, tree);
    read_repeats(signs, sentence);
    // The marks on unknown words must not change the risk.
    let target = sentence.target.replace('*', "");
    signs.add(Kind::LengthRatio, "", target.len() as f32 / sentence.source.len() as f32);
    if let Some(score) = usage.map(|usage| usage.score(&target)) {
        let surprise = -score.log_prob / score.tokens.max(1) as f64;
        signs.add(Kind::Surprise, "", 2.0 * (surprise - USUAL_SURPRISE) as f32);
        signs.add(Kind::UnseenToken, "", score.unknown as f32);
    }
}

fn read_repeats(signs: &mut Signs, sentence: &Sentence) {
    let mut words: Vec<_> =
        sentence.units.iter().filter(|unit| unit.origin == Origin::Dictionary).collect();
    words.sort_by_key(|unit| &unit.target_lemma);
    for pair in words.windows(2).filter(|pair| pair[0].target_lemma == pair[1].target_lemma) {
        if pair[0].source_lemma != pair[1].source_lemma {
            let reason = because(&pair[1].source, "gets the same Basque as another word");
            signs.blame(Kind::SameBasque, "", 1.0, reason);
        }
    }
}

fn read_order(signs: &mut Signs, sentence: &Sentence, tree: &ChunkTree) {
    let words = sentence.units.iter().filter(|unit| !unit.source_lemma.is_empty());
    let mut words: Vec<_> = words.map(|unit| &unit.source).enumerate().collect();
    words.sort_by_key(|(_, range)| range.start);
    let moves = (words.iter().enumerate())
        .map(|(english, &(basque, range))| (english as f32 - basque as f32, range));
    signs.add(Kind::Movement, "", moves.clone().map(|own| own.0.abs()).sum::<f32>() / 20.0);
    for (way, sign) in [("forward", 1.0), ("back", -1.0)] {
        let longest = moves.clone().max_by(|a, b| (sign * a.0).total_cmp(&(sign * b.0)));
        if let Some((places, range)) = longest {
            let reason = because(range, "is moved far, and may be read with other words");
            signs.push(Kind::LongestMove, way, (sign * places - 2.0) / 5.0, Some(reason));
        }
    }
    let parted = words.windows(2).filter(|pair| pair[0].0.abs_diff(pair[1].0) > FAR_APART);
    signs.add(Kind::PartedWords, "", parted.count() as f32);
    let root = &tree.graph[tree.root];
    let verb = words.iter().find(|own| root.kind == ChunkKind::Verb && *own.1 == root.head.range);
    signs.add(Kind::LateVerb, "", verb.map_or(0.0, |(place, _)| *place as f32 / 5.0));
}
