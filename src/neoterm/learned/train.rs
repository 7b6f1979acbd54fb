//! Learns rules from pairs of words.

use std::collections::{BTreeMap, BTreeSet};

use rustc_hash::FxHashMap;

use super::align::{Costs, likeness, outputs};
use super::letters::Letters;
use super::{Edged, Learned, Rule, confidence, is_word};

/// Words that are less alike are no cognates, and teach nothing about spelling.
const LEAST_LIKENESS: f32 = 0.5;
/// A change that a letter undergoes this often is worth trying in any context.
const COMMON_CHANGE: f32 = 0.05;
/// The lengths of the endings that may mark a word as having a cognate.
const ENDING_LENGTHS: [usize; 3] = [3, 4, 5];
/// How sure such an ending must be.
const SURE_ENDING: f32 = 0.75;
/// Fewer targets say too little about what a likely word is.
const FEWEST_FOR_A_FLOOR: usize = 40;
/// How many standard deviations below the mean of unseen targets the floor lies.
const FLOOR_DEVIATIONS: f32 = 3.0;

/// A source word, and what each of its letters became.
type Example = (Edged, Vec<String>);
/// A context, and the offset of the letter in it.
type Context<'a> = (&'a str, usize);

impl Learned {
    /// Learns from the one-word terms that have a cognate among their translations.
    ///
    /// It also gives their number.
    pub fn train(terms: &[(String, Vec<String>)]) -> (Self, usize) {
        let (mut has_cognate, mut pairs) = (BTreeMap::new(), BTreeMap::new());
        for (source, translations) in terms.iter().filter(|(source, _)| is_word(source)) {
            let source = source.to_lowercase();
            let targets = translations.iter().filter(|t| is_word(t)).map(|t| t.to_lowercase());
            let aligned = targets.map(|target| (Costs::default().align(&source, &target), target));
            let closest = aligned.max_by(|a, b| likeness(&a.0).total_cmp(&likeness(&b.0)));
            let cognate = closest.filter(|(columns, _)| likeness(columns) >= LEAST_LIKENESS);
            *has_cognate.entry(source.clone()).or_default() |= cognate.is_some();
            pairs.extend(cognate.map(|(columns, target)| ((source, target), columns)));
        }
        let costs = Costs::of(pairs.values().flatten());
        let example = |(source, target): &(String, String)| {
            (Edged::new(source), outputs(&costs.align(source, target)))
        };
        let examples: Vec<Example> = pairs.keys().map(example).collect();
        let targets: BTreeSet<_> = pairs.keys().map(|(_, target)| target.as_str()).collect();
        let targets = Vec::from_iter(targets);
        let mut learned = Self {
            endings: cognate_endings(&has_cognate),
            floor: floor(&targets),
            targets: targets.join(" "),
            ..Self::default()
        };
        learned.add_rules(&examples);
        (learned, examples.len())
    }

    fn add_rules(&mut self, examples: &[Example]) {
        let counts = Counts::of(examples);
        let (kept, changed): (Vec<_>, Vec<_>) =
            letters(examples).partition(|&(word, index, output)| word.letter(index) == output);
        for (word, index, output) in changed {
            self.add(counts.best_rule(word, index, output));
            let (letter, anywhere) = counts.rule((word.letter(index), 0), output);
            if anywhere.right as f32 > COMMON_CHANGE * anywhere.seen as f32 {
                self.add((letter, anywhere));
            }
        }
        // Where a letter stayed although a rule would change it, staying needs a rule too.
        let would_change = |&(word, index, _): &(&Edged, usize, &str)| {
            self.matching(word, index).any(|rule| confidence(rule.right, rule.seen) > 0.5)
        };
        let exceptions: Vec<_> = kept.into_iter().filter(would_change).collect();
        for (word, index, output) in exceptions {
            self.add(counts.best_rule(word, index, output));
        }
    }

    pub(super) fn add(&mut self, (context, rule): (&str, Rule)) {
        let rules = self.rules.entry(context.into()).or_default();
        if !rules.contains(&rule) {
            rules.push(rule);
        }
    }
}

/// Each letter of each example: its word, its index and what it became.
fn letters(examples: &[Example]) -> impl Iterator<Item = (&Edged, usize, &str)> {
    examples.iter().flat_map(|(word, outputs)| {
        outputs.iter().enumerate().map(move |(index, output)| (word, index, output.as_str()))
    })
}

/// What letters became in each context, and how often.
struct Counts<'a>(FxHashMap<Context<'a>, Vec<(&'a str, u32)>>);

impl<'a> Counts<'a> {
    fn of(examples: &'a [Example]) -> Self {
        let mut counts = FxHashMap::<Context, Vec<(&str, u32)>>::default();
        for (word, index, output) in letters(examples) {
            for context in word.contexts(index) {
                let outputs = counts.entry(context).or_default();
                match outputs.iter_mut().find(|(own, _)| *own == output) {
                    Some((_, count)) => *count += 1,
                    None => outputs.push((output, 1)),
                }
            }
        }
        Self(counts)
    }

    fn rule(&self, context: Context<'a>, output: &str) -> (&'a str, Rule) {
        let outputs = || self.0.get(&context).into_iter().flatten();
        let right = outputs().filter(|own| own.0 == output).map(|own| own.1).sum();
        let seen = outputs().map(|own| own.1).sum();
        (context.0, Rule { at: context.1, output: output.into(), right, seen })
    }

    /// The surest rule for what a letter became, and the shorter on a tie.
    fn best_rule(&self, word: &'a Edged, index: usize, output: &str) -> (&'a str, Rule) {
        let merit = |(context, rule): &(&str, Rule)| {
            (confidence(rule.right, rule.seen), std::cmp::Reverse(context.len()))
        };
        let rules = word.contexts(index).map(|context| self.rule(context, output));
        let alone = self.rule((word.letter(index), 0), output);
        rules.fold(alone, |best, rule| if merit(&rule) > merit(&best) { rule } else { best })
    }
}

/// The shortest endings whose words nearly all have a cognate.
fn cognate_endings(words: &BTreeMap<String, bool>) -> Vec<String> {
    let mut endings = Vec::<String>::new();
    for length in ENDING_LENGTHS {
        let mut counts = BTreeMap::<&str, (u32, u32)>::new();
        for (word, &has_cognate) in words {
            if let Some((start, _)) = word.char_indices().nth_back(length - 1) {
                let (right, seen) = counts.entry(&word[start..]).or_default();
                (*right, *seen) = (*right + u32::from(has_cognate), *seen + 1);
            }
        }
        for (ending, (right, seen)) in counts {
            let is_new = || !endings.iter().any(|own| ending.ends_with(own.as_str()));
            if confidence(right, seen) >= SURE_ENDING && is_new() {
                endings.push(ending.into());
            }
        }
    }
    endings
}

/// The score that nearly every target reaches in a model that has not seen it.
fn floor(targets: &[&str]) -> Option<f32> {
    let letters = Letters::new(targets.iter().copied().step_by(2));
    let unseen = targets.iter().skip(1).step_by(2);
    let scores: Vec<_> = unseen.map(|word| letters.mean_score(word)).collect();
    let count = scores.len() as f32;
    let mean = scores.iter().sum::<f32>() / count;
    let variance = scores.iter().map(|score| (score - mean).powi(2)).sum::<f32>() / count;
    (targets.len() >= FEWEST_FOR_A_FLOOR).then(|| mean - FLOOR_DEVIATIONS * variance.sqrt())
}
