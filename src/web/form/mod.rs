//! Keeps the form and the YAML in step. The text is what counts: the form shows its tree, and a change in
//! the form is made to the text in place, so that comments, order and unknown keys stay as they are.

mod splice;
mod tree;
mod write;

use serde::Deserialize;
use serde_json::{Value as Json, json};

use super::message::Message;
use super::problems;
use super::view::SPEC_FILE;
use crate::error::{Error, Result};
use crate::files::TextFile;
use crate::message::Step;
use crate::spec::LARGEST;
use crate::yaml::{self, NO_BREAK_SPACES};

/// No key of a spec lies deeper.
const LONGEST_PATH: usize = 16;

#[derive(Deserialize)]
pub struct Request {
    text: String,
    #[serde(default)]
    edits: Vec<Edit>,
}

/// Null removes what is at the path, and a position beyond a list's end adds an item.
#[derive(Deserialize)]
struct Edit {
    path: Vec<Step>,
    value: Json,
}

/// Replies with the edited text and its tree, and with the reason for each edit that was not made.
pub fn read(request: Request) -> Result<Message> {
    let mut text = request.text;
    let mut tree = tree_of(&text)?;
    let mut refusals = Vec::new();
    for edit in &request.edits {
        match edited(&text, &tree, edit) {
            Ok(changed) => (text, tree) = changed,
            Err(error) => refusals.extend(error.problems().to_vec()),
        }
    }
    Ok(Message::new(json!({ "text": text, "tree": tree, "refusals": problems(&refusals) })))
}

/// The text as a spec's reader sees it.
fn plain(text: &str) -> Result<TextFile> {
    let mut file = TextFile::decode(SPEC_FILE.as_ref(), text.into(), LARGEST, "a spec")?;
    file.text = file.text.replace(NO_BREAK_SPACES, " ");
    Ok(file)
}

pub fn tree_of(text: &str) -> Result<Json> {
    Ok(tree::of(&yaml::parse(&plain(text)?)?.root))
}

/// The result is read again, so that an edit which went astray is refused and costs nothing.
fn edited(text: &str, tree: &Json, edit: &Edit) -> Result<(String, Json)> {
    let refusal = || {
        Error::new("the form cannot make this change without disturbing the rest of the spec")
            .hint("make it in the YAML tab")
    };
    if edit.path.is_empty() || edit.path.len() > LONGEST_PATH {
        return Err(refusal());
    }
    let mut text = plain(text)?.text;
    if !text.is_empty() && !text.ends_with('\n') {
        text.push('\n');
    }
    let outline = yaml::parse(&plain(&text)?).map_err(|_| refusal())?.outline;
    let changed = splice::apply(&text, &outline.root, tree, &edit.path, &edit.value).ok_or_else(refusal)?;
    let found = tree_of(&changed).map_err(|_| refusal())?;
    let expected = tree::changed(tree, &edit.path, &edit.value);
    // A change under an anchor rightly shows wherever the anchor is used.
    if outline.has_aliases || tree::same(&found, &expected) { Ok((changed, found)) } else { Err(refusal()) }
}
