//! A sounding's analysis in words, for the panel of a diagram and for the command line.

use super::{Analysis, Buoyancy, Found, Heights, Lack, ParcelChoice, ParcelDepth, Sounding};
use crate::locale::{DASH, Words, say};
use crate::units::{self, System, Unit};

/// Data that end below this pressure, in pascals, may have missed the level of free convection.
const DEEP_ENOUGH: f64 = 30e3;

/// A name, and its value or values.
pub type Row = (String, Vec<String>);

/// Forms and forecasts give pressure aloft in hectopascals, whatever their other units.
pub fn pressure(pascals: f64, words: &Words) -> String {
    words.quantity(pascals, units::HECTOPASCAL, 0)
}

#[derive(Clone, Copy)]
pub struct Panel<'a> {
    pub analysis: &'a Analysis<'a>,
    pub words: &'a Words,
    pub system: System,
    pub is_above_ground: bool,
}

impl Panel<'_> {
    /// To the nearest ten of its unit.
    fn height(&self, pressure: f64) -> Option<String> {
        let ground = if self.is_above_ground { self.analysis.sounding.levels[0].height } else { 0.0 };
        let height = self.system.height().of(self.analysis.profile.height.at(pressure)? - ground);
        Some(self.words.number((height / 10.0).round() * 10.0, 0))
    }

    pub fn height_with_unit(&self, pressure: f64) -> Option<String> {
        Some(self.words.with_unit(self.height(pressure)?, self.system.height()))
    }

    fn level(&self, pascals: f64) -> String {
        [pressure(pascals, self.words)]
            .into_iter()
            .chain(self.height_with_unit(pascals))
            .collect::<Vec<_>>()
            .join(" · ")
    }

    fn value(&self, value: Option<f64>, unit: Unit, decimals: usize) -> String {
        value.map_or(DASH.into(), |value| self.words.quantity(value, unit, decimals))
    }

    fn or_reason(&self, found: Found<String>) -> String {
        let words = self.words;
        found.unwrap_or_else(|lack| match lack {
            Lack::Underground(level) => say!(words, "lack.underground", pressure = pressure(level, words)),
            Lack::DataEnd => say!(words, "lack.data-end"),
            Lack::NoHumidity => say!(words, "lack.humidity"),
            Lack::NoWinds => say!(words, "lack.winds"),
            Lack::Frozen => {
                say!(words, "lack.frozen", zero = words.quantity(0.0, self.system.temperature(), 0))
            }
        })
    }

    fn row(&self, key: &str, value: String) -> Row {
        (say!(self.words, key), vec![value])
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
            ParcelChoice::Surface if start == Some(analysis.sounding.levels[0].pressure) => None,
            _ => start.map(|start| pressure(start, words)),
        };
        let name = say!(words, format!("parcel.{}", analysis.choice.keyword()));
        [name].into_iter().chain(detail).collect::<Vec<_>>().join(", ")
    }

    /// The parcel that is drawn, and the column as a whole.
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
        let level = |pascals: Option<f64>| pascals.map_or(DASH.into(), |pascals| self.level(pascals));
        let top = analysis.sounding.top().pressure;
        let lfc = match convection.map(|convection| convection.lfc) {
            Some(None) if top > DEEP_ENOUGH => {
                say!(words, "lack.convection-so-far", pressure = pressure(top, words))
            }
            Some(None) => say!(words, "lack.convection"),
            lfc => level(lfc.flatten()),
        };
        let cape = self.value(convection.map(|convection| convection.cape()), units::JOULE_PER_KILOGRAM, 0);
        let (el, cape) = match convection {
            Some(convection) if convection.is_cut_short() => {
                (say!(words, "lack.data-end"), say!(words, "at-least", value = cape))
            }
            _ => (level(convection.and_then(|convection| convection.el)), cape),
        };
        let inhibition = convection.and_then(|convection| convection.inhibition());
        vec![
            self.row("parcel", self.parcel_name()),
            self.row("panel.lcl", level(parcel.map(|parcel| parcel.lcl_pressure))),
            self.row("panel.lfc", lfc),
            self.row("panel.el", el),
            self.row("panel.cape", cape),
            self.row("panel.cin", self.value(inhibition, units::JOULE_PER_KILOGRAM, 0)),
            self.row("panel.lifted-index", self.value(analysis.lifted_index(), self.system.difference(), 1)),
            self.row(
                "wet-bulb-potential",
                self.value(parcel.map(|parcel| parcel.wet_bulb_potential()), self.system.temperature(), 1),
            ),
        ]
    }

    pub fn column_rows(&self) -> Vec<Row> {
        let water = self.analysis.profile.precipitable_water();
        vec![
            self.row(
                "panel.freezing-level",
                self.or_reason(self.analysis.indices().freezing.map(|at| self.level(at))),
            ),
            self.row("precipitable-water", self.value(water, self.system.depth(), self.system.pick(1, 2))),
        ]
    }

    /// The K index and the total totals are plain numbers, made of degrees Celsius in every system of units.
    pub fn index_rows(&self) -> Vec<Row> {
        let words = self.words;
        let indices = self.analysis.indices();
        let condensation = indices.condensation;
        let found = [
            ("panel.k-index", indices.k.map(|k| words.number(k, 1))),
            ("panel.total-totals", indices.total_totals.map(|total| words.number(total, 1))),
            (
                "panel.showalter",
                indices.showalter.map(|index| words.quantity(index, self.system.difference(), 1)),
            ),
            ("panel.ccl", condensation.map(|level| self.level(level.pressure))),
            (
                "panel.trigger",
                condensation.map(|level| words.quantity(level.trigger, self.system.temperature(), 1)),
            ),
            ("panel.wet-bulb-zero", indices.wet_bulb_zero.map(|at| self.level(at))),
            ("panel.tropopause", indices.tropopause.map(|at| self.level(at))),
        ];
        found.into_iter().map(|(key, value)| self.row(key, self.or_reason(value))).collect()
    }

    pub fn shear_rows(&self) -> Vec<Row> {
        let words = self.words;
        let row = |(depth, shear): (f64, Found)| {
            let speeds = |shear: f64| {
                format!(
                    "{} · {}",
                    words.quantity(shear, units::KNOT, 0),
                    words.quantity(shear, units::METRE_PER_SECOND, 1)
                )
            };
            let name = say!(words, "panel.shear", depth = words.quantity(depth, units::KILOMETRE, 0));
            (name, vec![self.or_reason(shear.map(speeds))])
        };
        crate::sounding::SHEAR_DEPTHS.into_iter().zip(self.analysis.indices().shears).map(row).collect()
    }

    /// Several parcels of this sounding side by side, with the units in the names of the rows.
    pub fn compared_rows(&self, parcels: &[Analysis<'_>]) -> Vec<Row> {
        let words = self.words;
        let row = |name: String, cell: &dyn Fn(&Analysis<'_>) -> Option<String>| {
            (name, parcels.iter().map(|parcel| cell(parcel).unwrap_or(DASH.into())).collect())
        };
        let number = |value: f64, unit: Unit, decimals: usize| words.number(unit.of(value), decimals);
        let level_row = |key: &str, level: fn(&Analysis<'_>) -> Option<f64>| {
            let [pressure, height] =
                [units::HECTOPASCAL, self.system.height()].map(|unit| words.symbol(unit));
            row(format!("{} ({pressure} · {height})", say!(words, key)), &|parcel| {
                let at = level(parcel)?;
                Some(
                    [number(at, units::HECTOPASCAL, 0)]
                        .into_iter()
                        .chain(self.height(at))
                        .collect::<Vec<_>>()
                        .join(" · "),
                )
            })
        };
        let energy = units::JOULE_PER_KILOGRAM;
        let (difference, degrees) = (self.system.difference(), self.system.temperature());
        vec![
            level_row("panel.start", |parcel| Some(parcel.parcel.as_ref()?.pressure)),
            level_row("lcl", |parcel| Some(parcel.parcel.as_ref()?.lcl_pressure)),
            level_row("lfc", |parcel| parcel.convection.as_ref()?.lfc),
            level_row("el", |parcel| parcel.convection.as_ref()?.el),
            row(words.heading("cape", energy), &|parcel| {
                let convection = parcel.convection.as_ref()?;
                let cape = number(convection.cape(), energy, 0);
                Some(if convection.is_cut_short() { say!(words, "at-least", value = cape) } else { cape })
            }),
            row(words.heading("cin", energy), &|parcel| {
                Some(number(parcel.convection.as_ref()?.inhibition()?, energy, 0))
            }),
            row(words.heading("panel.lifted-index", difference), &|parcel| {
                Some(number(parcel.lifted_index()?, difference, 1))
            }),
            row(words.heading("wet-bulb-potential", degrees), &|parcel| {
                Some(number(parcel.parcel.as_ref()?.wet_bulb_potential(), degrees, 1))
            }),
        ]
    }

    /// The conventions that the parcel's figures rest on.
    pub fn conventions(&self) -> String {
        say!(
            self.words,
            if self.analysis.buoyancy == Buoyancy::Virtual { "note.parcel" } else { "note.parcel-plain" }
        )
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
    let reasons = counts
        .into_iter()
        .filter(|(_, count)| *count > 0)
        .map(|(key, count)| say!(words, key, count = count));
    let remarks = [
        ("note.assumed-heights", sounding.heights == Heights::Standard),
        ("note.heights-from-site", sounding.heights == Heights::Site),
        ("note.heights-above-ground", sounding.heights == Heights::AboveGround),
        ("note.no-surface", sounding.lacks_surface),
    ];
    let remarks = remarks.into_iter().filter(|(_, holds)| *holds).map(|(key, _)| say!(words, key));
    [say!(words, "note.levels-kept", count = sounding.levels.len())]
        .into_iter()
        .chain(reasons)
        .chain(remarks)
        .collect::<Vec<_>>()
        .join(" ")
}
