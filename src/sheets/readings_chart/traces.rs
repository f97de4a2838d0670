//! The three panels of a chart of readings, and the four lines in them.

use super::samples::Sample;
use crate::plot::Pen;
use crate::plot::theme::{BLUE, GREEN, RED, RUST};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Panel {
    Temperature,
    Humidity,
    Pressure,
}

impl Panel {
    /// From top to bottom.
    pub const ALL: [Self; 3] = [Self::Temperature, Self::Humidity, Self::Pressure];

    /// The key of the panel's title.
    pub fn key(self) -> &'static str {
        match self {
            Self::Temperature => "temperature",
            Self::Humidity => "relative-humidity",
            Self::Pressure => "vapour-pressure",
        }
    }
}

#[derive(Clone, Copy)]
pub enum Trace {
    Temperature,
    RelativeHumidity,
    Saturation,
    VapourPressure,
}

impl Trace {
    pub const ALL: [Self; 4] =
        [Self::Temperature, Self::RelativeHumidity, Self::Saturation, Self::VapourPressure];

    /// Names the trace in the key and in CSV.
    pub fn key(self) -> &'static str {
        match self {
            Self::Temperature => "temperature",
            Self::RelativeHumidity => "relative-humidity",
            Self::Saturation => "saturation-pressure",
            Self::VapourPressure => "vapour-pressure",
        }
    }

    pub fn panel(self) -> Panel {
        match self {
            Self::Temperature => Panel::Temperature,
            Self::RelativeHumidity => Panel::Humidity,
            Self::Saturation | Self::VapourPressure => Panel::Pressure,
        }
    }

    pub fn pen(self) -> Pen {
        match self {
            Self::Temperature => Pen::new(RED, 0.4),
            Self::RelativeHumidity => Pen::new(BLUE, 0.4),
            Self::Saturation => Pen::new(RUST, 0.22),
            Self::VapourPressure => Pen::new(GREEN, 0.48),
        }
    }

    /// In base units.
    pub fn value(self, sample: &Sample) -> Option<f64> {
        match self {
            Self::Temperature => sample.t,
            Self::RelativeHumidity => sample.relative_humidity(),
            Self::Saturation => sample.saturation,
            Self::VapourPressure => sample.vapour_pressure,
        }
    }
}
