//! States, processes, zones and readings: what is plotted on charts of moist air.

use std::sync::Arc;

use super::amount::{Amount, Measure, Range, of};
use super::columns::{ReadingsColumns, stated};
use super::read::{At, Either, FileName, Reader, Text, keywords, settled, unused};
use super::record::record;
use crate::error::{Error, Result, Warning};
use crate::input::dates::DateOrder;
use crate::input::{Account, Stated};
use crate::physics::{Air, Given, Phase, Property, State};
use crate::readings::{self, Purpose, Readings};
use crate::units::{BTU_PER_POUND, System};

/// The unit that an enthalpy is written in also tells where its zero lies.
fn enthalpy(amount: Option<Amount<of::Enthalpy>>) -> Property {
    let is_inch_pound = amount.is_some_and(|amount| amount.quantity.unit == BTU_PER_POUND);
    Property::Enthalpy(if is_inch_pound { System::InchPound } else { System::Si })
}

fn given<M: Measure>(property: Property, amount: Option<Amount<M>>) -> Option<At<Given>> {
    amount.map(|amount| At { value: property.is(amount.base()), place: amount.place })
}

record! {
    StateKeys {
        /// The air's temperature.
        dry_bulb: Option<Amount<of::Temperature>>,
        /// The wet-bulb temperature.
        wet_bulb: Option<Amount<of::Temperature>>,
        /// The dew point.
        dew_point: Option<Amount<of::Temperature>>,
        /// In per cent.
        relative_humidity: Option<Amount<of::Fraction>>,
        /// With its unit, such as `12 g/kg`.
        humidity_ratio: Option<Amount<of::HumidityRatio>>,
        /// With its unit, such as `2.1 kPa`.
        vapour_pressure: Option<Amount<of::Pressure>>,
        /// Per unit mass of dry air.
        enthalpy: Option<Amount<of::Enthalpy>>,
        /// Per unit mass of dry air.
        specific_volume: Option<Amount<of::SpecificVolume>>,
    }
}

impl StateKeys {
    pub fn givens(&self) -> Vec<At<Given>> {
        let all = [
            given(Property::DryBulb, self.dry_bulb),
            given(Property::WetBulb, self.wet_bulb),
            given(Property::DewPoint, self.dew_point),
            given(Property::RelativeHumidity, self.relative_humidity),
            given(Property::HumidityRatio, self.humidity_ratio),
            given(Property::VapourPressure, self.vapour_pressure),
            given(enthalpy(self.enthalpy), self.enthalpy),
            given(Property::SpecificVolume, self.specific_volume),
        ];
        all.into_iter().flatten().collect()
    }

