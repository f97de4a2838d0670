//! The tables of a chart's points, processes and zones, for print and for CSV.

use super::chart::PsychrometricChart;
use crate::compose::{Records, Rounding, Series};
use crate::locale::say;
use crate::math::decimals_for_digits;
use crate::physics::{Property, process};
use crate::states::Leg;
use crate::states::processes::ProcessKind;
use crate::units::{self, Dimension, ONE, PERCENT, System, Unit};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Purpose {
    Print,
    Csv,
}

impl PsychrometricChart<'_> {
    /// The tables that have any rows, each with the ending of its CSV file's name.
    pub fn records(&self, purpose: Purpose) -> Vec<(&'static str, Records)> {
        let all = [
            ("", self.points(purpose)),
            ("-processes", self.legs(purpose)),
            ("-zones", self.zone_counts(purpose)),
        ];
        all.into_iter().filter(|(_, records)| records.rows() > 0).collect()
    }

    /// With `decimals`, or more if the greatest value would have fewer than three digits.
    fn amounts(&self, key: &str, unit: Unit, decimals: usize, values: Vec<Option<f64>>) -> Series {
        let greatest = values.iter().flatten().map(|value| unit.of(*value).abs()).fold(0.0, f64::max);
        let needed = if greatest > 1e-6 { decimals_for_digits(greatest, 3) } else { 0 };
        Series::new(key, unit, Rounding::Decimals(decimals.max(needed)), values)
            .titled(key, &self.context.words)
    }

    fn points(&self, purpose: Purpose) -> Records {
        let system = self.context.system;
        let points = &self.plotted.points;
        let mut records = self.plotted.point_records(&Property::of_a_state(system), self.context);
        if points.iter().any(|point| point.flow.is_some()) {
            let volumes =
                points.iter().map(|point| Some(point.flow? * point.state.get(Property::SpecificVolume)?));
            records.results.push(self.amounts("flow", system.unit(Dimension::Flow), 0, volumes.collect()));
        }
        if purpose == Purpose::Print && self.numbers_points() {
            let numbers = (1..=points.len()).map(|number| Some(number as f64));
            records.arguments.insert(0, Series::new("number", ONE, Rounding::Decimals(0), numbers));
        }
        records
    }

    fn legs(&self, purpose: Purpose) -> Records {
        let words = &self.context.words;
        let system = self.context.system;
        let legs = &self.plotted.legs;
        let name = |leg: &Leg| match purpose {
            Purpose::Csv => leg.kind.keyword().into(),
            Purpose::Print => {
                leg.label.clone().unwrap_or_else(|| say!(words, format!("process.{}", leg.kind.keyword())))
            }
        };
        let point = |key: &str, index: fn(&Leg) -> usize| {
            let names = legs.iter().map(index).map(|index| match purpose {
                Purpose::Csv => self.plotted.points[index].name.clone(),
                Purpose::Print => self.full_name(index),
            });
            Series::of_text(key, names).headed(say!(words, key))
        };
        let change = |key: &str, property: Property, unit: Unit| {
            let changes = legs.iter().map(|leg| self.change(leg, property));
            Series::new(key, unit, Rounding::Decimals(property.decimals(system)), changes).titled(key, words)
        };
        let state = |index: usize| &self.plotted.points[index].state;
        let ratios =
            legs.iter().map(|leg| process::sensible_heat_ratio(state(leg.from), state(leg.to), system));
        let enthalpy = Property::Enthalpy(system);
        let mut results = vec![
            change("dry-bulb-change", Property::DryBulb, system.difference()),
            change("enthalpy-change", enthalpy, enthalpy.unit(system)),
            change("water-change", Property::HumidityRatio, Property::HumidityRatio.unit(system)),
            Series::new("sensible_heat_ratio", ONE, Rounding::Decimals(2), ratios)
                .headed(say!(words, "sensible-heat-ratio")),
        ];
        results.extend(self.flow_columns());
        results.extend(self.coil_columns());
        if purpose == Purpose::Csv && legs.iter().any(|leg| leg.label.is_some()) {
            results
                .push(Series::of_text("label", legs.iter().map(|leg| leg.label.clone().unwrap_or_default())));
        }
        let kinds = Series::of_text("process", legs.iter().map(name)).headed(say!(words, "process"));
        Records { arguments: vec![kinds, point("from", |leg| leg.from), point("to", |leg| leg.to)], results }
    }

    fn change(&self, leg: &Leg, property: Property) -> Option<f64> {
        let value = |index: usize| self.plotted.points[index].state.get(property);
        Some(value(leg.to)? - value(leg.from)?)
    }

    /// The flows of dry air, energy and water, if any process has a flow.
    fn flow_columns(&self) -> Vec<Series> {
        let system = self.context.system;
        let legs = &self.plotted.legs;
        if legs.iter().all(|leg| leg.flow.is_none()) {
            return Vec::new();
        }
        let flows = legs.iter().map(|leg| leg.flow).collect();
        let rates = |property: Property| {
            legs.iter().map(|leg| Some(leg.flow? * self.change(leg, property)?)).collect()
        };
        let power = |unit: Unit, decimals: usize| {
            self.amounts("power", unit, decimals, rates(Property::Enthalpy(system)))
        };
        let water = |unit: Unit| self.amounts("water", unit, 2, rates(Property::HumidityRatio));
        match system {
            System::Si => vec![
                self.amounts("dry-air", units::KILOGRAM_PER_SECOND, 3, flows),
                power(units::KILOWATT, 2),
                water(units::KILOGRAM_PER_HOUR),
            ],
            System::InchPound => vec![
                self.amounts("dry-air", units::POUND_PER_HOUR, 0, flows),
                power(units::BTU_PER_HOUR, 0),
                power(units::TON, 2),
                water(units::POUND_PER_HOUR),
            ],
        }
    }

    fn coil_columns(&self) -> Vec<Series> {
        let words = &self.context.words;
        let legs = &self.plotted.legs;
        if legs.iter().all(|leg| leg.kind != ProcessKind::Coil) {
            return Vec::new();
        }
        let temperatures = legs.iter().map(|leg| Some(leg.surface?.t));
        let factors = legs.iter().map(|leg| Some(leg.surface?.bypass));
        vec![
            Series::new(
                "apparatus-dew-point",
                self.context.system.temperature(),
                Rounding::Decimals(2),
                temperatures,
            )
            .titled("apparatus-dew-point", words),
            Series::new("bypass-factor", ONE, Rounding::Decimals(3), factors)
                .headed(say!(words, "bypass-factor")),
        ]
    }

    fn zone_counts(&self, purpose: Purpose) -> Records {
        let words = &self.context.words;
        let Some(weather) = &self.weather else {
            return Records { arguments: Vec::new(), results: Vec::new() };
        };
        let scaled = |factor: f64| weather.in_zones.iter().map(move |&count| Some(count as f64 * factor));
        let names = Series::of_text("zone", self.zones.iter().map(|zone| zone.name.clone()));
        let mut results = vec![
            Series::new("readings", ONE, Rounding::Decimals(0), scaled(1.0)).headed(say!(words, "readings")),
        ];
        if purpose == Purpose::Print
            && let Some(duration) = weather.duration
        {
            results.push(self.amounts("time-within", units::HOURS, 0, scaled(duration).collect()));
        }
        let shares = Series::new("", PERCENT, Rounding::Decimals(1), scaled(1.0 / weather.complete as f64));
        results.push(Series { name: "percent".into(), ..shares.titled("share-of-readings", words) });
        Records { arguments: vec![names.headed(say!(words, "zone"))], results }
    }
}
