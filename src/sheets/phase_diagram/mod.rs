//! The phases of water by temperature and pressure, with a close-up of water against ice.

mod close_ups;
mod main_panel;
mod model;
mod region_names;
mod style;

use std::rc::Rc;

use kurbo::Insets;

use super::messages;
use crate::compose::{Body, Canvas, Chart, Context, Kind, Note, Sheet, equations, kind};
use crate::error::Result;
use crate::keys::{Range, of, record};
use crate::locale::say;
use crate::math::{Interval, magnitude, power_of_ten};
use crate::physics::Phase;
use crate::physics::constants::CRITICAL_POINT;
use crate::plot::{Drawing, Rect};
use crate::units::{PASCAL, POUND_PER_SQUARE_INCH, Unit};
use model::{COLDEST_LIQUID_C, PRESSURE_LIMITS_PA, PhaseDiagram, TEMPERATURE_LIMITS_C};

pub const KIND: Kind = kind!("phase-diagram", Keys, WORDS, compose);

record! {
    Keys {
        /// The range of temperature.
        temperature: Range<of::Temperature>,
        /// The range of pressure, with its unit.
        pressure: Range<of::Pressure>,
    }
}

const WORDS: &str = "\
title.phase-diagram = Phase diagram of water
difference = Difference
phase.ice = Ice
phase.liquid = Liquid
phase.vapour = Vapour
curve.boiling = boiling
curve.melting = melting
curve.subliming = sublimation
curve.supercooled = supercooled water
boiling-here = Boiling at this site
boiling-at-sea-level = Boiling at sea level
close-up = Close-up near freezing
example.phase = At {pressure} water boils at {boiling}: follow the dotted line. Below freezing, saturation over water exceeds that over ice, most of all at {t} (by {excess}), so ice crystals grow at the expense of droplets.
note.phase = Pure water. The melting curve is that of ordinary ice (IAPWS 2011); beyond the critical point liquid and vapour are one fluid.
";

const DEFAULT_TEMPERATURES_C: Interval = Interval::new(-60.0, 420.0);
const DEFAULT_TEMPERATURES_F: Interval = Interval::new(-80.0, 800.0);
const LEAST_TEMPERATURE_RANGE_K: f64 = 5.0;
const LEAST_PRESSURE_RANGE_PA: f64 = 1e-4;
/// The least ratio between the ends of the pressure axis, which is logarithmic.
const LEAST_PRESSURE_RATIO: f64 = 1.5;

/// The main panel's share of the width of a wide page, and of the height of a tall one.
const MAIN_WIDTH_SHARE: f64 = 0.64;
const MAIN_HEIGHT_SHARE: f64 = 0.66;
/// The room for scales and headings round each panel: left, top, right and bottom.
const MAIN_MARGINS_MM: Insets = Insets::new(15.0, 1.5, 4.0, 11.0);
const CLOSE_UP_MARGINS_MM: Insets = Insets::new(16.0, 5.5, 3.0, 11.0);

fn compose<'a>(keys: &'a Keys, context: &'a Context<'a>) -> Result<Sheet<'a>> {
    let system = context.system;
    context.require_phase(context.formula(), Phase::Ice, COLDEST_LIQUID_C)?;
    let pressure_unit = system.pick(PASCAL, POUND_PER_SQUARE_INCH);
    let default = system.pick(DEFAULT_TEMPERATURES_C, DEFAULT_TEMPERATURES_F);
    let temperatures = keys.temperature.span(
        system.temperature(),
        default,
        TEMPERATURE_LIMITS_C,
        LEAST_TEMPERATURE_RANGE_K,
    )?;
    let pressures = pressures(keys, temperatures, pressure_unit, context)?;
    context.warn_all([keys.temperature.unused_step(), keys.pressure.unused_step()]);

    let diagram = PhaseDiagram { context, pressure_unit, temperatures, pressures };
    let example = example(&diagram);
    let notes = notes(&diagram);
    let records = Rc::new(diagram.records());
    let chart = Chart::new(Some(example), move |canvas| Ok(draw(&diagram, canvas)));
    let section = context.section(say!(context.words, "title.phase-diagram"), Body::Chart(chart), notes)?;
    Ok(Sheet::from(section).with_data(records))
}

