//! Lifts a parcel through a sounding, and classes its layers.

use std::cell::OnceCell;

use super::Sounding;
use super::indices::Indices;
use super::layers::{Inversion, inversions};
use super::profile::{NEAR_GROUND, Profile, zero_crossing};
use crate::math::{Interval, exp, integral, ln, pow, spread};
use crate::physics::Formula;
use crate::physics::constants::{PARCEL_GAS_CONSTANT, PARCEL_HEAT, latent_heat};
use crate::physics::parcel::{
    KAPPA, Parcel, PseudoAdiabat, REFERENCE_PRESSURE, dry_adiabat, saturation_ratio,
};
use crate::units::ZERO_CELSIUS;

/// How far above the ground the most unstable parcel is sought, in pascals.
const SEARCH_DEPTH: f64 = 30_000.0;
/// With less humidity than this above the parcel, its buoyancy would be a guess.
const LEAST_HUMID_DEPTH: f64 = 10_000.0;
/// Parcels are followed no higher, in pascals.
const CEILING: f64 = 1000.0;
/// With no tropopause, warming above this pressure is not taken for an inversion.
const HIGHEST_INVERSION: f64 = 30_000.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum ParcelDepth {
    Pressure(f64),
    Height(f64),
}

impl ParcelDepth {
    pub const USUAL: Self = Self::Pressure(10_000.0);
}

/// The temperature that parcel and air are compared by.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Buoyancy {
    #[default]
    Virtual,
    Plain,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum ParcelChoice {
    None,
    Surface,
    MixedLayer(ParcelDepth),
    MostUnstable,
    Stated { pressure: f64, t: f64, ratio: f64 },
}

impl ParcelChoice {
    pub fn keyword(self) -> &'static str {
        match self {
            Self::None => "none",
            Self::Surface => "surface",
            Self::MixedLayer(_) => "mixed-layer",
            Self::MostUnstable => "most-unstable",
            Self::Stated { .. } => "stated",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stability {
    Stable,
    Conditional,
    Unstable,
}

impl Stability {
    pub fn keyword(self) -> &'static str {
        match self {
            Self::Stable => "stable",
            Self::Conditional => "conditionally-unstable",
            Self::Unstable => "unstable",
        }
    }
}

/// The temperatures of the parcel and of the air around it, virtual or plain.
#[derive(Clone, Copy, Debug)]
pub struct Contrast {
    pub pressure: f64,
    pub parcel: f64,
    pub air: f64,
}

/// A layer through which the parcel's buoyancy keeps its sign.
#[derive(Clone, Debug)]
pub struct Area {
    pub levels: Vec<Contrast>,
    pub energy: f64,
}

#[derive(Clone, Debug, Default)]
pub struct Convection {
    pub lfc: Option<f64>,
    pub el: Option<f64>,
    /// The layers that CAPE and CIN are the sums of.
    pub positive: Vec<Area>,
    pub negative: Vec<Area>,
}

impl Convection {
    pub fn cape(&self) -> f64 {
        self.positive.iter().map(|area| area.energy).sum::<f64>() + 0.0
    }

    /// Whether the data end while the parcel still rises, so that its energy is more than is known.
    pub fn is_cut_short(&self) -> bool {
        self.lfc.is_some() && self.el.is_none()
    }

    /// Where convection is never free, there is no sum of what holds it back.
    pub fn inhibition(&self) -> Option<f64> {
        self.lfc.map(|_| self.cin())
    }

    pub fn cin(&self) -> f64 {
        self.negative.iter().map(|area| area.energy).sum::<f64>() + 0.0
    }
}

pub struct Analysis<'a> {
    pub sounding: &'a Sounding,
    pub profile: Profile<'a>,
    pub choice: ParcelChoice,
    pub parcel: Option<Parcel>,
    pub convection: Option<Convection>,
    pub buoyancy: Buoyancy,
    indices: OnceCell<Indices>,
}

impl<'a> Analysis<'a> {
    pub fn new(
        sounding: &'a Sounding,
        formula: &'a Formula,
        choice: ParcelChoice,
        buoyancy: Buoyancy,
    ) -> Self {
        let profile = sounding.profile(formula);
        let parcel = start(sounding, &profile, choice)
            .and_then(|(pressure, t, ratio)| Parcel::new(formula, pressure, t, ratio));
        let known = parcel.as_ref().filter(|parcel| {
            let top = sounding.top().pressure;
            let bottom = parcel.pressure.min(sounding.levels[0].pressure);
            top < parcel.lcl_pressure
                && profile.is_humidity_known(bottom, LEAST_HUMID_DEPTH.min(bottom - top))
        });
        let convection =
            known.map(|parcel| convection(areas(&profile, parcel, buoyancy), parcel.lcl_pressure));
        Self { sounding, profile, choice, parcel, convection, buoyancy, indices: OnceCell::new() }
    }

