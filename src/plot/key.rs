//! A figure's key: samples of its lines and areas, with their names.

use kurbo::{Point, Rect, Size};

use super::geometry::{circle, closed, corners};
use super::theme::{FINE_GRID, GRID, INK, LABEL, SCALE};
use super::{Colour, Drawing, Figure, Marker, Pen, Shaper};

const SAMPLE: f64 = 8.0;
const GAP: f64 = 1.8;
const COLUMN_GAP: f64 = 4.0;
const WIDEST_COLUMN: f64 = 58.0;

#[derive(Clone, Debug)]
pub enum Sample {
    Line(Pen),
    /// With rings of this radius along it.
    Beaded(Pen, f64),
    Area(Colour),
    Outlined(Colour, Pen),
    /// With a dot of this radius.
    Dotted(Colour, f64),
    Marker(Marker, Colour),
    /// A square of this side, to show what an area means.
    Square(f64),
    /// None: its name heads the entries after it.
    Heading,
}

impl Sample {
    fn indent(&self) -> f64 {
        if matches!(self, Self::Heading) { 0.0 } else { SAMPLE + GAP }
    }
}

#[derive(Clone, Debug, Default)]
pub struct Key {
    pub heading: Option<String>,
    pub entries: Vec<(Sample, String)>,
}

impl Key {
    pub fn add(&mut self, sample: Sample, name: String) {
        self.entries.push((sample, name));
    }

    /// The width that holds every entry on one line, in one column.
    pub fn natural_width(&self, shaper: &Shaper<'_>) -> f64 {
        let entries = self.entries.iter().map(|(sample, name)| sample.indent() + shaper.width(name, LABEL));
        entries
            .chain(self.heading.iter().map(|heading| shaper.width(heading, SCALE.bold())))
            .fold(0.0, f64::max)
            + 0.5
    }

    /// Even columns, but a heading and what follows it stay together in the last.
    fn in_columns(&self, columns: usize) -> Vec<&[(Sample, String)]> {
        let heading = self.entries.iter().position(|(sample, _)| matches!(sample, Sample::Heading));
        let even = self.entries.len().div_ceil(columns).max(1);
        match heading.filter(|&heading| columns > 1 && heading < even * (columns - 1)) {
            Some(heading) => {
                let (plain, headed) = self.entries.split_at(heading);
                plain.chunks(heading.div_ceil(columns - 1).max(1)).chain([headed]).collect()
            }
            None => self.entries.chunks(even).collect(),
        }
    }

    /// The width that it takes in so many columns.
    pub fn width_in(&self, columns: usize, shaper: &Shaper<'_>) -> f64 {
        columns as f64 * (self.natural_width(shaper).min(WIDEST_COLUMN) + COLUMN_GAP) - COLUMN_GAP + 0.01
    }

    /// In as many columns as fit the width.
    pub fn draw(&self, shaper: &Shaper<'_>, width: f64) -> Drawing {
        let mut figure = Figure::new(shaper, Size::new(width, 200.0));
        let mut top = 0.0;
        if let Some(heading) = &self.heading {
            top = figure.paragraph(heading, SCALE.bold(), Point::ZERO, width) + 0.6;
            figure.line(vec![Point::new(0.0, top), Point::new(width, top)], &GRID);
            top += 1.3;
        }
        let columns = (((width + COLUMN_GAP) / (self.natural_width(shaper).min(WIDEST_COLUMN) + COLUMN_GAP))
            as usize)
            .clamp(1, self.entries.len().max(1));
        let pitch = (width + COLUMN_GAP) / columns as f64;
        let mut bottom = top;
        for (column, entries) in self.in_columns(columns).into_iter().enumerate() {
            let x = column as f64 * pitch;
            let mut y = top;
            for (sample, name) in entries {
                let extra = if let Sample::Square(side) = sample {
                    (side - LABEL.pitch()).max(0.0) / 2.0 + 0.3
                } else {
                    0.0
                };
                draw_sample(
                    &mut figure,
                    sample,
                    Point::new(x + SAMPLE / 2.0, y + extra + 0.54 * LABEL.size()),
                );
                let room = pitch - COLUMN_GAP - sample.indent();
                y = figure.paragraph(name, LABEL, Point::new(x + sample.indent(), y + extra), room)
                    + extra
                    + 0.45;
            }
            bottom = bottom.max(y);
        }
        figure.finish_at(bottom)
    }
}

fn draw_sample(figure: &mut Figure<'_>, sample: &Sample, centre: Point) {
    let outline = |size: (f64, f64)| corners(Rect::from_center_size(centre, size));
    match sample {
        Sample::Line(pen) => {
            figure.line(vec![centre - (SAMPLE / 2.0, 0.0), centre + (SAMPLE / 2.0, 0.0)], pen)
        }
        Sample::Beaded(pen, radius) => {
            draw_sample(figure, &Sample::Line(pen.clone()), centre);
            figure.beads(&[-2.0, 2.0].map(|offset| centre + (offset, 0.0)), *radius, pen.colour);
        }
        Sample::Heading => {}
        Sample::Marker(marker, colour) => figure.marker(centre, *marker, *colour),
        Sample::Square(side) => figure.line(closed(outline((*side, *side))), &super::theme::TICK),
        Sample::Area(fill) => draw_sample(figure, &Sample::Outlined(*fill, FINE_GRID), centre),
        Sample::Dotted(fill, radius) => {
            draw_sample(figure, &Sample::Area(*fill), centre);
            figure.solids(&[circle(centre, *radius)], INK);
        }
        Sample::Outlined(fill, pen) => {
            figure.solids(&[outline((SAMPLE, 2.0))], *fill);
            figure.line(closed(outline((SAMPLE, 2.0))), pen);
        }
    }
}
