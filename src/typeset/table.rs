//! A table's pages: their orientation, their plan and the example on each.

use super::Setup;
use super::layout::{Blocks, Layout};
use super::measures::example;
use super::measures::table::MOST_STRETCH;
use super::surround::Surround;
use super::table_columns::Planner;
use super::table_plan::{Panel, Plan};
use crate::compose::{Section, Table};
use crate::error::{Error, Result};
use crate::plot::{POINT, Point, Rect};

/// Rows can spread to fill a page that is so many times their least height.
const FILLING_STRETCH: f64 = 2.2;
/// In pages: what a page left empty costs, and by how much the preferred orientation must be beaten.
const EMPTINESS_COST: f64 = 0.02;
const TURNING_COST: f64 = 0.0016;
const NO_EXAMPLE_COST: f64 = 0.6;

/// The table on paper turned one way.
struct Candidate {
    cost: f64,
    surround: Surround,
    room: Rect,
    plan: Plan,
    has_example: bool,
}

impl Setup<'_> {
    /// In type of at most `largest` points, with `remark` on the first.
    pub fn table_pages(
        &self,
        (section, remark): (&Section<'_>, Option<&str>),
        table: &Table<'_>,
        orientations: &[bool],
        largest: f64,
    ) -> Result<Vec<Layout>> {
        let planner = Planner::new(table, self.shaper, self.scale());
        let Candidate { surround, room, plan, has_example, .. } =
            self.best_candidate((section, remark), &planner, orientations, largest)?;
        let stretch = planner.stretch(&plan, room.size(), MOST_STRETCH);
        let page = |(index, panels): (usize, &Vec<Panel>)| {
            let mut layout = surround.layout.clone();
            let mut room = room;
            if index == 0 {
                self.remark(remark, surround.body(), &mut layout.blocks);
            } else {
                room.y0 = surround.body().y0;
            }
            let example = example_in(table, &panels[0]).filter(|_| has_example);
            let marked = example.as_ref().map(|(cell, _)| *cell);
            let mut blocks = Blocks::default();
            let bottom = planner.place(&plan, panels, room, stretch, marked, &mut blocks);
            if let Some((_, text)) = example {
                let corner = Point::new(room.x0, bottom + example::BELOW_TABLE * self.scale());
                self.example(&text, corner, room.width(), &mut layout.blocks);
            }
            // Last, so that in copied text the rows follow their headings.
            layout.blocks.append(blocks);
            layout
        };
        Ok(plan.pages.iter().enumerate().map(page).collect())
    }

    fn best_candidate(
        &self,
        (section, remark): (&Section<'_>, Option<&str>),
        planner: &Planner<'_>,
        orientations: &[bool],
        largest: f64,
    ) -> Result<Candidate> {
        let table = planner.table;
        let whole =
            Panel { columns: 0..table.columns.len(), groups: std::iter::once(0..table.rows()).collect() };
        // Another page's example may have a few more digits.
        let longest_example = example_in(table, &whole).map(|(_, text)| text + " 0000 0000 0000");
        let mut candidates: Vec<Candidate> = Vec::new();
        let examples: &[bool] = if self.is_example_optional { &[true, false] } else { &[true] };
        let ways = examples
            .iter()
            .flat_map(|&has_example| orientations.iter().map(move |&turn| (has_example, turn)));
        for (has_example, is_landscape) in ways {
            let surround = self.section_surround(section, is_landscape)?;
            let mut room = surround.body();
            room.y0 += self.remark(remark, room, &mut Blocks::default());
            if let Some(text) = longest_example.as_ref().filter(|_| has_example) {
                room.y1 -= self.example_height(text, room.width()) + example::BELOW_TABLE * self.scale();
            }
            if let Some(plan) = planner.best(room.size(), largest * self.scale()) {
                let tallest =
                    plan.pages.iter().flatten().map(Panel::height).fold(0.0, f64::max) * plan.points * POINT;
                let emptiness = 1.0 - (FILLING_STRETCH * tallest / room.height()).min(1.0);
                let cost = plan.cost(self.scale())
                    + EMPTINESS_COST * emptiness
                    + TURNING_COST * candidates.len() as f64
                    + if has_example { 0.0 } else { NO_EXAMPLE_COST };
                candidates.push(Candidate { cost, surround, room, plan, has_example });
            }
        }
        candidates.into_iter().min_by(|a, b| a.cost.total_cmp(&b.cost)).ok_or_else(too_large)
    }
}

pub fn too_large() -> Error {
    Error::new("this table does not fit the paper even in the smallest type")
        .hint("use larger paper, fewer decimals or shorter names; or make room with `notes: none` or `example: false`")
}

/// The row and column of a panel's example, and its words.
pub fn example_in(table: &Table<'_>, panel: &Panel) -> Option<((usize, usize), String)> {
    let example = table.example.as_ref()?;
    let (row, column) = middle_cell(table, panel)?;
    Some(((row, column), example(row, column)))
}

/// The everyday case if a panel has it, or else a filled cell near its middle.
fn middle_cell(table: &Table<'_>, panel: &Panel) -> Option<(usize, usize)> {
    let rows: Vec<usize> = panel.groups.iter().flat_map(Clone::clone).collect();
    let everyday = table.everyday.and_then(|(row, column)| Some((rows.binary_search(&row).ok()?, column)));
    if let Some((position, Some(column))) =
        everyday.filter(|(_, column)| column.is_some_and(|column| panel.columns.contains(&column)))
    {
        return Some((rows[position], column));
    }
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
    let (before, after) = rows.split_at(everyday.map_or(rows.len() * 11 / 20, |(position, _)| position));
    after.iter().chain(before.iter().rev()).find_map(filled)
}
