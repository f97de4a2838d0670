//! Maps values to millimetres along one direction, and chooses the ticks for that.

use super::ticks::{self, Gaps, Tick};
use crate::math::{Interval, log10, magnitude, power_of_ten};

/// Keeps the logarithm of zero, or of less, finite.
const LEAST_POSITIVE: f64 = 1e-300;
/// A logarithmic scale is ticked like any uneven scale if one decade takes more than this share of it.
const LONG_DECADE_SHARE: f64 = 0.8;
/// A longer decade has a tick at every digit.
const DECADE_FOR_ALL_DIGITS_MM: f64 = 18.0;
/// A longer decade has ticks at 1, 2 and 5.
const DECADE_FOR_THREE_DIGITS_MM: f64 = 6.0;
/// From 1 to 2, and from 5 to 10, is about this share of a decade.
const DOUBLING_SHARE: f64 = 0.3;

#[derive(Clone, Copy, Debug)]
pub struct Scale {
    pub range: Interval,
    /// Where the ends of the range lie on the page.
    pub span: Interval,
    pub is_logarithmic: bool,
}

impl Scale {
    pub fn linear(range: Interval, span: Interval) -> Self {
        Self { range, span, is_logarithmic: false }
    }

    /// The position of a value on the page.
    pub fn at(&self, value: f64) -> f64 {
        let linearised =
            |value: f64| if self.is_logarithmic { log10(value.max(LEAST_POSITIVE)) } else { value };
        let range = self.range.map(linearised);
        self.span.at((linearised(value) - range.from) / range.length())
    }

    pub fn ticks(&self, gaps: Gaps) -> Vec<Tick> {
        let length_mm = self.span.length().abs();
        if !self.is_logarithmic {
            return ticks::even(self.range, length_mm / self.range.length(), gaps);
        }
        let decade_mm = length_mm / log10(self.range.to / self.range.from);
        if decade_mm > LONG_DECADE_SHARE * length_mm {
            return ticks::graded(self.range, 0.0, gaps, |a, b| (self.at(a) - self.at(b)).abs());
        }
        self.ticks_by_decade(decade_mm, gaps)
    }

    fn ticks_by_decade(&self, decade_mm: f64, gaps: Gaps) -> Vec<Tick> {
        let digits: &[u8] = if decade_mm > DECADE_FOR_ALL_DIGITS_MM {
            &[1, 2, 3, 4, 5, 6, 7, 8, 9]
        } else if decade_mm > DECADE_FOR_THREE_DIGITS_MM {
            &[1, 2, 5]
        } else {
            &[1]
        };
        let major_digits: &[u8] = if decade_mm * DOUBLING_SHARE > gaps.major { &[1, 2, 5] } else { &[1] };
        // Slightly wider, so that rounding loses no tick at an end.
        let range = Interval::new(self.range.from * 0.999_999, self.range.to * 1.000_001);
        let mut ticks = Vec::new();
        for exponent in magnitude(self.range.from)..=magnitude(self.range.to) {
            for digit in digits {
                let value = f64::from(*digit) * power_of_ten(exponent);
                if range.contains(value) {
                    ticks.push(Tick { value, is_major: major_digits.contains(digit) });
                }
            }
        }
        ticks
    }
}
