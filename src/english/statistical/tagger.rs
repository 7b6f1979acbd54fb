//! A greedy left-to-right tagger. It looks ahead through the usage of the next words.

use super::classes::{self, TAGS};
use super::vocabulary::Usage;
use super::weights::{Feature, Weights, best, features};
use super::word::{Capitals, Word};
use crate::english::tags::{Penn, Tag, Upos, UposSet};

/// The best tag of each word among those allowed.
pub fn tag(weights: &impl Weights, words: &[Word], allowed: &[UposSet]) -> Vec<Tag> {
    decode(words, allowed, |_, features, allowed| {
        best(&weights.scores::<{ classes::COUNT }>(features), allowed)
    })
}

/// Walks the sentence, asking `choose` for the class of the word at each index, out of a set.
pub fn decode(
    words: &[Word],
    allowed: &[UposSet],
    mut choose: impl FnMut(usize, &[Feature], u64) -> usize,
) -> Vec<Tag> {
    let sentence = Sentence::new(words);
    let mut history = History::default();
    (0..words.len())
        .map(|index| {
            let (word, allowed) = (&words[index], allowed.get(index).copied().unwrap_or_default());
            let certain = word.usage.certain_class().filter(|&class| {
                matches!(word.capitals, Capitals::Lower | Capitals::NoLetters)
                    && (allowed.is_empty() || allowed.contains(TAGS[class].upos))
            });
            let class = certain.unwrap_or_else(|| {
                choose(index, &sentence.features(index, &history), classes::within(allowed))
            });
            history.push(class, word);
            TAGS[class]
        })
        .collect()
}

/// The decisions so far. Classes count from one, so that zero means none.
#[derive(Default)]
struct History {
    previous: [u32; 2],
    /// The last verb or auxiliary.
    verb_class: u32,
    verb: u32,
    /// The last word that is not an adverb or a negation.
    solid_class: u32,
    solid: u32,
    /// The class before the last comma or coordinator, which the next conjunct tends to repeat.
    conjunct_class: u32,
    clause_has_finite_verb: bool,
    /// The stretch since the last comma, coordinator or subordinator: what opened it, its first
    /// class, and whether it has a verb and a preposition.
    opener: u32,
    stretch_class: u32,
    stretch_has: [bool; 2],
    /// The first class of the sentence.
    first_class: u32,
}

impl History {
    fn push(&mut self, class: usize, word: &Word) {
        let Tag { upos, penn } = TAGS[class];
        let class = class as u32 + 1;
        if matches!(upos, Upos::Verb | Upos::Aux) {
            (self.verb_class, self.verb) = (class, word.identity);
        }
        if penn != Penn::Rb {
            (self.solid_class, self.solid) = (class, word.identity);
        }
        if !matches!(penn, Penn::Cc | Penn::Comma) {
            self.conjunct_class = class;
        }
        if matches!(penn, Penn::Vbd | Penn::Vbp | Penn::Vbz | Penn::Md) {
            self.clause_has_finite_verb = true;
        } else if upos == Upos::Sconj
            || matches!(penn, Penn::Wdt | Penn::Wp | Penn::Wrb | Penn::Colon)
        {
            self.clause_has_finite_verb = false;
        }
        if matches!(penn, Penn::Cc | Penn::Comma | Penn::Colon | Penn::Wrb) || upos == Upos::Sconj {
            (self.opener, self.stretch_class, self.stretch_has) = (class, 0, [false; 2]);
        } else {
            if self.stretch_class == 0 {
                self.stretch_class = class;
            }
            self.stretch_has[0] |= matches!(upos, Upos::Verb | Upos::Aux);
            self.stretch_has[1] |= upos == Upos::Adp;
        }
        if self.first_class == 0 {
            self.first_class = class;
        }
        self.previous = [class, self.previous[0]];
    }
}