/// By default, whole powers of ten that hold the saturation curve at these temperatures.
fn pressures(keys: &Keys, temperatures: Interval, unit: Unit, context: &Context<'_>) -> Result<Interval> {
    let exponent = |t: f64| magnitude(unit.of(context.formula().at(t.min(CRITICAL_POINT), Phase::Ice)));
    let default =
        Interval::new(power_of_ten(exponent(temperatures.from)), power_of_ten(exponent(temperatures.to) + 1));
    let pressures = keys.pressure.span(unit, default, PRESSURE_LIMITS_PA, LEAST_PRESSURE_RANGE_PA)?;
    if pressures.to < LEAST_PRESSURE_RATIO * pressures.from {
        return Err(keys.pressure.point_at(messages::pressure_range_too_narrow()));
    }
    Ok(pressures)
}

fn example(diagram: &PhaseDiagram<'_>) -> String {
    let context = diagram.context;
    let peak = diagram.greatest_excess();
    say!(
        context.words,
        "example.phase",
        pressure = context.site_pressure(),
        boiling = context.temperature(diagram.boiling_point(context.site.pressure), 2),
        t = context.temperature(peak.t, 1),
        excess = context.words.significant(peak.excess, diagram.close_up_unit(), 3)
    )
}

fn notes(diagram: &PhaseDiagram<'_>) -> Vec<Note> {
    let context = diagram.context;
    let formula = context.formula();
    // The notes give the formulas that apply within these ranges, in °C.
    let over_water = Interval::new(COLDEST_LIQUID_C, diagram.temperatures.to.clamp(1.0, CRITICAL_POINT));
    let over_ice = Interval::new(-1.0, -1.0);
    let mut notes = vec![context.note("note.phase")];
    notes.extend(context.formula_notes(formula, over_water, Phase::Water));
    notes.extend(equations::saturation(formula, over_ice, Phase::Ice, context.system, &context.words));
    notes.extend(equations::conversions(&[diagram.pressure_unit], context.system, &context.words));
    notes.push(context.symbols_note());
    notes
}

/// The two close-ups stand beside the main panel on a wide page, and under it on a tall one.
fn draw(diagram: &PhaseDiagram<'_>, canvas: &Canvas<'_>) -> Drawing {
    let body = canvas.body();
    let [main, saturation, excess] = if body.width() > body.height() {
        let x = body.x0 + MAIN_WIDTH_SHARE * body.width();
        let y = body.center().y;
        [Rect { x1: x, ..body }, Rect { x0: x, y1: y, ..body }, Rect { x0: x, y0: y, ..body }]
    } else {
        let x = body.center().x;
        let y = body.y0 + MAIN_HEIGHT_SHARE * body.height();
        [Rect { y1: y, ..body }, Rect { y0: y, x1: x, ..body }, Rect { y0: y, x0: x, ..body }]
    };
    let mut figure = canvas.figure();
    main_panel::draw(diagram, main - MAIN_MARGINS_MM, &mut figure);
    close_ups::draw_saturation(diagram, saturation - CLOSE_UP_MARGINS_MM, &mut figure);
    close_ups::draw_excess(diagram, excess - CLOSE_UP_MARGINS_MM, &mut figure);
    figure.finish()
}

#[cfg(test)]
mod tests {
    use crate::test_sheet::TestSheet;

    #[test]
    fn marks_the_points_that_iapws_fixes() {
        let words = TestSheet::of("kind: phase-diagram").words();
        assert!(words.contains("0.01 °C · 611.66 Pa") && words.contains("373.95 °C · 22.064 MPa"));
    }
}
