//! The engine as the browser page sees it: one packet in, one packet out, and nothing kept between
//! them. `airsheet serve` and the WebAssembly build both end here, so they cannot differ.

mod account;
mod assets;
mod attachments;
mod download;
mod form;
mod identify;
pub(crate) mod message_list;
pub mod messages;
mod packet;
mod pointing;
mod preview;
mod problems;
mod view;
#[cfg(all(feature = "web", target_arch = "wasm32"))]
mod wasm;

use serde::Deserialize;
use serde_json::json;

use crate::error::Result;
use packet::Packet;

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

/// Answers one packet of the page. Every failure is answered with a list of problems, even that of a bad packet.
pub fn answer(packet: &[u8]) -> Vec<u8> {
    let reply = match try_answer(packet) {
        Ok(reply) => reply,
        Err(error) => Packet::new(json!({ "errors": problems::to_json(error.problems()) })),
    };
    reply.into_bytes()
}

/// The packet that asks for one of the page's files that the engine makes.
pub fn asset_request(path: &str) -> Vec<u8> {
    Packet::new(json!({ "task": "asset", "path": path })).into_bytes()
}

/// The file in the answer to an [`asset_request`], if there is such a file.
pub fn asset_in(answer: &[u8]) -> Option<Vec<u8>> {
    let (_, files) = packet::read::<serde_json::Value>(answer).ok()?;
    Some(files.first()?.bytes.to_vec())
}

fn try_answer(packet: &[u8]) -> Result<Packet> {
    let (request, files) = packet::read(packet)?;
    match request {
        Request::Read(request) => form::read(request),
        Request::Preview(view) => preview::show(&view, &files),
        Request::Point(request) => pointing::air_at_point(&request),
        Request::Download(request) => download::make(&request, &files),
        Request::Identify => identify::identify(&files),
        Request::Account(request) => account::describe(&request, &files),
        Request::Asset { path } => assets::make(&path),
    }
}
