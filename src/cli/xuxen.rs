//! XuxenMed: the medical words that a Hunspell dictionary lacks, with that dictionary's affix flags.
//!
//! No flag is known here. A word gets those of the listed words that end like it, and of these
//! the ones under which Hunspell accepts most of the word's forms.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use anyhow::{Result, anyhow};

use super::output::refuse_overwrite;
use crate::dictionaries::Lemma;
use crate::files::{read_text, write_whole};
use crate::speller::open_speller;

/// How many of the commonest sets of flags are tried for a word.
const MOST_TRIED: usize = 8;

/// A word's last letter, and whether it has a capital.
type Shape = (Option<char>, bool);

fn shape(word: &str) -> Shape {
    (word.chars().next_back(), word.contains(char::is_uppercase))
}

/// The commonest sets of flags among the entries that have each key.
fn usual_flags<'a, K: Ord>(
    entries: impl Iterator<Item = (K, &'a str)>,
) -> BTreeMap<K, Vec<&'a str>> {
    let mut counts = BTreeMap::<K, BTreeMap<&str, usize>>::new();
    for (key, flags) in entries {
        *counts.entry(key).or_default().entry(flags).or_default() += 1;
    }
    let mut usual = BTreeMap::new();
    for (key, counts) in counts {
        let mut flags: Vec<_> = counts.keys().copied().collect();
        flags.sort_by_key(|own| Reverse(counts[own]));
        flags.truncate(MOST_TRIED);
        usual.insert(key, flags);
    }
    usual
}

/// A word less its last letter.
fn shortened(word: &str) -> &str {
    &word[..word.char_indices().next_back().map_or(0, |(last, _)| last)]
}

/// A speller that words are tried in and added to.
struct Bench {
    speller: spellbook::Dictionary,
    trials: usize,
}

impl Bench {
    fn add(&mut self, line: &str) -> Result<()> {
        self.speller.add(line).map_err(|error| anyhow!("Hunspell cannot read '{line}': {error}"))
    }

    /// How many of the forms these flags give. Each trial has a prefix that no other word has.
    fn accepted(&mut self, word: &str, flags: &str, forms: &[String]) -> Result<usize> {
        self.trials += 1;
        let digits = self.trials.to_string();
        let letters: String = digits.bytes().map(|digit| char::from(digit - b'0' + b'a')).collect();
        self.add(&format!("qq{letters}q{word}/{flags}"))?;
        Ok(forms.iter().filter(|form| self.speller.check(&format!("qq{letters}q{form}"))).count())
    }

    /// The flags that give most of the forms, if they give over half. The commoner win a tie.
    fn best<'a>(
        &mut self,
        word: &str,
        forms: &[String],
        all: Option<&Vec<&'a str>>,
    ) -> Result<Option<&'a str>> {
        let mut best = (forms.len() / 2, None);
        for &flags in all.into_iter().flatten().filter(|_| !forms.is_empty()) {
            let accepted = self.accepted(word, flags, forms)?;
            best = if accepted > best.0 { (accepted, Some(flags)) } else { best };
        }
        Ok(best.1)
    }
}

/// The text of a `.dic` file that goes with the dictionary at `base`.
fn supplement(lemmas: &BTreeSet<Lemma>, base: &Path) -> Result<String> {
    let mut bench = Bench { speller: open_speller(base)?, trials: 0 };
    let words = read_text(&base.with_extension("dic"))?;
    let entries = words.lines().filter_map(|line| line.split_whitespace().next()?.split_once('/'));
    let usual = usual_flags(entries.clone().map(|(word, flags)| (shape(word), flags)));
    // Xuxen lists a second stem for the forms that lose a last letter: "anemi" for "anemien".
    let listed: HashMap<_, _> = entries.collect();
    let shapes = |word: &str| [shape(word), shape(shortened(word))];
    let twins =
        listed.keys().filter_map(|word| Some((shapes(word), *listed.get(shortened(word))?)));
    let usual_of_twins = usual_flags(twins);
    // Words of one shape that take the same endings need only one trial.
    let mut paradigms = BTreeMap::new();
    let mut lines = BTreeSet::new();
    for lemma in lemmas {
        let (word, forms) = (lemma.word.as_str(), lemma.forms());
        // The word and one form tell a stem that is listed from one that only looks like a form.
        if forms.iter().step_by(5).take(2).all(|form| bench.speller.check(form)) {
            continue;
        }
        let short = shortened(word);
        let endings = forms.iter().map(|form| form.strip_prefix(short).unwrap_or(form).to_owned());
        let paradigm = (shapes(word), Vec::from_iter(endings));
        let [flags, twin] = match paradigms.get(&paradigm) {
            _ if lemma.is_fixed => [None; 2],
            Some(&found) => found,
            None => {
                let (whole, cut): (Vec<_>, Vec<_>) =
                    forms.into_iter().partition(|form| form.starts_with(word));
                let flags = bench.best(word, &whole, usual.get(&shape(word)))?;
                let twin = bench.best(short, &cut, usual_of_twins.get(&shapes(word)))?;
                *paradigms.entry(paradigm).or_insert([flags, twin])
            }
        };
        let line = match flags {
            Some(flags) => format!("{word}/{flags}"),
            None if bench.speller.check(word) => continue,
            None => word.to_owned(),
        };
        for line in std::iter::once(line).chain(twin.map(|flags| format!("{short}/{flags}"))) {
            bench.add(&line)?;
            lines.insert(line + "\n");
        }
    }
    Ok(format!("{}\n{}", lines.len(), String::from_iter(lines)))
}

/// Writes the supplement to a file that is none of the inputs, or else to standard output.
pub fn export(
    lemmas: &BTreeSet<Lemma>,
    base: &Path,
    output: Option<&Path>,
    inputs: &[PathBuf],
) -> Result<()> {
    let Some(path) = output else {
        return Ok(io::stdout().write_all(supplement(lemmas, base)?.as_bytes())?);
    };
    let own = ["aff", "dic"].map(|part| base.with_extension(part));
    refuse_overwrite(path, inputs.iter().chain(&own))?;
    let text = supplement(lemmas, base)?;
    Ok(write_whole(path, |out| Ok(out.write_all(text.as_bytes())?))?)
}
