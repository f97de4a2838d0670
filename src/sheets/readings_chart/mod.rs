//! A station's temperature, humidity and vapour pressure against time.

mod panels;
mod time_axis;

use std::rc::Rc;
use std::sync::Arc;

use crate::compose::table_keys::PressureUnit;
use crate::compose::{
    Body, Chart, Context, Kind, Note, Records, Rounding, Series, Sheet, equations, kind, notes,
};
use crate::error::{Error, Result};
use crate::input::dates::{DAY, Moment};
use crate::keys::{At, Range, of, record};
use crate::locale::say;
use crate::math::{Interval, decimals_for_digits, extent, round_by_hand, round_to};
use crate::physics::constants::DRY_BULB_LIMITS;
use crate::physics::{Air, Phase, Property};
use crate::plot::Pen;
use crate::plot::theme::{BLUE, GREEN, RED, RUST};
use crate::plot::ticks::{round_step, widened};
use crate::readings::Readings;
use crate::units::{PERCENT, Unit};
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

/// Readings further apart than this many usual intervals have a gap between them.
const GAP_INTERVALS: f64 = 1.75;

#[derive(Clone, Copy)]
struct Sampled {
    time: Moment,
    t: Option<f64>,
    e: Option<f64>,
    saturation: Option<f64>,
}

/// A trace's key, its panel, its pen and its value.
type Trace = (&'static str, usize, Pen, fn(&Sampled) -> Option<f64>);

const TRACES: [Trace; 4] = [
    ("temperature", 0, Pen::new(RED, 0.4), |sample| sample.t),
    ("relative-humidity", 1, Pen::new(BLUE, 0.4), |sample| Some(sample.e? / sample.saturation?)),
    ("saturation-pressure", 2, Pen::new(RUST, 0.22), |sample| sample.saturation),
    ("vapour-pressure", 2, Pen::new(GREEN, 0.48), |sample| sample.e),
];

struct ReadingsChart<'a> {
    context: &'a Context<'a>,
    /// In order of time; none on a blank form.
    samples: Vec<Sampled>,
    is_blank: bool,
    /// Seconds between readings, beyond which the lines break.
    longest_step: i64,
    axis: TimeAxis,
    /// Each panel's key, unit, and range in that unit.
    panels: [(&'static str, Unit, Interval); 3],
}

fn samples(keys: &Keys, air: &Air, context: &Context<'_>) -> Result<Vec<Sampled>> {
    let Some(readings) = &keys.readings else { return Ok(Vec::new()) };
    let times = readings.times.as_ref().map_err(Clone::clone)?;
    context.require(
        &air.formula,
        air.over,
        readings.rows.iter().filter_map(|row| row.t).fold(0.0, f64::min),
    )?;
    context.warn_all(readings.time_faults.warnings.iter().cloned().map(Some));
    let rows = readings.rows.iter().zip(&times.moments).zip(context.vapour_pressures(readings, air)?);
    let mut samples: Vec<Sampled> = rows
        .filter_map(|((row, &time), e)| {
            Some(Sampled { time: time?, t: row.t, e, saturation: row.t.map(|t| air.saturation(t)) })
        })
        .collect();
    samples.sort_by_key(|sample| sample.time);
    Ok(samples)
}

fn compose<'a>(keys: &'a Keys, context: &'a Context<'a>) -> Result<Sheet<'a>> {
    let words = &context.words;
    let system = context.system;
    let degrees = context.system.temperature();
    let mut air = context.air(Phase::Water);
    if keys.readings.as_ref().is_some_and(|readings| readings.measure == Property::WetBulb) {
        air = air.with_psychrometer(context.psychrometer());
    }
    let samples = samples(keys, &air, context)?;
    let is_blank = samples.is_empty();
    let seen =
        extent(samples.iter().filter_map(|sample| sample.t)).map(|Interval { from: least, to: greatest }| {
            Interval::new(degrees.of(least) - 1.0, degrees.of(greatest) + 1.5)
        });
    let usual = seen.map_or(
        context.usual_temperatures(system.pick(Interval::new(-5.0, 40.0), Interval::new(20.0, 100.0)), 1.0),
        |seen| widened(seen, round_step((seen.to - seen.from) / 8.0)),
    );
    let t = keys.temperature.span(degrees, usual, DRY_BULB_LIMITS, 1.0)?;
    if samples.iter().filter_map(|sample| sample.t).any(|value| !(t.from..=t.to).contains(&value)) {
        context.warn(
            keys.temperature
                .point_at(
                    Error::new("some readings lie outside the stated range")
                        .hint("widen it, or leave it out"),
                )
                .into_warning(),
        );
    }
    context.warn_all([keys.temperature.unused_step()]);
    let unit = keys.unit.map_or(system.pressure(), |unit| unit.0);
    let top = unit.of(samples
        .iter()
        .flat_map(|sample| [sample.saturation, sample.e])
        .flatten()
        .reduce(f64::max)
        .map_or(air.saturation(t.to), |greatest| 1.08 * greatest));
    // Air saturated over water is well above 100 % over ice.
    let wettest = samples.iter().filter_map(TRACES[1].3).fold(0.0, f64::max);
    let most_humid = widened(Interval::new(0.0, PERCENT.of(wettest - 0.001).max(100.0)), 5.0).to;
    let panels = [
        ("temperature", degrees, t.map(|t| degrees.of(t))),
        ("relative-humidity", PERCENT, Interval::new(0.0, most_humid)),
        ("vapour-pressure", unit, widened(Interval::new(0.0, top), round_step(top / 10.0))),
    ];
    let calendar = match keys.readings.as_ref().and_then(|readings| readings.times.as_ref().ok()) {
        Some(times) if times.is_typical => Calendar::TypicalYear,
        Some(times) if times.is_dated => Calendar::Dated,
        _ => Calendar::None,
    };
    let axis = TimeAxis::new(
        samples
            .first()
            .zip(samples.last())
            .map_or((Moment(0), Moment(DAY)), |(first, last)| (first.time, last.time)),
        calendar,
    );
    let mut steps: Vec<i64> =
        samples.windows(2).map(|pair| pair[1].time.0 - pair[0].time.0).filter(|&step| step > 0).collect();
    // Observers read at uneven hours, such as 7, 14 and 21, so the usual interval is one of the longer ones.
    let rank = steps.len() * 7 / 10;
    let usual_step = if steps.is_empty() { 0 } else { *steps.select_nth_unstable(rank).1 };
    let longest_step = (GAP_INTERVALS * usual_step as f64) as i64;
    let mut notes = Vec::new();
    if let Some(readings) = &keys.readings {
        let incomplete = samples.iter().filter(|sample| sample.e.is_none()).count();
        let gaps = steps.iter().filter(|&&step| step > longest_step).count();
        notes.push(Note::Text(say!(
            words,
            "note.readings",
            count = samples.len(),
            incomplete = incomplete,
            gaps = gaps
        )));
        if readings.measure == Property::WetBulb {
            notes.push(Note::Text(notes::wet_bulb(&air, words, system)));
            notes.extend(equations::psychrometer(&air, t.from, system, words));
        }
        notes.extend(notes::period(readings, words));
        notes.extend(notes::readings_rule(readings, &air, words).map(Note::Text));
    }
    notes.extend(context.saturation_notes(t, air.over));
    notes.extend(equations::conversions(&[unit], system, words));
    let model = ReadingsChart { context, samples, is_blank, longest_step, axis, panels };
    let example = model.example_text();
    let period = model.axis.period(words);
    let records = (context.wants_data && !is_blank).then(|| Rc::new(model.records()));
    let mut section = context.section(
        say!(words, "title.readings-chart"),
        Body::Chart(Chart::new(true, example, move |canvas| Ok(model.draw(canvas)))),
        notes,
    )?;
    section.subtitle.extend(period.map(|period| format!(" · {period}")));
    let mut sheet = Sheet::from(section.with_condition(context.humidity_rule(air.over, t.from)));
    sheet.data.extend(records.map(|records| ("", records)));
    Ok(sheet)
}

