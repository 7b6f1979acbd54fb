//! The judges' page, which `judge serve` alone serves.

use std::sync::{Mutex, MutexGuard, PoisonError};

use axum::http::StatusCode;
use axum::http::request::Parts;
use axum::response::Response;
use serde::Deserialize;

use super::page::{Page, files};
use crate::console::report;
use crate::judging::{Campaign, Side};
use crate::server::options::ServerOptions;
use crate::server::service::{Fault, json};

/// In characters.
const LONGEST_NAME: usize = 60;

pub const PAGE: Page<Judging> = Page {
    path: "/",
    html: include_str!("index.html"),
    files: files!("judge": "style.css", "main.js"),
    routes: &[("/judge/next", next), ("/judge/vote", vote)],
};

/// What the page's routes share.
pub struct Judging {
    pub options: ServerOptions,
    pub campaign: Mutex<Campaign>,
}

impl AsRef<ServerOptions> for Judging {
    fn as_ref(&self) -> &ServerOptions {
        &self.options
    }
}

impl Judging {
    fn campaign(&self) -> MutexGuard<'_, Campaign> {
        self.campaign.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// A judge is the same whatever the capitals and spaces of the name.
fn name(typed: &str) -> Result<String, Fault> {
    let name = typed.split_whitespace().collect::<Vec<_>>().join(" ").to_lowercase();
    if name.is_empty() || name.chars().count() > LONGEST_NAME || name.contains(char::is_control) {
        let message = format!("a judge's name has 1 to {LONGEST_NAME} printable characters");
        return Err(Fault::bad_request(message));
    }
    Ok(name)
}

fn progress(campaign: &Campaign, judge: &str) -> Response {
    let (answered, question) = (campaign.answered(judge), campaign.question(judge));
    json(&serde_json::json!({ "answered": answered, "question": question }))
}

fn next(judging: &Judging, _: &Parts, body: &[u8]) -> Result<Response, Fault> {
    #[derive(Deserialize)]
    struct Request {
        judge: String,
    }
    let Request { judge } = serde_json::from_slice(body)?;
    Ok(progress(&judging.campaign(), &name(&judge)?))
}

/// Answers with the next question, once the vote is on the disk.
fn vote(judging: &Judging, _: &Parts, body: &[u8]) -> Result<Response, Fault> {
    #[derive(Deserialize)]
    struct Request {
        judge: String,
        ticket: String,
        choice: Side,
    }
    let Request { judge, ticket, choice } = serde_json::from_slice(body)?;
    let (judge, mut campaign) = (name(&judge)?, judging.campaign());
    match campaign.vote(&judge, &ticket, choice) {
        Ok(true) => Ok(progress(&campaign, &judge)),
        Ok(false) => Err(Fault::new(StatusCode::CONFLICT, "this question is no longer open")),
        Err(error) => {
            let message = format!("the vote could not be saved: {error}");
            report(&message);
            Err(Fault::new(StatusCode::INTERNAL_SERVER_ERROR, message))
        }
    }
}
