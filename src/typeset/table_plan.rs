//! Chooses a table's type size and splits it into bands of columns, panels and pages.

use std::collections::BTreeSet;
use std::ops::Range;

use super::measures::table::{
    COLUMN_GAP_EMS, COLUMN_GROUP_GAP_EMS, COLUMNS_IN_A_GROUP, COMFORTABLE_POINTS, GROUP_GAP_EMS, GUTTER_EMS,
    HEADING_GAP_EMS, HEADING_GROWTH, HEADING_INSET_EMS, HEADING_PADDING_EMS, LEAST_PITCH_EMS,
    MOST_EXTRA_WIDTH_EMS, MOST_PLAIN_COLUMNS, NUMBER_HEADING_GAP_EMS, POINTS_STEP, SMALLEST_POINTS,
    SPARE_HEIGHT_EMS,
};
use crate::compose::{Column, Table};
use crate::plot::theme::INK;
use crate::plot::{Face, POINT, Shaper, Size, TextStyle};

/// A column's measures, in ems.
#[derive(Clone, Copy, Debug)]
pub struct Measure {
    /// Before and from the decimal mark.
    pub whole: f64,
    pub fraction: f64,
    /// The widest word of its heading.
    heading: f64,
}

/// The width of the decimal mark and what follows it.
pub fn fraction_width(shaper: &Shaper<'_>, decimals: usize, face: Face) -> f64 {
    if decimals == 0 {
        0.0
    } else {
        shaper.shape(".", face).width + decimals as f64 * shaper.shape("0", face).width
    }
}

impl Measure {
    fn new(column: &Column, shaper: &Shaper<'_>) -> Self {
        let mut measure = Self {
            whole: 0.0,
            fraction: 0.0,
            heading: shaper.widest_word(&column.heading, TextStyle::new(1.0 / POINT, INK).bold()),
        };
        // Digits are of one width, so numbers of one pattern need measuring only once.
        let mut seen = BTreeSet::new();
        for cell in column.cells.iter().filter(|cell| !cell.text.is_empty()) {
            if cell.decimals.is_none()
                || seen.insert((
                    cell.text.len(),
                    cell.text.as_bytes()[0].is_ascii_digit(),
                    cell.decimals,
                    cell.face as u8,
                ))
            {
                let fraction = fraction_width(shaper, cell.decimals.unwrap_or(0), cell.face);
                measure.fraction = measure.fraction.max(fraction);
                measure.whole = measure.whole.max(shaper.shape(&cell.text, cell.face).width - fraction);
            }
        }
        measure
    }
}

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

/// The wrapped headings of one panel.
pub struct Head {
    /// The columns under each shared heading, the stub counted in.
    pub groups: Vec<(Range<usize>, Vec<String>)>,
    pub headings: Vec<Vec<String>>,
    pub group_height: f64,
    pub height: f64,
}

pub struct Planner<'a> {
    pub table: &'a Table<'a>,
    pub shaper: &'a Shaper<'a>,
    pub scale: f64,
    /// The stub's columns first, and the echo last.
    pub measures: Vec<Measure>,
    /// The row headings again, for the right side of a wide table.
    echo: Column,
    /// Each group of rows, with the columns from its first to its last filled cell.
    groups: Vec<(Range<usize>, Range<usize>)>,
}

impl<'a> Planner<'a> {
    pub fn new(table: &'a Table<'a>, shaper: &'a Shaper<'a>, scale: f64) -> Self {
        let is_ever_wide = !table.is_list && table.columns.len() > MOST_PLAIN_COLUMNS;
        let echo = Column {
            cells: if is_ever_wide { table.stub[0].cells.clone() } else { Vec::new() },
            ..Column::default()
        };
        let columns = table.stub.iter().chain(&table.columns).chain([&echo]);
        let measures = columns.map(|column| Measure::new(column, shaper)).collect();
        let ends = table.groups.iter().skip(1).copied().chain([table.rows()]);
        let group = |(&start, end): (&usize, usize)| {
            let is_filled =
                |column: &Column| column.cells[start..end].iter().any(|cell| !cell.text.is_empty());
            let filled =
                table.columns.iter().position(is_filled).zip(table.columns.iter().rposition(is_filled));
            (start..end, filled.map_or(0..1, |(first, last)| first..last + 1))
        };
        Self {
            table,
            shaper,
            scale,
            measures,
            echo,
            groups: table.groups.iter().zip(ends).map(group).collect(),
        }
    }

    /// Headings grow more slowly than the figures, so that words do not set the width of a column.
    pub fn heading_style(&self, points: f64) -> TextStyle {
        let least = SMALLEST_POINTS * self.scale;
        let slow = (least + HEADING_GROWTH * (points - least)).clamp(SMALLEST_POINTS, points);
        TextStyle::new(slow, INK).bold()
    }

    /// The style of a column's own heading; a number that heads a column matches the figures.
    pub fn column_style(&self, index: usize, points: f64) -> TextStyle {
        if self.is_headed_by_number(index) {
            TextStyle::new(points, INK).bold()
        } else {
            self.heading_style(points)
        }
    }

    fn is_headed_by_number(&self, index: usize) -> bool {
        !self.table.is_list && index >= self.table.stub.len()
    }

    /// Whether so many columns need groups, and their row headings at both sides, to be followed across.
    fn is_wide(&self, columns: &Range<usize>) -> bool {
        !self.table.is_list && columns.len() > MOST_PLAIN_COLUMNS
    }

