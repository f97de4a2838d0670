//! Finds the smallest change to a spec's text that sets or removes one value.

use std::ops::Range;

use serde_json::Value as Json;

use super::tree;
use super::write::{block, block_entry, inline, inline_entry, new_line};
use crate::keys::read::fold;
use crate::message::Step;
use crate::yaml::MERGE_KEY;
use crate::yaml::outline::{Piece, Shape, Style};

/// A stretch of the text, and what replaces it.
pub struct Splice {
    /// In bytes.
    pub old: Range<usize>,
    pub new: String,
}

impl Splice {
    fn insertion(offset: usize, new: String) -> Self {
        Self { old: offset..offset, new }
    }

    fn unchanged() -> Self {
        Self::insertion(0, String::new())
    }
}

/// A value of the spec, in the text and as the reader finds it.
#[derive(Clone, Copy)]
struct Target<'a> {
    piece: &'a Piece,
    tree: &'a Json,
    /// The key, if this is the value of a map's entry.
    key: Option<&'a Piece>,
}

struct Editor<'a> {
    text: &'a str,
    /// What is to be written. Null removes.
    value: &'a Json,
}

/// The change that puts `value` at `path`. `root` and `tree` are those of `text`, which ends with a line break.
pub fn for_value(text: &str, root: &Piece, tree: &Json, path: &[Step], value: &Json) -> Option<Splice> {
    if tree.is_null() {
        return Some(Splice::insertion(text.len(), block(&tree::changed(tree, path, value), 0) + "\n"));
    }
    Editor { text, value }.change(Target { piece: root, tree, key: None }, path)
}

