//! Sentences whose translation a model has judged correct, and the challenge set.

use matxinmed::Translator;
use regex::RegexBuilder;

fn rows(table: &str) -> impl Iterator<Item = Vec<&str>> {
    let lines = table.lines().filter(|line| !line.is_empty() && !line.starts_with("# "));
    lines.map(|line| line.split('\t').collect())
}

#[test]
fn correct_translations_stay_correct() {
    assert_unchanged(include_str!("regression.tsv"));
}

#[test]
fn every_table_of_senses_stays_correct() {
    let folder = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/senses")).unwrap();
    let paths = folder.map(|file| file.unwrap().path());
    let paths = paths.filter(|path| path.extension().is_some_and(|ending| ending == "tsv"));
    let tables: Vec<_> = paths.map(|path| std::fs::read_to_string(path).unwrap()).collect();
    assert!(!tables.is_empty());
    assert_unchanged(&tables.join("\n"));
}

fn assert_unchanged(table: &str) {
    let translator = Translator::builder().no_language_model().build().unwrap();
    let changed = rows(table).filter_map(|row| {
        let basque = translator.translate(row[0]).text;
        (basque != row[1]).then(|| format!("{}\n  was {}\n  now {basque}", row[0], row[1]))
    });
    let changed: Vec<_> = changed.collect();
    assert!(changed.is_empty(), "{}", changed.join("\n"));
}

/// A check is a regular expression; a leading `!` forbids it, and a leading `=` minds letter case.
fn holds(check: &str, basque: &str) -> bool {
    if let Some(forbidden) = check.strip_prefix('!') {
        return !holds(forbidden, basque);
    }
    // The regex crate has no look-ahead, which the tables use only to ask for several things.
    if let Some(all) = check.strip_prefix("(?=").and_then(|rest| rest.strip_suffix(')')) {
        return all.split(")(?=").all(|part| holds(part, basque));
    }
    let exact = check.strip_prefix('=');
    let mut pattern = RegexBuilder::new(exact.unwrap_or(check));
    pattern.case_insensitive(exact.is_none()).build().unwrap().is_match(basque)
}

#[test]
fn every_challenge_case_passes() {
    assert_all_pass(include_str!("challenge.tsv"));
}

#[test]
fn every_notation_case_passes() {
    assert_all_pass(include_str!("notation.tsv"));
}

#[test]
fn nineteen_in_twenty_grammar_cases_pass() {
    let table = include_str!("grammar.tsv");
    let failures = failures(table);
    assert!(failures.len() * 20 <= rows(table).count(), "{}", failures.join("\n"));
}

fn assert_all_pass(table: &str) {
    let failures = failures(table);
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

fn failures(table: &str) -> Vec<String> {
    let translator = Translator::builder().build().unwrap();
    let failures = rows(table).filter_map(|row| {
        let basque = translator.translate(row[1]).text;
        let missed = row[3].split(" && ").find(|check| !holds(check, &basque))?;
        Some(format!("{}\n  gives {basque}\n  misses {missed}", row[1]))
    });
    failures.collect()
}
