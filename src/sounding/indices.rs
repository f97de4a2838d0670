//! The indices and levels of an ascent that rest on no choice of parcel.

use super::profile::{Profile, Trace, zero_crossing};
use super::winds::Winds;
use super::{Level, Sounding};
use crate::physics::parcel::{Parcel, dew_point, dry_adiabat, saturation_ratio, wet_bulb};

// In pascals.
const LOW: f64 = 85e3;
const MIDDLE: f64 = 70e3;
const HIGH: f64 = 50e3;
/// The wet bulb is worked out at least and at most this far apart, as shares of the pressure.
const WET_BULB_STEPS: (f64, f64) = (0.003, 0.02);

/// Why an ascent has no such value.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Lack {
    /// This pressure, which it needs, is below the ground.
    Underground(f64),
    DataEnd,
    NoHumidity,
    NoWinds,
    /// Below 0 °C throughout.
    Frozen,
}

pub type Found<T = f64> = Result<T, Lack>;

/// Where the ground's vapour condenses once the ground is warm enough to lift it there.
#[derive(Clone, Copy, Debug)]
pub struct ConvectiveCondensation {
    pub pressure: f64,
    pub t: f64,
    /// The ground's mixing ratio.
    pub ratio: f64,
    /// The temperature that the ground must reach.
    pub trigger: f64,
}

pub struct Indices {
    pub k: Found,
    pub total_totals: Found,
    pub showalter: Found,
    pub condensation: Found<ConvectiveCondensation>,
    pub freezing: Found,
    pub wet_bulb_zero: Found,
    pub tropopause: Found,
    /// Over the lowest kilometre and the lowest six, in m/s.
    pub shears: [Found; 2],
}

impl Indices {
    pub fn new(sounding: &Sounding, profile: &Profile<'_>) -> Self {
        let ground = sounding.levels[0].pressure;
        let at = |trace: &Trace, pressure: f64| match trace.at(pressure) {
            Some(value) => Ok(value),
            None if pressure > ground => Err(Lack::Underground(pressure)),
            None if profile.temperature.at(pressure).is_none() => Err(Lack::DataEnd),
            None => Err(Lack::NoHumidity),
        };
        let t = |pressure: f64| at(&profile.temperature, pressure);
        let dew = |pressure: f64| at(&profile.dew_point, pressure);
        let k = || Ok(t(LOW)? - t(HIGH)? + dew(LOW)? - (t(MIDDLE)? - dew(MIDDLE)?));
        let total_totals = || Ok(t(LOW)? - 2.0 * t(HIGH)? + dew(LOW)?);
        let showalter = || {
            let (start, aloft) = (t(LOW)?, t(HIGH)?);
            let ratio = saturation_ratio(profile.formula, dew(LOW)?, LOW);
            Ok(aloft
                - Parcel::new(profile.formula, LOW, start, ratio).ok_or(Lack::NoHumidity)?.temperature(HIGH))
        };
        let winds = Winds::new(sounding, profile);
        Self {
            k: k(),
            total_totals: total_totals(),
            showalter: showalter(),
            condensation: condensation(&sounding.levels, profile),
            freezing: freezing(profile),
            wet_bulb_zero: wet_bulb_zero(profile),
            tropopause: super::layers::tropopause(&sounding.levels, profile).ok_or(Lack::DataEnd),
            shears: super::winds::SHEAR_DEPTHS.map(|depth| winds.shear(depth).ok_or(Lack::NoWinds)),
        }
    }
}

/// The lowest level at which the sounding crosses to the cold side of the ground's mixing ratio.
fn condensation(levels: &[Level], profile: &Profile<'_>) -> Found<ConvectiveCondensation> {
    let ground = levels[0].pressure;
    if !profile.is_humidity_known(ground, 0.0) {
        return Err(Lack::NoHumidity);
    }
    let ratio = profile.mixing_ratio(ground);
    let dryness = |level: &Level| {
        (level.pressure, level.t - dew_point(profile.formula, ratio, level.pressure).unwrap_or(f64::MIN))
    };
    // Fog on the ground is no cloud base, unless the air is that moist all the way up.
    let pressure = match levels.iter().position(|level| dryness(level).1 > 1e-6) {
        None => ground,
        Some(first) => {
            let pair =
                levels[first..].windows(2).find(|pair| dryness(&pair[1]).1 <= 0.0).ok_or(Lack::DataEnd)?;
            zero_crossing(dryness(&pair[0]), dryness(&pair[1]))
        }
    };
    let t = profile.temperature.at(pressure).ok_or(Lack::DataEnd)?;
    Ok(ConvectiveCondensation { pressure, t, ratio, trigger: dry_adiabat(t, pressure, ground) })
}

/// Where rising air first cools through 0 °C.
fn freezing(profile: &Profile<'_>) -> Found {
    let levels = &profile.temperature.0;
    if levels.iter().all(|&(_, t)| t <= 0.0) {
        return Err(Lack::Frozen);
    }
    let pair = levels.windows(2).find(|pair| pair[0].1 > 0.0 && pair[1].1 <= 0.0).ok_or(Lack::DataEnd)?;
    Ok(zero_crossing(pair[0], pair[1]))
}

fn wet_bulb_zero(profile: &Profile<'_>) -> Found {
    let mut levels = profile.wet_bulbs();
    let mut below = levels.next().ok_or(Lack::NoHumidity)?;
    for above in levels {
        if (below.1 > 0.0) != (above.1 > 0.0) {
            return Ok(zero_crossing(below, above));
        }
        below = above;
    }
    Err(if below.1 > 0.0 { Lack::DataEnd } else { Lack::Frozen })
}

impl Profile<'_> {
    /// Pressures and their wet bulbs by Normand's rule, upwards, as far as dew points are known.
    pub fn wet_bulbs(&self) -> impl Iterator<Item = (f64, f64)> {
        let levels = &self.dew_point.0;
        let next = move |&pressure: &f64| {
            let beyond = levels.partition_point(|level| level.0 >= pressure * (1.0 - WET_BULB_STEPS.0));
            Some(levels.get(beyond)?.0.max(pressure * (1.0 - WET_BULB_STEPS.1)))
        };
        std::iter::successors(levels.first().map(|level| level.0), next).filter_map(|pressure| {
            let t = self.temperature.at(pressure)?;
            Some((pressure, wet_bulb(self.formula, pressure, t, self.mixing_ratio(pressure))?))
        })
    }
}
