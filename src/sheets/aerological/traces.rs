//! What is drawn on the form: the ground, soundings, the parcel and its energy.

use super::projection::Projection;
use super::{Lesson, UpperAirChart};
use crate::error::Error;
use crate::locale::say;
use crate::math::{exp, ln, spread};
use crate::physics::parcel::{Parcel, dew_point};
use crate::plot::geometry::{DOWN, LEFT, RIGHT, UP, clip_ring, length, simplify};
use crate::plot::theme::{
    BESIDE_CURVE, BLUE, CONSTRUCTION, DATA_LAYER, GREEN, GREY, INK, LABEL, OCHRE, RED, SCALE, SCALES_LAYER,
};
use crate::plot::{Colour, Figure, Marker, Pen, Point};
use crate::sounding::{Area, Sounding};

pub const TEMPERATURE_PEN: Pen = Pen::new(RED, 0.6);
pub const DEW_POINT_PEN: Pen = Pen::dashed(GREEN, 0.6, &[2.2, 0.6]);
pub const COMPARED_PENS: [Pen; 2] = [Pen::new(GREY, 0.36), Pen::dashed(GREY, 0.36, &[1.2, 0.6])];
pub const PARCEL_PEN: Pen = Pen::new(INK, 0.38);
pub const VIRTUAL_PEN: Pen = Pen::dashed(INK, 0.14, &[0.6, 0.4]);
pub const GROUND_PEN: Pen = Pen::new(OCHRE, 0.45);
const TARGET_PEN: Pen = Pen::dashed(INK, 0.45, &[2.4, 1.0]);
pub const CAPE_FILL: Colour = Colour(250, 214, 205);
pub const CIN_FILL: Colour = Colour(168, 200, 232);

pub fn draw(model: &UpperAirChart<'_>, projection: &Projection, figure: &mut Figure<'_>) {
    let is_grounded = (model.analysis.is_some() || model.context.site.altitude != Some(0.0))
        && (projection.top..projection.bottom).contains(&model.ground);
    let ground = is_grounded.then(|| projection.isobar(model.ground));
    if let Some(ground) = &ground {
        figure.layer = SCALES_LAYER;
        figure.shade(
            &[ground.iter().copied().chain(projection.isobar(projection.bottom).into_iter().rev()).collect()],
            OCHRE.tint(0.13),
            None,
        );
        figure.soft_line(vec![ground.clone()], &GROUND_PEN, Some(("ground", None)));
    }
    figure.layer = DATA_LAYER;
    if let Some(convection) = model.analysis.as_ref().and_then(|analysis| analysis.convection.as_ref()) {
        shade(&convection.positive, ("cape", CAPE_FILL), projection, figure);
        shade(&convection.negative, ("cin", CIN_FILL), projection, figure);
    }
    model.comparison.iter().for_each(|other| {
        sounding(
            model,
            other,
            ["compared-temperature", "compared-dew-point"],
            &COMPARED_PENS,
            projection,
            figure,
        )
    });
    model.analysis.iter().for_each(|analysis| {
        sounding(
            model,
            analysis.sounding,
            ["temperature", "dew-point"],
            &[TEMPERATURE_PEN, DEW_POINT_PEN],
            projection,
            figure,
        )
    });
    match (&model.lesson, &model.parcel) {
        (Lesson::Lifted, Some(parcel)) => lift(model, parcel, projection, figure),
        (Lesson::Sketch(parcel), _) => sketch(model, parcel, projection, figure),
        (&Lesson::Reading(pressure, t), _) if projection.shows(t, pressure) => {
            figure.marker(projection.point(t, pressure), Marker::Ring, INK)
        }
        _ => {}
    }
    if let Some(ground) = ground {
        figure.layer = SCALES_LAYER;
        let text = say!(model.context.words, "ground", pressure = model.pressure(model.ground));
        figure.name_curve([&ground], &text, LABEL.bold().coloured(OCHRE), 0.0, &[0.0, BESIDE_CURVE]);
    }
}

