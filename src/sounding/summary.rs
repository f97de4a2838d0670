//! An analysis as plain numbers.

use serde::Serialize;

use super::{Analysis, Buoyancy, Dropped, Inversion, Lack};
use crate::physics::parcel::dew_point;

/// The analysis of one ascent; `None` where a value does not exist or the data are too few.
/// Serialises as `airsheet sounding --json` does. Heights are above sea level unless
/// `heights_above_ground` says otherwise.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Summary {
    /// As the file names it.
    pub station: Option<String>,
    /// As the file gives it, in the form `2013-05-20 12:00`; the day alone if its hour is unknown.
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
    /// Its temperature there.
    pub parcel_c: Option<f64>,
    /// Its dew point there.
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
    /// The air's temperature less the parcel's at 500 hPa.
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
    /// The same over the lowest six.
    pub shear_6km_m_s: Option<f64>,
    /// The first tropopause, by the WMO's rule.
    pub tropopause_hpa: Option<f64>,
    /// The layers below it that warm by 1 K or more, from the ground up.
    pub inversions: Vec<InversionLayer>,
    /// `virtual` or `plain`: the temperature that buoyancy was reckoned by.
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
    /// Its base.
    pub bottom_hpa: f64,
    /// Its top.
    pub top_hpa: f64,
    /// By how much it warms.
    pub strength_k: f64,
}

/// A layer of one stability.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Layer {
    /// Its base.
    pub bottom_hpa: f64,
    /// Its top.
    pub top_hpa: f64,
    /// `stable`, `conditionally-unstable` or `unstable`.
    pub class: &'static str,
}

impl Analysis<'_> {
    pub fn summary(&self) -> Summary {
        let levels = &self.sounding.levels;
        let parcel = self.parcel.as_ref();
        let convection = self.convection.as_ref();
        let hectopascals = |pressure: Option<f64>| pressure.map(|pressure| pressure / 100.0);
        let height = |pressure: Option<f64>| self.profile.height.at(pressure?);
        let lcl = parcel.map(|parcel| parcel.lcl_pressure);
        let indices = self.indices();
        let freezing = indices.freezing.ok();
        let inversion = |layer: Inversion| InversionLayer {
            bottom_hpa: layer.base.pressure / 100.0,
            top_hpa: layer.top.pressure / 100.0,
            strength_k: layer.strength(),
        };
        let (lfc, el) = convection.map_or((None, None), |convection| (convection.lfc, convection.el));
        let layer = |(bottom, top, class): (f64, f64, super::Stability)| Layer {
            bottom_hpa: bottom / 100.0,
            top_hpa: top / 100.0,
            class: class.keyword(),
        };
        Summary {
            station: self.sounding.station.clone(),
            time: self.sounding.time.map(|time| time.to_string()),
            levels: levels.len(),
            dropped: self.sounding.dropped,
            surface_hpa: levels[0].pressure / 100.0,
            top_hpa: levels[levels.len() - 1].pressure / 100.0,
            parcel: self.choice.keyword(),
            parcel_hpa: hectopascals(parcel.map(|parcel| parcel.pressure)),
            parcel_c: parcel.map(|parcel| parcel.t),
            parcel_dew_point_c: parcel
                .and_then(|parcel| dew_point(self.profile.formula, parcel.ratio, parcel.pressure)),
            lcl_hpa: hectopascals(lcl),
            lcl_c: parcel.map(|parcel| parcel.lcl_t),
            lcl_m: height(lcl),
            lfc_hpa: hectopascals(lfc),
            lfc_m: height(lfc),
            el_hpa: hectopascals(el),
            el_m: height(el),
            cape_j_kg: convection.map(|convection| convection.cape()),
            cin_j_kg: convection.map(|convection| convection.cin()),
            lifted_index_k: self.lifted_index(),
            wet_bulb_potential_c: parcel.map(|parcel| parcel.wet_bulb_potential()),
            freezing_level_hpa: hectopascals(freezing),
            freezing_level_m: height(freezing),
            precipitable_water_mm: self.profile.precipitable_water().map(|metres| 1e3 * metres),
            stability: self.stability().into_iter().map(layer).collect(),
            winds: self.sounding.winds.len(),
            heights_above_ground: self.sounding.heights == super::Heights::AboveGround,
            k_index_c: indices.k.ok(),
            total_totals_k: indices.total_totals.ok(),
            showalter_k: indices.showalter.ok(),
            ccl_hpa: indices.condensation.ok().map(|level| level.pressure / 100.0),
            convective_temperature_c: indices.condensation.ok().map(|level| level.trigger),
            wet_bulb_zero_hpa: hectopascals(indices.wet_bulb_zero.ok()),
            shear_1km_m_s: indices.shears[0].ok(),
            shear_6km_m_s: indices.shears[1].ok(),
            tropopause_hpa: hectopascals(indices.tropopause.ok()),
            inversions: self.inversions().into_iter().map(inversion).collect(),
            buoyancy: if self.buoyancy == Buoyancy::Virtual { "virtual" } else { "plain" },
            cape_is_lower_bound: convection.is_some_and(|convection| convection.is_cut_short()),
            below_freezing_throughout: indices.freezing == Err(Lack::Frozen),
        }
    }
}
