//! What is judged: the English for which two systems give different Basque, and the controls.

use std::collections::BTreeMap;
use std::path::Path;

use anyhow::{Context, Result, ensure};
use serde::{Deserialize, Serialize};
use serde_json::Value;

use crate::files::read_text;

const CONTROLS: &str = include_str!("controls.tsv");

/// An English term or sentence with two translations. In a control, `a` is the right one.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct Item {
    pub english: String,
    pub a: String,
    pub b: String,
}

impl Item {
    fn is_sentence(&self) -> bool {
        self.english.ends_with(['.', '?', '!'])
    }
}

/// Spacing is evened out, as it might tell the systems apart.
fn tidy(text: &str) -> String {
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}

fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    (1..).zip(text.lines()).filter(|(_, line)| !line.trim().is_empty())
}

/// The English of a line, and its first Basque candidate.
fn pair(line: &str) -> Option<(String, String)> {
    if let Ok(object @ Value::Object(_)) = line.parse() {
        let term = || Some(object["candidates"].as_array()?.first().map(|best| &best["text"]));
        let basque = object.get("target").map(Some).or_else(term)?;
        return Some((
            tidy(object["source"].as_str()?),
            tidy(basque.map_or(Some(""), Value::as_str)?),
        ));
    }
    let mut cells = line.split('\t');
    let (english, basque) = (cells.next()?, cells.next()?);
    // Only `term` and `neoterm` write a third column, and only they part candidates with a bar.
    let best = if cells.next().is_some() { basque.split('|').next()? } else { basque };
    Some((tidy(english), tidy(best)))
}

/// A system's Basque for each English. Of two lines for one English, the first counts.
fn read_system(path: &Path) -> Result<BTreeMap<String, String>> {
    let mut pairs = BTreeMap::new();
    for (number, line) in lines(&read_text(path)?) {
        let (english, basque) = pair(line).with_context(|| {
            let expected = "`English TAB Basque`, or JSON with a source and a target";
            format!("{}:{number}: expected {expected}", path.display())
        })?;
        if !english.is_empty() && !basque.is_empty() {
            pairs.entry(english).or_insert(basque);
        }
    }
    Ok(pairs)
}

/// The items of two systems, and a line that says what was left out.
pub fn compare(first: &Path, second: &Path) -> Result<(Vec<Item>, String)> {
    let (of_a, of_b) = (read_system(first)?, read_system(second)?);
    let item = |(english, a): (&String, &String)| {
        Some(Item { english: english.clone(), a: a.clone(), b: of_b.get(english)?.clone() })
    };
    let (same, items): (Vec<_>, Vec<_>) =
        of_a.iter().filter_map(item).partition(|item| item.a == item.b);
    let alone = of_a.len() + of_b.len() - 2 * (same.len() + items.len());
    let left_out =
        format!("{} have the same Basque, and {alone} have Basque in one file only", same.len());
    ensure!(!items.is_empty(), "there is nothing to judge: {left_out}");
    let summary = format!("{} items to judge; {left_out}", items.len());
    Ok((items, summary))
}

fn read_controls(name: &str, text: &str) -> Result<Vec<Item>> {
    let control = |(number, line): (usize, &str)| {
        let cells: Option<[String; 3]> =
            line.split('\t').map(tidy).collect::<Vec<_>>().try_into().ok();
        let cells = cells.filter(|own| own[1] != own[2] && own.iter().all(|cell| !cell.is_empty()));
        cells.map(|[english, a, b]| Item { english, a, b }).with_context(|| {
            format!("{name}:{number}: expected `English TAB right Basque TAB spoiled Basque`")
        })
    };
    lines(text).filter(|(_, line)| !line.starts_with('#')).map(control).collect()
}

/// The controls of a file, or else the built-in terms or sentences, whichever most items are.
pub fn controls(path: Option<&Path>, items: &[Item]) -> Result<Vec<Item>> {
    if let Some(path) = path {
        let controls = read_controls(&path.to_string_lossy(), &read_text(path)?)?;
        ensure!(!controls.is_empty(), "{}: the file has no control", path.display());
        return Ok(controls);
    }
    let are_sentences = 2 * items.iter().filter(|item| item.is_sentence()).count() > items.len();
    let mut controls = read_controls("controls.tsv", CONTROLS)?;
    controls.retain(|control| control.is_sentence() == are_sentences);
    Ok(controls)
}
