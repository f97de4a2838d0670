//! Temperature, pressure and density against height in the model atmospheres.

use std::rc::Rc;

use kurbo::Insets;

use super::messages;
use crate::compose::atmosphere::{BaseKeys, atmosphere_notes, base, pressure_unit, profile_name};
use crate::compose::{Body, Canvas, Chart, Context, Kind, Records, Rounding, Series, Sheet, kind};
use crate::error::Result;
use crate::keys::{At, Range, of, record};
use crate::locale::say;
use crate::math::{Interval, extent, spread};
use crate::physics::{Atmosphere, Base, Profile, STANDARD_LAYERS};
use crate::plot::geometry::{RIGHT, UP};
use crate::plot::theme::{
    BESIDE_CURVE, BLUE, CONSTRUCTION, DATA_LAYER, GREEN, INK, LABEL, OCHRE, PURPLE, RED, RUST, SCALE,
    SCALES_LAYER,
};
use crate::plot::ticks::{Gaps, multiples, round_step, widened};
use crate::plot::{Axes, Drawing, Figure, Legend, Marker, PathTag, Pen, Point, Rect, Sample, Side};
use crate::units::{self, Dimension, System, Unit};

pub const KIND: Kind = kind!("atmosphere-chart", Keys, WORDS, compose);

record! {
    Keys {
        /// The range of height.
        altitude: Range<of::Height>,
        /// The model atmospheres or lapse rates to draw; by default the four named ones.
        atmosphere: Vec<At<Profile>>,
        /// The level that they are reckoned from.
        base: Option<BaseKeys>,
    }
}

const WORDS: &str = "\
title.atmosphere-chart = Model atmospheres
site = Site
example.atmosphere = Follow the dotted line at {altitude} to the first curve ({atmosphere}): temperature {t}, pressure {pressure}, density {density}.
";

/// One for each atmosphere.
const PENS: [Pen; 6] = [
    Pen::new(BLUE, 0.55),
    Pen::dashed(RUST, 0.38, &[2.6, 0.9]),
    Pen::dashed(GREEN, 0.38, &[4.0, 0.8, 0.6, 0.8]),
    Pen::dashed(PURPLE, 0.42, &[0.5, 0.7]),
    Pen::new(OCHRE, 0.25),
    Pen::dashed(RED, 0.3, &[6.0, 1.2]),
];

const DEFAULT_PROFILES: [Profile; 4] =
    [Profile::Standard, Profile::Isothermal, Profile::Adiabatic, Profile::Homogeneous];
const HEIGHT_LIMITS_M: Interval = Interval::new(-5000.0, 47_000.0);
const LEAST_HEIGHT_RANGE_M: f64 = 100.0;
const DEFAULT_TOP_M: f64 = 20e3;
const DEFAULT_TOP_FT: f64 = 65e3;
/// For a site below sea level, the default bottom is a multiple of this.
const BOTTOM_STEP_M: f64 = 1000.0;
const BOTTOM_STEP_FT: f64 = 2000.0;
const MOST_CSV_STEPS: f64 = 50.0;

// The range of a panel's horizontal axis.
/// Colder air exists only in the models; their curves run off the frame there.
const COLDEST_SHOWN_C: f64 = -100.0;
/// The curves are sampled in this many steps to find their range.
const RANGE_SAMPLE_STEPS: usize = 47;
/// The margin on each side of the curves, as a share of their range.
const MARGIN_SHARE: f64 = 0.06;
/// For that margin, the range counts as at least this share of its greatest value, and at least `LEAST_RANGE`.
const LEAST_RANGE_SHARE: f64 = 0.05;
const LEAST_RANGE: f64 = 1e-6;
const LEAST_TEMPERATURE_RANGE_DEGREES: f64 = 20.0;

/// The room for the scales round the panels: left, top, right and bottom.
const SCALE_MARGINS_MM: Insets = Insets::new(14.0, 1.5, 3.0, 11.5);
const PANEL_GAP_MM: f64 = 7.0;
const HEIGHT_TICK_GAPS_MM: Gaps = Gaps { major: 8.0, ..Axes::GAPS };
/// How far along a curve its name stands.
const NAME_POSITION_SHARE: f64 = 0.75;

