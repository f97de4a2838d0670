//! Choosing round values for lines and ticks. Formatting them is the caller's job.

use crate::math::{Interval, magnitude, power_of_ten, tidy};

/// The least of 1, 2 and 5 times a power of ten that is at least `least`.
pub fn round_step(least: f64) -> f64 {
    let decade = power_of_ten(magnitude(least));
    [1.0, 2.0, 5.0]
        .into_iter()
        .map(|factor| factor * decade)
        .find(|step| *step >= least * (1.0 - 1e-9))
        .unwrap_or(10.0 * decade)
}

pub fn is_multiple(value: f64, step: f64) -> bool {
    (value / step - (value / step).round()).abs() < 1e-6
}

/// The step of major lines among lines every `minor`: round, and at least `least`.
pub fn major_step(minor: f64, least: f64) -> f64 {
    let multiples = [1.0, 2.0, 4.0, 5.0, 10.0, 20.0, 25.0, 50.0, 100.0, 200.0, 500.0, 1000.0]
        .map(|factor| minor * factor);
    let mut wide = multiples.into_iter().filter(|step| *step >= least * (1.0 - 1e-9));
    let round = wide.clone().take(3).find(|&step| (round_step(step) / step - 1.0).abs() < 1e-6);
    round.or(wide.next()).unwrap_or(1000.0 * minor)
}

/// The multiples of `step` from `from` to `to`.
pub fn multiples(Interval { from, to }: Interval, step: f64) -> impl DoubleEndedIterator<Item = f64> + Clone {
    let first = (from / step - 1e-7).ceil() as i64;
    let last = (to / step + 1e-7).floor() as i64;
    (first..=last.min(first.saturating_add(100_000))).map(move |i| tidy(i as f64 * step))
}

/// The range, widened to multiples of `step`.
pub fn widened(Interval { from, to }: Interval, step: f64) -> Interval {
    Interval::new(tidy((from / step + 1e-7).floor() * step), tidy((to / step - 1e-7).ceil() * step))
}

/// The least of 1 and 5 times a power of ten that is at least `least`: the steps of [`graded`].
pub fn graded_step(least: f64) -> f64 {
    let decade = power_of_ten(magnitude(least));
    [decade, 5.0 * decade].into_iter().find(|step| *step >= least * (1.0 - 1e-9)).unwrap_or(10.0 * decade)
}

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

/// Ticks every `minor` on an even scale with `per_unit` millimetres to a unit.
pub fn stepped(range: Interval, minor: f64, per_unit: f64, major_gap: f64) -> Vec<Tick> {
    let major = major_step(minor, major_gap / per_unit);
    multiples(range, minor).map(|value| Tick { value, is_major: is_multiple(value, major) }).collect()
}

pub fn even(range: Interval, per_unit: f64, gaps: Gaps) -> Vec<Tick> {
    stepped(range, round_step(gaps.minor / per_unit), per_unit, gaps.major)
}

/// Ticks for an uneven scale: each interval is divided for as long as there is room in it, down
/// to `finest`. `distance` gives the millimetres between two values.
pub fn graded(range: Interval, finest: f64, gaps: Gaps, distance: impl Fn(f64, f64) -> f64) -> Vec<Tick> {
    let coarsest = power_of_ten(magnitude(range.to - range.from) + 1);
    let mut ticks: Vec<Tick> =
        multiples(range, coarsest).map(|value| Tick { value, is_major: true }).collect();
    let mut pending: Vec<(f64, f64)> =
        multiples(widened(range, coarsest), coarsest).map(|start| (start, coarsest)).collect();
    while let Some((start, width)) = pending.pop() {
        let is_decade = (width / power_of_ten(magnitude(width)) - 1.0).abs() < 1e-6;
        let step = width / if is_decade { 2.0 } else { 5.0 };
        let visible = Interval::new(start.max(range.from), (start + width).min(range.to));
        if visible.to - visible.from < 1e-9 * width || step < finest * (1.0 - 1e-6) {
            continue;
        }
        // What a whole step would measure between two values, which may be nearer at the range's ends.
        let pace = |a: f64, b: f64| {
            let a = a.max(range.from);
            let b = b.min(range.to);
            if b - a > 1e-6 * step { distance(a, b) * step / (b - a) } else { f64::INFINITY }
        };
        let ends = [pace(visible.from, visible.from + step), pace(visible.to - step, visible.to)];
        let tightest = ends[0].min(ends[1]);
        let widest = ends[0].max(ends[1]);
        // An interval is divided throughout or not at all, unless it is far from even.
        let room = |value: f64| {
            if widest > 2.0 * tightest {
                pace(value - step, value).min(pace(value, value + step))
            } else {
                tightest
            }
        };
        let inside =
            multiples(visible, step).filter(|&value| !is_multiple(value, width) && room(value) >= gaps.minor);
        ticks.extend(inside.map(|value| Tick { value, is_major: room(value) >= gaps.major }));
        if widest >= gaps.minor {
            pending.extend(
                multiples(Interval::new(start, start + width - step), step).map(|start| (start, step)),
            );
        }
    }
    ticks.sort_by(|a, b| a.value.total_cmp(&b.value));
    ticks
}

