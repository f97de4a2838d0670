//! The rows and columns of a humidity table, and the values of its cells.

use super::keys::Keys;
use super::messages;
use crate::audit::Point;
use crate::compose::{Context, Rounding, Series, require_cells};
use crate::error::Result;
use crate::keys::StepRange;
use crate::keys::amount::Steps;
use crate::math::{Interval, tidy};
use crate::message::Remedy;
use crate::physics::constants::DRY_BULB_LIMITS;
use crate::physics::declaration::Precision;
use crate::physics::{Air, Phase, Property};
use crate::units::{Dimension, System, Unit};

/// In kelvins.
pub const DEPRESSION_LIMITS: Interval = Interval::new(-5.0, 200.0);
/// A colder wet bulb, in °C, is too near the end of the formulas, and its cell is blank.
const COLDEST_WET_BULB: f64 = -140.0;
/// A pressure is printed to a hundredth of saturation in the coldest row, and to at most so many pascals.
const COARSEST_PRESSURE: f64 = 10.0;

/// The arguments of a table.
#[derive(Clone)]
pub struct Scope {
    pub air: Air,
    pub rows: Steps,
    pub depressions: Steps,
    pub is_by_wet_bulb: bool,
}

/// In °C.
#[derive(Clone, Copy, Default)]
pub struct Bulbs {
    pub dry: f64,
    pub wet: f64,
}

#[derive(Clone, Copy)]
pub struct Reading {
    pub bulbs: Bulbs,
    /// The vapour pressure.
    pub e: f64,
}

pub fn air(keys: &Keys, context: &Context<'_>) -> Air {
    let stated = keys.bulb.map_or(Phase::Ice, |bulb| bulb.value);
    let bulb = Some(context.overrides.and_then(|overrides| overrides.bulb).unwrap_or(stated));
    Air { psychrometer: context.psychrometer(), bulb, ..context.air(Phase::Water) }
}

impl Scope {
    pub fn new(keys: &Keys, context: &Context<'_>) -> Result<Self> {
        let system = context.system;
        let is_by_wet_bulb = keys.wet_bulb.place.is_some();
        if is_by_wet_bulb && keys.dry_bulb.place.is_some() {
            return Err(keys.wet_bulb.point_at(messages::rows_by_both_bulbs().remedies([Remedy::Remove])));
        }
        let range = if is_by_wet_bulb { &keys.wet_bulb } else { &keys.dry_bulb };
        let default = if is_by_wet_bulb {
            system.pick(StepRange::new(-5.0, 35.0, 1.0), StepRange::new(24.0, 90.0, 1.0))
        } else {
            system.pick(StepRange::new(-5.0, 45.0, 1.0), StepRange::new(20.0, 110.0, 2.0))
        };
        let rows = range.steps(system.temperature(), context.default_steps(default), DRY_BULB_LIMITS)?;
        let default = system.pick(StepRange::new(0.5, 12.0, 0.5), StepRange::new(1.0, 24.0, 1.0));
        let first =
            keys.depression.step.map_or(default.from, |step| step.quantity.in_unit(system.difference()));
        let depressions = keys.depression.steps(
            system.difference(),
            StepRange::new(first.min(default.to / 2.0), default.to, default.step),
            DEPRESSION_LIMITS,
        )?;
        require_cells(rows.values.len() * depressions.values.len() * keys.show.len().max(1))
            .map_err(|error| range.point_at(keys.depression.point_at(error)))?;
        let air = air(keys, context);
        Ok(Self { air, rows, depressions, is_by_wet_bulb })
    }

    /// The dry and wet bulb of a cell.
    pub fn bulbs(&self, row: f64, depression: f64) -> Bulbs {
        if self.is_by_wet_bulb {
            Bulbs { dry: tidy(row + depression), wet: row }
        } else {
            Bulbs { dry: row, wet: tidy(row - depression) }
        }
    }

    /// `None` where no air gives that reading.
    pub(super) fn readings(&self, points: &[Point]) -> Vec<Option<Reading>> {
        let air = &self.air;
        let boiling = air.boiling_point();
        let reading = |&[row, depression]: &Point| {
            let Bulbs { dry, wet } = self.bulbs(row, depression);
            if wet <= COLDEST_WET_BULB || wet >= boiling || dry > DRY_BULB_LIMITS.to {
                return None;
            }
            let e = air.along(Property::WetBulb.is(wet), dry);
            // Only an iced bulb reads above the dry one, and only up to saturation over water.
            let exists = e > 0.0 && (wet <= dry || e <= air.saturation_over(dry, Phase::Water));
            exists.then_some(Reading { bulbs: Bulbs { dry, wet }, e })
        };
        points.iter().map(reading).collect()
    }

    /// A series for each quantity that is shown.
    pub(super) fn results(
        &self,
        keys: &Keys,
        readings: &[Option<Reading>],
        context: &Context<'_>,
    ) -> Vec<Series> {
        let air = &self.air;
        let is_iced = |index: usize| {
            readings[index].is_some_and(|reading| air.bulb_phase(reading.bulbs.wet) == Phase::Ice)
        };
        let series = |property: Property| {
            let unit = match keys.unit {
                Some(stated) if property.dimension() == Dimension::Pressure => stated.value.0,
                _ => property.unit(context.system),
            };
            let rounding = Rounding::Decimals(self.default_decimals(property, unit, context.system));
            let value = |reading: Reading| air.property(property, reading.bulbs.dry, reading.e);
            let values = readings.iter().map(|reading| reading.and_then(value));
            Series::new(property.key(), unit, rounding.unless_stated(keys.decimals), values)
                .mark_ice(is_iced)
                .titled(&format!("short.{}", property.key()), &context.words)
        };
        keys.shown().into_iter().map(series).collect()
    }

    fn default_decimals(&self, property: Property, unit: Unit, system: System) -> usize {
        if property.dimension() == Dimension::Pressure {
            let saturation = self.air.saturation(self.rows.extent().from);
            return unit.decimals_for((saturation / 100.0).min(COARSEST_PRESSURE));
        }
        match property.declaration().quoted {
            Precision::WholePercent => 0,
            Precision::Fixed(decimals) => decimals.in_system(system),
            Precision::ThreeDigits => property.decimals(system),
        }
    }

    /// Leaves off the last columns if they are blank all the way down; says whether there were any.
    pub(super) fn trim_blank_columns(&mut self, readings: &mut Vec<Option<Reading>>) -> bool {
        let width = self.depressions.values.len();
        let last_filled =
            readings.chunks(width).filter_map(|row| row.iter().rposition(Option::is_some)).max();
        let kept = last_filled.map_or(width, |last| last + 1);
        let mut column = (0..width).cycle();
        readings.retain(|_| column.next().is_some_and(|column| column < kept));
        self.depressions.values.truncate(kept);
        kept < width
    }
}
