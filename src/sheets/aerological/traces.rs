//! What is drawn on the form: the ground, soundings, the parcel and its energy.

use super::constructions::{self, WET_BULB_PEN};
use super::keys::Extra;
use super::marks::{self, Mark};
use super::projection::Projection;
use super::{Lesson, UpperAirChart};
use crate::error::Error;
use crate::locale::say;
use crate::math::{Interval, exp, ln, spread};
use crate::physics::parcel::{Parcel, dew_point};
use crate::plot::geometry::{DOWN, LEFT, RIGHT, UP, clip_ring, length, point_along, simplify};
use crate::plot::theme::{
    BESIDE_CURVE, CONSTRUCTION, DATA_LAYER, GREY, INK, LABEL, OCHRE, RED, SCALE, SCALES_LAYER,
};
use crate::plot::{Colour, Figure, Marker, Pen, Point};
use crate::sounding::{Analysis, Area, Buoyancy, Sounding};

pub const TEMPERATURE_PEN: Pen = Pen::new(RED, 0.7);
pub const DEW_POINT_PEN: Pen = Pen::new(Colour(20, 44, 130), 0.62);
/// The radius of the rings on the dew point's trace, and the way from one to the next.
pub const BEAD: f64 = 0.62;
const BETWEEN_BEADS: f64 = 6.0;
pub const COMPARED_PENS: [Pen; 2] = [Pen::new(GREY, 0.45), Pen::dashed(GREY, 0.45, &[1.2, 0.6])];
pub const PARCEL_PEN: Pen = Pen::new(INK, 0.45);
/// Of the air and of the parcel: each like its bold trace, but dotted.
pub const VIRTUAL_PENS: [Pen; 2] = [Pen::dashed(RED, 0.4, &[0.5, 0.4]), Pen::dashed(INK, 0.34, &[1.1, 0.4])];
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
    if let Some(other) = model.comparison {
        let names = ["compared-temperature", "compared-dew-point"];
        sounding(model, other, names, &COMPARED_PENS, projection, figure);
    }
    let named = model.analysis.as_ref().map(|analysis| ascent(model, analysis, projection, figure));
    let mut marks = Vec::new();
    match (&model.lesson, &model.parcel) {
        (Lesson::Lifted, Some(parcel)) => marks = lift(model, parcel, projection, figure),
        (Lesson::Sketch(parcel), _) => sketch(model, parcel, projection, figure),
        (&Lesson::Reading(pressure, t), _) if projection.shows(t, pressure) => {
            figure.marker(projection.point(t, pressure), Marker::Ring, INK)
        }
        _ => {}
    }
    marks.extend(constructions::draw(model, projection, figure));
    marks::draw(&mut marks, projection, figure);
    figure.within(projection.rect, |figure| {
        for trace in named.into_iter().flatten() {
            let style = SCALE.italic().coloured(trace.colour);
            let lifts = [2.2, -2.2, 3.2, -3.2];
            figure.name_curve(
                &trace.parts,
                &say!(model.context.words, trace.key),
                style,
                trace.share,
                &lifts,
            );
        }
    });
    if let Some(ground) = ground {
        figure.layer = SCALES_LAYER;
        let text = say!(model.context.words, "ground", pressure = model.pressure(model.ground));
        figure.name_curve([&ground], &text, LABEL.bold().coloured(OCHRE), 0.0, &[0.0, BESIDE_CURVE]);
    }
}

/// A curve that is named once, near a share of the way along it.
struct Trace {
    key: &'static str,
    parts: Vec<Vec<Point>>,
    colour: Colour,
    share: f64,
}

impl UpperAirChart<'_> {
    /// They are drawn where there is shading that rests on them.
    pub fn draws_virtual_curves(&self) -> bool {
        self.analysis.as_ref().is_some_and(|analysis| {
            analysis.buoyancy == Buoyancy::Virtual
                && analysis.convection.as_ref().is_some_and(|found| found.lfc.is_some())
        })
    }
}

