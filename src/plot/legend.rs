//! Draws a figure's legend: samples of its lines and areas, with their names.

use kurbo::{Point, Rect, Size, Vec2};

use super::drawing::Drawing;
use super::figure::Figure;
use super::geometry::{circle, closed, corners};
use super::markers::Marker;
use super::pen::{Colour, Pen};
use super::text::Shaper;
use super::theme::{FINE_GRID, GRID, INK, LABEL, SCALE, TICK};

const SAMPLE_WIDTH_MM: f64 = 8.0;
const AREA_SAMPLE_MM: Size = Size::new(SAMPLE_WIDTH_MM, 2.0);
/// From the middle of a sample to each of its two beads.
const BEAD_OFFSET_MM: f64 = 2.0;
/// Between a sample and its name.
const NAME_GAP_MM: f64 = 1.8;
/// From the top of a name to the middle of its sample.
const SAMPLE_DROP_EM: f64 = 0.54;
/// The least extra space above and below an entry with a square.
const SQUARE_PADDING_MM: f64 = 0.3;
const ENTRY_GAP_MM: f64 = 0.45;
const COLUMN_GAP_MM: f64 = 4.0;
/// A name that would make its column wider than this may be wrapped.
const WIDEST_COLUMN_MM: f64 = 58.0;
/// Added to the width of the longest entry, so that it is not wrapped.
const WIDTH_ALLOWANCE_MM: f64 = 0.5;
/// Added to the width of several columns, so that rounding does not lose one of them.
const ROUNDING_ALLOWANCE_MM: f64 = 0.01;
const GAP_ABOVE_RULE_MM: f64 = 0.6;
const GAP_BELOW_RULE_MM: f64 = 1.3;
/// The height of the figure while it is drawn. The finished legend is as high as its entries.
const WORKING_HEIGHT_MM: f64 = 200.0;

/// What stands before a name in a legend.
#[derive(Clone, Debug)]
pub enum Sample {
    Line(Pen),
    /// A line with rings of this radius along it.
    Beaded(Pen, f64),
    Area(Colour),
    /// An area with a line round it.
    Outlined(Colour, Pen),
    /// An area with a dot of this radius.
    Dotted(Colour, f64),
    Marker(Marker, Colour),
    /// A square with sides of this length, to show what an area of that size means.
    Square(f64),
    /// No sample: the name is a heading for the entries after it.
    Heading,
}

impl Sample {
    /// From the left of the column to the name.
    fn indent(&self) -> f64 {
        if matches!(self, Self::Heading) { 0.0 } else { SAMPLE_WIDTH_MM + NAME_GAP_MM }
    }

    /// The extra space above and below the entry, for a sample that is taller than a line of text.
    fn vertical_padding(&self) -> f64 {
        match self {
            Self::Square(side) => (side - LABEL.pitch()).max(0.0) / 2.0 + SQUARE_PADDING_MM,
            _ => 0.0,
        }
    }

    fn draw(&self, figure: &mut Figure<'_>, centre: Point) {
        let outline = |size: Size| corners(Rect::from_center_size(centre, size));
        match self {
            Self::Line(pen) => {
                let half = Vec2::new(SAMPLE_WIDTH_MM / 2.0, 0.0);
                figure.line(vec![centre - half, centre + half], pen);
            }
            Self::Beaded(pen, radius) => {
                Self::Line(pen.clone()).draw(figure, centre);
                let centres = [-BEAD_OFFSET_MM, BEAD_OFFSET_MM].map(|offset| centre + Vec2::new(offset, 0.0));
                figure.beads(&centres, *radius, pen.colour);
            }
            Self::Area(fill) => Self::Outlined(*fill, FINE_GRID).draw(figure, centre),
            Self::Outlined(fill, pen) => {
                figure.fill_shapes(&[outline(AREA_SAMPLE_MM)], *fill);
                figure.line(closed(outline(AREA_SAMPLE_MM)), pen);
            }
            Self::Dotted(fill, radius) => {
                Self::Area(*fill).draw(figure, centre);
                figure.fill_shapes(&[circle(centre, *radius)], INK);
            }
            Self::Marker(marker, colour) => figure.marker(centre, *marker, *colour),
            Self::Square(side) => figure.line(closed(outline(Size::new(*side, *side))), &TICK),
            Self::Heading => {}
        }
    }
}

