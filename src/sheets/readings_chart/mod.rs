//! A station's temperature, humidity and vapour pressure against time.

mod draw;
pub mod messages;
mod model;
mod samples;
mod time_axis;
mod traces;

use std::rc::Rc;
use std::sync::Arc;

use crate::compose::table_keys::PressureUnit;
use crate::compose::{Body, Chart, Context, Kind, Note, Sheet, equations, kind, notes};
use crate::error::Result;
use crate::input::dates::{DAY, Moment};
use crate::keys::{At, Range, of, record};
use crate::locale::say;
use crate::math::{Interval, extent};
use crate::message::Remedy;
use crate::physics::constants::DRY_BULB_LIMITS;
use crate::physics::{Air, Phase, Property};
use crate::plot::ticks::{round_step, widened};
use crate::readings::Readings;
use crate::units::{PERCENT, Unit};
use model::{ReadingsChart, ValueAxis};
use samples::{Sample, Samples};
use time_axis::{Calendar, TimeAxis};

pub const KIND: Kind = kind!("readings-chart", Keys, WORDS, compose);

record! {
    Keys {
        /// A logger's file; without one, a blank form for a day.
        readings: Option<At<Arc<Readings>>>,
        /// The range of temperature.
        temperature: Range<of::Temperature>,
        /// The unit of vapour pressure.
        unit: Option<PressureUnit>,
    }
}

const WORDS: &str = "\
title.readings-chart = Temperature and humidity readings
example.readings = At {time} (dotted line) the air is at {t}, where saturation is {saturation}. A relative humidity of {humidity} means a vapour pressure of {e} and a deficit of {deficit}.
note.readings = Readings: {count}; incomplete: {incomplete}; gaps in time: {gaps}. Lines break where data are missing.
";

const BLANK_TEMPERATURES_C: Interval = Interval::new(-5.0, 40.0);
const BLANK_TEMPERATURES_F: Interval = Interval::new(20.0, 100.0);
const LEAST_TEMPERATURE_RANGE_K: f64 = 1.0;
/// The room below the coldest reading and above the warmest, in printed degrees.
const MARGIN_BELOW_DEGREES: f64 = 1.0;
const MARGIN_ABOVE_DEGREES: f64 = 1.5;
/// The pressure axis reaches at least this many times the greatest pressure.
const PRESSURE_HEADROOM: f64 = 1.08;
/// An axis ends on multiples of a round step that divides it into at most this many parts.
const TEMPERATURE_AXIS_PARTS: f64 = 8.0;
const PRESSURE_AXIS_PARTS: f64 = 10.0;
const HUMIDITY_AXIS_STEP_PERCENT: f64 = 5.0;
/// A humidity that passes the end of its axis by no more than this fraction does not lengthen it.
const HUMIDITY_TOLERANCE: f64 = 0.001;

fn compose<'a>(keys: &'a Keys, context: &'a Context<'a>) -> Result<Sheet<'a>> {
    let words = &context.words;
    let system = context.system;
    let readings = keys.readings.as_ref();
    let mut air = context.air(Phase::Water);
    if readings.is_some_and(|readings| readings.measure == Property::WetBulb) {
        air = air.with_psychrometer(context.psychrometer());
    }
    let samples = match readings {
        Some(readings) => Samples::from_readings(readings, &air, context)?,
        None => Samples::default(),
    };
    let temperatures = temperature_range(keys, &samples, context)?;
    let pressure_unit = keys.unit.map_or(system.pressure(), |unit| unit.0);

    let mut notes = match readings {
        Some(readings) => readings_notes(readings, &samples, &air, temperatures.from, context),
        None => Vec::new(),
    };
    notes.extend(context.saturation_notes(temperatures, air.over));
    notes.extend(equations::conversions(&[pressure_unit], system, words));

    let degrees = system.temperature();
    let model = ReadingsChart {
        context,
        time_axis: time_axis(keys, &samples),
        temperature_axis: ValueAxis { unit: degrees, range: temperatures.map(|t| degrees.of(t)) },
        humidity_axis: humidity_axis(&samples),
        pressure_axis: pressure_axis(&samples, pressure_unit, air.saturation(temperatures.to)),
        samples,
    };
    let period = model.time_axis.period(words);
    let records = if context.wants_data && !model.is_blank() { Some(model.records()) } else { None };
    let chart = Chart::new(model.example_text(), move |canvas| Ok(draw::draw(&model, canvas)));
    let mut section = context.section(say!(words, "title.readings-chart"), Body::Chart(chart), notes)?;
    if let Some(period) = period {
        section.subtitle += &format!(" · {period}");
    }
    let sheet = Sheet::from(section.with_condition(context.humidity_rule(air.over, temperatures.from)));
    Ok(match records {
        Some(records) => sheet.with_data(Rc::new(records)),
        None => sheet,
    })
}

