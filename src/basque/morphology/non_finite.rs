//! Non-finite verb forms, all built from the participle.

use std::sync::LazyLock;

use super::table::{Table, is_vowel, split_last_word};

static IRREGULAR: LazyLock<Table> =
    LazyLock::new(|| Table::parse(include_str!("data/verb_roots.txt")));

/// A verb form that shows no person.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum NonFinite {
    /// *hartu*.
    Participle,
    /// *har*, before a potential, subjunctive or imperative auxiliary.
    Root,
    /// *hartzen*.
    Imperfective,
    /// *hartuko*.
    Future,
    /// *hartze*, a stem that can be declined.
    Noun,
    /// *hartuta*.
    Stative,
    /// *hartutako*.
    Attributive,
    /// *hartuz*.
    Instrumental,
}

/// Appends a form of the verb. Only the last word of *min hartu* changes.
pub fn non_finite(participle: &str, form: NonFinite, out: &mut String) {
    let (before, verb) = split_last_word(participle);
    out.push_str(before);
    if verb.is_empty() {
        return;
    }
    let voices = verb.ends_with(['n', 'l']);
    match form {
        NonFinite::Participle => out.push_str(verb),
        NonFinite::Root => out.push_str(IRREGULAR.field(verb, 0).unwrap_or_else(|| root(verb))),
        NonFinite::Noun => push_noun(verb, out),
        NonFinite::Imperfective => {
            push_noun(verb, out);
            out.push('n');
        }
        NonFinite::Future => out.extend([verb, if verb.ends_with('n') { "go" } else { "ko" }]),
        NonFinite::Stative => out.extend([verb, if voices { "da" } else { "ta" }]),
        NonFinite::Attributive => out.extend([verb, if voices { "dako" } else { "tako" }]),
        NonFinite::Instrumental if verb.ends_with(is_vowel) => out.extend([verb, "z"]),
        NonFinite::Instrumental => {
            out.extend([verb, if verb.ends_with('r') { "rez" } else { "ez" }])
        }
    }
}

fn root(verb: &str) -> &str {
    if let Some(root) = verb.strip_suffix("tu").or_else(|| verb.strip_suffix("du")) {
        return root;
    }
    match verb.strip_suffix('i') {
        Some(root) if root.ends_with("rr") => &root[..root.len() - 1],
        Some(root) if root.ends_with(['l', 'n', 'r', 's', 'x', 'z']) => root,
        _ => verb,
    }
}

fn push_noun(verb: &str, out: &mut String) {
    if let Some(noun) = IRREGULAR.field(verb, 1) {
        return out.push_str(noun);
    }
    if let Some(base) = verb.strip_suffix('n') {
        return out.extend([base, "te"]);
    }
    let root = root(verb);
    match root.strip_suffix(['s', 'x', 'z']) {
        // An affricate softens before -te: idatzi, idazte.
        Some(base) => {
            out.extend([base.strip_suffix('t').unwrap_or(base), &root[base.len()..], "te"])
        }
        None => out.extend([root, "tze"]),
    }
}
