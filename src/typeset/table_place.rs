//! Places a planned table's headings, rules and cells on a page.

use super::layout::{Align, Blocks, CellRun, Lines, TableBlock};
use super::measures::table::{
    BELOW_HEADING_EMS, GROUP_GAP_EMS, GUTTER_EMS, HEADING_INSET_EMS, LEAST_PITCH_EMS, MARK_PADDING_EMS,
    RULED_GAP_SHARE, RULED_STRETCH, TALLEST_MARK_EMS, TINT_OVERLAP, WORD_INDENT_EMS,
};
use super::table_columns::{Planner, fraction_width};
use super::table_plan::{Panel, Plan};
use crate::compose::Cell;
use crate::plot::{CAP_HEIGHT, Face, POINT, Point, Rect, Size, TextStyle, with_directions};

/// Added to a column's width, since Typst must never break a line that was measured to fit.
const SLACK: f64 = 10.0;

#[derive(Clone, Copy)]
struct Row {
    /// In the table.
    index: usize,
    top: f64,
    starts_group: bool,
    ends_group: bool,
}

/// One column of a panel.
struct PlacedColumn<'a> {
    /// Among the planner's columns.
    index: usize,
    left: f64,
    right: f64,
    rows: &'a [Row],
}

impl Planner<'_> {
    fn panel_widths(&self, plan: &Plan, panel: &Panel, width: f64) -> Vec<f64> {
        let gutter = GUTTER_EMS * plan.points * POINT;
        self.widths(&panel.columns, plan.points, (width + gutter) / plan.panels_across as f64 - gutter)
    }

    /// Of some panels side by side.
    pub fn least_page_width(&self, plan: &Plan, panels: &[Panel]) -> f64 {
        let gutter = GUTTER_EMS * plan.points * POINT;
        (self.least_panel_width(&panels[0].columns, plan.points) + gutter) * plan.panels_across as f64
            - gutter
    }

    /// How much the rows of every page can spread, up to `most`.
    pub fn stretch(&self, plan: &Plan, room: Size, most: f64) -> f64 {
        let panels: Vec<&Panel> = plan.pages.iter().flatten().collect();
        let allowed = |band: &[&Panel]| {
            let head =
                self.head(&band[0].columns, &self.panel_widths(plan, band[0], room.width), plan.points);
            let tallest = band.iter().map(|panel| panel.height()).fold(0.0, f64::max);
            (room.height - head.height) / (tallest * plan.points * POINT)
        };
        panels.chunk_by(|a, b| a.columns == b.columns).map(allowed).fold(most, f64::min)
    }

    /// Sets one page's panels side by side from the top of `room`; returns the y of their foot.
    /// `marked` is the row and column of the example's cell.
    pub fn place(
        &self,
        plan: &Plan,
        panels: &[Panel],
        room: Rect,
        stretch: f64,
        marked: Option<(usize, usize)>,
        blocks: &mut Blocks,
    ) -> f64 {
        let em = plan.points * POINT;
        let mut block = TableBlock {
            size: plan.points,
            pitch: LEAST_PITCH_EMS * em * stretch,
            gap: GROUP_GAP_EMS * em * stretch,
            ..TableBlock::default()
        };
        let is_ruled = stretch > RULED_STRETCH;
        if is_ruled {
            block.pitch +=
                RULED_GAP_SHARE * block.gap * self.table.groups.len() as f64 / self.table.rows() as f64;
            block.gap = 0.0;
        }
        let widths = self.panel_widths(plan, &panels[0], room.width());
        let gaps = self.gaps(&panels[0].columns, plan.points);
        let width: f64 = widths.iter().chain(&gaps).sum();
        let gutter = GUTTER_EMS * em;
        let left = room.center().x - ((width + gutter) * plan.panels_across as f64 - gutter) / 2.0;
        for (position, panel) in panels.iter().enumerate() {
            let start = left + position as f64 * (width + gutter);
            let mut right = start;
            let span = |(width, gap): (&f64, &f64)| {
                right += gap + width;
                (right - width, right)
            };
            let edges: Vec<(f64, f64)> = widths.iter().zip(&gaps).map(span).collect();
            let top = self.place_head(plan, panel, &edges, room.y0, blocks);
            let mut area = Rect::new(start, top, start + width, top);
            let rows = place_rows(panel, &block, is_ruled, &mut area, blocks);
            block.panels.push(area);
            for (index, edge) in self.indices(&panel.columns).zip(edges.iter()) {
                let column = PlacedColumn { index, left: edge.0, right: edge.1, rows: &rows };
                self.place_cells(&column, &mut block, blocks);
                if let Some((row, _)) = marked.filter(|(_, marked)| marked + self.table.stub.len() == index) {
                    self.mark_cell(&column, row, &block, blocks);
                }
                for row in rows.iter().filter(|row| self.column(index).cells[row.index].is_boxed) {
                    self.mark_cell(&column, row.index, &block, blocks);
                }
            }
        }
        let bottom = block.panels.iter().map(|panel| panel.y1).fold(room.y0, f64::max);
        blocks.tables.push(block);
        bottom
    }

    fn place_head(
        &self,
        plan: &Plan,
        panel: &Panel,
        edges: &[(f64, f64)],
        top: f64,
        blocks: &mut Blocks,
    ) -> f64 {
        let em = plan.points * POINT;
        let widths: Vec<f64> = edges.iter().map(|(left, right)| right - left).collect();
        let head = self.head(&panel.columns, &widths, plan.points);
        let whole = (edges[0].0, edges[edges.len() - 1].1);
        let above_rule = |lines: &[String], style: TextStyle, (from, to): (f64, f64), rule: f64| {
            let height = CAP_HEIGHT * style.size() + lines.len().saturating_sub(1) as f64 * style.pitch();
            let corner = Point::new(from, rule - BELOW_HEADING_EMS * em - height);
            Lines::new("head", lines, style, corner, to - from).aligned(Align::Center)
        };
        blocks.rule("heavy", whole, top);
        for (columns, lines) in &head.groups {
            let span = (edges[columns.start].0, edges[columns.end - 1].1);
            let rule = top + head.group_height;
            blocks.texts.push(above_rule(lines, self.heading_style(plan.points), span, rule));
            blocks.rule("light", (span.0 + HEADING_INSET_EMS * em, span.1 - HEADING_INSET_EMS * em), rule);
        }
        for ((index, lines), edge) in self.indices(&panel.columns).zip(&head.headings).zip(edges.iter()) {
            if lines.is_empty() {
                continue;
            }
            let mut text = above_rule(lines, self.column_style(index, plan.points), *edge, top + head.height);
            let first = self.column(index).cells.first();
            if first.is_some_and(|cell| cell.decimals.is_none() && !cell.text.is_empty()) {
                text.x += WORD_INDENT_EMS * em;
                text.align = Align::Left;
            }
            blocks.texts.push(text);
        }
        blocks.rule("medium", whole, top + head.height);
        top + head.height
    }

    /// Where a number ends, so that the column's decimal marks line up and its figures are centred.
    fn right_end(&self, column: &PlacedColumn<'_>, cell: &Cell, em: f64) -> f64 {
        let measure = self.measures[column.index];
        let unused = measure.fraction - fraction_width(self.shaper, cell.decimals.unwrap_or(0), cell.face);
        (column.left + column.right) / 2.0 + ((measure.whole + measure.fraction) / 2.0 - unused) * em
    }

    fn place_cells(&self, column: &PlacedColumn<'_>, block: &mut TableBlock, blocks: &mut Blocks) {
        let em = block.size * POINT;
        let cells = &self.column(column.index).cells;
        let pattern =
            |row: &Row| (cells[row.index].text.is_empty(), cells[row.index].decimals, cells[row.index].face);
        let lines = |group: &[Row]| {
            group.iter().map(|row| with_directions(&cells[row.index].text)).collect::<Vec<_>>().join("\n")
        };
        let width = column.right - column.left + SLACK;
        for run in column.rows.chunk_by(|a, b| pattern(a) == pattern(b)) {
            let first = run[0];
            let cell = &cells[first.index];
            if cell.text.is_empty() {
                continue;
            }
            let (x, align) = match cell.decimals {
                Some(_) => (self.right_end(column, cell, em) - width, Align::Right),
                None => (column.left + WORD_INDENT_EMS * em, Align::Left),
            };
            let y = first.top + (block.pitch - CAP_HEIGHT * em) / 2.0;
            let groups = run.chunk_by(|_, next| !next.starts_group).map(lines).collect();
            block.runs.push(CellRun { x, y, width, align, face: cell.face, groups });
            if cell.face == Face::Italic {
                let last = run[run.len() - 1];
                let beyond = |is_edge: bool| if is_edge { block.gap / 2.0 } else { 0.0 };
                let top = first.top - beyond(first.starts_group);
                let bottom = last.top + block.pitch + beyond(last.ends_group);
                blocks.panel(
                    "ice",
                    Rect::new(column.left - TINT_OVERLAP.0, top, column.right + TINT_OVERLAP.1, bottom),
                );
            }
        }
    }

    /// Outlines a cell, with all the rows that it takes.
    fn mark_cell(&self, column: &PlacedColumn<'_>, marked: usize, block: &TableBlock, blocks: &mut Blocks) {
        let em = block.size * POINT;
        let outline = |row: &Row| {
            let cell = &self.column(column.index).cells[row.index];
            let width = self.shaper.shape(&cell.text, cell.face).width * em;
            let middle =
                Point::new(self.right_end(column, cell, em) - width / 2.0, row.top + block.pitch / 2.0);
            let height = block.pitch.min(TALLEST_MARK_EMS * em);
            Rect::from_center_size(
                middle,
                (width + MARK_PADDING_EMS.0 * em, height + MARK_PADDING_EMS.1 * em),
            )
        };
        let rows = column.rows.iter().filter(|row| marked / self.table.depth == row.index / self.table.depth);
        if let Some(rect) = rows.map(outline).reduce(|a, b| a.union(b)) {
            blocks.panel("mark", rect);
        }
    }
}

/// Rules a panel's rows down from the top of `area`, and lowers its bottom to their foot.
fn place_rows(
    panel: &Panel,
    block: &TableBlock,
    is_ruled: bool,
    area: &mut Rect,
    blocks: &mut Blocks,
) -> Vec<Row> {
    let span = (area.x0, area.x1);
    let mut rows = Vec::new();
    let mut y = area.y0;
    for (position, group) in panel.groups.iter().enumerate() {
        if position > 0 {
            blocks.rule(if is_ruled { "light" } else { "hair" }, span, y);
        }
        y += block.gap / 2.0;
        for index in group.clone() {
            if is_ruled && index > group.start {
                blocks.rule("hair", span, y);
            }
            rows.push(Row {
                index,
                top: y,
                starts_group: index == group.start,
                ends_group: index + 1 == group.end,
            });
            y += block.pitch;
        }
        y += block.gap / 2.0;
    }
    blocks.rule("heavy", span, y);
    area.y1 = y;
    rows
}
