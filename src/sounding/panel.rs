//! A sounding's analysis in words, for the panel of a diagram and for the command line.

use super::analysis::Analysis;
use super::ascent::{Heights, Sounding};
use super::convection::{Buoyancy, Convection};
use super::indices::{Missing, OrMissing};
use super::parcel_choice::{ParcelChoice, ParcelDepth};
use super::winds::SHEAR_DEPTHS;
use crate::locale::{DASH, Words, say};
use crate::physics::parcel::Parcel;
use crate::units::{HECTOPASCAL, JOULE_PER_KILOGRAM, KILOMETRE, KNOT, METRE_PER_SECOND, System, Unit};

/// Data that end below this level, in pascals, may have missed the level of free convection.
const DEEP_ENOUGH: f64 = 30e3;
/// Heights are rounded to a multiple of this, in metres or feet.
const HEIGHT_STEP: f64 = 10.0;

/// A name, with one value or with one for each parcel.
#[derive(Clone, Default)]
pub struct Row {
    pub name: String,
    pub values: Vec<String>,
}

/// Forms and forecasts give pressure aloft in hectopascals, whatever their other units.
pub fn pressure(pascals: f64, words: &Words) -> String {
    words.quantity(pascals, HECTOPASCAL, 0)
}

#[derive(Clone, Copy)]
pub struct Panel<'a> {
    pub analysis: &'a Analysis<'a>,
    pub words: &'a Words,
    pub system: System,
    /// Whether heights are counted from the lowest level.
    pub is_above_ground: bool,
}

