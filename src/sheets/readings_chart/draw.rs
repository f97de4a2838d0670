//! The three panels, with their traces or blank.

use kurbo::Insets;

use super::{ReadingsChart, Sampled, TRACES};
use crate::compose::{Canvas, form};
use crate::locale::say;
use crate::plot::geometry::{DOWN, RIGHT, UP, circle, clip_line, clip_ring, simplify};
use crate::plot::theme::{CONSTRUCTION, DATA_LAYER, INK, OCHRE, SCALE, SCALES_LAYER};
use crate::plot::ticks::Gaps;
use crate::plot::{Axes, Drawing, Figure, Key, Marker, Point, Rect, Sample, Side};

/// The room for the scales round the panels.
const SCALES: Insets = Insets::new(17.0, 1.5, 5.0, 13.0);
const DEFICIT_TINT: f64 = 0.16;
const PANEL_GAP: f64 = 4.5;
/// A form is ruled finely enough to plot on by hand.
const BLANK_GAPS: Gaps = Gaps { minor: 0.9, major: 4.5 };

impl ReadingsChart<'_> {
    pub fn draw(&self, canvas: &Canvas<'_>) -> Drawing {
        let words = &self.context.words;
        let mut figure = canvas.figure();
        let mut body = canvas.body();
        figure.layer = SCALES_LAYER;
        if self.is_blank {
            let boxes = form::boxes(words, &["station", "date"], canvas.shaper, body.width());
            let corner = body.origin();
            body.y0 += boxes.size.height + 2.0;
            figure.insert(boxes, corner);
        } else {
            let key = self.key().draw(canvas.shaper, body.width() - SCALES.x0);
            body.y1 -= key.size.height;
            figure.insert(key, Point::new(body.x0 + SCALES.x0, body.y1));
        }
        let room = body - SCALES;
        let height = (room.height() - 2.0 * PANEL_GAP) / 3.0;
        let panels = [0, 1, 2].map(|index| {
            let y = room.y0 + index as f64 * (height + PANEL_GAP);
            let rect = Rect { y0: y, y1: y + height, ..room };
            Axes { is_blank: self.is_blank, ..Axes::new(rect, self.axis.range(), self.panels[index].2) }
        });
        let mut deepest = 0.0_f64;
        for (index, axes) in panels.iter().enumerate() {
            axes.draw_frame(&mut figure);
            let ticks =
                axes.y.ticks(if self.is_blank { BLANK_GAPS } else { Gaps { major: 8.0, ..Axes::GAPS } });
            axes.draw_grid(&mut figure, Side::Left, &ticks);
            deepest =
                deepest.max(axes.draw_ticks(&mut figure, Side::Left, &ticks, |value| words.short(value)));
            self.axis.draw(axes, index == 2, words, &mut figure);
            figure.layer = DATA_LAYER;
            self.draw_traces(index, axes, &mut figure);
        }
        // The three titles stand in one line.
        for (axes, (name, unit, _)) in panels.iter().zip(self.panels) {
            axes.draw_title(&mut figure, Side::Left, &words.heading(name, unit), deepest);
        }
        figure.finish()
    }

    fn key(&self) -> Key {
        let words = &self.context.words;
        let mut key = Key::default();
        for (name, _, pen, _) in TRACES {
            key.add(Sample::Line(pen), say!(words, name));
        }
        key.add(Sample::Area(OCHRE.tint(DEFICIT_TINT)), say!(words, "vapour-deficit"));
        key
    }

    /// The stretches of readings that have a value, with no gap in time.
    fn stretches(&self, of: fn(&Sampled) -> Option<f64>) -> impl Iterator<Item = &[Sampled]> {
        let unbroken = self.samples.chunk_by(|a, b| b.time.0 - a.time.0 <= self.longest_step);
        unbroken
            .flat_map(move |run| run.split(move |sample| of(sample).is_none()))
            .filter(|run| !run.is_empty())
    }

    fn draw_traces(&self, panel: usize, axes: &Axes, figure: &mut Figure<'_>) {
        let place = |sample: &Sampled, of: fn(&Sampled) -> Option<f64>| {
            Some(axes.point(sample.time.0 as f64, self.panels[panel].1.of(of(sample)?)))
        };
        let line = |run: &[Sampled], of: fn(&Sampled) -> Option<f64>| {
            thinned(&run.iter().filter_map(|sample| place(sample, of)).collect::<Vec<_>>())
        };
        if panel == 2 {
            let ring = |run: &[Sampled]| {
                clip_ring(
                    &line(run, TRACES[2].3)
                        .into_iter()
                        .chain(line(run, TRACES[3].3).into_iter().rev())
                        .collect::<Vec<_>>(),
                    axes.rect,
                )
            };
            figure.shade(
                &self.stretches(TRACES[3].3).map(ring).collect::<Vec<_>>(),
                OCHRE.tint(DEFICIT_TINT),
                Some("vapour-deficit"),
            );
        }
        // Months of daily swings would be a solid band in the usual pen.
        let fineness = (axes.rect.width() / (self.axis.days() * 2.5)).clamp(0.45, 1.0);
        let traces = || TRACES.into_iter().filter(|trace| trace.1 == panel);
        for (name, _, pen, of) in traces() {
            let lines: Vec<Vec<Point>> = self.stretches(of).map(|run| line(run, of)).collect();
            let mut lone: Vec<Point> = lines
                .iter()
                .filter(|line| line.len() == 1 && axes.rect.inflate(0.01, 0.01).contains(line[0]))
                .map(|line| line[0])
                .collect();
            lone.dedup_by(|a, b| a.distance(*b) < 0.2);
            figure.lines(
                &lines.iter().flat_map(|line| clip_line(line, axes.rect)).collect::<Vec<_>>(),
                &pen.scaled(fineness),
                Some((name, None)),
            );
            figure.solids(&lone.into_iter().map(|point| circle(point, 0.4)).collect::<Vec<_>>(), pen.colour);
        }
        let Some(sample) = self.example() else { return };
        let x = axes.x.at(sample.time.0 as f64);
        figure.line(vec![Point::new(x, axes.rect.y0), Point::new(x, axes.rect.y1)], &CONSTRUCTION);
        let marks: Vec<(Point, String)> = TRACES
            .into_iter()
            .zip(self.quotes(sample).into_iter().flatten())
            .filter(|(trace, _)| trace.1 == panel)
            .filter_map(|((.., of), text)| Some((place(sample, of)?, text)))
            .collect();
        marks.iter().for_each(|(at, _)| figure.marker(*at, Marker::Ring, INK));
        figure.within(axes.rect, |figure| {
            for (at, text) in marks {
                figure.label_point(&text, SCALE.bold(), at, RIGHT + if panel == 1 { DOWN } else { UP } * 0.5);
            }
        });
    }
}

/// Keeps the first, last, highest and lowest point of each sliver of the page, so that no peak is lost.
fn thinned(points: &[Point]) -> Vec<Point> {
    let mut kept = Vec::new();
    for sliver in points.chunk_by(|a, b| (a.x / 0.08) as i64 == (b.x / 0.08) as i64) {
        let by_height = |a: &usize, b: &usize| sliver[*a].y.total_cmp(&sliver[*b].y);
        let mut picks = [
            Some(0),
            (0..sliver.len()).min_by(by_height),
            (0..sliver.len()).max_by(by_height),
            Some(sliver.len() - 1),
        ]
        .map(|pick| pick.unwrap_or(0))
        .to_vec();
        picks.sort_unstable();
        picks.dedup();
        kept.extend(picks.into_iter().map(|pick| sliver[pick]));
    }
    simplify(&kept, 0.02)
}
