//! The ranges of temperature and humidity that a chart covers.

use super::keys::{Keys, Style};
use super::messages;
use crate::compose::Context;
use crate::error::{Origin, Result};
use crate::math::{Interval, extent};
use crate::message::Number;
use crate::physics::constants::{DRY_AIR_HEAT, DRY_BULB_LIMITS, VAPOUR_HEAT};
use crate::physics::messages::celsius;
use crate::physics::{Air, Property, StatePoint};
use crate::plot::ticks::{round_step, widened};
use crate::units::{GRAM_PER_KILOGRAM, System};

/// Where an automatic humidity range ends at the latest, and where any does, in kg/kg.
const USUAL_MOST_RATIO: f64 = 0.2;
const MOST_RATIO: f64 = 10.0;
/// An automatic humidity range ends this many times above the wettest air, and above its own start.
pub const RATIO_HEADROOM: f64 = 1.08;
const LEAST_TOP_OVER_START: f64 = 1.5;
/// The top is rounded to a step of about this part of it.
const RATIO_PARTS: f64 = 16.0;
/// The narrowest range of temperature, and the margin round air outside the default range, in kelvins.
pub const LEAST_TEMPERATURE_SPAN: f64 = 1.0;
const TEMPERATURE_MARGIN: f64 = 1.0;
/// The narrowest range of vapour pressure, as a share of its top.
const LEAST_VAPOUR_SHARE: f64 = 0.02;
/// Up to this range of humidity ratio, an oblique chart's isotherms lean no more than is easy to follow.
pub const MOST_OBLIQUE_RATIO: f64 = 0.07;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Window {
    /// The dry bulbs, in °C.
    pub t: Interval,
    /// The vapour pressures, in Pa. The top is at most saturation at the highest temperature.
    pub e: Interval,
}

/// Air that must lie on the chart, with where the spec gives it.
pub struct RequiredPoint {
    pub point: StatePoint,
    pub origin: Origin,
}

impl Window {
    /// `wanted` states widen only the ends that the spec leaves out.
    pub fn new(
        keys: &Keys,
        air: &Air,
        source: &Context<'_>,
        required: &[RequiredPoint],
        wanted: &[StatePoint],
    ) -> Result<Self> {
        let system = source.system;
        let states = required.iter().map(|required| required.point).chain(wanted.iter().copied());
        let default = source
            .default_temperatures(system.pick(Interval::new(0.0, 50.0), Interval::new(30.0, 120.0)), 1.0);
        let mut t =
            keys.dry_bulb.span(system.temperature(), default, DRY_BULB_LIMITS, LEAST_TEMPERATURE_SPAN)?;
        // This comes before the range is widened: air that was only heated is no reason to show wetter air.
        let default_top = default_top_ratio(t, air, keys.style);
        if let Some(needed) = extent(states.clone().map(|state| state.t)) {
            let with_margin = Interval::new(needed.from - TEMPERATURE_MARGIN, needed.to + TEMPERATURE_MARGIN);
            let round = round_temperatures(with_margin, system);
            if keys.dry_bulb.from.is_none() && needed.from < t.from {
                t.from = round.from;
            }
            if keys.dry_bulb.to.is_none() && needed.to > t.to {
                t.to = round.to;
            }
        }
        let wettest = states.map(|state| RATIO_HEADROOM * air.humidity_ratio(state.e)).fold(0.0, f64::max);
        let ratios = humidity_ratios(keys, default_top.max(wettest), system)?;
        let e = Interval::new(
            air.vapour_pressure(ratios.from),
            air.vapour_pressure(ratios.to).min(air.saturation(t.to)),
        );
        if e.length() < LEAST_VAPOUR_SHARE * e.to {
            return Err(keys.humidity_ratio.point_at(messages::range_too_wet()));
        }
        let window = Self { t, e };
        for RequiredPoint { point, origin } in required {
            if !window.contains(point.t, point.e) {
                let ratio = GRAM_PER_KILOGRAM.amount(Number::fixed(1e3 * air.humidity_ratio(point.e), 1));
                let error = messages::point_outside(celsius(point.t), ratio);
                return Err(error.at(origin.clone()));
            }
        }
        Ok(window)
    }

