//! A logger's file, a station's or a notebook: temperature and some measure of humidity, row by row.

mod columns;
mod epw;
pub mod keys;
mod period;
mod read;
mod stations;
mod summary;

pub use period::Period;
pub use read::{Purpose, load};
pub use summary::Summary;

use crate::error::{Error, Result, Warning};
use crate::files::TextFile;
use crate::input::{Account, Faults, Times};
use crate::math::median;
use crate::physics::{Air, Phase, Property};

/// Sensors in fog read a little over saturation; more than this is a fault in the file.
const MOST_HUMID: f64 = 1.05;
/// A file's pressure that is this far from the site's is another place's, or reduced to sea level.
const OTHER_PRESSURE: f64 = 0.05;
/// In pascals. No pressure that is reduced to sea level is usually lower.
const LEAST_REDUCED: f64 = 98_000.0;

#[derive(Clone, Copy, Debug)]
pub struct Reading {
    pub t: Option<f64>,
    pub humidity: Option<f64>,
    /// Where its line starts in the file.
    offset: usize,
}

/// A row as the user wrote it.
#[derive(Debug)]
pub struct OwnRow {
    pub cells: Vec<String>,
    /// Its position among the readings, unless it was set aside.
    pub reading: Option<usize>,
    pub problem: Option<String>,
}

/// Where a file says that it was recorded.
#[derive(Clone, Debug, PartialEq)]
pub struct Place {
    pub name: String,
    pub altitude: f64,
}

#[derive(Debug)]
pub struct Readings {
    file: TextFile,
    /// What `Reading::humidity` measures.
    pub measure: Property,
    /// What its relative humidity or dew point is over below freezing, whatever a sheet's own rule.
    pub over: Phase,
    pub rows: Vec<Reading>,
    /// Of each row, if the file has them and they matter.
    pressures: Vec<Option<f64>>,
    /// A psychrometric chart needs no times, so a fault in them waits until they are asked for.
    pub times: Result<Times>,
    pub has_time_column: bool,
    /// Of the times, for whoever uses them.
    pub time_faults: Account,
    pub place: Option<Place>,
    /// If only some were kept: which, and the usual seconds between readings in the whole file.
    pub period: Option<(Period, Option<f64>)>,
    /// Only if they were asked for.
    pub own_rows: Vec<OwnRow>,
}

/// The readings at one site, with one instrument.
pub struct Vapour {
    /// For each reading that has one. Slight supersaturation stands as measured.
    pub pressures: Vec<Option<f64>>,
    /// Whether the file's own pressures were used.
    pub has_own_pressure: bool,
    pub account: Account,
}

impl Readings {
    pub fn vapour(&self, air: &Air) -> Result<Vapour> {
        let mut air = air.clone().over(self.over);
        air.formula.require(self.over, self.rows.iter().filter_map(|row| row.t).fold(0.0, f64::min))?;
        let site = air.pressure;
        let mut account = Account::default();
        let has_own_pressure = self.trusts_own_pressure(site, &mut account.warnings);
        let mut faults = Faults::default();
        let mut complete = 0;
        let mut pressures = Vec::with_capacity(self.rows.len());
        for (index, row) in self.rows.iter().enumerate() {
            air.pressure = self.pressure_of(index, has_own_pressure).unwrap_or(site);
            let found = row.t.zip(row.humidity).map(|(t, humidity)| self.vapour_pressure(&air, t, humidity));
            complete += usize::from(found.is_some());
            if let Some(Err(reason)) = found {
                faults.add(&self.file, row.offset, || {
                    format!("the air would be {reason}, so the humidity was set aside")
                });
            }
            pressures.push(found.and_then(std::result::Result::ok));
        }
        let impossible = complete - pressures.iter().flatten().count();
        if 2 * impossible > complete && self.own_rows.is_empty() {
            let error = Error::new(
                "most of these readings are impossible: check their columns, and the `site` and `psychrometer`",
            );
            return Err(faults.explain(&self.file, error));
        }
        faults.report(&self.file, &mut account);
        Ok(Vapour { pressures, has_own_pressure, account })
    }

    /// A row's own pressure, which is the last one given.
    pub fn pressure_of(&self, index: usize, is_trusted: bool) -> Option<f64> {
        self.pressures.get(index).copied().flatten().filter(|_| is_trusted)
    }

    /// The reason, if no air gives these readings.
    pub fn vapour_pressure(
        &self,
        air: &Air,
        t: f64,
        humidity: f64,
    ) -> std::result::Result<f64, &'static str> {
        match air.along(self.measure.is(humidity), t) {
            e if e < 0.0 => Err("drier than dry air"),
            e if e <= MOST_HUMID * air.saturation_over(t, Phase::Water) && e < air.pressure => Ok(e),
            _ => Err("supersaturated"),
        }
    }

    pub fn usual_pressure(&self) -> Option<f64> {
        median(self.pressures.iter().flatten().copied().collect())
    }

    fn trusts_own_pressure(&self, site: f64, warnings: &mut Vec<Warning>) -> bool {
        let Some(usual) = self.usual_pressure() else { return false };
        let is_reduced = usual > LEAST_REDUCED && usual > site * (1.0 + OTHER_PRESSURE);
        if is_reduced {
            let message = format!(
                "this file's pressure, about {:.0} hPa, seems to be reduced to sea level; the site's was used",
                usual / 100.0
            );
            warnings.push(
                Error::new(message)
                    .hint("to say so, write `columns: { pressure: none }`")
                    .at(self.file.location(0))
                    .into_warning(),
            );
        }
        !is_reduced
    }

    /// Says so if the file was recorded at another pressure than a sheet is for.
    pub fn elsewhere(&self, site: f64) -> Option<Error> {
        let by_place = self
            .place
            .as_ref()
            .and_then(|place| Some(crate::physics::Atmosphere::standard().at(place.altitude)?.pressure));
        let own = by_place.or(self.usual_pressure().filter(|&usual| usual < LEAST_REDUCED))?;
        ((own / site - 1.0).abs() > OTHER_PRESSURE).then(|| {
            Error::new(format!(
                "these readings were taken at about {:.0} hPa, but the sheet is for {:.0} hPa",
                own / 100.0,
                site / 100.0
            ))
            .hint("give the `site` where they were taken")
        })
    }
}
