//! Elementary functions that give the same bits on every machine, with roots and integrals.

use serde::{Deserialize, Serialize};

pub use libm::{atan2, cos, exp, log as ln, log10, pow, sin, tanh};

/// A stretch of values with both its ends. `from` is the lesser end, unless its owner says otherwise:
/// pressures may fall, and an axis may run backwards.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Interval {
    pub from: f64,
    pub to: f64,
}

impl Interval {
    pub const fn new(from: f64, to: f64) -> Self {
        Self { from, to }
    }

    pub fn ends(self) -> [f64; 2] {
        [self.from, self.to]
    }

    pub fn contains(self, value: f64) -> bool {
        (self.from..=self.to).contains(&value)
    }

    /// Negative if it runs backwards.
    pub fn length(self) -> f64 {
        self.to - self.from
    }

    /// The value that lies `share` of the way along it.
    pub fn at(self, share: f64) -> f64 {
        lerp(self.from, self.to, share)
    }

    /// With both ends converted.
    pub fn map(self, convert: impl Fn(f64) -> f64) -> Self {
        Self::new(convert(self.from), convert(self.to))
    }
}

/// `c[0] + c[1] x + c[2] x² + …`
pub fn polynomial(coefficients: &[f64], x: f64) -> f64 {
    coefficients.iter().rev().fold(0.0, |sum, c| sum * x + c)
}

/// Linear interpolation: the value that lies `share` of the way from `from` to `to`.
pub fn lerp(from: f64, to: f64, share: f64) -> f64 {
    from + (to - from) * share
}

/// `intervals + 1` evenly spaced values, ending exactly on `to`.
pub fn spread(from: f64, to: f64, intervals: usize) -> impl Iterator<Item = f64> + Clone {
    (0..=intervals)
        .map(move |i| if i == intervals { to } else { lerp(from, to, i as f64 / intervals as f64) })
}

/// From the least value to the greatest.
pub fn extent(values: impl IntoIterator<Item = f64>) -> Option<Interval> {
    let mut values = values.into_iter();
    let first = values.next()?;
    let mut extent = Interval::new(first, first);
    for value in values {
        extent = Interval::new(value.min(extent.from), value.max(extent.to));
    }
    Some(extent)
}

/// The middle value. Of two middle values, the greater.
pub fn median(mut values: Vec<f64>) -> Option<f64> {
    if values.is_empty() {
        return None;
    }
    let middle = values.len() / 2;
    let (_, median, _) = values.select_nth_unstable_by(middle, f64::total_cmp);
    Some(*median)
}

pub fn power_of_ten(exponent: i32) -> f64 {
    let magnitude = (0..exponent.unsigned_abs().min(308)).fold(1.0, |p, _| p * 10.0);
    if exponent < 0 { 1.0 / magnitude } else { magnitude }
}

/// The exponent of the leading digit: 2 for 640, −1 for 0.5, 0 for 0.
pub fn magnitude(value: f64) -> i32 {
    if value == 0.0 { 0 } else { (log10(value.abs()) + 1e-12).floor() as i32 }
}

/// Adding zero turns `-0` into `0`.
pub fn round_to(value: f64, decimals: usize) -> f64 {
    let scale = power_of_ten(decimals as i32);
    (value * scale).round() / scale + 0.0
}

/// Rounds as a person does: a half goes away from zero, even if binary arithmetic fell just short of it.
pub fn round_half_away(value: f64, decimals: usize) -> f64 {
    let scale = power_of_ten(decimals as i32);
    tidy(value * scale).round() / scale + 0.0
}

/// Removes the tiny errors of binary arithmetic on short decimals, so that 3 × 0.1 is 0.3.
pub fn tidy(value: f64) -> f64 {
    round_to(value, (11 - magnitude(value)).clamp(0, 11) as usize)
}

