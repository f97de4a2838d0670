//! Questions that are worked on the tephigram or one of its relatives.

use std::collections::HashMap;

use super::bounds::{self, Bounds};
use super::scope::Scope;
use super::{Construction, Draw, Question};
use crate::compose::Working;
use crate::locale::say;
use crate::math::Interval;
use crate::physics::Phase;
use crate::physics::parcel::{Parcel, REFERENCE_PRESSURE, dry_adiabat, saturation_ratio};
use crate::plot::ticks::round_step;
use crate::sounding::panel;
use crate::units::{Dimension, GRAIN_PER_POUND, GRAM_PER_KILOGRAM, HECTOPASCAL, System};

/// How far a careful reading of the diagram may be off: in kelvins, in pascals, and as a share of a mixing ratio.
const TEMPERATURE_TOLERANCE: f64 = 1.0;
const PRESSURE_TOLERANCE: f64 = 1000.0;
const RATIO_TOLERANCE: f64 = 0.04;

/// By the bits of pressure, temperature and dew point. A long worksheet uses up the everyday air,
/// and then draws each parcel hundreds of times.
pub type Lifted = HashMap<[u64; 3], Option<Question>>;

pub fn parcel(scope: &Scope<'_>, draw: Draw<'_>, lifted: &mut Lifted) -> Option<Question> {
    let system = scope.context.system;
    let Bounds { bottom, temperatures: edge, .. } = scope.aloft;
    let unit = bounds::unit(system);
    let degrees = system.temperature();
    let difference = system.difference();
    let step = pressure_step(system);
    let lowest = unit.of(bottom.min(scope.context.site.pressure));
    let pressure = unit.base(draw.dice.multiple(Interval::new(lowest - 2.0 * step, lowest), step)?);
    // Skewed isotherms carry warm air towards the right edge as it starts higher.
    let warmest = edge.to - 8.0 - 40.0 * (1.0 - pressure / bottom);
    let range = if draw.is_choosy {
        (edge.from.max(warmest.min(32.0) - 20.0), warmest.min(32.0))
    } else {
        (edge.from + 3.0, warmest.min(40.0))
    };
    let t = degrees.base(draw.dice.multiple(Interval::new(degrees.of(range.0), degrees.of(range.1)), 1.0)?);
    let dew =
        t - difference.base(draw.dice.multiple(Interval::new(difference.of(4.0), difference.of(16.0)), 1.0)?);
    let key = [pressure, t, dew].map(f64::to_bits);
    lifted.entry(key).or_insert_with(|| lift(scope, pressure, t, dew)).clone()
}

/// In the questions' unit.
fn pressure_step(system: System) -> f64 {
    system.pick(50.0, 1.0)
}

/// A round pressure to lift a parcel to.
pub fn usual_target(scope: &Scope<'_>, start: f64) -> f64 {
    let unit = bounds::unit(scope.context.system);
    let step = pressure_step(scope.context.system);
    unit.base((unit.of((0.55 * start).max(scope.aloft.top)) / step).ceil() * step)
}

/// `None` if the parcel leaves the diagram.
fn lift(scope: &Scope<'_>, pressure: f64, t: f64, dew: f64) -> Option<Question> {
    let context = scope.context;
    let edge = scope.aloft.temperatures;
    let parcel =
        Parcel::new(context.formula(), pressure, t, saturation_ratio(context.formula(), dew, pressure))?;
    let target = usual_target(scope, pressure);
    let is_drawn = dew > edge.from + 1.0
        && parcel.ratio < 0.05
        && target < 0.95 * parcel.lcl_pressure
        && parcel.moist.at(target) > -50.0;
    is_drawn.then(|| worked(scope, parcel, dew, target))
}

pub fn worked(scope: &Scope<'_>, parcel: Parcel, dew: f64, target: f64) -> Question {
    let context = scope.context;
    let words = &scope.context.words;
    let system = scope.context.system;
    let unit = bounds::unit(system);
    let ratio_unit = system.unit(Dimension::HumidityRatio);
    let level = |pressure: f64| words.quantity(pressure, unit, system.pick(0, 2));
    let temperature = |t: f64| {
        scope.within(&context.temperature(t, 1), system.difference().of(TEMPERATURE_TOLERANCE).round())
    };
    let ratio_tolerance = round_step(ratio_unit.of(RATIO_TOLERANCE * parcel.ratio));
    let mut ratio = scope.within(&words.significant(parcel.ratio, ratio_unit, 3), ratio_tolerance);
    let pressure_tolerance = crate::math::round_to(unit.of(PRESSURE_TOLERANCE), 1);
    let mut lcl = scope.within(&level(parcel.lcl_pressure), pressure_tolerance);
    let mut given = Vec::new();
    if system == System::InchPound {
        // The diagram is in hPa and g/kg all the same.
        ratio = format!("{} = {ratio}", words.significant(parcel.ratio, GRAM_PER_KILOGRAM, 3));
        lcl = format!("{} = {lcl}", panel::pressure(parcel.lcl_pressure, words));
        let both = |pressure: f64| format!("{} = {}", level(pressure), panel::pressure(pressure, words));
        let conversions = [
            both(parcel.pressure),
            both(target),
            format!("{} = {}", words.with_unit(1, unit), words.quantity(unit.scale, HECTOPASCAL, 2)),
            format!(
                "{} = {}",
                words.with_unit(1, GRAM_PER_KILOGRAM),
                words.rounded(GRAM_PER_KILOGRAM.scale, GRAIN_PER_POUND, 0)
            ),
        ];
        given.push(say!(words, "given.conversions", conversions = conversions.join("; ")));
    }
    let [t, dew] = [parcel.t, dew].map(|t| words.rounded(t, system.temperature(), 1));
    let potential = dry_adiabat(parcel.t, parcel.pressure, REFERENCE_PRESSURE);
    let steps = vec![
        say!(words, "step.mixing-ratio", dew = dew, value = ratio),
        say!(words, "step.dry-adiabat", t = t, value = temperature(potential)),
        say!(words, "step.condensation", pressure = lcl, value = temperature(parcel.lcl_t)),
        say!(
            words,
            "step.pseudo-adiabat",
            label = context.temperature(parcel.wet_bulb_potential(), 1),
            pressure = level(target),
            value = temperature(parcel.moist.at(target))
        ),
        say!(
            words,
            "step.normand",
            pressure = level(parcel.pressure),
            value = temperature(parcel.wet_bulb())
        ),
    ];
    let degrees = system.temperature();
    let asked = vec![
        scope.blank("mixing-ratio", ratio_unit),
        scope.blank("lcl", unit),
        (say!(words, "temperature-at", pressure = level(target)), words.symbol(degrees).to_owned()),
        scope.blank("wet-bulb", degrees),
    ];
    let text = say!(
        words,
        "question.parcel",
        pressure = level(parcel.pressure),
        t = t,
        dew = dew,
        top = level(target)
    );
    let cold_rule = (parcel.moist.at(target) < 0.0).then_some(Phase::Water);
    Question {
        text,
        asked,
        given,
        strip: None,
        steps,
        construction: Construction::Parcel(parcel, target),
        cold_rule,
        working: Working::Elsewhere,
    }
}
