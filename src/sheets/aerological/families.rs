//! Chooses the values of each family of lines, and traces their curves.

use super::chart::UpperAirChart;
use super::line::Line;
use super::projection::Projection;
use crate::compose::Canvas;
use crate::compose::line_keys::LineChoice;
use crate::compose::line_steps::{LineBudget, Spread};
use crate::error::Result;
use crate::math::{Interval, decimals_of, extent, power_of_ten, spread, tidy, where_positive};
use crate::physics::parcel::{PseudoAdiabat, REFERENCE_PRESSURE, dew_point, dry_adiabat, saturation_ratio};
use crate::plot::theme::BLUE;
use crate::plot::ticks::{self, Gaps, Tick};
use crate::plot::{Family, Isoline, Pen, Point, Vec2, geometry};
use crate::units::{HECTOPASCAL, Unit};

const FREEZING_PEN: Pen = Pen::new(BLUE, 0.38);

// The least millimetres between two lines of a family (`minor`), and between two labelled ones (`major`).
const ISOBAR_GAPS: Gaps = Gaps { minor: 1.5, major: 3.2 };
const ISOTHERM_GAPS: Gaps = Gaps { minor: 2.3, major: 8.0 };
const DRY_ADIABAT_GAPS: Gaps = Gaps { minor: 6.5, major: 9.0 };
const PSEUDO_ADIABAT_GAPS: Gaps = Gaps { minor: 3.4, major: 7.0 };
// The same between labelled lines, where the spec states the step.
const STATED_PSEUDO_ADIABAT_LABEL_GAP: f64 = 6.0;
const STATED_MIXING_RATIO_LABEL_GAP: f64 = 5.0;
// The same between lines on large paper, as printed.
const LARGE_PAPER_ISOBAR_GAP: f64 = 1.0;
const LARGE_PAPER_ISOTHERM_GAP: f64 = 1.3;

// Slopes are measured from the bottom edge, over 1 % of its pressure.
const SLOPE_DEPTH_SHARE: f64 = 0.01;
const SLOPE_TOP_SHARE: f64 = 0.99;
/// The steps that the left and right edge are sampled in.
const EDGE_STEPS: usize = 4;

const STANDARD_LEVELS_HPA: [f64; 4] = [925.0, 850.0, 700.0, 500.0];
const MOST_LABELLED_ISOBARS: f64 = 32.0;
/// The finest isobars get a little more than the least gap.
const ISOBAR_GAP_ALLOWANCE: f64 = 1.05;

/// Pseudo-adiabats end at this temperature, in °C, where they have become dry adiabats.
const COLDEST_CLOUD: f64 = -50.0;
/// The wet-bulb potential temperatures that pseudo-adiabats may have, in °C.
const PSEUDO_ADIABAT_LIMITS: Interval = Interval::new(-44.0, 42.0);
/// Pseudo-adiabats start this many kelvins beyond the frame's cold corner.
const PSEUDO_ADIABAT_OVERSHOOT: f64 = 12.0;

/// Mixing-ratio lines end at this share of the bottom's pressure.
const MIXING_RATIO_TOP_SHARE: f64 = 0.24;
const GREATEST_MIXING_RATIO: f64 = 0.1;
/// Mixing-ratio lines start this many kelvins beyond the frame's cold corner.
const MIXING_RATIO_OVERSHOOT: f64 = 15.0;
/// No mixing-ratio line starts colder than this, in °C.
const COLDEST_MIXING_RATIO: f64 = -70.0;
/// About the millimetres between two lines whose mixing ratios differ by a factor of e.
const MIXING_RATIO_SPACING: f64 = 20.0;
/// That spacing is applied in the middle of the bottom edge, but no colder than this, in °C.
const COLDEST_SPACING_TEMPERATURE: f64 = 15.0;

/// Leading digits for mixing-ratio lines, the roundest first.
struct RoundDigits {
    digits: &'static [f64],
    /// The millimetres that such a line needs between itself and any other.
    gap: f64,
}

const MIXING_RATIO_DIGITS: [RoundDigits; 2] = [
    RoundDigits { digits: &[1.0, 2.0, 5.0, 3.0, 7.0, 1.5, 4.0, 2.5, 6.0, 8.0, 1.2], gap: 6.2 },
    // These only fill the wide gaps of a close-up.
    RoundDigits { digits: &[9.0, 1.8, 1.1, 1.3, 1.4, 1.6, 1.7, 2.2, 3.5], gap: 14.0 },
];

