//! A state from any two independent properties, or the reason why there is none.

use super::air::Air;
use super::constants::DRY_BULB_LIMITS;
use super::declaration::Possible;
use super::messages::{self, celsius, set_over_water};
use super::property::Given;
use super::quantities::Property;
use super::saturation::{COLDEST, Phase};
use super::state::State;
use crate::error::messages::check_value_and_unit;
use crate::error::{Error, Result};
use crate::math::{root, spread};
use crate::message::Number;
use crate::units::PERCENT;

/// How far, relative to saturation, arithmetic may carry a saturated or dry state past its limit.
const ROUNDING: f64 = 1e-7;
/// Temperatures this close, in kelvins, are the same.
const SAME_TEMPERATURE: f64 = 1e-6;
/// Two lines are searched for crossings in so many steps, which reach this many kelvins past the limits.
const SEARCH_STEPS: usize = 30;
const SEARCH_MARGIN: f64 = 1e-7;

impl Air {
    /// The state with both properties. An impossible one is refused with the reason.
    pub fn state(&self, first: Given, second: Given) -> Result<State> {
        self.require_possible(first)?;
        self.require_possible(second)?;
        self.require_independent(first, second)?;
        let mut state = if first.property == Property::DryBulb {
            self.state_on(second, first.value)?
        } else if second.property == Property::DryBulb {
            self.state_on(first, second.value)?
        } else {
            self.crossing(first, second)?
        };
        let wet_bulb = [first, second].into_iter().find(|given| given.property == Property::WetBulb);
        state.wet_bulb = wet_bulb.map(|given| given.value);
        Ok(state)
    }

    /// The state at `t` °C with vapour pressure `e`, if air can be so.
    pub(crate) fn state_at(&self, t: f64, e: f64) -> Result<State> {
        if !(DRY_BULB_LIMITS.from - SAME_TEMPERATURE..=DRY_BULB_LIMITS.to + SAME_TEMPERATURE).contains(&t) {
            return Err(
                Error::new(messages::dry_bulb_outside_limits(celsius(t))).hint(check_value_and_unit())
            );
        }
        self.require_formula(t)?;
        let saturation = self.saturation(t);
        if e >= self.pressure {
            let problem = messages::vapour_exceeds_pressure(celsius(self.boiling_point()));
            return Err(Error::new(problem).hint(messages::give_lower_humidity()));
        }
        if e.is_nan() || e < -ROUNDING * saturation.min(1e3) {
            return Err(messages::drier_than_dry(celsius(t)));
        }
        if e > saturation + ROUNDING * saturation.max(1.0) {
            return Err(self.supersaturated(t, e));
        }
        Ok(State { air: self.clone(), t, e: e.clamp(0.0, saturation), wet_bulb: None })
    }

    fn supersaturated(&self, t: f64, e: f64) -> Error {
        let humidity = PERCENT.amount(Number::fixed(100.0 * e / self.saturation(t), 1));
        let error = Error::new(messages::supersaturated(humidity, celsius(t)));
        if t < 0.0 && self.over == Phase::Ice && e <= self.saturation_over(t, Phase::Water) {
            error.hint(messages::supersaturated_over_ice_only()).remedies([set_over_water()])
        } else {
            error.hint(messages::too_much_vapour())
        }
    }

    fn require_formula(&self, t: f64) -> Result<()> {
        self.formula.require(self.over, t).map_err(|error| error.remedies([set_over_water()]))
    }

    /// The state at `t` °C on a line of the chart.
    fn state_on(&self, line: Given, t: f64) -> Result<State> {
        let is_saturation_temperature =
            line.property.declaration().possible == Possible::SaturationTemperature;
        // An iced bulb reads above the dry one in air that is supersaturated over ice.
        let may_be_warmer =
            line.property == Property::WetBulb && self.bulb_phase(line.value) != self.over && t < 0.0;
        if is_saturation_temperature && line.value > t + SAME_TEMPERATURE && !may_be_warmer {
            return Err(messages::above_dry_bulb(line.property.key(), celsius(line.value), celsius(t)));
        }
        self.state_at(t, self.along(line, t))
    }

