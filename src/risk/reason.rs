//! Finds the most doubtful words of a sentence, and says what the doubt is.

use std::ops::Range;

use compact_str::CompactString;

use crate::translation::Sentence;

/// Words must add this much to the log odds before they are blamed.
const LEAST_BLAME: f32 = 0.02;
/// The most characters of the English that a message repeats.
const LONGEST_QUOTATION: usize = 60;

/// The bytes of the English that a sign is about, and what may be wrong there.
#[derive(Clone, Debug, PartialEq)]
pub struct Reason {
    pub range: Range<usize>,
    pub why: Why,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Why {
    /// The rest of a sentence whose subject is the words.
    Plain(&'static str),
    /// The bytes of the head that was chosen, and of its rival.
    Heads([Range<usize>; 2]),
    /// The Basque of the sense that won by default.
    Sense(CompactString),
}

/// The reason that weighs most, among those for the words that weigh most together.
pub fn explain(sentence: &Sentence, mut reasons: Vec<(&Reason, f32)>) -> (Range<usize>, String) {
    let source = &sentence.source;
    let is_told = |reason: &Reason| sentence.warnings.iter().any(|own| own.range == reason.range);
    reasons.retain(|(reason, _)| source.get(reason.range.clone()).is_some_and(|s| !s.is_empty()));
    // The reasons for one word end together, though some take in the words before it.
    reasons.sort_by_key(|(reason, _)| reason.range.end);
    let total = |group: &[(&Reason, f32)]| group.iter().map(|(_, weight)| weight).sum::<f32>();
    let groups = reasons.chunk_by(|a, b| a.0.range.end == b.0.range.end);
    let worst = groups.filter(|group| total(group) > LEAST_BLAME && !is_told(group[0].0));
    let worst = worst.max_by(|a, b| total(a).total_cmp(&total(b))).unwrap_or_default();
    let names_rival = |reason: &Reason| matches!(reason.why, Why::Heads(_));
    let best = worst.iter().max_by(|(a, a_weight), (b, b_weight)| {
        names_rival(a).cmp(&names_rival(b)).then(a_weight.total_cmp(b_weight))
    });
    let Some((Reason { range, why }, _)) = best else {
        let why = match sentence.warnings.is_empty() {
            true => "no one word is in doubt, but the whole may be wrong",
            false => "no other word is in doubt, but the whole may be wrong",
        };
        return (0..source.len(), why.into());
    };
    let quote = |range: &Range<usize>| {
        let mut letters = source.get(range.clone()).unwrap_or_default().chars();
        let start: String = letters.by_ref().take(LONGEST_QUOTATION).collect();
        format!("'{start}{}'", if letters.next().is_some() { "…" } else { "" })
    };
    let why = match why {
        Why::Plain(why) => (*why).into(),
        Why::Heads([own, rival]) => format!("may belong to {} or to {}", quote(own), quote(rival)),
        Why::Sense(own) => format!("has several senses, and is given the usual one, '{own}'"),
    };
    (range.clone(), format!("{} {why}", quote(range)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_words_that_weigh_most_together_are_blamed_and_a_rival_is_named() {
        let source = "It showed an ankle with oedema.".into();
        let sentence = Sentence { source, ..Sentence::default() };
        let verb = Reason { range: 3..9, why: Why::Plain("is odd") };
        let noun = Reason { range: 24..30, why: Why::Plain("is odd") };
        let phrase = Reason { range: 19..30, why: Why::Heads([13..18, 3..9]) };
        assert_eq!(
            explain(&sentence, vec![(&verb, 0.4), (&noun, 0.3), (&phrase, 0.2)]),
            (19..30, "'with oedema' may belong to 'ankle' or to 'showed'".into())
        );
        assert_eq!(explain(&sentence, vec![(&verb, 0.4), (&noun, 0.3)]).0, 3..9);
        assert_eq!(explain(&sentence, vec![(&verb, 0.001)]).0, 0..31);
    }
}
