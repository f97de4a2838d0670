//! A station's temperature, humidity and vapour pressure against time.

mod time_axis;

use std::rc::Rc;
use std::sync::Arc;

use crate::compose::{
    Body, Canvas, Chart, Context, Kind, Note, Records, Rounding, Series, Sheet, equations, form, kind, notes,
};
use crate::error::Result;
use crate::input::dates::{DAY, Moment};
use crate::keys::tables::PressureUnit;
use crate::keys::{At, Range, of, record};
use crate::locale::{decimals_for_digits, say};
use crate::math::{extent, round_by_hand, round_to};
use crate::physics::constants::DRY_BULB_LIMITS;
use crate::physics::{Air, Phase, Property};
use crate::plot::geometry::{DOWN, RIGHT, UP, circle, clip_line, clip_ring, simplify};
use crate::plot::theme::{BLUE, CONSTRUCTION, DATA_LAYER, GREEN, INK, OCHRE, RED, RUST, SCALE, SCALES_LAYER};
use crate::plot::ticks::{Gaps, round_step, widened};
use crate::plot::{Axes, Drawing, Figure, Key, Marker, Pen, Point, Rect, Sample, Side};
use crate::readings::Readings;
use crate::units::{PERCENT, Unit};
use time_axis::{Calendar, TimeAxis};

pub const KIND: Kind = kind!("readings-chart", Keys, WORDS, compose);

record! {
    Keys {
        /// A logger's file; without one, a blank form for a day.
        readings: Option<At<Arc<Readings>>>,
        /// The range of temperature.
        temperature: Range<of::Temperature>,
        /// The unit of vapour pressure.
        unit: Option<PressureUnit>,
    }
}

const WORDS: &str = "\
title.readings-chart = Temperature and humidity readings
example.readings = At {time} (dotted line) the air is at {t}, where saturation is {saturation}. A relative humidity of {humidity} means a vapour pressure of {e} and a deficit of {deficit}.
note.readings = Readings: {count}; incomplete: {incomplete}; gaps in time: {gaps}. Lines break where data are missing.
";

/// Readings further apart than this many usual intervals have a gap between them.
const GAP_INTERVALS: f64 = 1.75;
const PANEL_GAP: f64 = 4.5;
/// A form is ruled finely enough to plot on by hand.
const BLANK_GAPS: Gaps = Gaps { minor: 0.9, major: 4.5 };

#[derive(Clone, Copy)]
struct Sampled {
    time: Moment,
    t: Option<f64>,
    e: Option<f64>,
    saturation: Option<f64>,
}

