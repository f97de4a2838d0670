//! A chart of readings before it is drawn: its axes, its worked example and its CSV.

use super::samples::{Sample, Samples};
use super::time_axis::TimeAxis;
use super::traces::{Panel, Trace};
use crate::compose::{Context, Records, Rounding, Series};
use crate::locale::say;
use crate::math::{Interval, decimals_for_digits, round_half_away, round_to};
use crate::units::{PERCENT, Unit};

const CSV_PRESSURE_RESOLUTION_PA: f64 = 1.0;
const EXAMPLE_PRESSURE_DIGITS: usize = 3;

pub struct ReadingsChart<'a> {
    pub context: &'a Context<'a>,
    pub samples: Samples,
    pub time_axis: TimeAxis,
    pub temperature_axis: ValueAxis,
    pub humidity_axis: ValueAxis,
    pub pressure_axis: ValueAxis,
}

/// The vertical axis of a panel.
#[derive(Clone, Copy)]
pub struct ValueAxis {
    pub unit: Unit,
    /// In that unit.
    pub range: Interval,
}

/// A reading's values as the example prints them. Each is computed from the rounded figures before it.
pub struct Quotes {
    temperature: String,
    humidity: String,
    saturation: String,
    vapour_pressure: String,
    deficit: String,
}

impl Quotes {
    pub fn of(&self, trace: Trace) -> &str {
        match trace {
            Trace::Temperature => &self.temperature,
            Trace::RelativeHumidity => &self.humidity,
            Trace::Saturation => &self.saturation,
            Trace::VapourPressure => &self.vapour_pressure,
        }
    }
}

impl ReadingsChart<'_> {
    /// Whether this is a form to plot on by hand.
    pub fn is_blank(&self) -> bool {
        self.samples.all.is_empty()
    }

    pub fn axis(&self, panel: Panel) -> ValueAxis {
        match panel {
            Panel::Temperature => self.temperature_axis,
            Panel::Humidity => self.humidity_axis,
            Panel::Pressure => self.pressure_axis,
        }
    }

    /// The warmest complete reading on the chart, unless the spec wants no example.
    pub fn example(&self) -> Option<&Sample> {
        if !self.context.settings.has_example() {
            return None;
        }
        let axis = self.temperature_axis;
        let is_complete_and_shown = |sample: &&Sample| {
            sample.vapour_pressure.is_some() && sample.t.is_some_and(|t| axis.range.contains(axis.unit.of(t)))
        };
        let candidates = self.samples.all.iter().filter(is_complete_and_shown);
        candidates.max_by(|a, b| a.t.unwrap_or(0.0).total_cmp(&b.t.unwrap_or(0.0)))
    }

    pub fn quotes(&self, sample: &Sample) -> Option<Quotes> {
        let words = &self.context.words;
        let unit = self.pressure_axis.unit;
        let exact_saturation = unit.of(sample.saturation?);
        let decimals = decimals_for_digits(exact_saturation, EXAMPLE_PRESSURE_DIGITS);
        let humidity = round_to(PERCENT.of(sample.relative_humidity()?), 1);
        let saturation = round_to(exact_saturation, decimals);
        let vapour_pressure = round_half_away(PERCENT.base(humidity) * saturation, decimals);
        let pressure = |value: f64| words.with_unit(words.number(value, decimals), unit);
        Some(Quotes {
            temperature: self.context.temperature(sample.t?, 1),
            humidity: words.with_unit(words.short(humidity), PERCENT),
            saturation: pressure(saturation),
            vapour_pressure: pressure(vapour_pressure),
            deficit: pressure(saturation - vapour_pressure),
        })
    }

    pub fn example_text(&self) -> Option<String> {
        let sample = self.example()?;
        let quotes = self.quotes(sample)?;
        Some(say!(
            self.context.words,
            "example.readings",
            time = self.time_axis.text(sample.time),
            t = quotes.temperature,
            humidity = quotes.humidity,
            saturation = quotes.saturation,
            e = quotes.vapour_pressure,
            deficit = quotes.deficit
        ))
    }

    pub fn records(&self) -> Records {
        let samples = &self.samples.all;
        let series = |trace: Trace| {
            let unit = self.axis(trace.panel()).unit;
            let decimals = if trace.panel() == Panel::Pressure {
                unit.decimals_for(CSV_PRESSURE_RESOLUTION_PA)
            } else {
                1
            };
            let values = samples.iter().map(|sample| trace.value(sample));
            Series::new(trace.key(), unit, Rounding::Decimals(decimals), values)
        };
        let times = samples.iter().map(|sample| self.time_axis.csv_text(sample.time));
        Records { arguments: vec![Series::of_text("time", times)], results: Trace::ALL.map(series).into() }
    }
}
