//! `judge serve` and `judge report`, with judges played over HTTP.
#![cfg(all(feature = "cli", unix))]

mod support;

use std::collections::BTreeSet;
use std::fs;

use serde_json::{Value, json};
use support::http::Server;
use support::{assert_fails, run_in, text_of};
use tempfile::TempDir;

/// Two systems of made-up items. A's translations open with "alfa", and B's with "beta".
fn systems(items: usize) -> TempDir {
    let folder = TempDir::new().unwrap();
    let a: String = (0..items).map(|n| format!("item {n}\talfa {n}|other\tpattern\n")).collect();
    let line = |n| {
        format!("{}\n", json!({ "source": format!("item {n}"), "target": format!("beta {n}") }))
    };
    let b: String = (0..items).map(line).collect();
    fs::write(folder.path().join("a.tsv"), a + "same\tberdin\nlone\tbakar\n").unwrap();
    fs::write(folder.path().join("b.jsonl"), b + "same\tberdin\n").unwrap();
    fs::write(folder.path().join("controls.tsv"), "right\tzuzen\toker\n").unwrap();
    folder
}

fn serve(folder: &TempDir, options: &[&str]) -> Server {
    let [a, b, votes, controls] = ["a.tsv", "b.jsonl", "votes", "controls.tsv"]
        .map(|name| folder.path().join(name).display().to_string());
    Server::of(&["judge", "serve", &a, &b, "--votes", &votes, "--controls", &controls], options)
}

fn report(folder: &TempDir) -> Value {
    text_of(run_in(folder.path(), "judge report votes --json", "")).parse().unwrap()
}

/// Answers up to `most` questions, choosing what opens with one of `likes`, and gives the questions.
fn play(server: &Server, judge: &str, likes: [&str; 2], most: usize) -> Vec<Value> {
    let mut progress = server.post_json("/judge/next", json!({ "judge": judge }));
    let mut seen = Vec::new();
    while !progress["question"].is_null() && seen.len() < most {
        let question = progress["question"].take();
        let first = question["basque"][0].as_str().unwrap();
        let choice =
            if likes.iter().any(|own| first.starts_with(own)) { "first" } else { "second" };
        let vote = json!({ "judge": judge, "ticket": question["ticket"], "choice": choice });
        progress = server.post_json("/judge/vote", vote);
        assert_eq!(progress["error"], Value::Null);
        seen.push(question);
    }
    seen
}

#[test]
fn many_judges_vote_at_once_and_a_careless_one_is_dropped() {
    let folder = systems(40);
    let server = serve(&folder, &["--votes-each", "9"]);
    let mut judges = vec![["alfa", "zuzen"]; 6];
    judges.extend([["beta", "zuzen"], ["beta", "oker"]]);
    std::thread::scope(|scope| {
        for (number, likes) in judges.into_iter().enumerate() {
            let server = &server;
            scope.spawn(move || {
                let seen = play(server, &format!("Judge {number}"), likes, usize::MAX);
                let is_control = |own: &&Value| own["english"] == "right";
                assert!(
                    seen.chunks_exact(5).all(|five| five.iter().filter(is_control).count() == 1)
                );
                let firsts = seen.iter().map(|own| &own["basque"][0].as_str().unwrap()[..4]);
                assert!(BTreeSet::from_iter(firsts).is_superset(&["alfa", "beta"].into()));
                assert!(seen.iter().all(|own| own.as_object().unwrap().len() == 3));
            });
        }
    });
    let counts = report(&folder);
    assert_eq!((&counts["items"], &counts["votes"]), (&json!(40), &json!(280)));
    assert_eq!((&counts["wins"], &counts["clear_wins"]), (&json!([40, 0]), &json!([40, 0])));
    let text = text_of(run_in(folder.path(), "judge report votes", ""));
    for line in
        ["(95% interval: 91.2% to 100.0%)", "kappa: -0.17", "judge 6\n", "judge 7 (dropped)"]
    {
        assert!(text.contains(line), "{text}");
    }
    assert_eq!(server.get("/translate?q=fever&langpair=en|eu").status, 404);
}

