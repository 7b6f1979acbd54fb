//! Rewriting rules that are learned from pairs of words, after Vincent Claveau's method.
//!
//! Rules say what a letter becomes between certain others, and a model of the letters of the
//! target language ranks the results. Nothing here knows English or Basque.

mod align;
mod file;
mod letters;
mod train;

use std::sync::OnceLock;

use compact_str::CompactString;
use rustc_hash::FxHashMap;

use super::LONGEST_WORD;
use letters::{END, Letters, START};

/// How many letters a rule may look at on each side.
const WIDEST_CONTEXT: usize = 3;
/// How many rewritings are kept while a word is read.
const BEAM: usize = 8;
/// A rewriting whose log probability is this far below the best one's is dropped.
const BEAM_DEPTH: f32 = 6.0;
/// How much the rules' scores count, against one for the model of letters.
const RULE_WEIGHT: f32 = 3.0;
/// About what a letter costs in the model, given back so that short words are not favoured.
const LETTER_BONUS: f32 = 1.5;

/// What a letter becomes in one context.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Rule {
    /// The letter's offset in the context.
    at: usize,
    output: CompactString,
    /// How often it did so, and how often the context was seen.
    right: u32,
    seen: u32,
}

/// One unseen exception is assumed, so that a rule with more examples is the surer.
fn confidence(right: u32, seen: u32) -> f32 {
    right as f32 / (seen as f32 + 1.0)
}

/// A set of learned rules, as a rule file holds it.
#[derive(Default)]
pub struct Learned {
    /// By the text of their context, with the letter in it.
    rules: FxHashMap<CompactString, Vec<Rule>>,
    /// The endings of source words that nearly always have a cognate.
    endings: Vec<String>,
    /// The target words, with spaces between them.
    targets: String,
    /// The least mean score of an answer.
    floor: Option<f32>,
    letters: OnceLock<Letters>,
}

/// Whether the text is one word that rules can be learned from or used on.
fn is_word(text: &str) -> bool {
    (1..=LONGEST_WORD).contains(&text.chars().count()) && text.chars().all(char::is_alphabetic)
}

/// A word between its edge marks.
struct Edged {
    text: String,
    /// Where each character starts, and the last ends.
    bounds: Vec<usize>,
}

impl Edged {
    fn new(word: &str) -> Self {
        let text = format!("{START}{word}{END}");
        let bounds = text.char_indices().map(|(at, _)| at).chain([text.len()]).collect();
        Self { text, bounds }
    }

    fn letter(&self, index: usize) -> &str {
        &self.text[self.bounds[index + 1]..self.bounds[index + 2]]
    }

    /// Every context of a letter, with the letter's offset in it. The first is the letter alone.
    fn contexts(&self, index: usize) -> impl Iterator<Item = (&str, usize)> {
        let own = index + 1;
        self.bounds[own.saturating_sub(WIDEST_CONTEXT)..=own].iter().rev().flat_map(move |&start| {
            let ends = self.bounds[own + 1..].iter().take(WIDEST_CONTEXT + 1);
            ends.map(move |&end| (&self.text[start..end], self.bounds[own] - start))
        })
    }
}

impl Learned {
    /// The rules that match a letter.
    fn matching<'a>(&'a self, word: &'a Edged, index: usize) -> impl Iterator<Item = &'a Rule> {
        word.contexts(index).flat_map(|(context, at)| {
            self.rules.get(context).into_iter().flatten().filter(move |rule| rule.at == at)
        })
    }

    /// What a letter may become, with the log probability of each.
    fn choices<'a>(&'a self, word: &'a Edged, index: usize) -> Vec<(&'a str, f32)> {
        let mut choices = vec![(word.letter(index), 0.0_f32)];
        for rule in self.matching(word, index) {
            let score = confidence(rule.right, rule.seen);
            match choices.iter_mut().find(|(output, _)| *output == rule.output.as_str()) {
                Some((_, best)) => *best = best.max(score),
                None => choices.push((rule.output.as_str(), score)),
            }
        }
        let surest_change = choices[1..].iter().map(|choice| choice.1).fold(0.0, f32::max);
        choices[0].1 = choices[0].1.max(1.0 - surest_change);
        let odds = |score: f32| score / (1.001 - score);
        let all: f32 = choices.iter().map(|choice| odds(choice.1)).sum();
        choices.into_iter().map(|(output, score)| (output, (odds(score) / all).ln())).collect()
    }

    /// The rewritings of a lower-case word with their log probabilities, by the rules alone.
    pub(super) fn apply(&self, word: &str) -> Vec<(String, f32)> {
        if !is_word(word) {
            return Vec::new();
        }
        let (edged, mut beam) = (Edged::new(word), vec![(String::new(), 0.0_f32)]);
        for index in 0..word.chars().count() {
            let mut grown = Vec::new();
            for (output, chance) in self.choices(&edged, index) {
                grown.extend(beam.iter().map(|(text, own)| (text.clone() + output, own + chance)));
            }
            grown.sort_by(|a, b| b.1.total_cmp(&a.1));
            let least = grown.first().map_or(0.0, |best| best.1 - BEAM_DEPTH);
            beam.clear();
            for (text, chance) in grown {
                if beam.len() < BEAM && chance >= least && beam.iter().all(|own| own.0 != text) {
                    beam.push((text, chance));
                }
            }
        }
        beam.retain(|(text, _)| !text.is_empty());
        beam
    }

    fn letters(&self) -> &Letters {
        self.letters.get_or_init(|| Letters::new(self.targets.split_whitespace()))
    }

    /// How much a word looks like the target words, whatever its length.
    pub(super) fn fluency(&self, word: &str) -> f32 {
        self.letters().score(word) + LETTER_BONUS * word.chars().count() as f32
    }

    /// The rewritings of a word, best first. There are none if it is unlike those learned from.
    pub fn rewrite(&self, word: &str) -> Vec<String> {
        let mut all = self.apply(&word.to_lowercase());
        all.iter_mut().for_each(|(text, score)| *score = RULE_WEIGHT * *score + self.fluency(text));
        all.sort_by(|a, b| b.1.total_cmp(&a.1));
        let is_likely =
            |text: &String| self.floor.is_none_or(|floor| self.letters().mean_score(text) >= floor);
        all.into_iter().map(|(text, _)| text).take_while(is_likely).collect()
    }

    /// Whether words that end like this one nearly always had a cognate.
    pub(super) fn has_cognate_ending(&self, word: &str) -> bool {
        self.endings.iter().any(|ending| word.ends_with(ending.as_str()))
    }
}