/// The quantity that a panel shows against height.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Panel {
    Temperature,
    Pressure,
    Density,
}

impl Panel {
    /// From left to right.
    const ALL: [Self; 3] = [Self::Temperature, Self::Pressure, Self::Density];

    fn key(self) -> &'static str {
        match self {
            Self::Temperature => "temperature",
            Self::Pressure => "pressure",
            Self::Density => "density",
        }
    }

    fn unit(self, system: System) -> Unit {
        match self {
            Self::Temperature => system.temperature(),
            Self::Pressure => pressure_unit(system),
            Self::Density => system.unit(Dimension::Density),
        }
    }

    /// In base units.
    fn value(self, level: Base) -> f64 {
        match self {
            Self::Temperature => level.t,
            Self::Pressure => level.pressure,
            Self::Density => level.density(),
        }
    }

    fn text(self, level: Base, context: &Context<'_>) -> String {
        match self {
            Self::Temperature => context.temperature(level.t, 1),
            _ => context.words.significant(self.value(level), self.unit(context.system), 4),
        }
    }
}

struct AtmosphereChart<'a> {
    context: &'a Context<'a>,
    atmospheres: Vec<Atmosphere>,
    heights: Interval,
    /// The height of the dotted line: the site's, or else the middle of the chart.
    marked_height: f64,
    is_site_shown: bool,
}

fn compose<'a>(keys: &'a Keys, context: &'a Context<'a>) -> Result<Sheet<'a>> {
    let base = base(keys.base.as_ref())?;
    let profiles = profiles(keys)?;
    context.warn_all([keys.altitude.unused_step()]);
    let site = context.site.height().unwrap_or(0.0);
    let heights = heights(keys, site, context.system)?;
    let is_site_shown = heights.contains(site);
    let model = AtmosphereChart {
        context,
        atmospheres: profiles.iter().map(|&profile| Atmosphere { profile, base }).collect(),
        heights,
        marked_height: if is_site_shown { site } else { 0.5 * (heights.from + heights.to) },
        is_site_shown,
    };
    let example = model.example();
    let notes = atmosphere_notes(&profiles, base, context);
    let records = Rc::new(model.records());
    let chart = Chart::new(example, move |canvas| Ok(model.draw(canvas)));
    let section =
        context.section(say!(context.words, "title.atmosphere-chart"), Body::Chart(chart), notes)?;
    Ok(Sheet::from(section).with_data(records))
}

fn profiles(keys: &Keys) -> Result<Vec<Profile>> {
    if let Some(without_pen) = keys.atmosphere.get(PENS.len()) {
        return Err(messages::too_many_atmospheres().at(without_pen.place));
    }
    if keys.atmosphere.is_empty() {
        return Ok(DEFAULT_PROFILES.to_vec());
    }
    Ok(keys.atmosphere.iter().map(|profile| profile.value).collect())
}

fn heights(keys: &Keys, site_height: f64, system: System) -> Result<Interval> {
    let unit = system.height();
    let below_sea_level = Interval::new(unit.of(site_height.min(0.0)), 0.0);
    let bottom = widened(below_sea_level, system.pick(BOTTOM_STEP_M, BOTTOM_STEP_FT)).from;
    let default = Interval::new(bottom, system.pick(DEFAULT_TOP_M, DEFAULT_TOP_FT));
    keys.altitude.span(unit, default, HEIGHT_LIMITS_M, LEAST_HEIGHT_RANGE_M)
}

