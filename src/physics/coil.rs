//! A cooling coil. Its line, straight in enthalpy and humidity ratio, runs on to the saturated air at its surface.

use super::constants::DRY_BULB_LIMITS;
use super::process::between;
use super::{Given, State, StatePoint};
use crate::error::{Error, Result};
use crate::math::{Interval, root};
use crate::units::System;

/// The steps in which the saturation curve is searched, in kelvins. A line may only graze it.
const SEARCH_STEP: f64 = 0.05;

#[derive(Clone, Copy, Debug)]
pub struct Surface {
    /// The apparatus dew point.
    pub t: f64,
    pub bypass: f64,
}

impl Surface {
    /// Of the coil that takes air from one state to another; `None` if its line never meets saturation.
    pub fn between(entering: &State, leaving: &State) -> Result<Option<Self>> {
        if leaving.t >= entering.t {
            return Err(Error::new(format!(
                "a cooling coil cannot take the air from {:.1} °C to {:.1} °C",
                entering.t, leaving.t
            ))
            .hint("use `kind: heat` to raise the temperature"));
        }
        if leaving.e > entering.e * (1.0 + 1e-9) {
            return Err(Error::new(format!(
                "a coil cannot add water, but the air would go from {:.2} to {:.2} g/kg",
                1e3 * entering.ratio(),
                1e3 * leaving.ratio()
            ))
            .hint("let it leave drier; or, for a coil that stays dry, use `kind: cool`"));
        }
        let air = &entering.air;
        let [entered, left] = [entering, leaving].map(|state| state.enthalpy(System::Si));
        let saturated = |t: f64| air.enthalpy(t, air.saturation(t), System::Si);
        let above_line = |t: f64| {
            (air.humidity_ratio(air.saturation(t)) - leaving.ratio()) * (entered - left)
                - (saturated(t) - left) * (entering.ratio() - leaving.ratio())
        };
        let Some(dew) = air.dew_point(leaving.e) else { return Ok(None) };
        let stations = (0..).map(|step| dew - SEARCH_STEP * f64::from(step));
        let crossed = stations.take_while(|&t| t >= DRY_BULB_LIMITS.from).find(|&t| above_line(t) <= 0.0);
        let surface = |crossed: f64| {
            let t = root(crossed, (crossed + SEARCH_STEP).min(dew), above_line).unwrap_or(crossed);
            Self { t, bypass: ((left - saturated(t)) / (entered - saturated(t))).max(0.0) }
        };
        Ok(crossed.map(surface))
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
            return Err(Error::new(format!(
                "a coil at {:.1} °C cannot cool air that is at {:.1} °C",
                self.t, entering.t
            ))
            .hint("lower the `apparatus-dew-point`"));
        }
        let StatePoint { t, e } = self.mixture(entering);
        entering.air.state_at(t, e).map_err(|refusal| {
            refusal.hint("the air would leave this coil as fog; raise the `apparatus-dew-point`")
        })
    }

    /// The one of a family of coils, between two values of its parameter, that the air leaves with a property.
    pub fn reaching(
        entering: &State,
        until: Given,
        Interval { from, to }: Interval,
        coil: impl Fn(f64) -> Self,
    ) -> Result<Self> {
        entering.air.admit(until)?;
        let miss = |parameter: f64| {
            let StatePoint { t, e } = coil(parameter).mixture(entering);
            entering.air.property(until.property, t, e).unwrap_or(f64::MIN) - until.value
        };
        root(from, to, miss).map(&coil).ok_or_else(|| {
            Error::new(format!("this coil cannot bring the air to that {}", until.property.name()))
                .hint("the air leaves between its own state and saturation at the apparatus dew point")
        })
    }
}
