//! Chooses round values for lines and ticks. Formatting them is the caller's job.

use crate::math::{Interval, magnitude, power_of_ten, tidy};

/// A step that is too small by no more than this share is still large enough. It allows for rounding.
const SIZE_TOLERANCE: f64 = 1e-9;
/// A ratio that is this near to a whole number counts as that number.
const RATIO_TOLERANCE: f64 = 1e-6;
/// A multiple that lies outside a range by this share of a step counts as its end.
const END_TOLERANCE: f64 = 1e-7;
const MOST_STEPS: i64 = 100_000;

/// How many minor steps a major one may span.
const MAJOR_FACTORS: [f64; 11] = [1.0, 2.0, 4.0, 5.0, 10.0, 20.0, 25.0, 50.0, 100.0, 200.0, 500.0];
const LARGEST_MAJOR_FACTOR: f64 = 1000.0;
/// A round major step is preferred if it is among this many of the smallest that are large enough.
const MAJOR_STEPS_COMPARED: usize = 3;
/// An interval is far from even if a step is this many times longer at one end than at the other.
const UNEVEN_RATIO: f64 = 2.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Tick {
    pub value: f64,
    pub is_major: bool,
}

/// The least distances between ticks, in millimetres.
#[derive(Clone, Copy, Debug)]
pub struct Gaps {
    pub minor: f64,
    pub major: f64,
}

/// The smallest of 1, 2 and 5 times a power of ten that is at least `least`.
pub fn round_step(least: f64) -> f64 {
    smallest_step(&[1.0, 2.0, 5.0], least)
}

/// The smallest of 1 and 5 times a power of ten that is at least `least`. These are the steps of [`graded`].
pub fn graded_step(least: f64) -> f64 {
    smallest_step(&[1.0, 5.0], least)
}

fn smallest_step(leading_digits: &[f64], least: f64) -> f64 {
    let decade = power_of_ten(magnitude(least));
    let mut steps = leading_digits.iter().map(|digit| digit * decade);
    steps.find(|&step| is_at_least(step, least)).unwrap_or(10.0 * decade)
}

fn is_at_least(step: f64, least: f64) -> bool {
    step >= least * (1.0 - SIZE_TOLERANCE)
}

fn is_nearly(a: f64, b: f64) -> bool {
    (a / b - 1.0).abs() < RATIO_TOLERANCE
}

pub fn is_multiple(value: f64, step: f64) -> bool {
    (value / step - (value / step).round()).abs() < RATIO_TOLERANCE
}

/// The step of the major lines among lines every `minor`. It is at least `least`, and round if it can be.
pub fn major_step(minor: f64, least: f64) -> f64 {
    let steps = MAJOR_FACTORS.into_iter().chain([LARGEST_MAJOR_FACTOR]).map(|factor| minor * factor);
    let mut large_enough = steps.filter(|&step| is_at_least(step, least));
    let mut smallest = large_enough.clone().take(MAJOR_STEPS_COMPARED);
    if let Some(round) = smallest.find(|&step| is_nearly(round_step(step), step)) {
        return round;
    }
    large_enough.next().unwrap_or(LARGEST_MAJOR_FACTOR * minor)
}

/// The multiples of `step` within a range.
pub fn multiples(range: Interval, step: f64) -> impl DoubleEndedIterator<Item = f64> + Clone {
    let first = (range.from / step - END_TOLERANCE).ceil() as i64;
    let last = (range.to / step + END_TOLERANCE).floor() as i64;
    (first..=last.min(first.saturating_add(MOST_STEPS))).map(move |count| tidy(count as f64 * step))
}

/// The range, widened to multiples of `step`.
pub fn widened(range: Interval, step: f64) -> Interval {
    let first = (range.from / step + END_TOLERANCE).floor();
    let last = (range.to / step - END_TOLERANCE).ceil();
    Interval::new(tidy(first * step), tidy(last * step))
}

