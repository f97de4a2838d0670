//! Chooses a table's type size, and splits the table into bands, panels and pages.

use std::ops::Range;

use super::columns::Planner;
use crate::plot::{MM_PER_POINT, Size};
use crate::typeset::measures::table::{
    COMFORTABLE_POINTS, GROUP_GAP_EMS, GUTTER_EMS, LEAST_PITCH_EMS, POINTS_STEP, SMALLEST_POINTS,
    UNUSED_HEIGHT_EMS,
};

/// Each point below the comfortable size of type makes a page cost this much more.
const SMALL_TYPE_COST: f64 = 0.25;
/// In pages for each point: of two plans that cost the same otherwise, the one with larger type wins.
const LARGE_TYPE_GAIN: f64 = 1e-3;
/// The steps of bisection in the search for the height of even panels.
const BISECTIONS: usize = 12;
/// The search for the number of bands skips one more each time it has passed this many.
const BANDS_PER_SKIP: usize = 20;

/// Some columns for some groups of rows.
#[derive(Clone, Debug)]
pub struct Panel {
    pub columns: Range<usize>,
    pub groups: Vec<Range<usize>>,
}

impl Panel {
    /// Without the headings, and at the least pitch.
    pub fn height_ems(&self) -> f64 {
        self.groups.iter().map(group_height_ems).sum()
    }
}

fn group_height_ems(rows: &Range<usize>) -> f64 {
    rows.len() as f64 * LEAST_PITCH_EMS + GROUP_GAP_EMS
}

#[derive(Clone, Debug)]
pub struct Plan {
    /// The size of the type.
    pub points: f64,
    pub pages: Vec<Vec<Panel>>,
    pub panels_across: usize,
}

impl Plan {
    /// In pages. Lower is better: fewer pages, then larger type.
    pub fn cost(&self, scale: f64) -> f64 {
        let points_too_small = (COMFORTABLE_POINTS * scale.max(1.0) - self.points).max(0.0) / scale.max(1.0);
        self.pages.len() as f64 * (1.0 + SMALL_TYPE_COST * points_too_small) - LARGE_TYPE_GAIN * self.points
    }
}

