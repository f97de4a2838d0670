//! The ranges of temperature and humidity that a chart covers.

use super::keys::{Keys, Style};
use crate::compose::Context;
use crate::error::{Error, Origin, Result};
use crate::math::{Interval, extent, lerp};
use crate::physics::constants::{DRY_AIR_HEAT, DRY_BULB_LIMITS, VAPOUR_HEAT};
use crate::physics::{Air, Property};
use crate::plot::ticks::{round_step, widened};

/// Where an automatic humidity range ends at the latest, in kg/kg.
const USUAL_MOST_RATIO: f64 = 0.2;
const MOST_RATIO: f64 = 10.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Window {
    pub t: Interval,
    /// Of vapour pressure; its top is at most saturation at the highest temperature.
    pub e: Interval,
}

impl Window {
    /// `required` states must lie on the chart; `wanted` ones widen only what is automatic.
    pub fn new(
        keys: &Keys,
        air: &Air,
        source: &Context<'_>,
        required: &[(f64, f64, Origin)],
        wanted: &[(f64, f64)],
    ) -> Result<Self> {
        let system = source.system;
        let states = || required.iter().map(|&(t, e, _)| (t, e)).chain(wanted.iter().copied());
        let range = &keys.dry_bulb;
        let unit = system.temperature();
        let usual =
            source.usual_temperatures(system.pick(Interval::new(0.0, 50.0), Interval::new(30.0, 120.0)), 1.0);
        let mut t = range.span(unit, usual, DRY_BULB_LIMITS, 1.0)?;
        // Air that was only heated is no reason to show wetter air.
        let usual_ratio = usual_top(t, air, keys.style);
        if let Some(Interval { from: coldest, to: warmest }) = extent(states().map(|(t, _)| t)) {
            let round = widened(
                Interval::new(unit.of(coldest - 1.0), unit.of(warmest + 1.0)),
                system.pick(5.0, 10.0),
            );
            t.from = if range.from.is_none() && coldest < t.from {
                unit.base(round.from).max(DRY_BULB_LIMITS.from)
            } else {
                t.from
            };
            t.to = if range.to.is_none() && warmest > t.to {
                unit.base(round.to).min(DRY_BULB_LIMITS.to)
            } else {
                t.to
            };
        }
        let range = &keys.humidity_ratio;
        let unit = Property::HumidityRatio.unit(system);
        let wettest = states().map(|(_, e)| 1.08 * air.humidity_ratio(e)).fold(0.0, f64::max);
        let least = range.from.map_or(0.0, |from| from.base().clamp(0.0, MOST_RATIO));
        let top = unit.of(usual_ratio.max(wettest).max(1.5 * least).min(MOST_RATIO));
        let usual = Interval::new(0.0, widened(Interval::new(0.0, top), round_step(top / 16.0)).to);
        let ratio =
            range.span(unit, usual, Interval::new(0.0, MOST_RATIO), 1e-2 * unit.base(usual.to).min(1e-3))?;
        let e = Interval::new(
            air.vapour_pressure(ratio.from),
            air.vapour_pressure(ratio.to).min(air.saturation(t.to)),
        );
        if e.to - e.from < 0.02 * e.to {
            let error = Error::new("no air in this range of temperature holds so much vapour");
            return Err(range.point_at(error.hint("start the humidity ratio lower, or raise the dry bulb")));
        }
        let window = Self { t, e };
        match required.iter().find(|&&(t, e, _)| !window.holds(t, e)) {
            None => Ok(window),
            Some((t, e, origin)) => Err(Error::new(format!(
                "this point, at {t:.1} °C and {:.1} g/kg, lies outside the chart's stated range",
                1e3 * air.humidity_ratio(*e)
            ))
            .hint("widen `dry-bulb` or `humidity-ratio`, or leave them out so that they choose themselves")
            .at(origin.clone())),
        }
    }

    pub fn holds(&self, t: f64, e: f64) -> bool {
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

/// Enough for saturated air at 30 °C; in a hot range, at a little over its middle.
fn usual_top(Interval { from, to }: Interval, air: &Air, style: Option<Style>) -> f64 {
    // A mild, wide range stops sooner, or its warm tip would squeeze the air that people have.
    let mild = if to - from > 20.0 { lerp(from, to, 0.75).clamp(20.0, 30.0) } else { 30.0 };
    let saturated = lerp(from, to, 0.55).max(mild).min(to);
    // An oblique chart's isotherms fan out with both ranges, so a very wide one is kept drier.
    let most = USUAL_MOST_RATIO * (110.0 / (to - from)).min(1.0);
    // A Mollier chart's top isotherm rises with the humidity: by no more than a third of the range.
    let level = if style == Some(Style::Mollier) {
        (to - from) / 3.0 * DRY_AIR_HEAT / (VAPOUR_HEAT * to.max(1.0))
    } else {
        most
    };
    air.humidity_ratio(air.saturation(saturated)).min(most).min(level)
}
