//! The keys of a saturation table, and their defaults.

use crate::audit::Audit;
use crate::compose::Context;
use crate::compose::table_keys::{Decimals, Layout, PressureUnit};
use crate::error::Result;
use crate::keys::{At, Range, StepRange, Steps, keywords, of, record};
use crate::math::{Interval, tidy};
use crate::physics::constants::CRITICAL_POINT;
use crate::settings::Over;
use crate::units::{System, Unit};

pub const TEMPERATURE_LIMITS_C: Interval = Interval::new(-100.0, CRITICAL_POINT);

// The default temperatures, where the site has no climate.
const WATER_AND_ICE_C: StepRange = StepRange::new(-50.0, 0.0, 1.0);
const WATER_AND_ICE_F: StepRange = StepRange::new(-60.0, 32.0, 2.0);
const LIST_C: StepRange = StepRange::new(0.0, 50.0, 1.0);
const LIST_F: StepRange = StepRange::new(32.0, 120.0, 2.0);
/// For what a stated range leaves out.
const REST_OF_RANGE_C: StepRange = StepRange::new(0.0, 49.0, 1.0);
const REST_OF_RANGE_F: StepRange = StepRange::new(30.0, 129.0, 1.0);
/// The headings of a grid's first and last row, and the step between its columns.
const GRID_C: StepRange = StepRange::new(-9.0, 49.0, 0.1);
const GRID_F: StepRange = StepRange::new(-30.0, 210.0, 1.0);

const VALUES_PER_GRID_ROW: f64 = 10.0;
/// A table of water and ice starts at least this many steps below freezing, however warm the climate.
const LEAST_STEPS_BELOW_FREEZING: f64 = 10.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SaturationColumn {
    Slope,
    LatentHeat,
    AbsoluteHumidity,
}

keywords!(SaturationColumn {
    "slope" => SaturationColumn::Slope, "latent-heat" => SaturationColumn::LatentHeat,
    "absolute-humidity" => SaturationColumn::AbsoluteHumidity,
});

record! {
    Keys {
        /// The temperatures.
        temperature: Range<of::Temperature>,
        /// The unit of pressure, or several side by side.
        unit: Vec<PressureUnit>,
        /// Decimals of the pressures; by default they suit the values.
        decimals: Decimals,
        /// `grid` has ten values to a row.
        layout: Option<At<Layout>>,
        /// Further columns.
        columns: Vec<SaturationColumn>,
        /// A typed-in old table, as a list or a grid, to compare with this one.
        audit: Option<Audit>,
    }
}

pub fn units(keys: &Keys, system: System) -> Vec<Unit> {
    if keys.unit.is_empty() { vec![system.pressure()] } else { keys.unit.iter().map(|unit| unit.0).collect() }
}

pub fn temperatures(keys: &Keys, context: &Context<'_>) -> Result<Steps> {
    keys.temperature.steps(
        context.system.temperature(),
        default_temperatures(keys, context),
        TEMPERATURE_LIMITS_C,
    )
}

fn default_temperatures(keys: &Keys, context: &Context<'_>) -> StepRange {
    let settings = context.settings;
    let system = context.system;
    let has_several_columns = settings.formulas.len() > 1 || keys.unit.len() > 1 || !keys.columns.is_empty();
    if settings.over.is_some_and(|over| over.value == Over::Both) {
        let below_freezing = system.pick(WATER_AND_ICE_C, WATER_AND_ICE_F);
        let warmest_start = below_freezing.to - LEAST_STEPS_BELOW_FREEZING * below_freezing.step;
        StepRange { from: context.default_steps(below_freezing).from.min(warmest_start), ..below_freezing }
    } else if has_several_columns || keys.layout.is_some_and(|layout| layout.value == Layout::List) {
        context.default_steps(system.pick(LIST_C, LIST_F))
    } else if keys.temperature.place.is_some() {
        context.default_steps(system.pick(REST_OF_RANGE_C, REST_OF_RANGE_F))
    } else {
        whole_grid_rows(context)
    }
}

fn whole_grid_rows(context: &Context<'_>) -> StepRange {
    let grid = context.system.pick(GRID_C, GRID_F);
    let rows =
        context.default_temperatures(Interval::new(grid.from, grid.to), VALUES_PER_GRID_ROW * grid.step);
    // A row counts away from zero: the row −9 runs from −9.0 to −9.9.
    let rest_of_row = (VALUES_PER_GRID_ROW - 1.0) * grid.step;
    let from = if rows.from < 0.0 { tidy(rows.from - rest_of_row) } else { rows.from };
    let to = if rows.to < 0.0 { rows.to } else { tidy(rows.to + rest_of_row) };
    StepRange::new(from, to, grid.step)
}
