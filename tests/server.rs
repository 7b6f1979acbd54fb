//! `serve`, spoken to over raw loopback sockets.
#![cfg(all(feature = "cli", unix))]

mod support;

use std::io::Read;
use std::net::TcpStream;
use std::process::Command;
use std::time::Duration;

use serde_json::{Value, json};
use support::http::{Answer, Server, post};

const FORM: &str = "application/x-www-form-urlencoded";

#[test]
fn a_request_gets_risks_and_may_limit_and_mark_them() {
    let server = Server::start(&[]);
    let ask = |max_risk: f64| json!({"text": "She has no fever.", "max_risk": max_risk, "mark_uncertain": true});
    let answer = server.post_json("/v1/translate", ask(0.0));
    assert_eq!(answer["text"], "[?] Ez du sukarrik. [EN: She has no fever.]");
    assert!(answer["sentences"][0]["risk"].as_f64().unwrap() > 0.0);
    assert_eq!(answer["sentences"][0]["warnings"][0]["severity"], "warning");
    assert_eq!(server.post_json("/v1/translate", ask(1.0))["text"], "Ez du sukarrik.");
    assert_eq!(server.post("/v1/translate", "application/json", &ask(2.0).to_string()).status, 400);
}

#[test]
fn apertium_clients_are_understood() {
    let server = Server::start(&[]);
    let expected = json!({
        "responseData": { "translatedText": "Ez du sukarrik." },
        "responseDetails": null,
        "responseStatus": 200,
    });
    // OmegaT leaves the bar unencoded, and may add regions and a key.
    let omegat = "/translate?q=She+has+no+fever.&markUnknown=no&langpair=en_US|eu_ES&key=abc";
    assert_eq!(server.get(omegat).json(), expected);
    assert!(server.get(omegat).body.contains(r#"{"translatedText": "Ez du sukarrik."}"#));
    let weblate = "langpair=en%7Ceu&q=She%20has%20no%20fever.&markUnknown=no";
    assert_eq!(server.post("/translate", FORM, weblate).json(), expected);
    let pairs = server.get("/listPairs").json();
    assert_eq!(pairs["responseData"][1], json!({ "sourceLanguage": "en", "targetLanguage": "eu" }));

    let is_marked = |more| {
        server.get(&format!("/translate?langpair=eng|eus&q=glorbish{more}")).body.contains('*')
    };
    assert!(is_marked("") && !is_marked("&markUnknown=no"));
    for query in ["langpair=eng|spa&q=a", "langpair=eng|eus", "langpair=eng|eus&q=a&q=b"] {
        let answer = server.get(&format!("/translate?{query}"));
        let error = answer.json();
        assert_eq!(
            (answer.status, &error["status"], &error["code"]),
            (400, &json!("error"), &json!(400))
        );
        assert!(error["message"] == "Bad Request" && error["explanation"].is_string());
    }
}

#[test]
fn libretranslate_clients_are_understood() {
    let server = Server::start(&[]);
    let expected = json!({ "translatedText": "Sukarra" });
    assert_eq!(server.get("/translate?q=Fever&source=en&target=eu").json(), expected);
    assert_eq!(
        server.post("/translate", FORM, "q=Fever&source=en&target=eu&api_key=").json(),
        expected
    );
    let request = json!({ "q": ["Do <b>not</b> take it.", ""], "source": "auto", "target": "eu", "format": "html" });
    let answer = server.post_json("/translate", request);
    assert_eq!(answer["translatedText"], json!(["<b>Ez</b> hartu.", ""]));
    assert_eq!(answer["detectedLanguage"][0], json!({ "language": "en", "confidence": 100 }));

    let request = json!({ "q": "Headache", "source": "en", "target": "eu", "alternatives": 1 });
    let answer = server.post_json("/translate", request);
    let mut both =
        [&answer["translatedText"], &answer["alternatives"][0]].map(|text| text.as_str());
    both.sort();
    assert_eq!(both, [Some("Buruko mina"), Some("Zefalea")]);

    assert_eq!(server.get("/languages").json()[0]["targets"], json!(["eu"]));
    assert_eq!(server.get("/health").json(), json!({ "status": "ok" }));
    let repeated = r#"{"q":"a","q":"b","source":"en","target":"eu"}"#;
    for body in ["q=a&source=en&target=es", "source=en&target=eu", "{\"q\":", repeated] {
        let answer = server.post("/translate", FORM, body);
        assert!(answer.status == 400 && answer.json()["error"].is_string(), "{body}");
    }
}

#[test]
fn our_route_takes_a_batch_and_a_format() {
    let server = Server::start(&[]);
    let translate = |request| server.post_json("/v1/translate", request);
    let batch = translate(json!({ "text": ["She has no fever.", "", "Take the tablet."] }));
    assert_eq!(batch[0], translate(json!({ "text": "She has no fever.", "format": "txt" })));
    assert_eq!([&batch[1]["text"], &batch[2]["text"]], ["", "Hartu pilula."]);

    let page = "<meta charset=windows-1252><p>Muñoz<p>Do <b>not</b> take it.";
    let html = translate(json!({ "text": page, "format": "html" }));
    let basque = html["text"].as_str().unwrap();
    assert!(basque.ends_with("<p>Muñoz<p><b>Ez</b> hartu."), "{basque}");
    assert_eq!(html["sentences"][1]["place"], json!({ "paragraph": 2, "start": 0, "end": 15 }));

    for (request, message) in [
        (json!({ "text": ["Fever", 1] }), "text[1]: text must be a string"),
        (json!({ "text": "Fever", "format": "pdf" }), "unknown format 'pdf'"),
        (json!({ "text": "Fever", "format": "docx" }), "is not text"),
    ] {
        let answer = server.post("/v1/translate", "", &request.to_string());
        assert!(answer.status == 400 && answer.body.contains(message), "{}", answer.body);
    }
}

#[test]
fn the_memory_serves_every_request() {
    let file = tempfile::NamedTempFile::new().unwrap();
    let unit = "<tu><tuv lang='en'><seg>She has no fever.</seg></tuv>\
                <tuv lang='eu'><seg>Ez dauka sukarrik.</seg></tuv></tu>";
    std::fs::write(&file, format!("<tmx><body>{unit}</body></tmx>")).unwrap();
    let server = Server::start(&["--memory", file.path().to_str().unwrap()]);
    let request = json!({ "text": "She has no fever.", "domains": ["general"] });
    assert_eq!(server.post_json("/v1/translate", request)["text"], "Ez dauka sukarrik.");
    let apertium = server.get("/translate?langpair=en|eu&q=She+has+no+fever.").json();
    assert_eq!(apertium["responseData"]["translatedText"], "Ez dauka sukarrik.");
}

#[test]
fn domains_and_glossary_last_for_one_request() {
    let server = Server::start(&[]);
    let translate = |request| server.post_json("/v1/translate", request);
    let glossary = json!([{ "english": "fever", "basque": "kalentura" }]);
    let own = translate(json!({ "text": "She has no fever.", "glossary": glossary }));
    assert_eq!(own["text"], "Ez du kalenturarik.");
    let usual = translate(json!({ "text": "She has no fever." }));
    let of_command: Value = support::translate(&["--json"], "She has no fever.").parse().unwrap();
    assert_eq!(usual, json!({ "text": "Ez du sukarrik.", "sentences": [of_command] }));

    let colon = |domains: Value| translate(json!({ "text": "colon", "domains": domains }));
    let lemma = |answer: Value| answer["sentences"][0]["units"][0]["target_lemma"].clone();
    assert_eq!([colon(json!(["general"])), colon(json!([]))].map(lemma), ["bi puntu", "kolon"]);
    assert!(colon(json!(["vet"]))["error"].as_str().unwrap().contains("unknown domain"));
}

#[test]
fn an_oversized_body_gets_413() {
    let server = Server::start(&[]);
    let answer = server.post("/translate", FORM, &"a".repeat((1 << 20) + 1));
    assert!(answer.status == 413 && answer.body.contains("HTTP body limit"), "{}", answer.body);
    let server = Server::start(&["--max-body", "32"]);
    assert_eq!(server.post("/translate", FORM, "q=Fever&source=en&target=eu&a=32").status, 200);
    let chunk = format!("20\r\n{}\r\n", "a".repeat(32));
    let head = "POST /translate HTTP/1.1\r\nHost: x\r\nTransfer-Encoding: chunked\r\n\r\n";
    assert_eq!(
        server.connect().send(&format!("{head}{chunk}{chunk}0\r\n\r\n")).answer().status,
        413
    );
}

#[test]
fn a_slow_client_is_dropped() {
    let server = Server::start(&["--timeout", "1"]);
    let request = post("/translate", FORM, "q=Fever&source=en&target=eu");
    let (mut in_head, mut in_body) = (server.connect(), server.connect());
    in_head.send(&request[..30]);
    assert_eq!(in_body.send(&request[..request.len() - 1]).answer().status, 408);
    in_head.0.read_to_end(&mut Vec::new()).expect("the server closes the connection");
}

#[test]
fn cors_headers_are_sent_only_on_request() {
    let allows = |server: &Server, origin| {
        let request = format!("OPTIONS /translate HTTP/1.1\r\nHost: x\r\nOrigin: {origin}\r\n\r\n");
        server.connect().send(&request).answer().head.contains("access-control-allow-origin")
    };
    assert!(!allows(&Server::start(&[]), "http://localhost:1"));
    let server = Server::start(&["--cors", "http://localhost:1"]);
    assert!(allows(&server, "http://localhost:1") && !allows(&server, "http://localhost:2"));
}

#[test]
fn shutdown_finishes_the_request_in_hand_and_logs_no_text() {
    let mut server = Server::start(&[]);
    let request = post("/translate", FORM, "q=Fever&source=en&target=eu");
    let (head, body) = request.split_once("\r\n\r\n").unwrap();
    let (mut busy, _idle) = (server.connect(), server.connect());
    assert_eq!(busy.send(&format!("{head}\r\nExpect: 100-continue\r\n\r\n")).answer().status, 100);
    let signal = format!("kill -TERM {}", server.child.id());
    assert!(Command::new("sh").args(["-c", &signal]).status().unwrap().success());
    let mut tries = (0..1200).inspect(|_| std::thread::sleep(Duration::from_millis(50)));
    assert!(tries.any(|_| TcpStream::connect(&server.address).is_err()), "it still listens");
    assert_eq!(busy.send(body).answer().json()["translatedText"], "Sukarra");
    assert!(server.child.wait().unwrap().success());
    assert_eq!(std::io::read_to_string(&mut server.log).unwrap(), "");
}

#[test]
fn no_answer_is_lost_or_mixed_up_among_64_connections() {
    let server = Server::start(&[]);
    let converse = |client: usize| {
        let mut connection = server.connect();
        for round in 0..14 {
            // Each request has a dose of its own, and every other one a term of its own.
            let (dose, term) = (client * 14 + round + 2, format!("{}a", "x".repeat(client + 2)));
            let glossary = if round % 2 == 0 { json!([["dose", term]]) } else { json!([]) };
            let body = json!({ "text": format!("dose: {dose} mg"), "glossary": glossary });
            let answer = connection.send(&post("/v1/translate", "", &body.to_string())).answer();
            let label = if round % 2 == 0 { &term } else { "dosia" };
            assert_eq!(answer.json()["text"], format!("{label}: {dose} mg"));
        }
    };
    std::thread::scope(|scope| {
        for client in 0..64 {
            scope.spawn(move || converse(client));
        }
    });
}

#[test]
fn the_page_may_load_nothing_from_outside() {
    let page = Server::start(&[]).get("/");
    assert!(page.head.contains("default-src 'none'") && page.body.contains("<textarea"));
}

#[test]
fn the_apertium_route_keeps_inline_tags_and_plain_text_alike() {
    let server = Server::start(&[]);
    let ask = |text: &str, more: &str| {
        let q: String = text.bytes().map(|byte| format!("%{byte:02X}")).collect();
        let answer = server.get(&format!("/translate?langpair=en|eu&markUnknown=no&q={q}{more}"));
        answer.json()["responseData"]["translatedText"].as_str().unwrap().to_owned()
    };
    assert_eq!(ask("Do <b0>not</b0> take it.", ""), "<b0>Ez</b0> hartu.");
    assert_eq!(
        ask("She has a <a href=\"x\">cough</a><x1/>.\nFever</f2>", ""),
        "<a href=\"x\">Eztula</a><x1/> du.\nSukarra</f2>"
    );
    for text in [
        "No fever\r\ncough\n\n",
        "BP <120 and >80 &amp; pulse < 90",
        "Seen by <PERSON>.",
        "a <b and c> d",
    ] {
        assert_eq!(ask(text, ""), ask(text, "&format=txt"));
    }
}

/// Posts a multipart form, whose field `file` is an upload with this name.
fn multipart(server: &Server, target: &str, fields: &[(&str, &str)], file: &str) -> Answer {
    let part = |(name, value): &(&str, &str)| {
        let file = if *name == "file" { format!("; filename=\"{file}\"") } else { String::new() };
        format!("--Xx\r\nContent-Disposition: form-data; name=\"{name}\"{file}\r\n\r\n{value}\r\n")
    };
    let body = fields.iter().map(part).collect::<String>() + "--Xx--\r\n";
    server.post(target, "multipart/form-data; boundary=Xx", &body)
}

#[test]
fn libretranslate_detects_languages_and_reads_multipart_forms() {
    let server = Server::start(&[]);
    for (text, language) in [
        ("She has no fever.", "en"),
        ("Ez du sukarrik eta ondo dago.", "eu"),
        ("El paciente tiene fiebre desde hace dos días.", "es"),
    ] {
        let found = server.post_json("/detect", json!({ "q": text }));
        assert_eq!(found, json!([{ "confidence": 100.0, "language": language }]));
    }
    assert_eq!(server.post("/detect", FORM, "").status, 400);
    let fields = [("source", "en"), ("target", "eu"), ("q", "Fever")];
    assert_eq!(
        multipart(&server, "/translate", &fields, "").json(),
        json!({ "translatedText": "Sukarra" })
    );
    assert_eq!(
        server.post("/translate", "multipart/form-data; boundary=Xx", "--Xx\r\nCont").status,
        400
    );
}

#[test]
fn a_translated_file_is_fetched_once() {
    let server = Server::start(&[]);
    let upload = |name: &str, text: &str| {
        multipart(
            &server,
            "/translate_file",
            &[("source", "auto"), ("target", "eu"), ("file", text)],
            name,
        )
    };
    let answer = upload("../a b.md", "# Fever\n\n`Fever`").json();
    let path = answer["translatedFileUrl"].as_str().unwrap().strip_prefix("http://x").unwrap();
    let file = server.get(path);
    assert_eq!(file.body, "# Sukarra\n\n`Fever`");
    assert!(file.head.contains("filename=\"a_b_eu.md\""), "{}", file.head);
    assert_eq!(server.get(path).status, 404);
    let refusal = upload("a.json", "{\"resourceType\": \"Patient\"}");
    assert!(refusal.status == 400 && refusal.body.contains("FHIR"), "{}", refusal.body);
    assert_eq!(server.post("/translate_file", FORM, "source=en&target=eu").status, 400);
}