/// Ticks for an uneven scale whose step changes only at its `labels`, which rise. Beyond the first and last
/// of them the step goes on within `range`. `least_gap` gives the millimetres that a step must have.
pub fn divided(
    labels: &[f64],
    range: Interval,
    least_gap: impl Fn(f64) -> f64,
    distance: impl Fn(f64, f64) -> f64,
) -> Vec<Tick> {
    let mut ticks: Vec<Tick> = labels.iter().map(|&value| Tick { value, is_major: true }).collect();
    let has_room = |value: f64, step: f64| distance(value, value + step) >= least_gap(step.abs());
    for (index, pair) in labels.windows(2).enumerate() {
        let (from, to) = (pair[0], pair[1]);
        let divides = |&step: &f64| {
            is_multiple(from, step) && is_multiple(to, step) && has_room(from, step) && has_room(to, -step)
        };
        let steps = [10.0, 5.0, 2.0].map(|parts| round_step((to - from) / parts));
        let Some(step) = steps.into_iter().find(divides) else { continue };
        let mut values: Vec<f64> = multiples(Interval::new(from + step, to - step), step).collect();
        if index == 0 {
            values.extend(
                multiples(Interval::new(range.from, from - step), step)
                    .rev()
                    .take_while(|&value| has_room(value, step)),
            );
        }
        if index + 2 == labels.len() {
            values.extend(
                multiples(Interval::new(to + step, range.to), step)
                    .take_while(|&value| has_room(value, -step)),
            );
        }
        ticks.extend(values.into_iter().map(|value| Tick { value, is_major: false }));
    }
    ticks.sort_by(|a, b| a.value.total_cmp(&b.value));
    ticks
}

/// An uneven scale, labelled as closely as there is room for, whose step changes only at a label.
pub fn sectioned(range: Interval, finest: f64, gaps: Gaps, distance: impl Fn(f64, f64) -> f64) -> Vec<Tick> {
    let labelled = graded(range, finest, Gaps { minor: gaps.major, ..gaps }, &distance);
    let labels: Vec<f64> = labelled.iter().map(|tick| tick.value).collect();
    divided(&labels, range, |_| gaps.minor, distance)
}

#[cfg(test)]
mod tests {
    use super::*;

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
            let position = |value: f64| crate::math::exp(value / 15.0) * size;
            let gaps = Gaps { minor: 1.0, major: 5.0 };
            let ticks = sectioned(range, 0.1, gaps, |a, b| (position(b) - position(a)).abs());
            let is_even =
                |three: &[Tick]| (three[0].value + three[2].value - 2.0 * three[1].value).abs() < 1e-9;
            assert!(ticks.len() > 30 && ticks.windows(3).all(|three| three[1].is_major || is_even(three)));
        }
    }

    #[test]
    fn graded_ticks_thin_out_where_the_scale_is_tight() {
        let position = |value: f64| crate::math::exp(value / 15.0) * 12.0;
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