fn ascent(
    model: &UpperAirChart<'_>,
    analysis: &Analysis<'_>,
    projection: &Projection,
    figure: &mut Figure<'_>,
) -> Vec<Trace> {
    let mut named = Vec::new();
    // A wavering trace is named along its general course.
    let mut name = |key: &'static str, parts: &[Vec<Point>], pen: &Pen, share: f64| {
        named.push(Trace {
            key,
            parts: parts.iter().map(|part| simplify(part, 1.2)).collect(),
            colour: pen.colour,
            share,
        });
    };
    if let Some(convection) = analysis.convection.as_ref().filter(|_| model.draws_virtual_curves()) {
        let mut levels: Vec<_> =
            convection.negative.iter().chain(&convection.positive).flat_map(|area| &area.levels).collect();
        levels.sort_by(|a, b| b.pressure.total_cmp(&a.pressure));
        let span = (levels[0].pressure, levels[levels.len() - 1].pressure);
        let air = along(
            span,
            &analysis.profile.temperature.0,
            |pressure| analysis.profile.virtual_temperature(pressure),
            projection,
        );
        figure.lines(&projection.clip(&air), &VIRTUAL_PENS[0], Some(("virtual-temperature", None)));
        if let Some(parcel) = &analysis.parcel {
            let bend = [(parcel.lcl_pressure, parcel.lcl_t)];
            let path = projection.clip(&along(
                span,
                &bend,
                |pressure| Some(analysis.buoyant_temperature(parcel, pressure)),
                projection,
            ));
            figure.lines(&path, &VIRTUAL_PENS[1], Some(("virtual-parcel", None)));
            name("inline.virtual-parcel", &path, &VIRTUAL_PENS[1], 0.3);
        }
    }
    if model.shows(Extra::WetBulb) {
        let trace = constructions::wet_bulb_trace(analysis, projection);
        figure.lines(&trace, &WET_BULB_PEN, Some(("wet-bulb-trace", None)));
        name("inline.wet-bulb", &trace, &WET_BULB_PEN, 0.3);
    }
    let pens = [TEMPERATURE_PEN, DEW_POINT_PEN];
    let [temperature, dew] =
        sounding(model, analysis.sounding, ["temperature", "dew-point"], &pens, projection, figure);
    let beads = |part: &Vec<Point>| {
        let count = (length(part) / BETWEEN_BEADS).ceil() as usize;
        spread(0.0, length(part), count.max(1))
            .map(|distance| point_along(part, distance))
            .collect::<Vec<_>>()
    };
    figure.beads(&dew.iter().flat_map(beads).collect::<Vec<_>>(), BEAD, DEW_POINT_PEN.colour);
    name("inline.temperature", &temperature, &TEMPERATURE_PEN, 0.55);
    name("inline.dew-point", &dew, &DEW_POINT_PEN, 0.55);
    named.reverse();
    named
}

/// A curve of temperature between two pressures, through the `levels` that it bends at.
fn along(
    (bottom, top): (f64, f64),
    levels: &[(f64, f64)],
    t: impl Fn(f64) -> Option<f64>,
    projection: &Projection,
) -> Vec<Point> {
    let span = top.max(projection.top)..=bottom.min(projection.bottom);
    // Between far-apart levels a trace bends on some projections.
    let fine = spread(ln(projection.bottom), ln(projection.top), 120).map(exp);
    let all = levels.iter().map(|level| level.0).chain(fine).chain([*span.start(), *span.end()]);
    let mut pressures: Vec<f64> = all.filter(|pressure| span.contains(pressure)).collect();
    pressures.sort_by(|a, b| b.total_cmp(a));
    let points: Vec<Point> =
        pressures.into_iter().filter_map(|pressure| Some(projection.point(t(pressure)?, pressure))).collect();
    simplify(&points, 0.02)
}