/// Ticks every `minor` on a linear scale, with the major ones at least `major_gap` millimetres apart.
pub fn stepped(range: Interval, minor: f64, mm_per_unit: f64, major_gap: f64) -> Vec<Tick> {
    let major = major_step(minor, major_gap / mm_per_unit);
    multiples(range, minor).map(|value| Tick { value, is_major: is_multiple(value, major) }).collect()
}

/// Ticks on a linear scale, as close as `gaps` allows.
pub fn even(range: Interval, mm_per_unit: f64, gaps: Gaps) -> Vec<Tick> {
    stepped(range, round_step(gaps.minor / mm_per_unit), mm_per_unit, gaps.major)
}

/// An interval between two ticks, which may be divided further.
struct Division {
    start: f64,
    width: f64,
}

impl Division {
    /// The width of its parts: 10 is divided into 5s, and 5 into 1s.
    fn finer_step(&self) -> f64 {
        let is_power_of_ten = is_nearly(self.width, power_of_ten(magnitude(self.width)));
        self.width / if is_power_of_ten { 2.0 } else { 5.0 }
    }
}

/// Ticks for an uneven scale: each interval is divided for as long as there is room in it, down
/// to a step of `finest`. `distance` gives the millimetres between two values.
pub fn graded(range: Interval, finest: f64, gaps: Gaps, distance: impl Fn(f64, f64) -> f64) -> Vec<Tick> {
    let coarsest = power_of_ten(magnitude(range.length()) + 1);
    let mut ticks: Vec<Tick> =
        multiples(range, coarsest).map(|value| Tick { value, is_major: true }).collect();
    let mut pending: Vec<Division> = multiples(widened(range, coarsest), coarsest)
        .map(|start| Division { start, width: coarsest })
        .collect();
    while let Some(division) = pending.pop() {
        let step = division.finer_step();
        let Division { start, width } = division;
        let visible = Interval::new(start.max(range.from), (start + width).min(range.to));
        if visible.length() < SIZE_TOLERANCE * width || step < finest * (1.0 - RATIO_TOLERANCE) {
            continue;
        }

        let step_mm = |from: f64, to: f64| whole_step_mm(Interval::new(from, to), step, range, &distance);
        let first_mm = step_mm(visible.from, visible.from + step);
        let last_mm = step_mm(visible.to - step, visible.to);
        let shortest_mm = first_mm.min(last_mm);
        let longest_mm = first_mm.max(last_mm);
        for value in multiples(visible, step).filter(|&value| !is_multiple(value, width)) {
            // An interval is divided throughout or not at all, unless it is far from even.
            let room_mm = if longest_mm > UNEVEN_RATIO * shortest_mm {
                step_mm(value - step, value).min(step_mm(value, value + step))
            } else {
                shortest_mm
            };
            if room_mm >= gaps.minor {
                ticks.push(Tick { value, is_major: room_mm >= gaps.major });
            }
        }
        if longest_mm >= gaps.minor {
            let starts = multiples(Interval::new(start, start + width - step), step);
            pending.extend(starts.map(|start| Division { start, width: step }));
        }
    }
    ticks.sort_by(|a, b| a.value.total_cmp(&b.value));
    ticks
}

/// The length of the step between two values. If `range` cuts it short, the length that all of it would have.
fn whole_step_mm(values: Interval, step: f64, range: Interval, distance: impl Fn(f64, f64) -> f64) -> f64 {
    let visible = Interval::new(values.from.max(range.from), values.to.min(range.to));
    if visible.length() > RATIO_TOLERANCE * step {
        distance(visible.from, visible.to) * step / visible.length()
    } else {
        f64::INFINITY
    }
}

