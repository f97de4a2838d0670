//! Shares the page between the diagram, its key, and the analysis or the boxes of a blank form.

use super::families::Line;
use super::projection::Projection;
use super::traces::{
    CAPE_FILL, CIN_FILL, COMPARED_PENS, DEW_POINT_PEN, PARCEL_PEN, TEMPERATURE_PEN, VIRTUAL_PEN,
};
use super::{Lesson, UpperAirChart, margins};
use crate::compose::{Canvas, sounding_panel};
use crate::error::{Error, Result};
use crate::locale::say;
use crate::plot::theme::{CONSTRUCTION, DATA_LAYER, FINE_GRID, GRID, SCALE, SCALES_LAYER, SMALLEST};
use crate::plot::{Drawing, Figure, Key, Point, Rect, Sample, Shaper, Size, Spot};
use crate::sounding::Stability;
use crate::units::JOULE_PER_KILOGRAM;

const GAP: f64 = 4.0;
/// The side of the key's sample of area, in scaled millimetres.
const SQUARE: f64 = 5.0;

const LEAST_SIDE: f64 = 40.0;
/// A diagram lower than this sends its analysis overleaf.
const LEAST_ANALYSED_HEIGHT: f64 = 70.0;

/// Draws what stands beside the diagram, and returns the diagram's place.
pub type Arrange = fn(&UpperAirChart<'_>, &Canvas<'_>, &mut Figure<'_>) -> Result<Projection>;

fn no_room() -> Error {
    Error::new("the page has too little room for this diagram and its key")
        .hint("use larger paper, portrait orientation, or a shorter title and note")
}

fn fitted(model: &UpperAirChart<'_>, room: Rect, least_height: f64) -> Result<Projection> {
    let plot = room - margins::insets(model);
    (plot.x1 - plot.x0 >= LEAST_SIDE && plot.y1 - plot.y0 >= least_height)
        .then(|| Projection::new(model, plot))
        .ok_or_else(no_room)
}

/// The analysis, or the boxes of a blank form.
fn first_block(model: &UpperAirChart<'_>, shaper: &Shaper<'_>, width: f64) -> Drawing {
    if model.analysis.is_some() {
        return analysis(model, shaper, width);
    }
    crate::compose::form::boxes(&model.context.words, &["station", "date", "time"], shaper, width)
}

pub fn diagram_alone(
    model: &UpperAirChart<'_>,
    canvas: &Canvas<'_>,
    _: &mut Figure<'_>,
) -> Result<Projection> {
    fitted(model, canvas.body(), LEAST_SIDE)
}

/// What [`diagram_alone`] leaves out, but for the sample of area, which is of no use on another page.
pub fn overleaf(model: &UpperAirChart<'_>, canvas: &Canvas<'_>) -> Result<Drawing> {
    let body = canvas.body();
    let mut figure = canvas.figure();
    let is_wide = body.width() > body.height();
    let width = if is_wide { (body.width() - GAP) / 2.0 } else { body.width() };
    let first = first_block(model, canvas.shaper, width);
    let key = key(model, None).draw(canvas.shaper, width);
    let corner = body.origin() + if is_wide { (width + GAP, 0.0) } else { (0.0, first.size.height + GAP) };
    if (corner.y + key.size.height).max(body.y0 + first.size.height) > body.y1 + 0.5 {
        return Err(no_room());
    }
    figure.insert(first, body.origin());
    figure.insert(key, corner);
    Ok(figure.finish())
}

pub fn arrange(
    model: &UpperAirChart<'_>,
    canvas: &Canvas<'_>,
    figure: &mut Figure<'_>,
) -> Result<Projection> {
    let body = canvas.body();
    let shaper = canvas.shaper;
    let has_analysis = model.analysis.is_some();
    let trial = Projection::new(model, body - margins::insets(model));
    // A low, wide form gains more from the width than it would from the height.
    let is_wide =
        body.width() > 1.25 * body.height() && (has_analysis || trial.rect.height() > 0.8 * body.height());
    let widths = match (is_wide, has_analysis) {
        (true, _) => [(0.27 * body.width()).clamp(54.0, 72.0); 2],
        (false, true) => [0.42 * body.width(), 0.58 * body.width() - GAP],
        (false, false) => [body.width(); 2],
    };
    let first = first_block(model, shaper, widths[0]);
    let key_height = key(model, trial.energy_density()).draw(shaper, widths[1]).size.height;
    let (room, corners) = match (is_wide, has_analysis) {
        (true, _) => {
            let corner = Point::new(
                body.x1 - widths[0],
                if canvas.heading.width + GAP < body.x1 - widths[0] { 0.0 } else { body.y0 },
            );
            (Rect { x1: corner.x - GAP, ..body }, [corner, corner + (0.0, first.size.height + GAP)])
        }
        (false, true) => {
            let top = body.y1 - first.size.height.max(key_height);
            (Rect { y1: top - 1.5, ..body }, [Point::new(0.0, top), Point::new(widths[0] + GAP, top)])
        }
        (false, false) => (
            Rect { y0: body.y0 + first.size.height + 2.0, y1: body.y1 - key_height - 1.5, ..body },
            [body.origin(), Point::new(0.0, body.y1 - key_height)],
        ),
    };
    if corners[1].y + key_height > body.y1 + 0.5 {
        return Err(no_room());
    }
    let projection = fitted(model, room, if has_analysis { LEAST_ANALYSED_HEIGHT } else { LEAST_SIDE })?;
    figure.layer = if has_analysis { DATA_LAYER } else { SCALES_LAYER };
    figure.insert(first, corners[0]);
    figure.layer = SCALES_LAYER;
    figure.insert(key(model, projection.energy_density()).draw(shaper, widths[1]), corners[1]);
    Ok(projection)
}

/// `energy` is in joules per kilogram for each square millimetre.
fn key(model: &UpperAirChart<'_>, energy: Option<f64>) -> Key {
    let words = &model.context.words;
    let mut key = Key { heading: model.analysis.is_some().then(|| say!(words, "key")), entries: Vec::new() };
    for line in Line::ALL.into_iter().filter(|&line| model.draws(line)) {
        key.add(Sample::Line(line.pen()), words.heading(line.key(), model.unit(line)));
    }
    if let Some(energy) = energy {
        let energy = words.significant(energy * SQUARE * SQUARE, JOULE_PER_KILOGRAM, 3);
        key.add(Sample::Square(SQUARE), say!(words, "key.area", energy = energy));
    }
    let mut line = |pen: &crate::plot::Pen, name: String| key.add(Sample::Line(pen.clone()), name);
    if model.analysis.is_some() {
        line(&TEMPERATURE_PEN, say!(words, "temperature"));
        line(&DEW_POINT_PEN, say!(words, "dew-point"));
    }
    if model.comparison.is_some() {
        line(
            &COMPARED_PENS[0],
            [say!(words, "comparison")]
                .into_iter()
                .chain(model.names.get(1).cloned().filter(|name| !name.is_empty()))
                .collect::<Vec<_>>()
                .join(": "),
        );
    }
    match model.lesson {
        Lesson::Lifted => line(&PARCEL_PEN, say!(words, "parcel")),
        Lesson::Sketch(_) => line(&CONSTRUCTION, say!(words, "example")),
        Lesson::Reading(..) => {}
    }
    let Some(analysis) = &model.analysis else { return key };
    if analysis.convection.as_ref().is_some_and(|convection| convection.lfc.is_some()) {
        line(&VIRTUAL_PEN, say!(words, "virtual-temperature"));
        key.add(Sample::Area(CAPE_FILL), say!(words, "cape"));
        key.add(Sample::Area(CIN_FILL), say!(words, "cin"));
    }
    for class in [Stability::Stable, Stability::Conditional, Stability::Unstable] {
        key.add(
            Sample::Area(margins::stability_colour(class)),
            say!(words, format!("stability.{}", class.keyword())),
        );
    }
    key
}

fn analysis(model: &UpperAirChart<'_>, shaper: &Shaper<'_>, width: f64) -> Drawing {
    let words = &model.context.words;
    let mut figure = Figure::new(shaper, Size::new(width, 200.0));
    let rows = model.analysis.iter().flat_map(|analysis| {
        sounding_panel::rows(analysis.choice, &analysis.summary(), words, model.context.system)
    });
    let mut y = figure.paragraph(&say!(words, "analysis"), SCALE.bold(), Point::ZERO, width) + 0.6;
    for (index, (name, value)) in rows.enumerate() {
        figure
            .line(vec![Point::new(0.0, y), Point::new(width, y)], &if index == 0 { GRID } else { FINE_GRID });
        let strong = shaper.shrunk(&value, SCALE.bold(), 0.7 * width, SMALLEST);
        let room = width - shaper.width(&value, strong) - 2.0;
        figure.text(&value, strong, Spot::Baseline(Point::new(width, y + 0.45 + 0.9 * SCALE.size()), 1.0));
        let style = shaper.shrunk(&name, SCALE, room, 6.0);
        y = figure
            .paragraph(&name, style, Point::new(0.0, y + 0.45 + 0.9 * (SCALE.size() - style.size())), room)
            .max(y + 0.45 + SCALE.pitch())
            + 0.1;
    }
    figure.finish_at(y)
}
