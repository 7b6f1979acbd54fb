//! NeoTerm's tables together with learned rules.

use std::sync::Arc;

use super::affixes::{Class, Need};
use super::learned::Learned;
use super::{Coinage, NeoTerm, guard};

/// The least log probability at which the rules' own word is a candidate beside the tables'.
const SURE: f32 = -1.0;
/// How much likelier its letters must be for a candidate to pass the tables' first.
const LEAD: f32 = 8.0;
/// Shorter words that the tables can't split are mostly plain.
const SHORTEST_GUESS: usize = 7;
/// The split that is shown for a word that only the rules could rewrite.
const NO_SPLIT: &str = "learned";

/// Coins terms with the tables, and with any learned rules that the user has given.
#[derive(Clone, Default)]
pub struct Coiner(Option<Arc<Learned>>);

impl Coiner {
    /// With no rules, it is the tables alone.
    pub fn new(learned: Option<Learned>) -> Self {
        Self(learned.map(Arc::new))
    }

    /// What the tables coin, ranked by the rules; or else what the rules alone give.
    pub fn coin(&self, word: &str) -> Option<Coinage> {
        let coinage = NeoTerm::embedded().coin(word);
        let Some(learned) = &self.0 else { return coinage };
        coinage.map(|coinage| ranked(learned, word, coinage)).or_else(|| guess(learned, word))
    }
}

fn ranked(learned: &Learned, word: &str, mut coinage: Coinage) -> Coinage {
    // The rules know singulars only, and a drug's stem is fixed by its international name.
    if coinage.plural || coinage.drug {
        return coinage;
    }
    let own = learned.apply(&word.to_lowercase()).into_iter().filter(|(_, chance)| *chance >= SURE);
    let mut all = coinage.candidates.clone();
    all.extend(own.map(|(text, _)| text).filter(|text| !coinage.candidates.contains(text)));
    if all.len() > 1 {
        let lead = |rank| if rank == 0 { LEAD } else { 0.0 };
        let score = |(rank, text): (usize, String)| (learned.fluency(&text) + lead(rank), text);
        let mut scored: Vec<_> = all.into_iter().enumerate().map(score).collect();
        scored.sort_by(|a, b| b.0.total_cmp(&a.0));
        coinage.candidates = scored.into_iter().map(|(_, text)| text).collect();
    }
    coinage
}

/// Rewrites a word that the tables can't split, unless it may be a name or plain English.
fn guess(learned: &Learned, word: &str) -> Option<Coinage> {
    let NeoTerm { guard, affixes, .. } = NeoTerm::embedded();
    let suffix = affixes.suffixes_of(word).next();
    let is_learned = word.len() >= SHORTEST_GUESS
        && word.starts_with(char::is_lowercase)
        && guard::is_shaped_like_a_term(word)
        && !guard.is_plain_word(word)
        && !guard.has_plain_spelling(word)
        && suffix.is_none_or(|suffix| suffix.need != Need::Never)
        && learned.has_cognate_ending(word);
    let best = is_learned.then(|| learned.rewrite(word))?.into_iter().next()?;
    Some(Coinage {
        candidates: vec![best],
        split: NO_SPLIT.into(),
        class: suffix.map_or(Class::Noun, |suffix| suffix.class),
        plural: false,
        hierarchy: None,
        drug: false,
    })
}
