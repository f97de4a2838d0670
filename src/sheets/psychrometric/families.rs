//! The families of lines: which values are drawn, and where their labels run.

use super::PsychrometricChart;
use super::keys::Style;
use super::projection::Projection;
use crate::compose::Canvas;
use crate::compose::line_keys::LineChoice;
use crate::compose::line_steps::{LineBudget, Spread, or_range_step};
use crate::error::Result;
use crate::locale::say;
use crate::math::{Interval, decimals_of, extent, lerp, where_positive};
use crate::physics::Property;
use crate::plot::geometry::{length, meeting};
use crate::plot::theme::{BLUE, FINE_GRID, GREEN, GREY, GRID, LABEL, OCHRE, PURPLE, RED, RUST};
use crate::plot::ticks::{self, Gaps, Tick};
use crate::plot::{Family, Figure, Isoline, Pen, Point};
use crate::units::PERCENT;

pub const SATURATION_PEN: Pen = Pen::new(BLUE, 0.55);
pub const FOG_PEN: Pen = Pen::dashed(GREY, 0.18, &[0.9, 0.45]);
/// Converging curves stop where they come closer than this, in millimetres.
const CLOSEST: f64 = 0.85;
/// The same for the finer lines of large paper, which would otherwise darken the cold corner.
const CLOSEST_FINE: f64 = 1.5;
/// The scale of A1, from which on lines of humidity are 2 % apart.
const WALL_SCALE: f64 = 1.9;

pub fn pen(property: Property) -> Pen {
    match property {
        Property::RelativeHumidity => Pen::new(BLUE, 0.3),
        Property::WetBulb => Pen::dashed(GREEN, 0.24, &[1.7, 0.7]),
        Property::Enthalpy(_) => Pen::new(RUST, 0.22),
        Property::SpecificVolume => Pen::dashed(PURPLE, 0.24, &[4.2, 0.8, 0.6, 0.8]),
        Property::Density => Pen::dashed(OCHRE, 0.28, &[0.3, 0.7]),
        Property::DegreeOfSaturation => Pen::dashed(OCHRE, 0.22, &[3.0, 0.7, 0.4, 0.7, 0.4, 0.7]),
        Property::VapourDeficit => Pen::dashed(RED, 0.24, &[0.8, 0.6]),
        _ => GRID,
    }
}

impl PsychrometricChart<'_> {
    /// The families that are drawn, with what the spec says of each.
    pub fn families(&self) -> Vec<(Property, LineChoice)> {
        let choice = |of: fn(&super::keys::PsychrometricLines) -> LineChoice| {
            self.keys.lines.as_ref().map_or(LineChoice::Usual, of)
        };
        let families = [
            (Property::DryBulb, or_range_step(choice(|lines| lines.dry_bulb.0), &self.keys.dry_bulb), true),
            (
                Property::HumidityRatio,
                or_range_step(choice(|lines| lines.humidity_ratio.0), &self.keys.humidity_ratio),
                true,
            ),
            (Property::RelativeHumidity, choice(|lines| lines.relative_humidity.0), true),
            (Property::WetBulb, choice(|lines| lines.wet_bulb.0), true),
            (Property::Enthalpy(self.context.system), choice(|lines| lines.enthalpy.0), true),
            (Property::SpecificVolume, choice(|lines| lines.specific_volume.0), true),
            (Property::Density, choice(|lines| lines.density.0), self.style == Style::Mollier),
            (Property::DegreeOfSaturation, choice(|lines| lines.degree_of_saturation.0), false),
            (Property::VapourDeficit, choice(|lines| lines.vapour_deficit.0), false),
        ];
        let is_drawn = |(_, choice, is_usual): &(Property, LineChoice, bool)| {
            *choice != LineChoice::Hidden && (*is_usual || *choice != LineChoice::Usual)
        };
        families.into_iter().filter(is_drawn).map(|(property, choice, _)| (property, choice)).collect()
    }

    pub fn draws(&self, property: Property) -> bool {
        self.families().iter().any(|(drawn, _)| *drawn == property)
    }

    /// What the spec says of a family; `Usual` if it is hidden, for the sake of its scale.
    pub fn choice(&self, property: Property) -> LineChoice {
        self.families()
            .into_iter()
            .find(|(known, _)| *known == property)
            .map_or(LineChoice::Usual, |(_, choice)| choice)
    }
}

