//! What stands beside the diagram: its key, the analysis, the indices and the hodograph.

use super::keys::Extra;
use super::{UpperAirChart, hodograph, key};
use crate::locale::say;
use crate::plot::theme::{FINE_GRID, GRID, SCALE, SMALLEST};
use crate::plot::{Drawing, Figure, Point, Shaper, Size, Spot, TextStyle};
use crate::sounding::panel::{Panel, Row};
use crate::sounding::{Analysis, Winds};

/// Above and below the text of a row, and between its columns.
const PADDING: (f64, f64) = (0.45, 0.1);
const COLUMN_GAP: f64 = 2.0;
/// The most of a table's width that its values take.
const VALUE_SHARE: f64 = 0.7;
const HODOGRAPH_HEIGHT: f64 = 42.0;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Block {
    /// The boxes of a blank form.
    Form,
    Analysis,
    Parcels,
    Indices,
    Hodograph,
    Key,
}

impl Block {
    pub fn all(model: &UpperAirChart<'_>) -> Vec<Self> {
        let mut blocks = match model.analysis {
            // An answer key's diagram is no form to fill in.
            None if model.target.is_some() => Vec::new(),
            None => vec![Self::Form],
            Some(_) if model.shows(Extra::Indices) => vec![Self::Parcels, Self::Indices],
            Some(_) => vec![Self::Analysis],
        };
        blocks.extend(model.shown_winds().map(|_| Self::Hodograph));
        blocks.push(Self::Key);
        blocks
    }

    pub fn least_width(self) -> f64 {
        match self {
            Self::Form | Self::Analysis | Self::Indices => 56.0,
            Self::Parcels => 76.0,
            Self::Hodograph => 42.0,
            Self::Key => 76.0,
        }
    }

    /// `energy` is in joules per kilogram for each square millimetre of the diagram.
    pub fn draw(
        self,
        model: &UpperAirChart<'_>,
        shaper: &Shaper<'_>,
        width: f64,
        energy: Option<f64>,
    ) -> Drawing {
        let words = &model.context.words;
        let table = Table { shaper, width };
        let Some(panel) = model.panel().filter(|_| self != Self::Key) else {
            return match self {
                Self::Key => key::key(model, energy).draw(shaper, width),
                _ => crate::compose::form::boxes(words, &["station", "date", "time-utc"], shaper, width),
            };
        };
        match (self, model.shown_winds()) {
            (Self::Parcels, _) => {
                let name = |parcel: &Analysis<'_>| say!(words, format!("parcel.{}", parcel.choice.keyword()));
                let heading = (say!(words, "panel.parcels"), model.parcels.iter().map(name).collect());
                let drawn = model.parcels.iter().position(|parcel| parcel.choice == panel.analysis.choice);
                table.draw(&heading, &panel.compared_rows(&model.parcels), drawn)
            }
            (Self::Indices, winds) => {
                let mut rows = [panel.index_rows(), panel.column_rows()].concat();
                rows.extend(panel.shear_rows().into_iter().filter(|_| winds.is_none()));
                table.draw(&(say!(words, "panel.indices"), Vec::new()), &rows, Some(0))
            }
            (Self::Hodograph, Some(winds)) => {
                let shears = table.draw(&Row::default(), &panel.shear_rows(), Some(0));
                let plot = hodograph::draw(&winds, words, shaper, Size::new(width, HODOGRAPH_HEIGHT));
                let mut figure = Figure::new(shaper, Size::new(width, HODOGRAPH_HEIGHT + shears.size.height));
                figure.insert(plot, Point::ZERO);
                figure.insert(shears, Point::new(0.0, HODOGRAPH_HEIGHT));
                figure.finish()
            }
            _ => table.draw(&(say!(words, "analysis"), Vec::new()), &panel.rows(), Some(0)),
        }
    }
}

