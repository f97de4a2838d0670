//! An analysis as plain numbers, for the library's users and for JSON.

use serde::Serialize;

use super::analysis::Analysis;
use super::ascent::{Dropped, Heights};
use super::convection::{Buoyancy, Convection};
use super::indices::Missing;
use super::layers::Inversion;
use super::stability::StabilityLayer;
use crate::physics::parcel::{Parcel, dew_point};

/// The analysis of one ascent; `None` where a value does not exist or the data are too few.
/// Serialises as `airsheet sounding --json` does. Heights are above sea level unless
/// `heights_above_ground` says otherwise.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Summary {
    /// The station, as the file names it.
    pub station: Option<String>,
    /// The time that the file gives, in the form `2013-05-20 12:00`; the day alone if its hour is unknown.
    pub time: Option<String>,
    /// How many levels were kept.
    pub levels: usize,
    /// How many were not, and why.
    pub dropped: Dropped,
    /// The lowest level.
    pub surface_hpa: f64,
    /// The highest level.
    pub top_hpa: f64,
    /// `surface`, `mixed-layer`, `most-unstable`, `stated` or `none`.
    pub parcel: &'static str,
    /// Where the parcel starts.
    pub parcel_hpa: Option<f64>,
    /// The parcel's temperature at its start.
    pub parcel_c: Option<f64>,
    /// The parcel's dew point at its start.
    pub parcel_dew_point_c: Option<f64>,
    /// The lifting condensation level.
    pub lcl_hpa: Option<f64>,
    /// The parcel's temperature at that level.
    pub lcl_c: Option<f64>,
    /// That level's height.
    pub lcl_m: Option<f64>,
    /// The level of free convection.
    pub lfc_hpa: Option<f64>,
    /// That level's height.
    pub lfc_m: Option<f64>,
    /// The equilibrium level; none if the data end while the parcel is buoyant.
    pub el_hpa: Option<f64>,
    /// That level's height.
    pub el_m: Option<f64>,
    /// Convective available potential energy.
    pub cape_j_kg: Option<f64>,
    /// Convective inhibition: zero or negative. It is zero, and means nothing, where there is no free convection.
    pub cin_j_kg: Option<f64>,
    /// The air's temperature minus the parcel's at 500 hPa.
    pub lifted_index_k: Option<f64>,
    /// The parcel's wet-bulb potential temperature.
    pub wet_bulb_potential_c: Option<f64>,
    /// Where rising air first cools through 0 °C; none if it is nowhere warmer.
    pub freezing_level_hpa: Option<f64>,
    /// That level's height.
    pub freezing_level_m: Option<f64>,
    /// The column's water, from specific humidity.
    pub precipitable_water_mm: Option<f64>,
    /// The layers by stability, from the ground up.
    pub stability: Vec<Layer>,
    /// How many winds it has.
    pub winds: usize,
    /// Whether the file's heights, and so these, are above the ground.
    pub heights_above_ground: bool,
    /// The K index.
    pub k_index_c: Option<f64>,
    /// The total totals index.
    pub total_totals_k: Option<f64>,
    /// Showalter's index.
    pub showalter_k: Option<f64>,
    /// The convective condensation level.
    pub ccl_hpa: Option<f64>,
    /// The temperature at which the ground lifts air to that level.
    pub convective_temperature_c: Option<f64>,
    /// The lowest level at which the wet bulb is 0 °C.
    pub wet_bulb_zero_hpa: Option<f64>,
    /// The vector difference of the wind over the lowest kilometre.
    pub shear_1km_m_s: Option<f64>,
    /// The vector difference of the wind over the lowest six kilometres.
    pub shear_6km_m_s: Option<f64>,
    /// The first tropopause, by the WMO's rule.
    pub tropopause_hpa: Option<f64>,
    /// The layers below the tropopause that warm by 1 K or more, from the ground up.
    pub inversions: Vec<InversionLayer>,
    /// `virtual` or `plain`: the temperature that buoyancy was computed from.
    pub buoyancy: &'static str,
    /// Whether the data end while the parcel is buoyant, so that its CAPE is a lower bound.
    pub cape_is_lower_bound: bool,
    /// Whether no level is warmer than 0 °C.
    pub below_freezing_throughout: bool,
}

