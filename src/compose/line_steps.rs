//! The values that a family of lines is drawn at: the spec's step, or else the chart's own choice.

use std::cell::Cell;

use super::line_keys::LineChoice;
use super::messages;
use crate::error::{Result, Warning};
use crate::keys::amount::{Measure, Range};
use crate::math::{Interval, tidy};
use crate::plot::ticks::{self, Tick};
use crate::units::Unit;

const MOST_LINES: usize = 5000;
/// However small the paper, a step divides its range into about so many parts at least.
const LEAST_PARTS: f64 = 7.5;

/// A range's `step` sets its family's lines, unless `lines` does.
pub fn or_range_step<M: Measure>(choice: LineChoice, range: &Range<M>) -> LineChoice {
    match (choice, range.step) {
        (LineChoice::Unstated | LineChoice::Shown, Some(step)) => LineChoice::Step(step.quantity, step.place),
        _ => choice,
    }
}

/// A warning if both a range and `lines` say how a family is drawn.
pub fn overruled_step<M: Measure>(choice: LineChoice, range: &Range<M>) -> Option<Warning> {
    let step = range.step?;
    match choice {
        LineChoice::Step(..) | LineChoice::Hidden => {
            Some(Warning::no_effect(step.place, messages::step_overruled_by_lines()))
        }
        LineChoice::Unstated | LineChoice::Shown => None,
    }
}

/// Counts the lines of one chart against the limit.
#[derive(Default)]
pub struct LineBudget(Cell<usize>);

/// Where a family's values lie, and how far apart.
#[derive(Clone, Copy)]
pub struct Spread {
    pub unit: Unit,
    /// In `unit`.
    pub range: Interval,
    /// Millimetres between lines one `unit` apart.
    pub per_unit: f64,
    /// The least millimetres between labelled lines.
    pub label_gap: f64,
}

impl LineBudget {
    /// `default` gives the values if the spec states no step.
    pub fn values(
        &self,
        choice: LineChoice,
        spread: Spread,
        default: impl FnOnce() -> Vec<Tick>,
    ) -> Result<Vec<Tick>> {
        let values = match choice {
            LineChoice::Hidden => Vec::new(),
            LineChoice::Unstated | LineChoice::Shown => default(),
            LineChoice::Step(step, place) => {
                let step = step.base() / spread.unit.scale;
                if spread.range.length() / step + self.0.get() as f64 > MOST_LINES as f64 {
                    return Err(messages::too_many_lines().at(place));
                }
                ticks::stepped(spread.range, tidy(step), spread.per_unit, spread.label_gap)
            }
        };
        self.0.set(self.0.get() + values.len());
        Ok(values)
    }

    /// For a family that is evenly spaced, with lines at least `gap` millimetres apart.
    pub fn even(&self, choice: LineChoice, spread: Spread, gap: f64) -> Result<Vec<Tick>> {
        let coarsest = ticks::round_step(spread.range.length() / LEAST_PARTS);
        let minor = ticks::round_step(gap / spread.per_unit).min(coarsest);
        self.values(choice, spread, || {
            ticks::stepped(
                spread.range,
                minor,
                spread.per_unit,
                spread.label_gap.min(coarsest * spread.per_unit),
            )
        })
    }
}
