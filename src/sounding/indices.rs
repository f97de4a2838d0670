//! The indices and levels of an ascent that do not depend on the choice of parcel.

use super::ascent::{Level, Sounding};
use super::layers::tropopause;
use super::profile::{Profile, Trace, TracePoint, zero_crossing};
use super::winds::{SHEAR_DEPTHS, Winds};
use crate::physics::parcel::{Parcel, dew_point, dry_adiabat, saturation_ratio};

// The standard levels, in pascals.
const HPA_850: f64 = 85e3;
const HPA_700: f64 = 70e3;
const HPA_500: f64 = 50e3;

/// Why an ascent has no such value.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Missing {
    /// The value needs this pressure, which is below the ground.
    Underground(f64),
    DataEnd,
    NoHumidity,
    NoWinds,
    /// The air is below 0 °C throughout.
    Frozen,
}

pub type OrMissing<T> = Result<T, Missing>;

/// Where the ground's vapour condenses once the ground is warm enough to lift it there.
#[derive(Clone, Copy, Debug)]
pub struct ConvectiveCondensation {
    pub pressure: f64,
    pub t: f64,
    /// The mixing ratio on the ground.
    pub mixing_ratio: f64,
    /// The temperature that the ground must reach.
    pub convective_temperature: f64,
}

/// Levels are given by their pressure.
pub struct Indices {
    pub k: OrMissing<f64>,
    pub total_totals: OrMissing<f64>,
    pub showalter: OrMissing<f64>,
    pub condensation: OrMissing<ConvectiveCondensation>,
    pub freezing: OrMissing<f64>,
    pub wet_bulb_zero: OrMissing<f64>,
    pub tropopause: OrMissing<f64>,
    /// In metres per second, over each of [`SHEAR_DEPTHS`].
    pub shears: [OrMissing<f64>; 2],
}

impl Indices {
    pub fn new(sounding: &Sounding, profile: &Profile<'_>) -> Self {
        let air = StandardLevels { profile, ground: sounding.ground().pressure };
        let winds = Winds::new(sounding, profile);
        Self {
            k: air.k_index(),
            total_totals: air.total_totals(),
            showalter: air.showalter_index(),
            condensation: convective_condensation(&sounding.levels, profile),
            freezing: freezing_level(profile),
            wet_bulb_zero: wet_bulb_zero(profile),
            tropopause: tropopause(&sounding.levels).ok_or(Missing::DataEnd),
            shears: SHEAR_DEPTHS.map(|depth| winds.shear(depth).ok_or(Missing::NoWinds)),
        }
    }
}

/// Computes the indices that are defined by the air at fixed pressures.
struct StandardLevels<'a> {
    profile: &'a Profile<'a>,
    ground: f64,
}

impl StandardLevels<'_> {
    fn k_index(&self) -> OrMissing<f64> {
        Ok(self.t(HPA_850)? - self.t(HPA_500)? + self.dew(HPA_850)?
            - (self.t(HPA_700)? - self.dew(HPA_700)?))
    }

    fn total_totals(&self) -> OrMissing<f64> {
        Ok(self.t(HPA_850)? - 2.0 * self.t(HPA_500)? + self.dew(HPA_850)?)
    }

    fn showalter_index(&self) -> OrMissing<f64> {
        let formula = self.profile.formula;
        let start = self.t(HPA_850)?;
        let aloft = self.t(HPA_500)?;
        let ratio = saturation_ratio(formula, self.dew(HPA_850)?, HPA_850);
        let parcel = Parcel::new(formula, HPA_850, start, ratio).ok_or(Missing::NoHumidity)?;
        Ok(aloft - parcel.temperature(HPA_500))
    }

    fn t(&self, pressure: f64) -> OrMissing<f64> {
        self.value(&self.profile.temperature, pressure)
    }

    fn dew(&self, pressure: f64) -> OrMissing<f64> {
        self.value(&self.profile.dew_point, pressure)
    }

    fn value(&self, trace: &Trace, pressure: f64) -> OrMissing<f64> {
        match trace.at(pressure) {
            Some(value) => Ok(value),
            None if pressure > self.ground => Err(Missing::Underground(pressure)),
            None if self.profile.temperature.at(pressure).is_none() => Err(Missing::DataEnd),
            None => Err(Missing::NoHumidity),
        }
    }
}

/// The lowest level at which the sounding crosses to the cold side of the ground's mixing ratio.
fn convective_condensation(levels: &[Level], profile: &Profile<'_>) -> OrMissing<ConvectiveCondensation> {
    let ground = levels[0].pressure;
    if !profile.is_humidity_known(ground, 0.0) {
        return Err(Missing::NoHumidity);
    }
    let mixing_ratio = profile.mixing_ratio(ground);
    // How much warmer a level is than the dew point that the ground's air would have there.
    let depression = |level: &Level| {
        let dew = dew_point(profile.formula, mixing_ratio, level.pressure).unwrap_or(f64::MIN);
        TracePoint { pressure: level.pressure, value: level.t - dew }
    };
    // Fog on the ground is not a cloud base, unless the air is that moist all the way up.
    let pressure = match levels.iter().position(|level| depression(level).value > 1e-6) {
        None => ground,
        Some(first_clear) => {
            let mut pairs = levels[first_clear..].windows(2);
            let pair = pairs.find(|pair| depression(&pair[1]).value <= 0.0).ok_or(Missing::DataEnd)?;
            zero_crossing(depression(&pair[0]), depression(&pair[1]))
        }
    };
    let t = profile.temperature.at(pressure).ok_or(Missing::DataEnd)?;
    let convective_temperature = dry_adiabat(t, pressure, ground);
    Ok(ConvectiveCondensation { pressure, t, mixing_ratio, convective_temperature })
}

/// The lowest level at which the air cools through 0 °C with height.
fn freezing_level(profile: &Profile<'_>) -> OrMissing<f64> {
    let points = &profile.temperature.points;
    if points.iter().all(|point| point.value <= 0.0) {
        return Err(Missing::Frozen);
    }
    let pair =
        points.windows(2).find(|pair| pair[0].value > 0.0 && pair[1].value <= 0.0).ok_or(Missing::DataEnd)?;
    Ok(zero_crossing(pair[0], pair[1]))
}

fn wet_bulb_zero(profile: &Profile<'_>) -> OrMissing<f64> {
    let mut wet_bulbs = profile.wet_bulbs();
    let mut below = wet_bulbs.next().ok_or(Missing::NoHumidity)?;
    for above in wet_bulbs {
        if (below.value > 0.0) != (above.value > 0.0) {
            return Ok(zero_crossing(below, above));
        }
        below = above;
    }
    Err(if below.value > 0.0 { Missing::DataEnd } else { Missing::Frozen })
}
