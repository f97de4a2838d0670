//! The families of lines: which are drawn, at which values, and along which points.
//!
//! Gaps are in millimetres.

use super::chart::PsychrometricChart;
use super::family_table::{Drawn, Steps, style_of};
use super::keys::Style;
use super::sized_chart::{SizedChart, USUAL_HUMIDITY_STEP};
use crate::compose::line_keys::LineChoice;
use crate::compose::line_steps::{Spread, or_range_step};
use crate::error::Result;
use crate::math::{Interval, decimals_of, extent, where_positive};
use crate::physics::{Property, StatePoint};
use crate::plot::theme::{FINE_GRID, GREY, GRID, LABEL};
use crate::plot::ticks::{self, Gaps, Tick};
use crate::plot::{Family, Isoline, Point};
use crate::states::quantity_keys::LineChoices;
use crate::units::{PERCENT, System};

const MOST_LABEL_DECIMALS: usize = 6;

/// Converging curves of humidity stop where they come closer than this.
const LEAST_CURVE_GAP: f64 = 0.85;
/// The same for the finer lines of large paper, which would otherwise darken the cold corner.
const LEAST_FINE_CURVE_GAP: f64 = 1.5;
/// A chart gets extra lines of low humidity if its hot, wet corner is drier than this.
const DRY_CHART_HUMIDITY: f64 = 0.3;
/// Those extra lines, in per cent, the most wanted first.
const EXTRA_HUMIDITIES: [f64; 17] =
    [5.0, 2.0, 1.0, 15.0, 3.0, 0.5, 4.0, 7.0, 25.0, 0.2, 1.5, 0.1, 0.3, 0.7, 0.05, 0.02, 0.01];
/// The least gap between an extra line and another, where they leave the chart.
const EXTRA_HUMIDITY_GAP: f64 = 10.0;
/// A minor line of humidity keeps this share of its step away from the major ones.
const MINOR_HUMIDITY_CLEARANCE: f64 = 0.6;

struct WetBulbGaps {
    /// In the middle of the chart.
    usual: f64,
    /// At the cold end, where the lines are closest.
    least: f64,
}

const CELSIUS_WET_BULB_GAPS: WetBulbGaps = WetBulbGaps { usual: 3.6, least: 1.7 };
/// Degrees Fahrenheit are so small that each needs its line, as close as print allows.
const FAHRENHEIT_WET_BULB_GAPS: WetBulbGaps = WetBulbGaps { usual: 1.0, least: 0.9 };
const MAJOR_WET_BULB_GAP: f64 = 4.0;
const WET_BULB_LABEL_GAPS: Interval = Interval::new(5.5, 9.0);
/// The range of wet bulbs is divided into at least about so many lines, and so many labels.
const LEAST_WET_BULB_LINES: f64 = 25.0;
const LEAST_WET_BULB_LABELS: f64 = 12.0;
/// A wet bulb stays this far below the boiling point, in kelvins.
const BELOW_BOILING: f64 = 0.01;

const DEFICIT_GAP: f64 = 6.0;
/// The finest step of deficit divides the greatest deficit into about so many parts.
const DEFICIT_PARTS: f64 = 3000.0;

impl PsychrometricChart<'_> {
    /// The families that are drawn, in the order of drawing.
    pub fn families(&self) -> Vec<Property> {
        let mut families = LineChoices::offered(self.context.system);
        families.retain(|&property| self.draws(property));
        families
    }

    pub fn draws(&self, property: Property) -> bool {
        match self.stated_choice(property) {
            LineChoice::Hidden => false,
            LineChoice::Shown | LineChoice::Step(..) => true,
            LineChoice::Unstated => match style_of(property).drawn {
                Drawn::Always => true,
                Drawn::OnMollier => self.style == Style::Mollier,
                Drawn::OnRequest => false,
            },
        }
    }

    /// What the spec says of a family; `Unstated` if it is hidden, since its scale is still drawn.
    pub fn choice(&self, property: Property) -> LineChoice {
        let choice = self.stated_choice(property);
        if choice == LineChoice::Hidden { LineChoice::Unstated } else { choice }
    }

    fn stated_choice(&self, property: Property) -> LineChoice {
        let keys = &self.keys;
        let choice = keys.lines.as_ref().map_or(LineChoice::Unstated, |lines| lines.families.get(property));
        // The ranges of the two axes may give a step too.
        if property == Property::DryBulb {
            or_range_step(choice, &keys.dry_bulb)
        } else if property == Property::HumidityRatio {
            or_range_step(choice, &keys.humidity_ratio)
        } else {
            choice
        }
    }
}

