//! Chooses a table's type size and splits it into bands of columns, panels and pages.

use std::ops::Range;

use super::measures::table::{
    COMFORTABLE_POINTS, GROUP_GAP_EMS, GUTTER_EMS, LEAST_PITCH_EMS, POINTS_STEP, SMALLEST_POINTS,
    SPARE_HEIGHT_EMS,
};
use super::table_columns::Planner;
use crate::plot::{POINT, Size};

/// Some columns for some groups of rows.
#[derive(Clone, Debug)]
pub struct Panel {
    pub columns: Range<usize>,
    pub groups: Vec<Range<usize>>,
}

impl Panel {
    /// In ems, at the least pitch.
    pub fn height(&self) -> f64 {
        self.groups.iter().map(|rows| rows.len() as f64 * LEAST_PITCH_EMS + GROUP_GAP_EMS).sum()
    }
}

#[derive(Clone, Debug)]
pub struct Plan {
    pub points: f64,
    pub pages: Vec<Vec<Panel>>,
    pub panels_across: usize,
}

impl Plan {
    /// Lower is better: fewer pages, then larger type.
    pub fn cost(&self, scale: f64) -> f64 {
        let squeeze = (COMFORTABLE_POINTS * scale.max(1.0) - self.points).max(0.0) / scale.max(1.0);
        self.pages.len() as f64 * (1.0 + 0.25 * squeeze) - 1e-3 * self.points
    }
}

impl Planner<'_> {
    /// The best plan for pages with this much room, with type of at most `largest` points.
    pub fn best(&self, room: Size, largest: f64) -> Option<Plan> {
        let smallest = SMALLEST_POINTS * self.scale.max(1.0);
        let sizes = (0..)
            .map(|i| smallest + POINTS_STEP * self.scale * f64::from(i))
            .take_while(|&points| points <= largest.max(smallest));
        let mut best: Option<Plan> = None;
        for plan in sizes.map_while(|points| self.plan(room, points)) {
            match &best {
                // Still larger type would only need still more pages.
                Some(best)
                    if plan.points > COMFORTABLE_POINTS * self.scale.max(1.0)
                        && plan.pages.len() > best.pages.len() =>
                {
                    break;
                }
                Some(best) if best.cost(self.scale) <= plan.cost(self.scale) => {}
                _ => best = Some(plan),
            }
        }
        best
    }

    fn plan(&self, room: Size, points: f64) -> Option<Plan> {
        let bands = self.bands(room.width, points)?;
        let em = points * POINT;
        let least = self.least_panel_width(&bands[0], points);
        let fitting = ((room.width + GUTTER_EMS * em) / (least + GUTTER_EMS * em)) as usize;
        let most_across = if self.table.is_list && bands.len() == 1 { fitting.max(1) } else { 1 };
        let mut plan = Plan { points, pages: Vec::new(), panels_across: 1 };
        for columns in bands {
            let widths = self.widths(
                &columns,
                points,
                (room.width + GUTTER_EMS * em) / most_across as f64 - GUTTER_EMS * em,
            );
            let capacity =
                (room.height - self.head(&columns, &widths, points).height) / em - SPARE_HEIGHT_EMS;
            // The first band keeps even its blank rows, so that no argument goes missing.
            let is_wanted = |filled: &Range<usize>| {
                columns.start == 0 || filled.start < columns.end && filled.end > columns.start
            };
            let groups: Vec<Range<usize>> = self
                .groups
                .iter()
                .filter(|(_, filled)| is_wanted(filled))
                .map(|(rows, _)| rows.clone())
                .collect();
            let needed = pack(&groups, capacity)?.len();
            let pages = needed.div_ceil(most_across).max(1);
            plan.panels_across = needed.div_ceil(pages).max(1);
            // The least height that needs no more panels evens them out, so that no page is left with a row or two.
            let is_enough = |height: f64| {
                pack(&groups, height).is_some_and(|panels| panels.len() <= pages * plan.panels_across)
            };
            let mut too_low = 0.0;
            let mut even = capacity;
            for _ in 0..12 {
                let middle = 0.5 * (too_low + even);
                if is_enough(middle) {
                    even = middle;
                } else {
                    too_low = middle;
                }
            }
            let panels: Vec<Panel> = balance(pack(&groups, even)?)
                .into_iter()
                .map(|groups| Panel { columns: columns.clone(), groups })
                .collect();
            plan.pages.extend(panels.chunks(plan.panels_across).map(<[Panel]>::to_vec));
        }
        Some(plan)
    }

    /// The fewest bands of columns that fit the width, of about equal size.
    fn bands(&self, width: f64, points: f64) -> Option<Vec<Range<usize>>> {
        let stub = self.table.stub.len();
        let count = self.table.columns.len();
        let widths: Vec<f64> = (0..stub + count).map(|index| self.least_width(index, points)).collect();
        let room = width - widths[..stub].iter().sum::<f64>();
        let least = (widths[stub..].iter().sum::<f64>() / room.max(1.0)).ceil().max(1.0) as usize;
        let split = |bands: usize| {
            (0..bands)
                .map(|i| (i * count).div_ceil(bands)..((i + 1) * count).div_ceil(bands))
                .collect::<Vec<_>>()
        };
        let fits = |bands: &Vec<Range<usize>>| {
            bands.iter().all(|band| self.least_panel_width(band, points) <= width)
        };
        std::iter::successors(Some(least), |&bands| {
            (bands < count).then(|| count.min(bands + 1 + bands / 20))
        })
        .take_while(|&bands| bands <= count)
        .map(split)
        .find(fits)
    }
}

/// Fills panels `capacity` ems tall; `None` if a group is taller than that.
fn pack(groups: &[Range<usize>], capacity: f64) -> Option<Vec<&[Range<usize>]>> {
    let mut panels = Vec::new();
    let mut start = 0;
    let mut used = 0.0;
    for (index, rows) in groups.iter().enumerate() {
        let height = rows.len() as f64 * LEAST_PITCH_EMS + GROUP_GAP_EMS;
        if height > capacity {
            return None;
        }
        if used + height > capacity {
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

/// Hands groups on from the full panels to a last one that is much shorter.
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
        Planner::new(table, &Shaper::new(&Fonts::built_in()), 1.0).best(room, 11.5)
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
                plan.pages.iter().flatten().all(|panel| panel.height() * plan.points * POINT < A4.height)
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
