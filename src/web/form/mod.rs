//! Keeps the form and the YAML in step. The text is what counts: the form shows its tree, and a change in
//! the form is made to the text in place, so that comments, order and unknown keys stay as they are.

mod draft;
mod remedy;
mod splice;
mod tree;
mod write;

use serde::Deserialize;
use serde_json::{Value as Json, json};

use super::packet::Packet;
use super::{messages, problems};
use crate::error::Result;
use crate::message::{Remedy, Step};
use draft::Draft;

#[derive(Deserialize)]
pub struct Request {
    text: String,
    #[serde(default)]
    edits: Vec<Edit>,
}

#[derive(Deserialize)]
struct Edit {
    path: Vec<Step>,
    #[serde(flatten)]
    change: Change,
}

#[derive(Deserialize)]
#[serde(rename_all = "kebab-case")]
enum Change {
    /// Null removes what is at the path, and an index beyond a list's end adds an item.
    Value(Json),
    /// One that a problem offers. The path is that of the problem.
    Remedy(Remedy),
}

/// Replies with the edited text and its tree, and with the reason for each edit that was not made.
pub fn read(request: Request) -> Result<Packet> {
    let mut draft = Draft::read(request.text)?;
    let mut refusals = Vec::new();
    for Edit { path, change } in &request.edits {
        let edited = match change {
            Change::Value(value) => draft.with_value(path, value),
            Change::Remedy(remedy) => remedy::apply(&draft, path, remedy),
        };
        match edited {
            Some(edited) => draft = edited,
            None => refusals.extend_from_slice(messages::edit_refused().problems()),
        }
    }
    Ok(Packet::new(
        json!({ "text": draft.text, "tree": draft.tree, "refusals": problems::to_json(&refusals) }),
    ))
}

pub fn tree_of(text: &str) -> Result<Json> {
    Ok(Draft::read(text.to_owned())?.tree)
}
