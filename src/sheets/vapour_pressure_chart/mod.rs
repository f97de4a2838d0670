//! Vapour pressure against temperature, with each point's wet bulb, dew point and deficit constructed.

mod chart;
pub mod messages;

use std::rc::Rc;

use crate::compose::table_keys::PressureUnit;
use crate::compose::{Body, Chart, Context, Kind, Note, Sheet, Table, equations, kind, notes};
use crate::error::{Origin, Result};
use crate::keys::{At, Range, of, record};
use crate::locale::say;
use crate::math::{Interval, extent, lerp};
use crate::physics::constants::DRY_BULB_LIMITS;
use crate::physics::{Air, Phase, Property, State};
use crate::plot::ticks::{round_step, widened};
use crate::states::Plotted;
use crate::states::keys::{Point, WetBulb};
use crate::units::Unit;
use chart::VapourPressureChart;

pub const KIND: Kind = kind!("vapour-pressure-chart", Keys, WORDS, compose);

record! {
    Keys {
        /// The range of temperature.
        temperature: Range<of::Temperature>,
        /// The range of vapour pressure, with its unit.
        vapour_pressure: Range<of::Pressure>,
        /// The unit of pressure.
        unit: Option<PressureUnit>,
        /// By default the instrument's, if the spec names a psychrometer.
        wet_bulb: Option<WetBulb>,
        /// States to construct, each by two properties.
        points: Vec<At<Point>>,
    }
}

const WORDS: &str = "\
title.vapour-pressure-chart = Vapour pressure and temperature
key.to-wet-bulb = Psychrometric line, to the wet bulb
key.to-dew-point = Cooling to the dew point
key.to-vapour-deficit = Deficit, up to saturation
example.vapour = Air {name}, at {t}, has a vapour pressure of {e} out of {saturation} at saturation: a relative humidity of {humidity}. Cooled, it saturates at {dew}; cooled by evaporation, at {wet}.
";

/// In kelvins: how far below its dry bulb a dew point may be and still widen the chart, and the narrowest range.
const DEEPEST_DEW_POINT: f64 = 60.0;
const LEAST_TEMPERATURE_SPAN: f64 = 2.0;
/// In the printed degrees: the margin round the points, and the step that the range is then rounded to.
const MARGIN: f64 = 2.0;
const RANGE_STEP: f64 = 5.0;
/// In Pa.
const PRESSURE_LIMITS: Interval = Interval::new(0.0, 2e6);
/// The narrowest range of pressure, as a share of saturation at the warm end.
const LEAST_PRESSURE_SHARE: f64 = 0.02;
/// The top pressure and the example's temperature are rounded to about this part of their range.
const ROUNDING_PARTS: f64 = 20.0;
/// The example's air: how far along the temperatures it lies, and its relative humidity.
const EXAMPLE_WARMTH: f64 = 0.75;
const EXAMPLE_HUMIDITY: f64 = 0.5;

const TABULATED: [Property; 8] = [
    Property::DryBulb,
    Property::WetBulb,
    Property::DewPoint,
    Property::RelativeHumidity,
    Property::VapourPressure,
    Property::SaturationPressure,
    Property::VapourDeficit,
    Property::AbsoluteHumidity,
];

fn compose<'a>(keys: &'a Keys, context: &'a Context<'a>) -> Result<Sheet<'a>> {
    let words = &context.words;
    let air = air(keys, context);
    let plotted = Plotted::of_points(&keys.points, &air, context)?;
    let t = temperatures(keys, &plotted, context)?;
    context.require_phase(&air.formula, air.over, t.from)?;
    let unit = keys.unit.map_or(context.system.pressure(), |unit| unit.0);
    let e = pressures(keys, unit, air.saturation(t.to).min(air.pressure))?;
    let mut model = VapourPressureChart { context, air, unit, t, e, plotted };
    if let Some(outside) = model.plotted.points.iter().find(|point| !model.holds(&point.state)) {
        return Err(messages::point_outside().at(outside.origin.clone()));
    }
    let mut records = None;
    if !model.plotted.points.is_empty() {
        records = Some(Rc::new(model.plotted.point_records(&TABULATED, context)));
    } else if context.settings.has_example()
        && let Some(state) = example_state(&model)
    {
        model.plotted.add("A".into(), state, Origin::Unknown)?;
    }
    context.warn_all([keys.temperature.unused_step(), keys.vapour_pressure.unused_step()]);
    let dew_points = model.plotted.points.iter().filter_map(|point| point.state.get(Property::DewPoint));
    let coldest = dew_points.fold(t.from, f64::min);
    let rule = context.humidity_rule(model.air.over, coldest);
    let notes = notes(&model, coldest);
    let tables = records.iter().map(|records| Table::list_in_fives(records, words)).collect();
    let chart = Chart { tables, ..Chart::new(model.example(), move |canvas| Ok(model.draw(canvas))) };
    let section = context.section(say!(words, "title.vapour-pressure-chart"), Body::Chart(chart), notes)?;
    let mut sheet = Sheet::from(section.with_condition(rule));
    sheet.data.extend(records.map(|records| ("", records)));
    Ok(sheet)
}

