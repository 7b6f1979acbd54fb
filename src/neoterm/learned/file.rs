//! Reads and writes a file of learned rules.

use std::cmp::Reverse;
use std::io::{self, Write};

use super::letters::{END, START};
use super::{Learned, Rule, WIDEST_CONTEXT, is_word};
use crate::error::{Error, Result};

const OPENING: &str = "@learned 1";
const GUIDE: &str = "\
# Rewriting rules that `matxinmed learn` found in pairs of words. They may be edited.
# `t[h] -> [] 30/31` says that h after t was dropped in 30 cases of 31. ^ and $ are a word's edges.
# @floor is the least mean log probability of an answer's letters.
# @endings mark the words that nearly always have a cognate.
# @targets are the words from which the model of letters is counted.";
const WORDS_A_LINE: usize = 8;

impl Learned {
    /// Reads the text of a rule file.
    pub fn read(file: &str, text: &str) -> Result<Self> {
        let lines = (1..).zip(text.lines().map(str::trim));
        let mut lines = lines.filter(|(_, line)| !line.is_empty() && !line.starts_with('#'));
        let (first, opening) = lines.next().unwrap_or((1, ""));
        if opening != OPENING {
            let message = format!("expected '{OPENING}', which opens the rules that learn writes");
            return Err(Error::data(file, first, message));
        }
        let mut learned = Self::default();
        for (number, line) in lines {
            learned.read_line(line).map_err(|message| Error::data(file, number, message))?;
        }
        if learned.targets.trim().is_empty() {
            let message = "the file is cut off: it ends with no @targets";
            return Err(Error::data(file, text.lines().count(), message));
        }
        Ok(learned)
    }

    fn read_line(&mut self, line: &str) -> Result<(), String> {
        match line.split_once(char::is_whitespace).unwrap_or((line, "")) {
            ("@floor", value) => {
                let floor = value.trim().parse().ok().filter(|floor: &f32| floor.is_finite());
                self.floor = Some(floor.ok_or_else(|| format!("'{value}' is not a number"))?);
            }
            ("@endings", words) => self.endings.extend(words.split_whitespace().map(String::from)),
            ("@targets", words) => self.targets.extend([" ", words]),
            _ => {
                let (context, rule) = read_rule(line).ok_or_else(|| {
                    format!(
                        "expected a rule such as 't[h] -> [] 30/31', with one letter in the first \
                         brackets and at most {WIDEST_CONTEXT} on each side"
                    )
                })?;
                self.add((&context, rule));
            }
        }
        Ok(())
    }

    /// Writes the rules, those with the most examples first.
    pub fn write(&self, out: &mut dyn Write) -> io::Result<()> {
        writeln!(out, "{GUIDE}\n{OPENING}")?;
        self.floor.iter().try_for_each(|floor| writeln!(out, "@floor {floor:.2}"))?;
        let rules =
            self.rules.iter().flat_map(|(context, all)| all.iter().map(move |r| (context, r)));
        let mut rules: Vec<_> = rules.collect();
        rules.sort_by_key(|&(context, rule)| (Reverse(rule.right), context, rule));
        for (context, Rule { at, output, right, seen }) in rules {
            let (before, rest) = context.split_at(*at);
            let (letter, after) = rest.split_at(rest.chars().next().map_or(0, char::len_utf8));
            writeln!(out, "{before}[{letter}]{after} -> [{output}] {right}/{seen}")?;
        }
        let endings: Vec<_> = self.endings.iter().map(String::as_str).collect();
        let targets: Vec<_> = self.targets.split_whitespace().collect();
        for (name, words) in [("@endings", endings), ("@targets", targets)] {
            for line in words.chunks(WORDS_A_LINE) {
                writeln!(out, "{name} {}", line.join(" "))?;
            }
        }
        Ok(())
    }
}

fn read_rule(line: &str) -> Option<(String, Rule)> {
    let [pattern, "->", output, counts] = line.split_whitespace().collect::<Vec<_>>()[..] else {
        return None;
    };
    let (before, rest) = pattern.split_once('[')?;
    let (letter, after) = rest.split_once(']')?;
    let output = output.strip_prefix('[')?.strip_suffix(']')?;
    let (right, seen) = counts.split_once('/')?;
    let (right, seen) = (right.parse().ok()?, seen.parse().ok()?);
    let context = [before, letter, after].concat();
    let is_sound = letter.chars().count() == 1
        && [before, after].iter().all(|side| side.chars().count() <= WIDEST_CONTEXT)
        && is_word(context.trim_start_matches(START).trim_end_matches(END))
        && (output.is_empty() || is_word(output))
        && (1..=seen).contains(&right);
    is_sound.then(|| (context, Rule { at: before.len(), output: output.into(), right, seen }))
}