impl ReadingsChart<'_> {
    /// The warmest complete reading on the chart.
    fn example(&self) -> Option<&Sampled> {
        let (_, degrees, range) = self.panels[0];
        let shown = self.samples.iter().filter(|sample| {
            sample.e.is_some() && sample.t.is_some_and(|t| (range.from..=range.to).contains(&degrees.of(t)))
        });
        let warmest = shown.max_by(|a, b| a.t.unwrap_or(0.0).total_cmp(&b.t.unwrap_or(0.0)));
        warmest.filter(|_| self.context.settings.has_example())
    }

    /// A reading's four traces and its deficit, each worked from the figures printed before it.
    fn quotes(&self, sample: &Sampled) -> Option<[String; 5]> {
        let words = &self.context.words;
        let unit = self.panels[2].1;
        let decimals = decimals_for_digits(unit.of(sample.saturation?), 3);
        let humidity = round_to(PERCENT.of(sample.e? / sample.saturation?), 1);
        let saturation = round_to(unit.of(sample.saturation?), decimals);
        let e = round_by_hand(PERCENT.base(humidity) * saturation, decimals);
        let pressure = |value: f64| words.with_unit(words.number(value, decimals), unit);
        Some([
            self.context.temperature(sample.t?, 1),
            words.with_unit(words.short(humidity), PERCENT),
            pressure(saturation),
            pressure(e),
            pressure(saturation - e),
        ])
    }

    fn example_text(&self) -> Option<String> {
        let sample = self.example()?;
        let [t, humidity, saturation, e, deficit] = self.quotes(sample)?;
        Some(say!(
            self.context.words,
            "example.readings",
            time = self.axis.text(sample.time),
            t = t,
            humidity = humidity,
            saturation = saturation,
            e = e,
            deficit = deficit
        ))
    }

    fn records(&self) -> Records {
        let series = |(key, panel, _, of): Trace| {
            let unit = self.panels[panel].1;
            Series::new(
                key,
                unit,
                Rounding::Decimals(if panel == 2 { unit.decimals_for(1.0) } else { 1 }),
                self.samples.iter().map(of),
            )
        };
        let time = |sample: &Sampled| self.axis.whole_text(sample.time);
        Records {
            arguments: vec![Series::of_text("time", self.samples.iter().map(time))],
            results: TRACES.map(series).to_vec(),
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::test_sheet::TestSheet;

    #[test]
    fn a_reading_gives_its_share_of_saturation() {
        // Half of the steam tables' 2.339 kPa.
        let log = "time,temperature (C),humidity (%)\n2024-03-14 00:00,20,50\n2024-03-14 01:00,21,45\n";
        let files = crate::MemoryFiles::default().with("log.csv", log);
        let chart = TestSheet::with_files("kind: readings-chart, readings: log.csv", &files);
        chart.assert_figure("2024-03-14 00:00:00", "vapour_pressure_kpa", 1.1697, 6e-4);
    }
}
