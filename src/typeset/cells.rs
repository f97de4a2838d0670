//! A table's cells on the page, row by row, which is the order that they are copied and read out in.

use std::rc::Rc;
use std::sync::Arc;

use typst::layout::{self, Abs, Em, Frame, FrameItem};
use typst::text::TextItem;
use typst::visualize::Paint;

use super::layout::{Align, TableBlock};
use crate::locale::MINUS;
use crate::page::{self, text_item, typst_glyphs};
use crate::plot::{CAP_HEIGHT, Face, POINT, Point, Run, Shaped, Shaper, has_right_to_left};

/// What numbers are made of. None of these kerns against another, so each is shaped only once.
const FIGURES: [char; 14] = ['0', '1', '2', '3', '4', '5', '6', '7', '8', '9', '.', ',', MINUS, ' '];
/// Typst counts a text's bytes in 16 bits.
const LONGEST_TEXT: usize = 30_000;

/// Sorts things by panel, then into rows from the top, and each row from the left.
fn in_rows<T>(table: &TableBlock, mut things: Vec<(Point, T)>) -> Vec<Vec<(Point, T)>> {
    let panel = |at: &Point| table.panels.partition_point(|panel| panel.x1 < at.x);
    things.sort_by(|(a, _), (b, _)| panel(a).cmp(&panel(b)).then(a.y.total_cmp(&b.y)));
    let mut rows: Vec<Vec<(Point, T)>> = Vec::new();
    for thing in things {
        let is_beside =
            |first: &Point| panel(first) == panel(&thing.0) && thing.0.y - first.y < table.pitch / 2.0;
        match rows.last_mut() {
            Some(row) if is_beside(&row[0].0) => row.push(thing),
            _ => rows.push(vec![thing]),
        }
    }
    for row in &mut rows {
        row.sort_by(|(a, _), (b, _)| a.x.total_cmp(&b.x));
    }
    rows
}

/// In the page's own coordinates.
pub fn drawn(tables: &[TableBlock], fill: &Paint, shaper: &Shaper<'_>) -> Frame {
    let mut glyphs = CellGlyphs { shaper, figures: Default::default() };
    let mut frame = Frame::soft(Default::default());
    for table in tables {
        for row in in_rows(table, placed_cells(table, &mut glyphs)) {
            let mut line = Row { size: table.size, fill, texts: Vec::new(), end: 0.0, is_open: false };
            line.set(&row, &mut glyphs);
            frame.push_multiple(line.texts.into_iter().map(|(origin, mut text)| {
                text.glyphs.shrink_to_fit();
                (page::to_point(origin), FrameItem::Text(text))
            }));
        }
    }
    frame
}

/// Each cell with the start of its baseline.
fn placed_cells<'a>(table: &'a TableBlock, glyphs: &mut CellGlyphs<'_>) -> Vec<(Point, (&'a str, Face))> {
    let em = table.size * POINT;
    let mut cells = Vec::new();
    for run in &table.runs {
        let mut y = run.y + CAP_HEIGHT * em;
        for group in &run.groups {
            for text in group.split('\n') {
                let mut width = 0.0;
                glyphs.each_run(text, run.face, |glyphs| width += glyphs.width() * em);
                let x = match run.align {
                    Align::Left => run.x,
                    Align::Center => run.x + (run.width - width) / 2.0,
                    Align::Right => run.x + run.width - width,
                };
                cells.push((Point::new(x, y), (text, run.face)));
                y += table.pitch;
            }
            y += table.gap;
        }
    }
    cells
}

struct CellGlyphs<'a> {
    shaper: &'a Shaper<'a>,
    /// By face, in the order of `FIGURES`.
    figures: [Vec<Rc<Shaped>>; 3],
}

impl CellGlyphs<'_> {
    fn each_run(&mut self, text: &str, face: Face, mut visit: impl FnMut(&Run)) {
        let position = |c: char| match c.to_digit(10) {
            Some(digit) => Some(digit as usize),
            None => FIGURES.iter().rposition(|&figure| figure == c),
        };
        let mut visit_all = |runs: &[Arc<Run>]| runs.iter().for_each(|run| visit(run));
        if !text.chars().all(|c| position(c).is_some()) {
            return visit_all(&self.shaper.shape(text, face).runs);
        }
        let figures = &mut self.figures[face as usize];
        if figures.is_empty() {
            figures.extend(FIGURES.map(|figure| self.shaper.shape(&figure.to_string(), face)));
        }
        for index in text.chars().filter_map(position) {
            visit_all(&figures[index].runs);
        }
    }
}

