//! What the first release (commit a77b5cb) stored, and what programs asked of it, still works.
//!
//! That release's binary wrote the `*exported.*`, `terms.*` and `*.arpa` files of `stored/` from
//! the others there, and gave the answers in the two tables. None of them may be made anew.

mod library;
#[path = "../support/mod.rs"]
mod support;

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

use serde_json::Value;
use support::http::Server;
use support::{errors, run_in, text_of};

fn stored() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/first_release/stored")
}

fn output(arguments: &str, input: &str) -> String {
    text_of(run_in(&stored(), arguments, input))
}

/// The four cells of each row. Empty ones at the end are not written.
fn rows(table: &str) -> impl Iterator<Item = [&str; 4]> {
    table.lines().filter(|line| !line.starts_with('#')).map(|line| {
        let mut cells = line.split('\t');
        std::array::from_fn(|_| cells.next().unwrap_or_default())
    })
}

/// The path and the type of every value.
fn fields(value: &Value, path: &str) -> BTreeSet<String> {
    let of_type = |name: &str| BTreeSet::from([format!("{path}:{name}")]);
    match value {
        Value::Object(map) => {
            map.iter().flat_map(|(key, own)| fields(own, &format!("{path}/{key}"))).collect()
        }
        Value::Array(items) => {
            items.iter().flat_map(|own| fields(own, &format!("{path}/*"))).collect()
        }
        Value::String(_) => of_type("text"),
        Value::Number(_) => of_type("number"),
        Value::Bool(_) => of_type("bool"),
        Value::Null => BTreeSet::new(),
    }
}

#[track_caller]
fn assert_has_fields(json: &str, wanted: &str) {
    for field in wanted.split_whitespace() {
        assert!(fields(&json.parse().unwrap(), "").contains(field), "no {field} in {json}");
    }
}

fn copy(from: &Path, to: &Path) {
    fs::create_dir_all(to).unwrap();
    for entry in fs::read_dir(from).unwrap().map(Result::unwrap) {
        match entry.path().is_dir() {
            true => copy(&entry.path(), &to.join(entry.file_name())),
            false => drop(fs::copy(entry.path(), to.join(entry.file_name())).unwrap()),
        }
    }
}

#[test]
fn dictionaries_glossaries_and_term_bases_open_whole() {
    let entries = |text: &str| -> Vec<String> {
        text.lines().filter(|line| !line.starts_with('#')).map(Into::into).collect()
    };
    for (arguments, expected) in [
        ("--domain ward typed.tsv", "exported.tsv"),
        ("--domain ward exported.tsv", "exported.tsv"),
        ("--domain ward exported.tbx", "exported.tsv"),
        ("glossary.csv", "glossary-exported.tsv"),
        ("matxin.xml", "matxin-exported.tsv"),
        ("terms.tsv", "terms.tsv"),
        ("terms.tbx", "terms.tsv"),
    ] {
        let expected = fs::read_to_string(stored().join(expected)).unwrap();
        let exported = output(&format!("dict export {arguments}"), "");
        assert_eq!(entries(&exported), entries(&expected), "{arguments}");
    }
    for arguments in ["--domain ward --dict exported.tbx", "--dict glossary.csv"] {
        let arguments = format!("--no-lm {arguments}");
        assert_eq!(output(&arguments, "She has no fever."), "Ez du kalenturarik.");
    }
    assert_eq!(output("--dictionaries dictionaries", "Fever.\nWater."), "Kalentura.\nUra.");
}

#[test]
fn a_rule_folder_loads_and_keeps_its_term_patterns() {
    assert_eq!(output("--rules rules test-rules", ""), "all 3 examples pass\n");
    let term = output("--rules rules term", "mild fever");
    assert!(term.ends_with("\tpattern:sign,absolutive,adjective-follows\n"), "{term}");
}

#[test]
fn language_models_give_the_same_scores() {
    for (model, summary) in [
        ("stems", "perplexity 1.750, log10 probability -5.592, tokens 23, unknown 0\n"),
        ("words", "perplexity 2.429, log10 probability -6.939, tokens 18, unknown 0\n"),
    ] {
        let run = run_in(&stored(), &format!("lm score --lm {model}.arpa corpus.txt"), "");
        let printed = errors(&run) + &text_of(run);
        assert!(printed.contains(summary), "{printed}");
    }
}

#[test]
fn flags_exit_codes_and_json_fields_hold() {
    let folder = tempfile::tempdir().unwrap();
    copy(&stored(), folder.path());
    for [arguments, input, code, wanted] in rows(include_str!("commands.tsv")) {
        let run = run_in(folder.path(), arguments, input);
        assert_eq!(run.status.code(), Some(code.parse().unwrap()), "{arguments}: {}", errors(&run));
        assert_has_fields(&String::from_utf8_lossy(&run.stdout), wanted);
    }
}

#[test]
fn routes_give_the_same_statuses_and_fields() {
    let options = ["--max-body", "300", "--timeout", "60", "--cors", "*", "--host", "127.0.0.1"];
    let server = Server::start(&options);
    for [route, body, status, wanted] in rows(include_str!("routes.tsv")) {
        let answer = match body.chars().next() {
            None => server.get(route),
            Some('{') => server.post(route, "application/json", body),
            Some(_) => server.post(route, "application/x-www-form-urlencoded", body),
        };
        assert_eq!(answer.status.to_string(), status, "{route} {body}");
        assert_has_fields(&answer.body, wanted);
    }
}
