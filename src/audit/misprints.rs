//! Finds the misprints in an old table.
//!
//! A figure may also differ from the computed value by rounding, or because it comes from an older formula.
//! Rounding is small, and an older formula gives a smooth trend. A misprint stands out from the trend of its
//! neighbours by more than they scatter.

use super::layouts::Entry;
use super::least_squares::{self, Intercept, Sample};
use super::neighbours::neighbours;
use crate::math::{ln, median};

// These are in units of the last printed digit.
/// A table that was computed by hand is often one unit out, so a misprint must be more.
const LEAST_MISPRINT: f64 = 1.3;
const LARGEST_ROUNDING_ERROR: f64 = 0.5;
/// A figure this near to the computed value may be that value rounded.
const ROUNDING_TOLERANCE: f64 = 0.55;
/// The root mean square of the smaller three quarters of rounding errors, with a small margin.
const ROUNDING_SCATTER: f64 = 0.26;
/// The error that is counted for a figure with no computed value.
const ERROR_OF_MISSING_VALUE: f64 = 1e3;

/// A misprint lies beyond rounding by this many times the scatter of its neighbours.
const MISPRINT_SCATTERS: f64 = 8.0;
/// If this share of a table's figures are within rounding of the physics, the table has no trend.
const EXACT_SHARE: f64 = 0.85;

/// An outlier differs from the median of its neighbours by more than `OUTLIER_DEVIATIONS` times their
/// median absolute deviation, plus `OUTLIER_DIGITS` units of the last digit.
const OUTLIER_DEVIATIONS: f64 = 5.0;
const OUTLIER_DIGITS: f64 = 2.0;

const NEIGHBOURS_FOR_OUTLIERS: usize = 8;
const NEIGHBOURS_FOR_LIST_TREND: usize = 16;
const NEIGHBOURS_FOR_GRID_TREND: usize = 32;
const NEIGHBOURS_FOR_SCATTER: usize = 30;
const MOST_ROUNDS: usize = 20;

#[derive(Clone, Copy)]
pub struct Verdict {
    pub is_misprint: bool,
    /// The value that the old table's own trend gives for this figure.
    pub expected: f64,
}

/// How badly the values fit: about 0.1 for each entry that is rounded from its value. A few misprints add little.
pub fn misfit(entries: &[Entry], computed: &[Option<f64>]) -> f64 {
    let cost = |(entry, computed): (&Entry, &Option<f64>)| {
        let error = match computed {
            Some(computed) => (entry.printed - computed) / entry.resolution,
            None => ERROR_OF_MISSING_VALUE,
        };
        ln(1.0 + error * error)
    };
    entries.iter().zip(computed).map(cost).sum()
}

/// What is left of the misfit once any smooth trend is removed.
pub fn roughness(entries: &[Entry], computed: &[Option<f64>]) -> f64 {
    let expected: Vec<Option<f64>> =
        verdicts(entries, computed).into_iter().map(|verdict| Some(verdict?.expected)).collect();
    misfit(entries, &expected)
}

/// One for each entry; `None` for an entry with no computed value.
pub fn verdicts(entries: &[Entry], computed: &[Option<f64>]) -> Vec<Option<Verdict>> {
    let with_values = entries.iter().zip(computed).filter_map(|(&entry, &value)| Some((entry, value?)));
    let (known_entries, known_values): (Vec<Entry>, Vec<f64>) = with_values.unzip();
    let mut verdicts = Comparison::new(&known_entries, &known_values).verdicts().into_iter();
    computed.iter().map(|value| if value.is_some() { verdicts.next() } else { None }).collect()
}

/// Entries beside their computed values. Each list has one item for each entry.
struct Comparison<'a> {
    entries: &'a [Entry],
    computed: &'a [f64],
    /// Printed minus computed.
    differences: Vec<f64>,
    neighbours: Vec<Vec<usize>>,
    /// Whether the table is the computed one, rounded.
    is_exact: bool,
    is_grid: bool,
}

struct Score {
    /// The entry's distance from the trend, as a share of the least distance of a misprint.
    severity: f64,
    /// The difference that the entry's neighbours lead one to expect.
    trend: f64,
}

impl<'a> Comparison<'a> {
    fn new(entries: &'a [Entry], computed: &'a [f64]) -> Self {
        let differences: Vec<f64> =
            entries.iter().zip(computed).map(|(entry, computed)| entry.printed - computed).collect();
        let is_rounded =
            |&index: &usize| differences[index].abs() <= ROUNDING_TOLERANCE * entries[index].resolution;
        let rounded_count = (0..entries.len()).filter(is_rounded).count();
        let arguments: Vec<[f64; 2]> = entries.iter().map(|entry| entry.arguments).collect();
        Self {
            entries,
            computed,
            differences,
            neighbours: neighbours(&arguments),
            is_exact: rounded_count as f64 >= EXACT_SHARE * entries.len() as f64,
            is_grid: arguments.iter().any(|point| point[1] != arguments[0][1]),
        }
    }