/// Chooses the values of lines for one size of chart.
pub struct Chooser<'a> {
    pub model: &'a PsychrometricChart<'a>,
    pub projection: &'a Projection<'a>,
    budget: LineBudget,
    fineness: f64,
    /// Between lines of humidity, in per cent.
    humidity_step: f64,
}

impl<'a> Chooser<'a> {
    pub fn new(
        model: &'a PsychrometricChart<'a>,
        projection: &'a Projection<'a>,
        canvas: &Canvas<'_>,
    ) -> Self {
        let humidity_step = match canvas.scale {
            WALL_SCALE.. => 2.0,
            _ if canvas.is_large() => 5.0,
            _ => 10.0,
        };
        Self { model, projection, budget: LineBudget::default(), fineness: canvas.fineness(), humidity_step }
    }

    pub fn spread(&self, property: Property) -> Spread {
        let air = &self.model.air;
        let window = self.model.window;
        let unit = property.unit(self.model.context.system);
        let coldest = window.coldest(air);
        let corners = [
            (coldest, window.e.from),
            (window.t.to, window.e.from),
            (window.t.to, window.e.to),
            (window.coldest_at(window.e.to, air), window.e.to),
        ];
        let range = extent(
            corners.into_iter().filter_map(|(t, e)| air.property(property, t, e)).map(|value| unit.of(value)),
        )
        .unwrap_or(Interval::new(0.0, 1.0));
        let (t, e) = if property == Property::DryBulb {
            (window.t.to, window.e.from)
        } else {
            self.projection.middle()
        };
        let label_gap = match property {
            Property::HumidityRatio | Property::WetBulb => 7.0,
            Property::SpecificVolume | Property::Density => 16.0,
            _ => 10.5,
        };
        let range = if matches!(property, Property::RelativeHumidity | Property::DegreeOfSaturation) {
            Interval::new(0.0, 100.0)
        } else {
            range
        };
        let per_unit = Some(self.projection.spacing(property, t, e) * unit.scale)
            .filter(|spacing| spacing.is_normal())
            .unwrap_or(1.0);
        Spread { unit, range, per_unit, label_gap }
    }

    pub fn values(&self, property: Property) -> Result<Vec<Tick>> {
        let choice = self.model.choice(property);
        let spread = self.spread(property);
        match property {
            Property::RelativeHumidity | Property::DegreeOfSaturation => {
                let values = self
                    .budget
                    .values(choice, Spread { label_gap: 4.0, ..spread }, || self.humidities(property))?;
                Ok(values.into_iter().filter(|tick| tick.value > 0.0 && tick.value < 100.0).collect())
            }
            Property::WetBulb => self.budget.values(choice, spread, || self.wet_bulbs(spread)),
            Property::VapourDeficit => Ok(self
                .budget
                .values(choice, spread, || self.deficits(spread))?
                .into_iter()
                .filter(|tick| tick.value > 0.0)
                .collect()),
            Property::Enthalpy(_) => self.budget.even(choice, spread, 5.5 / self.fineness),
            Property::SpecificVolume if self.model.style != Style::Mollier => {
                self.budget.even(choice, spread, 10.0)
            }
            Property::SpecificVolume | Property::Density => self.budget.even(choice, spread, 16.0),
            _ => self.budget.even(choice, spread, 2.1 / self.fineness),
        }
    }

    /// Every tenth, and closer ones wherever the lines leave the chart far apart.
    fn humidities(&self, property: Property) -> Vec<Tick> {
        let window = self.model.window;
        let corner = self.projection.point(window.t.to, window.e.from);
        let exit = |percent: f64| self.projection.line(property.is(PERCENT.base(percent))).last().copied();
        let mut drawn: Vec<Point> =
            (1..=10).filter_map(|tenth| exit(10.0 * f64::from(tenth))).chain([corner]).collect();
        let mut values: Vec<Tick> =
            (1..10).map(|tenth| Tick { value: 10.0 * f64::from(tenth), is_major: true }).collect();
        let is_dry =
            self.model.air.property(property, window.t.to, window.e.to).is_none_or(|humidity| humidity < 0.3);
        let closer: &[f64] = if is_dry {
            &[5.0, 2.0, 1.0, 15.0, 3.0, 0.5, 4.0, 7.0, 25.0, 0.2, 1.5, 0.1, 0.3, 0.7, 0.05, 0.02, 0.01]
        } else {
            &[]
        };
        for &value in closer {
            if let Some(point) =
                exit(value).filter(|point| drawn.iter().all(|other| other.distance(*point) >= 10.0))
            {
                drawn.push(point);
                values.push(Tick { value, is_major: true });
            }
        }
        // A finer line stays away from those extra ones, which need not be its multiples.
        let step = self.humidity_step;
        let is_new = |value: &f64| values.iter().all(|tick| (tick.value - value).abs() > 0.6 * step);
        let finer: Vec<f64> =
            ticks::multiples(Interval::new(step, 100.0 - step), step).filter(is_new).collect();
        values.extend(finer.into_iter().map(|value| Tick { value, is_major: false }));
        values.sort_by(|a, b| a.value.total_cmp(&b.value));
        values
    }

