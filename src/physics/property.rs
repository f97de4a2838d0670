//! The properties of moist air by name, and a known value of one.

use crate::units::{self, Dimension, Pressure, System, Temperature, Unit};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Property {
    DryBulb,
    WetBulb,
    DewPoint,
    RelativeHumidity,
    HumidityRatio,
    VapourPressure,
    /// Dry air has no enthalpy at 0 °C in SI and at 0 °F in inch-pound units.
    Enthalpy(System),
    SpecificVolume,
    SaturationPressure,
    VapourDeficit,
    Density,
    AbsoluteHumidity,
    SpecificHumidity,
    DegreeOfSaturation,
}

impl Property {
    pub fn all(system: System) -> [Self; 14] {
        [
            Self::DryBulb,
            Self::WetBulb,
            Self::DewPoint,
            Self::RelativeHumidity,
            Self::HumidityRatio,
            Self::Enthalpy(system),
            Self::SpecificVolume,
            Self::VapourPressure,
            Self::SaturationPressure,
            Self::VapourDeficit,
            Self::Density,
            Self::AbsoluteHumidity,
            Self::SpecificHumidity,
            Self::DegreeOfSaturation,
        ]
    }

    /// Its name in specs, language files and SVG.
    pub fn key(self) -> &'static str {
        match self {
            Self::DryBulb => "dry-bulb",
            Self::WetBulb => "wet-bulb",
            Self::DewPoint => "dew-point",
            Self::RelativeHumidity => "relative-humidity",
            Self::HumidityRatio => "humidity-ratio",
            Self::VapourPressure => "vapour-pressure",
            Self::Enthalpy(_) => "enthalpy",
            Self::SpecificVolume => "specific-volume",
            Self::SaturationPressure => "saturation-pressure",
            Self::VapourDeficit => "vapour-deficit",
            Self::Density => "density",
            Self::AbsoluteHumidity => "absolute-humidity",
            Self::SpecificHumidity => "specific-humidity",
            Self::DegreeOfSaturation => "degree-of-saturation",
        }
    }

    /// Its name in a message.
    pub fn name(self) -> String {
        self.key().replace('-', " ")
    }

    pub fn unit(self, system: System) -> Unit {
        match self {
            Self::DryBulb | Self::WetBulb | Self::DewPoint => system.temperature(),
            Self::RelativeHumidity | Self::DegreeOfSaturation => units::PERCENT,
            Self::HumidityRatio | Self::SpecificHumidity => system.unit(Dimension::HumidityRatio),
            Self::VapourPressure | Self::SaturationPressure | Self::VapourDeficit => system.pressure(),
            Self::Enthalpy(datum) => datum.unit(Dimension::Enthalpy),
            Self::SpecificVolume => system.unit(Dimension::SpecificVolume),
            Self::Density => system.unit(Dimension::Density),
            Self::AbsoluteHumidity => system.absolute_humidity(),
        }
    }

    /// The decimals that it is usually printed with.
    pub fn decimals(self, system: System) -> usize {
        match self {
            Self::DryBulb
            | Self::WetBulb
            | Self::DewPoint
            | Self::RelativeHumidity
            | Self::DegreeOfSaturation => 1,
            Self::HumidityRatio | Self::SpecificHumidity => system.pick(2, 1),
            Self::VapourPressure | Self::SaturationPressure | Self::VapourDeficit => 3,
            Self::Enthalpy(_) | Self::AbsoluteHumidity => 2,
            Self::SpecificVolume => system.pick(4, 2),
            Self::Density => system.pick(3, 4),
        }
    }

    /// Whether it fixes the amount of vapour, whatever the temperature.
    pub fn is_moisture(self) -> bool {
        matches!(self, Self::DewPoint | Self::HumidityRatio | Self::VapourPressure | Self::SpecificHumidity)
    }

    pub fn is(self, value: f64) -> Given {
        Given { property: self, value }
    }
}

/// One known property of moist air. Two independent ones fix a [`State`](super::State).
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Given {
    pub(crate) property: Property,
    pub(crate) value: f64,
}

impl Given {
    /// The air's temperature.
    pub fn dry_bulb(temperature: Temperature) -> Self {
        Property::DryBulb.is(temperature.celsius())
    }

    /// The reading of the [`Air`](super::Air)'s psychrometer.
    pub fn wet_bulb(temperature: Temperature) -> Self {
        Property::WetBulb.is(temperature.celsius())
    }

    /// The dew point, or over ice the frost point.
    pub fn dew_point(temperature: Temperature) -> Self {
        Property::DewPoint.is(temperature.celsius())
    }

    /// Relative humidity, from 0 to 100.
    pub fn relative_humidity_percent(percent: f64) -> Self {
        Property::RelativeHumidity.is(units::PERCENT.base(percent))
    }

    /// Grams of vapour per kilogram of dry air.
    pub fn humidity_ratio_g_kg(grams: f64) -> Self {
        Property::HumidityRatio.is(units::GRAM_PER_KILOGRAM.base(grams))
    }

    /// The partial pressure of the vapour.
    pub fn vapour_pressure(pressure: Pressure) -> Self {
        Property::VapourPressure.is(pressure.pascals())
    }

    /// Kilojoules per kilogram of dry air, from dry air and liquid water at 0 °C.
    pub fn enthalpy_kj_kg(kilojoules: f64) -> Self {
        Property::Enthalpy(System::Si).is(units::KILOJOULE_PER_KILOGRAM.base(kilojoules))
    }

    /// Cubic metres per kilogram of dry air.
    pub fn specific_volume_m3_kg(cubic_metres: f64) -> Self {
        Property::SpecificVolume.is(cubic_metres)
    }
}