/// The fewest decimals, up to `most`, that write `value` exactly.
pub fn decimals_of(value: f64, most: usize) -> usize {
    (0..most).find(|&d| (round_to(value, d) - value).abs() <= 1e-10 * value.abs()).unwrap_or(most)
}

/// The decimals that give `value` so many significant digits.
pub fn decimals_for_digits(value: f64, digits: usize) -> usize {
    (digits as i32 - 1 - magnitude(value)).clamp(0, 14) as usize
}

/// Where `f` changes sign between `a` and `b`, even by a jump; `None` if the ends have one sign.
pub fn root(mut a: f64, mut b: f64, f: impl Fn(f64) -> f64) -> Option<f64> {
    let mut fa = f(a);
    let mut fb = f(b);
    if fa == 0.0 || fb == 0.0 {
        return Some(if fa == 0.0 { a } else { b });
    }
    if fa.is_nan() || fb.is_nan() || (fa < 0.0) == (fb < 0.0) {
        return None;
    }
    let tolerance = 1e-14 * a.abs().max(b.abs());
    // Ridders' method: each round at least halves the bracket, and is quadratic on smooth curves.
    for _ in 0..100 {
        let middle = 0.5 * (a + b);
        if (b - a).abs() <= tolerance {
            break;
        }
        let fm = f(middle);
        let guess = middle + (middle - a) * fa.signum() * fm / (fm * fm - fa * fb).sqrt();
        // Kept off the ends, so that a converged guess lands across the root and closes the bracket.
        let guess = guess.max(a.min(b) + 0.4 * tolerance).min(a.max(b) - 0.4 * tolerance);
        for (x, fx) in [(middle, Some(fm)), (guess, None)] {
            if (x - a) * (x - b) < 0.0 {
                let fx = fx.unwrap_or_else(|| f(x));
                if fx == 0.0 {
                    return Some(x);
                } else if (fx < 0.0) == (fa < 0.0) {
                    (a, fa) = (x, fx);
                } else {
                    (b, fb) = (x, fx);
                }
            }
        }
    }
    Some(if fa.abs() < fb.abs() { a } else { b })
}

/// The part of `span` where the monotonic `margin` is not negative.
pub fn where_positive(
    Interval { from: a, to: b }: Interval,
    margin: impl Fn(f64) -> f64,
) -> Option<Interval> {
    match (margin(a) >= 0.0, margin(b) >= 0.0) {
        (true, true) => Some(Interval::new(a, b)),
        (true, false) => Some(Interval::new(a, root(a, b, margin)?)),
        (false, true) => Some(Interval::new(root(a, b, margin)?, b)),
        (false, false) => None,
    }
}

/// Simpson's rule over `pairs` pairs of intervals.
pub fn integral(from: f64, to: f64, pairs: usize, f: impl Fn(f64) -> f64) -> f64 {
    let n = 2 * pairs;
    let weight = |i: usize| if i == 0 || i == n { 1.0 } else { [2.0, 4.0][i % 2] };
    spread(from, to, n).enumerate().map(|(i, x)| weight(i) * f(x)).sum::<f64>() * (to - from) / (3 * n) as f64
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn roots_of_smooth_steep_and_jumping_functions() {
        assert!((root(0.0, 2.0, |x| x * x - 2.0).unwrap() - std::f64::consts::SQRT_2).abs() < 1e-12);
        assert!((root(-100.0, 100.0, |x| exp(x) - 1e-20).unwrap() + 46.051_701_859_88).abs() < 1e-9);
        assert!(
            (root(-5.0, 9.0, |x| if x < 0.01 { x - 1.0 } else { x + 1.0 }).unwrap() - 0.01).abs() < 1e-12
        );
        assert_eq!(root(1.0, 2.0, |x| x), None);
    }

    #[test]
    fn tidy_removes_dust() {
        assert_eq!(tidy(3.0 * 0.1), 0.3);
        assert_eq!(tidy(-5.9 + 59.0 * 0.1).to_bits(), 0.0_f64.to_bits());
    }
}
