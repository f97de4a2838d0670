//! Draws a table's cells where the built-in `table.typ` would set them, in a tenth of the time.

use std::rc::Rc;
use std::sync::Arc;

use typst::layout::{Abs, Em, Frame, FrameItem};
use typst::text::TextItem;
use typst::visualize::Paint;

use super::reading_order::{Placed, in_rows};
use crate::locale::MINUS;
use crate::page::{self, text_item, typst_glyphs};
use crate::plot::{CAP_HEIGHT, Face, MM_PER_POINT, Point, Run, Shaped, Shaper, has_right_to_left};
use crate::typeset::layout::{Align, TableBlock};

/// What numbers are made of. None of these kerns against another, so each is shaped only once.
const NUMBER_CHARACTERS: [char; 14] =
    ['0', '1', '2', '3', '4', '5', '6', '7', '8', '9', '.', ',', MINUS, ' '];
/// Typst counts a text's bytes in 16 bits.
const LONGEST_TEXT_BYTES: usize = 30_000;

#[derive(Clone, Copy)]
struct Cell<'a> {
    text: &'a str,
    face: Face,
}

/// The frame has the page's own coordinates.
pub fn draw(tables: &[TableBlock], fill: &Paint, shaper: &Shaper<'_>) -> Frame {
    let mut shaper = CellShaper { shaper, number_characters: Default::default() };
    let mut frame = Frame::soft(Default::default());
    for table in tables {
        for cells in in_rows(table, placed_cells(table, &mut shaper)) {
            let mut row = Row { points: table.size, fill, texts: Vec::new(), end_x: 0.0, can_extend: false };
            row.add_cells(&cells, &mut shaper);
            frame.push_multiple(row.texts.into_iter().map(|(origin, mut text)| {
                text.glyphs.shrink_to_fit();
                (page::to_point(origin), FrameItem::Text(text))
            }));
        }
    }
    frame
}

fn placed_cells<'a>(table: &'a TableBlock, shaper: &mut CellShaper<'_>) -> Vec<Placed<Cell<'a>>> {
    let em = table.size * MM_PER_POINT;
    let mut cells = Vec::new();
    for run in &table.runs {
        let mut y = run.y + CAP_HEIGHT * em;
        for group in &run.groups {
            for text in group.split('\n') {
                let mut width = 0.0;
                shaper.for_each_run(text, run.face, |glyphs| width += glyphs.width() * em);
                let x = match run.align {
                    Align::Left => run.x,
                    Align::Center => run.x + (run.width - width) / 2.0,
                    Align::Right => run.x + run.width - width,
                };
                cells.push(Placed { start: Point::new(x, y), cell: Cell { text, face: run.face } });
                y += table.pitch;
            }
            y += table.gap;
        }
    }
    cells
}

/// Shapes a number from its single characters, and other text as a whole.
struct CellShaper<'a> {
    shaper: &'a Shaper<'a>,
    /// For each face that has been used, the shapes of `NUMBER_CHARACTERS`.
    number_characters: [Vec<Rc<Shaped>>; 3],
}

impl CellShaper<'_> {
    fn for_each_run(&mut self, text: &str, face: Face, mut visit: impl FnMut(&Run)) {
        let mut visit_all = |runs: &[Arc<Run>]| runs.iter().for_each(|run| visit(run));
        let is_number = text.chars().all(|character| number_character_index(character).is_some());
        if !is_number {
            return visit_all(&self.shaper.shape(text, face).runs);
        }
        let shapes = &mut self.number_characters[face as usize];
        if shapes.is_empty() {
            shapes.extend(NUMBER_CHARACTERS.map(|character| self.shaper.shape(&character.to_string(), face)));
        }
        for index in text.chars().filter_map(number_character_index) {
            visit_all(&shapes[index].runs);
        }
    }
}

fn number_character_index(character: char) -> Option<usize> {
    match character.to_digit(10) {
        Some(digit) => Some(digit as usize),
        None => NUMBER_CHARACTERS.iter().rposition(|&known| known == character),
    }
}

/// One row as few texts as its fonts allow, with a wide space between cells.
struct Row<'a> {
    points: f64,
    fill: &'a Paint,
    /// Each text with the start of its baseline.
    texts: Vec<(Point, TextItem)>,
    /// Where the last text ends.
    end_x: f64,
    /// Whether more may be added to the last text.
    can_extend: bool,
}

impl Row<'_> {
    fn add_cells(&mut self, cells: &[Placed<Cell<'_>>], shaper: &mut CellShaper<'_>) {
        let mut last_face = None;
        for &Placed { start, cell } in cells {
            if last_face != Some(cell.face) {
                self.can_extend = false;
            }
            if self.can_extend {
                shaper.for_each_run(" ", cell.face, |space| self.add_run(space, start.y));
                self.widen_last_space_to(start.x);
            }
            self.end_x = start.x;
            shaper.for_each_run(cell.text, cell.face, |run| self.add_run(run, start.y));
            last_face = Some(cell.face);
        }
    }

    fn add_run(&mut self, run: &Run, baseline: f64) {
        // One text runs in one direction only.
        let stands_alone = has_right_to_left(&run.text);
        let takes_run =
            |(_, text): &(Point, TextItem)| text.font == run.font && text.text.len() < LONGEST_TEXT_BYTES;
        if stands_alone || !self.can_extend || !self.texts.last().is_some_and(takes_run) {
            let text = text_item(&run.font, Abs::pt(self.points), self.fill.clone());
            self.texts.push((Point::new(self.end_x, baseline), text));
        }
        if let Some((_, text)) = self.texts.last_mut() {
            text.glyphs.extend(typst_glyphs(run, text.text.len()));
            text.text.push_str(&run.text);
        }
        self.end_x += run.width() * self.points * MM_PER_POINT;
        self.can_extend = !stands_alone;
    }

    fn widen_last_space_to(&mut self, x: f64) {
        if let Some(space) = self.texts.last_mut().and_then(|(_, text)| text.glyphs.last_mut()) {
            space.x_advance += Em::new((x - self.end_x) / (self.points * MM_PER_POINT));
        }
    }
}