    fn wet_bulbs(&self, spread: Spread) -> Vec<Tick> {
        let (t, e) = self.projection.middle();
        let limit = self.model.air.boiling_point() - 0.01;
        let across = self.projection.drying(t, e);
        let start = |value: f64| self.projection.saturated(spread.unit.base(value).min(limit));
        let span = spread.range.to - spread.range.from;
        // Degrees Fahrenheit are so small that each needs its line, as close as print allows.
        let (usual_gap, least_gap) = self.model.context.system.pick((3.6, 1.7), (1.0, 0.9));
        let mut finest = ticks::graded_step((usual_gap / self.fineness / spread.per_unit).min(span / 25.0));
        if finest < 1.0 {
            finest = ticks::graded_step((3.6 / self.fineness / spread.per_unit).min(span / 25.0)).min(1.0);
        }
        let mut values = ticks::graded(
            spread.range,
            finest,
            Gaps { minor: least_gap / self.fineness, major: 4.0 },
            |a, b| (start(b) - start(a)).cross(across).abs(),
        );
        // A label on every line would crowd the wide end, but a short saturation curve needs several.
        let on_curve = self
            .projection
            .saturation_span()
            .map_or(span, |Interval { from, to }| (to - from) / spread.unit.scale);
        let roomy = (on_curve / 12.0).clamp(5.5 / spread.per_unit, 9.0 / spread.per_unit);
        let labelled = ticks::graded_step(roomy.min(span / 12.0));
        values.iter_mut().for_each(|tick| tick.is_major &= ticks::is_multiple(tick.value, labelled));
        values
    }

    fn deficits(&self, spread: Spread) -> Vec<Tick> {
        let air = &self.model.air;
        let e = self.model.window.e.from;
        let foot = |value: f64| {
            self.projection.point(self.model.window.coldest_at(e + spread.unit.base(value), air), e)
        };
        let finest = ticks::round_step(spread.range.to / 3000.0);
        ticks::graded(Interval::new(0.0, spread.range.to), finest, Gaps { minor: 6.0, major: 6.0 }, |a, b| {
            foot(a).distance(foot(b)).max(if a == 0.0 { 6.0 } else { 0.0 })
        })
    }

    pub fn family(&self, property: Property, values: &[Tick]) -> Family {
        let words = &self.model.context.words;
        let unit = property.unit(self.model.context.system);
        let decimals = values
            .iter()
            .filter(|tick| tick.is_major)
            .map(|tick| decimals_of(tick.value, 6))
            .max()
            .unwrap_or(0);
        let is_share = unit == PERCENT;
        let line = |tick: &Tick| {
            let text = || {
                if is_share {
                    words.with_unit(words.short(tick.value), unit)
                } else if matches!(property, Property::SpecificVolume | Property::Density) {
                    words.number(tick.value, decimals)
                } else {
                    words.short(tick.value)
                }
            };
            let points = if is_share {
                self.humidity_line(property, tick.value, values)
            } else {
                self.projection.line(property.is(unit.base(tick.value)))
            };
            Isoline::new(tick.value, vec![points], tick.is_major.then(text))
        };
        let pen = pen(property);
        let style = LABEL.coloured(if pen == GRID { GREY } else { pen.colour });
        let family = Family::new(property.key(), pen.clone(), style, values.iter().map(line));
        if pen == GRID { Family { minor: FINE_GRID, ..family } } else { family }
    }