/// A trace's key, its panel, its pen and its value.
type Trace = (&'static str, usize, Pen, fn(&Sampled) -> Option<f64>);

const TRACES: [Trace; 4] = [
    ("temperature", 0, Pen::new(RED, 0.4), |sample| sample.t),
    ("relative-humidity", 1, Pen::new(BLUE, 0.4), |sample| Some(sample.e? / sample.saturation?)),
    ("saturation-pressure", 2, Pen::new(RUST, 0.22), |sample| sample.saturation),
    ("vapour-pressure", 2, Pen::new(GREEN, 0.48), |sample| sample.e),
];

struct ReadingsChart<'a> {
    context: &'a Context<'a>,
    /// In order of time; none on a blank form.
    samples: Vec<Sampled>,
    is_blank: bool,
    /// Seconds between readings, beyond which the lines break.
    longest_step: i64,
    axis: TimeAxis,
    /// Each panel's key, unit, and range in that unit.
    panels: [(&'static str, Unit, (f64, f64)); 3],
}

fn samples(keys: &Keys, air: &Air, context: &Context<'_>) -> Result<Vec<Sampled>> {
    let Some(readings) = &keys.readings else { return Ok(Vec::new()) };
    let times = readings.times.as_ref().map_err(Clone::clone)?;
    context.require(
        &air.formula,
        air.over,
        readings.rows.iter().filter_map(|row| row.t).fold(0.0, f64::min),
    )?;
    context.warn_all(readings.time_faults.warnings.iter().cloned().map(Some));
    let rows = readings.rows.iter().zip(&times.moments).zip(context.vapour_pressures(readings, air)?);
    let mut samples: Vec<Sampled> = rows
        .filter_map(|((row, &time), e)| {
            Some(Sampled { time: time?, t: row.t, e, saturation: row.t.map(|t| air.saturation(t)) })
        })
        .collect();
    samples.sort_by_key(|sample| sample.time);
    Ok(samples)
}

fn compose<'a>(keys: &'a Keys, context: &'a Context<'a>) -> Result<Sheet<'a>> {
    let words = &context.words;
    let system = context.system;
    let degrees = context.system.temperature();
    let mut air = context.air(Phase::Water);
    if keys.readings.as_ref().is_some_and(|readings| readings.measure == Property::WetBulb) {
        air = air.with_psychrometer(context.psychrometer());
    }
    let samples = samples(keys, &air, context)?;
    let is_blank = samples.is_empty();
    let seen = extent(samples.iter().filter_map(|sample| sample.t))
        .map(|(least, greatest)| (degrees.of(least) - 1.0, degrees.of(greatest) + 1.5));
    let usual = seen
        .map_or(context.usual_temperatures(system.pick((-5.0, 40.0), (20.0, 100.0)), 1.0), |seen| {
            widened(seen, round_step((seen.1 - seen.0) / 8.0))
        });
    let t = keys.temperature.span(degrees, usual, DRY_BULB_LIMITS, 1.0)?;
    if samples.iter().filter_map(|sample| sample.t).any(|value| !(t.0..=t.1).contains(&value)) {
        context.warn(
            keys.temperature
                .blame(
                    crate::error::Error::new("some readings lie outside the stated range")
                        .hint("widen it, or leave it out"),
                )
                .into_warning(),
        );
    }
    context.warn_all([keys.temperature.unused_step()]);
    let unit = keys.unit.map_or(system.pressure(), |unit| unit.0);
    let top = unit.of(samples
        .iter()
        .flat_map(|sample| [sample.saturation, sample.e])
        .flatten()
        .reduce(f64::max)
        .map_or(air.saturation(t.1), |greatest| 1.08 * greatest));
    // Air saturated over water is well above 100 % over ice.
    let wettest = samples.iter().filter_map(TRACES[1].3).fold(0.0, f64::max);
    let most_humid = widened((0.0, PERCENT.of(wettest - 0.001).max(100.0)), 5.0).1;
    let panels = [
        ("temperature", degrees, (degrees.of(t.0), degrees.of(t.1))),
        ("relative-humidity", PERCENT, (0.0, most_humid)),
        ("vapour-pressure", unit, widened((0.0, top), round_step(top / 10.0))),
    ];
    let calendar = match keys.readings.as_ref().and_then(|readings| readings.times.as_ref().ok()) {
        Some(times) if times.is_typical => Calendar::TypicalYear,
        Some(times) if times.is_dated => Calendar::Dated,
        _ => Calendar::None,
    };
    let axis = TimeAxis::new(
        samples
            .first()
            .zip(samples.last())
            .map_or((Moment(0), Moment(DAY)), |(first, last)| (first.time, last.time)),
        calendar,
    );
    let mut steps: Vec<i64> =
        samples.windows(2).map(|pair| pair[1].time.0 - pair[0].time.0).filter(|&step| step > 0).collect();
    // Observers read at uneven hours, such as 7, 14 and 21, so the usual interval is one of the longer ones.
    let rank = steps.len() * 7 / 10;
    let usual_step = if steps.is_empty() { 0 } else { *steps.select_nth_unstable(rank).1 };
    let longest_step = (GAP_INTERVALS * usual_step as f64) as i64;
    let mut notes = Vec::new();
    if let Some(readings) = &keys.readings {
        let incomplete = samples.iter().filter(|sample| sample.e.is_none()).count();
        let gaps = steps.iter().filter(|&&step| step > longest_step).count();
        notes.push(Note::Text(say!(
            words,
            "note.readings",
            count = samples.len(),
            incomplete = incomplete,
            gaps = gaps
        )));
        if readings.measure == Property::WetBulb {
            notes.push(Note::Text(notes::wet_bulb(&air, words, system)));
            notes.extend(equations::psychrometer(&air, t.0, system, words));
        }
        notes.extend(notes::period(readings, words));
        notes.extend(notes::readings_rule(readings, &air, words).map(Note::Text));
    }
    notes.extend(context.saturation_notes(t, air.over));
    notes.extend(equations::conversions(&[unit], system, words));
    let model = ReadingsChart { context, samples, is_blank, longest_step, axis, panels };
    let example = model.example_text();
    let period = model.axis.period(words);
    let records = (context.wants_data && !is_blank).then(|| Rc::new(model.records()));
    let mut section = context.section(
        say!(words, "title.readings-chart"),
        Body::Chart(Chart::new(true, example, move |canvas| Ok(model.draw(canvas)))),
        notes,
    )?;
    section.subtitle.extend(period.map(|period| format!(" · {period}")));
    let mut sheet = Sheet::from(section.with_condition(context.humidity_rule(air.over, t.0)));
    sheet.data.extend(records.map(|records| ("", records)));
    Ok(sheet)
}

