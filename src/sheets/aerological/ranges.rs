//! The pressures and temperatures that a diagram covers, before it is fitted to the page.

use super::Keys;
use super::projection::{Diagram, TOPS};
use crate::compose::Context;
use crate::error::Result;
use crate::math::Interval;
use crate::physics::parcel::Parcel;
use crate::plot::ticks::widened;
use crate::sounding::{Analysis, Sounding};
use crate::units::HECTOPASCAL;

pub const PRESSURE_LIMITS: Interval = Interval::new(1e3, 210e3);
pub const TEMPERATURE_LIMITS: Interval = Interval::new(-120.0, 80.0);
// In pascals.
const NARROWEST: f64 = 5e3;
const BELOW_GROUND: f64 = 800.0;
/// The same where constructions end on the ground and are named beneath it, as a share of the ascent's depth.
const ROOM_FOR_NAMES: f64 = 0.085;
/// An ascent that ends below this gets a frame of its own size.
const SHORT_ASCENT: f64 = 22e3;
/// Less deep than this, its frame ends on tens of hectopascals, not on fifties.
const SHALLOW: f64 = 25e3;
/// A parcel's condensation level is shown if it is no further above the data.
const BEYOND_DATA: f64 = 10e3;

/// The top and the bottom.
pub fn pressures(
    keys: &Keys,
    context: &Context<'_>,
    (analysis, comparison): (Option<&Analysis<'_>>, Option<&Sounding>),
    parcel: Option<&Parcel>,
) -> Result<Interval> {
    let unit = HECTOPASCAL;
    let soundings = || analysis.map(|analysis| analysis.sounding).into_iter().chain(comparison);
    let ground = analysis.map_or(context.site.pressure, |analysis| analysis.sounding.levels[0].pressure);
    let site = context.site.name.is_some().then_some(context.site.pressure);
    let starts =
        soundings().map(|sounding| sounding.levels[0].pressure).chain(parcel.map(|parcel| parcel.pressure));
    let lowest = starts.chain(site).fold(ground, f64::max);
    let data_top = soundings().map(|sounding| sounding.top().pressure).reduce(f64::min).unwrap_or(0.0);
    let step = if lowest - data_top < SHALLOW { 10.0 } else { 50.0 };
    let has_names = analysis.is_some() && keys.has_constructions();
    let below =
        if has_names { (ROOM_FOR_NAMES * (lowest - data_top)).max(BELOW_GROUND) } else { BELOW_GROUND };
    let bottom = unit.base(widened(Interval::new(0.0, unit.of(lowest + below)), step).to);
    let top = if data_top > SHORT_ASCENT {
        let near = parcel.map(|parcel| parcel.lcl_pressure).filter(|&level| level > data_top - BEYOND_DATA);
        let highest = parcel.map(|parcel| parcel.pressure).into_iter().chain(near).fold(data_top, f64::min);
        unit.base(widened(Interval::new(unit.of((0.985 * highest).min(bottom - NARROWEST)), 0.0), step).from)
    } else {
        let equilibrium = analysis.and_then(|analysis| analysis.convection.as_ref()?.el);
        let highest = equilibrium.map_or(f64::INFINITY, |el| 0.92 * el).min(10.5e3).min(lowest / 3.0);
        TOPS.into_iter().find(|&top| top <= highest).unwrap_or(PRESSURE_LIMITS.from)
    };
    let stated =
        keys.pressure.span(unit, Interval::new(unit.of(bottom), unit.of(top)), PRESSURE_LIMITS, NARROWEST)?;
    // A lone end is the bottom if it is near the ground, whichever key holds it.
    Ok(match keys.pressure.from.xor(keys.pressure.to).map(|end| end.base()) {
        Some(end) if end > 0.7 * ground && end >= top + NARROWEST => Interval::new(top, end),
        Some(end) => Interval::new(end.min(bottom - NARROWEST), bottom),
        None => stated,
    })
}

/// Along the bottom edge.
pub fn temperatures(diagram: Diagram, keys: &Keys, context: &Context<'_>, bottom: f64) -> Result<Interval> {
    // High ground is cooler: by 5 K for each 150 hPa that the diagram starts above sea level.
    let cooler = 5.0 * ((105e3 - bottom) / 15e3).round().clamp(0.0, 6.0);
    let usual = Interval::new(if diagram.is_skewed() { -25.0 - cooler } else { -80.0 }, 40.0 - cooler);
    let usual = context.site.climate.map_or(usual, |climate| diagram.temperatures_for(climate));
    let degrees = context.system.temperature();
    let round = widened(Interval::new(degrees.of(usual.from), degrees.of(usual.to)), 5.0);
    keys.temperature.span(degrees, round, TEMPERATURE_LIMITS, 10.0)
}
