//! What a column may hold.

use crate::units::Dimension;

macro_rules! roles {
    ($($role:ident = $key:literal,)*) => {
        /// The quantities come first, in order of precedence: a "dew point temperature" is a dew point.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
        pub enum Role {
            $($role,)*
        }

        impl Role {
            pub const ALL: &[Self] = &[$(Self::$role,)*];

            /// Its name under `columns`.
            pub fn key(self) -> &'static str {
                [$($key,)*][self as usize]
            }
        }
    };
}

roles! {
    DewDepression = "dew-point-depression",
    WetDepression = "depression",
    DewPoint = "dew-point",
    WetBulb = "wet-bulb",
    MixingRatio = "mixing-ratio",
    SpecificHumidity = "specific-humidity",
    VapourPressure = "vapour-pressure",
    RelativeHumidity = "relative-humidity",
    EastWind = "u-wind",
    NorthWind = "v-wind",
    WindDirection = "wind-direction",
    WindSpeed = "wind-speed",
    Pressure = "pressure",
    Temperature = "temperature",
    Height = "height",
    Date = "date",
    Time = "time",
    Year = "year",
    Month = "month",
    Day = "day",
    DayOfYear = "day-of-year",
    Hour = "hour",
    Minute = "minute",
    Name = "name",
    Station = "station",
    Id = "id",
    Psychrometer = "psychrometer",
}

impl Role {
    pub fn named(key: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|role| role.key() == key)
    }

    /// Its name in a message.
    pub fn name(self) -> String {
        self.key().replace('-', " ")
    }

    /// `None` for a column of times or of text.
    pub fn dimension(self) -> Option<Dimension> {
        Some(match self {
            Self::Pressure | Self::VapourPressure => Dimension::Pressure,
            Self::Temperature | Self::DewPoint | Self::WetBulb => Dimension::Temperature,
            Self::DewDepression | Self::WetDepression => Dimension::TemperatureDifference,
            Self::MixingRatio | Self::SpecificHumidity => Dimension::HumidityRatio,
            Self::RelativeHumidity => Dimension::Fraction,
            Self::Height => Dimension::Height,
            Self::WindDirection => Dimension::Other,
            Self::WindSpeed | Self::EastWind | Self::NorthWind => Dimension::Speed,
            _ => return None,
        })
    }

    pub fn is_quantity(self) -> bool {
        self.dimension().is_some()
    }

    /// Whether it is a temperature, or a difference of two.
    pub fn is_in_degrees(self) -> bool {
        matches!(self.dimension(), Some(Dimension::Temperature | Dimension::TemperatureDifference))
    }

    /// What it could be anywhere, in base units; or, for bare numbers, in any of its usual units.
    pub fn conceivable(self, has_unit: bool) -> std::ops::RangeInclusive<f64> {
        match (self.dimension(), has_unit) {
            _ if self == Self::VapourPressure => 0.0..=2e5,
            _ if matches!(self, Self::EastWind | Self::NorthWind) => -400.0..=400.0,
            (Some(Dimension::Pressure), _) => 0.01..=2e5,
            (Some(Dimension::Temperature), true) => -150.0..=200.0,
            (Some(Dimension::Temperature), false) => -240.0..=480.0,
            (Some(Dimension::TemperatureDifference), _) => -5.0..=200.0,
            (Some(Dimension::HumidityRatio), true) => 0.0..=1.0,
            (Some(Dimension::Fraction), true) => 0.0..=1.1,
            (Some(Dimension::HumidityRatio | Dimension::Fraction), false) => 0.0..=110.0,
            (Some(Dimension::Height), _) => -7e3..=1e6,
            (Some(Dimension::Speed), _) => 0.0..=400.0,
            (Some(Dimension::Other), _) => 0.0..=360.0,
            _ => f64::MIN..=f64::MAX,
        }
    }
}
