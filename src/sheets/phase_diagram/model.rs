//! The ranges of a phase diagram, and the numbers that it shows.

use crate::compose::{Context, Records, Rounding, Series};
use crate::math::{Interval, decimals_of, root};
use crate::physics::Phase;
use crate::physics::constants::{CRITICAL_POINT, TRIPLE_POINT};
use crate::plot::ticks::{multiples, round_step};
use crate::units::{INCH_OF_MERCURY, PASCAL, Unit};

pub const TEMPERATURE_LIMITS_C: Interval = Interval::new(-100.0, 600.0);
/// Ordinary ice melts at pressures up to the greater of these. Other kinds of ice lie beyond.
pub const PRESSURE_LIMITS_PA: Interval = Interval::new(1e-4, 2e8);
/// Below about this, even clean droplets freeze.
pub const COLDEST_LIQUID_C: f64 = -40.0;
pub const SUPERCOOLED_C: Interval = Interval::new(COLDEST_LIQUID_C, 0.0);

/// Where the greatest excess of water over ice is sought.
const PEAK_SEARCH_C: Interval = Interval::new(-30.0, -2.0);
const SLOPE_STEP_K: f64 = 0.01;
/// Used if a formula gives no answer.
const FALLBACK_PEAK_C: f64 = -12.0;
const FALLBACK_BOILING_POINT_C: f64 = 100.0;
const MOST_CSV_STEPS: f64 = 100.0;

pub struct PhaseDiagram<'a> {
    pub context: &'a Context<'a>,
    /// The unit of the main panel and of the CSV.
    pub pressure_unit: Unit,
    /// The ranges of the main panel, in base units.
    pub temperatures: Interval,
    pub pressures: Interval,
}

pub struct Peak {
    pub t: f64,
    /// In pascals.
    pub excess: f64,
}

impl PhaseDiagram<'_> {
    pub fn close_up_unit(&self) -> Unit {
        self.context.system.pick(PASCAL, INCH_OF_MERCURY)
    }

    pub fn saturation(&self, t: f64, phase: Phase) -> f64 {
        self.context.formula().at(t, phase)
    }

    pub fn boiling_point(&self, pressure: f64) -> f64 {
        self.context.formula().boiling_point(pressure).unwrap_or(FALLBACK_BOILING_POINT_C)
    }

    /// How much the saturation pressure over water exceeds that over ice.
    pub fn excess(&self, t: f64) -> f64 {
        self.saturation(t, Phase::Water) - self.saturation(t, Phase::Ice)
    }

    pub fn greatest_excess(&self) -> Peak {
        let slope = |t: f64| self.excess(t + SLOPE_STEP_K) - self.excess(t - SLOPE_STEP_K);
        let t = root(PEAK_SEARCH_C.from, PEAK_SEARCH_C.to, slope).unwrap_or(FALLBACK_PEAK_C);
        Peak { t, excess: self.excess(t) }
    }

    pub fn records(&self) -> Records {
        let degrees = self.context.system.temperature();
        let range = Interval::new(self.temperatures.from, self.temperatures.to.min(CRITICAL_POINT));
        let step = round_step(self.temperatures.length() / degrees.scale / MOST_CSV_STEPS);
        let temperatures: Vec<f64> =
            multiples(range.map(|t| degrees.of(t)), step).map(|value| degrees.base(value)).collect();
        let pressures = |name: &str, phase: Phase, exists: Interval| {
            let values = temperatures.iter().map(|&t| exists.contains(t).then(|| self.saturation(t, phase)));
            Series::new(name, self.pressure_unit, Rounding::Digits(5), values)
        };
        let rounding = Rounding::Decimals(decimals_of(step, 3));
        Records {
            arguments: vec![Series::new(
                "temperature",
                degrees,
                rounding,
                temperatures.iter().copied().map(Some),
            )],
            results: vec![
                pressures("water", Phase::Water, Interval::new(COLDEST_LIQUID_C, CRITICAL_POINT)),
                pressures("ice", Phase::Ice, Interval::new(TEMPERATURE_LIMITS_C.from, TRIPLE_POINT)),
            ],
        }
    }
}
