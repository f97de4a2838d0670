//! A table on pages of its own: chooses their orientation and plan, and puts an example on each.

use super::columns::Planner;
use super::example::Example;
use super::place::Placement;
use super::plan::{Panel, Plan};
use crate::compose::{Section, Table};
use crate::error::Result;
use crate::plot::{MM_PER_POINT, Point, Rect};
use crate::typeset::layout::{Blocks, Layout};
use crate::typeset::measures::example::BELOW_TABLE;
use crate::typeset::messages;
use crate::typeset::setup::{Orientation, Setup};
use crate::typeset::surround::Surround;

/// A page counts as full if its rows fill it at this stretch.
const FILLING_STRETCH: f64 = 2.2;
// Costs are in pages, as a plan's is.
const EMPTY_PAGE_COST: f64 = 0.02;
const NO_EXAMPLE_COST: f64 = 0.6;
/// A candidate must beat each one that is tried before it by this much.
const LATER_CANDIDATE_COST: f64 = 0.0016;
/// Added to the example that is measured, since another page's may have a few more digits.
const EXTRA_DIGITS: &str = " 0000 0000 0000";

/// What to lay out.
pub struct TablePages<'a> {
    pub section: &'a Section<'a>,
    pub table: &'a Table<'a>,
    /// For the first page.
    pub remark: Option<&'a str>,
    pub preferred_orientation: Orientation,
    /// As on A4.
    pub largest_points: f64,
}

/// The table in one orientation, with or without its example.
struct Candidate {
    cost: f64,
    surround: Surround,
    /// For the table on the first page.
    room: Rect,
    plan: Plan,
    has_example: bool,
}

impl Setup<'_> {
    pub fn table_pages(&self, request: &TablePages<'_>) -> Result<Vec<Layout>> {
        let planner = Planner::new(request.table, self.shaper, self.scale());
        let Candidate { surround, mut room, plan, has_example, .. } =
            self.best_candidate(request, &planner)?;
        let stretch = planner.stretch_to_fill(&plan, room.size());
        let mut layouts = Vec::new();
        for (index, panels) in plan.pages.iter().enumerate() {
            let mut layout = surround.layout.clone();
            if index == 0 {
                self.place_remark(request.remark, surround.body(), &mut layout.blocks);
            } else {
                room.y0 = surround.body().y0;
            }
            let example = if has_example { Example::in_panel(request.table, &panels[0]) } else { None };
            let marked = example.as_ref().map(|example| example.cell);
            let mut table_blocks = Blocks::default();
            let bottom = planner.place(&plan, panels, Placement { room, stretch, marked }, &mut table_blocks);
            if let Some(example) = example {
                let corner = Point::new(room.x0, bottom + BELOW_TABLE * self.scale());
                self.place_example(&example.text, corner, room.width(), &mut layout.blocks);
            }
            // The table comes last, so that in copied text its rows follow their headings.
            layout.blocks.append(table_blocks);
            layouts.push(layout);
        }
        Ok(layouts)
    }

    fn best_candidate(&self, request: &TablePages<'_>, planner: &Planner<'_>) -> Result<Candidate> {
        let longest_example = longest_example(request.table);
        let example_choices: &[bool] = if self.is_example_optional { &[true, false] } else { &[true] };
        let mut candidates: Vec<Candidate> = Vec::new();
        for &has_example in example_choices {
            for orientation in self.allowed_orientations(request.preferred_orientation) {
                let surround = self.section_surround(request.section, orientation)?;
                let mut room = surround.body();
                room.y0 += self.remark_height(request.remark, room);
                if has_example && let Some(text) = &longest_example {
                    room.y1 -= self.example_height(text, room.width()) + BELOW_TABLE * self.scale();
                }
                let Some(plan) = planner.best_plan(room.size(), request.largest_points * self.scale()) else {
                    continue;
                };
                let cost = plan.cost(self.scale())
                    + EMPTY_PAGE_COST * empty_share(&plan, room)
                    + LATER_CANDIDATE_COST * candidates.len() as f64
                    + if has_example { 0.0 } else { NO_EXAMPLE_COST };
                candidates.push(Candidate { cost, surround, room, plan, has_example });
            }
        }
        candidates
            .into_iter()
            .min_by(|a, b| a.cost.total_cmp(&b.cost))
            .ok_or_else(messages::no_room_for_table)
    }
}

/// A text that is at least as long as the example on any page.
fn longest_example(table: &Table<'_>) -> Option<String> {
    let all_rows = 0..table.rows();
    let whole_table = Panel { columns: 0..table.columns.len(), groups: vec![all_rows] };
    Some(Example::in_panel(table, &whole_table)?.text + EXTRA_DIGITS)
}

/// The share of the room's height that even the tallest panel leaves empty.
fn empty_share(plan: &Plan, room: Rect) -> f64 {
    let tallest_ems = plan.pages.iter().flatten().map(Panel::height_ems).fold(0.0, f64::max);
    let tallest = tallest_ems * plan.points * MM_PER_POINT;
    1.0 - (FILLING_STRETCH * tallest / room.height()).min(1.0)
}
