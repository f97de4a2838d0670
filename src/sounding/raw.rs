//! An ascent as a file gives it, before anything is checked.

use crate::error::{Error, Result};
use crate::input::Role;
use crate::input::dates::When;
use crate::math::atan2;

pub const MOST_LEVELS: usize = 100_000;
/// Kelvins by which a wet sensor's dew point may pass the temperature and still mean saturation.
const SENSOR_EXCESS: f64 = 2.0;

#[derive(Clone, Debug, Default)]
pub struct RawAscent {
    pub station: Option<String>,
    pub time: Option<When>,
    /// In degrees north.
    pub latitude: Option<f64>,
    /// Whether its station's number is one of the south, for want of a latitude.
    pub has_southern_number: bool,
    pub levels: Vec<RawLevel>,
    /// Whether its heights are above the ground, not the sea.
    pub is_above_ground: bool,
    /// Whether its format marks the surface, and no level is so marked.
    pub lacks_surface: bool,
    /// Where it starts in the file's text.
    pub offset: usize,
    /// The rows that its format marks as before the launch, which are not among its levels.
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

impl RawAscent {
    pub fn push(&mut self, level: RawLevel) -> Result<()> {
        self.levels.push(level);
        require_few_levels(self.levels.len())
    }
}

pub fn require_few_levels(count: usize) -> Result<()> {
    if count <= MOST_LEVELS {
        return Ok(());
    }
    Err(Error::new("this ascent has more than the limit of 100,000 levels")
        .hint("keep every second or tenth line"))
}

impl RawLevel {
    /// From the speeds towards the east and the north.
    pub fn with_components(self, east: Option<f64>, north: Option<f64>) -> Self {
        let Some((east, north)) = east.zip(north) else { return self };
        let direction = atan2(-east, -north).to_degrees().rem_euclid(360.0);
        Self {
            wind_direction: Some(direction),
            wind_speed: Some((east * east + north * north).sqrt()),
            ..self
        }
    }

    /// The first value that no atmosphere has, with the rule that it breaks.
    pub fn fault(&self) -> Option<(Role, &'static str)> {
        let warmest_dew = self.t.map_or(70.0, |t| t + SENSOR_EXCESS);
        let limits = [
            (Role::Pressure, self.pressure, 0.0, 120e3, "a pressure must lie from 0 to 1200 hPa"),
            (Role::Temperature, self.t, -150.0, 70.0, "a temperature must lie from −150 to 70 °C"),
            (
                Role::DewPoint,
                self.dew_point,
                -274.0,
                warmest_dew,
                "a dew point cannot be above the temperature",
            ),
            (
                Role::RelativeHumidity,
                self.relative_humidity,
                0.0,
                1.1,
                "a relative humidity must lie from 0 to 100 %",
            ),
            (Role::MixingRatio, self.mixing_ratio, 0.0, 0.1, "a mixing ratio must lie from 0 to 100 g/kg"),
            (Role::Height, self.height, -2e3, 1e5, "a height must lie from −2 to 100 km"),
            (
                Role::WindDirection,
                self.wind_direction,
                0.0,
                360.0,
                "a wind direction must lie from 0 to 360°",
            ),
            (Role::WindSpeed, self.wind_speed, 0.0, 200.0, "a wind speed must lie from 0 to 200 m/s"),
        ];
        let (role, .., rule) = limits
            .into_iter()
            .find(|(_, value, low, high, _)| value.is_some_and(|v| !(*low..=*high).contains(&v)))?;
        Some((role, rule))
    }

    pub fn forget(&mut self, role: Role) {
        match role {
            Role::Pressure => self.pressure = None,
            Role::Temperature => self.t = None,
            Role::Height => self.height = None,
            Role::WindDirection | Role::WindSpeed => (self.wind_direction, self.wind_speed) = (None, None),
            // One sensor gave them all.
            _ => (self.dew_point, self.relative_humidity, self.mixing_ratio) = (None, None, None),
        }
    }
}
