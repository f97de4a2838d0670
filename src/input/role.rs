//! What a column may hold.

use crate::math::Interval;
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

            /// The role's key under `columns`.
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

    /// Whether the role is a temperature, or a difference of two.
    pub fn is_in_degrees(self) -> bool {
        matches!(self.dimension(), Some(Dimension::Temperature | Dimension::TemperatureDifference))
    }

    /// The values that the role could have anywhere, in base units.
    pub fn possible_values(self) -> Interval {
        match self.dimension() {
            _ if self == Self::VapourPressure => Interval::new(0.0, 2e5),
            _ if matches!(self, Self::EastWind | Self::NorthWind) => Interval::new(-400.0, 400.0),
            Some(Dimension::Pressure) => Interval::new(0.01, 2e5),
            Some(Dimension::Temperature) => Interval::new(-150.0, 200.0),
            Some(Dimension::TemperatureDifference) => Interval::new(-5.0, 200.0),
            Some(Dimension::HumidityRatio) => Interval::new(0.0, 1.0),
            Some(Dimension::Fraction) => Interval::new(0.0, 1.1),
            Some(Dimension::Height) => Interval::new(-7e3, 1e6),
            Some(Dimension::Speed) => Interval::new(0.0, 400.0),
            Some(Dimension::Other) => Interval::new(0.0, 360.0),
            _ => Interval::new(f64::MIN, f64::MAX),
        }
    }

    /// The numbers that the role could have in any of its usual units.
    pub fn possible_bare_numbers(self) -> Interval {
        match self.dimension() {
            Some(Dimension::Temperature) => Interval::new(-240.0, 480.0),
            Some(Dimension::HumidityRatio | Dimension::Fraction) => Interval::new(0.0, 110.0),
            _ => self.possible_values(),
        }
    }
}