impl Panel<'_> {
    fn height(&self, pressure: f64) -> Option<String> {
        let ground = if self.is_above_ground { self.analysis.sounding.ground().height } else { 0.0 };
        let height = self.system.height().of(self.analysis.profile.height.at(pressure)? - ground);
        Some(self.words.number((height / HEIGHT_STEP).round() * HEIGHT_STEP, 0))
    }

    pub fn height_with_unit(&self, pressure: f64) -> Option<String> {
        Some(self.words.with_unit(self.height(pressure)?, self.system.height()))
    }

    /// `850 hPa · 1460 m`
    fn level(&self, pascals: f64) -> String {
        with_detail(pressure(pascals, self.words), " · ", self.height_with_unit(pascals))
    }

    fn level_or_dash(&self, pascals: Option<f64>) -> String {
        pascals.map_or(DASH.into(), |pascals| self.level(pascals))
    }

    fn value_or_dash(&self, value: Option<f64>, unit: Unit, decimals: usize) -> String {
        value.map_or(DASH.into(), |value| self.words.quantity(value, unit, decimals))
    }

    fn value_or_reason(&self, value: OrMissing<String>) -> String {
        let words = self.words;
        match value {
            Ok(value) => value,
            Err(Missing::Underground(level)) => {
                say!(words, "lack.underground", pressure = pressure(level, words))
            }
            Err(Missing::DataEnd) => say!(words, "lack.data-end"),
            Err(Missing::NoHumidity) => say!(words, "lack.humidity"),
            Err(Missing::NoWinds) => say!(words, "lack.winds"),
            Err(Missing::Frozen) => {
                say!(words, "lack.frozen", zero = words.quantity(0.0, self.system.temperature(), 0))
            }
        }
    }

    fn row(&self, key: &str, value: String) -> Row {
        Row { name: say!(self.words, key), values: vec![value] }
    }

    fn parcel_name(&self) -> String {
        let words = self.words;
        let analysis = self.analysis;
        let start = analysis.parcel.as_ref().map(|parcel| parcel.pressure);
        let detail = match analysis.choice {
            ParcelChoice::MixedLayer(ParcelDepth::Pressure(depth)) => Some(pressure(depth, words)),
            ParcelChoice::MixedLayer(ParcelDepth::Height(depth)) => {
                Some(words.quantity(depth, self.system.height(), 0))
            }
            ParcelChoice::Surface if start == Some(analysis.sounding.ground().pressure) => None,
            _ => start.map(|start| pressure(start, words)),
        };
        with_detail(say!(words, format!("parcel.{}", analysis.choice.keyword())), ", ", detail)
    }

    /// The rows about the parcel that is drawn, and those about the column as a whole.
    pub fn rows(&self) -> Vec<Row> {
        let mut rows =
            if self.analysis.choice == ParcelChoice::None { Vec::new() } else { self.parcel_rows() };
        rows.extend(self.column_rows());
        rows
    }

    fn parcel_rows(&self) -> Vec<Row> {
        let words = self.words;
        let analysis = self.analysis;
        let parcel = analysis.parcel.as_ref();
        let convection = analysis.convection.as_ref();
        let mut el = self.level_or_dash(analysis.el());
        let mut cape = self.value_or_dash(convection.map(Convection::cape), JOULE_PER_KILOGRAM, 0);
        if convection.is_some_and(Convection::is_cut_short) {
            el = say!(words, "lack.data-end");
            cape = say!(words, "at-least", value = cape);
        }
        let inhibition = convection.and_then(Convection::inhibition);
        let wet_bulb_potential = parcel.map(Parcel::wet_bulb_potential);
        vec![
            self.row("parcel", self.parcel_name()),
            self.row("panel.lcl", self.level_or_dash(parcel.map(|parcel| parcel.lcl_pressure))),
            self.row("panel.lfc", self.free_convection()),
            self.row("panel.el", el),
            self.row("panel.cape", cape),
            self.row("panel.cin", self.value_or_dash(inhibition, JOULE_PER_KILOGRAM, 0)),
            self.row(
                "panel.lifted-index",
                self.value_or_dash(analysis.lifted_index(), self.system.difference(), 1),
            ),
            self.row(
                "wet-bulb-potential",
                self.value_or_dash(wet_bulb_potential, self.system.temperature(), 1),
            ),
        ]
    }

    /// The level of free convection, or why there is none.
    fn free_convection(&self) -> String {
        let words = self.words;
        let Some(convection) = &self.analysis.convection else { return DASH.into() };
        let top = self.analysis.sounding.top().pressure;
        match convection.lfc {
            Some(lfc) => self.level(lfc),
            None if top > DEEP_ENOUGH => {
                say!(words, "lack.convection-so-far", pressure = pressure(top, words))
            }
            None => say!(words, "lack.convection"),
        }
    }

    pub fn column_rows(&self) -> Vec<Row> {
        let freezing = self.analysis.indices().freezing.map(|at| self.level(at));
        let water = self.analysis.profile.precipitable_water();
        vec![
            self.row("panel.freezing-level", self.value_or_reason(freezing)),
            self.row(
                "precipitable-water",
                self.value_or_dash(water, self.system.depth(), self.system.pick(1, 2)),
            ),
        ]
    }

    /// The K index and the total totals are plain numbers, made of degrees Celsius in every system of units.
    pub fn index_rows(&self) -> Vec<Row> {
        let words = self.words;
        let indices = self.analysis.indices();
        let difference = self.system.difference();
        let degrees = self.system.temperature();
        let ccl = indices.condensation;
        let values = [
            ("panel.k-index", indices.k.map(|k| words.number(k, 1))),
            ("panel.total-totals", indices.total_totals.map(|total| words.number(total, 1))),
            ("panel.showalter", indices.showalter.map(|index| words.quantity(index, difference, 1))),
            ("panel.ccl", ccl.map(|ccl| self.level(ccl.pressure))),
            ("panel.trigger", ccl.map(|ccl| words.quantity(ccl.convective_temperature, degrees, 1))),
            ("panel.wet-bulb-zero", indices.wet_bulb_zero.map(|at| self.level(at))),
            ("panel.tropopause", indices.tropopause.map(|at| self.level(at))),
        ];
        values.into_iter().map(|(key, value)| self.row(key, self.value_or_reason(value))).collect()
    }

    pub fn shear_rows(&self) -> Vec<Row> {
        let words = self.words;
        let in_both_units = |shear: f64| {
            format!("{} · {}", words.quantity(shear, KNOT, 0), words.quantity(shear, METRE_PER_SECOND, 1))
        };
        let shears = SHEAR_DEPTHS.into_iter().zip(self.analysis.indices().shears);
        shears
            .map(|(depth, shear)| Row {
                name: say!(words, "panel.shear", depth = words.quantity(depth, KILOMETRE, 0)),
                values: vec![self.value_or_reason(shear.map(in_both_units))],
            })
            .collect()
    }

    /// Several parcels of this sounding side by side, with the units in the names of the rows.
    pub fn compared_rows(&self, analyses: &[Analysis<'_>]) -> Vec<Row> {
        let words = self.words;
        let row = |name: String, cell: &dyn Fn(&Analysis<'_>) -> Option<String>| Row {
            name,
            values: analyses.iter().map(|analysis| cell(analysis).unwrap_or(DASH.into())).collect(),
        };
        let number = |value: f64, unit: Unit, decimals: usize| words.number(unit.of(value), decimals);
        let level_units = format!("{} · {}", words.symbol(HECTOPASCAL), words.symbol(self.system.height()));
        let level_row = |key: &str, level: fn(&Analysis<'_>) -> Option<f64>| {
            row(format!("{} ({level_units})", say!(words, key)), &|analysis| {
                let at = level(analysis)?;
                Some(with_detail(number(at, HECTOPASCAL, 0), " · ", self.height(at)))
            })
        };
        let energy = JOULE_PER_KILOGRAM;
        let difference = self.system.difference();
        let degrees = self.system.temperature();
        vec![
            level_row("panel.start", |analysis| Some(analysis.parcel.as_ref()?.pressure)),
            level_row("lcl", |analysis| Some(analysis.parcel.as_ref()?.lcl_pressure)),
            level_row("lfc", |analysis| analysis.lfc()),
            level_row("el", |analysis| analysis.el()),
            row(words.heading("cape", energy), &|analysis| {
                let convection = analysis.convection.as_ref()?;
                let cape = number(convection.cape(), energy, 0);
                Some(if convection.is_cut_short() { say!(words, "at-least", value = cape) } else { cape })
            }),
            row(words.heading("cin", energy), &|analysis| {
                Some(number(analysis.convection.as_ref()?.inhibition()?, energy, 0))
            }),
            row(words.heading("panel.lifted-index", difference), &|analysis| {
                Some(number(analysis.lifted_index()?, difference, 1))
            }),
            row(words.heading("wet-bulb-potential", degrees), &|analysis| {
                Some(number(analysis.parcel.as_ref()?.wet_bulb_potential(), degrees, 1))
            }),
        ]
    }

    /// A note on the conventions that the parcel's values follow.
    pub fn conventions(&self) -> String {
        match self.analysis.buoyancy {
            Buoyancy::Virtual => say!(self.words, "note.parcel"),
            Buoyancy::Plain => say!(self.words, "note.parcel-plain"),
        }
    }
}

