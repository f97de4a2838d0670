//! The hodograph: the tip of the wind's vector as it changes with height.

use crate::locale::{Words, say};
use crate::math::Interval;
use crate::plot::geometry::{
    DOWN, RIGHT, UP, bounds, clip_line, closed, corners, heading, length, sample, simplify,
};
use crate::plot::theme::{BLUE, FINE_GRID, GREY, GRID, INK, LABEL, RED, SCALE, SMALL};
use crate::plot::ticks::{multiples, round_step};
use crate::plot::{Drawing, Figure, Marker, NamedPoint, Pen, Point, Rect, Shaper, Size, Spot, Vec2};
use crate::sounding::{SHEAR_DEPTHS, Velocity, Winds};
use crate::units::{KILOMETRE, KNOT};

/// In metres above the ground: the top of each stretch with its pen, and the heights that are marked.
const STRETCHES: [(f64, Pen); 3] = [
    (SHEAR_DEPTHS[0], Pen::new(RED, 0.7)),
    (SHEAR_DEPTHS[1], Pen::new(BLUE, 0.5)),
    (10_000.0, Pen::new(GREY, 0.28)),
];
const MARKED: [f64; 5] = [0.0, 1000.0, 3000.0, 6000.0, 9000.0];
pub const SHEAR_PEN: Pen = Pen::dashed(INK, 0.22, &[0.8, 0.5]);
/// In knots.
const LEAST_SPAN: f64 = 20.0;
/// Round the trace, for its labels.
const PADDING: f64 = 4.5;

pub fn draw(winds: &Winds, words: &Words, shaper: &Shaper<'_>, size: Size) -> Drawing {
    let mut figure = Figure::new(shaper, size);
    let title = say!(words, "hodograph", speed = words.symbol(KNOT), height = words.symbol(KILOMETRE));
    let top = figure.paragraph(&title, SCALE.bold(), Point::ZERO, size.width) + 0.6;
    let frame = Rect::new(0.0, top, size.width, size.height);
    let knots = |(east, north): Velocity| Vec2::new(KNOT.of(east), -KNOT.of(north));
    let shown = winds
        .0
        .iter()
        .filter(|wind| wind.0 <= STRETCHES[2].0)
        .map(|wind| wind.1)
        .chain(winds.at(STRETCHES[2].0));
    let extent = bounds(shown.map(|wind| knots(wind).to_point()).chain([Point::ZERO]));
    let room = frame.inset(-PADDING);
    let scale =
        (room.width() / extent.width().max(LEAST_SPAN)).min(room.height() / extent.height().max(LEAST_SPAN));
    let calm = room.center() - extent.center().to_vec2() * scale;
    let place = |wind: Velocity| calm + knots(wind) * scale;
    figure.line(closed(corners(frame)), &GRID);
    figure.bounds = frame;

    let mut bottom = 0.0;
    for (top, pen) in STRETCHES {
        let within = winds.0.iter().filter(|wind| (bottom..=top).contains(&wind.0)).map(|wind| wind.1);
        let points: Vec<Point> =
            winds.at(bottom).into_iter().chain(within).chain(winds.at(top)).map(place).collect();
        figure.lines(&[simplify(&points, 0.05)], &pen, Some(("hodograph", None)));
        bottom = top;
    }
    for (from, to) in SHEAR_DEPTHS.into_iter().filter_map(|depth| winds.at(0.0).zip(winds.at(depth))) {
        let way = vec![place(from), place(to)];
        if length(&way) > 6.0 {
            figure.arrowhead(&way, length(&way) - 1.1, INK);
        }
        figure.soft_line(vec![way], &SHEAR_PEN, Some(("shear", None)));
    }
    let marked = |height: f64| {
        Some(NamedPoint {
            at: place(winds.at(height)?),
            label: words.short(KILOMETRE.of(height)),
            longer: None,
        })
    };
    let marked: Vec<NamedPoint> = MARKED.into_iter().filter_map(marked).collect();
    marked.iter().for_each(|point| figure.marker(point.at, Marker::Dot, INK));
    figure.label_points(&marked, SCALE.bold(), UP);
    rings(frame, calm, scale, words, &mut figure);
    figure.finish()
}

/// Circles of speed round calm air, and the way north. `scale` is in millimetres to the knot.
fn rings(frame: Rect, calm: Point, scale: f64, words: &Words, figure: &mut Figure<'_>) {
    let axes = [RIGHT, DOWN].map(|way| clip_line(&[calm - way * 1e3, calm + way * 1e3], frame)).concat();
    figure.soft_line(axes, &FINE_GRID, None);
    let north = [0.0, 2.5, -2.5, 5.0, -5.0]
        .map(|aside| Spot::Along(Point::new(calm.x + aside, frame.y0 + 1.6), RIGHT));
    figure.label(&say!(words, "north"), LABEL, north);
    let furthest = corners(frame).into_iter().map(|corner| corner.distance(calm)).fold(0.0, f64::max);
    let step = round_step(6.0 / scale);
    // The figures run along the longest arm that has room for them.
    let mut arms = [
        (RIGHT, frame.x1 - calm.x),
        (-RIGHT, calm.x - frame.x0),
        (UP, calm.y - frame.y0),
        (DOWN, frame.y1 - calm.y),
    ];
    arms.sort_by(|a, b| b.1.total_cmp(&a.1));
    for speed in multiples(Interval::new(step, furthest / scale), step) {
        let ring =
            sample(Interval::new(0.0, std::f64::consts::TAU), |angle| calm + heading(angle) * speed * scale);
        figure.soft_line(clip_line(&ring, frame), &FINE_GRID, None);
        let round = (0..24).map(|step| heading(f64::from(step) * 15_f64.to_radians()));
        let ways = arms.into_iter().map(|(way, _)| way).chain(round);
        figure.label(
            &words.short(speed),
            SMALL,
            ways.map(|way| Spot::Along(calm + way * speed * scale, RIGHT)),
        );
    }
}