impl Planner<'_> {
    /// The best plan for pages with this much room. `None` if the table does not fit in the smallest type.
    pub fn best_plan(&self, room: Size, largest_points: f64) -> Option<Plan> {
        let smallest = self.smallest_points();
        let comfortable = COMFORTABLE_POINTS * self.scale.max(1.0);
        let mut best = self.plan_in_smallest_type(room)?;
        for step in 1.. {
            let points = smallest + POINTS_STEP * self.scale * f64::from(step);
            if points > largest_points {
                break;
            }
            let Some(plan) = self.plan(room, points) else { break };
            // Still larger type would only need still more pages.
            if points > comfortable && plan.pages.len() > best.pages.len() {
                break;
            }
            if plan.cost(self.scale) < best.cost(self.scale) {
                best = plan;
            }
        }
        Some(best)
    }

    pub fn plan_in_smallest_type(&self, room: Size) -> Option<Plan> {
        self.plan(room, self.smallest_points())
    }

    fn smallest_points(&self) -> f64 {
        SMALLEST_POINTS * self.scale.max(1.0)
    }

    fn plan(&self, room: Size, points: f64) -> Option<Plan> {
        let bands = self.bands(room.width, points)?;
        let em = points * MM_PER_POINT;
        let gutter = GUTTER_EMS * em;
        let mut most_across = 1;
        if self.table.is_list && bands.len() == 1 {
            let least_width = self.least_panel_width(&bands[0], points);
            most_across = (((room.width + gutter) / (least_width + gutter)) as usize).max(1);
        }
        let panel_width = (room.width + gutter) / most_across as f64 - gutter;
        let mut plan = Plan { points, pages: Vec::new(), panels_across: 1 };
        for columns in bands {
            let head = self.head(&columns, &self.widths(&columns, points, panel_width), points);
            let capacity_ems = (room.height - head.height) / em - UNUSED_HEIGHT_EMS;
            let groups = self.groups_in_band(&columns);
            let panel_count = pack(&groups, capacity_ems)?.len();
            let page_count = panel_count.div_ceil(most_across).max(1);
            plan.panels_across = panel_count.div_ceil(page_count).max(1);
            let even_height = least_height(&groups, capacity_ems, page_count * plan.panels_across);
            let panels: Vec<Panel> = balance(pack(&groups, even_height)?)
                .into_iter()
                .map(|groups| Panel { columns: columns.clone(), groups })
                .collect();
            plan.pages.extend(panels.chunks(plan.panels_across).map(<[Panel]>::to_vec));
        }
        Some(plan)
    }

    /// The groups of rows that have something in these columns. The first band keeps its blank rows too,
    /// so that no row heading goes missing.
    fn groups_in_band(&self, columns: &Range<usize>) -> Vec<Range<usize>> {
        let mut groups = Vec::new();
        for group in &self.row_groups {
            let is_filled =
                group.filled_columns.start < columns.end && group.filled_columns.end > columns.start;
            if is_filled || columns.start == 0 {
                groups.push(group.rows.clone());
            }
        }
        groups
    }

    /// The fewest bands of about equal size that each fit the width.
    fn bands(&self, width: f64, points: f64) -> Option<Vec<Range<usize>>> {
        let stub = self.table.stub.len();
        let column_count = self.table.columns.len();
        let widths: Vec<f64> =
            (0..stub + column_count).map(|index| self.least_width(index, points)).collect();
        let room = width - widths[..stub].iter().sum::<f64>();
        let mut band_count = (widths[stub..].iter().sum::<f64>() / room.max(1.0)).ceil().max(1.0) as usize;
        while band_count <= column_count {
            let start_of = |band: usize| (band * column_count).div_ceil(band_count);
            let bands: Vec<Range<usize>> =
                (0..band_count).map(|band| start_of(band)..start_of(band + 1)).collect();
            if bands.iter().all(|band| self.least_panel_width(band, points) <= width) {
                return Some(bands);
            }
            if band_count == column_count {
                break;
            }
            band_count = column_count.min(band_count + 1 + band_count / BANDS_PER_SKIP);
        }
        None
    }
}

/// Fills one panel after another with groups of rows. `None` if a group is taller than a panel.
fn pack(groups: &[Range<usize>], capacity_ems: f64) -> Option<Vec<&[Range<usize>]>> {
    let mut panels = Vec::new();
    let mut start = 0;
    let mut used = 0.0;
    for (index, rows) in groups.iter().enumerate() {
        let height = group_height_ems(rows);
        if height > capacity_ems {
            return None;
        }
        if used + height > capacity_ems {
            panels.push(&groups[start..index]);
            start = index;
            used = 0.0;
        }
        used += height;
    }
    if start < groups.len() {
        panels.push(&groups[start..]);
    }
    Some(panels)
}

/// The least height, in ems, at which the groups need no more panels than this. Packed to that height,
/// the panels are evenly full, and no page is left with a row or two.
fn least_height(groups: &[Range<usize>], capacity_ems: f64, most_panels: usize) -> f64 {
    let mut too_low = 0.0;
    let mut enough = capacity_ems;
    for _ in 0..BISECTIONS {
        let middle = 0.5 * (too_low + enough);
        if pack(groups, middle).is_some_and(|panels| panels.len() <= most_panels) {
            enough = middle;
        } else {
            too_low = middle;
        }
    }
    enough
}