impl UpperAirChart<'_> {
    pub fn panel(&self) -> Option<Panel<'_>> {
        let context = self.context;
        let is_above_ground = self.shows(Extra::Indices);
        Some(Panel {
            analysis: self.analysis.as_ref()?,
            words: &context.words,
            system: context.system,
            is_above_ground,
        })
    }

    /// If a hodograph is wanted and can be drawn.
    pub fn shown_winds(&self) -> Option<Winds> {
        let analysis = self.analysis.as_ref().filter(|_| self.shows(Extra::Hodograph))?;
        Some(Winds::new(analysis.sounding, &analysis.profile)).filter(|winds| winds.0.len() >= 2)
    }
}

/// Names at the left, and columns of values that end at the right.
struct Table<'a> {
    shaper: &'a Shaper<'a>,
    width: f64,
}

impl Table<'_> {
    /// The values in the `strong` column are bold.
    fn draw(&self, heading: &Row, rows: &[Row], strong: Option<usize>) -> Drawing {
        let mut figure = Figure::new(self.shaper, Size::new(self.width, 200.0));
        let style = |column: usize| if strong == Some(column) { SCALE.bold() } else { SCALE };
        let columns = heading.1.len();
        let widest = rows
            .iter()
            .flat_map(|row| &row.1)
            .map(|cell| self.shaper.width(cell, SCALE.bold()))
            .fold(0.0, f64::max);
        let widest = heading
            .1
            .iter()
            .map(|name| self.shaper.widest_word(name, SCALE.bold().sized(SMALLEST)))
            .fold(widest, f64::max);
        let pitch = (widest + COLUMN_GAP).min(VALUE_SHARE * self.width / columns.max(1) as f64);
        let right = |column: usize| self.width - pitch * (columns.max(1) - 1 - column) as f64;
        let mut y = 0.0;
        if !heading.0.is_empty() {
            y = figure.paragraph(&heading.0, SCALE.bold(), Point::ZERO, self.width - pitch * columns as f64);
            for (column, name) in heading.1.iter().enumerate() {
                y = y.max(self.right_aligned(
                    name,
                    style(column),
                    Point::new(right(column), 0.0),
                    pitch,
                    &mut figure,
                ));
            }
            y += 0.6;
        }
        for (index, (name, values)) in rows.iter().enumerate() {
            figure.line(
                vec![Point::new(0.0, y), Point::new(self.width, y)],
                &if index == 0 { GRID } else { FINE_GRID },
            );
            y += PADDING.0;
            let taken = if columns > 1 {
                pitch * columns as f64
            } else {
                self.shaper.width(&values[0], style(0)) + COLUMN_GAP
            };
            let taken = taken.min(VALUE_SHARE * self.width);
            let each = taken / values.len() as f64;
            let mut bottom = y;
            for (column, value) in values.iter().enumerate() {
                bottom = bottom.max(self.right_aligned(
                    value,
                    style(column),
                    Point::new(right(column), y),
                    each,
                    &mut figure,
                ));
            }
            let small = self.shaper.shrunk(name, SCALE, self.width - taken, 6.0);
            let corner = Point::new(0.0, y + 0.9 * (SCALE.size() - small.size()));
            y = figure.paragraph(name, small, corner, self.width - taken).max(bottom) + PADDING.1;
        }
        figure.finish_at(y)
    }

    /// Text that ends at `corner`, its top right, in a column `pitch` wide. Returns the y below it.
    fn right_aligned(
        &self,
        text: &str,
        style: TextStyle,
        corner: Point,
        pitch: f64,
        figure: &mut Figure<'_>,
    ) -> f64 {
        let room = pitch - 0.6 * COLUMN_GAP;
        let small = self.shaper.shrunk(text, style, room, SMALLEST);
        let mut y = corner.y;
        for line in self.shaper.wrap(text, small, room + 0.1) {
            figure.text(&line, small, Spot::Baseline(Point::new(corner.x, y + 0.9 * style.size()), 1.0));
            y += if small == style { style.pitch() } else { small.pitch() };
        }
        y.max(corner.y + style.pitch())
    }
}
