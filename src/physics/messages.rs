//! Why air cannot be as it is given, or cannot go through a process.

use crate::message::{Amount, Number, Remedy, Scope};
use crate::units::CELSIUS;

crate::message::messages! {
    group = "physics";

    pressure_outside_limits(pressure: Amount) = "a pressure of {pressure} is outside the limits of 20 to 200 kPa",
        hint = "check the unit: sea level is 101.325 kPa, or 1013.25 hPa";
    formula_lacks_ice(formula: Choice) = "the `{formula}` formula has no form for ice, which is needed below 0 °C",
        hint = "choose water below freezing (`over: water`, `bulb: water`), or a formula that covers ice";
    coefficient_outside_limits(least: Number, most: Number, coefficient: Number) =
        "a psychrometer coefficient lies from {least} to {most} per kelvin, not at {coefficient}";
    coefficient_is_per_pressure(at_sea_level: Number) =
        "that is probably in kPa/K; divide it by the pressure in kPa, which at sea level gives {at_sea_level}";
    typical_coefficient() = "a ventilated psychrometer has about 0.000662; or name one, such as `assmann` or `screen`";

    // One value.
    not_finite(quantity: Term) = "a {quantity} must be a finite number";
    too_cold(quantity: Term) = "a {quantity} cannot be below −150 °C";
    not_a_percentage(quantity: Term) = "a {quantity} lies from 0 to 100 %";
    negative(quantity: Term) = "a {quantity} cannot be negative";
    not_positive(quantity: Term) = "a {quantity} must be positive";
    dry_bulb_outside_limits(dry_bulb: Amount) = "a dry bulb of {dry_bulb} is outside the limits of −100 to 200 °C";
    above_boiling(quantity: Term, value: Amount, boiling_point: Amount) =
        "a {quantity} of {value} is impossible: it is above the boiling point, {boiling_point} at this pressure";
    give_lower_humidity() = "air this hot cannot be saturated; give a lower humidity";

    // Two values together.
    vapour_exceeds_pressure(boiling_point: Amount) =
        "the vapour alone would exceed the air's pressure: it is above the boiling point, {boiling_point} at this pressure";
    drier_than_dry(dry_bulb: Amount) = "at {dry_bulb} that would be drier than dry air",
        hint = "the wet bulb, enthalpy or volume is too low for this temperature and pressure";
    supersaturated(humidity: Amount, dry_bulb: Amount) =
        "that air would be supersaturated: {humidity} relative humidity at {dry_bulb}";
    supersaturated_over_ice_only() = "it is supersaturated over ice only; `over: water` allows that";
    too_much_vapour() = "air cannot hold so much vapour; check both values and their units";
    above_dry_bulb(quantity: Term, value: Amount, dry_bulb: Amount) =
        "a {quantity} of {value} is above the dry bulb of {dry_bulb}: the air would be supersaturated",
        hint = "the {quantity} is at most the dry bulb; are the two swapped?";
    not_independent(first: Term, second: Term) =
        "the {first} and the {second} are not independent: one follows from the other";
    several_states(first: Term, second: Term) =
        "the {first} and {second} are not independent here: more than one state has both";
    give_dry_bulb() = "give the dry bulb in place of one of them";
    no_state(first: Term, second: Term) = "no air from −100 to 200 °C has that {first} and {second}",
        hint = "check both values and their units";

    // Processes.
    heating_leaves_unchanged(quantity: Term) = "heating does not change the {quantity}",
        hint = "heat until a dry bulb, relative humidity or enthalpy";
    heating_would_cool(from: Amount, to: Amount) = "heating cannot take the air from {from} to {to}",
        hint = "use `kind: cool` to lower the temperature";
    cooling_would_heat(from: Amount, to: Amount) = "cooling cannot take the air from {from} to {to}",
        hint = "use `kind: heat` to raise the temperature";
    cooling_would_add_water() = "cooling cannot add water to the air", hint = "use `kind: steam` or `kind: adiabatic`";
    steam_never_reaches(quantity: Term) = "adding steam never brings the air to that {quantity}",
        hint = "steam raises the humidity and hardly changes the temperature";
    mixture_is_fog() = "this mixture would form fog; change the shares, or heat one stream first";
    load_outside_limits() = "this load would take the air beyond the limits of −100 to 200 °C";
    raise_flow() = "so little air cannot take up this load; raise its `flow`";
    exchanger_condenses() = "water would condense in this exchanger; bring its two effectivenesses closer together";

    // Coils.
    coil_would_heat(from: Amount, to: Amount) = "a cooling coil cannot take the air from {from} to {to}",
        hint = "use `kind: heat` to raise the temperature";
    coil_would_add_water(from: Number, to: Amount) = "a coil cannot add water, but the air would go from {from} to {to}",
        hint = "let it leave drier; or, for a coil that stays dry, use `kind: cool`";
    coil_too_warm(surface: Amount, air: Amount) = "a coil at {surface} cannot cool air that is at {air}",
        hint = "lower the `apparatus-dew-point`";
    coil_makes_fog() = "the air would leave this coil as fog; raise the `apparatus-dew-point`";
    coil_never_reaches(quantity: Term) = "this coil cannot bring the air to that {quantity}",
        hint = "the air leaves between its own state and saturation at the apparatus dew point";
}

/// A temperature as these messages give it.
pub fn celsius(t: f64) -> Amount {
    CELSIUS.amount(Number::fixed(t, 1))
}

/// The remedy that takes saturation below freezing over water.
pub fn set_over_water() -> Remedy {
    Remedy::set(Scope::Sheet, "over", "water")
}
