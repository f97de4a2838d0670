//! A lifted parcel's buoyancy, and what follows from it: the level of free convection (LFC), the
//! equilibrium level (EL), convective available potential energy (CAPE) and convective inhibition (CIN).

use std::mem::replace;

use super::profile::{Profile, TracePoint, zero_crossing};
use crate::math::{exp, ln, spread};
use crate::physics::Formula;
use crate::physics::constants::PARCEL_GAS_CONSTANT;
use crate::physics::parcel::Parcel;

/// Parcels are followed no higher, in pascals.
const CEILING: f64 = 1000.0;
/// The longest step of the integration, in the logarithm of pressure.
const LONGEST_STEP: f64 = 0.005;
/// An area with less energy than this, in joules per kilogram, is only an error of rounding.
const LEAST_ENERGY: f64 = 1e-6;

/// The temperature that parcel and air are compared by.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Buoyancy {
    #[default]
    Virtual,
    Plain,
}

impl Buoyancy {
    pub fn parcel_temperature(self, formula: &Formula, parcel: &Parcel, pressure: f64) -> f64 {
        match self {
            Self::Virtual => parcel.virtual_temperature(formula, pressure),
            Self::Plain => parcel.temperature(pressure),
        }
    }

    fn air_temperature(self, profile: &Profile<'_>, pressure: f64) -> Option<f64> {
        match self {
            Self::Virtual => profile.virtual_temperature(pressure),
            Self::Plain => profile.temperature.at(pressure),
        }
    }
}

/// The temperatures of the parcel and of the air around it, virtual or plain, at one pressure.
#[derive(Clone, Copy, Debug)]
pub struct ParcelLevel {
    pub pressure: f64,
    pub parcel: f64,
    pub air: f64,
}

impl ParcelLevel {
    /// How much warmer the parcel is than the air.
    fn excess(self) -> TracePoint {
        TracePoint { pressure: self.pressure, value: self.parcel - self.air }
    }

    fn is_buoyant(self) -> bool {
        self.excess().value > 0.0
    }
}

/// A layer through which the parcel's buoyancy keeps its sign.
#[derive(Clone, Debug)]
pub struct Area {
    pub levels: Vec<ParcelLevel>,
    /// In joules per kilogram.
    pub energy: f64,
}

impl Area {
    fn new(levels: Vec<ParcelLevel>) -> Self {
        let trapezia = levels.windows(2).map(|pair| {
            let (below, above) = (pair[0], pair[1]);
            0.5 * (below.parcel - below.air + above.parcel - above.air) * ln(below.pressure / above.pressure)
        });
        Self { energy: PARCEL_GAS_CONSTANT * trapezia.sum::<f64>(), levels }
    }
}

#[derive(Clone, Debug, Default)]
pub struct Convection {
    pub lfc: Option<f64>,
    pub el: Option<f64>,
    /// The layers that CAPE is the sum of.
    pub positive: Vec<Area>,
    /// The layers that CIN is the sum of.
    pub negative: Vec<Area>,
}

impl Convection {
    /// Free convection starts with the largest positive area above the condensation level.
    pub fn new(profile: &Profile<'_>, parcel: &Parcel, buoyancy: Buoyancy) -> Self {
        let mut areas = areas(profile, parcel, buoyancy);
        let is_free = |area: &Area| area.energy > 0.0 && area.levels[0].pressure <= parcel.lcl_pressure;
        let free = areas.iter().enumerate().filter(|(_, area)| is_free(area));
        let Some((largest, _)) = free.max_by(|(_, a), (_, b)| a.energy.total_cmp(&b.energy)) else {
            return Self::default();
        };
        let ends_buoyant = areas.last().is_some_and(|area| area.energy > 0.0);
        let mut positive = areas.split_off(largest);
        positive.retain(|area| area.energy > 0.0);
        let mut negative = areas;
        negative.retain(|area| area.energy < 0.0);
        let top = positive.last().and_then(|area| area.levels.last()).map(|level| level.pressure);
        let el = if ends_buoyant { None } else { top };
        Self { lfc: Some(positive[0].levels[0].pressure), el, positive, negative }
    }

    pub fn cape(&self) -> f64 {
        total_energy(&self.positive)
    }

    pub fn cin(&self) -> f64 {
        total_energy(&self.negative)
    }

    /// CIN, or `None` where it means nothing because there is no free convection.
    pub fn inhibition(&self) -> Option<f64> {
        self.lfc.is_some().then(|| self.cin())
    }

    /// Whether the data end while the parcel still rises, so that its energy is more than is known.
    pub fn is_cut_short(&self) -> bool {
        self.lfc.is_some() && self.el.is_none()
    }
}

fn total_energy(areas: &[Area]) -> f64 {
    // An empty sum is −0, and adding 0 makes it 0.
    areas.iter().map(|area| area.energy).sum::<f64>() + 0.0
}

/// Cuts the ascent wherever buoyancy changes sign, and at the condensation level.
fn areas(profile: &Profile<'_>, parcel: &Parcel, buoyancy: Buoyancy) -> Vec<Area> {
    let level_at = |pressure: f64| {
        Some(ParcelLevel {
            pressure,
            parcel: buoyancy.parcel_temperature(profile.formula, parcel, pressure),
            air: buoyancy.air_temperature(profile, pressure)?,
        })
    };
    let mut areas = Vec::new();
    let mut current: Vec<ParcelLevel> = Vec::new();
    // The level at a cut belongs to the areas on both sides.
    let mut cut_at = |level: ParcelLevel, current: &mut Vec<ParcelLevel>| {
        current.push(level);
        areas.push(Area::new(replace(current, vec![level])));
    };
    for level in integration_pressures(profile, parcel).into_iter().filter_map(level_at) {
        if let Some(&last) = current.last()
            && last.is_buoyant() != level.is_buoyant()
            && let Some(crossing) = level_at(zero_crossing(last.excess(), level.excess()))
        {
            cut_at(ParcelLevel { air: crossing.parcel, ..crossing }, &mut current);
        }
        if level.pressure == parcel.lcl_pressure {
            cut_at(level, &mut current);
        } else {
            current.push(level);
        }
    }
    areas.push(Area::new(current));
    areas.retain(|area| area.energy.abs() > LEAST_ENERGY);
    areas
}

/// The sounding's levels, the condensation level and short steps between them, from the parcel's start up.
fn integration_pressures(profile: &Profile<'_>, parcel: &Parcel) -> Vec<f64> {
    let points = &profile.temperature.points;
    let bottom = parcel.pressure.min(points[0].pressure);
    let top = points[points.len() - 1].pressure.max(CEILING);
    let steps = (ln(bottom / top) / LONGEST_STEP) as usize + 1;
    let mut pressures: Vec<f64> = profile.temperature.pressures().collect();
    pressures.extend(spread(ln(bottom), ln(top), steps).map(exp));
    pressures.extend([bottom, parcel.lcl_pressure]);
    pressures.retain(|pressure| (top..=bottom).contains(pressure));
    pressures.sort_by(|a, b| b.total_cmp(a));
    pressures.dedup();
    pressures
}