#[test]
fn an_item_stops_at_enough_votes_that_count() {
    let folder = systems(12);
    let server = serve(&folder, &["--votes-each", "2"]);
    assert!(play(&server, "careless", ["alfa", "oker"], 99).len() > 12);
    assert!(play(&server, "one", ["alfa", "zuzen"], 99).len() > 12);
    assert!(play(&server, "two", ["beta", "zuzen"], 99).len() > 12);
    assert!(play(&server, "late", ["alfa", "zuzen"], 99).is_empty());
    let counts = report(&folder);
    assert_eq!((&counts["ties"], &counts["share"]), (&json!(12), &Value::Null));
}

#[test]
fn votes_outlast_a_kill_and_a_line_that_it_cut() {
    let folder = systems(8);
    let mut seen = play(&serve(&folder, &[]), "Ane", ["alfa", "zuzen"], 5);
    let path = folder.path().join("votes");
    fs::write(&path, fs::read_to_string(&path).unwrap() + "{\"judge\":\"an").unwrap();
    assert_eq!(report(&folder)["votes"], 4);
    seen.extend(play(&serve(&folder, &[]), " ANE ", ["alfa", "zuzen"], 99));
    assert_eq!(seen.iter().filter(|own| own["english"] != "right").count(), 8);
    let counts = report(&folder);
    assert_eq!((&counts["wins"], &counts["clear_wins"]), (&json!([8, 0]), &json!([0, 0])));

    let run = |arguments| run_in(folder.path(), arguments, "");
    assert_fails(&run("judge serve b.jsonl a.tsv --votes votes --port 0"), 1, "in that order");
    fs::write(folder.path().join("a.tsv"), "item 0\tgamma\n").unwrap();
    assert_fails(&run("judge serve a.tsv b.jsonl --votes votes --port 0"), 1, "on other Basque");
}

#[test]
fn a_ticket_serves_one_judge_once() {
    let folder = systems(3);
    let server = serve(&folder, &[]);
    let progress = server.post_json("/judge/next", json!({ "judge": "ane" }));
    let vote = |judge: &str, choice| {
        let vote =
            json!({ "judge": judge, "ticket": progress["question"]["ticket"], "choice": choice });
        server.post("/judge/vote", "application/json", &vote.to_string()).status
    };
    assert_eq!([vote("jon", "first"), vote(" ", "first"), vote("ane", "both")], [409, 400, 400]);
    assert_eq!([vote("ane", "neither"), vote("ane", "neither")], [200, 409]);
    assert_eq!(fs::read_to_string(folder.path().join("votes")).unwrap().lines().count(), 2);
    if cfg!(target_os = "linux") {
        let second = run_in(folder.path(), "judge serve a.tsv b.jsonl --votes votes --port 0", "");
        assert_fails(&second, 1, "another `judge serve`");
    }
}

#[test]
fn bad_files_are_named_and_left_whole() {
    let folder = systems(3);
    fs::write(folder.path().join("plain.txt"), "fever\tsukar\nno tab here").unwrap();
    for (arguments, message) in [
        ("serve a.tsv plain.txt --votes v", "plain.txt:2: expected `English TAB Basque`"),
        ("serve a.tsv a.tsv --votes v", "nothing to judge: 5 have the same Basque"),
        ("serve a.tsv b.jsonl --votes v --controls plain.txt", "plain.txt:1: expected"),
        ("serve a.tsv b.jsonl --votes plain.txt", "plain.txt:1: this is not a file of votes"),
        ("report b.jsonl", "b.jsonl:1: this is not a file of votes"),
        ("report missing", "missing: "),
    ] {
        assert_fails(&run_in(folder.path(), &format!("judge {arguments}"), ""), 1, message);
    }
    assert!(fs::read_to_string(folder.path().join("plain.txt")).unwrap().ends_with("no tab here"));
}
