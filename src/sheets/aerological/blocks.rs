//! The blocks that stand beside the diagram: its key, the analysis, the indices and the hodograph.

use super::chart::UpperAirChart;
use super::hodograph;
use super::keys::Extra;
use super::legend::legend;
use super::value_table::ValueTable;
use crate::compose::form;
use crate::locale::say;
use crate::plot::{Drawing, Figure, Point, Shaper, Size};
use crate::sounding::panel::{Panel, Row};
use crate::sounding::{Analysis, Winds};

/// In millimetres.
const HODOGRAPH_HEIGHT: f64 = 42.0;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Block {
    /// The boxes to fill in on a blank form.
    Form,
    Analysis,
    Parcels,
    Indices,
    Hodograph,
    Key,
}

impl Block {
    pub fn all(chart: &UpperAirChart<'_>) -> Vec<Self> {
        let mut blocks = match chart.analysis {
            // The diagram in a worksheet's answers is not for filling in.
            None if chart.target.is_some() => Vec::new(),
            None => vec![Self::Form],
            Some(_) if chart.shows(Extra::Indices) => vec![Self::Parcels, Self::Indices],
            Some(_) => vec![Self::Analysis],
        };
        if chart.hodograph_winds().is_some() {
            blocks.push(Self::Hodograph);
        }
        blocks.push(Self::Key);
        blocks
    }

    /// In millimetres.
    pub fn least_width(self) -> f64 {
        match self {
            Self::Form | Self::Analysis | Self::Indices => 56.0,
            Self::Parcels | Self::Key => 76.0,
            Self::Hodograph => 42.0,
        }
    }

    /// `energy_density` is in joules per kilogram for each square millimetre of the diagram.
    pub fn draw(
        self,
        chart: &UpperAirChart<'_>,
        shaper: &Shaper<'_>,
        width: f64,
        energy_density: Option<f64>,
    ) -> Drawing {
        if self == Self::Key {
            return legend(chart, energy_density).draw(shaper, width);
        }
        let words = &chart.context.words;
        let Some(panel) = chart.panel() else {
            return form::boxes(words, &["station", "date", "time-utc"], shaper, width);
        };
        let table = ValueTable { shaper, width, bold_column: Some(0) };
        let heading = |key: &str| Row { name: say!(words, key), values: Vec::new() };
        match (self, chart.hodograph_winds()) {
            (Self::Parcels, _) => parcels(&panel, &chart.compared_parcels, table),
            (Self::Indices, winds) => {
                let mut rows = [panel.index_rows(), panel.column_rows()].concat();
                // A hodograph has the shears below it.
                if winds.is_none() {
                    rows.extend(panel.shear_rows());
                }
                table.draw(&heading("panel.indices"), &rows)
            }
            (Self::Hodograph, Some(winds)) => hodograph_with_shears(&panel, &winds, table),
            _ => table.draw(&heading("analysis"), &panel.rows()),
        }
    }
}

/// A column for each parcel. That of the parcel on the diagram is bold.
fn parcels(panel: &Panel<'_>, parcels: &[Analysis<'_>], table: ValueTable<'_>) -> Drawing {
    let words = panel.words;
    let names = parcels.iter().map(|parcel| say!(words, format!("parcel.{}", parcel.choice.keyword())));
    let heading = Row { name: say!(words, "panel.parcels"), values: names.collect() };
    let bold_column = parcels.iter().position(|parcel| parcel.choice == panel.analysis.choice);
    ValueTable { bold_column, ..table }.draw(&heading, &panel.compared_rows(parcels))
}

fn hodograph_with_shears(panel: &Panel<'_>, winds: &Winds, table: ValueTable<'_>) -> Drawing {
    let shears = table.draw(&Row::default(), &panel.shear_rows());
    let plot = hodograph::draw(winds, panel.words, table.shaper, Size::new(table.width, HODOGRAPH_HEIGHT));
    let mut figure = Figure::new(table.shaper, Size::new(table.width, HODOGRAPH_HEIGHT + shears.size.height));
    figure.insert(plot, Point::ZERO);
    figure.insert(shears, Point::new(0.0, HODOGRAPH_HEIGHT));
    figure.finish()
}
