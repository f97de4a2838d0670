//! Draws a chart's automatic ranges in round what is plotted on it.

use super::Window;
use super::keys::{Keys, Style};
use super::zones::Zone;
use crate::compose::Context;
use crate::error::Result;
use crate::math::{Interval, extent};
use crate::physics::constants::DRY_BULB_LIMITS;
use crate::physics::{Air, Property};
use crate::plot::ticks::{round_step, widened};
use crate::states::Plotted;
use crate::units::System;

/// Up to this humidity ratio, an oblique chart's isotherms lean no more than is easy to follow.
const MOST_OBLIQUE_RATIO: f64 = 0.07;
/// What a frame leaves round the air in it: in kelvins, and as a factor on the humidity ratio.
const FRAME_MARGIN: (f64, f64) = (2.0, 1.2);
/// In kelvins.
const NARROWEST_FRAME: f64 = 20.0;

/// The usual window, widened to hold what is plotted; and the one that is drawn.
pub fn windows(
    keys: &Keys,
    air: &Air,
    source: &Context<'_>,
    (plotted, zones, readings): (&Plotted, &[Zone], &[(f64, f64)]),
) -> Result<[Window; 2]> {
    let points = plotted.points.iter().map(|point| (point.state.t, point.state.e, point.origin.clone()));
    let required: Vec<_> = points.chain(zones.iter().flat_map(|zone| zone.region.corners())).collect();
    let surfaces = plotted
        .legs
        .iter()
        .filter_map(|leg| leg.surface.filter(|surface| surface.is_wet(&plotted.points[leg.from].state)));
    let mut wanted = readings.to_vec();
    wanted.extend(surfaces.map(|surface| (surface.t, air.saturation(surface.t))));
    let worked_on = wanted.len();
    wanted.extend(zones.iter().flat_map(|zone| zone.region.comfortable_states(air)));
    let usual = Window::new(keys, air, source, &required, &wanted)?;
    wanted.truncate(worked_on);
    wanted.extend(plotted.points.iter().map(|point| (point.state.t, point.state.e)));
    let bulbs = wet_bulbs(&wanted, air);
    wanted.extend(required.iter().map(|&(t, e, _)| (t, e)));
    wanted.extend(zones.iter().flat_map(|zone| zone.region.states_to_frame(&usual, air)));
    wanted.extend(bulbs.iter().flatten().map(|&t| (t, air.saturation(t) / FRAME_MARGIN.1.sqrt())));
    let mut drawn = usual;
    // Points alone leave it as it is, so that it does not jump as they are added one by one.
    if !plotted.legs.is_empty() || !readings.is_empty() {
        drawn = drawn.framing(&wanted, keys, air, source);
    }
    if keys.style == Some(Style::Ashrae) && drawn.leans(air) {
        drawn = drawn.uprighted(&wanted, keys, air, source.system);
    }
    if !zones.iter().all(|zone| zone.region.is_visible(&drawn, air)) {
        drawn = usual;
    }
    Ok([usual, drawn])
}

/// The least and the greatest, which the saturation curve must reach for them to be read.
fn wet_bulbs(states: &[(f64, f64)], air: &Air) -> [Option<f64>; 2] {
    // Enthalpy ranks them well enough, and is much quicker.
    let ranked = || states.iter().map(|&(t, e)| (air.enthalpy(t, e, System::Si), t, e));
    let ends = [ranked().min_by(|a, b| a.0.total_cmp(&b.0)), ranked().max_by(|a, b| a.0.total_cmp(&b.0))];
    ends.map(|end| end.and_then(|(_, t, e)| air.wet_bulb(t, e)))
}

impl Window {
    /// With its automatic ends drawn in round some states.
    fn framing(self, states: &[(f64, f64)], keys: &Keys, air: &Air, source: &Context<'_>) -> Self {
        let system = source.system;
        let Some(Interval { from: coldest, to: warmest }) = extent(states.iter().map(|&(t, _)| t)) else {
            return self;
        };
        let mut t = self.t;
        if source.site.climate.is_none() {
            let from = coldest - FRAME_MARGIN.0;
            let to = warmest + FRAME_MARGIN.0;
            let spare = (NARROWEST_FRAME - (to - from)).max(0.0) / 2.0;
            let unit = system.temperature();
            let round =
                widened(Interval::new(unit.of(from - spare), unit.of(to + spare)), system.pick(5.0, 10.0));
            if keys.dry_bulb.from.is_none() {
                t.from = unit.base(round.from).max(DRY_BULB_LIMITS.from).min(t.to - 1.0);
            }
            if keys.dry_bulb.to.is_none() {
                t.to = unit.base(round.to).min(DRY_BULB_LIMITS.to).max(t.from + 1.0);
            }
        }
        let wettest = states.iter().map(|&(_, e)| FRAME_MARGIN.1 * air.humidity_ratio(e)).fold(0.0, f64::max);
        let framed = Self { t, e: Interval::new(self.e.from, self.e.to.min(air.saturation(t.to))) }
            .lowered(wettest, keys, air, system);
        if framed.e.to > 1.2 * framed.e.from { framed } else { self }
    }

    /// Whether it is so moist that the isotherms of an oblique chart would lean too far.
    pub fn leans(&self, air: &Air) -> bool {
        air.humidity_ratio(self.e.to) - air.humidity_ratio(self.e.from) > MOST_OBLIQUE_RATIO * (1.0 + 1e-9)
    }

    /// With an automatic top no higher than an oblique chart bears, or than these states need.
    fn uprighted(self, states: &[(f64, f64)], keys: &Keys, air: &Air, system: System) -> Self {
        let wettest = states.iter().map(|&(_, e)| 1.08 * air.humidity_ratio(e)).fold(0.0, f64::max);
        self.lowered(wettest.max(air.humidity_ratio(self.e.from) + MOST_OBLIQUE_RATIO), keys, air, system)
    }

    /// With an automatic top at the next round humidity ratio from `top`, if that is lower.
    fn lowered(self, top: f64, keys: &Keys, air: &Air, system: System) -> Self {
        if keys.humidity_ratio.to.is_some() || !top.is_normal() {
            return self;
        }
        let unit = Property::HumidityRatio.unit(system);
        let round = unit.base(widened(Interval::new(0.0, unit.of(top)), round_step(unit.of(top) / 16.0)).to);
        Self { e: Interval::new(self.e.from, self.e.to.min(air.vapour_pressure(round))), ..self }
    }
}
