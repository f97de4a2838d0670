//! Everything that is computed from one sounding and one choice of parcel.

use std::cell::OnceCell;
use std::sync::Arc;

use super::ascent::Sounding;
use super::convection::{Buoyancy, Convection};
use super::indices::Indices;
use super::layers::{Inversion, inversions};
use super::parcel_choice::{ParcelChoice, ParcelDepth};
use super::profile::Profile;
use super::stability::{self, StabilityLayer};
use crate::physics::Formula;
use crate::physics::parcel::Parcel;

// In pascals.
/// Humidity must be known through this much air above the parcel, or its buoyancy would be a guess.
const LEAST_HUMID_DEPTH: f64 = 10_000.0;
/// With no tropopause, warming above this level does not count as an inversion.
const HIGHEST_INVERSION: f64 = 30_000.0;
const LIFTED_INDEX_LEVEL: f64 = 50_000.0;

pub struct Analysis<'a> {
    pub sounding: Arc<Sounding>,
    pub profile: Profile<'a>,
    pub choice: ParcelChoice,
    pub parcel: Option<Parcel>,
    /// `None` if there is no parcel, or too few data above it.
    pub convection: Option<Convection>,
    pub buoyancy: Buoyancy,
    indices: OnceCell<Indices>,
}

impl<'a> Analysis<'a> {
    pub fn new(
        sounding: Arc<Sounding>,
        formula: &'a Formula,
        choice: ParcelChoice,
        buoyancy: Buoyancy,
    ) -> Self {
        let profile = sounding.profile(formula);
        let parcel = choice.start(&sounding, &profile).and_then(|start| start.lifted(formula));
        let convection = match &parcel {
            Some(parcel) if has_data_above(parcel, &sounding, &profile) => {
                Some(Convection::new(&profile, parcel, buoyancy))
            }
            _ => None,
        };
        Self { sounding, profile, choice, parcel, convection, buoyancy, indices: OnceCell::new() }
    }

    /// The analyses of the three standard parcels, and of this one if it is not among them.
    pub fn with_standard_parcels(&self) -> Vec<Self> {
        let depth = match self.choice {
            ParcelChoice::MixedLayer(depth) => depth,
            _ => ParcelDepth::DEFAULT,
        };
        let mut choices =
            vec![ParcelChoice::Surface, ParcelChoice::MixedLayer(depth), ParcelChoice::MostUnstable];
        if matches!(self.choice, ParcelChoice::Stated(_)) {
            choices.push(self.choice);
        }
        let analyse = |choice| Self::new(self.sounding.clone(), self.profile.formula, choice, self.buoyancy);
        choices.into_iter().map(analyse).collect()
    }

    pub fn indices(&self) -> &Indices {
        self.indices.get_or_init(|| Indices::new(&self.sounding, &self.profile))
    }

    pub fn inversions(&self) -> Vec<Inversion> {
        inversions(&self.sounding.levels, self.indices().tropopause.unwrap_or(HIGHEST_INVERSION))
    }

    pub fn stability(&self) -> Vec<StabilityLayer> {
        stability::layers(self.profile.formula, &self.sounding.levels)
    }

    /// The pressure at the level of free convection.
    pub fn lfc(&self) -> Option<f64> {
        self.convection.as_ref()?.lfc
    }

    /// The pressure at the equilibrium level.
    pub fn el(&self) -> Option<f64> {
        self.convection.as_ref()?.el
    }

    /// The parcel's virtual or plain temperature, whichever its buoyancy is computed from.
    pub fn buoyant_temperature(&self, parcel: &Parcel, pressure: f64) -> f64 {
        self.buoyancy.parcel_temperature(self.profile.formula, parcel, pressure)
    }

    /// The air's temperature minus the parcel's at 500 hPa.
    pub fn lifted_index(&self) -> Option<f64> {
        let parcel = self.parcel.as_ref().filter(|parcel| parcel.pressure > LIFTED_INDEX_LEVEL)?;
        Some(self.profile.temperature.at(LIFTED_INDEX_LEVEL)? - parcel.temperature(LIFTED_INDEX_LEVEL))
    }
}

/// Whether the sounding reaches the parcel's condensation level, with enough of its humidity known.
fn has_data_above(parcel: &Parcel, sounding: &Sounding, profile: &Profile<'_>) -> bool {
    let top = sounding.top().pressure;
    let bottom = parcel.pressure.min(sounding.ground().pressure);
    top < parcel.lcl_pressure && profile.is_humidity_known(bottom, LEAST_HUMID_DEPTH.min(bottom - top))
}