/// One row as few texts as its fonts allow, with a wide space between cells.
struct Row<'a> {
    /// In points.
    size: f64,
    fill: &'a Paint,
    texts: Vec<(Point, TextItem)>,
    /// The x that the last text reaches.
    end: f64,
    /// Whether more may be added to the last text.
    is_open: bool,
}

impl Row<'_> {
    fn set(&mut self, cells: &[(Point, (&str, Face))], glyphs: &mut CellGlyphs<'_>) {
        let mut last_face = None;
        for &(start, (text, face)) in cells {
            self.is_open &= last_face == Some(face);
            if self.is_open {
                glyphs.each_run(" ", face, |space| self.add(space, start.y));
                self.stretch_to(start.x);
            }
            self.end = start.x;
            glyphs.each_run(text, face, |run| self.add(run, start.y));
            last_face = Some(face);
        }
    }

    fn add(&mut self, run: &Run, y: f64) {
        // A text runs one way only.
        let stands_alone = has_right_to_left(&run.text);
        let has_room =
            |(_, text): &(Point, TextItem)| text.font == run.font && text.text.len() < LONGEST_TEXT;
        if stands_alone || !self.is_open || !self.texts.last().is_some_and(has_room) {
            self.texts
                .push((Point::new(self.end, y), text_item(&run.font, Abs::pt(self.size), self.fill.clone())));
        }
        if let Some((_, text)) = self.texts.last_mut() {
            text.glyphs.extend(typst_glyphs(run, text.text.len()));
            text.text.push_str(&run.text);
        }
        self.end += run.width() * self.size * POINT;
        self.is_open = !stands_alone;
    }

    /// Widens the last glyph, which is a space.
    fn stretch_to(&mut self, x: f64) {
        if let Some(space) = self.texts.last_mut().and_then(|(_, text)| text.glyphs.last_mut()) {
            space.x_advance += Em::new((x - self.end) / (self.size * POINT));
        }
    }
}

/// Reorders the cells that a template set, which come column by column. They then lie over all
/// that came before the last of them, as that one did.
pub fn put_in_rows(frame: &mut Frame, tables: &[TableBlock]) {
    if tables.is_empty() {
        return;
    }
    let mut taken: Vec<Vec<(Point, FrameItem)>> = vec![Vec::new(); tables.len()];
    let mut rest = Vec::new();
    let mut after_cells = 0;
    for (position, item) in frame.items() {
        let count = |taken: &[Vec<_>]| taken.iter().map(Vec::len).sum::<usize>();
        let before = count(&taken);
        rest.extend(without_cells(item, *position, tables, &mut taken).map(|item| (*position, item)));
        if count(&taken) > before {
            after_cells = rest.len();
        }
    }
    let rows = tables.iter().zip(taken).flat_map(|(table, cells)| in_rows(table, cells));
    rest.splice(after_cells..after_cells, rows.flatten().map(|(at, item)| (page::to_point(at), item)));
    frame.clear();
    frame.push_multiple(rest);
}

/// Text that is turned, clipped or painted from its box cannot leave that box, and stays.
fn without_cells(
    item: &FrameItem,
    position: layout::Point,
    tables: &[TableBlock],
    taken: &mut [Vec<(Point, FrameItem)>],
) -> Option<FrameItem> {
    match item {
        FrameItem::Text(text) if matches!(text.fill, Paint::Solid(_)) && text.stroke.is_none() => {
            let at = page::from_point(position);
            let holds = |table: &TableBlock| {
                text.size.to_mm() < 2.0 * table.pitch && table.panels.iter().any(|panel| panel.contains(at))
            };
            let Some(index) = tables.iter().position(holds) else { return Some(item.clone()) };
            taken[index].push((at, item.clone()));
            None
        }
        FrameItem::Group(group) if group.transform.is_identity() && group.clip.is_none() => {
            let mut kept = group.clone();
            kept.frame.clear();
            for (inner, item) in group.frame.items() {
                if let Some(item) = without_cells(item, position + *inner, tables, taken) {
                    kept.frame.push(*inner, item);
                }
            }
            Some(FrameItem::Group(kept))
        }
        _ => Some(item.clone()),
    }
}