/// Every family, in the order of [`Line::ALL`]. A hidden one keeps its values, for the scales.
pub fn all(chart: &UpperAirChart<'_>, projection: &Projection, canvas: &Canvas<'_>) -> Result<Vec<Family>> {
    let mut builder = FamilyBuilder {
        chart,
        projection,
        budget: LineBudget::default(),
        floor: projection.temperatures(projection.bottom),
        isobar_gap: ISOBAR_GAPS.minor,
        isotherm_gap: ISOTHERM_GAPS.minor,
    };
    if canvas.is_large() {
        builder.isobar_gap = LARGE_PAPER_ISOBAR_GAP / canvas.scale;
        builder.isotherm_gap = LARGE_PAPER_ISOTHERM_GAP / canvas.scale;
    }
    Line::ALL.into_iter().map(|line| builder.family(line)).collect()
}

struct FamilyBuilder<'a> {
    chart: &'a UpperAirChart<'a>,
    projection: &'a Projection,
    budget: LineBudget,
    /// The temperatures along the frame's bottom edge.
    floor: Interval,
    // The least millimetres between lines, before the figure is enlarged.
    isobar_gap: f64,
    isotherm_gap: f64,
}

impl FamilyBuilder<'_> {
    fn family(&self, line: Line) -> Result<Family> {
        let unit = self.chart.unit(line);
        let choice = match self.chart.line_choice(line) {
            LineChoice::Hidden => LineChoice::default(),
            choice => choice,
        };
        let ticks = match line {
            Line::Isobar => self.isobars(choice, unit),
            Line::Isotherm => self.isotherms(choice, unit),
            Line::DryAdiabat => self.dry_adiabats(choice, unit),
            Line::PseudoAdiabat => self.pseudo_adiabats(choice, unit),
            Line::MixingRatio => self.mixing_ratios(choice, unit),
        }?;
        let isolines = ticks.into_iter().map(|tick| {
            let value = unit.base(tick.value);
            let label = tick.is_major.then(|| self.chart.context.words.short(tick.value));
            let is_freezing = line == Line::Isotherm && value.abs() < 1e-9;
            Isoline {
                pen: is_freezing.then_some(FREEZING_PEN),
                ..Isoline::new(tick.value, self.curve(line, value), label)
            }
        });
        Ok(Family::new(line.key(), line.pen(), line.label_style(), isolines))
    }

    /// The visible parts of one line. `value` is in base units.
    fn curve(&self, line: Line, value: f64) -> Vec<Vec<Point>> {
        let projection = self.projection;
        let formula = self.chart.context.formula();
        let upwards = Interval::new(projection.bottom, projection.top);
        match line {
            Line::Isobar => vec![projection.isobar(value)],
            Line::Isotherm => projection.curve(upwards, |_| value),
            Line::DryAdiabat => {
                projection.curve(upwards, |pressure| dry_adiabat(value, REFERENCE_PRESSURE, pressure))
            }
            Line::MixingRatio => {
                let lower_air = Interval::new(projection.bottom, MIXING_RATIO_TOP_SHARE * projection.bottom);
                projection
                    .curve(lower_air, |pressure| dew_point(formula, value, pressure).unwrap_or(f64::NAN))
            }
            Line::PseudoAdiabat => {
                let adiabat =
                    PseudoAdiabat::through(formula, value, REFERENCE_PRESSURE, projection.pressures());
                match where_positive(upwards, |pressure| adiabat.at(pressure) - COLDEST_CLOUD) {
                    Some(in_cloud) => projection.curve(in_cloud, |pressure| adiabat.at(pressure)),
                    None => Vec::new(),
                }
            }
        }
    }

    /// The least and greatest `value(t, pressure)` along the left and right edge, in `unit`.
    fn range_in_frame(&self, unit: Unit, value: impl Fn(f64, f64) -> f64) -> Interval {
        let projection = self.projection;
        let values = spread(projection.top, projection.bottom, EDGE_STEPS).flat_map(|pressure| {
            projection.temperatures(pressure).ends().map(|t| unit.of(value(t, pressure)))
        });
        extent(values).unwrap_or_default()
    }

    /// The temperature in the middle of the bottom edge, where the spacing of lines is measured.
    fn middle_t(&self) -> f64 {
        0.5 * (self.floor.from + self.floor.to)
    }

    fn middle_point(&self) -> Point {
        self.projection.point(self.middle_t(), self.projection.bottom)
    }

    /// The step along the bottom edge for one degree Celsius or Fahrenheit.
    fn one_degree(&self) -> Vec2 {
        let one_kelvin =
            self.projection.point(self.middle_t() + 1.0, self.projection.bottom) - self.middle_point();
        one_kelvin * self.chart.context.system.difference().scale
    }

    /// The millimetres between two parallel lines that start one degree apart on the bottom edge.
    /// The first starts in the middle, and has `t_aloft` at `SLOPE_TOP_SHARE` of the bottom's pressure.
    fn gap_per_degree(&self, t_aloft: f64) -> f64 {
        let aloft = self.projection.point(t_aloft, SLOPE_TOP_SHARE * self.projection.bottom);
        self.one_degree().cross(geometry::unit(aloft - self.middle_point())).abs()
    }

    fn isobars(&self, choice: LineChoice, unit: Unit) -> Result<Vec<Tick>> {
        let range = self.projection.pressures().map(|pressure| unit.of(pressure));
        let y = |value: f64| self.projection.point(self.middle_t(), unit.base(value)).y;
        let per_unit = (y(range.to) - y(SLOPE_TOP_SHARE * range.to)) / (SLOPE_DEPTH_SHARE * range.to);
        let spread = Spread { unit, range, per_unit, label_gap: ISOBAR_GAPS.major };
        self.budget.values(choice, spread, || default_isobars(spread, self.isobar_gap, y))
    }

    /// The isotherm of 0 °C is always among them.
    fn isotherms(&self, choice: LineChoice, unit: Unit) -> Result<Vec<Tick>> {
        let range = self.range_in_frame(unit, |t, _| t);
        let per_unit = self.gap_per_degree(self.middle_t());
        let spread = Spread { unit, range, per_unit, label_gap: ISOTHERM_GAPS.major };
        let mut ticks = self.budget.even(choice, spread, self.isotherm_gap)?;
        let freezing = tidy(unit.of(0.0));
        ticks.retain(|tick| tick.value != freezing);
        ticks.push(Tick { value: freezing, is_major: true });
        Ok(ticks)
    }

    fn dry_adiabats(&self, choice: LineChoice, unit: Unit) -> Result<Vec<Tick>> {
        let t = self.middle_t();
        let bottom = self.projection.bottom;
        let range = self.range_in_frame(unit, potential_temperature);
        let potential_per_degree = potential_temperature(t + 1.0, bottom) - potential_temperature(t, bottom);
        let per_unit =
            self.gap_per_degree(dry_adiabat(t, bottom, SLOPE_TOP_SHARE * bottom)) / potential_per_degree;
        let spread = Spread { unit, range, per_unit, label_gap: DRY_ADIABAT_GAPS.major };
        self.budget.even(choice, spread, DRY_ADIABAT_GAPS.minor)
    }

    fn pseudo_adiabats(&self, choice: LineChoice, unit: Unit) -> Result<Vec<Tick>> {
        let [coldest, warmest] = PSEUDO_ADIABAT_LIMITS.ends();
        let cold_corner = potential_temperature(self.floor.from, self.projection.bottom).clamp(coldest, 0.0);
        let first = unit.of(cold_corner - PSEUDO_ADIABAT_OVERSHOOT).max(unit.of(coldest));
        let spread = Spread {
            unit,
            range: Interval::new(first, unit.of(warmest)),
            per_unit: self.one_degree().length(),
            label_gap: STATED_PSEUDO_ADIABAT_LABEL_GAP,
        };
        self.budget.values(choice, spread, || default_pseudo_adiabats(spread))
    }

    fn mixing_ratios(&self, choice: LineChoice, unit: Unit) -> Result<Vec<Tick>> {
        let ratio_at = |t: f64| {
            let ratio = saturation_ratio(self.chart.context.formula(), t, self.projection.bottom);
            if (0.0..GREATEST_MIXING_RATIO).contains(&ratio) { ratio } else { GREATEST_MIXING_RATIO }
        };
        let coldest = (self.floor.from - MIXING_RATIO_OVERSHOOT).max(COLDEST_MIXING_RATIO);
        let range = Interval::new(coldest, self.floor.to).map(|t| unit.of(ratio_at(t)));
        let per_unit =
            MIXING_RATIO_SPACING * unit.scale / ratio_at(self.middle_t().max(COLDEST_SPACING_TEMPERATURE));
        let spread = Spread { unit, range, per_unit, label_gap: STATED_MIXING_RATIO_LABEL_GAP };
        self.budget.values(choice, spread, || self.default_mixing_ratios(range, unit))
    }

    /// Round values whose lines start far enough apart on the bottom edge. The roundest are taken first.
    fn default_mixing_ratios(&self, range: Interval, unit: Unit) -> Vec<Tick> {
        let bottom = self.projection.bottom;
        let formula = self.chart.context.formula();
        let mut ticks = Vec::new();
        let mut starts: Vec<Point> = Vec::new();
        for RoundDigits { digits, gap } in MIXING_RATIO_DIGITS {
            let values =
                digits.iter().flat_map(|digits| (-3..3).map(move |power| tidy(digits * power_of_ten(power))));
            for value in values.filter(|&value| range.contains(value)) {
                let Some(t) = dew_point(formula, unit.base(value), bottom) else { continue };
                let start = self.projection.point(t, bottom);
                if starts.iter().all(|other| other.distance(start) >= gap) {
                    starts.push(start);
                    ticks.push(Tick { value, is_major: true });
                }
            }
        }
        ticks.sort_by(|a, b| a.value.total_cmp(&b.value));
        ticks
    }
}