    /// The three usual parcels, with this one among them.
    pub fn with_usual_parcels(&self) -> Vec<Self> {
        let mixed = match self.choice {
            ParcelChoice::MixedLayer(depth) => depth,
            _ => ParcelDepth::USUAL,
        };
        let mut choices =
            vec![ParcelChoice::Surface, ParcelChoice::MixedLayer(mixed), ParcelChoice::MostUnstable];
        choices.extend(Some(self.choice).filter(|choice| matches!(choice, ParcelChoice::Stated { .. })));
        choices
            .into_iter()
            .map(|choice| Self::new(self.sounding, self.profile.formula, choice, self.buoyancy))
            .collect()
    }

    pub fn indices(&self) -> &Indices {
        self.indices.get_or_init(|| Indices::new(self.sounding, &self.profile))
    }

    pub fn inversions(&self) -> Vec<Inversion> {
        inversions(&self.sounding.levels, self.indices().tropopause.unwrap_or(HIGHEST_INVERSION))
    }

    /// The parcel's temperature that its buoyancy is reckoned by.
    pub fn buoyant_temperature(&self, parcel: &Parcel, pressure: f64) -> f64 {
        match self.buoyancy {
            Buoyancy::Virtual => parcel.virtual_temperature(self.profile.formula, pressure),
            Buoyancy::Plain => parcel.temperature(pressure),
        }
    }

    /// The air's temperature less the parcel's at 500 hPa.
    pub fn lifted_index(&self) -> Option<f64> {
        let parcel = self.parcel.as_ref().filter(|parcel| parcel.pressure > 50_000.0)?;
        Some(self.profile.temperature.at(50_000.0)? - parcel.temperature(50_000.0))
    }

    /// `(bottom, top, class)` of layers at least 15 hPa thick, so that sensor noise is not classed.
    pub fn stability(&self) -> Vec<(f64, f64, Stability)> {
        let mut layers: Vec<(f64, f64, Stability)> = Vec::new();
        let levels = &self.sounding.levels;
        let formula = self.profile.formula;
        let mut base = levels[0];
        for (i, top) in levels.iter().enumerate().skip(1) {
            if base.pressure - top.pressure < 1500.0_f64.min(0.1 * base.pressure) && i + 1 < levels.len() {
                continue;
            }
            let dry = dry_adiabat(base.t, base.pressure, top.pressure);
            let can_saturate = (0.0..0.2).contains(&saturation_ratio(formula, base.t, base.pressure));
            let moist = || {
                PseudoAdiabat::through(
                    formula,
                    base.t,
                    base.pressure,
                    Interval::new(top.pressure, base.pressure),
                )
                .at(top.pressure)
            };
            // Temperatures come in tenths, so a dry-adiabatic layer must not count as beyond it.
            let class = if top.t < dry - 0.1 {
                Stability::Unstable
            } else if can_saturate && top.t < moist() {
                Stability::Conditional
            } else {
                Stability::Stable
            };
            match layers.last_mut() {
                Some(last) if last.2 == class => last.1 = top.pressure,
                _ => layers.push((base.pressure, top.pressure, class)),
            }
            base = *top;
        }
        layers
    }
}

/// The chosen parcel's pressure, temperature and mixing ratio, if the sounding has them.
fn start(sounding: &Sounding, profile: &Profile<'_>, choice: ParcelChoice) -> Option<(f64, f64, f64)> {
    let ground = sounding.levels[0];
    let of = |level: &super::Level| {
        Some((level.pressure, level.t, saturation_ratio(profile.formula, level.dew_point?, level.pressure)))
    };
    match choice {
        ParcelChoice::None => None,
        ParcelChoice::Stated { pressure, t, ratio } => Some((pressure, t, ratio)),
        // Where the lowest level lacks its dew point, one just above it serves.
        ParcelChoice::Surface => sounding
            .levels
            .iter()
            .take_while(|level| level.pressure >= ground.pressure - NEAR_GROUND)
            .find_map(of),
        ParcelChoice::MostUnstable => {
            let candidates =
                sounding.levels.iter().take_while(|level| level.pressure >= ground.pressure - SEARCH_DEPTH);
            let ranked =
                candidates.filter_map(of).map(|start| (equivalent_potential(profile.formula, start), start));
            ranked.max_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, start)| start)
        }
        ParcelChoice::MixedLayer(depth) => {
            let top = match depth {
                ParcelDepth::Pressure(depth) => ground.pressure - depth,
                ParcelDepth::Height(depth) => {
                    let above = |&(pressure, height): &(f64, f64)| (pressure, height - ground.height - depth);
                    let pair = profile.height.0.windows(2).find(|pair| above(&pair[1]).1 >= 0.0)?;
                    zero_crossing(above(&pair[0]), above(&pair[1]))
                }
            };
            if !profile.is_humidity_known(ground.pressure, ground.pressure - top) {
                return None;
            }
            let mean =
                |of: &dyn Fn(f64) -> f64| integral(top, ground.pressure, 200, of) / (ground.pressure - top);
            let t =
                mean(&|p| profile.temperature.at(p).map_or(f64::NAN, |t| dry_adiabat(t, p, ground.pressure)));
            t.is_finite().then(|| (ground.pressure, t, mean(&|p| profile.mixing_ratio(p))))
        }
    }
}

