//! What is plotted on the chart: zones, readings, processes, points and the worked example.

use super::chart::PsychrometricChart;
use super::enthalpy_scales::EnthalpyScale;
use super::projection::Projection;
use super::{arrows, messages, zones};
use crate::locale::say;
use crate::physics::{Property, State};
use crate::plot::geometry::{RotatedRect, UP, length, unit};
use crate::plot::theme::{CONSTRUCTION, DATA_LAYER, INK, RUST, TITLE};
use crate::plot::{Figure, Legend, Marker, NamedPoint, PathTag, Pen, Point, Sample, TextStyle, Vec2};

const NAME: TextStyle = TITLE.bold().sized(8.5);
/// A name of no more letters than this is as short as a number.
const SHORT_NAME: usize = 3;
/// Longer names crowd when there are more than so many, or two points are within this share of the chart.
const MOST_NAMED: usize = 6;
const CROWDED: f64 = 0.12;
/// In millimetres: a shorter dotted line is left out, and labels keep clear of this width of one.
const SHORTEST_CONSTRUCTION: f64 = 3.5;
const CONSTRUCTION_WIDTH: f64 = 0.1;

impl PsychrometricChart<'_> {
    /// Whether the points get numbers, which key them to the table. It must not depend on the paper.
    pub fn numbers_points(&self) -> bool {
        let points = &self.plotted.points;
        let window = self.window;
        let distance = |a: &State, b: &State| {
            Vec2::new((a.t - b.t) / window.t.length(), (a.e - b.e) / window.e.length()).length()
        };
        let has_neighbour = |index: usize| {
            points[..index].iter().any(|other| distance(&other.state, &points[index].state) < CROWDED)
        };
        points.iter().any(|point| point.name.chars().count() > SHORT_NAME)
            && (points.len() > MOST_NAMED || (0..points.len()).any(has_neighbour))
    }

    /// A point's name with its number, if it has one.
    pub fn full_name(&self, index: usize) -> String {
        let name = &self.plotted.points[index].name;
        if self.numbers_points() { format!("{} {name}", index + 1) } else { name.clone() }
    }
}

pub fn add_to_key(model: &PsychrometricChart<'_>, key: &mut Legend) {
    let words = &model.context.words;
    arrows::add_to_key(model, key);
    if !model.constructions.is_empty() {
        key.add(Sample::Line(CONSTRUCTION), say!(words, "example"));
    }
    zones::add_to_key(model, key);
    if let Some(weather) = model.weather.as_ref().filter(|weather| !weather.states.is_empty()) {
        weather.add_to_key(key, model.context);
    }
}

pub fn draw(
    model: &PsychrometricChart<'_>,
    projection: &Projection<'_>,
    enthalpy_scale: &EnthalpyScale,
    figure: &mut Figure<'_>,
) {
    figure.layer = DATA_LAYER;
    let zones = zones::draw(model, projection, figure);
    if let Some(weather) = &model.weather {
        weather.draw(model, projection, figure);
    }
    let arrows = arrows::draw_lines(model, projection, figure);
    let constructions: Vec<Vec<Point>> = model
        .constructions
        .iter()
        .flat_map(|state| construct(model, projection, enthalpy_scale, state, figure))
        .collect();
    // The points' names come first, since they have the least freedom.
    let taken = draw_points(model, projection, figure);
    zones.keep_clear(figure);
    arrows.finish(model, taken, figure);
    zones.name(figure);
    if model.constructions.len() == 1 {
        for line in &constructions {
            figure.avoid(line, CONSTRUCTION_WIDTH);
        }
    }
}

/// Returns the room that the dots and their names take.
fn draw_points(
    model: &PsychrometricChart<'_>,
    projection: &Projection<'_>,
    figure: &mut Figure<'_>,
) -> Vec<RotatedRect> {
    let is_numbered = model.numbers_points();
    let points = &model.plotted.points;
    let named = |index: usize| NamedPoint {
        at: projection.at(points[index].state.point()),
        label: if is_numbered { (index + 1).to_string() } else { points[index].name.clone() },
        longer: is_numbered.then(|| model.full_name(index)),
    };
    let named: Vec<NamedPoint> = (0..points.len()).map(named).collect();
    let before = figure.occupied().len();
    for point in &named {
        figure.marker(point.at, Marker::Dot, INK);
    }
    let labels = figure.label_points(&named, NAME, UP + Vec2::new(0.7, 0.0));
    for (point, _) in points.iter().zip(labels).filter(|(_, label)| label.is_none()) {
        model.context.warn(messages::no_room_for_name().at(point.origin.clone()).into_warning());
    }
    figure.occupied()[before..].to_vec()
}

/// Draws dotted lines from a state to each scale that it is read on, and returns those within the chart.
fn construct(
    model: &PsychrometricChart<'_>,
    projection: &Projection<'_>,
    enthalpy_scale: &EnthalpyScale,
    state: &State,
    figure: &mut Figure<'_>,
) -> Vec<Vec<Point>> {
    let window = model.window;
    let at = projection.point(state.t, state.e);
    let mut ends = vec![
        projection.point(window.coldest_at(state.e, &model.air), state.e),
        projection.on_hot_edge(state.e),
        projection.point(state.t, window.e.from),
    ];
    if model.draws(Property::WetBulb)
        && let Some(wet) = state.get(Property::WetBulb)
    {
        ends.extend(projection.line(Property::WetBulb.is(wet)).first());
    }
    ends.retain(|end| end.distance(at) > SHORTEST_CONSTRUCTION);
    // Each starts a millimetre from the point.
    let lines: Vec<Vec<Point>> = ends.into_iter().map(|end| vec![at + unit(end - at), end]).collect();
    for line in &lines {
        figure.arrowhead(line, length(line), INK);
    }
    figure.soft_line(lines.clone(), &CONSTRUCTION, None);
    let system = model.context.system;
    if let Some(foot) = enthalpy_scale.at(Property::Enthalpy(system).unit(system).of(state.enthalpy(system)))
    {
        // In the scale's colour, since it runs close beside the line to the wet bulb.
        let line = vec![at + unit(foot - at), foot];
        figure.arrowhead(&line, length(&line), RUST);
        figure.soft_line(
            vec![line],
            &Pen { colour: RUST, ..CONSTRUCTION },
            Some(PathTag::named("to-enthalpy")),
        );
    }
    if model.plotted.points.is_empty() {
        figure.marker(at, Marker::Ring, INK);
    }
    lines
}
