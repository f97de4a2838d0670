//! Draws the three panels, with their traces or blank.

use kurbo::Insets;

use super::model::ReadingsChart;
use super::samples::Sample;
use super::traces::{Panel, Trace};
use crate::compose::{Canvas, form};
use crate::locale::{Words, say};
use crate::plot::geometry::{DOWN, RIGHT, UP, circle, clip_line, clip_ring, simplify};
use crate::plot::theme::{CONSTRUCTION, DATA_LAYER, INK, OCHRE, SCALE, SCALES_LAYER};
use crate::plot::ticks::Gaps;
use crate::plot::{self, Axes, Drawing, Figure, Legend, Marker, PathTag, Point, Rect, Side};
use crate::units::Unit;

/// The room for the scales round the panels: left, top, right and bottom.
const SCALE_MARGINS_MM: Insets = Insets::new(17.0, 1.5, 5.0, 13.0);
const PANEL_GAP_MM: f64 = 4.5;
const GAP_UNDER_FORM_BOXES_MM: f64 = 2.0;
const TICK_GAPS_MM: Gaps = Gaps { major: 8.0, ..Axes::GAPS };
/// A form is ruled finely enough to plot on by hand.
const BLANK_TICK_GAPS_MM: Gaps = Gaps { minor: 0.9, major: 4.5 };
const DEFICIT_TINT: f64 = 0.16;

/// Where a day is narrower than this, the pens are thinner too, or months of daily swings would be a solid band.
const DAY_WIDTH_FOR_FULL_PEN_MM: f64 = 2.5;
const THINNEST_PEN_SHARE: f64 = 0.45;
/// A reading that no line joins to another is a dot.
const DOT_RADIUS_MM: f64 = 0.4;
const LEAST_DOT_SPACING_MM: f64 = 0.2;
/// A dot on the frame counts as inside it.
const FRAME_TOLERANCE_MM: f64 = 0.01;
/// The example's labels are first tried to the right, and up or down by this share of that distance.
const LABEL_SLOPE: f64 = 0.5;

/// A long trace is thinned to four points for each strip of the page that is this wide.
const THINNING_WIDTH_MM: f64 = 0.08;
const SIMPLIFYING_TOLERANCE_MM: f64 = 0.02;

pub fn draw(chart: &ReadingsChart<'_>, canvas: &Canvas<'_>) -> Drawing {
    let words = &chart.context.words;
    let mut figure = canvas.figure();
    let room = draw_boxes_or_key(chart, canvas, &mut figure) - SCALE_MARGINS_MM;
    let panels = stacked_panels(chart, room);
    let tick_gaps = if chart.is_blank() { BLANK_TICK_GAPS_MM } else { TICK_GAPS_MM };
    let mut widest_labels = 0.0_f64;
    for placed in &panels {
        let axes = &placed.axes;
        axes.draw_frame(&mut figure);
        let ticks = axes.y.ticks(tick_gaps);
        axes.draw_grid(&mut figure, Side::Left, &ticks);
        let label_width = axes.draw_ticks(&mut figure, Side::Left, &ticks, |value| words.short(value));
        widest_labels = widest_labels.max(label_width);
        chart.time_axis.draw_grid(axes, &mut figure);
        let is_lowest = placed.panel == Panel::Pressure;
        if is_lowest {
            chart.time_axis.draw_scale(axes, words, &mut figure);
        }
        placed.draw_data(&mut figure);
    }
    // The three titles stand in one line.
    for placed in &panels {
        let title = words.heading(placed.panel.key(), placed.unit);
        placed.axes.draw_title(&mut figure, Side::Left, &title, widest_labels);
    }
    figure.finish()
}

/// A form has boxes to fill in above it, and any other chart has a key below it. Returns the room that is left.
fn draw_boxes_or_key(chart: &ReadingsChart<'_>, canvas: &Canvas<'_>, figure: &mut Figure<'_>) -> Rect {
    let words = &chart.context.words;
    let mut body = canvas.body();
    figure.layer = SCALES_LAYER;
    if chart.is_blank() {
        let boxes = form::boxes(words, &["station", "date"], canvas.shaper, body.width());
        let corner = body.origin();
        body.y0 += boxes.size.height + GAP_UNDER_FORM_BOXES_MM;
        figure.insert(boxes, corner);
    } else {
        let key = key(words).draw(canvas.shaper, body.width() - SCALE_MARGINS_MM.x0);
        body.y1 -= key.size.height;
        figure.insert(key, Point::new(body.x0 + SCALE_MARGINS_MM.x0, body.y1));
    }
    body
}

fn key(words: &Words) -> Legend {
    let mut key = Legend::default();
    for trace in Trace::ALL {
        key.add(plot::Sample::Line(trace.pen()), say!(words, trace.key()));
    }
    key.add(plot::Sample::Area(OCHRE.tint(DEFICIT_TINT)), say!(words, "vapour-deficit"));
    key
}

fn stacked_panels<'a>(chart: &'a ReadingsChart<'a>, room: Rect) -> Vec<PlacedPanel<'a>> {
    let height = (room.height() - 2.0 * PANEL_GAP_MM) / 3.0;
    let mut panels = Vec::new();
    for (index, panel) in Panel::ALL.into_iter().enumerate() {
        let top = room.y0 + index as f64 * (height + PANEL_GAP_MM);
        let rect = Rect { y0: top, y1: top + height, ..room };
        let axis = chart.axis(panel);
        let axes =
            Axes { is_blank: chart.is_blank(), ..Axes::new(rect, chart.time_axis.range(), axis.range) };
        panels.push(PlacedPanel { chart, panel, unit: axis.unit, axes });
    }
    panels
}

