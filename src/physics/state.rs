//! A state of moist air and all its properties.

use serde::Serialize;

use super::air::{Air, StatePoint};
use super::quantities::Property;
use crate::units::System;

/// One state of moist air, from [`Air::state`].
#[derive(Clone, Debug, PartialEq)]
pub struct State {
    pub(crate) air: Air,
    pub(crate) t: f64,
    pub(crate) e: f64,
    /// Kept when it was given: just below 0 °C it may not be the root that would be computed.
    pub(crate) wet_bulb: Option<f64>,
}

/// Every property of a [`State`], in SI and unrounded. Serialises as `airsheet state --json` does.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Properties {
    /// Total pressure.
    pub pressure_pa: f64,
    /// The air's temperature.
    pub dry_bulb_c: f64,
    /// As the air's psychrometer reads it.
    pub wet_bulb_c: Option<f64>,
    /// Over ice, the frost point. Dry air has none.
    pub dew_point_c: Option<f64>,
    /// Vapour pressure as a share of saturation pressure.
    pub relative_humidity_percent: f64,
    /// Vapour per kilogram of dry air.
    pub humidity_ratio_g_kg: f64,
    /// The vapour's partial pressure.
    pub vapour_pressure_pa: f64,
    /// At the dry bulb; for the real gas, with the enhancement factor.
    pub saturation_pressure_pa: f64,
    /// Saturation pressure less vapour pressure.
    pub vapour_deficit_pa: f64,
    /// Per kilogram of dry air, from dry air and liquid water at 0 °C.
    pub enthalpy_kj_kg: f64,
    /// Per kilogram of dry air.
    pub specific_volume_m3_kg: f64,
    /// Of the mixture.
    pub density_kg_m3: f64,
    /// Vapour per cubic metre.
    pub absolute_humidity_g_m3: f64,
    /// Vapour per kilogram of the mixture.
    pub specific_humidity_g_kg: f64,
    /// Humidity ratio over that of saturated air, from 0 to 1. Above the boiling point there is none.
    pub degree_of_saturation: Option<f64>,
}

impl State {
    /// Every property.
    pub fn properties(&self) -> Properties {
        let si = |property: Property| self.air.property(property, self.t, self.e).unwrap_or(f64::NAN);
        Properties {
            pressure_pa: self.air.pressure,
            dry_bulb_c: self.t,
            wet_bulb_c: self.get(Property::WetBulb),
            dew_point_c: self.get(Property::DewPoint),
            relative_humidity_percent: 100.0 * si(Property::RelativeHumidity),
            humidity_ratio_g_kg: 1e3 * self.ratio(),
            vapour_pressure_pa: self.e,
            saturation_pressure_pa: si(Property::SaturationPressure),
            vapour_deficit_pa: si(Property::VapourDeficit),
            enthalpy_kj_kg: self.enthalpy(System::Si) / 1e3,
            specific_volume_m3_kg: si(Property::SpecificVolume),
            density_kg_m3: si(Property::Density),
            absolute_humidity_g_m3: 1e3 * si(Property::AbsoluteHumidity),
            specific_humidity_g_kg: 1e3 * si(Property::SpecificHumidity),
            degree_of_saturation: self.get(Property::DegreeOfSaturation),
        }
    }

    pub(crate) fn get(&self, property: Property) -> Option<f64> {
        if property == Property::WetBulb && self.wet_bulb.is_some() {
            return self.wet_bulb;
        }
        self.air.property(property, self.t, self.e)
    }

    pub(crate) fn point(&self) -> StatePoint {
        StatePoint::new(self.t, self.e)
    }

    pub(crate) fn ratio(&self) -> f64 {
        self.air.humidity_ratio(self.e)
    }

    pub(crate) fn enthalpy(&self, datum: System) -> f64 {
        self.air.enthalpy(self.t, self.e, datum)
    }
}