struct Sentence<'a> {
    words: &'a [Word],
    /// Tells running text from capitals and titles, where a capital says nothing.
    style: u32,
    /// For each word, the distance (up to 5; 0 for none) to the next that is usually a finite verb.
    finite_ahead: Vec<u8>,
}

impl<'a> Sentence<'a> {
    fn new(words: &'a [Word]) -> Self {
        let count = |capitals| {
            let long = words.iter().filter(|word| word.length > 3);
            long.filter(|word| word.capitals == capitals).count()
        };
        let style = match (count(Capitals::Lower), count(Capitals::Initial)) {
            (0, 0) => 0,
            (0, _) => 1,
            _ => 2,
        };
        let mut finite_ahead = vec![0; words.len()];
        for index in (1..words.len()).rev() {
            let usual = TAGS.get(usize::from(words[index].usage.commonest).wrapping_sub(1));
            finite_ahead[index - 1] = match (usual.map(|tag| tag.penn), finite_ahead[index]) {
                (Some(Penn::Vbd | Penn::Vbp | Penn::Vbz | Penn::Md), _) => 1,
                (Some(Penn::Wdt | Penn::Wp | Penn::Wrb | Penn::Colon), _) | (_, 0) => 0,
                (_, distance) => (distance + 1).min(5),
            };
        }
        Self { words, style, finite_ahead }
    }

    fn features(&self, index: usize, history: &History) -> [Feature; 48] {
        let padding = Word::default();
        let at = |offset| {
            let word = self.words.get(index.wrapping_add_signed(offset));
            word.unwrap_or(&padding)
        };
        let (word, before, next, after) = (at(0), at(-1), at(1), at(2));
        let [t1, t2] = history.previous;
        let id = word.identity_or_ending();
        let usual = |word: &Word| match word.usage.commonest {
            0 => word.suffixes[1],
            class => u32::from(class),
        };
        let ambiguity = |word: &Word| match word.usage.ambiguity {
            0 => word.suffixes[1],
            set => u32::from(set | Usage::CERTAIN),
        };
        let (own, first) = (ambiguity(word), index == 0);
        let finite = history.clause_has_finite_verb;
        let [has_verb, has_preposition] = history.stretch_has;
        features![
            [],
            [word.identity],
            [id, word.capitals, first, self.style],
            [word.suffixes[0]],
            [word.suffixes[1]],
            [word.suffixes[2]],
            [word.suffixes[3]],
            [word.suffixes[4]],
            [word.prefixes[0]],
            [word.prefixes[1]],
            [word.prefixes[2]],
            [word.shape, word.length],
            [word.shape, first, self.style],
            [word.usage.ambiguity | Usage::CERTAIN, word.capitals, first, self.style],
            [word.usage.commonest],
            [word.base_usage.ambiguity, word.suffixes[0]],
            [before.capitals, word.capitals, next.capitals, self.style],
            [t1],
            [t1, t2],
            [t1, id],
            [t1, own],
            [t1, usual(next)],
            [t1, own, usual(next)],
            [before.identity],
            [before.suffixes[2]],
            [before.identity, id],
            [at(-2).identity],
            [next.identity],
            [next.suffixes[2]],
            [next.shape],
            [next.identity, id],
            [next.identity, own],
            [ambiguity(next)],
            [usual(next), id],
            [usual(next), usual(after)],
            [usual(next), usual(after), id],
            [usual(next), usual(after), usual(at(3)), own],
            [after.identity],
            [history.verb_class, t1, own],
            [history.verb, own],
            [history.solid, history.solid_class, own],
            [history.conjunct_class, t1, word.suffixes[0]],
            [finite, self.finite_ahead[index], own, first],
            [finite, self.finite_ahead[index], id],
            [history.opener, history.stretch_class, has_verb, has_preposition, word.suffixes[0]],
            [history.stretch_class, has_verb, finite, t1, own],
            [history.first_class, history.verb_class, t1, word.suffixes[0]],
            [has_verb, self.finite_ahead[index], usual(next), t1, word.suffixes[1]],
        ]
    }
}