impl ReadingsChart<'_> {
    /// The warmest complete reading on the chart.
    fn example(&self) -> Option<&Sampled> {
        let (_, degrees, range) = self.panels[0];
        let shown = self.samples.iter().filter(|sample| {
            sample.e.is_some() && sample.t.is_some_and(|t| (range.0..=range.1).contains(&degrees.of(t)))
        });
        let warmest = shown.max_by(|a, b| a.t.unwrap_or(0.0).total_cmp(&b.t.unwrap_or(0.0)));
        warmest.filter(|_| self.context.settings.has_example())
    }

    /// A reading's four traces and its deficit, each worked from the figures printed before it.
    fn quotes(&self, sample: &Sampled) -> Option<[String; 5]> {
        let words = &self.context.words;
        let unit = self.panels[2].1;
        let decimals = decimals_for_digits(unit.of(sample.saturation?), 3);
        let humidity = round_to(PERCENT.of(sample.e? / sample.saturation?), 1);
        let saturation = round_to(unit.of(sample.saturation?), decimals);
        let e = round_by_hand(PERCENT.base(humidity) * saturation, decimals);
        let pressure = |value: f64| words.with_unit(words.number(value, decimals), unit);
        Some([
            self.context.temperature(sample.t?, 1),
            words.with_unit(words.short(humidity), PERCENT),
            pressure(saturation),
            pressure(e),
            pressure(saturation - e),
        ])
    }

    fn example_text(&self) -> Option<String> {
        let sample = self.example()?;
        let [t, humidity, saturation, e, deficit] = self.quotes(sample)?;
        Some(say!(
            self.context.words,
            "example.readings",
            time = self.axis.text(sample.time),
            t = t,
            humidity = humidity,
            saturation = saturation,
            e = e,
            deficit = deficit
        ))
    }

    fn records(&self) -> Records {
        let series = |(key, panel, _, of): Trace| {
            let unit = self.panels[panel].1;
            Series::new(
                key,
                unit,
                Rounding::Decimals(if panel == 2 { unit.decimals_for(1.0) } else { 1 }),
                self.samples.iter().map(of),
            )
        };
        let time = |sample: &Sampled| self.axis.whole_text(sample.time);
        Records {
            arguments: vec![Series::of_text("time", self.samples.iter().map(time))],
            results: TRACES.map(series).to_vec(),
        }
    }

    fn draw(&self, canvas: &Canvas<'_>) -> Drawing {
        let words = &self.context.words;
        let mut figure = canvas.figure();
        let mut body = canvas.body();
        if self.is_blank {
            let boxes = form::boxes(words, &["station", "date"], canvas.shaper, body.width());
            body.y0 += boxes.size.height + 2.0;
            figure.insert(boxes, canvas.body().origin());
        }
        let mut key = Key::default();
        TRACES.into_iter().for_each(|(name, _, pen, _)| key.add(Sample::Line(pen), say!(words, name)));
        key.add(Sample::Area(OCHRE.tint(0.16)), say!(words, "vapour-deficit"));
        let key = key.draw(canvas.shaper, body.width() - 17.0);
        let room = body - kurbo::Insets::new(17.0, 1.5, 5.0, 13.0 + key.size.height);
        figure.layer = SCALES_LAYER;
        figure.insert(key, Point::new(room.x0, room.y1 + 13.0));
        let height = (room.height() - 2.0 * PANEL_GAP) / 3.0;
        for (index, &(name, unit, range)) in self.panels.iter().enumerate() {
            let y = room.y0 + index as f64 * (height + PANEL_GAP);
            let axes = Axes::new(Rect { y0: y, y1: y + height, ..room }, self.axis.range(), range);
            axes.draw_frame(&mut figure);
            let ticks =
                axes.y.ticks(if self.is_blank { BLANK_GAPS } else { Gaps { major: 8.0, ..Axes::GAPS } });
            axes.draw_grid(&mut figure, Side::Left, &ticks);
            axes.draw_scale(&mut figure, Side::Left, &ticks, &words.heading(name, unit), |value| {
                words.short(value)
            });
            self.axis.draw(&axes, index == 2, words, &mut figure);
            figure.layer = DATA_LAYER;
            self.draw_traces(index, &axes, &mut figure);
        }
        figure.finish()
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
                OCHRE.tint(0.16),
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

#[cfg(test)]
mod tests {
    use crate::trial::Trial;

    #[test]
    fn a_reading_gives_its_share_of_saturation() {
        // Half of the steam tables' 2.339 kPa.
        let log = "time,temperature (C),humidity (%)\n2024-03-14 00:00,20,50\n2024-03-14 01:00,21,45\n";
        let files = crate::MemoryFiles::default().with("log.csv", log);
        let chart = Trial::with_files("kind: readings-chart, readings: log.csv", &files);
        chart.assert_figure("2024-03-14 00:00:00", "vapour_pressure_kpa", 1.1697, 6e-4);
    }
}