/// Ticks for an uneven scale whose step changes only at its `labels`, which are in rising order. Beyond the
/// first and last label the step goes on within `range`. `least_gap` gives the millimetres that a step needs.
pub fn divided(
    labels: &[f64],
    range: Interval,
    least_gap: impl Fn(f64) -> f64,
    distance: impl Fn(f64, f64) -> f64,
) -> Vec<Tick> {
    let mut ticks: Vec<Tick> = labels.iter().map(|&value| Tick { value, is_major: true }).collect();
    let has_room = |value: f64, step: f64| distance(value, value + step) >= least_gap(step.abs());
    let minor_tick = |value: f64| Tick { value, is_major: false };
    for (index, pair) in labels.windows(2).enumerate() {
        let (from, to) = (pair[0], pair[1]);
        let fits = |step: f64| {
            is_multiple(from, step) && is_multiple(to, step) && has_room(from, step) && has_room(to, -step)
        };
        let finest_first = [10.0, 5.0, 2.0].map(|parts| round_step((to - from) / parts));
        let Some(step) = finest_first.into_iter().find(|&step| fits(step)) else { continue };

        ticks.extend(multiples(Interval::new(from + step, to - step), step).map(minor_tick));
        if index == 0 {
            let before_first = multiples(Interval::new(range.from, from - step), step).rev();
            ticks.extend(before_first.take_while(|&value| has_room(value, step)).map(minor_tick));
        }
        if index + 2 == labels.len() {
            let after_last = multiples(Interval::new(to + step, range.to), step);
            ticks.extend(after_last.take_while(|&value| has_room(value, -step)).map(minor_tick));
        }
    }
    ticks.sort_by(|a, b| a.value.total_cmp(&b.value));
    ticks
}

/// Ticks for an uneven scale that is labelled as closely as there is room for. The step changes only at a label.
pub fn sectioned(range: Interval, finest: f64, gaps: Gaps, distance: impl Fn(f64, f64) -> f64) -> Vec<Tick> {
    let labelled = graded(range, finest, Gaps { minor: gaps.major, ..gaps }, &distance);
    let labels: Vec<f64> = labelled.iter().map(|tick| tick.value).collect();
    divided(&labels, range, |_| gaps.minor, distance)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::math::exp;

    #[test]
    fn steps_are_round() {
        assert_eq!([0.13, 0.2, 3.0, 7.0].map(round_step), [0.2, 0.2, 5.0, 10.0]);
        assert_eq!([major_step(1.0, 3.0), major_step(2.0, 5.0), major_step(3.0, 5.0)], [5.0, 10.0, 6.0]);
        assert_eq!(multiples(Interval::new(0.05, 0.3), 0.1).collect::<Vec<_>>(), [0.1, 0.2, 0.3]);
    }

    #[test]
    fn a_sectioned_scale_changes_its_step_only_at_a_label() {
        for (from, to, size) in [(-40.0, 35.0, 12.0), (6.5, 16.8, 110.0), (-3.3, 61.0, 2.0)] {
            let range = Interval::new(from, to);
            let position = |value: f64| exp(value / 15.0) * size;
            let gaps = Gaps { minor: 1.0, major: 5.0 };
            let ticks = sectioned(range, 0.1, gaps, |a, b| (position(b) - position(a)).abs());
            let is_even =
                |three: &[Tick]| (three[0].value + three[2].value - 2.0 * three[1].value).abs() < 1e-9;
            assert!(ticks.len() > 30 && ticks.windows(3).all(|three| three[1].is_major || is_even(three)));
        }
    }

    #[test]
    fn graded_ticks_thin_out_where_the_scale_is_tight() {
        let position = |value: f64| exp(value / 15.0) * 12.0;
        let ticks = graded(Interval::new(-40.0, 35.0), 0.1, Gaps { minor: 1.0, major: 4.0 }, |a, b| {
            position(b) - position(a)
        });
        assert!(ticks.windows(2).all(|pair| position(pair[1].value) - position(pair[0].value) >= 1.0));
        assert!(
            ticks.contains(&Tick { value: 30.5, is_major: false })
                && ticks.iter().all(|tick| tick.value != -11.0)
        );
    }
}
