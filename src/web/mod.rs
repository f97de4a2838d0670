//! The engine as the browser page sees it: one message in, one message out, and nothing kept between
//! them. `airsheet serve` and the WebAssembly build both end here, so they cannot differ.

mod account;
mod assets;
mod attachments;
mod download;
mod form;
mod identify;
mod message;
mod pointing;
mod preview;
mod view;
#[cfg(all(feature = "web", target_arch = "wasm32"))]
mod wasm;

use serde::Deserialize;
use serde_json::json;

use crate::error::{Error, Problem, Result};
use message::{Message, Part};

#[derive(Deserialize)]
#[serde(tag = "task", rename_all = "kebab-case")]
enum Request {
    Read(form::Request),
    Preview(view::View),
    Point(Box<pointing::Request>),
    Download(download::Request),
    Identify,
    Account(account::Request),
    Asset { path: String },
}

/// Answers one message of the page. Every fault, in the message too, is answered as a list of problems.
pub fn answer(message: &[u8]) -> Vec<u8> {
    let failure = |error: Error| Message::new(json!({ "errors": problems(error.problems()) }));
    message::read(message)
        .and_then(|(request, files)| work(request, &files))
        .unwrap_or_else(failure)
        .into_bytes()
}

/// The message that asks for one of the page's files that the engine makes.
pub fn asset_request(path: &str) -> Vec<u8> {
    Message::new(json!({ "task": "asset", "path": path })).into_bytes()
}

/// The file in the answer to that, if there is such a file.
pub fn asset_in(answer: &[u8]) -> Option<Vec<u8>> {
    let (_, files) = message::read::<serde_json::Value>(answer).ok()?;
    Some(files.first()?.bytes.to_vec())
}

fn work(request: Request, files: &[Part<'_>]) -> Result<Message> {
    match request {
        Request::Read(request) => form::read(request),
        Request::Preview(view) => preview::show(&view, files),
        Request::Point(request) => pointing::read(&request),
        Request::Download(request) => download::make(&request, files),
        Request::Identify => identify::tell(files),
        Request::Account(request) => account::tell(&request, files),
        Request::Asset { path } => assets::make(&path),
    }
}

fn problems<'a>(problems: impl IntoIterator<Item = &'a Problem>) -> serde_json::Value {
    let described = |problem: &Problem| {
        json!({
            "message": problem.message(),
            "hint": problem.hint(),
            "file": problem.file(),
            "line": problem.line(),
            "column": problem.column(),
            "key": problem.key(),
        })
    };
    problems.into_iter().map(described).collect()
}