fn potential_temperature(t: f64, pressure: f64) -> f64 {
    dry_adiabat(t, pressure, REFERENCE_PRESSURE)
}

fn default_pseudo_adiabats(Spread { unit, range, per_unit, .. }: Spread) -> Vec<Tick> {
    let step = ticks::round_step(PSEUDO_ADIABAT_GAPS.minor / per_unit);
    let labelled_step = if step * per_unit < PSEUDO_ADIABAT_GAPS.major { 2.0 * step } else { step };
    let all = ticks::multiples(range, step)
        .map(|value| Tick { value, is_major: ticks::is_multiple(value, labelled_step) });
    // Below 0 °C they lie close to the dry adiabats, so only the labelled ones are drawn.
    all.filter(|tick| tick.is_major || unit.base(tick.value) > -0.1).collect()
}

/// `y` gives an isobar's place on the page, and `gap` is the least millimetres between two.
fn default_isobars(
    Spread { unit, range, per_unit, .. }: Spread,
    gap: f64,
    y: impl Fn(f64) -> f64,
) -> Vec<Tick> {
    let distance = |a: f64, b: f64| (y(a) - y(b)).abs();
    let labelled_step = ticks::graded_step(range.length() / MOST_LABELLED_ISOBARS);
    let finest_step = ticks::round_step(ISOBAR_GAP_ALLOWANCE * gap / per_unit).min(labelled_step);
    let mut isobars = ticks::graded(range, finest_step, Gaps { minor: gap, ..ISOBAR_GAPS }, distance);
    for tick in &mut isobars {
        tick.is_major &= ticks::is_multiple(tick.value, labelled_step);
    }
    if unit == HECTOPASCAL {
        add_standard_levels(&mut isobars, range, distance);
    }
    isobars.sort_by(|a, b| a.value.total_cmp(&b.value));

    // The frame's top and bottom are isobars too. They are labelled if two decimals can write them.
    isobars.retain(|tick| tick.value > range.from + 1e-6 && tick.value < range.to - 1e-6);
    let end = |value: f64| Tick { value: tidy(value), is_major: decimals_of(tidy(value), 3) < 3 };
    [vec![end(range.from)], isobars, vec![end(range.to)]].concat()
}

/// The standard levels are always labelled. A neighbour that is too close loses its label.
fn add_standard_levels(isobars: &mut Vec<Tick>, range: Interval, distance: impl Fn(f64, f64) -> f64) {
    for level in STANDARD_LEVELS_HPA.into_iter().filter(|level| (range.from..range.to).contains(level)) {
        isobars.retain(|tick| tick.value != level);
        for tick in isobars.iter_mut().filter(|tick| !STANDARD_LEVELS_HPA.contains(&tick.value)) {
            tick.is_major &= distance(tick.value, level) >= ISOBAR_GAPS.major;
        }
        isobars.push(Tick { value: level, is_major: true });
    }
}
