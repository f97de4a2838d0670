//! Chooses a table's type size and splits it into bands of columns, panels and pages.

use std::collections::BTreeSet;
use std::ops::Range;

use crate::compose::{Column, Table};
use crate::plot::theme::INK;
use crate::plot::{Face, POINT, Shaper, Size, TextStyle};

/// Lengths in ems.
pub const LEAST_PITCH: f64 = 1.24;
pub const GROUP_GAP: f64 = 0.55;
pub const GUTTER: f64 = 2.2;
const COLUMN_GAP: f64 = 1.0;
pub const SMALLEST_POINTS: f64 = 7.0;
/// Smaller type than this must save enough paper to be worth it.
const COMFORTABLE_POINTS: f64 = 8.0;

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
        self.groups.iter().map(|rows| rows.len() as f64 * LEAST_PITCH + GROUP_GAP).sum()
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
    /// The stub's columns first.
    pub measures: Vec<Measure>,
    /// Each group of rows, with the columns from its first to its last filled cell.
    groups: Vec<(Range<usize>, Range<usize>)>,
}

impl<'a> Planner<'a> {
    pub fn new(table: &'a Table<'a>, shaper: &'a Shaper<'a>, scale: f64) -> Self {
        let measures =
            table.stub.iter().chain(&table.columns).map(|column| Measure::new(column, shaper)).collect();
        let ends = table.groups.iter().skip(1).copied().chain([table.rows()]);
        let group = |(&start, end): (&usize, usize)| {
            let is_filled =
                |column: &Column| column.cells[start..end].iter().any(|cell| !cell.text.is_empty());
            let filled =
                table.columns.iter().position(is_filled).zip(table.columns.iter().rposition(is_filled));
            (start..end, filled.map_or(0..1, |(first, last)| first..last + 1))
        };
        Self { table, shaper, scale, measures, groups: table.groups.iter().zip(ends).map(group).collect() }
    }

    /// Headings grow more slowly than the figures, so that words do not set the width of a column.
    pub fn heading_style(&self, points: f64) -> TextStyle {
        let slow = (7.0 * self.scale + 0.45 * (points - 7.0 * self.scale)).clamp(SMALLEST_POINTS, points);
        TextStyle::new(slow, INK).bold()
    }

    /// The style of a column's own heading; a number that heads a column matches the figures.
    pub fn column_style(&self, index: usize, points: f64) -> TextStyle {
        if self.table.is_list || index < self.table.stub.len() {
            self.heading_style(points)
        } else {
            TextStyle::new(points, INK).bold()
        }
    }

    /// The indices among `measures` of the stub and of some columns.
    pub fn indices(&self, columns: &Range<usize>) -> impl Iterator<Item = usize> + use<> {
        let stub = self.table.stub.len();
        (0..stub).chain(stub + columns.start..stub + columns.end)
    }