impl Editor<'_> {
    fn change(&self, target: Target<'_>, path: &[Step]) -> Option<Splice> {
        match (&target.piece.shape, path) {
            (Shape::Map(style, entries), [Step::Key(key), ..]) if !entries.is_empty() => {
                self.change_map(target, *style, entries, key, path)
            }
            (Shape::List(style, items), [Step::Index(index), ..]) if !items.is_empty() => {
                self.change_list(target, *style, items, *index, path)
            }
            // One map stands for a list of one.
            (Shape::Map(..), [Step::Index(0), rest @ ..]) if !rest.is_empty() => self.change(target, rest),
            (Shape::Map(Style::Block, entries), [Step::Index(1..), rest @ ..]) if !self.value.is_null() => {
                Some(self.make_list(entries[0].0.span.start..target.piece.span.end, rest))
            }
            _ => self.replace(target, path),
        }
    }

    fn change_map(
        &self,
        map: Target<'_>,
        style: Style,
        entries: &[(Piece, Piece)],
        key: &str,
        path: &[Step],
    ) -> Option<Splice> {
        let position =
            |key: &str| entries.iter().position(|(written, _)| written.text().map(fold) == Some(fold(key)));
        let inner = tree::child(map.tree, &path[0]);
        let spans: Vec<Range<usize>> =
            entries.iter().map(|(key, value)| key.span.start..value.span.end).collect();
        if let Some(index) = position(key) {
            let (key, piece) = &entries[index];
            // In a map with a merge key, removing the entry could uncover a merged one. So it is only emptied.
            if !self.removes(path) || position(MERGE_KEY).is_some() {
                return self.change(Target { piece, tree: inner, key: Some(key) }, &path[1..]);
            }
            return if spans.len() == 1 {
                self.replace(map, path)
            } else {
                Some(self.remove(style, &spans, index))
            };
        }
        if self.value.is_null() && inner.is_null() {
            return Some(Splice::unchanged());
        }
        let value = tree::changed(inner, &path[1..], self.value);
        // Settings read better above the sheets than below them.
        let previous = match position("sheets") {
            Some(sheets) if sheets > 0 => sheets - 1,
            _ => entries.len() - 1,
        };
        let indent = self.column(spans[0].start);
        let entry = match style {
            Style::Block => block_entry(key, &value, indent),
            Style::Flow => inline_entry(key, &value),
        };
        Some(self.insert(style, spans[previous].end, indent, &entry))
    }

    fn change_list(
        &self,
        list: Target<'_>,
        style: Style,
        items: &[Piece],
        index: usize,
        path: &[Step],
    ) -> Option<Splice> {
        let span = |item: &Piece| match style {
            Style::Block => Some(self.dash_before(item.span.start)?..item.span.end),
            Style::Flow => Some(item.span.clone()),
        };
        let spans: Vec<Range<usize>> = items.iter().map(span).collect::<Option<_>>()?;
        if let Some(piece) = items.get(index) {
            if !self.removes(path) {
                return self
                    .change(Target { piece, tree: tree::child(list.tree, &path[0]), key: None }, &path[1..]);
            }
            return if spans.len() == 1 {
                self.replace(list, path)
            } else {
                Some(self.remove(style, &spans, index))
            };
        }
        if self.value.is_null() {
            return Some(Splice::unchanged());
        }
        let value = tree::changed(&Json::Null, &path[1..], self.value);
        let indent = self.column(spans[0].start);
        let item = match style {
            Style::Flow => inline(&value),
            Style::Block if items.last()?.is_block() => format!("- {}", block(&value, indent + 2)),
            Style::Block => format!("- {}", inline(&value)),
        };
        Some(self.insert(style, spans.last()?.end, indent, &item))
    }

    fn removes(&self, path: &[Step]) -> bool {
        path.len() == 1 && self.value.is_null()
    }

    /// Writes the whole value again, on one line.
    fn replace(&self, target: Target<'_>, path: &[Step]) -> Option<Splice> {
        let Target { piece, tree, key } = target;
        let anchor = piece.anchor.as_ref().map_or(String::new(), |anchor| format!("&{} ", anchor.name));
        let new = anchor + &inline(&tree::changed(tree, path, self.value));
        Some(match key {
            Some(key) if piece.is_block() || piece.span.is_empty() => {
                Splice { old: key.span.end..piece.span.end, new: format!(": {new}") }
            }
            None if piece.span.is_empty() => Splice::insertion(piece.span.start, format!(" {new}")),
            _ => Splice { old: piece.span.clone(), new },
        })
    }

    /// Makes a lone map the first item of a list, and adds a second.
    fn make_list(&self, map: Range<usize>, rest: &[Step]) -> Splice {
        let indent = self.column(map.start);
        let map = map.start..self.line_end(map.end);
        let first = self.text[map.clone()].replace('\n', "\n  ");
        let second = block(&tree::changed(&Json::Null, rest, self.value), indent + 2);
        Splice { old: map, new: format!("- {first}{}- {second}", new_line(indent)) }
    }

    fn insert(&self, style: Style, after: usize, indent: usize, new: &str) -> Splice {
        match style {
            Style::Flow => Splice::insertion(after, format!(", {new}")),
            Style::Block => Splice::insertion(self.line_end(after), new_line(indent) + new),
        }
    }

    /// Takes out one of several entries or items.
    fn remove(&self, style: Style, spans: &[Range<usize>], index: usize) -> Splice {
        let span = &spans[index];
        let line_start = self.line_start(span.start);
        let has_own_lines = style == Style::Block && self.text[line_start..span.start].trim().is_empty();
        let old = match spans.get(index + 1) {
            _ if has_own_lines => line_start..self.line_end(span.end) + 1,
            // The entry follows the dash of a list item. The next line moves up to take its place.
            _ if style == Style::Block => {
                let next_line = self.line_end(span.end) + 1;
                span.start..self.text.len() - self.text[next_line..].trim_start().len()
            }
            Some(next) => span.start..next.start,
            None => spans[index - 1].end..span.end,
        };
        Splice { old, new: String::new() }
    }

    /// The dash of the item whose value starts at `offset`. Comments may stand between the two.
    fn dash_before(&self, offset: usize) -> Option<usize> {
        let mut end = offset;
        loop {
            let start = self.line_start(end);
            let code = self.text[start..end].split('#').next()?;
            if let Some(dash) = code.rfind('-') {
                return Some(start + dash);
            }
            end = start.checked_sub(1)?;
        }
    }

    fn line_start(&self, offset: usize) -> usize {
        self.text[..offset].rfind('\n').map_or(0, |end| end + 1)
    }

    fn line_end(&self, offset: usize) -> usize {
        self.text[offset..].find('\n').map_or(self.text.len(), |length| offset + length)
    }

    fn column(&self, offset: usize) -> usize {
        self.text[self.line_start(offset)..offset].chars().count()
    }
}
