//! A spec's text with its tree, and the changes that give a new one. Each result is read again, so that an edit
//! which went wrong is refused and nothing is lost.

use serde_json::Value as Json;

use super::splice::{self, Splice};
use super::tree;
use crate::error::Result;
use crate::message::Step;
use crate::spec;
use crate::web::view::SPEC_FILE;
use crate::yaml::outline::Outline;
use crate::yaml::{self, NO_BREAK_SPACES};

/// No key of a spec lies deeper.
const LONGEST_PATH: usize = 16;

pub struct Draft {
    /// Exactly as it was given.
    pub text: String,
    pub tree: Json,
    /// The text as a spec's reader sees it. The outline's spans are in this.
    plain_text: String,
    pub outline: Outline,
}

impl Draft {
    pub fn read(text: String) -> Result<Self> {
        let mut file = spec::decode_text(SPEC_FILE.as_ref(), text.as_bytes())?;
        file.text = file.text.replace(NO_BREAK_SPACES, " ");
        let document = yaml::parse(&file)?;
        let mut plain_text = file.text;
        if !plain_text.is_empty() && !plain_text.ends_with('\n') {
            plain_text.push('\n');
        }
        Ok(Self { text, tree: tree::of(&document.root), plain_text, outline: document.outline })
    }

    /// With `value` at `path`. `None` if that would change anything else.
    pub fn with_value(&self, path: &[Step], value: &Json) -> Option<Self> {
        if path.is_empty() || path.len() > LONGEST_PATH {
            return None;
        }
        let splice = splice::for_value(&self.plain_text, &self.outline.root, &self.tree, path, value)?;
        let edited = self.with_splice(&splice)?;
        // A change under an anchor rightly shows wherever the anchor is used.
        if self.outline.has_aliases || tree::same(&edited.tree, &tree::changed(&self.tree, path, value)) {
            Some(edited)
        } else {
            None
        }
    }

    /// `None` if the result cannot be read.
    pub fn with_splice(&self, splice: &Splice) -> Option<Self> {
        let before = self.plain_text.get(..splice.old.start)?;
        let after = self.plain_text.get(splice.old.end..)?;
        Self::read([before, &splice.new, after].concat()).ok()
    }
}