/// The rings lie between the two virtual temperatures, so their area is the energy that is printed.
fn shade(
    areas: &[Area],
    (name, fill): (&'static str, Colour),
    projection: &Projection,
    figure: &mut Figure<'_>,
) {
    let mut rings = Vec::new();
    for area in areas {
        let levels = || {
            area.levels.iter().filter(|level| (projection.top..=projection.bottom).contains(&level.pressure))
        };
        let up = levels().map(|level| projection.point(level.parcel, level.pressure));
        let ring = simplify(
            &up.chain(levels().rev().map(|level| projection.point(level.air, level.pressure)))
                .collect::<Vec<_>>(),
            0.004,
        );
        figure.soft_line(projection.clip(&ring), &VIRTUAL_PEN, None);
        rings.push(clip_ring(&ring, projection.rect));
    }
    figure.shade(&rings, fill, Some(name));
}

fn sounding(
    model: &UpperAirChart<'_>,
    sounding: &Sounding,
    names: [&'static str; 2],
    pens: &[Pen; 2],
    projection: &Projection,
    figure: &mut Figure<'_>,
) {
    let profile = sounding.profile(model.context.formula());
    let mut is_cut = false;
    for ((trace, name), pen) in [&profile.temperature, &profile.dew_point].into_iter().zip(names).zip(pens) {
        // Between far-apart levels a trace bends on some projections.
        let fine = spread(ln(projection.bottom), ln(projection.top), 120).map(exp);
        let mut pressures: Vec<f64> = trace
            .0
            .iter()
            .map(|level| level.0)
            .filter(|pressure| (projection.top..=projection.bottom).contains(pressure))
            .chain(fine)
            .collect();
        pressures.sort_by(|a, b| b.total_cmp(a));
        let points: Vec<Point> = pressures
            .into_iter()
            .filter_map(|pressure| Some(projection.point(trace.at(pressure)?, pressure)))
            .collect();
        is_cut |= points
            .iter()
            .any(|point| point.x < projection.rect.x0 - 0.01 || point.x > projection.rect.x1 + 0.01);
        figure.lines(&projection.clip(&simplify(&points, 0.02)), pen, Some((name, None)));
        if let [only] = trace.0.as_slice() {
            projection
                .shows(only.1, only.0)
                .then(|| figure.marker(projection.point(only.1, only.0), Marker::Dot, pen.colour));
        }
    }
    if is_cut || sounding.levels[0].pressure > projection.bottom {
        let cut = Error::new("part of the sounding lies outside the diagram's stated range")
            .hint("widen `temperature` or `pressure`, or leave them out");
        model.context.warn(model.keys.temperature.blame(cut).into_warning());
    }
}

/// The dry adiabat and the mixing line up to condensation, and the pseudo-adiabat from there to `top`.
fn paths(
    model: &UpperAirChart<'_>,
    parcel: &Parcel,
    top: f64,
    projection: &Projection,
) -> [Vec<Vec<Point>>; 3] {
    let below = (parcel.pressure, parcel.lcl_pressure);
    [
        projection.curve(below, |pressure| parcel.temperature(pressure)),
        projection.curve(below, |pressure| {
            dew_point(model.context.formula(), parcel.ratio, pressure).unwrap_or(f64::NAN)
        }),
        projection.curve((parcel.lcl_pressure, top), |pressure| parcel.moist.at(pressure)),
    ]
}

fn sketch(model: &UpperAirChart<'_>, parcel: &Parcel, projection: &Projection, figure: &mut Figure<'_>) {
    let [dry, mixing, moist] = paths(model, parcel, 0.8 * parcel.lcl_pressure, projection);
    moist.iter().for_each(|line| figure.arrowhead(line, length(line), INK));
    figure.lines(&[dry, mixing, moist].concat(), &CONSTRUCTION, None);
    let dew =
        dew_point(model.context.formula(), parcel.ratio, parcel.pressure).map(|dew| (dew, parcel.pressure));
    for (t, pressure) in [(parcel.t, parcel.pressure), (parcel.lcl_t, parcel.lcl_pressure)]
        .into_iter()
        .chain(dew)
        .filter(|&(t, pressure)| projection.shows(t, pressure))
    {
        figure.marker(projection.point(t, pressure), Marker::Ring, INK);
    }
}

fn lift(model: &UpperAirChart<'_>, parcel: &Parcel, projection: &Projection, figure: &mut Figure<'_>) {
    let context = model.context;
    let words = &model.context.words;
    let [dry, mixing, moist] = paths(model, parcel, model.parcel_top(parcel, projection.top), projection);
    figure.lines(&[dry, moist.clone()].concat(), &PARCEL_PEN, Some(("parcel", None)));
    figure.lines(&mixing, &CONSTRUCTION, None);
    let level = |key: &str, pressure: f64| format!("{} {}", say!(words, key), model.pressure(pressure));
    let mut marks = vec![(parcel.lcl_t, parcel.lcl_pressure, level("lcl", parcel.lcl_pressure), RIGHT, INK)];
    if let Some(analysis) = &model.analysis {
        let levels = analysis
            .convection
            .iter()
            .flat_map(|convection| [("lfc", convection.lfc), ("el", convection.el)]);
        let mark = |(key, pressure): (&str, Option<f64>)| {
            Some((
                parcel.virtual_temperature(context.formula(), pressure?),
                pressure?,
                level(key, pressure?),
                RIGHT,
                INK,
            ))
        };
        marks.extend(levels.filter_map(mark));
    } else {
        figure.lines(
            &projection.curve((parcel.pressure, parcel.lcl_pressure), |pressure| parcel.moist.at(pressure)),
            &CONSTRUCTION,
            None,
        );
        moist.iter().for_each(|line| figure.arrowhead(line, 0.6 * length(line), INK));
        let start = |key: &str, t: f64, way: crate::plot::Vec2, colour: Colour| {
            (t, parcel.pressure, format!("{} {}", say!(words, key), context.temperature(t, 1)), way, colour)
        };
        marks.push(start("inline.temperature", parcel.t, RIGHT + UP * 0.4, RED));
        marks.extend(
            dew_point(context.formula(), parcel.ratio, parcel.pressure)
                .map(|dew| start("inline.dew-point", dew, LEFT + UP * 0.4, GREEN)),
        );
        marks.push(start("inline.wet-bulb", parcel.wet_bulb(), DOWN, BLUE));
        if let Some(target) = model.target {
            let t = parcel.temperature(target);
            figure.soft_line(vec![projection.isobar(target)], &TARGET_PEN, Some(("target", None)));
            marks.push((
                t,
                target,
                format!("{} · {}", model.pressure(target), context.temperature(t, 1)),
                RIGHT + UP,
                INK,
            ));
        }
    }
    marks.retain(|(t, pressure, ..)| projection.shows(*t, *pressure));
    marks.iter().for_each(|(t, pressure, _, _, colour)| {
        figure.marker(projection.point(*t, *pressure), Marker::Dot, *colour)
    });
    figure.within(projection.rect, |figure| {
        for (t, pressure, text, way, colour) in marks {
            figure.label_point(&text, SCALE.bold().coloured(colour), projection.point(t, pressure), way);
        }
    });
}
