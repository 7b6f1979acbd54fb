//! Spelling rules: one pass from left to right, in which the first rule that fits a place wins.

use super::affixes::rows;

/// Marks where a root begins or a prefix ends, inside a word. Contexts look past it.
pub(super) const JOINT: char = '+';

struct Rule {
    from: &'static str,
    to: &'static str,
    before: &'static str,
    after: &'static str,
}

/// The rules of one table, by the first letter that they replace.
pub(super) struct Rules(Vec<Vec<Rule>>);

impl Rules {
    pub fn parse(table: &'static str) -> Self {
        let mut by_letter: Vec<Vec<Rule>> = (0..128).map(|_| Vec::new()).collect();
        for [from, to, before, after] in rows(table) {
            let first = from.bytes().next().map(usize::from);
            if let Some(rules) = first.and_then(|letter| by_letter.get_mut(letter)) {
                rules.push(Rule { from, to, before, after });
            }
        }
        Self(by_letter)
    }

    pub fn apply(&self, word: &str) -> String {
        let mut output = String::with_capacity(word.len() + 4);
        let mut rest = word;
        while let Some(letter) = rest.chars().next() {
            let done = &word[..word.len() - rest.len()];
            let mut rules = self.0.get(letter as usize).into_iter().flatten();
            let rewritten = rules.find_map(|rule| {
                let tail = rest.strip_prefix(rule.from)?;
                (fits(rule.before, done.chars().rev()) && fits(rule.after, tail.chars()))
                    .then_some((rule.to, tail))
            });
            if let Some((to, tail)) = rewritten {
                output.push_str(to);
                rest = tail;
            } else {
                output.push(letter);
                rest = &rest[letter.len_utf8()..];
            }
        }
        output
    }
}

/// A context lists the neighbours it allows: letters, `V` (vowel), `C` (consonant), `.` (the word's edge).
fn fits(context: &str, mut outwards: impl Iterator<Item = char>) -> bool {
    if context.is_empty() {
        return true;
    }
    let Some(neighbour) = outwards.find(|&letter| letter != JOINT) else {
        return context.contains('.');
    };
    let neighbour = neighbour.to_ascii_lowercase();
    let kind = if "aeiouy".contains(neighbour) { 'V' } else { 'C' };
    context.chars().any(|allowed| allowed == neighbour || allowed == kind)
}
