//! A file's readings on the chart: as dots, or as hours in round bins.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::projection::Projection;
use super::{PsychrometricChart, Window};
use crate::compose::{Context, Note, notes};
use crate::error::{Error, Result};
use crate::keys::At;
use crate::locale::say;
use crate::math::{Interval, decimals_of, tidy};
use crate::physics::{Air, Property, StatePoint};
use crate::plot::geometry::{Quad, bounds, circle, contains, sample};
use crate::plot::theme::{DATA_LAYER, INK, RED};
use crate::plot::ticks::round_step;
use crate::plot::{Colour, Figure, Key, Marker, Point, Rect, Sample};
use crate::readings::Readings;
use crate::settings::Ink;
use crate::units::{HOURS, Unit};

/// More readings than this would be a blot. So would fewer, if they are weeks of hourly weather.
const MOST_DOTS: usize = 1200;
const MOST_HOURLY_DOTS: usize = 400;
const DOT_RADIUS: f64 = 0.42;
/// At most so many bins span the chart's temperatures and its humidity ratios.
const MOST_BINS: (f64, f64) = (60.0, 36.0);
/// From the emptiest bins to the fullest. They darken evenly, for the photocopier.
const SHADES: [Colour; 5] = [
    Colour(255, 245, 204),
    Colour(254, 224, 146),
    Colour(252, 192, 106),
    Colour(243, 152, 82),
    Colour(216, 110, 66),
];
/// So many of them can be read through.
const PALE_SHADES: usize = 2;
/// In black ink each bin also has a dot of this radius, since a photocopier may drop the greys.
const DOTS: [f64; 5] = [0.2, 0.36, 0.52, 0.7, 0.9];

pub struct Weather {
    /// Temperature and vapour pressure of each complete reading; later, of those on the chart.
    pub states: Vec<StatePoint>,
    pub complete: usize,
    /// The seconds that each stands for, if the file has times.
    pub duration: Option<f64>,
    /// How many lie in each zone.
    pub in_zones: Vec<usize>,
    bins: Option<Bins>,
    pub notes: Vec<Note>,
}

struct Bins {
    /// Of dry bulb and humidity ratio, each with its printed unit.
    steps: [(f64, Unit); 2],
    /// In hours, or else in readings.
    amounts: BTreeMap<(i32, i32), f64>,
    /// Where each shade but the first starts.
    thresholds: Vec<f64>,
}

impl Weather {
    /// The physics is that of `source`.
    pub fn read(
        file: &At<Arc<Readings>>,
        air: &Air,
        source: &Context<'_>,
        context: &Context<'_>,
    ) -> Result<Self> {
        let mut instrument = air.clone();
        if file.measure == Property::WetBulb {
            instrument = instrument.with_psychrometer(source.psychrometer());
        }
        let pressures = context.vapour_pressures(file, &instrument)?;
        let states: Vec<_> = file
            .rows
            .iter()
            .zip(pressures)
            .filter_map(|(row, e)| Some(StatePoint::new(row.t?, e?)))
            .collect();
        if file.period.is_some() {
            context.warn_all(file.time_faults.warnings.iter().cloned().map(Some));
        }
        let complete = states.len();
        Ok(Self {
            states,
            complete,
            duration: file.duration(),
            in_zones: Vec::new(),
            bins: None,
            notes: Vec::new(),
        })
    }

    /// Keeps the readings that lie on the chart, and says how many those are.
    pub fn fit(&mut self, file: &At<Arc<Readings>>, window: &Window, air: &Air, context: &Context<'_>) {
        let words = &context.words;
        self.states.retain(|&StatePoint { t, e }| window.holds(t, e));
        let plotted = self.states.len();
        let outside = self.complete - plotted;
        let incomplete = file.rows.len() - self.complete;
        self.notes.extend(notes::period(file, words));
        self.notes.push(Note::Text(say!(
            words,
            "note.readings-plotted",
            plotted = plotted,
            outside = outside,
            incomplete = incomplete
        )));
        self.notes.extend(notes::readings_rule(file, air, words).map(Note::Text));
        if outside > 0 {
            let missed = Error::new(format!("{outside} readings lie outside the chart's stated range"))
                .hint("widen the range, or leave it out");
            context.warn(missed.at(file.place).into_warning());
        }
        let is_hourly = self.duration.is_some_and(|duration| duration >= HOURS.scale);
        if plotted > if is_hourly { MOST_HOURLY_DOTS } else { MOST_DOTS } {
            self.bins = Some(self.binned(window, air, context));
        }
        if let Some(duration) = self.duration.filter(|_| self.bins.is_some() || !self.in_zones.is_empty()) {
            self.notes.push(Note::Text(say!(
                words,
                "note.duration",
                time = words.rounded(duration, HOURS, 4)
            )));
        }
    }

    pub fn is_binned(&self) -> bool {
        self.bins.is_some()
    }