/// Moves groups on from the full panels while the last one is shorter by two groups or more.
fn balance(panels: Vec<&[Range<usize>]>) -> Vec<Vec<Range<usize>>> {
    let mut panels: Vec<Vec<Range<usize>>> = panels.into_iter().map(<[_]>::to_vec).collect();
    let last = panels.len().saturating_sub(1);
    for giver in (0..last).rev() {
        if panels[last].len() + 2 > panels[giver].len() {
            break;
        }
        for index in giver..last {
            let moved = panels[index].pop();
            panels[index + 1].splice(0..0, moved);
        }
    }
    panels
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::compose::{Cell, Column, Table};
    use crate::plot::{Fonts, Shaper};

    const A4: Size = Size::new(190.0, 240.0);

    /// Rows in fives, where `is_filled` says which cells have a number.
    fn table(
        rows: usize,
        columns: usize,
        is_list: bool,
        is_filled: fn(usize, usize) -> bool,
    ) -> Table<'static> {
        let number = Cell { text: "88.8".into(), decimals: Some(1), ..Cell::default() };
        let column = |cells: Vec<Cell>| Column { heading: "t".into(), cells, ..Column::default() };
        let cell = |row, index| if is_filled(row, index) { number.clone() } else { Cell::default() };
        Table {
            stub: vec![column(vec![number.clone(); rows])],
            columns: (0..columns)
                .map(|index| column((0..rows).map(|row| cell(row, index)).collect()))
                .collect(),
            groups: (0..rows).step_by(5).collect(),
            is_list,
            depth: 1,
            contents: None,
            example: None,
            everyday: None,
        }
    }

    fn best(table: &Table<'_>, room: Size) -> Option<Plan> {
        Planner::new(table, &Shaper::new(&Fonts::built_in()), 1.0).best_plan(room, 11.5)
    }

    fn cells(plan: &Plan) -> Vec<(usize, usize)> {
        let of_panel = |panel: &Panel| {
            let rows = panel.groups.iter().flat_map(Clone::clone);
            rows.flat_map(|row| panel.columns.clone().map(move |column| (row, column))).collect::<Vec<_>>()
        };
        let mut cells: Vec<_> = plan.pages.iter().flatten().flat_map(of_panel).collect();
        cells.sort_unstable();
        cells
    }

    #[test]
    fn every_cell_is_on_one_page_and_every_panel_fits() {
        for (rows, columns, is_list) in [(1, 1, true), (61, 9, false), (333, 47, false), (407, 2, true)] {
            let plan = best(&table(rows, columns, is_list, |_, _| true), A4).unwrap();
            let all: Vec<_> =
                (0..rows).flat_map(|row| (0..columns).map(move |column| (row, column))).collect();
            assert_eq!(cells(&plan), all);
            assert!((SMALLEST_POINTS..=11.5).contains(&plan.points));
            assert!(
                plan.pages
                    .iter()
                    .flatten()
                    .all(|panel| panel.height_ems() * plan.points * MM_PER_POINT < A4.height)
            );
        }
    }

    #[test]
    fn pages_are_evenly_full() {
        for rows in (70..400).step_by(15) {
            let plan = best(&table(rows, 12, false, |_, _| true), A4).unwrap();
            let groups = || plan.pages.iter().map(|panels| panels[0].groups.len());
            assert!(groups().max().unwrap() - groups().min().unwrap() <= 1, "{rows} rows");
        }
    }

    #[test]
    fn only_a_list_runs_in_panels_side_by_side() {
        let list = best(&table(200, 1, true, |_, _| true), A4).unwrap();
        assert!(list.pages.len() == 1 && list.panels_across >= 4);
        assert_eq!(best(&table(200, 1, false, |_, _| true), A4).unwrap().panels_across, 1);
    }

    #[test]
    fn later_bands_leave_out_groups_that_are_blank() {
        let plan = best(&table(20, 40, false, |row, column| row >= 10 || column < 3), A4).unwrap();
        let [first, last] = [&plan.pages[0][0], &plan.pages[plan.pages.len() - 1][0]];
        assert_eq!(first.groups, [0..5, 5..10, 10..15, 15..20]);
        assert_eq!(last.groups, [10..15, 15..20]);
    }

    #[test]
    fn there_is_no_plan_if_a_column_or_a_group_cannot_fit() {
        let table = table(10, 3, false, |_, _| true);
        assert!(best(&table, Size::new(12.0, 240.0)).is_none());
        assert!(best(&table, Size::new(190.0, 15.0)).is_none());
    }
}