fn with_detail(text: String, separator: &str, detail: Option<String>) -> String {
    match detail {
        Some(detail) => format!("{text}{separator}{detail}"),
        None => text,
    }
}

/// How many levels were kept, and how many were dropped or altered, and why.
pub fn levels_note(sounding: &Sounding, words: &Words) -> String {
    let dropped = sounding.dropped;
    let counts = [
        ("note.dropped-incomplete", dropped.incomplete),
        ("note.dropped-not-rising", dropped.not_rising),
        ("note.dropped-before-launch", dropped.before_launch),
        ("note.levels-saturated", dropped.saturated),
        ("note.levels-without-dew-point", dropped.without_dew_point),
    ];
    let mut sentences = vec![say!(words, "note.levels-kept", count = sounding.levels.len())];
    for (key, count) in counts {
        if count > 0 {
            sentences.push(say!(words, key, count = count));
        }
    }
    match sounding.heights {
        Heights::Stated => {}
        Heights::Standard => sentences.push(say!(words, "note.assumed-heights")),
        Heights::Site => sentences.push(say!(words, "note.heights-from-site")),
        Heights::AboveGround => sentences.push(say!(words, "note.heights-above-ground")),
    }
    if sounding.lacks_surface {
        sentences.push(say!(words, "note.no-surface"));
    }
    sentences.join(" ")
}