/// A panel with its place on the page.
struct PlacedPanel<'a> {
    chart: &'a ReadingsChart<'a>,
    panel: Panel,
    unit: Unit,
    axes: Axes,
}

impl PlacedPanel<'_> {
    fn traces(&self) -> impl Iterator<Item = Trace> {
        Trace::ALL.into_iter().filter(|trace| trace.panel() == self.panel)
    }

    fn position(&self, sample: &Sample, trace: Trace) -> Option<Point> {
        Some(self.axes.point(sample.time.0 as f64, self.unit.of(trace.value(sample)?)))
    }

    fn runs(&self, trace: Trace) -> impl Iterator<Item = &[Sample]> {
        self.chart.samples.unbroken_runs(move |sample| trace.value(sample).is_some())
    }

    fn line(&self, run: &[Sample], trace: Trace) -> Vec<Point> {
        let points: Vec<Point> = run.iter().filter_map(|sample| self.position(sample, trace)).collect();
        thinned(&points)
    }

    fn draw_data(&self, figure: &mut Figure<'_>) {
        figure.layer = DATA_LAYER;
        if self.panel == Panel::Pressure {
            self.shade_deficit(figure);
        }
        for trace in self.traces() {
            self.draw_trace(trace, figure);
        }
        if let Some(sample) = self.chart.example() {
            self.draw_example(sample, figure);
        }
    }

    /// Shades the area between saturation and the vapour pressure.
    fn shade_deficit(&self, figure: &mut Figure<'_>) {
        let mut outlines = Vec::new();
        for run in self.runs(Trace::VapourPressure) {
            let mut outline = self.line(run, Trace::Saturation);
            outline.extend(self.line(run, Trace::VapourPressure).into_iter().rev());
            outlines.push(clip_ring(&outline, self.axes.rect));
        }
        figure.shade(&outlines, OCHRE.tint(DEFICIT_TINT), Some("vapour-deficit"));
    }

    fn draw_trace(&self, trace: Trace, figure: &mut Figure<'_>) {
        let rect = self.axes.rect;
        let with_frame = rect.inflate(FRAME_TOLERANCE_MM, FRAME_TOLERANCE_MM);
        let mut parts = Vec::new();
        let mut dots = Vec::new();
        for run in self.runs(trace) {
            let line = self.line(run, trace);
            if let [only] = line[..]
                && with_frame.contains(only)
            {
                dots.push(only);
            }
            parts.extend(clip_line(&line, rect));
        }
        dots.dedup_by(|a, b| a.distance(*b) < LEAST_DOT_SPACING_MM);

        let pen = trace.pen();
        let width_for_full_pen = self.chart.time_axis.days() * DAY_WIDTH_FOR_FULL_PEN_MM;
        let pen_share = (rect.width() / width_for_full_pen).clamp(THINNEST_PEN_SHARE, 1.0);
        figure.lines(&parts, &pen.scaled(pen_share), Some(PathTag::named(trace.key())));
        let circles: Vec<Vec<Point>> = dots.into_iter().map(|dot| circle(dot, DOT_RADIUS_MM)).collect();
        figure.fill_shapes(&circles, pen.colour);
    }

    /// Draws a dotted line at the example's time, and its value on each trace.
    fn draw_example(&self, sample: &Sample, figure: &mut Figure<'_>) {
        let rect = self.axes.rect;
        let x = self.axes.x.at(sample.time.0 as f64);
        figure.line(vec![Point::new(x, rect.y0), Point::new(x, rect.y1)], &CONSTRUCTION);

        let Some(quotes) = self.chart.quotes(sample) else { return };
        let marks: Vec<(Point, &str)> = self
            .traces()
            .filter_map(|trace| Some((self.position(sample, trace)?, quotes.of(trace))))
            .collect();
        for &(at, _) in &marks {
            figure.marker(at, Marker::Ring, INK);
        }
        // At the warmest moment the humidity is in a dip and the other traces are high, so there is room that way.
        let away_from_trace = if self.panel == Panel::Humidity { DOWN } else { UP };
        figure.within(rect, |figure| {
            for (at, text) in marks {
                figure.label_point(text, SCALE.bold(), at, RIGHT + away_from_trace * LABEL_SLOPE);
            }
        });
    }
}

/// Keeps the first, last, highest and lowest point of each narrow strip of the page, so that no peak is lost.
fn thinned(points: &[Point]) -> Vec<Point> {
    let strip_number = |point: &Point| (point.x / THINNING_WIDTH_MM) as i64;
    let mut kept = Vec::new();
    for strip in points.chunk_by(|a, b| strip_number(a) == strip_number(b)) {
        let by_y = |a: &usize, b: &usize| strip[*a].y.total_cmp(&strip[*b].y);
        let highest = (0..strip.len()).min_by(by_y).unwrap_or(0);
        let lowest = (0..strip.len()).max_by(by_y).unwrap_or(0);
        let mut indices = vec![0, highest, lowest, strip.len() - 1];
        indices.sort_unstable();
        indices.dedup();
        kept.extend(indices.into_iter().map(|index| strip[index]));
    }
    simplify(&kept, SIMPLIFYING_TOLERANCE_MM)
}
