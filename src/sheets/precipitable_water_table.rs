//! The water in a saturated column of air, by the dew point and altitude of the ground.

use std::rc::Rc;

use super::messages;
use crate::audit::{Audit, Point, Subject};
use crate::compose::table_keys::Decimals;
use crate::compose::{
    Body, Context, Kind, Note, Rank, Records, Rounding, Series, Sheet, Table, equations, kind, require_cells,
};
use crate::error::Result;
use crate::keys::{Range, StepRange, Steps, keywords, of, record};
use crate::locale::say;
use crate::math::{Interval, ln};
use crate::message::{Remedy, Scope};
use crate::physics::parcel::{
    COLUMN_TOP, FIT, PseudoAdiabat, REFERENCE_PRESSURE, fitted_precipitable_water, water_depth,
};
use crate::physics::{Atmosphere, Phase};
use crate::units::{HECTOPASCAL, MILLIMETRE};

pub const KIND: Kind = kind!("precipitable-water-table", Keys, WORDS, compose);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Method {
    Integrated,
    Fit,
}

keywords!(Method { "integrated" => Method::Integrated, "fit|empirical" => Method::Fit });

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DewPointLevel {
    Ground,
    /// Reduced along a pseudo-adiabat to 1000 hPa, as in the WMO's tables.
    SeaLevel,
}

keywords!(DewPointLevel { "ground" => DewPointLevel::Ground, "sea-level" => DewPointLevel::SeaLevel });

record! {
    Keys {
        /// The rows.
        dew_point: Range<of::Temperature>,
        /// Where the dew point is taken: by default at the ground, but for the fit at sea level.
        dew_point_at: Option<DewPointLevel>,
        /// The columns: the altitude of the ground.
        altitude: Range<of::Height>,
        /// Integrated along a pseudo-adiabat, or by the empirical fit.
        method: Option<Method>,
        /// By default they suit the unit.
        decimals: Decimals,
        /// A typed-in old table, as a list or a grid, to compare with this one.
        audit: Option<Audit>,
    }
}

const WORDS: &str = "\
title.precipitable-water-table = Precipitable water in a saturated column
ground-dew-point = Dew point at the ground
reduced-dew-point = Dew point reduced to 1000 hPa
example.precipitable-water = Over ground at {altitude} with a dew point of {t}, a saturated column holds {water} of water.
note.saturated-column = The column follows the pseudo-adiabat through the dew point, from the ground, whose pressure is standard for its altitude, up to 200 hPa.
note.specific-humidity = The specific humidity is q.
note.depth-unit = The depth w is in {unit}.
note.fitted-column = An empirical fit to the WMO tables for a saturated pseudo-adiabatic column, with w in mm, z in m, and the dew point in °C reduced to 1000 hPa along a pseudo-adiabat. It is least sure in cold air and on high ground.
note.fitted-column-ip = An empirical fit to the WMO tables for a saturated pseudo-adiabatic column, with w in inches, z in feet, and the dew point in °F reduced to 1000 hPa along a pseudo-adiabat. It is least sure in cold air and on high ground.
";

const DEW_POINT_LIMITS_C: Interval = Interval::new(-40.0, 40.0);
const ALTITUDE_LIMITS_M: Interval = Interval::new(-500.0, 11_000.0);
/// Colder air adds nothing to the printed figures.
const COLDEST_VAPOUR_C: f64 = -60.0;

/// The site's climate may move the default rows, but not beyond the last of these.
const DEFAULT_ROWS_C: StepRange = StepRange::new(0.0, 30.0, 1.0);
const DEFAULT_ROWS_F: StepRange = StepRange::new(32.0, 86.0, 2.0);
/// The default rows start at least this many steps below that last one.
const LEAST_ROW_STEPS: f64 = 10.0;
const DEFAULT_COLUMNS_M: StepRange = StepRange::new(0.0, 4000.0, 500.0);
const DEFAULT_COLUMNS_FT: StepRange = StepRange::new(0.0, 12_000.0, 1000.0);

impl Keys {
    fn method(&self) -> Method {
        self.method.unwrap_or(Method::Integrated)
    }

    /// Whether the dew points are reduced to 1000 hPa.
    fn is_reduced(&self) -> bool {
        match self.dew_point_at {
            Some(level) => level == DewPointLevel::SeaLevel,
            // The fit was made to tables whose dew points are reduced.
            None => self.method() == Method::Fit,
        }
    }
}

fn compose<'a>(keys: &'a Keys, context: &'a Context<'a>) -> Result<Sheet<'a>> {
    let words = &context.words;
    let rows = dew_points(keys, context)?;
    let columns = altitudes(keys, context)?;
    require_cells(rows.values.len() * columns.values.len())?;
    let row_heading = if keys.is_reduced() { "reduced-dew-point" } else { "ground-dew-point" };
    let records = Rc::new(Records::crossed(
        Series::of_steps("dew_point", &rows).titled(row_heading, words),
        Series::of_steps("altitude", &columns).titled("altitude", words),
        results(keys, context, &rows.crossed(&columns)),
    ));
    if records.is_blank() {
        return Err(messages::fit_gives_no_water().remedies([Remedy::set(
            Scope::Sheet,
            "method",
            "integrated",
        )]));
    }
    let table = Table::matrix(&records, &rows, words, move |records, index| {
        let [t, altitude, water] = records.quote_cell(index, words);
        say!(words, "example.precipitable-water", t = t, altitude = altitude, water = water)
    });

    let (notes, coldest) = match keys.method() {
        Method::Fit => (fit_notes(context), rows.extent().from),
        Method::Integrated => (integration_notes(rows.extent().to, context), COLDEST_VAPOUR_C),
    };
    let title = words.heading("title.precipitable-water-table", context.system.depth());
    let section = context.section(title, Body::Table(table), notes)?;
    let rule = context.saturation_rule(Phase::Water, coldest);
    let sheet = Sheet::from(section.with_condition(rule)).with_data(records);
    let results = |context: &Context<'_>, points: &[Point]| results(keys, context, points);
    let subject = Subject { limits: [DEW_POINT_LIMITS_C, ALTITUDE_LIMITS_M], results: &results };
    subject.audited(sheet, keys.audit.as_ref(), context)
}

