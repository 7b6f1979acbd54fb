//! Runs the examples of the transfer rules.

use super::Translator;
use super::terms::trace_term;
use crate::error::Error;

/// Runs every rule's examples, and gives their number and a fault for each that fails.
pub fn test_rules(translator: &Translator) -> (usize, Vec<Error>) {
    let examples = translator.pipeline.rules.examples();
    let faults = examples.iter().filter_map(|example| {
        let mut trace = String::new();
        let basque = match example.english.strip_prefix("term: ") {
            Some(term) => {
                let best = trace_term(translator, term, &mut trace).candidates.into_iter().next();
                best.map(|best| best.text).unwrap_or_default()
            }
            None => translator.line(&example.english, Some(&mut trace)).text,
        };
        let message = if !trace.contains(&format!("\n  {} on ", example.rule)) {
            format!(
                "'{}' does not fire on \"{}\", which gives \"{basque}\"",
                example.rule, example.english
            )
        } else if basque != example.basque {
            format!("\"{}\" gives \"{basque}\", not \"{}\"", example.english, example.basque)
        } else {
            return None;
        };
        Some(Error::data(&example.file, example.line, message))
    });
    (examples.len(), faults.collect())
}
