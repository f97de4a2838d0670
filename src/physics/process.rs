//! What heating, cooling, humidifying and mixing do to moist air.

use super::air::{Air, StatePoint};
use super::constants::{DRY_BULB_LIMITS, STEAM_ENTHALPY};
use super::messages::{self, celsius};
use super::property::{Given, MOST_VAPOUR_SEARCHED};
use super::quantities::Property;
use super::state::State;
use crate::error::{Error, Result};
use crate::math::{lerp, root, spread};
use crate::units::System;

/// A smaller change is rounding: in kelvins, or as a share of the vapour pressure.
pub const NO_CHANGE: f64 = 1e-9;
/// The steps in which more and more steam is tried.
const STEAM_STEPS: usize = 60;
/// A smaller change of enthalpy, in J/kg, has no sensible heat ratio.
const LEAST_ENTHALPY_CHANGE: f64 = 1.0;

/// The heat of a load, in joules for each kilogram of dry air, as [`sensible_heat_ratio`] divides it.
#[derive(Clone, Copy)]
pub struct Load {
    pub sensible: f64,
    pub latent: f64,
}

/// The shares of the way that an exchanger takes the air: to another stream's temperature, and to its humidity ratio.
#[derive(Clone, Copy)]
pub struct Recovery {
    pub sensible: f64,
    pub latent: f64,
}

/// Warms at constant humidity ratio.
pub fn heat(start: &State, until: Given) -> Result<State> {
    if until.property.is_moisture() {
        return Err(messages::heating_leaves_unchanged(until.property.key()));
    }
    let end = start.air.state(Property::VapourPressure.is(start.e), until)?;
    if end.t < start.t - NO_CHANGE {
        return Err(messages::heating_would_cool(celsius(start.t), celsius(end.t)));
    }
    Ok(end)
}

/// Cools at constant humidity ratio to the dew point, then along the saturation curve.
pub fn cool(start: &State, until: Given) -> Result<State> {
    let end = cooled(start, until)?;
    if end.t > start.t + NO_CHANGE {
        return Err(messages::cooling_would_heat(celsius(start.t), celsius(end.t)));
    }
    Ok(end)
}

fn cooled(start: &State, until: Given) -> Result<State> {
    let air = &start.air;
    let error = match air.state(Property::VapourPressure.is(start.e), until) {
        Ok(end) => return Ok(end),
        Err(error) => error,
    };
    if let Ok(saturated) = air.state(Property::RelativeHumidity.is(1.0), until)
        && saturated.e <= start.e * (1.0 + NO_CHANGE)
    {
        return Ok(saturated);
    }
    if until.property.is_moisture() && air.along(until, start.t) > start.e {
        return Err(messages::cooling_would_add_water());
    }
    Err(error)
}

/// Humidifies or dries at constant enthalpy.
pub fn adiabatic(start: &State, until: Given, datum: System) -> Result<State> {
    start.air.state(Property::Enthalpy(datum).is(start.enthalpy(datum)), until)
}

/// Adds saturated steam at 100 °C.
pub fn steam(start: &State, until: Given) -> Result<State> {
    let air = &start.air;
    air.require_possible(until)?;
    let temperature = |e: f64| {
        let enthalpy = start.enthalpy(System::Si) + (air.humidity_ratio(e) - start.ratio()) * STEAM_ENTHALPY;
        dry_bulb(air, enthalpy, e)
    };
    let excess = |e: f64| {
        if until.property == Property::DryBulb {
            temperature(e) - until.value
        } else {
            e - air.along(until, temperature(e))
        }
    };
    // Much steam heats the air until its humidity falls again, so the first crossing is wanted.
    // The cube makes the steps finest where there is little steam.
    let most_added = MOST_VAPOUR_SEARCHED * air.pressure - start.e;
    let samples: Vec<f64> = spread(0.0, 1.0, STEAM_STEPS).map(|s| start.e + most_added * s * s * s).collect();
    let Some(e) = samples.windows(2).find_map(|pair| root(pair[0], pair[1], excess)) else {
        return Err(messages::steam_never_reaches(until.property.key()));
    };
    air.state_at(temperature(e), e)
}