fn air(keys: &Keys, context: &Context<'_>) -> Air {
    let has_psychrometer = context.stated_psychrometer().is_some();
    let is_instrument = keys.wet_bulb.map_or(has_psychrometer, |choice| choice == WetBulb::Instrument);
    let air = context.air(Phase::Water);
    if is_instrument { air.with_psychrometer(context.psychrometer()) } else { air }
}

/// In °C. An end that the spec leaves out takes in the points and their dew points.
fn temperatures(keys: &Keys, plotted: &Plotted, context: &Context<'_>) -> Result<Interval> {
    let degrees = context.system.temperature();
    let mut needed = Vec::new();
    for point in &plotted.points {
        let t = point.state.t;
        needed.push(degrees.of(t));
        if let Some(dew_point) = point.state.get(Property::DewPoint) {
            needed.push(degrees.of(dew_point.max(t - DEEPEST_DEW_POINT)));
        }
    }
    let mut default = context
        .default_temperatures(context.system.pick(Interval::new(0.0, 40.0), Interval::new(30.0, 105.0)), 1.0);
    if let Some(needed) = extent(needed) {
        let round = widened(Interval::new(needed.from - MARGIN, needed.to + MARGIN), RANGE_STEP);
        default = Interval::new(default.from.min(round.from), default.to.max(round.to));
    }
    keys.temperature.span(degrees, default, DRY_BULB_LIMITS, LEAST_TEMPERATURE_SPAN)
}

/// In Pa. By default they reach a round number above `wettest`.
fn pressures(keys: &Keys, unit: Unit, wettest: f64) -> Result<Interval> {
    let top = unit.of(wettest);
    let default = widened(Interval::new(0.0, top), round_step(top / ROUNDING_PARTS));
    keys.vapour_pressure.span(unit, default, PRESSURE_LIMITS, LEAST_PRESSURE_SHARE * unit.base(top))
}

fn example_state(model: &VapourPressureChart<'_>) -> Option<State> {
    let degrees = model.context.system.temperature();
    let step = round_step(model.t.length() / degrees.scale / ROUNDING_PARTS);
    let warmest = model.t.to.min(model.air.boiling_point().max(model.t.from));
    let t = degrees.base((degrees.of(lerp(model.t.from, warmest, EXAMPLE_WARMTH)) / step).round() * step);
    let state =
        model.air.state(Property::DryBulb.is(t), Property::RelativeHumidity.is(EXAMPLE_HUMIDITY)).ok()?;
    model.holds(&state).then_some(state)
}

/// `coldest` takes in the dew points.
fn notes(model: &VapourPressureChart<'_>, coldest: f64) -> Vec<Note> {
    let VapourPressureChart { context, air, t, .. } = model;
    let words = &context.words;
    let system = context.system;
    let mut notes = vec![Note::Text(notes::wet_bulb(air, words, system))];
    if t.from < 0.0 {
        notes.push(Note::Text(notes::bulb_below_freezing(air, words, system)));
    }
    notes.extend(equations::psychrometer(air, t.from, system, words));
    notes.extend(context.saturation_notes(Interval::new(coldest, t.to), air.over));
    notes.extend(context.short_formula_notes(*t, &[air.over, air.bulb_phase(t.from)]));
    notes.extend(equations::conversions(&[model.unit], system, words));
    notes
}

#[cfg(test)]
mod tests {
    use crate::test_sheet::TestSheet;

    #[test]
    fn the_example_has_the_steam_tables_pressure() {
        // IAPWS-95 gives 4.247 kPa at 30 °C.
        assert!(
            TestSheet::of("kind: vapour-pressure-chart").words().contains("out of 4.25 kPa at saturation")
        );
    }
}