    /// Suspects are left out of the trend, which in turn shows who the suspects are. This repeats until
    /// nothing changes.
    fn verdicts(&self) -> Vec<Verdict> {
        let indices = || 0..self.entries.len();
        // The first guess uses medians alone, so that no wild figure enters a fit.
        let mut is_suspect: Vec<bool> = indices().map(|index| self.is_outlier(index)).collect();
        let mut scores = self.scores(&is_suspect);
        for _ in 0..MOST_ROUNDS {
            let next: Vec<bool> =
                indices().map(|index| self.is_next_suspect(index, &scores, &is_suspect)).collect();
            if next == is_suspect {
                break;
            }
            is_suspect = next;
            scores = self.scores(&is_suspect);
        }
        let verdict = |index: usize| Verdict {
            is_misprint: is_suspect[index],
            expected: self.computed[index] + scores[index].trend,
        };
        indices().map(verdict).collect()
    }

    fn is_outlier(&self, index: usize) -> bool {
        let nearest = self.neighbours[index].iter().take(NEIGHBOURS_FOR_OUTLIERS);
        let around: Vec<f64> = nearest.map(|&other| self.differences[other]).collect();
        let middle = median(around.clone()).unwrap_or(0.0);
        let deviations = around.iter().map(|difference| (difference - middle).abs()).collect();
        let median_deviation = median(deviations).unwrap_or(0.0);
        let limit = OUTLIER_DEVIATIONS * median_deviation + OUTLIER_DIGITS * self.entries[index].resolution;
        (self.differences[index] - middle).abs() > limit
    }

    fn is_next_suspect(&self, index: usize, scores: &[Score], is_suspect: &[bool]) -> bool {
        let severity = scores[index].severity;
        // A misprint also bends the trend at its neighbours, so one round adds only the worst among them.
        let is_worst = || {
            let nearest = self.neighbours[index].iter().take(self.neighbours_for_trend());
            nearest.filter(|&&other| !is_suspect[other]).all(|&other| scores[other].severity <= severity)
        };
        severity > 1.0 && (is_suspect[index] || self.is_exact || is_worst())
    }

    fn neighbours_for_trend(&self) -> usize {
        if self.is_grid { NEIGHBOURS_FOR_GRID_TREND } else { NEIGHBOURS_FOR_LIST_TREND }
    }

    /// The nearest first.
    fn trusted_neighbours(&self, index: usize, is_suspect: &[bool]) -> impl Iterator<Item = usize> {
        self.neighbours[index].iter().copied().filter(|&other| !is_suspect[other])
    }

    /// The difference at an entry, by a fit to its trusted neighbours.
    fn trend(&self, index: usize, is_suspect: &[bool]) -> Intercept {
        let trusted: Vec<usize> =
            self.trusted_neighbours(index, is_suspect).take(self.neighbours_for_trend()).collect();
        if self.is_exact || trusted.len() < 2 {
            return Intercept::default();
        }
        let sample = |&other: &usize| {
            let mut terms = self.trend_terms(index, other);
            // At least two samples for each term.
            terms.truncate(trusted.len() / 2);
            Sample { terms, value: self.differences[other] }
        };
        let samples: Vec<Sample> = trusted.iter().map(sample).collect();
        least_squares::intercept(&samples).unwrap_or_default()
    }

    /// The terms of a quadratic round the entry `centre`, at the entry `other`. The most useful come first.
    fn trend_terms(&self, centre: usize, other: usize) -> Vec<f64> {
        let [x, y] =
            [0, 1].map(|axis| self.entries[other].arguments[axis] - self.entries[centre].arguments[axis]);
        // An older formula is most often off by a share of the value.
        let value = self.computed[other] - self.computed[centre];
        if self.is_grid { vec![1.0, value, x, y, x * y, x * x, y * y] } else { vec![1.0, value, x, x * x] }
    }

    fn scores(&self, is_suspect: &[bool]) -> Vec<Score> {
        let indices = || 0..self.entries.len();
        let trends: Vec<Intercept> = indices().map(|index| self.trend(index, is_suspect)).collect();
        let residuals: Vec<f64> = indices().map(|index| self.residual(index, trends[index])).collect();
        let score = |index: usize| {
            let scatter = self.scatter_beyond_rounding(index, &residuals, is_suspect);
            let least_misprint = LEAST_MISPRINT.max(LARGEST_ROUNDING_ERROR + MISPRINT_SCATTERS * scatter);
            Score { severity: residuals[index] / least_misprint, trend: trends[index].value }
        };
        indices().map(score).collect()
    }

    /// An entry's distance from the trend, in its last digits. It counts for less where the trend is uncertain.
    fn residual(&self, index: usize, trend: Intercept) -> f64 {
        let in_digits = (self.differences[index] - trend.value).abs() / self.entries[index].resolution;
        in_digits / (1.0 + trend.uncertainty * trend.uncertainty).sqrt()
    }

    /// The root mean square of the smaller three quarters of the residuals round an entry, less what
    /// rounding explains.
    fn scatter_beyond_rounding(&self, index: usize, residuals: &[f64], is_suspect: &[bool]) -> f64 {
        // Where the table changes its decimals, a finer neighbour is counted in this entry's last digits.
        let rescaled = |other: usize| {
            residuals[other] * (self.entries[other].resolution / self.entries[index].resolution).min(1.0)
        };
        let trusted = self.trusted_neighbours(index, is_suspect).take(NEIGHBOURS_FOR_SCATTER);
        let mut around: Vec<f64> = trusted.map(rescaled).collect();
        around.sort_by(f64::total_cmp);
        around.truncate((3 * around.len()).div_ceil(4));
        let mean_square = around.iter().map(|size| size * size).sum::<f64>() / around.len().max(1) as f64;
        (mean_square - ROUNDING_SCATTER * ROUNDING_SCATTER).max(0.0).sqrt()
    }
}
