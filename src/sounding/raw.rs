//! An ascent as a file gives it, before anything is checked.

use super::messages;
use crate::error::Result;
use crate::input::Role;
use crate::input::dates::When;
use crate::math::{Interval, atan2};
use crate::message::Message;

const MOST_LEVELS: usize = 100_000;
/// A pressure below this, in pascals, was rounded to zero in its file and counts as missing.
pub const LEAST_PRESSURE: f64 = 0.1;

// The values that air can have, in base units. The messages about them state the same limits.
pub const PRESSURES: Interval = Interval::new(0.0, 120e3);
const TEMPERATURES: Interval = Interval::new(-150.0, 70.0);
const COLDEST_DEW_POINT: f64 = -274.0;
/// A wet sensor may read a little over 100 %.
const RELATIVE_HUMIDITIES: Interval = Interval::new(0.0, 1.1);
const MIXING_RATIOS: Interval = Interval::new(0.0, 0.1);
const HEIGHTS: Interval = Interval::new(-2e3, 1e5);
const WIND_DIRECTIONS: Interval = Interval::new(0.0, 360.0);
const WIND_SPEEDS: Interval = Interval::new(0.0, 200.0);
/// Kelvins by which a wet sensor's dew point may pass the temperature and still mean saturation.
const SENSOR_EXCESS: f64 = 2.0;

#[derive(Clone, Debug, Default)]
pub struct RawAscent {
    pub station: Option<String>,
    pub time: Option<When>,
    /// In degrees north.
    pub latitude: Option<f64>,
    /// Whether its station's WMO number is a southern one. This is used if there is no latitude.
    pub has_southern_number: bool,
    pub levels: Vec<RawLevel>,
    /// Whether its heights are above the ground, not the sea.
    pub is_above_ground: bool,
    /// Whether its format marks the surface, and no level is so marked.
    pub lacks_surface: bool,
    /// Where it starts in the file's text.
    pub offset: usize,
    /// How many rows its format marks as before the launch. They are not among its levels.
    pub before_launch: usize,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct RawLevel {
    pub pressure: Option<f64>,
    pub t: Option<f64>,
    pub dew_point: Option<f64>,
    pub relative_humidity: Option<f64>,
    pub mixing_ratio: Option<f64>,
    pub height: Option<f64>,
    pub wind_direction: Option<f64>,
    pub wind_speed: Option<f64>,
    /// Where its line starts in the file's text.
    pub offset: usize,
    /// Whether its line lacks some cells, so that the later ones may be in the wrong columns.
    pub is_short: bool,
}

/// A value that no atmosphere has.
pub struct ImpossibleValue {
    pub role: Role,
    /// The rule that the value breaks.
    pub rule: Message,
}

impl RawAscent {
    pub fn push(&mut self, level: RawLevel) -> Result<()> {
        self.levels.push(level);
        check_level_count(self.levels.len())
    }
}

pub fn check_level_count(count: usize) -> Result<()> {
    if count <= MOST_LEVELS { Ok(()) } else { Err(messages::too_many_levels()) }
}

impl RawLevel {
    /// Sets the wind from its speeds towards the east and the north, if both are known.
    pub fn with_components(self, east: Option<f64>, north: Option<f64>) -> Self {
        let (Some(east), Some(north)) = (east, north) else { return self };
        let direction = atan2(-east, -north).to_degrees().rem_euclid(360.0);
        Self {
            wind_direction: Some(direction),
            wind_speed: Some((east * east + north * north).sqrt()),
            ..self
        }
    }

    /// The first, if there are several.
    pub fn impossible_value(&self) -> Option<ImpossibleValue> {
        let is_outside =
            |value: Option<f64>, limits: Interval| value.is_some_and(|value| !limits.contains(value));
        let warmest_dew_point = self.t.map_or(TEMPERATURES.to, |t| t + SENSOR_EXCESS);
        let (role, rule) = if is_outside(self.pressure, PRESSURES) {
            (Role::Pressure, messages::pressure_rule())
        } else if is_outside(self.t, TEMPERATURES) {
            (Role::Temperature, messages::temperature_rule())
        } else if is_outside(self.dew_point, Interval::new(COLDEST_DEW_POINT, warmest_dew_point)) {
            (Role::DewPoint, messages::dew_point_rule())
        } else if is_outside(self.relative_humidity, RELATIVE_HUMIDITIES) {
            (Role::RelativeHumidity, messages::relative_humidity_rule())
        } else if is_outside(self.mixing_ratio, MIXING_RATIOS) {
            (Role::MixingRatio, messages::mixing_ratio_rule())
        } else if is_outside(self.height, HEIGHTS) {
            (Role::Height, messages::height_rule())
        } else if is_outside(self.wind_direction, WIND_DIRECTIONS) {
            (Role::WindDirection, messages::wind_direction_rule())
        } else if is_outside(self.wind_speed, WIND_SPEEDS) {
            (Role::WindSpeed, messages::wind_speed_rule())
        } else {
            return None;
        };
        Some(ImpossibleValue { role, rule })
    }

    /// Removes a value, and the others that came from the same sensor.
    pub fn clear(&mut self, role: Role) {
        match role {
            Role::Pressure => self.pressure = None,
            Role::Temperature => self.t = None,
            Role::Height => self.height = None,
            Role::WindDirection | Role::WindSpeed => (self.wind_direction, self.wind_speed) = (None, None),
            _ => (self.dew_point, self.relative_humidity, self.mixing_ratio) = (None, None, None),
        }
    }
}

pub fn dew_point_from_depression(t: Option<f64>, depression: Option<f64>) -> Option<f64> {
    Some(t? - depression?)
}
