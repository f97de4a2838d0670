//! Places a planned table's panels on a page: their rules, cells and marks.

use super::columns::{Planner, fraction_width};
use super::example::CellPosition;
use super::plan::{Panel, Plan};
use crate::compose::Cell;
use crate::math::Interval;
use crate::plot::{CAP_HEIGHT, Face, MM_PER_POINT, Point, Rect, Size, with_directions};
use crate::typeset::layout::{Align, Blocks, CellRun, TableBlock};
use crate::typeset::measures::table::{
    GROUP_GAP_EMS, GUTTER_EMS, LEAST_PITCH_EMS, MARK_PADDING_EMS, MOST_STRETCH, RULED_GAP_SHARE,
    RULED_STRETCH, TALLEST_MARK_EMS, TINT_OVERLAP_LEFT, TINT_OVERLAP_RIGHT, WORD_INDENT_EMS,
};

/// Millimetres added to a column's width, since Typst must never break a line that was measured to fit.
const EXTRA_WIDTH: f64 = 10.0;

/// Where and how one page's panels are placed.
#[derive(Clone, Copy)]
pub struct Placement {
    /// The panels hang from its top, and are centred across it.
    pub room: Rect,
    /// The pitch of the rows, as a multiple of the least pitch.
    pub stretch: f64,
    /// The example's cell, which gets an outline.
    pub marked: Option<CellPosition>,
}

impl Placement {
    fn rules_every_row(&self) -> bool {
        self.stretch > RULED_STRETCH
    }
}

#[derive(Clone, Copy)]
struct PlacedRow {
    /// Among the table's rows.
    index: usize,
    top: f64,
    starts_group: bool,
    ends_group: bool,
}

/// One column of a panel.
struct PlacedColumn<'a> {
    /// Among the planner's columns.
    index: usize,
    /// From its left side to its right.
    span: Interval,
    rows: &'a [PlacedRow],
}

impl Planner<'_> {
    fn panel_widths(&self, plan: &Plan, panel: &Panel, page_width: f64) -> Vec<f64> {
        let gutter = GUTTER_EMS * plan.points * MM_PER_POINT;
        self.widths(&panel.columns, plan.points, (page_width + gutter) / plan.panels_across as f64 - gutter)
    }

    /// The width that one page's panels need side by side.
    pub fn least_page_width(&self, plan: &Plan, panels: &[Panel]) -> f64 {
        let gutter = GUTTER_EMS * plan.points * MM_PER_POINT;
        let panel_width = self.least_panel_width(&panels[0].columns, plan.points);
        (panel_width + gutter) * plan.panels_across as f64 - gutter
    }

    /// The largest stretch at which the rows of every page still fit.
    pub fn stretch_to_fill(&self, plan: &Plan, room: Size) -> f64 {
        let panels: Vec<&Panel> = plan.pages.iter().flatten().collect();
        let mut stretch = MOST_STRETCH;
        for band in panels.chunk_by(|a, b| a.columns == b.columns) {
            let head =
                self.head(&band[0].columns, &self.panel_widths(plan, band[0], room.width), plan.points);
            let tallest_ems = band.iter().map(|panel| panel.height_ems()).fold(0.0, f64::max);
            stretch = stretch.min((room.height - head.height) / (tallest_ems * plan.points * MM_PER_POINT));
        }
        stretch
    }

    /// Places one page's panels side by side, and returns the y below the tallest.
    pub fn place(&self, plan: &Plan, panels: &[Panel], placement: Placement, blocks: &mut Blocks) -> f64 {
        let room = placement.room;
        let mut block = self.empty_block(plan, placement);
        let widths = self.panel_widths(plan, &panels[0], room.width());
        let gaps = self.gaps(&panels[0].columns, plan.points);
        let panel_width: f64 = widths.iter().chain(&gaps).sum();
        let gutter = GUTTER_EMS * (plan.points * MM_PER_POINT);
        let first_left =
            room.center().x - ((panel_width + gutter) * plan.panels_across as f64 - gutter) / 2.0;
        for (position, panel) in panels.iter().enumerate() {
            let left = first_left + position as f64 * (panel_width + gutter);
            let spans = column_spans(left, &widths, &gaps);
            let top = self.place_head(&panel.columns, &spans, plan.points, room.y0, blocks);
            let mut area = Rect::new(left, top, left + panel_width, top);
            let rows = place_rows(panel, &block, placement, &mut area, blocks);
            block.panels.push(area);
            for (index, span) in self.indices(&panel.columns).into_iter().zip(spans) {
                let column = PlacedColumn { index, span, rows: &rows };
                self.place_cells(&column, &mut block, blocks);
                self.place_marks(&column, placement.marked, &block, blocks);
            }
        }
        let bottom = block.panels.iter().map(|panel| panel.y1).fold(room.y0, f64::max);
        blocks.tables.push(block);
        bottom
    }

    /// A block with the spacing of the rows, and no cells yet.
    fn empty_block(&self, plan: &Plan, placement: Placement) -> TableBlock {
        let em = plan.points * MM_PER_POINT;
        let mut pitch = LEAST_PITCH_EMS * em * placement.stretch;
        let mut gap = GROUP_GAP_EMS * em * placement.stretch;
        if placement.rules_every_row() {
            pitch += RULED_GAP_SHARE * gap * self.table.groups.len() as f64 / self.table.rows() as f64;
            gap = 0.0;
        }
        TableBlock { size: plan.points, pitch, gap, ..TableBlock::default() }
    }

    /// The x where a number ends, so that the column's decimal marks line up and its numbers are centred.
    fn right_end(&self, column: &PlacedColumn<'_>, cell: &Cell, em: f64) -> f64 {
        let measure = self.measures[column.index];
        let unused = measure.fraction - fraction_width(self.shaper, cell.decimals.unwrap_or(0), cell.face);
        (column.span.from + column.span.to) / 2.0 + ((measure.whole + measure.fraction) / 2.0 - unused) * em
    }

    /// Neighbouring cells that are aligned alike and have one face make one run.
    fn place_cells(&self, column: &PlacedColumn<'_>, block: &mut TableBlock, blocks: &mut Blocks) {
        let em = block.size * MM_PER_POINT;
        let cells = &self.column(column.index).cells;
        let pattern = |row: &PlacedRow| {
            let cell = &cells[row.index];
            (cell.text.is_empty(), cell.decimals, cell.face)
        };
        let as_lines = |group: &[PlacedRow]| {
            group.iter().map(|row| with_directions(&cells[row.index].text)).collect::<Vec<_>>().join("\n")
        };
        let width = column.span.length() + EXTRA_WIDTH;
        for run in column.rows.chunk_by(|a, b| pattern(a) == pattern(b)) {
            let cell = &cells[run[0].index];
            if cell.text.is_empty() {
                continue;
            }
            let (x, align) = match cell.decimals {
                Some(_) => (self.right_end(column, cell, em) - width, Align::Right),
                None => (column.span.from + WORD_INDENT_EMS * em, Align::Left),
            };
            let y = run[0].top + (block.pitch - CAP_HEIGHT * em) / 2.0;
            let groups = run.chunk_by(|_, next| !next.starts_group).map(as_lines).collect();
            block.runs.push(CellRun { x, y, width, align, face: cell.face, groups });
            // Values over ice are in italics, on a tint.
            if cell.face == Face::Italic {
                blocks.panel("ice", tint_behind(run, column.span, block));
            }
        }
    }

    /// Outlines the example's cell, and the cells that the table itself marks.
    fn place_marks(
        &self,
        column: &PlacedColumn<'_>,
        marked: Option<CellPosition>,
        block: &TableBlock,
        blocks: &mut Blocks,
    ) {
        if let Some(marked) = marked
            && marked.column + self.table.stub.len() == column.index
        {
            self.outline_cell(column, marked.row, block, blocks);
        }
        let cells = &self.column(column.index).cells;
        for row in column.rows.iter().filter(|row| cells[row.index].is_boxed) {
            self.outline_cell(column, row.index, block, blocks);
        }
    }

    /// A cell that holds several values takes several rows, and the outline goes around them all.
    fn outline_cell(
        &self,
        column: &PlacedColumn<'_>,
        marked_row: usize,
        block: &TableBlock,
        blocks: &mut Blocks,
    ) {
        let em = block.size * MM_PER_POINT;
        let outline = |row: &PlacedRow| {
            let cell = &self.column(column.index).cells[row.index];
            let width = self.shaper.shape(&cell.text, cell.face).width * em;
            let height = block.pitch.min(TALLEST_MARK_EMS * em);
            let middle =
                Point::new(self.right_end(column, cell, em) - width / 2.0, row.top + block.pitch / 2.0);
            Rect::from_center_size(middle, Size::new(width, height) + MARK_PADDING_EMS * em)
        };
        let rows =
            column.rows.iter().filter(|row| marked_row / self.table.depth == row.index / self.table.depth);
        if let Some(rect) = rows.map(outline).reduce(|a, b| a.union(b)) {
            blocks.panel("mark", rect);
        }
    }
}