fn dew_points(keys: &Keys, context: &Context<'_>) -> Result<Steps> {
    let without_climate = context.system.pick(DEFAULT_ROWS_C, DEFAULT_ROWS_F);
    let highest = without_climate.to;
    let mut default = context.default_steps(without_climate);
    default.from = default.from.min(highest - LEAST_ROW_STEPS * default.step);
    default.to = default.to.min(highest);
    keys.dew_point.steps(context.system.temperature(), default, DEW_POINT_LIMITS_C)
}

/// By default they reach at least up to the site.
fn altitudes(keys: &Keys, context: &Context<'_>) -> Result<Steps> {
    let unit = context.system.height();
    let mut default = context.system.pick(DEFAULT_COLUMNS_M, DEFAULT_COLUMNS_FT);
    let site = unit.of(context.site.height().unwrap_or(0.0));
    default.to = default.to.max((site / default.step).ceil() * default.step);
    keys.altitude.steps(unit, default, ALTITUDE_LIMITS_M)
}

fn results(keys: &Keys, context: &Context<'_>, points: &[Point]) -> Vec<Series> {
    let system = context.system;
    let depths = points.iter().map(|&[dew_point, height]| depth(keys, dew_point, height, context));
    let rounding = Rounding::Decimals(system.pick(1, 2)).unless_stated(keys.decimals);
    let series = Series::new("precipitable_water", system.depth(), rounding, depths);
    vec![series.titled("precipitable-water", &context.words)]
}

/// The precipitable water over ground at `height`. `None` where the fit gives no water.
fn depth(keys: &Keys, dew_point: f64, height: f64, context: &Context<'_>) -> Option<f64> {
    let ground = Atmosphere::standard().at(height)?.pressure;
    let dew_point_level = if keys.is_reduced() { REFERENCE_PRESSURE } else { ground };
    let pressures = Interval::new(COLUMN_TOP, ground.max(REFERENCE_PRESSURE));
    let column = || PseudoAdiabat::through(context.formula(), dew_point, dew_point_level, pressures);
    let depth = match keys.method() {
        Method::Fit if keys.is_reduced() => fitted_precipitable_water(dew_point, height),
        Method::Fit => fitted_precipitable_water(column().at(REFERENCE_PRESSURE), height),
        Method::Integrated => column().precipitable_water(context.formula(), ground),
    };
    if depth > 0.0 { Some(depth) } else { None }
}

/// Gives the fit's formula, with its coefficients converted to the printed units.
fn fit_notes(context: &Context<'_>) -> Vec<Note> {
    let system = context.system;
    let degree = system.difference().scale;
    let freezing = system.temperature().of(0.0);
    let length = system.height().scale;
    let millimetres = MILLIMETRE.of(system.depth().scale);
    // In °C, m and mm the fit is w = exp(a + b t − c z + d t z) − f.
    let [a, b, c, d, f] = FIT;
    let b = b * degree;
    let d = d * degree * length;
    let converted = [a - b * freezing - ln(millimetres), b, c * length + d * freezing, d, f / millimetres];
    let pattern = "w = exp({0} + {1} t_d | - {2} z + {3} t_d z) - {4}";
    vec![
        context.note(system.pick("note.fitted-column", "note.fitted-column-ip")),
        equations::maths(pattern, &converted.map(equations::constant), &context.words),
    ]
}

fn integration_notes(warmest: f64, context: &Context<'_>) -> Vec<Note> {
    let words = &context.words;
    let system = context.system;
    let per_pressure = system.depth().of(water_depth(equations::pressure_unit(system).scale));
    let mut notes = vec![
        context.note("note.saturated-column"),
        context.note("note.specific-humidity").ranked(Rank::Detail),
        Note::Text(say!(words, "note.depth-unit", unit = words.symbol(system.depth()))).ranked(Rank::Detail),
        equations::maths("w = {0} integral q dif p", &[equations::constant(per_pressure)], words)
            .ranked(Rank::Detail),
        equations::maths("q = r/(1 + r)", &[], words).ranked(Rank::Detail),
    ];
    notes.extend(equations::pseudo_adiabat(system, words));
    notes.extend(context.saturation_notes(Interval::new(COLDEST_VAPOUR_C, warmest), Phase::Water));
    notes.extend(equations::conversions(&[HECTOPASCAL], system, words));
    notes
}

#[cfg(test)]
mod tests {
    use crate::test_sheet::TestSheet;

    #[test]
    fn a_saturated_column_holds_the_tabulated_water() {
        // 1000 hPa lies at 110.9 m.
        let table = TestSheet::of("kind: precipitable-water-table, altitude: { from: 111, to: 111 }");
        for (dew_point, millimetres) in [("0", 8.6), ("10", 21.5), ("20", 52.7), ("30", 124.8)] {
            table.assert_figure(dew_point, "precipitable_water_mm", millimetres, 0.0);
        }
    }
}