/// A sample and its name.
type Entry = (Sample, String);

/// A legend.
#[derive(Clone, Debug, Default)]
pub struct Legend {
    pub heading: Option<String>,
    pub entries: Vec<Entry>,
}

impl Legend {
    pub fn add(&mut self, sample: Sample, name: String) {
        self.entries.push((sample, name));
    }

    /// The width that holds every entry on one line, in one column.
    pub fn natural_width(&self, shaper: &Shaper<'_>) -> f64 {
        let entry_widths =
            self.entries.iter().map(|(sample, name)| sample.indent() + shaper.width(name, LABEL));
        let mut widest = entry_widths.fold(0.0, f64::max);
        if let Some(heading) = &self.heading {
            widest = widest.max(shaper.width(heading, SCALE.bold()));
        }
        widest + WIDTH_ALLOWANCE_MM
    }

    /// The width that the legend takes in this many columns.
    pub fn width_in(&self, columns: usize, shaper: &Shaper<'_>) -> f64 {
        columns as f64 * self.least_column_pitch(shaper) - COLUMN_GAP_MM + ROUNDING_ALLOWANCE_MM
    }

    /// Draws the legend in as many columns as fit the width.
    pub fn draw(&self, shaper: &Shaper<'_>, width: f64) -> Drawing {
        let mut figure = Figure::new(shaper, Size::new(width, WORKING_HEIGHT_MM));
        let top = match &self.heading {
            Some(heading) => draw_heading(&mut figure, heading, width),
            None => 0.0,
        };
        let columns_that_fit = ((width + COLUMN_GAP_MM) / self.least_column_pitch(shaper)) as usize;
        let columns = columns_that_fit.clamp(1, self.entries.len().max(1));
        let pitch = (width + COLUMN_GAP_MM) / columns as f64;
        let mut bottom = top;
        for (column, entries) in self.split_into(columns).into_iter().enumerate() {
            let top_left = Point::new(column as f64 * pitch, top);
            bottom = bottom.max(draw_column(&mut figure, entries, top_left, pitch - COLUMN_GAP_MM));
        }
        figure.finish_at(bottom)
    }

    /// The width of a column with the gap after it.
    fn least_column_pitch(&self, shaper: &Shaper<'_>) -> f64 {
        self.natural_width(shaper).min(WIDEST_COLUMN_MM) + COLUMN_GAP_MM
    }

    /// Columns of equal length, except that a heading and all that follows it stay together in the last.
    fn split_into(&self, columns: usize) -> Vec<&[Entry]> {
        let per_column = self.entries.len().div_ceil(columns).max(1);
        let start_of_last_column = per_column * (columns - 1);
        match self.entries.iter().position(|(sample, _)| matches!(sample, Sample::Heading)) {
            Some(heading) if heading < start_of_last_column => {
                let (before, from_heading) = self.entries.split_at(heading);
                let per_column = before.len().div_ceil(columns - 1).max(1);
                before.chunks(per_column).chain([from_heading]).collect()
            }
            _ => self.entries.chunks(per_column).collect(),
        }
    }
}

/// Draws the heading with a rule beneath it. Returns the y at which the entries start.
fn draw_heading(figure: &mut Figure<'_>, heading: &str, width: f64) -> f64 {
    let rule_y = figure.paragraph(heading, SCALE.bold(), Point::ZERO, width) + GAP_ABOVE_RULE_MM;
    figure.line(vec![Point::new(0.0, rule_y), Point::new(width, rule_y)], &GRID);
    rule_y + GAP_BELOW_RULE_MM
}

/// Returns the y below the last entry.
fn draw_column(figure: &mut Figure<'_>, entries: &[Entry], top_left: Point, width: f64) -> f64 {
    let mut y = top_left.y;
    for (sample, name) in entries {
        let padding = sample.vertical_padding();
        y += padding;
        sample
            .draw(figure, Point::new(top_left.x + SAMPLE_WIDTH_MM / 2.0, y + SAMPLE_DROP_EM * LABEL.size()));
        let name_start = Point::new(top_left.x + sample.indent(), y);
        y = figure.paragraph(name, LABEL, name_start, width - sample.indent()) + padding + ENTRY_GAP_MM;
    }
    y
}
