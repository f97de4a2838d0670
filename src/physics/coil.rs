//! A cooling coil. Its line, straight in enthalpy and humidity ratio, runs on to the saturated air at its surface.

use super::air::StatePoint;
use super::constants::DRY_BULB_LIMITS;
use super::messages::{self, celsius};
use super::process::{NO_CHANGE, between};
use super::property::Given;
use super::state::State;
use crate::error::Result;
use crate::math::{Interval, root};
use crate::message::Number;
use crate::units::{GRAM_PER_KILOGRAM, System};

/// The steps in which the saturation curve is searched, in kelvins. A line may only just touch it.
const SEARCH_STEP: f64 = 0.05;

#[derive(Clone, Copy, Debug)]
pub struct Surface {
    /// The apparatus dew point.
    pub t: f64,
    /// The share of the air that passes untouched.
    pub bypass: f64,
}

impl Surface {
    /// The surface of the coil that takes air from one state to another; `None` if its line never meets saturation.
    pub fn between(entering: &State, leaving: &State) -> Result<Option<Self>> {
        if leaving.t >= entering.t {
            return Err(messages::coil_would_heat(celsius(entering.t), celsius(leaving.t)));
        }
        if leaving.e > entering.e * (1.0 + NO_CHANGE) {
            let [from, to] = [entering, leaving].map(|state| Number::fixed(1e3 * state.ratio(), 2));
            return Err(messages::coil_would_add_water(from, GRAM_PER_KILOGRAM.amount(to)));
        }
        let air = &entering.air;
        let [entering_enthalpy, leaving_enthalpy] =
            [entering, leaving].map(|state| state.enthalpy(System::Si));
        let saturated_enthalpy = |t: f64| air.enthalpy(t, air.saturation(t), System::Si);
        let above_line = |t: f64| {
            (air.humidity_ratio(air.saturation(t)) - leaving.ratio()) * (entering_enthalpy - leaving_enthalpy)
                - (saturated_enthalpy(t) - leaving_enthalpy) * (entering.ratio() - leaving.ratio())
        };
        let Some(dew) = air.dew_point(leaving.e) else { return Ok(None) };
        let mut samples =
            (0..).map(|step| dew - SEARCH_STEP * f64::from(step)).take_while(|&t| t >= DRY_BULB_LIMITS.from);
        let Some(crossed) = samples.find(|&t| above_line(t) <= 0.0) else { return Ok(None) };
        let t = root(crossed, (crossed + SEARCH_STEP).min(dew), above_line).unwrap_or(crossed);
        let bypass = (leaving_enthalpy - saturated_enthalpy(t)) / (entering_enthalpy - saturated_enthalpy(t));
        Ok(Some(Self { t, bypass: bypass.max(0.0) }))
    }

    /// Whether water condenses on it.
    pub fn is_wet(self, entering: &State) -> bool {
        entering.air.saturation(self.t) < entering.e * (1.0 - 1e-6)
    }

    /// The air that touched the surface, mixed with the air that passed by. It may be fog.
    fn mixture(self, entering: &State) -> StatePoint {
        let air = &entering.air;
        let touched = StatePoint::new(self.t, air.saturation(self.t).min(entering.e));
        between(air, touched, entering.point(), self.bypass)
    }

    pub fn leaving(self, entering: &State) -> Result<State> {
        if self.t >= entering.t {
            return Err(messages::coil_too_warm(celsius(self.t), celsius(entering.t)));
        }
        let StatePoint { t, e } = self.mixture(entering);
        entering.air.state_at(t, e).map_err(|error| error.hint(messages::coil_makes_fog()))
    }

    /// The coil that the air leaves with the property `until`. `coil` makes one from a parameter within `limits`.
    pub fn reaching(
        entering: &State,
        until: Given,
        limits: Interval,
        coil: impl Fn(f64) -> Self,
    ) -> Result<Self> {
        entering.air.require_possible(until)?;
        let excess = |parameter: f64| {
            let StatePoint { t, e } = coil(parameter).mixture(entering);
            entering.air.property(until.property, t, e).unwrap_or(f64::MIN) - until.value
        };
        match root(limits.from, limits.to, excess) {
            Some(parameter) => Ok(coil(parameter)),
            None => Err(messages::coil_never_reaches(until.property.key())),
        }
    }
}