    /// Where two lines of the chart cross.
    fn crossing(&self, first: Given, second: Given) -> Result<State> {
        let gap = |t: f64| self.along(first, t) - self.along(second, t);
        let samples: Vec<f64> =
            spread(DRY_BULB_LIMITS.from - SEARCH_MARGIN, DRY_BULB_LIMITS.to + SEARCH_MARGIN, SEARCH_STEPS)
                .collect();
        let mut roots: Vec<f64> = samples.windows(2).filter_map(|pair| root(pair[0], pair[1], gap)).collect();
        roots.dedup_by(|a, b| (*a - *b).abs() < SAME_TEMPERATURE);
        // Such a line gives the vapour or the humidity exactly, whatever error is left in the temperature.
        let second_is_exact = second.property.is_moisture() || second.property == Property::RelativeHumidity;
        let line = if second_is_exact && !first.property.is_moisture() { second } else { first };
        let (mut states, errors): (Vec<_>, Vec<_>) =
            roots.iter().map(|&t| self.state_at(t, self.along(line, t))).partition(Result::is_ok);
        let (first, second) = (first.property.key(), second.property.key());
        if states.len() > 1 {
            return Err(Error::new(messages::several_states(first, second)).hint(messages::give_dry_bulb()));
        }
        if let Some(state) = states.pop() {
            return state;
        }
        errors.into_iter().next().unwrap_or_else(|| Err(messages::no_state(first, second)))
    }

    /// Refuses a value that is impossible whatever the other one is.
    pub(crate) fn require_possible(&self, given: Given) -> Result<()> {
        let value = given.value;
        let key = given.property.key();
        let problem = match given.property.declaration().possible {
            _ if !value.is_finite() => messages::not_finite(key),
            Possible::NotNegative if value < 0.0 => messages::negative(key),
            Possible::Positive if value <= 0.0 => messages::not_positive(key),
            Possible::ZeroToHundredPercent if !(0.0..=1.0 + ROUNDING).contains(&value) => {
                messages::not_a_percentage(key)
            }
            Possible::SaturationTemperature if value < COLDEST => messages::too_cold(key),
            Possible::SaturationTemperature if value >= self.boiling_point() => {
                let problem = messages::above_boiling(key, celsius(value), celsius(self.boiling_point()));
                return Err(Error::new(problem).hint(messages::give_lower_humidity()));
            }
            Possible::SaturationTemperature => return self.require_formula(value),
            Possible::Any | Possible::NotNegative | Possible::Positive | Possible::ZeroToHundredPercent => {
                return Ok(());
            }
        };
        Err(Error::new(problem).hint(check_value_and_unit()))
    }

    fn require_independent(&self, first: Given, second: Given) -> Result<()> {
        let are_dependent = first.property.key() == second.property.key()
            || first.property.is_moisture() && second.property.is_moisture()
            || means_dry_air(first) && means_dry_air(second)
            || self.is_line_of_enthalpy(first) && matches!(second.property, Property::Enthalpy(_))
            || self.is_line_of_enthalpy(second) && matches!(first.property, Property::Enthalpy(_));
        if are_dependent {
            let problem = messages::not_independent(first.property.key(), second.property.key());
            return Err(Error::new(problem).hint(messages::give_dry_bulb()));
        }
        Ok(())
    }

    /// Water at 0 °C has no enthalpy, so the thermodynamic wet bulb of 0 °C is a line of constant enthalpy.
    fn is_line_of_enthalpy(&self, given: Given) -> bool {
        given.property == Property::WetBulb
            && (0.0..1e-3).contains(&given.value)
            && !self.psychrometer.is_instrument()
    }
}

fn means_dry_air(given: Given) -> bool {
    let zero_in_dry_air = [Property::RelativeHumidity, Property::HumidityRatio, Property::VapourPressure];
    given.value == 0.0 && zero_in_dry_air.contains(&given.property)
}
