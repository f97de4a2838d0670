//! Refuses a text that is too deep or too large with its aliases expanded, before any value is copied.

use super::messages;
use super::outline::{Anchors, MOST_LEVELS, Outline, Piece, Shape, Tag};
use super::position::Position;
use super::syntax::{self, Fault};
use crate::error::Result;
use crate::files::TextFile;

const MOST_NODES: usize = 200_000;
/// The most bytes of all the single values together.
const MOST_BYTES: usize = 20_000_000;
/// serde_yaml follows no more aliases than this for each event of the parser.
const MOST_ALIASES_PER_EVENT: usize = 100;

/// Counts brackets without the parser, which takes time in the square of their depth.
pub fn check_bracket_depth(file: &TextFile) -> Result<()> {
    let mut depth = 0_usize;
    let mut previous = b'\n';
    // Inside quotes or a comment, the byte that ends them.
    let mut skip_until = None;
    for (offset, byte) in file.text.bytes().enumerate() {
        match (skip_until, byte) {
            (Some(_), b'\n') => skip_until = None,
            (Some(end), _) if byte == end && previous != b'\\' => skip_until = None,
            (None, b'"' | b'\'') if b" \n[{,:".contains(&previous) => skip_until = Some(byte),
            (None, b'#') if previous.is_ascii_whitespace() => skip_until = Some(b'\n'),
            (None, b']' | b'}') => depth = depth.saturating_sub(1),
            (None, b'[' | b'{') => depth += 1,
            _ => {}
        }
        if depth > MOST_LEVELS {
            return Err(messages::brackets_too_deep(MOST_LEVELS).at(file.location(offset)));
        }
        previous = byte;
    }
    Ok(())
}

/// The position of every node in reading order, with aliases expanded. Also refuses local tags.
pub fn check_and_list_positions(file: &TextFile, outline: &Outline) -> Result<Vec<Position>> {
    let mut expansion = Expansion {
        file,
        anchors: Anchors::of(outline),
        aliases_left: outline.event_count * MOST_ALIASES_PER_EVENT,
        bytes: 0,
        positions: Vec::new(),
    };
    expansion.visit(&outline.root, 0)?;
    Ok(expansion.positions)
}

struct Expansion<'a> {
    file: &'a TextFile,
    anchors: Anchors<'a>,
    aliases_left: usize,
    bytes: usize,
    positions: Vec<Position>,
}

impl<'a> Expansion<'a> {
    fn visit(&mut self, written: &'a Piece, depth: usize) -> Result<()> {
        if matches!(written.shape, Shape::Alias(_)) {
            if self.aliases_left == 0 {
                return Err(messages::too_large().at(Position::START.in_file(self.file)));
            }
            self.aliases_left -= 1;
        }
        let piece = self.anchors.resolve(written);
        if piece.tag == Some(Tag::Local) {
            return Err(syntax::error(self.file, piece.start, Fault::Tag));
        }
        if depth > MOST_LEVELS {
            return Err(messages::too_deep(MOST_LEVELS).at(piece.start.in_file(self.file)));
        }
        self.positions.push(piece.start);
        self.bytes += piece.text().map_or(0, str::len);
        if self.positions.len() > MOST_NODES || self.bytes > MOST_BYTES {
            return Err(messages::too_large().at(piece.start.in_file(self.file)));
        }
        for child in piece.children() {
            self.visit(child, depth + 1)?;
        }
        Ok(())
    }
}