    /// Whether it is so moist that the isotherms of an oblique chart would lean too far.
    pub fn leans(&self, air: &Air) -> bool {
        self.e.map(|e| air.humidity_ratio(e)).length() > MOST_OBLIQUE_RATIO * (1.0 + 1e-9)
    }

    pub fn contains(&self, t: f64, e: f64) -> bool {
        (self.t.from - 1e-6..=self.t.to + 1e-6).contains(&t)
            && (self.e.from * (1.0 - 1e-6)..=self.e.to * (1.0 + 1e-6)).contains(&e)
    }

    /// The lowest temperature on the chart at which air holds `e`.
    pub fn coldest_at(&self, e: f64, air: &Air) -> f64 {
        air.dew_point(e).unwrap_or(self.t.from).clamp(self.t.from, self.t.to)
    }

    pub fn coldest(&self, air: &Air) -> f64 {
        self.coldest_at(self.e.from, air)
    }

    /// The greatest vapour pressure on the chart at `t`.
    pub fn wettest_at(&self, t: f64, air: &Air) -> f64 {
        air.saturation(t).clamp(self.e.from, self.e.to)
    }
}

/// Widened to round numbers of the printed degrees, within the limits of the physics.
pub fn round_temperatures(t: Interval, system: System) -> Interval {
    let unit = system.temperature();
    let round = widened(t.map(|t| unit.of(t)), system.pick(5.0, 10.0)).map(|value| unit.base(value));
    Interval::new(round.from.max(DRY_BULB_LIMITS.from), round.to.min(DRY_BULB_LIMITS.to))
}

/// The next round humidity ratio, in the printed unit, from one in kg/kg.
pub fn round_top_ratio(ratio: f64, system: System) -> f64 {
    let top = Property::HumidityRatio.unit(system).of(ratio);
    widened(Interval::new(0.0, top), round_step(top / RATIO_PARTS)).to
}

/// The spec's range in kg/kg. If it states no top, the range reaches `wanted_top`.
fn humidity_ratios(keys: &Keys, wanted_top: f64, system: System) -> Result<Interval> {
    let range = &keys.humidity_ratio;
    let unit = Property::HumidityRatio.unit(system);
    let start = range.from.map_or(0.0, |from| from.base().clamp(0.0, MOST_RATIO));
    let top = round_top_ratio(wanted_top.max(LEAST_TOP_OVER_START * start).min(MOST_RATIO), system);
    // A hundredth of 1 g/kg, or of the top on a drier chart.
    let narrowest = 1e-2 * unit.base(top).min(1e-3);
    range.span(unit, Interval::new(0.0, top), Interval::new(0.0, MOST_RATIO), narrowest)
}

/// Enough for saturated air at 30 °C; in a hot range, at a little over its middle. In kg/kg.
fn default_top_ratio(t: Interval, air: &Air, style: Option<Style>) -> f64 {
    /// In °C, the temperatures of the saturated air that a mild chart reaches.
    const MILD_TOPS: Interval = Interval::new(20.0, 30.0);
    /// In kelvins.
    const WIDE_RANGE: f64 = 20.0;
    const VERY_WIDE_RANGE: f64 = 110.0;
    /// Shares of the range.
    const MILD_TOP_AT: f64 = 0.75;
    const HOT_TOP_AT: f64 = 0.55;

    // A mild, wide range stops sooner, or its warm tip would squeeze the air that people have.
    let mild = if t.length() > WIDE_RANGE {
        t.at(MILD_TOP_AT).clamp(MILD_TOPS.from, MILD_TOPS.to)
    } else {
        MILD_TOPS.to
    };
    let saturated_at = t.at(HOT_TOP_AT).max(mild).min(t.to);
    // An oblique chart's isotherms fan out with both ranges, so a very wide one is kept drier.
    let most = USUAL_MOST_RATIO * (VERY_WIDE_RANGE / t.length()).min(1.0);
    let top = air.humidity_ratio(air.saturation(saturated_at)).min(most);
    if style == Some(Style::Mollier) {
        // The top isotherm rises with the humidity: by no more than a third of the range.
        return top.min(t.length() / 3.0 * DRY_AIR_HEAT / (VAPOUR_HEAT * t.to.max(1.0)));
    }
    top
}
