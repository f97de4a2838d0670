//! The vapour pressure of each reading at a sheet's site, and whether the file's own pressures fit that site.

use super::{MOST_RELATIVE_HUMIDITY, Readings, messages};
use crate::error::{Error, Result, Warning};
use crate::input::{Account, Faults};
use crate::math::median;
use crate::message::{Message, Remedy, Scope};
use crate::physics::{Air, Atmosphere, Phase};
use crate::units::HECTOPASCAL;

/// A file's pressure that differs from the site's by more than this share is another place's, or is reduced
/// to sea level.
const PRESSURE_TOLERANCE: f64 = 0.05;
/// The median of pressures that are reduced to sea level is above this.
const LEAST_REDUCED_PASCALS: f64 = 98_000.0;

/// The readings at one site, with one instrument.
pub struct Vapour {
    /// The vapour pressure of each reading that has one. Slight supersaturation stays as it was measured.
    pub pressures: Vec<Option<f64>>,
    /// Whether the file's own pressures were used.
    pub has_own_pressure: bool,
    pub account: Account,
}

/// Why no air gives a reading.
#[derive(Clone, Copy)]
enum Impossible {
    TooDry,
    Supersaturated,
}

impl Impossible {
    fn message(self) -> Message {
        match self {
            Self::TooDry => messages::too_dry(),
            Self::Supersaturated => messages::supersaturated(),
        }
    }
}

impl Readings {
    pub fn vapour(&self, air: &Air) -> Result<Vapour> {
        let mut air = air.clone().over(self.over);
        let coldest = self.rows.iter().filter_map(|row| row.t).fold(0.0, f64::min);
        air.formula.require(self.over, coldest)?;
        let site_pressure = air.pressure;
        let mut account = Account::default();
        let has_own_pressure = self.trusts_own_pressure(site_pressure, &mut account);
        let mut faults = Faults::default();
        let mut pressures = vec![None; self.rows.len()];
        let (mut possible_count, mut impossible_count) = (0_usize, 0_usize);
        for (index, row) in self.rows.iter().enumerate() {
            let (Some(t), Some(humidity)) = (row.t, row.humidity) else { continue };
            if has_own_pressure {
                air.pressure = self.own_pressure(index).unwrap_or(site_pressure);
            }
            match self.vapour_pressure(&air, t, humidity) {
                Ok(e) => {
                    possible_count += 1;
                    pressures[index] = Some(e);
                }
                Err(reason) => {
                    impossible_count += 1;
                    faults.add(&self.file, row.offset, || reason.message());
                }
            }
        }
        if impossible_count > possible_count && self.written_rows.is_empty() {
            return Err(faults.explain(&self.file, Error::new(messages::most_are_impossible())));
        }
        faults.report(&self.file, &mut account);
        account.warnings = self.in_own_field(account.warnings);
        Ok(Vapour { pressures, has_own_pressure, account })
    }

    /// Gives warnings the field that names the file.
    pub(super) fn in_own_field(&self, warnings: Vec<Warning>) -> Vec<Warning> {
        match self.field {
            Some(field) => warnings.into_iter().map(|warning| warning.in_field(field)).collect(),
            None => warnings,
        }
    }

    /// The last pressure that the file gives, up to this row.
    pub fn own_pressure(&self, index: usize) -> Option<f64> {
        *self.pressures.get(index)?
    }

    fn vapour_pressure(&self, air: &Air, t: f64, humidity: f64) -> std::result::Result<f64, Impossible> {
        let e = air.along(self.measure.is(humidity), t);
        if e < 0.0 {
            Err(Impossible::TooDry)
        } else if e <= MOST_RELATIVE_HUMIDITY * air.saturation_over(t, Phase::Water) && e < air.pressure {
            Ok(e)
        } else {
            Err(Impossible::Supersaturated)
        }
    }

    fn median_pressure(&self) -> Option<f64> {
        median(self.pressures.iter().flatten().copied().collect())
    }

    /// Whether the file has pressures that were measured at the site. Warns of those that were not.
    fn trusts_own_pressure(&self, site_pressure: f64, account: &mut Account) -> bool {
        let Some(own) = self.median_pressure() else { return false };
        let is_reduced = own > LEAST_REDUCED_PASCALS && own > site_pressure * (1.0 + PRESSURE_TOLERANCE);
        if is_reduced {
            let warning = messages::pressure_seems_reduced(HECTOPASCAL.fixed_amount(own, 0))
                .remedies([Remedy::set(Scope::File, "columns.pressure", "none")]);
            account.warn(warning.at(self.file.location(0)));
        }
        !is_reduced
    }

    /// A warning if the file was recorded at another pressure than a sheet is for.
    pub fn other_site_warning(&self, site_pressure: f64) -> Option<Error> {
        let own = match self.pressure_of_recording_site() {
            Some(pressure) => pressure,
            // A higher one may be reduced to sea level, and so says nothing of the place.
            None => self.median_pressure().filter(|&pressure| pressure < LEAST_REDUCED_PASCALS)?,
        };
        let amount = |pressure: f64| HECTOPASCAL.fixed_amount(pressure, 0);
        let differs = (own / site_pressure - 1.0).abs() > PRESSURE_TOLERANCE;
        differs.then(|| messages::taken_elsewhere(amount(own), amount(site_pressure)))
    }

    /// The standard pressure at the altitude that the file states.
    pub fn pressure_of_recording_site(&self) -> Option<f64> {
        Some(Atmosphere::standard().at(self.recorded_at.as_ref()?.altitude)?.pressure)
    }
}
