//! Reads YAML text into a tree of values, and knows where each value stands.
//!
//! serde_yaml reads the values, but does not tell their positions. Those come from the [`Outline`], which
//! libyaml-safer parses first. Both crates are ports of libyaml, so they agree on what a text holds.

mod limits;
pub mod messages;
mod node;
pub mod outline;
mod parser_input;
mod position;
mod syntax;
mod values;

pub use node::{Node, Value};

use crate::error::{Location, Place, Result};
use crate::files::TextFile;
use outline::Outline;
use position::Position;

/// YAML takes these for letters, though they look like the spaces it needs.
pub const NO_BREAK_SPACES: [char; 4] = ['\u{a0}', '\u{202f}', '\u{2009}', '\u{2007}'];

/// The key whose value gives a map the entries of other maps.
pub const MERGE_KEY: &str = "<<";

/// A text that has been read.
#[derive(Clone, Debug)]
pub struct Document {
    pub root: Node,
    pub outline: Outline,
    /// Where each node starts, by the number of its place.
    positions: Vec<Position>,
}

impl Document {
    /// The line and path of a node. One that came through an alias is on the line where it was written out.
    pub fn locate(&self, file: &TextFile, place: Place) -> Location {
        let position = self.positions.get(place.0 as usize).unwrap_or(&Position::START);
        position.in_file(file).with_path(self.root.path_to(place))
    }
}

pub fn parse(file: &TextFile) -> Result<Document> {
    limits::check_bracket_depth(file)?;
    let (outline, syntax_error) = outline::parse(file);
    // The outline ends at a syntax error, so any problem in the outline comes earlier in the text.
    let positions = limits::check_and_list_positions(file, &outline)?;
    let root = values::read(file, &outline, syntax_error)?;
    Ok(Document { root, outline, positions })
}
