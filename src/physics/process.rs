//! What heating, cooling, humidifying and mixing do to moist air.

use super::constants::{DRY_BULB_LIMITS, STEAM_ENTHALPY};
use super::property::MOST_VAPOUR_SEARCHED;
use super::{Air, Given, Property, State, StatePoint};
use crate::error::{Error, Result};
use crate::math::{lerp, root, spread};
use crate::units::System;

/// Warms at constant humidity ratio.
pub fn heat(start: &State, until: Given) -> Result<State> {
    if until.property.is_moisture() {
        return Err(Error::new(format!("heating does not change the {}", until.property.name()))
            .hint("heat until a dry bulb, relative humidity or enthalpy"));
    }
    let end = start.air.state(Property::VapourPressure.is(start.e), until)?;
    if end.t < start.t - 1e-9 {
        return Err(wrong_way("heating", start, &end).hint("use `kind: cool` to lower the temperature"));
    }
    Ok(end)
}

/// Cools at constant humidity ratio to the dew point, then along the saturation curve.
pub fn cool(start: &State, until: Given) -> Result<State> {
    let air = &start.air;
    let end = air.state(Property::VapourPressure.is(start.e), until).or_else(|refusal| {
        let saturated = air.state(Property::RelativeHumidity.is(1.0), until).ok();
        saturated.filter(|end| end.e <= start.e * (1.0 + 1e-9)).ok_or(refusal)
    });
    let end = match end {
        Err(_) if until.property.is_moisture() && air.along(until, start.t) > start.e => {
            Err(Error::new("cooling cannot add water to the air")
                .hint("use `kind: steam` or `kind: adiabatic`"))
        }
        other => other,
    }?;
    if end.t > start.t + 1e-9 {
        return Err(wrong_way("cooling", start, &end).hint("use `kind: heat` to raise the temperature"));
    }
    Ok(end)
}

/// Humidifies or dries at constant enthalpy.
pub fn adiabatic(start: &State, until: Given, datum: System) -> Result<State> {
    start.air.state(Property::Enthalpy(datum).is(start.enthalpy(datum)), until)
}

/// Adds saturated steam at 100 °C.
pub fn steam(start: &State, until: Given) -> Result<State> {
    let air = &start.air;
    air.admit(until)?;
    let temperature = |e: f64| {
        let enthalpy = start.enthalpy(System::Si) + (air.humidity_ratio(e) - start.ratio()) * STEAM_ENTHALPY;
        dry_bulb(air, enthalpy, e)
    };
    let short = |e: f64| match until.property {
        Property::DryBulb => temperature(e) - until.value,
        _ => e - air.along(until, temperature(e)),
    };
    // Much steam heats the air until its humidity falls again, so the first crossing is wanted.
    let stations: Vec<f64> = spread(0.0, 1.0, 60)
        .map(|s| start.e + (MOST_VAPOUR_SEARCHED * air.pressure - start.e) * s * s * s)
        .collect();
    let e = stations.windows(2).find_map(|pair| root(pair[0], pair[1], short)).ok_or_else(|| {
        Error::new(format!("adding steam never brings the air to that {}", until.property.name()))
            .hint("steam raises the humidity and hardly changes the temperature")
    })?;
    air.state_at(temperature(e), e)
}

/// Mixes streams in the given shares of dry air.
pub fn mix(air: &Air, streams: &[(&State, f64)]) -> Result<State> {
    let total: f64 = streams.iter().map(|(_, share)| share).sum();
    let mean =
        |of: &dyn Fn(&State) -> f64| streams.iter().map(|(s, share)| of(s) * (share / total)).sum::<f64>();
    let e = air.vapour_pressure(mean(&State::ratio));
    air.state_at(dry_bulb(air, mean(&|s| s.enthalpy(System::Si)), e), e).map_err(|refusal| {
        refusal.hint("this mixture would form fog; change the shares, or heat one stream first")
    })
}

/// Adds sensible and latent heat, in joules for each kilogram of dry air, as [`sensible_heat_ratio`] divides them.
pub fn load(start: &State, sensible: f64, latent: f64, datum: System) -> Result<State> {
    let air = &start.air;
    let before = start.enthalpy(datum);
    let warmed = |enthalpy: f64, e: f64| {
        root(DRY_BULB_LIMITS.from, DRY_BULB_LIMITS.to, |t| air.enthalpy(t, e, datum) - enthalpy)
            .ok_or_else(|| Error::new("this load would take the air beyond the limits of −100 to 200 °C"))
    };
    let moistened = |enthalpy: f64, t: f64| air.along(Property::Enthalpy(datum).is(enthalpy), t);
    let solve = || {
        if latent > 0.0 {
            let t = warmed(before + sensible, start.e)?;
            return air.state_at(t, moistened(before + sensible + latent, t));
        }
        let e = if latent == 0.0 { start.e } else { moistened(before + latent, start.t) };
        air.state_at(warmed(before + sensible + latent, e)?, e)
    };
    solve().map_err(|refusal| refusal.hint("so little air cannot take up this load; raise its `flow`"))
}

/// Takes the air a share of the way to another stream's temperature, and another to its humidity ratio.
pub fn recover(start: &State, other: &State, sensible: f64, latent: f64) -> Result<State> {
    let air = &start.air;
    let e = air.vapour_pressure(lerp(start.ratio(), other.ratio(), latent));
    air.state_at(lerp(start.t, other.t, sensible), e).map_err(|refusal| {
        refusal.hint("water would condense in this exchanger; bring its two effectivenesses closer together")
    })
}

/// The air a share of the way along the line of mixing between two others.
pub fn between(air: &Air, from: StatePoint, to: StatePoint, share: f64) -> StatePoint {
    let enthalpy = |point: StatePoint| air.enthalpy(point.t, point.e, System::Si);
    let e = air.vapour_pressure(lerp(air.humidity_ratio(from.e), air.humidity_ratio(to.e), share));
    StatePoint::new(dry_bulb(air, lerp(enthalpy(from), enthalpy(to), share), e), e)
}

/// The share of the change in enthalpy that is due to temperature, reckoned at the drier state.
pub fn sensible_heat_ratio(start: &State, end: &State, datum: System) -> Option<f64> {
    let air = &start.air;
    let e = start.e.min(end.e);
    let total = end.enthalpy(datum) - start.enthalpy(datum);
    (total.abs() > 1.0).then(|| (air.enthalpy(end.t, e, datum) - air.enthalpy(start.t, e, datum)) / total)
}

/// The temperature of air with this SI enthalpy and vapour pressure.
fn dry_bulb(air: &Air, enthalpy: f64, e: f64) -> f64 {
    root(DRY_BULB_LIMITS.from - 1.0, DRY_BULB_LIMITS.to + 1.0, |t| air.enthalpy(t, e, System::Si) - enthalpy)
        .unwrap_or(f64::NAN)
}

fn wrong_way(process: &str, start: &State, end: &State) -> Error {
    Error::new(format!("{process} cannot take the air from {:.1} °C to {:.1} °C", start.t, end.t))
}
