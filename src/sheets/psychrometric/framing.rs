//! Narrows the ranges that a spec leaves out, so that they frame what is plotted.

use super::keys::{Keys, Style};
use super::region::Zone;
use super::window::{
    LEAST_TEMPERATURE_SPAN, MOST_OBLIQUE_RATIO, RATIO_HEADROOM, RequiredPoint, Window, round_temperatures,
    round_top_ratio,
};
use crate::compose::Context;
use crate::error::Result;
use crate::math::{Interval, extent};
use crate::physics::{Air, Property, StatePoint};
use crate::states::Plotted;
use crate::units::System;

/// What a frame leaves round the air in it: in kelvins, and as a factor on the humidity ratio.
const FRAME_MARGIN: f64 = 2.0;
const FRAME_HEADROOM: f64 = 1.2;
/// In kelvins.
const NARROWEST_FRAME: f64 = 20.0;
/// A frame's top vapour pressure is more than so many times its bottom one.
const LEAST_FRAME_HEIGHT: f64 = 1.2;

pub struct Windows {
    /// The default window, widened to hold what is plotted.
    pub usual: Window,
    pub drawn: Window,
}

pub fn windows(
    keys: &Keys,
    air: &Air,
    source: &Context<'_>,
    plotted: &Plotted,
    zones: &[Zone],
    readings: &[StatePoint],
) -> Result<Windows> {
    let points = plotted.points.iter();
    let mut required: Vec<RequiredPoint> = points
        .map(|point| RequiredPoint { point: point.state.point(), origin: point.origin.clone() })
        .collect();
    required.extend(zones.iter().flat_map(|zone| zone.region.corners()));

    let mut in_use = readings.to_vec();
    let wet_surfaces = plotted.legs.iter().filter_map(|leg| plotted.wet_surface(leg));
    in_use.extend(wet_surfaces.map(|surface| air.saturated(surface.t)));
    let comfortable: Vec<StatePoint> =
        zones.iter().flat_map(|zone| zone.region.comfortable_states(air)).collect();
    let usual = Window::new(keys, air, source, &required, &[&in_use[..], &comfortable].concat())?;

    in_use.extend(plotted.points.iter().map(|point| point.state.point()));
    let wet_bulbs = extreme_wet_bulbs(&in_use, air);
    let mut framed = in_use;
    framed.extend(required.iter().map(|required| required.point));
    framed.extend(zones.iter().flat_map(|zone| zone.region.states_to_frame(&usual, air)));
    // These need less headroom than the air itself.
    framed.extend(wet_bulbs.iter().map(|&t| StatePoint::new(t, air.saturation(t) / FRAME_HEADROOM.sqrt())));

    let mut drawn = usual;
    // Points alone leave it as it is, so that it does not jump as they are added one by one.
    if !plotted.legs.is_empty() || !readings.is_empty() {
        drawn = drawn.framing(&framed, keys, air, source);
    }
    if keys.style == Some(Style::Ashrae) && drawn.leans(air) {
        drawn = drawn.with_less_lean(&framed, keys, air, source.system);
    }
    if !zones.iter().all(|zone| zone.region.is_visible(&drawn, air)) {
        drawn = usual;
    }
    Ok(Windows { usual, drawn })
}

/// The least and the greatest, which the saturation curve must reach for them to be read.
fn extreme_wet_bulbs(states: &[StatePoint], air: &Air) -> Vec<f64> {
    // Enthalpy ranks them well enough, and is much quicker.
    let ranked = states.iter().map(|state| (air.enthalpy(state.t, state.e, System::Si), state));
    let least = ranked.clone().min_by(|a, b| a.0.total_cmp(&b.0));
    let greatest = ranked.max_by(|a, b| a.0.total_cmp(&b.0));
    [least, greatest].into_iter().flatten().filter_map(|(_, state)| air.wet_bulb(state.t, state.e)).collect()
}

/// The greatest humidity ratio of some states, times `headroom`.
fn top_ratio(states: &[StatePoint], headroom: f64, air: &Air) -> f64 {
    states.iter().map(|state| headroom * air.humidity_ratio(state.e)).fold(0.0, f64::max)
}

impl Window {
    /// With its automatic ends moved in round some states.
    fn framing(self, states: &[StatePoint], keys: &Keys, air: &Air, source: &Context<'_>) -> Self {
        let Some(needed) = extent(states.iter().map(|state| state.t)) else { return self };
        let mut t = self.t;
        if source.site.climate.is_none() {
            let frame = Interval::new(needed.from - FRAME_MARGIN, needed.to + FRAME_MARGIN);
            let padding = (NARROWEST_FRAME - frame.length()).max(0.0) / 2.0;
            let round =
                round_temperatures(Interval::new(frame.from - padding, frame.to + padding), source.system);
            if keys.dry_bulb.from.is_none() {
                t.from = round.from.min(t.to - LEAST_TEMPERATURE_SPAN);
            }
            if keys.dry_bulb.to.is_none() {
                t.to = round.to.max(t.from + LEAST_TEMPERATURE_SPAN);
            }
        }
        let e = Interval::new(self.e.from, self.e.to.min(air.saturation(t.to)));
        let framed = Self { t, e }.lowered(top_ratio(states, FRAME_HEADROOM, air), keys, air, source.system);
        if framed.e.to > LEAST_FRAME_HEIGHT * framed.e.from { framed } else { self }
    }

    /// With an automatic top no higher than suits an oblique chart, unless these states need more.
    fn with_less_lean(self, states: &[StatePoint], keys: &Keys, air: &Air, system: System) -> Self {
        let oblique_top = air.humidity_ratio(self.e.from) + MOST_OBLIQUE_RATIO;
        self.lowered(top_ratio(states, RATIO_HEADROOM, air).max(oblique_top), keys, air, system)
    }

    /// With an automatic top at the next round humidity ratio from `top`, if that is lower.
    fn lowered(self, top: f64, keys: &Keys, air: &Air, system: System) -> Self {
        if keys.humidity_ratio.to.is_some() || !top.is_normal() {
            return self;
        }
        let round = Property::HumidityRatio.unit(system).base(round_top_ratio(top, system));
        Self { e: Interval::new(self.e.from, self.e.to.min(air.vapour_pressure(round))), ..self }
    }
}
