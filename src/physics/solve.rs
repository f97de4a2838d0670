//! A state from any two independent properties, or the reason why there is none.

use super::constants::DRY_BULB_LIMITS;
use super::declaration::Possible;
use super::saturation::COLDEST;
use super::{Air, Given, Phase, Property, State};
use crate::error::{Error, Result};
use crate::math::{root, spread};

/// How far, relative to saturation, arithmetic may carry a saturated or dry state past its limit.
const ROUNDING: f64 = 1e-7;

impl Air {
    /// The state with both properties. An impossible one is refused with the reason.
    pub fn state(&self, first: Given, second: Given) -> Result<State> {
        self.admit(first)?;
        self.admit(second)?;
        self.require_independent(first, second)?;
        let mut state = match (first.property, second.property) {
            (Property::DryBulb, _) => self.state_on(second, first.value),
            (_, Property::DryBulb) => self.state_on(first, second.value),
            _ => self.crossing(first, second),
        }?;
        state.wet_bulb = [first, second].iter().find(|g| g.property == Property::WetBulb).map(|g| g.value);
        Ok(state)
    }

    /// The state at `t` °C with vapour pressure `e`, if air can be so.
    pub(crate) fn state_at(&self, t: f64, e: f64) -> Result<State> {
        if !(DRY_BULB_LIMITS.from - 1e-6..=DRY_BULB_LIMITS.to + 1e-6).contains(&t) {
            return Err(Error::new(format!(
                "a dry bulb of {t:.1} °C is outside the limits of −100 to 200 °C"
            ))
            .hint("check the value and its unit"));
        }
        self.formula.require(self.over, t)?;
        let saturation = self.saturation(t);
        if e >= self.pressure {
            return Err(self.above_boiling("the vapour alone would exceed the air's pressure"));
        }
        if e.is_nan() || e < -ROUNDING * saturation.min(1e3) {
            return Err(Error::new(format!("at {t:.1} °C that would be drier than dry air"))
                .hint("the wet bulb, enthalpy or volume is too low for this temperature and pressure"));
        }
        if e > saturation + ROUNDING * saturation.max(1.0) {
            let percent = 100.0 * e / saturation;
            let hint = if t < 0.0 && self.over == Phase::Ice && e <= self.saturation_over(t, Phase::Water) {
                "it is supersaturated over ice only; `over: water` allows that"
            } else {
                "air cannot hold so much vapour; check both values and their units"
            };
            return Err(Error::new(format!(
                "that air would be supersaturated: {percent:.1} % relative humidity at {t:.1} °C"
            ))
            .hint(hint));
        }
        Ok(State { air: self.clone(), t, e: e.clamp(0.0, saturation), wet_bulb: None })
    }

    fn state_on(&self, line: Given, t: f64) -> Result<State> {
        // An iced bulb reads above the dry one in air that is supersaturated over ice.
        let may_be_warmer =
            line.property == Property::WetBulb && self.bulb_phase(line.value) != self.over && t < 0.0;
        if matches!(line.property, Property::WetBulb | Property::DewPoint)
            && line.value > t + 1e-6
            && !may_be_warmer
        {
            let name = line.property.name();
            let value = line.value;
            return Err(Error::new(format!(
                "a {name} of {value:.1} °C is above the dry bulb of {t:.1} °C: the air would be supersaturated"
            ))
            .hint(format!("the {name} is at most the dry bulb; are the two swapped?")));
        }
        self.state_at(t, self.along(line, t))
    }

    /// Where two lines of the chart cross.
    fn crossing(&self, first: Given, second: Given) -> Result<State> {
        let gap = |t: f64| self.along(first, t) - self.along(second, t);
        let stations: Vec<f64> = spread(DRY_BULB_LIMITS.from - 1e-7, DRY_BULB_LIMITS.to + 1e-7, 30).collect();
        let mut roots: Vec<f64> =
            stations.windows(2).filter_map(|pair| root(pair[0], pair[1], gap)).collect();
        roots.dedup_by(|a, b| (*a - *b).abs() < 1e-6);
        // A level line gives the vapour exactly, whatever error is left in the temperature.
        let exact = |g: Given| g.property.is_moisture() || g.property == Property::RelativeHumidity;
        let line = if first.property.is_moisture() || !exact(second) { first } else { second };
        let (states, refusals): (Vec<_>, Vec<_>) =
            roots.iter().map(|&t| self.state_at(t, self.along(line, t))).partition(Result::is_ok);
        let names = format!("{} and {}", first.property.name(), second.property.name());
        if states.len() > 1 {
            return Err(Error::new(format!(
                "the {names} are not independent here: more than one state has both"
            ))
            .hint("give the dry bulb in place of one of them"));
        }
        states.into_iter().chain(refusals).next().unwrap_or_else(|| {
            Err(Error::new(format!("no air from −100 to 200 °C has that {names}"))
                .hint("check both values and their units"))
        })
    }

    /// Refuses a value that is impossible whatever the other one is.
    pub(crate) fn admit(&self, given: Given) -> Result<()> {
        let value = given.value;
        let name = given.property.name();
        let refuse = |problem: &str| {
            Err(Error::new(format!("a {name} {problem}")).hint("check the value and its unit"))
        };
        if !value.is_finite() {
            return refuse("must be a finite number");
        }
        match given.property.declaration().possible {
            Possible::SaturationTemperature if value < COLDEST => refuse("cannot be below −150 °C"),
            Possible::SaturationTemperature if value >= self.boiling_point() => {
                Err(self.above_boiling(&format!("a {name} of {value:.1} °C is impossible")))
            }
            Possible::SaturationTemperature => self.formula.require(self.over, value),
            Possible::ZeroToHundredPercent if !(0.0..=1.0 + ROUNDING).contains(&value) => {
                refuse("lies from 0 to 100 %")
            }
            Possible::NotNegative if value < 0.0 => refuse("cannot be negative"),
            Possible::Positive if value <= 0.0 => refuse("must be positive"),
            Possible::Any | Possible::NotNegative | Possible::Positive | Possible::ZeroToHundredPercent => {
                Ok(())
            }
        }
    }

    fn require_independent(&self, first: Given, second: Given) -> Result<()> {
        let says_dry = |g: Given| {
            use Property::{HumidityRatio, RelativeHumidity, VapourPressure};
            g.value == 0.0 && matches!(g.property, RelativeHumidity | HumidityRatio | VapourPressure)
        };
        // Water at 0 °C has no enthalpy, so that one wet-bulb line is a line of constant enthalpy.
        let coincide = |a: Given, b: Given| {
            let is_zero = a.property == Property::WetBulb && (0.0..1e-3).contains(&a.value);
            is_zero && !self.psychrometer.is_instrument() && matches!(b.property, Property::Enthalpy(_))
        };
        let alike = first.property.key() == second.property.key()
            || first.property.is_moisture() && second.property.is_moisture()
            || says_dry(first) && says_dry(second);
        if alike || coincide(first, second) || coincide(second, first) {
            let a = first.property.name();
            let b = second.property.name();
            return Err(Error::new(format!(
                "the {a} and the {b} are not independent: one follows from the other"
            ))
            .hint("give the dry bulb in place of one of them"));
        }
        Ok(())
    }

    fn above_boiling(&self, problem: &str) -> Error {
        Error::new(format!(
            "{problem}: it is above the boiling point, {:.1} °C at this pressure",
            self.boiling_point()
        ))
        .hint("air this hot cannot be saturated; give a lower humidity")
    }
}
