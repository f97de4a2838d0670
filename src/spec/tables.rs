//! The keys of each kind of table.

use super::amount::{Amount, Range, of};
use super::read::{At, Count, Either, Read, Reader, keyword, keywords};
use super::record::record;
use super::schema::{self, any_of};
use super::yaml::Node;
use crate::error::Result;
use crate::physics::{Phase, Profile, Property};
use crate::units::{self, Unit};

pub type Decimals = Option<Count<0, 10>>;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct PressureUnit(pub Unit);

keywords!(PressureUnit {
    "kPa" => PressureUnit(units::KILOPASCAL), "Pa" => PressureUnit(units::PASCAL), "hPa" => PressureUnit(units::HECTOPASCAL),
    "mbar|mb" => PressureUnit(units::MILLIBAR), "mmHg|torr" => PressureUnit(units::MILLIMETRE_OF_MERCURY),
    "inHg" => PressureUnit(units::INCH_OF_MERCURY), "psi|psia" => PressureUnit(units::POUND_PER_SQUARE_INCH),
    "bar" => PressureUnit(units::BAR), "atm" => PressureUnit(units::ATMOSPHERE), "MPa" => PressureUnit(units::MEGAPASCAL),
});

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Layout {
    Grid,
    List,
}

keywords!(Layout { "grid" => Layout::Grid, "list" => Layout::List });

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SaturationColumn {
    Slope,
    LatentHeat,
    AbsoluteHumidity,
}

keywords!(SaturationColumn {
    "slope" => SaturationColumn::Slope, "latent-heat" => SaturationColumn::LatentHeat,
    "absolute-humidity" => SaturationColumn::AbsoluteHumidity,
});

record! {
    SaturationTable {
        /// The temperatures.
        temperature: Range<of::Temperature>,
        /// The unit of pressure, or several side by side.
        unit: Vec<PressureUnit>,
        /// Decimals of the pressures; by default they suit the values.
        decimals: Decimals,
        /// `grid` has ten values to a row.
        layout: Option<At<Layout>>,
        /// Further columns.
        columns: Vec<SaturationColumn>,
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Shown(pub Property);

keywords!(Shown {
    "relative-humidity" => Shown(Property::RelativeHumidity), "dew-point" => Shown(Property::DewPoint),
    "vapour-pressure" => Shown(Property::VapourPressure), "vapour-deficit" => Shown(Property::VapourDeficit),
});

record! {
    HumidityTable {
        /// The rows.
        dry_bulb: Range<of::Temperature>,
        /// The rows, in place of the dry bulb.
        wet_bulb: Range<of::Temperature>,
        /// The columns: dry bulb less wet bulb.
        depression: Range<of::TemperatureDifference>,
        /// What each cell gives; several may share a cell.
        show: Vec<Shown>,
        /// The unit of vapour pressure and deficit.
        unit: Option<At<PressureUnit>>,
        /// By default they suit the values.
        decimals: Decimals,
        /// What covers the wet bulb below 0 °C.
        bulb: Option<At<Phase>>,
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum AltitudeColumn {
    Temperature,
    Density,
    BoilingPoint,
    PsychrometricConstant,
}

keywords!(AltitudeColumn {
    "temperature" => AltitudeColumn::Temperature, "density" => AltitudeColumn::Density,
    "boiling-point" => AltitudeColumn::BoilingPoint, "psychrometric-constant" => AltitudeColumn::PsychrometricConstant,
});

const PROFILES: [Profile; 4] =
    [Profile::Standard, Profile::Isothermal, Profile::Adiabatic, Profile::Homogeneous];

impl Read for Profile {
    fn read(node: &Node, reader: Reader<'_>) -> Result<Self> {
        if node.text().is_some_and(|text| !units::split_number(text).0.is_empty()) {
            let rate = Amount::<of::LapseRate>::read(node, reader)?;
            if rate.quantity.value != 0.0
                && rate.quantity.value.abs() < 0.05
                && rate.quantity.unit != units::KELVIN_PER_METRE
            {
                let error =
                    crate::error::Error::new("this lapse rate is so small that it is probably per metre");
                return Err(error.hint("write its unit, as in `6.5 K/km` or `0.0065 K/m`"));
            }
            return rate.within((-0.05, 0.05)).map(Self::Lapse);
        }
        keyword(node, &PROFILES.map(|profile| (profile.keyword(), profile)))
    }

    fn schema() -> serde_json::Value {
        schema::named(
            "Atmosphere",
            any_of([schema::words(&PROFILES.map(Profile::keyword)), Amount::<of::LapseRate>::schema()]),
        )
    }
}

record! {
    BaseKeys {
        /// Sea level by default.
        altitude: Option<Amount<of::Height>>,
        /// By default, the standard pressure at that altitude.
        pressure: Option<Amount<of::Pressure>>,
        /// By default, the standard temperature at that altitude.
        temperature: Option<Amount<of::Temperature>>,
    }
}

record! {
    AltitudeTable {
        /// The altitudes.
        altitude: Range<of::Height>,
        /// The pressures of the inverse table, which gives altitudes.
        pressure: Range<of::Pressure>,
        /// The unit of pressure, or several side by side.
        unit: Vec<PressureUnit>,
        /// Decimals of the main values; by default they suit them.
        decimals: Decimals,
        /// `grid` has ten values to a row.
        layout: Option<At<Layout>>,
        /// Further columns.
        columns: Vec<AltitudeColumn>,
        /// A model atmosphere, or a lapse rate such as `5 K/km`.
        atmosphere: Option<Profile>,
        /// The level that the atmosphere is reckoned from.
        base: Option<BaseKeys>,
    }
}

record! {
    MoistAirTable {
        /// The temperatures.
        temperature: Range<of::Temperature>,
    }
}

record! {
    LapseRateTable {
        /// The rows.
        temperature: Range<of::Temperature>,
        /// The columns, with their unit.
        pressure: Range<of::Pressure>,
        /// Two by default.
        decimals: Decimals,
    }
}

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
    PrecipitableWaterTable {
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
    }
}

record! {
    DropletTable {
        /// The rows: a range or a list, in µm unless they have a unit.
        radius: Option<Either<Vec<Amount<of::Radius>>, Range<of::Radius>>>,
        /// The columns.
        temperature: Range<of::Temperature>,
        /// Four by default.
        decimals: Decimals,
    }
}

record! {
    ConstantsTable {
        /// The significant digits of derived values, such as conversion factors; six by default.
        digits: Option<Count<3, 9>>,
    }
}
