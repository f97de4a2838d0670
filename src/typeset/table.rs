//! Places a planned table's headings, rules and cells on its pages.

use super::Setup;
use super::frame::Frame;
use super::layout::{Align, Blocks, CellRun, Lines, Page, TableBlock, face_name};
use super::table_plan::{GROUP_GAP, GUTTER, LEAST_PITCH, Panel, Plan, Planner, fraction_width};
use crate::compose::{Cell, Section, Table};
use crate::error::{Error, Result};
use crate::plot::{CAP_HEIGHT, Face, POINT, Point, Rect, Size};

/// How far rows may spread to fill a page, as a multiple of the least pitch.
const MOST_STRETCH: f64 = 2.7;
/// Rows further apart than this get a hairline each, to lead the eye across.
const RULED_STRETCH: f64 = 1.75;

impl Setup<'_> {
    pub fn table_pages(
        &self,
        section: &Section<'_>,
        table: &Table<'_>,
        orientations: &[bool],
        largest: f64,
    ) -> Result<Vec<Page>> {
        let planner = Planner::new(table, self.shaper, self.scale());
        let whole =
            Panel { columns: 0..table.columns.len(), groups: std::iter::once(0..table.rows()).collect() };
        let example = table
            .example
            .as_ref()
            .zip(marked_cell(table, &whole))
            .map(|(example, (row, column))| example(row, column));
        let mut options: Vec<(f64, Frame, Rect, Plan)> = Vec::new();
        for &is_landscape in orientations {
            let frame = self.section_frame(section, is_landscape)?;
            let mut room = frame.body();
            // Another page's example may have a few more digits.
            let band = |text: &String| {
                self.example(
                    &format!("{text} 0000 0000 0000"),
                    Point::ZERO,
                    room.width(),
                    &mut Blocks::default(),
                )
            };
            room.y1 -= example.as_ref().map_or(0.0, |text| band(text) + 3.0 * self.scale());
            if let Some(plan) = planner.best(room.size(), largest * self.scale()) {
                let tallest =
                    plan.pages.iter().flatten().map(Panel::height).fold(0.0, f64::max) * plan.points * POINT;
                let emptiness = 1.0 - (2.2 * tallest / room.height()).min(1.0);
                // The preferred orientation gives way only to a clearly better one.
                options.push((
                    plan.cost(self.scale()) + 0.02 * emptiness + 0.0016 * options.len() as f64,
                    frame,
                    room,
                    plan,
                ));
            }
        }
        let (_, frame, room, plan) =
            options.into_iter().min_by(|a, b| a.0.total_cmp(&b.0)).ok_or_else(|| {
                Error::new("this table does not fit the paper even in the smallest type")
                    .hint("use larger paper, fewer decimals or shorter names")
            })?;
        let stretch = planner.stretch(&plan, room.size(), MOST_STRETCH);
        let page = |panels: &Vec<Panel>| {
            let mut page = frame.page.clone();
            let marked = marked_cell(table, &panels[0]).filter(|_| table.example.is_some());
            let bottom = planner.place(&plan, panels, room, stretch, marked, &mut page.blocks);
            if let Some((example, (row, column))) = table.example.as_ref().zip(marked) {
                self.example(
                    &example(row, column),
                    Point::new(room.x0, bottom + 3.0 * self.scale()),
                    room.width(),
                    &mut page.blocks,
                );
            }
            page
        };
        Ok(plan.pages.iter().map(page).collect())
    }
}

/// A filled cell near the middle of a panel.
fn marked_cell(table: &Table<'_>, panel: &Panel) -> Option<(usize, usize)> {
    let rows: Vec<usize> = panel.groups.iter().flat_map(Clone::clone).collect();
    let wanted_column =
        if table.is_list { panel.columns.start } else { panel.columns.start + panel.columns.len() * 2 / 5 };
    let filled = |&row: &usize| {
        let columns =
            panel.columns.clone().filter(|&column| !table.columns[column].cells[row].text.is_empty());
        // Not the last cell before the blanks, whose air is nearly dry.
        let last = columns.clone().next_back()?;
        let wanted = wanted_column.min(panel.columns.start + (last - panel.columns.start) * 3 / 5);
        columns.min_by_key(|column| column.abs_diff(wanted)).map(|column| (row, column))
    };
    let (before, after) = rows.split_at(rows.len() * 11 / 20);
    after.iter().chain(before.iter().rev()).find_map(filled)
}