    /// The indices among `measures` of a panel's columns, from the left.
    pub fn indices(&self, columns: &Range<usize>) -> impl Iterator<Item = usize> + use<> {
        let stub = self.table.stub.len();
        let echo = self.is_wide(columns).then_some(self.measures.len() - 1);
        (0..stub).chain(stub + columns.start..stub + columns.end).chain(echo)
    }

    /// The space to the left of each of them.
    pub fn gaps(&self, columns: &Range<usize>, points: f64) -> Vec<f64> {
        let starts_group = |index: usize| match index.checked_sub(self.table.stub.len()) {
            Some(column) if column < self.table.columns.len() => {
                column > columns.start && column % COLUMNS_IN_A_GROUP == 0
            }
            other => other.is_some(),
        };
        let gap = if self.is_wide(columns) { COLUMN_GROUP_GAP_EMS * points * POINT } else { 0.0 };
        self.indices(columns).map(|index| if starts_group(index) { gap } else { 0.0 }).collect()
    }

    pub fn column(&self, index: usize) -> &Column {
        let stub = &self.table.stub;
        stub.get(index).or_else(|| self.table.columns.get(index - stub.len())).unwrap_or(&self.echo)
    }

    /// Of a panel.
    pub fn least_panel_width(&self, columns: &Range<usize>, points: f64) -> f64 {
        self.indices(columns)
            .map(|index| self.least_width(index, points))
            .chain(self.gaps(columns, points))
            .sum()
    }

    fn least_width(&self, index: usize, points: f64) -> f64 {
        let measure = self.measures[index];
        let em = points * POINT;
        let group = self.shaper.widest_word(&self.column(index).group, self.heading_style(points));
        let sharing = (index.saturating_sub(3)..self.measures.len().min(index + 4))
            .filter(|&other| self.column(other).group == self.column(index).group)
            .count();
        let heading = (measure.heading * self.column_style(index, points).size()).max(group / sharing as f64);
        let beside_heading =
            if self.is_headed_by_number(index) { NUMBER_HEADING_GAP_EMS } else { HEADING_GAP_EMS };
        ((measure.whole + measure.fraction) * em + COLUMN_GAP_EMS * em).max(heading + beside_heading * em)
    }

    /// The widths of a panel's columns, stretched towards `room`.
    pub fn widths(&self, columns: &Range<usize>, points: f64, room: f64) -> Vec<f64> {
        let mut widths: Vec<f64> =
            self.indices(columns).map(|index| self.least_width(index, points)).collect();
        let room = room - self.gaps(columns, points).iter().sum::<f64>();
        let body = self.table.stub.len()..self.table.stub.len() + columns.len();
        let widest = widths[body.clone()].iter().copied().fold(0.0, f64::max);
        let growth: f64 = widths[body.clone()].iter().map(|width| widest - width).sum();
        if !self.table.is_list && widths.iter().sum::<f64>() + growth <= room {
            widths[body].fill(widest);
        }
        // A third line of the first heading would cost the page a row.
        let wanted = self.width_for_two_lines(points) - widths[0];
        if wanted > 0.0 && widths.iter().sum::<f64>() + wanted <= room {
            widths[0] += wanted;
        }
        let extra = ((room - widths.iter().sum::<f64>()) / widths.len() as f64)
            .clamp(0.0, MOST_EXTRA_WIDTH_EMS * points * POINT);
        widths.into_iter().map(|width| width + extra).collect()
    }

    fn width_for_two_lines(&self, points: f64) -> f64 {
        let heading = &self.table.stub[0].heading;
        let width = |text: &str| self.shaper.width(text, self.heading_style(points));
        let wider_half =
            |(space, _): (usize, &str)| width(&heading[..space]).max(width(&heading[space + 1..]));
        heading.match_indices(' ').map(wider_half).reduce(f64::min).unwrap_or(0.0)
            + HEADING_GAP_EMS * points * POINT
    }

    pub fn head(&self, columns: &Range<usize>, widths: &[f64], points: f64) -> Head {
        let style = self.heading_style(points);
        let em = points * POINT;
        let indices: Vec<usize> = self.indices(columns).collect();
        let mut groups: Vec<(Range<usize>, Vec<String>)> = Vec::new();
        let mut start = 0;
        for run in indices.chunk_by(|&a, &b| self.column(a).group == self.column(b).group) {
            let span = start..start + run.len();
            let lines = self.shaper.wrap(
                &self.column(run[0]).group,
                style,
                widths[span.clone()].iter().sum::<f64>() - 2.0 * HEADING_INSET_EMS * em,
            );
            if !lines.is_empty() {
                groups.push((span, lines));
            }
            start += run.len();
        }
        let wrapped = |(&index, width): (&usize, &f64)| {
            self.shaper.wrap(
                &self.column(index).heading,
                self.column_style(index, points),
                width - 2.0 * HEADING_INSET_EMS * em,
            )
        };
        let headings: Vec<Vec<String>> = indices.iter().zip(widths).map(wrapped).collect();
        let group_height = groups
            .iter()
            .map(|(_, lines)| lines.len() as f64 * style.pitch() + HEADING_PADDING_EMS * em)
            .fold(0.0, f64::max);
        let needs = headings.iter().zip(&indices).map(|(lines, &index)| {
            let above = if self.column(index).group.is_empty() { 0.0 } else { group_height };
            above + lines.len() as f64 * self.column_style(index, points).pitch() + HEADING_PADDING_EMS * em
        });
        Head { height: needs.fold(0.0, f64::max), groups, headings, group_height }
    }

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
    use crate::compose::Cell;
    use crate::plot::Fonts;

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