    pub fn solve(&self, air: &Air) -> Result<State> {
        match self.givens().as_slice() {
            [first, second] => air.state(first.value, second.value).map_err(|error| error.at(second.place)),
            others => Err(Error::new(format!(
                "a state needs exactly two properties, and this has {}",
                others.len()
            ))
            .hint("give two, such as `dry-bulb` and `relative-humidity`")),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum WetBulb {
    Thermodynamic,
    Instrument,
}

keywords!(WetBulb { "thermodynamic" => WetBulb::Thermodynamic, "instrument" => WetBulb::Instrument });

record! {
    Point + state: StateKeys {
        /// Printed beside the point, and used by processes; a letter by default.
        name: Option<Text>,
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ProcessKind {
    Heat,
    Cool,
    Adiabatic,
    Steam,
    Mix,
    Line,
}

impl ProcessKind {
    pub fn keyword(self) -> &'static str {
        ["heat", "cool", "adiabatic", "steam", "mix", "line"][self as usize]
    }
}

keywords!(ProcessKind {
    "heat" => ProcessKind::Heat, "cool" => ProcessKind::Cool, "adiabatic" => ProcessKind::Adiabatic,
    "steam" => ProcessKind::Steam, "mix" => ProcessKind::Mix, "line" => ProcessKind::Line,
});

record! {
    Process {
        /// What is done to the air.
        kind: ProcessKind,
        /// The point it starts from; for `mix`, a list of points.
        from: Vec<Text>,
        /// The name of the point it ends at.
        name: Option<Text>,
        /// The one property at which it ends.
        until: Option<At<StateKeys>>,
        /// For `line`, the point it runs to.
        to: Option<Text>,
        /// For `mix`, each point's share of the dry air; equal by default.
        shares: Vec<At<f64>>,
    }
}

record! {
    Zone {
        /// Printed in or beside the zone.
        name: Text,
        /// Its corners, each a state, in order round it.
        corners: Vec<At<Point>>,
        /// Bounds on the dry bulb.
        dry_bulb: Range<of::Temperature>,
        /// Bounds on the wet bulb.
        wet_bulb: Range<of::Temperature>,
        /// Bounds on the dew point.
        dew_point: Range<of::Temperature>,
        /// Bounds on the relative humidity.
        relative_humidity: Range<of::Fraction>,
        /// Bounds on the humidity ratio.
        humidity_ratio: Range<of::HumidityRatio>,
        /// Bounds on the vapour pressure.
        vapour_pressure: Range<of::Pressure>,
        /// Bounds on the vapour deficit.
        vapour_deficit: Range<of::Pressure>,
        /// Bounds on the enthalpy.
        enthalpy: Range<of::Enthalpy>,
        /// Bounds on the specific volume.
        specific_volume: Range<of::SpecificVolume>,
    }
}

impl Zone {
    /// Warnings for what was written and has no effect.
    pub fn unused(&self) -> Vec<Warning> {
        let steps = [
            self.dry_bulb.unused_step(),
            self.wet_bulb.unused_step(),
            self.dew_point.unused_step(),
            self.relative_humidity.unused_step(),
            self.humidity_ratio.unused_step(),
            self.vapour_pressure.unused_step(),
            self.vapour_deficit.unused_step(),
            self.enthalpy.unused_step(),
            self.specific_volume.unused_step(),
        ];
        let names = self.corners.iter().filter_map(|corner| corner.name.as_ref());
        steps
            .into_iter()
            .flatten()
            .chain(names.map(|name| unused(name.place, "a corner's `name` is not printed")))
            .collect()
    }
    /// The lower and upper bound on each property.
    pub fn bounds(&self) -> Vec<[Option<At<Given>>; 2]> {
        fn pair<M: Measure>(property: Property, range: Range<M>) -> [Option<At<Given>>; 2] {
            [given(property, range.from), given(property, range.to)]
        }
        vec![
            pair(Property::DryBulb, self.dry_bulb),
            pair(Property::WetBulb, self.wet_bulb),
            pair(Property::DewPoint, self.dew_point),
            pair(Property::RelativeHumidity, self.relative_humidity),
            pair(Property::HumidityRatio, self.humidity_ratio),
            pair(Property::VapourPressure, self.vapour_pressure),
            pair(Property::VapourDeficit, self.vapour_deficit),
            [self.enthalpy.from, self.enthalpy.to].map(|end| given(enthalpy(end), end)),
            pair(Property::SpecificVolume, self.specific_volume),
        ]
    }
}

keywords!(DateOrder {
    "day-first|dmy" => DateOrder::DayFirst, "month-first|mdy" => DateOrder::MonthFirst,
    "year-first|ymd" => DateOrder::YearFirst,
});

record! {
    ReadingsFileKeys {
        /// Which column is which, where the headings do not say.
        columns: Option<ReadingsColumns>,
        /// How to read a date such as 01/02/2024, if the file does not settle it.
        date_order: Option<DateOrder>,
        /// Which station, if the file holds several.
        station: Option<Text>,
        /// Which sheet of a workbook, or file of a zip.
        part: Option<Text>,
    }
}

impl ReadingsFileKeys {
    pub fn stated(&self, reader: Reader<'_>) -> Result<Stated> {
        let station = self.station.as_ref().map(|station| station.value.clone());
        Ok(Stated {
            date_order: self.date_order,
            station,
            ..stated(self.columns.as_ref(), self.part.as_ref(), reader)?
        })
    }
}

record! {
    ReadingsKeys + how: ReadingsFileKeys {
        /// A logger's file, a workbook or EPW: time, temperature, and some measure of humidity.
        file: FileName,
        /// What the file's humidity or dew point is over below freezing: water, as sensors report it, or ice.
        over: Option<Phase>,
    }
}

settled!(Arc<Readings>, Either<FileName, ReadingsKeys>, |written, reader| match written {
    Either::Short(file) => load_readings(&file, &Stated { system: reader.system, ..Stated::default() }, None, reader),
    Either::Full(keys) => load_readings(&keys.file, &keys.how.stated(reader)?, keys.over, reader),
});

/// Sheets that plot one file share one copy of it.
fn load_readings(
    file: &FileName,
    stated: &Stated,
    over: Option<Phase>,
    reader: Reader<'_>,
) -> Result<Arc<Readings>> {
    let over = over.unwrap_or(Phase::Water);
    let key = format!("{} {over:?} {}", file.value, stated.fingerprint());
    let known = reader.findings.borrow().readings.get(&key).cloned();
    let readings = match known {
        Some(readings) => readings,
        None => {
            let mut account = Account::default();
            let readings =
                Arc::new(readings::load(reader.input(file)?, stated, over, Purpose::Series, &mut account)?);
            reader.warn(account.warnings);
            readings
        }
    };
    let mut findings = reader.findings.borrow_mut();
    findings.site_of_file = readings.place.clone().map(|place| (place, file.place));
    findings.readings.insert(key, readings.clone());
    Ok(readings)
}