/// The rings lie between the two temperatures that buoyancy is reckoned by, so their area is the energy that is printed.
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
) -> [Vec<Vec<Point>>; 2] {
    let profile = sounding.profile(model.context.formula());
    let mut is_cut = false;
    let mut drawn = [Vec::new(), Vec::new()];
    for (index, trace) in [&profile.temperature, &profile.dew_point].into_iter().enumerate() {
        let pen = &pens[index];
        let points =
            along((projection.bottom, projection.top), &trace.0, |pressure| trace.at(pressure), projection);
        is_cut |= points
            .iter()
            .any(|point| point.x < projection.rect.x0 - 0.01 || point.x > projection.rect.x1 + 0.01);
        drawn[index] = projection.clip(&points);
        figure.lines(&drawn[index], pen, Some((names[index], None)));
        if let [only] = trace.0.as_slice() {
            projection
                .shows(only.1, only.0)
                .then(|| figure.marker(projection.point(only.1, only.0), Marker::Dot, pen.colour));
        }
    }
    if is_cut || sounding.levels[0].pressure > projection.bottom {
        let cut = Error::new("part of the sounding lies outside the diagram's stated range")
            .hint("widen `temperature` or `pressure`, or leave them out");
        model.context.warn(model.keys.temperature.point_at(cut).into_warning());
    }
    drawn
}

/// The dry adiabat and the mixing line up to condensation, and the pseudo-adiabat from there to `top`.
fn paths(
    model: &UpperAirChart<'_>,
    parcel: &Parcel,
    top: f64,
    projection: &Projection,
) -> [Vec<Vec<Point>>; 3] {
    let below = Interval::new(parcel.pressure, parcel.lcl_pressure);
    [
        projection.curve(below, |pressure| parcel.temperature(pressure)),
        projection.curve(below, |pressure| {
            dew_point(model.context.formula(), parcel.ratio, pressure).unwrap_or(f64::NAN)
        }),
        projection.curve(Interval::new(parcel.lcl_pressure, top), |pressure| parcel.moist.at(pressure)),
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

/// Returns the points that want a label.
fn lift(
    model: &UpperAirChart<'_>,
    parcel: &Parcel,
    projection: &Projection,
    figure: &mut Figure<'_>,
) -> Vec<Mark> {
    let context = model.context;
    let [dry, mixing, moist] = paths(model, parcel, model.parcel_top(parcel, projection.top), projection);
    figure.lines(&[dry, moist.clone()].concat(), &PARCEL_PEN, Some(("parcel", None)));
    figure.lines(&mixing, &CONSTRUCTION, None);
    let mut lcl = model.level("lcl", parcel.lcl_pressure);
    if model.shows(Extra::WetBulb) {
        lcl += &format!(" · {}", say!(context.words, "normands-point"));
    }
    let way = if model.analysis.is_some() { LEFT + UP * 0.3 } else { RIGHT };
    let mut marks = vec![Mark::at(projection, (parcel.lcl_t, parcel.lcl_pressure), lcl, way, INK)];
    if let Some(analysis) = &model.analysis {
        let levels = analysis
            .convection
            .iter()
            .flat_map(|convection| [("lfc", convection.lfc), ("el", convection.el)]);
        for (key, pressure) in levels.filter_map(|(key, pressure)| Some((key, pressure?))) {
            let place = (analysis.buoyant_temperature(parcel, pressure), pressure);
            marks.push(Mark::at(projection, place, model.level(key, pressure), RIGHT, INK));
        }
        return marks.into_iter().flatten().collect();
    }
    let down = projection
        .curve(Interval::new(parcel.pressure, parcel.lcl_pressure), |pressure| parcel.moist.at(pressure));
    figure.lines(&down, &CONSTRUCTION, None);
    moist.iter().for_each(|line| figure.arrowhead(line, 0.6 * length(line), INK));
    let starts = [
        ("inline.temperature", Some(parcel.t), RIGHT + UP * 0.4, RED),
        (
            "inline.dew-point",
            dew_point(context.formula(), parcel.ratio, parcel.pressure),
            LEFT + UP * 0.4,
            DEW_POINT_PEN.colour,
        ),
        ("inline.wet-bulb", Some(parcel.wet_bulb()), DOWN, WET_BULB_PEN.colour),
    ];
    marks.extend(starts.map(|(key, t, way, colour)| {
        Mark::at(projection, (t?, parcel.pressure), model.valued(key, t?), way, colour)
    }));
    if let Some(target) = model.target {
        let t = parcel.temperature(target);
        figure.soft_line(vec![projection.isobar(target)], &TARGET_PEN, Some(("target", None)));
        let text = format!("{} · {}", model.pressure(target), context.temperature(t, 1));
        marks.push(Mark::at(projection, (t, target), text, RIGHT + UP, INK));
    }
    marks.into_iter().flatten().collect()
}