/// Close enough to the equivalent potential temperature to rank parcels by.
fn equivalent_potential(formula: &Formula, (pressure, t, ratio): (f64, f64, f64)) -> f64 {
    let dew = crate::physics::parcel::dew_point(formula, ratio, pressure).unwrap_or(t);
    let condensation = dew - 0.21 * (t - dew);
    let potential = (t + ZERO_CELSIUS) * pow(REFERENCE_PRESSURE / pressure, KAPPA);
    potential
        * exp(latent_heat(condensation) * ratio * (1.04 + ratio)
            / (PARCEL_HEAT * (condensation + ZERO_CELSIUS)))
}

/// Cuts the ascent wherever buoyancy changes sign, and at the condensation level.
fn areas(profile: &Profile<'_>, parcel: &Parcel, buoyancy: Buoyancy) -> Vec<Area> {
    let levels = &profile.temperature.0;
    let bottom = parcel.pressure.min(levels[0].0);
    let top = levels[levels.len() - 1].0.max(CEILING);
    let fine = spread(ln(bottom), ln(top), (ln(bottom / top) / 0.005) as usize + 1).map(exp);
    let mut pressures: Vec<f64> =
        levels.iter().map(|level| level.0).chain(fine).chain([bottom, parcel.lcl_pressure]).collect();
    pressures.retain(|pressure| (top..=bottom).contains(pressure));
    pressures.sort_by(|a, b| b.total_cmp(a));
    pressures.dedup();
    let contrast = |pressure: f64| {
        let (parcel, air) = match buoyancy {
            Buoyancy::Virtual => (
                parcel.virtual_temperature(profile.formula, pressure),
                profile.virtual_temperature(pressure)?,
            ),
            Buoyancy::Plain => (parcel.temperature(pressure), profile.temperature.at(pressure)?),
        };
        Some(Contrast { pressure, parcel, air })
    };
    let mut runs: Vec<Vec<Contrast>> = vec![Vec::new()];
    for level in pressures.into_iter().filter_map(contrast) {
        let excess = |at: &Contrast| (at.pressure, at.parcel - at.air);
        let last = runs.last().and_then(|run| run.last()).copied();
        let crossing =
            last.filter(|last| (excess(last).1 > 0.0) != (excess(&level).1 > 0.0)).and_then(|last| {
                let at = contrast(zero_crossing(excess(&last), excess(&level)))?;
                Some(Contrast { air: at.parcel, ..at })
            });
        let mut add = |level: Contrast, ends_run: bool| {
            runs.last_mut().into_iter().for_each(|run| run.push(level));
            runs.extend(ends_run.then(|| vec![level]));
        };
        crossing.into_iter().for_each(|crossing| add(crossing, true));
        add(level, level.pressure == parcel.lcl_pressure);
    }
    let area = |levels: Vec<Contrast>| {
        let layer = |pair: &[Contrast]| {
            0.5 * (pair[0].parcel - pair[0].air + pair[1].parcel - pair[1].air)
                * ln(pair[0].pressure / pair[1].pressure)
        };
        Area { energy: PARCEL_GAS_CONSTANT * levels.windows(2).map(layer).sum::<f64>(), levels }
    };
    runs.into_iter().map(area).filter(|area| area.energy.abs() > 1e-6).collect()
}

fn convection(mut areas: Vec<Area>, lcl: f64) -> Convection {
    let buoyant =
        areas.iter().enumerate().filter(|(_, area)| area.energy > 0.0 && area.levels[0].pressure <= lcl);
    let Some((main, _)) = buoyant.max_by(|a, b| a.1.energy.total_cmp(&b.1.energy)) else {
        return Convection::default();
    };
    let ends_buoyant = areas.last().is_some_and(|area| area.energy > 0.0);
    let mut positive = areas.split_off(main);
    positive.retain(|area| area.energy > 0.0);
    areas.retain(|area| area.energy < 0.0);
    let top = positive.last().and_then(|area| area.levels.last()).map(|level| level.pressure);
    Convection {
        lfc: Some(positive[0].levels[0].pressure),
        el: top.filter(|_| !ends_buoyant),
        positive,
        negative: areas,
    }
}