impl Planner<'_> {
    fn panel_widths(&self, plan: &Plan, panel: &Panel, width: f64) -> Vec<f64> {
        let gutter = GUTTER * plan.points * POINT;
        self.widths(&panel.columns, plan.points, (width + gutter) / plan.panels_across as f64 - gutter)
    }

    fn head_height(&self, plan: &Plan, panel: &Panel, width: f64) -> f64 {
        self.head(&panel.columns, &self.panel_widths(plan, panel, width), plan.points).height
    }

    /// How much the rows of every page can spread, up to `most`.
    pub fn stretch(&self, plan: &Plan, room: Size, most: f64) -> f64 {
        let allowed = |panel: &Panel| {
            (room.height - self.head_height(plan, panel, room.width)) / (panel.height() * plan.points * POINT)
        };
        plan.pages.iter().flatten().map(allowed).fold(most, f64::min)
    }

    /// Sets one page's panels side by side from the top of `room`; returns the y of their foot.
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
            pitch: LEAST_PITCH * em * stretch,
            gap: GROUP_GAP * em * stretch,
            runs: Vec::new(),
        };
        let is_ruled = stretch > RULED_STRETCH;
        if is_ruled {
            let (rows, groups) = (self.table.rows() as f64, self.table.groups.len() as f64);
            (block.pitch, block.gap) = (block.pitch + 0.8 * block.gap * groups / rows, 0.0);
        }
        let widths = self.panel_widths(plan, &panels[0], room.width());
        let (width, gutter) = (widths.iter().sum::<f64>(), GUTTER * em);
        let left = room.center().x - ((width + gutter) * plan.panels_across as f64 - gutter) / 2.0;
        let mut bottom = room.y0;
        for (position, panel) in panels.iter().enumerate() {
            let start = left + position as f64 * (width + gutter);
            let edges: Vec<f64> =
                (0..=widths.len()).map(|count| start + widths[..count].iter().sum::<f64>()).collect();
            let span = (start, start + width);
            let mut y = self.place_head(plan, panel, &edges, room.y0, blocks);
            let mut rows: Vec<(usize, f64, bool)> = Vec::new();
            for (index, group) in panel.groups.iter().enumerate() {
                if index > 0 {
                    blocks.rule(if is_ruled { "light" } else { "hair" }, span, y);
                }
                y += block.gap / 2.0;
                for row in group.clone() {
                    if is_ruled && row > group.start {
                        blocks.rule("hair", span, y);
                    }
                    rows.push((row, y, row == group.start));
                    y += block.pitch;
                }
                y += block.gap / 2.0;
            }
            blocks.rule("heavy", span, y);
            bottom = bottom.max(y);
            for (index, edge) in self.indices(&panel.columns).zip(edges.windows(2)) {
                let marked_row =
                    marked.filter(|(_, column)| column + self.table.stub.len() == index).map(|(row, _)| row);
                self.place_column(index, (edge[0], edge[1]), &rows, marked_row, &mut block, blocks);
            }
        }
        blocks.tables.push(block);
        bottom
    }

    fn place_head(&self, plan: &Plan, panel: &Panel, edges: &[f64], top: f64, blocks: &mut Blocks) -> f64 {
        let widths: Vec<f64> = edges.windows(2).map(|edge| edge[1] - edge[0]).collect();
        let (head, em) = (self.head(&panel.columns, &widths, plan.points), plan.points * POINT);
        let whole = (edges[0], edges[edges.len() - 1]);
        let set = |lines: &[String], style: crate::plot::TextStyle, (from, to): (f64, f64), rule: f64| {
            let y = rule
                - 0.55 * em
                - CAP_HEIGHT * style.size()
                - lines.len().saturating_sub(1) as f64 * style.pitch();
            Lines::new("head", lines, style, Point::new(from, y), to - from).aligned(Align::Center)
        };
        blocks.rule("heavy", whole, top);
        for (columns, lines) in &head.groups {
            let span = (edges[columns.start], edges[columns.end]);
            blocks.texts.push(set(lines, self.heading_style(plan.points), span, top + head.group_height));
            blocks.rule("light", (span.0 + 0.3 * em, span.1 - 0.3 * em), top + head.group_height);
        }
        for ((index, lines), edge) in self
            .indices(&panel.columns)
            .zip(&head.headings)
            .zip(edges.windows(2))
            .filter(|((_, lines), _)| !lines.is_empty())
        {
            let text =
                set(lines, self.column_style(index, plan.points), (edge[0], edge[1]), top + head.height);
            let holds_words = self
                .column(index)
                .cells
                .first()
                .is_some_and(|cell| cell.decimals.is_none() && !cell.text.is_empty());
            blocks.texts.push(if holds_words {
                Lines { x: edge[0] + 0.4 * em, ..text }.aligned(Align::Left)
            } else {
                text
            });
        }
        blocks.rule("medium", whole, top + head.height);
        top + head.height
    }

    /// `rows` gives each row's index and top, and whether it starts a group.
    fn place_column(
        &self,
        index: usize,
        (left, right): (f64, f64),
        rows: &[(usize, f64, bool)],
        marked: Option<usize>,
        block: &mut TableBlock,
        blocks: &mut Blocks,
    ) {
        let (cells, measure, em) = (&self.column(index).cells, self.measures[index], block.size * POINT);
        let (middle, figures) = ((left + right) / 2.0, (measure.whole + measure.fraction) * em);
        let right_end = |decimals: usize, face: Face| {
            middle + figures / 2.0 - (measure.fraction - fraction_width(self.shaper, decimals, face)) * em
        };
        let pattern = |cell: &Cell| (cell.text.is_empty(), cell.decimals, cell.face);
        for run in rows
            .chunk_by(|a, b| pattern(&cells[a.0]) == pattern(&cells[b.0]))
            .filter(|run| !cells[run[0].0].text.is_empty())
        {
            let (first, last, cell) = (run[0], run[run.len() - 1], &cells[run[0].0]);
            let text = |group: &[(usize, f64, bool)]| {
                group
                    .iter()
                    .map(|row| crate::plot::with_directions(&cells[row.0].text))
                    .collect::<Vec<_>>()
                    .join("\n")
            };
            // Generous widths: Typst must never break a line that was measured to fit.
            let width = right - left + 10.0;
            let (x, align) = match cell.decimals {
                Some(decimals) => (right_end(decimals, cell.face) - width, Align::Right),
                None => (left + 0.4 * em, Align::Left),
            };
            let y = first.1 + (block.pitch - CAP_HEIGHT * em) / 2.0;
            block.runs.push(CellRun {
                x,
                y,
                width,
                align,
                face: face_name(cell.face),
                groups: run.chunk_by(|_, next| !next.2).map(text).collect(),
            });
            if cell.face == Face::Italic {
                let ends_group = rows.iter().find(|row| row.0 > last.0).is_none_or(|next| next.2);
                let beyond = |is_edge: bool| if is_edge { block.gap / 2.0 } else { 0.0 };
                blocks.panel(
                    "ice",
                    Rect::new(
                        left - 0.01,
                        first.1 - beyond(first.2),
                        right + 0.25,
                        last.1 + block.pitch + beyond(ends_group),
                    ),
                );
            }
        }
        let depth = self.table.depth;
        let lines = rows.iter().filter(|row| marked.is_some_and(|marked| marked / depth == row.0 / depth));
        let outline = |&(row, top, _): &(usize, f64, bool)| {
            let cell = &cells[row];
            let (end, width) = (
                right_end(cell.decimals.unwrap_or(0), cell.face),
                self.shaper.shape(&cell.text, cell.face).width * em,
            );
            Rect::from_center_size(
                (end - width / 2.0, top + block.pitch / 2.0),
                (width + 0.75 * em, block.pitch.min(1.5 * em) + 0.04 * em),
            )
        };
        lines.map(outline).reduce(|a, b| a.union(b)).into_iter().for_each(|rect| blocks.panel("mark", rect));
    }
}
