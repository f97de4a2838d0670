//! Tells a misprint from rounding and from an older formula. Those two run smoothly through a table; a misprint
//! stands out from its neighbours by more than they scatter.

use super::Entry;
use super::trend::{fitted, neighbours};
use crate::math::{ln, median};

// In units of the last printed digit.
/// A table worked by hand is often one unit out, so a misprint must be more.
const LEAST_MISPRINT: f64 = 1.3;
/// The root mean square of the smaller three quarters of errors of rounding, with a little to spare.
const ROUNDING_SCATTER: f64 = 0.26;
/// A misprint lies so many of those root mean squares beyond what rounding explains.
const SURE: f64 = 8.0;
/// A table of which this share is within rounding of the physics has no steady difference.
const EXACT_SHARE: f64 = 0.85;
const ROUNDED: f64 = 0.55;
/// The neighbours that give the course of the differences, in a list and in a grid; and that give their scatter.
const FOR_TREND: (usize, usize) = (16, 32);
const FOR_SCATTER: usize = 30;
const MOST_ROUNDS: usize = 20;

pub struct Judgement {
    pub is_misprint: bool,
    /// What the table's own run gives in its place.
    pub expected: f64,
}

/// How badly a formula fits: about 0.1 for each entry that is rounded from it, whatever a few misprints do.
pub fn misfit(entries: &[Entry], computed: &[Option<f64>]) -> f64 {
    let cost = |(entry, computed): (&Entry, &Option<f64>)| {
        let miss = computed.map_or(1e3, |computed| (entry.printed - computed) / entry.resolution);
        ln(1.0 + miss * miss)
    };
    entries.iter().zip(computed).map(cost).sum()
}

/// What is left of that misfit once any smooth difference is allowed for.
pub fn roughness(entries: &[Entry], computed: &[Option<f64>]) -> f64 {
    let expected = |judgement: Option<Judgement>| Some(judgement?.expected);
    misfit(entries, &judge(entries, computed).into_iter().map(expected).collect::<Vec<_>>())
}

/// An entry with no computed value gets no judgement.
pub fn judge(entries: &[Entry], computed: &[Option<f64>]) -> Vec<Option<Judgement>> {
    let (known, values): (Vec<Entry>, Vec<f64>) =
        entries.iter().zip(computed).filter_map(|(entry, value)| Some((*entry, (*value)?))).unzip();
    let mut judgements = judge_known(&known, &values).into_iter();
    computed.iter().map(|value| value.and_then(|_| judgements.next())).collect()
}

fn judge_known(entries: &[Entry], computed: &[f64]) -> Vec<Judgement> {
    let differences: Vec<f64> =
        entries.iter().zip(computed).map(|(entry, computed)| entry.printed - computed).collect();
    let rounded = entries
        .iter()
        .zip(&differences)
        .filter(|(entry, difference)| difference.abs() <= ROUNDED * entry.resolution);
    let arguments: Vec<[f64; 2]> = entries.iter().map(|entry| entry.arguments).collect();
    let table = Table {
        is_exact: rounded.count() as f64 >= EXACT_SHARE * entries.len() as f64,
        is_grid: arguments.iter().any(|point| point[1] != arguments[0][1]),
        neighbours: neighbours(&arguments),
        entries,
        computed,
        differences,
    };
    let mut is_doubted = table.gross_errors();
    let mut scores = table.scores(&is_doubted);
    for _ in 0..MOST_ROUNDS {
        // A misprint bends its neighbours' course too, so only the worst among them is doubted in one round.
        let is_worst = |index: usize| {
            let mut rivals = table.nearest(index).filter(|&other| !is_doubted[other]);
            table.is_exact || rivals.all(|other| scores[other].0 <= scores[index].0)
        };
        let next: Vec<bool> = (0..entries.len())
            .map(|index| scores[index].0 > 1.0 && (is_doubted[index] || is_worst(index)))
            .collect();
        if next == is_doubted {
            break;
        }
        is_doubted = next;
        scores = table.scores(&is_doubted);
    }
    let judged = |((is_misprint, (_, trend)), computed): ((bool, (f64, f64)), &f64)| Judgement {
        is_misprint,
        expected: computed + trend,
    };
    is_doubted.into_iter().zip(scores).zip(computed).map(judged).collect()
}

