//! Measures a table's columns and wraps their headings, for any size of type.

use std::collections::BTreeSet;
use std::ops::Range;

use super::measures::table::{
    COLUMN_GAP_EMS, COLUMN_GROUP_GAP_EMS, COLUMNS_IN_A_GROUP, HEADING_GAP_EMS, HEADING_GROWTH,
    HEADING_INSET_EMS, HEADING_PADDING_EMS, MOST_EXTRA_WIDTH_EMS, MOST_PLAIN_COLUMNS, NUMBER_HEADING_GAP_EMS,
    SMALLEST_POINTS,
};
use crate::compose::{Column, Table};
use crate::plot::theme::INK;
use crate::plot::{Face, POINT, Shaper, TextStyle};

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
    pub groups: Vec<(Range<usize>, Range<usize>)>,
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

    pub fn least_width(&self, index: usize, points: f64) -> f64 {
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
}