impl SizedChart<'_> {
    pub fn spread(&self, property: Property) -> Spread {
        let window = self.model.window;
        let style = style_of(property);
        let unit = property.unit(self.model.context.system);
        let range = if style.steps == Steps::Percentages {
            Interval::new(0.0, 100.0)
        } else {
            self.range_on_chart(property)
        };
        // Isotherms are measured on their scale, since on an oblique chart they fan out above it.
        let measured_at = if property == Property::DryBulb {
            StatePoint::new(window.t.to, window.e.from)
        } else {
            self.model.air.nearest_valid(property, self.projection.middle())
        };
        let spacing = self.projection.spacing(property, measured_at) * unit.scale;
        let per_unit = if spacing.is_normal() { spacing } else { 1.0 };
        Spread { unit, range, per_unit, label_gap: style.label_gap }
    }

    /// From the least to the greatest value at the chart's corners, in the printed unit.
    fn range_on_chart(&self, property: Property) -> Interval {
        let air = &self.model.air;
        let window = self.model.window;
        let unit = property.unit(self.model.context.system);
        let corners = [
            StatePoint::new(window.coldest(air), window.e.from),
            StatePoint::new(window.t.to, window.e.from),
            StatePoint::new(window.t.to, window.e.to),
            StatePoint::new(window.coldest_at(window.e.to, air), window.e.to),
        ];
        let values = corners.into_iter().filter_map(|corner| {
            let StatePoint { t, e } = air.nearest_valid(property, corner);
            Some(unit.of(air.unchecked_property(property, t, e)?))
        });
        extent(values).unwrap_or(Interval::new(0.0, 1.0))
    }

    /// The values of a family's lines, in the printed unit.
    pub fn values(&self, property: Property) -> Result<Vec<Tick>> {
        let choice = self.model.choice(property);
        let spread = self.spread(property);
        match style_of(property).steps {
            Steps::Even { gap, gap_on_mollier } => {
                let gap = if self.model.style == Style::Mollier { gap_on_mollier } else { gap };
                self.budget.even(choice, spread, gap)
            }
            Steps::EvenByPaper { gap } => self.budget.even(choice, spread, gap / self.fineness),
            Steps::WetBulbs => self.budget.values(choice, spread, || self.wet_bulbs(spread)),
            Steps::Percentages => {
                let mut values = self.budget.values(choice, spread, || self.percentages(property))?;
                values.retain(|tick| tick.value > 0.0 && tick.value < 100.0);
                Ok(values)
            }
            Steps::Deficits => {
                let mut values = self.budget.values(choice, spread, || self.deficits(spread))?;
                values.retain(|tick| tick.value > 0.0);
                Ok(values)
            }
        }
    }

    fn percentages(&self, property: Property) -> Vec<Tick> {
        let window = self.model.window;
        let mut majors: Vec<f64> = (1..10).map(|tenth| 10.0 * f64::from(tenth)).collect();
        let hot_wet_corner = self.model.air.property(property, window.t.to, window.e.to);
        if hot_wet_corner.is_none_or(|humidity| humidity < DRY_CHART_HUMIDITY) {
            majors.extend(self.extra_percentages(property));
        }
        let mut values: Vec<Tick> = majors.iter().map(|&value| Tick { value, is_major: true }).collect();
        // The extra lines need not be multiples of the step, so a minor line may come too near one.
        let step = self.humidity_step;
        for value in ticks::multiples(Interval::new(step, 100.0 - step), step) {
            if majors.iter().all(|major| (major - value).abs() > MINOR_HUMIDITY_CLEARANCE * step) {
                values.push(Tick { value, is_major: false });
            }
        }
        values.sort_by(|a, b| a.value.total_cmp(&b.value));
        values
    }

    /// Lines for the gaps that the tenths leave on a hot, dry chart.
    fn extra_percentages(&self, property: Property) -> Vec<f64> {
        let window = self.model.window;
        let end_of = |percent: f64| self.projection.line(property.is(PERCENT.base(percent))).last().copied();
        let mut ends: Vec<Point> = (1..=10).filter_map(|tenth| end_of(10.0 * f64::from(tenth))).collect();
        ends.push(self.projection.point(window.t.to, window.e.from));
        let mut extras = Vec::new();
        for percent in EXTRA_HUMIDITIES {
            let Some(end) = end_of(percent) else { continue };
            if ends.iter().all(|other| other.distance(end) >= EXTRA_HUMIDITY_GAP) {
                ends.push(end);
                extras.push(percent);
            }
        }
        extras
    }

    fn wet_bulbs(&self, spread: Spread) -> Vec<Tick> {
        let gaps = match self.model.context.system {
            System::Si => CELSIUS_WET_BULB_GAPS,
            System::InchPound => FAHRENHEIT_WET_BULB_GAPS,
        };
        let step_for = |gap: f64| {
            let step = gap / self.fineness / spread.per_unit;
            ticks::graded_step(step.min(spread.range.length() / LEAST_WET_BULB_LINES))
        };
        let mut finest = step_for(gaps.usual);
        if finest < 1.0 {
            // Fractions of a degree get the wider gap in either system.
            finest = step_for(CELSIUS_WET_BULB_GAPS.usual).min(1.0);
        }
        let warmest = self.model.air.boiling_point() - BELOW_BOILING;
        let start = |value: f64| self.projection.saturated(spread.unit.base(value).min(warmest));
        let direction = self.projection.drying(self.projection.middle());
        let gap_between = |a: f64, b: f64| (start(b) - start(a)).cross(direction).abs();
        let gaps = Gaps { minor: gaps.least / self.fineness, major: MAJOR_WET_BULB_GAP };
        let mut values = ticks::graded(spread.range, finest, gaps, gap_between);
        let label_step = self.wet_bulb_label_step(spread);
        for tick in &mut values {
            tick.is_major &= ticks::is_multiple(tick.value, label_step);
        }
        values
    }

    /// A label on every line would crowd the wide end, but a short saturation curve needs several.
    fn wet_bulb_label_step(&self, spread: Spread) -> f64 {
        let on_chart = spread.range.length();
        let on_curve =
            self.projection.saturation_span().map_or(on_chart, |span| span.length() / spread.unit.scale);
        let limits = WET_BULB_LABEL_GAPS.map(|gap| gap / spread.per_unit);
        let step = (on_curve / LEAST_WET_BULB_LABELS).clamp(limits.from, limits.to);
        ticks::graded_step(step.min(on_chart / LEAST_WET_BULB_LABELS))
    }

    fn deficits(&self, spread: Spread) -> Vec<Tick> {
        let air = &self.model.air;
        let window = self.model.window;
        let e = window.e.from;
        let on_dry_edge =
            |deficit: f64| self.projection.point(window.coldest_at(e + spread.unit.base(deficit), air), e);
        // Zero is the saturation curve, which is no line of this family and so crowds none.
        let gap_between = |a: f64, b: f64| {
            on_dry_edge(a).distance(on_dry_edge(b)).max(if a == 0.0 { DEFICIT_GAP } else { 0.0 })
        };
        let finest = ticks::round_step(spread.range.to / DEFICIT_PARTS);
        let gaps = Gaps { minor: DEFICIT_GAP, major: DEFICIT_GAP };
        ticks::graded(Interval::new(0.0, spread.range.to), finest, gaps, gap_between)
    }

    pub fn family(&self, property: Property, values: &[Tick]) -> Family {
        let words = &self.model.context.words;
        let style = style_of(property);
        let unit = property.unit(self.model.context.system);
        let majors = values.iter().filter(|tick| tick.is_major);
        let decimals = majors.map(|tick| decimals_of(tick.value, MOST_LABEL_DECIMALS)).max().unwrap_or(0);
        let label = |value: f64| {
            let number =
                if style.has_equal_decimals { words.number(value, decimals) } else { words.short(value) };
            if unit == PERCENT { words.with_unit(number, unit) } else { number }
        };
        let lines = values.iter().map(|tick| {
            let points = if style.steps == Steps::Percentages {
                self.humidity_line(property, tick.value, values)
            } else {
                self.projection.line(property.is(unit.base(tick.value)))
            };
            Isoline::new(tick.value, vec![points], tick.is_major.then(|| label(tick.value)))
        });
        if *style.pen == GRID {
            return Family {
                minor: FINE_GRID,
                ..Family::new(property.key(), GRID, LABEL.coloured(GREY), lines)
            };
        }
        Family::new(property.key(), style.pen.clone(), LABEL.coloured(style.pen.colour), lines)
    }

    /// In cold air these curves run together, so the less round ones stop short.
    fn humidity_line(&self, property: Property, percent: f64, values: &[Tick]) -> Vec<Point> {
        let air = &self.model.air;
        let projection = self.projection;
        let is_minor = values.iter().any(|tick| tick.value == percent && !tick.is_major);
        let is_fine = is_minor && self.humidity_step < USUAL_HUMIDITY_STEP;
        let least_gap = if is_fine { LEAST_FINE_CURVE_GAP } else { LEAST_CURVE_GAP };
        let step = PERCENT.base(step_to_neighbour(percent, values));
        let per_ratio = projection.rates(projection.middle()).per_ratio.dot(projection.dry_outward()).abs();
        // The ratio is capped because it is infinite above the boiling point.
        let room = |t: f64| per_ratio * air.humidity_ratio(step * air.saturation(t)).min(1e3) - least_gap;
        let line = property.is(PERCENT.base(percent));
        match projection.span(line).and_then(|span| where_positive(span, room)) {
            Some(span) => projection.segment(line, span),
            None => Vec::new(),
        }
    }
}

/// The per cent to the nearest line that runs at least as far into cold air as this one.
fn step_to_neighbour(percent: f64, values: &[Tick]) -> f64 {
    for round in [20.0, 10.0] {
        if ticks::is_multiple(percent, round) {
            return round;
        }
    }
    let distances = values.iter().map(|tick| (tick.value - percent).abs());
    distances.filter(|distance| *distance > 0.0).fold(percent, f64::min)
}
