//! The water in a saturated column of air, by the dew point and altitude of the ground.

use std::rc::Rc;

use crate::audit::{Audit, Point, Subject};
use crate::compose::table_keys::Decimals;
use crate::compose::{
    Body, Context, Kind, Note, Rank, Records, Rounding, Series, Sheet, Table, equations, kind, require_cells,
};
use crate::error::{Error, Result};
use crate::keys::{Range, StepRange, keywords, of, record};
use crate::locale::say;
use crate::math::{Interval, ln};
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

/// Colder air, in °C, adds nothing to the printed figures.
const COLDEST_VAPOUR: f64 = -60.0;
const LIMITS: [Interval; 2] = [Interval::new(-40.0, 40.0), Interval::new(-500.0, 11_000.0)];

impl Keys {
    /// The fit was made to tables whose dew points are reduced to 1000 hPa.
    fn is_reduced(&self) -> bool {
        self.dew_point_at.map_or(self.method == Some(Method::Fit), |level| level == DewPointLevel::SeaLevel)
    }
}

fn compose<'a>(keys: &'a Keys, context: &'a Context<'a>) -> Result<Sheet<'a>> {
    let words = &context.words;
    let system = context.system;
    let method = keys.method.unwrap_or(Method::Integrated);
    let (muggiest, usual) =
        system.pick((30.0, StepRange::new(0.0, 30.0, 1.0)), (86.0, StepRange::new(32.0, 86.0, 2.0)));
    let StepRange { from, to, step } = context.usual_steps(usual);
    let rows = keys.dew_point.steps(
        system.temperature(),
        StepRange::new(from.min(muggiest - 10.0 * step), to.min(muggiest), step),
        LIMITS[0],
    )?;
    let usual: StepRange =
        system.pick(StepRange::new(0.0, 4000.0, 500.0), StepRange::new(0.0, 12_000.0, 1000.0));
    let top = usual
        .to
        .max((system.height().of(context.site.height().unwrap_or(0.0)) / usual.step).ceil() * usual.step);
    let columns =
        keys.altitude.steps(system.height(), StepRange::new(usual.from, top, usual.step), LIMITS[1])?;
    require_cells(rows.values.len() * columns.values.len())?;
    let is_reduced = keys.is_reduced();
    let records = Rc::new(Records::crossed(
        Series::of_steps("dew_point", &rows)
            .titled(if is_reduced { "reduced-dew-point" } else { "ground-dew-point" }, words),
        Series::of_steps("altitude", &columns).titled("altitude", words),
        results(keys, context, &rows.crossed(&columns)),
    ));
    if records.is_blank() {
        return Err(Error::new("the fit gives no water at any of these dew points and altitudes")
            .hint("use `method: integrated`"));
    }
    let table = Table::matrix(&records, &rows, words, move |records, index| {
        let [t, altitude, water] = records.quote_cell(index, words);
        say!(words, "example.precipitable-water", t = t, altitude = altitude, water = water)
    });
    let (notes, coldest) = match method {
        Method::Fit => (fit_notes(context), rows.extent().from),
        Method::Integrated => (column_notes(rows.extent().to, context), COLDEST_VAPOUR),
    };
    let title = words.heading("title.precipitable-water-table", system.depth());
    let section = context.section(title, Body::Table(table), notes)?;
    let sheet = Sheet::from(section.with_condition(context.saturation_rule(Phase::Water, coldest)))
        .with_data(records);
    let results = |context: &Context<'_>, points: &[Point]| results(keys, context, points);
    Subject { limits: LIMITS, results: &results }.audited(sheet, keys.audit.as_ref(), context)
}

fn results(keys: &Keys, context: &Context<'_>, points: &[Point]) -> Vec<Series> {
    let system = context.system;
    let method = keys.method.unwrap_or(Method::Integrated);
    let is_reduced = keys.is_reduced();
    let water = |dew_point: f64, height: f64| {
        let ground = Atmosphere::standard().at(height)?.pressure;
        let start = if is_reduced { REFERENCE_PRESSURE } else { ground };
        let column = || {
            PseudoAdiabat::through(
                context.formula(),
                dew_point,
                start,
                Interval::new(COLUMN_TOP, ground.max(REFERENCE_PRESSURE)),
            )
        };
        let depth = match method {
            Method::Fit if is_reduced => fitted_precipitable_water(dew_point, height),
            Method::Fit => fitted_precipitable_water(column().at(REFERENCE_PRESSURE), height),
            Method::Integrated => column().precipitable_water(context.formula(), ground),
        };
        (depth > 0.0).then_some(depth)
    };
    let depths = points.iter().map(|&[dew_point, height]| water(dew_point, height));
    let rounding = Rounding::Decimals(system.pick(1, 2)).unless(keys.decimals);
    vec![
        Series::new("precipitable_water", system.depth(), rounding, depths)
            .titled("precipitable-water", &context.words),
    ]
}

fn fit_notes(context: &Context<'_>) -> Vec<Note> {
    let system = context.system;
    let degree = system.difference().scale;
    let freezing = system.temperature().of(0.0);
    let length = system.height().scale;
    let millimetres = MILLIMETRE.of(system.depth().scale);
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

fn column_notes(warmest: f64, context: &Context<'_>) -> Vec<Note> {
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
    notes.extend(context.saturation_notes(Interval::new(COLDEST_VAPOUR, warmest), Phase::Water));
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