impl AtmosphereChart<'_> {
    fn example(&self) -> Option<String> {
        let context = self.context;
        let first = &self.atmospheres[0];
        let level = first.at(self.marked_height)?;
        let [t, pressure, density] = Panel::ALL.map(|panel| panel.text(level, context));
        Some(say!(
            context.words,
            "example.atmosphere",
            altitude = context.words.quantity(self.marked_height, context.system.height(), 0),
            atmosphere = profile_name(first.profile, context),
            t = t,
            pressure = pressure,
            density = density
        ))
    }

    fn records(&self) -> Records {
        let system = self.context.system;
        let unit = system.height();
        let step = round_step(unit.of(self.heights.length()) / MOST_CSV_STEPS);
        let printed_range = self.heights.map(|height| unit.of(height));
        let heights: Vec<f64> = multiples(printed_range, step).map(|height| unit.base(height)).collect();
        let mut results = Vec::new();
        for (number, atmosphere) in (1..).zip(&self.atmospheres) {
            let prefix = match atmosphere.profile {
                Profile::Lapse(_) => format!("lapse_{number}"),
                named => named.keyword().to_owned(),
            };
            for panel in Panel::ALL {
                let rounding =
                    if panel == Panel::Temperature { Rounding::Decimals(2) } else { Rounding::Digits(5) };
                let values = heights.iter().map(|&height| Some(panel.value(atmosphere.at(height)?)));
                results.push(Series::new(
                    &format!("{prefix}_{}", panel.key()),
                    panel.unit(system),
                    rounding,
                    values,
                ));
            }
        }
        let altitudes =
            Series::new("altitude", unit, Rounding::Decimals(0), heights.iter().copied().map(Some));
        Records { arguments: vec![altitudes], results }
    }

    fn draw(&self, canvas: &Canvas<'_>) -> Drawing {
        let mut figure = canvas.figure();
        let body = canvas.body();
        let margins = SCALE_MARGINS_MM;
        let key = self.key().draw(canvas.shaper, body.width() - margins.x0);
        let room = body - Insets { y1: margins.y1 + key.size.height, ..margins };
        figure.layer = SCALES_LAYER;
        figure.insert(key, Point::new(room.x0, room.y1 + margins.y1));
        let width = (room.width() - 2.0 * PANEL_GAP_MM) / 3.0;
        for (index, panel) in Panel::ALL.into_iter().enumerate() {
            let left = room.x0 + index as f64 * (width + PANEL_GAP_MM);
            let axes = self.draw_axes(panel, Rect { x0: left, x1: left + width, ..room }, &mut figure);
            self.draw_curves(panel, &axes, &mut figure);
        }
        figure.finish()
    }

    fn key(&self) -> Legend {
        let mut key = Legend::default();
        for (atmosphere, pen) in self.atmospheres.iter().zip(PENS) {
            key.add(Sample::Line(pen), profile_name(atmosphere.profile, self.context));
        }
        let dotted_line = if self.is_site_shown { "site" } else { "example" };
        key.add(Sample::Line(CONSTRUCTION), say!(self.context.words, dotted_line));
        key
    }

    fn height_axis_unit(&self) -> Unit {
        self.context.system.pick(units::KILOMETRE, units::THOUSAND_FEET)
    }

    /// The range of a panel's horizontal axis, in the printed unit.
    fn value_range(&self, panel: Panel) -> Interval {
        let unit = panel.unit(self.context.system);
        let sample_heights = spread(self.heights.from, self.heights.to, RANGE_SAMPLE_STEPS);
        let mut values = Vec::new();
        for atmosphere in &self.atmospheres {
            for level in sample_heights.clone().filter_map(|height| atmosphere.at(height)) {
                values.push(unit.of(panel.value(level).max(COLDEST_SHOWN_C)));
            }
        }
        let shown = extent(values).unwrap_or(Interval::new(0.0, 1.0));

        let is_temperature = panel == Panel::Temperature;
        let least_range =
            if is_temperature { LEAST_RANGE + LEAST_TEMPERATURE_RANGE_DEGREES } else { LEAST_RANGE };
        let margin = MARGIN_SHARE * shown.length().max(LEAST_RANGE_SHARE * shown.to.abs()).max(least_range);
        let left = if is_temperature {
            shown.from.max(unit.of(COLDEST_SHOWN_C) + margin) - margin
        } else {
            (shown.from - 2.0 * margin).max(0.0)
        };
        widened(Interval::new(left.min(shown.to - margin), shown.to + margin), round_step(margin))
    }

    fn draw_axes(&self, panel: Panel, rect: Rect, figure: &mut Figure<'_>) -> Axes {
        let words = &self.context.words;
        let height_unit = self.height_axis_unit();
        let label = |value: f64| words.short(value);
        let axes =
            Axes::new(rect, self.value_range(panel), self.heights.map(|height| height_unit.of(height)));
        axes.draw_frame(figure);
        axes.draw_axis(
            figure,
            Side::Bottom,
            &words.heading(panel.key(), panel.unit(self.context.system)),
            label,
        );
        let ticks = axes.y.ticks(HEIGHT_TICK_GAPS_MM);
        axes.draw_grid(figure, Side::Left, &ticks);
        if panel == Panel::ALL[0] {
            axes.draw_scale(figure, Side::Left, &ticks, &words.heading("altitude", height_unit), label);
        }
        axes
    }

    /// Draws the curves with their names, and the dotted line with its reading.
    fn draw_curves(&self, panel: Panel, axes: &Axes, figure: &mut Figure<'_>) {
        figure.layer = DATA_LAYER;
        let curves: Vec<Vec<Vec<Point>>> =
            self.atmospheres.iter().map(|atmosphere| self.curve(panel, atmosphere, axes)).collect();
        for (index, atmosphere) in self.atmospheres.iter().enumerate() {
            figure.lines(&curves[index], &PENS[index], Some(PathTag::named(atmosphere.profile.keyword())));
        }
        let y = axes.y.at(self.height_axis_unit().of(self.marked_height));
        figure.line(vec![Point::new(axes.rect.x0, y), Point::new(axes.rect.x1, y)], &CONSTRUCTION);
        figure.within(axes.rect, |figure| {
            self.mark_reading(panel, axes, y, figure);
            for (index, atmosphere) in self.atmospheres.iter().enumerate() {
                let name = profile_name(atmosphere.profile, self.context);
                let style = LABEL.italic().coloured(PENS[index].colour);
                let highest_first = curves[index].iter().rev();
                figure.label_curve(
                    highest_first,
                    &name,
                    style,
                    NAME_POSITION_SHARE,
                    &[BESIDE_CURVE, -BESIDE_CURVE],
                );
            }
        });
    }

    /// Marks where the dotted line, at `y` on the page, meets the first curve.
    fn mark_reading(&self, panel: Panel, axes: &Axes, y: f64, figure: &mut Figure<'_>) {
        let Some(level) = self.atmospheres[0].at(self.marked_height) else { return };
        let value = panel.unit(self.context.system).of(panel.value(level));
        if value >= axes.x.range.from {
            let at = Point::new(axes.x.at(value), y);
            figure.marker(at, Marker::Ring, INK);
            figure.label_point(&panel.text(level, self.context), SCALE.bold(), at, RIGHT + UP);
        }
    }

    /// The parts of one curve, from the bottom up. Each layer is a part, so that the corners stay sharp.
    fn curve(&self, panel: Panel, atmosphere: &Atmosphere, axes: &Axes) -> Vec<Vec<Point>> {
        let unit = panel.unit(self.context.system);
        let height_unit = self.height_axis_unit();
        let bottom = atmosphere.extent().from.max(self.heights.from);
        let top = atmosphere.extent().to.min(self.heights.to);
        let layer_tops = STANDARD_LAYERS.into_iter().map(|layer| layer.top);
        let mut corners = vec![bottom];
        corners.extend(layer_tops.filter(|height| (bottom..top).contains(height)));
        corners.push(top);

        let values_at = |height: f64| {
            let value = atmosphere.at(height).map_or(f64::NAN, |level| unit.of(panel.value(level)));
            (value, height_unit.of(height))
        };
        let mut parts = Vec::new();
        for pair in corners.windows(2).filter(|pair| pair[1] > pair[0]) {
            parts.extend(axes.curve(Interval::new(pair[0], pair[1]), values_at));
        }
        parts
    }
}

#[cfg(test)]
mod tests {
    use crate::test_sheet::TestSheet;

    #[test]
    fn reaches_the_standard_tropopause() {
        // ICAO Doc 7488 gives 226.32 hPa at 11 km.
        TestSheet::of("kind: atmosphere-chart").assert_figure(
            "11000",
            "standard_pressure_hpa",
            226.32,
            0.006,
        );
    }
}