    /// In cold air these curves run together, so the less round ones stop short.
    fn humidity_line(&self, property: Property, percent: f64, values: &[Tick]) -> Vec<Point> {
        let nearest = values
            .iter()
            .map(|tick| (tick.value - percent).abs())
            .filter(|gap| *gap > 0.0)
            .fold(percent, f64::min);
        let gap =
            [20.0, 10.0].into_iter().find(|&round| ticks::is_multiple(percent, round)).unwrap_or(nearest);
        let is_fine = values.iter().any(|tick| tick.value == percent && !tick.is_major);
        let closest = if is_fine && self.humidity_step < 10.0 { CLOSEST_FINE } else { CLOSEST };
        let air = &self.model.air;
        let line = property.is(PERCENT.base(percent));
        let (t, e) = self.projection.middle();
        let per_ratio = self.projection.rates(t, e).1.dot(self.projection.exits().0).abs();
        let room =
            |t: f64| per_ratio * air.humidity_ratio(PERCENT.base(gap) * air.saturation(t)).min(1e3) - closest;
        self.projection
            .span(line)
            .and_then(|span| where_positive(span, room))
            .map_or_else(Vec::new, |span| self.projection.stretch(line, span))
    }
}

pub fn label_and_draw(
    model: &PsychrometricChart<'_>,
    projection: &Projection<'_>,
    mut families: Vec<(Property, Family)>,
    figure: &mut Figure<'_>,
) {
    let air = &model.air;
    let window = model.window;
    let words = &model.context.words;
    // Curves of humidity are labelled where they cross a straight line to the hot, dry corner.
    let guide = |height: f64, reach: f64| {
        let e = lerp(window.e.from, window.e.to, height)
            .min(window.wettest_at(lerp(window.coldest(air), window.t.to, height + 0.06), air));
        [
            projection.point(window.coldest_at(e, air), e),
            projection.point(lerp(window.t.from, window.t.to, reach), window.e.from),
        ]
    };
    let inside = |warmth: f64, height: f64| {
        let e = lerp(window.e.from, window.e.to, height);
        projection.point(lerp(window.coldest_at(e, air), window.t.to, warmth), e)
    };
    for (property, family) in &mut families {
        let total = |line: &Isoline| length(line.points());
        let across = |guide: [Point; 2]| move |line: &Isoline| meeting(line.points(), &guide);
        match property {
            Property::RelativeHumidity => figure.label_run(family, 9.0, across(guide(0.66, 1.12))),
            Property::DegreeOfSaturation => figure.label_run(family, 9.0, across(guide(0.42, 0.95))),
            Property::VapourDeficit => figure.label_run(family, 9.0, |line| Some(total(line) - 9.0)),
            Property::WetBulb => {
                figure.label_run(family, 6.0, |line| Some((0.5 * total(line)).min(17.0)));
                figure.label_run(family, 6.0, |line| (total(line) > 110.0).then(|| total(line) - 30.0));
            }
            Property::SpecificVolume => {
                figure.label_run(family, 8.0, |line| Some((total(line) - 13.0).max(0.5 * total(line))))
            }
            Property::Density => {
                figure.label_run(family, 8.0, |line| Some((total(line) - 30.0).max(0.35 * total(line))))
            }
            _ => {}
        }
        figure.label_rest(family, if *property == Property::RelativeHumidity { 0.8 } else { 0.5 });
    }
    for (property, family) in families {
        let near = match property {
            Property::RelativeHumidity => Some(inside(0.35, 0.8)),
            Property::WetBulb => Some(inside(0.5, 0.52)),
            Property::SpecificVolume => Some(inside(0.8, 0.3)),
            Property::Enthalpy(_) => Some(inside(0.75, 0.62)),
            Property::Density => Some(inside(0.55, 0.2)),
            Property::DegreeOfSaturation | Property::VapourDeficit => Some(inside(0.7, 0.85)),
            _ => None,
        };
        if let Some(near) = near {
            let key = format!("inline.{}", property.key());
            let unit = property.unit(model.context.system);
            figure.name_family(
                &family,
                &if unit == PERCENT { say!(words, key) } else { words.heading(&key, unit) },
                near,
            );
        }
        figure.draw_family(family);
    }
    let curve = projection.line(Property::RelativeHumidity.is(1.0));
    figure.layer = crate::plot::theme::SCALES_LAYER;
    let lift = if model.style == Style::Mollier { 2.2 } else { -2.2 };
    // The name is also the title of the figures along the curve, where there is room for that.
    let title = words.heading("inline.saturation-temperature", model.context.system.temperature());
    for name in [title, say!(words, "inline.saturation")] {
        if figure.label_along(
            &curve,
            &name,
            LABEL.italic().coloured(BLUE),
            (0.8 * length(&curve), f64::INFINITY),
            lift,
        ) {
            break;
        }
    }
}
