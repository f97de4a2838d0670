//! The protractor: the direction of a process from its sensible heat ratio or its Δh/ΔW.

use super::PsychrometricChart;
use super::projection::Projection;
use crate::locale::{MINUS, say};
use crate::plot::geometry::{RIGHT, heading, sample, unit};
use crate::plot::theme::{INK, SMALL, TICK};
use crate::plot::{Drawing, Figure, Pen, Point, Ruler, Shaper, Size, Spot, Vec2};
use crate::units::{BTU_PER_POUND, KILOJOULE_PER_GRAM};

/// The first is used where the corner has room for it.
pub const RADII: [f64; 2] = [24.0, 16.0];
/// Room for the outer labels.
const RIM: f64 = 9.0;
const TOP: f64 = 1.6;

/// The roundest first, since later ones give way where they crowd.
const HEAT_RATIOS: [f64; 27] = [
    0.0, 0.8, 0.6, 0.5, 0.4, 0.7, 0.2, 0.3, 0.9, 0.1, -1.0, -0.5, 2.0, -0.2, 4.0, -2.0, 1.5, -0.1, -0.3,
    0.05, -0.05, 0.15, -4.0, 1.2, 0.02, -0.02, 0.95,
];
const KILOJOULES_PER_GRAM: [f64; 21] = [
    0.0, 2.5, 5.0, 10.0, -5.0, 2.0, 3.0, 4.0, 1.0, -2.0, 1.5, 3.5, -10.0, 6.0, 20.0, -1.0, 2.7, 2.3, 2.6,
    2.8, 2.4,
];
const BTU_PER_POUND_VALUES: [f64; 16] = [
    0.0, 1000.0, 2000.0, 5000.0, -2000.0, 1500.0, 3000.0, 500.0, -1000.0, 1200.0, 800.0, 10_000.0, -500.0,
    1100.0, 1300.0, 900.0,
];

/// The way on the page, towards moister air, of a change with `slope` joules for each kilogram of water.
pub fn direction(
    model: &PsychrometricChart<'_>,
    projection: &Projection<'_>,
    (t, e): (f64, f64),
    slope: f64,
) -> Vec2 {
    let air = &model.air;
    let system = model.context.system;
    let heat = air.enthalpy(t + 0.5, e, system) - air.enthalpy(t - 0.5, e, system);
    let (warmer, moister) = projection.rates(t, e);
    moister + warmer * (slope - air.enthalpy_terms(t, e, system).1) / heat
}

pub fn draw(
    model: &PsychrometricChart<'_>,
    projection: &Projection<'_>,
    radius: f64,
    shaper: &Shaper<'_>,
) -> Drawing {
    let width = 2.0 * (radius + RIM);
    let words = &model.context.words;
    let system = model.context.system;
    let state = model.constructions.first().map_or(projection.middle(), |state| (state.t, state.e));
    let latent = model.air.enthalpy_terms(state.0, state.1, system).1;
    let mut figure = Figure::new(shaper, Size::new(width, 60.0));
    let centre = Point::new(width / 2.0, TOP);
    figure.line(
        sample((0.0, std::f64::consts::PI), |angle| centre + heading(angle) * radius),
        &Pen::new(INK, 0.25),
    );
    figure.lines(
        &[
            vec![centre - (radius - 5.0, 0.0), centre + (radius - 5.0, 0.0)],
            vec![centre - (0.0, 1.2), centre + (0.0, 1.2)],
        ],
        &TICK,
        None,
    );
    let downward = |way: Vec2| if way.y < -1e-9 { -unit(way) } else { unit(way) };
    let sensible = unit(projection.rates(state.0, state.1).0);
    let is_level = sensible.cross(RIGHT).abs() < 1e-3;
    let ends = |positive: String, negative: String| {
        if is_level {
            vec![(-RIGHT, positive), (RIGHT, negative)]
        } else {
            vec![(downward(sensible), positive)]
        }
    };
    let ratios = HEAT_RATIOS.map(|ratio| {
        (downward(direction(model, projection, state, latent / (1.0 - ratio))), words.short(ratio))
    });
    let (slope_unit, slopes) = system
        .pick((KILOJOULE_PER_GRAM, &KILOJOULES_PER_GRAM[..]), (BTU_PER_POUND, &BTU_PER_POUND_VALUES[..]));
    let slopes = slopes.iter().map(|&slope| {
        (downward(direction(model, projection, state, slope_unit.base(slope))), words.short(slope))
    });
    let inner: Vec<(Vec2, String)> = ends("1".into(), "1".into()).into_iter().chain(ratios).collect();
    let outer: Vec<(Vec2, String)> = ends(if is_level { "∞" } else { "±∞" }.into(), format!("{MINUS}∞"))
        .into_iter()
        .chain(slopes)
        .collect();
    // The inner labels converge, so they need more room at the rim.
    for (marks, sign, gap) in [(inner, -1.0, 2.2 * radius / (radius - 6.5)), (outer, 1.0, 2.3)] {
        let mut kept: Vec<(Point, Vec2, Option<String>)> = Vec::new();
        for (way, text) in marks {
            let foot = centre + way * radius;
            if kept.iter().all(|(other, ..)| other.distance(foot) >= gap) {
                kept.push((foot, way * sign, Some(text)));
            }
        }
        Ruler { is_radial: true, ..Ruler::new(SMALL, kept) }.draw(&mut figure);
    }
    let mut y =
        figure.occupied().iter().map(|quad| quad.bounds().y1).fold(0.0, f64::max).max(TOP + radius + 6.5)
            + 0.4;
    for caption in
        [say!(words, "protractor.inner"), say!(words, "protractor.outer", unit = words.symbol(slope_unit))]
    {
        for line in shaper.wrap(&caption, SMALL, width) {
            y += SMALL.pitch();
            figure.text(&line, SMALL, Spot::Baseline(Point::new(centre.x, y), 0.5));
        }
    }
    figure.finish_at(y + 0.8)
}