/// A layer through which the air warms upwards.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct InversionLayer {
    /// The layer's base.
    pub bottom_hpa: f64,
    /// The layer's top.
    pub top_hpa: f64,
    /// By how much it warms.
    pub strength_k: f64,
}

/// A layer of one stability.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Layer {
    /// The layer's base.
    pub bottom_hpa: f64,
    /// The layer's top.
    pub top_hpa: f64,
    /// `stable`, `conditionally-unstable` or `unstable`.
    pub class: &'static str,
}

impl Analysis<'_> {
    pub fn summary(&self) -> Summary {
        let parcel = self.parcel.as_ref();
        let convection = self.convection.as_ref();
        let height = |pressure: Option<f64>| self.profile.height.at(pressure?);
        let lcl = parcel.map(|parcel| parcel.lcl_pressure);
        let indices = self.indices();
        let freezing = indices.freezing.ok();
        Summary {
            station: self.sounding.station.clone(),
            time: self.sounding.time.map(|time| time.to_string()),
            levels: self.sounding.levels.len(),
            dropped: self.sounding.dropped,
            surface_hpa: hectopascals(self.sounding.ground().pressure),
            top_hpa: hectopascals(self.sounding.top().pressure),
            parcel: self.choice.keyword(),
            parcel_hpa: parcel.map(|parcel| hectopascals(parcel.pressure)),
            parcel_c: parcel.map(|parcel| parcel.t),
            parcel_dew_point_c: parcel
                .and_then(|parcel| dew_point(self.profile.formula, parcel.ratio, parcel.pressure)),
            lcl_hpa: lcl.map(hectopascals),
            lcl_c: parcel.map(|parcel| parcel.lcl_t),
            lcl_m: height(lcl),
            lfc_hpa: self.lfc().map(hectopascals),
            lfc_m: height(self.lfc()),
            el_hpa: self.el().map(hectopascals),
            el_m: height(self.el()),
            cape_j_kg: convection.map(Convection::cape),
            cin_j_kg: convection.map(Convection::cin),
            lifted_index_k: self.lifted_index(),
            wet_bulb_potential_c: parcel.map(Parcel::wet_bulb_potential),
            freezing_level_hpa: freezing.map(hectopascals),
            freezing_level_m: height(freezing),
            precipitable_water_mm: self.profile.precipitable_water().map(|metres| 1e3 * metres),
            stability: self.stability().into_iter().map(stability_summary).collect(),
            winds: self.sounding.winds.len(),
            heights_above_ground: self.sounding.heights == Heights::AboveGround,
            k_index_c: indices.k.ok(),
            total_totals_k: indices.total_totals.ok(),
            showalter_k: indices.showalter.ok(),
            ccl_hpa: indices.condensation.ok().map(|level| hectopascals(level.pressure)),
            convective_temperature_c: indices.condensation.ok().map(|level| level.convective_temperature),
            wet_bulb_zero_hpa: indices.wet_bulb_zero.ok().map(hectopascals),
            shear_1km_m_s: indices.shears[0].ok(),
            shear_6km_m_s: indices.shears[1].ok(),
            tropopause_hpa: indices.tropopause.ok().map(hectopascals),
            inversions: self.inversions().into_iter().map(inversion_summary).collect(),
            buoyancy: if self.buoyancy == Buoyancy::Virtual { "virtual" } else { "plain" },
            cape_is_lower_bound: convection.is_some_and(Convection::is_cut_short),
            below_freezing_throughout: indices.freezing == Err(Missing::Frozen),
        }
    }
}

fn hectopascals(pascals: f64) -> f64 {
    pascals / 100.0
}

fn inversion_summary(inversion: Inversion) -> InversionLayer {
    InversionLayer {
        bottom_hpa: hectopascals(inversion.base.pressure),
        top_hpa: hectopascals(inversion.top.pressure),
        strength_k: inversion.strength(),
    }
}

fn stability_summary(layer: StabilityLayer) -> Layer {
    Layer {
        bottom_hpa: hectopascals(layer.bottom),
        top_hpa: hectopascals(layer.top),
        class: layer.class.keyword(),
    }
}