    pub fn column(&self, index: usize) -> &'a Column {
        self.table.stub.get(index).unwrap_or_else(|| &self.table.columns[index - self.table.stub.len()])
    }

    fn least_width(&self, index: usize, points: f64) -> f64 {
        let (measure, em) = (self.measures[index], points * POINT);
        let group = self.shaper.widest_word(&self.column(index).group, self.heading_style(points));
        let sharing = (index.saturating_sub(3)..self.measures.len().min(index + 4))
            .filter(|&other| self.column(other).group == self.column(index).group)
            .count();
        let heading = (measure.heading * self.column_style(index, points).size()).max(group / sharing as f64);
        ((measure.whole + measure.fraction) * em + COLUMN_GAP * em).max(heading + 0.7 * em)
    }

    /// The widths of a panel's columns, stretched towards `room`.
    pub fn widths(&self, columns: &Range<usize>, points: f64, room: f64) -> Vec<f64> {
        let mut widths: Vec<f64> =
            self.indices(columns).map(|index| self.least_width(index, points)).collect();
        let stub = self.table.stub.len();
        let (widest, stub_width) =
            (widths[stub..].iter().copied().fold(0.0, f64::max), widths[..stub].iter().sum::<f64>());
        if !self.table.is_list && stub_width + widest * columns.len() as f64 <= room {
            widths[stub..].fill(widest);
        }
        let extra =
            ((room - widths.iter().sum::<f64>()) / widths.len() as f64).clamp(0.0, 16.0 * points * POINT);
        widths.into_iter().map(|width| width + extra).collect()
    }

    pub fn head(&self, columns: &Range<usize>, widths: &[f64], points: f64) -> Head {
        let (style, em) = (self.heading_style(points), points * POINT);
        let indices: Vec<usize> = self.indices(columns).collect();
        let mut groups: Vec<(Range<usize>, Vec<String>)> = Vec::new();
        let mut start = 0;
        for run in indices.chunk_by(|&a, &b| self.column(a).group == self.column(b).group) {
            let span = start..start + run.len();
            let lines = self.shaper.wrap(
                &self.column(run[0]).group,
                style,
                widths[span.clone()].iter().sum::<f64>() - 0.6 * em,
            );
            groups.extend((!lines.is_empty()).then_some((span, lines)));
            start += run.len();
        }
        let wrapped = |(&index, width): (&usize, &f64)| {
            self.shaper.wrap(&self.column(index).heading, self.column_style(index, points), width - 0.6 * em)
        };
        let headings: Vec<Vec<String>> = indices.iter().zip(widths).map(wrapped).collect();
        let group_height = groups
            .iter()
            .map(|(_, lines)| lines.len() as f64 * style.pitch() + 0.75 * em)
            .fold(0.0, f64::max);
        let needs = headings.iter().zip(&indices).map(|(lines, &index)| {
            let above = if self.column(index).group.is_empty() { 0.0 } else { group_height };
            above + lines.len() as f64 * self.column_style(index, points).pitch() + 0.75 * em
        });
        Head { height: needs.fold(0.0, f64::max), groups, headings, group_height }
    }

    /// The best plan for pages with this much room, with type of at most `largest` points.
    pub fn best(&self, room: Size, largest: f64) -> Option<Plan> {
        let smallest = SMALLEST_POINTS * self.scale.max(1.0);
        let sizes = (0..)
            .map(|i| smallest + 0.25 * self.scale * f64::from(i))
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
        let (bands, em) = (self.bands(room.width, points)?, points * POINT);
        let least: f64 = self.indices(&bands[0]).map(|index| self.least_width(index, points)).sum();
        let fitting = ((room.width + GUTTER * em) / (least + GUTTER * em)) as usize;
        let most_across = if self.table.is_list && bands.len() == 1 { fitting.max(1) } else { 1 };
        let mut plan = Plan { points, pages: Vec::new(), panels_across: 1 };
        for columns in bands {
            let widths =
                self.widths(&columns, points, (room.width + GUTTER * em) / most_across as f64 - GUTTER * em);
            let capacity = (room.height - self.head(&columns, &widths, points).height) / em - 0.3;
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
            let (_, even) = (0..12).fold((0.0, capacity), |(low, high): (f64, f64), _| {
                let middle = 0.5 * (low + high);
                if is_enough(middle) { (low, middle) } else { (middle, high) }
            });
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
        let (stub, count) = (self.table.stub.len(), self.table.columns.len());
        let widths: Vec<f64> = (0..stub + count).map(|index| self.least_width(index, points)).collect();
        let room = width - widths[..stub].iter().sum::<f64>();
        let least = (widths[stub..].iter().sum::<f64>() / room.max(1.0)).ceil().max(1.0) as usize;
        let split = |bands: usize| {
            (0..bands)
                .map(|i| (i * count).div_ceil(bands)..((i + 1) * count).div_ceil(bands))
                .collect::<Vec<_>>()
        };
        let fits = |bands: &Vec<Range<usize>>| {
            bands.iter().all(|band| widths[stub..][band.clone()].iter().sum::<f64>() <= room)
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
    let (mut panels, mut start, mut used) = (Vec::new(), 0, 0.0);
    for (index, rows) in groups.iter().enumerate() {
        let height = rows.len() as f64 * LEAST_PITCH + GROUP_GAP;
        (height <= capacity).then_some(())?;
        if used + height > capacity {
            panels.push(&groups[start..index]);
            (start, used) = (index, 0.0);
        }
        used += height;
    }
    panels.extend((start < groups.len()).then(|| &groups[start..]));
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