/// The left and right sides of a panel's columns.
fn column_spans(left: f64, widths: &[f64], gaps: &[f64]) -> Vec<Interval> {
    let mut spans = Vec::new();
    let mut right = left;
    for (width, gap) in widths.iter().zip(gaps) {
        right += gap + width;
        spans.push(Interval::new(right - width, right));
    }
    spans
}

/// At the edge of a group of rows, the tint reaches to the middle of the gap.
fn tint_behind(run: &[PlacedRow], span: Interval, block: &TableBlock) -> Rect {
    let (first, last) = (run[0], run[run.len() - 1]);
    let above = if first.starts_group { block.gap / 2.0 } else { 0.0 };
    let below = if last.ends_group { block.gap / 2.0 } else { 0.0 };
    let bottom = last.top + block.pitch + below;
    Rect::new(span.from - TINT_OVERLAP_LEFT, first.top - above, span.to + TINT_OVERLAP_RIGHT, bottom)
}

/// Places a panel's rows and their rules from the top of `area` down, and extends `area` to hold them.
fn place_rows(
    panel: &Panel,
    block: &TableBlock,
    placement: Placement,
    area: &mut Rect,
    blocks: &mut Blocks,
) -> Vec<PlacedRow> {
    let span = Interval::new(area.x0, area.x1);
    let mut rows = Vec::new();
    let mut y = area.y0;
    for (position, group) in panel.groups.iter().enumerate() {
        if position > 0 {
            blocks.rule(if placement.rules_every_row() { "light" } else { "hair" }, span, y);
        }
        y += block.gap / 2.0;
        for index in group.clone() {
            let starts_group = index == group.start;
            if placement.rules_every_row() && !starts_group {
                blocks.rule("hair", span, y);
            }
            rows.push(PlacedRow { index, top: y, starts_group, ends_group: index + 1 == group.end });
            y += block.pitch;
        }
        y += block.gap / 2.0;
    }
    blocks.rule("heavy", span, y);
    area.y1 = y;
    rows
}
