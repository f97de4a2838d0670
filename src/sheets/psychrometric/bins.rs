//! Many readings, counted in round bins of dry bulb and humidity ratio.

use std::collections::BTreeMap;

use super::window::Window;
use crate::math::Interval;
use crate::physics::{Air, Property, StatePoint};
use crate::plot::Point;
use crate::plot::geometry::sample;
use crate::plot::ticks::round_step;
use crate::units::{System, Unit};

/// The most classes of bins, from the emptiest to the fullest. Each has its own shade.
pub const CLASSES: usize = 5;
/// At most so many bins span the chart's temperatures, and its humidity ratios.
const MOST_COLUMNS: f64 = 60.0;
const MOST_ROWS: f64 = 36.0;
/// The top class starts at about this share of the fullest bin, and each other at this share of the next.
const TOP_CLASS_SHARE: f64 = 0.3;
const NEXT_CLASS_SHARE: f64 = 0.35;

/// The size of a bin in one direction, in the printed unit.
#[derive(Clone, Copy)]
pub struct BinSize {
    pub step: f64,
    pub unit: Unit,
}

impl BinSize {
    /// The bin of a value in base units. A value on a bin's lower edge is in it, and one at `last` in the last.
    fn index(self, value: f64, last: f64) -> i32 {
        (self.unit.of(value).min(self.unit.of(last) - 1e-3 * self.step) / self.step + 1e-7).floor() as i32
    }

    /// In base units.
    fn edges(self, index: i32) -> Interval {
        Interval::new(f64::from(index), f64::from(index + 1)).map(|edge| self.unit.base(edge * self.step))
    }
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Bin {
    column: i32,
    row: i32,
}

pub struct Bins {
    pub dry_bulb: BinSize,
    pub ratio: BinSize,
    /// In hours, or else in readings.
    amounts: BTreeMap<Bin, f64>,
    /// Where each class but the first starts.
    pub thresholds: Vec<f64>,
}

impl Bins {
    /// Each state adds `weight` to its bin.
    pub fn new(states: &[StatePoint], weight: f64, window: &Window, air: &Air, system: System) -> Self {
        let degrees = system.temperature();
        let dry_bulb =
            BinSize { step: round_step(window.t.length() / degrees.scale / MOST_COLUMNS), unit: degrees };
        let unit = Property::HumidityRatio.unit(system);
        let ratios = window.e.map(|e| air.humidity_ratio(e));
        let ratio =
            BinSize { step: round_step(ratios.map(|ratio| unit.of(ratio)).length() / MOST_ROWS), unit };
        let mut amounts: BTreeMap<Bin, f64> = BTreeMap::new();
        for &StatePoint { t, e } in states {
            // Fog counts as saturated air, since its own bin may lie off the chart.
            let row = ratio.index(air.humidity_ratio(e.min(air.saturation(t))), ratios.to);
            *amounts.entry(Bin { column: dry_bulb.index(t, window.t.to), row }).or_default() += weight;
        }
        let fullest = amounts.values().copied().fold(0.0, f64::max);
        let mut thresholds = Vec::new();
        let mut threshold = round_step(TOP_CLASS_SHARE * fullest);
        for _ in 1..CLASSES {
            if threshold > weight {
                thresholds.insert(0, threshold);
            }
            threshold = round_step(NEXT_CLASS_SHARE * threshold);
        }
        Self { dry_bulb, ratio, amounts, thresholds }
    }

    /// The bins of one class. `project` gives the place of a state on the page.
    pub fn outlines(
        &self,
        class: usize,
        window: &Window,
        air: &Air,
        project: impl Fn(f64, f64) -> Point,
    ) -> Vec<Vec<Point>> {
        let class_of = |amount: f64| self.thresholds.partition_point(|&threshold| threshold <= amount + 1e-9);
        let bins = self.amounts.iter().filter(|(_, amount)| class_of(**amount) == class);
        bins.map(|(&bin, _)| self.outline(bin, window, air, &project)).collect()
    }

    /// The part of a bin that is on the chart and below saturation.
    fn outline(
        &self,
        bin: Bin,
        window: &Window,
        air: &Air,
        project: impl Fn(f64, f64) -> Point,
    ) -> Vec<Point> {
        let e = self
            .ratio
            .edges(bin.row)
            .map(|ratio| air.vapour_pressure(ratio).clamp(window.e.from, window.e.to));
        let t = self.dry_bulb.edges(bin.column).map(|t| t.clamp(window.coldest_at(e.from, air), window.t.to));
        let leaves_curve = window.coldest_at(e.to, air).clamp(t.from, t.to);
        let top = |t: f64| project(t, air.saturation(t).min(e.to));
        let mut outline = vec![project(t.to, e.from), project(t.from, e.from)];
        if leaves_curve > t.from {
            outline.extend(sample(Interval::new(t.from, leaves_curve), top));
        } else {
            outline.push(top(t.from));
        }
        outline.push(top(t.to));
        outline
    }
}