/// The range of the temperature axis, in °C. Warns of readings outside it.
fn temperature_range(keys: &Keys, samples: &Samples, context: &Context<'_>) -> Result<Interval> {
    let system = context.system;
    let degrees = system.temperature();
    let temperatures = || samples.all.iter().filter_map(|sample| sample.t);
    let default = match extent(temperatures()) {
        Some(measured) => {
            let with_margins = Interval::new(
                degrees.of(measured.from) - MARGIN_BELOW_DEGREES,
                degrees.of(measured.to) + MARGIN_ABOVE_DEGREES,
            );
            widened(with_margins, round_step(with_margins.length() / TEMPERATURE_AXIS_PARTS))
        }
        None => context.default_temperatures(system.pick(BLANK_TEMPERATURES_C, BLANK_TEMPERATURES_F), 1.0),
    };
    let range = keys.temperature.span(degrees, default, DRY_BULB_LIMITS, LEAST_TEMPERATURE_RANGE_K)?;
    if temperatures().any(|t| !range.contains(t)) {
        let mut problem = messages::readings_outside_range();
        if keys.temperature.is_stated() {
            problem = problem.remedies([Remedy::Remove]);
        }
        context.warn(keys.temperature.point_at(problem).into_warning());
    }
    context.warn_all([keys.temperature.unused_step()]);
    Ok(range)
}

/// The axis may pass 100 %, since air that is saturated over water is well above that over ice.
fn humidity_axis(samples: &Samples) -> ValueAxis {
    let greatest = samples.all.iter().filter_map(Sample::relative_humidity).fold(0.0, f64::max);
    let top = PERCENT.of(greatest - HUMIDITY_TOLERANCE).max(100.0);
    let rounded_top = widened(Interval::new(0.0, top), HUMIDITY_AXIS_STEP_PERCENT).to;
    ValueAxis { unit: PERCENT, range: Interval::new(0.0, rounded_top) }
}

/// `top_if_blank` is in pascals.
fn pressure_axis(samples: &Samples, unit: Unit, top_if_blank: f64) -> ValueAxis {
    let pressures =
        samples.all.iter().flat_map(|sample| [sample.saturation, sample.vapour_pressure]).flatten();
    let top = match pressures.reduce(f64::max) {
        Some(greatest) => unit.of(PRESSURE_HEADROOM * greatest),
        None => unit.of(top_if_blank),
    };
    ValueAxis { unit, range: widened(Interval::new(0.0, top), round_step(top / PRESSURE_AXIS_PARTS)) }
}

/// A blank form is for one day.
fn time_axis(keys: &Keys, samples: &Samples) -> TimeAxis {
    let times = keys.readings.as_ref().and_then(|readings| readings.times.as_ref().ok());
    let calendar = match times {
        Some(times) if times.is_typical => Calendar::TypicalYear,
        Some(times) if times.is_dated => Calendar::Dated,
        _ => Calendar::None,
    };
    match (samples.all.first(), samples.all.last()) {
        (Some(first), Some(last)) => TimeAxis::new(first.time, last.time, calendar),
        _ => TimeAxis::new(Moment(0), Moment(DAY), calendar),
    }
}

fn readings_notes(
    readings: &Readings,
    samples: &Samples,
    air: &Air,
    coldest: f64,
    context: &Context<'_>,
) -> Vec<Note> {
    let words = &context.words;
    let incomplete = samples.all.iter().filter(|sample| sample.vapour_pressure.is_none()).count();
    let counts = say!(
        words,
        "note.readings",
        count = samples.all.len(),
        incomplete = incomplete,
        gaps = samples.gap_count()
    );
    let mut notes = vec![Note::Text(counts)];
    if readings.measure == Property::WetBulb {
        notes.push(Note::Text(notes::wet_bulb(air, words, context.system)));
        notes.extend(equations::psychrometer(air, coldest, context.system, words));
    }
    notes.extend(notes::period(readings, words));
    notes.extend(notes::readings_rule(readings, air, words).map(Note::Text));
    notes
}

#[cfg(test)]
mod tests {
    use crate::MemoryFiles;
    use crate::test_sheet::TestSheet;

    #[test]
    fn a_reading_gives_its_share_of_saturation() {
        // Half of the steam tables' 2.339 kPa.
        let log = "time,temperature (C),humidity (%)\n2024-03-14 00:00,20,50\n2024-03-14 01:00,21,45\n";
        let files = MemoryFiles::default().with("log.csv", log);
        let chart = TestSheet::with_files("kind: readings-chart, readings: log.csv", &files);
        chart.assert_figure("2024-03-14 00:00:00", "vapour_pressure_kpa", 1.1697, 6e-4);
    }
}