struct Table<'a> {
    entries: &'a [Entry],
    computed: &'a [f64],
    differences: Vec<f64>,
    neighbours: Vec<Vec<usize>>,
    is_exact: bool,
    is_grid: bool,
}

impl Table<'_> {
    fn for_trend(&self) -> usize {
        if self.is_grid { FOR_TREND.1 } else { FOR_TREND.0 }
    }

    fn nearest(&self, index: usize) -> impl Iterator<Item = usize> {
        self.neighbours[index].iter().copied().take(self.for_trend())
    }

    /// A first guess by medians alone, so that no wild figure enters a fit.
    fn gross_errors(&self) -> Vec<bool> {
        let is_gross = |index: usize| {
            let around: Vec<f64> = self.nearest(index).take(8).map(|other| self.differences[other]).collect();
            let middle = median(around.clone()).unwrap_or(0.0);
            let scatter =
                median(around.iter().map(|difference| (difference - middle).abs()).collect()).unwrap_or(0.0);
            (self.differences[index] - middle).abs() > 5.0 * scatter + 2.0 * self.entries[index].resolution
        };
        (0..self.entries.len()).map(is_gross).collect()
    }

    /// The steady difference at an entry by its trusted neighbours, and how much of their scatter is in it.
    fn trend(&self, index: usize, is_doubted: &[bool]) -> (f64, f64) {
        let trusted = self.neighbours[index].iter().copied().filter(|&other| !is_doubted[other]);
        let trusted: Vec<usize> = trusted.take(self.for_trend()).collect();
        if self.is_exact || trusted.len() < 2 {
            return (0.0, 0.0);
        }
        let sample = |&other: &usize| {
            let [x, y] =
                [0, 1].map(|axis| self.entries[other].arguments[axis] - self.entries[index].arguments[axis]);
            // An older formula is most often off by a share of the value.
            let value = self.computed[other] - self.computed[index];
            let mut terms = if self.is_grid {
                vec![1.0, value, x, y, x * y, x * x, y * y]
            } else {
                vec![1.0, value, x, x * x]
            };
            terms.truncate(trusted.len() / 2);
            (terms, self.differences[other])
        };
        fitted(&trusted.iter().map(sample).collect::<Vec<_>>()).unwrap_or((0.0, 0.0))
    }

    /// For each entry, its departure as a share of what would make it a misprint; and the steady difference there.
    fn scores(&self, is_doubted: &[bool]) -> Vec<(f64, f64)> {
        let trends: Vec<(f64, f64)> =
            (0..self.entries.len()).map(|index| self.trend(index, is_doubted)).collect();
        let departure = |index: usize| {
            let (trend, spread) = trends[index];
            (self.differences[index] - trend).abs()
                / self.entries[index].resolution
                / (1.0 + spread * spread).sqrt()
        };
        let score = |index: usize| {
            let trusted = self.neighbours[index].iter().copied().filter(|&other| !is_doubted[other]);
            // In this entry's own last digits, where the table changes its decimals.
            let rescaled = |other: usize| {
                departure(other) * (self.entries[other].resolution / self.entries[index].resolution).min(1.0)
            };
            let mut around: Vec<f64> = trusted.take(FOR_SCATTER).map(rescaled).collect();
            around.sort_by(f64::total_cmp);
            around.truncate((3 * around.len()).div_ceil(4));
            let scatter = around.iter().map(|size| size * size).sum::<f64>() / around.len().max(1) as f64;
            let beyond_rounding = (scatter - ROUNDING_SCATTER * ROUNDING_SCATTER).max(0.0).sqrt();
            (departure(index) / LEAST_MISPRINT.max(0.5 + SURE * beyond_rounding), trends[index].0)
        };
        (0..self.entries.len()).map(score).collect()
    }
}