/// Mixes streams, each with its share of the dry air.
pub fn mix(air: &Air, streams: &[(&State, f64)]) -> Result<State> {
    let total: f64 = streams.iter().map(|(_, share)| share).sum();
    let mean =
        |of: fn(&State) -> f64| streams.iter().map(|(state, share)| of(state) * (share / total)).sum::<f64>();
    let e = air.vapour_pressure(mean(State::ratio));
    let t = dry_bulb(air, mean(|state| state.enthalpy(System::Si)), e);
    air.state_at(t, e).map_err(|error| error.hint(messages::mixture_is_fog()))
}

/// Adds sensible and latent heat.
pub fn load(start: &State, load: Load, datum: System) -> Result<State> {
    loaded(start, load, datum).map_err(|error| error.hint(messages::raise_flow()))
}

fn loaded(start: &State, Load { sensible, latent }: Load, datum: System) -> Result<State> {
    let air = &start.air;
    let before = start.enthalpy(datum);
    let temperature = |enthalpy: f64, e: f64| {
        root(DRY_BULB_LIMITS.from, DRY_BULB_LIMITS.to, |t| air.enthalpy(t, e, datum) - enthalpy)
            .ok_or_else(|| Error::new(messages::load_outside_limits()))
    };
    let vapour = |enthalpy: f64, t: f64| air.along(Property::Enthalpy(datum).is(enthalpy), t);
    // The sensible heat is added to the drier air: before vapour is added, and after it is removed.
    if latent > 0.0 {
        let t = temperature(before + sensible, start.e)?;
        return air.state_at(t, vapour(before + sensible + latent, t));
    }
    let e = if latent == 0.0 { start.e } else { vapour(before + latent, start.t) };
    air.state_at(temperature(before + sensible + latent, e)?, e)
}

/// Exchanges heat and water with another stream.
pub fn recover(start: &State, other: &State, recovery: Recovery) -> Result<State> {
    let air = &start.air;
    let t = lerp(start.t, other.t, recovery.sensible);
    let e = air.vapour_pressure(lerp(start.ratio(), other.ratio(), recovery.latent));
    air.state_at(t, e).map_err(|error| error.hint(messages::exchanger_condenses()))
}

/// The air a share of the way along the line of mixing between two others.
pub fn between(air: &Air, from: StatePoint, to: StatePoint, share: f64) -> StatePoint {
    let enthalpy = |point: StatePoint| air.enthalpy(point.t, point.e, System::Si);
    let e = air.vapour_pressure(lerp(air.humidity_ratio(from.e), air.humidity_ratio(to.e), share));
    StatePoint::new(dry_bulb(air, lerp(enthalpy(from), enthalpy(to), share), e), e)
}

/// The share of the change in enthalpy that is due to temperature, computed at the drier state.
pub fn sensible_heat_ratio(start: &State, end: &State, datum: System) -> Option<f64> {
    let air = &start.air;
    let e = start.e.min(end.e);
    let total = end.enthalpy(datum) - start.enthalpy(datum);
    (total.abs() > LEAST_ENTHALPY_CHANGE)
        .then(|| (air.enthalpy(end.t, e, datum) - air.enthalpy(start.t, e, datum)) / total)
}

/// The temperature of air with this SI enthalpy and vapour pressure.
fn dry_bulb(air: &Air, enthalpy: f64, e: f64) -> f64 {
    root(DRY_BULB_LIMITS.from - 1.0, DRY_BULB_LIMITS.to + 1.0, |t| air.enthalpy(t, e, System::Si) - enthalpy)
        .unwrap_or(f64::NAN)
}
