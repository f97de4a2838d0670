//! Readings from a logger, a station or a notebook: temperature and some measure of humidity, row by row.

mod columns;
mod epw;
pub mod keys;
mod load;
pub mod messages;
mod period;
mod row_reader;
mod stations;
mod summary;
mod vapour;

pub use load::load;
pub use period::Period;
pub use summary::Summary;

use crate::error::{Place, Result};
use crate::files::TextFile;
use crate::input::{Account, Times};
use crate::message::Message;
use crate::physics::{Phase, Property};

/// Sensors in fog read a little over saturation. A higher relative humidity than this is a fault in the file.
const MOST_RELATIVE_HUMIDITY: f64 = 1.05;

/// What a file's readings are loaded for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    /// To be drawn or summed up together. They must then be of one station.
    Series,
    /// To work out each row by itself.
    Rows,
}

/// One row's values, in base units.
#[derive(Clone, Copy, Debug)]
pub struct Reading {
    pub t: Option<f64>,
    pub humidity: Option<f64>,
    /// Where the row's line starts in the file.
    offset: usize,
}

impl Reading {
    fn has_any_value(&self) -> bool {
        self.t.is_some() || self.humidity.is_some()
    }

    fn is_complete(&self) -> bool {
        self.t.is_some() && self.humidity.is_some()
    }
}

/// A row as the user wrote it.
#[derive(Debug)]
pub struct WrittenRow {
    pub cells: Vec<String>,
    /// The row's position among the readings, unless it was set aside.
    pub reading: Option<usize>,
    pub problem: Option<Message>,
}

/// Where a file says that it was recorded.
#[derive(Clone, Debug, PartialEq)]
pub struct RecordingSite {
    pub name: String,
    pub altitude: f64,
}

#[derive(Debug)]
pub struct Readings {
    file: TextFile,
    /// The value in the spec that names the file, if a spec does.
    field: Option<Place>,
    /// What `Reading::humidity` measures.
    pub measure: Property,
    /// What the file's relative humidity or dew point is over below freezing, whatever a sheet's own rule.
    pub over: Phase,
    pub rows: Vec<Reading>,
    /// The pressure of each row. It is empty unless the file has pressures and they matter.
    pressures: Vec<Option<f64>>,
    /// A psychrometric chart needs no times, so an error in them waits until they are asked for.
    pub times: Result<Times>,
    pub has_time_column: bool,
    /// The faults of the times, to be reported only where the times are used.
    pub time_faults: Account,
    pub recorded_at: Option<RecordingSite>,
    /// If only some readings were kept: which, and the usual seconds between readings in the whole file.
    pub period: Option<(Period, Option<f64>)>,
    /// It is empty unless the purpose is `Purpose::Rows`.
    pub written_rows: Vec<WrittenRow>,
}
