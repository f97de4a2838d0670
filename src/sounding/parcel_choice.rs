//! The parcels that can be lifted through a sounding, and the air that each starts with.

use super::ascent::{Level, Sounding};
use super::profile::{NEAR_GROUND, Profile, TracePoint, zero_crossing};
use crate::math::{exp, integral, pow};
use crate::physics::Formula;
use crate::physics::constants::{PARCEL_HEAT, latent_heat};
use crate::physics::parcel::{KAPPA, Parcel, REFERENCE_PRESSURE, dew_point, dry_adiabat, saturation_ratio};
use crate::units::ZERO_CELSIUS;

/// How far above the ground the most unstable parcel is looked for, in pascals.
const SEARCH_DEPTH: f64 = 30_000.0;
/// The pairs of intervals for Simpson's rule, in a mean over the mixed layer.
const INTEGRATION_PAIRS: usize = 200;

/// The depth of a mixed layer.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum ParcelDepth {
    Pressure(f64),
    Height(f64),
}

impl ParcelDepth {
    pub const DEFAULT: Self = Self::Pressure(10_000.0);
}

/// A parcel before it is lifted.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ParcelStart {
    pub pressure: f64,
    pub t: f64,
    pub mixing_ratio: f64,
}

impl ParcelStart {
    /// `None` if the level has no dew point.
    fn at_level(formula: &Formula, level: &Level) -> Option<Self> {
        let mixing_ratio = saturation_ratio(formula, level.dew_point?, level.pressure);
        Some(Self { pressure: level.pressure, t: level.t, mixing_ratio })
    }

    /// `None` if the air is too dry to condense.
    pub fn lifted(self, formula: &Formula) -> Option<Parcel> {
        Parcel::new(formula, self.pressure, self.t, self.mixing_ratio)
    }

    /// An approximation of the equivalent potential temperature, good enough to rank parcels by.
    fn equivalent_potential(self, formula: &Formula) -> f64 {
        let Self { pressure, t, mixing_ratio: ratio } = self;
        let dew = dew_point(formula, ratio, pressure).unwrap_or(t);
        let lcl_t = dew - 0.21 * (t - dew);
        let potential = (t + ZERO_CELSIUS) * pow(REFERENCE_PRESSURE / pressure, KAPPA);
        potential * exp(latent_heat(lcl_t) * ratio * (1.04 + ratio) / (PARCEL_HEAT * (lcl_t + ZERO_CELSIUS)))
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum ParcelChoice {
    None,
    Surface,
    MixedLayer(ParcelDepth),
    MostUnstable,
    Stated(ParcelStart),
}

impl ParcelChoice {
    pub fn keyword(self) -> &'static str {
        match self {
            Self::None => "none",
            Self::Surface => "surface",
            Self::MixedLayer(_) => "mixed-layer",
            Self::MostUnstable => "most-unstable",
            Self::Stated(_) => "stated",
        }
    }

    /// `None` if the sounding lacks the data for this parcel.
    pub fn start(self, sounding: &Sounding, profile: &Profile<'_>) -> Option<ParcelStart> {
        let formula = profile.formula;
        let ground = sounding.ground();
        let starts_within = |depth: f64| {
            let levels =
                sounding.levels.iter().take_while(move |level| level.pressure >= ground.pressure - depth);
            levels.filter_map(|level| ParcelStart::at_level(formula, level))
        };
        match self {
            Self::None => None,
            Self::Stated(start) => Some(start),
            // If the lowest level has no dew point, one just above it is used.
            Self::Surface => starts_within(NEAR_GROUND).next(),
            Self::MostUnstable => {
                let ranked =
                    starts_within(SEARCH_DEPTH).map(|start| (start.equivalent_potential(formula), start));
                ranked.max_by(|(a, _), (b, _)| a.total_cmp(b)).map(|(_, start)| start)
            }
            Self::MixedLayer(depth) => mixed_layer(profile, ground, depth),
        }
    }
}

/// Air on the ground with the layer's mean potential temperature and mean mixing ratio.
fn mixed_layer(profile: &Profile<'_>, ground: Level, depth: ParcelDepth) -> Option<ParcelStart> {
    let bottom = ground.pressure;
    let top = match depth {
        ParcelDepth::Pressure(depth) => bottom - depth,
        ParcelDepth::Height(depth) => pressure_above_ground(profile, ground, depth)?,
    };
    if !profile.is_humidity_known(bottom, bottom - top) {
        return None;
    }
    let mean = |value: &dyn Fn(f64) -> f64| integral(top, bottom, INTEGRATION_PAIRS, value) / (bottom - top);
    let t = mean(&|p| profile.temperature.at(p).map_or(f64::NAN, |t| dry_adiabat(t, p, bottom)));
    if !t.is_finite() {
        return None;
    }
    Some(ParcelStart { pressure: bottom, t, mixing_ratio: mean(&|p| profile.mixing_ratio(p)) })
}

fn pressure_above_ground(profile: &Profile<'_>, ground: Level, metres: f64) -> Option<f64> {
    let excess = |height: TracePoint| TracePoint { value: height.value - ground.height - metres, ..height };
    let pair = profile.height.points.windows(2).find(|pair| excess(pair[1]).value >= 0.0)?;
    Some(zero_crossing(excess(pair[0]), excess(pair[1])))
}