    fn binned(&self, window: &Window, air: &Air, context: &Context<'_>) -> Bins {
        let degrees = context.system.temperature();
        let unit = Property::HumidityRatio.unit(context.system);
        let ratio = |e: f64| unit.of(air.humidity_ratio(e));
        let steps = [
            (round_step((window.t.to - window.t.from) / degrees.scale / MOST_BINS.0), degrees),
            (round_step((ratio(window.e.to) - ratio(window.e.from)) / MOST_BINS.1), unit),
        ];
        let each = self.duration.map_or(1.0, |duration| HOURS.of(duration));
        let mut amounts: BTreeMap<(i32, i32), f64> = BTreeMap::new();
        // A reading on a bin's lower edge is in it, and one at the chart's far edge in the last.
        let index =
            |value: f64, last: f64, step: f64| (value.min(last - 1e-3 * step) / step + 1e-7).floor() as i32;
        for &StatePoint { t, e } in &self.states {
            // Fog counts as saturated air, since its own bin may lie off the chart.
            let bin = (
                index(degrees.of(t), degrees.of(window.t.to), steps[0].0),
                index(ratio(e.min(air.saturation(t))), ratio(window.e.to), steps[1].0),
            );
            *amounts.entry(bin).or_default() += each;
        }
        let fullest = amounts.values().copied().fold(0.0, f64::max);
        let below = |amount: &f64| Some(round_step(0.35 * amount));
        let thresholds = std::iter::successors(Some(round_step(0.3 * fullest)), below);
        let mut thresholds: Vec<f64> =
            thresholds.take(SHADES.len() - 1).filter(|&amount| amount > each).collect();
        thresholds.reverse();
        Bins { steps, amounts, thresholds }
    }

    pub fn add_to_key(&self, key: &mut Key, context: &Context<'_>) {
        let words = &context.words;
        let Some(Bins { steps: [across, up], thresholds, .. }) = &self.bins else {
            return key.add(Sample::Marker(Marker::Dot, RED), say!(words, "readings"));
        };
        let step = |step: f64, unit: Unit| words.with_unit(words.short(step), unit);
        let size = format!("{} × {}", step(across.0, context.system.difference()), step(up.0, up.1));
        let heading = if self.duration.is_some() { "key.hours" } else { "key.readings" };
        key.add(Sample::Heading, say!(words, heading, size = size));
        let number = |amount: f64| words.number(amount, decimals_of(tidy(amount), 6));
        for (class, shade) in SHADES.into_iter().enumerate().take(thresholds.len() + 1) {
            let span = match (thresholds.get(class.wrapping_sub(1)), thresholds.get(class)) {
                (Some(&from), Some(&to)) => format!("{}–{}", number(from), number(to)),
                (Some(&from), None) => format!("≥ {}", number(from)),
                (None, Some(&to)) => format!("< {}", number(to)),
                (None, None) => "> 0".into(),
            };
            let sample =
                if is_mono(context) { Sample::Dotted(shade, DOTS[class]) } else { Sample::Area(shade) };
            key.add(sample, if self.duration.is_some() { words.with_unit(span, HOURS) } else { span });
        }
    }

    pub fn draw(&self, model: &PsychrometricChart<'_>, projection: &Projection<'_>, figure: &mut Figure<'_>) {
        let Some(bins) = &self.bins else {
            let dots =
                self.states.iter().map(|&StatePoint { t, e }| circle(projection.point(t, e), DOT_RADIUS));
            return figure.solids(&dots.collect::<Vec<_>>(), RED);
        };
        for (class, shade) in SHADES.into_iter().enumerate() {
            let outlines = bins.outlines(class, model, projection);
            if class < PALE_SHADES {
                figure.shade(&outlines, shade, Some("readings"));
            } else {
                figure.dark_shade(&outlines, shade, Some("readings"));
            }
        }
    }

    /// These come last, wherever the labels have left room.
    pub fn draw_dots(
        &self,
        model: &PsychrometricChart<'_>,
        projection: &Projection<'_>,
        figure: &mut Figure<'_>,
    ) {
        let Some(bins) = self.bins.as_ref().filter(|_| is_mono(model.context)) else { return };
        figure.layer = DATA_LAYER;
        for (class, radius) in DOTS.into_iter().enumerate() {
            let dotted = |outline: &Vec<Point>| {
                let middle = bounds(outline.iter().copied()).center();
                let room = Quad::upright(Rect::from_center_size(middle, (2.0 * radius, 2.0 * radius)));
                (contains(outline, middle) && !figure.is_crowded(&room)).then(|| circle(middle, radius))
            };
            let dots: Vec<_> = bins.outlines(class, model, projection).iter().filter_map(dotted).collect();
            figure.solids(&dots, INK);
        }
    }
}

fn is_mono(context: &Context<'_>) -> bool {
    context.settings.page.ink == Ink::Mono
}

impl Bins {
    fn outlines(
        &self,
        class: usize,
        model: &PsychrometricChart<'_>,
        projection: &Projection<'_>,
    ) -> Vec<Vec<Point>> {
        let class_of = |amount: f64| self.thresholds.partition_point(|&threshold| threshold <= amount + 1e-9);
        let bins = self.amounts.iter().filter(|(_, amount)| class_of(**amount) == class);
        bins.map(|(&bin, _)| self.outline(bin, model, projection)).collect()
    }

    /// The part of a bin that is on the chart and below saturation.
    fn outline(
        &self,
        bin: (i32, i32),
        model: &PsychrometricChart<'_>,
        projection: &Projection<'_>,
    ) -> Vec<Point> {
        let air = &model.air;
        let window = model.window;
        let edges = |index: i32, (step, unit): (f64, Unit)| {
            [index, index + 1].map(|edge| unit.base(f64::from(edge) * step))
        };
        let [dry, moist] = edges(bin.1, self.steps[1])
            .map(|ratio| air.vapour_pressure(ratio).clamp(window.e.from, window.e.to));
        let [cold, warm] =
            edges(bin.0, self.steps[0]).map(|t| t.clamp(window.coldest_at(dry, air), window.t.to));
        let leaves_curve = window.coldest_at(moist, air).clamp(cold, warm);
        let mut outline = vec![projection.point(warm, dry), projection.point(cold, dry)];
        let top = |t: f64| projection.point(t, air.saturation(t).min(moist));
        outline.extend(if leaves_curve > cold {
            sample(Interval::new(cold, leaves_curve), top)
        } else {
            vec![top(cold)]
        });
        outline.push(top(warm));
        outline
    }
}
